//! The bill under another scenario, and the bill now with the property as it was.

use crate::input::HeatingYear;
use crate::input::readings::Metered;
use crate::message::error::Result;
use crate::request::calculation::Calculation;
use crate::request::fact::{Fact, Key, Value};
use crate::request::facts::{Facts, displaces, register};
use crate::request::parameters::{AGREED, BEFORE, FEES, FROM, MOVING, PRICES_ON, READINGS, TO, YEAR};
use crate::request::scenario::Scenario;
use crate::request::{Request, period_for};
use crate::tariff::{InputKind, Purpose, Utility, slot};
use crate::value::period::Period;

pub fn bill<'t>(before: &Scenario<'t>, request: &Request<'_, 't>, now: &Calculation<'t>) -> Result<Calculation<'t>> {
    priced(before, request, now).map_err(|error| error.within("Regningen før").about(BEFORE.name))
}

fn priced<'t>(before: &Scenario<'t>, request: &Request<'_, 't>, now: &Calculation<'t>) -> Result<Calculation<'t>> {
    let utility = before.utility.map_or_else(|| request.utility(), Ok)?;
    let different = with_whole_period(before.facts.clone(), utility, now);
    let mut same = request.facts.clone();
    if before.utility.is_some() {
        same = same.for_all_utilities();
    }
    if different.has(&YEAR) || different.has(&FROM) {
        same = same.without(&PRICES_ON);
    }
    // What was said of the temperatures before is not to be overruled by what is said of them now.
    for (said, other) in [(slot::RETURN, slot::COOLING), (slot::COOLING, slot::RETURN)] {
        if different.has(said) && !(different.has(slot::FLOW) || same.has(slot::FLOW)) {
            same = same.without(other);
        }
    }
    if let Some(metered) = now.metered.as_deref().filter(|metered| overrules(&different, metered, &same)) {
        let period = period_for(utility, &different.clone().over(&same))?;
        let then = same.readings().and_then(|readings| readings.in_period(period).ok());
        same = same.without(&READINGS).keeping(|fact| register(&fact.key).is_none());
        same = same.over(&figures(then.as_ref().unwrap_or(metered)));
    }
    let is_known = |fact: &Fact| utility.sheets().any(|sheet| fact.key.slot(sheet).is_some());
    let facts = different.over(&same).keeping(|fact| !matches!(fact.key, Key::Own(_)) || is_known(fact));
    let request = Request { utility: Some(utility), facts: &facts, asked: None, ..*request };
    if before.facts.has(&AGREED) { request.price(Purpose::Bill) } else { price_what_is_open(&request) }
}

/// Where only one end of the period was different, the other is as now. Where only the year was, a consumption
/// for part of this year is priced on the same days of that one.
fn with_whole_period(different: Facts, utility: &Utility, now: &Calculation<'_>) -> Facts {
    let Period { first, last } = now.case.period;
    let is_whole_year = now.last_part().is_none_or(|part| part.part.heating_year == now.case.period);
    let year = match (different.date(&FROM), different.date(&TO), different.get(&YEAR)) {
        (Some(first), None, None) => return different.during(Period { first, last }),
        (None, Some(last), None) => return different.during(Period { first, last }),
        _ if is_whole_year || different.has_energy() => return different,
        (None, None, Some(&Value::Year(HeatingYear::Starting { year, .. }))) => utility.heating_year(year),
        (None, None, Some(&Value::Year(HeatingYear::Around(day)))) => utility.heating_year_around(day),
        _ => return different,
    };
    let years = year.first.next(first.month(), 1).year() - first.year();
    different.during(Period { first: first.plus_years(years), last: (last + 1).plus_years(years) - 1 })
}

/// Whether a figure from before takes the place of one that the meter gives now.
fn overrules(different: &Facts, metered: &Metered, now: &Facts) -> bool {
    let read = figures(metered);
    let is_read = |key: &Key| {
        read.iter().any(|figure| displaces(key, &figure.key))
            || (*key == slot::COOLING.into() && read.has(slot::RETURN))
    };
    different.iter().any(|fact| (now.has(&READINGS) || register(&fact.key).is_none()) && is_read(&fact.key))
}

fn figures(metered: &Metered) -> Facts {
    let (flow, back) = metered.temperatures.unzip();
    let figures = [
        (slot::of_energy(metered.unit), Some(metered.energy)),
        (slot::VOLUME, metered.volume),
        (slot::FLOW, flow.flatten()),
        (slot::RETURN, back),
    ];
    figures.into_iter().filter_map(|(slot, figure)| Some(Fact::new(slot, Value::Number(figure?)))).collect()
}

pub fn old_property<'t>(
    before: &Scenario<'t>,
    request: &Request<'_, 't>,
    now: &Calculation<'t>,
) -> Result<Calculation<'t>> {
    // An old choice that the sheet in force does not have gives way to the choice now.
    let is_lost_choice = |fact: &Fact| {
        let inputs =
            now.case.parts.iter().filter_map(|it| Some(&it.part.tariff.inputs[fact.key.slot(it.part.tariff)?]));
        let mut choices = inputs.filter(|input| matches!(input.kind, InputKind::Choice { .. }));
        !matches!(fact.value, Value::Absent) && choices.any(|input| fact.for_input(input).is_err())
    };
    let old = before.facts.clone().keeping(|fact| is_of_property(&fact.key) && !is_lost_choice(fact));
    let facts = old.over(request.facts).for_all_utilities();
    price_what_is_open(&Request { facts: &facts, is_shared: true, asked: None, ..*request })
}

fn is_of_property(key: &Key) -> bool {
    match key {
        Key::Common(slot) => [slot::AREA, slot::METERS].contains(slot),
        Key::Own(_) => true,
        Key::Parameter(parameter) => [&MOVING, &FEES, &AGREED].contains(parameter),
    }
}

/// An amount that is agreed for one bill is left out of another where that line has a price.
fn price_what_is_open<'t>(request: &Request<'_, 't>) -> Result<Calculation<'t>> {
    match request.price(Purpose::Bill) {
        Err(error) if error.field() == Some(AGREED.name) => {
            let unagreed = request.facts.clone().without(&AGREED);
            let open = request.with(&unagreed).price(Purpose::Bill)?.bill.open;
            let agreed = request.facts.items(&AGREED).iter().filter(|(id, _)| open.iter().any(|item| item.id == id));
            request.with(&unagreed.with(&AGREED, Value::Items(agreed.cloned().collect()))).price(Purpose::Bill)
        }
        priced => priced,
    }
}
