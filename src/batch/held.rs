//! The letters that were not written, since they might be wrong.

use super::some_rows::{SomeRows, danish};
use crate::list::control::Finding;
use crate::list::findings::REPEATED;
use crate::list::sums::DOUBTFUL;
use crate::message::text::{capitalized, count, list};
use crate::message::voice::Voice;
use crate::report::impossible_figures;
use crate::request::calculation::Calculation;
use crate::result::wording::caveat_text;

/// So many reasons are kept, each with its rows.
const MOST_REASONS: usize = 200;

/// Only the kinds of finding, so that rows are told together. The summary has the figures.
pub fn by_control(findings: &[Finding]) -> Option<String> {
    let kinds = list(findings.iter().map(|finding| finding.check.label().to_lowercase()), "og");
    (!kinds.is_empty()).then(|| format!("{}.", capitalized(&kinds)))
}

/// Why the row's letter must wait, in the clerk's words. Empty if it can go.
pub fn reasons(statement: &Calculation<'_>) -> Vec<String> {
    let of_list = statement.bill.caveats.iter().filter_map(|caveat| {
        let way_out = match caveat.code {
            REPEATED => "Slet den ene række, eller giv hver sit Installationsnr eller sin periode.",
            DOUBTFUL => "Er det en sumrække, så slet den.",
            _ => return None,
        };
        Some(format!("{} {way_out}", caveat_text(caveat)))
    });
    // One slip makes the others follow: a wrong consumption puts the payment in doubt too.
    let figures = impossible_figures(statement).into_iter().take(1).map(|doubt| {
        // A flag is no way out for one row.
        let doubt = Voice::Labels(&|_| None).tell(&doubt).unwrap_or_default();
        format!("{doubt} Ret rækken; passer tallet, så skriv ja i en kolonne, der hedder Godkendt.")
    });
    of_list.chain(figures).collect()
}

#[derive(Default)]
pub struct Held {
    pub letters: u64,
    /// In the list's order.
    reasons: Vec<(String, SomeRows)>,
}

impl Held {
    pub(super) fn count(&mut self, row: u64, reason: String) {
        self.add(Self { letters: 1, reasons: vec![(reason, SomeRows::of(row))] });
    }

    pub(super) fn add(&mut self, other: Self) {
        self.letters += other.letters;
        for (reason, rows) in other.reasons {
            match self.reasons.iter().position(|(known, _)| *known == reason) {
                Some(index) => self.reasons[index].1.add(rows),
                None if self.reasons.len() < MOST_REASONS => self.reasons.push((reason, rows)),
                None => {}
            }
        }
    }

    pub fn lines(&self) -> Vec<String> {
        if self.letters == 0 {
            return Vec::new();
        }
        let heading = format!("{} er holdt tilbage:", count(danish(self.letters), "brev", "breve"));
        let named = self.reasons.iter().map(|(reason, rows)| format!("- Række {rows}: {reason}"));
        let rest = (self.reasons.len() == MOST_REASONS).then(|| "- De øvrige har deres forbehold i resultatet.".into());
        [heading].into_iter().chain(named).chain(rest).collect()
    }
}
