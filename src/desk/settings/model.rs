//! The settings, and the keys that they have in a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml_edit::{DocumentMut, value};

use super::document::{Place, put};
use super::saved_file::{self, Layout, SavedFile};
use super::sender::{self, SenderTexts};
use super::terms::{self, Terms};
use crate::desk::clock;
use crate::message::error::{Error, Result};
use crate::message::text::{list, quoted};
use crate::report::{Logo, Sender, Stationery};
use crate::tariff::keys::{Keys, Shape, optional, required};
use crate::tariff::{Catalog, DegreeDays, Notice, Source, read_data};

pub const SHARED_FOLDER: &str = "faellesmappe";
const KEYS: Keys = &[
    required("format", Shape::Whole, "Formatets version: 1"),
    optional(SHARED_FOLDER, Shape::Text),
    optional("forsyning", Shape::Text),
    optional("tarifmappe", Shape::Text),
    optional("dette_aar", Shape::Truth),
    optional("kundeliste", Shape::Any),
    optional("aflaesninger", Shape::Any),
    optional(saved_file::LAYOUTS, Shape::Any),
    optional(terms::INSTALMENTS, Shape::Any),
    optional(terms::NOTICE, Shape::Any),
    optional(sender::SECTION, Shape::Any),
];

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Where they are saved, or will be. None where the user has asked to do without them.
    pub file: Option<PathBuf>,
    /// Set where that file is one that several PCs use.
    pub shared_folder: Option<PathBuf>,
    pub utility: Option<String>,
    pub folder: Option<PathBuf>,
    /// No date means the current heating year.
    pub is_this_year: bool,
    pub sender: Option<Sender>,
    /// The same key by key, which is how it is changed.
    pub sender_texts: SenderTexts,
    pub logo: Option<PathBuf>,
    pub customers: Option<SavedFile>,
    /// Of the customers in that list.
    pub readings: Option<SavedFile>,
    /// The newest first.
    pub layouts: Vec<Layout>,
    pub terms: Terms,
}

impl Settings {
    /// The desk's own figures for notice of a price rise, or else the norms'.
    pub fn notice(&self, catalog: &Catalog) -> Notice {
        self.terms.notice(&catalog.norms.notice)
    }

    /// What today's letters are written on, if there is a sender.
    pub fn stationery(&self, catalog: &Catalog) -> Result<Option<Stationery>> {
        let Some(sender) = self.sender.clone() else { return Ok(None) };
        let logo = self.logo.as_deref().map(Logo::read).transpose()?.map(Arc::new);
        let degree_days = sender.weather_area.as_deref().map(|area| degree_days(area, catalog)).transpose()?;
        Ok(Some(Stationery { sender, logo, degree_days, today: clock::today()? }))
    }

    /// The file alone, with `shared_folder` as it names it.
    pub(super) fn read(path: &Path) -> Result<Self> {
        let folder = path.with_file_name("");
        read_data(&Source::read(path)?, KEYS, |file| {
            let (sender, sender_texts) = sender::read(file).unzip();
            let sender_texts = sender_texts.unwrap_or_default();
            Some(Self {
                file: Some(path.to_owned()),
                shared_folder: file.text(SHARED_FOLDER).map(|name| folder.join(name)),
                sender,
                logo: sender_texts.get("logo").map(|name| folder.join(name)),
                sender_texts,
                utility: file.text("forsyning"),
                folder: file.text("tarifmappe").map(|name| folder.join(name)),
                is_this_year: file.is_set("dette_aar"),
                customers: SavedFile::read(file, "kundeliste", &folder),
                readings: SavedFile::read(file, "aflaesninger", &folder),
                layouts: Layout::read_all(file),
                terms: Terms::read(file),
            })
        })
    }

    /// Writes what differs from `before`. Comments and all else are kept.
    pub(super) fn write(&self, before: &Self, file: &mut DocumentMut) -> Result<()> {
        let place = Place { shared_folder: self.shared_folder.as_deref() };
        // It would be there only in a copy of a PC's own file.
        file.remove(SHARED_FOLDER);
        put(file.as_table_mut(), "forsyning", self.utility.as_ref().map(value));
        if self.folder != before.folder {
            let own = self.folder.as_deref().filter(|folder| Some(*folder) != place.shared_folder);
            put(file.as_table_mut(), "tarifmappe", own.map(|folder| value(place.text(folder))));
        }
        put(file.as_table_mut(), "dette_aar", Some(value(self.is_this_year)));
        let files =
            [("kundeliste", &self.customers, &before.customers), ("aflaesninger", &self.readings, &before.readings)];
        for (key, saved, _) in files.into_iter().filter(|(_, new, old)| new != old) {
            put(file.as_table_mut(), key, saved.as_ref().map(|saved| saved.written(place)));
        }
        if self.layouts != before.layouts {
            put(file.as_table_mut(), saved_file::LAYOUTS, Layout::written(&self.layouts));
        }
        if self.terms != before.terms {
            self.terms.write(file);
        }
        let mut texts = self.sender_texts.clone();
        if self.logo != before.logo {
            texts.set_words("logo", self.logo.as_deref().map(|logo| place.text(logo)));
        }
        if texts != before.sender_texts {
            texts.write(&before.sender_texts, self.utility.as_deref(), file)?;
        }
        Ok(())
    }
}

pub(super) fn degree_days(area: &str, catalog: &Catalog) -> Result<DegreeDays> {
    let areas = catalog.degree_days()?;
    let names = list(areas.iter().map(|known| &known.area), "eller");
    areas.into_iter().find(|known| known.area == area).ok_or_else(|| {
        Error::file(format!("Indstillingernes graddage, {}, er ikke et kendt område.", quoted(area)))
            .hint(format!("Skriv {names}, eller tilføj området i en graddage.toml i din tarifmappe."))
    })
}
