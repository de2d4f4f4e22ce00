//! `[kundeliste]`, `[aflaesninger]` and `[[opstilling]]` in the settings: where a file lies, and how it is read.

use std::fs::File;
use std::path::{self, Path, PathBuf};

use toml_edit::{Item, Table};

use super::document::Place;
use crate::message::error::{Error, Result};
use crate::readings::FileOptions;
use crate::table::Source;
use crate::table::heading::words;
use crate::tariff::Section;
use crate::tariff::keys::{Keys, Shape, optional, required};

const KEYS: Keys = &[
    required("fil", Shape::Text, "Hvor filen ligger"),
    optional("ark", Shape::Text),
    optional("kolonner", Shape::Any),
];

pub const LAYOUTS: &str = "opstilling";
const LAYOUT_KEYS: Keys = &[
    required("aftryk", Shape::Text, "Aftrykket af filens overskrifter"),
    optional("ark", Shape::Text),
    optional("kolonner", Shape::Any),
];
const MOST_LAYOUTS: usize = 20;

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

    /// Never a pipe or a device, which could keep a reader waiting for ever.
    pub fn source(&self) -> Result<Source> {
        Self::at(&self.path, None).and_then(|_| Source::new(&self.path))
    }

    /// Takes the place of an earlier choice for that heading.
    pub fn choose(&mut self, heading: &str, name: &str) {
        self.options.columns.retain(|(other, _)| words(other) != words(heading));
        self.options.columns.push((heading.trim().to_owned(), name.trim().to_owned()));
    }

    /// A path that is not full starts from `folder`.
    pub(super) fn read(file: &Section<'_>, key: &str, folder: &Path) -> Option<Self> {
        let section = file.get(key)?.section(KEYS)?;
        Some(Self { options: read_options(&section), path: folder.join(section.text("fil")?) })
    }

    pub(super) fn written(&self, place: Place<'_>) -> Item {
        Item::Table(with_options(("fil", place.text(&self.path)), &self.options))
    }
}

/// The choices that were made for a file, to be used for any with the same headings.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub fingerprint: String,
    pub options: FileOptions,
}

impl Layout {
    /// Takes the place of earlier choices for the same headings. The oldest are forgotten.
    pub fn add_to(self, layouts: &mut Vec<Self>) {
        layouts.retain(|other| other.fingerprint != self.fingerprint);
        layouts.insert(0, self);
        layouts.truncate(MOST_LAYOUTS);
    }

    pub(super) fn read_all(file: &Section<'_>) -> Vec<Self> {
        let sections = file.list(LAYOUTS).into_iter().filter_map(|item| item.section(LAYOUT_KEYS));
        sections.filter_map(|it| Some(Self { options: read_options(&it), fingerprint: it.text("aftryk")? })).collect()
    }

    pub(super) fn written(layouts: &[Self]) -> Option<Item> {
        let tables = layouts.iter().map(|layout| with_options(("aftryk", layout.fingerprint.clone()), &layout.options));
        (!layouts.is_empty()).then(|| Item::ArrayOfTables(tables.collect()))
    }
}

fn read_options(section: &Section<'_>) -> FileOptions {
    let columns = section.entries("kolonner").into_iter().filter_map(|entry| {
        let name = if entry.raw().as_str() == Some("") { String::new() } else { entry.text()? };
        Some((entry.key.to_owned(), name))
    });
    FileOptions { sheet: section.text("ark"), columns: columns.collect(), decimal_mark: None }
}

fn with_options(first: (&str, String), options: &FileOptions) -> Table {
    let mut table: Table = [first].into_iter().chain(options.sheet.clone().map(|sheet| ("ark", sheet))).collect();
    if !options.columns.is_empty() {
        let columns = options.columns.iter().map(|(heading, name)| (heading.as_str(), name));
        table["kolonner"] = Item::Table(columns.collect());
    }
    table
}
