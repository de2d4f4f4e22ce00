//! A chunk of rows in three flat buffers, so that a row costs no allocation.

use std::borrow::Cow;
use std::ops::ControlFlow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::input::Field;
use crate::input::number::{DecimalMark, Notation};
use crate::message::error::Result;
use crate::message::text::is_control;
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
        let is_trimmed = [self.text.bytes().next()?, self.text.bytes().next_back()?].iter().all(u8::is_ascii_graphic);
        let text = if is_trimmed { self.text } else { self.text.trim() };
        let notation = if self.kind == CellKind::Number { Notation::Marked(DecimalMark::Point) } else { notation };
        (!text.is_empty()).then_some(Field::new("", text, notation))
    }

    pub fn field(self, column: &'r Known, notation: Notation) -> Option<Field<'r>> {
        self.answer(notation).map(|answer| answer.named(&column.name))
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
    /// Adds a row, unless it is blank. Only a row of a CSV file has a delimiter, and can be plain.
    pub(super) fn push<'c>(&mut self, number: u64, cells: impl Iterator<Item = Cell<'c>>, delimiter: Option<u8>) {
        let (first_byte, first_cell) = (self.text.len(), self.cells.len());
        let separator = delimiter.map_or(' ', char::from);
        let (mut is_blank, mut is_plain) = (true, delimiter.is_some());
        for Cell { text, kind } in cells {
            let text = composed(text);
            is_blank = is_blank && text.trim().is_empty();
            is_plain = is_plain && !needs_care(&text, separator);
            self.text.push_str(&text);
            self.cells.push((self.text.len() as u32, kind));
            self.text.push(separator);
        }
        if is_blank {
            self.text.truncate(first_byte);
            self.cells.truncate(first_cell);
        } else {
            self.rows.push((number, self.cells.len() as u32, is_plain));
        }
    }

    /// Adds the line that `input` begins with and gives its length, if it is a plain row that needs no parser.
    /// Most are, and taking them through the parser would double the time of a whole list.
    pub(super) fn push_plain(&mut self, number: u64, input: &[u8], delimiter: u8) -> Option<usize> {
        let (first_byte, first_cell) = (self.text.len(), self.cells.len());
        let (mut line, mut start) = (None, 0);
        for (end, &byte) in input.iter().enumerate().filter(|(_, byte)| !IS_ORDINARY[usize::from(**byte)]) {
            // A comma or a bar is ordinary where it is not the delimiter.
            if byte != delimiter && matches!(byte, b',' | b'|') {
                continue;
            }
            if matches!(input[start], b'=' | b'@' | b'+' | b'-' | b' ') {
                break;
            }
            self.cells.push(((first_byte + end) as u32, CellKind::Text));
            start = end + 1;
            if byte != delimiter {
                line = matches!(byte, b'\r' | b'\n').then(|| std::str::from_utf8(&input[..end]).ok()).flatten();
                break;
            }
        }
        let cells = self.cells.len() - first_cell;
        let Some(line) = line.filter(|line| line.len() >= cells && cells <= MOST_COLUMNS) else {
            self.cells.truncate(first_cell);
            return None;
        };
        self.text.push_str(line);
        self.text.push(delimiter.into());
        self.rows.push((number, self.cells.len() as u32, true));
        Some(line.len() + 1)
    }

    pub(super) fn is_full(&self) -> bool {
        self.rows.len() >= CHUNK_ROWS || self.text.len() >= CHUNK_BYTES
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    fn row(&self, index: usize) -> Row<'_> {
        let (number, end, is_plain) = self.rows[index];
        let first = index.checked_sub(1).map_or(0, |previous| self.rows[previous].1 as usize);
        let start = first.checked_sub(1).map_or(0, |previous| self.cells[previous].0 + 1);
        Row { number, is_plain, text: &self.text, start, cells: &self.cells[first..end as usize] }
    }

    pub fn last(&self) -> Option<Row<'_>> {
        self.len().checked_sub(1).map(|index| self.row(index))
    }

    pub fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.len()).map(|index| self.row(index))
    }
}

/// The bytes of printable ASCII but `"` and the delimiters, and of the Latin letters, which need no composing.
const IS_ORDINARY: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = matches!(byte as u8, b' '..=b'~' | 0x80..=0xbf | 0xc3..=0xc9)
            && !matches!(byte as u8, b'"' | b';' | b',' | b'|');
        byte += 1;
    }
    table
};

/// A Mac may save Å as an A and a ring, which must match and print as the one letter.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

/// Whether it needs quoting when it is written again, or could run as a formula.
fn needs_care(cell: &str, delimiter: char) -> bool {
    cell.trim_start().starts_with(['=', '@', '+', '-'])
        || cell.contains(|character| matches!(character, '"' | ';') || character == delimiter || is_control(character))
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

    /// A plain row as a line of CSV, without its ending.
    pub fn as_written(self) -> Option<&'r str> {
        self.cells.last().filter(|_| self.is_plain).map(|(end, _)| &self.text[self.start as usize..*end as usize])
    }
}
