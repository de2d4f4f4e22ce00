//! What a list came to.

use super::approvals::RowKey;
use super::causes::{Causes, Differing};
use super::caveats::Caveats;
use super::extent::Extent;
use super::held::Held;
use super::impact::Impact;
use super::plans::Plans;
use super::review::Review;
use super::row::{Outcome, Priced};
use super::some_rows::{SomeRows, danish};
use super::totals::Totals;
use crate::list::columns::Columns;
use crate::list::control::Check;
use crate::message::text::count;
use crate::table::Row;
use crate::value::number::Number;

/// How many rejections are kept for a front to show.
const MOST_MESSAGES: usize = 200;

#[derive(Default)]
pub struct Summary {
    pub complete: u64,
    pub incomplete: u64,
    pub rejected: u64,
    /// The rows that the formula did not keep. Nothing else counts them.
    pub left_out: u64,
    /// Those of them that it could not judge, and why not the first.
    undecided: Option<(SomeRows, String)>,
    /// Priced rows with a figure that is probably wrong.
    pub unlikely: u64,
    /// The sum of all totals, in kroner.
    pub total: Number,
    pub first_messages: Vec<String>,
    /// Empty unless the bills are set beside those before.
    pub impact: Impact,
    pub held: Held,
    /// What the clerk should know about the documents.
    pub of_documents: Vec<String>,
    pub extent: Extent,
    pub causes: Causes,
    pub plans: Plans,
    caveats: Caveats,
    /// These two are filled for the control, a workbook and the page.
    pub totals: Totals,
    pub review: Review,
    pub is_controlled: bool,
    has_documents: bool,
}

impl Summary {
    pub(super) fn count(&mut self, columns: &Columns, row: Row<'_>, outcome: &Outcome<'_>) {
        let priced = match outcome {
            Ok(priced) => priced,
            Err(message) => {
                self.rejected += 1;
                return self
                    .first_messages
                    .extend((self.first_messages.len() < MOST_MESSAGES).then(|| message.clone()));
            }
        };
        let bill = &priced.calculation.bill;
        *(if priced.is_complete() { &mut self.complete } else { &mut self.incomplete }) += 1;
        self.unlikely += u64::from(bill.caveats.iter().any(|caveat| caveat.code.starts_with("usandsynlig")));
        self.total = self.total + bill.total.kroner();
        self.caveats.count(row.number, bill);
        self.extent.count(&priced.calculation);
        self.plans.count(row.number, priced);
        if let Some(change) = &priced.change {
            self.impact.count(row.number, columns.recipient(row).name, change);
        }
        self.count_deviation(row, priced);
    }

    fn count_deviation(&mut self, row: Row<'_>, priced: &Priced<'_>) {
        let Some(difference) = priced.deviation else { return };
        let findings = priced.findings.as_deref().unwrap_or_default();
        if let Some(finding) =
            findings.iter().chain(priced.billed_finding.as_deref()).find(|it| it.check == Check::Billed)
        {
            let waits_for_this_alone = findings.len() == 1 && !priced.is_approved;
            let (key, suspects) = (RowKey::of(row), finding.suspects.clone());
            self.causes.count(Differing { row: row.number, key, difference, suspects, waits_for_this_alone });
        }
    }

    pub(super) fn count_for_overview(&mut self, columns: &Columns, row: Row<'_>, outcome: &Outcome<'_>) {
        match outcome {
            Ok(priced) => {
                self.totals.count(&priced.calculation);
                self.review.count(columns, row, priced);
            }
            Err(message) => self.review.count_rejected(columns, row, message),
        }
    }

    /// `lack` is why the formula could not judge the row.
    pub(super) fn leave_out(&mut self, row: u64, lack: Option<String>) {
        self.left_out += 1;
        self.add_undecided(lack.map(|lack| (SomeRows::of(row), lack)));
    }

    fn add_undecided(&mut self, more: Option<(SomeRows, String)>) {
        match (&mut self.undecided, more) {
            (Some((rows, _)), Some((more, _))) => rows.add(more),
            (none @ None, more) => *none = more,
            (Some(_), None) => {}
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.complete += other.complete;
        self.incomplete += other.incomplete;
        self.rejected += other.rejected;
        self.left_out += other.left_out;
        self.add_undecided(other.undecided);
        self.unlikely += other.unlikely;
        self.total = self.total + other.total;
        self.first_messages.extend(other.first_messages);
        self.first_messages.truncate(MOST_MESSAGES);
        self.impact.add(other.impact);
        self.held.add(other.held);
        self.extent.add(other.extent);
        self.causes.add(other.causes);
        self.plans.add(other.plans);
        self.caveats.add(other.caveats);
        self.totals.add(other.totals);
        self.review.add(other.review);
    }

    pub(super) fn finish(&mut self, is_controlled: bool, has_documents: bool) {
        (self.is_controlled, self.has_documents) = (is_controlled, has_documents);
        self.causes.settle();
        self.review.finish(&self.causes);
    }

    /// Every row is priced in full, and nothing waits for the clerk. A letter is whole without next year's instalments.
    pub fn is_complete(&self) -> bool {
        self.complete == self.rows()
            && self.held.letters == 0
            && self.review.flagged == self.review.approved
            && (self.plans.failed == 0 || self.has_documents)
    }

    pub fn rows(&self) -> u64 {
        self.complete + self.incomplete + self.rejected
    }

    /// `3 rækker: 2 beregnet, 0 ufuldstændige, 1 afvist`.
    pub fn counts(&self) -> String {
        format!(
            "{}: {} beregnet, {}, {}",
            count(danish(self.rows()), "række", "rækker"),
            danish(self.complete),
            count(danish(self.incomplete), "ufuldstændig", "ufuldstændige"),
            count(danish(self.rejected), "afvist", "afviste"),
        )
    }

    /// What holds for the list as a whole: its caveats, its instalments, and which of its rows were kept.
    pub fn remarks(&self) -> Vec<String> {
        let all = danish(self.rows() + self.left_out);
        let kept = (self.left_out > 0).then(|| format!("Formlen gælder for {} af {all} rækker.", danish(self.rows())));
        let undecided = self
            .undecided
            .as_ref()
            .map(|(rows, lack)| format!("Advarsel: række {rows} er ikke med, da formlen {lack}."));
        let caveats = self.caveats.general(self.complete + self.incomplete).chain(self.caveats.warnings());
        caveats.chain(self.plans.lines()).chain(kept).chain(undecided).collect()
    }

    /// What is left to say once so many of the rejections have been shown.
    pub fn sentences(&self, shown: usize) -> Vec<String> {
        let mut lines = Vec::new();
        if self.rejected > shown as u64 {
            lines.push("De øvrige afviste rækker har deres besked i resultatet.".to_owned());
        }
        if self.unlikely > 0 && !self.is_controlled {
            let rows = count(danish(self.unlikely), "række", "rækker");
            lines.push(format!(
                "Advarsel: {rows} har et usandsynligt forbrug eller en usandsynlig temperatur; se forbehold."
            ));
        }
        lines.extend(self.remarks());
        if self.is_controlled {
            lines.extend(self.review.lines());
        }
        // The control has told each difference that stands alone.
        if !self.is_controlled || !self.causes.common.is_empty() {
            lines.extend(self.causes.lines());
        }
        lines.extend([self.of_documents.clone(), self.held.lines(), self.impact.lines()].concat());
        lines.extend(self.extent.sentence());
        lines.push(format!("{}. Kontroltotal: {} kr.", self.counts(), self.total.danish(2)));
        lines
    }
}
