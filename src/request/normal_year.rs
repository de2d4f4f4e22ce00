//! A normal year's use in place of a consumption, and how much of it falls in a period.

use super::remarks::{Remarks, regrouped};
use crate::engine::Case;
use crate::input::{Field, Role};
use crate::message::error::{Error, Result};
use crate::request::parameters::NORMAL_YEAR;
use crate::tariff::{Norms, Utility, slot};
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

/// The unit of a field that gives a normal year's use.
pub fn unit_of(field: &Field<'_>) -> Option<EnergyUnit> {
    let position = NORMAL_YEAR.iter().position(|parameter| parameter.name == field.name)?;
    (field.role == Role::Option).then_some(EnergyUnit::ALL[position])
}

/// The normal year's use that the fields give, if they give one.
pub fn given(fields: &[Field<'_>]) -> Option<Number> {
    let (field, unit) = fields.iter().rev().find_map(|field| Some((field, unit_of(field)?)))?;
    field.quantity(unit.symbol()).ok().map(|parsed| parsed.value)
}

/// Gives the case its share of the normal year's use. Among fields that serve many customers,
/// a measured consumption goes first.
pub fn supply(
    fields: &[Field<'_>],
    is_shared: bool,
    utility: &Utility,
    case: &mut Case<'_>,
    remarks: &mut Remarks,
) -> Result<()> {
    let given = || fields.iter().filter_map(|field| Some((field, unit_of(field)?)));
    let Some((field, unit)) = given().next_back() else { return Ok(()) };
    if case.parts.iter().any(|part| part.values.energy().is_some()) {
        if is_shared {
            remarks.push(("oplysning-ikke-brugt", format!("⟦{}⟧ bruges ikke, da forbruget er oplyst.", field.name)));
            return Ok(());
        }
        let cause = format!("⟦{}⟧ står i stedet for et forbrug, men forbruget er også oplyst.", field.name);
        return Err(Error::input(cause).hint("Udelad den ene.").about(field.name));
    }
    if let Some((other, _)) = given().find(|(_, other)| *other != unit) {
        let cause = format!("Forbruget er oplyst flere gange, med ⟦{}⟧ og ⟦{}⟧.", other.name, field.name);
        return Err(Error::input(cause).hint("Brug kun én af dem.").about(field.name));
    }
    let slot = slot::of_energy(unit);
    let yearly = field.value(&utility.usual().inputs[slot])?;
    remarks.extend(yearly.is_regrouped.then(|| regrouped(field, yearly.value)));
    let normal = NormalYear { utility, norms: case.norms };
    let share = normal.share(case.period);
    for part in &mut case.parts {
        part.values.set(slot, rounded(yearly.value * share, unit));
        part.values.unasked = part.values.unasked.without(slot::ENERGY);
    }
    let year = format!("et normalt års {} {}", yearly.value, unit.symbol());
    let text = match share == Number::ONE {
        true => format!("Forbruget er ikke målt, men skønnet til {year}."),
        false => {
            format!("Forbruget er skønnet til {} af {year}, fordelt med {}.", percentage(share), normal.method())
        }
    };
    remarks.push((ESTIMATED, text));
    Ok(())
}
