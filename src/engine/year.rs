//! Judges each heating year once, then prices its parts.
//!
//! A price change cuts a heating year into parts. A rule that reads another line must see all of
//! it, so it waits until every part has priced that line. Limits wait in the same way.

use std::ops::Range;

use super::bill::Bill;
use super::case::Case;
use super::fault::{Fault, Priced, Subject};
use super::scope::Scope;
use super::{limits, rule};
use crate::formula::Stop;
use crate::tariff::Rule;

pub fn price_all<'t>(case: &Case<'t>, bill: &mut Bill<'t>) -> Priced<'t> {
    if case.parts.len() == 1 { price_uncut(case, bill) } else { price_parts(case, bill) }
}

/// With a single part no rule has to wait.
fn price_uncut<'t>(case: &Case<'t>, bill: &mut Bill<'t>) -> Priced<'t> {
    let mut scope = Scope::new(case, 0, bill);
    check_refusals(&mut scope)?;
    let mut waiting = [scope.tariff.rules_for(case.purpose)];
    while !waiting[0].is_empty() {
        price_next(&mut scope, &mut waiting, 0)?;
    }
    scope.finish();
    Ok(())
}

#[cold]
fn price_parts<'t>(case: &Case<'t>, bill: &mut Bill<'t>) -> Priced<'t> {
    let mut waiting = std::mem::take(&mut bill.work.waiting);
    let mut first = 0;
    while first < case.parts.len() && bill.work.missing.is_empty() {
        let parts = case.year_of(first);
        first = parts.end;
        bill.work.is_out_of_order |= parts.len() > 1;
        waiting.clear();
        waiting.extend(case.parts[parts.clone()].iter().map(|part| part.part.tariff.rules_for(case.purpose)));
        price_year(case, parts, &mut waiting, bill)?;
    }
    bill.work.waiting = waiting;
    Ok(())
}

fn price_year<'t>(case: &Case<'t>, parts: Range<usize>, waiting: &mut [&'t [Rule]], bill: &mut Bill<'t>) -> Priced<'t> {
    for (turn, part) in parts.clone().enumerate() {
        let mut scope = Scope::new(case, part, bill);
        check_refusals(&mut scope)?;
        while is_ready(waiting, turn) {
            price_next(&mut scope, waiting, turn)?;
        }
        scope.finish();
    }
    // Sheets that read each other's lines in opposite orders would wait for ever; then the first goes on.
    while let Some(first) = waiting.iter().position(|rules| !rules.is_empty()) {
        let turn = (first..waiting.len()).find(|&turn| is_ready(waiting, turn)).unwrap_or(first);
        let mut scope = Scope::new(case, parts.start + turn, bill);
        price_next(&mut scope, waiting, turn)?;
        scope.finish();
    }
    Ok(())
}

fn is_waiting(waiting: &[&[Rule]], id: &str) -> bool {
    waiting.iter().any(|rules| rules.iter().any(|rule| rule.id == id))
}

/// Whether the part has a next rule, and all the lines that it reads are done.
fn is_ready(waiting: &[&[Rule]], turn: usize) -> bool {
    waiting[turn].first().is_some_and(|rule| waiting.len() == 1 || !rule.reads.iter().any(|id| is_waiting(waiting, id)))
}

#[inline(always)]
fn price_next<'t>(scope: &mut Scope<'_, 't>, waiting: &mut [&'t [Rule]], turn: usize) -> Priced<'t> {
    let Some(rule) = waiting[turn].split_off_first() else { return Ok(()) };
    rule::apply(scope, rule)?;
    let has_limits = !scope.bill.work.tallies.is_empty() || !scope.bill.work.caps.is_empty();
    if has_limits && !is_waiting(waiting, &rule.id) {
        limits::settle(scope, &rule.id)?;
    }
    Ok(())
}

fn check_refusals<'t>(scope: &mut Scope<'_, 't>) -> Priced<'t> {
    let (tariff, purpose) = (scope.tariff, scope.case.purpose);
    for refusal in tariff.refusals.iter().filter(|refusal| refusal.purposes.contains(purpose)) {
        match refusal.condition.expr.holds(scope) {
            Ok(false) => {}
            Ok(true) => {
                // The sheet's own inputs come last, and are the likelier culprits.
                let given = refusal.condition.inputs.iter().filter(|&slot| scope.values.given().contains(slot));
                return Err(Fault::Refused { refusal, culprit: given.last().map(|slot| &tariff.inputs[slot]) }.into());
            }
            Err(Stop::Missing(slot)) => scope.bill.work.missing.push((tariff, slot)),
            Err(stop) => return Err(scope.fault(stop, Subject::Named(&refusal.condition.source))),
        }
    }
    Ok(())
}
