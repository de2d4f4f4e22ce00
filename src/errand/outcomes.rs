//! The results of the errands that divide a heating year at a day: a change of owner, and a forecast.

use std::borrow::Cow;

use crate::request::calculation::Calculation;
use crate::tariff::InstalmentTerms;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::value::unit::EnergyUnit;

pub struct Handover<'t> {
    /// The buyer's first day.
    pub day: Day,
    pub buyers_last_day: Day,
    pub seller: Calculation<'t>,
    /// None until there is a closing reading.
    pub buyer: Option<Calculation<'t>>,
    pub buyer_name: Option<String>,
}

pub struct Forecast<'t> {
    /// The bill for the expected consumption.
    pub calculation: Calculation<'t>,
    /// The days that the known consumption covers.
    pub known: Period,
    /// Their share of a normal year's use, and that of the bill's whole period.
    pub shares: (Number, Number),
    pub unit: EnergyUnit,
    pub used: Number,
    pub expected: Number,
    /// The consumption through each month's last day, and through the last known day.
    pub course: Vec<(Day, Number)>,
    pub paid: Money,
    /// The total less what was paid.
    pub rest: Money,
    /// None where the customer pays no instalments.
    pub terms: Option<Cow<'t, InstalmentTerms>>,
    /// A positive rest, over the instalments that are left.
    pub payments: Vec<(Day, Money)>,
    /// Colder, then milder; none where no days are left.
    pub weather: Option<[OtherWeather; 2]>,
}

/// The year's consumption and total, if the days that are left have more or fewer degree days than normal.
pub struct OtherWeather {
    pub energy: Number,
    pub total: Money,
}

impl OtherWeather {
    pub const PERCENT: Number = Number::whole(10);
}
