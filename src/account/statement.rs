//! The annual or moving statement: the bill less what was paid on account.

use super::next_date;
use crate::engine::{self, Bill, Case, Detail, Settlement};
use crate::error::Result;
use crate::formula::Formula;
use crate::money::Money;
use crate::number::Number;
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
    doubt_unlikely_payment(case, bill, paid);
    Ok(Statement { paid, difference, balance, due })
}

/// Paying nothing is no slip of the finger, and a bill with open items may be far larger than its total.
fn doubt_unlikely_payment(case: &Case<'_>, bill: &mut Bill<'_>, paid: Money) {
    let (factor, total) = (case.norms.likely_payment_factor, bill.total);
    // Whoever moves early in the year may have paid for much more of it.
    let for_a_year = || total.kroner() * Number::narrow(365, case.period.days().into());
    let is_high = paid.kroner() > total.kroner() * factor && paid.kroner() > for_a_year() && bill.open.is_empty();
    if paid.is_zero() || !(is_high || paid.kroner() * factor < total.kroner()) {
        return;
    }
    let suspicion = if is_high {
        "meget. Er beløbet i øre, eller mangler der et komma?"
    } else {
        "lidt. Er alle rater talt med, og er beløbet i kroner?"
    };
    let text = match case.detail {
        Detail::Amounts => String::new(),
        _ => format!("{paid} kr. betalt aconto på en regning på {total} kr. er usædvanligt {suspicion}"),
    };
    bill.caveat("usandsynligt-betalt", text);
}
