//! Numbers as text.

use std::fmt;

use super::digits::Digits;
use super::fraction::Number;

/// Decimals shown of a value that has no short decimal form.
const APPROXIMATE_DECIMALS: u32 = 4;
const MOST_EXACT_DECIMALS: u32 = 9;
const UNDEFINED: &str = "?";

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
        (0..=MOST_EXACT_DECIMALS).find(|&decimals| self.wide().is_exact() && self.rounded(decimals) == self)
    }

    /// For scripts: `1234.5`, with at least `least_decimals`.
    pub fn plain(self, least_decimals: u32) -> String {
        let decimals = self.exact_decimals().unwrap_or(MOST_EXACT_DECIMALS).max(least_decimals);
        self.scaled(decimals)
            .map_or_else(|| UNDEFINED.to_owned(), |units| Digits::plain(units, decimals).as_str().to_owned())
    }

    /// For people: `1.234,5`, or `ca. 80,5556` where the decimals do not end.
    pub fn danish(self, least_decimals: u32) -> String {
        fmt::from_fn(|formatter| self.write_danish(least_decimals, formatter)).to_string()
    }

    fn write_danish(self, least_decimals: u32, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let exact = self.exact_decimals();
        if exact.is_none() {
            formatter.write_str("ca. ")?;
        }
        let decimals = exact.unwrap_or(APPROXIMATE_DECIMALS).max(least_decimals);
        let digits = self.scaled(decimals).map(|units| Digits::danish(units, decimals));
        formatter.write_str(digits.as_ref().map_or(UNDEFINED, Digits::as_str))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_danish(0, formatter)
    }
}
