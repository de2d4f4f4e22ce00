//! Reads `[oplysning.NAVN]`.

use crate::message::text::{distinct, fold, quoted};
use crate::tariff::inputs::{Input, InputKind};
use crate::tariff::keys;
use crate::tariff::purpose::Purpose;
use crate::tariff::reader::{Item, Section};
use crate::value::number::Number;
use crate::value::unit;

const NUMBER_KEYS: [&str; 4] = ["enhed", "mindst", "hoejst", "forbrug"];
const CHOICE_KEYS: [&str; 3] = ["valg", "valgfri", "paakraevet"];
const MOST_OPTIONS: usize = 500;

/// The input, and the purposes that accept it although no rule of theirs reads it.
pub fn read(item: Item<'_>, name: String) -> Option<(Input, Vec<Purpose>)> {
    let section = item.section(keys::INPUT)?;
    let unit = section.text("enhed").map(|written| unit::symbol(&written).to_owned()).unwrap_or_default();
    let type_name = match section.get("type") {
        Some(written) => keys::INPUT_TYPES[written.word(keys::INPUT_TYPES)?],
        None if section.has("valg") => "valg",
        None if section.get("standard").is_some_and(|default| default.raw().is_bool()) => "janej",
        None => "tal",
    };
    let kind = match type_name {
        "valg" => choice(&section)?,
        "janej" => InputKind::Switch,
        "dato" => InputKind::Date,
        _ => InputKind::Number {
            is_whole: type_name == "heltal",
            least: section.number("mindst", &unit).unwrap_or(Number::ZERO),
            most: section.number("hoejst", &unit).unwrap_or(Input::LARGEST),
        },
    };
    if !matches!(kind, InputKind::Number { .. }) {
        section.forbid(&NUMBER_KEYS, "for andet end tal");
    }
    if !matches!(kind, InputKind::Choice { .. }) {
        section.forbid(&CHOICE_KEYS, "for andet end valg");
    }
    let (label, help, is_consumption) = (section.text("tekst")?, section.text("hjaelp"), section.is_set("forbrug"));
    let input = Input { name, label, help, kind, unit, default: None, is_consumption };
    Some((Input { default: default(&section, &input), ..input }, section.get("ved").map(purposes).unwrap_or_default()))
}

pub fn purposes(item: Item<'_>) -> Vec<Purpose> {
    item.one_or_more().into_iter().filter_map(|item| Some(Purpose::ALL[item.word(&Purpose::COMMANDS)?])).collect()
}

fn choice(section: &Section<'_>) -> Option<InputKind> {
    let Some(item) = section.get("valg") else {
        return section.lacks("her mangler valg", "Skriv fx valg = [\"nord\", \"syd\"].");
    };
    let (options, labels): (Vec<String>, Vec<String>) = if item.raw().is_table() {
        item.entries().into_iter().filter_map(|entry| Some((entry.key.to_owned(), entry.text()?))).unzip()
    } else {
        item.list().into_iter().filter_map(option_id).map(|option| (option.clone(), option)).unzip()
    };
    if !(1..=MOST_OPTIONS).contains(&options.len()) {
        return item.fault(format!("valg skal have fra 1 til {MOST_OPTIONS} muligheder"), None);
    }
    if distinct(options.iter().map(|option| fold(option))).len() < options.len() {
        return item.fault("samme mulighed står to gange", None);
    }
    Some(InputKind::Choice { options: options.into(), labels })
}

pub fn option_id(item: Item<'_>) -> Option<String> {
    if item.raw().is_integer() { Some(item.literal().to_owned()) } else { item.text() }
}

fn default(section: &Section<'_>, input: &Input) -> Option<Number> {
    let written = section.get("standard");
    match input.kind {
        InputKind::Switch => Some(written.and_then(Item::truth).unwrap_or(false).into()),
        InputKind::Date => Some(written?.date()?.serial()),
        InputKind::Number { is_whole, least, most } => {
            if most < least {
                return section.item.fault("hoejst er mindre end mindst", None);
            }
            let value = written?.number(&input.unit)?;
            let fits = least <= value && value <= most && (!is_whole || value.to_integer().is_some());
            if fits {
                Some(value)
            } else {
                written?.fault("standard passer ikke til oplysningens type og grænser", None)
            }
        }
        InputKind::Choice { .. } => match section.at_most_one(&["standard", "valgfri", "paakraevet"]) {
            Some(("standard", item)) => {
                let id = option_id(item)?;
                input.option(&id).or_else(|| item.fault(format!("{} er ikke blandt valgene", quoted(&id)), None))
            }
            _ if section.is_set("valgfri") => Some(Input::NO_CHOICE),
            _ if section.is_set("paakraevet") => None,
            _ => Some(Number::ZERO),
        },
    }
}
