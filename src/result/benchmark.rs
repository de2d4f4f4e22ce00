//! A year's use beside the standard dwellings'.

use rust_decimal::Decimal;
use serde::Serialize;

use super::decimals::figure;
use super::forms::Figure;
use crate::errand;
use crate::message::error::Result;

/// A whole year's use for each m², beside the standard dwellings'.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Benchmark {
    /// The customer's, in whole kWh.
    #[serde(rename = "kwh_pr_m2", with = "Figure")]
    pub kwh_per_m2: Decimal,
    /// Those of `normtal.toml`.
    #[serde(rename = "standard")]
    pub dwellings: Vec<StandardDwelling>,
}

/// A dwelling to compare with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct StandardDwelling {
    /// Such as `hus`.
    #[serde(rename = "navn")]
    pub name: String,
    /// In whole kWh a year.
    #[serde(rename = "kwh_pr_m2", with = "Figure")]
    pub kwh_per_m2: Decimal,
}

impl Benchmark {
    pub(crate) fn of(benchmark: errand::Benchmark<'_>) -> Result<Self> {
        let dwellings = benchmark.dwellings.into_iter().map(|(name, used)| {
            figure(used, 0).map(|kwh_per_m2| StandardDwelling { name: name.to_owned(), kwh_per_m2 })
        });
        Ok(Self { kwh_per_m2: figure(benchmark.own, 0)?, dwellings: dwellings.collect::<Result<_>>()? })
    }
}
