//! What a meter's readings say about when in the period the heat was used.

use crate::number::Number;
use crate::period::{Day, Period};
use crate::tariff::Norms;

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
    pub flow_sum: Number,
    pub return_sum: Number,
}

impl Register {
    /// The consumption in `period`, and whether an end of it had to be estimated.
    pub fn used_in(&self, period: Period, norms: &Norms) -> (Number, bool) {
        let ((from, is_from_estimated), (to, is_to_estimated)) =
            (self.at(period.first, norms), self.at(period.last + 1, norms));
        (to - from, is_from_estimated || is_to_estimated)
    }

    /// The reading of that day, else of the day before, else an estimate between the nearest two.
    fn at(&self, day: Day, norms: &Norms) -> (Number, bool) {
        let next = self.points.partition_point(|(date, _)| *date < day).clamp(1, self.points.len() - 1);
        let ((earlier, from), (later, to)) = (self.points[next - 1], self.points[next]);
        if later == day {
            return (to, false);
        }
        if earlier == day || (earlier + 1 == day && next > 1) {
            return (from, false);
        }
        let share = norms.share(Period { first: earlier, last: day - 1 }, Period { first: earlier, last: later - 1 });
        (from + (to - from) * share, true)
    }
}

impl Metering {
    /// The mean flow and return on these days, to two decimals as statements show them.
    /// An interval that lies partly outside counts by its share of days.
    pub fn mean_temperatures(&self, pieces: &[Period]) -> Option<(Number, Number)> {
        let (mut volume, mut flow_sum, mut return_sum) = (Number::ZERO, Number::ZERO, Number::ZERO);
        for interval in &self.temperatures {
            for shared in pieces.iter().filter_map(|piece| piece.overlap(interval.days)) {
                let weight = if shared == interval.days {
                    Number::ONE
                } else {
                    Number::from(shared.days()) / interval.days.days().into()
                };
                volume = volume + interval.volume * weight;
                flow_sum = flow_sum + interval.flow_sum * weight;
                return_sum = return_sum + interval.return_sum * weight;
            }
        }
        volume.is_positive().then(|| ((flow_sum / volume).rounded(2), (return_sum / volume).rounded(2)))
    }
}
