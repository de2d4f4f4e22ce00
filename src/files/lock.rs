//! Lets one run at a time, on whatever PC, read, change and write the files of a folder.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use super::claim::Claim;
use super::special::{behind_link, folder_of};
use super::unfinished;
use crate::message::error::{Error, Result};

const NAME: &str = ".varmeregning.laas";
const LONGEST_WAIT: Duration = Duration::from_secs(15);
const PAUSE: Duration = Duration::from_millis(20);
/// A lock is never held while a user is asked, so another PC's is dead long before this.
const PATIENCE: Duration = Duration::from_secs(10 * 60);

/// Held until it is dropped. Readers need none, since each file is replaced whole.
#[must_use]
pub struct Lock {
    path: PathBuf,
    claim: Option<Claim>,
}

impl Lock {
    /// Locks the folder that the file really is in.
    pub fn on_file(path: &Path) -> Result<Self> {
        Self::on_folder(folder_of(&behind_link(path)?))
    }

    /// Waits for its turn. The folder is made if it is new.
    pub fn on_folder(folder: &Path) -> Result<Self> {
        fs::create_dir_all(folder).map_err(|error| Error::writing(folder, &error))?;
        let (path, start) = (folder.join(NAME), Instant::now());
        loop {
            let mut unfinished = unfinished::hold();
            let error = match Claim::make(&path) {
                Ok(claim) => {
                    unfinished.add(&path);
                    return Ok(Self { path, claim: Some(claim) });
                }
                Err(error) => error,
            };
            drop(unfinished);
            // Windows denies access to a file that is being removed.
            let is_leaving =
                cfg!(windows) && error.kind() == ErrorKind::PermissionDenied && start.elapsed() < 50 * PAUSE;
            if error.kind() != ErrorKind::AlreadyExists && !is_leaving {
                return Err(Error::writing(folder, &error));
            }
            if start.elapsed() > LONGEST_WAIT {
                return Err(Error::file(format!("En anden er ved at gemme i {}, så intet er gemt.", folder.display()))
                    .hint(format!("Prøv igen om lidt. Er ingen andre i gang, så slet {}.", path.display())));
            }
            if Claim::of_dead_run(&path, PATIENCE).is_none_or(|_dead| fs::remove_file(&path).is_err()) {
                thread::sleep(PAUSE);
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Let go first, it would look dead, and the lock that is removed could be its successor's.
        unfinished::hold().remove(&self.path);
        self.claim.take();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_change_is_lost_and_a_dead_runs_lock_is_taken_over() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("tal");
        fs::write(&path, "").unwrap();
        drop(Claim::make(&folder.path().join(NAME)).unwrap());
        let add_one = || {
            let _lock = Lock::on_file(&path).unwrap();
            let text = fs::read_to_string(&path).unwrap();
            thread::sleep(Duration::from_millis(2));
            fs::write(&path, text + "1").unwrap();
        };
        thread::scope(|scope| (0..8).for_each(|_| drop(scope.spawn(add_one))));
        assert_eq!(fs::read_to_string(&path).unwrap(), "11111111");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
