//! How one question is put. Its words come from the tariff file or from the errand's declaration.

use super::answers::{Answer, CONSUMPTION, Flag, PERIOD};
use super::prompts::{self, Asked, Halt};
use super::session::Session;
use super::task::Keys;
use super::{consumption, period};
use crate::desk::{clock, console};
use crate::engine::Detail;
use crate::input::Field;
use crate::message::error::Error;
use crate::message::text::{capitalized, distinct, list, mid_sentence};
use crate::message::voice::with_flags;
use crate::request::parameter::{Kind, Parameter};
use crate::request::parameters::{AGREED, YEAR};
use crate::tariff::{Input, InputKind};
use crate::value::number::Number;
use crate::value::unit::PIECES;

/// `None` for what cannot be asked for.
pub fn label<'c>(session: &Session<'c>, key: &str) -> Option<&'c str> {
    match (key, session.input(key), session.task.parameter(key)) {
        (PERIOD, ..) => Some(period::LABEL),
        (CONSUMPTION, ..) => Some(consumption::LABEL),
        (_, Some(input), _) => Some(&input.label),
        (.., Some(parameter)) if parameter.kind == AGREED.kind && open_items(session).is_empty() => None,
        (.., parameter) => parameter.map(|parameter| parameter.label),
    }
}

/// What few customers have, each with what holds for this one.
pub fn rare(session: &Session<'_>) -> Vec<(String, String)> {
    let entry = |key: &str| {
        let label = label(session, key)?;
        let said = session.counted().find(|answer| answer.key == key).map(|answer| answer.shown.clone());
        let shown = said.or_else(|| assumed(session, key));
        Some((shown.map_or(label.to_owned(), |shown| format!("{label}: {shown}")), key.to_owned()))
    };
    session.task.keys(session.sheet()).rare.into_iter().filter_map(entry).collect()
}

/// What holds while the question is unanswered.
fn assumed(session: &Session<'_>, key: &str) -> Option<String> {
    match key {
        PERIOD => Some(period::assumed(session)),
        _ => input(session, key).and_then(|input| Some(input.shown(input.default?))),
    }
}

/// The input as the period's own sheet declares it.
fn input<'c>(session: &Session<'c>, key: &str) -> Option<&'c Input> {
    let (sheet, input) = (session.sheet(), session.input(key)?);
    Some(sheet.slot(key).map_or(input, |slot| &sheet.inputs[slot]))
}

pub fn ask(session: &Session<'_>, key: &str) -> Asked<Answer> {
    let earlier = session.answers.latest(key);
    match (key, input(session, key), session.task.parameter(key)) {
        (PERIOD, ..) => period::ask(session),
        (CONSUMPTION, ..) => consumption::ask(session),
        (_, Some(input), _) => for_input(input, earlier.and_then(|answer| answer.text_of(key))),
        (.., Some(parameter)) => for_parameter(session, parameter, earlier),
        _ => Err(Halt::Failed(Error::input(format!("Guiden kan ikke spørge om {key}.")))),
    }
}

fn for_parameter(session: &Session<'_>, parameter: &'static Parameter, earlier: Option<&Answer>) -> Asked<Answer> {
    let Parameter { name, label, help, .. } = *parameter;
    let (is_required, kept) = (session.task.requires(parameter), earlier.and_then(|answer| answer.text_of(name)));
    let check = move |text: &str| clock::check(parameter, text);
    let text = match parameter.kind {
        Kind::Fees => return fees(session, parameter, earlier),
        Kind::Pairs(_) if parameter.kind == AGREED.kind => return agreed(session, parameter),
        Kind::Pairs(_) => return differences(session, parameter, earlier),
        Kind::Switch => (if prompts::yes_or_no(&format!("{label}?"), kept.is_some())? { "ja" } else { "" }).to_owned(),
        Kind::Choice(_, options) => {
            let none = (!is_required).then(|| ("Ingen af dem".to_owned(), String::new()));
            let start = options.iter().position(|option| Some(*option) == kept).unwrap_or(0);
            let options = options.iter().map(|option| (capitalized(option), (*option).to_owned()));
            prompts::pick_from(&format!("{label}:"), options.chain(none), start)?
        }
        _ if is_required => prompts::required_text(label, help, kept, check)?,
        _ => prompts::optional_text(label, help, "Enter springer over", kept, check)?,
    };
    // Windows puts quotes around a path that is copied.
    Ok(Answer::new(name, label, if parameter.kind == Kind::Readings { text.trim_matches('"') } else { &text }))
}

fn for_input(input: &Input, kept: Option<&str>) -> Asked<Answer> {
    let value_of = |text: &str| Some(Field::typed("", text).value(input).ok()?.value);
    let current = kept.and_then(value_of).or(input.default);
    let chosen = |value| if Some(value) == input.default { String::new() } else { input.typed(value) };
    let text = match &input.kind {
        InputKind::Switch => {
            chosen(prompts::yes_or_no(&format!("{}?", input.label), current == Some(Number::ONE))?.into())
        }
        InputKind::Choice { labels, .. } => {
            let none = (input.default == Some(Input::NO_CHOICE)).then(|| ("Ingen".to_owned(), Input::NO_CHOICE));
            let options: Vec<(String, Number)> =
                none.into_iter().chain(labels.iter().cloned().zip((0..).map(Number::whole))).collect();
            let start = options.iter().position(|(_, value)| Some(*value) == current).unwrap_or(0);
            chosen(prompts::pick_from(&format!("{}:", input.label), options, start)?)
        }
        InputKind::Number { .. } | InputKind::Date => typed(input, kept)?,
    };
    let answer = Answer::new(&input.name, &input.label, &text);
    let value = if text.is_empty() { input.default } else { value_of(&text) };
    Ok(Answer { shown: value.map_or(answer.shown.clone(), |value| input.shown(value)), ..answer })
}

