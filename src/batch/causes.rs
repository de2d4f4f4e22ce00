//! Gathers the rows whose total in the billing system differs for the same reason.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::approvals::RowKey;
use super::row::in_cell;
use super::some_rows::danish;
use crate::errand::reconcile::Suspect;
use crate::message::text::{count, list};
use crate::value::money::Money;

/// Some price explains any one difference, so a cause is believed when so many rows share it.
const LEAST_ROWS: usize = 3;
/// Among many rows some fit one price by chance, but not one in so many.
const CHANCE_PARTS: usize = 10;
const MOST_CAUSES: usize = 20;
/// Rows wait until there are so many, and those that share nothing by then are given up.
const MOST_WAITING: usize = 5000;

pub struct Differing {
    pub row: u64,
    pub key: RowKey,
    pub difference: Money,
    pub suspects: Vec<Suspect>,
    /// It has no other finding, and is not approved.
    pub waits_for_this_alone: bool,
}

pub struct CommonCause {
    /// Each completes »Regningen passer …«, and each explains all of the rows.
    alternatives: Vec<String>,
    pub rows: Vec<u64>,
    /// Those that nothing else holds back.
    pub waiting_rows: Vec<RowKey>,
    /// The billing system's totals less ours.
    pub sum: Money,
}

#[derive(Default)]
pub struct Causes {
    /// With most rows first, once the list has ended.
    pub common: Vec<CommonCause>,
    /// The rows that share no cause, with the sum of their differences.
    others: (u64, Money),
    /// Why, where the first of those has a cause of its own.
    named: Vec<String>,
    waiting: Vec<Differing>,
}

impl CommonCause {
    pub fn sentence(&self) -> String {
        format!(
            "{} regninger passer {}. De er i alt {}.",
            danish(self.rows.len() as u64),
            in_cell(&list(&self.alternatives, "eller")),
            against_ours(self.sum)
        )
    }

    fn take(&mut self, row: &Differing) {
        self.alternatives.retain(|cause| row.has(cause));
        self.rows.push(row.row);
        self.waiting_rows.extend(row.waits_for_this_alone.then_some(row.key));
        self.sum += row.difference;
    }
}

impl Differing {
    fn has(&self, cause: &str) -> bool {
        self.suspects.iter().any(|suspect| suspect.text == cause)
    }
}

impl Causes {
    pub(super) fn count(&mut self, row: Differing) {
        self.waiting.push(row);
    }

    /// `other` is a chunk's, where all rows still wait.
    pub(super) fn add(&mut self, other: Self) {
        for row in other.waiting {
            match self.common.iter_mut().find(|cause| cause.alternatives.iter().any(|it| row.has(it))) {
                Some(cause) => cause.take(&row),
                None => self.waiting.push(row),
            }
        }
        if self.waiting.len() >= MOST_WAITING {
            self.settle();
        }
    }

    /// Takes the cause that explains most rows, and then the next.
    pub(super) fn settle(&mut self) {
        while let Some(commonest) = self.commonest().filter(|_| self.common.len() < MOST_CAUSES) {
            let rows: Vec<Differing> = self.waiting.extract_if(.., |row| row.has(&commonest.text)).collect();
            let alike = rows[0].suspects.iter().filter(|it| it.stands_alone == commonest.stands_alone);
            let alternatives = alike.map(|it| it.text.clone()).collect();
            let mut cause = CommonCause { alternatives, rows: Vec::new(), waiting_rows: Vec::new(), sum: Money::ZERO };
            rows.iter().for_each(|row| cause.take(row));
            self.common.push(cause);
        }
        for row in self.waiting.drain(..) {
            self.others = (self.others.0 + 1, self.others.1 + row.difference);
            let causes = list(row.suspects.iter().filter(|it| it.stands_alone).map(|it| &it.text), "eller");
            if !causes.is_empty() && self.named.len() < MOST_CAUSES {
                self.named.push(in_cell(&format!("Regningen i række {} passer {causes}.", row.row)));
            }
        }
        self.common.sort_by_key(|cause| Reverse(cause.rows.len()));
    }

    fn commonest(&self) -> Option<Suspect> {
        let mut counts: HashMap<&Suspect, usize> = HashMap::new();
        self.waiting.iter().flat_map(|row| &row.suspects).for_each(|it| *counts.entry(it).or_default() += 1);
        let least = |suspect: &Suspect| if suspect.stands_alone { 0 } else { self.waiting.len() / CHANCE_PARTS };
        let shared = counts.into_iter().filter(|(suspect, rows)| *rows >= LEAST_ROWS.max(least(suspect)));
        shared.max_by_key(|(it, rows)| (*rows, it.stands_alone, &it.text)).map(|(suspect, _)| suspect.clone())
    }

    pub fn is_common(&self, row: u64) -> bool {
        self.common.iter().any(|cause| cause.rows.binary_search(&row).is_ok())
    }

    /// None where every total agrees.
    pub fn lines(&self) -> Vec<String> {
        let (others, sum) = self.others;
        let all = others + self.common.iter().map(|cause| cause.rows.len() as u64).sum::<u64>();
        if all == 0 {
            return Vec::new();
        }
        let heading = format!("{} afviger fra beregningen:", count(danish(all), "regning", "regninger"));
        let rest = (others > 0).then(|| {
            format!("{} uden fælles årsag er {}.", count(danish(others), "regning", "regninger"), against_ours(sum))
        });
        let causes = self.common.iter().map(CommonCause::sentence).chain(rest).chain(self.named.iter().cloned());
        [heading].into_iter().chain(causes.map(|line| format!("- {line}"))).collect()
    }
}

fn against_ours(difference: Money) -> String {
    format!("{} kr. {} det beregnede", difference.abs(), if difference < Money::ZERO { "under" } else { "over" })
}
