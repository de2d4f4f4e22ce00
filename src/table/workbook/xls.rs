//! The hidden rows and columns and the number formats of an xls file, from its records as [MS-XLS] lays them out.

use std::collections::HashMap;
use std::io::{self, Read};

use super::formats::NumberFormat;
use super::marks::Marks;
use crate::table::source::Opened;

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
const COLUMN_INFO: u16 = 0x007d;
const SHEET: u16 = 0x0085;
const SHORT_NUMBERS: u16 = 0x00bd;
const STYLE: u16 = 0x00e0;
const NUMBER: u16 = 0x0203;
const ROW: u16 = 0x0208;
const SHORT_NUMBER: u16 = 0x027e;
const FORMAT: u16 = 0x041e;

/// For each sheet, in the workbook's order.
pub fn marks(file: Opened) -> io::Result<Vec<Marks>> {
    let mut container = cfb::CompoundFile::open(file)?;
    let name = if container.exists("Workbook") { "Workbook" } else { "Book" };
    let mut stream = Vec::new();
    container.open_stream(name)?.read_to_end(&mut stream)?;
    let styles = styles(&stream);
    let starts = records(&stream).filter(|(kind, _)| *kind == SHEET).filter_map(|(_, data)| data.first_chunk());
    Ok(starts
        .map(|start| sheet(stream.get(u32::from_le_bytes(*start) as usize..).unwrap_or_default(), &styles))
        .collect())
}

/// Each style's format, if it pads a number or shows a percentage. calamine knows the dates.
fn styles(stream: &[u8]) -> Vec<Option<NumberFormat>> {
    let mut formats = HashMap::from([(9, NumberFormat::Percent), (10, NumberFormat::Percent)]);
    for (_, data) in records(stream).filter(|(kind, _)| *kind == FORMAT) {
        // The text is in one byte a character or in two, and only its ASCII matters.
        let bytes = data.iter().skip(5).step_by(if data.get(4) == Some(&1) { 2 } else { 1 });
        let code: String = bytes.map(|&byte| char::from(byte)).collect();
        formats.extend(word(data, 0).map(|id| (id, NumberFormat::from_code(&code))));
    }
    formats.retain(|_, format| matches!(format, NumberFormat::Padded(_) | NumberFormat::Percent));
    let styles = records(stream).filter(|(kind, _)| *kind == STYLE);
    styles.map(|(_, data)| formats.get(&word(data, 2)?).cloned()).collect()
}

fn sheet(stream: &[u8], styles: &[Option<NumberFormat>]) -> Marks {
    let mut marks = Marks::default();
    for (kind, data) in records(stream) {
        let word = |offset| word(data, offset).unwrap_or(0);
        match kind {
            ROW if word(12) & 0x20 != 0 => marks.hide_rows(u64::from(word(0)) + 1..=u64::from(word(0)) + 1),
            COLUMN_INFO if word(8) & 1 != 0 => marks.hidden_columns.push(word(0).into()..=word(2).into()),
            FORMULA | NUMBER | SHORT_NUMBER | SHORT_NUMBERS => {
                let cells = if kind == SHORT_NUMBERS { data.len().saturating_sub(6) / 6 } else { 1 };
                marks.formats.extend((0..cells).filter_map(|cell| {
                    let format = styles.get(usize::from(word(4 + 6 * cell)))?.clone()?;
                    Some(((u64::from(word(0)) + 1, usize::from(word(2)) + cell), format))
                }));
            }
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
