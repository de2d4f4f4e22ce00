//! What a bill's reader should know before trusting it.

use std::borrow::Cow;

use crate::formula::{Reading, Slot};
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::EnergyUnit;

#[derive(Debug, PartialEq)]
pub struct Caveat<'t> {
    pub code: &'t str,
    pub doubt: Doubt<'t>,
}

#[derive(Debug, PartialEq)]
pub enum Doubt<'t> {
    /// In the words of the sheet, or of whoever read the input.
    Written(Cow<'t, str>),
    ProratedByDays,
    /// The share that is divided by days; the rest follows the degree days.
    EstimatedConsumption {
        steady_share: Number,
    },
    AssumedLookup {
        table: &'t str,
        reading: Reading,
    },
    /// A rule's limits are a year's, and the period is shorter.
    YearlyLimits {
        rule: &'t str,
    },
    /// A sheet without an end date is used beyond its first year.
    MayBeOutdated {
        since: Day,
    },
    NoTemperature {
        rule: &'t str,
        needed: Vec<(Slot, &'t str)>,
    },
    UnlikelyReturn(Number),
    UnlikelyConsumption {
        energy: Number,
        unit: EnergyUnit,
        area: Number,
        is_high: bool,
    },
}
