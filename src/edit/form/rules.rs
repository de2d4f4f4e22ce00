//! The cards for the yearly charges, the fees and the connection: one for each rule.

use super::card::{Part, options};
use super::entries::{Entry, List, Template};
use super::pen::{Pen, ask};
use super::price::{Need, Style, price};
use super::spot::Spot;
use super::{motivation, shapes};
use crate::edit::document::{self, RULE_SECTIONS, is_set, rows, set, text};
use crate::edit::template::FirstSheet;

const fn template(
    id: &'static str,
    (button, text): (&'static str, &'static str),
    keys: &'static [(&'static str, &'static str)],
) -> Template {
    Template { id, button, text, keys }
}

/// A rule that is added under this id takes its own from its text.
const OTHER: &str = "andet";
const CHARGES: &[Template] = &[
    template("forbrug", ("Tilføj forbrugsbidrag", "Forbrugsbidrag"), &[("maengde", "\"mwh\"")]),
    template("areal", ("Tilføj arealbidrag", "Arealbidrag"), &[("maengde", "\"areal\"")]),
    template("maaler", ("Tilføj abonnement", "Abonnement"), &[("maengde", "\"maalere\"")]),
    template(OTHER, ("Tilføj andet bidrag", "Nyt bidrag"), &[]),
    template("motivation", ("Tilføj motivationstarif", "Motivationstarif"), &[]),
];
const FEES: &[Template] = &[
    template("rykker", ("Tilføj rykkergebyr", "Rykker"), &[("momsfri", "true")]),
    template(OTHER, ("Tilføj andet gebyr", "Nyt gebyr"), &[]),
];
const CONNECTION: &[Template] = &[template(OTHER, ("Tilføj pris for tilslutning", "Tilslutningsbidrag"), &[])];

/// What a price can be per: the quantity, with its manner after a stroke, and the words for it.
const BASES: [(&str, &str); 11] = [
    ("mwh", "Kr. pr. MWh"),
    ("kwh", "Kr. pr. kWh"),
    ("kwh/oere", "Øre pr. kWh"),
    ("gj", "Kr. pr. GJ"),
    ("m3", "Kr. pr. m³ vand"),
    ("areal", "Kr. pr. m² om året"),
    ("maalere", "Kr. pr. måler om året"),
    ("", "Kr. om året"),
    ("/maaned", "Kr. om måneden"),
    ("effekt", "Kr. pr. kW om året"),
    ("rumfang", "Kr. pr. m³ rumfang om året"),
];
const CONNECTION_BASES: [(&str, &str); 4] =
    [("", "Kr. i alt"), ("areal", "Kr. pr. m²"), ("maalere", "Kr. pr. måler"), ("stik", "Kr. pr. meter stikledning")];
/// The quantities among those that a sheet must declare, each with its label and unit.
const OWN_QUANTITIES: [(&str, &str, &str); 3] =
    [("effekt", "Tilsluttet effekt", "kW"), ("rumfang", "Opvarmet rumfang", "m3"), ("stik", "Stikledning", "m")];

pub fn all(pen: &mut Pen<'_>) {
    let is_empty = RULE_SECTIONS.iter().all(|section| !pen.document.contains_key(section));
    let starters = if is_empty { "forbrug areal maaler" } else { "" };
    let lists = [
        (Part::Charges, List { key: "bidrag", templates: CHARGES, starters }),
        (Part::Fees, List { key: "gebyr", templates: FEES, starters: "" }),
        (Part::Connection, List { key: "tilslutning", templates: CONNECTION, starters: "" }),
    ];
    for (part, list) in lists {
        for entry in list.arrange(pen) {
            if entry.open(pen, if entry.is_motivation { Part::Motivation } else { part }) {
                rule(pen, &entry, list.key, part);
            }
        }
        if part == Part::Charges {
            figures(pen);
            list.buttons(pen, Part::Motivation, |template| template.id == "motivation");
        }
        list.buttons(pen, part, |template| template.id != "motivation");
    }
}

fn rule(pen: &mut Pen<'_>, entry: &Entry, section: &'static str, part: Part) {
    let (spot, untouched) = (&entry.spot, pen.untouched);
    if let Some(template) = entry.template {
        begin(pen, entry, template);
    }
    pen.is_folded = entry.template.is_none_or(|template| template.id != OTHER);
    pen.text(spot, ask("tekst", "Tekst på regningen").required());
    pen.is_folded = entry.template.is_none();
    if entry.is_motivation {
        motivation::terms(pen, entry);
    } else {
        charge(pen, entry, part);
    }
    let left = pen.untouched - untouched;
    let line = pen.literal(spot, "id").map(|id| (section, id)).filter(|line| pen.marks[0].contains(line));
    if let Some(line) = line {
        pen.is_folded = false;
        let confirmed = ask("bekraeftet", "Kontrolleret: priserne her gælder").help("De er fra et ældre takstblad");
        if !pen.ask_switch(spot, confirmed, left == 0 && !entry.is_motivation) {
            pen.marks[1].push(line);
        }
    }
    pen.show_rest(spot, &["id", "pr", "i_oere", "trin", "intervaller", "priser", "aaben", "motivation"]);
    pen.is_folded = true;
    entry.offer_removal(pen);
    if entry.is_motivation {
        motivation::sides(pen, entry);
    }
}

