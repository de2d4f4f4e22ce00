//! Simple interest on a late payment: one line for each stretch with one rate within a half-year.

use super::calculation::{Account, Calculation};
use super::declaration::{Errand, Question, Reach};
use super::parameter::{Kind, Need, Parameter, percent};
use super::parameters::PAPER;
use super::reconcile::reconciled;
use super::request::Request;
use crate::engine::{self, Bill, Case, Days, Detail, Figures, Line, LineKind, Origin, Record, Settlement, Share, Step};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, distinct, list, quoted};
use crate::tariff::{Basis, Catalog, InterestTerms, Purpose, RateSeries, Tariff};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::value::unit::KRONER;

const PRINCIPAL: Parameter =
    Parameter::new("beloeb", Kind::Amount, "Skyldigt beløb", "Det beløb, der er betalt for sent").need(Need::Required);
const DUE: Parameter =
    Parameter::new("forfald", Kind::Date, "Forfaldsdag", "Sidste rettidige betalingsdag").need(Need::Required);
const PAID_ON: Parameter =
    Parameter::new("betalt-dato", Kind::Date, "Betalingsdag", "Den dag, der blev betalt").need(Need::Required);
const RATE: Parameter = Parameter::new("sats", Kind::Percent, "Årlig rente", "Årlig rente i stedet for takstbladets");

pub static ERRAND: Errand = Errand {
    name: "rente",
    about: "Rente ved for sen betaling",
    usage: "--forsyning NAVN --beloeb BELØB --forfald DATO --betalt-dato DATO",
    questions: &[Question::plain("Rente ved for sen betaling")],
    purpose: Purpose::Interest,
    reach: Reach::Chosen,
    parameters: &[&[PRINCIPAL, DUE, PAID_ON, RATE], PAPER],
    is_offered: |_| true,
    work_out: |request| reconciled(request, calculate),
};

fn calculate<'t>(request: &Request<'_, 't>) -> Result<Calculation<'t>> {
    let (mut calculation, mut remarks) = (Calculation::blank(request.catalog), Vec::new());
    let principal = request.amount(&PRINCIPAL, &mut remarks)?;
    let principal = principal.ok_or_else(|| PRINCIPAL.missing("det beløb, der er betalt for sent"))?;
    let due = request.date(&DUE)?.ok_or_else(|| DUE.missing("den sidste rettidige betalingsdag"))?;
    let paid_on = request.date(&PAID_ON)?.ok_or_else(|| PAID_ON.missing("den dag, der blev betalt"))?;
    if paid_on < due {
        return Err(Error::input(format!("--betalt-dato ({paid_on}) ligger før --forfald ({due})."))
            .hint("Der løber ingen rente før forfald. Er datoerne byttet om?")
            .about(PAID_ON.name));
    }
    let (rate, case) = (request.field(&RATE).map(percent).transpose()?, &mut calculation.case);
    (case.purpose, case.detail, case.period) =
        (Purpose::Interest, request.detail, Period { first: due, last: paid_on });
    match request.utility().and_then(|utility| case.divide(utility, Period::single(due))) {
        Ok(()) => request.bind(case, None, &mut remarks)?,
        Err(_) if rate.is_some() => case.parts.clear(),
        Err(error) => return Err(error.hint("Eller oplys den årlige rente med --sats.")),
    }
    let source = match rate {
        Some(percent) => RateSource::ByHand(percent),
        None => RateSource::of_sheet(case.parts[0].part.tariff, request.catalog)?,
    };
    calculation.bill = interest(case, principal, &source, request.catalog)?;
    calculation.account = Account::Interest(principal);
    request.finish(&mut calculation, remarks);
    Ok(calculation)
}

enum RateSource<'t> {
    /// Percent a year.
    ByHand(Number),
    Sheet(&'t InterestTerms, RateSeries),
}

impl<'t> RateSource<'t> {
    fn of_sheet(tariff: &'t Tariff, catalog: &Catalog) -> Result<Self> {
        let terms = tariff.interest.as_ref().ok_or_else(|| {
            Error::input(format!("Takstbladet for {} nævner ingen rente.", tariff.name))
                .hint("Oplys den årlige rente med --sats.")
                .about(RATE.name)
        })?;
        let mut all = catalog.rates()?;
        let Some(position) = all.iter().position(|series| series.name == terms.series) else {
            let place = tariff.source.line_at(terms.span.start);
            return Err(Error::file(format!("{place}: renter.toml har ingen serie {}.", quoted(&terms.series)))
                .hints(did_you_mean(&terms.series, all.iter().map(|series| &series.name))));
        };
        Ok(Self::Sheet(terms, all.swap_remove(position)))
    }

    fn on(&self, day: Day) -> Result<Number> {
        match self {
            Self::ByHand(percent) => Ok(*percent),
            Self::Sheet(terms, series) => {
                series.on(day).map(|rate| rate + terms.margin).ok_or_else(|| unknown_rate(series, day))
            }
        }
    }
}

