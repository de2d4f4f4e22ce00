//! `[kundeliste]` and `[aflaesninger]` in the settings: where a file lies, and how it is read.

use std::fs::File;
use std::path::{self, Path, PathBuf};

use toml_edit::{Item, Table, value};

use crate::message::error::{Error, Result};
use crate::readings::FileOptions;
use crate::table::heading::words;
use crate::tariff::Section;
use crate::tariff::keys::{Keys, Shape, optional, required};

const KEYS: Keys = &[
    required("fil", Shape::Text, "Hvor filen ligger"),
    optional("ark", Shape::Text),
    optional("kolonner", Shape::Any),
];

/// It holds nothing of what is in the file but its headings.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedFile {
    pub path: PathBuf,
    pub options: FileOptions,
}

impl SavedFile {
    /// A file that can be read now, by its full path. The choices stay if it is the one that was saved before.
    pub fn at(path: &Path, before: Option<&Self>) -> Result<Self> {
        let unreadable = |error| Error::reading(path, &error);
        if !path.metadata().map_err(unreadable)?.is_file() {
            return Err(Error::file(format!("{} er ikke en fil.", path.display()))
                .hint("Vælg den CSV-fil eller det regneark, som afregningssystemet gemmer."));
        }
        let path = File::open(path).and_then(|_| path::absolute(path)).map_err(unreadable)?;
        let options = before.filter(|before| before.path == path).map(|before| before.options.clone());
        Ok(Self { path, options: options.unwrap_or_default() })
    }

    /// Takes the place of an earlier choice for that heading.
    pub fn choose(&mut self, heading: &str, name: &str) {
        self.options.columns.retain(|(other, _)| words(other) != words(heading));
        self.options.columns.push((heading.trim().to_owned(), name.trim().to_owned()));
    }

    /// A path that is not full starts from `folder`.
    pub(super) fn read(file: &Section<'_>, key: &str, folder: &Path) -> Option<Self> {
        let section = file.get(key)?.section(KEYS)?;
        let columns = section.entries("kolonner").into_iter().filter_map(|entry| {
            let name = if entry.raw().as_str() == Some("") { String::new() } else { entry.text()? };
            Some((entry.key.to_owned(), name))
        });
        let options = FileOptions { sheet: section.text("ark"), columns: columns.collect(), decimal_mark: None };
        Some(Self { path: folder.join(section.text("fil")?), options })
    }

    pub(super) fn written(&self) -> Item {
        let mut table = Table::new();
        table["fil"] = value(&*self.path.to_string_lossy());
        table.extend(self.options.sheet.iter().map(|sheet| ("ark", sheet)));
        if !self.options.columns.is_empty() {
            let columns = self.options.columns.iter().map(|(heading, name)| (heading.as_str(), name));
            table["kolonner"] = Item::Table(columns.collect());
        }
        Item::Table(table)
    }
}
