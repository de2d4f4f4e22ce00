//! The motivation tariff: a card for what is measured, and one each for the surcharge and the deduction.

use super::card::{Gravity, Options, Part, options};
use super::entries::Entry;
use super::limit_table::{limit_table, table_of};
use super::pen::{Pen, ask};
use super::price::{Need, Style, leave_open, price, steps};
use super::spot::{Spot, replace};
use crate::edit::document::{self, literals, rename, retain_rows, rows, text, written};
use crate::value::number::Number;
use crate::value::unit::{CELSIUS, EnergyUnit};

const SURCHARGE: &str = "tillaeg";
const DEDUCTION: &str = "fradrag";
const RATE_KEYS: [&str; 4] = ["procent", "pris", "pris_inkl_moms", "trin"];
const FLOW_AT_LEAST: &str = "fremloeb >= ";

pub fn terms(pen: &mut Pen<'_>, entry: &Entry) {
    let spot = entry.spot.table("motivation");
    if entry.template.is_some() {
        pen.set_text(&spot, "maal", "retur");
        no_longer_lacking(pen);
    }
    pen.is_folded = false;
    pen.word(
        &spot,
        ask("maal", "Der måles på"),
        options(&[("retur", "Returtemperaturen"), ("afkoeling", "Afkølingen")]),
    );
    pen.is_folded = true;
    let lines = earlier_lines(pen, &entry.spot);
    if let Some((first, _)) = lines.first().filter(|_| entry.template.is_some()) {
        pen.set_text(&spot, "af", first);
    }
    if document::text(pen.read(&spot), "af").is_some() {
        pen.word(&spot, ask("af", "Procenten tages af"), lines);
    }
    let roundings = [
        ("", "Brøkdele tæller med"),
        ("nedad", "Kun hele grader"),
        ("naermeste", "Rundes af"),
        ("opad", "Påbegyndte grader"),
    ];
    pen.word(&spot, ask("hele_grader", "Graderne"), options(&roundings));
    pen.show_rest(&spot, &[SURCHARGE, DEDUCTION]);
}

/// The sheet now has a motivation tariff of its own.
fn no_longer_lacking(pen: &mut Pen<'_>) {
    retain_rows(pen.document.as_table_mut(), "forbehold", |_, caveat| {
        text(caveat, "kode") != Some("motivation-mangler")
    });
    let source = Spot::top("kilde");
    let mut borrowed = literals(pen.read(&source), "laaner");
    if borrowed.extract_if(.., |id| id == "motivation").count() > 0 {
        pen.put(&source, "laaner", Some(format!("{borrowed:?}")).filter(|_| !borrowed.is_empty()).as_deref());
    }
}

/// The ids and texts of the charges before the rule, those for the heat first.
fn earlier_lines(pen: &Pen<'_>, rule: &Spot) -> Options {
    let own = pen.literal(rule, "id");
    let all = rows(pen.document.as_table(), "bidrag");
    let mut earlier: Vec<_> = all.into_iter().take_while(|other| text(*other, "id") != own.as_deref()).collect();
    earlier.sort_by_key(|other| text(*other, "maengde").and_then(EnergyUnit::parse).is_none());
    let mut lines = Options::new();
    for (id, label) in earlier.into_iter().filter_map(|other| text(other, "id").zip(text(other, "tekst"))) {
        lines.extend(lines.iter().all(|(known, _)| known != id).then(|| (id.to_owned(), label.to_owned())));
    }
    lines
}

pub fn sides(pen: &mut Pen<'_>, entry: &Entry) {
    let (rule, spot, findings) = (&entry.spot, entry.spot.table("motivation"), pen.findings.len());
    let in_percent: Vec<bool> = [SURCHARGE, DEDUCTION].into_iter().filter_map(|key| side(pen, entry, key)).collect();
    if in_percent.is_empty() {
        if pen.findings.len() == findings {
            pen.find(
                Gravity::Missing,
                &spot.table(SURCHARGE).field("slags"),
                "Vælg en grænse for tillæg eller fradrag.",
            );
        }
        pen.remove(rule, &["motivation"]);
        return leave_open(pen, rule, "satsen er ikke tastet");
    }
    if !in_percent.contains(&false) {
        pen.remove(rule, &["maengde", "enhed", "pr", "i_oere"]);
    }
    let needs_base = in_percent.contains(&true)
        || [SURCHARGE, DEDUCTION].iter().any(|key| pen.has(&spot.table(key), "hoejst_procent"));
    if let Some((first, _)) = earlier_lines(pen, rule).first().filter(|_| needs_base && !pen.has(&spot, "af")) {
        pen.set_text(&spot, "af", first);
    }
}

