//! Meter readings that a program holds.

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::given::{day, number};
use crate::input::clock::Clock;
use crate::input::readings::{MOST_REGISTER, Origin, Reading, Readings, Temperatures};
use crate::message::error::{Error, Result};
use crate::request::parameters::READINGS;
use crate::tariff::{Input, slot};
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

/// What a meter stood at when a day began, for [`Request::readings`](crate::Request::readings).
///
/// ```
/// use varmeregning::{Catalog, Date, MeterReading, Request};
///
/// let readings = [MeterReading::mwh(Date::new(2024, 1, 1)?, 100), MeterReading::mwh(Date::new(2025, 1, 1)?, 140)];
/// let request = Request::new("beregn").utility("norfors").set("aar", 2024).set("areal", 2000).readings(readings);
/// assert_eq!(Catalog::built_in()?.calculate(&request)?.total.to_string(), "110250.00");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct MeterReading {
    date: Date,
    unit: EnergyUnit,
    energy: Decimal,
    volume: Option<Decimal>,
    temperatures: Option<[Decimal; 2]>,
    meter: String,
}

impl MeterReading {
    /// The energy register, in MWh.
    pub fn mwh(date: Date, energy: impl Into<Decimal>) -> Self {
        Self {
            date,
            unit: EnergyUnit::Mwh,
            energy: energy.into(),
            volume: None,
            temperatures: None,
            meter: String::new(),
        }
    }

    /// The energy register, in kWh.
    pub fn kwh(date: Date, energy: impl Into<Decimal>) -> Self {
        Self { unit: EnergyUnit::Kwh, ..Self::mwh(date, energy) }
    }

    /// The energy register, in GJ.
    pub fn gj(date: Date, energy: impl Into<Decimal>) -> Self {
        Self { unit: EnergyUnit::Gj, ..Self::mwh(date, energy) }
    }

    /// Adds the water register.
    pub fn m3(self, volume: impl Into<Decimal>) -> Self {
        Self { volume: Some(volume.into()), ..self }
    }

    /// Adds the mean flow and return since the reading before, in °C.
    pub fn temperatures(self, flow: impl Into<Decimal>, back: impl Into<Decimal>) -> Self {
        Self { temperatures: Some([flow.into(), back.into()]), ..self }
    }

    /// Names the meter, which tells the old one from the new on the day of a change.
    pub fn meter(self, number: &str) -> Self {
        Self { meter: number.to_owned(), ..self }
    }

    fn row(&self, row_number: u64) -> Result<Reading> {
        let register = |figure: Decimal| {
            let is_possible = |value: &Number| (Number::ZERO..=MOST_REGISTER).contains(value);
            Some(number(figure)?)
                .filter(is_possible)
                .ok_or_else(|| Error::input(format!("{figure} er ingen målerstand.")))
        };
        let means = self.temperatures.map(|[flow, back]| match (number(flow)?, number(back)?) {
            (flow, back) if Input::common()[slot::FLOW].allows(&flow) && (Number::ZERO..=flow).contains(&back) => {
                Ok(Temperatures { flow: Some(flow), back })
            }
            _ => Err(Error::input(format!("{flow} °C frem og {back} °C retur er ikke muligt."))),
        });
        let day = day(self.date)?;
        Ok(Reading {
            row_number,
            time: Clock::MIDNIGHT.on(day),
            counts_from: day,
            meter: self.meter.clone(),
            energy: Some(register(self.energy)?),
            volume: self.volume.map(register).transpose()?,
            weighted: None,
            means: means.transpose()?,
        })
    }
}

pub fn series(readings: &[MeterReading]) -> Result<Readings> {
    let blamed = |error: Error| error.blaming(READINGS.name);
    let unit = readings.first().ok_or_else(|| blamed(Error::input("der er ingen.")))?.unit;
    if readings.iter().any(|reading| reading.unit != unit) {
        return Err(blamed(Error::input("de er i flere enheder.").hint("Brug den samme til dem alle.")));
    }
    let rows = readings.iter().zip(1..).map(|(reading, row_number)| reading.row(row_number));
    let rows = rows.collect::<Result<_>>().map_err(blamed)?;
    Readings::new(Origin::plain("Aflæsningerne", READINGS.name, unit), rows)
}
