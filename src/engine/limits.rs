//! Least and most amounts. They hold for a heating year, however many sheets share it: each part
//! counts its amount and its share of the limit, and the year is settled with one line.

use super::bill::{Bill, Cap, LineKind, Tally};
use super::days::Days;
use super::doubts;
use super::fault::{Priced, Subject};
use super::figures::Figures;
use super::lines::{self, Active};
use super::recorder::Recorder;
use super::scope::Scope;
use super::step::{Bound, Omission, Origin, Step};
use crate::formula::Stop;
use crate::tariff::{Basis, Price, Pricing, Rule, Sign};
use crate::value::money::Money;
use crate::value::number::Number;

/// Counts the rule's lines from `first_line` on against its own limits.
pub fn count<'t>(scope: &mut Scope<'_, 't>, active: Active<'t>, first_line: usize) -> Result<(), Stop> {
    let rule = active.rule;
    let sum = match &rule.pricing {
        Pricing::Limit { .. } => lines::percentage(scope, active, Number::HUNDRED)?.amount()?,
        _ => scope.bill.lines[first_line..].iter().map(|line| line.amount).sum(),
    };
    let limit = |price: &'t Option<Price>| price.as_ref().map(|price| limit(scope, active, price)).transpose();
    let limits = [limit(&rule.least)?, limit(&rule.most)?];
    add(scope, Tally { rule, part: scope.index, days: active.days, sum, limits });
    Ok(())
}

/// The limit's share for the rule's days.
fn limit<'t>(scope: &Scope<'_, 't>, active: Active<'t>, price: &'t Price) -> Result<(Number, Vec<Step<'t>>), Stop> {
    let (value, basis) = (scope.value(&price.formula)?, active.rule.basis);
    let limit = match price.is_shared_already && basis != Basis::Once {
        true if active.rule.has_alternatives => value * active.days.share_of(Days::all(scope.year_slice)),
        true => value * active.days.share_of(active.year_days),
        false => lines::time_share(scope, basis, active.days).applied_to(value),
    };
    Money::round(limit).map_err(|_| Stop::Overflow)?;
    Ok((limit, Recorder::record(scope, |recorder| recorder.price(price))))
}

fn add<'t>(scope: &mut Scope<'_, 't>, tally: Tally<'t>) {
    let kind = |tally: &Tally<'t>| {
        (&tally.rule.id, tally.rule.window.limited_months(), tally.limits.each_ref().map(Option::is_some))
    };
    let tallies = &mut scope.bill.work.tallies;
    let Some(year) = tallies.iter_mut().find(|earlier| kind(earlier) == kind(&tally)) else {
        return tallies.push(tally);
    };
    year.sum += tally.sum;
    year.days = year.days.through(tally.days);
    if tally.part >= year.part {
        (year.rule, year.part) = (tally.rule, tally.part);
    }
    for ((limit, steps), (more, latest)) in year.limits.iter_mut().flatten().zip(tally.limits.into_iter().flatten()) {
        (*limit, *steps) = (*limit + more, latest);
    }
}

/// Brings a line's year within its limits: first the caps of its sides, then its own.
#[cold]
pub fn settle<'t>(scope: &mut Scope<'_, 't>, id: &str) -> Priced<'t> {
    apply_caps(scope.bill, id);
    let tallies: Vec<Tally<'t>> = scope.bill.work.tallies.extract_if(.., |tally| tally.rule.id == id).collect();
    if scope.bill.is_open(id) {
        return Ok(());
    }
    tallies.into_iter().try_for_each(|tally| {
        let rule = tally.rule;
        adjust(scope, tally).map_err(|stop| scope.fault(stop, Subject::Rule(rule)))
    })
}

