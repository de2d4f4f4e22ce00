//! A CSV file or a worksheet as rows under a header, read in chunks so that any size fits in memory.

mod csv;
mod header;
pub mod heading;
mod rows;
mod source;
pub mod sum_label;
mod workbook;

use std::io::Read;
use std::ops::ControlFlow;

pub use csv::Dialect;
pub use header::Header;
use header::MOST_TITLE_ROWS;
use rows::Visit;
pub use rows::{Cell, CellKind, Row, Rows};
pub use source::Source;
pub use workbook::{UNCALCULATED, Worksheet};

use crate::input::date::is_month_first;
use crate::input::number::{DecimalMark, Evidence, Notation};
use crate::message::error::{Error, Result};
use crate::message::text::{list, quoted};
use heading::Content;

/// The rows that are searched for both decimal marks. Further rows are read only until one shows.
const SURVEY_ROWS: u64 = 4_000;
/// How a page begins that an old system exported under the name .xls.
const MARKUP: [&str; 5] = ["<?xml", "<html", "<!doctype", "<table", "<meta"];

pub enum Format {
    Csv(Dialect),
    Sheet(Box<Worksheet>),
}

pub struct Table {
    source: Source,
    pub format: Format,
    pub header: Header,
}

impl Table {
    /// The header is the first row with most cells that `is_heading` accepts.
    pub fn open(mut source: Source, sheet: Option<&str>, is_heading: &dyn Fn(&str) -> bool) -> Result<Self> {
        let candidates = formats(&mut source, sheet)?;
        let mut best: Option<(Format, Header)> = None;
        let mut first_error = None;
        for format in candidates {
            match find_header(&source, &format, is_heading) {
                Ok(header) if best.as_ref().is_none_or(|(_, best)| header.rank() > best.rank()) => {
                    best = Some((format, header))
                }
                Ok(_) => {}
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        match (best, first_error) {
            (Some((format, header)), error) if header.score > 1 || error.is_none() => {
                Ok(Self { source, format, header })
            }
            (_, error) => Err(error.unwrap_or_else(|| source.fault("filen har ingen ark."))),
        }
    }

    /// The visible worksheets; none for a CSV file.
    pub fn sheet_names(mut source: Source) -> Result<Vec<String>> {
        let name = |format| if let Format::Sheet(sheet) = format { Some(sheet.name) } else { None };
        Ok(formats(&mut source, None)?.into_iter().filter_map(name).collect())
    }

    pub fn name(&self) -> String {
        self.source.name.display().to_string()
    }

    /// Hands over the non-empty rows below the header, a chunk at a time.
    pub fn scan(&self, mut visit: impl FnMut(Rows) -> Result<ControlFlow<()>>) -> Result<()> {
        scan(&self.source, &self.format, self.header.row_number, &mut visit)
    }

    /// The first chunk of rows, which shows what the columns hold.
    pub fn sample(&self) -> Result<Rows> {
        let mut sample = Rows::default();
        self.scan(|rows| {
            sample = rows;
            Ok(ControlFlow::Break(()))
        })?;
        Ok(sample)
    }

    /// Decides once how the file writes numbers, and the mark to write results with.
    pub fn survey(
        &self,
        columns: &[(usize, Content<'_>)],
        chosen: Option<DecimalMark>,
    ) -> Result<(Notation, DecimalMark)> {
        let mut evidence = Evidence::default();
        let mut seen = 0;
        self.scan(|rows| {
            for row in rows.iter().filter(|row| row.len() <= self.header.cells.len()) {
                for &(column, content) in columns {
                    match (content, row.cell(column)) {
                        (Content::Number(unit), Cell { text, kind: CellKind::Text }) => evidence.observe(text, unit),
                        (Content::Date, cell) if is_month_first(cell.text) => {
                            return Err(self.month_first(row.number, cell.text));
                        }
                        _ => {}
                    }
                }
            }
            seen += rows.len() as u64;
            let is_settled = seen >= SURVEY_ROWS && (chosen.is_some() || evidence.has_proof());
            let has_more = |last: Row<'_>| columns.iter().any(|(column, _)| self.may_have_text_below(last, *column));
            Ok(if is_settled || !rows.last().is_none_or(has_more) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        })?;
        let by_dialect = match &self.format {
            Format::Csv(dialect) if dialect.delimiter != b';' => evidence.likely_mark().unwrap_or(DecimalMark::Point),
            Format::Csv(_) => evidence.likely_mark().unwrap_or(DecimalMark::Comma),
            Format::Sheet(_) => DecimalMark::Comma,
        };
        Ok((chosen.map_or(evidence.notation(), Notation::Marked), chosen.unwrap_or(by_dialect)))
    }

    fn may_have_text_below(&self, row: Row<'_>, column: usize) -> bool {
        match &self.format {
            Format::Csv(_) => true,
            Format::Sheet(sheet) => sheet.marks.may_have_text_below(row.number, column),
        }
    }

    /// One such date makes every other date in the file doubtful.
    fn month_first(&self, row: u64, text: &str) -> Error {
        Error::input(format!("{}, række {row}: datoen {} har måneden først.", self.name(), quoted(text)))
            .hint("Gem filens datoer som dag-måned-år eller år-måned-dag.")
    }
}

fn scan(source: &Source, format: &Format, after_row: u64, visit: Visit<'_>) -> Result<()> {
    match format {
        Format::Csv(dialect) => csv::scan(source, dialect, after_row, visit),
        Format::Sheet(sheet) => sheet.scan(source, after_row, visit),
    }
}

/// The ways in which the file could be read. Its first bytes tell its kind, whatever it is called.
fn formats(source: &mut Source, sheet: Option<&str>) -> Result<Vec<Format>> {
    let mut start = Vec::new();
    source.open()?.take(64).read_to_end(&mut start).map_err(|error| source.unreadable(&error))?;
    let is_zip = start.starts_with(b"PK\x03\x04");
    if is_zip || start.starts_with(b"\xd0\xcf\x11\xe0") {
        return Ok(workbook::sheets(source, is_zip, sheet)?.into_iter().map(Box::new).map(Format::Sheet).collect());
    }
    match String::from_utf8_lossy(&start).to_lowercase().trim_start_matches(['\u{feff}', ' ', '\r', '\n']) {
        _ if start.is_empty() => Err(source.fault("filen er tom.")),
        text if MARKUP.iter().any(|tag| text.starts_with(tag)) => Err(source
            .fault("filen er HTML eller XML og ikke et regneark.")
            .hint("Åbn den i regnearket, og gem den som .xlsx eller CSV.")),
        _ => Ok(csv::dialects(source)?.into_iter().map(Format::Csv).collect()),
    }
}

fn find_header(source: &Source, format: &Format, is_heading: &dyn Fn(&str) -> bool) -> Result<Header> {
    let mut first_rows = Vec::new();
    scan(source, format, 0, &mut |rows| {
        // One more, for the units under a header in the last possible row.
        let wanted = rows.iter().take(MOST_TITLE_ROWS + 1 - first_rows.len());
        first_rows.extend(wanted.map(|row| (row.number, row.cells().map(|cell| cell.text.to_owned()).collect())));
        Ok(if first_rows.len() > MOST_TITLE_ROWS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    Ok(Header::among(&first_rows, is_heading))
}

/// The headings in quotation marks, for a message.
pub fn quoted_list<'h>(headings: impl IntoIterator<Item = &'h String>) -> String {
    list(headings.into_iter().take(30).map(|heading| quoted(heading)), "og")
}
