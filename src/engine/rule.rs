//! Decides whether, and on which days, a rule applies in one part of a period.

use super::days::Days;
use super::fault::{Fault, Priced, Subject};
use super::lines::{self, Active};
use super::scope::Scope;
use super::step::{Omission, OpenReason};
use super::{doubts, motivation, pricing};
use crate::formula::{Formula, Stop};
use crate::tariff::{Basis, Pricing, Rule};
use crate::value::period::{Day, Period};

#[inline(always)]
pub fn apply<'t>(scope: &mut Scope<'_, 't>, rule: &'t Rule) -> Priced<'t> {
    scope.begin_rule();
    let mut active = Active { rule, days: Days::all(scope.part.period), year_days: Days::all(scope.year_slice) };
    let outcome = match is_in_force(scope, &mut active) {
        Ok(false) => return Ok(()),
        Ok(true) => {
            if (rule.has_alternatives || scope.count.is_some()) && !prevails(scope, active)? {
                return Ok(());
            }
            if rule.basis == Basis::Once {
                active = active.on_its_last_day(scope.year_slice);
            }
            pricing::price(scope, active).map(|()| doubts::note_if_borrowed(scope, rule))
        }
        Err(stop) => Err(stop),
    };
    outcome.or_else(|stop| recover(scope, active, stop))
}

#[cold]
fn recover<'t>(scope: &mut Scope<'_, 't>, active: Active<'t>, stop: Stop) -> Priced<'t> {
    let (rule, tariff) = (active.rule, scope.tariff);
    match (stop, &rule.pricing) {
        (Stop::OpenLine(line), _) => {
            let reason = OpenReason::DependsOn(tariff.line_text(line));
            return lines::leave_open(scope, active, reason).or_else(|stop| recover(scope, active, stop));
        }
        (Stop::Missing(slot), Pricing::Motivation(terms)) if motivation::lacks_all_temperatures(scope, terms, slot) => {
            motivation::omit(scope, rule, terms);
        }
        (Stop::Missing(slot), _) => scope.bill.work.missing.push((tariff, slot)),
        _ => return Err(scope.fault(stop, Subject::Rule(rule))),
    }
    Ok(())
}

/// Narrows the days to those on which the rule applies, if there are any.
#[inline(always)]
fn is_in_force<'t>(scope: &mut Scope<'_, 't>, active: &mut Active<'t>) -> Result<bool, Stop> {
    let rule = active.rule;
    if rule.basis == Basis::Once {
        if !has_last_word(scope, rule) {
            return Ok(false);
        }
        active.days = Days::all(Period { first: scope.case.period.first, last: scope.part.period.last });
    }
    if rule.has_consumption_limits {
        doubts::warn_of_yearly_limits(scope, rule);
    }
    if rule.window.is_always() { condition_holds(scope, rule) } else { is_in_window(scope, active) }
}

/// What is charged once a bill is charged by the last sheet, unless an earlier one alone has it, for days of its own.
#[cold]
fn has_last_word(scope: &Scope<'_, '_>, rule: &Rule) -> bool {
    let later = &scope.case.parts[scope.index + 1..];
    let is_taken_over = || later.iter().any(|later| later.part.tariff.yearly.iter().any(|other| other.id == rule.id));
    later.is_empty() || (!rule.window.is_always() && !is_taken_over())
}

#[cold]
fn is_in_window<'t>(scope: &mut Scope<'_, 't>, active: &mut Active<'t>) -> Result<bool, Stop> {
    let rule = active.rule;
    // Fixed dates are judged first, so an expired rule asks for nothing. Dates from a formula
    // are judged last, so the condition can guard their inputs.
    let has_fixed_dates =
        [&rule.window.from, &rule.window.to].into_iter().flatten().all(|date| date.as_constant().is_some());
    if !has_fixed_dates && !condition_holds(scope, rule)? {
        return Ok(false);
    }
    let span =
        Period { first: date(scope, &rule.window.from, Day::ALWAYS)?, last: date(scope, &rule.window.to, Day::NEVER)? };
    // At one day's prices, a rule that is in force that day is so throughout.
    let in_force = match scope.case.prices_on {
        Some(day) => span.contains(day).then_some(scope.case.period),
        None => Some(span),
    };
    let within = |days: Days| days.within(in_force?, &rule.window.months);
    let Some(days) = within(active.days) else {
        scope.skip(rule, |_| Omission::OutsideWindow(span));
        return Ok(false);
    };
    active.days = days;
    active.year_days = within(active.year_days).unwrap_or(days);
    scope.measure_on(active.year_days);
    if has_fixed_dates { condition_holds(scope, rule) } else { Ok(true) }
}

#[inline(always)]
fn condition_holds<'t>(scope: &mut Scope<'_, 't>, rule: &'t Rule) -> Result<bool, Stop> {
    let Some(condition) = &rule.condition else { return Ok(true) };
    let holds = condition.expr.holds(scope)?;
    if !holds {
        scope.skip(rule, |scope| Omission::ConditionFails(scope.trace(condition)));
    }
    Ok(holds)
}

fn date(scope: &Scope<'_, '_>, formula: &Option<Formula>, otherwise: Day) -> Result<Day, Stop> {
    let Some(formula) = formula else { return Ok(otherwise) };
    Day::from_serial(scope.value(formula)?.floor()).ok_or(Stop::Overflow)
}

/// A line has one rule a day. What is charged once takes the price that was in force last.
fn prevails<'t>(scope: &mut Scope<'_, 't>, Active { rule, days, .. }: Active<'t>) -> Priced<'t, bool> {
    let (index, bill) = (scope.index, &mut *scope.bill);
    let rivals = || bill.work.applied.iter().filter(|(part, other, _)| *part == index && other.line == rule.line);
    if let Some((_, other, _)) = rivals().find(|(.., others)| others.overlap(days).is_some()) {
        return Err(Fault::Rivals { tariff: scope.tariff, rules: [other, rule] }.into());
    }
    if rule.basis == Basis::Once {
        let once = || rivals().filter(|(_, other, _)| other.basis == Basis::Once);
        if once().any(|(.., others)| others.last() > days.last()) {
            return Ok(false);
        }
        let is_replaced = |other: &Rule| other.id == rule.id && other.basis == Basis::Once;
        bill.lines.retain(|line| !line.rule.is_some_and(is_replaced));
        bill.open.retain(|item| !is_replaced(item.rule));
        bill.work.tallies.retain(|tally| !is_replaced(tally.rule));
    }
    bill.work.applied.push((index, rule, days));
    Ok(true)
}
