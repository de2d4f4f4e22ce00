//! A task's form as the guide's questions, of which the period and the consumption each stand for several fields.

use super::answers::{Answer, CONSUMPTION, PERIOD};
use crate::desk::form::{Entry, Task};
use crate::errand::Reach;
use crate::message::text::distinct;
use crate::request::parameter::{Group, Kind, Parameter};
use crate::request::parameters::{DATE, FROM, METER_CHANGE, PRICES_ON, TO, YEAR};
use crate::tariff::{Tariff, Utility, slot};
use crate::value::unit::EnergyUnit;

pub struct Keys<'t> {
    /// The questions for every customer, in order.
    pub common: Vec<&'t str>,
    pub rare: Vec<&'t str>,
}

impl Task {
    /// The parameter, unless this question has no place for it.
    pub(super) fn parameter(self, name: &str) -> Option<&'static Parameter> {
        self.errand.parameter(name).filter(|parameter| self.need(parameter).is_some())
    }

    /// The question that supplies a field.
    pub(super) fn key_of(self, field: &str) -> &str {
        let is_period = [YEAR, FROM, TO, DATE, PRICES_ON].iter().any(|parameter| parameter.name == field);
        let parameter = self.errand.parameter(field);
        match field {
            _ if is_period && !parameter.is_some_and(|parameter| self.requires(parameter)) => PERIOD,
            "kwh" | "gj" => CONSUMPTION,
            _ if parameter.is_some_and(|parameter| energy_unit(parameter).is_some()) => CONSUMPTION,
            name => name,
        }
    }

    /// Whether the errand has a use for the answer.
    pub(super) fn takes(self, answer: &Answer, utility: &Utility) -> bool {
        let is_read = |sheet: &Tariff, name: &str| {
            let read = sheet.inputs_for(self.errand.purpose);
            sheet
                .slot(name)
                .is_some_and(|slot| read.contains(slot) || slot < slot::OWN && self.errand.purpose.is_yearly())
        };
        answer.flags.iter().all(|(name, _)| {
            self.key_of(name) == answer.key
                && (self.parameter(name).is_some() || utility.sheets().any(|sheet| is_read(sheet, name)))
        })
    }

    pub(super) fn keys(self, sheet: &Tariff) -> Keys<'_> {
        let mut form = self.form(sheet);
        // The days decide which sheet the other questions come from, and a standard dwelling spares them all.
        let goes_first = |entry: &Entry<'_>| match entry {
            Entry::Parameter(parameter) => parameter.group == Group::Period || self.errand.reach == Reach::All,
            _ => false,
        };
        form.common.sort_by_key(|entry| !goes_first(entry));
        // A sheet's own input is asked for when the bill turns out to need it; most do without.
        let is_own =
            |entry: &mut Entry<'_>| matches!(entry, Entry::Input(input) if sheet.own_slot(&input.name).is_some());
        form.rare.splice(..0, form.common.extract_if(.., is_own));
        form.rare.retain(|entry| !matches!(entry, Entry::Parameter(parameter) if is_for_paper(parameter)));
        let period = self.is_yearly_statement().then_some(PERIOD);
        let common = distinct(period.into_iter().chain(form.common.iter().map(|entry| self.key_of_entry(entry))));
        let rare = form.rare.iter().map(|entry| self.key_of_entry(entry)).filter(|key| !common.contains(key));
        Keys { rare: distinct(rare), common }
    }

    fn key_of_entry<'t>(self, entry: &Entry<'t>) -> &'t str {
        match *entry {
            Entry::Energy => CONSUMPTION,
            Entry::Input(input) => &input.name,
            Entry::Parameter(parameter) => self.key_of(parameter.name),
        }
    }
}

/// Whether only a document shows it.
pub fn is_for_paper(parameter: &Parameter) -> bool {
    parameter.group == Group::Result && parameter.kind == Kind::Text
}

/// The unit of a parameter that stands in for the consumption, as `mwh-primo` does.
pub fn energy_unit(parameter: &Parameter) -> Option<EnergyUnit> {
    let unit = EnergyUnit::ALL.into_iter().find(|unit| parameter.kind == Kind::Number(unit.symbol()));
    unit.filter(|_| parameter.group == Group::Customer && !METER_CHANGE.contains(parameter))
}
