//! A small file which shows other runs, on this PC or another, that its maker is alive.

use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Write};
use std::path::Path;
use std::time::Duration;

const OPENING: &str = "varmeregning arbejder her fra ";
const MOST_BYTES: u64 = 1024;

/// Held for as long as the file is open.
pub struct Claim(File);

fn own_text() -> String {
    format!("{OPENING}{}\n", gethostname::gethostname().display())
}

impl Claim {
    /// Fails if the file is there. Every kind of share settles that between PCs, also one without locks.
    pub fn make(path: &Path) -> io::Result<Self> {
        let mut file = File::create_new(path)?;
        // Without a lock, others go by the file's age.
        let _ = file.lock();
        file.write_all(own_text().as_bytes()).inspect_err(|_| drop(fs::remove_file(path)))?;
        Ok(Self(file))
    }

    /// Takes over the claim of a run that has died. A free lock proves that only on the PC that held it, since some
    /// shares keep locks to each PC. Any other claim must be older than `patience`.
    pub fn of_dead_run(path: &Path, patience: Duration) -> Option<Self> {
        let modified = path.symlink_metadata().ok().filter(fs::Metadata::is_file)?.modified().ok()?;
        let claim = Self(File::options().read(true).write(true).open(path).or_else(|_| File::open(path)).ok()?);
        let has_lock = match claim.0.try_lock() {
            Err(TryLockError::WouldBlock) => return None,
            outcome => outcome.is_ok(),
        };
        let mut text = String::new();
        (&claim.0).take(MOST_BYTES).read_to_string(&mut text).ok()?;
        let is_old = modified.elapsed().is_ok_and(|age| age > patience);
        let is_dead = (has_lock && text == own_text()) || (is_old && (text.is_empty() || text.starts_with(OPENING)));
        (is_dead && claim.is_at(path).ok()?).then_some(claim)
    }

    /// Another run may have cleared it away, and made its own, while it was being opened.
    fn is_at(&self, path: &Path) -> io::Result<bool> {
        Ok(same_file::Handle::from_file(self.0.try_clone()?)? == same_file::Handle::from_path(path)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: Duration = Duration::from_secs(3600);

    #[test]
    fn a_claim_is_dead_once_its_lock_is_free_or_on_another_pc_once_it_is_old() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("claim");
        let is_dead = |patience| Claim::of_dead_run(&path, patience).is_some();
        let age = || File::options().write(true).open(&path)?.set_modified(std::time::SystemTime::now() - 2 * HOUR);

        let claim = Claim::make(&path).unwrap();
        age().unwrap();
        assert!(Claim::make(&path).is_err() && !is_dead(HOUR));
        claim.0.unlock().unwrap();
        assert!(is_dead(3 * HOUR));

        for (text, is_ours) in [(format!("{OPENING}en anden pc\n"), true), ("mine noter".to_owned(), false)] {
            fs::write(&path, text).unwrap();
            age().unwrap();
            assert_eq!((is_dead(3 * HOUR), is_dead(HOUR)), (false, is_ours));
        }
    }
}
