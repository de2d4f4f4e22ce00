//! Days, and periods with both ends included.

use std::fmt;
use std::ops::{Add, RangeInclusive, Sub};

use jiff::SignedDuration;
use jiff::civil::{Date, date};

use crate::message::text::list;
use crate::value::number::Number;

/// The years that a typed date may have.
pub const YEARS: RangeInclusive<i32> = 1900..=2200;

pub const MONTH_NAMES: [&str; 12] = [
    "januar",
    "februar",
    "marts",
    "april",
    "maj",
    "juni",
    "juli",
    "august",
    "september",
    "oktober",
    "november",
    "december",
];

pub fn month_names(months: &[i32]) -> String {
    list(months.iter().map(|&month| MONTH_NAMES[month as usize - 1]), "og")
}

/// The day that spreadsheets count from, so a day's number is also its spreadsheet serial.
const EPOCH: Date = date(1899, 12, 30);
const SECONDS_A_DAY: i64 = 24 * 60 * 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Day(i32);

impl Day {
    /// Stands for "no end date".
    pub const NEVER: Self = Self(1_000_000);
    /// Stands for "no start date".
    pub const ALWAYS: Self = Self(0);

    pub fn new(year: i32, month: i32, day: i32) -> Option<Self> {
        let civil = Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?);
        civil.ok().filter(|_| YEARS.contains(&year)).map(Self::from_civil)
    }

    /// That day of the month, or the month's last day if it is shorter.
    pub fn clamped(year: i32, month: i32, day: i32) -> Self {
        let first = date(year.clamp(1, 9998) as i16, month.clamp(1, 12) as i8, 1);
        Self::from_civil(first) + (day.min(first.days_in_month().into()) - 1)
    }

    pub fn from_serial(serial: Number) -> Option<Self> {
        let serial = serial.to_integer()?.try_into().ok()?;
        (Self::ALWAYS.0..=Self::NEVER.0).contains(&serial).then_some(Self(serial))
    }

    /// The days since [`Self::ALWAYS`].
    pub fn index(self) -> i32 {
        self.0
    }

    pub fn serial(self) -> Number {
        self.0.into()
    }

    fn from_civil(civil: Date) -> Self {
        Self((civil.duration_since(EPOCH).as_secs() / SECONDS_A_DAY) as i32)
    }

    pub fn civil(self) -> Date {
        EPOCH.saturating_add(SignedDuration::from_secs(i64::from(self.0) * SECONDS_A_DAY))
    }

    pub fn year(self) -> i32 {
        self.civil().year().into()
    }

    pub fn month(self) -> i32 {
        self.civil().month().into()
    }

    pub fn plus_years(self, years: i32) -> Self {
        let civil = self.civil();
        Self::clamped(i32::from(civil.year()).saturating_add(years), civil.month().into(), civil.day().into())
    }

    /// The first time, on or after this day, that a month and day come round.
    pub fn next(self, month: i32, day: i32) -> Self {
        let this_year = Self::clamped(self.year(), month, day);
        if this_year >= self { this_year } else { Self::clamped(self.year() + 1, month, day) }
    }

    /// The calendar month that holds this day.
    pub fn whole_month(self) -> Period {
        let civil = self.civil();
        let first = self + (1 - i32::from(civil.day()));
        Period { first, last: first + (i32::from(civil.days_in_month()) - 1) }
    }

    /// `2022-07-01`
    pub fn iso(self) -> String {
        self.civil().to_string()
    }

    /// `1.7.2022`
    pub fn short(self) -> String {
        format!("{}.{}.{}", self.civil().day(), self.month(), self.year())
    }

    /// `juli 2022`
    pub fn month_and_year(self) -> String {
        format!("{} {}", MONTH_NAMES[self.month() as usize - 1], self.year())
    }
}

impl fmt::Display for Day {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let civil = self.civil();
        write!(formatter, "{}. {} {}", civil.day(), MONTH_NAMES[civil.month() as usize - 1], civil.year())
    }
}

impl Add<i32> for Day {
    type Output = Self;

