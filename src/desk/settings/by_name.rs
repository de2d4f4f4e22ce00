//! Each setting as a user sees and types it, by the name of its flag or field. An empty text takes it away.

use std::path::{self, Path, PathBuf};

use super::model::{Settings, degree_days};
use super::saved_file::SavedFile;
use super::terms::Terms;
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::message::text::fold;
use crate::report::Logo;
use crate::tariff::Catalog;

impl Settings {
    pub fn text(&self, name: &str) -> String {
        let shown = |path: Option<&PathBuf>| path.map(|path| path.display().to_string());
        let text = match name {
            "forsyning" => self.utility.clone(),
            "dette-aar" => Some(if self.is_this_year { "ja" } else { "nej" }.to_owned()),
            "faellesmappe" => shown(self.shared_folder.as_ref()),
            "tarifmappe" => shown(self.folder.as_ref()),
            "kundeliste" => shown(self.customers.as_ref().map(|saved| &saved.path)),
            "aflaesninger" => shown(self.readings.as_ref().map(|saved| &saved.path)),
            "logo" => shown(self.logo.as_ref()),
            _ if Terms::NAMES.contains(&name) => self.terms.text(name),
            _ => self.sender_texts.get(&sender_key(name)),
        };
        text.unwrap_or_default()
    }

    /// A file is tried now, and any place is kept by its full path, so that it holds wherever the program is run.
    pub fn set(&mut self, name: &str, text: &str, catalog: &Catalog) -> Result<()> {
        let (field, given) = (Field::typed(name, text), Some(text.trim()).filter(|text| !text.is_empty()));
        let path = given.map(Path::new);
        let full = |path| path::absolute(path).map_err(|error| Error::reading(path, &error));
        let saved = |before: &Option<SavedFile>| path.map(|path| SavedFile::at(path, before.as_ref())).transpose();
        match name {
            "forsyning" => self.utility = given.map(|name| fold(name).into_owned()),
            "dette-aar" => self.is_this_year = field.switch()?,
            "tarifmappe" => self.folder = path.map(full).transpose()?,
            "kundeliste" => self.customers = saved(&self.customers)?,
            "aflaesninger" => self.readings = saved(&self.readings)?,
            "logo" => self.logo = path.map(|path| Logo::read(path).and_then(|_| full(path))).transpose()?,
            _ if Terms::NAMES.contains(&name) => self.terms.take(field)?,
            _ => {
                given.filter(|_| name == "graddage").map(|area| degree_days(&fold(area), catalog)).transpose()?;
                self.sender_texts.take(&sender_key(name), field)?;
            }
        }
        Ok(())
    }

    /// To be asked once both the utility and the folder are set, since it may have its sheets there.
    pub fn check_utility(&self, catalog: &Catalog) -> Result<()> {
        let existing = self.folder.as_deref().filter(|folder| folder.is_dir());
        let with_folder = existing.map(|folder| catalog.with_folder(folder)).transpose()?;
        let catalog = with_folder.as_ref().unwrap_or(catalog);
        let priced = self.utility.as_ref().filter(|name| catalog.without_prices().all(|known| known.id != **name));
        priced.map_or(Ok(()), |name| catalog.sources(name).map(drop))
    }

    /// Only for a folder that the user has just named: an empty one must not take the place of one that has gone.
    pub fn make_folder(&self) -> Result<()> {
        let make = |folder: &PathBuf| std::fs::create_dir_all(folder).map_err(|error| Error::writing(folder, &error));
        self.folder.iter().try_for_each(make)
    }
}

fn sender_key(name: &str) -> String {
    match name {
        "afsender" => "navn".to_owned(),
        "afsenders-forsyning" => "forsyning".to_owned(),
        name => name.replace('-', "_"),
    }
}
