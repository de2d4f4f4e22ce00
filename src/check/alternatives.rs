//! Rules that share a line: two that both apply, or a hole between them.

use crate::formula::{Environment, LineFigure, LineId, Slot, SlotSet, Stop};
use crate::message::text::{distinct, list, quoted};
use crate::tariff::{Diagnostic, InputKind, Rule, Tariff};
use crate::value::number::Number;

/// Bounds the search for a customer whom two rules both fit. One that it misses is caught on the bill.
pub const MOST_PROBES: usize = 200_000;

/// A month, or one value of an input, that a line's rules all pass over although they cover what is around it.
pub fn holes(tariff: &Tariff, rules: &[Rule]) -> Vec<Diagnostic> {
    let hole_in = |line: LineId| {
        let group: Vec<&Rule> = rules.iter().filter(|rule| rule.line == line).collect();
        let place = missing_months(&group).or_else(|| missing_value(tariff, &group))?;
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

fn missing_months(group: &[&Rule]) -> Option<String> {
    let is_covered =
        |month: &i32| group.iter().any(|rule| rule.window.months.is_empty() || rule.window.months.contains(month));
    let missing: Vec<i32> = (1..=12).filter(|month| !is_covered(month)).collect();
    let are_seasons = distinct(group.iter().map(|rule| &rule.window.months)).len() > 1;
    (are_seasons && !missing.is_empty()).then(|| format!("i {}", crate::value::period::month_names(&missing)))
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

/// Tries every choice, and the numbers at and around each threshold. Describes the first that fits both.
fn common_customer(tariff: &Tariff, rules: [&Rule; 2], budget: &mut usize) -> Option<String> {
    *budget = budget.checked_sub(100)?;
    let conditions: Vec<_> = rules.iter().filter_map(|rule| rule.condition.as_ref()).collect();
    let slots = conditions.iter().fold(SlotSet::default(), |all, condition| all.union(condition.inputs));
    let options: Vec<(Slot, Vec<Option<Number>>)> =
        slots.iter().map(|slot| (slot, probe_values(tariff, slot))).collect();
    let combinations = options.iter().fold(1_usize, |count, (_, values)| count.saturating_mul(values.len()));
    for mut combination in 0..combinations.min(MOST_PROBES / 20) {
        *budget = budget.checked_sub(1)?;
        let mut next = |values: &[Option<Number>]| {
            let value = values[combination % values.len()];
            combination /= values.len();
            value
        };
        let probe =
            Probe { tariff, given: options.iter().filter_map(|(slot, values)| Some((*slot, next(values)?))).collect() };
        if conditions.iter().all(|condition| condition.expr.holds(&probe) == Ok(true)) {
            let inputs = probe
                .given
                .iter()
                .map(|(slot, value)| format!("{} = {}", tariff.inputs[*slot].name, tariff.inputs[*slot].typed(*value)));
            return Some(if probe.given.is_empty() {
                "uden særlige oplysninger".to_owned()
            } else {
                format!("ved {}", list(inputs, "og"))
            });
        }
    }
    None
}

fn probe_values(tariff: &Tariff, slot: Slot) -> Vec<Option<Number>> {
    let values: Vec<Number> = match &tariff.inputs[slot].kind {
        InputKind::Switch => vec![Number::ZERO, Number::ONE],
        InputKind::Choice { options, .. } => (0..options.len() as i64).map(Number::whole).collect(),
        InputKind::Number { .. } | InputKind::Date => {
            let around =
                tariff.thresholds(slot).into_iter().flat_map(|limit| [limit, limit - Number::ONE, limit + Number::ONE]);
            around.chain([Number::ZERO, Number::ONE]).filter(|value| !value.is_negative()).take(60).collect()
        }
    };
    std::iter::once(None).chain(values.into_iter().map(Some)).collect()
}

struct Probe<'t> {
    tariff: &'t Tariff,
    given: Vec<(Slot, Number)>,
}

impl Environment for Probe<'_> {
    fn input(&self, slot: Slot) -> Result<Number, Stop> {
        let given = self.given.iter().find(|(other, _)| *other == slot).map(|(_, value)| *value);
        given.or(self.tariff.inputs[slot].default).ok_or(Stop::Missing(slot))
    }

    fn is_given(&self, slot: Slot) -> Result<bool, Stop> {
        Ok(self.given.iter().any(|(other, _)| *other == slot))
    }

    fn line(&self, _: LineFigure, line: LineId) -> Result<Number, Stop> {
        Err(Stop::OpenLine(line))
    }
}
