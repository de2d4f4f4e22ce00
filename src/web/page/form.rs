//! The form for a question, from what the errand and the sheet declare.

use maud::{Markup, html};

use super::controls::Control;
use crate::desk::clock;
use crate::desk::context::Context;
use crate::desk::form::{Entry, Form, Task};
use crate::errand::Reach;
use crate::input::Field;
use crate::message::error::Result;
use crate::message::text::distinct;
use crate::request::parameter::{Kind, Parameter};
use crate::request::parameters::{AGREED, FEES, FROM, METER_ENDS, TO, YEAR};
use crate::tariff::{Input, InputKind, Purpose, Tariff, Utility, slot};
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::{EnergyUnit, KRONER, PIECES};
use crate::web::call::Call;
use crate::web::reply::Reply;

const FORM: &str = "kunde";
const UNCHANGED: &str = "Som nu";
pub const DATE_HINT: &str = "d.m.åååå";

pub fn form(mut call: Call) -> Result<Reply> {
    let context = call.context(true)?;
    let (utility, question, year) = (context.required()?, call.take("spoergsmaal")?, call.take(YEAR.name)?);
    let year: Vec<Field<'_>> = year.iter().map(|year| Field::typed(YEAR.name, year)).collect();
    // A year without a sheet is the calculation's to refuse.
    let sheet = context.sheet_for(&year).map_or(utility.usual(), |(sheet, _)| sheet);
    let tasks: Vec<Task> = Task::offered(sheet).collect();
    let task = *tasks.iter().find(|task| Some(task.question.label) == question.as_deref()).unwrap_or(&tasks[0]);
    Ok(Reply::html(Asker { context: &context, utility, sheet, task, today: clock::today()? }.form(&tasks)))
}

struct Asker<'c> {
    context: &'c Context,
    utility: &'c Utility,
    sheet: &'c Tariff,
    task: Task,
    today: Day,
}

impl Asker<'_> {
    fn form(&self, tasks: &[Task]) -> Markup {
        let (Task { errand, question }, Form { mut common, mut rare }) = (self.task, self.task.form(self.sheet));
        // The year decides the prices, so it is never folded away.
        let is_year = |entry: &mut Entry<'_>| is(entry, &YEAR);
        let has_year = rare.extract_if(.., is_year).chain(common.extract_if(.., is_year)).count() > 0;
        // Nor is the closing reading, where the opening one is asked for.
        let [opening, closing] = [METER_ENDS[0], METER_ENDS[1]].map(|end| move |entry: &Entry<'_>| is(entry, &end));
        if let Some(position) = common.iter().position(opening) {
            let is_reading =
                |entry: &&Entry<'_>| matches!(entry, Entry::Parameter(it) if it.kind == METER_ENDS[0].kind);
            let end = position + common[position..].iter().take_while(is_reading).count();
            common.splice(end..end, rare.extract_if(.., |entry| closing(entry)));
        }
        // The list of fees takes a whole row, so it comes after the single fields.
        common.sort_by_key(|entry| is(entry, &FEES));
        html! {
            div.fields data-errand=(errand.name) {
                div.field.wide {
                    label for="spoergsmaal" { "Kundens spørgsmål" }
                    div.control { select #spoergsmaal {
                        @for task in tasks {
                            option selected[task.question.label == question.label] { (task.question.label) }
                        }
                    } }
                }
                @if has_year { (Control::new(FORM, YEAR.name, YEAR.label).select(self.years(self.usual_year()))) }
                @for entry in &common { (self.entry(entry, None)) }
                @match errand.reach {
                    Reach::Chosen => { input type="hidden" name="forsyning" value=(self.utility.id()); },
                    Reach::All => {
                        (Control::new(FORM, "forsyning", "Kun denne forsyning, år for år").checkbox(self.utility.id()))
                    },
                }
                @for name in question.implies { input type="hidden" name=(name) value="ja"; }
            }
            (folded("flere", "Flere oplysninger", rare.iter().map(|entry| self.entry(entry, None))))
        }
    }

    /// What it means to choose no year.
    fn usual_year(&self) -> String {
        match self.task.errand.reach {
            _ if self.context.settings.is_this_year => {
                self.utility.heating_year_around(self.today).year_name() + " (i år)"
            }
            Reach::Chosen => self.utility.default_period().year_name() + " (standard)",
            Reach::All => "Nyeste hele takstblad".to_owned(),
        }
    }

    /// The heating years that have prices, the newest first.
    fn years(&self, unchosen: String) -> Vec<(String, String)> {
        let years = self.utility.coverage().flat_map(|(sheet, days)| {
            let last = if days.last == Day::NEVER { days.first.max(self.today) } else { days.last };
            let next = move |day: &Day| Some(sheet.heating_year(*day).last + 1).filter(|next| *next <= last);
            std::iter::successors(Some(days.first), next).map(|day| sheet.heating_year(day).year_name())
        });
        let named = distinct(years).into_iter().rev().map(|name| (name.clone(), name));
        std::iter::once((String::new(), unchosen)).chain(named).collect()
    }

    /// `pairs` is the flag that the answer goes into, where it is not a flag of its own.
    fn entry(&self, entry: &Entry<'_>, pairs: Option<&str>) -> Markup {
        let input = match entry {
            Entry::Parameter(parameter) => return self.parameter(parameter),
            Entry::Energy => &self.sheet.inputs[slot::MWH],
            Entry::Input(input) => input,
        };
        let control = Control { help: input.help.as_deref(), ..Control::new(FORM, &input.name, &input.label) };
        let control = pairs.map_or(control, |flag| control.within(flag));
        if matches!(entry, Entry::Energy) { control.energy() } else { for_input(input, control) }
    }

    fn parameter(&self, parameter: &Parameter) -> Markup {
        let control = Control::new(FORM, parameter.name, parameter.label);
        // Some help is about how the flag is typed.
        let helped = if parameter.help.contains("--") { control } else { control.helped(parameter.help) };
        match parameter.kind {
            Kind::Number(unit) if unit == EnergyUnit::Mwh.symbol() => control.energy(),
            Kind::Number(unit) => helped.number(unit, ""),
            Kind::Amount | Kind::Balance => helped.number(KRONER, ""),
            Kind::Percent => helped.number("%", ""),
            Kind::Date => helped.text(DATE_HINT),
            Kind::Year | Kind::Text => control.text(""),
            Kind::Switch => helped.checkbox("ja"),
            Kind::Choice(_, options) => {
                control.select([("", "Ikke valgt")].into_iter().chain(options.iter().map(|option| (*option, *option))))
            }
            Kind::Readings => control.file(),
            Kind::Fees => self.fees(parameter),
            Kind::Pairs(_) if parameter.kind == AGREED.kind => self.open_items(parameter),
            Kind::Pairs(_) => self.other_answers(parameter),
        }
    }

    fn fees(&self, parameter: &Parameter) -> Markup {
        let rows = distinct(self.sheet.fees.iter().map(|fee| fee.line)).into_iter().map(|line| {
            let (id, label) = (&self.sheet.line_ids[line], self.sheet.line_text(line));
            let control = Control::new(FORM, id, label).within(parameter.name);
            html! {
                div.field.check.counted {
                    input type="checkbox" id=(control.id());
                    label for=(control.id()) { (label) }
                    input id=(control.id() + "-antal") name=(parameter.name) data-key=(id) value="1" inputmode="decimal"
                        aria-label=(format!("Antal: {label}"));
                }
            }
        });
        match self.task.errand.purpose {
            Purpose::Fees => group(parameter, rows),
            _ => html! { div.field.all data-name=(parameter.name) { (folded(parameter.name, parameter.label, rows)) } },
        }
    }

    fn open_items(&self, parameter: &Parameter) -> Markup {
        let rules = self.sheet.rules_for(self.task.errand.purpose).iter().chain(&self.sheet.fees);
        let lines = distinct(rules.filter(|rule| rule.pricing.has_open_price()).map(|rule| rule.line));
        let control = |&line: &usize| {
            let control = Control::new(FORM, &self.sheet.line_ids[line], self.sheet.line_text(line));
            control.within(parameter.name).number(KRONER, "uden moms")
        };
        html! { div.field.all data-name=(parameter.name) { (folded(parameter.name, parameter.label, lines.iter().map(control))) } }
    }

    /// The same questions again, about another bill.
    fn other_answers(&self, parameter: &Parameter) -> Markup {
        let Form { common, rare } = self.task.form(self.sheet);
        let inputs = |entries: Vec<Entry<'_>>| -> Vec<Markup> {
            let inputs = entries.iter().filter(|entry| !matches!(entry, Entry::Parameter(_)));
            inputs.map(|entry| self.entry(entry, Some(parameter.name))).collect()
        };
        let control = |of: &Parameter| Control::new(FORM, of.name, of.label).within(parameter.name);
        let year = control(&YEAR).select(self.years(UNCHANGED.to_owned()));
        let dates = [FROM, TO].map(|date| control(&date).text(DATE_HINT));
        let more = folded(parameter.name, "Andet, der var anderledes", dates.into_iter().chain(inputs(rare)));
        group(parameter, std::iter::once(year).chain(inputs(common)).chain([more]))
    }
}

