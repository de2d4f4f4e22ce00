//! Picks a utility among many.

use std::cell::RefCell;

use super::prompts::{self, Asked};
use crate::desk::console;
use crate::tariff::{Catalog, Known, Utility};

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
    all.sort_by_key(|known| !matches!(known, Known::Priced(_)));
    let label = |known: &Known<'_>| match known {
        Known::Priced(_) => labelled(known),
        _ => format!("{} – ingen priser", labelled(known)),
    };
    let labels: Vec<String> = all.iter().map(label).collect();
    let start = all.iter().position(|known| Some(known.id()) == current.map(Utility::id)).unwrap_or(0);
    // Each option is ranked by itself, and one search serves them all.
    let latest = RefCell::new((String::new(), catalog.search("")));
    let rank = |typed: &str, index: usize| {
        let (query, found) = &mut *latest.borrow_mut();
        if query != typed {
            (*query, *found) = (typed.to_owned(), catalog.search(typed));
        }
        found.iter().any(|known| known.id() == all[index].id()).then_some(-(index as i64))
    };
    loop {
        let index = prompts::search("Hvilken forsyning? Skriv navn eller by", &labels, start, rank)?;
        match catalog.utility(all[index].id()) {
            Ok(utility) => return Ok(utility),
            Err(error) => console::error("Det går ikke", &error),
        }
    }
}
