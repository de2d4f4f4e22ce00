//! Is my use normal? A whole year's kWh per m², beside the standard dwellings'.

use crate::engine::Detail;
use crate::message::error::{Error, Kind as Failure, Result};
use crate::request::calculation::Calculation;
use crate::request::parameter::{Group, Kind, Parameter};
use crate::tariff::slot;
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

pub const BENCHMARK: Parameter = Parameter::new(
    "forbrugstjek",
    Kind::Switch,
    "Er forbruget normalt?",
    "Begynd med årets kWh pr. m² ved siden af standardboligernes",
)
.under(Group::Result);

/// All in whole kWh per m².
pub struct Benchmark<'t> {
    pub own: Number,
    /// By name.
    pub dwellings: Vec<(&'t str, Number)>,
}

impl<'t> Benchmark<'t> {
    /// Where it is asked for, or the bill is explained.
    pub fn shown_with(calculation: &Calculation<'t>) -> Option<Self> {
        let is_shown = calculation.is_about_use || calculation.case.detail == Detail::Explanation;
        is_shown.then(|| Self::of(calculation)).flatten()
    }

    pub fn of(calculation: &Calculation<'t>) -> Option<Self> {
        let per_m2 = |unit: EnergyUnit, energy: Number, area: Number| {
            area.is_positive().then(|| (energy * unit.size_in(EnergyUnit::Kwh) / area).rounded(0))
        };
        let (unit, energy) = calculation.year_of_energy()?;
        let dwellings = calculation.case.norms.dwellings.iter().filter_map(|dwelling| {
            Some((dwelling.name.as_str(), per_m2(EnergyUnit::Mwh, dwelling.mwh, dwelling.area)?))
        });
        let own = per_m2(unit, energy, calculation.last_part()?.values.get(slot::AREA)?)?;
        Some(Self { own, dwellings: dwellings.collect() })
    }
}

/// Makes it the first thing that the bill says, or names what that takes.
pub fn lead_with(calculation: &mut Calculation<'_>) -> Result<()> {
    calculation.is_about_use = true;
    let (Some(last), None) = (calculation.last_part(), Benchmark::of(calculation)) else { return Ok(()) };
    let lacks = |slot: usize| {
        let input = &last.part.tariff.inputs[slot];
        let kind = if last.values.unasked.contains(slot) { Failure::Unasked } else { Failure::Missing };
        let hint = format!("Oplys {}, så forbruget pr. m² kan regnes ud.", slot::pointers_for(slot, &input.name));
        Error::new(kind, format!("{} mangler.", input.label)).hint(hint).about(&input.name)
    };
    Err(match (last.values.get(slot::AREA).filter(|area| area.is_positive()), last.values.energy()) {
        (None, _) => lacks(slot::AREA),
        (_, None) => lacks(slot::MWH),
        _ => Error::input("Kun et helt års forbrug kan sammenlignes med standardboligernes.")
            .hint("Vælg året med ⟦aar⟧, og oplys hele årets forbrug.")
            .about(BENCHMARK.name),
    })
}
