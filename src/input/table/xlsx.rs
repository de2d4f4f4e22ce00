//! Reads a worksheet of an xlsx file, one cell at a time.

use std::fs::File;
use std::io::{self, BufReader, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Style, Xlsx};

use super::{CellKind, Format, MOST_COLUMNS, MOST_ROW_BYTES, Rows, Source, Visit};
use crate::crash::blaming;
use crate::error::{Error, Result};
use crate::text::{did_you_mean, fold, list, quoted};

/// A full worksheet of a million rows and twenty columns unpacks to less.
const MOST_UNPACKED_BYTES: u64 = 1 << 30;

fn damaged(source: &Source) -> Error {
    source
        .fault("filen er beskadiget eller ikke en xlsx-fil.")
        .hint("Åbn den i regnearket, og gem den som .xlsx eller CSV.")
}

fn open(source: &Source) -> Result<Xlsx<BufReader<File>>> {
    let file = BufReader::new(source.open()?);
    blaming(damaged(source), || Xlsx::new(file)).map_err(|_| damaged(source))
}

/// The worksheets that could hold the table: the named one, or else all that are visible.
pub(super) fn sheets(source: &Source, wanted: Option<&str>) -> Result<Vec<Format>> {
    check_unpacked_size(source)?;
    let workbook = open(source)?;
    let worksheets = || workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let Some(wanted) = wanted else {
        let visible =
            || worksheets().filter(|sheet| sheet.visible == SheetVisible::Visible).map(|sheet| sheet.name.clone());
        let format =
            |sheet: String| Format::Xlsx { other_sheets: visible().filter(|other| *other != sheet).collect(), sheet };
        return Ok(visible().map(format).collect());
    };
    let names = || worksheets().map(|sheet| &sheet.name);
    match names().find(|name| fold(name) == fold(wanted)) {
        Some(name) => Ok(vec![Format::Xlsx { sheet: name.clone(), other_sheets: Vec::new() }]),
        None => Err(Error::input(format!("--ark: filen har intet ark, der hedder {}.", quoted(wanted)))
            .hints(did_you_mean(wanted, names()))
            .hint(format!("Arkene er {}.", list(names(), "og")))),
    }
}

/// The stated sizes are checked first, which is instant, and then that they are true.
fn check_unpacked_size(source: &Source) -> Result<()> {
    let mut archive = zip::ZipArchive::new(BufReader::new(source.open()?)).map_err(|_| damaged(source))?;
    let mut total: u64 = 0;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(|_| damaged(source))?.size());
    }
    if total > MOST_UNPACKED_BYTES {
        return Err(source
            .fault("udpakket fylder filen over grænsen på 1 GiB.")
            .hint("Gem den som CSV, der ikke har nogen grænse."));
    }
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|_| damaged(source))?;
        let stated = entry.size();
        if io::copy(&mut entry.take(stated + 1), &mut io::sink()).map_err(|_| damaged(source))? > stated {
            return Err(damaged(source));
        }
    }
    Ok(())
}

pub(super) fn scan(source: &Source, sheet: &str, after_row: u64, visit: Visit<'_>) -> Result<()> {
    blaming(damaged(source), || scan_cells(source, sheet, after_row, visit))
}

