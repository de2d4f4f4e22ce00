//! What words without flags may have meant.

use super::arguments::Arguments;
use crate::desk::flag_hints::{AREA, ENERGY};
use crate::message::text::fold;
use crate::tariff::{Catalog, Purpose};

/// The hints for values without flags, as in `beregn aars 130 18`.
pub fn for_bare_words(arguments: &Arguments, catalog: &Catalog) -> Vec<String> {
    let purpose = arguments.command().and_then(Purpose::named);
    let words = arguments.bare_words();
    let utility = words.iter().map(|word| fold(word)).find(|word| catalog.ids().any(|id| id == word));
    let is_number = |word: &&&str| word.chars().all(|character| character.is_ascii_digit() || ",.".contains(character));
    let numbers: Vec<&str> = words.iter().filter(is_number).copied().collect();
    let mut hints: Vec<String> = utility.iter().map(|id| format!("Forsyningen vælges med --forsyning {id}.")).collect();
    let lacks = |flag: &str| arguments.values(flag).is_empty();
    match (purpose, &numbers[..]) {
        (Some(purpose), [area, energy]) if purpose.is_yearly() && lacks("areal") => hints.push(format!(
            "Er tallene areal i m² og forbrug i MWh, så skriv --areal {area} --mwh {energy}; ellers findes --kwh og --gj."
        )),
        (Some(purpose), [_, ..]) if purpose.is_yearly() => {
            hints.extend(lacks("areal").then(|| AREA.to_owned()));
            hints.extend(["mwh", "kwh", "gj"].into_iter().all(lacks).then(|| ENERGY.to_owned()));
        }
        (Some(Purpose::Connection), [_, ..]) if lacks("areal") => hints.push(AREA.to_owned()),
        _ => {}
    }
    if hints.is_empty() {
        let hint =
            "En værdi med mellemrum skal i anførselstegn, fx --areal \"130 m2\". Et ja/nej-flag står uden værdi.";
        hints.push(hint.to_owned());
    }
    hints
}
