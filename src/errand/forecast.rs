//! Will the instalments be enough? The year's bill, if the consumption goes on as it has begun.

use std::borrow::Cow;

use super::answer::Answer;
use super::consumption::Measured;
use super::declaration::{Errand, Question, Reach};
use super::instalments::{self, left_after, spread};
use super::outcomes::{Forecast, OtherWeather};
use crate::engine::{Borrowed, Doubt};
use crate::message::error::Result;
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::normal_year::{ESTIMATED, NormalYear, percentage};
use crate::request::parameter::{Group, Kind, Need, Parameter};
use crate::request::parameters::{
    ADDRESS, AGREED, DUE_DAY, FEES, METER_ENDS, MONTHS, NAME, NORMAL_YEAR, PAID, PRICES_ON, READINGS,
};
use crate::tariff::{InstalmentTerms, Purpose};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};

/// A forecast from less of a normal year's use than this is doubted.
const LEAST_SURE_SHARE: Number = Number::ratio(1, 5);

const KNOWN_TO: Parameter =
    Parameter::new("til", Kind::Date, "Forbruget er til og med", "Den sidste dag, som forbruget dækker")
        .need(Need::Required)
        .under(Group::Period);
const KNOWN_FROM: Parameter =
    Parameter::new("fra", Kind::Date, "Forbruget er fra", "Den første dag, som forbruget dækker; ellers varmeårets")
        .under(Group::Period);
const PAID_SO_FAR: Parameter =
    Parameter { label: "Betalt aconto indtil nu", help: "Det, kunden har betalt aconto indtil nu, med moms", ..PAID };

pub static ERRAND: Errand = Errand {
    name: "prognose",
    about: "Slår acontoen til? Årets regning ud fra forbruget indtil nu",
    usage: &["forsyning", "areal", "mwh", "til", "betalt"],
    questions: &[Question::plain("Slår acontoen til?")],
    purpose: Purpose::Bill,
    reach: Reach::Chosen,
    parameters: &[
        METER_ENDS,
        NORMAL_YEAR,
        &[KNOWN_TO, KNOWN_FROM, PRICES_ON, PAID_SO_FAR, MONTHS, DUE_DAY, FEES, AGREED, READINGS, NAME, ADDRESS],
    ],
    is_offered: |_| true,
    work_out,
};

