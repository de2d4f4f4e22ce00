//! One property under every utility, or under one utility's sheets over the years.

use crate::error::{Error, Kind, Result};
use crate::input::Field;
use crate::money::Money;
use crate::number::Number;
use crate::period::Period;
use crate::request::{Calculation, Request};
use crate::tariff::{Catalog, Errand, Utility};
use crate::text::{distinct, list};
use crate::unit::EnergyUnit;

pub struct Comparison<'t> {
    pub entries: Vec<Entry<'t>>,
    /// The utilities that could not be priced, and why.
    pub failures: Vec<(String, Error)>,
    pub caveats: Vec<(&'static str, String)>,
    /// The entries are one utility's sheets by date, rather than the utilities by price.
    pub is_over_time: bool,
}

pub struct Entry<'t> {
    pub calculation: Calculation<'t>,
    /// The year of the sheet, or its first day where that does not begin a heating year.
    pub sheet: String,
    /// With VAT; together they are the total.
    pub fixed: Money,
    pub variable: Money,
    pub per_mwh: Option<Money>,
}

impl<'t> Entry<'t> {
    fn new(calculation: Calculation<'t>, starts: crate::period::Day) -> Result<Self> {
        let (bill, last) = (&calculation.bill, &calculation.case.parts[calculation.case.parts.len() - 1]);
        let mwh = last
            .values
            .energy()
            .map(|(unit, energy)| energy * unit.size_in(EnergyUnit::Mwh))
            .filter(|mwh| mwh.is_positive());
        let per_mwh = mwh.map(|mwh| bill.total.times(Number::ONE / mwh)).transpose()?;
        let year: Period = last.part.tariff.heating_year(starts);
        let sheet = if year.first == starts { year.year_name() } else { starts.short() };
        Ok(Self { sheet, fixed: bill.total - bill.variable, variable: bill.variable, per_mwh, calculation })
    }
}

fn calculate<'t>(catalog: &'t Catalog, utility: &'t Utility, fields: &[Field<'_>]) -> Result<Calculation<'t>> {
    Request { is_shared: true, ..Request::new(catalog, utility, Errand::Bill, fields) }.calculate()
}

impl<'t> Comparison<'t> {
    /// `extra` is a sheet from outside the catalogue, to be ranked with the rest.
    pub fn of_utilities(catalog: &'t Catalog, extra: Option<&'t Utility>, fields: &[Field<'_>]) -> Result<Self> {
        let utilities =
            catalog.ids().map(|id| (id, catalog.utility(id))).chain(extra.map(|utility| (utility.id(), Ok(utility))));
        let priced = utilities.map(|(id, utility)| {
            let entry = utility.and_then(|utility| calculate(catalog, utility, fields)).and_then(|calculation| {
                let starts = calculation.case.parts[calculation.case.parts.len() - 1].part.tariff.valid.first;
                Entry::new(calculation, starts)
            });
            (id.to_owned(), entry)
        });
        let mut comparison = Self::collect(priced, false)?;
        // A total without its open items is no bargain, so those come last.
        comparison.entries.sort_by_key(|entry| (!entry.calculation.is_complete(), entry.calculation.bill.total));
        let mut years = distinct(comparison.entries.iter().map(|entry| entry.sheet.clone()));
        years.sort();
        if years.len() > 1 {
            let text = format!(
                "Takstbladene er fra forskellige år ({}), så priserne kan ikke sammenlignes direkte.",
                list(years, "og")
            );
            comparison.caveats.push(("forskellige-aar", text));
        }
        Ok(comparison)
    }

    /// `whole_years` holds each of the utility's sheets as if it covered its first heating year.
    pub fn of_sheets(
        catalog: &'t Catalog,
        utility: &Utility,
        whole_years: &'t [Utility],
        fields: &[Field<'_>],
    ) -> Result<Self> {
        let priced = utility.sheets().iter().zip(whole_years).map(|(sheet, alone)| {
            (
                sheet.title.clone(),
                calculate(catalog, alone, fields).and_then(|calculation| Entry::new(calculation, sheet.valid.first)),
            )
        });
        let mut comparison = Self::collect(priced, true)?;
        let covers = |(covered, alone): (&Period, &Utility)| {
            covered.overlap(alone.default_period()) == Some(alone.default_period())
        };
        if !utility.coverage().iter().zip(whole_years).all(covers) {
            let text = "Hvert takstblad er regnet, som om det gjaldt et helt varmeår.";
            comparison.caveats.push(("som-helt-aar", text.to_owned()));
        }
        if whole_years.len() == 1 {
            let text = "Forsyningen har kun ét takstblad. Læg flere i din tarifmappe for at se udviklingen.";
            comparison.caveats.push(("kun-et-takstblad", text.to_owned()));
        }
        Ok(comparison)
    }

    fn collect(priced: impl Iterator<Item = (String, Result<Entry<'t>>)>, is_over_time: bool) -> Result<Self> {
        let mut comparison = Self { entries: Vec::new(), failures: Vec::new(), caveats: Vec::new(), is_over_time };
        for (name, entry) in priced {
            match entry {
                Ok(entry) => comparison.entries.push(entry),
                Err(error) => comparison.failures.push((name, error)),
            }
        }
        if comparison.entries.is_empty() {
            let errors = || comparison.failures.iter().map(|(_, error)| error);
            let cause = errors().find(|error| error.kind() == Kind::Missing).or(errors().next());
            return Err(cause.cloned().unwrap_or_else(|| Error::input("Der er intet at sammenligne.")));
        }
        Ok(comparison)
    }

    pub fn is_complete(&self) -> bool {
        self.failures.is_empty() && self.entries.iter().all(|entry| entry.calculation.is_complete())
    }

    /// Each line id once, with its text and its amount under each entry.
    pub fn lines(&self) -> Vec<(&str, &str, Vec<Money>)> {
        let lines = || self.entries.iter().flat_map(|entry| &entry.calculation.bill.lines);
        let amounts = |id: &str| self.entries.iter().map(|entry| entry.calculation.bill.amount_of(id)).collect();
        let text =
            |id| lines().rfind(|line| line.id == id).and_then(|line| line.rule).map_or(id, |rule| rule.text.as_str());
        distinct(lines().map(|line| line.id)).into_iter().map(|id| (id, text(id), amounts(id))).collect()
    }
}
