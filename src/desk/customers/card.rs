//! Works out a customer's card.

use super::book::{Book, Stay};
use super::customer::Customer;
use super::filling::{Filling, Question};
use crate::desk::clock;
use crate::desk::context::Context;
use crate::desk::years::last_ended;
use crate::engine::Detail;
use crate::errand::enclosures::{last_years_use, next_year};
use crate::errand::{Weather, bill, statement};
use crate::input::HeatingYear;
use crate::list::control::examine;
use crate::list::entry::{Entry, Groundwork};
use crate::list::repeats;
use crate::list::sums::Sums;
use crate::message::error::{Error, Result};
use crate::message::text::fold;
use crate::report::{Card, Usage, Whose};
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::fact::Value;
use crate::request::facts::Facts;
use crate::request::parameters::{PAID, YEAR};
use crate::tariff::{Purpose, Utility};
use crate::value::unit::EnergyUnit;

pub fn whose(customer: &Customer, stay: &Stay) -> Result<Whose> {
    let label = stay.label.clone();
    Ok(Whose {
        numbers: label.numbers,
        name: label.name,
        address: label.address,
        row: stay.row,
        file: customer.files.name(),
        saved: customer.files.saved_on(),
        origin: customer.origin(stay, clock::today()?),
    })
}

/// `given` may name the year.
pub fn card<'t>(customer: &Customer, context: &'t Context, utility: &'t Utility, given: &Facts) -> Result<Card<'t>> {
    let question = Question { context, utility: Some(utility), errand: &statement::ERRAND, given };
    let filling = Filling::of(customer, question)?;
    let facts = context.dated(&filling.under(given)?, Some(&YEAR))?.0;
    let request = Request::new(&context.catalog, utility, &facts);
    let request = Request { detail: Detail::Explanation, today: Some(clock::today()?), ..request };
    let bill = if facts.has(&PAID) { statement::calculate(&request)? } else { bill::calculate(&request)? };
    Ok(Card {
        whose: whose(customer, filling.stay)?,
        notes: filling.notes()?,
        usage: usage(customer, &request, &bill)?,
        next_year: match bill.has_moved_out() {
            true => Err("Ingen nye rater, da rækken slutter før varmeåret eller med en flytning.".to_owned()),
            false => next_year(&request, &bill).map_err(|error| error.cause()),
        },
        findings: findings(customer, filling.stay, (context, utility), &bill)?,
        bill,
    })
}

/// For the fronts that start at today's year rather than the sheet's. A row without a period is taken as the page's
/// questions take it: for the last ended year where it says what was paid, and else for this one.
pub fn todays_card<'t>(customer: &Customer, context: &'t Context, utility: &'t Utility) -> Result<Card<'t>> {
    let (stay, today) = (customer.latest(), clock::today()?);
    if stay.period.is_some() {
        return card(customer, context, utility, &Facts::default());
    }
    let year = if stay.facts.has(&PAID) { last_ended(utility, today) } else { utility.heating_year_around(today) };
    let given = Facts::default().with(&YEAR, Value::Year(HeatingYear::Around(year.first)));
    let mut card = card(customer, context, utility, &given)?;
    card.notes.push(format!("Kundelisten nævner ingen periode, så rækken er regnet som {}.", year.year_name()));
    Ok(card)
}

/// What the year-end control says of the row. Some of it shows only beside the other rows, so the list is read again.
fn findings(
    customer: &Customer,
    stay: &Stay,
    (context, utility): (&Context, &Utility),
    bill: &Calculation<'_>,
) -> Result<Vec<(&'static str, String)>> {
    let mut files = customer.files.clone();
    if stay.period.is_none() {
        files.defaults = files.defaults.during(bill.case.period);
    }
    let book = Book::under(context, Some(utility), files)?;
    let list = &book.list;
    let sums = Sums::new(&list.table, &list.columns, list.notation);
    let groundwork = Groundwork { sums: &sums, findings: &repeats::findings(list, &sums, true)?, suspect: None };
    book.with_row(stay.row, |row| {
        let mut entry = Entry::new(list, &groundwork);
        entry.read(row).map_err(|error| Error::input(list.rejection(row, error)))?;
        Ok(examine(&entry, bill).into_iter().map(|finding| (finding.check.code(), finding.text)).collect())
    })
}

fn usage(customer: &Customer, request: &Request<'_, '_>, bill: &Calculation<'_>) -> Result<Option<Usage>> {
    let Some(last) = bill.last_part() else { return Ok(None) };
    let Some((unit, now)) = last.values.energy() else { return Ok(None) };
    let periods = [bill.case.period.a_year_earlier(), bill.case.period];
    let of_earlier_row = customer.stay_of(periods[0]).and_then(|stay| {
        // Last year's prices may be unknown, so the row is read as if it were for this period.
        let (facts, mut then) = (stay.facts.clone().during(periods[1]), Calculation::blank(request.catalog));
        request.with(&facts).prepare(Purpose::Bill, &mut then, &mut Vec::new()).ok()?;
        let (own, used) = then.last_part()?.values.energy()?;
        Some((used * own.size_in(unit)).rounded(3))
    });
    let before = of_earlier_row.or(last_years_use(request, unit)?);
    let sheet = last.part.tariff;
    let is_local = |area: &str| area == sheet.utility || sheet.towns.iter().any(|town| fold(town) == area);
    let areas = request.catalog.degree_days()?;
    let known =
        areas.iter().filter_map(|area| Some((area, Weather::corrected(before?, periods, area, bill.case.norms)?)));
    let decimals = if unit == EnergyUnit::Kwh { 0 } else { 3 };
    let corrected = known.min_by_key(|(area, _)| !is_local(&area.area));
    Ok(Some(Usage {
        unit,
        now,
        before,
        corrected: corrected.map(|(area, used)| (used.rounded(decimals), area.label.clone())),
    }))
}
