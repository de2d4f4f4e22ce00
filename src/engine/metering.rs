//! What a meter's readings say about when in the period the heat was used.

use crate::value::number::Number;
use crate::value::period::{Day, Period};

#[derive(Clone, Debug)]
pub struct Metering {
    pub energy: Register,
    pub volume: Option<Register>,
    pub temperatures: Vec<TemperatureInterval>,
}

/// The consumption so far at the start of some days: at least the period's first day and the day
/// after its last.
#[derive(Clone, Debug)]
pub struct Register {
    pub points: Vec<(Day, Number)>,
}

/// The water that passed between two readings, and its temperatures weighted by volume.
#[derive(Clone, Copy, Debug)]
pub struct TemperatureInterval {
    pub days: Period,
    pub volume: Number,
    /// `None` where only the return was measured.
    pub flow_sum: Option<Number>,
    pub return_sum: Number,
}

impl Register {
    /// The consumption in `period`, and whether an end of it had to be estimated.
    pub fn used_in(&self, period: Period, weight: impl Fn(Period) -> Number) -> (Number, bool) {
        let ((from, is_from_estimated), (to, is_to_estimated)) =
            (self.at(period.first, &weight), self.at(period.last + 1, &weight));
        (to - from, is_from_estimated || is_to_estimated)
    }

    /// The reading of that day, else of the day before, else an estimate between the nearest two.
    fn at(&self, day: Day, weight: impl Fn(Period) -> Number) -> (Number, bool) {
        let next = self.points.partition_point(|(date, _)| *date < day).clamp(1, self.points.len() - 1);
        let ((earlier, from), (later, to)) = (self.points[next - 1], self.points[next]);
        if later == day {
            return (to, false);
        }
        if earlier == day || (earlier + 1 == day && next > 1) {
            return (from, false);
        }
        let (part, whole) = (Period { first: earlier, last: day - 1 }, Period { first: earlier, last: later - 1 });
        let share = match weight(whole) {
            total if total.is_zero() => Number::from(part.days()) / whole.days().into(),
            total => weight(part) / total,
        };
        (from + (to - from) * share, true)
    }
}

impl Metering {
    /// The mean flow, if it was measured, and the mean return on these days, to two decimals as statements show them.
    pub fn mean_temperatures(&self, pieces: &[Period]) -> Option<(Option<Number>, Number)> {
        let as_read = |piece: &Period| Period { first: self.edge(piece.first), last: self.edge(piece.last + 1) - 1 };
        let pieces: Vec<Period> = pieces.iter().map(as_read).collect();
        let back = self.mean(&pieces, |interval| Some(interval.return_sum))?;
        Some((self.mean(&pieces, |interval| interval.flow_sum), back))
    }

    /// As for a register, the reading of the day before stands in where a day has none.
    fn edge(&self, day: Day) -> Day {
        let ends_on = |last: Day| self.temperatures.iter().any(|interval| interval.days.last == last);
        let is_read = ends_on(day - 1) || self.temperatures.iter().any(|interval| interval.days.first == day);
        if !is_read && ends_on(day - 2) { day - 1 } else { day }
    }

    /// An interval that lies partly outside counts by its share of days.
    fn mean(&self, pieces: &[Period], sum_of: fn(&TemperatureInterval) -> Option<Number>) -> Option<Number> {
        let (mut volume, mut total) = (Number::ZERO, Number::ZERO);
        for (interval, sum) in self.temperatures.iter().filter_map(|interval| Some((interval, sum_of(interval)?))) {
            for shared in pieces.iter().filter_map(|piece| piece.overlap(interval.days)) {
                let weight = if shared == interval.days {
                    Number::ONE
                } else {
                    Number::from(shared.days()) / interval.days.days().into()
                };
                volume = volume + interval.volume * weight;
                total = total + sum * weight;
            }
        }
        volume.is_positive().then(|| (total / volume).rounded(2))
    }
}
