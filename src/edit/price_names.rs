//! Finds the price, or the prices, that a typed name means.

use super::price_list::{Measure, PriceEntry};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, distinct, flag_name, list, quoted};

/// The prices, each followed by its limits.
pub fn settable(entries: &[PriceEntry]) -> impl Iterator<Item = &PriceEntry> + Clone {
    entries.iter().flat_map(|entry| [entry].into_iter().chain(&entry.limits))
}

/// Its section may always stand first, and its text on the sheet will do too.
fn names(entry: &PriceEntry) -> impl Iterator<Item = String> {
    let own = entry.aliases.iter().chain([&entry.key]);
    own.flat_map(|name| [name.clone(), format!("{}.{name}", entry.section)]).chain([flag_name(&entry.label)])
}

fn by_key<'e>(entries: &'e [PriceEntry], typed: &str) -> Option<&'e PriceEntry> {
    let in_full = |entry: &&PriceEntry| format!("{}.{}", entry.section, entry.key) == typed;
    settable(entries).find(|entry| entry.key == typed).or_else(|| settable(entries).find(in_full))
}

fn by_name<'e>(entries: &'e [PriceEntry], typed: &str) -> Option<&'e PriceEntry> {
    by_key(entries, typed).or_else(|| {
        let mut fitting = settable(entries).filter(|it| it.repeats.is_none() && names(it).any(|name| name == typed));
        let first = fitting.next()?;
        fitting.all(|other| other.section != first.section).then_some(first)
    })
}

/// The tiers, zones and alternatives that a name covers, within one section.
fn covered<'e>(entries: &'e [PriceEntry], typed: &str) -> Vec<&'e PriceEntry> {
    let is_covered =
        |name: String| name.strip_prefix(typed).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
    let fits = |entry: &&PriceEntry| names(entry).chain(side_name(entry)).any(is_covered);
    let mut all: Vec<_> = entries.iter().filter(|entry| entry.repeats.is_none()).filter(fits).collect();
    let section = all.first().map(|entry| entry.section);
    all.retain(|entry| Some(entry.section) == section);
    all
}

/// `motivation.tillaeg`, whichever of the line's alternatives the rate is in.
fn side_name(entry: &PriceEntry) -> Option<String> {
    let (side, _) = entry.place.iter().find(|(key, _)| ["tillaeg", "fradrag"].contains(key))?;
    Some(format!("{}.{side}", entry.line()))
}

/// A name as the keys spell it. The text of a line with several prices stands for its id.
fn spelt(entries: &[PriceEntry], name: &str) -> String {
    let typed = flag_name(name);
    let has_text = |entry: &&PriceEntry| entry.label.split(", ").next().is_some_and(|text| flag_name(text) == typed);
    match distinct(entries.iter().filter(has_text).map(|entry| (entry.section, entry.line())))[..] {
        [("bidrag", line)] if covered(entries, &typed).is_empty() => line.to_owned(),
        _ => typed,
    }
}

/// The name that a person would use for just this price.
pub fn natural_name<'e>(entries: &[PriceEntry], entry: &'e PriceEntry) -> &'e str {
    let is_its_own = |name: &&String| by_name(entries, name).is_some_and(|found| found.key == entry.key);
    entry.aliases.iter().find(is_its_own).unwrap_or(&entry.key)
}

/// The one price that a name means. Of a line's zones or alternatives, the line's own name means the usual one.
pub fn price_named<'e>(entries: &'e [PriceEntry], name: &str) -> Result<&'e PriceEntry> {
    let typed = spelt(entries, name);
    match (by_name(entries, &typed), &covered(entries, &typed)[..]) {
        (Some(entry), _) | (None, &[entry]) => Ok(entry),
        (None, []) => Err(unknown(entries, name)),
        (None, several) => Err(Error::input(format!("{} dækker over flere priser. Vælg en af dem:", quoted(name)))
            .hints(several.iter().map(|entry| format!("{}: {}", natural_name(entries, entry), entry.label)))),
    }
}

/// The prices that one percentage moves: all of a line's tiers, zones and alternatives, but not its least and most.
pub fn prices_under<'e>(entries: &'e [PriceEntry], name: &str) -> Result<Vec<&'e PriceEntry>> {
    let typed = spelt(entries, name);
    let mut all = by_key(entries, &typed).map_or_else(|| covered(entries, &typed), |entry| vec![entry]);
    // A rebate in percent follows the prices that it is taken of.
    let is_price = |entry: &&PriceEntry| !entry.is_bound() && entry.measure != Measure::Percent;
    if all.iter().any(is_price) {
        all.retain(is_price);
    }
    if all.is_empty() { price_named(entries, name).map(|entry| vec![entry]) } else { Ok(all) }
}

fn unknown(entries: &[PriceEntry], name: &str) -> Error {
    let known = distinct(settable(entries).map(|entry| natural_name(entries, entry)));
    Error::input(format!("Takstbladet har ingen pris, der hedder {}.", quoted(name)))
        .hints(did_you_mean(&flag_name(name), &known))
        .hint(format!("Priserne hedder {}.", list(&known, "og")))
}
