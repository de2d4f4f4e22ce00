//! The annual or moving statement: the bill less what was paid on account.

use super::next_date;
use crate::engine::{self, Bill, Case, Settlement};
use crate::error::Result;
use crate::formula::Formula;
use crate::money::Money;
use crate::period::Day;

#[derive(Debug)]
pub struct Statement {
    pub paid: Money,
    /// The total less what was paid; positive when the customer owes.
    pub difference: Money,
    /// The difference, or zero where the sheet waives it.
    pub balance: Money,
    pub due: Option<Day>,
}

pub fn statement<'t>(case: &Case<'t>, bill: &mut Bill<'t>, paid: Money) -> Result<Statement> {
    let difference = bill.total - paid;
    let settlement = Settlement { balance: Some(difference), paid_out: None };
    let last = case.parts[case.parts.len() - 1].part;
    let terms = &last.tariff.statement;
    let mut holds = |condition: &Option<Formula>, otherwise: bool| {
        condition.as_ref().map_or(Ok(otherwise), |condition| engine::holds(case, bill, condition, settlement))
    };
    let balance = if holds(&terms.waived_if, false)? { Money::ZERO } else { difference };
    let is_annual = !case.is_moving && case.period.last == last.heating_year.last;
    let due = match terms.due {
        Some((month, day)) if is_annual && holds(&terms.due_if, true)? => {
            Some(next_date(case.period.last + 1, month, day))
        }
        _ => None,
    };
    engine::add_caveats(case, bill, settlement)?;
    Ok(Statement { paid, difference, balance, due })
}
