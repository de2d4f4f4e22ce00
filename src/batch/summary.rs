//! What a list came to.

use super::impact::Impact;
use super::row::Outcome;
use crate::errand::Change;
use crate::message::text::count;
use crate::value::number::Number;

/// How many rejections are kept for a front to show.
const MOST_MESSAGES: usize = 200;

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
}

impl Summary {
    pub(super) fn count(&mut self, outcome: &Outcome<'_>, change: Option<&Change<'_>>) {
        match outcome {
            Ok(calculation) => {
                let is_complete = change.map_or(calculation.is_complete(), Change::is_complete);
                *(if is_complete { &mut self.complete } else { &mut self.incomplete }) += 1;
                self.unlikely +=
                    u64::from(calculation.bill.caveats.iter().any(|caveat| caveat.code.starts_with("usandsynlig")));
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
        sentences.into_iter().flatten().chain(self.impact.lines()).chain([last]).collect()
    }
}

pub fn danish(count: u64) -> Number {
    Number::ratio(count.into(), 1)
}
