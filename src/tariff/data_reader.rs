//! Reads a data file, where any fault refuses the whole of it.

use super::diagnostic::report;
use super::keys::Keys;
use super::load::check_format;
use super::reader::{self, Section};
use super::source::Source;
use crate::message::error::Result;

/// A data file whose top level has these keys.
pub fn read_data<T>(source: &Source, keys: Keys, build: impl FnOnce(&Section<'_>) -> Option<T>) -> Result<T> {
    match reader::read(&source.text, |root| check_format(root).and_then(|()| build(&root.section(keys)?))) {
        (Some(built), diagnostics) if diagnostics.is_empty() => Ok(built),
        (_, diagnostics) => Err(report(&source.name, &source.text, diagnostics)),
    }
}
