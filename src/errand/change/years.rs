//! A difference over several heating years, year by year.

use crate::message::error::Result;
use crate::message::text::distinct;
use crate::request::calculation::Calculation;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Period;

/// The years are paired in order, so there are none unless both bills have as many. The last takes the rounding.
pub fn differences(before: &Calculation<'_>, now: &Calculation<'_>) -> Result<Vec<(Period, Money)>> {
    let [earlier, later] = [before, now].map(|it| distinct(it.case.parts.iter().map(|part| part.part.heating_year)));
    if later.len() < 2 || earlier.len() != later.len() {
        return Ok(Vec::new());
    }
    let difference = |(&old, &new)| Ok((new, Money::round(with_vat(now, new) - with_vat(before, old))?));
    let mut years = earlier.iter().zip(&later).map(difference).collect::<Result<Vec<_>>>()?;
    let rounding = now.bill.total - before.bill.total - years.iter().map(|(_, amount)| *amount).sum();
    years[later.len() - 1].1 += rounding;
    Ok(years)
}

fn with_vat(calculation: &Calculation<'_>, year: Period) -> Number {
    let Calculation { case, bill, .. } = calculation;
    let lines = bill.lines.iter().filter(|line| case.parts[line.part].part.heating_year == year);
    lines.map(|line| line.amount.kroner() * bill.vat_factor(line)).sum()
}
