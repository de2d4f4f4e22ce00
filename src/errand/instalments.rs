//! A year's budget as instalments, and the deposit that may be asked.

use super::calculation::{Account, Calculation, Instalments, Prepayment};
use super::declaration::{Errand, Question, Reach};
use super::parameter::{Kind, Need, Parameter};
use super::parameters::{AGREED, METER_ENDS, PAPER, PERIOD};
use super::reconcile::reconciled;
use super::request::Request;
use crate::engine::{self, Bill, Case, Settlement};
use crate::message::error::{Error, Result};
use crate::tariff::{Deposit, InstalmentTerms, Purpose};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};

const CARRIED: Parameter =
    Parameter::new("saldo", Kind::Balance, "Sidste års saldo", "Sidste års saldo; positiv, når kunden skylder")
        .need(Need::Usual);
const PREPAYS: Parameter =
    Parameter::new("forudbetaling", Kind::Switch, "Kunden betaler alle rater forud", "Kunden betaler alle rater forud")
        .need(Need::Usual)
        .only_if(|sheet| sheet.instalments.as_ref().is_some_and(|terms| terms.prepayment_percent.is_some()));

pub static ERRAND: Errand = Errand {
    name: "aconto",
    about: "Acontorater, forfaldsdage og depositum",
    usage: "--forsyning NAVN --areal TAL --mwh TAL",
    questions: &[Question::plain("Acontorater")],
    purpose: Purpose::Instalments,
    reach: Reach::Chosen,
    parameters: &[METER_ENDS, &[CARRIED, PREPAYS, AGREED], PERIOD, PAPER],
    is_offered: |sheet| sheet.instalments.is_some(),
    work_out: |request| reconciled(request, calculate),
};

fn calculate<'t>(request: &Request<'_, 't>) -> Result<Calculation<'t>> {
    let mut calculation = Calculation::blank(request.catalog);
    request.price_into(Purpose::Instalments, &mut calculation, |case, bill, remarks| {
        let carried = request.amount(&CARRIED, remarks)?.unwrap_or_default();
        Ok(Account::Instalments(Box::new(plan(case, bill, carried, request.is_set(&PREPAYS)?)?)))
    })?;
    Ok(calculation)
}

/// `carried` is last year's balance, positive when the customer owes.
fn plan<'t>(case: &Case<'t>, bill: &mut Bill<'t>, carried: Money, prepays: bool) -> Result<Instalments<'t>> {
    let first = case.parts[0].part;
    let terms = first.tariff.instalments.as_ref().ok_or_else(|| {
        Error::input(format!("Takstbladet for {} nævner ingen acontorater.", first.tariff.name))
            .hint("Beregn årets pris med beregn, eller tilføj [aconto] i tariffilen.")
    })?;
    if case.period != first.heating_year {
        return Err(Error::input(format!("Acontorater gælder et helt varmeår, her {}.", first.heating_year))
            .hint("Vælg året med --aar i stedet for --fra og --til."));
    }
    let schedule = schedule(terms, case.period);
    let equal_share = bill.total.times(Number::ONE / Number::whole(schedule.len() as i64))?;
    let mut payments = spread(bill.total, &schedule)?;
    let paid_out = (-(payments[0].1 + carried)).max(Money::ZERO);
    payments[0].1 += carried + paid_out;

    let prepayment = match (prepays, terms.prepayment_percent) {
        (false, _) => None,
        (true, None) => {
            let cause = format!("{} giver ingen godtgørelse for forudbetaling.", first.tariff.name);
            return Err(Error::input(cause).hint("Udelad --forudbetaling.").about("forudbetaling"));
        }
        (true, Some(percent)) => {
            let discount = bill.total.times(percent / Number::HUNDRED)?;
            let due = terms.prepayment_due.filter(|&due| case.period.contains(due));
            Some(Prepayment { percent, discount, to_pay: bill.total + carried + paid_out - discount, due })
        }
    };
    let deposit = terms.deposit.map(|deposit| match deposit {
        Deposit::Months(months) => bill.total.times(months / Number::whole(12)),
        Deposit::Instalments(instalments) => equal_share.times(instalments),
    });
    engine::add_caveats(case, bill, Settlement { balance: Some(carried), paid_out: Some(paid_out) })?;
    Ok(Instalments { terms, payments, equal_share, carried, paid_out, deposit: deposit.transpose()?, prepayment })
}

/// A heating year's due days in order, each with its weight.
pub fn schedule(terms: &InstalmentTerms, year: Period) -> Vec<(Day, Number)> {
    let weights = terms.shares.iter().copied().chain(std::iter::repeat(Number::ONE));
    let days = terms.months.iter().map(|&month| year.first.next(month, terms.day.unwrap_or(1)));
    let mut schedule: Vec<(Day, Number)> = days.zip(weights).collect();
    schedule.sort();
    schedule
}

/// The amount by the weights; the last instalment takes the remainder.
pub fn spread(amount: Money, schedule: &[(Day, Number)]) -> Result<Vec<(Day, Money)>> {
    let all: Number = schedule.iter().map(|(_, weight)| *weight).sum();
    let share = |&(day, weight): &(Day, Number)| Ok((day, amount.times(weight / all)?));
    let mut payments = schedule.iter().map(share).collect::<Result<Vec<_>>>()?;
    let remainder = amount - payments.iter().map(|(_, payment)| *payment).sum();
    payments.last_mut().into_iter().for_each(|(_, last)| *last += remainder);
    Ok(payments)
}
