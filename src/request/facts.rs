//! A set of facts, and the one way to lay one set over another.

use std::sync::Arc;

use super::fact::{Fact, Key, Value};
use super::parameter::{Kind, Parameter};
use super::parameters::{DATE, FROM, METER_CHANGED, NORMAL_YEAR, READINGS, TO, YEAR};
use crate::formula::Slot;
use crate::input::MeterRegister;
use crate::input::readings::Readings;
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::tariff::slot;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::value::unit::EnergyUnit;

/// Each key once, in the order given.
#[derive(Clone, Debug, Default)]
pub struct Facts(Vec<Fact>);

impl Facts {
    pub fn of_house(area: Number, mwh: Number) -> Self {
        Self::default().with_number(slot::AREA, area).with_number(slot::MWH, mwh)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Fact> + Clone {
        self.0.iter()
    }

    /// Those that are no sheet's inputs.
    pub fn parameters(&self) -> impl Iterator<Item = &Fact> {
        self.iter().filter(|fact| matches!(fact.key, Key::Parameter(_)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn get(&self, key: impl Into<Key>) -> Option<&Value> {
        let key = key.into();
        self.iter().find(|fact| fact.key == key).map(|fact| &fact.value)
    }

    pub fn has(&self, key: impl Into<Key>) -> bool {
        self.get(key).is_some()
    }

    pub fn number(&self, key: impl Into<Key>) -> Option<Number> {
        if let Value::Number(number) = self.get(key)? { Some(*number) } else { None }
    }

    fn of_parameter(&self, parameter: &Parameter) -> Option<&Value> {
        self.iter().find(|fact| fact.key.is(parameter)).map(|fact| &fact.value)
    }

    pub fn amount(&self, parameter: &'static Parameter) -> Option<Money> {
        if let Value::Amount(amount) = self.of_parameter(parameter)? { Some(*amount) } else { None }
    }

    pub fn date(&self, parameter: &'static Parameter) -> Option<Day> {
        if let Value::Date(day) = self.of_parameter(parameter)? { Some(*day) } else { None }
    }

    pub fn text(&self, parameter: &'static Parameter) -> Option<&str> {
        if let Value::Text(text) = self.of_parameter(parameter)? { Some(text) } else { None }
    }

    pub fn items(&self, parameter: &'static Parameter) -> &[(String, Number)] {
        if let Some(Value::Items(items)) = self.of_parameter(parameter) { items } else { &[] }
    }

    pub fn is_set(&self, parameter: &'static Parameter) -> bool {
        matches!(self.of_parameter(parameter), Some(Value::Switch(true)))
    }

    pub fn readings(&self) -> Option<&Readings> {
        if let Value::Readings(readings) = self.of_parameter(&READINGS)? { Some(readings) } else { None }
    }

    /// Whether they give the energy, in any unit or form.
    pub fn has_energy(&self) -> bool {
        self.iter().any(|fact| Subject::of(&fact.key) == Subject::Energy)
    }

    /// Adds what a user says. Fees and pairs gather; anything else may be said once.
    pub fn add(&mut self, fact: Fact) -> Result<()> {
        let Some(old) = self.0.iter_mut().find(|old| old.key == fact.key) else {
            self.0.push(fact);
            return Ok(());
        };
        let twice = |what: &str| Error::input(format!("{what} er oplyst to gange.")).about(fact.key.name());
        old.remark = old.remark.take().or(fact.remark);
        match (&mut old.value, fact.value) {
            (Value::Items(items), Value::Items(more)) => more.into_iter().try_for_each(|(id, figure)| {
                match items.iter_mut().find(|(known, _)| *known == id) {
                    None => items.push((id, figure)),
                    Some((_, count)) if matches!(fact.key, Key::Parameter(it) if it.kind == Kind::Fees) => {
                        *count = *count + figure;
                    }
                    Some(_) => return Err(twice(&quoted(&id)).blaming(fact.key.name()).hint("Oplys ét samlet beløb.")),
                }
                Ok(())
            }),
            (Value::Facts(facts), Value::Facts(more)) => {
                let mut all = Self(std::mem::take(facts));
                more.into_iter().try_for_each(|more| all.add(more)).map_err(|error| error.blaming(fact.key.name()))?;
                *facts = all.0;
                Ok(())
            }
            _ => Err(twice(&format!("⟦{}⟧", fact.key.name())).hint("Behold kun den rigtige.")),
        }
    }

    /// In place of any fact with the same key.
    pub fn set(&mut self, fact: Fact) {
        match self.0.iter_mut().find(|old| old.key == fact.key) {
            Some(old) => *old = fact,
            None => self.0.push(fact),
        }
    }

    /// For a key that is known not to be there, as each of a row's columns has its own.
    pub fn push(&mut self, fact: Fact) {
        self.0.push(fact);
    }

    pub fn retain(&mut self, is_kept: impl FnMut(&Fact) -> bool) {
        self.0.retain(is_kept);
    }

    pub fn with(mut self, key: impl Into<Key>, value: Value) -> Self {
        let fact = Fact::new(key, value);
        if matches!(fact.value, Value::Absent) {
            self.retain(|old| old.key != fact.key)
        } else {
            self.set(fact)
        }
        self
    }

    pub fn with_number(self, key: impl Into<Key>, number: Number) -> Self {
        self.with(key, Value::Number(number))
    }

    pub fn with_readings(self, readings: Option<Readings>) -> Self {
        self.with(&READINGS, readings.map_or(Value::Absent, |readings| Value::Readings(Arc::new(readings))))
    }

    pub fn without(self, key: impl Into<Key>) -> Self {
        self.with(key, Value::Absent)
    }

    pub fn keeping(mut self, is_kept: impl FnMut(&Fact) -> bool) -> Self {
        self.retain(is_kept);
        self
    }

    /// What was said of `from` now holds for `to` instead.
    pub fn moving(mut self, from: &'static Parameter, to: &'static Parameter) -> Self {
        self.retain(|fact| !fact.key.is(to));
        self.0.iter_mut().filter(|fact| fact.key.is(from)).for_each(|fact| fact.key = to.into());
        self
    }

    pub fn for_all_utilities(mut self) -> Self {
        self.0.iter_mut().for_each(|fact| fact.is_for_all = true);
        self
    }

    /// For these days, in place of any other period.
    pub fn during(self, period: Period) -> Self {
        self.without(&YEAR).with(&FROM, Value::Date(period.first)).with(&TO, Value::Date(period.last))
    }

    /// These facts, and those beneath that they leave room for: a flag over a customer's row, a row over a list's
    /// flags, before over now.
    pub fn over(mut self, beneath: &Self) -> Self {
        self.fill_from(beneath);
        self
    }

    pub fn fill_from(&mut self, beneath: &Self) {
        let own = self.0.len();
        for fact in beneath.iter() {
            if !self.0[..own].iter().any(|above| displaces(&above.key, &fact.key)) {
                self.0.push(fact.clone());
            }
        }
        if !beneath.is_empty() {
            self.settle_temperatures(own);
        }
        self.retain(|fact| !matches!(fact.value, Value::Absent));
    }

    /// Where the flow is known, a return and a cooling say the same, so the one beneath follows the one above.
    fn settle_temperatures(&mut self, own: usize) {
        let place = |slot| self.0.iter().position(|fact| fact.key == Key::Common(slot));
        let (Some(back), Some(cooling)) = (place(slot::RETURN), place(slot::COOLING)) else { return };
        let Some(flow) = self.number(slot::FLOW).filter(|_| (back < own) != (cooling < own)) else { return };
        match (back < own, self.number(slot::COOLING)) {
            (false, Some(cooling)) if cooling <= flow => {
                self.0[back] = Fact::new(slot::RETURN, Value::Number(flow - cooling))
            }
            _ => self.0[back.max(cooling)].value = Value::Absent,
        }
    }
}

impl FromIterator<Fact> for Facts {
    fn from_iter<I: IntoIterator<Item = Fact>>(facts: I) -> Self {
        let mut all = Self::default();
        facts.into_iter().for_each(|fact| all.set(fact));
        all
    }
}

/// What a fact is one of several ways to say.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Energy,
    Water,
    MeterChange,
    Year,
    Days,
    /// A meter's register of flow or return times volume.
    Weighted(Slot),
    Temperature(Slot),
    Itself,
}

impl Subject {
    fn of(key: &Key) -> Self {
        match key {
            Key::Common(slot::MWH..=slot::GJ) => Self::Energy,
            Key::Common(slot::VOLUME) => Self::Water,
            Key::Common(slot @ slot::FLOW..=slot::COOLING) => Self::Temperature(*slot),
            Key::Common(_) | Key::Own(_) => Self::Itself,
            Key::Parameter(parameter) => match parameter.kind {
                Kind::Year => Self::Year,
                Kind::Date if [&FROM, &TO, &DATE].contains(parameter) => Self::Days,
                Kind::Date if **parameter == METER_CHANGED => Self::MeterChange,
                Kind::Readings => Self::Energy,
                Kind::Number(_) if NORMAL_YEAR.contains(parameter) => Self::Energy,
                Kind::Number(_) => register(key).map_or(Self::Itself, |register| match register.name {
                    "m3" => Self::Water,
                    "e8" => Self::Weighted(slot::FLOW),
                    "e9" => Self::Weighted(slot::RETURN),
                    _ => Self::Energy,
                }),
                _ => Self::Itself,
            },
        }
    }
}

/// The register that the key is an opening or a closing reading of.
pub fn register(key: &Key) -> Option<MeterRegister> {
    if let Key::Parameter(parameter) = key { MeterRegister::read_by(parameter.name) } else { None }
}

/// The unit in which the key gives a normal year's use.
pub fn normal_unit(key: &Key) -> Option<EnergyUnit> {
    let Key::Parameter(parameter) = key else { return None };
    Some(EnergyUnit::ALL[NORMAL_YEAR.iter().position(|normal| normal == *parameter)?])
}

/// Whether the two are ways of saying the same thing, so that the one above leaves no room for the other.
pub fn displaces(above: &Key, beneath: &Key) -> bool {
    let is_other_end = || register(above).zip(register(beneath)).is_some_and(|(own, other)| own.name == other.name);
    above == beneath
        || match (Subject::of(above), Subject::of(beneath)) {
            (Subject::Energy, Subject::Energy) | (Subject::Water, Subject::Water) => !is_other_end(),
            // The meter's other registers mean nothing without its readings of the energy.
            (Subject::Energy, Subject::Water | Subject::Weighted(_)) => {
                register(above).is_none() && register(beneath).is_some()
            }
            (Subject::Energy, Subject::MeterChange) => register(above).is_none(),
            (Subject::Year, Subject::Days) | (Subject::Days, Subject::Year) => true,
            (Subject::Weighted(read), Subject::Temperature(typed)) => typed == read || typed == slot::COOLING,
            _ => false,
        }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::HeatingYear;
    use crate::request::parameters::meter_reading;
    use crate::value::testing::day;

    fn numbers<const N: usize>(facts: [(Key, i64); N]) -> Facts {
        facts.into_iter().map(|(key, number)| Fact::new(key, Value::Number(Number::whole(number)))).collect()
    }

    fn names(facts: &Facts) -> Vec<&str> {
        facts.iter().map(Fact::name).collect()
    }

    #[test]
    fn energy_in_one_form_takes_the_place_of_every_other() {
        let read = numbers([(meter_reading("mwh-primo").into(), 100), (meter_reading("mwh-ultimo").into(), 118)]);
        let house = read.with_number(slot::AREA, Number::whole(130));
        assert_eq!(names(&numbers([(slot::KWH.into(), 18_100)]).over(&house)), ["kwh", "areal"]);
        assert_eq!(names(&numbers([((&NORMAL_YEAR[2]).into(), 65)]).over(&house)), ["normalt-gj", "areal"]);
        let closing = numbers([(meter_reading("mwh-ultimo").into(), 120)]);
        assert_eq!(names(&closing.over(&house)), ["mwh-ultimo", "mwh-primo", "areal"]);
    }

    #[test]
    fn a_year_and_dates_take_each_others_place() {
        let year = Facts::default().with(&YEAR, Value::Year(HeatingYear::Around(day("2026-05-01"))));
        let days = Facts::default().during(Period { first: day("2025-07-01"), last: day("2025-12-31") });
        assert_eq!(names(&year.clone().over(&days)), ["aar"]);
        assert_eq!(names(&days.over(&year)), ["fra", "til"]);
    }

    #[test]
    fn a_cooling_over_a_flow_and_a_return_moves_the_return() {
        let row = numbers([(slot::FLOW.into(), 70), (slot::RETURN.into(), 41)]);
        assert_eq!(numbers([(slot::COOLING.into(), 35)]).over(&row).number(slot::RETURN), Some(Number::whole(35)));
        let flags = numbers([(slot::COOLING.into(), 35)]);
        assert_eq!(names(&row.over(&flags)), ["fremloeb", "retur"]);
    }

    #[test]
    fn what_is_absent_above_is_taken_away() {
        let gone: Facts = [Fact::new(slot::RETURN, Value::Absent)].into_iter().collect();
        assert_eq!(names(&gone.over(&numbers([(slot::AREA.into(), 130), (slot::RETURN.into(), 41)]))), ["areal"]);
    }
}
