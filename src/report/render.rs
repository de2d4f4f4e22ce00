//! A report in one of the formats.

use super::content::Report;
use super::document::Document;
use super::format;
use super::format::csv::CsvWriter;
use crate::input::DecimalMark;
use crate::message::error::Result;
use crate::message::voice::Voice;
use crate::table::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Terminal,
    Json,
    Csv,
    Html,
    Pdf,
}

impl Format {
    /// As `--format` and file extensions name them.
    pub const NAMED: [(&'static str, Self); 5] =
        [("tabel", Self::Terminal), ("json", Self::Json), ("csv", Self::Csv), ("html", Self::Html), ("pdf", Self::Pdf)];

    /// Whether it is meant to be sent to the customer, and so always explains itself.
    pub fn is_paper(self) -> bool {
        matches!(self, Self::Html | Self::Pdf)
    }
}

#[derive(Clone, Copy)]
pub struct Style {
    pub format: Format,
    /// Of the terminal, in characters.
    pub width: usize,
    pub decimal_mark: DecimalMark,
    /// It goes to a file, where Excel needs a byte-order mark to see that it is UTF-8.
    pub is_file: bool,
}

impl Style {
    pub fn of(format: Format) -> Self {
        Self { format, width: 80, decimal_mark: DecimalMark::Comma, is_file: false }
    }
}

pub fn render(report: &dyn Report, style: Style) -> Result<Vec<u8>> {
    Ok(match style.format {
        Format::Terminal => {
            format::terminal::render(&report.document(false).worded(Voice::Flags), style.width).into_bytes()
        }
        Format::Json => format::json::indented(&report.data()?),
        Format::Html | Format::Pdf => render_document(report.document(true), style.format)?,
        Format::Csv => {
            let mut dialect = Dialect::danish_excel();
            dialect.delimiter = if style.decimal_mark == DecimalMark::Comma { b';' } else { b',' };
            if !style.is_file {
                (dialect.encoding.has_bom, dialect.line_ending) = (false, "\n");
            }
            let mut writer = CsvWriter::new(&dialect, style.decimal_mark);
            writer.begin_file();
            report.records().iter().for_each(|record| writer.record(record));
            writer.finish()
        }
    })
}

/// For the customer: as PDF, or else as HTML.
pub fn render_document(document: Document, format: Format) -> Result<Vec<u8>> {
    let document = &document.worded(Voice::Customer);
    match format {
        Format::Pdf => format::pdf::render(document),
        _ => Ok(format::html::render(document).into_bytes()),
    }
}