fn is(entry: &Entry<'_>, parameter: &Parameter) -> bool {
    matches!(entry, Entry::Parameter(known) if known.name == parameter.name)
}

fn for_input(input: &Input, control: Control<'_>) -> Markup {
    let is_pair = control.key.is_some();
    let default = input.default.filter(|_| !is_pair);
    let unchosen = match default {
        _ if is_pair => UNCHANGED.to_owned(),
        Some(default) if default != Input::NO_CHOICE => format!("{} (standard)", input.shown(default)),
        _ => "Ikke valgt".to_owned(),
    };
    match &input.kind {
        InputKind::Number { .. } => {
            let unit = if input.unit == PIECES { "" } else { &input.unit };
            control.number(unit, &default.map(|default| default.to_string()).unwrap_or_default())
        }
        InputKind::Date => control.text(&default.map_or(DATE_HINT.to_owned(), |default| input.shown(default))),
        InputKind::Switch if default == Some(Number::ZERO) => control.checkbox("ja"),
        InputKind::Switch => control.select([("", unchosen.as_str()), ("ja", "Ja"), ("nej", "Nej")]),
        InputKind::Choice { options, labels } => {
            control.select([(&String::new(), &unchosen)].into_iter().chain(options.iter().zip(labels)))
        }
    }
}

fn group(parameter: &Parameter, fields: impl Iterator<Item = Markup>) -> Markup {
    html! {
        fieldset.field.all data-name=(parameter.name) {
            legend { (parameter.label) }
            div.fields { @for field in fields { (field) } }
        }
    }
}

/// Nothing where there are no fields.
fn folded(id: &str, label: &str, fields: impl Iterator<Item = Markup>) -> Markup {
    let fields: Vec<Markup> = fields.collect();
    html! {
        @if !fields.is_empty() {
            details.all id=(format!("{FORM}-{id}-fold")) {
                summary { (label) span.filled {} }
                div.fields { @for field in &fields { (field) } }
            }
        }
    }
}
