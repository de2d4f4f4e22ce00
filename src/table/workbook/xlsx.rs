//! Finds an xlsx file's worksheets, and their marks.

use std::collections::HashMap;

use super::marks::{Extent, Marks};
use super::package::Package;
use super::place::{Holds, Place, position};
use super::xml::{Attributes, Node, attribute};
use crate::message::error::Result;
use crate::table::rows::MOST_COLUMNS;

pub const ROW_DEPTH: usize = 3;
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
        let mut walker = Walker { is_unfinished, extent: Extent::of_part(part), ..Walker::default() };
        package.walk(part, ROW_DEPTH, |node| {
            walker.step(node);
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
    place: Place,
    cell: CellState,
}

#[derive(Default)]
struct CellState {
    has_formula: bool,
    is_in_value: bool,
    has_value: bool,
    is_filled: bool,
    may_be_text: bool,
}

impl Walker {
    fn step(&mut self, node: Node<'_>) {
        match node {
            Node::Open("row", row) => {
                self.place.enter_row(row);
                if is_hidden(row, "ht") {
                    self.marks.hide_rows(self.place.row..=self.place.row);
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
            Node::Open("c", cell) => {
                self.place.enter_cell(cell);
                self.cell = CellState::default();
            }
            Node::Open("f", _) => (self.cell.has_formula, self.cell.is_filled) = (true, true),
            Node::Open(name @ ("v" | "is"), _) => {
                (self.cell.is_in_value, self.cell.is_filled) = (true, true);
                self.cell.may_be_text |= name == "is" || !matches!(self.place.holds, Holds::Number | Holds::Unstated);
                // A formula that gives a text may well give an empty one.
                self.cell.has_value |= self.place.holds == Holds::FormulaText && !self.is_unfinished;
            }
            Node::Text(value) | Node::Literal(value) if self.cell.is_in_value => {
                self.cell.has_value |= !(self.is_unfinished && matches!(value, "0" | "0.0"));
                self.cell.may_be_text = self.cell.may_be_text || value.parse::<f64>().is_err();
            }
            Node::Close("v" | "is") => self.cell.is_in_value = false,
            Node::Close("c") if self.cell.is_filled => {
                let (row, column) = (self.place.row, self.place.column());
                self.extent.cover(row, column.min(MOST_COLUMNS), self.cell.may_be_text);
                if self.cell.has_formula && !self.cell.has_value {
                    self.marks.uncalculated.push((row, column));
                }
            }
            _ => {}
        }
    }
}

fn owned(element: Attributes<'_>, name: &str) -> Option<String> {
    attribute(element, name).map(String::from)
}

fn is_set(element: Attributes<'_>, name: &str) -> bool {
    matches!(attribute(element, name).as_deref(), Some("1" | "true"))
}

fn is_hidden(mut element: Attributes<'_>, size: &str) -> bool {
    element.any(|(name, value)| (name == "hidden" && matches!(value, "1" | "true")) || (name == size && value == "0"))
}
