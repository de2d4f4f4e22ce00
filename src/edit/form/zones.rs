//! The areas that have prices of their own, and the other choices that a price can depend on.

use toml_edit::{InlineTable, TableLike, Value};

use super::card::{Gravity, Options, Part};
use super::pen::{Pen, ask};
use super::spot::Spot;
use super::unused::is_read;
use crate::edit::document::{add_row, is_set, literals, set_text, text};
use crate::edit::template::FirstSheet;
use crate::message::text::{flag_name, fold};

const ZONE: &str = "zone";
const MOST_ZONES: usize = 100;

pub struct Choice {
    pub name: String,
    pub label: String,
    pub options: Options,
    /// A customer may have none of the options.
    pub is_optional: bool,
}

pub fn choices(pen: &Pen<'_>) -> Vec<Choice> {
    let choice = |(name, input): (&str, &toml_edit::Item)| {
        let input = input.as_table_like().filter(|input| input.contains_key("valg"))?;
        let label = text(input, "tekst").unwrap_or(name).to_owned();
        Some(Choice { name: flag_name(name), label, options: options_in(input), is_optional: is_set(input, "valgfri") })
    };
    pen.read(&Spot::top("oplysning")).iter().filter_map(choice).collect()
}

fn options_in(input: &dyn TableLike) -> Options {
    match input.get("valg").and_then(|item| item.as_table_like()) {
        Some(labelled) => labelled.iter().map(|(id, label)| (id.into(), label.as_str().unwrap_or(id).into())).collect(),
        None => literals(input, "valg").into_iter().map(|id| (id.clone(), id)).collect(),
    }
}

/// A field for each zone, and an empty one for the next. Gives whether the sheet had none before.
pub fn names(pen: &mut Pen<'_>) -> bool {
    let spot = Spot::top("oplysning").table(ZONE);
    let initial = options_in(pen.read(&spot));
    pen.card(Part::Zones, &spot, "Zoner med hver sin pris");
    if initial.is_empty() && spot.read(&pen.document).is_some() {
        pen.show_rest(&spot, &[]);
        return false;
    }
    pen.note(
        "Spring over, hvis priserne er ens overalt. Ellers skriver du zonerne her og vælger »En pris pr. område« som \
         prisens form. Den første zone bruges, når kundens ikke er oplyst.",
    );
    let is_typed =
        |pen: &Pen<'_>, number: usize| pen.answer(&spot.field(&number.to_string())).is_some_and(|it| !it.is_empty());
    let filled = (1..MOST_ZONES).rfind(|number| is_typed(pen, *number)).unwrap_or(0).max(initial.len());
    let mut zones = Options::new();
    for number in 1..=(filled + 1).max(2) {
        let (old, key) = (initial.get(number - 1), number.to_string());
        let label = pen.ask_text(&spot, ask(&key, &format!("Zone {number}")), old.map(|(_, label)| label.clone()));
        let Some(label) = label else { continue };
        let made = || FirstSheet::id_from(&label).or_else(|_| FirstSheet::id_from(&format!("zone {label}")));
        match old.map_or_else(made, |(id, _)| Ok(id.clone())) {
            Ok(id) if zones.iter().all(|(other, _)| fold(other) != fold(&id)) => zones.push((id, label)),
            Ok(_) => pen.find(Gravity::Fault, &spot.field(&key), "Den zone står der allerede."),
            Err(error) => pen.find(Gravity::Fault, &spot.field(&key), error.one_line()),
        }
    }
    if zones.is_empty() {
        pen.remove(&Spot::top("oplysning"), &[ZONE]);
    } else if zones != initial {
        if initial.is_empty() {
            pen.set_text(&spot, "tekst", "Område");
        }
        let labelled: InlineTable = zones.iter().map(|(id, label)| (id.as_str(), Value::from(label))).collect();
        pen.put(&spot, "valg", Some(&labelled.to_string()));
    }
    initial.is_empty() && !zones.is_empty()
}

/// New zones must be used, and a bill must say when it takes the first for granted.
pub fn settle_new(pen: &mut Pen<'_>) {
    let inputs = Spot::top("oplysning");
    let Some((_, first)) = options_in(pen.read(&inputs.table(ZONE))).into_iter().next() else { return };
    if !is_read(&pen.document, ZONE) {
        let text = "Ingen pris afhænger af zonen. Vælg »En pris pr. område« ved et bidrag, eller slet zonerne.";
        pen.find(Gravity::Missing, &inputs.table(ZONE).name, text);
        return pen.remove(&inputs, &[ZONE]);
    }
    if let Some(caveat) = add_row(pen.document.as_table_mut(), "forbehold", None) {
        set_text(caveat, "kode", "zone-ikke-oplyst");
        set_text(caveat, "hvis", "ikke oplyst(zone)");
        set_text(
            caveat,
            "tekst",
            &format!("Der er regnet med {first}. Oplys {{zone}}, hvis ejendommen ligger andetsteds."),
        );
    }
}
