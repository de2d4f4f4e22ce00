//! How a line came about, as data. `report/` puts it into words.

use super::days::Days;
use crate::formula::{Formula, Trace};
use crate::tariff::{InterestTerms, Motivation, Rule, Side, Step as Row, Tariff};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Period;
use crate::value::unit::EnergyUnit;

#[derive(Debug)]
pub struct Record<'t> {
    pub origin: Origin<'t>,
    /// The line's days, where they are not those of its part of the period.
    pub dates: Option<Days>,
    /// Empty unless an explanation is wanted.
    pub steps: Vec<Step<'t>>,
}

/// Which part of its rule a line comes from.
#[derive(Clone, Copy, Debug)]
pub enum Origin<'t> {
    Flat,
    /// The sheet's own price, where that in the customer's unit has no exact decimals.
    Converted(Number),
    Tier {
        rows: &'t [Row],
        index: usize,
        is_all: bool,
    },
    Bracket {
        rows: &'t [Row],
        index: usize,
        unit: &'t str,
    },
    Percent,
    Motivation {
        measured: Number,
        breach: Option<Breach<'t>>,
    },
    Limit(Bound),
    Agreed,
    Interest,
}

/// A temperature beyond one of a motivation rule's limits.
#[derive(Clone, Copy, Debug)]
pub struct Breach<'t> {
    pub side: &'t Side,
    pub limit: Number,
    pub counted_from: Number,
    pub distance: Number,
    /// The degrees that are paid for, after rounding and capping.
    pub degrees: Number,
    /// Percent, or kroner per unit, for all the degrees together.
    pub rate: Number,
}

/// A least or most amount that was passed.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub amount: Money,
    pub is_least: bool,
    /// What it came to without the limit.
    pub sum: Money,
}

/// What a formula gives.
#[derive(Clone, Copy, Debug)]
pub enum Worked<'t> {
    Quantity,
    Price,
    Percent,
    BracketKey,
    Temperature,
    Limit(&'t Side),
}

#[derive(Clone, Debug)]
pub enum Step<'t> {
    /// The rule's condition held.
    Applies(Trace<'t>),
    Formula(Worked<'t>, &'t Formula, Trace<'t>),
    VatRemoved {
        gross: Number,
        net: Number,
    },
    Tier {
        rows: &'t [Row],
        index: usize,
        slice: Number,
        of: Number,
    },
    Bracket {
        rows: &'t [Row],
        index: usize,
        key: Number,
        unit: &'t str,
    },
    /// The rules whose lines a percentage is taken of.
    Base(Vec<&'t Rule>),
    CoolingFromTemperatures {
        flow: Number,
        back: Number,
        cooling: Number,
    },
    CoolingFromVolume {
        mwh: Number,
        factor: Number,
        volume: Number,
        cooling: Number,
    },
    /// The side's condition did not hold.
    Waived(&'t Side, Trace<'t>),
    Measured {
        motivation: &'t Motivation,
        measured: Number,
        limits: [Option<Number>; 2],
    },
    Neutral,
    /// With the degrees under each rate, and the rate.
    Breached(Breach<'t>, Vec<(Number, Number)>),
    Capped {
        percent: Number,
    },
    Bounded(Bound),
    UnitConverted {
        priced: EnergyUnit,
        given: EnergyUnit,
    },
    ConsumptionShare {
        share: Number,
        is_estimated: bool,
    },
    /// Why the sheet has no price for a line whose amount is agreed.
    Agreed(OpenReason<'t>),
    /// The line's own share and multiplication.
    Product,
    /// With the series' label and sources; `None` where the rate was given by hand.
    InterestRate {
        percent: Number,
        source: Option<(&'t InterestTerms, String, Vec<String>)>,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum OpenReason<'t> {
    /// In the sheet's words.
    Unpriced(&'t str),
    /// The text of the open line that it reads.
    DependsOn(&'t str),
}

/// Why a rule put nothing on the bill.
#[derive(Debug)]
pub enum Omission<'t> {
    ConditionFails(Trace<'t>),
    OutsideWindow(Period),
    NoTemperature,
    NoQuantity { formula: Option<Trace<'t>>, is_given: bool },
    NoPrice,
    UnderHalfAnOere,
    WithinLimits(Money),
}

#[derive(Debug)]
pub struct Skipped<'t> {
    pub tariff: &'t Tariff,
    pub rule: &'t Rule,
    pub omission: Omission<'t>,
}
