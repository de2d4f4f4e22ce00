//! Rules that share a line: two that both apply, or a hole between them.

use super::probe::{Probe, selections};
use crate::formula::{LineId, SlotSet};
use crate::message::text::{distinct, quoted};
use crate::tariff::{Diagnostic, InputKind, Rule, Tariff};
use crate::value::number::Number;
use crate::value::period::month_names;

/// Bounds the search for a customer whom two rules both fit. One that it misses is caught on the bill.
pub const MOST_PROBES: usize = 200_000;

/// A month, or one value of an input, that a line's rules all pass over although they cover what is around it.
pub fn holes(tariff: &Tariff, rules: &[Rule]) -> Vec<Diagnostic> {
    let hole_in = |line: LineId| {
        let group: Vec<&Rule> = rules.iter().filter(|rule| rule.line == line).collect();
        let place = missing_months(tariff, &group).or_else(|| missing_value(tariff, &group))?;
        let message = format!("ingen regel for linjen {} gælder {place}", quoted(&group[0].id));
        Some(
            Diagnostic::new(group[0].span.clone(), message)
                .hint("Udvid en af reglerne, eller tilføj en med pris = 0.".to_owned()),
        )
    };
    distinct(rules.iter().filter(|rule| rule.has_alternatives).map(|rule| rule.line))
        .into_iter()
        .filter_map(hole_in)
        .collect()
}

/// Where the rules are seasons, each customer who has one of them must have them all.
fn missing_months(tariff: &Tariff, group: &[&Rule]) -> Option<String> {
    if distinct(group.iter().map(|rule| &rule.window.months).filter(|months| !months.is_empty())).len() < 2 {
        return None;
    }
    selections(tariff, group).into_iter().find_map(|(customer, rules)| {
        let is_covered =
            |month: &i32| rules.iter().any(|rule| rule.window.months.is_empty() || rule.window.months.contains(month));
        let missing: Vec<i32> = (1..=12).filter(|month| !is_covered(month)).collect();
        (!missing.is_empty()).then(|| format!("i {}{customer}", month_names(&missing)))
    })
}

fn missing_value(tariff: &Tariff, group: &[&Rule]) -> Option<String> {
    let conditions = group.iter().map(|rule| rule.condition.as_ref()).collect::<Option<Vec<_>>>()?;
    let slots = conditions.iter().fold(SlotSet::default(), |all, condition| all.union(condition.inputs));
    slots.iter().filter(|&slot| matches!(tariff.inputs[slot].kind, InputKind::Number { .. })).take(4).find_map(|slot| {
        let applies = |value: Number| {
            let probe = Probe { tariff, given: vec![(slot, value)] };
            conditions.iter().any(|condition| condition.expr.holds(&probe) != Ok(false))
        };
        let is_hole =
            |value: &Number| !applies(*value) && applies(*value - Number::ONE) && applies(*value + Number::ONE);
        let hole = tariff.thresholds(slot).into_iter().take(60).find(is_hole)?;
        Some(format!("ved {} = {}", tariff.inputs[slot].name, hole.plain(0)))
    })
}

pub fn rival_rules(tariff: &Tariff, rules: &[Rule], budget: &mut usize) -> Vec<Diagnostic> {
    let rival_of = |(index, rule): (usize, &Rule)| {
        let mut earlier = rules[..index].iter().filter(|other| other.line == rule.line && share_days(other, rule));
        let (other, customer) =
            earlier.find_map(|other| Some((other, common_customer(tariff, [other, rule], budget)?)))?;
        let hint = format!("Begge gælder {customer}. Ret deres hvis, eller giv dem hvert sit id.");
        let message = format!("to regler gælder på én gang for linjen {}", quoted(&rule.id));
        Some(Diagnostic::new(rule.span.clone(), message).also(other.span.clone(), "den anden regel").hint(hint))
    };
    rules.iter().enumerate().filter_map(rival_of).collect()
}

/// Whether fixed dates and months let both be in force on one day. Dates from formulas are not judged.
fn share_days(first: &Rule, second: &Rule) -> bool {
    let starts_by_end_of = |rule: &Rule, other: &Rule| match (&rule.window.from, &other.window.to) {
        (Some(from), Some(to)) => from.as_constant().zip(to.as_constant()).is_some_and(|(from, to)| from <= to),
        _ => true,
    };
    let (months, others) = (&first.window.months, &second.window.months);
    let share_month = months.is_empty() || others.is_empty() || months.iter().any(|month| others.contains(month));
    share_month && starts_by_end_of(first, second) && starts_by_end_of(second, first)
}

/// Describes the first customer who fits both.
fn common_customer(tariff: &Tariff, rules: [&Rule; 2], budget: &mut usize) -> Option<String> {
    *budget = budget.checked_sub(100)?;
    let conditions = || rules.iter().flat_map(|rule| &rule.condition);
    for probe in Probe::all_for(tariff, conditions()).take(MOST_PROBES / 20) {
        *budget = budget.checked_sub(1)?;
        if conditions().all(|condition| condition.expr.holds(&probe) == Ok(true)) {
            return Some(probe.described());
        }
    }
    None
}
