//! What the engine is asked to price.

use std::ops::Range;

use super::days::Days;
use super::metering::Metering;
use crate::formula::{Slot, SlotSet};
use crate::message::error::Result;
use crate::tariff::{Basis, Norms, Part, Purpose, Utility, slot};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::value::unit::EnergyUnit;

#[derive(Clone, Debug)]
pub struct Case<'t> {
    pub purpose: Purpose,
    pub period: Period,
    /// The day whose prices hold for the whole period; `None` for each day's own.
    pub prices_on: Option<Day>,
    /// Empty only for interest at a rate given by hand.
    pub parts: Vec<CasePart<'t>>,
    /// Each id once, with its count.
    pub fees: Vec<(String, Number)>,
    pub agreed: Vec<(String, Money)>,
    pub is_moving: bool,
    /// The consumption is not measured, but a share of a normal year's.
    pub is_by_normal_year: bool,
    pub metering: Option<Box<Metering>>,
    pub norms: &'t Norms,
    pub detail: Detail,
    pub what_if: WhatIf,
}

impl<'t> Case<'t> {
    /// To be filled in.
    pub fn blank(norms: &'t Norms) -> Self {
        Self {
            purpose: Purpose::Bill,
            period: Period::single(Day::ALWAYS),
            prices_on: None,
            parts: Vec::new(),
            fees: Vec::new(),
            agreed: Vec::new(),
            is_moving: false,
            is_by_normal_year: false,
            metering: None,
            norms,
            detail: Detail::Amounts,
            what_if: WhatIf::default(),
        }
    }

    /// Sets the parts, each with no values yet.
    pub fn divide(&mut self, utility: &'t Utility, period: Period) -> Result<()> {
        self.parts = Vec::with_capacity(1);
        utility.visit_parts(period, self.prices_on, |part| {
            let mut values = Values::default();
            values.reset(part.tariff.inputs.len());
            self.parts.push(CasePart { part, values });
        })
    }

    /// The parts that share a heating year with this one.
    pub fn year_of(&self, index: usize) -> Range<usize> {
        if self.parts.len() == 1 {
            return 0..1;
        }
        let is_other = |other: &CasePart<'_>| other.part.heating_year != self.parts[index].part.heating_year;
        let start = self.parts[..index].iter().rposition(is_other).map_or(0, |before| before + 1);
        start..self.parts[index + 1..].iter().position(is_other).map_or(self.parts.len(), |after| index + 1 + after)
    }

    pub fn agreed_amount(&self, id: &str) -> Option<Money> {
        self.agreed.iter().find(|(agreed, _)| agreed == id).map(|(_, amount)| *amount)
    }

    /// How many normal years' use the days hold.
    fn weight(&self, days: Period) -> Number {
        let year_around = |day: Day| {
            let begun = self.parts.iter().rfind(|part| part.part.period.first <= day).or(self.parts.first());
            Period::year_around(day, begun.map_or(1, |part| part.part.tariff.first_month))
        };
        self.norms.weight(days, year_around)
    }

    /// The share of the consumption on the days of `whole` that falls on those of `part`, and whether it is estimated.
    pub fn consumption_share(&self, basis: Basis, part: Days, whole: Days) -> (Number, bool) {
        let register = self
            .metering
            .as_ref()
            .map(|metering| metering.volume.as_ref().filter(|_| basis == Basis::Volume).unwrap_or(&metering.energy));
        // What is measured over several heating years is no part of any one of them.
        let is_own_whole = !self.is_by_normal_year && self.year_of(0).len() < self.parts.len();
        let mut is_estimated = false;
        let mut used_in = |piece: Period| {
            let (used, is_estimate) = match register {
                Some(register) => register.used_in(piece, |days| self.weight(days)),
                None if is_own_whole => (self.norms.weight(piece, |_| self.period), piece != self.period),
                None => (self.weight(piece), piece != self.period),
            };
            is_estimated |= is_estimate;
            used
        };
        let share = match [part, whole].map(|days| days.pieces().into_iter().map(&mut used_in).sum::<Number>()) {
            [_, whole_used] if whole_used.is_zero() => part.share_of(whole),
            [part_used, whole_used] => part_used / whole_used,
        };
        (share, is_estimated)
    }
}

#[derive(Clone, Debug)]
pub struct CasePart<'t> {
    pub part: Part<'t>,
    pub values: Values,
}

/// How much is recorded. The amounts are the same at every level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    Amounts,
    Lines,
    Explanation,
}

/// Other temperatures than the customer's, to see what they would mean.
#[derive(Clone, Copy, Debug, Default)]
pub struct WhatIf {
    /// The return is this much lower, and the cooling this much greater.
    pub cooler_by: Option<Number>,
    pub flow: Option<Number>,
}

/// The inputs given for one sheet, for the whole period.
#[derive(Clone, Debug, Default)]
pub struct Values {
    /// By slot. Only those that are given mean anything.
    numbers: Vec<Number>,
    given: SlotSet,
    energy_unit: Option<EnergyUnit>,
    /// Reading one of these stops the calculation, so that the guide can ask for it.
    pub unasked: SlotSet,
}

impl Values {
    /// Forgets all values, and makes room for a sheet with this many inputs.
    pub fn reset(&mut self, inputs: usize) {
        if self.numbers.len() < inputs {
            self.numbers.resize(inputs, Number::ZERO);
        }
        (self.given, self.unasked, self.energy_unit) = Default::default();
    }

    pub fn set(&mut self, slot: Slot, value: Number) {
        self.numbers[slot] = value;
        self.given.insert(slot);
        self.energy_unit = slot::energy_unit(slot).or(self.energy_unit);
    }

    pub fn get(&self, slot: Slot) -> Option<Number> {
        self.stored(slot).copied()
    }

    pub fn stored(&self, slot: Slot) -> Option<&Number> {
        self.numbers.get(slot).filter(|_| self.given.contains(slot))
    }

    pub fn given(&self) -> SlotSet {
        self.given
    }

    pub fn energy_unit(&self) -> Option<EnergyUnit> {
        self.energy_unit
    }

    /// The energy, in the unit that it was given in.
    pub fn energy(&self) -> Option<(EnergyUnit, Number)> {
        self.stored_energy().map(|(unit, energy)| (unit, *energy))
    }

    pub fn stored_energy(&self) -> Option<(EnergyUnit, &Number)> {
        self.energy_unit.map(|unit| (unit, &self.numbers[slot::of_energy(unit)]))
    }
}
