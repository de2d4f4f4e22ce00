//! What the engine is asked to price.

use super::Metering;
use crate::error::Result;
use crate::formula::{Slot, SlotSet};
use crate::money::Money;
use crate::number::Number;
use crate::period::{Day, Period};
use crate::tariff::{Errand, Norms, Part, Utility, slot};
use crate::unit::EnergyUnit;

#[derive(Clone, Debug)]
pub struct Case<'t> {
    pub errand: Errand,
    pub period: Period,
    /// Empty only for interest at a rate given by hand.
    pub parts: Vec<CasePart<'t>>,
    /// Each id once, with its count.
    pub fees: Vec<(String, Number)>,
    pub agreed: Vec<(String, Money)>,
    pub is_moving: bool,
    pub metering: Option<Box<Metering>>,
    pub norms: &'t Norms,
    pub detail: Detail,
    pub what_if: WhatIf,
}

impl<'t> Case<'t> {
    /// To be filled in; its buffers can then be used again for the next customer.
    pub fn blank(norms: &'t Norms) -> Self {
        Self {
            errand: Errand::Bill,
            period: Period::single(Day::ALWAYS),
            parts: Vec::new(),
            fees: Vec::new(),
            agreed: Vec::new(),
            is_moving: false,
            metering: None,
            norms,
            detail: Detail::Amounts,
            what_if: WhatIf::default(),
        }
    }

    /// Sets the parts, each with no values yet.
    #[inline]
    pub fn divide(&mut self, utility: &'t Utility, period: Period) -> Result<()> {
        let mut count = 0;
        utility.visit_parts(period, |part| {
            match self.parts.get_mut(count) {
                Some(old) => old.part = part,
                None => self.parts.push(CasePart { part, values: Values::default() }),
            }
            self.parts[count].values.reset(part.tariff.inputs.len());
            count += 1;
        })?;
        self.parts.truncate(count);
        Ok(())
    }
}

#[derive(Clone, Debug)]
pub struct CasePart<'t> {
    pub part: Part<'t>,
    pub values: Values,
}

/// How much is put into words. The amounts are the same at every level.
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
    #[inline]
    pub fn reset(&mut self, inputs: usize) {
        if self.numbers.len() < inputs {
            self.numbers.resize(inputs, Number::ZERO);
        }
        (self.given, self.unasked, self.energy_unit) = Default::default();
    }

    #[inline(always)]
    pub fn set(&mut self, slot: Slot, value: Number) {
        self.numbers[slot] = value;
        self.given.insert(slot);
        self.energy_unit = slot::energy_unit(slot).or(self.energy_unit);
    }

    #[inline(always)]
    pub fn get(&self, slot: Slot) -> Option<Number> {
        self.stored(slot).copied()
    }

    #[inline(always)]
    pub fn stored(&self, slot: Slot) -> Option<&Number> {
        self.numbers.get(slot).filter(|_| self.given.contains(slot))
    }

    pub fn given(&self) -> SlotSet {
        self.given
    }

    /// The energy, in the unit that it was given in.
    #[inline]
    pub fn energy(&self) -> Option<(EnergyUnit, Number)> {
        self.stored_energy().map(|(unit, energy)| (unit, *energy))
    }

    #[inline]
    pub fn stored_energy(&self) -> Option<(EnergyUnit, &Number)> {
        self.energy_unit.map(|unit| (unit, &self.numbers[slot::of_energy(unit)]))
    }
}