fn unknown_rate(series: &RateSeries, day: Day) -> Error {
    let last = series.known_through;
    let known = Period { first: series.rates.keys().next().copied().unwrap_or(last), last };
    let lasting = match day > last {
        true => format!("Eller gem den næste sats i din renter.toml: {}", series.command_to_extend()),
        false => "Eller læg en renter.toml med ældre satser i din tarifmappe; se »tarif eksport --data renter«.".into(),
    };
    Error::input(format!("{} kendes ikke for {day}, kun for {known}.", series.label))
        .hint("Oplys den samlede årlige rente med --sats.")
        .hint(lasting)
}

/// The caveat that names the rates used which no source states.
fn inferred_rates(stretches: &[(Period, Number)], series: &RateSeries) -> Option<String> {
    let days = stretches.iter().map(|(stretch, _)| stretch.first).filter(|&day| series.is_inferred_on(day));
    let rates = distinct(days.filter_map(|day| series.on(day)).map(|rate| format!("{} %", rate.danish(2))));
    (!rates.is_empty()).then(|| {
        format!(
            "{} på {} er udledt af andre tal og ikke læst i den officielle serie.",
            series.label,
            list(&rates, "og")
        )
    })
}

/// The case's period runs from the due date to the day of payment; the first of these is free.
fn interest<'t>(case: &Case<'t>, principal: Money, source: &RateSource<'t>, catalog: &Catalog) -> Result<Bill<'t>> {
    let mut stretches: Vec<(Period, Number)> = Vec::new();
    for offset in 1..case.period.days() {
        let day = case.period.first + offset;
        let percent = source.on(day)?;
        let starts_half_year = day.month() % 6 == 1 && day == day.whole_month().first;
        match stretches.last_mut() {
            Some((stretch, rate)) if *rate == percent && !starts_half_year => stretch.last = day,
            _ => stretches.push((Period::single(day), percent)),
        }
    }
    let mut bill = Bill::default();
    for &(stretch, percent) in &stretches {
        bill.lines.push(line(case, principal, stretch, percent, source)?);
    }
    bill.add_up(Number::ZERO)?;
    if !bill.lines.is_empty() {
        bill.caveat("rentedage", "Renten er regnet uden rentes rente for de faktiske dage, delt med årets dage; renteloven siger ikke hvordan.");
        if let RateSource::Sheet(_, series) = source {
            if let Some(text) = inferred_rates(&stretches, series) {
                bill.caveat("rentesats-udledt", text);
            }
            engine::add_caveats(case, &mut bill, Settlement::default())?;
        }
    }
    if let Some(text) = catalog.statutory_rates().and_then(|statutory| above_statutory(&stretches, &statutory)) {
        bill.caveat("rente-over-lovens", text);
    }
    Ok(bill)
}

/// The caveat for the first stretch with a higher rate than the statutory one, or than the last one known.
fn above_statutory(stretches: &[(Period, Number)], statutory: &RateSeries) -> Option<String> {
    stretches.iter().find_map(|&(stretch, percent)| {
        let day = stretch.first.max(*statutory.rates.keys().next()?).min(statutory.known_through);
        let limit = statutory.on(day).filter(|&limit| percent > limit)?;
        let remark = if day == stretch.first { "" } else { ", den nærmeste dag, den kendes for" };
        Some(format!(
            "Renten på {percent} % er højere end rentelovens sats, som er {limit} % pr. {day}{remark}. \
             Efter rentelovens § 7 kan en forbruger ikke afkræves mere end lovens sats."
        ))
    })
}

fn line<'t>(
    case: &Case<'t>,
    principal: Money,
    stretch: Period,
    percent: Number,
    source: &RateSource<'t>,
) -> Result<Line<'t>> {
    let (days, of) = (stretch.days(), Period::year_around(stretch.first, 1).days());
    let (share, price) = (Share::Days { days, of }, percent / Number::HUNDRED);
    let amount = principal.times(share.applied_to(price))?;
    let source = match source {
        RateSource::ByHand(_) => None,
        RateSource::Sheet(terms, series) => Some((*terms, series.label.clone(), series.references.clone())),
    };
    let steps = (case.detail == Detail::Explanation).then_some(Step::InterestRate { percent, source });
    Ok(Line {
        id: "rente",
        rule: None,
        part: 0,
        figures: Figures {
            quantity: principal.kroner(),
            unit: KRONER,
            price,
            share,
            basis: Basis::Year,
            is_percentage: true,
        },
        amount,
        kind: LineKind::Priced,
        is_taxed: false,
        is_fee: false,
        days: Days::all(stretch),
        record: Some(Box::new(Record { origin: Origin::Interest, dates: None, steps: steps.into_iter().collect() })),
    })
}
