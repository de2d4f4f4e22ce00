//! What a letter tells besides the statement: earlier use, and next year's instalments.

use super::instalments;
use crate::message::error::{Error, Result};
use crate::request::Request;
use crate::request::calculation::{Account, Calculation};
use crate::request::fact::{Fact, Key, Value};
use crate::request::facts::Facts;
use crate::request::parameters::LAST_YEARS_USE;
use crate::tariff::{Purpose, slot};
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

/// The instalments of the heating year after the statement's, at the same use and temperatures.
pub fn next_year(request: &Request<'_, '_>, statement: &Calculation<'_>) -> Result<NextYear> {
    let case = &statement.case;
    let last = statement.last_part().filter(|last| last.part.heating_year == case.period && !case.is_moving);
    let last = last.ok_or_else(|| Error::input("De kræver en årsopgørelse for et helt varmeår."))?;
    let (period, sheet) = (request.utility()?.heating_year_around(case.period.last + 1), last.part.tariff);
    let is_budgeted = |slot: &usize| *slot < slot::OWN || sheet.inputs_for(Purpose::Instalments).contains(*slot);
    let given = last.values.given().without(slot::CONTEXT).iter().filter(is_budgeted);
    let fact = |slot: usize| {
        Some(Fact::new(Key::of_input(sheet, slot), Value::of_input(&sheet.inputs[slot], last.values.get(slot)?)))
    };
    let facts = given.filter_map(fact).collect::<Facts>().during(period);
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
