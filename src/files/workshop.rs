//! A hidden and private folder for unfinished files. It goes when the run ends, or else when the next one begins.

use std::fs::{self, DirBuilder, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::claim::Claim;
use super::unfinished;

const PREFIX: &str = ".varmeregning-";
const CLAIM: &str = "i-brug";
/// No run on another PC lasts this long.
const PATIENCE: Duration = Duration::from_secs(24 * 3600);

pub struct Workshop {
    path: PathBuf,
    claim: Option<Claim>,
    names: u64,
}

impl Workshop {
    pub fn inside(folder: &Path) -> io::Result<Self> {
        clear_abandoned(folder);
        let mut unfinished = unfinished::hold();
        let made = tempfile::Builder::new().prefix(PREFIX).disable_cleanup(true).make_in(folder, create_private)?;
        let path = made.path().to_owned();
        unfinished.add(&path);
        let claim = Claim::make(&path.join(CLAIM)).inspect_err(|_| unfinished.remove(&path))?;
        Ok(Self { path, claim: Some(claim), names: 0 })
    }

    /// The folder alone keeps the file private. So it gets the access that any new file beside the folder would.
    pub fn new_file(&mut self) -> io::Result<(File, PathBuf)> {
        let (path, _uninterrupted) = (self.new_name(), unfinished::hold());
        Ok((File::create_new(&path)?, path))
    }

    pub(super) fn new_name(&mut self) -> PathBuf {
        self.names += 1;
        self.path.join(self.names.to_string())
    }
}

impl Drop for Workshop {
    fn drop(&mut self) {
        // A share keeps the folder of an open file.
        self.claim.take();
        unfinished::hold().remove(&self.path);
    }
}

fn create_private(path: &Path) -> io::Result<()> {
    let builder = &mut DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(builder, 0o700);
    builder.create(path)
}

fn clear_abandoned(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let is_named_so = entry.file_name().to_string_lossy().starts_with(PREFIX);
        if is_named_so
            && entry.file_type().is_ok_and(|kind| kind.is_dir())
            && Claim::of_dead_run(&entry.path().join(CLAIM), PATIENCE).is_some()
        {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}
