//! Picks one of some named options, or says which there are.

use super::error::{Error, Result};
use super::text::{did_you_mean, fold, list, quoted};

pub fn named_option<T: Copy>(text: &str, named: &[(&str, T)]) -> Result<T> {
    let names = || named.iter().map(|(name, _)| *name);
    named.iter().find(|(name, _)| *name == fold(text)).map(|(_, value)| *value).ok_or_else(|| {
        Error::input(format!("{} er ikke en af mulighederne.", quoted(text)))
            .hints(did_you_mean(text, names()))
            .hint(format!("Vælg {}.", list(names(), "eller")))
    })
}
