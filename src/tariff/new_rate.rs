//! Adds a rate to the user's `renter.toml`, and leaves the rest of its text as it is.

use std::ops::Range;

use super::data_reader::read_data;
use super::rates::{RATES, RateSeries, SERIES};
use super::reader::{Item, Section};
use super::source::Source;
use crate::message::error::{Error, Result};
use crate::message::text::fold;
use crate::value::number::Number;
use crate::value::period::{Day, Period};

const OPENING: &str = "# Egne rentesatser i procent pr. år. De lægges til de indbyggede.\nformat = 1\n";

/// Rentelovens § 5: the statutory rate is the lending rate and this many percentage points.
const STATUTORY_MARGIN: Number = Number::whole(8);
/// Half the margin. A rate that moves further is nearer to a mix-up of the two rates than to the last one.
const MOST_LIKELY_MOVE: Number = Number::whole(4);

/// A rate in percent a year, by the name that it was given under.
#[derive(Clone, Copy)]
pub enum StatedRate {
    Whole(Number),
    /// Nationalbanken's lending rate, which the statutory rate is worked out from.
    Lending(Number),
}

/// A stretch of the text, and what is to stand there.
type Edit = (Range<usize>, String);

pub struct NewRate<'s> {
    /// As all files together have it, before the rate is added.
    series: &'s RateSeries,
    period: Period,
    stated: StatedRate,
    percent: Number,
}

impl<'s> NewRate<'s> {
    /// The rate must follow on the known ones, or correct the last of them.
    pub fn new(series: &'s RateSeries, first: Day, last: Option<Day>, stated: StatedRate) -> Result<Self> {
        let RateSeries { label, known_through, .. } = series;
        let next = *known_through + 1;
        if first > next {
            return Err(Error::input(format!(
                "{label} kendes kun til og med {known_through}, så der ville blive et hul."
            ))
            .hint(format!("Gem først satsen for de manglende dage: {}", series.command_to_extend())));
        }
        let last = match (series.name == RateSeries::STATUTORY, last) {
            (true, last) => half_year_end(first, last, next)?,
            (false, Some(last)) if last >= first => last,
            (false, Some(last)) => return Err(Error::input(format!("⟦til⟧ ({last}) ligger før ⟦fra⟧ ({first})."))),
            (false, None) => {
                return Err(Error::input("⟦til⟧ mangler.").hint("Oplys den sidste dag, du ved, at satsen gælder."));
            }
        };
        if last < *known_through || series.rates.keys().next_back().is_some_and(|&newest| first < newest) {
            return Err(Error::input(format!("{label} kendes allerede til og med {known_through}."))
                .hint(format!("Den næste sats gemmes med: {}", series.command_to_extend()))
                .hint("En ældre sats rettes i din egen renter.toml."));
        }
        let percent = match (stated, series.name.as_str()) {
            (StatedRate::Lending(percent), RateSeries::STATUTORY) => percent + STATUTORY_MARGIN,
            (StatedRate::Whole(percent), _) | (StatedRate::Lending(percent), RateSeries::LENDING) => percent,
            (StatedRate::Lending(_), _) => {
                return Err(
                    Error::input(format!("{label} regnes ikke ud fra udlånsrenten.")).hint("Oplys hele satsen.")
                );
            }
        };
        Ok(Self { series, period: Period { first, last }, stated, percent })
    }

    /// Why a person should confirm a statutory rate before it is saved.
    pub fn doubt(&self) -> Option<Error> {
        let last = self.series.on(self.period.first - 1).filter(|_| self.series.name == RateSeries::STATUTORY)?;
        let is_near = |percent: Number| (percent - last).abs() <= MOST_LIKELY_MOVE;
        let likelier = match self.stated {
            StatedRate::Whole(typed) if is_near(typed + STATUTORY_MARGIN) => Some(format!(
                "Er {} % Nationalbankens udlånsrente, så oplys den som udlånsrente. Morarenten bliver da {} %.",
                typed.danish(2),
                (typed + STATUTORY_MARGIN).danish(2)
            )),
            StatedRate::Lending(typed) if is_near(typed) => {
                Some(format!("Er {} % hele morarenten, så oplys den som morarente.", typed.danish(2)))
            }
            _ => None,
        };
        let (new, old) = (self.percent.danish(2), last.danish(2));
        let cause = format!("En morarente på {new} % ligger langt fra den seneste på {old} %, og er ikke gemt.");
        (!is_near(self.percent)).then(|| Error::input(cause).hints(likelier))
    }

