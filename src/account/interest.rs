//! Simple interest on a late payment: one line for each stretch with one rate within a half-year.

use crate::engine::{self, Bill, Case, Days, Detail, Figures, Line, LineKind, Origin, Record, Settlement, Share, Step};
use crate::error::{Error, Result};
use crate::money::Money;
use crate::number::Number;
use crate::period::{Day, Period};
use crate::tariff::{Basis, Catalog, InterestTerms, RateSeries};
use crate::unit::KRONER;

pub enum RateSource<'t, 's> {
    /// Percent a year.
    ByHand(Number),
    Sheet(&'t InterestTerms, &'s RateSeries),
}

impl RateSource<'_, '_> {
    fn on(&self, day: Day) -> Result<Number> {
        match self {
            Self::ByHand(percent) => Ok(*percent),
            Self::Sheet(terms, series) => series.on(day).map(|rate| rate + terms.margin).ok_or_else(|| {
                let first = series.rates.keys().next().copied().unwrap_or(series.known_through);
                Error::input(format!("{} kendes ikke for {day}, kun for {}.", series.label, Period { first, last: series.known_through }))
                    .hint("Oplys den samlede årlige rente med --sats.")
                    .hint("Eller læg en renter.toml med nyere satser i din tarifmappe; begynd med »tarif eksport --data renter«.")
            }),
        }
    }
}

/// The case's period runs from the due date to the day of payment; the first of these is free.
pub fn interest<'t>(
    case: &Case<'t>,
    principal: Money,
    source: &RateSource<'t, '_>,
    catalog: &Catalog,
) -> Result<Bill<'t>> {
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
        if matches!(source, RateSource::Sheet(..)) {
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
    source: &RateSource<'t, '_>,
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
