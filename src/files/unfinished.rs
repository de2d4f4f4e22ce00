//! What must be removed if the process is stopped.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use super::signals;

/// The shell's code for a process stopped by Ctrl-C.
pub const INTERRUPTED: u8 = 130;

pub(super) struct Unfinished {
    paths: Vec<PathBuf>,
    pub has_saved: bool,
}

static UNFINISHED: Mutex<Unfinished> = Mutex::new(Unfinished { paths: Vec::new(), has_saved: false });

fn locked() -> MutexGuard<'static, Unfinished> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// An interrupt waits for as long as this is held.
pub(super) fn hold() -> MutexGuard<'static, Unfinished> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| signals::on_interrupt(interrupted));
    locked()
}

impl Unfinished {
    pub fn add(&mut self, path: &Path) {
        self.paths.push(path.to_owned());
    }

    pub fn remove(&mut self, path: &Path) {
        self.paths.retain(|other| other != path);
        remove(path);
    }

    fn end(&self, exit_code: u8) {
        self.paths.iter().rev().for_each(|path| remove(path));
        std::process::exit(exit_code.into());
    }
}

/// What cannot be removed now is left for the next run.
fn remove(path: &Path) {
    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
}

fn interrupted() {
    let unfinished = locked();
    let outcome = if unfinished.has_saved { "Det, der var færdigt, er gemt" } else { "Ingen filer er ændret" };
    let _ = writeln!(io::stderr(), "\nAfbrudt. {outcome}.");
    unfinished.end(INTERRUPTED);
}

/// Removes what is half written, and ends the process.
pub(super) fn abandon(exit_code: u8) {
    locked().end(exit_code);
}