    fn add(self, days: i32) -> Self {
        Self(self.0 + days)
    }
}

impl Sub<i32> for Day {
    type Output = Self;

    fn sub(self, days: i32) -> Self {
        Self(self.0 - days)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    pub first: Day,
    pub last: Day,
}

impl Period {
    pub fn single(day: Day) -> Self {
        Self { first: day, last: day }
    }

    /// The twelve months from the first of `month` in `year`.
    pub fn year_from(year: i32, month: i32) -> Self {
        Self { first: Day::clamped(year, month, 1), last: Day::clamped(year + 1, month, 1) - 1 }
    }

    /// The year that starts in `month` and holds `day`.
    pub fn year_around(day: Day, month: i32) -> Self {
        Self::year_from(day.year() - i32::from(day.month() < month), month)
    }

    pub fn days(self) -> i32 {
        self.last.0 - self.first.0 + 1
    }

    /// The same days of the year before.
    pub fn a_year_earlier(self) -> Self {
        Self { first: self.first.plus_years(-1), last: (self.last + 1).plus_years(-1) - 1 }
    }

    pub fn contains(self, day: Day) -> bool {
        self.first <= day && day <= self.last
    }

    pub fn overlap(self, other: Self) -> Option<Self> {
        let (first, last) = (self.first.max(other.first), self.last.min(other.last));
        (first <= last).then_some(Self { first, last })
    }

    /// From the first day of either to the last day of either.
    pub fn joined(self, other: Self) -> Self {
        Self { first: self.first.min(other.first), last: self.last.max(other.last) }
    }

    /// The period cut at every change of calendar month.
    pub fn by_month(self) -> impl Iterator<Item = Self> {
        let piece_from = move |day: Day| day.whole_month().overlap(self);
        std::iter::successors(piece_from(self.first), move |piece| {
            (piece.last < self.last).then(|| piece_from(piece.last + 1))?
        })
    }

    /// The length in months, a part of a month counting by its days.
    pub fn months(self) -> Number {
        self.by_month().map(Self::share_of_month).sum()
    }

    /// For a period within one month.
    pub fn share_of_month(self) -> Number {
        match self.first.whole_month() {
            month if month == self => Number::ONE,
            month => Number::from(self.days()) / month.days().into(),
        }
    }

    /// `2024`, or `2023/24` for a period across New Year.
    pub fn year_name(self) -> String {
        match (self.first.year(), self.last.year()) {
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first}/{:02}", last % 100),
        }
    }

    /// `1.1.2024–30.6.2024`
    pub fn short(self) -> String {
        match self.last {
            Day::NEVER => format!("fra {}", self.first.short()),
            last if self.first == Day::ALWAYS => format!("til {}", last.short()),
            last if last == self.first => last.short(),
            last => format!("{}–{}", self.first.short(), last.short()),
        }
    }
}

impl fmt::Display for Period {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.last {
            Day::NEVER => write!(formatter, "fra {}", self.first),
            last if self.first == Day::ALWAYS => write!(formatter, "til og med {last}"),
            last if last == self.first => write!(formatter, "{last}"),
            last => write!(formatter, "{} – {last}", self.first),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::testing::{day, period};

    #[test]
    fn a_heating_year_holds_its_leap_day() {
        let year = Period::year_around(day("2024-03-01"), 7);
        assert_eq!(year, period("2023-07-01", "2024-06-30"));
        assert_eq!((year.days(), year.year_name().as_str()), (366, "2023/24"));
    }

    #[test]
    fn parts_of_months_count_by_their_days() {
        assert_eq!(period("2023-04-16", "2023-06-30").months(), Number::ratio(5, 2));
    }

    #[test]
    fn serials_are_the_spreadsheet_ones() {
        assert_eq!(day("2024-01-01").serial(), 45292.into());
    }

    #[test]
    fn a_leap_day_plus_a_year_is_the_end_of_february() {
        assert_eq!(day("2024-02-29").plus_years(1), day("2025-02-28"));
    }
}