fn typed(input: &Input, kept: Option<&str>) -> Asked<String> {
    let has_unit = !input.unit.is_empty() && input.unit != PIECES;
    let question = if has_unit { format!("{} i {}", input.label, input.unit) } else { input.label.clone() };
    let on_enter = input
        .default
        .map_or("Enter springer over".to_owned(), |default| format!("Enter giver {}", input.shown(default)));
    let owned = input.clone();
    let check = move |text: &str| Field::typed("", text).value(&owned).map(drop);
    prompts::optional_text(&question, &with_flags(input.help.as_deref().unwrap_or_default()), &on_enter, kept, check)
}

/// The answer to a parameter that is repeated, from each value and how it is shown.
fn repeated(parameter: &Parameter, items: Vec<(String, String)>) -> Answer {
    let shown = if items.is_empty() { "ingen".to_owned() } else { list(items.iter().map(|(_, shown)| shown), "og") };
    let flags = items.into_iter().map(|(value, _)| (parameter.name.to_owned(), value)).collect();
    Answer { shown, flags, ..Answer::new(parameter.name, parameter.label, "") }
}

fn fees(session: &Session<'_>, parameter: &Parameter, earlier: Option<&Answer>) -> Asked<Answer> {
    let sheet = session.sheet();
    let fees: Vec<(String, String)> = distinct(sheet.fees.iter().map(|fee| fee.line))
        .into_iter()
        .map(|line| (sheet.line_ids[line].clone(), sheet.line_text(line).to_owned()))
        .collect();
    let was_marked = |id: &str| earlier.is_some_and(|answer| answer.flags.iter().any(|(_, text)| text == id));
    let options = fees.iter().map(|(id, text)| (text.clone(), was_marked(id))).collect();
    let marked = if fees.is_empty() { Vec::new() } else { prompts::pick_several("Gebyrer, der skal med:", options)? };
    Ok(repeated(parameter, marked.into_iter().map(|index| fees[index].clone()).collect()))
}

/// The id and the text of each item that has no price, or has an agreed one.
fn open_items(session: &Session<'_>) -> Vec<(String, String)> {
    let is_agreed = |name: &str| session.task.parameter(name).is_some_and(|parameter| parameter.kind == AGREED.kind);
    let answer = session.with_request(Detail::Lines, |request| {
        let facts = request.facts.clone().keeping(|fact| !is_agreed(fact.name()));
        session.context.answer(session.task.errand, &request.with(&facts))
    });
    let calculations = answer.iter().flat_map(|(answer, _)| answer.calculations());
    let open = calculations.flat_map(|calculation| &calculation.bill.open);
    distinct(open.map(|item| (item.id.to_owned(), item.rule.text.to_string())))
}

fn agreed(session: &Session<'_>, parameter: &Parameter) -> Asked<Answer> {
    let (items, earlier) = (open_items(session), session.answers.latest(parameter.name));
    let amounts = prompts::in_turn(items.len(), |index| {
        let (id, text) = &items[index];
        let kept = pairs(earlier).find(|(name, _)| name == id).map(|(_, amount)| amount);
        let check = |text: &str| Field::typed("", text).money(false).map(drop);
        prompts::optional_text(text, "Hele beløbet uden moms", "Enter lader posten stå åben", kept, check)
    })?;
    let priced = items.iter().zip(amounts).filter(|(_, amount)| !amount.is_empty());
    Ok(repeated(
        parameter,
        priced.map(|((id, text), amount)| (format!("{id}={amount}"), format!("{text} {amount} kr."))).collect(),
    ))
}

fn pairs(answer: Option<&Answer>) -> impl Iterator<Item = (&str, &str)> {
    answer.into_iter().flat_map(|answer| &answer.flags).filter_map(|(_, pair)| pair.split_once('='))
}

/// Other answers to some of the questions, each as `NAME=VALUE`.
fn differences(session: &Session<'_>, parameter: &Parameter, earlier: Option<&Answer>) -> Asked<Answer> {
    let Keys { common, rare } = session.task.keys(session.sheet());
    let inputs = common.into_iter().chain(rare).filter(|key| session.input(key).is_some());
    let keys: Vec<&str> = [PERIOD].into_iter().chain(inputs).collect();
    let option = |key: &&str| {
        let was_marked = pairs(earlier).any(|(name, _)| session.task.key_of(name) == *key);
        (label(session, key).unwrap_or_default().to_owned(), was_marked)
    };
    let blank = Session { answers: Default::default(), ..*session };
    loop {
        let marked = prompts::pick_several(parameter.label, keys.iter().map(option).collect())?;
        console::say("Svar nu, som det var dengang.");
        let answers = match prompts::in_turn(marked.len(), |index| ask(&blank, keys[marked[index]])) {
            Err(Halt::Back) => continue,
            answers => answers?,
        };
        // A default has to be said here, where silence means »as now«.
        let spelt_out = |answer: &Answer| -> Vec<Flag> {
            let default =
                input(session, &answer.key).and_then(|input| Some((input.name.clone(), input.typed(input.default?))));
            let default = default.or((answer.key == PERIOD).then(|| (YEAR.name.to_owned(), session.usual_year())));
            if answer.is_given() { answer.flags.clone() } else { default.into_iter().collect() }
        };
        let flags = answers
            .iter()
            .flat_map(spelt_out)
            .map(|(name, text)| (parameter.name.to_owned(), format!("{name}={text}")));
        let shown = list(answers.iter().map(|answer| mid_sentence(&answer.line())), "og");
        return Ok(Answer { flags: flags.collect(), ..Answer::new(parameter.name, parameter.label, &shown) });
    }
}
