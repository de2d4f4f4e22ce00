//! Prices a case under its sheets: yearly charges, connections and fees alike.
//! No I/O, no clock, no utility's name and no sentence: what it has to say, it says in types.

mod bill;
mod case;
mod caveat;
mod days;
mod doubts;
mod fault;
mod fees;
mod figures;
mod ledger;
mod limits;
mod lines;
mod metering;
mod motivation;
mod pricing;
mod recorder;
mod rule;
mod scope;
mod step;
#[cfg(test)]
mod tests;
mod year;

pub use bill::{Bill, Line, LineKind, MotivationOutcome, OpenItem};
pub use case::{Case, CasePart, Detail, Values, WhatIf};
pub use caveat::{Borrowed, Caveat, Doubt};
pub use days::Days;
pub use doubts::add_caveats;
pub use fault::{Fault, Subject};
pub use fees::fee_price;
pub use figures::{Figures, Share};
pub use ledger::variable_part;
pub use metering::{Metering, Register, TemperatureInterval};
pub use scope::Settlement;
pub use step::{Bound, Breach, Omission, OpenReason, Origin, Record, Skipped, Step, Worked};

use crate::formula::{Environment, Formula, Slot};
use crate::value::number::Number;
use fault::Priced;
use scope::Scope;

/// The lines and totals. The sheet's caveats follow with [`add_caveats`], once the balance is known.
pub fn price<'t>(case: &Case<'t>, bill: &mut Bill<'t>) -> Priced<'t> {
    bill.work.agreed.clear();
    price_lines(case, bill)?;
    // An agreed amount stands for the whole of a line, which is only known to be open once it is priced.
    while let Some(item) = bill.open.iter().find(|item| case.agreed_amount(item.id).is_some()) {
        bill.work.agreed.push((item.id, item.reason));
        price_lines(case, bill)?;
    }
    if let Some((id, _)) = case.agreed.iter().find(|(id, _)| !bill.has_agreed_line(id)) {
        return Err(Fault::NotOpen { id: id.clone(), open: bill.open.iter().map(|item| item.id).collect() }.into());
    }
    bill.add_up(vat(case)?).map_err(|_| Fault::TooLarge)?;
    bill.put_in_order();
    Ok(())
}

fn price_lines<'t>(case: &Case<'t>, bill: &mut Bill<'t>) -> Priced<'t> {
    bill.clear();
    let priced = year::price_all(case, bill).and_then(|()| fees::price(case, bill));
    // A missing input may be the cause of a later fault, so it is the one to report.
    if bill.work.missing.is_empty() { priced } else { Err(Fault::Missing(bill.work.missing.clone()).into()) }
}

/// Whether a condition of the last sheet holds for a priced case.
pub fn holds<'t>(
    case: &Case<'t>,
    bill: &mut Bill<'t>,
    condition: &Formula,
    settlement: Settlement,
) -> Priced<'t, bool> {
    let mut scope = Scope::new(case, case.parts.len() - 1, bill);
    scope.settlement = settlement;
    let outcome = condition.expr.holds(&scope).map_err(|stop| scope.fault(stop, Subject::Statement));
    scope.finish();
    outcome
}

/// An input as the last sheet's formulas read it, where it is given, has a default or follows from others.
pub fn input_value(case: &Case<'_>, slot: Slot) -> Option<Number> {
    Scope::new(case, case.parts.len().checked_sub(1)?, &mut Bill::default()).input(slot).ok()
}

fn vat<'t>(case: &Case<'t>) -> Priced<'t, Number> {
    let mut rates = case.parts.iter().map(|part| part.part.tariff.vat);
    let vat = rates.next().unwrap_or(Number::ZERO);
    if rates.all(|other| other == vat) { Ok(vat) } else { Err(Fault::VatChanges.into()) }
}
