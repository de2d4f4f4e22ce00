//! What was used in a period, however it was given, so that it can be shared out or carried forward.

use super::restated::Restated;
use crate::input::readings::Metered;
use crate::input::{MeterRegister, Role};
use crate::message::error::{Error, Kind, Result};
use crate::request::calculation::Calculation;
use crate::request::{Remarks, Request, normal_year};
use crate::tariff::{Input, InputKind, Purpose, slot};
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

#[derive(Clone)]
pub struct Consumption<'t> {
    /// Unrounded where it comes from a normal year's use.
    pub energy: Option<(EnergyUnit, Number)>,
    /// The water, and those of the sheets' own inputs that are used up over time.
    others: Vec<(&'t Input, Number)>,
    /// The means that readings gave.
    temperatures: Vec<(&'t Input, Number)>,
}

/// A consumption, and how it was found.
pub struct Measured<'t> {
    pub used: Consumption<'t>,
    pub metered: Option<Box<Metered>>,
    pub remarks: Remarks,
}

impl<'t> Measured<'t> {
    /// Reads the request's consumption without pricing it.
    pub fn of(request: &Request<'_, 't>, purpose: Purpose) -> Result<Self> {
        let (mut calculation, mut remarks) = (Calculation::blank(request.catalog), Remarks::new());
        request.prepare(purpose, &mut calculation, &mut remarks)?;
        let share = request.normal_year()?.share(calculation.case.period);
        let is_estimated = remarks.iter().any(|(code, _)| *code == normal_year::ESTIMATED);
        let normal_energy = normal_year::given(request.fields).filter(|_| is_estimated).map(|yearly| yearly * share);
        let mut used = Consumption { energy: None, others: Vec::new(), temperatures: Vec::new() };
        for part in &calculation.case.parts {
            used.energy = part.values.energy().map(|(unit, energy)| (unit, normal_energy.unwrap_or(energy)));
            for slot in part.values.given().without(slot::ENERGY).iter() {
                let input = &part.part.tariff.inputs[slot];
                let list = match slot {
                    _ if input.is_consumption => &mut used.others,
                    slot::FLOW | slot::RETURN if calculation.metered.is_some() => &mut used.temperatures,
                    _ => continue,
                };
                if list.iter().all(|(known, _)| known.name != input.name) {
                    list.extend(part.values.get(slot).map(|value| (input, value)));
                }
            }
        }
        // What the fields themselves give rise to is said again when they are priced.
        remarks.retain(|(code, _)| *code != "oplysning-ikke-brugt");
        Ok(Self { used, metered: calculation.metered, remarks })
    }
}

impl<'t> Consumption<'t> {
    pub fn required_energy(&self) -> Result<(EnergyUnit, Number)> {
        let missing = || Error::new(Kind::Missing, "Varmeforbruget mangler.").about("mwh");
        self.energy.ok_or_else(missing)
    }

    /// An estimate of so many times as much, at the same temperatures.
    pub fn times(&self, factor: Number) -> Self {
        let scaled = |&(input, value): &(&'t Input, Number)| {
            let is_whole = matches!(input.kind, InputKind::Number { is_whole: true, .. });
            (input, (value * factor).rounded(if is_whole { 0 } else { 3 }))
        };
        Self {
            energy: self.energy.map(|(unit, energy)| (unit, normal_year::rounded(energy * factor, unit))),
            others: self.others.iter().map(scaled).collect(),
            temperatures: self.temperatures.clone(),
        }
    }

    /// As it was given; only what was worked out to endless decimals is rounded.
    pub fn settled(&self) -> Self {
        let is_endless = self.energy.is_some_and(|(_, energy)| energy.exact_decimals().is_none());
        Self { energy: if is_endless { self.times(Number::ONE).energy } else { self.energy }, ..self.clone() }
    }

    /// An estimate of that share, and the rest.
    pub fn split(&self, share: Number) -> (Self, Self) {
        let (mut first, mut rest) = (self.times(share), self.settled());
        let energies = first.energy.iter_mut().zip(&mut rest.energy).map(|(first, rest)| (&mut first.1, &mut rest.1));
        let others = first.others.iter_mut().zip(&mut rest.others).map(|(first, rest)| (&mut first.1, &mut rest.1));
        for (first, rest) in energies.chain(others) {
            *first = first.at_most(*rest);
            *rest = *rest - *first;
        }
        (first, rest)
    }

    /// The request with this consumption in place of the one that it had.
    pub fn put_into<'a>(&self, request: Restated<'a, 't>) -> Restated<'a, 't> {
        let mut request = request.without_readings().keeping(|field| {
            let is_reading = field.role == Role::Option && MeterRegister::read_by(field.name).is_some();
            !is_reading && normal_year::unit_of(field).is_none()
        });
        if let Some((unit, energy)) = self.energy {
            request = request.with_input(unit.name(), energy);
        }
        let inputs = self.others.iter().chain(&self.temperatures);
        inputs.fold(request, |request, (input, value)| request.with_input(&input.name, *value))
    }

    /// Replaces only what the request has as a typed sum, and says whether there was any.
    pub fn replace_typed<'a>(&self, request: Restated<'a, 't>) -> (Restated<'a, 't>, bool) {
        let typed: Vec<_> = self.others.iter().filter(|(input, _)| request.has(&input.name)).collect();
        let replaced = typed.iter().fold(request, |request, (input, value)| request.with_input(&input.name, *value));
        (replaced, !typed.is_empty())
    }
}
