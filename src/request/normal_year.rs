//! A normal year's use in place of a consumption, and how much of it falls in a period.

use super::calculation::Remarks;
use super::facts::{Facts, normal_unit};
use crate::engine::Case;
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::tariff::{Input, Norms, Utility, slot};
use crate::value::given::Given;
use crate::value::number::Number;
use crate::value::period::Period;
use crate::value::unit::EnergyUnit;

pub const ESTIMATED: &str = "forbrug-skoennet";

/// Shares of a normal year's use, under one utility's heating years.
#[derive(Clone, Copy)]
pub struct NormalYear<'t> {
    pub utility: &'t Utility,
    pub norms: &'t Norms,
}

impl NormalYear<'_> {
    /// More than 1 for a period of more than a year.
    pub fn share(self, period: Period) -> Number {
        self.norms.weight(period, |day| self.utility.heating_year_around(day))
    }

    /// The part of that share which follows the degree days.
    pub fn weather_share(self, period: Period) -> Number {
        self.norms.weather_weight(period, |day| self.utility.heating_year_around(day))
    }

    /// Completes »… er fordelt med«.
    pub fn method(self) -> String {
        let steady = self.norms.steady_share * Number::HUNDRED;
        format!("{steady} % efter dage og {} % efter normalårets graddage", Number::HUNDRED - steady)
    }
}

/// A share as people read it: `29,8 %`.
pub fn percentage(share: Number) -> String {
    format!("{} %", (share * Number::HUNDRED).rounded(1))
}

/// An estimate has whole kWh, or three decimals of MWh and GJ.
pub fn rounded(energy: Number, unit: EnergyUnit) -> Number {
    energy.rounded(if unit == EnergyUnit::Kwh { 0 } else { 3 })
}

/// The normal year's use that the facts give, in each unit that they give it in.
pub fn given(facts: &Facts) -> impl Iterator<Item = (&str, EnergyUnit, Number)> {
    facts.parameters().filter_map(|fact| Some((fact.name(), normal_unit(&fact.key)?, facts.number(fact.key.clone())?)))
}

/// Gives the case its share of the normal year's use, and says whether there is one. Among facts that serve many
/// customers, a measured consumption goes first.
pub fn supply(
    facts: &Facts,
    is_shared: bool,
    utility: &Utility,
    case: &mut Case<'_>,
    remarks: &mut Remarks,
) -> Result<bool> {
    let Some((name, unit, yearly)) = given(facts).last() else { return Ok(false) };
    if case.parts.iter().any(|part| part.values.energy().is_some()) {
        if is_shared {
            remarks.push(("oplysning-ikke-brugt", format!("⟦{name}⟧ bruges ikke, da forbruget er oplyst.")));
            return Ok(true);
        }
        let cause = format!("⟦{name}⟧ står i stedet for et forbrug, men forbruget er også oplyst.");
        return Err(Error::input(cause).hint("Udelad den ene.").about(name));
    }
    if let Some((other, ..)) = given(facts).find(|(_, other, _)| *other != unit) {
        let cause = format!("Forbruget er oplyst flere gange, med ⟦{other}⟧ og ⟦{name}⟧.");
        return Err(Error::input(cause).hint("Brug kun én af dem.").about(name));
    }
    let slot = slot::of_energy(unit);
    Field::of_given(name, &Given::Number(yearly), |field| field.value(&Input::common()[slot]))?;
    let normal = NormalYear { utility, norms: case.norms };
    let share = normal.share(case.period);
    for part in &mut case.parts {
        part.values.set(slot, rounded(yearly * share, unit));
        part.values.unasked = part.values.unasked.without(slot::ENERGY);
    }
    let year = format!("et normalt års {yearly} {}", unit.symbol());
    let text = match share == Number::ONE {
        true => format!("Forbruget er ikke målt, men skønnet til {year}."),
        false => {
            format!("Forbruget er skønnet til {} af {year}, fordelt med {}.", percentage(share), normal.method())
        }
    };
    remarks.push((ESTIMATED, text));
    Ok(true)
}
