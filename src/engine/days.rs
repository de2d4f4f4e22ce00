//! The days on which a rule is in force: a span, perhaps only some months of it.

use crate::period::{MONTH_NAMES, Period};
use crate::text::list;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Days {
    span: Period,
    /// Bit 1 is January.
    months: u32,
}

const ALL_MONTHS: u32 = 0b1_1111_1111_1110;

impl Days {
    pub fn all(span: Period) -> Self {
        Self { span, months: ALL_MONTHS }
    }

    /// `None` if that is no day at all. No months means all months.
    pub fn in_months(span: Period, months: &[i32]) -> Option<Self> {
        let months =
            if months.is_empty() { ALL_MONTHS } else { months.iter().fold(0, |bits, month| bits | 1 << month) };
        Self::all(span).overlap(Self { span, months })
    }

    pub fn overlap(self, other: Self) -> Option<Self> {
        let days = Self { span: self.span.overlap(other.span)?, months: self.months & other.months };
        (days.months == ALL_MONTHS || !days.pieces().is_empty()).then_some(days)
    }

    /// The unbroken runs of days.
    pub fn pieces(self) -> Vec<Period> {
        if self.months == ALL_MONTHS {
            return vec![self.span];
        }
        let mut pieces: Vec<Period> = Vec::new();
        for month in self.span.by_month().filter(|month| self.months >> month.first.month() & 1 == 1) {
            match pieces.last_mut() {
                Some(piece) if piece.last + 1 == month.first => piece.last = month.last,
                _ => pieces.push(month),
            }
        }
        pieces
    }

    pub fn count(self) -> i32 {
        if self.months == ALL_MONTHS { self.span.days() } else { self.pieces().into_iter().map(Period::days).sum() }
    }

    pub fn describe(self) -> String {
        list(self.pieces().into_iter().map(Period::short), "og")
    }
}

pub fn month_names(months: &[i32]) -> String {
    list(months.iter().map(|&month| MONTH_NAMES[month as usize - 1]), "og")
}
