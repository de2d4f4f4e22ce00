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

/// A stretch of the text, and what is to stand there.
type Edit = (Range<usize>, String);

pub struct NewRate<'s> {
    /// As all files together have it, before the rate is added.
    series: &'s RateSeries,
    pub period: Period,
    percent: Number,
}

impl<'s> NewRate<'s> {
    /// The rate must follow on the known ones, or correct the last of them.
    pub fn new(series: &'s RateSeries, first: Day, last: Option<Day>, percent: Number) -> Result<Self> {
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
        Ok(Self { series, period: Period { first, last }, percent })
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
