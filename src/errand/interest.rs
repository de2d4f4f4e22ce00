//! Simple interest on a late payment: one line for each stretch with one rate within a half-year.

use super::declaration::{Errand, Question, Reach};
use super::reconcile::reconciled;
use super::repayment::{self, FIRST_PAYMENT, PAYMENTS};
use crate::engine::{self, Bill, Case, Days, Detail, Figures, Line, LineKind, Origin, Record, Settlement, Share, Step};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, distinct, list, quoted};
use crate::request::Request;
use crate::request::calculation::{Account, Calculation, Repayment};
use crate::request::parameter::{Kind, Need, Parameter};
use crate::request::parameters::PAPER;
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
const RATE: Parameter =
    Parameter::new("sats", Kind::Percent, "Årlig rente", "Årlig rente i stedet for takstbladets eller rentelovens");

static STATUTORY_TERMS: InterestTerms =
    InterestTerms { series: String::new(), margin: Number::ZERO, reference: None, span: 0..0 };

pub static ERRAND: Errand = Errand {
    name: "rente",
    about: "Rente ved for sen betaling, og en afdragsordning",
    usage: &["forsyning", "beloeb", "forfald", "betalt-dato"],
    questions: &[
        Question { omits: &[PAYMENTS.name, FIRST_PAYMENT.name], ..Question::plain("Rente ved for sen betaling") },
        Question {
            asks: &[PAYMENTS.name, FIRST_PAYMENT.name],
            omits: &[PAID_ON.name],
            ..Question::plain("Afdragsordning")
        },
    ],
    purpose: Purpose::Interest,
    reach: Reach::Chosen,
    parameters: &[&[PRINCIPAL, DUE, PAID_ON, PAYMENTS, FIRST_PAYMENT, RATE], PAPER],
    is_offered: |_| true,
    work_out: |request| reconciled(request, calculate),
};

fn calculate<'t>(request: &Request<'_, 't>) -> Result<Calculation<'t>> {
    let (mut calculation, mut remarks) = (Calculation::blank(request.catalog), request.remarks());
    let principal = request.facts.amount(&PRINCIPAL);
    let principal = principal.ok_or_else(|| PRINCIPAL.missing("det beløb, der er betalt for sent"))?;
    let due = request.facts.date(&DUE).ok_or_else(|| DUE.missing("den sidste rettidige betalingsdag"))?;
    let is_plan = request.facts.has(&PAYMENTS) || request.facts.has(&FIRST_PAYMENT);
    let payments = match (request.facts.date(&PAID_ON), is_plan) {
        (Some(_), true) => {
            let error = Error::input("⟦betalt-dato⟧ kan ikke bruges sammen med ⟦rater⟧ og ⟦foerste⟧.");
            return Err(error.hint("Udelad ⟦betalt-dato⟧ for at få en afdragsordning.").about(PAID_ON.name));
        }
        (Some(day), false) => vec![(day, principal)],
        (None, true) => repayment::schedule(request, principal)?,
        (None, false) => return Err(PAID_ON.missing("den dag, der blev betalt, eller ⟦rater⟧ og ⟦foerste⟧")),
    };
    let (first, paid_on) = (payments[0].0, payments[payments.len() - 1].0);
    if first < due {
        let name = if is_plan { FIRST_PAYMENT.name } else { PAID_ON.name };
        return Err(Error::input(format!("⟦{name}⟧ ({first}) ligger før ⟦forfald⟧ ({due})."))
            .hint("Der løber ingen rente før forfald. Er datoerne byttet om?")
            .about(name));
    }
    let (rate, case) = (request.facts.number(&RATE), &mut calculation.case);
    (case.purpose, case.detail, case.period) =
        (Purpose::Interest, request.detail, Period { first: due, last: paid_on });
    match request.utility().and_then(|utility| case.divide(utility, Period::single(due))) {
        Ok(()) => request.bind(case, None, &mut remarks)?,
        Err(_) => case.parts.clear(),
    }
    let sheet = case.parts.first().map(|first| first.part.tariff);
    let mut source = match (rate, sheet.and_then(|sheet| Some((sheet, sheet.interest.as_ref()?)))) {
        (Some(percent), _) => RateSource::ByHand(percent),
        (None, Some((sheet, terms))) => RateSource::of_sheet(sheet, terms, request.catalog)?,
        (None, None) => {
            remarks.push(("rente-efter-renteloven", why_statutory(request, sheet, due)));
            let series = request.catalog.rates()?.into_iter().find(|series| series.name == RateSeries::STATUTORY);
            RateSource::Series(&STATUTORY_TERMS, series.ok_or_else(|| RATE.missing("den årlige rente"))?)
        }
    };
    remarks.extend(source.extend_to(case.period, is_plan).map(|text| ("rentesats-antaget", text)));
    let (bill, plan) = interest(case, &payments, &source, request.catalog)?;
    calculation.bill = bill;
    calculation.account = if is_plan { Account::Repayments(plan) } else { Account::Interest(principal) };
    request.finish(&mut calculation, remarks);
    Ok(calculation)
}