fn scan_cells(source: &Source, sheet: &str, after_row: u64, visit: Visit<'_>) -> Result<()> {
    let mut workbook = open(source)?;
    if after_row > 0 {
        check_calculated(source, &mut workbook, sheet)?;
    }
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(|_| damaged(source))?;
    let row_count = u64::from(cells.dimensions().end.0) + 1;
    let paddings: Vec<usize> = cells.styles().iter().map(zero_padding).collect();
    let mut rows = Rows::default();
    let (mut number, mut text, mut ends) = (0, String::new(), Vec::new());
    loop {
        let (cell, style) = cells.next_cell_with_style_id().map_err(|_| damaged(source))?.unzip();
        let next_number = cell.as_ref().map(|cell| u64::from(cell.get_position().0) + 1);
        if next_number != Some(number) {
            if number > after_row && !text.trim().is_empty() {
                rows.push(number, &text, ends.iter().copied(), false);
            }
            text.clear();
            ends.clear();
            rows.progress = number * 1000 / row_count;
            if rows.is_full() && visit(rows.take())?.is_break() {
                return Ok(());
            }
        }
        let Some((cell, next_number)) = cell.zip(next_number) else { return visit(rows).map(drop) };
        number = next_number;
        let column = cell.get_position().1 as usize;
        if *cell.get_value() == DataRef::Empty {
            continue;
        }
        if column < ends.len() {
            return Err(damaged(source));
        }
        let padding = style.and_then(|style| paddings.get(style)).copied().unwrap_or(0);
        while ends.len() <= column.min(MOST_COLUMNS) {
            let kind = if ends.len() == column { append(cell.get_value(), padding, &mut text) } else { CellKind::Text };
            ends.push((text.len(), kind));
            text.push(' ');
        }
        if text.len() > MOST_ROW_BYTES || ends.len() > MOST_COLUMNS {
            return Err(source.row_too_long(number));
        }
    }
}

/// The width of a format such as `0000`, which shows a customer number 42 as 0042.
fn zero_padding(style: &Style) -> usize {
    let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
    if code.len() <= 20 && code.bytes().all(|byte| byte == b'0') { code.len() } else { 0 }
}

/// A program that writes formulas without calculating them leaves all of them without a value, so
/// the first one tells.
fn check_calculated(source: &Source, workbook: &mut Xlsx<BufReader<File>>, sheet: &str) -> Result<()> {
    const CELLS_SEARCHED: usize = 2000;
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(|_| damaged(source))?;
    let first = std::iter::from_fn(|| cells.next_cell_with_formula().ok().flatten())
        .take(CELLS_SEARCHED)
        .find(|cell| cell.formula.is_some());
    match first {
        Some(cell) if cell.value == DataRef::Empty => Err(source
            .fault(&format!("formlen i række {} er aldrig blevet regnet ud.", cell.pos.0 + 1))
            .hint("Åbn filen i regnearket, og gem den igen.")),
        _ => Ok(()),
    }
}

fn append(value: &DataRef<'_>, padding: usize, text: &mut String) -> CellKind {
    let (written, kind) = match value {
        DataRef::Empty => (String::new(), CellKind::Text),
        DataRef::SharedString(string) => ((*string).to_owned(), CellKind::Text),
        DataRef::String(string) | DataRef::DateTimeIso(string) | DataRef::DurationIso(string) => {
            (string.clone(), CellKind::Text)
        }
        DataRef::Int(whole) => (whole.to_string(), CellKind::Number),
        DataRef::Float(stored) => (as_shown(*stored), CellKind::Number),
        DataRef::Bool(truth) => ((if *truth { "SAND" } else { "FALSK" }).to_owned(), CellKind::Text),
        DataRef::Error(error) => (error.to_string(), CellKind::Text),
        DataRef::DateTime(moment) if moment.is_duration() => (as_shown(moment.as_f64()), CellKind::Number),
        DataRef::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => (format!("{year:04}-{month:02}-{day:02}"), CellKind::Date),
            (year, month, day, hour, minute, second, _) => {
                (format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}"), CellKind::Text)
            }
        },
    };
    if kind == CellKind::Number && written.len() < padding && written.bytes().all(|byte| byte.is_ascii_digit()) {
        text.push_str(&format!("{written:0>padding$}"));
        return CellKind::Text;
    }
    text.push_str(&written);
    kind
}

/// The file stores binary floats; the 15 digits that Excel shows are the number that was meant.
fn as_shown(stored: f64) -> String {
    let shortest = stored.to_string();
    if shortest.len() <= 15 || stored.fract() == 0.0 {
        return shortest;
    }
    format!("{stored:.14e}").parse::<f64>().map_or(shortest, |shown| shown.to_string())
}
