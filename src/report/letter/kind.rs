//! What a letter is about.

use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, fold, list, quoted};
use crate::request::facts::Facts;
use crate::request::parameters::{LETTER_KIND, LETTER_KINDS};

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

    /// As its parameter spells it.
    pub fn name(self) -> &'static str {
        LETTER_KINDS[self as usize]
    }
}
