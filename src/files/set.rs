//! Files that appear together or not at all.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use super::lock::Lock;
use super::special::{behind_link, folder_of};
use super::workshop::Workshop;
use super::{access, unfinished};
use crate::message::error::{Error, Result};

/// Tells whether a file is one that an earlier run of the same job wrote.
pub type IsEarlier = fn(&Path) -> bool;

/// Outputs join it with `Output::within`. Nothing shows before [`Self::commit`], and nothing stays without it.
#[derive(Clone, Default)]
pub struct FileSet(Arc<Mutex<Plan>>);

#[derive(Default)]
struct Plan {
    /// By folder, since a file cannot be renamed from one drive to another.
    workshops: HashMap<PathBuf, Workshop>,
    steps: Vec<Step>,
    folder: Option<(PathBuf, IsEarlier)>,
}

struct Step {
    target: PathBuf,
    /// Without one, the target is removed.
    draft: Option<PathBuf>,
    may_replace: bool,
}

/// A file of a set, while it is being written.
pub struct Draft {
    pub(super) file: File,
    pub(super) target: PathBuf,
    path: PathBuf,
    set: FileSet,
}

impl Draft {
    /// Makes it ready for the commit.
    pub(super) fn finish(self, may_replace: bool) -> Result<FileSet> {
        let Self { file, target, path, set } = self;
        // Some file systems only report a full disk when syncing.
        access::inherit(&file, &target)
            .and_then(|()| access::where_supported(file.sync_all()))
            .map_err(|error| Error::writing(&target, &error))?;
        set.plan().steps.push(Step { target, draft: Some(path), may_replace });
        Ok(set)
    }
}

impl FileSet {
    fn plan(&self) -> MutexGuard<'_, Plan> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn draft(&self, name: &Path) -> Result<Draft> {
        let target = behind_link(name)?;
        let created = self.plan().workshop_beside(&target).and_then(Workshop::new_file);
        let (file, path) = created.map_err(|error| Error::writing(name, &error))?;
        Ok(Draft { file, target, path, set: self.clone() })
    }

    /// After the commit, the folder holds this set's files and none of an earlier run's. Other files are left alone.
    pub fn take_over(&self, folder: &Path, is_earlier: IsEarlier) -> Result<()> {
        let mut plan = self.plan();
        let made = fs::create_dir_all(folder).and_then(|()| plan.workshop_in(folder).map(drop));
        plan.folder = Some((folder.to_owned(), is_earlier));
        made.map_err(|error| Error::writing(folder, &error))
    }

    /// Puts the finished files in place, in the order that they were finished. If one fails, the others are taken back.
    /// Gives the number of an earlier run's files that were removed.
    pub fn commit(&self) -> Result<usize> {
        let mut plan = std::mem::take(&mut *self.plan());
        let _lock = plan.folder.as_ref().map(|(folder, _)| Lock::on_folder(folder)).transpose()?;
        let steps: Vec<Step> = plan.removals()?.into_iter().chain(std::mem::take(&mut plan.steps)).collect();
        let mut backups = Vec::new();
        for step in &steps {
            let workshop = plan.workshop_beside(&step.target).map_err(|error| Error::writing(&step.target, &error))?;
            backups.push(workshop.new_name());
        }
        let mut unfinished = unfinished::hold();
        for (done, step) in steps.iter().enumerate() {
            if let Err(error) = step.take(&backups[done], done + 1 < steps.len()) {
                steps[..done].iter().zip(&backups).rev().for_each(|(step, backup)| step.take_back(backup));
                return Err(match error.kind() {
                    ErrorKind::AlreadyExists => already_there(&step.target),
                    _ => Error::writing(&step.target, &error),
                });
            }
        }
        unfinished.has_saved = true;
        Ok(steps.iter().filter(|step| step.draft.is_none()).count())
    }
}

pub fn already_there(path: &Path) -> Error {
    Error::input(format!("{} findes allerede og bliver ikke overskrevet.", path.display()))
}

impl Plan {
    fn workshop_in(&mut self, folder: &Path) -> io::Result<&mut Workshop> {
        Ok(match self.workshops.entry(folder.to_owned()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Workshop::inside(folder)?),
        })
    }

    fn workshop_beside(&mut self, file: &Path) -> io::Result<&mut Workshop> {
        self.workshop_in(folder_of(file))
    }

    /// The earlier run's files that none of this one's replaces.
    fn removals(&self) -> Result<Vec<Step>> {
        let Some((folder, is_earlier)) = &self.folder else { return Ok(Vec::new()) };
        let replaced: HashSet<&Path> = self.steps.iter().map(|step| step.target.as_path()).collect();
        let paths = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let paths: Vec<PathBuf> = paths.map_err(|error| Error::reading(folder, &error))?;
        let earlier = paths.into_iter().filter(|path| !replaced.contains(path.as_path()) && is_earlier(path));
        Ok(earlier.map(|target| Step { target, draft: None, may_replace: true }).collect())
    }
}

impl Step {
    /// A file that is replaced is never missing meanwhile, even if the run is killed.
    fn take(&self, backup: &Path, may_be_taken_back: bool) -> io::Result<()> {
        let Some(draft) = &self.draft else { return fs::rename(&self.target, backup) };
        if !self.may_replace {
            return rename_unless_taken(draft, &self.target);
        }
        if may_be_taken_back && self.target.is_file() {
            fs::hard_link(&self.target, backup).or_else(|_| fs::copy(&self.target, backup).map(drop))?;
        }
        fs::rename(draft, &self.target)
    }

    fn take_back(&self, backup: &Path) {
        let _ = if backup.exists() { fs::rename(backup, &self.target) } else { fs::remove_file(&self.target) };
    }
}

fn rename_unless_taken(draft: &Path, target: &Path) -> io::Result<()> {
    let Err(failure) = TempPath::try_from_path(draft)?.persist_noclobber(target) else { return Ok(()) };
    // Some shares can only rename in the ordinary way.
    if target.symlink_metadata().is_ok() {
        Err(ErrorKind::AlreadyExists.into())
    } else {
        fs::rename(&failure.path, target)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_takes_back_what_was_removed_replaced_and_added() {
        let folder = tempfile::tempdir().unwrap();
        let (path, set) = (|name| folder.path().join(name), FileSet::default());
        set.take_over(folder.path(), |path| path.ends_with("fjernet")).unwrap();
        for (name, may_replace) in [("erstattet", true), ("ny", true), ("optaget", false)] {
            set.draft(&path(name)).unwrap().finish(may_replace).unwrap();
        }
        let old = ["erstattet", "fjernet", "optaget"];
        old.iter().for_each(|name| fs::write(path(name), "gammel").unwrap());

        assert!(set.commit().unwrap_err().cause().contains("optaget findes allerede"));
        assert!(old.iter().all(|name| fs::read(path(name)).unwrap() == b"gammel"));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), old.len());
    }
}
