//! What a change does to a whole list: the sum, the median, and those hit hardest.

use std::cmp::{Ordering, Reverse};

use crate::errand::Change;
use crate::message::text::{count, quoted};
use crate::value::money::Money;
use crate::value::number::Number;

const MOST_NAMED: usize = 10;

/// Of the rows where both bills are whole.
#[derive(Default)]
pub struct Impact {
    differences: Vec<Money>,
    /// The sum of the bills before, in kroner.
    before: Number,
    /// The largest rises, the largest first.
    pub hardest_hit: Vec<Hit>,
}

pub struct Hit {
    pub row: u64,
    pub customer: Option<String>,
    pub before: Money,
    pub difference: Money,
}

impl Impact {
    pub(super) fn count(&mut self, row: u64, customer: Option<&str>, change: &Change<'_>) {
        if !change.is_complete() {
            return;
        }
        let (before, difference) = (change.before.bill.total, change.difference());
        self.differences.push(difference);
        self.before = self.before + before.kroner();
        if difference > self.hardest_hit.get(MOST_NAMED - 1).map_or(Money::ZERO, |last| last.difference) {
            self.rank([Hit { row, customer: customer.map(str::to_owned), before, difference }]);
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.differences.extend(other.differences);
        self.before = self.before + other.before;
        self.rank(other.hardest_hit);
    }

    fn rank(&mut self, hits: impl IntoIterator<Item = Hit>) {
        self.hardest_hit.extend(hits);
        self.hardest_hit.sort_by_key(|hit| (Reverse(hit.difference), hit.row));
        self.hardest_hit.truncate(MOST_NAMED);
    }

    /// In kroner.
    pub fn sum(&self) -> Number {
        self.differences.iter().map(|difference| difference.kroner()).sum()
    }

    /// In kroner, rounded to the øre; between the middle two of an even number.
    pub fn median(&self) -> Option<Number> {
        let mut sorted = self.differences.clone();
        sorted.sort_unstable();
        let middle = sorted[sorted.len().checked_sub(1)? / 2].kroner() + sorted[sorted.len() / 2].kroner();
        Some((middle / Number::whole(2)).rounded(2))
    }

    /// The summary, line by line; none where no row was compared.
    pub fn lines(&self) -> Vec<String> {
        let Some(median) = self.median() else { return Vec::new() };
        let how_many =
            |sign| Number::whole(self.differences.iter().filter(|it| (**it).cmp(&Money::ZERO) == sign).count() as i64);
        let [more, less, same] = [Ordering::Greater, Ordering::Less, Ordering::Equal].map(how_many);
        let customers = count(more + less + same, "kunde", "kunder");
        let mut lines = vec![
            format!(
                "Forskel for {customers}: {} i alt. Median: {} kr.",
                rise(self.sum(), self.before),
                signed(median, 2)
            ),
            format!("{more} betaler mere, {less} mindre og {same} det samme."),
        ];
        lines.extend((!self.hardest_hit.is_empty()).then(|| "Hårdest ramt:".to_owned()));
        lines.extend(self.hardest_hit.iter().map(|hit| {
            let name = hit.customer.as_deref().map(|name| format!(", {}", quoted(name))).unwrap_or_default();
            format!("- Række {}{name}: {}", hit.row, rise(hit.difference.kroner(), hit.before.kroner()))
        }));
        lines
    }
}

/// The difference in percent of a bill above zero, to one decimal.
fn percent(difference: Number, before: Number) -> Option<Number> {
    before.is_positive().then(|| (difference / before * Number::HUNDRED).rounded(1))
}

fn signed(number: Number, decimals: u32) -> String {
    format!("{}{}", if number.is_positive() { "+" } else { "" }, number.danish(decimals))
}

fn rise(difference: Number, before: Number) -> String {
    let share = percent(difference, before).map(|percent| format!(" ({} %)", signed(percent, 1)));
    format!("{} kr.{}", signed(difference, 2), share.unwrap_or_default())
}
