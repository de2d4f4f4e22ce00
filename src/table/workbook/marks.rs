//! What a worksheet shows besides its values. Rows are numbered from 1 and columns from 0.

use std::ops::RangeInclusive;

use super::formats::NumberFormat;

/// What stands in for the value of a formula that has none.
pub const UNCALCULATED: &str = "#FORMEL IKKE REGNET UD";

#[derive(Clone, Default)]
pub struct Marks {
    pub hidden_rows: Vec<RangeInclusive<u64>>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    /// Cells that are merged downwards: the column, the first row and the last.
    merges: Vec<(usize, u64, u64)>,
    /// Row and column.
    pub(super) uncalculated: Vec<(u64, usize)>,
    /// Of an ods or xls sheet, where they are not plain.
    pub(super) formats: Vec<((u64, usize), NumberFormat)>,
    /// Of an xlsx sheet.
    pub(super) extent: Option<Extent>,
}

/// Where a sheet has cells. It is noted with the marks, and spares reading the sheet again to find out.
#[derive(Clone, Default)]
pub(super) struct Extent {
    pub last_row: u64,
    /// For each column up to the last that is filled: the last row that may hold a text, or 0.
    last_texts: Vec<u64>,
}

impl Extent {
    pub fn cover(&mut self, row: u64, column: usize, may_be_text: bool) {
        self.last_row = self.last_row.max(row);
        if column >= self.last_texts.len() {
            self.last_texts.resize(column + 1, 0);
        }
        if may_be_text {
            self.last_texts[column] = self.last_texts[column].max(row);
        }
    }
}

impl Marks {
    pub fn may_be_wider_than(&self, columns: usize) -> bool {
        self.extent.as_ref().is_none_or(|extent| extent.last_texts.len() > columns)
    }

    pub fn may_have_text_below(&self, row: u64, column: usize) -> bool {
        self.extent.as_ref().is_none_or(|extent| extent.last_texts.get(column).is_some_and(|&last| last > row))
    }

    pub(super) fn hide_rows(&mut self, rows: RangeInclusive<u64>) {
        match self.hidden_rows.last_mut() {
            Some(last) if last.end() + 1 == *rows.start() => *last = *last.start()..=*rows.end(),
            _ => self.hidden_rows.push(rows),
        }
    }

    pub(super) fn merge(&mut self, column: usize, first_row: u64, last_row: u64) {
        self.merges.extend((last_row > first_row).then_some((column, first_row, last_row)));
    }

    pub(super) fn count(&self) -> usize {
        let cells = self.merges.len() + self.uncalculated.len() + self.formats.len();
        cells + self.hidden_rows.len() + self.hidden_columns.len()
    }

    /// Makes them ready to be looked up.
    pub(super) fn sorted(mut self) -> Self {
        self.merges.sort_unstable();
        self.uncalculated.sort_unstable();
        self.formats.sort_unstable_by_key(|(cell, _)| *cell);
        self
    }

    pub(super) fn format(&self, row: u64, column: usize) -> Option<&NumberFormat> {
        let found = self.formats.binary_search_by_key(&(row, column), |(cell, _)| *cell).ok()?;
        Some(&self.formats[found].1)
    }

    /// The rows that the cell is merged over.
    pub fn merged_rows(&self, row: u64, column: usize) -> Option<RangeInclusive<u64>> {
        let before = self.merges.partition_point(|&(other, first, _)| (other, first) <= (column, row));
        let &(other, first, last) = self.merges[..before].last()?;
        (other == column && row <= last).then_some(first..=last)
    }
}
