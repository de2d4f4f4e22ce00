//! The hidden rows and columns of an xls file, from its records as [MS-XLS] lays them out.

use std::io::{self, Read};

use super::marks::Marks;
use crate::table::source::Opened;

const END: u16 = 0x000a;
const COLUMN_INFO: u16 = 0x007d;
const SHEET: u16 = 0x0085;
const ROW: u16 = 0x0208;

/// For each sheet, in the workbook's order.
pub fn marks(file: Opened) -> io::Result<Vec<Marks>> {
    let mut container = cfb::CompoundFile::open(file)?;
    let name = if container.exists("Workbook") { "Workbook" } else { "Book" };
    let mut stream = Vec::new();
    container.open_stream(name)?.read_to_end(&mut stream)?;
    let starts = records(&stream).filter(|(kind, _)| *kind == SHEET).filter_map(|(_, data)| data.first_chunk());
    Ok(starts.map(|start| sheet(stream.get(u32::from_le_bytes(*start) as usize..).unwrap_or_default())).collect())
}

fn sheet(stream: &[u8]) -> Marks {
    let mut marks = Marks::default();
    for (kind, data) in records(stream) {
        let word = |offset| word(data, offset).unwrap_or(0);
        match kind {
            ROW if word(12) & 0x20 != 0 => marks.hide_rows(u64::from(word(0)) + 1..=u64::from(word(0)) + 1),
            COLUMN_INFO if word(8) & 1 != 0 => marks.hidden_columns.push(word(0).into()..=word(2).into()),
            _ => {}
        }
    }
    marks
}

/// Each record's kind and data, up to the end of the sheet.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (kind, length) = (word(stream, 0).filter(|&kind| kind != END)?, word(stream, 2)?);
        let (data, rest) = stream[4..].split_at_checked(length.into())?;
        stream = rest;
        Some((kind, data))
    })
}

fn word(data: &[u8], offset: usize) -> Option<u16> {
    data.get(offset..)?.first_chunk().copied().map(u16::from_le_bytes)
}
