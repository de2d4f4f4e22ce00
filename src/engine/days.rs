//! The days on which a rule is in force: a span, perhaps only some months of it.

use crate::value::number::Number;
use crate::value::period::{Day, Period};

/// Packed in one word, since it is copied with every rule and line: 24 bits for the first day, 24 for
/// the last, and 16 for the months, where bit 1 is January.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Days(u64);

const ALL_MONTHS: u16 = 0b1_1111_1111_1110;

impl Days {
    fn new(span: Period, months: u16) -> Self {
        Self((span.first.index() as u64) << 40 | (span.last.index() as u64) << 16 | u64::from(months))
    }

    fn span(self) -> Period {
        Period { first: Day::ALWAYS + (self.0 >> 40) as i32, last: Day::ALWAYS + (self.0 >> 16 & 0xff_ffff) as i32 }
    }

    fn months(self) -> u16 {
        self.0 as u16
    }

    pub fn all(span: Period) -> Self {
        Self::new(span, ALL_MONTHS)
    }

    /// Those of the days that lie in `span` and in `months`, if any do. No months means all months.
    pub fn within(self, span: Period, months: &[i32]) -> Option<Self> {
        let months =
            if months.is_empty() { ALL_MONTHS } else { months.iter().fold(0, |bits, month| bits | 1 << month) };
        self.overlap(Self::new(span.overlap(self.span())?, months))
    }

    /// The months of both, from the first of either to the last of either.
    pub fn through(self, other: Self) -> Self {
        Self::new(self.span().joined(other.span()), self.months() | other.months())
    }

    pub fn overlap(self, other: Self) -> Option<Self> {
        let days = Self::new(self.span().overlap(other.span())?, self.months() & other.months());
        (days.months() == ALL_MONTHS || !days.pieces().is_empty()).then_some(days)
    }

    /// The unbroken runs of days.
    pub fn pieces(self) -> Vec<Period> {
        if self.months() == ALL_MONTHS {
            return vec![self.span()];
        }
        let mut pieces: Vec<Period> = Vec::new();
        for month in self.span().by_month().filter(|month| self.months() >> month.first.month() & 1 == 1) {
            match pieces.last_mut() {
                Some(piece) if piece.last + 1 == month.first => piece.last = month.last,
                _ => pieces.push(month),
            }
        }
        pieces
    }

    pub fn count(self) -> i32 {
        if self.months() == ALL_MONTHS { self.span().days() } else { self.pieces().into_iter().map(Period::days).sum() }
    }

    pub fn last(self) -> Day {
        self.pieces().last().map_or(self.span().last, |piece| piece.last)
    }

    /// How many months they are, a part of a month counting by its days.
    pub fn month_count(self) -> Number {
        self.pieces().into_iter().map(Period::months).sum()
    }

    pub fn share_of(self, whole: Self) -> Number {
        Number::from(self.count()) / whole.count().into()
    }
}
