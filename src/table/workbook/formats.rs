//! The number formats that change what a cell says.

use calamine::Style;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum NumberFormat {
    #[default]
    Plain,
    /// `0000` shows a customer number 42 as 0042.
    Padded(usize),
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

    fn from_code(code: &str) -> Self {
        if (1..=20).contains(&code.len()) && code.bytes().all(|byte| byte == b'0') {
            return Self::Padded(code.len());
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

#[cfg(test)]
mod tests {
    use super::NumberFormat::{self, *};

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
            ("0000", Padded(4)),
            ("[$-406]d\\.\\ mmmm\\ yyyy;@", Moment),
            ("DD/MM/YYYY", Moment),
            ("[h]:mm:ss", Duration),
        ];
        for (code, format) in cases {
            assert_eq!(NumberFormat::from_code(code), format, "{code}");
        }
    }
}
