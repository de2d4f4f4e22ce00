//! Finds an xlsx file's worksheets, and their marks.

use std::collections::HashMap;

use super::marks::{Extent, Marks};
use super::package::Package;
use super::xml::{Element, Node, attribute, attributes};
use crate::message::error::Result;
use crate::table::rows::MOST_COLUMNS;

const ROW_DEPTH: usize = 3;
const MOST_MARKS: usize = 5_000_000;

/// By the sheet's name.
pub fn marks(package: &mut Package<'_>) -> Result<HashMap<String, Marks>> {
    let part = |name| package.find(name).ok_or_else(|| package.source.damaged());
    let (workbook, relations) = (part("workbook.xml")?, part("workbook.xml.rels")?);
    let (mut names, mut is_unfinished) = (HashMap::new(), false);
    package.walk(workbook, ROW_DEPTH, |node| {
        match node {
            Node::Open("sheet", sheet) => names.extend(owned(sheet, "id").zip(owned(sheet, "name"))),
            // A program that cannot calculate stores 0, and asks the spreadsheet to do it on opening.
            Node::Open("calcPr", settings) => is_unfinished = is_set(settings, "fullCalcOnLoad"),
            _ => {}
        }
        Ok(())
    })?;
    let mut sheets = Vec::new();
    package.walk(relations, ROW_DEPTH, |node| {
        if let Node::Open("Relationship", relation) = node {
            sheets.extend(owned(relation, "Id").and_then(|id| names.remove(&id)).zip(owned(relation, "Target")));
        }
        Ok(())
    })?;
    let (mut all, mut count, source) = (HashMap::new(), 0, package.source);
    for (name, target) in sheets {
        let Some(part) = package.find(&target) else { continue };
        let mut walker = Walker { is_unfinished, ..Walker::default() };
        package.walk(part, ROW_DEPTH, |node| {
            walker.step(node).ok_or_else(|| source.damaged())?;
            match count + walker.marks.count() > MOST_MARKS {
                true => Err(source.too_large("over 5 millioner celler er flettet, skjult eller ikke regnet ud.")),
                false => Ok(()),
            }
        })?;
        count += walker.marks.count();
        walker.marks.extent = Some(walker.extent);
        all.insert(name, walker.marks);
    }
    Ok(all)
}

#[derive(Default)]
struct Walker {
    marks: Marks,
    is_unfinished: bool,
    extent: Extent,
    /// From 1. A row or a cell that does not say where it is follows the one before.
    row: u64,
    next_column: usize,
    cell: CellState,
}

#[derive(Default)]
struct CellState {
    column: usize,
    is_shared_text: bool,
    is_formula_text: bool,
    has_formula: bool,
    is_in_value: bool,
    has_value: bool,
    is_filled: bool,
    may_be_text: bool,
}

impl Walker {
    /// `None` if the sheet is damaged.
    fn step(&mut self, node: Node<'_>) -> Option<()> {
        match node {
            Node::Open("row", row) => {
                self.row = attribute(row, "r").map_or(Some(self.row + 1), |number| row_number(&number))?;
                self.next_column = 0;
                if is_hidden(row, "ht") {
                    self.marks.hide_rows(self.row..=self.row);
                }
            }
            Node::Open("col", columns) if is_hidden(columns, "width") => {
                let index = |name| Some(attribute(columns, name)?.parse::<u32>().ok()?.checked_sub(1)? as usize);
                self.marks.hidden_columns.extend(index("min").zip(index("max")).map(|(first, last)| first..=last));
            }
            Node::Open("mergeCell", merge) => {
                let corners = attribute(merge, "ref").unwrap_or_default();
                let (first, last) = corners.split_once(':').unwrap_or_default();
                if let Some(((first_row, column), (last_row, _))) = position(first).zip(position(last)) {
                    self.marks.merge(column, first_row, last_row);
                }
            }
            Node::Open("c", cell) => self.enter_cell(cell)?,
            Node::Open("f", _) => (self.cell.has_formula, self.cell.is_filled) = (true, true),
            Node::Open(name @ ("v" | "is"), _) => {
                self.cell.is_shared_text &= name == "v";
                (self.cell.is_in_value, self.cell.is_filled) = (true, true);
                self.cell.may_be_text |= name == "is";
                // A formula that gives a text may well give an empty one.
                self.cell.has_value |= self.cell.is_formula_text && !self.is_unfinished;
            }
            Node::Text(value) if self.cell.is_in_value => {
                // calamine would take the first text for one that it cannot find.
                if self.cell.is_shared_text && !value.trim_ascii().bytes().all(|byte| byte.is_ascii_digit()) {
                    return None;
                }
                self.cell.has_value |= !(self.is_unfinished && matches!(value, "0" | "0.0"));
                self.cell.may_be_text = self.cell.may_be_text || value.parse::<f64>().is_err();
            }
            Node::Close("v" | "is") => self.cell.is_in_value = false,
            Node::Close("c") if self.cell.is_filled => {
                let (row, column) = (self.row, self.cell.column);
                self.extent.cover(row, column.min(MOST_COLUMNS), self.cell.may_be_text);
                if self.cell.has_formula && !self.cell.has_value {
                    self.marks.uncalculated.push((row, column));
                }
            }
            _ => {}
        }
        Some(())
    }

    fn enter_cell(&mut self, cell: Element<'_>) -> Option<()> {
        self.cell = CellState::default();
        for (name, value) in attributes(cell) {
            match name {
                "r" => (self.row, self.next_column) = position(&value)?,
                "t" => {
                    self.cell.may_be_text = value != "n";
                    (self.cell.is_shared_text, self.cell.is_formula_text) = (value == "s", value == "str");
                }
                _ => {}
            }
        }
        self.cell.column = self.next_column;
        self.next_column += 1;
        Some(())
    }
}

fn row_number(digits: &str) -> Option<u64> {
    digits.parse::<u32>().ok().filter(|&number| number > 0).map(u64::from)
}

/// `B7` is row 7, column 1.
fn position(reference: &str) -> Option<(u64, usize)> {
    let length = reference.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (letters, row) = reference.split_at(Some(length).filter(|length| (1..=3).contains(length))?);
    let column = letters.bytes().fold(0, |sum, letter| sum * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1);
    Some((row_number(row)?, column - 1))
}

fn owned(element: Element<'_>, name: &str) -> Option<String> {
    attribute(element, name).map(String::from)
}

fn is_set(element: Element<'_>, name: &str) -> bool {
    matches!(attribute(element, name).as_deref(), Some("1" | "true"))
}

fn is_hidden(element: Element<'_>, size: &str) -> bool {
    is_set(element, "hidden") || attribute(element, size).as_deref() == Some("0")
}
