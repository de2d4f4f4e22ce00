//! The file that a table is read from.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::rows::MOST_COLUMNS;
use crate::files::workshop::Workshop;
use crate::message::error::{Error, Result};

/// The file can be read several times.
#[derive(Clone)]
pub struct Source {
    /// What messages call it.
    pub name: PathBuf,
    content: Content,
}

#[derive(Clone)]
enum Content {
    File(PathBuf),
    /// What came through a pipe.
    Copy {
        path: PathBuf,
        _workshop: Arc<Workshop>,
    },
    Memory(Arc<[u8]>),
}

pub trait Seekable: Read + Seek + Send {}
impl<T: Read + Seek + Send> Seekable for T {}
pub type Opened = Box<dyn Seekable>;

impl Source {
    /// `-` is standard input.
    pub fn new(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::copy_of(io::stdin(), Path::new("Standardinput"));
        }
        let source = Self { name: path.to_owned(), content: Content::File(path.to_owned()) };
        if path.is_file() { Ok(source) } else { Self::copy_of(source.open()?, path) }
    }

    pub fn in_memory(name: impl Into<PathBuf>, bytes: &[u8]) -> Self {
        Self { name: name.into(), content: Content::Memory(bytes.into()) }
    }

    fn copy_of(mut input: impl Read, name: &Path) -> Result<Self> {
        let mut copy = || {
            let mut workshop = Workshop::inside(&std::env::temp_dir())?;
            let (mut file, path) = workshop.new_file()?;
            io::copy(&mut input, &mut file).map(|_| Content::Copy { path, _workshop: Arc::new(workshop) })
        };
        Ok(Self { name: name.to_owned(), content: copy().map_err(|error| Error::reading(name, &error))? })
    }

    /// Reads from a mended copy from now on. The user's file is left as it is.
    pub(super) fn mend(&mut self, change: impl FnOnce(&mut Cursor<Vec<u8>>) -> io::Result<()>) -> Result<()> {
        let mut copy = Cursor::new(Vec::new());
        io::copy(&mut self.open()?, &mut copy)
            .and_then(|_| change(&mut copy))
            .map_err(|error| self.unreadable(&error))?;
        *self = Self::in_memory(&self.name, copy.get_ref());
        Ok(())
    }

    pub(super) fn open(&self) -> Result<Opened> {
        let path = match &self.content {
            Content::Memory(bytes) => return Ok(Box::new(Cursor::new(bytes.clone()))),
            Content::File(path) | Content::Copy { path, .. } => path,
        };
        Ok(Box::new(File::open(path).map_err(|error| self.unreadable(&error))?))
    }

    /// All of a file that is known to be UTF-8.
    #[cfg(feature = "web")]
    pub fn text(&self) -> Result<String> {
        io::read_to_string(self.open()?).map_err(|error| self.unreadable(&error))
    }

    /// In bytes.
    pub(super) fn size(&self) -> Result<u64> {
        self.open()?.seek(io::SeekFrom::End(0)).map_err(|error| self.unreadable(&error))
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
