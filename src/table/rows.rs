//! A chunk of rows in three flat buffers, so that a row costs no allocation.

use std::ops::ControlFlow;

use crate::input::number::{DecimalMark, Notation};
use crate::input::{Field, Role};
use crate::message::error::Result;
use crate::table::heading::Known;

/// The longest row.
pub const MOST_ROW_BYTES: usize = 1 << 20;
/// As many as a spreadsheet can have.
pub const MOST_COLUMNS: usize = 16_384;
const CHUNK_ROWS: usize = 2048;
const CHUNK_BYTES: usize = 1 << 18;

pub type Visit<'v> = &'v mut dyn FnMut(Rows) -> Result<ControlFlow<()>>;

/// What a spreadsheet stored. Every cell of a CSV file is text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Text,
    /// The text has a decimal point.
    Number,
    /// The text is an ISO date.
    Date,
}

#[derive(Clone, Copy, Debug)]
pub struct Cell<'r> {
    pub text: &'r str,
    pub kind: CellKind,
}

impl<'r> Cell<'r> {
    /// The cell as a value without a name, unless it is empty.
    pub fn answer(self, notation: Notation) -> Option<Field<'r>> {
        let bytes = self.text.as_bytes();
        let is_trimmed = bytes.first()?.is_ascii_graphic() && bytes.last()?.is_ascii_graphic();
        let text = if is_trimmed { self.text } else { self.text.trim() };
        let notation = if self.kind == CellKind::Number { Notation::Marked(DecimalMark::Point) } else { notation };
        (!text.is_empty()).then_some(Field { name: "", role: Role::Own, text, notation, is_for_all: false })
    }

    pub fn field(self, column: &'r Known, notation: Notation) -> Option<Field<'r>> {
        self.answer(notation).map(|answer| Field { name: &column.name, role: column.role, ..answer })
    }
}

#[derive(Default)]
pub struct Rows {
    /// Every cell's text, each followed by one separating byte.
    text: String,
    /// Where each cell's text ends.
    cells: Vec<(u32, CellKind)>,
    /// Each row's number, where its cells end, and whether it is plain.
    rows: Vec<(u64, u32, bool)>,
    /// How far through the file the chunk ends, in thousandths.
    pub progress: u64,
}

impl Rows {
    /// Adds a row. In `text` its cells end as `ends` says, with one separating byte after each.
    pub(super) fn push(
        &mut self,
        number: u64,
        text: &str,
        ends: impl Iterator<Item = (usize, CellKind)>,
        is_plain: bool,
    ) {
        let start = self.text.len();
        self.text.push_str(text);
        self.cells.extend(ends.map(|(end, kind)| ((start + end) as u32, kind)));
        self.rows.push((number, self.cells.len() as u32, is_plain));
    }

    pub(super) fn is_full(&self) -> bool {
        self.rows.len() >= CHUNK_ROWS || self.text.len() >= CHUNK_BYTES
    }

    /// Hands the rows over, and keeps room for as many again.
    pub(super) fn take(&mut self) -> Self {
        let room = |length: usize| length + length / 8;
        let fresh = Self {
            text: String::with_capacity(room(self.text.len())),
            cells: Vec::with_capacity(room(self.cells.len())),
            rows: Vec::with_capacity(self.rows.len()),
            progress: 0,
        };
        std::mem::replace(self, fresh)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn last(&self) -> Option<Row<'_>> {
        let (&(number, end, is_plain), earlier) = self.rows.split_last()?;
        let first = earlier.last().map_or(0, |(_, end, _)| *end as usize);
        let start = first.checked_sub(1).map_or(0, |previous| self.cells[previous].0 + 1);
        Some(Row { number, is_plain, text: &self.text, start, cells: &self.cells[first..end as usize] })
    }

    pub fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        let mut first_cell = 0;
        self.rows.iter().map(move |&(number, end, is_plain)| {
            let first = std::mem::replace(&mut first_cell, end as usize);
            let start = first.checked_sub(1).map_or(0, |previous| self.cells[previous].0 + 1);
            Row { number, is_plain, text: &self.text, start, cells: &self.cells[first..end as usize] }
        })
    }
}

#[derive(Clone, Copy)]
pub struct Row<'r> {
    /// As a spreadsheet would number it.
    pub number: u64,
    /// It is a CSV line with nothing that needs quoting or could run as a formula.
    pub is_plain: bool,
    text: &'r str,
    start: u32,
    cells: &'r [(u32, CellKind)],
}

impl<'r> Row<'r> {
    pub fn len(self) -> usize {
        self.cells.len()
    }

    /// Empty beyond the end of the row.
    pub fn cell(self, column: usize) -> Cell<'r> {
        let Some(&(end, kind)) = self.cells.get(column) else { return Cell { text: "", kind: CellKind::Text } };
        let start = column.checked_sub(1).map_or(self.start, |previous| self.cells[previous].0 + 1);
        Cell { text: &self.text[start as usize..end as usize], kind }
    }

    pub fn cells(self) -> impl Iterator<Item = Cell<'r>> {
        (0..self.len()).map(move |column| self.cell(column))
    }

    /// A plain row as the file has it, without its line ending.
    pub fn as_written(self) -> Option<&'r str> {
        self.cells.last().filter(|_| self.is_plain).map(|(end, _)| &self.text[self.start as usize..*end as usize])
    }
}
