//! What the control found in a whole list, and the rows to look at.

use std::cmp::Reverse;

use super::approvals::RowKey;
use super::causes::Causes;
use super::row::{Priced, in_cell};
use super::some_rows::danish;
use crate::list::columns::Columns;
use crate::list::control::Check;
use crate::message::text::{count, distinct, printable};
use crate::message::voice::Voice;
use crate::result::wording::{caveat_text, open_reason};
use crate::table::Row;
use crate::value::money::Money;

/// The worst so many rows are kept.
pub const MOST_ROWS: usize = 5000;
const MOST_TOLD: usize = 10;

/// Why a row is looked at, the worst first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Rejected,
    Incomplete,
    Finding(Check),
    /// A cell that changes no price could not be read.
    Unread,
}

impl Topic {
    pub fn label(self) -> &'static str {
        match self {
            Self::Rejected => "Afvist",
            Self::Incomplete => "Ufuldstændig",
            Self::Finding(check) => check.label(),
            Self::Unread => "Ulæselig celle",
        }
    }
}

pub struct Concern {
    pub topic: Topic,
    /// What was seen and what to do, in finished words.
    pub text: String,
    stake: Money,
}

pub struct RowToSee {
    pub row: u64,
    pub key: RowKey,
    /// The number and the name, as far as the list has them.
    pub customer: String,
    pub address: String,
    pub total: Option<Money>,
    pub balance: Option<Money>,
    pub is_approved: bool,
    /// Its total in the billing system differs too, as many others do.
    pub shares_a_cause: bool,
    /// At least one, the worst first.
    pub concerns: Vec<Concern>,
}

#[derive(Default)]
pub struct Review {
    /// For each of `Check::ALL`.
    found: [u64; Check::ALL.len()],
    /// The rows with a finding, and how many of those are approved.
    pub flagged: u64,
    pub approved: u64,
    /// The worst first, once the list has ended. A difference with a common cause is left to that cause.
    pub rows: Vec<RowToSee>,
    /// Some were left out for want of room.
    pub is_cut: bool,
    /// What the list has no columns for.
    pub(super) unchecked: Option<String>,
}

impl RowToSee {
    fn new(columns: &Columns, row: Row<'_>, concerns: Vec<Concern>) -> Self {
        let addressee = columns.addressee.read(row);
        let names = [columns.recipient(row).name.map(str::trim), addressee.name.as_deref()];
        let customer = distinct(names.into_iter().flatten()).join(" ");
        let address = addressee.house.unwrap_or_default();
        let (row, key) = (row.number, RowKey::of(row));
        Self {
            row,
            key,
            customer,
            address,
            total: None,
            balance: None,
            is_approved: false,
            shares_a_cause: false,
            concerns,
        }
    }

    /// `Intet forbrug, Stor saldo`.
    pub fn labels(&self) -> String {
        distinct(self.concerns.iter().map(|concern| concern.topic.label())).join(", ")
    }