/// Where the year's surcharge or deduction is over the year's cap, each part pays its cap instead.
fn apply_caps(bill: &mut Bill<'_>, id: &str) {
    while let Some(&Cap { rule, side, .. }) = bill.work.caps.iter().find(|cap| cap.rule.id == id) {
        let is_alike = |other: &Rule| other.id == id && other.window.months == rule.window.months;
        let is_same = |cap: &mut Cap<'_>| is_alike(cap.rule) && cap.side.is_surcharge == side.is_surcharge;
        let year: Vec<Cap<'_>> = bill.work.caps.extract_if(.., is_same).collect();
        let uncapped: Money = year.iter().map(|cap| cap.uncapped).sum();
        let capped: Money = year.iter().flat_map(|cap| &cap.capped).map(|line| line.amount).sum();
        if capped.abs() < uncapped.abs() {
            bill.lines.retain(|line| line.id != id || year.iter().all(|cap| cap.days != line.days));
            bill.lines.extend(year.into_iter().flat_map(|cap| cap.capped));
            bill.work.is_out_of_order = true;
            bill.work
                .tallies
                .iter_mut()
                .filter(|tally| is_alike(tally.rule))
                .for_each(|tally| tally.sum += capped - uncapped);
        }
    }
}

fn adjust<'t>(scope: &mut Scope<'_, 't>, tally: Tally<'t>) -> Result<(), Stop> {
    let Tally { rule, part, days, sum, .. } = tally;
    let rounded = |limit: &Option<(Number, _)>| limit.as_ref().map(|(limit, _)| Money::round(*limit)).transpose();
    let (least, most) = (rounded(&tally.limits[0]), rounded(&tally.limits[1]));
    let is_of_others = matches!(rule.pricing, Pricing::Limit { .. });
    let passed =
        passed(sum, rule.sign, is_of_others, least.map_err(|_| Stop::Overflow)?, most.map_err(|_| Stop::Overflow)?);
    let Some((within, is_least)) = passed else {
        scope.skip(rule, |_| Omission::WithinLimits(sum));
        return Ok(());
    };
    let is_size = within < Money::ZERO && sum < Money::ZERO;
    let bound =
        if is_size { Bound { amount: -within, is_least, sum: -sum } } else { Bound { amount: within, is_least, sum } };
    let mut steps =
        tally.limits.into_iter().nth(usize::from(!is_least)).flatten().map(|(_, steps)| steps).unwrap_or_default();
    steps.extend(Recorder::record(scope, |recorder| recorder.push(Step::Bounded(bound))));
    // A least payment is fixed; otherwise the difference is of the same kind as what it corrects.
    let follows_others = rule.pricing.is_percentage() || (is_of_others && !is_least);
    let figures = Figures::lump_sum(within - sum, if follows_others { Basis::Lines } else { rule.basis });
    let active = Active { rule, days, year_days: days };
    let record = lines::record(scope, part, active, Origin::Limit(bound), steps);
    doubts::report_assumptions(scope, false);
    scope.bill.work.is_out_of_order = true;
    let line = lines::push(scope, active, figures, within - sum, LineKind::Adjustment);
    (line.part, line.record) = (part, record);
    Ok(())
}

/// The amount that a sum must be brought to, and whether by its least. On a rebate or a deduction
/// the limits bound its size, and one that comes to nothing stays nothing.
fn passed(
    sum: Money,
    sign: Sign,
    is_of_others: bool,
    least: Option<Money>,
    most: Option<Money>,
) -> Option<(Money, bool)> {
    let signed = |size: Money| if sum < Money::ZERO { -size } else { size };
    let raised = match sign {
        Sign::Charge => least.filter(|&least| sum < least),
        Sign::Rebate | Sign::Either => least.filter(|&least| !sum.is_zero() && sum.abs() < least).map(signed),
    };
    let lowered = match sign {
        Sign::Charge if is_of_others => most.filter(|&most| sum > most),
        _ => most.filter(|&most| sum.abs() > most).map(signed),
    };
    raised.map(|amount| (amount, true)).or(lowered.map(|amount| (amount, false)))
}
