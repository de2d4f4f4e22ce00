//! `indstillinger.toml`: what holds at this desk unless a flag says otherwise.

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use toml_edit::{DocumentMut, value};

use crate::files::output::Output;
use crate::message::error::{Error, Result};
use crate::tariff::keys::{Keys, Shape, optional, required};
use crate::tariff::{Source, read_data};

const KEYS: Keys = &[
    required("format", Shape::Whole, "Formatets version: 1"),
    optional("forsyning", Shape::Text),
    optional("tarifmappe", Shape::Text),
    optional("dette_aar", Shape::Truth),
];
const BLANK: &str =
    "# Skrankens indstillinger. Et flag går forud for dem, og --uden-indstillinger ser bort fra dem.\nformat = 1\n";

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub utility: Option<String>,
    pub folder: Option<PathBuf>,
    /// No date means the current heating year.
    pub is_this_year: bool,
}

/// The folder of the settings and of the user's own sheets.
pub fn home() -> Option<PathBuf> {
    Some(etcetera::choose_base_strategy().ok()?.config_dir().join("varmeregning"))
}

impl Settings {
    pub fn path() -> Option<PathBuf> {
        Some(home()?.join("indstillinger.toml"))
    }

    /// None at all where there is no file.
    pub fn load() -> Result<Self> {
        let Some(path) = Self::path().filter(|path| path.exists()) else { return Ok(Self::default()) };
        Self::read(&path)
            .map_err(|error| error.hint("Ret eller slet filen, eller se bort fra den med --uden-indstillinger."))
    }

    fn read(path: &Path) -> Result<Self> {
        let beside = |name: String| path.with_file_name("").join(name);
        read_data(&Source::read(path)?, KEYS, |file| {
            Some(Self {
                utility: file.text("forsyning"),
                folder: file.text("tarifmappe").map(beside),
                is_this_year: file.is_set("dette_aar"),
            })
        })
    }

    /// Writes these settings, and keeps the file's comments and whatever else it holds.
    pub fn save(&self) -> Result<PathBuf> {
        let path = Self::path().ok_or_else(|| Error::file("Der er ingen hjemmemappe at gemme indstillingerne i."))?;
        let text = if path.exists() { Source::read(&path)?.text } else { BLANK.into() };
        let mut file: DocumentMut =
            text.parse().map_err(|_| Error::file(format!("{} er ikke gyldig TOML.", path.display())))?;
        let folder = self.folder.as_ref().map(|folder| folder.to_string_lossy().into_owned());
        for (key, text) in [("forsyning", self.utility.clone()), ("tarifmappe", folder)] {
            match text {
                Some(text) => file[key] = value(text),
                None => drop(file.remove(key)),
            }
        }
        file["dette_aar"] = value(self.is_this_year);
        path.parent().map(std::fs::create_dir_all).transpose().map_err(|error| Error::writing(&path, &error))?;
        Output::create(Some(&path), &[])?.write_whole(file.to_string().as_bytes())?;
        Ok(path)
    }
}
