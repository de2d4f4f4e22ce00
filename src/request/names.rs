//! The door: a flag, a heading, a JSON key or a form's field finds its input here, and its text becomes a value.

use super::fact::{Fact, Key, Value};
use super::facts::Facts;
use super::parameter::{Group, Kind, Pair, Parameter};
use super::parameters::DIFFERENT;
use crate::input::{Field, HeatingYear, Notation, Parsed};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, distinct, flag_name, fold, quoted};
use crate::tariff::{Input, RESERVED_NAMES, Tariff, Utility, slot};
use crate::value::given::Given;
use crate::value::number::Number;
use crate::value::period::Day;

/// Reaches a parameter where a sheet's own input has its name. No input's name has a point in it.
pub const PROGRAM: &str = "program.";
const MOST_FEES: Number = Number::whole(10_000);

/// The names that one job takes: its parameters, and the inputs of its utilities' sheets.
#[derive(Clone)]
pub struct Names<'t> {
    parameters: Vec<&'static Parameter>,
    /// `None` for a job that is about no customer.
    utilities: Option<Vec<&'t Utility>>,
    /// What `i dag` and `nu` mean; the library has no clock.
    today: Option<Day>,
}

/// Whether no sheet can have an input of this name.
pub fn is_reserved(name: &str) -> bool {
    RESERVED_NAMES.contains(&name) || Input::common().iter().any(|input| input.name == name)
}

impl<'t> Names<'t> {
    pub fn of(parameters: impl IntoIterator<Item = &'static Parameter>) -> Self {
        Self { parameters: parameters.into_iter().collect(), utilities: None, today: None }
    }

    pub fn and_inputs(self, utilities: impl IntoIterator<Item = &'t Utility>) -> Self {
        Self { utilities: Some(utilities.into_iter().collect()), ..self }
    }

    pub fn on(self, today: Day) -> Self {
        Self { today: Some(today), ..self }
    }

