//! One errand for one customer: which answers count, and what they come to.

use std::path::Path;

use super::answers::{Answer, Answers, CONSUMPTION, Flag, PERIOD};
use super::task::energy_unit;
use crate::desk::clock;
use crate::desk::command_line::command_line;
use crate::desk::context::Context;
use crate::desk::customers::customer::Customer;
use crate::desk::customers::filling::{Filling, Question};
use crate::desk::customers::typed::typed;
use crate::desk::form::Task;
use crate::engine::Detail;
use crate::errand::{self, Reach};
use crate::message::error::Result;
use crate::readings::{FileOptions, ReadingsFile};
use crate::request::calculation::Calculation;
use crate::request::fact::{Key, Value};
use crate::request::facts::{Facts, register};
use crate::request::names::Names;
use crate::request::parameter::Kind;
use crate::request::parameters::{FROM, READINGS, TO};
use crate::request::{Request, sheet_for};
use crate::table::Source;
use crate::tariff::{Input, Purpose, Tariff, Utility, slot};

pub struct Session<'c> {
    pub context: &'c Context,
    pub utility: &'c Utility,
    pub task: Task,
    pub answers: Answers,
    /// Whose row lies beneath the answers.
    pub customer: Option<&'c Customer>,
}

impl<'c> Session<'c> {
    /// Sets aside the earlier errands' answers that this one cannot take as they are.
    pub fn review_kept_answers(&mut self) {
        let (task, utility) = (self.task, self.utility);
        // A statement asks for its year, which need not be the one that the consumption was given for.
        let asks_for_year = task.is_yearly_statement() && !self.answers.get(PERIOD).is_some_and(Answer::is_given);
        let has_other_days = task.has_own_dates() || asks_for_year;
        self.answers.withdraw(|answer| {
            let is_foreign = [PERIOD, CONSUMPTION].contains(&answer.key.as_str()) && !task.takes(answer, utility);
            let is_for_other_days = has_other_days && is_bound_to_period(answer, utility);
            task.errand.purpose.is_yearly() && (is_foreign || is_for_other_days)
        });
    }

    /// What is said of the property holds for the next errand; what is said of some days, or to this errand alone,
    /// has to be confirmed.
    pub fn into_kept_answers(self) -> Answers {
        let is_for_a_part =
            self.task.has_own_dates() || self.flags().any(|(name, _)| name == FROM.name || name == TO.name);
        let is_for_a_part = is_for_a_part && self.task.errand.purpose.is_yearly();
        let Self { utility, task, mut answers, .. } = self;
        answers.withdraw(|answer| match answer.key.as_str() {
            _ if is_for_a_part && is_bound_to_period(answer, utility) => true,
            CONSUMPTION => !answer.is_given(),
            key => task.errand.parameter(key).is_some() && input_of(utility, key).is_none(),
        });
        answers
    }

    /// The answers that this errand uses.
    pub fn counted(&self) -> impl Iterator<Item = &Answer> {
        let has_stand_in = self.has_stand_in();
        self.answers.settled().filter(move |answer| {
            let is_about_property = self.input(&answer.key).is_some();
            self.task.takes(answer, self.utility) && !(has_stand_in && is_about_property)
        })
    }

    /// Whether a standard dwelling takes the place of the customer's own.
    pub fn has_stand_in(&self) -> bool {
        let mut choices = self.task.errand.parameters().filter(|parameter| matches!(parameter.kind, Kind::Choice(..)));
        self.task.errand.reach == Reach::All
            && choices.any(|choice| self.answers.get(choice.name).is_some_and(Answer::is_given))
    }

    fn flags(&self) -> impl Iterator<Item = (&str, &str)> {
        let given = self.counted().flat_map(|answer| &answer.flags).map(|(name, text)| (name.as_str(), text.as_str()));
        given.chain(self.task.question.implies.iter().map(|name| (*name, "ja")))
    }

