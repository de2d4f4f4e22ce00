//! A list's names, addresses and numbers, to search in. It holds none of the figures.

use std::collections::BTreeSet;

pub use super::label::Label;
use super::words::Query;
use crate::list::identity::Fingerprint;
use crate::message::error::{Error, Result};
use crate::message::text::{list, printable, quoted};

const MOST_LISTED: usize = 25;

pub struct Directory {
    pub(super) rows: Vec<Listed>,
    /// Why someone may be missing from it.
    pub warning: Option<String>,
}

pub struct Listed {
    pub who: Fingerprint,
    pub row: u64,
    pub label: Label,
    pub(super) keywords: Box<str>,
}

pub struct Hits<'d> {
    /// A row for each of the first customers that fit.
    pub first: Vec<&'d Listed>,
    pub count: usize,
}

impl Directory {
    /// The rows that fit. A number that fits wins over any words.
    fn rows_for(&self, text: &str) -> Vec<&Listed> {
        let query = Query::new(text);
        let by_number: Vec<&Listed> = self.rows.iter().filter(|row| query.fits_number(&row.keywords)).collect();
        match by_number.is_empty() {
            true => self.rows.iter().filter(|row| query.fits_words(&row.keywords)).collect(),
            false => by_number,
        }
    }

    pub fn hits(&self, text: &str, most: usize) -> Hits<'_> {
        let rows = self.rows_for(text);
        let mut all: Vec<Fingerprint> = rows.iter().map(|row| row.who).collect();
        all.sort_unstable();
        all.dedup();
        let mut seen = BTreeSet::new();
        Hits { first: rows.into_iter().filter(|row| seen.insert(row.who)).take(most).collect(), count: all.len() }
    }

    /// The one customer that fits; none is picked among several.
    pub fn only(&self, text: &str) -> Result<&Listed> {
        let Hits { first, count } = self.hits(text, MOST_LISTED);
        match first[..] {
            [only] => Ok(only),
            [] => Err(Error::input(format!("Ingen i kundelisten passer til {}.", quoted(text)))
                .hints(self.warning.clone())
                .hint("Prøv med færre ord, eller med kundens, installationens eller målerens nummer.")),
            _ => Err(Error::input(format!(
                "{count} kunder passer til {}. Søg på nummeret, eller skriv mere:",
                quoted(text)
            ))
            .hints(first.iter().map(|hit| hit.line()))
            .hints((count > first.len()).then(|| format!("… og {} til.", count - first.len())))),
        }
    }
}

impl Listed {
    pub fn line(&self) -> String {
        let others = Some(list(self.label.other_numbers(), "og")).filter(|others| !others.is_empty());
        printable(&(self.label.line() + &others.map(|others| format!(" ({others})")).unwrap_or_default()))
    }
}
