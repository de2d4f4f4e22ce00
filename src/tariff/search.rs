//! Finds utilities by id, name or town.

use super::directory::Listing;
use super::utility::Utility;
use crate::message::error::Error;
use crate::message::text::{closest, fold};

/// A utility that the catalogue knows of.
pub enum Known<'c> {
    Priced(&'c Utility),
    /// Its sheets do not load.
    Faulty(&'c str, Error),
    WithoutPrices(&'c Listing),
}

impl Known<'_> {
    pub fn id(&self) -> &str {
        match self {
            Self::Priced(utility) => utility.id(),
            Self::Faulty(id, _) => id,
            Self::WithoutPrices(listing) => &listing.id,
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Priced(utility) => &utility.usual().name,
            Self::Faulty(id, _) => id,
            Self::WithoutPrices(listing) => &listing.name,
        }
    }

    pub fn towns(&self) -> Vec<&str> {
        match self {
            Self::Priced(utility) => utility.towns(),
            Self::Faulty(..) => Vec::new(),
            Self::WithoutPrices(listing) => listing.towns.iter().map(String::as_str).collect(),
        }
    }

    fn words(&self) -> Vec<String> {
        [self.id(), self.name()].into_iter().chain(self.towns()).flat_map(words).collect()
    }
}

/// Å and aa are one letter to whoever searches, and `fold` spells both as aa.
fn words(text: &str) -> Vec<String> {
    fold(text)
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

/// Those that have a word beginning with each word of the query, by id before by town; failing that,
/// those with a word that is near it.
pub fn search<'c>(all: Vec<Known<'c>>, query: &str) -> Vec<Known<'c>> {
    let wanted = words(query);
    let fits =
        |known: &Known<'_>, test: fn(&str, &[String]) -> bool| wanted.iter().all(|word| test(word, &known.words()));
    let (mut found, rest): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|known| fits(known, |word, own| own.iter().any(|own| own.starts_with(word))));
    found.sort_by_key(|known| wanted.first().is_some_and(|word| !known.id().starts_with(word)));
    match found.is_empty() {
        true => rest.into_iter().filter(|known| fits(known, |word, own| closest(word, own).is_some())).collect(),
        false => found,
    }
}
