//! The cells of xlsx and xlsb files, one at a time.

use std::io::BufReader;
use std::sync::{Mutex, PoisonError};

use calamine::{Data, ExcelDateTime, ExcelDateTimeType, Reader, Sheets, Xlsb, Xlsx};

use super::cells::RowBuilder;
use super::formats::NumberFormat;
use super::marks::Marks;
use crate::message::error::Result;
use crate::table::rows::Visit;
use crate::table::source::{Opened, Source};

pub type Book = Sheets<BufReader<Opened>>;

pub struct Streamed {
    is_binary: bool,
    /// Opening a book reads all its texts, so only a scan that runs beside another opens its own.
    idle: Mutex<Option<Book>>,
}

impl Streamed {
    pub fn like(book: &Book) -> Self {
        Self { is_binary: matches!(book, Sheets::Xlsb(_)), idle: Mutex::default() }
    }

    pub fn keep(&self, book: Book) {
        *self.idle.lock().unwrap_or_else(PoisonError::into_inner) = Some(book);
    }

    fn take(&self, source: &Source) -> Result<Book> {
        let (idle, file) =
            (self.idle.lock().unwrap_or_else(PoisonError::into_inner).take(), BufReader::new(source.open()?));
        let open = || {
            if self.is_binary { Xlsb::new(file).ok().map(Sheets::Xlsb) } else { Xlsx::new(file).ok().map(Sheets::Xlsx) }
        };
        idle.or_else(open).ok_or_else(|| source.damaged())
    }

    pub fn scan(&self, source: &Source, name: &str, marks: &Marks, after_row: u64, visit: Visit<'_>) -> Result<()> {
        let mut book = self.take(source)?;
        match &mut book {
            Sheets::Xlsx(book) => {
                let counts_from_1904 = book.has_1904_epoch();
                let mut reader = book.worksheet_cells_reader(name).map_err(|_| source.damaged())?;
                let formats: Vec<_> = reader.styles().iter().map(NumberFormat::of).collect();
                let cells = std::iter::from_fn(|| reader.next_cell_with_style_id().transpose()).map(|cell| {
                    let (cell, style) = cell.map_err(|_| source.damaged())?;
                    let format = formats.get(style).cloned().unwrap_or(NumberFormat::Plain);
                    let value = in_format(cell.get_value().clone().into(), &format, counts_from_1904);
                    Ok((cell.get_position(), value, format))
                });
                let last_row = marks.extent.as_ref().ok_or_else(|| source.damaged())?.last_row;
                RowBuilder::new(source, marks, after_row, last_row, visit).run(cells)?;
            }
            Sheets::Xlsb(book) => {
                let mut reader = book.worksheet_cells_reader(name).map_err(|_| source.damaged())?;
                let last_row = u64::from(reader.dimensions().end.0) + 1;
                let cells = std::iter::from_fn(|| reader.next_cell().transpose()).map(|cell| {
                    let cell = cell.map_err(|_| source.damaged())?;
                    Ok((cell.get_position(), cell.get_value().clone().into(), NumberFormat::Plain))
                });
                RowBuilder::new(source, marks, after_row, last_row, visit).run(cells)?;
            }
            _ => return Err(source.damaged()),
        }
        self.keep(book);
        Ok(())
    }
}

/// The format decides whether a number is a time. calamine misses the dates whose format depends on the language.
fn in_format(value: Data, format: &NumberFormat, counts_from_1904: bool) -> Data {
    let stored = match value {
        Data::Float(stored) => stored,
        Data::DateTime(time) => time.as_f64(),
        other => return other,
    };
    let time = |kind| Data::DateTime(ExcelDateTime::new(stored, kind, counts_from_1904));
    match format {
        NumberFormat::Moment => time(ExcelDateTimeType::DateTime),
        NumberFormat::Duration => time(ExcelDateTimeType::TimeDelta),
        _ => Data::Float(stored),
    }
}