    /// What is saved, in a sentence.
    pub fn receipt(&self) -> String {
        let sum = match self.stated {
            StatedRate::Lending(lending) if lending != self.percent => {
                format!(" (udlånsrenten {} % plus {STATUTORY_MARGIN})", lending.danish(2))
            }
            _ => String::new(),
        };
        let replaced = self.series.on(self.period.first).filter(|&old| old != self.percent);
        let before = replaced.map(|old| format!(" i stedet for {} %", old.danish(2))).unwrap_or_default();
        format!("{}: {} %{sum}{before} for {}.", self.series.label, self.percent.danish(2), self.period)
    }

    /// The text of the user's file with the rate in it.
    pub fn added_to(&self, own: Option<&Source>) -> Result<String> {
        let Some(own) = own else { return Ok(format!("{OPENING}{}", self.as_a_series())) };
        let mut edits = read_data(own, RATES, |file| {
            match file.entries("serie").into_iter().find(|item| fold(item.key) == self.series.name) {
                Some(item) => self.edits(&item.section(SERIES)?, &own.text),
                None => Some(vec![(own.text.len()..own.text.len(), self.as_a_series())]),
            }
        })?;
        edits.sort_by_key(|(span, _)| span.start);
        let (mut text, line_end) = (own.text.to_string(), if own.text.contains("\r\n") { "\r\n" } else { "\n" });
        for (span, new) in edits.into_iter().rev() {
            text.replace_range(span, &new.replace('\n', line_end));
        }
        let edited = Source { text: text.into(), ..own.clone() };
        RateSeries::read_all(std::slice::from_ref(&edited)).map(|_| edited.text.into_owned()).map_err(|_| {
            Error::file(format!("{} er skrevet på en måde, så satsen ikke kan føjes til.", own.name))
                .hint("Giv hver serie sit eget afsnit, som i »tarif eksport ⟦data⟧ renter«.")
        })
    }

    fn as_a_series(&self) -> String {
        let (name, last) = (&self.series.name, self.period.last.iso());
        let row = row(self.period.first, self.percent);
        format!("\n[serie.{name}]\nkilde = \"Egen indtastning\"\nkendt_til = {last}\nsatser = [\n  {row},\n]\n")
    }

    fn edits(&self, section: &Section<'_>, text: &str) -> Option<Vec<Edit>> {
        let (known_through, list, first) = (section.get("kendt_til")?, section.get("satser")?, self.period.first);
        let own_last = known_through.date()?;
        // The file is about to cover these days too, so it must hold their rates.
        let between = || self.series.rates.iter().filter(|&(&day, _)| own_last < day && day < first);
        let mut rows: Vec<String> = between().map(|(&day, &percent)| row(day, percent)).collect();
        let mut edits = vec![(known_through.span(), self.period.last.iso())];
        let begins_alike = |row: &Item<'_>| row.one_or_more().first().and_then(|day| day.date()) == Some(first);
        match list.list().into_iter().find(begins_alike) {
            Some(corrected) => edits.push((corrected.span(), row(first, self.percent))),
            None => rows.push(row(first, self.percent)),
        }
        edits.extend(appended(list, &rows, text));
        let inferred: Vec<String> =
            between().filter(|(day, _)| self.series.inferred.contains(day)).map(|(day, _)| day.iso()).collect();
        match section.get("udledt") {
            Some(marks) => edits.extend(appended(marks, &inferred, text)),
            None if inferred.is_empty() => {}
            None => edits.push((list.span().end..list.span().end, format!("\nudledt = [{}]", inferred.join(", ")))),
        }
        Some(edits)
    }
}

/// The statutory rate is set for a half-year at a time.
fn half_year_end(first: Day, stated_last: Option<Day>, first_unknown: Day) -> Result<Day> {
    let last = first.next(6, 30).min(first.next(12, 31));
    let starts_half_year = first.month() % 6 == 1 && first == first.whole_month().first;
    if (starts_half_year || first == first_unknown) && stated_last.is_none_or(|stated| stated == last) {
        return Ok(last);
    }
    Err(Error::input("Morarenten fastsættes for et halvår ad gangen.")
        .hint("Lad ⟦fra⟧ være 1. januar eller 1. juli, og udelad ⟦til⟧."))
}

fn row(first: Day, percent: Number) -> String {
    format!("[{}, {}]", first.iso(), percent.plain(2))
}

/// Puts the items before the list's closing bracket, so that a comment stays with its own row.
fn appended(list: Item<'_>, items: &[String], text: &str) -> Vec<Edit> {
    if items.is_empty() {
        return Vec::new();
    }
    let bracket = list.span().end - 1;
    let lacks_comma = |end: &usize| !text[*end..bracket].lines().any(|line| line.trim_start().starts_with(','));
    let comma = list.list().last().map(|item| item.span().end).filter(lacks_comma);
    let opening = if text[..bracket].ends_with('\n') { "" } else { "\n" };
    let rows = format!("{opening}  {},\n", items.join(",\n  "));
    comma.map(|end| (end..end, ",".to_owned())).into_iter().chain([(bracket..bracket, rows)]).collect()
}
