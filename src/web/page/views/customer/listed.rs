//! What the customer's row puts in a question's fields.

use std::collections::BTreeMap;

use crate::desk::context::Context;
use crate::desk::customers::filling::pairs;
use crate::desk::customers::typed::typed;
use crate::desk::form::Task;
use crate::message::error::Result;
use crate::request::fact::{Fact, Value};
use crate::request::facts::Facts;
use crate::request::parameters::{BEFORE, DATE, FROM, PRICES_ON, TO, YEAR};
use crate::value::period::Period;
use crate::value::unit::EnergyUnit;
use crate::web::caller::Caller;
use crate::web::page::period::Years;

/// By the name of each field, as `controls.js` has them.
#[derive(Default)]
pub struct Listed {
    pub texts: BTreeMap<String, String>,
    /// The names of the row's facts that the question has no place for.
    pub omitted: Vec<&'static str>,
}

/// The form's days as far as they are typed.
pub struct Days {
    pub now: Period,
    /// No date that the question needs is still to be typed.
    pub is_known: bool,
    pub before: Option<Period>,
}

impl Listed {
    pub fn of(caller: &Caller, context: &Context, task: Task, years: &Years<'_>, days: &Days) -> Result<Self> {
        let takes = |name| task.errand.parameter(name).is_some();
        let mut given = Facts::default();
        if days.is_known || !task.has_own_dates() {
            given = given.during(days.now);
        }
        if let Some(before) = days.before {
            given = given.with(&BEFORE, Value::Facts(Facts::default().during(before).iter().cloned().collect()));
        }
        let mut filling = caller.filling(context, task.errand, &given)?;
        let own = filling.stay.period.filter(|_| takes(FROM.name) && !takes(DATE.name));
        let part_of_year = own.filter(|own| !years.is_whole_year(*own));
        let part_of_year = part_of_year.filter(|own| given.is_empty() || own.overlap(days.now).is_some());
        if given.is_empty() && task.requires(&TO) && part_of_year.is_none() {
            // The question is about a part of the year, which the row's figures are not.
            filling = filling.without_figures(years.utility);
        }
        let mut listed = Self { omitted: task.question.omits.to_vec(), ..Self::default() };
        let period = [YEAR, FROM, TO, PRICES_ON];
        let is_shown = |fact: &Fact| !period.iter().any(|parameter| fact.key.is(parameter));
        let (now, before) = (filling.listed.clone().keeping(is_shown), pairs(&filling.listed));
        let unit = now.iter().chain(before.iter()).find_map(unit_of).unwrap_or(EnergyUnit::Mwh);
        listed.add(&now, "", unit, years);
        listed.add(&before.clone().keeping(is_shown), "foer.", unit, years);
        listed.texts.insert("enhed".to_owned(), unit.name().to_owned());
        if let Some(own) = part_of_year.filter(|_| !task.requires(&FROM) || task.requires(&TO)) {
            listed.add(&Facts::default().during(own), "", unit, years);
        }
        match before.date(&FROM).zip(before.date(&TO)).map(|(first, last)| Period { first, last }) {
            Some(year) if years.named(Some(&year.year_name())) == Some(year) => {
                listed.texts.insert("foer.aar".to_owned(), year.year_name());
            }
            Some(other) => listed.add(&Facts::default().during(other), "foer.", unit, years),
            None => {}
        }
        Ok(listed)
    }

    /// The form has one unit of energy for all its fields, which are named by MWh.
    fn add(&mut self, facts: &Facts, prefix: &str, unit: EnergyUnit, years: &Years<'_>) {
        for fact in facts.iter() {
            let (name, shown) = match (unit_of(fact), &fact.value) {
                (Some(own), Value::Number(number)) => {
                    let converted = Fact::new(fact.key.clone(), Value::Number(*number * own.size_in(unit)));
                    (fact.name().replace(own.name(), EnergyUnit::Mwh.name()), typed(&converted, years.utility))
                }
                _ => (fact.name().to_owned(), typed(fact, years.utility)),
            };
            self.texts.extend(shown.map(|text| (format!("{prefix}{name}"), text)));
        }
    }
}

fn unit_of(fact: &Fact) -> Option<EnergyUnit> {
    let is_named = |unit: &EnergyUnit| fact.name().split('-').any(|word| word == unit.name());
    EnergyUnit::ALL.into_iter().find(is_named).filter(|_| matches!(fact.value, Value::Number(_)))
}
