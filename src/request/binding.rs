//! Gives each sheet in the period the values of its inputs, and refuses those that contradict each other.

use super::meter_ends;
use super::remarks::{Remarks, regrouped};
use crate::engine::{CasePart, Detail, Values};
use crate::formula::{Slot, SlotSet};
use crate::input::readings::Metered;
use crate::input::{Field, Role};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, list};
use crate::tariff::{Input, InputKind, Purpose, Tariff, Utility, slot};
use crate::value::number::Number;

/// Rounded means may differ by this much without contradicting each other.
const COOLING_TOLERANCE: Number = Number::ONE;

/// The part of a request that the sheets' inputs are taken from.
pub struct Answers<'a> {
    pub purpose: Purpose,
    pub fields: &'a [Field<'a>],
    pub detail: Detail,
    pub is_shared: bool,
    pub asked: Option<&'a [&'a str]>,
}

pub fn bind(
    answers: &Answers<'_>,
    utility: &Utility,
    parts: &mut [CasePart<'_>],
    metered: Option<&Metered>,
    remarks: &mut Remarks,
) -> Result<()> {
    let mut unused: Vec<&Field<'_>> = Vec::new();
    for (index, CasePart { part, values }) in parts.iter_mut().enumerate() {
        for field in answers.fields {
            let slot = match field.role {
                Role::Common(slot) => Some(slot),
                Role::Own => part.tariff.own_slot(field.name),
                Role::Option if meter_ends::is_own_input(field, utility) => part.tariff.own_slot(field.name),
                Role::Option => continue,
            };
            let is_taken = match slot {
                Some(slot) => bind_field(answers, part.tariff, slot, field, values, remarks)?,
                None => false,
            };
            match (is_taken, index) {
                (false, 0) => unused.push(field),
                (true, 1..) => unused.retain(|other| other.name != field.name),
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
    unused.into_iter().try_for_each(|field| report_unused(answers, utility, field, remarks))
}

/// Whether the sheet took the value.
fn bind_field(
    answers: &Answers<'_>,
    tariff: &Tariff,
    slot: Slot,
    field: &Field<'_>,
    values: &mut Values,
    remarks: &mut Remarks,
) -> Result<bool> {
    let input = &tariff.inputs[slot];
    let belongs = slot < slot::OWN || tariff.inputs_for(answers.purpose).contains(slot);
    if !belongs && answers.is_shared {
        return Ok(false);
    }
    if belongs && let Some(value) = field.plain_value(input) {
        values.set(slot, value);
        return Ok(true);
    }
    bind_unusual(input, belongs.then_some(slot), field, values, remarks)
}

/// Without a slot the value is only checked.
#[cold]
fn bind_unusual(
    input: &Input,
    slot: Option<Slot>,
    field: &Field<'_>,
    values: &mut Values,
    remarks: &mut Remarks,
) -> Result<bool> {
    match (field.value(input), slot) {
        (Ok(parsed), Some(slot)) => {
            if parsed.is_regrouped {
                remarks.push(regrouped(field, parsed.value));
            }
            values.set(slot, parsed.value);
            Ok(true)
        }
        (Ok(_), None) => Ok(false),
        (Err(_), _) if field.is_for_all && matches!(input.kind, InputKind::Choice { .. }) => Ok(false),
        (Err(error), _) => Err(error),
    }
}

#[cold]
fn report_unused(answers: &Answers<'_>, utility: &Utility, field: &Field<'_>, remarks: &mut Remarks) -> Result<()> {
    let is_own = utility.sheets().any(|sheet| sheet.slot(field.name).is_some());
    if !is_own && !answers.is_shared {
        let names = utility.usual().inputs.iter().map(|input| format!("⟦{}⟧", input.name));
        return Err(Error::input(format!(
            "{} har ingen oplysning, der hedder ⟦{}⟧.",
            utility.usual().name,
            field.name
        ))
        .hints(did_you_mean(&format!("⟦{}⟧", field.name), names))
        .about(field.name));
    }
    if !field.says_nothing() {
        let text = match answers.detail {
            Detail::Amounts => String::new(),
            _ => format!("⟦{}⟧ bruges ikke i denne beregning.", field.name),
        };
        remarks.push(("oplysning-ikke-brugt", text));
    }
    Ok(())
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
