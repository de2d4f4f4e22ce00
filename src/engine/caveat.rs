//! What a bill's reader should know before trusting it.

use std::borrow::Cow;

use crate::formula::{Reading, Slot};
use crate::tariff::Purpose;
use crate::value::number::Number;
use crate::value::period::{Day, Period};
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
    SecondHand {
        page: Option<&'t str>,
        doubt: Option<&'t str>,
    },
    /// What the sheet's source is known to lack.
    Gaps(&'t [String]),
    /// A line, or all that a purpose needs, comes from the older sheet of this title.
    Borrowed {
        what: Borrowed<'t>,
        from: &'t str,
    },
    /// A line was to come from an older sheet, and there is none.
    NothingToBorrow {
        id: &'t str,
    },
    /// No date was given, and there are newer prices than the usual sheet's.
    NewerSheet {
        since: Day,
    },
    /// A statement for days that are yet to come. `ended` is the last heating year that is over, if a year is meant.
    NotEnded {
        last: Day,
        ended: Option<Period>,
    },
    /// The whole period has one day's prices, although they do not hold for all of it.
    PricesOfOneDay(Day),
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Borrowed<'t> {
    Line(&'t str),
    All(Purpose),
}
