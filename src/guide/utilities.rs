//! Picks a utility among many.

use std::cell::RefCell;

use super::prompts::{self, Asked};
use crate::desk::console;
use crate::tariff::{Catalog, Known, Utility};

const NO_FIT: &str = "Ingen hedder det. Ret søgningen, eller vælg et gæt med ↓";

/// With its towns, so that typing one of them finds it.
pub fn labelled(known: &Known<'_>) -> String {
    let name = known.name();
    match known.towns().into_iter().filter(|town| !name.contains(town)).collect::<Vec<_>>() {
        towns if towns.is_empty() => name.to_owned(),
        towns => format!("{name} ({})", towns.join(", ")),
    }
}

/// One without prices is listed too, so that the clerk learns why it cannot be used.
pub fn pick<'c>(catalog: &'c Catalog, current: Option<&Utility>) -> Asked<&'c Utility> {
    let mut all = catalog.search("");
    all.sort_by_key(|known| (Some(known.id()) != current.map(Utility::id), !matches!(known, Known::Priced(_))));
    let label = |known: &Known<'_>| match known {
        Known::Priced(_) => labelled(known),
        _ => format!("{} – ingen priser", labelled(known)),
    };
    // The prompt's options are fixed, so each utility stands both as a fit and as a guess. Above the guesses is a line
    // that chooses nothing, for Enter alone to land on.
    let guesses = all.iter().map(|known| format!("Mente du {}?", label(known)));
    let labels: Vec<String> = all.iter().map(label).chain(guesses).chain([NO_FIT.to_owned()]).collect();
    let utility_at = |index: usize| all.iter().chain(&all).nth(index);
    // Each option is ranked by itself, and one search serves them all.
    let latest = RefCell::new((String::new(), Vec::new()));
    let rank = |typed: &str, index: usize| {
        if typed.trim().is_empty() {
            return (index < all.len()).then_some(-(index as i64));
        }
        let (query, hits) = &mut *latest.borrow_mut();
        if query != typed {
            (*query, *hits) = (typed.to_owned(), catalog.hits(typed));
        }
        let Some(known) = utility_at(index) else { return hits.iter().all(|hit| hit.is_guess).then_some(1) };
        let place = hits.iter().position(|hit| hit.known.id() == known.id() && hit.is_guess == (index >= all.len()))?;
        Some(-(place as i64))
    };
    loop {
        let index = prompts::search("Hvilken forsyning? Skriv navn eller by", &labels, rank)?;
        match utility_at(index).map(|known| catalog.utility(known.id())) {
            Some(Ok(utility)) => return Ok(utility),
            Some(Err(error)) => console::error("Det går ikke", &error),
            None => {}
        }
    }
}