fn begin(pen: &mut Pen<'_>, entry: &Entry, template: &Template) {
    let from_text = FirstSheet::id_from(&entry.title).ok().filter(|id| template.id == OTHER && id.len() < 55);
    let wanted = from_text.unwrap_or_else(|| template.id.to_owned());
    let rules = RULE_SECTIONS.iter().flat_map(|section| rows(pen.document.as_table(), section));
    let taken: Vec<&str> = rules.filter_map(|rule| text(rule, "id")).collect();
    let numbered = (2..).map(|number| format!("{wanted}-{number}"));
    let id = std::iter::once(wanted.clone()).chain(numbered).find(|id| !taken.contains(&id.as_str()));
    pen.set_text(&entry.spot, "id", &id.unwrap_or_default());
    pen.set_text(&entry.spot, "tekst", template.text);
    pen.edit(&entry.spot, |rule| template.keys.iter().for_each(|(key, literal)| set(rule, key, literal)));
}

fn charge(pen: &mut Pen<'_>, entry: &Entry, part: Part) {
    let spot = &entry.spot;
    if let Some(key) = ["rabat_procent", "tillaeg_procent"].into_iter().find(|key| pen.has(spot, key)) {
        pen.is_folded = false;
        pen.number(spot, ask(key, "Procent").unit("%").required());
    } else if !pen.has(spot, "af") {
        match part {
            Part::Charges => basis(pen, spot, &BASES),
            Part::Connection => basis(pen, spot, &CONNECTION_BASES),
            _ => {}
        }
        pen.is_folded |= part != Part::Fees;
        exemption(pen, spot);
        pen.is_folded = entry.template.is_none() || part == Part::Fees;
        shapes::prices(pen, spot);
    }
    // A rule that is only a limit has nothing else to show.
    pen.is_folded = ["rabat_procent", "tillaeg_procent"].iter().any(|key| pen.has(spot, key)) || !pen.has(spot, "af");
    let lump_sum = Style::of(pen, spot).lump_sum();
    for limit in [("mindst", "Mindste beløb"), ("hoejst", "Største beløb")] {
        price(pen, spot, limit, &lump_sum, Need::Optional);
    }
    pen.is_folded = true;
    if part == Part::Charges {
        pen.date(spot, ask("fra", "Gælder først fra"));
        pen.date(spot, ask("til", "Gælder kun til"));
    }
}

fn basis(pen: &mut Pen<'_>, spot: &Spot, offered: &[(&str, &str)]) {
    let quantity = pen.literal(spot, "maengde").unwrap_or_default();
    let period = pen.literal(spot, "pr").map(|period| format!("/{period}")).unwrap_or_default();
    let initial = format!("{quantity}{}{period}", if is_set(pen.read(spot), "i_oere") { "/oere" } else { "" });
    let mut all = options(offered);
    if all.iter().all(|(value, _)| *value != initial) {
        all.push((initial.clone(), format!("Som i filen: {}", initial.trim_start_matches('/'))));
    }
    let chosen = pen.ask_choice(spot, ask("maengde", "Prisen er i"), all, &initial);
    if chosen == initial {
        return;
    }
    let (quantity, manner) = chosen.split_once('/').unwrap_or((&chosen, ""));
    pen.remove(spot, &["enhed", "andre_enheder", "mindste_maengde", "hoejeste_maengde", "afdrages"]);
    pen.put(spot, "maengde", Some(format!("\"{quantity}\"")).filter(|_| !quantity.is_empty()).as_deref());
    pen.put(spot, "i_oere", (manner == "oere").then_some("true"));
    pen.put(spot, "pr", (manner == "maaned").then_some("\"maaned\""));
    let inputs = Spot::top("oplysning");
    if let Some((name, label, unit)) = OWN_QUANTITIES.iter().find(|own| own.0 == quantity && !pen.has(&inputs, own.0)) {
        pen.set_text(&inputs.table(name), "tekst", label);
        pen.set_text(&inputs.table(name), "enhed", unit);
    }
}

fn exemption(pen: &mut Pen<'_>, spot: &Spot) {
    let initial = is_set(pen.read(spot), "momsfri");
    let is_exempt = pen.ask_switch(spot, ask("momsfri", "Momsfri"), initial);
    if is_exempt != initial {
        pen.put(spot, "momsfri", is_exempt.then_some("true"));
        // The two prices no longer agree, so the one in view stays.
        if pen.has(spot, "pris") && pen.has(spot, "pris_inkl_moms") {
            pen.remove(spot, &[if pen.is_with_vat { "pris" } else { "pris_inkl_moms" }]);
        }
    }
}

/// The plain numbers that the sheet's formulas are built on.
fn figures(pen: &mut Pen<'_>) {
    let spot = Spot::top("stoerrelse");
    let names: Vec<String> = pen.read(&spot).iter().map(|(name, _)| name.to_owned()).collect();
    let is_plain = |name: &&String| {
        document::number(pen.read(&spot), name).or(document::number(pen.read(&spot.table(name)), "formel")).is_some()
    };
    let plain: Vec<&String> = names.iter().filter(is_plain).collect();
    if plain.is_empty() {
        return;
    }
    pen.card(Part::Charges, &spot, "Tal, som takstbladets formler regner med");
    pen.note("En pris her er altid uden moms.");
    for name in plain {
        let figure = spot.table(name);
        let [label, unit] = ["tekst", "enhed"].map(|key| pen.literal(&figure, key));
        let (label, unit) = (label.unwrap_or_else(|| name.replace('_', " ")), unit.unwrap_or_default());
        let (table, key) = if pen.has(&figure, "formel") { (&figure, "formel") } else { (&spot, name.as_str()) };
        pen.number(table, ask(key, &label).unit(&unit).required());
    }
}
