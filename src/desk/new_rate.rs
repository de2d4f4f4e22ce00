//! Saves an interest rate in the user's own `renter.toml`.

use std::path::{Path, PathBuf};

use crate::files::lock::Lock;
use crate::files::output::Output;
use crate::message::error::Result;
use crate::tariff::{DataFile, NewRate, Source};

/// Gives the file that it went into, in the desk's own folder. Ask about [`NewRate::doubt`] first.
pub fn save(rate: &NewRate<'_>, folder: &Path) -> Result<PathBuf> {
    let path = folder.join(DataFile::Rates.file_name());
    let _lock = Lock::on_file(&path)?;
    let text = rate.added_to(path.exists().then(|| Source::read(&path)).transpose()?.as_ref())?;
    Output::create(Some(&path), &[])?.write_whole(text.as_bytes())?;
    Ok(path)
}
