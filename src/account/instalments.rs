//! A year's budget as instalments, and the deposit that may be asked.

use super::next_date;
use crate::engine::{self, Bill, Case, Settlement};
use crate::error::{Error, Result};
use crate::money::Money;
use crate::number::Number;
use crate::period::Day;
use crate::tariff::{Deposit, InstalmentTerms};

#[derive(Debug)]
pub struct Instalments<'t> {
    pub terms: &'t InstalmentTerms,
    /// Each on its due date, or on the first of its month where the sheet names no day.
    pub payments: Vec<(Day, Money)>,
    /// An instalment before last year's balance and the remainder.
    pub equal_share: Money,
    pub carried: Money,
    pub paid_out: Money,
    pub deposit: Option<Money>,
    pub prepayment: Option<Prepayment>,
}

#[derive(Debug)]
pub struct Prepayment {
    pub percent: Number,
    pub discount: Money,
    /// All the instalments less the discount.
    pub to_pay: Money,
    pub due: Option<Day>,
}

/// `carried` is last year's balance, positive when the customer owes.
pub fn instalments<'t>(case: &Case<'t>, bill: &mut Bill<'t>, carried: Money, prepays: bool) -> Result<Instalments<'t>> {
    let first = case.parts[0].part;
    let terms = first.tariff.instalments.as_ref().ok_or_else(|| {
        Error::input(format!("Takstbladet for {} nævner ingen acontorater.", first.tariff.name))
            .hint("Beregn årets pris med beregn, eller tilføj [aconto] i tariffilen.")
    })?;
    if case.period != first.heating_year {
        return Err(Error::input(format!("Acontorater gælder et helt varmeår, her {}.", first.heating_year))
            .hint("Vælg året med --aar i stedet for --fra og --til."));
    }
    let mut dates: Vec<Day> =
        terms.months.iter().map(|&month| next_date(case.period.first, month, terms.day.unwrap_or(1))).collect();
    dates.sort();
    let count = Number::whole(dates.len() as i64);
    let equal_share = bill.total.times(Number::ONE / count)?;
    let mut amounts = vec![equal_share; dates.len()];
    amounts[dates.len() - 1] = bill.total - equal_share.times(count - Number::ONE)?;
    let paid_out = (-(amounts[0] + carried)).max(Money::ZERO);
    amounts[0] += carried + paid_out;

    let prepayment = match (prepays, terms.prepayment_percent) {
        (false, _) => None,
        (true, None) => {
            let cause = format!("{} giver ingen godtgørelse for forudbetaling.", first.tariff.name);
            return Err(Error::input(cause).hint("Udelad --forudbetaling.").about("forudbetaling"));
        }
        (true, Some(percent)) => {
            let discount = bill.total.times(percent / Number::HUNDRED)?;
            let due = terms.prepayment_due.filter(|&due| case.period.contains(due));
            Some(Prepayment { percent, discount, to_pay: amounts.iter().copied().sum::<Money>() - discount, due })
        }
    };
    let deposit = terms.deposit.map(|deposit| match deposit {
        Deposit::Months(months) => bill.total.times(months / Number::whole(12)),
        Deposit::Instalments(instalments) => equal_share.times(instalments),
    });
    engine::add_caveats(case, bill, Settlement { balance: Some(carried), paid_out: Some(paid_out) })?;
    let payments = dates.into_iter().zip(amounts).collect();
    Ok(Instalments { terms, payments, equal_share, carried, paid_out, deposit: deposit.transpose()?, prepayment })
}
