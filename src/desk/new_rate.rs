//! Saves an interest rate in the user's own `renter.toml`.

use std::path::{Path, PathBuf};

use super::context::config_folder;
use crate::files::lock::Lock;
use crate::files::output::Output;
use crate::message::error::{Error, Result};
use crate::tariff::{Catalog, DataFile, NewRate, Source};

/// The file that it went into. Ask about [`NewRate::doubt`] first.
pub fn save(rate: &NewRate<'_>, catalog: &Catalog) -> Result<PathBuf> {
    let folder = catalog.last_folder().map(Path::to_owned).or_else(config_folder);
    let folder = folder.ok_or_else(|| Error::file("Der er ingen tarifmappe.").hint("Vælg en med --tarifmappe."))?;
    let path = folder.join(DataFile::Rates.file_name());
    let _lock = Lock::on_file(&path)?;
    let text = rate.added_to(path.exists().then(|| Source::read(&path)).transpose()?.as_ref())?;
    Output::create(Some(&path), &[])?.write_whole(text.as_bytes())?;
    Ok(path)
}
