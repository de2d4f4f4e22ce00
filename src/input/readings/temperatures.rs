//! The water between readings with its temperatures, and whether those are possible.

use std::ops::RangeInclusive;

use super::reading::{Caveats, Reading, Temperatures, steps};
use super::series::Readings;
use crate::engine::TemperatureInterval;
use crate::message::error::{Error, Result};
use crate::value::number::Number;
use crate::value::period::Period;

/// What district-heating water can average, in °C.
const POSSIBLE_FLOW: RangeInclusive<Number> = Number::whole(15)..=Number::whole(150);
const POSSIBLE_RETURN: RangeInclusive<Number> = Number::whole(10)..=Number::whole(100);
const HOTTEST: Number = *POSSIBLE_FLOW.end();
/// Water that hardly moves cools in the pipes, so a row with less of the period's water may be cold or reversed.
const TRICKLE_PARTS: Number = Number::whole(100);
/// A summer's return can be a little warmer than its flow.
const MOST_REVERSAL: Number = Number::whole(5);

/// A reading, and the interval that it ends.
type Ended<'r> = (&'r Reading, TemperatureInterval);

impl Readings {
    /// From the registers, unless the rows' means cover more of the period's water.
    pub(super) fn temperature_intervals(
        &self,
        rows: &[Reading],
        period: Period,
        caveats: &mut Caveats,
    ) -> Result<Vec<TemperatureInterval>> {
        let has_sums_per_row = self.origin.is_export && has_sums_per_row(&self.rows);
        let weighted = if has_sums_per_row { from_sums(rows, period) } else { self.between_registers(rows, period)? };
        let means = from_means(rows, period);
        let uses_means = coverage(&means) > coverage(&weighted);
        let chosen = if uses_means { means } else { weighted };
        if uses_means || has_sums_per_row {
            let trickle = coverage(&chosen).0 / TRICKLE_PARTS;
            chosen.iter().try_for_each(|(row, interval)| self.check_row(row, interval, trickle))?;
        }
        if uses_means && self.origin.are_means_assumed {
            let text =
                "T1 og T2 er læst som gennemsnit siden forrige aflæsning. Er de øjebliksværdier, så brug E8 og E9.";
            caveats.push(("temperaturer-antaget", text.to_owned()));
        }
        Ok(chosen.into_iter().map(|(_, interval)| interval).collect())
    }

    fn between_registers<'r>(&self, rows: &'r [Reading], period: Period) -> Result<Vec<Ended<'r>>> {
        let has_flow = rows.iter().filter(|row| row.weighted.is_some_and(|sums| sums.flow.is_some())).count() > 1;
        let registers = |row: &Reading| row.volume.zip(row.weighted.filter(|sums| sums.flow.is_some() == has_flow));
        let mut intervals = Vec::new();
        for ((earlier, (from_volume, from)), (row, (volume, to))) in steps(rows, registers) {
            let rise = |name, from, to| self.check_rising(name, ((earlier, from), (row, to))).map(|()| to - from);
            let flow = from.flow.zip(to.flow).map(|(from, to)| rise("fremløb (E8)", from, to)).transpose()?;
            let sums = Temperatures { flow, back: rise("retur (E9)", from.back, to.back)? };
            intervals.push(interval(rows, period, (earlier, row), volume - from_volume, sums));
        }
        Ok(intervals)
    }

    /// One row that lost its comma can leave the period's mean looking possible.
    fn check_row(&self, row: &Reading, interval: &TemperatureInterval, trickle: Number) -> Result<()> {
        if !interval.volume.is_positive() {
            return Ok(());
        }
        let mean = |sum: Number| (sum / interval.volume).rounded(2);
        let (flow, back) = (interval.flow_sum.map(mean), mean(interval.return_sum));
        let is_ordinary = POSSIBLE_RETURN.contains(&back)
            && flow.is_none_or(|flow| POSSIBLE_FLOW.contains(&flow) && back <= flow + MOST_REVERSAL);
        if is_ordinary || (interval.volume < trickle && flow.max(Some(back)) <= Some(HOTTEST)) {
            return Ok(());
        }
        let cause = format!("{} er ikke muligt.", described(flow, back));
        Err(self.origin.fault(row, &cause).hint("Mangler der et decimalkomma, eller er tallene byttet om?"))
    }

    pub(super) fn check_mean(&self, flow: Option<Number>, back: Number) -> Result<()> {
        if flow.map_or(POSSIBLE_RETURN.contains(&back), |flow| POSSIBLE_FLOW.contains(&flow) && back <= flow) {
            return Ok(());
        }
        Err(Error::input(format!("{} giver {}, og det er ikke muligt.", self.origin.name, described(flow, back)))
            .hint("På nogle målere er E8 og E9 skaleret med en tierpotens; de skal være i m³ × °C. Eller er de byttet om?")
            .about(self.origin.flag))
    }
}

