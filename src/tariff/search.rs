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

/// A utility that a search found.
pub struct Hit<'c> {
    pub known: Known<'c>,
    /// Nothing fits, and this is only spelt much like it. It may well be another town, so a person must choose it.
    pub is_guess: bool,
}

/// Words that any utility may go by, whether or not its own name has them. `a.m.b.a.` and `A/S` are single letters.
const COMMON_WORDS: &str = "fjernvarmeforsyning fjernvarmevaerket fjernvarmeselskab varmeforsyningen varmevaerket \
    varmeselskab forsyningen forsyningsselskab kraftvarmevaerk vaerket energi kommune kommunale amba a m b s i og";

/// Whether `own` begins with what is typed, where `o` may stand for `ø`, and `a` for `æ` and `å`.
fn begins_with(own: &str, typed: &str) -> bool {
    let Some(letter) = typed.chars().next() else { return true };
    let Some(rest) = own.strip_prefix(letter) else { return false };
    let typed = &typed[letter.len_utf8()..];
    let is_danish_letter = ["oe", "ae", "aa"].iter().any(|spelling| own.starts_with(spelling));
    begins_with(rest, typed) || (is_danish_letter && begins_with(&rest[1..], typed))
}

/// How well a utility fits, the best first: whole words before beginnings, and its id before its towns.
fn fit(known: &Known<'_>, wanted: &[String]) -> Option<(usize, bool)> {
    let own = known.words();
    let mut unfinished = 0;
    for word in wanted {
        let is_unfinished =
            |own: &&String| own.char_indices().last().is_some_and(|(end, _)| begins_with(&own[..end], word));
        let fitting: Vec<&String> = own.iter().filter(|own| begins_with(own, word)).collect();
        fitting.first()?;
        unfinished += usize::from(fitting.iter().all(is_unfinished));
    }
    Some((unfinished, wanted.first().is_some_and(|word| !begins_with(known.id(), word))))
}

/// How many slips of the finger away a utility is, if it is near.
fn distance(known: &Known<'_>, wanted: &[String]) -> Option<usize> {
    let own = known.words();
    wanted.iter().map(|word| Some(strsim::damerau_levenshtein(word, closest(word, &own)?))).sum()
}

/// The best first. They have a word beginning with each word of the query, or else with each that is not common to
/// all utilities. Only where none has are there guesses.
pub fn search<'c>(all: Vec<Known<'c>>, query: &str) -> Vec<Hit<'c>> {
    let typed = words(query);
    let is_common = |word: &&String| COMMON_WORDS.split(' ').any(|common| begins_with(common, word));
    let telling: Vec<String> = typed.iter().filter(|word| !is_common(word)).cloned().collect();
    let fits_any = |wanted: &[String]| all.iter().any(|known| fit(known, wanted).is_some());
    let wanted = if telling.is_empty() || fits_any(&typed) { typed } else { telling };
    match fits_any(&wanted) {
        true => ranked(all, false, |known| fit(known, &wanted)),
        false => ranked(all, true, |known| distance(known, &wanted)),
    }
}

fn ranked<'c, R: Ord>(all: Vec<Known<'c>>, is_guess: bool, rank: impl Fn(&Known<'c>) -> Option<R>) -> Vec<Hit<'c>> {
    let mut found: Vec<_> = all.into_iter().filter_map(|known| Some((rank(&known)?, known))).collect();
    found.sort_by(|first, second| first.0.cmp(&second.0));
    found.into_iter().map(|(_, known)| Hit { known, is_guess }).collect()
}

#[cfg(test)]
mod tests {
    use crate::tariff::Catalog;

    /// The ids that are found, with a question mark after each guess.
    fn found(query: &str) -> String {
        let catalog = Catalog::open(Vec::new()).unwrap();
        let hits = catalog.hits(query);
        let ids = hits.iter().map(|hit| format!("{}{}", hit.known.id(), if hit.is_guess { "?" } else { "" }));
        ids.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn o_and_a_stand_for_the_danish_letters() {
        for (query, id) in [
            ("sonderborg", "soenderborg"),
            ("horsholm", "norfors"),
            ("tonder", "toender"),
            ("Helsingor", "helsingoer"),
            ("nastved", "naestved"),
            ("Tarnby", "taarnby"),
            ("Ålborg", "aalborg"),
            ("Rorbæk", "aalestrup-noerager"),
        ] {
            assert_eq!(found(query), id, "{query}");
        }
        assert_eq!(found("sø"), "soenderborg lolland");
    }

    #[test]
    fn a_word_that_any_utility_goes_by_hides_none() {
        for query in
            ["Sønderborg fjernvarme", "sonderborg fjernv", "Sønderborg Varmeværk A.m.b.a.", "Gråsten varmevark"]
        {
            assert_eq!(found(query), "soenderborg", "{query}");
        }
        assert_eq!(found("Energi Ikast"), "ikast");
    }

    #[test]
    fn a_whole_word_goes_before_the_beginning_of_one() {
        assert!(found("st").starts_with("fors-store-merloese struer "));
    }

    #[test]
    fn a_guess_is_marked_and_the_nearest_comes_first() {
        assert!(found("Kolding fjernvarme").split(' ').all(|hit| hit.ends_with('?')));
        assert!(found("Sønderbrog").starts_with("soenderborg?"));
        assert_eq!(found("xyzxyz fjernvarme"), "");
    }
}
