//! `forsyninger`.

use serde::Serialize;

use crate::result::common::Period;
use crate::tariff::{Known, Tariff};
use crate::value::period::{self, Day};

/// A utility and its sheets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, schemars::JsonSchema)]
pub struct Utility {
    /// The id that `--forsyning` takes.
    #[serde(rename = "forsyning")]
    pub id: String,
    /// Its name, if its sheets load.
    #[serde(rename = "navn", skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// By date.
    #[serde(rename = "takstblade")]
    pub sheets: Vec<Coverage>,
    /// The towns that it serves.
    #[serde(rename = "byer")]
    pub towns: Vec<String>,
    /// Whether a sheet covers today.
    #[serde(rename = "priser_i_dag")]
    pub has_prices_today: bool,
    /// Why its sheets do not load, in Danish.
    #[serde(rename = "fejl", skip_serializing_if = "Option::is_none")]
    pub fault: Option<String>,
    /// Nothing fits the search, and this is only spelt much like it. Left out when false.
    #[serde(rename = "gaet", default, skip_serializing_if = "std::ops::Not::not")]
    pub is_guess: bool,
}

/// A sheet and the days that it is used for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, schemars::JsonSchema)]
pub struct Coverage {
    /// Its title.
    #[serde(rename = "titel")]
    pub title: String,
    /// The days.
    #[serde(rename = "periode")]
    pub period: Period,
    /// `indbygget`, or the path of its file.
    #[serde(rename = "kilde")]
    pub source: String,
    /// Its figures were not read from the utility's own sheet.
    #[serde(rename = "andenhaands")]
    pub is_second_hand: bool,
    /// It has more than the main prices.
    #[serde(rename = "helt")]
    pub is_whole: bool,
}

impl Utility {
    pub fn of(known: &Known<'_>, today: Day) -> Self {
        let coverage = |(sheet, covered): (&Tariff, period::Period)| Coverage {
            title: sheet.title.clone(),
            period: Period::of(covered),
            source: sheet.source.origin().to_owned(),
            is_second_hand: sheet.provenance.is_second_hand,
            is_whole: sheet.provenance.is_whole,
        };
        let (priced, fault) = match known {
            Known::Priced(utility) => (Some(*utility), None),
            Known::Faulty(_, error) => (None, Some(error.cause())),
            Known::WithoutPrices(_) => (None, None),
        };
        Self {
            id: known.id().to_owned(),
            name: fault.is_none().then(|| known.name().to_owned()),
            sheets: priced.into_iter().flat_map(|utility| utility.coverage()).map(coverage).collect(),
            towns: known.towns().into_iter().map(str::to_owned).collect(),
            has_prices_today: priced.is_some_and(|utility| utility.sheet_on(today).is_ok()),
            fault,
            is_guess: false,
        }
    }
}
