//! Picks a utility among many.

use super::prompts::{self, Asked};
use crate::tariff::{Catalog, Known, Utility};

/// With its towns, so that typing one of them finds it.
pub fn labelled(known: &Known<'_>) -> String {
    let name = known.name();
    match known.towns().into_iter().filter(|town| !name.contains(town)).collect::<Vec<_>>() {
        towns if towns.is_empty() => name.to_owned(),
        towns => format!("{name} ({})", towns.join(", ")),
    }
}

pub fn pick(catalog: &Catalog) -> Asked<&Utility> {
    let options = catalog.working().map(|utility| (labelled(&Known::Priced(utility)), utility));
    prompts::pick("Hvilken forsyning? Skriv navn eller by", options)
}
