//! Sets prices, and the twins that repeat them with VAT or in another unit.

use toml_edit::{DocumentMut, TableLike};

use super::document::{literal, parse, rename, set, table_at, words, written};
use super::price_list::{Measure, PriceEntry, QUANTITIES, price_list};
use super::price_names::{price_named, settable};
use crate::message::error::{Error, Result};
use crate::message::text::flag_name;
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

/// A price as the new sheet prints it. One that equals the old confirms it.
#[derive(Clone, Debug)]
pub struct PriceChange {
    pub key: String,
    pub value: Number,
    pub is_with_vat: bool,
}

/// A formula that stays one, but gives more or less.
#[derive(Clone, Debug)]
pub struct FormulaChange {
    pub key: String,
    pub factor: Number,
    pub added: Number,
}

#[derive(Default)]
pub struct Repriced {
    /// The keys of the prices that were given, in one unit or another.
    pub settled: Vec<String>,
    pub notes: Vec<String>,
}

/// A price without and with VAT, as far as it was given.
type Given = [Option<Number>; 2];

/// The same sheet, for the same days, with other prices.
pub fn with_prices(sheet: &str, prices: &[PriceChange], formulas: &[FormulaChange]) -> Result<String> {
    let (mut document, entries) = (parse(sheet)?, price_list(sheet)?);
    for FormulaChange { key, factor, added } in formulas {
        let entry = price_named(&entries, key)?;
        let Some((formula, table)) = entry.formula.as_ref().zip(table_at(&mut document, &entry.place)) else {
            continue;
        };
        let mut moved = format!("({formula})");
        if *factor != Number::ONE {
            moved += &format!(" * {}", written(*factor, 0));
        }
        if !added.is_zero() {
            moved += &format!(" {} {}", if added.is_negative() { '-' } else { '+' }, written(added.abs(), 0));
        }
        set(table, entry.field, &toml_edit::Value::from(moved).to_string());
    }
    reprice(&mut document, &entries, prices)?;
    Ok(document.to_string())
}

pub fn reprice(document: &mut DocumentMut, entries: &[PriceEntry], changes: &[PriceChange]) -> Result<Repriced> {
    let given = by_price(entries, changes)?;
    let family = |entry: &PriceEntry| entry.repeats.clone().unwrap_or_else(|| entry.key.clone());
    let mut repriced = Repriced::default();
    for entry in settable(entries) {
        let own = given.iter().find(|(other, _)| other.key == entry.key);
        let Some((model, prices)) = own.or_else(|| given.iter().find(|(other, _)| family(other) == family(entry)))
        else {
            continue;
        };
        repriced.settled.push(entry.key.clone());
        let net = prices[0].or(prices[1].map(|gross| gross / model.vat_factor));
        if net == model.net && prices.contains(&None) {
            continue;
        }
        if own.is_some() {
            write(document, entry, *prices);
            if let Some(formula) = &entry.formula {
                remove_unused(document, formula);
                repriced.notes.push(format!("{} er nu et fast tal i stedet for formlen {formula}.", entry.key));
            }
        } else if let (Some(net), Some(unit), Some(model_unit)) = (net, entry.energy_unit, model.energy_unit) {
            let exact = net * unit.size_in(model_unit);
            let rounded =
                exact.rounded(if unit == EnergyUnit::Kwh && entry.measure == Measure::Kroner { 6 } else { 3 });
            let price = if rounded == exact || unit == EnergyUnit::Kwh { rounded } else { exact.rounded(2) };
            write(document, entry, [Some(price), None]);
            repriced.notes.push(format!(
                "{} er regnet om til {} {} uden moms. Kontrollér, at takstbladet siger det samme.",
                entry.key,
                price.danish(2),
                entry.unit()
            ));
        }
    }
    Ok(repriced)
}