fn work_out<'t>(request: &Request<'_, 't>) -> Result<Answer<'t>> {
    let normal = request.normal_year()?;
    let last = request.facts.date(&KNOWN_TO).ok_or_else(|| KNOWN_TO.missing("den sidste dag, som forbruget dækker"))?;
    let year = normal.utility.heating_year_around(last);
    let known = Period { first: request.facts.date(&KNOWN_FROM).unwrap_or(year.first), last };
    let whole = Period { last: year.last, ..known };
    let measured = Measured::of(&request.with(&request.facts.clone().during(known)), Purpose::Bill)?;
    let hint = "Oplys forbruget indtil nu med ⟦mwh⟧, ⟦kwh⟧ eller ⟦gj⟧, eller med ⟦mwh-primo⟧ og ⟦mwh-ultimo⟧.";
    let (unit, used) = measured.used.settled().required_energy().map_err(|error| error.hint(hint))?;

    let (known_share, whole_share) = (normal.share(known), normal.share(whole));
    let facts_at = |share: Number| {
        let expected = if known == whole { measured.used.settled() } else { measured.used.times(share / known_share) };
        (expected.energy.map_or(used, |(_, energy)| energy), expected.over(request.facts).during(whole))
    };
    let (expected, for_the_year) = facts_at(whole_share);
    let mut calculation = request.with(&for_the_year).price(Purpose::Bill)?;
    let mut remarks = measured.remarks.clone();
    let paid = request.facts.amount(&PAID);
    let paid = paid.ok_or_else(|| PAID.missing("det, kunden har betalt aconto indtil nu, med moms; 0, hvis intet"))?;
    if known != whole {
        let text = format!("Forbruget efter {last} er skønnet med {}, ved samme temperaturer.", normal.method());
        remarks.push((ESTIMATED, text));
    }
    if known != whole && known_share < LEAST_SURE_SHARE {
        let text =
            format!("Prognosen er usikker: den bygger kun på {} af et normalt års forbrug.", percentage(known_share));
        remarks.push(("usikker-prognose", text));
    }
    remarks.into_iter().for_each(|(code, text)| calculation.bill.caveat(code, text));

    let in_weather = |change: Number| {
        let left = Period { first: last + 1, last: year.last };
        let (energy, facts) = facts_at(whole_share + normal.weather_share(left) * change / Number::HUNDRED);
        let other = request.with(&facts).for_amounts().price(Purpose::Bill).ok()?;
        // A total with other items open cannot be compared.
        (other.bill.open.len() == calculation.bill.open.len())
            .then_some(OtherWeather { energy, total: other.bill.total })
    };
    let weather =
        (known != whole).then(|| Some([in_weather(OtherWeather::PERCENT)?, in_weather(-OtherWeather::PERCENT)?]));

    let rest = calculation.bill.total - paid;
    let terms = instalment_terms(&request.with(&for_the_year), year, &mut calculation)?;
    let left = terms.as_ref().filter(|_| rest > Money::ZERO).map(|terms| left_after(last, terms, year));
    Ok(Answer::Forecast(Box::new(Forecast {
        course: course(normal, &measured, (known, used), (whole, expected)),
        payments: spread(rest, &left.unwrap_or_default())?,
        shares: (known_share, whole_share),
        weather: weather.flatten(),
        calculation,
        known,
        unit,
        used,
        expected,
        paid,
        rest,
        terms,
    })))
}

/// Those that `aconto` would use; a sheet may have none, or refuse them to this customer.
fn instalment_terms<'t>(
    request: &Request<'_, 't>,
    year: Period,
    calculation: &mut Calculation<'t>,
) -> Result<Option<Cow<'t, InstalmentTerms>>> {
    let budget = match request.for_amounts().price(Purpose::Instalments) {
        Ok(budget) => budget,
        Err(error) if request.facts.has(&MONTHS) || request.facts.has(&DUE_DAY) => return Err(error),
        Err(_) => return Ok(None),
    };
    let mut sheets = budget.case.parts.iter().filter(|it| it.part.heating_year == year).map(|it| it.part.tariff);
    let Some(sheet) = sheets.clone().find(|sheet| sheet.instalments.is_some()).or(sheets.next()) else {
        return Ok(None);
    };
    let Some(terms) = instalments::terms(request, sheet)? else { return Ok(None) };
    instalments::remark_on(&terms, sheet, &mut calculation.bill);
    let is_borrowed = |doubt: &Doubt<'_>| matches!(doubt, Doubt::Borrowed { what: Borrowed::All(_), .. });
    for caveat in budget.bill.caveats.into_iter().filter(|caveat| is_borrowed(&caveat.doubt)) {
        calculation.bill.doubt(caveat.code, caveat.doubt);
    }
    Ok(Some(terms))
}

/// By the readings as far as they go, and else as in a normal year.
fn course(
    normal: NormalYear<'_>,
    measured: &Measured<'_>,
    (known, used): (Period, Number),
    (whole, expected): (Period, Number),
) -> Vec<(Day, Number)> {
    let through = |last: Day| {
        let days = Period { last, ..whole };
        match &measured.metered {
            _ if last == known.last => used,
            _ if last == whole.last => expected,
            Some(metered) if last < known.last => metered.metering.energy.used_in(days, |days| normal.share(days)).0,
            _ => used * normal.share(days) / normal.share(known),
        }
    };
    let mut days: Vec<Day> = whole.by_month().map(|month| month.last).chain([known.last]).collect();
    days.sort();
    days.dedup();
    days.into_iter().map(|day| (day, through(day))).collect()
}
