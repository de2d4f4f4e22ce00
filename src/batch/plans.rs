//! How many rows got instalments for next year, and why the others did not.

use super::row::{NextInstalments, Priced};
use super::some_rows::{SomeRows, danish};
use crate::list::control::Check;
use crate::message::text::count;
use crate::value::money::Money;

const MOST_REASONS: usize = 10;

#[derive(Default)]
pub struct Plans {
    pub made: u64,
    /// The sum of their budgets.
    pub budget: Money,
    /// Those made from a consumption that the control doubts.
    doubtful: u64,
    pub moved_out: u64,
    pub failed: u64,
    reasons: Vec<(String, SomeRows)>,
}

impl Plans {
    pub(super) fn count(&mut self, row: u64, priced: &Priced<'_>) {
        match &priced.next {
            NextInstalments::NotAsked => {}
            NextInstalments::MovedOut => self.moved_out += 1,
            NextInstalments::Planned(plan) => {
                self.made += 1;
                self.budget += plan.budget;
                let mut checks = priced.findings.iter().flatten().map(|finding| finding.check);
                self.doubtful += u64::from(!priced.is_approved && checks.any(Check::is_about_use));
            }
            NextInstalments::Failed(reason) => {
                self.failed += 1;
                self.add_reason(reason, SomeRows::of(row));
            }
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.made += other.made;
        self.budget += other.budget;
        self.doubtful += other.doubtful;
        self.moved_out += other.moved_out;
        self.failed += other.failed;
        other.reasons.into_iter().for_each(|(reason, rows)| self.add_reason(&reason, rows));
    }

    fn add_reason(&mut self, reason: &str, rows: SomeRows) {
        match self.reasons.iter().position(|(known, _)| known == reason) {
            Some(index) => self.reasons[index].1.add(rows),
            None if self.reasons.len() < MOST_REASONS => self.reasons.push((reason.to_owned(), rows)),
            None => {}
        }
    }

    pub fn lines(&self) -> Vec<String> {
        let customers = |number| count(danish(number), "kunde", "kunder");
        let made = format!("Nye rater til {}, i alt {} kr.", customers(self.made), self.budget);
        let moved = format!("{} er fraflyttet og får ingen nye rater.", customers(self.moved_out));
        let failed = self.reasons.iter().map(|(reason, rows)| match rows.count {
            ..=5 => format!("Advarsel: række {rows} har ingen nye rater. {reason}"),
            many => format!("Advarsel: {} rækker har ingen nye rater. {reason}", danish(many)),
        });
        let doubtful =
            format!("Advarsel: for {} bygger raterne på tal, som kontrollen tvivler på.", customers(self.doubtful));
        let told = [
            (self.made > 0).then_some(made),
            (self.doubtful > 0).then_some(doubtful),
            (self.moved_out > 0).then_some(moved),
        ];
        told.into_iter().flatten().chain(failed).collect()
    }
}
