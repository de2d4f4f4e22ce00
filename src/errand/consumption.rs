//! What was used in a period, however it was given, so that it can be shared out or carried forward.

use crate::input::readings::Metered;
use crate::message::error::{Error, Kind, Result};
use crate::request::calculation::Calculation;
use crate::request::fact::{Fact, Key, Value};
use crate::request::facts::Facts;
use crate::request::{Remarks, Request, normal_year};
use crate::tariff::{Input, InputKind, Purpose, slot};
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

#[derive(Clone)]
pub struct Consumption<'t> {
    /// Unrounded where it comes from a normal year's use.
    pub energy: Option<(EnergyUnit, Number)>,
    /// The water, and those of the sheets' own inputs that are used up over time.
    others: Vec<Figure<'t>>,
    /// The means that readings gave.
    temperatures: Vec<Figure<'t>>,
}

#[derive(Clone)]
struct Figure<'t> {
    key: Key,
    input: &'t Input,
    value: Number,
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
        let (mut calculation, mut remarks) = (Calculation::blank(request.catalog), request.remarks());
        request.prepare(purpose, &mut calculation, &mut remarks)?;
        let share = request.normal_year()?.share(calculation.case.period);
        let is_estimated = remarks.iter().any(|(code, _)| *code == normal_year::ESTIMATED);
        let normal_energy =
            normal_year::given(request.facts).last().filter(|_| is_estimated).map(|(.., yearly)| yearly * share);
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
                if list.iter().all(|known| known.input.name != input.name) {
                    let key = Key::of_input(part.part.tariff, slot);
                    list.extend(part.values.get(slot).map(|value| Figure { key, input, value }));
                }
            }
        }
        // What the facts themselves give rise to is said again when they are priced.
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
        let scaled = |figure: &Figure<'t>| {
            let is_whole = matches!(figure.input.kind, InputKind::Number { is_whole: true, .. });
            Figure { value: (figure.value * factor).rounded(if is_whole { 0 } else { 3 }), ..figure.clone() }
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
        let others =
            first.others.iter_mut().zip(&mut rest.others).map(|(first, rest)| (&mut first.value, &mut rest.value));
        for (first, rest) in energies.chain(others) {
            *first = first.at_most(*rest);
            *rest = *rest - *first;
        }
        (first, rest)
    }

    /// The facts with this consumption in place of the one that they had.
    pub fn over(&self, facts: &Facts) -> Facts {
        let energy = self.energy.map(|(unit, energy)| Fact::new(slot::of_energy(unit), Value::Number(energy)));
        Facts::from_iter(energy.into_iter().chain(self.others.iter().chain(&self.temperatures).map(Figure::fact)))
            .over(facts)
    }

    /// Replaces only what the facts have as a typed sum, and says whether there was any.
    pub fn over_typed(&self, facts: &Facts) -> (Facts, bool) {
        let typed: Facts = self.others.iter().filter(|it| facts.has(it.key.clone())).map(Figure::fact).collect();
        let is_any = !typed.is_empty();
        (typed.over(facts), is_any)
    }
}

impl Figure<'_> {
    fn fact(&self) -> Fact {
        Fact::new(self.key.clone(), Value::Number(self.value))
    }
}
