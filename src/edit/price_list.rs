//! Every price in a sheet's text, each with a name that can be typed.

use std::cell::OnceCell;

use toml_edit::TableLike;

use super::document::{self, Place, RULE_SECTIONS, is_set, number, rows, text, words};
use super::usual::usual_rules;
use crate::message::error::Result;
use crate::message::text::{distinct, flag_name, fold, list};
use crate::value::number::Number;
use crate::value::period::month_names;
use crate::value::unit::{CELSIUS, EnergyUnit};

pub(super) const QUANTITIES: &str = "stoerrelse";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Kroner,
    Oere,
    Percent,
    /// A number in `[stoerrelse]` that a price is worked out from, or a number of degrees.
    Figure,
}

#[derive(Clone, Debug)]
pub struct PriceEntry {
    /// `forbrug`, `arealafgift.2`, `motivation.tillaeg` or `tilslutning.arealafgift.2`.
    pub key: String,
    /// What else it may be called, the most natural first: `forbrug` for the usual one of several.
    pub aliases: Vec<String>,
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
    /// A motivation rate's limit and caps. They can be set, but are no prices.
    pub limits: Vec<PriceEntry>,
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
            Measure::Figure if self.field.is_empty() => String::new(),
            Measure::Figure => CELSIUS.to_owned(),
        }
    }

    pub fn least_decimals(&self) -> u32 {
        if matches!(self.measure, Measure::Kroner | Measure::Oere) { 2 } else { 0 }
    }

    /// Whether it is the temperature from which a motivation rate counts.
    pub fn is_threshold(&self) -> bool {
        matches!(self.field, "over" | "under")
    }

    /// Whether it is the least or the most that a line comes to.
    pub fn is_bound(&self) -> bool {
        matches!(self.field, "mindst" | "hoejst")
    }

    /// The id of its rule, as a name spells it.
    pub fn line(&self) -> &str {
        let key = self.key.strip_prefix(self.section).and_then(|rest| rest.strip_prefix('.')).unwrap_or(&self.key);
        key.split('.').next().unwrap_or(key)
    }

    /// The key takes the first of the names, and the aliases any. An empty name adds nothing.
    fn named(&self, names: &[&str], label: Option<String>) -> Self {
        let joined = |stem: &str, name: &str| if name.is_empty() { stem.to_owned() } else { format!("{stem}.{name}") };
        let stems = || self.aliases.iter().chain([&self.key]);
        let order = names.iter().skip(1).chain(names.first());
        Self {
            key: joined(&self.key, names.first().unwrap_or(&"")),
            aliases: distinct(stems().flat_map(|stem| order.clone().map(move |name| joined(stem, name)))),
            label: label.map_or_else(|| self.label.clone(), |label| format!("{}, {label}", self.label)),
            ..self.clone()
        }
    }

    fn below(&self, step: (&'static str, usize), names: &[&str], label: Option<String>) -> Self {
        Self { place: [&self.place[..], &[step]].concat(), ..self.named(names, label) }
    }
}

/// The choice that a rule's price depends on.
#[derive(Default)]
struct Choice<'d> {
    labels: Option<&'d dyn TableLike>,
    options: Vec<String>,
    /// The option of a customer of whom nothing is said. Empty where that is none of them.
    usual: Option<String>,
}

/// In the order of the sections. An id that an earlier section has too is named with its own section first.
pub fn price_list(sheet: &str) -> Result<Vec<PriceEntry>> {
    let document = document::parse(sheet)?;
    let root: &dyn TableLike = document.as_table();
    let vat = rows(root, "takstblad").first().and_then(|head| number(*head, "moms_procent"));
    let vat_factor = Number::ONE + vat.unwrap_or(Number::whole(25)) / Number::HUNDRED;
    let (mut entries, usual) = (Vec::<PriceEntry>::new(), OnceCell::new());
    for section in RULE_SECTIONS {
        let rules = rows(root, section);
        let id = |rule: &dyn TableLike| flag_name(text(rule, "id").unwrap_or_default());
        let of_rule = |position: usize, key: String, names: &[&str]| {
            let (rule, mut found) = (rules[position], Vec::new());
            let shared = rule_entry(rule, (section, position), key, vat_factor).named(names, None);
            collect(rule, &shared, &choice_of(root, rule).unwrap_or_default(), &mut found);
            found
        };
        let priced: Vec<(usize, String)> = (0..rules.len())
            .filter(|&position| !of_rule(position, String::new(), &[]).is_empty())
            .map(|position| (position, id(rules[position])))
            .collect();
        for (position, id) in &priced {
            let alternatives: Vec<usize> = priced.iter().filter(|other| other.1 == *id).map(|other| other.0).collect();
            let mut names = vec![String::new()];
            if alternatives.len() > 1 {
                names[0] = alternatives.partition_point(|other| other <= position).to_string();
                let is_usual = section == "bidrag" && usual.get_or_init(|| usual_rules(sheet)).contains(position);
                names.extend(is_usual.then(String::new));
                names.extend(text(rules[*position], "hvis").map(named_in).unwrap_or_default());
            }
            let names: Vec<&str> = names.iter().map(String::as_str).collect();
            entries.extend(of_rule(*position, free_key(id, section, &entries), &names));
        }
    }
    let figures = rows(root, QUANTITIES).first().map(|quantities| figures(*quantities, &entries));
    entries.extend(figures.into_iter().flatten());
    Ok(entries)
}