    fn names(&self) -> Names<'c> {
        Names::of(self.task.errand.parameters()).and_inputs([self.utility])
    }

    /// All but the readings, which take a file to be opened.
    fn facts(&self) -> Result<Facts> {
        self.names().on(clock::today()?).read_all(self.flags().filter(|(name, _)| *name != READINGS.name))
    }

    fn filling(&self, given: &Facts) -> Option<Result<Filling<'c>>> {
        let question = Question { context: self.context, utility: Some(self.utility), errand: self.task.errand, given };
        self.customer.map(|customer| Filling::of(customer, question))
    }

    fn listed_facts(&self) -> Facts {
        let filling = self.facts().ok().and_then(|given| self.filling(&given)?.ok());
        filling.map(|filling| filling.listed).unwrap_or_default()
    }

    /// The questions that the customer's row answers, each with what it says.
    pub fn listed(&self) -> Vec<(String, Option<String>)> {
        let task = self.task;
        // These are what the question is about, so they are asked whatever the row says.
        let is_its_own = |key: &str| {
            let mut required = task.errand.parameters().filter(|parameter| task.requires(parameter));
            required.any(|it| task.key_of(it.name) == key && (it.kind == Kind::Date || energy_unit(it).is_some()))
        };
        let listed = self.listed_facts();
        let answers = listed.iter().map(|fact| {
            let key = if fact.key.is(&READINGS) { CONSUMPTION } else { task.key_of(fact.name()) };
            let unit = self.input(fact.name()).map_or("", |input| &input.unit);
            let shown = typed(fact, self.utility).filter(|_| key != PERIOD && register(&fact.key).is_none());
            (key.to_owned(), shown.map(|shown| format!("{shown} {unit}").trim_end().to_owned()))
        });
        let choices = task.errand.parameters().filter(|it| matches!(it.kind, Kind::Choice(..)));
        let stand_ins = choices.filter(|_| task.errand.reach == Reach::All && self.customer.is_some());
        answers.chain(stand_ins.map(|it| (it.name.to_owned(), None))).filter(|(key, _)| !is_its_own(key)).collect()
    }

    /// What the clerk should know about the customer's row.
    pub fn list_notes(&self) -> Result<Vec<String>> {
        let Some(filling) = self.filling(&self.facts()?).transpose()? else { return Ok(Vec::new()) };
        Ok([vec![filling.opening()?], filling.notes()?].concat())
    }

    /// `sheet_flags` are those that chose a file or a folder.
    pub fn command_line(&self, sheet_flags: &[Flag]) -> String {
        let errand = self.task.errand;
        let by_name = self.context.tariff_file.is_none().then(|| ("forsyning", self.utility.id()));
        let sheet_flags =
            by_name.into_iter().chain(sheet_flags.iter().map(|(name, text)| (name.as_str(), text.as_str())));
        let sheet_flags = sheet_flags.filter(|(name, _)| match *name {
            "kundeliste" => self.customer.is_some(),
            name => errand.reach == Reach::Chosen || name == "tarifmappe",
        });
        let search = self.customer.map(|customer| customer.latest().label.search_text());
        let search = search.as_deref().map(|text| ("find", text));
        command_line(errand, &self.names(), sheet_flags.chain(search).chain(self.flags()))
    }

    /// The answers with the year that the desk's settings add.
    fn dated_facts(&self) -> Result<Facts> {
        Ok(self
            .context
            .dated(&self.facts()?.over(&self.listed_facts()), self.context.this_year_by(self.task.errand))?
            .0)
    }

    /// The sheet of the period, as far as that is known.
    pub fn sheet(&self) -> &'c Tariff {
        let facts = self.dated_facts().unwrap_or_default();
        let day = facts.iter().find_map(|fact| match (&fact.key, &fact.value) {
            (Key::Parameter(_), Value::Date(day)) => Some(*day),
            _ => None,
        });
        let of_a_day = day.and_then(|day| self.utility.sheet_on(day).ok());
        of_a_day.or_else(|| sheet_for(self.utility, &facts).ok()).unwrap_or(self.utility.usual())
    }

    /// The heating year that holds where none is named.
    pub fn usual_year(&self) -> String {
        let today = clock::today().ok().filter(|_| self.context.settings.is_this_year);
        today.map_or(self.utility.default_period(), |today| self.utility.heating_year_around(today)).year_name()
    }

    pub fn input(&self, name: &str) -> Option<&'c Input> {
        input_of(self.utility, name)
    }

    pub fn with_request<T>(&self, detail: Detail, work: impl FnOnce(Request<'_, 'c>) -> Result<T>) -> Result<T> {
        let open =
            |path: &str| ReadingsFile::open(Source::new(Path::new(path))?, &FileOptions::default())?.only_customer();
        let file = self.flags().find(|&(name, _)| name == READINGS.name);
        let readings = file.map(|(_, path)| open(path).map_err(|error| error.about(READINGS.name))).transpose()?;
        let utility = Some(self.utility).filter(|_| self.task.errand.reach == Reach::Chosen);
        let given = self.facts()?.with_readings(readings);
        let facts = match self.filling(&given) {
            Some(filling) => filling?.under(&given)?,
            None => given,
        };
        work(Request { detail, ..Request::new(&self.context.catalog, utility, &facts) })
    }

    /// The answer, and which settings it took.
    pub fn calculate(&self, detail: Detail) -> Result<(errand::Answer<'c>, Option<String>)> {
        self.with_request(detail, |request| self.context.answer(self.task.errand, &request))
    }

    /// Calculates, but stops at the first of `pending` that the sheet reads.
    pub fn probe(&self, pending: &[&str]) -> Result<errand::Answer<'c>> {
        let inputs = self.utility.sheets().flat_map(|sheet| &sheet.inputs);
        let asked: Vec<&str> = inputs.map(|input| input.name.as_str()).filter(|name| !pending.contains(name)).collect();
        self.with_request(Detail::Lines, |request| {
            Ok(self.context.answer(self.task.errand, &Request { asked: Some(&asked), ..request })?.0)
        })
    }

    /// A plain bill from the answers so far, which can be had before the errand has all that it needs.
    pub fn draft(&self) -> Result<Calculation<'c>> {
        let facts = self.dated_facts()?;
        Request::new(&self.context.catalog, self.utility, &facts).price(Purpose::Bill)
    }
}

fn input_of<'c>(utility: &'c Utility, name: &str) -> Option<&'c Input> {
    let given =
        |sheet: &'c Tariff| Some(&sheet.inputs[sheet.slot(name).filter(|&slot| !slot::CONTEXT.contains(slot))?]);
    utility.sheets().rev().find_map(given)
}

fn is_bound_to_period(answer: &Answer, utility: &Utility) -> bool {
    answer.key == PERIOD || input_of(utility, &answer.key).is_some_and(|input| input.is_consumption)
}
