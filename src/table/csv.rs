//! Reads delimited text in any of the usual dialects.

use std::io::{BufRead, BufReader, Read};

use csv_core::{ReadRecordResult, ReaderBuilder};

use super::rows::{Cell, CellKind, MOST_COLUMNS, MOST_ROW_BYTES, Rows, Visit};
use super::source::Source;
use crate::encoding::{Charset, TextEncoding};
use crate::message::error::Result;

const DELIMITERS: [u8; 4] = *b";,\t|";
const QUOTE_HINT: &str = "Se efter et anførselstegn (\"), der ikke bliver lukket, i eller lige efter den række.";

#[derive(Clone, Debug)]
pub struct Dialect {
    pub encoding: TextEncoding,
    pub delimiter: u8,
    pub line_ending: &'static str,
    /// It begins with Excel's `sep=;`.
    pub has_sep_line: bool,
}

impl Dialect {
    /// What Danish Excel opens right with a double click.
    pub fn danish_excel() -> Self {
        let encoding = TextEncoding { charset: Charset::Standard(encoding_rs::UTF_8), has_bom: true };
        Self { encoding, delimiter: b';', line_ending: "\r\n", has_sep_line: false }
    }
}

/// The dialects that the file could be in; the header decides between them.
pub(super) fn dialects(source: &Source) -> Result<Vec<Dialect>> {
    let encoding = TextEncoding::detect(source.open()?, &source.name)?;
    let mut start = Vec::new();
    encoding.decode(source.open()?).take(1 << 16).read_to_end(&mut start).map_err(|error| source.unreadable(&error))?;
    let mut is_quoted = false;
    let first_break = start.iter().position(|&byte| {
        is_quoted ^= byte == b'"';
        !is_quoted && matches!(byte, b'\r' | b'\n')
    });
    let line_ending = match first_break.map(|position| &start[position..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    };
    let dialect = |delimiter, has_sep_line| Dialect { encoding, delimiter, line_ending, has_sep_line };
    Ok(match start.strip_prefix(b"\"").unwrap_or(&start) {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, ..] if DELIMITERS.contains(delimiter) => {
            vec![dialect(*delimiter, true)]
        }
        _ => DELIMITERS
            .iter()
            .filter(|&delimiter| *delimiter == b';' || start.contains(delimiter))
            .map(|&delimiter| dialect(delimiter, false))
            .collect(),
    })
}

pub(super) fn scan(source: &Source, dialect: &Dialect, after_row: u64, visit: Visit<'_>) -> Result<()> {
    let file = source.open()?;
    let bytes_per_character = if dialect.encoding.is_utf16() { 2 } else { 1 };
    let size = (source.size()? / bytes_per_character).max(1);
    // The added line break ends a last row that lacks one, but not an unclosed quotation.
    let mut input = BufReader::with_capacity(1 << 16, dialect.encoding.decode(file).chain(&b"\n"[..]));
    let mut scanner = Scanner::new(source, dialect, after_row);
    let mut consumed = 0;
    loop {
        let buffer = input.fill_buf().map_err(|error| source.unreadable(&error))?;
        if buffer.is_empty() {
            break;
        }
        let length = scanner.feed(buffer)?;
        input.consume(length);
        consumed += length as u64;
        if scanner.rows.is_full() {
            scanner.rows.progress = consumed * 1000 / size;
            if visit(std::mem::take(&mut scanner.rows))?.is_break() {
                return Ok(());
            }
        }
    }
    if scanner.partial.is_some() {
        return Err(source.fault(&format!("række {} slutter aldrig.", scanner.number)).hint(QUOTE_HINT));
    }
    visit(scanner.rows).map(drop)
}

/// Numbers the rows that csv-core parses.
struct Scanner<'s> {
    source: &'s Source,
    delimiter: u8,
    parser: csv_core::Reader,
    /// The parser's output, and how much of each it has filled for an unfinished row.
    text: Vec<u8>,
    ends: Vec<usize>,
    partial: Option<(usize, usize)>,
    number: u64,
    after_row: u64,
    previous_byte: u8,
    rows: Rows,
}

impl<'s> Scanner<'s> {
    fn new(source: &'s Source, dialect: &Dialect, after_row: u64) -> Self {
        Self {
            source,
            delimiter: dialect.delimiter,
            parser: ReaderBuilder::new().delimiter(dialect.delimiter).build(),
            text: vec![0; MOST_ROW_BYTES],
            ends: vec![0; MOST_COLUMNS],
            partial: None,
            // Excel does not count the sep= line as a row.
            number: if dialect.has_sep_line { 0 } else { 1 },
            after_row,
            previous_byte: 0,
            rows: Rows::default(),
        }
    }

    /// Takes rows until the chunk is full, and returns how many bytes it used.
    fn feed(&mut self, buffer: &[u8]) -> Result<usize> {
        let mut position = 0;
        while position < buffer.len() && !self.rows.is_full() {
            let first = buffer[position];
            position += if self.partial.is_none() && matches!(first, b'\r' | b'\n') {
                // The parser would skip empty lines without counting them.
                self.number += u64::from(!(self.previous_byte == b'\r' && first == b'\n'));
                1
            } else if let Some(length) = self.take_plain(&buffer[position..]) {
                length
            } else {
                self.parse(&buffer[position..])?
            };
            self.previous_byte = buffer[position.saturating_sub(1)];
        }
        Ok(position)
    }

    fn take_plain(&mut self, input: &[u8]) -> Option<usize> {
        if self.partial.is_some() || self.number <= self.after_row {
            return None;
        }
        self.rows.push_plain(self.number, input, self.delimiter).inspect(|_| self.number += 1)
    }

    fn parse(&mut self, input: &[u8]) -> Result<usize> {
        let (length, cells) = self.partial.take().unwrap_or_default();
        let (outcome, read, written, ended) =
            self.parser.read_record(input, &mut self.text[length..], &mut self.ends[cells..]);
        match outcome {
            ReadRecordResult::InputEmpty | ReadRecordResult::End => {
                self.partial = Some((length + written, cells + ended))
            }
            ReadRecordResult::OutputFull | ReadRecordResult::OutputEndsFull => {
                return Err(self.source.row_too_long(self.number).hint(QUOTE_HINT));
            }
            ReadRecordResult::Record => self.push_parsed(cells + ended),
        }
        Ok(read)
    }

    fn push_parsed(&mut self, cells: usize) {
        if self.number > self.after_row {
            let ends = &self.ends[..cells];
            // The file's encoding is checked beforehand, so nothing is lost unless it has changed since.
            let row = String::from_utf8_lossy(&self.text[..ends.last().copied().unwrap_or(0)]);
            let texts =
                [0].iter().chain(ends).zip(ends).map(|(&start, &end)| row.get(start..end).unwrap_or("\u{fffd}"));
            self.rows.push(self.number, texts.map(|text| Cell { text, kind: CellKind::Text }), Some(self.delimiter));
        }
        self.number += 1;
    }
}
