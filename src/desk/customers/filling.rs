//! What a customer's rows add to a question, beneath what the clerk gives.

use super::book::Stay;
use super::customer::{Customer, usual_year};
use crate::desk::clock;
use crate::desk::context::Context;
use crate::desk::years::{Prices, sheets_in};
use crate::errand::{Errand, Reach};
use crate::list::stated;
use crate::message::error::{Error, Kind, Result};
use crate::message::text::printable;
use crate::report::Format;
use crate::request::fact::{Fact, Key, Value};
use crate::request::facts::{Facts, displaces, register};
use crate::request::parameters::{
    ADDRESS, AGREED, BEFORE, BILLED, DATE, DIFFERENT, FEES, FROM, LAST_YEARS_USE, LETTER, MOVING, NAME, NEW_ADDRESS,
    PAID, PRICES_ON, READINGS, TO, YEAR,
};
use crate::request::period_for;
use crate::tariff::{Purpose, Tariff, Utility, slot};
use crate::value::period::Period;
use crate::value::unit::EnergyUnit;

/// A question about a customer in the list.
#[derive(Clone, Copy)]
pub struct Question<'q> {
    pub context: &'q Context,
    /// The customer's; a comparison may do without.
    pub utility: Option<&'q Utility>,
    pub errand: &'q Errand,
    pub given: &'q Facts,
}

pub struct Filling<'c> {
    pub customer: &'c Customer,
    pub stay: &'c Stay,
    /// The days that the question is about.
    pub days: Period,
    /// All that the list says to the question, whatever the clerk has given.
    pub listed: Facts,
    /// Why the list has no consumption for the days.
    lack: Option<Error>,
    faults: Vec<&'c (Option<Key>, Error)>,
    notes: Vec<String>,
}

impl<'c> Filling<'c> {
    pub fn of(customer: &'c Customer, question: Question<'_>) -> Result<Self> {
        let Question { context, errand, given, .. } = question;
        let utility = question.utility.or_else(|| context.catalog.working().next());
        let utility = utility.ok_or_else(|| context.catalog.no_utility())?;
        let (stay, days, own) = question.row_and_days(customer, utility)?;
        let sheets =
            Some(sheets_in(utility, days)).filter(|sheets| !sheets.is_empty() && errand.reach == Reach::Chosen);
        let sheets = sheets.unwrap_or_else(|| utility.sheets().collect());
        // A seller's own row ends the day before the buyer's first.
        let sellers_days = given.date(&DATE).map(|day| Period { last: day - 1, ..days });
        let holds =
            |key: &Key| own == days || !is_of_period(key, &sheets) || key.is(&PAID) && sellers_days == Some(own);
        let is_taken = |key: &Key| takes(errand, key, &sheets) && holds(key);

        let listed = stay.facts.iter().cloned().chain(recipient(stay)).filter(|fact| is_taken(&fact.key)).collect();
        let faults = stay.faults.iter().filter(|(key, _)| key.as_ref().is_none_or(is_taken)).collect();
        let mut filling = Self { customer, stay, days, listed, lack: None, faults, notes: stay.remarks.clone() };
        if !errand.purpose.is_yearly() {
            return Ok(filling);
        }
        let names_a_day = [&FROM, &TO, &DATE].into_iter().any(|parameter| given.has(parameter));
        if errand.parameter(FROM.name).is_some() && (stay.period.is_some() || names_a_day) {
            filling.listed = filling.listed.during(days);
        }
        filling.add_consumption(question, own, sellers_days);
        if errand.parameter(BEFORE.name).is_some() {
            filling.add_before(question, utility, &sheets, own);
        }
        Ok(filling)
    }

    /// The readings take over for other days than the row's own, and for a seller's part of them.
    fn add_consumption(&mut self, question: Question<'_>, own: Period, sellers_days: Option<Period>) {
        let Question { context, errand, given, .. } = question;
        let (days, mut reason) = (sellers_days.unwrap_or(self.days), None);
        let wants_readings = !given.has_energy() && (!self.listed.has_energy() || sellers_days.is_some());
        let saved = (wants_readings && errand.parameter(READINGS.name).is_some())
            .then(|| self.customer.readings(self.stay, context).clone());
        let saved = saved.and_then(|read| read.map_err(|error| reason = Some(error.cause())).ok().flatten());
        match given.readings().or(saved.as_deref()).map(|readings| readings.in_period(days)) {
            Some(Ok(metered)) => {
                let differs = stated::give_way(&mut self.listed, &metered).filter(|_| own == days);
                self.notes.extend(differs.map(|(_, text)| text));
                saved.into_iter().for_each(|saved| self.listed.set(Fact::new(&READINGS, Value::Readings(saved))));
            }
            Some(Err(error)) => reason = Some(error.cause()),
            None => {}
        }
        if own == self.days {
            self.notes.extend(reason.filter(|_| !self.listed.has_energy() && !given.has_energy()));
            return;
        }
        let whose = self.stay.period.map_or("et helt varmeår".to_owned(), |own| own.short());
        if self.listed.iter().any(|fact| matches!(fact.key, Key::Common(slot::FLOW..=slot::COOLING))) {
            self.notes.push(format!("Kundelistens temperaturer er målt for {whose}."));
        }
        let wanted = if errand.reach == Reach::All { "et helt år".to_owned() } else { self.days.short() };
        let cause = format!("Der mangler et forbrug for {wanted}; kundelistens er for {whose}.");
        let error = Error::new(Kind::Missing, cause).hints(reason).about(slot::COMMON_NAMES[slot::MWH]);
        self.lack = Some(error.hint("Oplys periodens forbrug med ⟦mwh⟧, eller et normalt års med ⟦normalt-mwh⟧."));
    }

