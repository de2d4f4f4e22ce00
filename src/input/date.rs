//! Dates, day first unless the year comes first.

use super::clock::{Clock, DAY};
use super::number::Notation;
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::value::number::Number;
use crate::value::period::{Day, MONTH_NAMES, YEARS};

/// Where a two-digit year changes century, as in Excel.
const CENTURY_PIVOT: i32 = 50;

/// The date as written, unless its time is Danish midnight told in another zone.
pub fn parse_date(text: &str, notation: Notation) -> Result<Day> {
    let day = written_date(text, notation)?;
    let zoned = Clock::parse(split_time(text.trim()).1).filter(|clock| clock.offset.is_some() && clock.second < DAY);
    Ok(zoned.map(|clock| clock.on(day)).filter(|moment| moment.second == 0).map_or(day, |moment| moment.day))
}

pub fn parse_date_and_time(text: &str, notation: Notation) -> Result<(Day, Option<Clock>)> {
    let (day, text) = (written_date(text, notation)?, text.trim());
    match split_time(text).1 {
        "" if date_parts(text).is_none() => Ok((day, day_fraction(text))),
        "" => Ok((day, None)),
        time => Ok((day, Some(Clock::parse(time).ok_or_else(|| no_time(time))?))),
    }
}

/// A time of day in a cell of its own, with the date if that is there too.
pub fn parse_time(text: &str) -> Result<(Option<Day>, Clock)> {
    let (date, time) = split_time(text);
    let clock = match time {
        "" if text == "0" => Some(Clock::MIDNIGHT),
        "" if text.starts_with("0,") || text.starts_with("0.") => day_fraction(text),
        "" => Clock::parse(text),
        time => Clock::parse(time),
    };
    // A spreadsheet gives a bare time a date in 1899, which is none.
    Ok((written_date(date, Notation::Typed).ok(), clock.ok_or_else(|| no_time(text))?))
}

fn no_time(text: &str) -> Error {
    Error::input(format!("{} er ikke et klokkeslæt.", quoted(text)))
        .hint("Skriv fx 14:30 i dansk tid, 13:30Z i UTC eller 14:30+01:00.")
}

/// The decimals of a spreadsheet's serial are the time of day.
fn day_fraction(serial: &str) -> Option<Clock> {
    let decimals: String = serial.split_once(['.', ','])?.1.chars().take(9).collect();
    let fraction = Number::from_literal(&format!("0.{decimals}"))?;
    Some(Clock { second: (fraction * DAY.into()).rounded(0).to_integer()?.try_into().ok()?, offset: None })
}

fn written_date(text: &str, notation: Notation) -> Result<Day> {
    let text = text.trim();
    let day = match date_parts(text) {
        Some([year, month, day]) => Day::new(year, month, day),
        None if notation != Notation::Typed => spreadsheet_serial(text),
        None => None,
    };
    day.ok_or_else(|| {
        Error::input(format!("{} er ikke en dato.", quoted(text)))
            .hint("Skriv dagen først, fx 1.7.2022, eller 2022-07-01.")
    })
}

/// Whether the text is a date only when read month first, as American Excel saves it.
pub fn is_month_first(text: &str) -> bool {
    let swapped = |[year, month, day]: [i32; 3]| month > 12 && Day::new(year, day, month).is_some();
    text.contains('/') && date_parts(text.trim()).is_some_and(swapped)
}

/// Year, month and day, not yet checked.
fn date_parts(text: &str) -> Option<[i32; 3]> {
    let text = split_time(text).0.trim_start_matches('\'');
    let mut words = text
        .split(['-', '.', '/', ' ', '\u{a0}'])
        .filter(|word| !word.is_empty())
        .skip_while(|word| ["d", "den"].contains(word));
    let digits = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit()).then(|| word.parse::<i32>().ok())?;
    match [words.next()?, words.next().unwrap_or(""), words.next().unwrap_or(""), words.next().unwrap_or("")] {
        [compact, "", "", ""] if compact.len() == 8 => {
            digits(compact).map(|all| [all / 10_000, all / 100 % 100, all % 100])
        }
        [year, month, day, ""] if year.len() == 4 => Some([digits(year)?, digits(month)?, digits(day)?]),
        [day, month, year, ""] => {
            let year = match (year.len(), digits(year)?) {
                (2, short) => short + if short < CENTURY_PIVOT { 2000 } else { 1900 },
                (_, year) => year,
            };
            Some([year, digits(month).or_else(|| month_by_name(month))?, digits(day)?])
        }
        _ => None,
    }
}

