//! One utility's sheets over time, and the cutting of a period into parts with one sheet each.

use std::sync::OnceLock;

use super::coverage::{self, Stretch};
use super::model::Tariff;
use super::shelf::{Outline, Shelf};
use crate::message::error::{Error, Result};
use crate::message::text::{distinct, list};
use crate::value::period::{Day, Period};

#[derive(Debug)]
pub struct Utility {
    /// At least one.
    sheets: Shelf,
    stretches: Vec<Stretch>,
    /// The position of the sheet that is used when no date is given.
    usual: usize,
    default_period: Period,
    whole_years: OnceLock<Vec<Self>>,
}

/// Days that share a sheet and a heating year.
#[derive(Clone, Copy, Debug)]
pub struct Part<'t> {
    pub tariff: &'t Tariff,
    pub period: Period,
    pub heating_year: Period,
    /// The sheet has no end date and is used beyond its first heating year.
    pub may_be_outdated: bool,
}

impl Utility {
    pub fn new(sheets: Vec<Tariff>) -> Result<Self> {
        Self::of(Shelf::of_loaded(sheets))
    }

    pub(super) fn of(mut sheets: Shelf) -> Result<Self> {
        let mut stretches = coverage::of(&sheets)?;
        // A provisional sheet that the user's own cover altogether plays no part.
        if let Some(unused) = (0..sheets.len()).find(|&sheet| stretches.iter().all(|stretch| stretch.sheet != sheet)) {
            sheets.remove(unused);
            return Self::of(sheets);
        }
        let last = sheets.len().checked_sub(1).ok_or_else(|| Error::file("Der er ingen takstblade."))?;
        let usual = sheets.outlines().rposition(|sheet| !sheet.is_provisional).unwrap_or(last);
        stretches.sort_by_key(|stretch| stretch.days.first);
        let default_period = default_period(&sheets, usual)?;
        Ok(Self { sheets, stretches, usual, default_period, whole_years: OnceLock::new() })
    }

    /// Each sheet alone, as if it held for the whole of its first heating year.
    pub fn each_for_a_whole_year(&self) -> &[Self] {
        let alone =
            |sheet: &Tariff| Self::new(vec![Tariff { valid: sheet.heating_year(sheet.valid.first), ..sheet.clone() }]);
        self.whole_years.get_or_init(|| self.sheets().flat_map(alone).collect())
    }

    pub fn id(&self) -> &str {
        &self.usual().utility
    }

    /// By start date.
    pub fn sheets(&self) -> impl DoubleEndedIterator<Item = &Tariff> + ExactSizeIterator + Clone {
        (0..self.sheets.len()).map(|position| self.sheets.get(position))
    }

    /// The usual sheet, and those others that are parsed already.
    pub fn sheets_at_hand(&self) -> impl Iterator<Item = &Tariff> {
        self.usual();
        self.sheets.at_hand()
    }

    /// Each run of days with its sheet, by date. A sheet without an end date stops where the next begins.
    pub fn coverage(&self) -> impl Iterator<Item = (&Tariff, Period)> {
        self.stretches.iter().map(|stretch| (self.sheets.get(stretch.sheet), stretch.days))
    }

    /// The sheet that is used when no date is given: the newest that is whole or the user's own, if there is one.
    pub fn usual(&self) -> &Tariff {
        self.sheets.get(self.usual)
    }

    /// The sheet with the latest prices; the user's own go before the provisional ones.
    pub fn newest(&self) -> &Tariff {
        if self.usual().source.path.is_some() { self.usual() } else { self.sheets.get(self.sheets.len() - 1) }
    }

    /// The first day with newer prices than the usual sheet's.
    pub fn newer_from(&self) -> Option<Day> {
        self.stretches.iter().find(|stretch| stretch.sheet > self.usual).map(|stretch| stretch.days.first)
    }

    /// The towns that any of its sheets names.
    pub fn towns(&self) -> Vec<&str> {
        distinct(self.sheets().rev().flat_map(|sheet| &sheet.towns).map(String::as_str))
    }

    pub fn default_period(&self) -> Period {
        self.default_period
    }

    /// The day whose prices hold for all of the default period, where there are only provisional sheets.
    pub fn default_prices(&self) -> Option<Day> {
        self.usual().is_provisional().then_some(self.usual().valid.first)
    }

    /// The heating year that starts in `year`.
    pub fn heating_year(&self, year: i32) -> Period {
        Period::year_from(year, self.last_begun(|sheet| Day::clamped(year, sheet.first_month, 1)).first_month)
    }