    /// The year before, or the period that the clerk names. One who names only other things asks about those alone.
    fn add_before(&mut self, question: Question<'_>, utility: &Utility, sheets: &[&Tariff], own: Period) {
        let (said, earlier) = (pairs(question.given), self.days.a_year_earlier());
        let period = match [&YEAR, &FROM].into_iter().any(|parameter| said.has(parameter)) {
            true => period_for(utility, &said).ok(),
            false => said.is_empty().then_some(earlier),
        };
        let Some(period) = period else { return };
        let can_differ = |fact: &&Fact| match &fact.key {
            Key::Parameter(parameter) => DIFFERENT.iter().any(|all| all.contains(parameter)),
            key => takes(question.errand, key, sheets),
        };
        let before: Facts = if let Some(stay) = self.customer.stay_of(period) {
            self.faults.extend(stay.faults.iter().filter(|(key, _)| !key.as_ref().is_some_and(|key| key.is(&PAID))));
            self.notes.push(format!("Regningen før er fra række {}.", stay.row));
            let is_gone = |fact: &&Fact| stay.facts.iter().all(|then| !displaces(&then.key, &fact.key));
            let now = self.listed.clone().without(&FROM).without(&TO);
            let gone = now.iter().filter(can_differ).filter(is_gone).map(|it| Fact::new(it.key.clone(), Value::Absent));
            gone.chain(stay.facts.iter().filter(can_differ).cloned()).collect::<Facts>().during(period)
        } else if let Some(used) = last_years_use(&self.stay.facts).filter(|_| period == earlier && own == self.days) {
            let (used, has_prices) =
                (Facts::from_iter([used]), matches!(Prices::of(utility, period), Prices::Known | Prices::Old(_)));
            if has_prices || !said.is_empty() {
                self.notes
                    .push("Regningen før har sidste års forbrug fra listen; husets andre tal er som nu.".to_owned());
                used.during(period)
            } else {
                self.notes.push(format!(
                    "Der er ingen priser for {}, så sidste års forbrug er regnet til årets priser.",
                    period.short()
                ));
                used
            }
        } else {
            return;
        };
        self.listed.set(Fact::new(&BEFORE, Value::Facts(before.iter().cloned().collect())));
    }

    /// Leaves out what only a letter reads, unless it is to be one.
    pub fn for_format(mut self, format: Format) -> Self {
        self.listed.retain(|fact| {
            format.is_paper() || !LETTER.iter().chain([&NEW_ADDRESS]).any(|parameter| fact.key.is(parameter))
        });
        self
    }

    /// What is given, over what is listed.
    pub fn under(&self, given: &Facts) -> Result<Facts> {
        let is_replaced = |key: &Key| given.iter().any(|fact| displaces(&fact.key, key));
        if let Some((key, fault)) = self.faults.iter().find(|(key, _)| !key.as_ref().is_some_and(is_replaced)) {
            let way_out =
                key.as_ref().map(|key| format!("Ret cellen i listen, eller oplys tallet med ⟦{}⟧.", key.name()));
            return Err(fault.clone().hints(way_out));
        }
        let mut facts = given.clone().over(&self.listed);
        if self.listed.has(&BEFORE) {
            let (said, listed) = (pairs(given), pairs(&self.listed));
            let rest = listed.iter().filter(|fact| said.iter().all(|above| !displaces(&above.key, &fact.key)));
            facts.set(Fact::new(&BEFORE, Value::Facts(said.iter().chain(rest).cloned().collect())));
        }
        self.lack.clone().filter(|_| !facts.has_energy()).map_or(Ok(facts), Err)
    }

    /// Whose it is, from which row, and how old the list is.
    pub fn opening(&self) -> Result<String> {
        let origin = self.customer.origin(self.stay, clock::today()?);
        Ok(format!("{}: {origin}.", printable(&self.stay.label.line())))
    }

    /// What the clerk should know about the list and the row.
    pub fn notes(&self) -> Result<Vec<String>> {
        Ok(self.customer.warnings(clock::today()?).chain(self.notes.iter().cloned()).collect())
    }
}

