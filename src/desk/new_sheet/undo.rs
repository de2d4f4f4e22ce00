//! Takes back the last saving on the page. It left the files as they were beside the new ones, and a note of which.

use std::fs;
use std::path::{Path, PathBuf};

use crate::desk::sheet_files::{SheetFolder, earlier_copy, put};
use crate::files::set::FileSet;
use crate::message::error::{Error, Result};
use crate::tariff::Catalog;

pub struct LastSaving {
    /// Of the utility's files as the saving left them.
    pub fingerprint: String,
    /// Each file that it wrote, and whether there was one before.
    pub files: Vec<(PathBuf, bool)>,
}

impl LastSaving {
    /// `None` once any of the utility's files has been changed since.
    pub fn of(catalog: &Catalog, folder: &Path, utility: &str) -> Option<Self> {
        let place = SheetFolder::as_read(catalog, folder, utility);
        let note = fs::read_to_string(place.note_path()).ok()?;
        let mut lines = note.lines();
        let fingerprint = lines.next().filter(|saved| *saved == place.fingerprint_with(&[]))?.to_owned();
        // The note only chooses among the utility's sheets, so it can point at no other file.
        let file = |line: &str| {
            let (kind, position) = line.split_once(' ')?;
            let path = place.paths_with(&[]).get(position.parse::<usize>().ok()?)?.clone();
            let was_there = kind == "rettet";
            (!was_there || earlier_copy(&path).is_file()).then_some((path, was_there))
        };
        Some(Self { fingerprint, files: lines.map(file).collect::<Option<_>>()? })
    }

    /// Undoes the saving with this fingerprint. What it had saved stays beside the sheets, out of use.
    pub fn undo(catalog: &Catalog, folder: &Path, utility: &str, fingerprint: &str) -> Result<()> {
        let _lock = SheetFolder::as_read(catalog, folder, utility).lock()?;
        let saving =
            Self::of(catalog, folder, utility).filter(|saving| saving.fingerprint == fingerprint).ok_or_else(|| {
                Error::file("Takstbladene er ændret, siden der blev gemt, så det kan ikke fortrydes.")
                    .hint("Ret takstbladet i stedet.")
            })?;
        let read = |path: &Path| fs::read(path).map_err(|error| Error::reading(path, &error));
        let set = FileSet::default();
        for (path, _) in saving.files.iter().filter(|(_, was_there)| *was_there) {
            put(&set, &undone_copy(path), &read(path)?)?;
            put(&set, path, &read(&earlier_copy(path))?)?;
        }
        // The newest sheet goes first, or it would overlap the one that it had shortened.
        let added = || saving.files.iter().rev().filter(|(_, was_there)| !was_there).map(|(path, _)| path);
        let mut moved = Vec::new();
        let outcome = added().try_for_each(|path| {
            fs::rename(path, undone_copy(path)).map(|()| moved.push(path)).map_err(|error| Error::writing(path, &error))
        });
        let put_back = |path: &&PathBuf| drop(fs::rename(undone_copy(path), path));
        outcome.and_then(|()| set.commit().map(drop)).inspect_err(|_| moved.iter().rev().for_each(put_back))
    }
}

fn undone_copy(path: &Path) -> PathBuf {
    path.with_added_extension("fortrudt.bak")
}
