//! The form for a question, from what the errand and the sheets that will price it declare.

use maud::{Markup, html};
use serde_json::json;

use super::listed::{Days, Listed};
use super::occasion::Occasion;
use crate::desk::clock;
use crate::desk::form::{Entry, Form, Task};
use crate::errand::Reach;
use crate::message::error::Result;
use crate::request::parameter::{Group, Kind, Parameter};
use crate::request::parameters::{
    AGREED, BEFORE, DATE, FEES, FROM, LETTER_DATE, METER_ENDS, NORMAL_YEAR, PAID, PRICES_ON, TO, YEAR,
};
use crate::tariff::{Input, InputKind, Purpose, Rule, Tariff, slot};
use crate::value::number::Number;
use crate::value::unit::{EnergyUnit, KRONER, PIECES};
use crate::web::call::Call;
use crate::web::caller::Caller;
use crate::web::page::controls::{Control, DATE_HINT};
use crate::web::page::period::Years;
use crate::web::page::wording::Labels;
use crate::web::reply::Reply;

const FORM: &str = "kunde";
const UNCHANGED: &str = "Som nu";

pub fn form(mut call: Call) -> Result<Reply> {
    let (context, label) = (call.context(true)?, call.take("spoergsmaal")?);
    let years = Years { utility: context.required()?, today: clock::today()? };
    let tasks: Vec<Task> = Task::all().collect();
    let task = *tasks.iter().find(|task| Some(task.question.label) == label.as_deref()).unwrap_or(&tasks[0]);

    let typed = [YEAR, FROM, TO, DATE, PRICES_ON].map(|parameter| (parameter.name, call.take_all(parameter.name)));
    let typed: Vec<_> = typed.iter().filter_map(|(name, texts)| Some((*name, texts.last()?.as_str()))).collect();
    let caller = Caller::take(&mut call, &context)?;
    let is_about_a_year =
        task.errand.purpose.is_yearly() && task.errand.reach == Reach::Chosen && !task.has_own_dates();
    let usual_year = match caller.as_ref().filter(|_| is_about_a_year) {
        Some(caller) => caller.customer.year(&context, years.utility)?,
        None => task.likely_year(years.utility, years.today),
    };
    let now = Occasion::of(task, &years, &typed, usual_year);
    let pairs = call.take_all(BEFORE.name);
    let pairs: Vec<_> = pairs.iter().filter_map(|pair| pair.split_once('=')).collect();
    let before = Occasion::of(task, &years, &pairs, years.utility.heating_year_around(now.days.last));
    let days = Days { now: now.days, is_known: now.is_known, before: (!pairs.is_empty()).then_some(before.days) };
    // A fault is told by the answer, which has a form to mark it in.
    let listed = caller.and_then(|caller| Listed::of(&caller, &context, task, &years, &days).ok()).unwrap_or_default();
    let labels = Labels::of_errand(task.errand, &context);
    Ok(Reply::html(Asker { labels, years, task, now, before, listed }.form()))
}

struct Asker<'c> {
    labels: Labels,
    years: Years<'c>,
    task: Task,
    now: Occasion<'c>,
    /// Of the bill that this one is compared with, where the question has one.
    before: Occasion<'c>,
    listed: Listed,
}

impl<'c> Asker<'c> {
    fn form(&self) -> Markup {
        let (Self { years, now, .. }, Task { errand, question }) = (self, self.task);
        let (Form { common, rare }, has_year) = self.arranged();
        let (dates, others) = common.split_at(common.iter().take_while(|entry| is_date_of_period(entry)).count());
        let year = years.utility.heating_year_around(now.days.last);
        let uses_now = !errand.purpose.is_yearly() || errand.reach == Reach::All;
        let period = if now.is_known { years.name_of(now.days) } else { String::new() };
        html! {
            div.fields data-errand=(errand.name) data-period=(period) data-whole-year[now.is_whole_year]
                data-listed=(json!(self.listed.texts)) {
                (self.questions())
                @if has_year {
                    (years.select(Control::new(FORM, YEAR.name, YEAR.label), year, uses_now))
                }
                @for entry in dates { (self.entry(entry, None)) }
                @if now.is_known && errand.reach == Reach::Chosen && errand.purpose != Purpose::Interest {
                    (years.note(now.priced))
                }
                @for entry in others { (self.entry(entry, None)) }
                @match errand.reach {
                    Reach::Chosen => { input type="hidden" name="forsyning" value=(years.utility.id()); },
                    Reach::All => {
                        (Control::new(FORM, "forsyning", "Kun denne forsyning, år for år").checkbox(years.utility.id()))
                    },
                }
                @for name in &self.listed.omitted { input type="hidden" name="liste.uden" value=(name); }
                @for name in question.implies { input type="hidden" name=(name) value="ja"; }
            }
            (folded("flere", "Flere oplysninger", rare.iter().map(|entry| self.entry(entry, None))))
        }
    }

