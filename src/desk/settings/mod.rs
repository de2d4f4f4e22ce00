//! `indstillinger.toml`: what holds at this desk unless a flag says otherwise.

mod document;
mod saved_file;
mod sender;
mod terms;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use etcetera::BaseStrategy;
use toml_edit::{DocumentMut, value};

use super::clock;
use crate::files::lock::Lock;
use crate::files::output::Output;
use crate::message::error::{Error, Result};
use crate::message::text::{list, quoted};
use crate::report::{Logo, Sender, Stationery};
use crate::tariff::keys::{Keys, Shape, optional, required};
use crate::tariff::{Catalog, DegreeDays, Notice, Source, read_data};
use document::put;
pub use saved_file::SavedFile;
pub use terms::Terms;

const KEYS: Keys = &[
    required("format", Shape::Whole, "Formatets version: 1"),
    optional("forsyning", Shape::Text),
    optional("tarifmappe", Shape::Text),
    optional("dette_aar", Shape::Truth),
    optional("kundeliste", Shape::Any),
    optional("aflaesninger", Shape::Any),
    optional(terms::INSTALMENTS, Shape::Any),
    optional(terms::NOTICE, Shape::Any),
    optional(sender::SECTION, Shape::Any),
];
const BLANK: &str =
    "# Skrankens indstillinger. Et flag går forud for dem, og --uden-indstillinger ser bort fra dem.\nformat = 1\n";

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub utility: Option<String>,
    pub folder: Option<PathBuf>,
    /// No date means the current heating year.
    pub is_this_year: bool,
    pub sender: Option<Sender>,
    pub logo: Option<PathBuf>,
    pub customers: Option<SavedFile>,
    /// Of the customers in that list.
    pub readings: Option<SavedFile>,
    pub terms: Terms,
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
            .map_err(|error| error.hint("Ret eller slet filen, eller se bort fra den med ⟦uden-indstillinger⟧."))
    }

    fn read(path: &Path) -> Result<Self> {
        let folder = path.with_file_name("");
        let beside = |name: PathBuf| folder.join(name);
        read_data(&Source::read(path)?, KEYS, |file| {
            let (sender, logo) = sender::read(file).unzip();
            Some(Self {
                sender,
                logo: logo.flatten().map(beside),
                utility: file.text("forsyning"),
                folder: file.text("tarifmappe").map(|name| beside(name.into())),
                is_this_year: file.is_set("dette_aar"),
                customers: SavedFile::read(file, "kundeliste", &folder),
                readings: SavedFile::read(file, "aflaesninger", &folder),
                terms: Terms::read(file),
            })
        })
    }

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

    /// Changes the settings as they are now, and sets or removes the sender's keys. Comments and all else are kept.
    pub fn update(
        change: impl FnOnce(&mut Self) -> Result<()>,
        sender_changes: &[(&str, Option<String>)],
    ) -> Result<PathBuf> {
        let path = Self::path().ok_or_else(|| Error::file("Der er ingen hjemmemappe at gemme indstillingerne i."))?;
        let _lock = Lock::on_file(&path)?;
        let before = Self::load()?;
        let mut settings = before.clone();
        change(&mut settings)?;
        settings.save(&path, &before, sender_changes).map(|()| path)
    }

    fn save(&self, path: &Path, before: &Self, sender_changes: &[(&str, Option<String>)]) -> Result<()> {
        let text = if path.exists() { Source::read(path)?.text } else { BLANK.into() };
        let mut file: DocumentMut =
            text.parse().map_err(|_| Error::file(format!("{} er ikke gyldig TOML.", path.display())))?;
        let folder = self.folder.as_ref().map(|folder| folder.to_string_lossy().into_owned());
        for (key, text) in [("forsyning", self.utility.clone()), ("tarifmappe", folder)] {
            put(file.as_table_mut(), key, text.map(value));
        }
        let files =
            [("kundeliste", &self.customers, &before.customers), ("aflaesninger", &self.readings, &before.readings)];
        for (key, saved, _) in files.into_iter().filter(|(_, new, old)| new != old) {
            put(file.as_table_mut(), key, saved.as_ref().map(SavedFile::written));
        }
        self.terms.write(&mut file);
        file["dette_aar"] = value(self.is_this_year);
        if !sender_changes.is_empty() {
            sender::write(&mut file, self.sender_utility()?, sender_changes);
        }
        Output::create(Some(path), &[])?.write_whole(file.to_string().as_bytes())
    }

    /// Whose sender it is that is being changed. One utility's details are never mixed with another's.
    fn sender_utility(&self) -> Result<&str> {
        match (&self.sender, &self.utility) {
            (Some(sender), Some(utility)) if sender.utility != *utility => {
                Err(Error::input(format!("Den gemte afsender hører til {}, ikke til {utility}.", sender.utility))
                    .hint("Ret eller slet afsnittet [brev] i indstillingerne."))
            }
            (Some(Sender { utility, .. }), _) | (None, Some(utility)) => Ok(utility),
            (None, None) => Err(Error::input("En afsender hører til én forsyning.").hint("Tilføj ⟦forsyning⟧ NAVN.")),
        }
    }
}

fn degree_days(area: &str, catalog: &Catalog) -> Result<DegreeDays> {
    let areas = catalog.degree_days()?;
    let names = list(areas.iter().map(|known| &known.area), "eller");
    areas.into_iter().find(|known| known.area == area).ok_or_else(|| {
        Error::file(format!("Indstillingernes graddage, {}, er ikke et kendt område.", quoted(area)))
            .hint(format!("Skriv {names}, eller tilføj området i en graddage.toml i din tarifmappe."))
    })
}
