//! The marks of an xlsx file's worksheets.

use std::collections::HashMap;

use quick_xml::events::BytesStart;

use super::marks::Marks;
use super::package::{Node, Package, attribute};
use crate::message::error::Result;

const ROW_DEPTH: usize = 3;
const MOST_MARKS: usize = 5_000_000;

/// By the sheet's name.
pub fn marks(package: &mut Package<'_>) -> Result<HashMap<String, Marks>> {
    let part = |name| package.find(name).ok_or_else(|| package.source.damaged());
    let (workbook, relations) = (part("workbook.xml")?, part("workbook.xml.rels")?);
    let (mut names, mut is_unfinished) = (HashMap::new(), false);
    package.walk(workbook, ROW_DEPTH, |node| {
        match node {
            Node::Open("sheet", sheet) => names.extend(attribute(sheet, "id").zip(attribute(sheet, "name"))),
            // A program that cannot calculate stores 0, and asks the spreadsheet to do it on opening.
            Node::Open("calcPr", settings) => is_unfinished = is_set(settings, "fullCalcOnLoad"),
            _ => {}
        }
        Ok(())
    })?;
    let mut sheets = Vec::new();
    package.walk(relations, ROW_DEPTH, |node| {
        if let Node::Open("Relationship", relation) = node {
            sheets
                .extend(attribute(relation, "Id").and_then(|id| names.remove(&id)).zip(attribute(relation, "Target")));
        }
        Ok(())
    })?;
    let (mut all, mut count, source) = (HashMap::new(), 0, package.source);
    for (name, target) in sheets {
        let Some(part) = package.find(&target) else { continue };
        let mut walker = Walker { is_unfinished, ..Walker::default() };
        package.walk(part, ROW_DEPTH, |node| {
            walker.step(node);
            match count + walker.marks.count() > MOST_MARKS {
                true => Err(source.too_large("over 5 millioner celler er flettet, skjult eller ikke regnet ud.")),
                false => Ok(()),
            }
        })?;
        count += walker.marks.count();
        all.insert(name, walker.marks);
    }
    Ok(all)
}

#[derive(Default)]
struct Walker {
    marks: Marks,
    is_unfinished: bool,
    row: u64,
    next_column: usize,
    cell: CellState,
}

#[derive(Default)]
struct CellState {
    /// A formula that gives a text may well give an empty one.
    is_text: bool,
    has_formula: bool,
    is_in_value: bool,
    has_value: bool,
}

impl Walker {
    fn step(&mut self, node: Node<'_>) {
        let number = |element, name| attribute(element, name)?.parse::<u32>().ok();
        match node {
            Node::Open("row", row) => {
                (self.row, self.next_column) = (number(row, "r").map_or(self.row + 1, u64::from), 0);
                if is_hidden(row, "ht") {
                    self.marks.hide_rows(self.row..=self.row);
                }
            }
            Node::Open("col", columns) if is_hidden(columns, "width") => {
                let index = |name| Some(number(columns, name)?.checked_sub(1)? as usize);
                self.marks.hidden_columns.extend(index("min").zip(index("max")).map(|(first, last)| first..=last));
            }
            Node::Open("mergeCell", merge) => {
                let corners = attribute(merge, "ref").unwrap_or_default();
                let (first, last) = corners.split_once(':').unwrap_or_default();
                if let Some(((first_row, column), (last_row, _))) = position(first).zip(position(last)) {
                    self.marks.merge(column, first_row, last_row);
                }
            }
            Node::Open("c", cell) => self.begin_cell(cell),
            Node::Open("f", _) => self.cell.has_formula = true,
            Node::Open("v" | "is", _) => {
                self.cell.is_in_value = true;
                self.cell.has_value |= self.cell.is_text && !self.is_unfinished;
            }
            Node::Text(value) if self.cell.is_in_value => {
                self.cell.has_value |= !(self.is_unfinished && matches!(value, "0" | "0.0"));
            }
            Node::Close("v" | "is") => self.cell.is_in_value = false,
            Node::Close("c") if self.cell.has_formula && !self.cell.has_value => {
                self.marks.uncalculated.push((self.row, self.next_column.saturating_sub(1)));
            }
            _ => {}
        }
    }

    fn begin_cell(&mut self, cell: &BytesStart<'_>) {
        self.cell = CellState::default();
        for found in cell.attributes().with_checks(false).flatten() {
            match found.key.local_name().as_ref() {
                "r" => (self.row, self.next_column) = position(&found.value).unwrap_or((self.row, self.next_column)),
                "t" => self.cell.is_text = found.value == "str",
                _ => {}
            }
        }
        self.next_column += 1;
    }
}

fn is_set(element: &BytesStart<'_>, name: &str) -> bool {
    matches!(attribute(element, name).as_deref(), Some("1" | "true"))
}

fn is_hidden(element: &BytesStart<'_>, size: &str) -> bool {
    is_set(element, "hidden") || attribute(element, size).as_deref() == Some("0")
}

/// `B7` is row 7, column 1.
fn position(reference: &str) -> Option<(u64, usize)> {
    let length = reference.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (letters, row) = reference.split_at(Some(length).filter(|length| (1..=3).contains(length))?);
    let column = letters.bytes().fold(0, |sum, letter| sum * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1);
    Some((row.parse::<u32>().ok()?.into(), column - 1))
}
