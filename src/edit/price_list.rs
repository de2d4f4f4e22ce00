//! Every price in a sheet's text, each with a name that can be typed.

use toml_edit::TableLike;

use super::document::{self, Place, RULE_SECTIONS, is_set, number, rows, text, words};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, distinct, flag_name, fold, list, quoted};
use crate::value::number::Number;
use crate::value::period::month_names;
use crate::value::unit::EnergyUnit;

const QUANTITIES: &str = "stoerrelse";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Kroner,
    Oere,
    Percent,
    /// A number in `[stoerrelse]` that a price is worked out from.
    Figure,
}

#[derive(Clone, Debug)]
pub struct PriceEntry {
    /// `forbrug`, `arealafgift.2`, `motivation.tillaeg` or `tilslutning.arealafgift.2`.
    pub key: String,
    /// The TOML section that it stands in.
    pub section: &'static str,
    pub label: String,
    pub measure: Measure,
    pub energy_unit: Option<EnergyUnit>,
    /// Without VAT. `None` for a formula.
    pub net: Option<Number>,
    pub formula: Option<String>,
    /// The sheet gives it with VAT alone.
    pub is_with_vat: bool,
    /// One plus the VAT; one where there is none.
    pub vat_factor: Number,
    /// The key of the price that this repeats in another unit.
    pub repeats: Option<String>,
    pub(super) place: Place,
    pub(super) field: &'static str,
}

impl PriceEntry {
    /// Whether it is a number of its own, and so one to set or confirm.
    pub fn is_asked(&self) -> bool {
        self.net.is_some() && self.repeats.is_none()
    }

    /// The number that the sheet gives.
    pub fn printed(&self) -> Option<Number> {
        self.net.map(|net| if self.is_with_vat { net * self.vat_factor } else { net })
    }

    /// `kr./MWh`, `øre` or `%`.
    pub fn unit(&self) -> String {
        let per = self.energy_unit.map(|unit| format!("/{}", unit.symbol())).unwrap_or_default();
        match self.measure {
            Measure::Kroner => format!("kr.{per}"),
            Measure::Oere => format!("øre{per}"),
            Measure::Percent => "%".to_owned(),
            Measure::Figure => String::new(),
        }
    }

    pub fn least_decimals(&self) -> u32 {
        if matches!(self.measure, Measure::Kroner | Measure::Oere) { 2 } else { 0 }
    }

