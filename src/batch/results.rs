//! The columns of the result: the user's own, untouched, and then the calculation's.

use std::ops::ControlFlow;

use super::job::Batch;
use super::row::{Outcome, in_cell};
use crate::errand::{Cause, Change};
use crate::input::{Field, Notation};
use crate::message::error::Result;
use crate::message::text::{distinct, fold};
use crate::report::data::list_row::ListRow;
use crate::report::{CsvWriter, json};
use crate::table::heading::Known;
use crate::table::{Cell, CellKind, Format, Row};
use crate::tariff::Utility;
use crate::value::money::Money;

/// A longer run of empty columns is closed up, so that a stray cell cannot push the result out of sight.
const MOST_EMPTY_COLUMNS: usize = 50;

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

pub struct Layout<'b> {
    batch: &'b Batch<'b>,
    /// A worksheet can have cells to the right of its last heading, and those are kept too.
    own_columns: Vec<usize>,
    /// The length of a row that can be copied as it stands.
    copied_length: Option<usize>,
    has_balance: bool,
    line_ids: Vec<&'b str>,
}

impl<'b> Layout<'b> {
    pub fn new(batch: &'b Batch<'b>) -> Result<Self> {
        let has = |name: &str| {
            batch.list.columns.position(name).is_some() || batch.list.defaults.iter().any(|fact| fact.name() == name)
        };
        let is_worksheet = matches!(batch.list.table.format, Format::Sheet(_));
        let mut is_filled: Vec<bool> =
            batch.list.table.header.cells.iter().map(|heading| !heading.is_empty()).collect();
        let may_be_wider =
            matches!(&batch.list.table.format, Format::Sheet(it) if it.marks.may_be_wider_than(is_filled.len()));
        let has_unseen_cells = may_be_wider || kept_columns(&is_filled).len() < is_filled.len();
        let mut utilities: Vec<&Utility> = Vec::new();
        // The header must be written first, so what depends on the rows takes a pass of its own.
        if batch.with_lines || has_unseen_cells {
            batch.list.table.scan(|rows| {
                for row in rows.iter() {
                    if is_worksheet && row.len() > is_filled.len() {
                        is_filled.resize(row.len(), false);
                    }
                    is_filled
                        .iter_mut()
                        .zip(row.cells())
                        .for_each(|(is_filled, cell)| *is_filled |= !cell.text.is_empty());
                    let utility = batch.list.utility_of(row).ok().filter(|_| batch.with_lines);
                    utilities
                        .extend(utility.filter(|utility| !utilities.iter().any(|known| known.id() == utility.id())));
                }
                Ok(ControlFlow::Continue(()))
            })?;
        }
        let sheets = utilities.into_iter().flat_map(Utility::sheets);
        let rules = sheets.flat_map(|sheet| sheet.yearly.iter().chain(sheet.fees.iter().filter(|_| has("gebyr"))));
        let own_columns = kept_columns(&is_filled);
        Ok(Self {
            batch,
            copied_length: Some(is_filled.len()).filter(|&length| length == own_columns.len()),
            own_columns,
            has_balance: has("betalt"),
            line_ids: distinct(rules.map(|rule| rule.id.as_str())),
        })
    }

    pub fn write_header(&self, writer: &mut impl CellWriter) {
        let own = &self.batch.list.table.header.cells;
        self.own_columns.iter().for_each(|&column| writer.text(own.get(column).map_or("", String::as_str)));
        let fixed = ["momsgrundlag", "moms", "momsfrit", "total", "status", "forbehold"].into_iter();
        let names = fixed.chain(self.has_balance.then_some("saldo")).chain(["besked"]).map(str::to_owned);
        let names = names.chain(self.line_ids.iter().map(|id| format!("linje_{id}")));
        for mut name in names.chain(self.change_columns()) {
            while own.iter().any(|heading| fold(heading.trim()) == name) {
                name += "_beregnet";
            }
            writer.text(&name);
        }
        writer.end_row();
    }

