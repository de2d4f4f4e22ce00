//! Small worksheets for people: a title, sentences and tables, with real number cells and text that stays text.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, XlsxError};

use crate::message::error::{Error, Result};
use crate::message::text::printable;
use crate::message::voice::Voice;
use crate::report::document::{Colour, RowKind};
use crate::value::money::Money;
use crate::value::number::Number;

pub const AMOUNT_PATTERN: &str = "#,##0.00";
pub const DATE_PATTERN: &str = "dd-mm-yyyy";
pub const A4: u8 = 9;
/// In characters. A longer text wraps.
const COLUMN_WIDTHS: (usize, usize) = (10, 60);
/// The first column widens until a sentence has this much room.
const LEAST_WIDTH: usize = 80;
/// In points.
const LINE_HEIGHT: u32 = 15;
const MOST_HEIGHT: u32 = 409;
/// Well within what a cell holds and a row can show.
const LONGEST_TEXT: usize = 1500;

#[derive(Clone)]
pub enum Cell {
    Empty,
    Text(String),
    /// Shown with the decimals that it has, up to three.
    Number(Number),
    Kroner(Number),
    /// 12.5 is shown as 12,5 %.
    Percent(Number),
}

pub struct Worksheet {
    name: String,
    lines: Vec<Line>,
    /// The headings' place among the lines, where the last table is a list to filter.
    list_at: Option<usize>,
}

enum Line {
    Blank,
    Title(String),
    Heading(String),
    Paragraph(String),
    /// Each with whether it stands over figures.
    Headings(Vec<(String, bool)>),
    Row(RowKind, Vec<Cell>),
}

impl Worksheet {
    /// `name` stands on its tab.
    pub fn new(name: &str, title: &str) -> Self {
        Self { name: name.to_owned(), lines: vec![Line::Title(told(title))], list_at: None }
    }

    pub fn heading(&mut self, text: &str) {
        self.lines.extend([Line::Blank, Line::Heading(told(text))]);
    }

    pub fn paragraph(&mut self, text: &str) {
        self.lines.push(Line::Paragraph(told(text)));
    }

    /// It has no row of headings if `headings` is empty.
    pub fn table(&mut self, headings: &[&str], rows: impl IntoIterator<Item = (RowKind, Vec<Cell>)>) {
        let rows: Vec<_> = rows.into_iter().collect();
        let has_figures = |column| rows.iter().any(|(_, cells)| cells.get(column).is_some_and(Cell::is_figure));
        let headings: Vec<_> = headings.iter().enumerate().map(|(at, text)| (told(text), has_figures(at))).collect();
        self.lines.extend((!headings.is_empty()).then_some(Line::Headings(headings)));
        self.lines.extend(rows.into_iter().map(|(kind, cells)| Line::Row(kind, cells)));
    }

    /// A last, long table, with filters and headings that stay in view.
    pub fn list(&mut self, headings: &[&str], rows: impl IntoIterator<Item = Vec<Cell>>) {
        self.lines.push(Line::Blank);
        self.list_at = Some(self.lines.len());
        self.table(headings, rows.into_iter().map(|cells| (RowKind::Plain, cells)));
    }

    /// After the book's other sheets.
    pub fn add_to<'b>(&self, book: &'b mut Workbook) -> Result<&'b mut rust_xlsxwriter::Worksheet, XlsxError> {
        let widths = self.widths();
        let (last_column, whole) = (widths.len() as u16 - 1, widths.iter().sum::<usize>());
        let sheet = book.add_worksheet().set_name(&self.name)?;
        sheet.set_screen_gridlines(false).set_paper_size(A4).set_print_fit_to_pages(1, 0);
        if whole > 3 * LEAST_WIDTH / 2 {
            sheet.set_landscape();
        }
        for (column, width) in (0..).zip(&widths) {
            sheet.set_column_width(column, *width as u32)?;
        }
        let emphasis = |size: u32| Format::new().set_bold().set_font_size(size).set_font_color(colour(Colour::ACCENT));
        for (row, line) in (0..).zip(&self.lines) {
            match line {
                Line::Blank => {}
                Line::Title(text) => drop(sheet.write_string_with_format(row, 0, text, &emphasis(16))?),
                Line::Heading(text) => drop(sheet.write_string_with_format(row, 0, text, &emphasis(12))?),
                Line::Paragraph(text) => {
                    sheet.merge_range(row, 0, row, last_column, text, &wrapped())?;
                    sheet.set_row_height(row, height(text, whole))?;
                }
                Line::Headings(headings) => {
                    for (column, (text, is_over_figures)) in (0..).zip(headings) {
                        // A filter's button covers the right end of its cell.
                        let is_right = *is_over_figures && self.list_at != Some(row as usize);
                        let format = match is_right {
                            true => heading_format().set_align(FormatAlign::Right),
                            false => heading_format().set_align(FormatAlign::Left).set_indent(u8::from(column > 0)),
                        };
                        sheet.write_string_with_format(row, column, text, &format)?;
                    }
                }
                Line::Row(kind, cells) => {
                    let format = self.row_format(*kind);
                    (0..).zip(cells).try_for_each(|(column, cell)| cell.write(sheet, row, column, format.clone()))?;
                    let heights = cells.iter().zip(&widths).map(|(cell, width)| match cell {
                        Cell::Text(text) => height(&told(text), width - 2),
                        _ => LINE_HEIGHT,
                    });
                    sheet.set_row_height(row, heights.max().unwrap_or(LINE_HEIGHT))?;
                }
            }
        }
        if let Some(row) = self.list_at.map(|at| at as u32) {
            sheet.autofilter(row, 0, self.lines.len() as u32 - 1, last_column)?;
            sheet.set_freeze_panes(row + 1, 0)?.set_repeat_rows(row, row)?;
        }
        Ok(sheet)
    }

    /// At least two, so that there are cells to merge for a sentence.
    fn widths(&self) -> Vec<usize> {
        let mut widths = vec![COLUMN_WIDTHS.0; 2];
        for line in &self.lines {
            let lengths: Vec<usize> = match line {
                Line::Headings(headings) => headings.iter().map(|(text, _)| text.chars().count() + 2).collect(),
                Line::Row(_, cells) => cells.iter().map(Cell::length).collect(),
                _ => continue,
            };
            widths.resize(widths.len().max(lengths.len()), COLUMN_WIDTHS.0);
            for (width, length) in widths.iter_mut().zip(lengths) {
                *width = (length + 3).clamp(*width, COLUMN_WIDTHS.1);
            }
        }
        let lacking = LEAST_WIDTH.saturating_sub(widths.iter().sum());
        widths[0] += lacking;
        widths
    }

    fn row_format(&self, kind: RowKind) -> Format {
        let rule = colour(Colour::RULE);
        match kind {
            RowKind::Plain if self.list_at.is_some() => {
                wrapped().set_border_bottom(FormatBorder::Thin).set_border_bottom_color(rule)
            }
            RowKind::Plain => wrapped(),
            RowKind::Group => wrapped().set_bold(),
            RowKind::Sum => wrapped().set_border_top(FormatBorder::Thin).set_border_top_color(rule),
            RowKind::Total => wrapped().set_bold().set_background_color(colour(Colour::TINT)),
        }
    }
}

