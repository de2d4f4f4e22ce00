//! Gives each sheet in the period the values of its inputs, and refuses those that contradict each other.

use super::calculation::Remarks;
use super::fact::{Fact, Key, Value};
use super::facts::Facts;
use super::names::regrouped;
use crate::engine::{CasePart, Values};
use crate::formula::{Slot, SlotSet};
use crate::input::readings::Metered;
use crate::message::error::{Error, Result};
use crate::message::text::list;
use crate::tariff::{InputKind, Purpose, Tariff, slot};
use crate::value::number::Number;

pub const REGROUPED: &str = "tal-laest-som";
/// Rounded means may differ by this much without contradicting each other.
const COOLING_TOLERANCE: Number = Number::ONE;

/// The part of a request that the sheets' inputs are taken from.
pub struct Answers<'a> {
    pub purpose: Purpose,
    pub facts: &'a Facts,
    pub is_shared: bool,
    pub asked: Option<&'a [&'a str]>,
}

pub fn bind(
    answers: &Answers<'_>,
    parts: &mut [CasePart<'_>],
    metered: Option<&Metered>,
    remarks: &mut Remarks,
) -> Result<()> {
    let mut unused: Vec<&Fact> = Vec::new();
    for (index, CasePart { part, values }) in parts.iter_mut().enumerate() {
        for fact in answers.facts.iter().filter(|fact| !matches!(fact.key, Key::Parameter(_))) {
            let is_taken = match fact.key.slot(part.tariff) {
                Some(slot) => bind_fact(answers, part.tariff, slot, fact, values, remarks)?,
                None => false,
            };
            match (is_taken, index) {
                (false, 0) => unused.push(fact),
                (true, 1..) => unused.retain(|other| other.key != fact.key),
                _ => {}
            }
        }
        if let Some(metered) = metered {
            let needs_temperatures = part.tariff.inputs_for(answers.purpose).intersects(slot::TEMPERATURES);
            if let Some(fault) = metered
                .temperature_fault
                .as_ref()
                .filter(|_| needs_temperatures && !values.given().intersects(slot::TEMPERATURES))
            {
                return Err(fault
                    .clone()
                    .hint("Ret aflæsningerne, eller oplys temperaturerne med ⟦fremloeb⟧ og ⟦retur⟧."));
            }
            add_metered(part.tariff, metered, values)?;
        }
        check_consistency(part.tariff, values, remarks)?;
        if let Some(asked) = answers.asked {
            let answered: SlotSet = asked.iter().filter_map(|name| part.tariff.slot(name)).collect();
            let answered = if answered.intersects(slot::ENERGY) { answered.union(slot::ENERGY) } else { answered };
            values.unasked = part.tariff.inputs_for(answers.purpose).without(answered);
        }
    }
    let said = unused.into_iter().filter(|fact| !fact.says_nothing());
    remarks
        .extend(said.map(|fact| ("oplysning-ikke-brugt", format!("⟦{}⟧ bruges ikke i denne beregning.", fact.name()))));
    Ok(())
}

/// Whether the sheet took the value. One that is for another purpose is only checked.
fn bind_fact(
    answers: &Answers<'_>,
    tariff: &Tariff,
    slot: Slot,
    fact: &Fact,
    values: &mut Values,
    remarks: &mut Remarks,
) -> Result<bool> {
    let input = &tariff.inputs[slot];
    let belongs = slot < slot::OWN || tariff.inputs_for(answers.purpose).contains(slot);
    if !belongs && answers.is_shared {
        return Ok(false);
    }
    match fact.for_input(input) {
        Ok(parsed) if belongs => {
            if let (true, Value::Written(text, _)) = (parsed.is_regrouped, &fact.value) {
                remarks.push((REGROUPED, regrouped(fact.name(), text, parsed.value)));
            }
            values.set(slot, parsed.value);
            Ok(true)
        }
        Ok(_) => Ok(false),
        Err(_) if fact.is_for_all && matches!(input.kind, InputKind::Choice { .. }) => Ok(false),
        Err(error) => Err(error),
    }
}

#[cold]
fn add_metered(tariff: &Tariff, metered: &Metered, values: &mut Values) -> Result<()> {
    let mut supplied = vec![(slot::of_energy(metered.unit), slot::ENERGY, metered.energy)];
    supplied.extend(metered.volume.map(|volume| (slot::VOLUME, SlotSet::of(&[slot::VOLUME]), volume)));
    match metered.temperatures {
        Some((Some(flow), back)) => {
            supplied.extend([(slot::FLOW, slot::TEMPERATURES, flow), (slot::RETURN, slot::TEMPERATURES, back)]);
        }
        // Temperatures that are typed go before a file that has only half of them.
        Some((None, back)) if !values.given().contains(slot::RETURN) => {
            supplied.push((slot::RETURN, SlotSet::default(), back));
        }
        _ => {}
    }
    let typed = values.given();
    for (slot, rivals, value) in supplied {
        if let Some(rival) = rivals.iter().find(|&rival| typed.contains(rival)) {
            let name = &tariff.inputs[rival].name;
            return Err(Error::input(format!("⟦{name}⟧ er oplyst, men følger også af ⟦{}⟧.", metered.given_as))
                .hint("Udelad den ene.")
                .about(name));
        }
        values.set(slot, value);
    }
    Ok(())
}

fn check_consistency(tariff: &Tariff, values: &Values, remarks: &mut Remarks) -> Result<()> {
    if values.given().count_of(slot::ENERGY) > 1 {
        return Err(several_energies(tariff, values.given()));
    }
    let Some(&flow) = values.stored(slot::FLOW) else { return Ok(()) };
    let (back, cooling) = (values.stored(slot::RETURN), values.stored(slot::COOLING));
    if let Some(back) = back.filter(|&&back| back > flow) {
        return Err(above_flow("retur", *back, flow));
    }
    if let Some(cooling) = cooling.filter(|&&cooling| cooling > flow) {
        return Err(above_flow("afkoeling", *cooling, flow));
    }
    if let Some((&back, &cooling)) =
        back.zip(cooling).filter(|&(&back, &cooling)| (flow - back - cooling).abs() > COOLING_TOLERANCE)
    {
        let text = format!("Afkølingen er oplyst til {cooling} °C, men fremløb minus retur er {} °C.", flow - back);
        remarks.push(("afkoeling-afviger", text));
    }
    Ok(())
}

#[cold]
fn several_energies(tariff: &Tariff, given: SlotSet) -> Error {
    let energies = slot::ENERGY.iter().filter(|&slot| given.contains(slot));
    let names: Vec<&String> = energies.map(|slot| &tariff.inputs[slot].name).collect();
    let flags = list(names.iter().map(|name| format!("⟦{name}⟧")), "og");
    Error::input(format!("Forbruget er oplyst flere gange, med {flags}.")).hint("Brug kun én af dem.").about(names[1])
}

#[cold]
fn above_flow(name: &str, value: Number, flow: Number) -> Error {
    let cause = format!("⟦{name}⟧ ({value} °C) er højere end ⟦fremloeb⟧ ({flow} °C).");
    Error::input(cause).hint("Er tallene byttet om?").about(name)
}