    /// The heating year that holds `day`, also where no sheet covers it.
    pub fn heating_year_around(&self, day: Day) -> Period {
        self.last_begun(|_| day).heating_year(day)
    }

    /// The last sheet to come into force by its `day`, or else the first.
    fn last_begun(&self, day: impl Fn(&Outline) -> Day) -> &Outline {
        let begun =
            self.stretches.iter().rfind(|stretch| stretch.days.first <= day(self.sheets.outline(stretch.sheet)));
        self.sheets.outline(begun.map_or(0, |stretch| stretch.sheet))
    }

    /// The first day of the period that has a sheet, for what is priced on a single day.
    pub fn first_covered(&self, period: Period) -> Result<Day> {
        let covered = self.stretches.iter().find_map(|stretch| stretch.days.overlap(period));
        covered.map(|covered| covered.first).ok_or_else(|| self.gap(period))
    }

    pub fn sheet_on(&self, day: Day) -> Result<&Tariff> {
        Ok(self.sheets.get(self.stretch_from(Period::single(day))?.sheet))
    }

    /// Whether the sheet of `day` is in force for all of the period.
    pub fn has_same_sheet(&self, day: Day, period: Period) -> bool {
        self.stretch_from(Period::single(day)).is_ok_and(|stretch| stretch.days.overlap(period) == Some(period))
    }

    /// The stretch that holds the period's first day.
    fn stretch_from(&self, period: Period) -> Result<&Stretch> {
        self.stretches.iter().find(|stretch| stretch.days.contains(period.first)).ok_or_else(|| self.gap(period))
    }

    /// With `prices_on`, that day's sheet is used for the whole period.
    pub fn visit_parts<'u>(
        &'u self,
        period: Period,
        prices_on: Option<Day>,
        mut visit: impl FnMut(Part<'u>),
    ) -> Result<()> {
        let mut first = period.first;
        while first <= period.last {
            let &Stretch { sheet, days, first_year } =
                self.stretch_from(prices_on.map_or(Period { first, last: period.last }, Period::single))?;
            let tariff = self.sheets.get(sheet);
            let heating_year = if first_year.contains(first) { first_year } else { tariff.heating_year(first) };
            let last = period.last.min(heating_year.last).min(if prices_on.is_some() { Day::NEVER } else { days.last });
            let may_be_outdated = tariff.valid.last == Day::NEVER && prices_on.unwrap_or(first) > first_year.last;
            visit(Part { tariff, period: Period { first, last }, heating_year, may_be_outdated });
            first = last + 1;
        }
        Ok(())
    }

    /// The error for a period whose first day has no sheet.
    #[cold]
    fn gap(&self, period: Period) -> Error {
        let covered = || self.stretches.iter().map(|stretch| stretch.days);
        let next_start = covered().map(|covered| covered.first).find(|&first| first > period.first);
        let gap = Period { last: next_start.map_or(period.last, |start| period.last.min(start - 1)), ..period };
        let ended = covered().map(|days| days.last + 1).rfind(|&after| after <= gap.first);
        let start = self.heating_year_around(gap.first).first.max(ended.unwrap_or(Day::ALWAYS));
        Error::input(format!("{} har intet takstblad for {gap}.", self.usual().name))
            .hint(format!("Takstbladene dækker: {}.", list(covered(), "og")))
            .hint(way_to_add_prices(self.id(), &start.iso()))
    }
}

pub fn way_to_add_prices(id: &str, first_day: &str) -> String {
    format!("Tast priserne ind med »⟦varmeregning⟧ tarif ny ⟦forsyning⟧ {id} ⟦fra⟧ {first_day}«.")
}

/// The usual sheet's first heating year that is covered in full, or else the days it does cover.
/// Provisional sheets do not count, so that adding them moves no default.
fn default_period(sheets: &Shelf, usual: usize) -> Result<Period> {
    let sheet = sheets.outline(usual);
    let first = sheet.heating_year(sheet.valid.first);
    if sheet.is_provisional {
        return Ok(first);
    }
    let stretches = coverage::in_succession(sheets, |sheet| !sheet.is_provisional)?;
    let days_covered =
        |year: Period| stretches.iter().filter_map(|stretch| stretch.days.overlap(year)).map(Period::days).sum::<i32>();
    let whole = [first, sheet.heating_year(first.last + 1)].into_iter().find(|&year| days_covered(year) == year.days());
    Ok(whole.or(first.overlap(sheet.valid)).unwrap_or(first))
}
