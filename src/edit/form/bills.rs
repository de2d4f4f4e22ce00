//! The sheet's examples: those that it has, and real bills that the clerk adds.

use super::card::{Part, options};
use super::entries::{List, Template};
use super::pen::{Pen, ask};
use super::spot::Spot;
use super::unused::reads;
use super::zones::choices;
use crate::edit::document::{retain_rows, rows, text, written};
use crate::message::text::flag_name;
use crate::value::unit::{self, CELSIUS, EnergyUnit, KRONER};

const BILLS: List = List {
    key: "eksempel",
    templates: &[Template { id: "regning", button: "Tilføj en rigtig regning", text: "Kontrolregning", keys: &[] }],
    starters: "",
};

/// For each example in the finished text, the name of its total's field if it is new.
pub fn all(pen: &mut Pen<'_>) -> Vec<Option<String>> {
    let (mut added, mut is_whole) = (Vec::new(), Vec::new());
    for entry in BILLS.arrange(pen) {
        if !entry.open(pen, Part::Bills) {
            continue;
        }
        let findings = pen.findings.len();
        if entry.template.is_some() {
            pen.set_text(&entry.spot, "tekst", &entry.title);
            bill(pen, &entry.spot);
        } else {
            pen.show_rest(&entry.spot, &["tekst"]);
            pen.is_folded = true;
        }
        entry.offer_removal(pen);
        is_whole.push(pen.findings.len() == findings);
        added.extend((pen.findings.len() == findings).then(|| entry.template.map(|_| entry.spot.field("total"))));
    }
    retain_rows(pen.document.as_table_mut(), BILLS.key, |position, _| is_whole[position]);
    BILLS.buttons(pen, Part::Bills, |_| true);
    pen.note(
        "Tast tallene fra en regning, som du ved er rigtig, og se, om takstbladet giver det samme. \
         De gemmes i takstbladet, uden kundens navn.",
    );
    added
}

fn bill(pen: &mut Pen<'_>, spot: &Spot) {
    let input = spot.table("input");
    if is_billed_by(pen, "areal") {
        pen.number(&input, ask("areal", "Areal").unit("m²").required());
    }
    let units = EnergyUnit::ALL.map(|unit| (unit.name(), unit.symbol()));
    let unit = pen.ask_choice(&input, ask("enhed", "Forbruget er i"), options(&units), "mwh");
    if let Some(energy) = pen.ask_number(&input, ask("forbrug", "Forbrug").unit(unit::symbol(&unit)).required(), None) {
        pen.put(&input, &unit, Some(&energy.plain(0)));
    }
    if is_billed_by(pen, "m3") {
        pen.number(&input, ask("m3", "Vand").unit("m³"));
    }
    if ["retur", "afkoeling"].iter().any(|name| is_billed_by(pen, name)) {
        pen.number(&input, ask("fremloeb", "Fremløb").unit(CELSIUS));
        pen.number(&input, ask("retur", "Retur").unit(CELSIUS));
    }
    if let Some(total) = pen.ask_number(spot, ask("total", "Regningen i alt med moms").unit(KRONER).required(), None) {
        pen.put(spot, "total", Some(&written(total, 2)));
    }
    pen.is_folded = true;
    pen.date(&input, ask("fra", "Fra, hvis ikke hele året"));
    pen.date(&input, ask("til", "Til og med"));
    if is_billed_by(pen, "maalere") {
        pen.number(&input, ask("maalere", "Antal målere"));
    }
    own_inputs(pen, &input);
}

fn own_inputs(pen: &mut Pen<'_>, input: &Spot) {
    let declared = Spot::top("oplysning");
    let names: Vec<String> = pen.read(&declared).iter().map(|(name, _)| name.to_owned()).collect();
    for name in names.iter().filter(|name| is_billed_by(pen, name)).collect::<Vec<_>>() {
        let table = pen.read(&declared.table(name));
        let [label, unit, kind] = ["tekst", "enhed", "type"].map(|key| text(table, key).unwrap_or_default().to_owned());
        let is_switch = kind == "janej" || table.get("standard").is_some_and(|default| default.is_bool());
        let question = ask(name, &label);
        if let Some(choice) = choices(pen).into_iter().find(|choice| choice.name == flag_name(name)) {
            pen.word(input, question, options(&[("", "Ikke oplyst")]).into_iter().chain(choice.options).collect());
        } else if is_switch {
            let is_set = pen.ask_switch(input, question, false);
            pen.put(input, name, is_set.then_some("true"));
        } else if kind == "dato" {
            pen.date(input, question);
        } else {
            pen.number(input, question.unit(unit::symbol(&unit)));
        }
    }
}

fn is_billed_by(pen: &Pen<'_>, name: &str) -> bool {
    ["bidrag", "stoerrelse"].iter().flat_map(|key| rows(pen.document.as_table(), key)).any(|table| reads(table, name))
}
