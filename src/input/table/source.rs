//! The file that a table is read from.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::rows::MOST_COLUMNS;
use crate::message::error::{Error, Result};

/// The file can be read several times; what comes through a pipe is kept in a temporary one.
pub struct Source {
    /// What messages call it.
    pub name: PathBuf,
    path: PathBuf,
    _copy: Option<NamedTempFile>,
}

impl Source {
    pub fn new(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::copy_of(io::stdin(), Path::new("Standardinput"));
        }
        let source = Self { name: path.to_owned(), path: path.to_owned(), _copy: None };
        if path.is_file() { Ok(source) } else { Self::copy_of(source.open()?, path) }
    }

    fn copy_of(mut input: impl Read, name: &Path) -> Result<Self> {
        let copy = crate::files::output::scratch_file()
            .and_then(|mut copy| io::copy(&mut input, &mut copy).map(|_| copy))
            .map_err(|error| Error::reading(name, &error))?;
        Ok(Self { name: name.to_owned(), path: copy.path().to_owned(), _copy: Some(copy) })
    }

    /// Reads from a mended copy from now on. The user's file is left as it is.
    pub fn mend(&mut self, change: impl FnOnce(&mut File) -> io::Result<()>) -> Result<()> {
        *self = Self::copy_of(self.open()?, &self.name)?;
        let copy = File::options().write(true).open(&self.path);
        copy.and_then(|mut copy| change(&mut copy)).map_err(|error| self.unreadable(&error))
    }

    pub fn open(&self) -> Result<File> {
        File::open(&self.path).map_err(|error| self.unreadable(&error))
    }

    pub fn unreadable(&self, error: &io::Error) -> Error {
        Error::reading(&self.name, error)
    }

    pub fn fault(&self, cause: &str) -> Error {
        Error::file(format!("{}: {cause}", self.name.display()))
    }

    pub fn row_too_long(&self, number: u64) -> Error {
        self.fault(&format!("række {number} er over grænsen på 1 MiB eller {MOST_COLUMNS} kolonner."))
    }

    pub fn damaged(&self) -> Error {
        self.fault("filen er beskadiget, har adgangskode eller er ikke et regneark.")
            .hint("Åbn den i regnearket, og gem den som .xlsx uden adgangskode eller som CSV.")
    }

    pub fn too_large(&self, cause: &str) -> Error {
        self.fault(cause).hint("Gem arket som CSV, der ikke har nogen grænse.")
    }
}
