//! Readings that are no more than the period's opening and closing one, and those at a change of meter.

use super::reading::{Origin, Reading, Temperatures};
use super::series::Readings;
use crate::input::clock::Clock;
use crate::input::meter_register::MeterRegister;
use crate::message::error::{Error, Result};
use crate::value::number::Number;
use crate::value::period::{Day, Period};

/// What one register stood at when the period began and when it ended.
#[derive(Clone, Copy, Debug)]
pub struct Ends {
    pub register: MeterRegister,
    pub opening: Number,
    pub closing: Number,
    /// The old meter's last and the new one's first.
    pub at_change: Option<(Number, Number)>,
}

impl Readings {
    /// `changed` is the day of a change of meter, for which every register then has its readings.
    pub fn between(period: Period, ends: &[Ends], changed: Option<Day>) -> Result<Self> {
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
        let row = |row_number, day, meter: &str, side: fn(&Ends) -> Option<Number>| Reading {
            row_number,
            time: Clock::MIDNIGHT.on(day),
            counts_from: day,
            meter: meter.to_owned(),
            energy: find(energy.name).and_then(side),
            volume: find("m3").and_then(side),
            weighted: find("e9").and_then(side).map(|back| Temperatures { flow: find("e8").and_then(side), back }),
            means: None,
        };
        let lacking = ["e9", "m3"].into_iter().find(|name| find(name).is_none());
        let temperature_fault = lacking.filter(|_| find("e8").or(find("e9")).is_some()).map(|name| {
            Error::input(format!("Temperaturerne kan ikke regnes ud uden ⟦{name}-primo⟧ og ⟦{name}-ultimo⟧."))
        });
        let origin = Origin { temperature_fault, ..Origin::plain("Aflæsningen", energy.opening, unit) };
        let (old, new) = if changed.is_some() { ("gammel", "ny") } else { ("", "") };
        let mut rows = vec![row(1, period.first, old, |ends| Some(ends.opening))];
        if let Some(day) = changed {
            rows.push(row(2, day, old, |ends| Some(ends.at_change?.0)));
            rows.push(row(3, day, new, |ends| Some(ends.at_change?.1)));
        }
        rows.push(row(rows.len() as u64 + 1, period.last + 1, new, |ends| Some(ends.closing)));
        Self::new(origin, rows)
    }
}
