//! The command line before clap sees it: Danish spellings folded, and the sheet's flags found early.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use crate::desk::context::SheetChoice;
use crate::desk::settings::Settings;
use crate::errand::{self, Reach};
use crate::message::error::{Error, Result};
use crate::message::text::fold;

pub struct Arguments(Vec<OsString>);

impl Arguments {
    pub fn new(raw: Vec<OsString>) -> Self {
        let mut words: Vec<OsString> = Vec::new();
        let mut rest = raw.into_iter();
        while let Some(word) = rest.next() {
            let is_command = words.is_empty() || words == ["tarif"];
            let follows_flag = words
                .last()
                .and_then(|last| last.to_str())
                .is_some_and(|last| last.starts_with("--") && !last.contains('='));
            match word.to_str() {
                Some("--") => words.extend([word].into_iter().chain(rest.by_ref())),
                Some(text) if is_command && ["hjaelp", "help"].contains(&&*fold(text)) => {
                    return Self::new(words.into_iter().chain(rest).chain(["--help".into()]).collect());
                }
                Some(text) if text.starts_with("--") => {
                    let (name, value) = text.split_at(text.find('=').unwrap_or(text.len()));
                    words.push((fold(name).replace('_', "-") + value).into());
                }
                // clap would take -7.000,50 for a flag.
                Some(text) if follows_flag && is_negative_number(text) => {
                    words.last_mut().into_iter().for_each(|flag| flag.push(format!("={text}")))
                }
                Some(text) if is_command && !text.starts_with('-') => words.push(fold(text).into_owned().into()),
                _ => words.push(word),
            }
        }
        Self(words)
    }

    pub fn command(&self) -> Option<&str> {
        self.0.first()?.to_str().filter(|word| !word.starts_with('-'))
    }

    pub fn asks_for_help(&self) -> bool {
        self.0.iter().any(|word| ["--help", "--hjaelp", "-h"].iter().any(|flag| word == flag))
    }

    pub fn values(&self, name: &str) -> Vec<&OsStr> {
        let flag = format!("--{name}");
        let value_at = |(index, word): (usize, &'_ OsString)| -> Option<&OsStr> {
            match word.to_str()?.strip_prefix(&flag)? {
                "" => self
                    .0
                    .get(index + 1)
                    .map(OsString::as_os_str)
                    .filter(|value| !value.to_string_lossy().starts_with("--")),
                _ => self.0[index].to_str()?[flag.len()..].strip_prefix('=').map(OsStr::new),
            }
        };
        self.0.iter().enumerate().filter_map(value_at).collect()
    }

    /// The words after the command that are neither flags nor directly after one.
    pub fn bare_words(&self) -> Vec<&str> {
        let words: Vec<&str> = self.0.iter().map(|word| word.to_str().unwrap_or_default()).collect();
        let takes_value = |word: &str| word.starts_with('-') && !word.contains('=');
        words.windows(2).filter(|pair| !takes_value(pair[0]) && !pair[1].starts_with('-')).map(|pair| pair[1]).collect()
    }

    pub fn sheet_choice(&self) -> Result<SheetChoice> {
        // Its flags are what is to be saved, and it must run to mend a folder that has gone.
        if self.command() == Some("opsaet") {
            return Ok(SheetChoice::default());
        }
        let tariff_file = self.values("tarif").first().map(PathBuf::from);
        let utility_name = self.values("forsyning").first().map(|name| name.to_string_lossy().into_owned());
        if tariff_file.is_some() && utility_name.is_some() && !self.asks_for_help() {
            return Err(Error::input("--forsyning og --tarif kan ikke bruges sammen.")
                .hint("Tariffilen siger selv, hvis den er; brug kun den ene."));
        }
        let mut folders: Vec<PathBuf> = self.values("tarifmappe").into_iter().map(PathBuf::from).collect();
        // The folder that a budget is saved in need not be there yet.
        folders.pop_if(|folder| self.command() == Some("budget") && !self.values("gem").is_empty() && !folder.exists());
        Ok(SheetChoice {
            utility_name,
            tariff_file,
            folders,
            settings: if self.0.iter().any(|word| word == "--uden-indstillinger") {
                Settings::default()
            } else if self.command() == Some("skranke") {
                // The page must open, to say what is wrong and to mend it. Each request reads them anew.
                Settings::if_usable()
            } else {
                Settings::load()?
            },
            is_about_one: match self.command() {
                Some("tarif") => self.0.get(1).is_some_and(|word| word != "tjek"),
                Some(name) => errand::named(name)
                    .map_or(["batch", "budget", "guide", "kunde"].contains(&name), |errand| {
                        errand.reach == Reach::Chosen
                    }),
                None => false,
            },
        })
    }

    pub fn for_clap(&self) -> impl Iterator<Item = OsString> {
        std::iter::once("varmeregning".into()).chain(self.0.iter().cloned())
    }
}

fn is_negative_number(text: &str) -> bool {
    text.strip_prefix('-')
        .is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit() || first == ',' || first == '.'))
}