fn by_price<'e>(entries: &'e [PriceEntry], changes: &[PriceChange]) -> Result<Vec<(&'e PriceEntry, Given)>> {
    let mut given: Vec<(&PriceEntry, Given)> = Vec::new();
    for change in changes {
        let entry = price_named(entries, &change.key)?;
        if change.is_with_vat && matches!(entry.measure, Measure::Percent | Measure::Figure) {
            return Err(Error::input(format!("{} er ikke en pris med moms.", entry.key)).hint("Sæt den med ⟦pris⟧."));
        }
        let position = given.iter().position(|(other, _)| other.key == entry.key).unwrap_or_else(|| {
            given.push((entry, [None; 2]));
            given.len() - 1
        });
        let earlier = given[position].1[usize::from(change.is_with_vat)].replace(change.value);
        if earlier.is_some_and(|earlier| earlier != change.value) {
            return Err(Error::input(format!("{} har fået to forskellige priser.", entry.key)).hint("Behold den ene."));
        }
    }
    Ok(given)
}

/// Takes out the inputs, quantities and tables that only a replaced formula read. The loader refuses an unused input.
fn remove_unused(document: &mut DocumentMut, formula: &str) {
    for section in [QUANTITIES, "tabel", "oplysning"] {
        let declared = document.get(section).and_then(|item| item.as_table_like());
        let names: Vec<String> = declared.iter().flat_map(|all| all.iter()).map(|(name, _)| name.to_owned()).collect();
        for name in names {
            let is_in = |text: &str| words(text).any(|word| word == name.replace('-', "_"));
            let take = |from: &mut DocumentMut| from.get_mut(section)?.as_table_like_mut()?.remove(&name);
            if !is_in(formula) {
                continue;
            }
            let mut rest = document.clone();
            rest.remove("eksempel");
            take(&mut rest);
            if !is_in(&rest.to_string())
                && let Some(removed) = take(document)
            {
                remove_unused(document, &removed.to_string());
            }
        }
    }
}

fn write(document: &mut DocumentMut, entry: &PriceEntry, given: Given) {
    let Some(table) = table_at(document, &entry.place) else { return };
    match entry.measure {
        Measure::Figure if entry.section == QUANTITIES => write_figure(table, entry, given[0]).unwrap_or_default(),
        _ => write_price(table, entry, given),
    }
}

fn write_figure(quantities: &mut dyn TableLike, entry: &PriceEntry, value: Option<Number>) -> Option<()> {
    let is_named = |name: &&str| entry.key.rsplit('.').next() == Some(&flag_name(name));
    let name = quantities.iter().map(|(name, _)| name).find(is_named)?.to_owned();
    match quantities.get_mut(&name)?.as_table_like_mut() {
        Some(table) => set(table, "formel", &written(value?, 0)),
        None => set(quantities, &name, &written(value?, 0)),
    }
    Some(())
}

fn write_price(table: &mut dyn TableLike, entry: &PriceEntry, [net, gross]: Given) {
    let (net_key, gross_key) = (entry.field, &format!("{}_inkl_moms", entry.field));
    let decimals = |key: &str| {
        let printed = literal(table, key).and_then(|text| u32::try_from(text.split_once('.')?.1.len()).ok());
        printed.filter(|_| entry.formula.is_none()).unwrap_or(0).clamp(entry.least_decimals(), 9)
    };
    let (net_decimals, gross_decimals) = (decimals(net_key), decimals(gross_key));
    let has_both = table.contains_key(net_key) && table.contains_key(gross_key);
    let twin_of_net = |net: Number| {
        let (gross, decimals) = (net * entry.vat_factor, gross_decimals.max(net.exact_decimals().unwrap_or_default()));
        // Three decimals are written as four, and the loader then holds the twin to the fourth.
        gross.rounded(if decimals == 3 && gross.abs() >= Number::ONE { 4 } else { decimals })
    };
    // Bills are made from the price without VAT, so a rounded one would not give the price that was typed.
    let twin_of_gross = |gross: Number| Some(gross / entry.vat_factor).filter(|net| net.rounded(net_decimals) == *net);
    let (net, gross) = match has_both {
        true => (net.or(gross.and_then(twin_of_gross)), gross.or(net.map(twin_of_net))),
        false => (net, gross),
    };
    match (net, gross) {
        (None, _) if has_both => {
            table.remove(gross_key);
            rename(table, net_key, gross_key);
        }
        (None, _) => rename(table, net_key, gross_key),
        (_, None) => rename(table, gross_key, net_key),
        _ => {}
    }
    for (key, value, decimals) in [(net_key, net, net_decimals), (gross_key, gross, gross_decimals)] {
        value.into_iter().for_each(|value| set(table, key, &written(value, decimals)));
    }
}