/// The date, and the time in `T00:00:00`, ` 14:30` or ` kl. 00.00.00`.
fn split_time(text: &str) -> (&str, &str) {
    let is_time = |rest: &str| {
        let clock = rest.as_bytes();
        clock.iter().position(|byte| !byte.is_ascii_digit()).is_some_and(|hour| {
            (1..=2).contains(&hour)
                && b":.".contains(&clock[hour])
                && clock.get(hour + 1).is_some_and(u8::is_ascii_digit)
        })
    };
    let start =
        text.match_indices([' ', 'T']).map(|(index, _)| index).find(|&index| index >= 6 && is_time(&text[index + 1..]));
    let Some(start) = start else { return (text, "") };
    (text[..start].trim_end_matches([' ', '.']).trim_end_matches("kl").trim_end_matches([' ', ',']), &text[start + 1..])
}

fn month_by_name(word: &str) -> Option<i32> {
    let word = word.to_lowercase();
    let word = match word.as_str() {
        "may" => "maj",
        "oct" => "okt",
        other => other,
    };
    MONTH_NAMES.iter().position(|name| word.len() >= 3 && name.starts_with(word)).map(|index| index as i32 + 1)
}

/// A date cell that lost its format shows as five digits.
fn spreadsheet_serial(text: &str) -> Option<Day> {
    let whole = text.split(['.', ',']).next().filter(|whole| whole.len() == 5)?;
    Day::from_serial(Number::from_literal(whole)?).filter(|day| YEARS.contains(&day.year()))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeatingYear {
    /// `spans_new_year` is set where it was written as `2023/24`.
    Starting { year: i32, spans_new_year: bool },
    /// The one that holds this day, as a front gives `nu`.
    Around(Day),
}

pub fn parse_year(text: &str) -> Result<HeatingYear> {
    let (first, second) =
        text.trim().split_once(['/', '-']).map_or((text.trim(), None), |(first, second)| (first, Some(second)));
    let is_next =
        |year: i32, second: &str| second == (year + 1).to_string() || second == format!("{:02}", (year + 1) % 100);
    let year =
        first.parse().ok().filter(|year| YEARS.contains(year) && second.is_none_or(|second| is_next(*year, second)));
    let named = year.map(|year| HeatingYear::Starting { year, spans_new_year: second.is_some() });
    named.ok_or_else(|| {
        Error::input(format!("{} er ikke et årstal.", quoted(text)))
            .hint("Skriv fx 2024, 2023/24 for et varmeår hen over nytår, eller nu.")
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::value::testing::{day, seeded};

    #[test]
    fn ordinary_spellings_agree() {
        for text in [
            "2022-07-01",
            "01-07-2022",
            "1.7.2022",
            "1/7-2022",
            "1. juli 2022",
            "d. 1. JUL. 2022",
            "01-07-22",
            "20220701",
            "2022-07-01T00:00:00Z",
            "01.07.2022 00.00.00",
            "01-jul-22",
            "2022/07/01 0:00",
            "1.7.2022 kl. 14.30",
            "1.7.2022, 14:30",
            "2022-06-30T22:00:00Z",
            "2022-07-01T23:59:59Z",
        ] {
            assert_eq!(parse_date(text, Notation::Typed).ok(), Some(day("2022-07-01")), "{text}");
        }
    }

    #[test]
    fn impossible_and_partial_dates_are_refused() {
        for text in ["29-02-2023", "7/13/2022", "1.7", "juli 2022", "2022", "1.7.202", "44743", ""] {
            assert!(parse_date(text, Notation::Typed).is_err(), "{text}");
        }
    }

    #[test]
    fn a_file_may_hold_serials() {
        assert_eq!(parse_date("44743", Notation::Unmarked).ok(), Some(day("2022-07-01")));
    }

    #[test]
    fn a_heating_year_names_consecutive_years() {
        assert_eq!(parse_year("2023/24").ok(), Some(HeatingYear::Starting { year: 2023, spans_new_year: true }));
        assert!(parse_year("2023/25").is_err());
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn fuzz_date(text in "[-+0-9./ :TZjulæ\u{a0}]{0,24}|.{0,12}", offset in 0..100_000) {
            if let Ok(parsed) = parse_date(&text, Notation::Unmarked) {
                prop_assert!(YEARS.contains(&parsed.year()));
            }
            let _ = (parse_year(&text), is_month_first(&text), parse_time(&text));
            let _ = parse_date_and_time(&text, Notation::Unmarked);
            let date = day("1900-01-01") + offset;
            for written in [date.iso(), date.short(), date.to_string()] {
                prop_assert_eq!(parse_date(&written, Notation::Typed).ok(), Some(date));
            }
        }
    }
}