    pub fn text(&self) -> String {
        self.concerns.iter().map(|concern| concern.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    pub fn has_findings(&self) -> bool {
        self.concerns.iter().any(|concern| matches!(concern.topic, Topic::Finding(_)))
    }
}

impl Review {
    pub(super) fn count_rejected(&mut self, columns: &Columns, row: Row<'_>, message: &str) {
        let concern = Concern { topic: Topic::Rejected, text: in_cell(message), stake: Money::ZERO };
        self.rows.push(RowToSee::new(columns, row, vec![concern]));
    }

    pub(super) fn count(&mut self, columns: &Columns, row: Row<'_>, priced: &Priced<'_>) {
        let findings = priced.findings.as_deref().unwrap_or_default();
        findings.iter().for_each(|finding| self.found[finding.check as usize] += 1);
        self.flagged += u64::from(!findings.is_empty());
        self.approved += u64::from(!findings.is_empty() && priced.is_approved);
        let concerns = concerns(priced);
        if !concerns.is_empty() {
            let (total, balance) = (Some(priced.calculation.bill.total), priced.calculation.balance());
            let is_approved = priced.is_approved;
            self.rows.push(RowToSee { total, balance, is_approved, ..RowToSee::new(columns, row, concerns) });
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.found.iter_mut().zip(other.found).for_each(|(rows, more)| *rows += more);
        self.flagged += other.flagged;
        self.approved += other.approved;
        self.rows.extend(other.rows);
        if self.rows.len() > 2 * MOST_ROWS {
            self.rank();
        }
    }

    pub(super) fn finish(&mut self, causes: &Causes) {
        for row in self.rows.iter_mut().filter(|row| causes.is_common(row.row)) {
            row.shares_a_cause = true;
            row.concerns.retain(|concern| concern.topic != Topic::Finding(Check::Billed));
        }
        self.rows.retain(|row| !row.concerns.is_empty());
        self.rank();
    }

    fn rank(&mut self) {
        self.rows.sort_by_key(|it| (it.is_approved, it.concerns[0].topic, Reverse(it.concerns[0].stake), it.row));
        self.is_cut |= self.rows.len() > MOST_ROWS;
        self.rows.truncate(MOST_ROWS);
    }

    /// The kinds that were found, the worst first, each with how many rows have it.
    pub fn counts(&self) -> impl Iterator<Item = (Check, u64)> {
        Check::ALL.into_iter().zip(self.found).filter(|(_, rows)| *rows > 0)
    }

    pub fn verdict(&self) -> String {
        let rows = count(danish(self.flagged), "række", "rækker");
        let found = match (self.flagged, self.approved) {
            (0, _) => "Kontrollen fandt intet i de beregnede rækker.".to_owned(),
            (_, 0) => format!("Kontrollen har fund i {rows}."),
            (_, approved) => format!("Kontrollen har fund i {rows}, hvoraf {} er godkendt.", danish(approved)),
        };
        self.unchecked.iter().fold(found, |found, unchecked| format!("{found} {unchecked}"))
    }

    pub(super) fn lines(&self) -> Vec<String> {
        let counted = self.counts().map(|(check, rows)| format!("- {}: {}", check.label(), danish(rows)));
        let mut lines: Vec<String> = [self.verdict()].into_iter().chain(counted).collect();
        let mut worst = self.rows.iter().filter(|it| it.has_findings() && !it.is_approved).take(MOST_TOLD).peekable();
        lines.extend(worst.peek().map(|_| "Se først på:".to_owned()));
        lines.extend(worst.map(|it| match it.customer.as_str() {
            "" => format!("- Række {}: {}", it.row, it.text()),
            customer => format!("- Række {} ({}): {}", it.row, printable(customer), it.text()),
        }));
        let way_out = "Ret rækken, eller skriv ja i kolonnen Godkendt, når den er set efter.";
        lines.extend((self.flagged > self.approved).then(|| way_out.to_owned()));
        lines
    }
}

fn concerns(priced: &Priced<'_>) -> Vec<Concern> {
    let bill = &priced.calculation.bill;
    let concern = |topic, text: &str| Concern { topic, text: in_cell(text), stake: bill.total };
    let open = bill.open.iter().map(|item| format!("{}: {}.", item.rule.text, open_reason(item.reason)));
    let mut concerns: Vec<Concern> = open.map(|text| concern(Topic::Incomplete, &text)).collect();
    if concerns.is_empty() && !priced.is_complete() {
        concerns.push(concern(Topic::Incomplete, "Regningen før har en åben post."));
    }
    // Without the control, the bill's own doubts take its place.
    if priced.findings.is_none() {
        concerns.extend(bill.caveats.iter().filter(|it| it.code.starts_with("usandsynlig")).map(|caveat| {
            // A doubt about the payment is not worded where only the amounts are wanted.
            let text = Voice::Labels(&|_| None).tell(&caveat_text(caveat)).filter(|text| !text.is_empty());
            concern(Topic::Finding(Check::Unlikely), text.as_deref().unwrap_or("Det betalte er langt fra regningen."))
        }));
    }
    let findings = priced.findings.iter().flatten().chain(priced.billed_finding.as_deref());
    concerns.extend(findings.map(|it| Concern { stake: it.stake, ..concern(Topic::Finding(it.check), &it.text) }));
    concerns.extend(priced.faults.iter().map(|fault| concern(Topic::Unread, fault)));
    concerns
}
