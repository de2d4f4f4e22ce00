//! One utility's sheets over time, and the cutting of a period into parts with one sheet each.

use std::sync::OnceLock;

use super::model::Tariff;
use crate::message::error::{Error, Result};
use crate::message::text::list;
use crate::value::period::{Day, Period};

#[derive(Debug)]
pub struct Utility {
    /// By start date; at least one.
    sheets: Vec<Tariff>,
    /// The days that each sheet covers: one without an end date stops where the next begins.
    coverage: Vec<Period>,
    first_years: Vec<Period>,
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
    pub fn new(mut sheets: Vec<Tariff>) -> Result<Self> {
        sheets.sort_by_key(|sheet| sheet.valid.first);
        let mut coverage: Vec<Period> = sheets.iter().map(|sheet| sheet.valid).collect();
        for (index, pair) in sheets.windows(2).enumerate() {
            let (earlier, later) = (pair[0].valid, pair[1].valid);
            if earlier.first == later.first || (earlier.last != Day::NEVER && earlier.last >= later.first) {
                let [first, second] =
                    [&pair[0], &pair[1]].map(|sheet| format!("{} ({})", sheet.source.place(), sheet.valid.short()));
                return Err(Error::file(format!(
                    "To takstblade for {} overlapper: {first} og {second}.",
                    pair[0].utility
                ))
                .hint("Ret gaelder_fra eller gaelder_til, eller fjern det ene.")
                .hint(
                    "Et indbygget takstblad erstattes af en fil med samme gaelder_fra; hent det med tarif eksport.",
                ));
            }
            coverage[index].last = earlier.last.min(later.first - 1);
        }
        let first_years = sheets.iter().map(|sheet| sheet.heating_year(sheet.valid.first)).collect();
        let default_period = *coverage.last().ok_or_else(|| Error::file("Der er ingen takstblade."))?;
        let mut utility = Self { sheets, coverage, first_years, default_period, whole_years: OnceLock::new() };
        utility.default_period = utility.first_heating_year();
        Ok(utility)
    }

    /// Each sheet alone, as if it held for the whole of its first heating year.
    pub fn each_for_a_whole_year(&self) -> &[Self] {
        let alone =
            |sheet: &Tariff| Self::new(vec![Tariff { valid: sheet.heating_year(sheet.valid.first), ..sheet.clone() }]);
        self.whole_years.get_or_init(|| self.sheets.iter().flat_map(alone).collect())
    }

    /// The newest sheet's first heating year that is covered in full, or else the days it does cover.
    fn first_heating_year(&self) -> Period {
        let newest = self.newest();
        let first = newest.heating_year(newest.valid.first);
        let whole =
            [first, newest.heating_year(first.last + 1)].into_iter().find(|year| self.visit_parts(*year, drop).is_ok());
        whole.or(first.overlap(newest.valid)).unwrap_or(first)
    }

    pub fn id(&self) -> &str {
        &self.newest().utility
    }

    pub fn sheets(&self) -> &[Tariff] {
        &self.sheets
    }

    pub fn coverage(&self) -> &[Period] {
        &self.coverage
    }

    pub fn newest(&self) -> &Tariff {
        &self.sheets[self.sheets.len() - 1]
    }

    pub fn default_period(&self) -> Period {
        self.default_period
    }

    /// The heating year that starts in `year`.
    pub fn heating_year(&self, year: i32) -> Period {
        let started = |sheet: &&Tariff| sheet.valid.first <= Day::clamped(year, sheet.first_month, 1);
        Period::year_from(year, self.sheets.iter().rfind(started).unwrap_or(&self.sheets[0]).first_month)
    }

    /// The first day of the period that has a sheet, for what is priced on a single day.
    pub fn first_covered(&self, period: Period) -> Result<Day> {
        let covered = self.coverage.iter().find_map(|covered| covered.overlap(period));
        covered.map(|covered| covered.first).ok_or_else(|| self.gap(period))
    }

    pub fn sheet_on(&self, day: Day) -> Result<&Tariff> {
        Ok(&self.sheets[self.position_on(Period::single(day))?])
    }

    /// The position of the sheet that covers the period's first day.
    #[inline]
    fn position_on(&self, period: Period) -> Result<usize> {
        self.coverage.iter().position(|covered| covered.contains(period.first)).ok_or_else(|| self.gap(period))
    }

    #[inline]
    pub fn visit_parts<'u>(&'u self, period: Period, mut visit: impl FnMut(Part<'u>)) -> Result<()> {
        let mut first = period.first;
        while first <= period.last {
            let index = self.position_on(Period { first, last: period.last })?;
            let (tariff, first_year) = (&self.sheets[index], self.first_years[index]);
            let heating_year = if first_year.contains(first) { first_year } else { tariff.heating_year(first) };
            let last = period.last.min(self.coverage[index].last).min(heating_year.last);
            let may_be_outdated = tariff.valid.last == Day::NEVER && heating_year != first_year;
            visit(Part { tariff, period: Period { first, last }, heating_year, may_be_outdated });
            first = last + 1;
        }
        Ok(())
    }

    /// The error for a period whose first day has no sheet.
    #[cold]
    fn gap(&self, period: Period) -> Error {
        let next_start = self.coverage.iter().map(|covered| covered.first).find(|&first| first > period.first);
        let gap = Period { last: next_start.map_or(period.last, |start| period.last.min(start - 1)), ..period };
        Error::input(format!("{} har intet takstblad for {gap}.", self.newest().name))
            .hint(format!("Takstbladene dækker: {}.", list(&self.coverage, "og")))
            .hint(format!(
                "Tilføj et nyt: gem »varmeregning tarif eksport --forsyning {}« som en fil, ret datoer og priser, \
                 og brug --tarifmappe.",
                self.id()
            ))
    }
}
