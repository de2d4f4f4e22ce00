//! Prices rows a few at a time.
//!
//! All the code for one row is more than a processor keeps at hand. Taking several rows through each step before
//! the next makes a list a quarter quicker.

use super::entry::{Entry, Groundwork};
use super::job::Batch;
use crate::errand::{Before, Change, Stepwise};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::request::calculation::Calculation;
use crate::table::{Row, Rows};
use crate::tariff::Purpose;

/// With many more, it is their data that is no longer at hand.
const ROWS_AT_A_TIME: usize = 8;

/// A rejected row has a message that names its row and column.
pub type Outcome<'c> = std::result::Result<&'c Calculation<'c>, String>;

/// Hands over each row of a chunk in order, with its bill and how that differs from the one before.
pub fn price_each<'r>(
    batch: &'r Batch<'r>,
    groundwork: &'r Groundwork<'r>,
    rows: &'r Rows,
    mut deliver: impl FnMut(Row<'r>, &Outcome<'_>, Option<&Change<'_>>) -> Result<()>,
) -> Result<()> {
    let mut pricers: [Pricer<'r>; ROWS_AT_A_TIME] = std::array::from_fn(|_| Pricer::new(batch, groundwork));
    let (mut waiting, mut group) = (rows.iter().enumerate(), Vec::new());
    loop {
        group.clear();
        group.extend(waiting.by_ref().take(ROWS_AT_A_TIME));
        if group.is_empty() {
            return Ok(());
        }
        let pricers = &mut pricers[..group.len()];
        for (pricer, &(index, row)) in pricers.iter_mut().zip(&group) {
            pricer.fault = pricer.prepare(index, row).err();
        }
        for pricer in pricers.iter_mut().filter(|pricer| pricer.fault.is_none()) {
            pricer.fault = pricer.bill.price().err();
        }
        for pricer in pricers.iter_mut().filter(|pricer| pricer.fault.is_none()) {
            pricer.fault = pricer.settle().err();
        }
        for (pricer, &(_, row)) in pricers.iter_mut().zip(&group) {
            match pricer.fault.take() {
                None => deliver(row, &Ok(&pricer.bill.calculation), pricer.change.as_deref())?,
                Some(fault) => deliver(row, &Err(rejection(batch, row, fault)), None)?,
            }
        }
    }
}

/// One row on its way.
struct Pricer<'r> {
    batch: &'r Batch<'r>,
    entry: Entry<'r>,
    bill: Stepwise<'r>,
    change: Option<Box<Change<'r>>>,
    fault: Option<Error>,
}

impl<'r> Pricer<'r> {
    fn new(batch: &'r Batch<'r>, groundwork: &'r Groundwork<'r>) -> Self {
        Self {
            batch,
            entry: Entry::new(batch, groundwork),
            bill: Stepwise::new(batch.catalog),
            change: None,
            fault: None,
        }
    }

    fn prepare(&mut self, index: usize, row: Row<'r>) -> Result<()> {
        self.entry.read(index, row)?;
        self.bill.prepare(&self.entry.request())
    }

    fn settle(&mut self) -> Result<()> {
        self.bill.settle(&self.entry.request())?;
        if let Some(before) = self.batch.before {
            self.compare_with(before)?;
        }
        let lacks_paid = self.batch.columns.has_paid && self.bill.calculation.balance().is_none();
        let bill = &mut self.bill.calculation.bill;
        for (code, text) in &mut self.entry.caveats {
            bill.caveat(code, std::mem::take(text));
        }
        if lacks_paid {
            bill.caveat("betalt-mangler", "Det betalte er ikke oplyst, så der er ingen saldo.");
        }
        Ok(())
    }

    #[cold]
    fn compare_with(&mut self, before: &Before<'_, 'r>) -> Result<()> {
        let request = self.entry.request();
        let change = Change::between(before, &request, request.price(Purpose::Bill)?)?;
        let caveats = &mut self.entry.caveats;
        caveats.extend(change.caveats.iter().cloned());
        let is_new = |code: &str| self.bill.calculation.bill.caveats.iter().all(|caveat| caveat.code != code);
        if change.before.bill.caveats.iter().any(|caveat| is_new(caveat.code)) {
            caveats.push(("forbehold-foer", "Regningen før har andre forbehold end regningen nu.".to_owned()));
        }
        self.change = Some(Box::new(change));
        Ok(())
    }
}

#[cold]
fn rejection(batch: &Batch<'_>, row: Row<'_>, error: Error) -> String {
    match error.field().and_then(|name| batch.columns.position(name)) {
        Some(column) => {
            let heading = quoted(&batch.table.header.cells[column]);
            format!("Række {}, kolonne {heading}: {}", row.number, error.at_its_input())
        }
        None => format!("Række {}: {}", row.number, error),
    }
}
