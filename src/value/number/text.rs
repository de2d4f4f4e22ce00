//! Numbers as text.

use std::fmt::{self, Write};

use super::fraction::Number;

/// Decimals shown of a value that has no short decimal form.
const APPROXIMATE_DECIMALS: u32 = 4;
const MOST_EXACT_DECIMALS: u32 = 9;

impl Number {
    /// Reads `-12.50`: an optional sign, digits and at most one point.
    pub fn from_literal(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if whole.is_empty() || whole.len() + fraction.len() > 30 {
            return None;
        }
        let mut digits: i128 = 0;
        for character in whole.chars().chain(fraction.chars()) {
            digits = digits * 10 + i128::from(character.to_digit(10)?);
        }
        let value = Self::ratio(digits, 10_i128.pow(fraction.len() as u32));
        Some(if text.starts_with('-') { -value } else { value })
    }

    /// How many decimals show the value exactly, if a reasonable number of them do.
    pub fn exact_decimals(self) -> Option<u32> {
        if let Some((numerator, denominator)) = self.short_parts() {
            return (0..=MOST_EXACT_DECIMALS).find(|&decimals| numerator * 10_i64.pow(decimals) % denominator == 0);
        }
        let denominator = self.wide().is_exact().then(|| self.wide().reduced().denominator)?;
        (0..=MOST_EXACT_DECIMALS).find(|&decimals| 10_i128.pow(decimals).checked_rem(denominator) == Some(0))
    }

    /// For scripts: `1234.5`, with at least `least_decimals`.
    pub fn plain(self, least_decimals: u32) -> String {
        self.fixed(self.exact_decimals().unwrap_or(MOST_EXACT_DECIMALS).max(least_decimals))
    }

    /// For people: `1.234,5`, or `ca. 80,5556` where the decimals do not end.
    pub fn danish(self, least_decimals: u32) -> String {
        let exact = self.exact_decimals();
        let fixed = self.fixed(exact.unwrap_or(APPROXIMATE_DECIMALS).max(least_decimals));
        let mut text = String::from(if exact.is_some() { "" } else { "ca. " });
        let (whole, fraction) = fixed.split_once('.').unwrap_or((&fixed, ""));
        for (index, character) in whole.char_indices() {
            text.push(character);
            let digits_left = whole.len() - index - 1;
            if character != '-' && digits_left > 0 && digits_left % 3 == 0 {
                text.push('.');
            }
        }
        if !fraction.is_empty() {
            text.push(',');
            text.push_str(fraction);
        }
        text
    }

    fn fixed(self, decimals: u32) -> String {
        let Some(units) = self.scaled(decimals) else {
            return "?".to_owned();
        };
        let (mut text, decimals) = (String::with_capacity(16), decimals as usize);
        text.push_str(if units < 0 { "-" } else { "" });
        // Writing to a string does not fail.
        let _ = write!(text, "{:0width$}", units.unsigned_abs(), width = decimals + 1);
        if decimals > 0 {
            text.insert(text.len() - decimals, '.');
        }
        text
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.danish(0))
    }
}
