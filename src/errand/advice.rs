//! What a better temperature would save, and where a motivation rule's limits run.

use super::calculation::Calculation;
use crate::engine::{self, Bill, Case, Detail, MotivationOutcome, WhatIf};
use crate::tariff::{Rule, slot};
use crate::value::money::Money;
use crate::value::number::Number;

/// Turning points are found to a hundredth of a degree, as statements show temperatures.
const STEPS_A_DEGREE: i64 = 100;
/// No house returns its water colder, or cools it more.
const COLDEST_RETURN: Number = Number::whole(10);
const MOST_COOLING: Number = Number::whole(80);
/// The flow temperatures that a chart covers, unless the customer's lies outside.
const CHART_FLOWS: (i64, i64) = (50, 90);

#[derive(Debug)]
pub struct Advice {
    /// The temperatures are of the cooling, rather than of the return.
    pub is_cooling: bool,
    /// All savings are with VAT.
    pub one_degree_saves: Money,
    pub surcharge_ends: Option<(Number, Money)>,
    pub deduction_begins: Option<(Number, Money)>,
}

/// One motivation rule's limits against the flow temperature.
pub struct Curve<'c, 't> {
    pub outcome: &'c MotivationOutcome<'t>,
    pub is_cooling: bool,
    pub customer_flow: Option<Number>,
    /// A flow temperature, and the limit of each of the rule's sides there.
    pub points: Vec<(Number, Vec<Option<Number>>)>,
}

fn rerun<'t>(case: &Case<'t>, what_if: WhatIf) -> Option<Bill<'t>> {
    let mut bill = Bill::default();
    engine::price(&Case { what_if, detail: Detail::Lines, ..case.clone() }, &mut bill).ok().map(|()| bill)
}

/// Whether the rule measures the cooling or the return; `None` for anything else.
fn measures_cooling(outcome: &MotivationOutcome<'_>) -> Option<bool> {
    let inputs = outcome.motivation.measure.inputs;
    let is_cooling = inputs.contains(slot::COOLING) || (inputs.contains(slot::FLOW) && inputs.contains(slot::RETURN));
    (is_cooling || inputs.contains(slot::RETURN)).then_some(is_cooling)
}

pub fn advice(calculation: &Calculation<'_>) -> Option<Advice> {
    let (case, bill) = (&calculation.case, &calculation.bill);
    let (outcome, is_cooling) =
        bill.motivations.iter().find_map(|outcome| Some((outcome, measures_cooling(outcome)?)))?;
    let current = outcome.measured;
    // Seasons or years with temperatures of their own have no one temperature to aim for.
    let is_uniform =
        bill.motivations.iter().all(|other| measures_cooling(other) != Some(is_cooling) || other.measured == current);
    let degrees = |steps: i64| Number::whole(steps) / Number::whole(STEPS_A_DEGREE);
    let improved = |steps: i64| rerun(case, WhatIf { cooler_by: Some(degrees(steps)), flow: None });
    let room = if is_cooling { MOST_COOLING - current } else { current - COLDEST_RETURN };
    let most_steps = if is_uniform { (room * Number::whole(STEPS_A_DEGREE)).floor().to_integer()? } else { 0 };
    // The first improvement at which the motivation lines pass the test: by degrees, then by halving.
    let first = |passes: fn(&Bill<'_>) -> bool| {
        let passes_at = |steps: i64| improved(steps).is_some_and(|bill| passes(&bill));
        let mut high = (0..=most_steps)
            .step_by(STEPS_A_DEGREE as usize)
            .find(|&steps| passes_at(steps))
            .filter(|&steps| steps > 0)?;
        let mut low = high - STEPS_A_DEGREE;
        while high - low > 1 {
            let middle = (low + high) / 2;
            if passes_at(middle) { high = middle } else { low = middle }
        }
        Some(high)
    };
    let reached = |steps: i64| {
        let temperature = if is_cooling { current + degrees(steps) } else { current - degrees(steps) };
        Some((temperature, bill.total - improved(steps)?.total))
    };
    Some(Advice {
        is_cooling,
        one_degree_saves: bill.total - improved(STEPS_A_DEGREE)?.total,
        surcharge_ends: first(|bill| !has_surcharge(bill)).and_then(reached),
        // The deduction begins just beyond the last temperature without one.
        deduction_begins: first(has_deduction).and_then(|steps| reached(steps - 1)),
    })
}

fn has_surcharge(bill: &Bill<'_>) -> bool {
    bill.motivations.iter().any(|outcome| outcome.amount > Money::ZERO)
}

fn has_deduction(bill: &Bill<'_>) -> bool {
    bill.motivations.iter().any(|outcome| outcome.amount < Money::ZERO)
}

/// A curve for each line with a motivation rule, as the last part of the period has it.
pub fn curves<'c, 't>(calculation: &'c Calculation<'t>) -> Vec<Curve<'c, 't>> {
    let outcomes = &calculation.bill.motivations;
    if outcomes.is_empty() {
        return Vec::new();
    }
    let customer_flow = calculation.case.parts[0].values.get(slot::FLOW);
    let around = customer_flow.and_then(|flow| Some((flow / Number::whole(5)).floor().to_integer()? * 5));
    let (low, high) = around.map_or(CHART_FLOWS, |flow| (CHART_FLOWS.0.min(flow - 5), CHART_FLOWS.1.max(flow + 5)));
    let flows = (low * 2..=high * 2).map(|halves| Number::ratio(halves.into(), 2));
    let bills: Vec<(Number, Bill<'_>)> = flows
        .filter_map(|flow| Some((flow, rerun(&calculation.case, WhatIf { cooler_by: None, flow: Some(flow) })?)))
        .collect();
    let limits_of = |bill: &Bill<'_>, rule: &Rule| {
        Some(bill.motivations.iter().rfind(|other| std::ptr::eq(other.rule, rule))?.limits.clone())
    };
    let is_last = |(index, outcome): &(usize, &MotivationOutcome<'_>)| {
        outcomes[index + 1..].iter().all(|later| later.rule.id != outcome.rule.id)
    };
    let curve = |(_, outcome): (usize, &'c MotivationOutcome<'t>)| Curve {
        outcome,
        is_cooling: measures_cooling(outcome).unwrap_or(false),
        customer_flow,
        points: bills.iter().filter_map(|(flow, bill)| Some((*flow, limits_of(bill, outcome.rule)?))).collect(),
    };
    outcomes.iter().enumerate().filter(is_last).map(curve).filter(|curve| curve.points.len() > 1).collect()
}
