//! The questions of `opsaet`.

use super::prompts::{self, Asked, Halt};
use super::utilities::labelled;
use crate::desk::settings::Settings;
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
    let is_this_year = prompts::yes_or_no(
        "Skal en beregning uden dato gælde dette varmeår?",
        old.is_this_year || old.utility.is_none(),
    )?;
    Ok(Settings { utility, folder, is_this_year, ..old.clone() })
}