    pub fn write_row(
        &self,
        writer: &mut impl CellWriter,
        row: Row<'_>,
        outcome: &Outcome<'_>,
        change: Option<&Change<'_>>,
    ) {
        if Some(row.len()) != self.copied_length || !writer.copy(row) {
            for &column in &self.own_columns {
                writer.own(row.cell(column), || self.numeric_input(row, column, self.batch.list.notation));
            }
        }
        let calculation = match outcome {
            Ok(calculation) => calculation,
            Err(message) => return self.write_rejection(writer, row, &in_cell(message)),
        };
        let bill = &calculation.bill;
        for amount in [&bill.taxed, &bill.vat, &bill.untaxed, &bill.total] {
            writer.amount(*amount);
        }
        writer.code(status(outcome, change));
        match bill.caveats.as_slice() {
            [] => writer.code(""),
            [only] => writer.code(only.code),
            several => writer.text(&distinct(several.iter().map(|caveat| caveat.code)).join(" ")),
        }
        match calculation.balance() {
            Some(balance) => writer.amount(balance),
            None if self.has_balance => writer.code(""),
            None => {}
        }
        match calculation.is_complete() {
            true => writer.code(""),
            false => writer.text(&format!(
                "Uden åbne poster: {}",
                bill.open.iter().map(|item| item.id).collect::<Vec<_>>().join(" ")
            )),
        }
        for id in &self.line_ids {
            if bill.lines.iter().any(|line| line.id == *id) {
                writer.amount(bill.amount_of(id))
            } else {
                writer.code("")
            }
        }
        if let Some(change) = change {
            let amounts = [change.before.bill.total, change.difference()];
            amounts.into_iter().chain(change.causes.map(|(_, amount)| amount)).for_each(|amount| writer.amount(amount));
        }
        writer.end_row();
    }

    fn change_columns(&self) -> Vec<String> {
        let causes = Cause::ALL.map(|cause| format!("forskel_{}", cause.id()));
        let names = ["total_foer", "forskel"].map(str::to_owned).into_iter().chain(causes);
        names.filter(|_| self.batch.before.is_some()).collect()
    }

    fn numeric_input<'r>(&'r self, row: Row<'r>, column: usize, notation: Notation) -> Option<(Field<'r>, &'r Known)> {
        let (_, known) =
            self.batch.list.columns.used.iter().find(|(input, known)| *input == column && known.is_number)?;
        Some((row.cell(column).field(known, notation)?, known))
    }

    #[cold]
    fn write_rejection(&self, writer: &mut impl CellWriter, row: Row<'_>, message: &str) {
        ["", "", "", "", "afvist", ""]
            .into_iter()
            .chain(self.has_balance.then_some(""))
            .for_each(|text| writer.text(text));
        let width = self.own_columns.last().map_or(0, |last| last + 1);
        let surplus: Vec<&str> = row.cells().skip(width).map(|cell| cell.text).collect();
        match surplus.concat().trim() {
            "" => writer.text(message),
            _ => writer.text(&format!("{message} Overskydende: {}", surplus.join(" | "))),
        }
        (0..self.line_ids.len() + self.change_columns().len()).for_each(|_| writer.text(""));
        writer.end_row();
    }

    pub fn write_json(&self, lines: &mut Vec<u8>, row: Row<'_>, outcome: &Outcome<'_>, change: Option<&Change<'_>>) {
        let outcome = outcome.as_deref().map_err(String::as_str);
        let row = ListRow::of(row.number, self.batch.list.columns.recipient(row), outcome, change);
        json::add_line(lines, &row);
    }
}

fn kept_columns(is_filled: &[bool]) -> Vec<usize> {
    let columns: Vec<usize> = (0..is_filled.len()).collect();
    let runs = columns.chunk_by(|&left, &right| is_filled[left] == is_filled[right]);
    let is_gap = |run: &[usize]| !is_filled[run[0]] && run.len() > MOST_EMPTY_COLUMNS;
    runs.flat_map(|run| if is_gap(run) { &run[run.len() - 1..] } else { run }).copied().collect()
}

fn status(outcome: &Outcome<'_>, change: Option<&Change<'_>>) -> &'static str {
    outcome.as_ref().map_or("afvist", |calculation| change.map_or(calculation.status(), Change::status))
}
