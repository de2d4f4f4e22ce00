//! Reads a data file, where any fault refuses the whole of it.

use super::diagnostic::report;
use super::keys::Keys;
use super::load::check_format;
use super::reader::{self, Item, Section};
use super::source::Source;
use crate::message::error::Result;

/// A data file whose top level has these keys.
pub fn read_data<T>(source: &Source, keys: Keys, build: impl FnOnce(&Section<'_>) -> Option<T>) -> Result<T> {
    match reader::read(&source.text, |root| check_format(root).and_then(|()| build(&root.section(keys)?))) {
        (Some(built), diagnostics) if diagnostics.is_empty() => Ok(built),
        (_, diagnostics) => Err(report(&source.name, &source.text, diagnostics)),
    }
}

/// A named table of a data file, which a later file extends and corrects.
pub trait Layered: Sized {
    fn read(item: Item<'_>) -> Option<Self>;
    fn name(&self) -> &str;
    fn extend(&mut self, later: Self);
}

/// The tables under `key` in all the files, one for each name.
pub fn read_layered<T: Layered>(sources: &[Source], keys: Keys, key: &str) -> Result<Vec<T>> {
    let mut all: Vec<T> = Vec::new();
    for source in sources {
        let found: Vec<T> =
            read_data(source, keys, |file| Some(file.entries(key).into_iter().filter_map(T::read).collect()))?;
        for later in found {
            match all.iter_mut().find(|known| known.name() == later.name()) {
                Some(known) => known.extend(later),
                None => all.push(later),
            }
        }
    }
    Ok(all)
}
