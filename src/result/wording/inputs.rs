//! The inputs that a result names.

use crate::formula::SlotSet;
use crate::request::calculation::Calculation;
use crate::tariff::{Input, slot};
use crate::value::number::Number;

pub struct UsedInput<'t> {
    pub input: &'t Input,
    pub value: Number,
    pub is_default: bool,
    /// A rule read it.
    pub is_read: bool,
}

/// The inputs that were given, and the defaults that were read.
pub fn used_inputs<'t>(calculation: &Calculation<'t>) -> Vec<UsedInput<'t>> {
    let mut used: Vec<UsedInput<'t>> = Vec::with_capacity(slot::COMMON_NAMES.len());
    for (index, part) in calculation.case.parts.iter().enumerate() {
        let read = calculation.bill.inputs_read.get(index).copied().unwrap_or_default();
        let read: SlotSet = if read.intersects(slot::ENERGY) { read.union(slot::ENERGY) } else { read };
        for slot in read.union(part.values.given()).without(slot::CONTEXT).iter() {
            let (input, given, is_read) = (&part.part.tariff.inputs[slot], part.values.get(slot), read.contains(slot));
            let Some(value) = given.or(input.default) else { continue };
            let is_same = |other: &&mut UsedInput<'_>| {
                other.input.name == input.name && other.input.typed(other.value) == input.typed(value)
            };
            match used.iter_mut().find(is_same) {
                Some(other) => other.is_read |= is_read,
                None => used.push(UsedInput { input, value, is_default: given.is_none(), is_read }),
            }
        }
    }
    used
}
