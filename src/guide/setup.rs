//! The questions of `opsaet`.

use std::path::Path;

use super::prompts::{self, Asked, Halt};
use super::utilities::labelled;
use crate::desk::settings::{SavedFile, Settings};
use crate::message::error::Result;
use crate::tariff::Catalog;

/// `None` if the user gave up.
pub fn ask_for_settings(old: &Settings, catalog: &Catalog) -> Result<Option<Settings>> {
    prompts::speak_danish();
    match ask(old, catalog) {
        Ok(settings) => Ok(Some(settings)),
        Err(Halt::Back | Halt::Interrupted) => Ok(None),
        Err(Halt::Failed(error)) => Err(error),
    }
}

fn ask(old: &Settings, catalog: &Catalog) -> Asked<Settings> {
    let known = catalog.search("");
    let named = known.iter().map(|known| (labelled(known), Some(known.id().to_owned())));
    let options: Vec<_> = [("Ingen fast forsyning".to_owned(), None)].into_iter().chain(named).collect();
    let start = options.iter().position(|(_, id)| *id == old.utility).unwrap_or(0);
    let utility = prompts::pick_from("Hvilken forsyning er skrankens?", options, start)?;
    let kept = old
        .folder
        .as_ref()
        .map_or("bruger programmets egen mappe".to_owned(), |folder| format!("beholder {}", folder.display()));
    let typed = prompts::text("Mappe med egne takstblade", &format!("Enter {kept}"), |_| Ok(()))?;
    let folder = if typed.is_empty() { old.folder.clone() } else { Some(typed.trim_matches('"').into()) };
    let customers = ask_for_list(old.customers.as_ref())?;
    let is_this_year = prompts::yes_or_no(
        "Skal en beregning uden dato gælde dette varmeår?",
        old.is_this_year || old.utility.is_none(),
    )?;
    Ok(Settings { utility, folder, customers, is_this_year, ..old.clone() })
}

fn ask_for_list(old: Option<&SavedFile>) -> Asked<Option<SavedFile>> {
    let kept = old.map_or("springer over".to_owned(), |old| format!("beholder {}", old.path.display()));
    let old = old.cloned();
    let read = move |typed: &str| match typed.trim_matches('"') {
        "" => Ok(old.clone()),
        path => SavedFile::at(Path::new(path), old.as_ref()).map(Some),
    };
    let check = read.clone();
    let typed = prompts::text("Filen med kundelisten", &format!("Enter {kept}"), move |typed| check(typed).map(drop))?;
    read(&typed).map_err(Halt::Failed)
}
