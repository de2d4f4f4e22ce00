//! Reads and writes values in a TOML document, whichever way its tables are written.

use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item, Key, Table, TableLike, Value};

use crate::message::error::{Error, Result};
use crate::value::number::Number;
use crate::value::period::Day;

pub const RULE_SECTIONS: [&str; 3] = ["bidrag", "tilslutning", "gebyr"];

/// The way to a table: at each key, the position among its [`rows`].
pub type Place = Vec<(&'static str, usize)>;

pub fn parse(text: &str) -> Result<DocumentMut> {
    text.parse().map_err(|_| Error::file("Takstbladet kan ikke læses som TOML.").hint("Se fejlen med tarif tjek."))
}

/// The tables under a key. A lone table is a list of one.
pub fn rows<'d>(table: &'d dyn TableLike, key: &str) -> Vec<&'d dyn TableLike> {
    match table.get(key) {
        Some(Item::ArrayOfTables(tables)) => tables.iter().map(|row| row as &dyn TableLike).collect(),
        Some(Item::Value(Value::Array(values))) => {
            values.iter().filter_map(Value::as_inline_table).map(|row| row as &dyn TableLike).collect()
        }
        other => other.and_then(Item::as_table_like).into_iter().collect(),
    }
}

pub fn table_at<'d>(document: &'d mut DocumentMut, place: &[(&str, usize)]) -> Option<&'d mut dyn TableLike> {
    let mut item = document.as_item_mut();
    for &(key, position) in place {
        item = item.as_table_like_mut()?.get_mut(key)?;
        if !item.is_table_like() {
            item = item.get_mut(position)?;
        }
    }
    item.as_table_like_mut()
}

pub fn text<'d>(table: &'d dyn TableLike, key: &str) -> Option<&'d str> {
    table.get(key)?.as_str()
}

pub fn is_set(table: &dyn TableLike, key: &str) -> bool {
    table.get(key).and_then(Item::as_bool) == Some(true)
}

/// The value as it is written, so that no number passes through a float.
pub fn literal(table: &dyn TableLike, key: &str) -> Option<String> {
    table.get(key)?.as_value().map(as_written)
}

/// The [`literal`]s in a list. A lone value is a list of one.
pub fn literals(table: &dyn TableLike, key: &str) -> Vec<String> {
    match table.get(key).and_then(Item::as_value) {
        Some(Value::Array(values)) => values.iter().map(as_written).collect(),
        other => other.map(as_written).into_iter().collect(),
    }
}

pub fn as_written(value: &Value) -> String {
    value.as_str().map_or_else(|| value.clone().decorated("", "").to_string(), str::to_owned)
}

pub fn number(table: &dyn TableLike, key: &str) -> Option<Number> {
    as_number(table.get(key)?.as_value()?)
}

pub fn as_number(value: &Value) -> Option<Number> {
    Number::from_literal(&as_written(value).trim().replace('_', ""))
}

pub fn day(table: &dyn TableLike, key: &str) -> Option<Day> {
    let date = table.get(key)?.as_datetime()?.date?;
    Day::new(date.year.into(), date.month.into(), date.day.into())
}

#[cfg(feature = "web")]
pub fn months(table: &dyn TableLike, key: &str) -> Vec<i32> {
    literals(table, key)
        .iter()
        .filter_map(|month| month.parse().ok())
        .filter(|month| (1..=12).contains(month))
        .collect()
}

/// The names and numbers in a formula.
pub fn words(formula: &str) -> impl Iterator<Item = &str> {
    formula.split(|character: char| !character.is_alphanumeric() && character != '_')
}

/// A number for a file. Three decimals get a fourth, or the loader would suspect a thousands separator.
pub fn written(number: Number, least_decimals: u32) -> String {
    let is_doubtful = number.exact_decimals().map(|exact| exact.max(least_decimals)) == Some(3);
    number.plain(if is_doubtful && number.abs() >= Number::ONE { 4 } else { least_decimals })
}

/// Sets a key to a TOML literal. An old value's spacing and comment stay.
pub fn set(table: &mut dyn TableLike, key: &str, literal: &str) {
    let mut value = literal.parse().unwrap_or_else(|_| Value::from(literal));
    match table.get_mut(key).and_then(Item::as_value_mut) {
        Some(old) => {
            *value.decor_mut() = old.decor().clone();
            *old = value;
        }
        None => drop(table.insert(key, Item::Value(value))),
    }
}

pub fn set_text(table: &mut dyn TableLike, key: &str, text: &str) {
    set(table, key, &Value::from(text).to_string());
}

/// A new, empty table in a list: at that position, or else last.
pub fn add_row<'d>(parent: &'d mut dyn TableLike, key: &str, position: Option<usize>) -> Option<&'d mut dyn TableLike> {
    let position = position.unwrap_or_else(|| rows(parent, key).len());
    let item = parent.entry(key).or_insert(Item::ArrayOfTables(ArrayOfTables::new()));
    if item.is_table_like() {
        *item = Item::ArrayOfTables(std::mem::take(item).into_table().into_iter().collect());
    }
    match &mut *item {
        Item::ArrayOfTables(tables) => {
            // Without the place in the file of the one that it goes before, it could be written after that.
            let mut table = Table::new();
            table.set_position(tables.get(position).and_then(Table::position));
            tables.insert(position, table);
        }
        other => {
            let values = other.as_array_mut()?;
            values.insert_formatted(position, Value::from(InlineTable::new()).decorated("\n  ", ""));
            values.set_trailing_comma(true);
            values.set_trailing(values.trailing().as_str().unwrap_or_default().trim_end().to_owned() + "\n");
        }
    }
    item.get_mut(position)?.as_table_like_mut()
}

/// Keeps some of the tables in a list. A list with none left goes too.
pub fn retain_rows(parent: &mut dyn TableLike, key: &str, is_kept: impl Fn(usize, &dyn TableLike) -> bool) {
    let kept: Vec<bool> = (0..).zip(rows(parent, key)).map(|(at, row)| is_kept(at, row)).collect();
    let mut verdicts = kept.iter().copied();
    match parent.get_mut(key) {
        _ if !kept.contains(&false) => {}
        _ if !kept.contains(&true) => drop(parent.remove(key)),
        Some(Item::ArrayOfTables(tables)) => tables.retain(|_| verdicts.next() == Some(true)),
        Some(Item::Value(Value::Array(values))) => values.retain(|_| verdicts.next() == Some(true)),
        _ => {}
    }
}

/// Gives a key another name, in the same place and with the same comments.
pub fn rename(table: &mut dyn TableLike, old: &str, new: &str) {
    let entry = |(name, item): (&str, &Item)| {
        let key = table.key(name)?;
        let key = if name == old { Key::new(new).with_leaf_decor(key.leaf_decor().clone()) } else { key.clone() };
        Some((key, item.clone()))
    };
    let entries: Vec<(Key, Item)> = table.iter().filter_map(entry).collect();
    table.clear();
    for (key, item) in entries {
        table.entry_format(&key).or_insert(item);
    }
}
