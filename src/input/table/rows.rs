//! A chunk of rows in three flat buffers, so that a row costs no allocation.

use crate::input::{DecimalMark, Field, Notation};

const CHUNK_ROWS: usize = 2048;
const CHUNK_BYTES: usize = 1 << 18;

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
    /// The cell as an answer, unless it is empty.
    #[inline]
    pub fn field(self, name: &'r str, notation: Notation) -> Option<Field<'r>> {
        let text = self.text.trim();
        let notation = if self.kind == CellKind::Number { Notation::Marked(DecimalMark::Point) } else { notation };
        (!text.is_empty()).then_some(Field { name, text, notation, is_for_all: false })
    }
}

#[derive(Default)]
pub struct Rows {
    text: String,
    /// Where each cell's text ends.
    cells: Vec<(u32, CellKind)>,
    /// Each row's number, and where its cells end.
    rows: Vec<(u64, usize)>,
    /// How far through the file the chunk ends, in thousandths.
    pub progress: u64,
}

impl Rows {
    /// Adds a row whose cells stand one after the other in `text` and end as `ends` says.
    #[inline]
    pub(super) fn push(&mut self, number: u64, text: &str, ends: impl Iterator<Item = (usize, CellKind)>) {
        let start = self.text.len();
        self.text.push_str(text);
        self.cells.extend(ends.map(|(end, kind)| ((start + end) as u32, kind)));
        self.rows.push((number, self.cells.len()));
    }

    pub(super) fn is_full(&self) -> bool {
        self.rows.len() >= CHUNK_ROWS || self.text.len() + self.cells.len() >= CHUNK_BYTES
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        let mut first_cell = 0;
        self.rows.iter().map(move |&(number, end)| {
            let first = std::mem::replace(&mut first_cell, end);
            let start = first.checked_sub(1).map_or(0, |previous| self.cells[previous].0);
            Row { number, text: &self.text, start, cells: &self.cells[first..end] }
        })
    }
}

#[derive(Clone, Copy)]
pub struct Row<'r> {
    /// As a spreadsheet would number it.
    pub number: u64,
    text: &'r str,
    start: u32,
    cells: &'r [(u32, CellKind)],
}

impl<'r> Row<'r> {
    pub fn len(self) -> usize {
        self.cells.len()
    }

    /// Empty beyond the end of the row.
    #[inline]
    pub fn cell(self, column: usize) -> Cell<'r> {
        let Some(&(end, kind)) = self.cells.get(column) else { return Cell { text: "", kind: CellKind::Text } };
        let start = column.checked_sub(1).map_or(self.start, |previous| self.cells[previous].0);
        Cell { text: &self.text[start as usize..end as usize], kind }
    }

    pub fn cells(self) -> impl Iterator<Item = Cell<'r>> {
        (0..self.len()).map(move |column| self.cell(column))
    }

    /// The text of all its cells, run together.
    pub fn joined(self) -> &'r str {
        &self.text[self.start as usize..self.cells.last().map_or(self.start, |(end, _)| *end) as usize]
    }
}
