//! Meter readings from a plain file or an E|Forsyning export, and what they say about a period.

mod ends;
mod file;
mod period;

use std::path::Path;

pub use ends::Ends;
pub use period::Metered;

use super::DecimalMark;
use crate::error::{Error, Result};
use crate::number::Number;
use crate::period::Day;
use crate::unit::EnergyUnit;

pub const MOST_REGISTER: Number = Number::whole(1_000_000_000_000);

#[derive(Debug)]
pub struct Readings {
    file_name: String,
    /// The flag that they came by.
    given_as: &'static str,
    unit: EnergyUnit,
    /// By date; on the day of a change of meter, the old one first.
    rows: Vec<Reading>,
    unused_columns: Vec<String>,
    /// Why its columns give no temperatures, although they were meant to.
    temperature_fault: Option<Error>,
    /// The weighted temperatures are amounts for each row's period, not running registers.
    has_sums_per_row: bool,
}

#[derive(Clone, Debug)]
pub struct Reading {
    row_number: u64,
    pub date: Day,
    pub meter: String,
    pub energy: Option<Number>,
    pub volume: Option<Number>,
    /// Flow and return times volume: E8 and E9.
    weighted: Option<(Number, Number)>,
    /// The mean flow and return since the previous row.
    means: Option<(Number, Number)>,
}

/// An earlier and a later reading, each with its value of one register.
type Step<'r, T> = ((&'r Reading, T), (&'r Reading, T));

impl Readings {
    pub fn read(path: &Path, decimal_mark: Option<DecimalMark>) -> Result<Self> {
        file::read(path, decimal_mark)
    }

    fn fault(&self, row: &Reading, cause: &str) -> Error {
        Error::input(format!("{}, række {}: {cause}", self.file_name, row.row_number)).about("aflaesninger")
    }

    /// Consecutive readings of one meter that both have `register`, with the two values.
    fn steps<T: Copy>(rows: &[Reading], register: impl Fn(&Reading) -> Option<T>) -> Vec<Step<'_, T>> {
        let filled: Vec<(&Reading, T)> = rows.iter().filter_map(|row| Some((row, register(row)?))).collect();
        filled.windows(2).filter(|pair| pair[0].0.meter == pair[1].0.meter).map(|pair| (pair[0], pair[1])).collect()
    }
}