    /// Those that the sheets can answer. The chosen one stays even so, and its answer then says what they lack.
    fn questions(&self) -> Markup {
        let chosen = self.task.question.label;
        let is_offered = |task: &Task| self.now.sheets.iter().any(|sheet| (task.errand.is_offered)(sheet));
        html! {
            div.field.wide {
                label for="spoergsmaal" { "Kundens spørgsmål" }
                div.control { select #spoergsmaal data-settled {
                    @for task in Task::all().filter(|task| task.question.label == chosen || is_offered(task)) {
                        option selected[task.question.label == chosen] { (task.question.label) }
                    }
                } }
            }
        }
    }

    /// The entries in the page's order, without the year; and whether the question takes one.
    fn arranged(&self) -> (Form<'c>, bool) {
        let Form { mut common, mut rare } = self.task.form_across(&self.now.sheets);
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
        // Nor is the letter's date, which a statement made before the period's end cannot do without.
        if self.now.days.last > self.years.today {
            common.extend(rare.extract_if(.., |entry| is(entry, &LETTER_DATE)));
        }
        // The dates decide which other fields there are, and the list of fees takes a whole row.
        common.sort_by_key(|entry| (!is_date_of_period(entry), is(entry, &FEES)));
        (Form { common, rare }, has_year)
    }

    /// `pairs` is the flag that the answer goes into, where it is not a flag of its own.
    fn entry(&self, entry: &Entry<'_>, pairs: Option<&str>) -> Markup {
        let input = match entry {
            Entry::Parameter(parameter) => return self.parameter(parameter),
            Entry::Energy => &self.now.sheets[0].inputs[slot::MWH],
            Entry::Input(input) => input,
        };
        let help = self.labels.tell(input.help.as_deref().unwrap_or_default());
        let control = Control::new(FORM, &input.name, &input.label).helped(&help);
        let control = Control { is_for_period: input.is_consumption, ..control };
        let control = pairs.map_or(control, |flag| control.within(flag));
        if matches!(entry, Entry::Energy) { control.energy() } else { for_input(input, control) }
    }

    fn parameter(&self, parameter: &Parameter) -> Markup {
        let meaning = match parameter.kind {
            Kind::Date => Some(self.task.errand.name),
            // A figure for a period follows by its days instead.
            _ if is_for_period(parameter) => None,
            Kind::Text => None,
            _ => Some(parameter.label),
        };
        let is_for_period = is_for_period(parameter);
        let control = Control { meaning, is_for_period, ..Control::new(FORM, parameter.name, parameter.label) };
        let help = self.labels.tell(parameter.help);
        let helped = control.helped(&help);
        match parameter.kind {
            Kind::Number(unit) if unit == EnergyUnit::Mwh.symbol() => control.energy(),
            Kind::Number(unit) => helped.number(unit, ""),
            Kind::Amount | Kind::Balance => helped.number(KRONER, ""),
            Kind::Percent => helped.number("%", ""),
            // Without its dates, a move would be priced for the default year.
            Kind::Date => Control { is_required: self.task.requires(parameter), ..helped }.text(DATE_HINT),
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
        let rows = self.lines(|sheet| sheet.fees.iter().collect()).into_iter().map(|(id, label)| {
            let control = Control::new(FORM, id, label).within(parameter.name);
            html! {
                div.field.check.counted {
                    input type="checkbox" id=(control.id()) data-meaning=(parameter.label);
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
        let lines = self.lines(|sheet| {
            let rules = sheet.rules_for(self.task.errand.purpose).iter().chain(&sheet.fees);
            rules.filter(|rule| rule.pricing.has_open_price()).collect()
        });
        let fields = lines.into_iter().map(|(id, label)| {
            let control = Control { meaning: Some(parameter.label), ..Control::new(FORM, id, label) };
            control.within(parameter.name).number(KRONER, "uden moms")
        });
        html! { div.field.all data-name=(parameter.name) { (folded(parameter.name, parameter.label, fields)) } }
    }

    /// The id and the text of each line that these rules of the sheets give.
    fn lines(&self, rules: impl Fn(&'c Tariff) -> Vec<&'c Rule>) -> Vec<(&'c str, &'c str)> {
        let mut lines = Vec::new();
        for &sheet in self.now.sheets.iter().rev() {
            for rule in rules(sheet) {
                let id = sheet.line_ids[rule.line].as_str();
                if lines.iter().all(|&(known, _)| known != id) {
                    lines.push((id, sheet.line_text(rule.line)));
                }
            }
        }
        lines
    }

    /// The same questions again, about another bill.
    fn other_answers(&self, parameter: &Parameter) -> Markup {
        let Form { common, rare } = self.task.form_across(&self.before.sheets);
        let inputs = |entries: Vec<Entry<'_>>| -> Vec<Markup> {
            let inputs = entries.iter().filter(|entry| !matches!(entry, Entry::Parameter(_)));
            inputs.map(|entry| self.entry(entry, Some(parameter.name))).collect()
        };
        let control = |of: &Parameter| Control::new(FORM, of.name, of.label).within(parameter.name);
        let year =
            control(&YEAR).select(std::iter::once((String::new(), UNCHANGED.to_owned())).chain(self.years.options()));
        let dates = [FROM, TO].map(|date| control(&date).text(DATE_HINT));
        let more = folded(parameter.name, "Andet, der var anderledes", dates.into_iter().chain(inputs(rare)));
        group(parameter, std::iter::once(year).chain(inputs(common)).chain([more]))
    }
}

fn is(entry: &Entry<'_>, parameter: &Parameter) -> bool {
    matches!(entry, Entry::Parameter(known) if known.name == parameter.name)
}

fn is_date_of_period(entry: &Entry<'_>) -> bool {
    matches!(entry, Entry::Parameter(parameter) if parameter.group == Group::Period && parameter.kind == Kind::Date)
}

/// The meter's readings and what is paid. A normal year's use is the same whatever the period.
fn is_for_period(parameter: &Parameter) -> bool {
    let is_reading = parameter.group == Group::Customer && parameter.kind == METER_ENDS[0].kind;
    parameter.name == PAID.name || is_reading && parameter.name != NORMAL_YEAR[0].name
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
