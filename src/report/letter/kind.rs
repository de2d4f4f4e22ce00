//! What a letter is about.

use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, fold, list, quoted};
use crate::request::facts::Facts;
use crate::request::parameters::{LETTER_KIND, LETTER_KINDS, NEW_PRICES_FROM};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LetterKind {
    /// The only one that asks for or promises money.
    #[default]
    Statement,
    /// To those who pay a surcharge for their cooling.
    Cooling,
    /// To those who must be told of a price rise.
    Notice,
}

impl LetterKind {
    /// In the order of `LETTER_KINDS`.
    pub const ALL: [Self; 3] = [Self::Statement, Self::Cooling, Self::Notice];

    pub fn of(facts: &Facts) -> Result<Self> {
        let Some(typed) = facts.text(&LETTER_KIND) else { return Ok(Self::default()) };
        Self::ALL.into_iter().find(|kind| kind.name() == fold(typed.trim())).ok_or_else(|| {
            Error::input(format!("⟦brev⟧ kan ikke være {}.", quoted(typed)))
                .hints(did_you_mean(typed, LETTER_KINDS))
                .hint(format!("Vælg {}.", list(LETTER_KINDS, "eller")))
                .about(LETTER_KIND.name)
        })
    }

    /// Refuses, before any row is read, what the run would not do.
    pub fn check(facts: &Facts, has_letters: bool, has_new_prices: bool) -> Result<()> {
        let is_notice = Self::of(facts)? == Self::Notice;
        let refuse = |cause: &str, hint: &str| Err(Error::input(cause).hint(hint).about(LETTER_KIND.name));
        if facts.has(&LETTER_KIND) && !has_letters {
            refuse("⟦brev⟧ er valgt, men der skrives ingen breve.", "Tilføj fx ⟦dokumenter⟧ breve.pdf.")
        } else if is_notice && !has_new_prices {
            refuse("En varsling kræver nye priser.", "Oplys dem med fx ⟦pris⟧ forbrug=+12%.")
        } else if facts.has(&NEW_PRICES_FROM) && !is_notice {
            refuse("⟦nye-priser-fra⟧ bruges kun i en varsling.", "Tilføj ⟦brev⟧ varsling.")
        } else {
            Ok(())
        }
    }

    /// As its parameter spells it.
    pub fn name(self) -> &'static str {
        LETTER_KINDS[self as usize]
    }
}
