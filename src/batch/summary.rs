//! What a list came to.

use super::extent::Extent;
use super::held::Held;
use super::impact::Impact;
use super::row::Outcome;
use super::some_rows::{SomeRows, danish};
use crate::errand::Change;
use crate::list::findings::REPEATED;
use crate::list::stated::DIFFERS;
use crate::message::text::count;
use crate::value::number::Number;

/// How many rejections are kept for a front to show.
const MOST_MESSAGES: usize = 200;
/// The caveats that the summary warns of, with what it says of their rows.
const WARNINGS: [(&str, &str); 2] = [
    (REPEATED, "den samme kunde står flere gange for samme installation og dage, og alle er talt med"),
    (DIFFERS, "listens tal afviger fra aflæsningerne, og det er aflæsningerne, der er brugt"),
];

#[derive(Default)]
pub struct Summary {
    pub complete: u64,
    pub incomplete: u64,
    pub rejected: u64,
    /// Priced rows with a figure that is probably wrong.
    pub unlikely: u64,
    /// The sum of all totals, in kroner.
    pub total: Number,
    pub first_messages: Vec<String>,
    /// Empty unless the bills are set beside those before.
    pub impact: Impact,
    pub held: Held,
    pub(super) extent: Extent,
    /// For each of `WARNINGS`.
    warned: [SomeRows; WARNINGS.len()],
}

impl Summary {
    pub(super) fn count(&mut self, row: u64, outcome: &Outcome<'_>, change: Option<&Change<'_>>) {
        match outcome {
            Ok(calculation) => {
                let is_complete = change.map_or(calculation.is_complete(), Change::is_complete);
                *(if is_complete { &mut self.complete } else { &mut self.incomplete }) += 1;
                self.unlikely +=
                    u64::from(calculation.bill.caveats.iter().any(|caveat| caveat.code.starts_with("usandsynlig")));
                for caveat in &calculation.bill.caveats {
                    if let Some(index) = WARNINGS.iter().position(|(code, _)| *code == caveat.code) {
                        self.warned[index].add(SomeRows::of(row));
                    }
                }
                self.extent.count(calculation);
                self.total = self.total + calculation.bill.total.kroner();
            }
            Err(message) => {
                self.rejected += 1;
                self.first_messages.extend((self.first_messages.len() < MOST_MESSAGES).then(|| message.clone()));
            }
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.complete += other.complete;
        self.incomplete += other.incomplete;
        self.rejected += other.rejected;
        self.unlikely += other.unlikely;
        self.total = self.total + other.total;
        self.first_messages.extend(other.first_messages);
        self.first_messages.truncate(MOST_MESSAGES);
        self.impact.add(other.impact);
        self.held.add(other.held);
        self.extent.add(other.extent);
        self.warned.iter_mut().zip(other.warned).for_each(|(rows, more)| rows.add(more));
    }

    /// Every row is priced in full, and no letter is held back.
    pub fn is_complete(&self) -> bool {
        self.complete == self.rows() && self.held.letters == 0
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

    /// What is left to say once so many of the rejections have been shown.
    pub fn sentences(&self, shown: usize) -> Vec<String> {
        let unlikely = count(danish(self.unlikely), "række", "rækker");
        let sentences = [
            (self.rejected > shown as u64)
                .then(|| "De øvrige afviste rækker har deres besked i resultatet.".to_owned()),
            (self.unlikely > 0).then(|| {
                format!(
                    "Advarsel: {unlikely} har et usandsynligt forbrug eller en usandsynlig temperatur; se forbehold."
                )
            }),
        ];
        let last = format!("{}. Kontroltotal: {} kr.", self.counts(), self.total.danish(2));
        let warned = WARNINGS.iter().zip(&self.warned).filter(|(_, rows)| rows.count > 0);
        let warnings = warned.map(|((code, text), rows)| format!("Advarsel om række {rows}: {text} ({code})."));
        let closing = self.impact.lines().into_iter().chain(self.extent.sentence()).chain([last]);
        sentences.into_iter().flatten().chain(warnings).chain(self.held.lines()).chain(closing).collect()
    }
}
