//! One reading of a meter, and what holds for all that came the same way.

use crate::input::clock::Moment;
use crate::message::error::Error;
use crate::message::text::list;
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::EnergyUnit;

pub const MOST_REGISTER: Number = Number::whole(1_000_000_000_000);

pub type Caveats = Vec<(&'static str, String)>;

#[derive(Clone, Debug)]
pub struct Reading {
    pub row_number: u64,
    pub time: Moment,
    /// The day whose start it stands for: its own, or the next if it is the one nearest to that midnight.
    pub counts_from: Day,
    pub meter: String,
    pub energy: Option<Number>,
    pub volume: Option<Number>,
    /// Flow and return times volume: E8 and E9.
    pub weighted: Option<Temperatures>,
    /// The means since the previous row.
    pub means: Option<Temperatures>,
}

impl Reading {
    /// `130,5 MWh og 2.400 m³`
    pub fn registers(&self, unit: EnergyUnit) -> String {
        let energy = self.energy.map(|energy| format!("{energy} {}", unit.symbol()));
        list(energy.into_iter().chain(self.volume.map(|volume| format!("{volume} m³"))), "og")
    }
}

/// A return alone serves the sheets that judge only that; a flow alone serves none.
#[derive(Clone, Copy, Debug)]
pub struct Temperatures {
    pub flow: Option<Number>,
    pub back: Number,
}

/// Where readings came from, and how they are to be understood.
#[derive(Clone, Debug)]
pub struct Origin {
    /// What messages call it.
    pub name: String,
    /// The flag that they came by.
    pub flag: &'static str,
    pub unit: EnergyUnit,
    /// An export may repeat a day, and its weighted temperatures need not be running registers.
    pub is_export: bool,
    /// Why there are no temperatures, although there were meant to be.
    pub temperature_fault: Option<Error>,
    /// The means come from sensors' columns, which may hold the values of the moment instead.
    pub are_means_assumed: bool,
    pub caveats: Caveats,
}

impl Origin {
    /// Of readings that come from no file.
    pub fn plain(name: &str, flag: &'static str, unit: EnergyUnit) -> Self {
        let (name, caveats) = (name.to_owned(), Vec::new());
        Self { name, flag, unit, is_export: false, temperature_fault: None, are_means_assumed: false, caveats }
    }

    pub fn fault(&self, row: &Reading, cause: &str) -> Error {
        self.fault_in(row.row_number, cause)
    }

    pub fn fault_in(&self, row_number: u64, cause: &str) -> Error {
        Error::input(format!("{}, række {row_number}: {cause}", self.name)).about(self.flag)
    }
}

/// An earlier and a later reading, each with its value of one register.
pub type Step<'r, T> = ((&'r Reading, T), (&'r Reading, T));

/// Consecutive readings of one meter that both have `register`, with the two values.
pub fn steps<T: Copy>(rows: &[Reading], register: impl Fn(&Reading) -> Option<T>) -> Vec<Step<'_, T>> {
    let filled: Vec<(&Reading, T)> = rows.iter().filter_map(|row| Some((row, register(row)?))).collect();
    filled.windows(2).filter(|pair| pair[0].0.meter == pair[1].0.meter).map(|pair| (pair[0], pair[1])).collect()
}