/// What a form needs, where the clerk sees each figure and may erase it.
#[cfg(feature = "web")]
impl Filling<'_> {
    pub fn despite_a_lost_row(mut self) -> Self {
        self.notes.extend(self.faults.extract_if(.., |(key, _)| key.is_none()).map(|(_, fault)| fault.cause()));
        self
    }

    /// A name with `mwh` stands for any unit, and `foer.retur` for what was so before.
    pub fn without(mut self, names: &[String]) -> Self {
        let is_kept = |prefix: &str, fact: &Fact| {
            let name = format!("{prefix}{}", fact.name());
            !names.contains(&name) && !names.contains(&name.replace("kwh", "mwh").replace("gj", "mwh"))
        };
        let before = pairs(&self.listed).keeping(|fact| is_kept("foer.", fact));
        self.listed.retain(|fact| is_kept("", fact));
        if self.listed.has(&BEFORE) {
            self.listed.set(Fact::new(&BEFORE, Value::Facts(before.iter().cloned().collect())));
        }
        self
    }

    /// Only what holds for any days.
    pub fn without_figures(mut self, utility: &Utility) -> Self {
        let sheets: Vec<&Tariff> = utility.sheets().collect();
        self.listed.retain(|fact| !is_of_period(&fact.key, &sheets));
        self
    }
}

impl Question<'_> {
    /// The row to use, the days that are asked about, and those that the row's figures hold for.
    fn row_and_days<'c>(self, customer: &'c Customer, utility: &Utility) -> Result<(&'c Stay, Period, Period)> {
        let Self { context, errand, given, .. } = self;
        let [from, to, on] = [&FROM, &TO, &DATE].map(|parameter| given.date(parameter));
        let is_named = given.has(&YEAR) || from.is_some() && to.is_some();
        let named = is_named.then(|| period_for(utility, &given.clone().without(&DATE))).transpose()?;
        let day = on.or(to).or(from);
        let asked = named.or(day.map(Period::single));
        let year = match asked {
            Some(asked) => utility.heating_year_around(asked.last),
            None if given.has(&PRICES_ON) => period_for(utility, given)?,
            None => usual_year(context, utility)?,
        };
        let stay = customer.stay_for(asked, year)?;
        let own = stay.period.unwrap_or(year);
        if errand.reach == Reach::All {
            // Its year only chooses the prices, so any twelve months will do.
            return Ok((stay, Period { first: (own.last + 1).plus_years(-1), last: own.last }, own));
        }
        let around = if day.is_none_or(|day| own.contains(day)) { own } else { year };
        let days = Period { first: from.unwrap_or(around.first), last: to.unwrap_or(around.last) };
        Ok((stay, named.unwrap_or(days), own))
    }
}

/// What the facts say was different before.
pub fn pairs(facts: &Facts) -> Facts {
    if let Some(Value::Facts(pairs)) = facts.get(&BEFORE) { pairs.iter().cloned().collect() } else { Facts::default() }
}

/// A letter may go to another address than the house's.
fn recipient(stay: &Stay) -> impl Iterator<Item = Fact> + use<> {
    let house = stay.label.address.clone();
    let envelope = stay.envelope.as_ref().map(|address| address.replace('\n', ", "));
    let elsewhere = envelope.filter(|envelope| Some(envelope) != house.as_ref());
    let texts = [(&NAME, Some(stay.label.title().to_owned())), (&ADDRESS, house), (&NEW_ADDRESS, elsewhere)];
    texts.into_iter().filter_map(|(key, text)| Some(Fact::new(key, Value::Text(text?))))
}

fn last_years_use(facts: &Facts) -> Option<Fact> {
    let mut units = LAST_YEARS_USE.iter().zip(EnergyUnit::ALL);
    units.find_map(|(parameter, unit)| Some(Fact::new(slot::of_energy(unit), facts.get(parameter)?.clone())))
}

fn takes(errand: &Errand, key: &Key, sheets: &[&Tariff]) -> bool {
    let is_read = |sheet: &&Tariff| key.slot(sheet).is_some_and(|slot| sheet.inputs_for(errand.purpose).contains(slot));
    match key {
        Key::Common(_) if errand.purpose.is_yearly() => true,
        Key::Common(_) | Key::Own(_) => sheets.iter().any(is_read),
        Key::Parameter(parameter) if errand.parameter(parameter.name).is_none() => false,
        Key::Parameter(parameter) if [&YEAR, &FROM, &TO].contains(parameter) => false,
        // They are about the row's own bill, and not about a budget or a connection.
        Key::Parameter(parameter) if [&BILLED, &FEES, &AGREED].contains(parameter) => {
            matches!(errand.purpose, Purpose::Bill | Purpose::Statement)
        }
        Key::Parameter(parameter) => errand.purpose.is_yearly() || [&NAME, &ADDRESS].contains(parameter),
    }
}

/// Whether it says nothing of other days than the row's.
fn is_of_period(key: &Key, sheets: &[&Tariff]) -> bool {
    match key {
        Key::Common(slot) => (slot::MWH..=slot::GJ).contains(slot) || *slot == slot::VOLUME,
        Key::Own(_) => sheets.iter().any(|sheet| key.slot(sheet).is_some_and(|slot| sheet.inputs[slot].is_consumption)),
        Key::Parameter(parameter) => {
            register(key).is_some()
                || [&PAID, &MOVING, &FEES, &AGREED, &BILLED].contains(parameter)
                || LAST_YEARS_USE.contains(parameter)
        }
    }
}