fn why_statutory(request: &Request<'_, '_>, sheet: Option<&Tariff>, due: Day) -> String {
    let why = match (sheet, request.utility) {
        (Some(sheet), _) if sheet.provenance.is_whole => format!("Takstbladet for {} nævner ingen rente", sheet.name),
        (Some(sheet), _) => format!("De kendte priser for {} nævner ingen rente", sheet.name),
        (None, Some(utility)) => format!("Der er intet takstblad for {} den {due}", utility.usual().name),
        (None, None) => "Der er ikke valgt en forsyning".to_owned(),
    };
    format!("{why}, så der er regnet med rentelovens sats.")
}

enum RateSource<'t> {
    /// Percent a year.
    ByHand(Number),
    Series(&'t InterestTerms, RateSeries),
}

impl<'t> RateSource<'t> {
    fn of_sheet(tariff: &Tariff, terms: &'t InterestTerms, catalog: &Catalog) -> Result<Self> {
        let mut all = catalog.rates()?;
        let Some(position) = all.iter().position(|series| series.name == terms.series) else {
            let place = tariff.source.line_at(terms.span.start);
            return Err(Error::file(format!("{place}: renter.toml har ingen serie {}.", quoted(&terms.series)))
                .hints(did_you_mean(&terms.series, all.iter().map(|series| &series.name))));
        };
        Ok(Self::Series(terms, all.swap_remove(position)))
    }

    /// Lets the last known rate hold for the rest of the period, and says so. A plan lies in the future, and may
    /// reach any distance. A payment may only reach into the half-year whose statutory rate is awaited.
    fn extend_to(&mut self, period: Period, is_plan: bool) -> Option<String> {
        let Self::Series(terms, series) = self else { return None };
        let (known, next) = (series.known_through, series.known_through + 1);
        let is_awaited = series.name == RateSeries::STATUTORY && period.last <= next.next(6, 30).min(next.next(12, 31));
        let is_needed = known < period.last && period.days() > 1;
        let percent = series.on(known).filter(|_| is_needed && (is_plan || is_awaited))? + terms.margin;
        series.known_through = period.last;
        Some(format!(
            "Rentesatsen kendes kun til og med {known}. Derefter er der regnet med den senest kendte, {percent} %; \
             ændres den, ændres {} også.",
            if is_plan { "raterne" } else { "renten" }
        ))
    }

    fn on(&self, day: Day) -> Result<Number> {
        match self {
            Self::ByHand(percent) => Ok(*percent),
            Self::Series(terms, series) => {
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
        false => "Eller læg en renter.toml med ældre satser i din tarifmappe. Se »⟦varmeregning⟧ tarif eksport ⟦data⟧ renter«.".into(),
    };
    Error::input(format!("{} kendes ikke for {day}, kun for {known}.", series.label))
        .hint("Oplys den samlede årlige rente med ⟦sats⟧.")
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

/// The days after `since` through `until`, cut where the rate or the half-year changes.
fn stretches(since: Day, until: Day, source: &RateSource<'_>) -> Result<Vec<(Period, Number)>> {
    let mut stretches: Vec<(Period, Number)> = Vec::new();
    for offset in 1..(Period { first: since, last: until }).days() {
        let day = since + offset;
        let percent = source.on(day)?;
        let starts_half_year = day.month() % 6 == 1 && day == day.whole_month().first;
        match stretches.last_mut() {
            Some((stretch, rate)) if *rate == percent && !starts_half_year => stretch.last = day,
            _ => stretches.push((Period::single(day), percent)),
        }
    }
    Ok(stretches)
}

/// The case's period runs from the due date to the last payment. Each payment is a day and what it repays.
fn interest<'t>(
    case: &Case<'t>,
    payments: &[(Day, Money)],
    source: &RateSource<'t>,
    catalog: &Catalog,
) -> Result<(Bill<'t>, Vec<Repayment>)> {
    let (mut bill, mut plan, mut rates) = (Bill::default(), Vec::new(), Vec::new());
    let (mut since, mut owed) = (case.period.first, payments.iter().map(|(_, part)| *part).sum());
    for &(due, principal) in payments {
        let earlier_lines = bill.lines.len();
        for (stretch, percent) in stretches(since, due, source)? {
            bill.lines.push(line(case, owed, stretch, percent, source)?);
            rates.push((stretch, percent));
        }
        let interest = bill.lines[earlier_lines..].iter().map(|line| line.amount).sum();
        (since, owed) = (due, owed - principal);
        plan.push(Repayment { due, principal, interest, remaining: owed });
    }
    bill.add_up(Number::ZERO)?;
    if !bill.lines.is_empty() {
        bill.caveat("rentedage", "Renten er regnet uden rentes rente for de faktiske dage, delt med årets dage; renteloven siger ikke hvordan.");
        if let RateSource::Series(_, series) = source {
            if let Some(text) = inferred_rates(&rates, series) {
                bill.caveat("rentesats-udledt", text);
            }
            if case.parts.first().is_some_and(|first| first.part.tariff.interest.is_some()) {
                engine::add_caveats(case, &mut bill, Settlement::default())?;
            }
        }
    }
    if let Some(text) = catalog.statutory_rates().and_then(|statutory| above_statutory(&rates, &statutory)) {
        bill.caveat("rente-over-lovens", text);
    }
    Ok((bill, plan))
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
        RateSource::Series(terms, series) => Some((*terms, series.label.clone(), series.references.clone())),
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
