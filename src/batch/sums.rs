//! Tells a sum row from a customer, by its label or by its figures.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use super::columns::Columns;
use super::combined::figure;
use crate::input::Notation;
use crate::table::sum_label::is_sum_label;
use crate::table::{Row, Rows, Table};
use crate::value::number::Number;

/// A sum may be of figures with more decimals than the list shows.
const TOLERANCE_PARTS: Number = Number::whole(1000);

pub enum Verdict {
    Customer,
    Sum,
    /// It has a customer's name, but is the last row and the sum of all others.
    Doubtful,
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
        let (is_nameless, has_label) = self.labels(row);
        if has_label {
            return Verdict::Sum;
        }
        let equals_sum = || self.by_figures.get_or_init(|| self.find()).binary_search(&row.number).is_ok();
        match (is_nameless || is_suspect) && equals_sum() {
            false => Verdict::Customer,
            true if is_nameless || self.columns.customer.is_none() => Verdict::Sum,
            true => Verdict::Doubtful,
        }
    }

    /// The chunk's last row, if it is large enough to be the sum of the others.
    pub fn suspect(&self, rows: &Rows) -> Option<u64> {
        let last = rows.last()?;
        let (index, figure) = self.figures(last).into_iter().enumerate().find_map(|(at, it)| Some((at, it?)))?;
        let mut left = figure + figure / TOLERANCE_PARTS;
        let mut others = rows.iter().take(rows.len() - 1).filter(|row| !self.labels(*row).1);
        let fits = others.all(|row| {
            left = left - self.figures(row)[index].unwrap_or(Number::ZERO);
            left >= Number::ZERO
        });
        fits.then_some(last.number)
    }

    /// Whether the customer's cell is empty, and whether the row calls itself a sum.
    fn labels(&self, row: Row<'_>) -> (bool, bool) {
        match self.columns.customer.map(|column| row.cell(column).text.trim_ascii_start()) {
            Some("") => (true, row.cells().any(|cell| is_sum_label(cell.text))),
            Some(customer) if is_sum_label(customer) => (false, true),
            _ => (false, self.columns.names.iter().any(|&column| is_sum_label(row.cell(column).text))),
        }
    }

    fn figures(&self, row: Row<'_>) -> Vec<Option<Number>> {
        let columns = self.columns.additive();
        columns.map(|(column, known)| figure(row.cell(*column).answer(self.notation)?, &known.unit).ok()).collect()
    }

    /// Nameless rows that are the sum of their group or of all above, a first that is the sum of all
    /// below, and a last that is the sum of all above.
    #[cold]
    fn find(&self) -> Vec<u64> {
        let (mut found, mut group, mut all) = (Vec::new(), Tally::default(), Tally::default());
        let (mut first, mut last, mut follows_name) = (None, None, false);
        // A fault in the file is reported by the pass that prices it.
        let _ = self.table.scan(|rows| {
            for row in rows.iter() {
                let (figures, (is_nameless, has_label)) = (self.figures(row), self.labels(row));
                let is_sum_of = |tally: &Tally| match tally.rows {
                    1 => follows_name && tally.agreements(&figures) > 1,
                    _ => tally.agreements(&figures) > 0,
                };
                let is_sum = is_nameless && (is_sum_of(&group) || is_sum_of(&all));
                last = (all.rows > 1 && all.agreements(&figures) > 1).then_some(row.number);
                found.extend(is_sum.then_some(row.number));
                if is_sum || has_label {
                    group = Tally::default();
                    continue;
                }
                if all.rows == 0 && is_nameless {
                    first = Some((row.number, figures.clone()));
                }
                group.add(&figures);
                all.add(&figures);
                follows_name = !is_nameless;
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