fn described(flow: Option<Number>, back: Number) -> String {
    flow.map(|flow| format!("{flow} °C i fremløb og ")).unwrap_or_default() + &format!("{back} °C i retur")
}

/// The water that has a return temperature, and the water that has a flow temperature too.
fn coverage(intervals: &[Ended<'_>]) -> (Number, Number) {
    let intervals = || intervals.iter().map(|(_, interval)| interval);
    let with_flow = intervals().filter(|interval| interval.flow_sum.is_some());
    (intervals().map(|interval| interval.volume).sum(), with_flow.map(|interval| interval.volume).sum())
}

/// The ends of `rows` stand for the ends of the period, whichever day they were read on.
fn interval<'r>(
    rows: &[Reading],
    period: Period,
    (earlier, row): (&Reading, &'r Reading),
    volume: Number,
    sums: Temperatures,
) -> Ended<'r> {
    let first = if earlier.time == rows[0].time { period.first } else { earlier.counts_from };
    let last = if row.time == rows[rows.len() - 1].time { period.last } else { row.counts_from - 1 };
    let first = first.clamp(period.first, period.last);
    let days = Period { first, last: last.clamp(first, period.last) };
    (row, TemperatureInterval { days, volume, flow_sum: sums.flow, return_sum: sums.back })
}

fn from_means(rows: &[Reading], period: Period) -> Vec<Ended<'_>> {
    let mut intervals = Vec::new();
    for ((earlier, from), (row, to)) in steps(rows, |row| row.volume) {
        let Some(Temperatures { flow, back }) = row.means else { continue };
        let water = to - from;
        let sums = Temperatures { flow: flow.map(|flow| flow * water), back: back * water };
        intervals.push(interval(rows, period, (earlier, row), water, sums));
    }
    intervals
}

/// A row's own sums cover only the time since the row before it, so a step that skips a row has none.
fn from_sums(rows: &[Reading], period: Period) -> Vec<Ended<'_>> {
    let mut intervals = Vec::new();
    for ((earlier, from), (row, to)) in steps(rows, |row| row.volume) {
        let next = rows.get(rows.partition_point(|other| other.time.day <= earlier.time.day));
        if let Some(sums) = row.weighted.filter(|_| next.is_none_or(|next| next.time.day >= row.time.day)) {
            intervals.push(interval(rows, period, (earlier, row), to - from, sums));
        }
    }
    intervals
}

/// No description of the export says which it is, so the reading that gives possible flows wins.
fn has_sums_per_row(rows: &[Reading]) -> bool {
    let is_possible = |water: Number, sum: Number| {
        water.is_positive() && (Number::whole(20)..=Number::whole(130)).contains(&(sum / water))
    };
    let flow = |row: &Reading| row.weighted?.flow;
    let (mut as_register, mut per_row) = (0, 0);
    for ((earlier, from), (row, to)) in steps(rows, |row| row.volume) {
        let Some(sum) = flow(row) else { continue };
        as_register += usize::from(flow(earlier).is_some_and(|before| is_possible(to - from, sum - before)));
        per_row += usize::from(is_possible(to - from, sum));
    }
    per_row > as_register
}
