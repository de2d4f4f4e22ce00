//! All that a sheet says besides its prices. Every key counts unless it is known to be mere wording, so a key that
//! is added to the format is compared from its first day.

use toml_edit::{Item, TableLike, Value};

use super::document::{self, as_number, rows, text};
use super::price_list::PriceEntry;
use crate::message::error::Result;
use crate::message::text::{distinct, flag_name};
use crate::tariff::{Tariff, keys};
use crate::value::number::Number;
use crate::value::period::{Day, month_names};

/// Sections and keys that move no amount.
const PROSE_SECTIONS: &[&str] = &["format", "forbehold", "note", "eksempel"];
const WORDING: &[&str] = &[
    "tekst",
    "hjaelp",
    "kilde",
    "bemaerkning",
    "udvej",
    "tavs",
    "antaget",
    "forsyning",
    "navn",
    "titel",
    "byer",
    "side",
    "kontrolleret",
    "andenhaands",
    "tvivl",
    "mangler",
];
/// These are taken from the loaded sheet, which knows their defaults.
const LOADED: &[&str] = &["gaelder_fra", "gaelder_til", "varmeaar_start", "moms_procent"];
/// The sections whose keys the file chooses.
const NAMED: &[&str] = &["oplysning", "stoerrelse", "tabel"];

/// One setting that differs. A rule that only one sheet has is a single change.
#[derive(Clone, Debug)]
pub struct TermChange {
    pub section: String,
    /// `motivation.motivation.tillaeg.over`: the rule's id, then the way to the key.
    pub key: String,
    /// The text of the rule, table or input.
    pub subject: String,
    /// What the key is for.
    pub meaning: &'static str,
    /// Before and after; `None` where the sheet does not say.
    pub values: [Option<String>; 2],
}

/// A rule, a table, an input or a section, with its settings.
struct Clause {
    section: String,
    /// Empty for a whole section.
    name: String,
    subject: String,
    settings: Vec<Setting>,
}

struct Setting {
    path: String,
    meaning: &'static str,
    value: String,
}

/// In the later sheet's order, then what only the earlier has.
pub fn changed_terms(sheets: [&Tariff; 2], prices: [&[PriceEntry]; 2]) -> Result<Vec<TermChange>> {
    // Between two years the dates go without saying; between two versions of one year they do not.
    let has_dates = sheets[0].heating_year(sheets[0].valid.first).contains(sheets[1].valid.first);
    let sides = [clauses(sheets[0], prices[0], has_dates)?, clauses(sheets[1], prices[1], has_dates)?];
    let mut changes = Vec::new();
    for (section, name) in distinct(sides.iter().rev().flatten().map(|clause| (&clause.section, &clause.name))) {
        let pair = sides.each_ref().map(|all| all.iter().find(|it| (&it.section, &it.name) == (section, name)));
        let is_borrowed = |side: usize| {
            let provenance = &sheets[side].provenance;
            let lacks_section = NAMED.contains(&&**section) || sides[side].iter().all(|it| it.section != *section);
            let is_lent = |id: &String| name.split('.').next() == Some(&flag_name(id));
            let is_taken =
                if section == "bidrag" { provenance.borrowed_lines.iter().any(is_lent) } else { lacks_section };
            pair[side].is_none() && provenance.loan.is_some() && is_taken
        };
        if !is_borrowed(0) && !is_borrowed(1) {
            changes.extend(compare(pair));
        }
    }
    Ok(changes)
}

fn compare(pair: [Option<&Clause>; 2]) -> Vec<TermChange> {
    let Some(Clause { section, name, subject, .. }) = pair[1].or(pair[0]) else { return Vec::new() };
    let change = |path: &str, meaning, values| TermChange {
        section: section.clone(),
        key: joined(name, path),
        subject: subject.clone(),
        meaning,
        values,
    };
    if pair.iter().any(Option::is_none) && !name.is_empty() {
        let whole = |clause: &Clause| {
            let said = clause.settings.iter().map(|it| joined_by(&it.path, " = ", &it.value)).collect::<Vec<_>>();
            if said.is_empty() { "findes".to_owned() } else { said.join("; ") }
        };
        return vec![change("", "", pair.map(|clause| clause.map(whole)))];
    }
    let settings = pair.iter().rev().flatten().flat_map(|clause| &clause.settings);
    let differing = |(path, meaning): (&String, &'static str)| {
        let values = pair.map(|clause| Some(clause?.settings.iter().find(|it| it.path == *path)?.value.clone()));
        (values[0] != values[1]).then(|| change(path, meaning, values))
    };
    distinct(settings.map(|it| (&it.path, it.meaning))).into_iter().filter_map(differing).collect()
}

