//! A table in the sheet's text, and changes to it that keep the comments and the layout around them.

use toml_edit::{DocumentMut, InlineTable, Item, Table, TableLike, Value};

use crate::edit::document::{rename, rows, set};

/// Small tables that are written on one line.
const INLINE: [&str; 5] = ["tillaeg", "fradrag", "forfald", "input", "valg"];
/// The keys that lead a row.
const LEADING: [&str; 5] = ["hvis", "valg", "til", "over", "under"];

#[derive(Clone, Default)]
pub struct Spot {
    /// Each key, with a position where it holds a list.
    steps: Vec<(String, Option<usize>)>,
    /// What its fields' names begin with. Unlike the steps, it stays the same when other rules come and go.
    pub name: String,
}

impl Spot {
    pub fn top(key: &str) -> Self {
        Self::default().table(key)
    }

    pub fn table(&self, key: &str) -> Self {
        self.below(key, None, key)
    }

    pub fn row(&self, key: &str, position: usize) -> Self {
        self.below(key, Some(position), &format!("{key}.{}", position + 1))
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    fn below(&self, key: &str, position: Option<usize>, name: &str) -> Self {
        Self { steps: [&self.steps[..], &[(key.to_owned(), position)]].concat(), name: self.field(name) }
    }

    pub fn field(&self, key: &str) -> String {
        if self.name.is_empty() { key.to_owned() } else { format!("{}.{key}", self.name) }
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.steps.iter().map(|(key, _)| key.as_str())
    }

    /// As a fault names it: `bidrag.2.trin.1`.
    pub fn way(&self) -> String {
        let step = |(key, at): &(String, Option<usize>)| at.map_or(key.clone(), |at| format!("{key}.{}", at + 1));
        self.steps.iter().map(step).collect::<Vec<_>>().join(".")
    }

    pub fn is_at(&self, place: &[(&str, usize)]) -> bool {
        self.steps.iter().map(|(key, position)| (key.as_str(), position.unwrap_or(0))).eq(place.iter().copied())
    }

    pub fn read<'d>(&self, document: &'d DocumentMut) -> Option<&'d dyn TableLike> {
        let root: &dyn TableLike = document.as_table();
        self.steps.iter().try_fold(root, |table, (key, at)| rows(table, key).get(at.unwrap_or(0)).copied())
    }

    /// Tables on the way that are not there yet are made.
    pub fn edit(&self, document: &mut DocumentMut, change: impl FnOnce(&mut dyn TableLike)) {
        let Some(item) = self.item(document) else { return };
        let keys = |item: &Item| item.as_table_like().map_or(0, TableLike::len);
        let before = keys(item);
        item.as_table_like_mut().map(change);
        if keys(item) != before
            && let Some(row) = item.as_inline_table_mut()
        {
            let rank = |key: &str| LEADING.iter().position(|leading| *leading == key).unwrap_or(LEADING.len());
            row.sort_values_by(|first, _, second, _| rank(first.get()).cmp(&rank(second.get())));
            row.fmt();
        }
    }

    pub fn item<'d>(&self, document: &'d mut DocumentMut) -> Option<&'d mut Item> {
        let mut item = document.as_item_mut();
        for (key, position) in &self.steps {
            let is_inline = item.is_inline_table() || INLINE.contains(&key.as_str());
            let table = item.as_table_like_mut()?;
            if !table.contains_key(key) {
                table.insert(key, blank(is_inline));
            }
            item = table.get_mut(key)?;
            if !item.is_table_like() {
                item = item.get_mut(position.unwrap_or(0))?;
            }
        }
        Some(item)
    }
}

fn blank(is_inline: bool) -> Item {
    let mut table = Table::new();
    table.set_implicit(true);
    if is_inline { Item::Value(Value::InlineTable(InlineTable::new())) } else { Item::Table(table) }
}

/// Sets `key` in place of the `others`, where the first of them stood and with its comments.
pub fn replace(table: &mut dyn TableLike, others: &[&str], key: &str, literal: &str) {
    if let Some(old) = others.iter().find(|other| table.contains_key(other)).filter(|_| !table.contains_key(key)) {
        rename(table, old, key);
    }
    others.iter().filter(|other| **other != key).for_each(|other| drop(table.remove(other)));
    set(table, key, literal);
}

/// The comments above the table, and above and beside each of its keys. Ruled headings belong to no one table.
pub fn comments(item: &Item) -> Vec<String> {
    let Some(table) = item.as_table_like() else { return Vec::new() };
    let keys = table.iter().filter_map(|(key, _)| Some(table.key(key)?.leaf_decor()));
    let values = table.iter().filter_map(|(_, item)| Some(item.as_value()?.decor()));
    let decors = item.as_table().map(Table::decor).into_iter().chain(keys).chain(values);
    let texts = decors.flat_map(|decor| [decor.prefix(), decor.suffix()]).filter_map(|text| text?.as_str());
    let lines = texts.flat_map(str::lines).filter_map(|line| line.trim().strip_prefix('#'));
    lines.map(str::trim).filter(|line| !line.is_empty() && !line.ends_with("---")).map(str::to_owned).collect()
}