    fn below(&self, step: (&'static str, usize), name: Option<String>, label: Option<String>) -> Self {
        Self {
            key: name.map_or_else(|| self.key.clone(), |name| format!("{}.{name}", self.key)),
            label: label.map_or_else(|| self.label.clone(), |label| format!("{}, {label}", self.label)),
            place: [&self.place[..], &[step]].concat(),
            ..self.clone()
        }
    }
}

/// In the order of the sections. An id that an earlier section has too is named with its own section first.
pub fn price_list(sheet: &str) -> Result<Vec<PriceEntry>> {
    let document = document::parse(sheet)?;
    let root: &dyn TableLike = document.as_table();
    let vat = rows(root, "takstblad").first().and_then(|head| number(*head, "moms_procent"));
    let vat_factor = Number::ONE + vat.unwrap_or(Number::whole(25)) / Number::HUNDRED;
    let mut entries: Vec<PriceEntry> = Vec::new();
    for section in RULE_SECTIONS {
        let rules = rows(root, section);
        let id = |rule: &dyn TableLike| flag_name(text(rule, "id").unwrap_or_default());
        let of_rule = |position: usize, key: String| {
            let (rule, mut found) = (rules[position], Vec::new());
            let shared = rule_entry(rule, (section, position), key, vat_factor);
            collect(rule, &shared, option_labels(root, rule), &mut found);
            found
        };
        let priced: Vec<(usize, String)> = (0..rules.len())
            .filter(|&position| !of_rule(position, String::new()).is_empty())
            .map(|position| (position, id(rules[position])))
            .collect();
        for (position, id) in &priced {
            let alternatives: Vec<usize> = priced.iter().filter(|other| other.1 == *id).map(|other| other.0).collect();
            let mut key = free_key(id, section, &entries);
            if alternatives.len() > 1 {
                key += &format!(".{}", alternatives.partition_point(|other| other <= position));
            }
            entries.extend(of_rule(*position, key));
        }
    }
    let figures = rows(root, QUANTITIES).first().map(|quantities| figures(*quantities, &entries));
    entries.extend(figures.into_iter().flatten());
    Ok(entries)
}

fn free_key(id: &str, section: &str, entries: &[PriceEntry]) -> String {
    let is_taken = entries.iter().any(|entry| entry.section != section && entry.key.split('.').next() == Some(id));
    if is_taken { format!("{section}.{id}") } else { id.to_owned() }
}

fn blank(key: String, label: String, step: (&'static str, usize)) -> PriceEntry {
    PriceEntry {
        key,
        section: step.0,
        label,
        measure: Measure::Figure,
        energy_unit: None,
        net: None,
        formula: None,
        is_with_vat: false,
        vat_factor: Number::ONE,
        repeats: None,
        place: vec![step],
        field: "",
    }
}

/// What the prices of one rule share.
fn rule_entry(rule: &dyn TableLike, step: (&'static str, usize), key: String, vat_factor: Number) -> PriceEntry {
    let in_quantity = || words(text(rule, "maengde")?).find_map(EnergyUnit::parse);
    PriceEntry {
        measure: if is_set(rule, "i_oere") { Measure::Oere } else { Measure::Kroner },
        energy_unit: text(rule, "enhed").map_or_else(in_quantity, EnergyUnit::parse),
        vat_factor: if is_set(rule, "momsfri") { Number::ONE } else { vat_factor },
        ..blank(key, text(rule, "tekst").unwrap_or_default().to_owned(), step)
    }
}

/// The labels of the choice that a rule's price depends on, if the sheet gives it any.
fn option_labels<'d>(root: &'d dyn TableLike, rule: &dyn TableLike) -> Option<&'d dyn TableLike> {
    let name = flag_name(text(rule, "efter")?);
    let (_, input) = root.get("oplysning")?.as_table_like()?.iter().find(|(key, _)| flag_name(key) == name)?;
    input.get("valg")?.as_table_like()
}

/// The prices in a table and in the tables below it.
fn collect(table: &dyn TableLike, shared: &PriceEntry, labels: Option<&dyn TableLike>, found: &mut Vec<PriceEntry>) {
    let lump_sum = PriceEntry { measure: Measure::Kroner, energy_unit: None, ..shared.clone() };
    let percent = PriceEntry { measure: Measure::Percent, vat_factor: Number::ONE, ..lump_sum.clone() };
    let limit = |name: &str, label: &str| PriceEntry {
        key: format!("{}.{name}", shared.key),
        label: format!("{}, {label}", shared.label),
        ..lump_sum.clone()
    };
    let fields = [
        ("pris", shared.clone()),
        ("beloeb", lump_sum.clone()),
        ("procent", percent.clone()),
        ("rabat_procent", percent.clone()),
        ("tillaeg_procent", percent),
        ("mindst", limit("mindst", "mindst")),
        ("hoejst", limit("hoejst", "højst")),
    ];
    found.extend(fields.into_iter().filter_map(|(field, entry)| read(table, field, entry)));
    for (position, row) in rows(table, "andre_enheder").into_iter().enumerate() {
        let energy_unit = text(row, "enhed").and_then(EnergyUnit::parse);
        let entry = shared.below(("andre_enheder", position), energy_unit.map(|unit| unit.name().to_owned()), None);
        collect(row, &PriceEntry { energy_unit, repeats: Some(shared.key.clone()), ..entry }, labels, found);
    }
    for key in ["trin", "intervaller", "priser"] {
        let all = rows(table, key);
        for (position, name) in row_names(&all).into_iter().enumerate() {
            let entry = shared.below((key, position), Some(name), row_label(&all, position, labels));
            collect(all[position], &entry, labels, found);
        }
    }
    for (key, label) in
        [("motivation", None), ("tillaeg", Some("tillæg pr. grad")), ("fradrag", Some("fradrag pr. grad"))]
    {
        for row in rows(table, key) {
            let entry = shared.below((key, 0), label.map(|_| key.to_owned()), label.map(str::to_owned));
            collect(row, &entry, labels, found);
        }
    }
}

fn read(table: &dyn TableLike, field: &'static str, entry: PriceEntry) -> Option<PriceEntry> {
    let entry = PriceEntry { field, net: number(table, field), ..entry };
    if table.contains_key(field) {
        let formula = text(table, field).filter(|_| entry.net.is_none()).map(str::to_owned);
        return Some(PriceEntry { formula, ..entry });
    }
    let gross = number(table, &format!("{field}_inkl_moms"))?;
    Some(PriceEntry { net: Some(gross / entry.vat_factor), is_with_vat: true, ..entry })
}

/// A row goes by its first option, and else by its number. If two would share a name, all go by their numbers.
fn row_names(all: &[&dyn TableLike]) -> Vec<String> {
    let numbers = (1..=all.len()).map(|number| number.to_string());
    let option = |row: &dyn TableLike| document::literals(row, "valg").first().map(|first| flag_name(first));
    let names: Vec<String> =
        all.iter().zip(numbers.clone()).map(|(row, number)| option(*row).unwrap_or(number)).collect();
    if distinct(&names).len() == names.len() { names } else { numbers.collect() }
}

fn row_label(all: &[&dyn TableLike], position: usize, labels: Option<&dyn TableLike>) -> Option<String> {
    let row = all[position];
    let months = row.get("maaneder").and_then(|item| item.as_array()).map(|months| {
        let numbers = months.iter().filter_map(|month| i32::try_from(month.as_integer()?).ok());
        month_names(&numbers.filter(|month| (1..=12).contains(month)).collect::<Vec<_>>())
    });
    let bound = |row: &dyn TableLike, key: &str, word: &str| Some(format!("{word} {}", number(row, key)?.danish(0)));
    let before = position.checked_sub(1).map(|before| all[before]);
    let range = (bound(row, "til", "til").or_else(|| bound(row, "under", "under")))
        .or_else(|| bound(before?, "til", "over").or_else(|| bound(before?, "under", "fra")));
    let parts: Vec<String> = [shown_options(row, labels), months, range].into_iter().flatten().collect();
    if parts.is_empty() { (position > 0).then(|| "ellers".to_owned()) } else { Some(parts.join(", ")) }
}

/// The options of a row as people read them.
fn shown_options(row: &dyn TableLike, labels: Option<&dyn TableLike>) -> Option<String> {
    let shown = |id: String| {
        let labelled = labels.and_then(|labels| labels.iter().find(|(key, _)| fold(key) == fold(&id)));
        labelled.and_then(|(_, label)| label.as_str()).map_or(id, str::to_owned)
    };
    let options = document::literals(row, "valg");
    (!options.is_empty()).then(|| list(options.into_iter().map(shown), "og"))
}

/// The plain numbers in `[stoerrelse]` that the prices' formulas reach.
fn figures(quantities: &dyn TableLike, entries: &[PriceEntry]) -> Vec<PriceEntry> {
    let mut formulas: Vec<String> = entries.iter().filter_map(|entry| entry.formula.clone()).collect();
    let (mut seen, mut found) = (Vec::new(), Vec::new());
    while let Some(formula) = formulas.pop() {
        for (name, item) in quantities.iter() {
            if seen.contains(&name) || !words(&formula).any(|word| flag_name(word) == flag_name(name)) {
                continue;
            }
            seen.push(name);
            let (table, key) = item.as_table_like().map_or((quantities, name), |table| (table, "formel"));
            let label = item.as_table_like().and_then(|table| text(table, "tekst")).unwrap_or(name).to_owned();
            let entry = blank(free_key(&flag_name(name), QUANTITIES, entries), label, (QUANTITIES, 0));
            match number(table, key) {
                Some(value) => found.push(PriceEntry { net: Some(value), ..entry }),
                None => formulas.extend(text(table, key).map(str::to_owned)),
            }
        }
    }
    found
}

/// The price that a typed name means. Its section may always stand first.
pub fn price_named<'e>(entries: &'e [PriceEntry], name: &str) -> Result<&'e PriceEntry> {
    let typed = flag_name(name);
    let names = |entry: &PriceEntry| [entry.key.clone(), format!("{}.{}", entry.section, entry.key)];
    let exact = entries.iter().find(|entry| entry.key == typed);
    if let Some(entry) = exact.or_else(|| entries.iter().find(|entry| names(entry).contains(&typed))) {
        return Ok(entry);
    }
    let is_below = |entry: &&PriceEntry| names(entry).iter().any(|key| key.starts_with(&format!("{typed}.")));
    let below: Vec<&PriceEntry> = entries.iter().filter(|entry| entry.repeats.is_none()).filter(is_below).collect();
    if !below.is_empty() {
        return Err(Error::input(format!("{} dækker over flere priser. Vælg en af dem:", quoted(name)))
            .hints(below.iter().map(|entry| format!("{}: {}", entry.key, entry.label))));
    }
    let keys = distinct(entries.iter().map(|entry| entry.key.as_str()));
    Err(Error::input(format!("Takstbladet har ingen pris, der hedder {}.", quoted(name)))
        .hints(did_you_mean(&typed, &keys))
        .hint(format!("Priserne hedder {}.", list(&keys, "og"))))
}
