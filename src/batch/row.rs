//! Prices one row, by the same errands as a single bill.

use super::caveats::UNREAD;
use super::job::Job;
use crate::errand::enclosures::{NextYear, next_year};
use crate::errand::{Change, bill, statement};
use crate::list::control::{Finding, deviation, examine, of_billed};
use crate::list::details::APPROVED;
use crate::list::entry::Entry;
use crate::message::error::{Error, Result};
use crate::message::voice::{COMMAND, Voice, for_clerk};
use crate::request::Request;
use crate::request::calculation::{Calculation, Remarks};
use crate::request::parameters::{NEXT_INSTALMENTS, PAID};
use crate::table::Row;
use crate::tariff::Purpose;
use crate::value::money::Money;

/// A rejected row has a message that names its row and column.
pub type Outcome<'c> = std::result::Result<&'c Priced<'c>, String>;

pub struct Priced<'t> {
    pub calculation: Calculation<'t>,
    /// How it differs from the bill before, where the list is set beside one.
    pub change: Option<Box<Change<'t>>>,
    /// The billing system's total less ours.
    pub deviation: Option<Money>,
    /// `None` without the control.
    pub findings: Option<Vec<Finding>>,
    /// A total that differs is told without the control too, but holds nothing back.
    pub billed_finding: Option<Box<Finding>>,
    pub is_approved: bool,
    pub next: NextInstalments,
    /// The cells that change no price and could not be read.
    pub faults: Vec<String>,
}

pub enum NextInstalments {
    NotAsked,
    MovedOut,
    Planned(Box<NextYear>),
    Failed(String),
}

impl Priced<'_> {
    pub fn is_complete(&self) -> bool {
        self.change.as_deref().map_or(self.calculation.is_complete(), Change::is_complete)
    }

    /// As the `status` column says it.
    pub fn status(&self) -> &'static str {
        self.change.as_deref().map_or(self.calculation.status(), Change::status)
    }

    /// What the control saw, and what to do.
    pub fn advice(&self) -> String {
        self.findings.iter().flatten().map(|finding| in_cell(&finding.text)).collect::<Vec<_>>().join(" ")
    }
}

impl<'r> Job<'r> {
    /// A statement where the row says what was paid, and otherwise a bill.
    pub fn price(&self, entry: &mut Entry<'r>, row: Row<'r>) -> Result<Priced<'r>> {
        entry.read(row)?;
        let mut caveats = std::mem::take(&mut entry.caveats);
        let request = Request { detail: self.detail, ..entry.request() };
        let change = self.change(&request)?;
        let request = Request { utility: self.proposal.map(|it| &it.utility).or(request.utility), ..request };
        let is_statement = request.facts.has(&PAID);
        let mut calculation = if is_statement { statement::calculate(&request)? } else { bill::calculate(&request)? };
        caveats.extend(change.iter().flat_map(|change| caveats_of(change, &calculation)));
        if self.list.columns.has_paid && !is_statement {
            caveats.push(("betalt-mangler", "Det betalte er ikke oplyst, så der er ingen saldo.".to_owned()));
        }
        let faults: Vec<String> = entry.faults.iter().map(|fault| self.list.rejection(row, fault.clone())).collect();
        caveats.extend(faults.iter().map(|fault| (UNREAD, fault.clone())));
        // How the list was read is nothing to the customer.
        caveats.into_iter().for_each(|(code, text)| calculation.bill.caveat(code, for_clerk(&text)));
        let deviation = deviation(&request, &calculation);
        let billed_finding = deviation.filter(|_| !self.is_controlled).and_then(|_| of_billed(&request, &calculation));
        Ok(Priced {
            findings: self.is_controlled.then(|| examine(entry, &calculation)),
            billed_finding: billed_finding.map(Box::new),
            is_approved: entry.reads_details && (request.facts.is_set(&APPROVED) || self.approvals.has(row)),
            next: self.next_instalments(&request, &calculation),
            calculation,
            change,
            deviation,
            faults,
        })
    }

    fn change(&self, request: &Request<'_, 'r>) -> Result<Option<Box<Change<'r>>>> {
        Ok(Some(Box::new(match (self.proposal, self.before) {
            (Some(proposal), _) if request.utility()?.id() != proposal.utility.id() => {
                return Err(Error::input(format!("De nye priser gælder kun {}.", proposal.utility.usual().name)));
            }
            (Some(proposal), _) => proposal.change(request)?,
            (None, Some(before)) => Change::between(before, request, request.price(Purpose::Bill)?)?,
            (None, None) => return Ok(None),
        })))
    }

    fn next_instalments(&self, request: &Request<'_, '_>, calculation: &Calculation<'_>) -> NextInstalments {
        if !self.with_instalments || !request.facts.is_set(&NEXT_INSTALMENTS) {
            return NextInstalments::NotAsked;
        }
        if calculation.has_moved_out() {
            return NextInstalments::MovedOut;
        }
        match next_year(request, calculation) {
            Ok(plan) => NextInstalments::Planned(Box::new(plan)),
            Err(error) => NextInstalments::Failed(error.one_line()),
        }
    }
}

fn caveats_of(change: &Change<'_>, now: &Calculation<'_>) -> Remarks {
    let is_new = |code: &str| now.bill.caveats.iter().all(|caveat| caveat.code != code);
    let differ = change.before.bill.caveats.iter().any(|caveat| is_new(caveat.code));
    let other = differ.then(|| ("forbehold-foer", "Regningen før har andre forbehold end regningen nu.".to_owned()));
    change.caveats.iter().cloned().chain(other).collect()
}

/// A message as the result's own cell has it, where any other input goes by its bare name.
pub fn in_cell(message: &str) -> String {
    Voice::Labels(&|name| (name != COMMAND).then(|| name.to_owned())).explain(message)
}
