//! One folder with the settings and the sheets of several PCs. Each PC's own file only says where it is.

use std::collections::BTreeMap;
use std::fs;
use std::path::{self, Path, PathBuf};

use toml_edit::value;

use super::document::{self, put};
use super::model::{SHARED_FOLDER, Settings};
use super::store::{FILE_NAME, config_folder, copy, own_file};
use crate::files::lock::Lock;
use crate::files::output::Output;
use crate::files::set::FileSet;
use crate::message::error::{Error, Result};
use crate::message::text::count;
use crate::tariff::{Contents, DataFile};

pub enum Joined {
    /// The folder had no settings, so it has got this PC's, and so many of its files.
    AsFirst(usize),
    WithOthers,
}

impl Joined {
    pub fn sentence(&self) -> String {
        match self {
            Self::AsFirst(0) => "Fællesmappen har fået denne computers indstillinger.".to_owned(),
            Self::AsFirst(files) => format!(
                "Fællesmappen har fået denne computers indstillinger og {} fra tarifmappen.",
                count(files, "fil", "filer")
            ),
            Self::WithOthers => "Denne computer bruger nu de indstillinger, der lå i fællesmappen.".to_owned(),
        }
    }
}

pub fn share(folder: &Path) -> Result<Joined> {
    let folder = path::absolute(folder).map_err(|error| Error::writing(folder, &error))?;
    let path = folder.join(FILE_NAME);
    if same_file::is_same_file(&folder, own_file()?.with_file_name("")).unwrap_or(false) {
        return Err(Error::input("Det er denne computers egen mappe.").hint("Vælg en på et drev, som alle kan nå."));
    }
    // Only the last step is made: more would turn a drive that is not there into a folder on this PC.
    if !folder.is_dir() {
        fs::create_dir(&folder)
            .or_else(|error| folder.is_dir().then_some(()).ok_or(Error::writing(&folder, &error)))?;
    }
    let lock = (!path.exists()).then(|| Lock::on_folder(&folder)).transpose()?;
    let joined = if path.exists() { Joined::WithOthers } else { Joined::AsFirst(begin(&folder)?) };
    drop(lock);
    Settings::shared_in(folder.clone())?;
    point_to(Some(&folder)).map(|()| joined)
}

/// This PC goes back to the settings that it had before. The folder is left as it is.
pub fn stop_sharing() -> Result<()> {
    point_to(None)
}

fn point_to(folder: Option<&Path>) -> Result<()> {
    let path = own_file()?;
    let _lock = Lock::on_file(&path)?;
    let mut file = document::open(Some(&path))?;
    put(file.as_table_mut(), SHARED_FOLDER, folder.map(|folder| value(&*folder.to_string_lossy())));
    Output::create(Some(&path), &[])?.write_whole(file.to_string().as_bytes())
}

/// Returns how many files were copied. A folder that has sheets already gets no more.
fn begin(folder: &Path) -> Result<usize> {
    let now = Settings::load().or_else(|_| Settings::of_this_pc())?;
    let (set, mut files) = (FileSet::default(), BTreeMap::new());
    if tariff_files(folder)?.is_empty() {
        for own in config_folder().iter().chain(&now.folder).filter(|own| own.is_dir()) {
            files.extend(tariff_files(own)?);
        }
    }
    files.iter().try_for_each(|(name, from)| copy(from, &folder.join(name), &set))?;
    // Every path is written anew, since it starts from another folder.
    let before = Settings { folder: None, customers: None, readings: None, logo: None, ..now.clone() };
    let (path, folder) = (folder.join(FILE_NAME), Some(folder.to_owned()));
    let logo = now.logo.clone().filter(|logo| logo.is_file());
    Settings { shared_folder: folder.clone(), folder, logo, ..now }.save(&before, &path, &set).map(|()| files.len())
}

/// Each by its place within the folder.
fn tariff_files(folder: &Path) -> Result<BTreeMap<PathBuf, PathBuf>> {
    let data = DataFile::ALL.iter().map(|file| folder.join(file.file_name())).filter(|path| path.is_file());
    let named = |path: PathBuf| Some((path.strip_prefix(folder).ok()?.to_owned(), path));
    Ok(Contents::of(folder)?.sheets.into_iter().chain(data).filter_map(named).collect())
}
