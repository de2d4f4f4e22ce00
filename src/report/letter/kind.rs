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
        let kind = facts.text(&LETTER_KIND).map_or(Ok(Self::default()), Self::named)?;
        if kind != Self::Notice && facts.has(&NEW_PRICES_FROM) {
            let error = Error::input("⟦nye-priser-fra⟧ bruges kun i en varsling.").hint("Tilføj ⟦brev⟧ varsling.");
            return Err(error.about(NEW_PRICES_FROM.name));
        }
        Ok(kind)
    }

    fn named(typed: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == fold(typed.trim())).ok_or_else(|| {
            Error::input(format!("⟦brev⟧ kan ikke være {}.", quoted(typed)))
                .hints(did_you_mean(typed, LETTER_KINDS))
                .hint(format!("Vælg {}.", list(LETTER_KINDS, "eller")))
                .about(LETTER_KIND.name)
        })
    }

    /// As its parameter spells it.
    pub fn name(self) -> &'static str {
        LETTER_KINDS[self as usize]
    }
}
