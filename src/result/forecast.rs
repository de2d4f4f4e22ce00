//! The bill that a heating year is expected to end with.

use rust_decimal::Decimal;
use serde::Serialize;

use super::account::Instalment;
use super::calculation::Calculation;
use super::common::Period;
use super::decimals::{amount, figure};
use super::forms::{Amount, AmountOrNull, Figure};
use crate::errand;
use crate::message::error::Result;
use crate::result::recipient::Recipient;

/// The bill for the expected consumption, and what is left to pay of it. Amounts are with VAT.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Forecast {
    /// As `beregn` gives it.
    #[serde(flatten)]
    pub bill: Calculation,
    /// The days that the known consumption covers.
    #[serde(rename = "kendt_periode")]
    pub known_period: Period,
    /// The consumption on those days.
    #[serde(rename = "kendt_forbrug", with = "Figure")]
    pub known_consumption: Decimal,
    /// Through the heating year's last day.
    #[serde(rename = "forventet_forbrug", with = "Figure")]
    pub expected_consumption: Decimal,
    /// Of both: `MWh`, `kWh` or `GJ`.
    #[serde(rename = "enhed")]
    pub unit: String,
    /// So far.
    #[serde(rename = "betalt", with = "Amount")]
    pub paid: Decimal,
    /// The total less what was paid; negative when too much is paid.
    #[serde(with = "Amount")]
    pub rest: Decimal,
    /// A positive rest, over the instalments that are left.
    #[serde(rename = "rater")]
    pub payments: Vec<Instalment>,
    /// The total if the days that are left have 10 % more degree days than normal.
    #[serde(rename = "total_koldere", with = "AmountOrNull")]
    pub total_if_colder: Option<Decimal>,
    /// The total if they have 10 % fewer.
    #[serde(rename = "total_mildere", with = "AmountOrNull")]
    pub total_if_milder: Option<Decimal>,
}

impl Forecast {
    pub(crate) fn of(forecast: &errand::Forecast<'_>, recipient: Recipient<'_>) -> Result<Self> {
        let total_in = |index: usize| forecast.weather.as_ref().map(|weather| amount(weather[index].total));
        Ok(Self {
            bill: Calculation::of(&forecast.calculation, recipient)?,
            known_period: Period::of(forecast.known),
            known_consumption: figure(forecast.used, 0)?,
            expected_consumption: figure(forecast.expected, 0)?,
            unit: forecast.unit.symbol().to_owned(),
            paid: amount(forecast.paid),
            rest: amount(forecast.rest),
            payments: forecast
                .terms
                .as_ref()
                .map(|terms| Instalment::all(&forecast.payments, terms))
                .unwrap_or_default(),
            total_if_colder: total_in(0),
            total_if_milder: total_in(1),
        })
    }
}
