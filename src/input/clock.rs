//! The time of day that may follow a date, and its place in Danish time.

use std::sync::LazyLock;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use crate::value::period::Day;

pub const HOUR: i32 = 60 * 60;
pub const DAY: i32 = 24 * HOUR;
/// The number of 1 January 1970, which timestamps count from.
const UNIX_EPOCH: i32 = 25_569;

/// The rule since 1996. It is stated here because Windows has no database of zones to ask.
static DANISH_TIME: LazyLock<TimeZone> =
    LazyLock::new(|| TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").expect("the rule is well formed"));

/// A time of day as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    /// Since midnight; a whole day for `24:00`.
    pub second: i32,
    /// Seconds ahead of UTC, where the text says so.
    pub offset: Option<i32>,
}

/// A point in Danish time. A date alone stands for the start of that day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment {
    pub day: Day,
    pub second: i32,
}

impl Clock {
    pub const MIDNIGHT: Self = Self { second: 0, offset: None };

    /// `14:30`, `14.30.00`, `2:30 PM`, `23:00:00.000Z`, `00:00+01:00` or `23:00 UTC`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase();
        let text = text.trim_start_matches("kl").trim_start_matches(['.', ' ']);
        let end = text.find(|letter: char| !letter.is_ascii_digit() && !":.,".contains(letter)).unwrap_or(text.len());
        let mut parts = text[..end].split([':', '.', ',']).map(two_digits);
        let (hour, minute) = (parts.next()??, parts.next()??);
        let second = parts.next().unwrap_or(Some(0))?;
        let suffix = text[end..].trim();
        let (hour, zone) = match (suffix.strip_prefix("am"), suffix.strip_prefix("pm")) {
            (Some(zone), _) => (hour % 12, zone),
            (_, Some(zone)) => (hour % 12 + 12, zone),
            _ => (hour, suffix),
        };
        let offset = if zone.is_empty() { None } else { Some(offset(zone.trim())?) };
        let since_midnight = hour * HOUR + minute * 60 + second;
        (minute < 60 && second <= 60 && since_midnight <= DAY).then_some(Self { second: since_midnight, offset })
    }

    /// A clock with no offset shows Danish time already.
    pub fn on(self, day: Day) -> Moment {
        let shift = self.offset.map_or(0, |offset| danish_offset(day, self.second - offset) - offset);
        let second = self.second + shift;
        Moment { day: day + second.div_euclid(DAY), second: second.rem_euclid(DAY) }
    }
}

impl Moment {
    /// Negative before the start of `day`.
    pub fn seconds_after(self, day: Day) -> i64 {
        i64::from(self.day.index() - day.index()) * i64::from(DAY) + i64::from(self.second)
    }

    /// Whether clocks show this time twice, as summer time ends. 03:00 counts, for files that name an hour by its end.
    pub fn is_repeated(self) -> bool {
        (2 * HOUR..=3 * HOUR).contains(&self.second) && danish_offset(self.day, 0) > danish_offset(self.day, DAY)
    }

    /// `1.7.2022`, or `1.7.2022 kl. 14.30`.
    pub fn short(self) -> String {
        match self.second {
            0 => self.day.short(),
            second => format!("{} kl. {:02}.{:02}", self.day.short(), second / HOUR, second % HOUR / 60),
        }
    }
}

/// The date in Denmark at that instant.
pub fn danish_day(instant: Timestamp) -> Option<Day> {
    let date = DANISH_TIME.to_datetime(instant).date();
    Day::new(date.year().into(), date.month().into(), date.day().into())
}

fn two_digits(text: &str) -> Option<i32> {
    (text.len() <= 2 && text.bytes().all(|byte| byte.is_ascii_digit())).then(|| text.parse().ok())?
}

fn offset(zone: &str) -> Option<i32> {
    // `+01:00[Europe/Copenhagen]` and `GMT+0100 (CET)` say it twice.
    let zone = zone.split(['[', '(']).next()?.trim();
    let signed = match zone {
        "z" | "utc" | "gmt" => return Some(0),
        "cet" => return Some(HOUR),
        "cest" => return Some(2 * HOUR),
        _ => zone.trim_start_matches("utc").trim_start_matches("gmt"),
    };
    let (sign, digits) =
        signed.strip_prefix('+').map(|rest| (1, rest)).or(signed.strip_prefix('-').map(|rest| (-1, rest)))?;
    let (hours, minutes) = match digits.split_once([':', '.']) {
        Some(both) => both,
        None if digits.len() == 4 => digits.split_at_checked(2)?,
        None => (digits, "0"),
    };
    let (hours, minutes) = (two_digits(hours)?, two_digits(minutes)?);
    (hours <= 14 && minutes < 60).then_some(sign * (hours * HOUR + minutes * 60))
}

/// How far Denmark is ahead of UTC at that second of a day in UTC.
fn danish_offset(day: Day, second: i32) -> i32 {
    let unix = i64::from(day.index() - UNIX_EPOCH) * i64::from(DAY) + i64::from(second);
    Timestamp::from_second(unix).map_or(HOUR, |instant| DANISH_TIME.to_offset(instant).seconds())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::testing::day;

    fn danish(date: &str, time: &str) -> Moment {
        Clock::parse(time).unwrap().on(day(date))
    }

    #[test]
    fn other_zones_become_danish_winter_or_summer_time() {
        for (date, time, expected) in [
            ("2019-12-31", "23:00:00.000Z", "1.1.2020"),
            ("2020-06-30", "22:00 UTC", "1.7.2020"),
            ("2020-06-30", "23:00+01:00", "1.7.2020"),
            ("2020-07-01", "00:00:00 +0200", "1.7.2020"),
            ("2020-01-01", "00:00+02", "31.12.2019 kl. 23.00"),
            ("2019-12-31", "6:00 PM GMT-5", "1.1.2020"),
            ("2019-12-31", "24:00", "1.1.2020"),
            ("2020-01-01", "12:05 AM", "1.1.2020 kl. 00.05"),
            ("2020-03-29", "00:59Z", "29.3.2020 kl. 01.59"),
            ("2020-03-29", "01:00Z", "29.3.2020 kl. 03.00"),
            ("2020-10-25", "00:30Z", "25.10.2020 kl. 02.30"),
            ("2020-10-25", "01:30Z", "25.10.2020 kl. 02.30"),
        ] {
            assert_eq!(danish(date, time).short(), expected, "{date} {time}");
        }
    }

    #[test]
    fn only_the_end_of_summer_time_repeats_an_hour() {
        assert!(danish("2020-10-25", "02:15").is_repeated());
        for (date, time) in [("2020-10-25", "04:00"), ("2020-10-24", "02:15"), ("2020-03-29", "02:15")] {
            assert!(!danish(date, time).is_repeated(), "{date} {time}");
        }
    }

    #[test]
    fn impossible_times_and_unknown_zones_are_refused() {
        for time in ["24:01", "12:60", "14", "14:30 EST", "14:30+99", ""] {
            assert_eq!(Clock::parse(time), None, "{time}");
        }
    }
}