    pub fn sheets(&self) -> impl Iterator<Item = &'t Tariff> {
        self.utilities.iter().flatten().flat_map(|utility| utility.sheets())
    }

    /// A sheet's own input keeps its name where a parameter has it too.
    pub fn key(&self, name: &str) -> Option<Key> {
        if let Some(slot) = slot::COMMON_NAMES.iter().position(|common| *common == name) {
            return self.utilities.as_ref().map(|_| Key::Common(slot));
        }
        if !is_reserved(name) && !name.starts_with(PROGRAM) && self.own_input(name).is_some() {
            return Some(Key::Own(name.to_owned()));
        }
        let bare = name.strip_prefix(PROGRAM).unwrap_or(name);
        self.parameters.iter().copied().find(|parameter| parameter.name == bare).map(Key::Parameter)
    }

    fn own_input(&self, name: &str) -> Option<&'t Input> {
        // A built-in sheet is parsed when it is looked at, so those at hand are tried first.
        let at_hand = self.utilities.iter().flatten().flat_map(|utility| utility.sheets_at_hand());
        at_hand.chain(self.sheets()).find_map(|sheet| Some(&sheet.inputs[sheet.own_slot(name)?]))
    }

    pub fn all(&self) -> Vec<&str> {
        let common = self.utilities.iter().flat_map(|_| slot::COMMON_NAMES);
        let own = self.sheets().flat_map(|sheet| sheet.own_inputs()).map(|(_, input)| input.name.as_str());
        distinct(self.parameters.iter().map(|parameter| parameter.name).chain(common).chain(own))
    }

    /// Whether its flag stands without a value.
    pub fn is_switch(&self, name: &str) -> bool {
        match self.key(name) {
            Some(Key::Parameter(parameter)) => parameter.kind == Kind::Switch,
            Some(key @ Key::Own(_)) => self
                .sheets()
                .filter_map(|sheet| Some(&sheet.inputs[key.slot(sheet)?]))
                .all(|it| it.placeholder().is_none()),
            _ => false,
        }
    }

    pub fn required(&self, name: &str) -> Result<Key> {
        self.key(name).ok_or_else(|| {
            Error::input(format!("Der er ingen oplysning, der hedder {}.", quoted(name)))
                .hints(did_you_mean(name, self.all()))
                .about(name)
        })
    }

    /// From names and their texts, as they are typed.
    pub fn read_all<'a>(&self, typed: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Facts> {
        let mut facts = Facts::default();
        for (name, text) in typed {
            let key = self.required(name)?;
            facts.add(self.read(&key, Field::typed(key.name(), text))?)?;
        }
        Ok(facts)
    }

    /// From names and values that came with their types.
    pub fn take_all<'a>(&self, given: impl IntoIterator<Item = &'a (String, Given)>) -> Result<Facts> {
        let mut facts = Facts::default();
        for (name, given) in given {
            facts.add(self.take(&self.required(name)?, given)?)?;
        }
        Ok(facts)
    }

    /// A value of the input's own type is taken as it is.
    pub fn take(&self, key: &Key, given: &Given) -> Result<Fact> {
        let kind = if let Key::Parameter(parameter) = key { Some(parameter.kind) } else { None };
        let is_own = matches!(key, Key::Own(_));
        let value = match (given, kind) {
            (Given::Number(number), _) if is_own => Value::Number(*number),
            (Given::Date(day), Some(Kind::Year)) => Value::Year(HeatingYear::Around(*day)),
            (Given::Date(day), _) if is_own || kind == Some(Kind::Date) => Value::Date(*day),
            (Given::Switch(is_set), _) if is_own || kind == Some(Kind::Switch) => Value::Switch(*is_set),
            _ => return Field::of_given(key.name(), given, |field| self.read(key, field)),
        };
        Ok(Fact::new(key.clone(), value))
    }

    /// One `ID=VALUE` of a parameter that takes several.
    pub fn take_pair(&self, key: &Key, id: &str, given: &Given) -> Result<Fact> {
        match key {
            Key::Parameter(parameter) if parameter.kind == Kind::Pairs(Pair::Facts) => {
                let (names, name) = (self.of_another_time(), flag_name(id));
                let fact = names.take(&names.key(&name).unwrap_or(Key::Own(name)), given);
                Ok(Fact::new(*parameter, Value::Facts(vec![fact.map_err(|error| error.blaming(parameter.name))?])))
            }
            Key::Parameter(parameter) if parameter.may_repeat() => {
                Field::of_given(parameter.name, given, |field| item(parameter, id, Some(field)))
            }
            _ => Err(Error::input("der skal kun oplyses én værdi.").blaming(key.name())),
        }
    }

    /// Refuses what is wrong whatever the sheet and the other facts are.
    #[inline]
    pub fn read(&self, key: &Key, field: Field<'_>) -> Result<Fact> {
        match key {
            Key::Common(slot) if let Some(plain) = field.plain_value(&Input::common()[*slot]) => {
                Ok(Fact::new(*slot, Value::Number(plain)))
            }
            Key::Common(slot) => Ok(number(*slot, field, field.value(&Input::common()[*slot])?)),
            Key::Own(_) => Ok(Fact::new(key.clone(), Value::Written(field.text.to_owned(), field.notation))),
            Key::Parameter(parameter) => self.read_parameter(parameter, field),
        }
    }

    fn read_parameter(&self, parameter: &'static Parameter, field: Field<'_>) -> Result<Fact> {
        let value = match parameter.kind {
            Kind::Amount | Kind::Balance => {
                let (amount, is_regrouped) = field.money(parameter.kind == Kind::Balance)?;
                let fact = number(parameter, field, Parsed { value: amount.kroner(), is_regrouped });
                return Ok(Fact { value: Value::Amount(amount), ..fact });
            }
            Kind::Number(unit) => return Ok(number(parameter, field, field.quantity(unit)?)),
            Kind::Percent => Value::Number(field.percent()?),
            Kind::Date => Value::Date(field.date_or(self.today)?),
            Kind::Year => Value::Year(field.year_or(self.today)?),
            Kind::Switch => Value::Switch(field.switch()?),
            Kind::Text | Kind::Choice(..) => Value::Text(field.text.to_owned()),
            Kind::Pairs(Pair::Facts) => {
                Value::Facts(self.of_another_time().pairs(field).map_err(|error| error.blaming(parameter.name))?)
            }
            Kind::Fees | Kind::Pairs(Pair::Amounts) => return items(parameter, field),
            Kind::Readings => return Err(field.blame(Error::input("aflæsninger kan ikke oplyses som en tekst."))),
        };
        Ok(Fact::new(parameter, value))
    }

    fn of_another_time(&self) -> Self {
        Self { parameters: DIFFERENT.iter().copied().flatten().collect(), ..self.clone() }
    }

    /// One field may hold several, as a form's does. A name that is unknown here may be another utility's.
    fn pairs(&self, field: Field<'_>) -> Result<Vec<Fact>> {
        let mut facts = Facts::default();
        for (name, text) in field.text.split(';').filter(|pair| !pair.trim().is_empty()).map(split_pair) {
            let name = flag_name(name.trim_start_matches('-'));
            let key = self.key(&name).unwrap_or(Key::Own(name));
            facts.add(match text {
                None if matches!(key, Key::Own(_)) || self.is_switch(key.name()) => Fact::new(key, Value::Switch(true)),
                None => return Err(no_pair(key.name())),
                Some("") => Fact::new(key, Value::Absent),
                Some(text) => self.read(&key, Field::new(key.name(), text, field.notation))?,
            })?;
        }
        Ok(facts.iter().cloned().collect())
    }
}

