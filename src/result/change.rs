//! Two bills, and why they differ.

use rust_decimal::Decimal;
use serde::Serialize;

use super::calculation::Calculation;
use super::common::Caveat;
use super::decimals::{amount, figure};
use super::forms::{Amount, Figure};
use crate::errand;
use crate::message::error::Result;
use crate::result::recipient::Recipient;

/// The bill before, the bill now, and what each cause adds. Amounts are with VAT.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Change {
    /// With what `foer` says was different.
    #[serde(rename = "foer")]
    pub before: Calculation,
    /// As the other answers describe it.
    #[serde(rename = "nu")]
    pub now: Calculation,
    /// Now less before.
    #[serde(rename = "forskel", with = "Amount")]
    pub difference: Decimal,
    /// Always the same four, which add up to the difference.
    #[serde(rename = "aarsager")]
    pub causes: Vec<Cause>,
    /// Over several heating years, each one's part of the difference.
    #[serde(rename = "pr_aar", skip_serializing_if = "Option::is_none")]
    pub years: Option<Vec<YearlyChange>>,
    /// Where both years' actual degree days are known.
    #[serde(rename = "vejr", skip_serializing_if = "Option::is_none")]
    pub weather: Option<Weather>,
    /// What the difference rests on, besides each bill's own caveats.
    #[serde(rename = "forbehold")]
    pub caveats: Vec<Caveat>,
}

/// What switching one group of answers does to the total.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Cause {
    /// `priser`, `forbrug`, `temperatur` or `ejendom`.
    pub id: String,
    /// Positive where it makes the bill dearer.
    #[serde(rename = "beloeb", with = "Amount")]
    pub amount: Decimal,
}

/// One heating year's part of a difference.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct YearlyChange {
    /// The year that it starts in.
    #[serde(rename = "aar")]
    pub year: i32,
    /// Now less before.
    #[serde(rename = "forskel", with = "Amount")]
    pub difference: Decimal,
}

/// An estimate of how much of the change in use the weather accounts for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Weather {
    /// Where the degree days were measured.
    #[serde(rename = "omraade")]
    pub area: String,
    /// Where they come from.
    #[serde(rename = "kilder")]
    pub sources: Vec<String>,
    /// Those of the year before.
    #[serde(rename = "graddage_foer", with = "Figure")]
    pub degree_days_before: Decimal,
    /// Those of the year now.
    #[serde(rename = "graddage_nu", with = "Figure")]
    pub degree_days_now: Decimal,
    /// `MWh`, `kWh` or `GJ`.
    #[serde(rename = "enhed")]
    pub unit: String,
    /// The use now less the use before.
    #[serde(rename = "aendring", with = "Figure")]
    pub change: Decimal,
    /// The change that the weather alone would give.
    #[serde(rename = "heraf_vejr", with = "Figure")]
    pub explained: Decimal,
}

impl Change {
    pub(crate) fn of(change: &errand::Change<'_>, recipient: Recipient<'_>) -> Result<Self> {
        let causes = change.causes.map(|(cause, money)| Cause { id: cause.id().to_owned(), amount: amount(money) });
        let years = change
            .years
            .iter()
            .map(|(year, money)| YearlyChange { year: year.first.year(), difference: amount(*money) });
        let caveats = change.caveats.iter().map(|(code, text)| Caveat::of(code, text));
        Ok(Self {
            before: Calculation::of(&change.before, recipient)?,
            now: Calculation::of(&change.now, recipient)?,
            difference: amount(change.difference()),
            causes: causes.into(),
            years: (!change.years.is_empty()).then(|| years.collect()),
            weather: change.weather.as_ref().map(Weather::of).transpose()?,
            caveats: caveats.collect(),
        })
    }
}

impl Weather {
    fn of(weather: &errand::Weather) -> Result<Self> {
        Ok(Self {
            area: weather.area.clone(),
            sources: weather.references.clone(),
            degree_days_before: figure(weather.degree_days[0], 0)?,
            degree_days_now: figure(weather.degree_days[1], 0)?,
            unit: weather.unit.symbol().to_owned(),
            change: figure(weather.change, 0)?,
            explained: figure(weather.explained, 0)?,
        })
    }
}