/// A file of these sheets alone.
pub fn render(sheets: &[Worksheet]) -> Result<Vec<u8>> {
    let mut book = Workbook::new();
    let added = sheets.iter().try_for_each(|sheet| sheet.add_to(&mut book).map(drop));
    added.and_then(|()| book.save_to_buffer()).map_err(|_| Error::file("xlsx-filen kunne ikke dannes."))
}

pub fn heading_format() -> Format {
    Format::new().set_bold().set_font_color(colour(Colour::WHITE)).set_background_color(colour(Colour::ACCENT))
}

/// Not every spreadsheet fits a row to its wrapped text.
fn height(text: &str, width: usize) -> u32 {
    (LINE_HEIGHT * textwrap::wrap(text, width).len() as u32).min(MOST_HEIGHT)
}

fn wrapped() -> Format {
    Format::new().set_text_wrap().set_align(FormatAlign::Top)
}

fn colour(Colour(red, green, blue): Colour) -> Color {
    Color::RGB(u32::from_be_bytes([0, red, green, blue]))
}

/// A workbook's reader has no flags.
fn told(text: &str) -> String {
    printable(&Voice::Labels(&|_| None).explain(text)).chars().take(LONGEST_TEXT).collect()
}

impl Cell {
    fn is_figure(&self) -> bool {
        !matches!(self, Self::Empty | Self::Text(_))
    }

    /// In characters, as it is shown.
    fn length(&self) -> usize {
        match self {
            Self::Empty => 0,
            Self::Text(text) => text.chars().count(),
            Self::Number(number) | Self::Kroner(number) | Self::Percent(number) => number.rounded(3).danish(2).len(),
        }
    }

    fn write(&self, sheet: &mut rust_xlsxwriter::Worksheet, row: u32, at: u16, look: Format) -> Result<(), XlsxError> {
        const PATTERNS: [&str; 4] = ["#,##0", "#,##0.0", AMOUNT_PATTERN, "#,##0.000"];
        let (number, pattern) = match self {
            Self::Empty => return sheet.write_blank(row, at, &look).map(drop),
            Self::Text(text) => {
                // Clear of a figure to its left.
                let look = look.set_align(FormatAlign::Left).set_indent(u8::from(at > 0));
                return sheet.write_string_with_format(row, at, told(text), &look).map(drop);
            }
            Self::Number(number) => (*number, PATTERNS[number.exact_decimals().unwrap_or(3).min(3) as usize]),
            Self::Kroner(kroner) => (*kroner, AMOUNT_PATTERN),
            Self::Percent(percent) => (*percent / Number::HUNDRED, "0.0 %"),
        };
        // The file format wants a float, and gets the nearest one.
        match number.rounded(9).plain(0).parse::<f64>() {
            Ok(float) => sheet.write_number_with_format(row, at, float, &look.set_num_format(pattern)).map(drop),
            Err(_) => sheet.write_blank(row, at, &look).map(drop),
        }
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<Money> for Cell {
    fn from(amount: Money) -> Self {
        Self::Kroner(amount.kroner())
    }
}

impl From<u64> for Cell {
    fn from(count: u64) -> Self {
        Self::Number(Number::ratio(count.into(), 1))
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, T::into)
    }
}
