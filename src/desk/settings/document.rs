//! Changes a settings file key by key, so that its comments and its order are kept.

use std::path::Path;

use toml_edit::{DocumentMut, Item, TableLike};

use crate::message::error::{Error, Result};
use crate::tariff::Source;
use crate::value::number::Number;

const BLANK: &str = "# Skrankens indstillinger. Det, der oplyses ved en beregning, går forud for dem.\nformat = 1\n";

/// A blank one where there is no file yet.
pub fn open(path: Option<&Path>) -> Result<DocumentMut> {
    let existing = path.filter(|path| path.exists());
    let text = existing.map_or(Ok(BLANK.into()), |path| Source::read(path).map(|source| source.text))?;
    text.parse().map_err(|_| Error::file(format!("{} er ikke gyldig TOML.", path.unwrap_or(Path::new("")).display())))
}

/// How a file writes a path.
#[derive(Clone, Copy)]
pub struct Place<'f> {
    pub shared_folder: Option<&'f Path>,
}

impl Place<'_> {
    /// What is within the shared folder is written from there, since each PC may have its own name for the drive.
    pub fn text(self, path: &Path) -> String {
        match self.shared_folder.and_then(|folder| path.strip_prefix(folder).ok()) {
            Some(within) => within.iter().map(|step| step.to_string_lossy()).collect::<Vec<_>>().join("/"),
            None => path.to_string_lossy().into_owned(),
        }
    }
}

/// A fourth decimal keeps 1.125 from looking like a thousand and more.
pub fn number(number: Number) -> Option<Item> {
    number.plain(if number.exact_decimals() == Some(3) { 4 } else { 0 }).parse().ok()
}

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
