//! One customer's readings in order of time, and those among them that open and close a period.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::reading::{Origin, Reading, Step, steps};
use crate::input::clock::{DAY, HOUR, Moment};
use crate::message::error::{Error, Result};
use crate::message::text::list;
use crate::value::number::Number;
use crate::value::period::{Day, Period};

/// No new meter catches up with the old one's register in this many days.
const LONGEST_DROPOUT: i32 = 7;

#[derive(Debug)]
pub struct Readings {
    pub(super) origin: Origin,
    /// By time; on the day of a change of meter, the old one first.
    pub(super) rows: Vec<Reading>,
    /// The readings whose zero was passed over: the day and the row.
    pub(super) dropouts: Vec<(Day, u64)>,
}

impl Readings {
    /// `rows` are one customer's, in any order.
    pub fn new(origin: Origin, mut rows: Vec<Reading>) -> Result<Self> {
        sort(&mut rows);
        let mut dropouts = clear_dropouts(&mut rows, |row| &mut row.energy);
        dropouts.extend(clear_dropouts(&mut rows, |row| &mut row.volume));
        if !origin.is_export {
            refuse_rivals(&origin, &rows)?;
        }
        move_evenings_to_midnight(&mut rows);
        Ok(Self { origin, rows, dropouts })
    }

    /// Whether there is a reading to open the period and one to close it.
    pub fn covers(&self, period: Period) -> bool {
        self.covering(period).is_ok()
    }

    /// The positions of the readings from the one that opens the period to the one that closes it.
    pub(super) fn covering(&self, period: Period) -> Result<RangeInclusive<usize>> {
        match (self.nearest_start_of(period.first), self.nearest_start_of(period.last + 1)) {
            (Some(opening), Some(closing)) if opening < closing => Ok(opening..=closing),
            (opening, _) => Err(self.uncovered(period, opening.is_none())),
        }
    }

    /// Among the readings of energy on that day and the day before.
    fn nearest_start_of(&self, day: Day) -> Option<usize> {
        let is_candidate = |row: &Reading| row.energy.is_some() && (day - 1..=day).contains(&row.time.day);
        let candidates = self.rows.iter().enumerate().filter(|(_, row)| is_candidate(row));
        let nearest = candidates.min_by_key(|(_, row)| (row.time.seconds_after(day).abs(), row.time.day < day));
        nearest.map(|(position, _)| position)
    }

    fn uncovered(&self, period: Period, lacks_opening: bool) -> Error {
        let (role, day, spare) = match lacks_opening {
            true => ("begynde", period.first, period.first - 1),
            false => ("slutte", period.last + 1, period.last),
        };
        let dates = || self.rows.iter().filter(|row| row.energy.is_some()).map(|row| row.time.day);
        let nearest = dates().rfind(|&date| date < day).into_iter().chain(dates().find(|&date| date > day));
        Error::input(format!(
            "{} dækker ikke {period}: der er ingen aflæsning {day} eller {spare} at {role} med.",
            self.origin.name
        ))
        .hint(format!("Nærmeste aflæsninger: {}. Vælg perioden med ⟦fra⟧ og ⟦til⟧.", list(nearest, "og")))
        .about(self.origin.flag)
    }
}

/// By time, whichever way the file runs. On one date, the meter that began first comes first.
fn sort(rows: &mut [Reading]) {
    if rows.first().zip(rows.last()).is_some_and(|(first, last)| first.time > last.time) {
        rows.reverse();
    }
    rows.sort_by_key(|row| row.time);
    let mut rank = HashMap::new();
    for row in rows.iter() {
        let next = rank.len();
        rank.entry(row.meter.clone()).or_insert(next);
    }
    rows.sort_by_key(|row| (row.time.day, rank[&row.meter]));
    // The clock cannot order the hour that it shows twice, but the registers can.
    let are_repeated = |first: &Reading, second: &Reading| {
        let is_measured = |row: &Reading| row.time.is_repeated() && row.energy.is_some();
        (first.time.day, &first.meter) == (second.time.day, &second.meter) && is_measured(first) && is_measured(second)
    };
    for hour in rows.chunk_by_mut(are_repeated) {
        hour.sort_by_key(|row| (row.energy, row.volume));
    }
}

/// Empties a register where it shows 0 for a short while and then goes on from where it was.
fn clear_dropouts(rows: &mut [Reading], register: fn(&mut Reading) -> &mut Option<Number>) -> Vec<(Day, u64)> {
    let (mut cleared, mut zeros) = (Vec::new(), Vec::new());
    let mut last_good: Option<(usize, Number)> = None;
    for position in 0..rows.len() {
        let Some(value) = *register(&mut rows[position]) else { continue };
        if value.is_zero() {
            zeros.push(position);
            continue;
        }
        let has_returned = last_good.is_some_and(|(earlier, before)| {
            let (earlier, row) = (&rows[earlier], &rows[position]);
            earlier.meter == row.meter && before <= value && row.time.day <= earlier.time.day + LONGEST_DROPOUT
        });
        for zero in zeros.drain(..).filter(|_| has_returned) {
            *register(&mut rows[zero]) = None;
            cleared.push((rows[zero].time.day, rows[zero].row_number));
        }
        last_good = Some((position, value));
    }
    cleared
}

fn refuse_rivals(origin: &Origin, rows: &[Reading]) -> Result<()> {
    let is_rival = |((earlier, from), (row, to)): &Step<'_, Number>| {
        earlier.time == row.time && from != to && !row.time.is_repeated()
    };
    let Some(((earlier, _), (row, _))) = steps(rows, |row| row.energy).into_iter().find(is_rival) else {
        return Ok(());
    };
    let cause = format!(
        "samme måler har to forskellige aflæsninger den {}; den anden står i række {}.",
        row.time.short(),
        earlier.row_number
    );
    Err(origin.fault(row, &cause).hint("Er måleren skiftet, så skriv målernes numre i en kolonne maaler."))
}

/// A day's last reading stands for the next day's start, if it is late and no reading is nearer to that.
fn move_evenings_to_midnight(rows: &mut [Reading]) {
    let mut next: Option<Moment> = None;
    for row in rows.iter_mut().rev() {
        let (tomorrow, until_midnight) = (row.time.day + 1, i64::from(DAY - row.time.second));
        if row.time.second > 12 * HOUR && next.is_none_or(|next| next.seconds_after(tomorrow) > until_midnight) {
            row.counts_from = tomorrow;
        }
        next = Some(row.time);
    }
}