/// What a plain condition asks for: `atypisk` in `kundetype == 'atypisk'`, or the switch that it consists of.
fn named_in(condition: &str) -> Vec<String> {
    let all: Vec<&str> = words(condition).filter(|word| !word.is_empty()).collect();
    match all[..] {
        _ if condition.contains("!=") || all.contains(&"ikke") => Vec::new(),
        [switch] => vec![flag_name(switch)],
        _ => condition.split('\'').skip(1).step_by(2).map(flag_name).collect(),
    }
}

fn free_key(id: &str, section: &str, entries: &[PriceEntry]) -> String {
    let is_taken = entries.iter().any(|entry| entry.section != section && entry.key.split('.').next() == Some(id));
    if is_taken { format!("{section}.{id}") } else { id.to_owned() }
}

fn blank(key: String, label: String, step: (&'static str, usize)) -> PriceEntry {
    PriceEntry {
        key,
        aliases: Vec::new(),
        limits: Vec::new(),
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

fn choice_of<'d>(root: &'d dyn TableLike, rule: &dyn TableLike) -> Option<Choice<'d>> {
    let name = flag_name(text(rule, "efter")?);
    let (_, input) = root.get("oplysning")?.as_table_like()?.iter().find(|(key, _)| flag_name(key) == name)?;
    let input = input.as_table_like()?;
    let labels = input.get("valg")?.as_table_like();
    let options: Vec<String> = match labels {
        Some(labels) => labels.iter().map(|(option, _)| flag_name(option)).collect(),
        None => document::literals(input, "valg").iter().map(|option| flag_name(option)).collect(),
    };
    let usual = match document::literal(input, "standard") {
        Some(option) => Some(flag_name(&option)),
        None if is_set(input, "valgfri") => Some(String::new()),
        None => options.first().filter(|_| !is_set(input, "paakraevet")).cloned(),
    };
    Some(Choice { labels, options, usual })
}

impl Choice<'_> {
    /// The options that a row is for, after an empty name if the usual one is among them.
    fn names_of(&self, row: &dyn TableLike, all: &[&dyn TableLike]) -> Vec<String> {
        let listed = |row: &dyn TableLike| document::literals(row, "valg").into_iter().map(|it| flag_name(&it));
        let is_for = |option: &&String| match row.contains_key("valg") {
            true => listed(row).any(|own| own == **option),
            false => !all.iter().flat_map(|row| listed(*row)).any(|other| other == **option),
        };
        let is_seasonal = all.iter().any(|row| row.contains_key("maaneder"));
        let usual = self.usual.iter().filter(is_for).filter(|_| !is_seasonal).map(|_| String::new());
        usual.chain(self.options.iter().filter(is_for).cloned()).collect()
    }
}

/// The prices in a table and in the tables below it.
fn collect(table: &dyn TableLike, shared: &PriceEntry, choice: &Choice<'_>, found: &mut Vec<PriceEntry>) {
    let lump_sum = PriceEntry { measure: Measure::Kroner, energy_unit: None, ..shared.clone() };
    let percent = PriceEntry { measure: Measure::Percent, vat_factor: Number::ONE, ..lump_sum.clone() };
    let limit = |name: &str, label: &str| lump_sum.named(&[name], Some(label.to_owned()));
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
        let entry = shared.below(("andre_enheder", position), &[energy_unit.map_or("", EnergyUnit::name)], None);
        collect(row, &PriceEntry { energy_unit, repeats: Some(shared.key.clone()), ..entry }, choice, found);
    }
    for key in ["trin", "intervaller", "priser"] {
        let all = rows(table, key);
        for (position, name) in row_names(&all).into_iter().enumerate() {
            let options = if key == "priser" { choice.names_of(all[position], &all) } else { Vec::new() };
            let names: Vec<&str> = [&name].into_iter().chain(&options).map(String::as_str).collect();
            let entry = shared.below((key, position), &names, row_label(&all, position, choice.labels));
            collect(all[position], &entry, choice, found);
        }
    }
    for row in rows(table, "motivation") {
        collect(row, &shared.below(("motivation", 0), &[""], None), choice, found);
    }
    for (key, word) in [("tillaeg", "tillæg"), ("fradrag", "fradrag")] {
        for row in rows(table, key) {
            let first = found.len();
            collect(row, &shared.below((key, 0), &[key], Some(format!("{word} pr. grad"))), choice, found);
            if let Some(rate) = found.get_mut(first) {
                rate.aliases.extend(rate.named(&[rate.field], None).aliases);
                rate.limits = limits(row, &shared.below((key, 0), &[key], None), word);
            }
        }
    }
}

/// Where one side of a motivation rule begins, and where it stops.
fn limits(side: &dyn TableLike, shared: &PriceEntry, word: &str) -> Vec<PriceEntry> {
    let fields: [(&str, &[&str], _, _); 4] = [
        ("over", &["graense", "graense", "over"], format!("{word} over"), Measure::Figure),
        ("under", &["graense", "graense", "under"], format!("{word} under"), Measure::Figure),
        ("hoejst_grader", &["hoejst-grader"], format!("{word} for højst"), Measure::Figure),
        ("hoejst_procent", &["hoejst-procent"], format!("{word} højst"), Measure::Percent),
    ];
    let entry = |(field, names, label, measure)| {
        let named = shared.named(names, Some(label));
        read(side, field, PriceEntry { measure, energy_unit: None, vat_factor: Number::ONE, ..named })
    };
    fields.into_iter().filter_map(entry).collect()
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
