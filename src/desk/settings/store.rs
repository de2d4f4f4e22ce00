//! Where the settings lie, and how they are changed while others may be changing them too.

use std::fs;
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

use super::document;
use super::model::Settings;
use crate::files::lock::Lock;
use crate::files::output::Output;
use crate::files::set::FileSet;
use crate::message::error::{Error, Result};

pub const FILE_NAME: &str = "indstillinger.toml";

fn home() -> Option<PathBuf> {
    Some(etcetera::choose_base_strategy().ok()?.config_dir().join("varmeregning"))
}

/// The folder of the user's own sheets that needs no flag.
pub fn config_folder() -> Option<PathBuf> {
    Some(home()?.join("tariffer"))
}

pub fn own_file() -> Result<PathBuf> {
    let home = home().ok_or_else(|| Error::file("Der er ingen hjemmemappe at gemme indstillingerne i."))?;
    Ok(home.join(FILE_NAME))
}

/// The folder that this PC shares with others, also while it cannot be reached.
pub fn shared_folder() -> Option<PathBuf> {
    Settings::of_this_pc().ok()?.shared_folder
}

impl Settings {
    /// None at all where there is no file.
    pub fn load() -> Result<Self> {
        let own = Self::of_this_pc()?;
        own.shared_folder.clone().map_or(Ok(own), Self::shared_in)
    }

    /// None at all where they, or a folder that they name, cannot be read.
    pub fn if_usable() -> Self {
        Self::load().ok().filter(|it| it.folder.as_deref().is_none_or(Path::is_dir)).unwrap_or_default()
    }

    /// Nothing has been saved yet.
    pub fn is_new(&self) -> bool {
        self.file.as_ref().is_some_and(|file| !file.exists())
    }

    pub(super) fn of_this_pc() -> Result<Self> {
        match own_file().ok() {
            Some(path) if path.exists() => Self::read(&path).map_err(with_way_out),
            file => Ok(Self { file, ..Self::default() }),
        }
    }

    /// The folder also holds the sheets, unless its settings name another.
    pub(super) fn shared_in(folder: PathBuf) -> Result<Self> {
        let path = folder.join(FILE_NAME);
        if !path.is_file() {
            let fault = if folder.is_dir() { format!("har ingen {FILE_NAME}") } else { "kan ikke nås".to_owned() };
            return Err(Error::file(format!("Skrankens fællesmappe, {}, {fault}.", folder.display()))
                .hint("Er drevet tilsluttet?")
                .hint("Vælg ellers en anden eller ingen med »⟦varmeregning⟧ opsaet ⟦faellesmappe⟧ MAPPE«.")
                .hint("Imens kan du regne uden skrankens takstblade og afsender med ⟦uden-indstillinger⟧."));
        }
        let shared = Self::read(&path).map_err(with_way_out)?;
        Ok(Self { folder: shared.folder.or(Some(folder.clone())), shared_folder: Some(folder), ..shared })
    }

    /// Changes the settings as they are at this moment, and returns their file.
    pub fn update(change: impl FnOnce(&mut Self) -> Result<()>) -> Result<PathBuf> {
        let (path, before, _lock) = Self::locked()?;
        let mut settings = before.clone();
        change(&mut settings)?;
        settings.save(&before, &path, &FileSet::default()).map(|()| path)
    }

    /// The desk may begin or cease to share while the lock is awaited.
    fn locked() -> Result<(PathBuf, Self, Lock)> {
        loop {
            let path = Self::load()?.file.map_or_else(own_file, Ok)?;
            let lock = Lock::on_file(&path)?;
            let settings = Self::load()?;
            if settings.file.as_ref() == Some(&path) {
                return Ok((path, settings, lock));
            }
        }
    }

    /// Writes `before`'s file with the changes to `path`, together with the rest of the set.
    pub(super) fn save(mut self, before: &Self, path: &Path, set: &FileSet) -> Result<()> {
        // The other PCs cannot see this one's disk.
        if let (Some(logo), Some(folder)) = (&mut self.logo, &self.shared_folder)
            && Some(&*logo) != before.logo.as_ref()
            && !logo.starts_with(folder)
        {
            let target = folder.join("brevlogo").with_extension(logo.extension().unwrap_or_default());
            copy(logo, &target, set)?;
            *logo = target;
        }
        let mut file = document::open(before.file.as_deref())?;
        self.write(before, &mut file)?;
        Output::within(set, Some(path), &[])?.write_whole(file.to_string().as_bytes())?;
        set.commit().map(drop)
    }
}

pub fn copy(from: &Path, to: &Path, set: &FileSet) -> Result<()> {
    let bytes = fs::read(from).map_err(|error| Error::reading(from, &error))?;
    fs::create_dir_all(to.with_file_name("")).map_err(|error| Error::writing(to, &error))?;
    Output::within(set, Some(to), &[])?.write_whole(&bytes)
}

fn with_way_out(error: Error) -> Error {
    error.hint("Ret eller slet filen.").hint("Du kan se bort fra den med ⟦uden-indstillinger⟧.")
}
