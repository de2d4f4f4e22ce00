//! Changes a settings file key by key, so that its comments and its order are kept.

use toml_edit::{DocumentMut, Item, TableLike};

/// Sets or removes a key. A comment beside the old value stays.
pub fn put(table: &mut dyn TableLike, key: &str, item: Option<Item>) {
    let Some(mut item) = item else { return drop(table.remove(key)) };
    let old = table.entry(key).or_insert(Item::None);
    if let (Some(old), Some(new)) = (old.as_value(), item.as_value_mut()) {
        *new.decor_mut() = old.decor().clone();
    }
    *old = item;
}

/// The section is made for its first key, and goes with its last.
pub fn put_under(file: &mut DocumentMut, section: &str, key: &str, item: Option<Item>) {
    let Some(table) = file.entry(section).or_insert_with(toml_edit::table).as_table_like_mut() else { return };
    put(table, key, item);
    if table.is_empty() {
        file.remove(section);
    }
}
