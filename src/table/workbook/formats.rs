//! The number formats that change what a cell says.

use std::sync::Arc;

use calamine::Style;

const LONGEST_PATTERN: usize = 30;

#[derive(Clone, Debug, PartialEq)]
pub enum NumberFormat {
    Plain,
    /// Zeros, perhaps in groups: `000-000` shows a customer number 42 as 000-042.
    Padded(Arc<str>),
    Percent,
    /// A date, or a time of day.
    Moment,
    /// `[h]:mm` counts on beyond 24 hours.
    Duration,
}

impl NumberFormat {
    pub fn of(style: &Style) -> Self {
        let Some(format) = &style.number_format else { return Self::Plain };
        // These built-in formats depend on the language, so the file need not spell them out.
        let is_local_date = matches!(format.format_id, Some(27..=36 | 50..=58)) && format.format_code == "General";
        if is_local_date { Self::Moment } else { Self::from_code(&format.format_code) }
    }

    /// The format that shows a whole number in this way, if it pads or groups it as a customer number.
    pub fn showing(digits: &str, shown: &str) -> Option<Self> {
        let is_identifier = shown != digits && (shown.starts_with('0') || shown.contains('-'));
        let pattern = is_identifier.then(|| shown.replace(|character: char| character.is_ascii_digit(), "0"))?;
        Self::of_zeros(&pattern).filter(|_| padded(digits, &pattern).as_deref() == Some(shown))
    }

    fn of_zeros(pattern: &str) -> Option<Self> {
        let is_zeros = |group: &str| !group.is_empty() && group.bytes().all(|byte| byte == b'0');
        let is_pattern = pattern.len() <= LONGEST_PATTERN && pattern.split(['-', ' ']).all(is_zeros);
        is_pattern.then(|| Self::Padded(pattern.into()))
    }

    pub fn from_code(code: &str) -> Self {
        if let Some(padded) = Self::of_zeros(&code.split(';').next().unwrap_or(code).replace(['\\', '"'], "")) {
            return padded;
        }
        let (mut characters, mut symbols) = (code.chars().map(|it| it.to_ascii_lowercase()), String::new());
        while let Some(character) = characters.next() {
            match character {
                '"' => _ = characters.find(|&quoted| quoted == '"'),
                '\\' | '_' | '*' => _ = characters.next(),
                '[' => {
                    let inside: String = characters.by_ref().take_while(|&inner| inner != ']').collect();
                    if matches!(inside.as_str(), "h" | "hh" | "m" | "mm" | "s" | "ss") {
                        return Self::Duration;
                    }
                }
                symbol => symbols.push(symbol),
            }
        }
        match symbols.split(';').next() {
            Some(positive) if positive.contains(['d', 'm', 'y', 'h', 's']) => Self::Moment,
            _ if symbols.contains('%') => Self::Percent,
            _ => Self::Plain,
        }
    }
}

/// A whole number in a pattern of zeros. Digits beyond the pattern go first.
pub fn padded(digits: &str, pattern: &str) -> Option<String> {
    let mut rest = Some(digits).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?.chars();
    let fill = |place| if place == '0' { rest.next_back().unwrap_or('0') } else { place };
    let backwards: String = pattern.chars().rev().map(fill).collect();
    Some(rest.chain(backwards.chars().rev()).collect())
}

#[cfg(test)]
mod tests {
    use super::NumberFormat::{self, *};

    #[test]
    fn a_shown_number_tells_its_format_unless_it_is_rounded_or_an_amount() {
        assert_eq!(NumberFormat::showing("42", "000-042"), Some(Padded("000-000".into())));
        for (stored, shown) in [("42", "42"), ("41.6", "0042"), ("-42", "-42"), ("1200", "1 200"), ("0", "0,0")] {
            assert_eq!(NumberFormat::showing(stored, shown), None, "{shown}");
        }
    }

    #[test]
    fn only_a_formats_own_symbols_count() {
        let cases = [
            ("General", Plain),
            ("0.00E+00", Plain),
            ("#,##0.000\\ \"MWh\"", Plain),
            ("#,##0\\ \\m\\²;[Red]\\-#,##0", Plain),
            ("#,##0.00\\ [$DKK]", Plain),
            ("0\\%", Plain),
            ("0.0%", Percent),
            ("0000", Padded("0000".into())),
            ("000000\\-0000;@", Padded("000000-0000".into())),
            ("00\" \"00", Padded("00 00".into())),
            ("000\\ \"kWh\"", Plain),
            ("[$-406]d\\.\\ mmmm\\ yyyy;@", Moment),
            ("DD/MM/YYYY", Moment),
            ("[h]:mm:ss", Duration),
        ];
        for (code, format) in cases {
            assert_eq!(NumberFormat::from_code(code), format, "{code}");
        }
    }
}
