//! Files that appear whole or not at all, also on a full disk or Ctrl-C.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::set::{Draft, FileSet};
use super::special::{continuing, descriptor_behind, is_same_file};
use crate::message::error::{Error, Result, is_held_open};

pub enum Output {
    /// Standard output, or whatever else a front reads the result from.
    Stream(Box<dyn Write + Send>),
    /// A device, a pipe or a file that the shell has opened, none of which may be replaced.
    Direct(File, PathBuf),
    /// Written beside its final place, and renamed when it is complete.
    Alone(Draft),
    /// The same, but renamed when its whole set is.
    InSet(Draft),
}

impl Output {
    /// Standard output where there is no path. None of `inputs` is ever replaced.
    pub fn create(path: Option<&Path>, inputs: &[&Path]) -> Result<Self> {
        Ok(match Self::within(&FileSet::default(), path, inputs)? {
            Self::InSet(draft) => Self::Alone(draft),
            other => other,
        })
    }

    /// As [`Self::create`], but a file appears only when the set is committed.
    pub fn within(set: &FileSet, path: Option<&Path>, inputs: &[&Path]) -> Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self::Stream(Box::new(io::stdout())));
        };
        let failed = |error: io::Error| Error::writing(path, &error);
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return Ok(Self::Direct(File::options().write(true).open(path).map_err(failed)?, path.to_owned()));
        }
        if inputs.iter().any(|input| is_same_file(input, path)) {
            return Err(Error::input(format!("{} er både input og resultat.", path.display()))
                .hint("Vælg et andet navn efter -o."));
        }
        if let Some(descriptor) = descriptor_behind(path) {
            return Ok(Self::Direct(continuing(&descriptor, path).map_err(failed)?, path.to_owned()));
        }
        if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
            return Err(failed(io::ErrorKind::PermissionDenied.into()));
        }
        // The final rename would fail too, but only after all the work, and without saying why.
        if cfg!(windows)
            && let Some(error) = File::options().write(true).open(path).err().filter(is_held_open)
        {
            return Err(failed(error));
        }
        set.draft(path).map(Self::InSet)
    }

    pub fn write_whole(mut self, bytes: &[u8]) -> Result<()> {
        self.put(bytes)?;
        self.finish()
    }

    pub fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.write_all(bytes).map_err(|error| self.failure(&error))
    }

    pub fn failure(&self, error: &io::Error) -> Error {
        match self {
            Self::Stream(_) => Error::writing(Path::new("Resultatet"), error),
            Self::Direct(_, path) => Error::writing(path, error),
            Self::Alone(draft) | Self::InSet(draft) => Error::writing(&draft.target, error),
        }
    }

    pub fn finish(self) -> Result<()> {
        self.persist(true)
    }

    /// Fails rather than replace a file that has appeared meanwhile.
    pub fn finish_as_new(self) -> Result<()> {
        self.persist(false)
    }

    fn persist(mut self, may_replace: bool) -> Result<()> {
        self.flush().map_err(|error| self.failure(&error))?;
        match self {
            Self::Alone(draft) => draft.finish(may_replace)?.commit().map(drop),
            Self::InSet(draft) => draft.finish(may_replace).map(drop),
            Self::Stream(_) | Self::Direct(..) => Ok(()),
        }
    }

    fn inner(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::Direct(file, _) => file,
            Self::Alone(draft) | Self::InSet(draft) => &mut draft.file,
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.inner().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner().flush()
    }
}
