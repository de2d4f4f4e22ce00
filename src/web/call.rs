//! What a request says: flags as on the command line, and uploads in place of paths.

use std::sync::Arc;

use tokio::sync::OwnedSemaphorePermit;

use super::client::Client;
use super::desk::Desk;
use super::room::Share;
use super::secret;
use crate::desk::context::{Context, SheetChoice};
use crate::desk::flag_hints;
use crate::desk::settings::Settings;
use crate::input::{DecimalMark, Field};
use crate::message::choice::named_option;
use crate::message::error::{Error, Result};
use crate::message::text::{flag_name, quoted};
use crate::readings::FileOptions;
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameters::READINGS;
use crate::table::Source;
use crate::table::heading::chosen_column;
use crate::value::given::Given;

/// On the command line these name a file or a folder.
const PATHS: [&str; 7] = ["tarif", "tarifmappe", "output", "o", "dokumenter", "aflaesninger", "fil"];
const UPLOADS: [&str; 2] = ["aflaesninger", "fil"];

/// A handler takes out the flags that are its own; the rest are facts, or are refused.
pub struct Call {
    desk: Arc<Desk>,
    has_secret: bool,
    pub client: Client,
    /// Of the memory for replies. A large result is written to its `file()`.
    pub share: Share,
    flags: Vec<(String, Given)>,
    files: Vec<(String, Source)>,
    /// Held for as long as the uploads are.
    pub upload_slot: Option<OwnedSemaphorePermit>,
}

impl Call {
    pub fn new(desk: Arc<Desk>, client: Client, share: Share, has_secret: bool) -> Self {
        Self { desk, has_secret, client, share, flags: Vec::new(), files: Vec::new(), upload_slot: None }
    }

    /// Whether it comes from the user who started the server.
    pub fn has_secret(&self) -> bool {
        self.has_secret
    }

    /// Fails with what becomes a 401.
    pub fn require_secret(&self) -> Result<()> {
        if self.has_secret() { Ok(()) } else { Err(secret::missing()) }
    }

    /// The value that an earlier request made for an equal key, or else a new one. One of each type is kept.
    pub fn remembered<K, V>(&self, key: K, make: impl FnOnce() -> Result<V>) -> Result<Arc<V>>
    where
        K: PartialEq + Send + 'static,
        V: Send + Sync + 'static,
    {
        self.desk.memory.get_or_make(key, make)
    }

    pub fn add_flag(&mut self, name: &str, value: Given) -> Result<()> {
        let name = flag_name(name);
        // Some clients send a file that is not chosen as an empty field.
        if UPLOADS.contains(&name.as_str()) && matches!(&value, Given::Text(text) if text.is_empty()) {
            return Ok(());
        }
        if !self.has_secret && PATHS.contains(&name.trim_start_matches('-')) {
            return Err(Error::input(format!("{name} peger på en fil, og det må en forespørgsel ikke."))
                .hint("Send filen som multipart/form-data. Egne takstblade lægges i din tarifmappe.")
                .about(&name));
        }
        self.flags.push((name, value));
        Ok(())
    }

    pub fn add_file(&mut self, name: &str, file: Source) -> Result<()> {
        let name = flag_name(name);
        if self.files.iter().any(|(other, _)| *other == name) {
            return Err(repeated(&name));
        }
        self.files.push((name, file));
        Ok(())
    }

    /// The settings and the sheets are read anew for each request, so that an edited file counts at once.
    pub fn context(&mut self, is_about_one: bool) -> Result<Context> {
        let (utility_name, folders) = (self.take("forsyning")?, self.desk.start.folders.clone());
        let settings = if self.switch("uden-indstillinger")? { Settings::default() } else { self.settings()? };
        Context::open(SheetChoice { utility_name, tariff_file: None, folders, settings, is_about_one })
    }

    pub fn settings(&self) -> Result<Settings> {
        self.desk.settings()
    }

    /// The folders that the server was started with, as flags.
    pub fn folder_flags(&self) -> Vec<(String, String)> {
        self.desk.start.folders.iter().map(|folder| ("tarifmappe".to_owned(), folder.display().to_string())).collect()
    }

    pub fn take_all(&mut self, name: &str) -> Vec<String> {
        self.flags.extract_if(.., |(given, _)| given == name).map(|(_, value)| value.to_string()).collect()
    }

    pub fn take(&mut self, name: &str) -> Result<Option<String>> {
        let mut texts = self.take_all(name);
        if texts.len() > 1 { Err(repeated(name)) } else { Ok(texts.pop()) }
    }

    pub fn switch(&mut self, name: &str) -> Result<bool> {
        self.take(name)?.map_or(Ok(false), |text| Field::typed(name, &text).switch())
    }

    pub fn choice<T: Copy>(&mut self, name: &str, named: &[(&str, T)]) -> Result<Option<T>> {
        let option = |text: String| named_option(&text, named).map_err(|error| Field::typed(name, "").blame(error));
        self.take(name)?.map(option).transpose()
    }

    pub fn take_file(&mut self, name: &str) -> Option<Source> {
        self.files.extract_if(.., |(given, _)| given == name).next().map(|(_, file)| file)
    }

    /// How an upload is read, from the flags of these names.
    pub fn file_options(&mut self, sheet: &str, column: &str) -> Result<FileOptions> {
        Ok(FileOptions {
            sheet: self.take(sheet)?,
            columns: self.take_all(column).iter().map(|text| chosen_column(column, text)).collect::<Result<_>>()?,
            decimal_mark: self.choice("decimaltegn", &DecimalMark::NAMED)?,
        })
    }

    /// The flags that are left, each of which must be one of the names.
    pub fn facts(&self, names: &Names<'_>) -> Result<Facts> {
        let is_unknown = |name: &&String| names.key(name).is_none_or(|key| key.is(&READINGS));
        let flags = self.flags.iter().map(|(name, _)| name).filter(is_unknown);
        let Some(name) = self.files.iter().map(|(name, _)| name).chain(flags).next() else {
            return names.take_all(&self.flags);
        };
        let hint = match name.starts_with('-') {
            true => Some("Skriv navnet uden streger foran.".to_owned()),
            false => flag_hints::for_unknown(name, &names.all()),
        };
        let error = Error::input(format!("Flaget {} findes ikke her.", quoted(name)));
        Err(error.hints(hint).hint("Se flagene på /openapi.json.").about(name))
    }

    /// Those flags as they would be typed.
    pub fn typed_flags(&self) -> impl Iterator<Item = (String, String)> {
        self.flags.iter().map(|(name, value)| (name.clone(), value.to_string()))
    }

    /// Refuses what has not been taken.
    pub fn finish(&self) -> Result<()> {
        self.facts(&Names::of([])).map(drop)
    }
}

fn repeated(name: &str) -> Error {
    Error::input(format!("⟦{name}⟧ er brugt flere gange.")).hint("Behold kun den rigtige.").about(name)
}
