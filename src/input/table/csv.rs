//! Reads delimited text in any of the usual dialects.

use std::io::{BufRead, BufReader, Read};

use csv_core::{ReadRecordResult, ReaderBuilder};

use super::{CellKind, MOST_COLUMNS, MOST_ROW_BYTES, Rows, Source, Visit};
use crate::encoding::TextEncoding;
use crate::error::Result;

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
        let encoding = TextEncoding { charset: encoding_rs::UTF_8, has_bom: true };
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
    let bytes_per_character = if dialect.encoding.charset.is_ascii_compatible() { 1 } else { 2 };
    let size = (file.metadata().map_or(0, |metadata| metadata.len()) / bytes_per_character).max(1);
    // The added line break ends a last row that lacks one, but not an unclosed quotation.
    let mut input = BufReader::with_capacity(1 << 16, dialect.encoding.decode(file).chain(&b"\n"[..]));
    let mut parser = ReaderBuilder::new().delimiter(dialect.delimiter).build();
    let (mut text, mut ends) = (vec![0; MOST_ROW_BYTES], vec![0; MOST_COLUMNS]);
    let (mut text_length, mut cell_count, mut is_in_row) = (0, 0, false);
    // Excel does not count the sep= line as a row.
    let mut number: u64 = if dialect.has_sep_line { 0 } else { 1 };
    let (mut consumed, mut previous_byte) = (0, 0);
    let mut rows = Rows::default();
    loop {
        let buffer = input.fill_buf().map_err(|error| source.unreadable(&error))?;
        let Some(&first) = buffer.first() else { break };
        // The parser would skip empty lines without counting them.
        if !is_in_row && matches!(first, b'\r' | b'\n') {
            number += u64::from(!(previous_byte == b'\r' && first == b'\n'));
            previous_byte = first;
            input.consume(1);
            continue;
        }
        let (outcome, read, written, ended) =
            parser.read_record(buffer, &mut text[text_length..], &mut ends[cell_count..]);
        previous_byte = read.checked_sub(1).map_or(previous_byte, |last| buffer[last]);
        input.consume(read);
        (consumed, text_length, cell_count, is_in_row) =
            (consumed + read as u64, text_length + written, cell_count + ended, true);
        match outcome {
            ReadRecordResult::InputEmpty | ReadRecordResult::End => continue,
            ReadRecordResult::OutputFull | ReadRecordResult::OutputEndsFull => {
                return Err(source.row_too_long(number).hint(QUOTE_HINT));
            }
            ReadRecordResult::Record => {}
        }
        let row = std::str::from_utf8(&text[..text_length])
            .map_err(|_| source.fault("filen blev ændret under læsningen."))?;
        if number > after_row && !row.trim().is_empty() {
            rows.push(number, row, ends[..cell_count].iter().map(|&end| (end, CellKind::Text)));
        }
        (number, text_length, cell_count, is_in_row) = (number + 1, 0, 0, false);
        if rows.is_full() {
            rows.progress = consumed * 1000 / size;
            if visit(std::mem::take(&mut rows))?.is_break() {
                return Ok(());
            }
        }
    }
    if is_in_row {
        return Err(source.fault(&format!("række {number} slutter aldrig.")).hint(QUOTE_HINT));
    }
    visit(rows).map(drop)
}
