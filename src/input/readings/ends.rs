//! Readings that are no more than the period's opening and closing one.

use super::{Reading, Readings};
use crate::error::{Error, Result};
use crate::input::MeterRegister;
use crate::number::Number;
use crate::period::Period;

/// What one register stood at when the period began and when it ended.
#[derive(Clone, Copy, Debug)]
pub struct Ends {
    pub register: MeterRegister,
    pub opening: Number,
    pub closing: Number,
}

impl Readings {
    pub fn between(period: Period, ends: &[Ends]) -> Result<Self> {
        let mut energies = ends.iter().filter_map(|ends| Some((ends.register.energy_unit()?, ends.register)));
        let (unit, energy) = energies.next().ok_or_else(|| {
            Error::input("Aflæsningerne mangler målerens stand for energi.")
                .hint("Oplys også --mwh-primo og --mwh-ultimo, eller det samme for kwh eller gj.")
        })?;
        if let Some((_, other)) = energies.next() {
            let cause = format!("Forbruget er oplyst flere gange, med --{} og --{}.", energy.opening, other.opening);
            return Err(Error::input(cause).hint("Brug kun én enhed.").about(other.opening));
        }
        let find = |name| ends.iter().find(|ends| ends.register.name == name);
        let row = |row_number, date, side: fn(&Ends) -> Number| Reading {
            row_number,
            date,
            meter: String::new(),
            energy: find(energy.name).map(side),
            volume: find("m3").map(side),
            weighted: find("e8").map(side).zip(find("e9").map(side)),
            means: None,
        };
        let lacking = ["e8", "e9", "m3"].into_iter().find(|name| find(name).is_none());
        let temperature_fault = lacking.filter(|_| find("e8").or(find("e9")).is_some()).map(|name| {
            Error::input(format!("Temperaturerne kan ikke regnes ud uden --{name}-primo og --{name}-ultimo."))
        });
        Ok(Self {
            file_name: "Aflæsningen".to_owned(),
            given_as: energy.opening,
            unit,
            rows: vec![row(1, period.first, |ends| ends.opening), row(2, period.last + 1, |ends| ends.closing)],
            unused_columns: Vec::new(),
            temperature_fault,
            has_sums_per_row: false,
        })
    }
}
