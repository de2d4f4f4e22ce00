//! The cells of a result, whatever its format.

use crate::input::Field;
use crate::report::CsvWriter;
use crate::table::heading::Known;
use crate::table::{Cell, CellKind, Row};
use crate::value::money::Money;
use crate::value::period::Day;

/// Where cells go: CSV text or a worksheet.
pub trait CellWriter {
    /// Copies the row's cells in one go, if that is possible.
    fn copy(&mut self, _row: Row<'_>) -> bool {
        false
    }
    /// `as_input` is the cell as a numeric input, where its column is one.
    fn own<'c>(&mut self, cell: Cell<'c>, as_input: impl FnOnce() -> Option<(Field<'c>, &'c Known)>);
    fn text(&mut self, text: &str);
    /// A word of the program's own, which needs no quoting.
    fn code(&mut self, code: &str) {
        self.text(code);
    }
    fn amount(&mut self, amount: Money);
    fn date(&mut self, day: Day) {
        self.own(Cell { text: &day.iso(), kind: CellKind::Date }, || None);
    }
    fn end_row(&mut self);
}

impl CellWriter for CsvWriter<'_> {
    fn copy(&mut self, row: Row<'_>) -> bool {
        row.as_written().map(|line| self.verbatim(line)).is_some()
    }

    fn code(&mut self, code: &str) {
        self.verbatim(code);
    }

    fn own<'c>(&mut self, cell: Cell<'c>, _: impl FnOnce() -> Option<(Field<'c>, &'c Known)>) {
        if cell.kind == CellKind::Number { self.numeral(cell.text) } else { CsvWriter::text(self, cell.text) }
    }

    fn text(&mut self, text: &str) {
        CsvWriter::text(self, text);
    }

    fn amount(&mut self, amount: Money) {
        CsvWriter::amount(self, amount);
    }

    fn end_row(&mut self) {
        CsvWriter::end_row(self);
    }
}
