//! When a debt is paid off by the month, and how much each time.

use crate::message::error::{Error, Result};
use crate::request::Request;
use crate::request::parameter::{Kind, Parameter};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Day;

pub const PAYMENTS: Parameter = Parameter::new(
    "rater",
    Kind::Number(""),
    "Antal månedlige afdrag",
    "Betal beløbet af over så mange måneder, i stedet for ⟦betalt-dato⟧",
);
pub const FIRST_PAYMENT: Parameter =
    Parameter::new("foerste", Kind::Date, "Første afdrag betales", "Den dag, det første afdrag betales");

/// Thirty years.
const MOST_PAYMENTS: i64 = 360;

/// Each payment's day and its part of the principal.
pub fn schedule(request: &Request<'_, '_>, principal: Money) -> Result<Vec<(Day, Money)>> {
    let count = request.facts.number(&PAYMENTS).ok_or_else(|| PAYMENTS.missing("antallet af månedlige afdrag"))?;
    let first = request
        .facts
        .date(&FIRST_PAYMENT)
        .ok_or_else(|| FIRST_PAYMENT.missing("den dag, det første afdrag betales"))?;
    let months = count.to_integer().filter(|months| (1..=MOST_PAYMENTS).contains(months)).ok_or_else(|| {
        let error = Error::input(format!("»{count}« er ikke et antal afdrag."));
        error.hint(format!("Skriv et helt tal fra 1 til {MOST_PAYMENTS}.")).blaming(PAYMENTS.name)
    })? as i32;
    let part = principal.times(Number::ONE / count)?;
    let last = principal - part.times(count - Number::ONE)?;
    if last < Money::ZERO {
        let error = Error::input(format!("{principal} kr. kan ikke deles i {count} lige store afdrag."));
        return Err(error.hint("Vælg færre.").blaming(PAYMENTS.name));
    }
    let payment = |index: i32| {
        let month = first.month() - 1 + index;
        let day = Day::clamped(first.year() + month / 12, month % 12 + 1, first.civil().day().into());
        (day, if index + 1 == months { last } else { part })
    };
    Ok((0..months).map(payment).collect())
}
