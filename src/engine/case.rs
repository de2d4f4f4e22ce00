//! What the engine is asked to price.

use super::Metering;
use crate::formula::{Slot, SlotSet};
use crate::money::Money;
use crate::number::Number;
use crate::period::Period;
use crate::tariff::{Errand, Norms, Part};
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
    entries: Vec<(Slot, Number)>,
    given: SlotSet,
    /// Reading one of these stops the calculation, so that the guide can ask for it.
    pub unasked: SlotSet,
}

impl Values {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { entries: Vec::with_capacity(capacity), ..Self::default() }
    }

    pub fn set(&mut self, slot: Slot, value: Number) {
        if self.given.contains(slot) {
            self.entries.retain(|(other, _)| *other != slot);
        }
        self.entries.push((slot, value));
        self.given.insert(slot);
    }

    #[inline]
    pub fn get(&self, slot: Slot) -> Option<Number> {
        self.entries.iter().find(|(other, _)| *other == slot).map(|(_, value)| *value)
    }

    pub fn given(&self) -> SlotSet {
        self.given
    }

    /// The energy, in the unit that it was given in.
    #[inline]
    pub fn energy(&self) -> Option<(EnergyUnit, Number)> {
        self.entries.iter().find_map(|(slot, value)| Some((crate::tariff::slot::energy_unit(*slot)?, *value)))
    }
}
