//! When a statement should not become a letter.

use crate::engine::{Caveat, Doubt};
use crate::message::error::{Error, Result};
use crate::request::Request;
use crate::request::calculation::{Account, Calculation};
use crate::request::parameters::LETTER_DATE;
use crate::result::wording::caveat_text;
use crate::value::period::Day;

/// Refuses to ask for or promise money before the period has ended.
pub fn check_letter_date(statement: &Calculation<'_>, request: &Request<'_, '_>, today: Day) -> Result<()> {
    let (date, end) = (request.facts.date(&LETTER_DATE).unwrap_or(today), statement.case.period.last);
    if date >= end {
        return Ok(());
    }
    let utility = request.utility()?;
    let ended = utility.heating_year_around(utility.heating_year_around(today + 1).first - 1);
    let last_year =
        (ended.last < end).then(|| format!("Det seneste afsluttede varmeår opgøres med ⟦aar⟧ {}.", ended.year_name()));
    Err(Error::input(format!("Brevet er dateret {date}, men perioden slutter først {end}."))
        .hints(last_year)
        .hint(format!("Skal brevet først sendes senere, så oplys dagen, fx ⟦brevdato⟧ {}.", (end + 1).short())))
}

/// A sentence for each figure that no such customer has.
pub fn impossible_figures(calculation: &Calculation<'_>) -> Vec<String> {
    let is_impossible = |caveat: &&Caveat<'_>| match caveat.doubt {
        Doubt::UnlikelyConsumption { .. } | Doubt::UnlikelyReturn(_) => true,
        _ => caveat.code == "usandsynligt-betalt" && !may_be_in_arrears(calculation),
    };
    calculation.bill.caveats.iter().filter(is_impossible).map(|caveat| caveat_text(caveat).into_owned()).collect()
}

/// One who has paid a single instalment has paid unusually little, but is the very one to write to.
fn may_be_in_arrears(calculation: &Calculation<'_>) -> bool {
    let Account::Statement(account) = &calculation.account else { return false };
    let (total, factor) = (calculation.bill.total, calculation.case.norms.likely_payment_factor);
    account.paid < total && account.paid.kroner() * factor * factor >= total.kroner()
}
