//! Puts a worksheet's cells together as rows of text, as the spreadsheet shows them.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use calamine::{Data, ExcelDateTime};

use super::formats::{NumberFormat, padded};
use super::marks::{Marks, UNCALCULATED};
use crate::message::error::Result;
use crate::table::rows::{Cell, CellKind, MOST_COLUMNS, MOST_ROW_BYTES, Rows, Visit};
use crate::table::source::Source;

/// A cell's row and column from 0, its value as the file has it, and its format.
pub type Stored = ((u32, u32), Data, NumberFormat);
type Shown = (String, CellKind);

pub struct RowBuilder<'b> {
    source: &'b Source,
    marks: &'b Marks,
    after_row: u64,
    last_row: u64,
    visit: Visit<'b>,
    number: u64,
    /// The row so far, and its size.
    cells: Vec<Shown>,
    bytes: usize,
    /// Without what merged cells bring from above.
    own_bytes: usize,
    /// By column: the last row that a merged cell reaches, and what it shows.
    merged: BTreeMap<usize, (u64, Shown)>,
    rows: Rows,
}

impl<'b> RowBuilder<'b> {
    pub fn new(source: &'b Source, marks: &'b Marks, after_row: u64, last_row: u64, visit: Visit<'b>) -> Self {
        let (cells, merged, rows) = Default::default();
        Self { source, marks, after_row, last_row, visit, number: 0, cells, bytes: 0, own_bytes: 0, merged, rows }
    }

    /// Takes all of a sheet's cells, or as many as are wanted.
    pub fn run(mut self, cells: impl Iterator<Item = Result<Stored>>) -> Result<()> {
        for cell in cells {
            if self.add(cell?)?.is_break() {
                return Ok(());
            }
        }
        self.end_row()?;
        (self.visit)(self.rows).map(drop)
    }

    fn add(&mut self, ((row, column), value, format): Stored) -> Result<ControlFlow<()>> {
        let (number, column) = (u64::from(row) + 1, column as usize);
        if number != self.number {
            self.end_row()?;
            self.rows.progress = self.number * 1000 / self.last_row.max(1);
            self.number = number;
            self.merged.retain(|_, (last_row, _)| *last_row >= number);
            if self.rows.is_full() && (self.visit)(std::mem::take(&mut self.rows))?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        if self.marks.uncalculated.binary_search(&(number, column)).is_ok() {
            self.put(column, (UNCALCULATED.to_owned(), CellKind::Text))?;
        } else if value != Data::Empty {
            self.put(column, shown(value, self.marks.format(number, column).unwrap_or(&format)))?;
        }
        Ok(ControlFlow::Continue(()))
    }

    fn put(&mut self, column: usize, cell: Shown) -> Result<()> {
        if column < self.cells.len() {
            return Err(self.source.damaged());
        }
        self.own_bytes += cell.0.len();
        if self.own_bytes > MOST_ROW_BYTES || column >= MOST_COLUMNS {
            return Err(self.source.row_too_long(self.number));
        }
        match self.marks.merged_rows(self.number, column) {
            Some(rows) if *rows.start() == self.number => drop(self.merged.insert(column, (*rows.end(), cell))),
            // A value that a merged cell covers is not shown.
            Some(_) => {}
            None => {
                self.fill_to(column)?;
                self.push(cell)?;
            }
        }
        Ok(())
    }

    /// The columns before this one are blank, unless they are merged.
    fn fill_to(&mut self, column: usize) -> Result<()> {
        (self.cells.len()..column).try_for_each(|column| {
            self.push(self.merged.get(&column).map_or((String::new(), CellKind::Text), |(_, cell)| cell.clone()))
        })
    }

    fn push(&mut self, cell: Shown) -> Result<()> {
        self.bytes += cell.0.len();
        self.cells.push(cell);
        if self.bytes > MOST_ROW_BYTES { Err(self.source.row_too_long(self.number)) } else { Ok(()) }
    }

    /// A row that has nothing of its own is only the lower part of merged cells.
    fn end_row(&mut self) -> Result<()> {
        if std::mem::take(&mut self.own_bytes) > 0 && self.number > self.after_row {
            self.fill_to(self.merged.last_key_value().map_or(0, |(column, _)| column + 1))?;
            self.rows.push(self.number, self.cells.iter().map(|(text, kind)| Cell { text, kind: *kind }), None);
        }
        self.cells.clear();
        self.bytes = 0;
        Ok(())
    }
}

fn shown(value: Data, format: &NumberFormat) -> Shown {
    let text = match value {
        Data::Int(whole) => return number(whole as f64, format),
        Data::Float(stored) => return number(stored, format),
        Data::DateTime(moment) => return date_or_time(&moment),
        Data::DateTimeIso(moment) => match moment.trim_end_matches("T00:00:00") {
            day if !day.contains('T') => return (day.to_owned(), CellKind::Date),
            _ => moment.replace('T', " "),
        },
        Data::DurationIso(time) => time.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":"),
        Data::String(text) => text,
        Data::Bool(truth) => (if truth { "SAND" } else { "FALSK" }).to_owned(),
        Data::Error(error) => error.to_string(),
        Data::Empty => String::new(),
    };
    (text, CellKind::Text)
}

fn number(stored: f64, format: &NumberFormat) -> Shown {
    let plain = digits(stored);
    match format {
        NumberFormat::Percent => (format!("{}%", digits(stored * 100.0)), CellKind::Number),
        NumberFormat::Padded(pattern) => match padded(&plain, pattern) {
            Some(shown) if shown != plain => (shown, CellKind::Text),
            _ => (plain, CellKind::Number),
        },
        _ => (plain, CellKind::Number),
    }
}

/// A time is text, so that 25.30, which a Danish spreadsheet takes for one, is never read as 1.0625.
fn date_or_time(moment: &ExcelDateTime) -> Shown {
    if moment.is_duration() || (moment.as_f64() > 0.0 && moment.as_f64() < 1.0) {
        let seconds = (moment.as_f64() * 86_400.0).round() as i64;
        return (format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60), CellKind::Text);
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => (format!("{year:04}-{month:02}-{day:02}"), CellKind::Date),
        (year, month, day, hour, minute, second, _) => {
            (format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}"), CellKind::Text)
        }
    }
}

/// The file stores binary floats; the 15 digits that Excel shows are the number that was meant.
fn digits(stored: f64) -> String {
    let shortest = stored.to_string();
    if shortest.len() <= 15 || stored.fract() == 0.0 {
        return shortest;
    }
    format!("{stored:.14e}").parse::<f64>().map_or(shortest, |shown| shown.to_string())
}
