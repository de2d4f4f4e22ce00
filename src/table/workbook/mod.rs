//! The worksheets of xlsx, xlsb, xls and ods files. The first two are read a cell at a time.

mod cells;
mod formats;
mod marks;
mod ods;
mod package;
mod streamed;
mod xls;
mod xlsx;
mod xml;

use std::collections::HashMap;
use std::io::BufReader;
use std::sync::Arc;

use calamine::{Data, Dimensions, Ods, Range, Reader, SheetType, SheetVisible, Sheets};
use calamine::{Xls, XlsError, XlsOptions, Xlsb, Xlsx};
use cells::RowBuilder;
use formats::NumberFormat;
pub use marks::{Marks, UNCALCULATED};
use package::Package;
use streamed::{Book, Streamed};

use super::rows::{Visit, composed};
use super::source::Source;
use crate::files::crash::blaming;
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, fold, list, quoted};

/// An xls file is held in memory, with every cell up to its last row and column.
const MOST_XLS_CELLS: usize = 10_000_000;

pub struct Worksheet {
    pub name: String,
    /// The visible ones that were not chosen.
    pub other_sheets: Vec<String>,
    pub marks: Marks,
    cells: Cells,
}

enum Cells {
    Streamed(Arc<Streamed>),
    Held(Range<Data>),
}

/// The worksheets that could hold the table: the named one, or else all that are visible.
pub fn sheets(source: &mut Source, is_zip: bool, wanted: Option<&str>) -> Result<Vec<Worksheet>> {
    blaming(source.damaged(), || {
        let (mut book, mut marks) = if is_zip { open_zip(source)? } else { open_xls(source)? };
        let names = chosen_names(&book, wanted)?;
        let streamed = Arc::new(Streamed::like(&book));
        let worksheet = |name: &String| {
            let mut marks = marks.remove(name).unwrap_or_default();
            for Dimensions { start, end } in merges(&mut book, name).ok_or_else(|| source.damaged())? {
                marks.merge(start.1 as usize, u64::from(start.0) + 1, u64::from(end.0) + 1);
            }
            let cells = match &mut book {
                Sheets::Xlsx(_) | Sheets::Xlsb(_) => Cells::Streamed(Arc::clone(&streamed)),
                held => Cells::Held(held.worksheet_range(name).map_err(|_| source.damaged())?),
            };
            let other_sheets = names.iter().filter(|other| *other != name).take(30).cloned().collect();
            Ok(Worksheet { name: name.clone(), other_sheets, marks: marks.sorted(), cells })
        };
        let worksheets = names.iter().map(worksheet).collect();
        streamed.keep(book);
        worksheets
    })?
}

fn open_zip(source: &mut Source) -> Result<(Book, HashMap<String, Marks>)> {
    package::mend_time_stamps(source)?;
    let (mut package, file) = (Package::open(source)?, BufReader::new(source.open()?));
    // The marks come first, since finding them also checks the limits.
    let (marks, book) = match (package.find("workbook.bin"), package.find("workbook.xml"), package.find("content.xml"))
    {
        (Some(_), ..) => (HashMap::new(), Xlsb::new(file).ok().map(Sheets::Xlsb)),
        (None, None, Some(content)) => (ods::marks(&mut package, content)?, Ods::new(file).ok().map(Sheets::Ods)),
        _ => (xlsx::marks(&mut package)?, Xlsx::new(file).ok().map(Sheets::Xlsx)),
    };
    Ok((book.ok_or_else(|| source.damaged())?, marks))
}

fn open_xls(source: &Source) -> Result<(Book, HashMap<String, Marks>)> {
    let mut options = XlsOptions::default();
    options.max_cells = MOST_XLS_CELLS;
    let book = Xls::new_with_options(BufReader::new(source.open()?), options).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => source.too_large("arkene er over grænsen på 10 millioner celler."),
        _ => source.damaged(),
    })?;
    let marks = xls::marks(source.open()?).map_err(|_| source.damaged())?;
    let marks = book.sheet_names().into_iter().zip(marks).collect();
    Ok((Sheets::Xls(book), marks))
}

/// Those that are not already among the marks.
fn merges(book: &mut Book, name: &str) -> Option<Vec<Dimensions>> {
    match book {
        Sheets::Xls(book) => book.merge_cells_by_sheet_name(name).ok(),
        Sheets::Xlsb(book) => book.merge_cells_by_sheet_name(name).ok(),
        _ => Some(Vec::new()),
    }
}

fn chosen_names(book: &Book, wanted: Option<&str>) -> Result<Vec<String>> {
    let worksheets = || book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let Some(wanted) = wanted else {
        let visible = worksheets().filter(|sheet| sheet.visible == SheetVisible::Visible);
        return Ok(visible.map(|sheet| sheet.name.clone()).collect());
    };
    let names = || worksheets().map(|sheet| &sheet.name);
    names().find(|name| fold(&composed(name)) == fold(&composed(wanted))).map(|name| vec![name.clone()]).ok_or_else(
        || {
            Error::input(format!("⟦ark⟧: filen har intet ark, der hedder {}.", quoted(wanted)))
                .hints(did_you_mean(wanted, names()))
                .hint(format!("Arkene er {}.", list(names(), "og")))
        },
    )
}

impl Worksheet {
    pub(super) fn scan(&self, source: &Source, after_row: u64, visit: Visit<'_>) -> Result<()> {
        blaming(source.damaged(), || match &self.cells {
            Cells::Streamed(book) => book.scan(source, &self.name, &self.marks, after_row, visit),
            Cells::Held(range) => {
                let (top, left) = range.start().unwrap_or_default();
                let cells = range.used_cells().map(|(row, column, value)| {
                    Ok(((top + row as u32, left + column as u32), value.clone(), NumberFormat::Plain))
                });
                let last_row = u64::from(range.end().unwrap_or_default().0) + 1;
                RowBuilder::new(source, &self.marks, after_row, last_row, visit).run(cells)
            }
        })?
    }
}