pub fn no_pair(name: &str) -> Error {
    Error::input(format!("{} skal skrives som NAVN=VÆRDI.", quoted(name))).hint("Skriv fx aar=2023 eller mwh=16,4.")
}

/// The caveat for a lone point that was taken to group thousands.
pub fn regrouped(name: &str, text: &str, value: Number) -> String {
    format!("⟦{name}⟧ {text} er læst som {}.", value.plain(0))
}

#[inline]
fn number(key: impl Into<Key>, field: Field<'_>, parsed: Parsed) -> Fact {
    let mut fact = Fact::new(key, Value::Number(parsed.value));
    if parsed.is_regrouped && !matches!(fact.key, Key::Parameter(parameter) if parameter.group == Group::Result) {
        fact.remark = Some(regrouped(fact.name(), field.text, parsed.value).into());
    }
    fact
}

fn split_pair(pair: &str) -> (&str, Option<&str>) {
    pair.split_once('=').map_or((pair.trim(), None), |(name, value)| (name.trim(), Some(value.trim())))
}

/// `id` or `id=value`, several of them separated by `;` or `+`.
fn items(parameter: &'static Parameter, field: Field<'_>) -> Result<Fact> {
    let mut facts = Facts::default();
    for (id, text) in field.text.split([';', '+']).map(split_pair) {
        facts.add(item(parameter, id, text.map(|text| Field::new(parameter.name, text, field.notation)))?)?;
    }
    Ok(facts.iter().next().cloned().unwrap_or(Fact::new(parameter, Value::Absent)))
}

fn item(parameter: &'static Parameter, id: &str, figure: Option<Field<'_>>) -> Result<Fact> {
    let (field, parsed) = match (parameter.kind, figure) {
        // Read as a percentage would be: 1.500 hours is an hour and a half, and nobody sends 1500 reminders.
        (Kind::Fees, Some(count)) => (count, count.number_within("%", &Number::ZERO, &MOST_FEES, |it| it.to_string())?),
        (Kind::Fees, None) => (Field::new(parameter.name, id, Notation::Typed), Parsed::exact(Number::ONE)),
        (_, Some(field)) => {
            let (amount, is_regrouped) = field.money(false)?;
            (field, Parsed { value: amount.kroner(), is_regrouped })
        }
        (_, None) => {
            let error = Error::input(format!("{} skal skrives som ID=BELØB.", quoted(id)));
            return Err(error.hint("Skriv fx stikledning=25000, i kroner uden moms.").blaming(parameter.name));
        }
    };
    let items = Value::Items(vec![(fold(id.trim()).into_owned(), parsed.value)]);
    Ok(Fact { value: items, ..number(parameter, field, parsed) })
}
