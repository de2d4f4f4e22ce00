//! Simple interest on a late payment: one line for each stretch with one rate within a half-year.

use crate::engine::{self, Bill, Case, Days, Detail, Line, Settlement, Share, Words};
use crate::error::{Error, Result};
use crate::money::Money;
use crate::number::Number;
use crate::period::{Day, Period};
use crate::tariff::{Basis, Catalog, InterestTerms, RateSeries};
use crate::unit::KRONER;

pub enum RateSource<'s> {
    /// Percent a year.
    ByHand(Number),
    Sheet(&'s InterestTerms, &'s RateSeries),
}

impl RateSource<'_> {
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

    fn explain(&self, percent: Number) -> Vec<String> {
        let Self::Sheet(terms, series) = self else {
            return vec!["Satsen er oplyst særskilt og ikke taget fra takstbladet.".to_owned()];
        };
        let margin = match terms.margin.is_zero() {
            true => String::new(),
            false => format!(", og takstbladet lægger {} procentpoint til", terms.margin),
        };
        let rate = format!("{} er {} % om året{margin}.", series.label, percent - terms.margin);
        let reference = terms.reference.as_ref().map(|reference| format!("På takstbladet: {reference}."));
        [rate, format!("Kilde: {}.", series.references.join("; "))].into_iter().chain(reference).collect()
    }
}

/// The case's period runs from the due date to the day of payment; the first of these is free.
pub fn interest<'t>(case: &Case<'t>, principal: Money, source: &RateSource<'_>, catalog: &Catalog) -> Result<Bill<'t>> {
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
    source: &RateSource<'_>,
) -> Result<Line<'t>> {
    let (days, of) = (stretch.days(), Period::year_around(stretch.first, 1).days());
    let (share, price) = (Share::Days { days, of }, percent / Number::HUNDRED);
    let amount = principal.times(share.applied_to(price))?;
    let mut words = Words {
        text: format!("Rente {}", stretch.short()),
        details: share.describe().into_iter().collect(),
        ..Words::default()
    };
    if case.detail == Detail::Explanation {
        words.explanation = source.explain(percent);
        words.explanation.insert(1, format!("{principal} kr. × {percent} % × {days}/{of} dage = {amount} kr."));
    }
    Ok(Line {
        id: "rente",
        part: 0,
        quantity: principal.kroner(),
        unit: KRONER,
        price,
        share,
        amount,
        is_percentage: true,
        is_taxed: false,
        is_agreed: false,
        is_fee: false,
        is_paid_monthly: false,
        basis: Basis::Year,
        days: Days::all(stretch),
        words: Some(Box::new(words)),
    })
}
