//! The energy, volume and mean temperatures of a period, from differences between registers.

use super::{Reading, Readings};
use crate::engine::{Metering, Register, TemperatureInterval};
use crate::error::{Error, Result};
use crate::input::table::quoted_list;
use crate::number::Number;
use crate::period::{Day, Period};
use crate::unit::EnergyUnit;

/// What district-heating water can average, in °C.
const POSSIBLE_FLOW: std::ops::RangeInclusive<Number> = Number::whole(15)..=Number::whole(150);

#[derive(Debug)]
pub struct Metered {
    /// The flag that the readings came by.
    pub given_as: &'static str,
    pub unit: EnergyUnit,
    pub energy: Number,
    pub volume: Option<Number>,
    /// The mean flow and return.
    pub temperatures: Option<(Number, Number)>,
    /// Why there are none. It only matters to a sheet that needs them.
    pub temperature_fault: Option<Error>,
    pub metering: Metering,
    /// The opening and the closing reading of each meter.
    pub meters: Vec<(Reading, Reading)>,
    pub caveats: Vec<(&'static str, String)>,
}

impl Readings {
    pub fn in_period(&self, period: Period) -> Result<Metered> {
        let opening = self.dated(period.first).or_else(|| self.dated(period.first - 1));
        let closing = self.dated(period.last + 1).or_else(|| self.dated(period.last));
        let rows = match opening.zip(closing) {
            Some((opening, closing)) if opening < closing => &self.rows[opening..=closing],
            _ => return Err(self.uncovered(period, opening.is_none())),
        };
        let mut caveats = Vec::new();
        let meters = self.meters(rows, &mut caveats)?;
        let energy = self.register(rows, period, "energi", |row| row.energy)?;
        let has_volume = meters.iter().all(|(first, last)| first.volume.is_some() && last.volume.is_some());
        let volume = has_volume.then(|| self.register(rows, period, "vand", |row| row.volume)).transpose()?;
        let total = |register: &Register| register.points[register.points.len() - 1].1;
        let (used, water) = (total(&energy), volume.as_ref().map(total));

        let mut metering = Metering { energy, volume, temperatures: Vec::new() };
        let mean = self.temperatures(rows, period, &mut metering);
        let temperatures = mean.as_ref().ok().copied().flatten();
        if temperatures.is_none() {
            metering.temperatures.clear();
        } else if water != Some(metering.temperatures.iter().map(|interval| interval.volume).sum()) {
            let text = "Nogle aflæsninger mangler temperaturer; gennemsnittet bygger på resten.";
            caveats.push(("temperaturer-mangler", text.to_owned()));
        }
        if !self.unused_columns.is_empty() {
            caveats.push((
                "kolonne-ikke-brugt",
                format!("Kolonner i aflæsningerne, der ikke er brugt: {}.", quoted_list(&self.unused_columns)),
            ));
        }
        Ok(Metered {
            given_as: self.given_as,
            unit: self.unit,
            energy: used,
            volume: water,
            temperatures,
            temperature_fault: mean.err(),
            metering,
            meters,
            caveats,
        })
    }

    fn temperatures(
        &self,
        rows: &[Reading],
        period: Period,
        metering: &mut Metering,
    ) -> Result<Option<(Number, Number)>> {
        metering.temperatures = self.temperature_intervals(rows, period)?;
        match metering.mean_temperatures(&[period]) {
            Some((flow, back)) => self.check_possible(flow, back).map(|()| Some((flow, back))),
            None => self.temperature_fault.clone().map_or(Ok(None), Err),
        }
    }

    /// The first reading of the energy on that day.
    fn dated(&self, day: Day) -> Option<usize> {
        self.rows.iter().position(|row| row.date == day && row.energy.is_some())
    }

    fn uncovered(&self, period: Period, lacks_opening: bool) -> Error {
        let (role, day, spare) = match lacks_opening {
            true => ("begynde", period.first, period.first - 1),
            false => ("slutte", period.last + 1, period.last),
        };
        let dates = || self.rows.iter().filter(|row| row.energy.is_some()).map(|row| row.date);
        let nearest = dates().rfind(|&date| date < day).into_iter().chain(dates().find(|&date| date > day));
        Error::input(format!(
            "{} dækker ikke {period}: der er ingen aflæsning {day} eller {spare} at {role} med.",
            self.file_name
        ))
        .hint(format!("Nærmeste aflæsninger: {}. Vælg perioden med --fra og --til.", crate::text::list(nearest, "og")))
        .about("aflaesninger")
    }

