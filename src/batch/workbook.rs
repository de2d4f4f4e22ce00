//! The result as an xlsx file, with real number cells and text that stays text.

use rust_xlsxwriter::{ExcelDateTime, Format, XlsxError};

use super::results::CellWriter;
use crate::files::crash::blaming;
use crate::files::output::Output;
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::table::heading::Known;
use crate::table::{Cell, CellKind};
use crate::tariff::Input;
use crate::value::money::Money;

const LEAST_COLUMN_WIDTH: usize = 13;

/// Figures travel as decimal text. The file format wants a float, and gets the nearest one.
enum SheetCell {
    Text(String),
    Number(String),
    Amount(String),
    Date(String),
    RowEnd,
}

#[derive(Default)]
pub struct SheetRows(Vec<SheetCell>);

impl CellWriter for SheetRows {
    fn own<'c>(&mut self, cell: Cell<'c>, as_input: impl FnOnce() -> Option<(Field<'c>, &'c Known)>) {
        let bare_number = || {
            let is_bare =
                |text: &str| text.ends_with(|last: char| last.is_ascii_digit()) && !text.contains(char::is_alphabetic);
            let has_leading_zero = |text: &str| matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
            let (field, known) =
                as_input().filter(|(field, _)| is_bare(field.text) && !has_leading_zero(field.text))?;
            Some(
                field
                    .number_within(&known.unit, &-Input::LARGEST, &Input::LARGEST, |_| String::new())
                    .ok()?
                    .value
                    .plain(0),
            )
        };
        self.0.push(match cell.kind {
            CellKind::Number => SheetCell::Number(cell.text.to_owned()),
            CellKind::Date => SheetCell::Date(cell.text.to_owned()),
            CellKind::Text => bare_number().map_or_else(|| SheetCell::Text(cell.text.to_owned()), SheetCell::Number),
        });
    }

    fn text(&mut self, text: &str) {
        self.0.push(SheetCell::Text(text.to_owned()));
    }

    fn amount(&mut self, amount: Money) {
        self.0.push(SheetCell::Amount(amount.plain()));
    }

    fn end_row(&mut self) {
        self.0.push(SheetCell::RowEnd);
    }
}

/// Rows go to a temporary file as they come, so memory does not grow with them.
pub struct Workbook {
    book: rust_xlsxwriter::Workbook,
    next_row: u32,
    amount_format: Format,
    date_format: Format,
}

impl Workbook {
    pub fn new(header: SheetRows) -> Result<Self> {
        let mut book = rust_xlsxwriter::Workbook::new();
        let mut begin = || -> Result<(), XlsxError> {
            let sheet = book.add_worksheet_with_constant_memory()?.set_name("Beregning")?.set_freeze_panes(1, 0)?;
            for (column, cell) in (0..).zip(&header.0) {
                if let SheetCell::Text(heading) = cell {
                    sheet
                        .set_column_width(column, (heading.chars().count() + 2).clamp(LEAST_COLUMN_WIDTH, 40) as u8)?;
                    sheet.write_string_with_format(0, column, heading, &Format::new().set_bold())?;
                }
            }
            Ok(())
        };
        begin().map_err(|error| failure(&error, 0))?;
        let format = |pattern: &str| Format::new().set_num_format(pattern);
        Ok(Self { book, next_row: 1, amount_format: format("#,##0.00"), date_format: format("dd-mm-yyyy") })
    }

    pub fn append(&mut self, rows: SheetRows) -> Result<()> {
        // rust_xlsxwriter panics when its temporary file cannot be written.
        blaming(no_room(), || self.write(rows))?.map_err(|error| failure(&error, self.next_row))
    }

    fn write(&mut self, rows: SheetRows) -> Result<(), XlsxError> {
        let sheet = self.book.worksheet_from_index(0)?;
        let mut column = 0;
        for cell in rows.0 {
            let row = self.next_row;
            match &cell {
                SheetCell::RowEnd => {
                    (self.next_row, column) = (row + 1, 0);
                    continue;
                }
                SheetCell::Number(text) if let Ok(number) = text.parse::<f64>() => {
                    sheet.write_number(row, column, number)?
                }
                SheetCell::Amount(text) if let Ok(number) = text.parse::<f64>() => {
                    sheet.write_number_with_format(row, column, number, &self.amount_format)?
                }
                SheetCell::Date(text) if let Ok(date) = ExcelDateTime::parse_from_str(text) => {
                    sheet.write_datetime_with_format(row, column, date, &self.date_format)?
                }
                SheetCell::Text(text) | SheetCell::Number(text) | SheetCell::Amount(text) | SheetCell::Date(text) => {
                    sheet.write_string(row, column, text)?
                }
            };
            column += 1;
        }
        Ok(())
    }

    pub fn save(mut self, output: &mut Output) -> Result<()> {
        blaming(no_room(), || self.book.save_to_writer(&mut *output))?.map_err(|error| match error {
            XlsxError::IoError(error) => output.failure(&error),
            other => failure(&other, self.next_row),
        })
    }
}

fn failure(error: &XlsxError, row: u32) -> Error {
    match error {
        XlsxError::RowColumnLimitError => {
            Error::file("Et xlsx-ark kan højst have 1.048.576 rækker og 16.384 kolonner.")
                .hint("Gem resultatet som CSV.")
        }
        XlsxError::MaxStringLengthExceeded => {
            Error::file(format!("Resultatets række {} har en celle over xlsx-grænsen på 32.767 tegn.", row + 1))
                .hint("Gem resultatet som CSV.")
        }
        _ => no_room(),
    }
}

fn no_room() -> Error {
    Error::file("xlsx-filen kunne ikke skrives.").hint("Er der plads på disken, også i mappen til midlertidige filer?")
}
