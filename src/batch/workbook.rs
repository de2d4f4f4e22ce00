//! The result as an xlsx file, with real number cells and text that stays text.

use rust_xlsxwriter::{ExcelDateTime, Format, XlsxError};

use super::cells::CellWriter;
use super::overview::{self, ALL_ROWS};
use super::summary::Summary;
use crate::files::crash::blaming;
use crate::files::output::Output;
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::report::xlsx::{A4, AMOUNT_PATTERN, DATE_PATTERN, heading_format};
use crate::table::heading::Known;
use crate::table::{Cell, CellKind};
use crate::tariff::Input;
use crate::value::money::Money;
use crate::value::unit::KRONER;

/// In characters.
const COLUMN_WIDTHS: (usize, usize) = (9, 45);
/// The columns are fitted to so many rows.
const MEASURED_ROWS: u32 = 2000;

/// Figures travel as decimal text. The file format wants a float, and gets the nearest one.
enum SheetCell {
    Text(String),
    Number(String),
    Amount(String),
    Date(String),
    RowEnd,
}

impl SheetCell {
    /// About how many characters it shows as.
    fn length(&self) -> usize {
        match self {
            Self::Text(text) | Self::Number(text) | Self::Date(text) => text.chars().count(),
            Self::Amount(text) => text.len() + text.len() / 3,
            Self::RowEnd => 0,
        }
    }
}

#[derive(Default)]
pub struct SheetRows(Vec<SheetCell>);

impl CellWriter for SheetRows {
    fn own<'c>(&mut self, cell: Cell<'c>, as_input: impl FnOnce() -> Option<(Field<'c>, &'c Known)>) {
        let input = as_input();
        let is_amount = input.is_some_and(|(_, known)| known.unit == KRONER);
        let figure = if is_amount { SheetCell::Amount } else { SheetCell::Number };
        self.0.push(match cell.kind {
            CellKind::Number => figure(cell.text.to_owned()),
            CellKind::Date => SheetCell::Date(cell.text.to_owned()),
            CellKind::Text => input.and_then(bare_number).map_or_else(|| SheetCell::Text(cell.text.to_owned()), figure),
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

/// A text that is no more than a number, and loses nothing by becoming one.
fn bare_number((field, known): (Field<'_>, &Known)) -> Option<String> {
    let is_bare = field.text.ends_with(|last: char| last.is_ascii_digit()) && !field.text.contains(char::is_alphabetic);
    if !is_bare || matches!(field.text.as_bytes(), [b'0', b'0'..=b'9', ..]) {
        return None;
    }
    Some(field.number_within(&known.unit, &-Input::LARGEST, &Input::LARGEST, |_| String::new()).ok()?.value.plain(0))
}

/// Rows go to a temporary file as they come, so memory does not grow with them.
pub struct Workbook {
    book: rust_xlsxwriter::Workbook,
    next_row: u32,
    widths: Vec<usize>,
    amount_format: Format,
    date_format: Format,
}

impl Workbook {
    pub fn new(header: SheetRows) -> Result<Self> {
        let mut book = rust_xlsxwriter::Workbook::new();
        let headings = header.0.iter().filter_map(|cell| if let SheetCell::Text(it) = cell { Some(it) } else { None });
        let mut begin = || -> Result<(), XlsxError> {
            let sheet = book.add_worksheet_with_constant_memory()?.set_name(ALL_ROWS)?.set_freeze_panes(1, 0)?;
            sheet.set_paper_size(A4).set_landscape().set_repeat_rows(0, 0)?;
            sheet.write_row_with_format(0, 0, headings.clone(), &heading_format()).map(drop)
        };
        begin().map_err(|error| failure(&error, 0))?;
        // A filter's button stands beside each heading.
        let widths = headings.map(|heading| heading.chars().count() + 3).collect();
        let [amount_format, date_format] = [AMOUNT_PATTERN, DATE_PATTERN].map(|it| Format::new().set_num_format(it));
        Ok(Self { book, next_row: 1, widths, amount_format, date_format })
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
            if let Some(width) = self.widths.get_mut(usize::from(column)).filter(|_| row <= MEASURED_ROWS) {
                *width = cell.length().max(*width);
            }
            column += 1;
        }
        Ok(())
    }

    fn finish_rows(&mut self) -> Result<(), XlsxError> {
        let sheet = self.book.worksheet_from_index(0)?;
        for (column, width) in (0..).zip(&self.widths) {
            sheet.set_column_width(column, (width + 1).clamp(COLUMN_WIDTHS.0, COLUMN_WIDTHS.1) as u8)?;
        }
        sheet.autofilter(0, 0, self.next_row - 1, self.widths.len().saturating_sub(1) as u16).map(drop)
    }

    /// The rows stay on the first sheet, where scripts read them, but the workbook opens on the summary.
    fn add_overview(&mut self, summary: &Summary) -> Result<(), XlsxError> {
        for (index, sheet) in overview::sheets(summary).iter().enumerate() {
            sheet.add_to(&mut self.book)?.set_active(index == 0);
        }
        Ok(())
    }

    pub fn save(mut self, output: &mut Output, summary: &Summary) -> Result<()> {
        self.finish_rows().and_then(|()| self.add_overview(summary)).map_err(|error| failure(&error, self.next_row))?;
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
