//! Readings that are no more than the period's opening and closing one.

use super::reading::{Origin, Reading, Temperatures};
use super::series::Readings;
use crate::input::clock::Clock;
use crate::input::meter_register::MeterRegister;
use crate::message::error::{Error, Result};
use crate::value::number::Number;
use crate::value::period::Period;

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
                .hint("Oplys også ⟦mwh-primo⟧ og ⟦mwh-ultimo⟧, eller det samme for kwh eller gj. Vandforbruget alene oplyses med ⟦m3⟧.")
        })?;
        if let Some((_, other)) = energies.next() {
            let cause = format!("Forbruget er oplyst flere gange, med ⟦{}⟧ og ⟦{}⟧.", energy.opening, other.opening);
            return Err(Error::input(cause).hint("Brug kun én enhed.").about(other.opening));
        }
        let find = |name| ends.iter().find(|ends| ends.register.name == name);
        let row = |row_number, day, side: fn(&Ends) -> Number| Reading {
            row_number,
            time: Clock::MIDNIGHT.on(day),
            counts_from: day,
            meter: String::new(),
            energy: find(energy.name).map(side),
            volume: find("m3").map(side),
            weighted: find("e9").map(|back| Temperatures { flow: find("e8").map(side), back: side(back) }),
            means: None,
        };
        let lacking = ["e9", "m3"].into_iter().find(|name| find(name).is_none());
        let temperature_fault = lacking.filter(|_| find("e8").or(find("e9")).is_some()).map(|name| {
            Error::input(format!("Temperaturerne kan ikke regnes ud uden ⟦{name}-primo⟧ og ⟦{name}-ultimo⟧."))
        });
        let origin = Origin { temperature_fault, ..Origin::plain("Aflæsningen", energy.opening, unit) };
        Self::new(origin, vec![row(1, period.first, |ends| ends.opening), row(2, period.last + 1, |ends| ends.closing)])
    }
}
