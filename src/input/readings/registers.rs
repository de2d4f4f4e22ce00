//! What a register has counted in a period, and the signs that it was misread.

use std::ops::RangeInclusive;

use super::reading::{Reading, Step, steps};
use super::series::Readings;
use crate::engine::Register;
use crate::message::error::Result;
use crate::value::number::Number;
use crate::value::period::Period;

/// How many times the later daily use it takes for a first step from 0 to be no real use. A cold day is about 3.
const MOST_FIRST_STEP: i32 = 30;
const WAY_OUT: &str = "Ret tallet, eller tøm cellen. Er måleren skiftet, så skriv målernes numre i en kolonne maaler.";

type Value = fn(&Reading) -> Option<Number>;

impl Readings {
    pub(super) fn register(
        &self,
        covering: RangeInclusive<usize>,
        period: Period,
        name: &str,
        value: Value,
    ) -> Result<Register> {
        let steps = steps(&self.rows[covering.clone()], value);
        steps.iter().try_for_each(|step| self.check_rising(name, *step))?;
        self.check_ends(covering.clone(), &steps, name, value)?;
        let closing = &self.rows[*covering.end()];
        let mut points = vec![(period.first, Number::ZERO)];
        let mut total = Number::ZERO;
        for ((_, from), (row, to)) in steps {
            total = total + (to - from);
            let day = row.counts_from;
            if points[points.len() - 1].0 < day && day <= period.last && row.time < closing.time {
                points.push((day, total));
            }
        }
        points.push((period.last + 1, total));
        Ok(Register { points })
    }

    pub(super) fn check_rising(&self, name: &str, ((earlier, from), (row, to)): Step<'_, Number>) -> Result<()> {
        if to >= from {
            return Ok(());
        }
        let (then, now) = (earlier.time.day, row.time.day);
        let cause = format!("tælleren for {name} går baglæns, fra {from} den {then} til {to} den {now}.");
        let hint = if row.meter.is_empty() { WAY_OUT } else { "Ret tallet, eller tøm cellen." };
        Err(self.origin.fault(row, &cause).hint(hint))
    }

    /// A failed reading inside the period makes the register run backwards. One at an end would only change the bill,
    /// so the ends are held against their neighbours outside.
    fn check_ends(
        &self,
        covering: RangeInclusive<usize>,
        steps: &[Step<'_, Number>],
        name: &str,
        value: Value,
    ) -> Result<()> {
        let (Some(&((opening, first), _)), Some(&(_, (closing, last)))) = (steps.first(), steps.last()) else {
            return Ok(());
        };
        let refuse = |row: &Reading, doubt: String| {
            let cause = format!("tælleren for {name} ser fejlaflæst ud den {}: {doubt}.", row.time.day);
            Err(self.origin.fault(row, &cause).hint(WAY_OUT))
        };
        let own_values = |end: &Reading| {
            let pairs = steps.iter().filter(|(_, (row, _))| row.meter == end.meter);
            pairs.flat_map(|&((_, from), (_, to))| [from, to]).collect::<Vec<_>>()
        };
        let before = first_other(self.rows[..*covering.start()].iter().rev(), opening, value);
        if let Some(before) = before.filter(|&before| before > first)
            && let Some(later) = own_values(opening).into_iter().find(|&later| later >= before)
        {
            return refuse(opening, format!("den falder fra {before} til {first} og står derefter på {later}"));
        }
        let after = first_other(self.rows[covering.end() + 1..].iter(), closing, value);
        if let Some(after) = after.filter(|&after| after.is_positive() && after < last)
            && let Some(earlier) = own_values(closing).into_iter().rfind(|&earlier| earlier < last)
            && earlier <= after
        {
            return refuse(closing, format!("den stiger fra {earlier} til {last} og står derefter på {after}"));
        }
        match leap_from_zero(steps) {
            Some((row, to)) => refuse(opening, format!("den står på 0, men allerede den {} på {to}", row.time.day)),
            None => Ok(()),
        }
    }
}

/// The first value in `rows` that differs from that of `end`, on the same meter.
fn first_other<'r>(rows: impl Iterator<Item = &'r Reading>, end: &Reading, value: Value) -> Option<Number> {
    rows.filter(|row| row.meter == end.meter).filter_map(value).find(|&other| Some(other) != value(end))
}

/// The reading after an opening 0, if it came far too soon for what it shows.
fn leap_from_zero<'r>(steps: &[Step<'r, Number>]) -> Option<(&'r Reading, Number)> {
    let position = steps.iter().position(|(_, (_, to))| !to.is_zero())?;
    let ((zero, from), (row, leap)) = steps[position];
    let &(_, (closing, last)) = steps.iter().rfind(|(_, (other, _))| other.meter == row.meter)?;
    let days = |from: &Reading, to: &Reading| to.time.day.index() - from.time.day.index();
    let (leap_days, later_days, later_use) = (days(zero, row).max(1), days(row, closing), last - leap);
    let is_leap = leap * later_days.into() > later_use * Number::from(leap_days * MOST_FIRST_STEP);
    let is_opening = from.is_zero() && zero.meter == steps[0].0.0.meter;
    (is_opening && later_use.is_positive() && later_days > leap_days && is_leap).then_some((row, leap))
}
