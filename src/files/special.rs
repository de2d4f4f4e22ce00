//! What a path really stands for: a link's file, an open descriptor, or a file under another name.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use crate::message::error::{Error, Result};

pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Through a link, it is the file behind it that is replaced.
pub fn behind_link(path: &Path) -> Result<PathBuf> {
    if path.is_symlink() {
        fs::canonicalize(path).map_err(|error| Error::writing(path, &error))
    } else {
        Ok(path.to_owned())
    }
}

/// The number of the open file that a path such as `/dev/stdout` or `/dev/fd/3` stands for.
pub fn descriptor_behind(path: &Path) -> Option<OsString> {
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
pub fn continuing(descriptor: &OsStr, path: &Path) -> io::Result<File> {
    match descriptor.to_str() {
        Some("1") => same_file::Handle::stdout()?.as_file().try_clone(),
        Some("2") => same_file::Handle::stderr()?.as_file().try_clone(),
        _ => File::options().append(true).open(path),
    }
}

pub fn is_same_file(input: &Path, output: &Path) -> bool {
    let input = match input {
        stdin if stdin == Path::new("-") => same_file::Handle::stdin(),
        // Opening a named pipe to compare it would wait for a writer.
        path if path.is_file() => same_file::Handle::from_path(path),
        _ => return false,
    };
    input.and_then(|input| Ok(input == same_file::Handle::from_path(output)?)).unwrap_or(false)
}
