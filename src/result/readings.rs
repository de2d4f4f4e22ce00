//! What was taken from a meter's readings.

use jiff::civil::Date;
use rust_decimal::Decimal;
use serde::Serialize;

use super::decimals::{figure, optional_figure};
use super::forms::{Figure, FigureOrNull, IsoDate};
use crate::input::readings::{self, Metered};
use crate::message::error::Result;

/// The consumption and temperatures that follow from the readings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Readings {
    /// The energy used.
    #[serde(rename = "energi", with = "Figure")]
    pub energy: Decimal,
    /// The energy's unit.
    #[serde(rename = "enhed")]
    pub unit: String,
    /// The water used, in m³.
    #[serde(rename = "m3", with = "FigureOrNull")]
    pub volume: Option<Decimal>,
    /// The mean, in °C.
    #[serde(rename = "fremloeb", with = "FigureOrNull")]
    pub flow_temperature: Option<Decimal>,
    /// The mean, in °C.
    #[serde(rename = "retur", with = "FigureOrNull")]
    pub return_temperature: Option<Decimal>,
    /// More than one where the meter was changed.
    #[serde(rename = "maalere")]
    pub meters: Vec<Meter>,
}

/// One meter's first and last reading in the period.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Meter {
    /// Empty if it is not known.
    #[serde(rename = "maaler")]
    pub number: String,
    /// The first reading.
    #[serde(rename = "start")]
    pub opening: Reading,
    /// The last reading.
    #[serde(rename = "slut")]
    pub closing: Reading,
}

/// What a meter showed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Reading {
    /// The day that it was read.
    #[serde(rename = "dato", with = "IsoDate")]
    pub date: Date,
    /// The energy register.
    #[serde(rename = "energi", with = "FigureOrNull")]
    pub energy: Option<Decimal>,
    /// The volume register, in m³.
    #[serde(rename = "m3", with = "FigureOrNull")]
    pub volume: Option<Decimal>,
}

impl Readings {
    pub(crate) fn of(metered: &Metered) -> Result<Self> {
        let meters = metered.meters.iter().map(|(opening, closing)| {
            Ok(Meter { number: opening.meter.clone(), opening: Reading::of(opening)?, closing: Reading::of(closing)? })
        });
        Ok(Self {
            energy: figure(metered.energy, 0)?,
            unit: metered.unit.symbol().to_owned(),
            volume: optional_figure(metered.volume, 0)?,
            flow_temperature: optional_figure(metered.temperatures.and_then(|(flow, _)| flow), 2)?,
            return_temperature: optional_figure(metered.temperatures.map(|(_, back)| back), 2)?,
            meters: meters.collect::<Result<_>>()?,
        })
    }
}

impl Reading {
    fn of(reading: &readings::Reading) -> Result<Self> {
        Ok(Self {
            date: reading.time.day.civil(),
            energy: optional_figure(reading.energy, 0)?,
            volume: optional_figure(reading.volume, 0)?,
        })
    }
}
