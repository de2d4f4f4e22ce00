//! Puts a worksheet's cells together as rows of text, as the spreadsheet shows them.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use calamine::{Data, ExcelDateTime, Style};

use super::marks::{Marks, UNCALCULATED};
use crate::input::table::rows::{CellKind, MOST_COLUMNS, MOST_ROW_BYTES, Rows, Visit};
use crate::input::table::source::Source;
use crate::message::error::Result;

/// The number formats that change what a cell says.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum NumberFormat {
    #[default]
    Plain,
    /// `0000` shows a customer number 42 as 0042.
    Padded(usize),
    Percent,
}

impl NumberFormat {
    pub fn of(style: &Style) -> Self {
        let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
        let is_percent = |unquoted: &str| unquoted.replace("\\%", "").replace("_%", "").contains('%');
        match code.len() {
            1..=20 if code.bytes().all(|byte| byte == b'0') => Self::Padded(code.len()),
            _ if code.split('"').step_by(2).any(is_percent) => Self::Percent,
            _ => Self::Plain,
        }
    }
}

/// The row and column, both from 0, the value and its format.
pub type StoredCell = ((u32, u32), Data, NumberFormat);
type Shown = (String, CellKind);

pub struct RowBuilder<'b> {
    source: &'b Source,
    marks: &'b Marks,
    after_row: u64,
    number: u64,
    cells: Vec<(usize, Shown)>,
    bytes: usize,
    /// By column: the last row that a merged cell reaches, and what it shows.
    merged: BTreeMap<usize, (u64, Shown)>,
    rows: Rows,
}

impl<'b> RowBuilder<'b> {
    pub fn new(source: &'b Source, marks: &'b Marks, after_row: u64) -> Self {
        let (cells, merged, rows) = Default::default();
        Self { source, marks, after_row, number: 0, cells, bytes: 0, merged, rows }
    }

    pub fn run(
        mut self,
        cells: impl Iterator<Item = Result<StoredCell>>,
        last_row: u32,
        visit: Visit<'_>,
    ) -> Result<()> {
        for cell in cells {
            let ((row, column), value, format) = cell?;
            let number = u64::from(row) + 1;
            if number != self.number {
                self.end_row()?;
                self.rows.progress = self.number * 1000 / (u64::from(last_row) + 1);
                self.number = number;
                if self.rows.is_full() && visit(self.rows.take())? == ControlFlow::Break(()) {
                    return Ok(());
                }
            }
            self.add(column as usize, value, format)?;
        }
        self.end_row()?;
        visit(self.rows).map(drop)
    }

    fn add(&mut self, column: usize, value: Data, format: NumberFormat) -> Result<()> {
        let is_among = |cells: &[(u64, usize)]| cells.binary_search(&(self.number, column)).is_ok();
        let shown = match value {
            _ if is_among(&self.marks.uncalculated) => (UNCALCULATED.to_owned(), CellKind::Text),
            Data::Empty => return Ok(()),
            _ if is_among(&self.marks.percentages) => shown(value, NumberFormat::Percent),
            _ => shown(value, format),
        };
        if self.cells.last().is_some_and(|(previous, _)| column <= *previous) {
            return Err(self.source.damaged());
        }
        self.bytes += shown.0.len();
        if self.bytes > MOST_ROW_BYTES || column >= MOST_COLUMNS {
            return Err(self.source.row_too_long(self.number));
        }
        match self.marks.merged_rows(self.number, column) {
            Some(rows) if *rows.start() == self.number => drop(self.merged.insert(column, (*rows.end(), shown))),
            // A value that a merged cell covers is not shown.
            Some(_) => {}
            None => self.cells.push((column, shown)),
        }
        Ok(())
    }

    /// A row that has nothing of its own is only the lower part of merged cells.
    fn end_row(&mut self) -> Result<()> {
        self.merged.retain(|_, (last_row, _)| *last_row >= self.number);
        if std::mem::take(&mut self.bytes) > 0 && self.number > self.after_row {
            self.cells.extend(self.merged.iter().map(|(column, (_, shown))| (*column, shown.clone())));
            self.cells.sort_by_key(|(column, _)| *column);
            let (mut text, mut ends) = (String::new(), Vec::new());
            for (column, (shown, kind)) in &self.cells {
                while ends.len() < *column {
                    ends.push((text.len(), CellKind::Text));
                    text.push(' ');
                }
                text.push_str(shown);
                ends.push((text.len(), *kind));
                text.push(' ');
            }
            if text.len() > MOST_ROW_BYTES {
                return Err(self.source.row_too_long(self.number));
            }
            if !text.trim().is_empty() {
                self.rows.push(self.number, &text, ends.into_iter(), false);
            }
        }
        self.cells.clear();
        Ok(())
    }
}

fn shown(value: Data, format: NumberFormat) -> Shown {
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

fn number(stored: f64, format: NumberFormat) -> Shown {
    match (format, digits(stored)) {
        (NumberFormat::Percent, _) => (format!("{}%", digits(stored * 100.0)), CellKind::Number),
        (NumberFormat::Padded(width), digits) if digits.len() < width && !digits.contains(['.', '-']) => {
            (format!("{digits:0>width$}"), CellKind::Text)
        }
        (_, digits) => (digits, CellKind::Number),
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
