//! The marks of an ods file's sheets, and what they come to once repeated cells are written out.

use std::collections::HashMap;

use super::formats::NumberFormat;
use super::marks::Marks;
use super::package::Package;
use super::xml::{Element, Node, attribute, attributes};
use crate::message::error::Result;

/// Rows may lie in groups within the table.
const ROW_DEPTH: usize = 12;
/// An ods file is held in memory, with every cell up to its last row and column.
const MOST_CELLS: u64 = 5_000_000;
const MOST_TEXT_BYTES: u64 = 1 << 27;

/// By the sheet's name.
pub fn marks(package: &mut Package<'_>, content: usize) -> Result<HashMap<String, Marks>> {
    let (mut walker, source) = (Walker::default(), package.source);
    package.walk(content, ROW_DEPTH, |node| {
        walker.step(node);
        let cells = walker.earlier_cells.saturating_add(walker.sheet.cells());
        match cells.max(walker.sheet.marks.count() as u64) > MOST_CELLS || walker.text_bytes > MOST_TEXT_BYTES {
            true => Err(source.too_large("arkene er over grænsen på 5 millioner celler eller 128 MiB tekst.")),
            false => Ok(()),
        }
    })?;
    Ok(walker.sheets)
}

#[derive(Default)]
struct Walker {
    sheets: HashMap<String, Marks>,
    earlier_cells: u64,
    text_bytes: u64,
    sheet: Sheet,
}

#[derive(Default)]
struct Sheet {
    name: String,
    marks: Marks,
    declared_columns: usize,
    /// The last row and the number of columns that the open row and cell reach, and their repeats.
    row: u64,
    row_repeats: u64,
    columns: u64,
    cell_repeats: u64,
    used_rows: u64,
    used_columns: u64,
    /// The open cell's number, as it is stored and as it is shown.
    number: Option<(String, String)>,
}

impl Sheet {
    fn cells(&self) -> u64 {
        self.used_rows.saturating_mul(self.used_columns)
    }

    fn first_row(&self) -> u64 {
        self.row + 1 - self.row_repeats
    }

    /// Returns the bytes of text in its attributes.
    fn begin_cell(&mut self, cell: Element<'_>) -> u64 {
        let position = (self.first_row(), self.columns as usize);
        self.cell_repeats = repeats(cell, "number-columns-repeated");
        self.columns += self.cell_repeats;
        self.marks.merge(position.1, position.0, position.0 + repeats(cell, "number-rows-spanned") - 1);
        let (kind, formula) = (attribute(cell, "value-type"), attribute(cell, "formula"));
        let has_value = kind.is_some() || attributes(cell).any(|(name, _)| name.ends_with("value"));
        if has_value || formula.is_some() {
            (self.used_rows, self.used_columns) = (self.row, self.used_columns.max(self.columns));
        }
        match kind.as_deref() {
            Some("percentage") => self.format_cell(NumberFormat::Percent),
            Some("float") => self.number = attribute(cell, "value").map(|stored| (stored.into_owned(), String::new())),
            _ => {}
        }
        [formula, attribute(cell, "string-value")].iter().flatten().map(|text| text.len() as u64).sum()
    }

    fn end_cell(&mut self) {
        if let Some(format) =
            self.number.take().and_then(|(stored, shown)| NumberFormat::showing(&stored, shown.trim()))
        {
            self.format_cell(format);
        }
        self.cell_repeats = 0;
    }

    fn format_cell(&mut self, format: NumberFormat) {
        if self.cells() <= MOST_CELLS {
            let columns = (self.columns - self.cell_repeats) as usize..self.columns as usize;
            let cells = (self.first_row()..=self.row).flat_map(|row| columns.clone().map(move |column| (row, column)));
            self.marks.formats.extend(cells.map(|cell| (cell, format.clone())));
        }
    }
}

impl Walker {
    fn step(&mut self, node: Node<'_>) {
        let sheet = &mut self.sheet;
        let mut bytes = 0;
        match node {
            Node::Open("table", table) => sheet.name = attribute(table, "name").unwrap_or_default().into_owned(),
            Node::Close("table") => {
                let sheet = std::mem::take(sheet);
                self.earlier_cells += sheet.cells();
                self.sheets.insert(sheet.name, sheet.marks);
            }
            Node::Open("table-column", column) => {
                let first = sheet.declared_columns;
                sheet.declared_columns += repeats(column, "number-columns-repeated") as usize;
                sheet.marks.hidden_columns.extend(is_hidden(column).then_some(first..=sheet.declared_columns - 1));
            }
            Node::Open("table-row", row) => {
                (sheet.row_repeats, sheet.columns) = (repeats(row, "number-rows-repeated"), 0);
                sheet.row += sheet.row_repeats;
                if is_hidden(row) {
                    sheet.marks.hide_rows(sheet.first_row()..=sheet.row);
                }
            }
            Node::Open("table-cell" | "covered-table-cell", cell) => bytes = sheet.begin_cell(cell),
            Node::Close("table-cell" | "covered-table-cell") => sheet.end_cell(),
            // A comment comes before the cell's own text.
            Node::Close("annotation") => sheet.number.iter_mut().for_each(|(_, shown)| shown.clear()),
            Node::Open("s", spaces) => bytes = repeats(spaces, "c"),
            Node::Text(text) => {
                sheet.number.iter_mut().for_each(|(_, shown)| *shown += text);
                bytes = text.len() as u64;
            }
            _ => {}
        }
        let copies = self.sheet.row_repeats.saturating_mul(self.sheet.cell_repeats);
        self.text_bytes = self.text_bytes.saturating_add(bytes.saturating_mul(copies));
    }
}

fn repeats(element: Element<'_>, name: &str) -> u64 {
    attribute(element, name).and_then(|count| count.parse::<u64>().ok()).unwrap_or(1).clamp(1, u32::MAX.into())
}

fn is_hidden(element: Element<'_>) -> bool {
    matches!(attribute(element, "visibility").as_deref(), Some("collapse" | "filter"))
}
