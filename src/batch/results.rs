//! The columns of the result: the user's own, untouched, and then the calculation's.

use std::ops::ControlFlow;

use super::cells::CellWriter;
use super::further::FurtherColumns;
use super::job::{Job, Selection};
use super::row::{NextInstalments, Outcome, Priced, in_cell};
use crate::errand::Cause;
use crate::input::Field;
use crate::list::details::APPROVED;
use crate::message::error::Result;
use crate::message::text::{distinct, fold};
use crate::report::data::list_row::{ListRow, YearEnd};
use crate::report::json;
use crate::table::heading::Known;
use crate::table::{Format, Row};
use crate::tariff::Utility;

/// A longer run of empty columns is closed up, so that a stray cell cannot push the result out of sight.
const MOST_EMPTY_COLUMNS: usize = 50;

pub struct Layout<'b> {
    job: Job<'b>,
    selection: Selection,
    /// A worksheet can have cells to the right of its last heading, and those are kept too.
    own_columns: Vec<usize>,
    /// The length of a row that can be copied as it stands.
    copied_length: Option<usize>,
    /// Approvals go in the list's own column for them, or else in a new one after its last.
    approval_column: Option<usize>,
    adds_approvals: bool,
    has_balance: bool,
    line_ids: Vec<&'b str>,
    further: FurtherColumns,
}

impl<'b> Layout<'b> {
    pub fn new(job: Job<'b>, selection: Selection, with_lines: bool) -> Result<Self> {
        let Job { list, .. } = job;
        let has =
            |name: &str| list.columns.position(name).is_some() || list.defaults.iter().any(|it| it.name() == name);
        let (is_filled, utilities) = survey(&job, with_lines)?;
        let sheets = utilities.iter().filter(|_| with_lines).flat_map(|utility| utility.sheets());
        let rules = sheets.flat_map(|sheet| sheet.yearly.iter().chain(sheet.fees.iter().filter(|_| has("gebyr"))));
        let (mut own_columns, mut further) = (kept_columns(&is_filled), FurtherColumns::new(&job, &utilities));
        let approval_column = list.columns.details.position(&APPROVED);
        let has_approvals = selection == Selection::Own || !job.approvals.is_empty();
        if selection == Selection::Instalments {
            let naming: Vec<usize> =
                list.columns.identity.numbers().iter().copied().chain(list.columns.customer).collect();
            // A list that names nobody is known by all that it has.
            own_columns.retain(|column| naming.is_empty() || naming.contains(column));
            further = further.only_instalments();
        }
        Ok(Self {
            job,
            selection,
            copied_length: Some(is_filled.len()).filter(|&length| length == own_columns.len() && !has_approvals),
            own_columns,
            approval_column,
            adds_approvals: has_approvals && approval_column.is_none() && selection != Selection::Instalments,
            has_balance: has("betalt"),
            line_ids: distinct(rules.map(|rule| rule.id.as_str())),
            further,
        })
    }

    pub fn write_header(&self, writer: &mut impl CellWriter) {
        let own = &self.job.list.table.header.cells;
        self.own_columns.iter().for_each(|&column| writer.text(own.get(column).map_or("", String::as_str)));
        let mut names = Vec::from_iter(self.adds_approvals.then(|| APPROVED.name.to_owned()));
        if self.selection == Selection::All {
            let fixed = ["momsgrundlag", "moms", "momsfrit", "total", "status", "forbehold"].into_iter();
            names.extend(fixed.chain(self.has_balance.then_some("saldo")).chain(["besked"]).map(str::to_owned));
            names.extend(self.line_ids.iter().map(|id| format!("linje_{id}")).chain(self.change_columns()));
        }
        names.extend(self.further_columns());
        for mut name in names {
            while own.iter().any(|heading| fold(heading.trim()) == name) {
                name += "_beregnet";
            }
            writer.text(&name);
        }
        writer.end_row();
    }

    pub fn write_row(&self, writer: &mut impl CellWriter, row: Row<'_>, outcome: &Outcome<'_>) {
        if Some(row.len()) != self.copied_length || !writer.copy(row) {
            self.write_own(writer, row);
        }
        match (self.selection, outcome) {
            (Selection::All, Ok(priced)) => self.write_bill(writer, priced),
            (Selection::All, Err(message)) => self.write_rejection(writer, row, &in_cell(message)),
            (Selection::Own | Selection::Instalments, _) => {}
        }
        match outcome {
            Ok(priced) if self.selection != Selection::Own => self.further.write(writer, priced),
            _ => self.further_columns().iter().for_each(|_| writer.code("")),
        }
        writer.end_row();
    }

    fn write_own(&self, writer: &mut impl CellWriter, row: Row<'_>) {
        let is_approved = self.job.approvals.has(row);
        for &column in &self.own_columns {
            match is_approved && self.approval_column == Some(column) {
                true => writer.code("ja"),
                false => writer.own(row.cell(column), || self.numeric_input(row, column)),
            }
        }
        if self.adds_approvals {
            writer.code(if is_approved { "ja" } else { "" });
        }
    }

