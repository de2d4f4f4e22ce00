//! Files that appear whole or not at all, also on a full disk or Ctrl-C.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::thread::{self, JoinHandle};

use tempfile::{Builder, NamedTempFile};

use crate::files::signals;
use crate::message::error::{Error, Result, is_held_open};

/// The shell's code for a process stopped by Ctrl-C.
pub const INTERRUPTED: u8 = 130;

/// The temporary files that an interrupt must remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes what is half written, and ends the process.
pub fn abandon(exit_code: u8) {
    let paths = unfinished();
    paths.iter().for_each(|path| drop(fs::remove_file(path)));
    std::process::exit(exit_code.into());
}

fn tracked(create: impl FnOnce() -> io::Result<NamedTempFile>) -> io::Result<NamedTempFile> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| signals::on_interrupt(|| abandon(INTERRUPTED)));
    let mut paths = unfinished();
    create().inspect(|file| paths.push(file.path().to_owned()))
}

/// A private temporary file that is removed when dropped or on Ctrl-C.
pub fn scratch_file() -> io::Result<NamedTempFile> {
    tracked(NamedTempFile::new)
}

pub enum Output {
    /// Standard output, or whatever else a front reads the result from.
    Stream(Box<dyn Write + Send>),
    /// A device, a pipe or a file that the shell has opened, none of which may be replaced.
    Direct(File, PathBuf),
    /// Written beside its final place, and renamed when it is complete.
    Pending(NamedTempFile, PathBuf, EarlySync),
}

/// Starts moving a large file to the disk while the rest is computed, so the final wait is short.
#[derive(Default)]
pub struct EarlySync {
    unsynced_bytes: usize,
    running: Option<JoinHandle<io::Result<()>>>,
}

impl EarlySync {
    const EVERY_BYTES: usize = 8 << 20;

    fn wrote(&mut self, bytes: usize, file: &File) -> io::Result<()> {
        self.unsynced_bytes += bytes;
        if self.unsynced_bytes >= Self::EVERY_BYTES && self.running.as_ref().is_none_or(JoinHandle::is_finished) {
            self.wait()?;
            let file = file.try_clone()?;
            *self = Self { unsynced_bytes: 0, running: Some(thread::spawn(move || file.sync_data())) };
        }
        Ok(())
    }

    fn wait(&mut self) -> io::Result<()> {
        self.running.take().map_or(Ok(()), |thread| thread.join().unwrap_or(Ok(())))
    }
}

impl Output {
    /// Standard output where there is no path. None of `inputs` is ever replaced.
    pub fn create(path: Option<&Path>, inputs: &[&Path]) -> Result<Self> {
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
        // Through a link, it is the file behind it that is replaced.
        let target = if path.is_symlink() { fs::canonicalize(path).map_err(failed)? } else { path.to_owned() };
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Unlike a temporary file's private permissions, create_new gives the usual ones.
        let file = tracked(|| Builder::new().prefix(".varmeregning-").make_in(folder, |path| File::create_new(path)))
            .map_err(failed)?;
        if let Some(existing) = existing {
            file.as_file().set_permissions(existing.permissions()).map_err(failed)?;
        }
        Ok(Self::Pending(file, target, EarlySync::default()))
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
            Self::Direct(_, path) | Self::Pending(_, path, _) => Error::writing(path, error),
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
        let Self::Pending(file, path, mut early) = self else { return Ok(()) };
        // Some file systems only report a full disk here.
        early.wait().and_then(|()| file.as_file().sync_all()).map_err(|error| Error::writing(&path, &error))?;
        let mut paths = unfinished();
        paths.retain(|unfinished| unfinished != file.path());
        let persisted = if may_replace { file.persist(&path) } else { file.persist_noclobber(&path) };
        persisted.map(drop).map_err(|failure| Error::writing(&path, &failure.error))
    }

    fn inner(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::Direct(file, _) => file,
            Self::Pending(file, ..) => file.as_file_mut(),
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.inner().write(bytes)?;
        if let Self::Pending(file, _, early) = self {
            early.wrote(written, file.as_file())?;
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner().flush()
    }
}

/// The number of the open file that a path such as `/dev/stdout` or `/dev/fd/3` stands for.
fn descriptor_behind(path: &Path) -> Option<OsString> {
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let lists_descriptors =
        |folder: PathBuf| folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"));
    std::iter::successors(Some(path.to_owned()), follow)
        .take(MOST_LINKS)
        .find(|link| link.parent().and_then(|folder| folder.canonicalize().ok()).is_some_and(lists_descriptors))
        .and_then(|link| link.file_name().map(OsStr::to_owned))
}

/// Writes on from where the shell's redirection has got to.
fn continuing(descriptor: &OsStr, path: &Path) -> io::Result<File> {
    match descriptor.to_str() {
        Some("1") => same_file::Handle::stdout()?.as_file().try_clone(),
        Some("2") => same_file::Handle::stderr()?.as_file().try_clone(),
        _ => File::options().append(true).open(path),
    }
}

fn is_same_file(input: &Path, output: &Path) -> bool {
    let input = match input {
        stdin if stdin == Path::new("-") => same_file::Handle::stdin(),
        // Opening a named pipe to compare it would wait for a writer.
        path if path.is_file() => same_file::Handle::from_path(path),
        _ => return false,
    };
    input.and_then(|input| Ok(input == same_file::Handle::from_path(output)?)).unwrap_or(false)
}