/// Gives whether its rate is a percentage, unless there is no such side or it is unfinished.
fn side(pen: &mut Pen<'_>, entry: &Entry, key: &str) -> Option<bool> {
    let terms = entry.spot.table("motivation");
    let spot = terms.table(key);
    let word = if key == SURCHARGE { "Tillæg" } else { "Fradrag" };
    pen.card(Part::Motivation, &spot, word);
    let is_above = match pen.literal(&terms, "maal").as_deref() {
        Some("retur") => key == SURCHARGE,
        Some("afkoeling") => key == DEDUCTION,
        _ => pen.has(&spot, "over") || (!pen.has(&spot, "under") && key == SURCHARGE),
    };
    let (bound, other) = if is_above { ("over", "under") } else { ("under", "over") };
    if pen.has(&spot, other) {
        pen.edit(&spot, |side| rename(side, other, bound));
    }
    let is_wanted = limit(pen, (&terms, key), (bound, word), entry.template.is_some() && key == SURCHARGE);
    let rate = is_wanted.then(|| rate(pen, &entry.spot, &spot)).flatten();
    if is_wanted {
        pen.is_folded = true;
        pen.number(&spot, ask("hoejst_procent", "Loft i procent").unit("%"));
        pen.number(&spot, ask("hoejst_grader", "Loft i grader").unit(CELSIUS));
        pen.number(&spot, ask("regnet_fra", "Graderne tælles fra").unit(CELSIUS).help("Hvis ikke fra grænsen"));
        least_flow(pen, &spot);
        pen.show_rest(&spot, &["trin", bound]);
    }
    let rate = rate.filter(|_| pen.has(&spot, bound));
    if rate.is_none() {
        pen.remove(&terms, &[key]);
    }
    rate
}

/// Gives whether the sheet is to have this side.
fn limit(pen: &mut Pen<'_>, (terms, key): (&Spot, &str), (bound, word): (&str, &str), is_expected: bool) -> bool {
    let spot = terms.table(key);
    let (written, table) = (pen.literal(&spot, bound), table_of(pen, &spot));
    let of_surcharge = table_of(pen, &terms.table(SURCHARGE)).filter(|_| key == DEDUCTION);
    let mut kinds = options(&[("intet", "Intet"), ("fast", "Fast temperatur"), ("tabel", "Tabel efter fremløb")]);
    kinds.extend(of_surcharge.iter().flat_map(|_| options(&[("samme", "Samme tabel som tillægget")])));
    let initial = match &written {
        None if !is_expected => "intet",
        Some(_) if table.is_some() => {
            if table == of_surcharge {
                "samme"
            } else {
                "tabel"
            }
        }
        Some(formula) if document::number(pen.read(&spot), bound).is_none() => {
            kinds.push(("formel".to_owned(), format!("Som i filen: {formula}")));
            "formel"
        }
        _ => "fast",
    };
    let kind = pen.ask_choice(&spot, ask("slags", "Grænse"), kinds, initial);
    if kind != initial {
        pen.remove(&spot, &[bound]);
    }
    let name = match kind.as_str() {
        "intet" => return false,
        "fast" => {
            pen.number(&spot, ask(bound, &format!("{word} {bound}")).unit(CELSIUS).required());
            None
        }
        "samme" => of_surcharge,
        "tabel" => limit_table(pen, &spot, table.filter(|_| initial == "tabel"), (key, word)),
        _ => None,
    };
    if let Some(name) = name.filter(|_| !pen.has(&spot, bound)) {
        pen.set_text(&spot, bound, &format!("{name}(fremloeb)"));
    }
    true
}

/// Gives whether it is a percentage, once it is typed.
fn rate(pen: &mut Pen<'_>, rule: &Spot, spot: &Spot) -> Option<bool> {
    let was_stepped = pen.has(spot, "trin");
    let first = if was_stepped { spot.row("trin", 0) } else { spot.clone() };
    let was_percent = !pen.has(&first, "pris") && !pen.has(&first, "pris_inkl_moms");
    let per = Some(Style::of(pen, rule).per).filter(|per| !per.is_empty()).unwrap_or_else(|| "MWh".to_owned());
    let units = options(&[("procent", "Procent pr. grad"), ("pris", &format!("Kr. pr. {per} pr. grad"))]);
    let is_percent =
        pen.ask_choice(spot, ask("enhed", "Satsen er i"), units, if was_percent { "procent" } else { "pris" })
            == "procent";
    pen.is_folded = true;
    let is_stepped = pen.ask_switch(spot, ask("stiger", "Satsen skifter med antallet af grader"), was_stepped);
    pen.is_folded = false;
    if (is_percent, is_stepped) != (was_percent, was_stepped) {
        pen.remove(spot, &RATE_KEYS);
    }
    if !is_percent && !pen.has(rule, "maengde") {
        pen.set_text(rule, "maengde", "mwh");
    }
    let (style, mut is_whole) = (Style::of(pen, rule), true);
    let mut one = |pen: &mut Pen<'_>, spot: &Spot, label: &str| {
        is_whole &= match is_percent {
            true => pen.number(spot, ask("procent", label).unit("%").required()).is_some() || pen.has(spot, "procent"),
            false => price(pen, spot, ("pris", label), &style, Need::Price),
        };
    };
    if is_stepped {
        if !pen.has(spot, "trin") {
            pen.edit(spot, |side| replace(side, &RATE_KEYS, "trin", "[]"));
        }
        steps(pen, spot, ("trin", CELSIUS), |pen, row, name| one(pen, row, &format!("{name}, sats")));
    } else {
        one(pen, spot, "Sats pr. grad");
    }
    is_whole.then_some(is_percent)
}

/// The one condition that has a field. Any other is shown as kept.
fn least_flow(pen: &mut Pen<'_>, spot: &Spot) {
    let condition = pen.literal(spot, "hvis");
    let initial = condition.as_ref().and_then(|formula| Number::from_literal(formula.strip_prefix(FLOW_AT_LEAST)?));
    if condition.is_some() && initial.is_none() {
        return;
    }
    let least = pen.ask_number(spot, ask("hvis", "Kun ved fremløb på mindst").unit(CELSIUS), initial);
    if least != initial {
        pen.put(spot, "hvis", least.map(|least| format!("\"{FLOW_AT_LEAST}{}\"", written(least, 0))).as_deref());
    }
}
