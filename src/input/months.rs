//! The months of a year's instalments, and their day.

use super::value::Field;
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::value::period::MONTH_NAMES;

impl Field<'_> {
    /// Distinct months, by number or by name: `2,5,8,11` or `feb, maj og august`.
    pub fn months(&self) -> Result<Vec<i32>> {
        let fault = |cause: String| self.blame(Error::input(cause).hint("Skriv fx 2,5,8,11."));
        let mut months = Vec::new();
        for word in self.text.to_lowercase().split([',', ';', ' ']).filter(|word| !["", "og"].contains(word)) {
            let month = month(word).ok_or_else(|| fault(format!("{} er ikke en måned fra 1 til 12.", quoted(word))))?;
            if months.contains(&month) {
                return Err(fault(format!("måned {month} står to gange.")));
            }
            months.push(month);
        }
        if months.is_empty() { Err(fault("der står ingen måneder.".to_owned())) } else { Ok(months) }
    }

    pub fn day_of_month(&self) -> Result<i32> {
        let day = self.text.trim().trim_end_matches('.').parse().ok().filter(|day| (1..=31).contains(day));
        day.ok_or_else(|| self.blame(Error::input(format!("{} er ikke en dag fra 1 til 31.", quoted(self.text)))))
    }
}

fn month(word: &str) -> Option<i32> {
    let word = word.trim_end_matches('.');
    let named = || (1..).zip(MONTH_NAMES).find(|(_, name)| word.len() >= 3 && name.starts_with(word));
    word.parse().ok().filter(|month| (1..=12).contains(month)).or_else(|| named().map(|(month, _)| month))
}