    /// Each meter must take over where the one before it stopped.
    fn meters(&self, rows: &[Reading], caveats: &mut Vec<(&'static str, String)>) -> Result<Vec<(Reading, Reading)>> {
        let mut meters: Vec<(Reading, Reading)> = Vec::new();
        for row in rows.iter().filter(|row| row.energy.is_some()) {
            let is_known = meters.iter().any(|(first, _)| first.meter == row.meter);
            match meters.last_mut() {
                Some((_, last)) if last.meter == row.meter => {
                    *last = row.clone();
                    continue;
                }
                Some(_) if is_known => {
                    let cause = format!("måler {} aflæses samtidig med en anden måler.", row.meter);
                    return Err(self
                        .fault(row, &cause)
                        .hint("Brug én fil for hver måler, der er i drift på samme tid."));
                }
                Some((_, last)) if last.date + 1 < row.date => {
                    let cause =
                        format!("måleren er skiftet, men forbruget fra {} til {} er ikke aflæst.", last.date, row.date);
                    return Err(self
                        .fault(row, &cause)
                        .hint("Tilføj den gamle målers sidste og den nye målers første aflæsning."));
                }
                Some((_, last)) if last.date < row.date => {
                    let text =
                        format!("Ved målerskiftet er der ikke regnet med forbrug fra {} til {}.", last.date, row.date);
                    caveats.push(("maalerskift", text));
                }
                _ => {}
            }
            meters.push((row.clone(), row.clone()));
        }
        Ok(meters)
    }

    fn register(
        &self,
        rows: &[Reading],
        period: Period,
        name: &str,
        value: fn(&Reading) -> Option<Number>,
    ) -> Result<Register> {
        let mut points = vec![(period.first, Number::ZERO)];
        let mut total = Number::ZERO;
        for ((earlier, from), (row, to)) in Self::steps(rows, value) {
            self.check_rising(name, (earlier, from), (row, to))?;
            total = total + (to - from);
            if points[points.len() - 1].0 < row.date && row.date < period.last {
                points.push((row.date, total));
            }
        }
        points.push((period.last + 1, total));
        Ok(Register { points })
    }

    fn check_rising(
        &self,
        name: &str,
        (earlier, from): (&Reading, Number),
        (row, to): (&Reading, Number),
    ) -> Result<()> {
        if to >= from {
            return Ok(());
        }
        let cause =
            format!("tælleren for {name} går baglæns, fra {from} den {} til {to} den {}.", earlier.date, row.date);
        let hint = if row.meter.is_empty() {
            "Ret tallet. Er måleren skiftet, så skriv målernes numre i en kolonne maaler."
        } else {
            "Ret tallet, eller tøm cellen."
        };
        Err(self.fault(row, &cause).hint(hint))
    }

    /// From the registers where they give more of the period's water than the rows' means do.
    fn temperature_intervals(&self, rows: &[Reading], period: Period) -> Result<Vec<TemperatureInterval>> {
        let interval = |earlier: &Reading, row: &Reading, volume, (flow_sum, return_sum)| {
            let first = earlier.date.clamp(period.first, period.last);
            TemperatureInterval {
                days: Period { first, last: (row.date - 1).clamp(first, period.last) },
                volume,
                flow_sum,
                return_sum,
            }
        };
        let mut from_registers = Vec::new();
        let mut from_means = Vec::new();
        if !self.has_sums_per_row {
            for ((earlier, (from_volume, from)), (row, (volume, to))) in
                Self::steps(rows, |row| row.volume.zip(row.weighted))
            {
                self.check_rising("fremløb (E8)", (earlier, from.0), (row, to.0))?;
                self.check_rising("retur (E9)", (earlier, from.1), (row, to.1))?;
                from_registers.push(interval(earlier, row, volume - from_volume, (to.0 - from.0, to.1 - from.1)));
            }
        }
        for ((earlier, from), (row, to)) in Self::steps(rows, |row| row.volume) {
            let water = to - from;
            // A row's own sums cover only the time since the row before it.
            let skips_a_row = || {
                let next = rows.partition_point(|other| other.date <= earlier.date);
                rows.get(next).is_some_and(|next| next.date < row.date)
            };
            if let Some(sums) = row.weighted.filter(|_| self.has_sums_per_row && !skips_a_row()) {
                from_registers.push(interval(earlier, row, water, sums));
            }
            from_means
                .extend(row.means.map(|(flow, back)| interval(earlier, row, water, (flow * water, back * water))));
        }
        let water =
            |intervals: &[TemperatureInterval]| intervals.iter().map(|interval| interval.volume).sum::<Number>();
        Ok(if water(&from_registers) >= water(&from_means) { from_registers } else { from_means })
    }

    fn check_possible(&self, flow: Number, back: Number) -> Result<()> {
        if POSSIBLE_FLOW.contains(&flow) && back <= flow {
            return Ok(());
        }
        Err(Error::input(format!("{} giver {flow} °C i fremløb og {back} °C i retur, og det er ikke muligt.", self.file_name))
            .hint("På nogle målere er E8 og E9 skaleret med en tierpotens; de skal være i m³ × °C. Eller er kolonnerne byttet om?")
            .about("aflaesninger"))
    }
}
