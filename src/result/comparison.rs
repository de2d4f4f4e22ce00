//! One property under several sheets.

use rust_decimal::Decimal;
use serde::Serialize;

use super::calculation::Calculation;
use super::common::Caveat;
use super::decimals::amount;
use super::forms::{Amount, AmountOrNull};
use crate::errand;
use crate::message::error::Result;
use crate::result::recipient::Recipient;

/// One property under every utility, or under one utility's sheets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Comparison {
    /// The utilities by price, or the sheets by date.
    #[serde(rename = "raekker")]
    pub entries: Vec<ComparisonEntry>,
    /// Those that could not be priced.
    #[serde(rename = "ikke_beregnet")]
    pub failures: Vec<ComparisonFailure>,
    /// What the comparison as a whole rests on.
    #[serde(rename = "forbehold")]
    pub caveats: Vec<Caveat>,
}

/// The property under one sheet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ComparisonEntry {
    /// Its bill.
    #[serde(flatten)]
    pub calculation: Calculation,
    /// The sheet's year, or its first day where that does not begin a heating year.
    #[serde(rename = "takstblad")]
    pub sheet: String,
    /// The part of the total that does not follow consumption.
    #[serde(rename = "fast", with = "Amount")]
    pub fixed: Decimal,
    /// The rest of the total.
    #[serde(rename = "variabelt", with = "Amount")]
    pub variable: Decimal,
    /// The total for each MWh; none without consumption.
    #[serde(rename = "kr_pr_mwh", with = "AmountOrNull")]
    pub per_mwh: Option<Decimal>,
}

/// A utility or a sheet that could not be priced.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ComparisonFailure {
    /// Which one.
    #[serde(rename = "navn")]
    pub name: String,
    /// Why, in Danish.
    #[serde(rename = "besked")]
    pub message: String,
}

impl Comparison {
    pub(crate) fn of(comparison: &errand::Comparison<'_>) -> Result<Self> {
        let entries = comparison.entries.iter().map(|entry| {
            Ok(ComparisonEntry {
                calculation: Calculation::of(&entry.calculation, Recipient::default())?,
                sheet: entry.sheet.clone(),
                fixed: amount(entry.fixed),
                variable: amount(entry.variable),
                per_mwh: entry.per_mwh.map(amount),
            })
        });
        let failures = comparison
            .failures
            .iter()
            .map(|it| ComparisonFailure { name: it.id.clone(), message: it.error.to_string() });
        let caveats = comparison.caveats.iter().map(|(code, text)| Caveat::of(code, text));
        Ok(Self { entries: entries.collect::<Result<_>>()?, failures: failures.collect(), caveats: caveats.collect() })
    }
}
