//! A CSV or xlsx file as rows under a header, read in chunks so that any size fits in memory.

mod csv;
mod rows;
mod xlsx;

use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

pub use csv::Dialect;
pub use rows::{Cell, CellKind, Row, Rows};
use tempfile::NamedTempFile;

use super::date::is_month_first;
use super::{DecimalMark, Evidence, Notation};
use crate::error::{Error, Result};
use crate::text::{list, quoted};

/// The longest row.
const MOST_ROW_BYTES: usize = 1 << 20;
/// As many as a spreadsheet can have.
const MOST_COLUMNS: usize = 16_384;
/// The header must be among the first rows.
const MOST_TITLE_ROWS: usize = 100;
/// No title has this many cells that are names of columns.
const CERTAIN_HEADINGS: usize = 4;
/// The rows that are searched for both decimal marks. Further rows are read only until one shows.
const SURVEY_ROWS: u64 = 4_000;

type Visit<'v> = &'v mut dyn FnMut(Rows) -> Result<ControlFlow<()>>;

pub enum Format {
    Csv(Dialect),
    Xlsx { sheet: String, other_sheets: Vec<String> },
}

pub struct Table {
    source: Source,
    pub format: Format,
    pub header: Header,
}

#[derive(Default)]
pub struct Header {
    pub cells: Vec<String>,
    pub row_number: u64,
    /// The non-empty rows above it.
    pub title_rows: usize,
    /// How many of its cells were recognised.
    score: usize,
}

/// What is in a column, as far as the survey needs to know.
#[derive(Clone, Copy)]
pub enum Content<'u> {
    Number(&'u str),
    Date,
}

/// The file can be read several times; what comes through a pipe is kept in a temporary one.
struct Source {
    /// What messages call it.
    name: PathBuf,
    path: PathBuf,
    _copy: Option<NamedTempFile>,
}

impl Source {
    fn new(path: &Path) -> Result<Self> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { PathBuf::from("Standardinput") } else { path.to_owned() };
        if !is_stdin && path.is_file() {
            return Ok(Self { name, path: path.to_owned(), _copy: None });
        }
        let copy = || -> io::Result<NamedTempFile> {
            let mut input: Box<dyn Read> = if is_stdin { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
            let mut copy = crate::output_file::scratch_file()?;
            io::copy(&mut input, &mut copy)?;
            Ok(copy)
        };
        let copy = copy().map_err(|error| Error::reading(&name, &error))?;
        Ok(Self { name, path: copy.path().to_owned(), _copy: Some(copy) })
    }

    fn open(&self) -> Result<File> {
        File::open(&self.path).map_err(|error| self.unreadable(&error))
    }

    fn unreadable(&self, error: &io::Error) -> Error {
        Error::reading(&self.name, error)
    }

    fn fault(&self, cause: &str) -> Error {
        Error::file(format!("{}: {cause}", self.name.display()))
    }

    fn row_too_long(&self, number: u64) -> Error {
        self.fault(&format!("række {number} er over grænsen på 1 MiB eller {MOST_COLUMNS} kolonner."))
    }
}

impl Table {
    /// The header is the first row with most cells that `is_heading` accepts. `-` is standard input.
    pub fn open(path: &Path, sheet: Option<&str>, is_heading: &dyn Fn(&str) -> bool) -> Result<Self> {
        let source = Source::new(path)?;
        let mut start = Vec::new();
        source.open()?.take(4).read_to_end(&mut start).map_err(|error| source.unreadable(&error))?;
        let candidates = match start.as_slice() {
            [] => return Err(source.fault("filen er tom.")),
            b"PK\x03\x04" => xlsx::sheets(&source, sheet)?,
            b"\xd0\xcf\x11\xe0" => {
                return Err(source
                    .fault("det er en gammel Excel-fil (.xls) eller en fil med adgangskode.")
                    .hint("Gem den som .xlsx uden adgangskode eller som CSV."));
            }
            _ => csv::dialects(&source)?.into_iter().map(Format::Csv).collect(),
        };
        let mut best: Option<(Format, Header)> = None;
        let mut first_error = None;
        for format in candidates {
            match find_header(&source, &format, is_heading) {
                Ok(header) if best.as_ref().is_none_or(|(_, best)| header.score > best.score) => {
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

    pub fn name(&self) -> String {
        self.source.name.display().to_string()
    }

    /// Hands over the non-empty rows below the header, a chunk at a time.
    pub fn scan(&self, mut visit: impl FnMut(Rows) -> Result<ControlFlow<()>>) -> Result<()> {
        scan(&self.source, &self.format, self.header.row_number, &mut visit)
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
            Ok(if is_settled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })?;
        let by_dialect = match &self.format {
            Format::Csv(dialect) if dialect.delimiter != b';' => evidence.likely_mark().unwrap_or(DecimalMark::Point),
            Format::Csv(_) => evidence.likely_mark().unwrap_or(DecimalMark::Comma),
            Format::Xlsx { .. } => DecimalMark::Comma,
        };
        Ok((chosen.map_or(evidence.notation(), Notation::Marked), chosen.unwrap_or(by_dialect)))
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
        Format::Xlsx { sheet, .. } => xlsx::scan(source, sheet, after_row, visit),
    }
}

fn find_header(source: &Source, format: &Format, is_heading: &dyn Fn(&str) -> bool) -> Result<Header> {
    let mut best = Header::default();
    let mut seen = 0;
    scan(source, format, 0, &mut |rows| {
        for row in rows.iter().take(MOST_TITLE_ROWS.saturating_sub(seen)) {
            let could_be_name =
                |cell: &Cell<'_>| cell.text.trim_start().starts_with(|first: char| !first.is_ascii_digit());
            let score = row.cells().filter(|cell| could_be_name(cell) && is_heading(cell.text)).count();
            if score > best.score || seen == 0 {
                let cells = row.cells().map(|cell| cell.text.to_owned()).collect();
                best = Header { cells, row_number: row.number, title_rows: seen, score };
            }
            seen += 1;
            if score >= CERTAIN_HEADINGS {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(if seen >= MOST_TITLE_ROWS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    Ok(best)
}

/// The headings in quotation marks, for a message.
pub fn quoted_list<'h>(headings: impl IntoIterator<Item = &'h String>) -> String {
    list(headings.into_iter().take(30).map(|heading| quoted(heading)), "og")
}