    fn write_bill(&self, writer: &mut impl CellWriter, priced: &Priced<'_>) {
        let (calculation, bill) = (&priced.calculation, &priced.calculation.bill);
        for amount in [&bill.taxed, &bill.vat, &bill.untaxed, &bill.total] {
            writer.amount(*amount);
        }
        writer.code(priced.status());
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
        match calculation.is_complete() && priced.faults.is_empty() {
            true => writer.code(""),
            false => writer.text(&message(priced)),
        }
        for id in &self.line_ids {
            if bill.lines.iter().any(|line| line.id == *id) {
                writer.amount(bill.amount_of(id))
            } else {
                writer.code("")
            }
        }
        if let Some(change) = &priced.change {
            let amounts = [change.before.bill.total, change.difference()];
            amounts.into_iter().chain(change.causes.map(|(_, amount)| amount)).for_each(|amount| writer.amount(amount));
        }
    }

    fn change_columns(&self) -> Vec<String> {
        let causes = Cause::ALL.map(|cause| format!("forskel_{}", cause.id()));
        let names = ["total_foer", "forskel"].map(str::to_owned).into_iter().chain(causes);
        names.filter(|_| self.job.is_compared()).collect()
    }

    fn further_columns(&self) -> Vec<String> {
        if self.selection == Selection::Own { Vec::new() } else { self.further.names() }
    }

    fn numeric_input<'r>(&'r self, row: Row<'r>, column: usize) -> Option<(Field<'r>, &'r Known)> {
        let (columns, notation) = (&self.job.list.columns, self.job.list.notation);
        let mut known = columns.used.iter().chain(columns.details.all());
        let (_, known) = known.find(|(input, known)| *input == column && known.is_number)?;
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
    }

    pub fn write_json(&self, lines: &mut Vec<u8>, row: Row<'_>, outcome: &Outcome<'_>) {
        let calculation = outcome.as_ref().map(|it| &it.calculation).map_err(String::as_str);
        let (priced, recipient) = (outcome.as_ref().ok(), self.job.list.columns.recipient(row));
        let mut row = ListRow::of(row.number, recipient, calculation, priced.and_then(|it| it.change.as_deref()));
        if let Some(priced) = priced {
            let findings =
                priced.findings.as_ref().map(|all| (all.iter().map(|it| it.check.code()).collect(), priced.advice()));
            let plan = if let NextInstalments::Planned(plan) = &priced.next { Some(&**plan) } else { None };
            row.year_end = YearEnd::of(priced.deviation, findings, plan);
        }
        json::add_line(lines, &row);
    }
}

/// Which columns have any cell, and which utilities the rows have. The header must be written first, so where that
/// matters it takes a pass of its own.
fn survey<'b>(job: &Job<'b>, with_lines: bool) -> Result<(Vec<bool>, Vec<&'b Utility>)> {
    let list = job.list;
    let is_worksheet = matches!(list.table.format, Format::Sheet(_));
    let mut is_filled: Vec<bool> = list.table.header.cells.iter().map(|heading| !heading.is_empty()).collect();
    let may_be_wider = matches!(&list.table.format, Format::Sheet(it) if it.marks.may_be_wider_than(is_filled.len()));
    let has_unseen_cells = may_be_wider || kept_columns(&is_filled).len() < is_filled.len();
    let seeks_utilities = list.columns.utility.is_some() && (with_lines || job.with_instalments);
    let mut utilities = Vec::from_iter(list.utility.filter(|_| list.columns.utility.is_none()));
    if seeks_utilities || has_unseen_cells {
        list.table.scan(|rows| {
            for row in rows.iter() {
                if is_worksheet && row.len() > is_filled.len() {
                    is_filled.resize(row.len(), false);
                }
                is_filled.iter_mut().zip(row.cells()).for_each(|(is_filled, cell)| *is_filled |= !cell.text.is_empty());
                let utility = seeks_utilities.then(|| list.utility_of(row).ok()).flatten();
                utilities.extend(utility.filter(|utility| !utilities.iter().any(|known| known.id() == utility.id())));
            }
            Ok(ControlFlow::Continue(()))
        })?;
    }
    Ok((is_filled, utilities))
}

fn kept_columns(is_filled: &[bool]) -> Vec<usize> {
    let columns: Vec<usize> = (0..is_filled.len()).collect();
    let runs = columns.chunk_by(|&left, &right| is_filled[left] == is_filled[right]);
    let is_gap = |run: &[usize]| !is_filled[run[0]] && run.len() > MOST_EMPTY_COLUMNS;
    runs.flat_map(|run| if is_gap(run) { &run[run.len() - 1..] } else { run }).copied().collect()
}

/// What a priced row is without.
fn message(priced: &Priced<'_>) -> String {
    let open: Vec<&str> = priced.calculation.bill.open.iter().map(|item| item.id).collect();
    let open = (!open.is_empty()).then(|| format!("Uden åbne poster: {}", open.join(" ")));
    priced.faults.iter().map(|fault| in_cell(fault)).chain(open).collect::<Vec<_>>().join(" ")
}
