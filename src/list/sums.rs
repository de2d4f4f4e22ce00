//! Tells a sum row from a customer, by its label or by its figures.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use super::columns::Columns;
use super::combined::figure;
use crate::input::Notation;
use crate::table::heading::words;
use crate::table::sum_label::is_sum_label;
use crate::table::{Row, Rows, Table};
use crate::value::number::Number;

pub const DOUBTFUL: &str = "ligner-sumraekke";

/// A sum may be of figures with more decimals than the list shows.
const TOLERANCE_PARTS: Number = Number::whole(1000);

pub enum Verdict {
    Customer,
    Sum,
    /// It has a customer's name, but is the last row and the sum of all others.
    Doubtful,
}

/// What a row is called.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    Name,
    Nothing,
    Sum,
    /// It reads like a sum but has a number of its own, as `Rengøring Total` has. The figures decide.
    Either,
}

pub struct Sums<'s> {
    table: &'s Table,
    columns: &'s Columns,
    notation: Notation,
    /// The rows that equal a sum. Finding them takes a pass of its own, so it waits for a suspect.
    by_figures: OnceLock<Vec<u64>>,
}

/// The figures of some rows added up, a column at a time.
#[derive(Clone, Default)]
struct Tally {
    rows: u64,
    sums: Vec<Number>,
}

impl Tally {
    fn add(&mut self, figures: &[Option<Number>]) {
        self.rows += 1;
        self.sums.resize(figures.len(), Number::ZERO);
        self.sums.iter_mut().zip(figures).for_each(|(sum, figure)| *sum = *sum + figure.unwrap_or(Number::ZERO));
    }

    /// In how many columns the figures are these sums; none if one of them is not.
    fn agreements(&self, figures: &[Option<Number>]) -> usize {
        let given = || figures.iter().zip(&self.sums).filter_map(|(figure, sum)| Some(((*figure)?, *sum)));
        let agrees = given().all(|(figure, sum)| (figure - sum).abs() * TOLERANCE_PARTS <= sum);
        if agrees { given().filter(|(_, sum)| !sum.is_zero()).count() } else { 0 }
    }
}

impl<'s> Sums<'s> {
    pub fn new(table: &'s Table, columns: &'s Columns, notation: Notation) -> Self {
        Self { table, columns, notation, by_figures: OnceLock::new() }
    }

    /// `is_suspect` is whether `suspect` named the row.
    pub fn judge(&self, row: Row<'_>, is_suspect: bool) -> Verdict {
        let equals_sum = || self.by_figures.get_or_init(|| self.find()).binary_search(&row.number).is_ok();
        match self.label(row) {
            Label::Sum => Verdict::Sum,
            Label::Name if !is_suspect => Verdict::Customer,
            _ if !equals_sum() => Verdict::Customer,
            Label::Name if self.columns.customer.is_some() => Verdict::Doubtful,
            _ => Verdict::Sum,
        }
    }

    /// The chunk's last row, if it is large enough to be the sum of the others.
    pub fn suspect(&self, rows: &Rows) -> Option<u64> {
        let last = rows.last()?;
        let (index, figure) = self.figures(last).into_iter().enumerate().find_map(|(at, it)| Some((at, it?)))?;
        let mut left = figure + figure / TOLERANCE_PARTS;
        let mut others =
            rows.iter().take(rows.len() - 1).filter(|row| matches!(self.label(*row), Label::Name | Label::Nothing));
        let fits = others.all(|row| {
            left = left - self.figures(row)[index].unwrap_or(Number::ZERO);
            left >= Number::ZERO
        });
        fits.then_some(last.number)
    }

    fn label(&self, row: Row<'_>) -> Label {
        let customer = self.columns.customer.map(|column| row.cell(column).text.trim_ascii_start());
        if customer == Some("") {
            return if row.cells().any(|cell| is_sum_label(cell.text)) { Label::Sum } else { Label::Nothing };
        }
        let mut names = customer.into_iter().chain(self.columns.names.iter().map(|&column| row.cell(column).text));
        let could_be_name = |text: &str| words(text).iter().filter(|word| *word != "i").count() > 1;
        match names.find(|name| is_sum_label(name)) {
            None => Label::Name,
            Some(name) if could_be_name(name) && self.columns.identity.has_number(row) => Label::Either,
            Some(_) => Label::Sum,
        }
    }

    fn figures(&self, row: Row<'_>) -> Vec<Option<Number>> {
        let columns = self.columns.additive();
        columns.map(|(column, known)| figure(row.cell(*column).answer(self.notation)?, &known.unit).ok()).collect()
    }

    /// Rows without a plain name that are the sum of their group or of all above, a first that is the sum of all
    /// below, and a last that is the sum of all above.
    #[cold]
    fn find(&self) -> Vec<u64> {
        let (mut found, mut group, mut all) = (Vec::new(), Tally::default(), Tally::default());
        let (mut first, mut last, mut follows_name) = (None, None, false);
        // A fault in the file is reported by the pass that prices it.
        let _ = self.table.scan(|rows| {
            for row in rows.iter() {
                let (figures, label) = (self.figures(row), self.label(row));
                let may_be_sum = matches!(label, Label::Nothing | Label::Either);
                let is_sum_of = |tally: &Tally| match tally.rows {
                    1 => label == Label::Nothing && follows_name && tally.agreements(&figures) > 1,
                    _ => tally.agreements(&figures) > 0,
                };
                let is_sum = may_be_sum && (is_sum_of(&group) || is_sum_of(&all));
                last = (all.rows > 1 && all.agreements(&figures) > 1).then_some(row.number);
                found.extend(is_sum.then_some(row.number));
                if is_sum || label == Label::Sum {
                    group = Tally::default();
                    continue;
                }
                if all.rows == 0 && may_be_sum {
                    first = Some((row.number, figures.clone()));
                }
                group.add(&figures);
                all.add(&figures);
                follows_name = label != Label::Nothing;
            }
            Ok(ControlFlow::Continue(()))
        });
        if let Some((number, figures)) = first.filter(|_| all.rows > 2) {
            let doubled: Vec<_> = figures.iter().map(|figure| figure.map(|figure| figure + figure)).collect();
            found.extend((all.agreements(&doubled) > 0).then_some(number));
        }
        found.extend(last);
        found.sort_unstable();
        found
    }
}
