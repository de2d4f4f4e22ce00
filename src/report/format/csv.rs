//! Delimited text in a given dialect, in which users' text stays text.

use std::borrow::Cow;

use crate::input::DecimalMark;
use crate::message::text::is_control;
use crate::report::record::Datum;
use crate::table::Dialect;
use crate::value::money::Money;

/// Writes into one growing buffer. Each cell is followed by a delimiter, which the row's end takes back.
pub struct CsvWriter<'d> {
    dialect: &'d Dialect,
    decimal_mark: u8,
    out: Vec<u8>,
}

impl<'d> CsvWriter<'d> {
    pub fn new(dialect: &'d Dialect, decimal_mark: DecimalMark) -> Self {
        Self { dialect, decimal_mark: decimal_mark.byte(), out: Vec::new() }
    }

    pub fn with_room(self, bytes: usize) -> Self {
        Self { out: Vec::with_capacity(bytes), ..self }
    }

    pub fn begin_file(&mut self) {
        if self.dialect.encoding.has_bom {
            self.out.extend_from_slice("\u{feff}".as_bytes());
        }
        if self.dialect.has_sep_line {
            self.out.extend_from_slice(
                format!("sep={}{}", self.dialect.delimiter as char, self.dialect.line_ending).as_bytes(),
            );
        }
    }

    /// One or more cells that are known to need neither quotes nor a guard.
    pub fn verbatim(&mut self, cells: &str) {
        if !cells.is_empty() {
            self.out.extend_from_slice(cells.as_bytes());
        }
        self.out.push(self.dialect.delimiter);
    }

    pub fn text(&mut self, text: &str) {
        let (text, delimiter) = (&*without_controls(text), self.dialect.delimiter);
        // A spreadsheet may split on a semicolon or a tab whatever the file's own delimiter is.
        let needs_quotes =
            text.bytes().any(|byte| byte == delimiter || matches!(byte, b'"' | b'\n' | b'\r' | b';' | b'\t'));
        let guard: &[u8] = if could_run_as_formula(text) { b"'" } else { b"" };
        if needs_quotes {
            self.out.push(b'"');
            self.out.extend_from_slice(guard);
            self.out.extend_from_slice(text.replace('"', "\"\"").as_bytes());
            self.out.push(b'"');
        } else {
            self.out.extend(guard);
            self.out.extend_from_slice(text.as_bytes());
        }
        self.out.push(delimiter);
    }

    pub fn amount(&mut self, amount: Money) {
        if self.decimal_mark == self.dialect.delimiter {
            return self.quoted_amount(amount);
        }
        amount.write_plain(self.decimal_mark, &mut self.out);
        self.out.push(self.dialect.delimiter);
    }

    #[cold]
    fn quoted_amount(&mut self, amount: Money) {
        self.numeral(&amount.plain());
    }

    /// A number that is written with a decimal point.
    pub fn numeral(&mut self, plain: &str) {
        self.text(&plain.replace('.', (self.decimal_mark as char).encode_utf8(&mut [0; 4])));
    }

    pub fn end_row(&mut self) {
        self.out.pop();
        self.dialect.line_ending.bytes().for_each(|byte| self.out.push(byte));
    }

    pub fn record(&mut self, record: &[Datum]) {
        for datum in record {
            match datum {
                Datum::Text(text) => self.text(text),
                Datum::Amount(amount) => self.amount(*amount),
                Datum::Number(number) => self.numeral(&number.plain(0)),
                Datum::Empty => self.text(""),
            }
        }
        self.end_row();
    }

    pub fn finish(self) -> Vec<u8> {
        self.dialect.encoding.encode(self.out)
    }
}

/// Tabs and line breaks are kept, but no carriage return that would write over its line.
fn without_controls(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return Cow::Borrowed(text);
    }
    let harmless = |(index, character): (usize, char)| match character {
        '\r' if !text[index..].starts_with("\r\n") => '\n',
        '\r' | '\n' | '\t' => character,
        control if is_control(control) => '?',
        other => other,
    };
    Cow::Owned(text.char_indices().map(harmless).collect())
}

/// A signed number or a phone number has nothing to run, and is left as it is.
fn could_run_as_formula(text: &str) -> bool {
    match text.trim_start().as_bytes() {
        [b'=' | b'@', ..] => true,
        [b'+' | b'-', rest @ ..] => !rest.iter().all(|byte| byte.is_ascii_digit() || b" .,".contains(byte)),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_disarmed_and_numbers_are_not() {
        let dialect = Dialect::danish_excel();
        let mut writer = CsvWriter::new(&dialect, DecimalMark::Comma);
        writer.record(&["=1+1", " @SUM(A1)", "-2+3", "-7.000,50", "0042", "a;\"b\""].map(Datum::from));
        assert_eq!(
            String::from_utf8(writer.finish()).unwrap(),
            "'=1+1;' @SUM(A1);'-2+3;-7.000,50;0042;\"a;\"\"b\"\"\"\r\n"
        );
    }
}