fn clauses(sheet: &Tariff, prices: &[PriceEntry], has_dates: bool) -> Result<Vec<Clause>> {
    let document = document::parse(&sheet.source.text)?;
    let mut clauses: Vec<Clause> = Vec::new();
    for (section, item) in document.iter().filter(|(section, _)| !PROSE_SECTIONS.contains(section)) {
        let mut add = |name: String, table: Option<&dyn TableLike>, settings| {
            let subject = match section {
                "takstblad" | "kilde" => "Takstbladet",
                _ if name.is_empty() => keys::help(&[section]),
                _ => table.and_then(|table| text(table, "tekst")).unwrap_or(&name),
            }
            .to_owned();
            clauses.push(Clause { section: section.to_owned(), name, subject, settings });
        };
        if let Some(named) = item.as_table_like().filter(|_| NAMED.contains(&section)) {
            for (name, item) in named.iter() {
                let is_figure = |price: &PriceEntry| price.key.rsplit('.').next() == Some(&flag_name(name));
                let settings = match item.as_table_like() {
                    Some(table) => settings(table, &[(section, 0)], prices),
                    None => values("formel", item, &[(section, 0)]),
                };
                if !prices.iter().any(|price| price.section == section && is_figure(price)) {
                    add(flag_name(name), item.as_table_like(), settings);
                }
            }
            continue;
        }
        let tables = rows(document.as_table(), section);
        let id = |table: &dyn TableLike| text(table, "id").map(flag_name).unwrap_or_default();
        for (position, &table) in tables.iter().enumerate() {
            let turn = tables[..=position].iter().filter(|other| id(**other) == id(table)).count();
            let is_numbered = turn > 1 || (id(table).is_empty() && !item.is_table_like());
            let name = if is_numbered { joined(&id(table), &turn.to_string()) } else { id(table) };
            let mut settings = settings(table, &[(section, position)], prices);
            if section == "takstblad" {
                settings.extend(header(sheet, has_dates));
            }
            add(name, Some(table), settings);
        }
    }
    Ok(clauses)
}

fn header(sheet: &Tariff, has_dates: bool) -> impl Iterator<Item = Setting> {
    let date = |day: Day| (has_dates && day != Day::NEVER).then(|| day.to_string());
    let values = [
        date(sheet.valid.first),
        date(sheet.valid.last),
        Some(month_names(&[sheet.first_month])),
        Some(format!("{} %", sheet.vat * Number::HUNDRED)),
    ];
    let setting = |path: &str, meaning, value| Some(Setting { path: path.to_owned(), meaning, value: value? });
    let own = LOADED.iter().zip(values).map(move |(key, value)| setting(key, keys::help(&["takstblad", key]), value));
    let lender = sheet.provenance.loan.as_ref().map(|loan| loan.title.clone());
    own.chain([setting("laant-fra", "Det takstblad, resten tages fra", lender)]).flatten()
}

/// The settings in a table and in the tables below it.
fn settings(table: &dyn TableLike, place: &[(&str, usize)], prices: &[PriceEntry]) -> Vec<Setting> {
    let is_price = |key: &str| {
        prices.iter().any(|price| price.place[..] == *place && price.field == key.trim_end_matches("_inkl_moms"))
    };
    let mut found = Vec::new();
    for (key, item) in table.iter() {
        if [WORDING, LOADED, &["id"]].iter().any(|keys| keys.contains(&key)) || is_price(key) {
            continue;
        }
        let below = if key == "valg" { Vec::new() } else { rows(table, key) };
        if below.is_empty() {
            let is_false = item.as_bool() == Some(false) && key != "helt";
            found.extend(values(key, item, place).into_iter().filter(|_| !is_false));
        }
        for (position, row) in below.into_iter().enumerate() {
            let step = if item.is_table_like() { key.to_owned() } else { format!("{key}.{}", position + 1) };
            let inner = settings(row, &[place, &[(key, position)]].concat(), prices);
            found.extend(inner.into_iter().map(|it| Setting { path: joined(&step, &it.path), ..it }));
        }
    }
    found
}

/// One setting, or one for each row of a table of numbers.
fn values(key: &str, item: &Item, place: &[(&str, usize)]) -> Vec<Setting> {
    let way: Vec<&str> = place.iter().map(|(key, _)| *key).chain([key]).collect();
    let setting = |path: String, value| Setting { path, meaning: keys::help(&way), value };
    let row = |row: &Value| {
        let cells: Vec<String> = row.as_array()?.iter().map(shown).collect();
        let (at, rest) = cells.split_first()?;
        Some(setting(format!("{key}.{at}"), rest.join(", ")))
    };
    let table_rows: Vec<Setting> = item.as_array().into_iter().flatten().filter_map(row).collect();
    if !table_rows.is_empty() {
        return table_rows;
    }
    let value = match item.as_table_like() {
        // Options with their labels. The order counts, as the first is the default.
        Some(options) => options.iter().map(|(option, _)| option).collect::<Vec<_>>().join(", "),
        None => item.as_value().map(shown).unwrap_or_default(),
    };
    let unit = match way[..] {
        _ if item.as_value().and_then(as_number).is_none() => "",
        [.., "tillaeg" | "fradrag", "over" | "under" | "regnet_fra"] => " °C",
        _ if key.ends_with("procent") => " %",
        _ => "",
    };
    vec![setting(key.to_owned(), value + unit)]
}

/// The same however it is spelt: `38.0` is `38`, and a formula's line breaks do not count.
fn shown(value: &Value) -> String {
    match value {
        Value::Array(values) => values.iter().map(shown).collect::<Vec<_>>().join(", "),
        Value::Boolean(truth) => if *truth.value() { "ja" } else { "nej" }.to_owned(),
        _ => as_number(value).map_or_else(
            || document::as_written(value).split_whitespace().collect::<Vec<_>>().join(" "),
            |number| number.danish(0),
        ),
    }
}

fn joined(first: &str, second: &str) -> String {
    joined_by(first, ".", second)
}

fn joined_by(first: &str, mark: &str, second: &str) -> String {
    [first, second].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(mark)
}
