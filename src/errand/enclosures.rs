//! What a letter tells besides the statement: earlier use, and next year's instalments.

use super::answer::Answer;
use super::instalments;
use crate::engine::Detail;
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::request::Request;
use crate::request::calculation::{Account, Calculation};
use crate::request::parameters::{FROM, LAST_YEARS_USE, TO};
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
    let mut given = units.filter_map(|(parameter, unit)| Some((request.field(parameter)?, unit)));
    let Some((field, own)) = given.next() else { return Ok(None) };
    if given.next().is_some() {
        return Err(Error::input("Sidste års forbrug er oplyst i flere enheder.").hint("Brug kun én af dem."));
    }
    let used = field.quantity(own.symbol())?.value;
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
    let typed = |slot: usize| {
        let (input, value) = (&sheet.inputs[slot], last.values.get(slot)?);
        // Three decimals could be read as thousands.
        Some((input.name.as_str(), if value.exact_decimals() == Some(3) { value.plain(4) } else { input.typed(value) }))
    };
    let (values, days): (Vec<_>, _) = (given.filter_map(typed).collect(), [period.first.iso(), period.last.iso()]);
    let mut fields: Vec<Field<'_>> = values.iter().map(|(name, text)| Field::of_sheet(name, text)).collect();
    fields.extend([Field::of_errand(FROM.name, &days[0]), Field::of_errand(TO.name, &days[1])]);
    let budget =
        Request { detail: Detail::Amounts, is_shared: true, ..Request::new(request.catalog, request.utility, &fields) };
    let answer: Answer<'_> = instalments::ERRAND.answer(&budget)?;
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
