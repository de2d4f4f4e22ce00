//! The energy, volume and mean temperatures of a period, from differences between registers.

use std::collections::BTreeMap;

use super::reading::{Caveats, Reading};
use super::series::Readings;
use crate::engine::{Metering, Register};
use crate::message::error::{Error, Result};
use crate::message::text::{count, quoted};
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::value::unit::EnergyUnit;

#[derive(Debug)]
pub struct Metered {
    /// The flag that the readings came by.
    pub given_as: &'static str,
    pub unit: EnergyUnit,
    pub energy: Number,
    pub volume: Option<Number>,
    /// The mean flow, if it was measured, and the mean return.
    pub temperatures: Option<(Option<Number>, Number)>,
    /// Why there are none. It only matters to a sheet that needs them.
    pub temperature_fault: Option<Error>,
    pub metering: Metering,
    /// The opening and the closing reading of each meter.
    pub meters: Vec<(Reading, Reading)>,
    pub caveats: Caveats,
}

impl Readings {
    pub fn in_period(&self, period: Period) -> Result<Metered> {
        self.refuse_parallel_meters(period)?;
        let covering = self.covering(period)?;
        let rows = &self.rows[covering.clone()];
        let mut caveats = Caveats::from_iter(self.dropout_caveat(period));
        let meters = self.meters(rows, &mut caveats)?;
        let energy = self.register(covering.clone(), period, "energi", |row| row.energy)?;
        let has_volume = meters.iter().all(|(first, last)| first.volume.is_some() && last.volume.is_some());
        let volume = has_volume.then(|| self.register(covering, period, "vand", |row| row.volume)).transpose()?;
        let total = |register: &Register| register.points[register.points.len() - 1].1;
        let (used, water) = (total(&energy), volume.as_ref().map(total));

        let mut metering = Metering { energy, volume, temperatures: Vec::new() };
        let mean = self.temperatures(rows, period, &mut metering, &mut caveats);
        let temperatures = mean.as_ref().ok().copied().flatten();
        match temperatures {
            None => metering.temperatures.clear(),
            Some((flow, _)) => {
                let whole = metering.temperatures.iter().filter(|part| part.flow_sum.is_some() == flow.is_some());
                if water != Some(whole.map(|interval| interval.volume).sum()) {
                    let text = "Nogle aflæsninger mangler temperaturer; gennemsnittet bygger på resten.";
                    caveats.push(("temperaturer-mangler", text.to_owned()));
                }
            }
        }
        caveats.extend(self.origin.caveats.iter().cloned());
        Ok(Metered {
            given_as: self.origin.flag,
            unit: self.origin.unit,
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
        caveats: &mut Caveats,
    ) -> Result<Option<(Option<Number>, Number)>> {
        metering.temperatures = self.temperature_intervals(rows, period, caveats)?;
        match metering.mean_temperatures(&[period]) {
            Some((flow, back)) => self.check_mean(flow, back).map(|()| Some((flow, back))),
            None => self.origin.temperature_fault.clone().map_or(Ok(None), Err),
        }
    }

    fn dropout_caveat(&self, period: Period) -> Option<(&'static str, String)> {
        let is_near = |day: &Day| (period.first - 1..=period.last + 1).contains(day);
        let mut rows: Vec<u64> = self.dropouts.iter().filter(|(day, _)| is_near(day)).map(|(_, row)| *row).collect();
        rows.sort_unstable();
        rows.dedup();
        let text = format!(
            "Måleren står på 0 i {} (først række {}) og tæller så videre; nullet er sprunget over.",
            count(rows.len(), "aflæsning", "aflæsninger"),
            rows.first()?
        );
        Some(("aflaesning-sprunget-over", text))
    }

    /// Looks at the whole file, since the second meter need have no reading between the first one's two.
    fn refuse_parallel_meters(&self, period: Period) -> Result<()> {
        let mut spans: BTreeMap<&str, (&Reading, Day)> = BTreeMap::new();
        for row in self.rows.iter().filter(|row| row.energy.is_some()) {
            spans.entry(&row.meter).or_insert((row, row.time.day)).1 = row.time.day;
        }
        let mut spans: Vec<_> = spans.into_values().collect();
        spans.retain(|(first, last)| first.time.day < period.last && period.first < *last);
        spans.sort_by_key(|(first, last)| (first.time.day, *last));
        match spans.windows(2).find(|pair| pair[1].0.time.day < pair[0].1) {
            Some(pair) => Err(self.parallel(pair[1].0, pair[0].0)),
            None => Ok(()),
        }
    }

    fn parallel(&self, row: &Reading, other: &Reading) -> Error {
        let cause = format!("måler {} aflæses samtidig med måler {}.", quoted(&row.meter), quoted(&other.meter));
        self.origin.fault(row, &cause).hint("Brug én fil for hver måler, der er i drift på samme tid.")
    }

    /// Each meter must take over where the one before it stopped.
    fn meters(&self, rows: &[Reading], caveats: &mut Caveats) -> Result<Vec<(Reading, Reading)>> {
        let mut meters: Vec<(&Reading, &Reading)> = Vec::new();
        for row in rows.iter().filter(|row| row.energy.is_some()) {
            match meters.last().copied() {
                Some((first, last)) if last.meter == row.meter => {
                    meters.pop();
                    meters.push((first, row));
                }
                Some((_, last)) if meters.iter().any(|(first, _)| first.meter == row.meter) => {
                    return Err(self.parallel(row, last));
                }
                Some((_, last)) => {
                    self.check_handover(last, row, caveats)?;
                    meters.push((row, row));
                }
                None => meters.push((row, row)),
            }
        }
        Ok(meters.into_iter().map(|(first, last)| (first.clone(), last.clone())).collect())
    }

    fn check_handover(&self, old: &Reading, new: &Reading, caveats: &mut Caveats) -> Result<()> {
        let (from, to) = (old.time.day, new.time.day);
        if from + 1 < to {
            let cause = format!("måleren er skiftet, men forbruget fra {from} til {to} er ikke aflæst.");
            let hint = "Tilføj den gamle målers sidste og den nye målers første aflæsning.";
            return Err(self.origin.fault(new, &cause).hint(hint));
        }
        if from < to {
            caveats
                .push(("maalerskift", format!("Ved målerskiftet er der ikke regnet med forbrug fra {from} til {to}.")));
        }
        Ok(())
    }
}
