//! What an errand answers: one variant for each shape of result.

use super::change::outcome::Change;
use super::outcomes::{Forecast, Handover};
use crate::message::error::Error;
use crate::message::text::distinct;
use crate::request::calculation::Calculation;
use crate::value::money::Money;

pub enum Answer<'t> {
    Calculation(Box<Calculation<'t>>),
    /// The calculation has no fee chosen; it says which sheet applies.
    FeeList(Box<Calculation<'t>>),
    Comparison(Comparison<'t>),
    Change(Box<Change<'t>>),
    Handover(Box<Handover<'t>>),
    Forecast(Box<Forecast<'t>>),
}

impl<'t> Answer<'t> {
    /// The bills that it is made of.
    pub fn calculations(&self) -> Vec<&Calculation<'t>> {
        match self {
            Self::Calculation(calculation) | Self::FeeList(calculation) => vec![calculation],
            Self::Change(change) => vec![&change.before, &change.now],
            Self::Comparison(comparison) => comparison.entries.iter().map(|entry| &entry.calculation).collect(),
            Self::Handover(handover) => [&handover.seller].into_iter().chain(&handover.buyer).collect(),
            Self::Forecast(forecast) => vec![&forecast.calculation],
        }
    }

    /// Its bill, where it is about just one.
    pub fn calculation(&self) -> Option<&Calculation<'t>> {
        match self {
            Self::Calculation(calculation) | Self::FeeList(calculation) => Some(calculation),
            Self::Comparison(_) | Self::Change(_) | Self::Handover(_) | Self::Forecast(_) => None,
        }
    }

    /// Whether everything in it could be priced.
    pub fn is_complete(&self) -> bool {
        let has_failures = matches!(self, Self::Comparison(comparison) if !comparison.failures.is_empty());
        !has_failures && self.calculations().into_iter().all(Calculation::is_complete)
    }
}

impl<'t> From<Calculation<'t>> for Answer<'t> {
    fn from(calculation: Calculation<'t>) -> Self {
        Self::Calculation(Box::new(calculation))
    }
}

pub struct Comparison<'t> {
    pub entries: Vec<Entry<'t>>,
    /// The utilities that could not be priced, and why.
    pub failures: Vec<Unpriced>,
    pub caveats: Vec<(&'static str, String)>,
    /// The entries are one utility's sheets by date, rather than the utilities by price.
    pub is_over_time: bool,
    /// The id of the utility that is to stand out in a ranking.
    pub own: Option<&'t str>,
}

pub struct Unpriced {
    /// A utility's id, or a sheet's title.
    pub id: String,
    pub name: String,
    pub error: Error,
}

pub struct Entry<'t> {
    pub calculation: Calculation<'t>,
    /// The year of the sheet, or its first day where that does not begin a heating year.
    pub sheet: String,
    /// With VAT; together they are the total.
    pub fixed: Money,
    pub variable: Money,
    pub per_mwh: Option<Money>,
    /// Its utility has prices for only some of the year, and they stand for all of it.
    pub is_stretched: bool,
}

impl<'t> Entry<'t> {
    /// Why its price may be temporary or wrong.
    pub fn doubt(&self) -> Option<&'t str> {
        self.calculation.case.parts.iter().find_map(|it| it.part.tariff.provenance.doubt.as_deref())
    }
}

impl Comparison<'_> {
    /// Each line id once, with its text and its amount under each entry.
    pub fn lines(&self) -> Vec<(&str, &str, Vec<Money>)> {
        let lines = || self.entries.iter().flat_map(|entry| &entry.calculation.bill.lines);
        let amounts = |id: &str| self.entries.iter().map(|entry| entry.calculation.bill.amount_of(id)).collect();
        let text =
            |id| lines().rfind(|line| line.id == id).and_then(|line| line.rule).map_or(id, |rule| rule.text.as_str());
        distinct(lines().map(|line| line.id)).into_iter().map(|id| (id, text(id), amounts(id))).collect()
    }
}
