//! What a letter tells besides the statement: earlier use, and next year's instalments.

use super::consumption::Measured;
use super::instalments;
use crate::message::error::{Error, Result};
use crate::request::Request;
use crate::request::calculation::{Account, Calculation};
use crate::request::fact::{Fact, Key, Value};
use crate::request::facts::Facts;
use crate::request::parameters::{DUE_DAY, LAST_YEARS_USE, MONTHS};
use crate::tariff::slot;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::value::unit::EnergyUnit;

pub struct NextYear {
    pub period: Period,
    /// The title of the sheet whose prices it begins with.
    pub sheet: String,
    pub budget: Money,
    pub payments: Vec<(Day, Money)>,
    /// The sheet names the due day, and not only the month.
    pub has_days: bool,
}

/// The use in the same period a year earlier, in `unit`.
pub fn last_years_use(request: &Request<'_, '_>, unit: EnergyUnit) -> Result<Option<Number>> {
    let units = LAST_YEARS_USE.iter().zip(EnergyUnit::ALL);
    let mut given = units.filter_map(|(parameter, unit)| Some((request.facts.number(parameter)?, unit)));
    let Some((used, own)) = given.next() else { return Ok(None) };
    if given.next().is_some() {
        return Err(Error::input("Sidste års forbrug er oplyst i flere enheder.").hint("Brug kun én af dem."));
    }
    Ok(Some(if own == unit { used } else { (used * own.size_in(unit)).rounded(3) }))
}

/// The most instalments that any of the utility's years has. Terms that are refused give none.
pub fn most_instalments(request: &Request<'_, '_>) -> usize {
    let sheets = request.utility.into_iter().flat_map(|utility| utility.sheets());
    sheets.filter_map(|sheet| Some(instalments::terms(request, sheet).ok()??.months.len())).max().unwrap_or(0)
}

/// The instalments of the heating year after the statement's, at the same use and temperatures. A newcomer's use is
/// scaled up to a normal year's.
pub fn next_year(request: &Request<'_, '_>, statement: &Calculation<'_>) -> Result<NextYear> {
    let case = &statement.case;
    let last = statement.last_part().filter(|_| !statement.has_moved_out());
    let last = last.ok_or_else(|| Error::input("De kræver en årsopgørelse til varmeårets slutning."))?;
    let period = request.utility()?.heating_year_around(case.period.last + 1);
    let common = last.values.given().iter().take_while(|slot| *slot < slot::MOVING);
    let common = common.filter_map(|slot| Some(Fact::new(slot, Value::Number(last.values.get(slot)?))));
    // Next year's sheet may ask for what this year's did not.
    let is_kept = |key: &Key| matches!(key, Key::Own(_)) || key.is(&MONTHS) || key.is(&DUE_DAY);
    let own = request.facts.iter().filter(|fact| is_kept(&fact.key)).cloned();
    let mut facts = common.chain(own).collect::<Facts>().during(period);
    if case.period != last.part.heating_year {
        let share = request.normal_year()?.share(case.period);
        facts = Measured::of(request, case.purpose)?.used.times(Number::ONE / share).over(&facts);
    }
    let answer = instalments::ERRAND.answer(&Request { is_shared: true, ..request.with(&facts).for_amounts() })?;
    match answer.calculation().filter(|budget| budget.is_complete()) {
        Some(Calculation { account: Account::Instalments(plan), bill, case, .. }) => Ok(NextYear {
            period,
            sheet: case.parts[0].part.tariff.title.clone(),
            budget: bill.total,
            payments: plan.payments.clone(),
            has_days: plan.terms.day.is_some(),
        }),
        _ => Err(Error::input("Budgettet har åbne poster.")),
    }
}
