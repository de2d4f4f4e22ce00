//! The annual or moving statement: the bill less what was paid on account.

use super::declaration::{Errand, Question, Reach};
use super::reconcile::reconciled;
use crate::engine::{self, Bill, Case, Detail, Doubt, Settlement};
use crate::formula::Formula;
use crate::message::error::Result;
use crate::request::Request;
use crate::request::calculation::{Account, Calculation, Statement};
use crate::request::parameter::{Group, Need};
use crate::request::parameters::{
    AGREED, DUE_DAY, FEES, LETTER, METER_CHANGE, METER_ENDS, MONTHS, MOVING, NEW_ADDRESS, NEXT_INSTALMENTS,
    NORMAL_YEAR, PAID, PAPER, PERIOD, READINGS,
};
use crate::tariff::Purpose;
use crate::value::money::Money;
use crate::value::number::Number;

pub static ERRAND: Errand = Errand {
    name: "opgoer",
    about: "Års- eller flytteopgørelse: regningen minus det betalte",
    usage: &["forsyning", "areal", "mwh", "betalt"],
    questions: &[Question::plain("Årsopgørelse"), Question { implies: &[MOVING.name], ..Question::plain("Flytning") }],
    purpose: Purpose::Statement,
    reach: Reach::Chosen,
    parameters: &[
        METER_ENDS,
        METER_CHANGE,
        NORMAL_YEAR,
        &[PAID, MOVING, FEES.need(Need::Usual), AGREED, READINGS],
        PERIOD,
        PAPER,
        &[NEW_ADDRESS, MONTHS.under(Group::Result), DUE_DAY.under(Group::Result)],
        LETTER,
    ],
    is_offered: |_| true,
    work_out: |request| reconciled(request, calculate),
};

pub fn calculate<'t>(request: &Request<'_, 't>) -> Result<Calculation<'t>> {
    request.price_with(Purpose::Statement, |case, bill| settle(request, case, bill).map(Account::Statement))
}

fn settle<'t>(request: &Request<'_, 't>, case: &Case<'t>, bill: &mut Bill<'t>) -> Result<Statement> {
    let paid = request.facts.amount(&PAID);
    let paid = paid.ok_or_else(|| PAID.missing("det, kunden har betalt aconto, med moms; 0, hvis intet"))?;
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
        Some((month, day)) if is_annual && holds(&terms.due_if, true)? => Some((case.period.last + 1).next(month, day)),
        _ => None,
    };
    engine::add_caveats(case, bill, settlement)?;
    doubt_unlikely_payment(case, bill, paid);
    for unused in
        [&MONTHS, &DUE_DAY].into_iter().filter(|&it| request.facts.has(it) && !request.facts.is_set(&NEXT_INSTALMENTS))
    {
        bill.caveat("oplysning-ikke-brugt", format!("⟦{}⟧ bruges kun sammen med ⟦nye-rater⟧.", unused.name));
    }
    doubt_unended_period(request, case, bill)?;
    Ok(Statement { paid, difference, balance, due })
}

/// In January it is last year that is settled, though this year may be the default.
fn doubt_unended_period(request: &Request<'_, '_>, case: &Case<'_>, bill: &mut Bill<'_>) -> Result<()> {
    let Some(today) = request.today.filter(|&today| today <= case.period.last) else { return Ok(()) };
    let utility = request.utility()?;
    let is_whole_year = utility.heating_year_around(case.period.first) == case.period;
    let ended = is_whole_year.then(|| utility.heating_year_around(utility.heating_year_around(today).first - 1));
    bill.doubt("periode-ikke-slut", Doubt::NotEnded { last: case.period.last, ended });
    Ok(())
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
