//! What a better temperature would save, and where a motivation rule's limits run.

use crate::engine::{self, Bill, Case, Detail, MotivationOutcome, WhatIf};
use crate::request::calculation::Calculation;
use crate::tariff::slot;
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

/// Prices one case at other temperatures, in the same buffers each time.
struct Trials<'t> {
    case: Case<'t>,
    bill: Bill<'t>,
}

impl<'t> Trials<'t> {
    fn new(case: &Case<'t>) -> Self {
        Self { case: Case { detail: Detail::Lines, ..case.clone() }, bill: Bill::default() }
    }

    fn price(&mut self, what_if: WhatIf) -> Option<&Bill<'t>> {
        self.case.what_if = what_if;
        engine::price(&self.case, &mut self.bill).ok().map(|()| &self.bill)
    }

    fn improved(&mut self, steps: i64) -> Option<&Bill<'t>> {
        self.price(WhatIf { cooler_by: Some(degrees(steps)), flow: None })
    }

    /// The least improvement at which the bill passes the test. It is most often at `likely`; otherwise it is
    /// sought by degrees, then by halving.
    fn first(&mut self, passes: fn(&Bill<'_>) -> bool, likely: Option<i64>, most_steps: i64) -> Option<i64> {
        let mut passes_at = |steps: i64| self.improved(steps).is_some_and(passes);
        if passes_at(0) {
            return None;
        }
        if likely.is_some_and(|steps| (1..=most_steps).contains(&steps) && passes_at(steps) && !passes_at(steps - 1)) {
            return likely;
        }
        let mut high =
            (STEPS_A_DEGREE..=most_steps).step_by(STEPS_A_DEGREE as usize).find(|&steps| passes_at(steps))?;
        let mut low = high - STEPS_A_DEGREE;
        while high - low > 1 {
            let middle = (low + high) / 2;
            if passes_at(middle) { high = middle } else { low = middle }
        }
        Some(high)
    }
}

fn degrees(steps: i64) -> Number {
    Number::narrow(steps, STEPS_A_DEGREE)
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
    let room = if is_cooling { MOST_COOLING - current } else { current - COLDEST_RETURN };
    let most_steps = if is_uniform { (room * Number::whole(STEPS_A_DEGREE)).floor().to_integer()? } else { 0 };
    let steps_to_limit = |is_surcharge: bool| {
        let side = outcome.motivation.sides.iter().position(|side| side.is_surcharge == is_surcharge)?;
        Some((outcome.limits[side]? - current).abs() * Number::whole(STEPS_A_DEGREE))
    };
    let mut trials = Trials::new(case);
    let likely_end = steps_to_limit(true).and_then(|steps| steps.ceil().to_integer());
    let surcharge_ends = trials.first(|bill| !has_surcharge(bill), likely_end, most_steps);
    let likely_start = steps_to_limit(false).and_then(|steps| Some(steps.floor().to_integer()? + 1));
    let deduction_begins = trials.first(has_deduction, likely_start, most_steps);
    let mut reached = |steps: i64| {
        let temperature = if is_cooling { current + degrees(steps) } else { current - degrees(steps) };
        Some((temperature, bill.total - trials.improved(steps)?.total))
    };
    Some(Advice {
        is_cooling,
        one_degree_saves: reached(STEPS_A_DEGREE)?.1,
        surcharge_ends: surcharge_ends.and_then(&mut reached),
        // The deduction begins just beyond the last temperature without one.
        deduction_begins: deduction_begins.and_then(|steps| reached(steps - 1)),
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
    let is_last = |(index, outcome): &(usize, &MotivationOutcome<'_>)| {
        outcomes[index + 1..].iter().all(|later| later.rule.id != outcome.rule.id)
    };
    let curve = |(_, outcome): (usize, &'c MotivationOutcome<'t>)| Curve {
        outcome,
        is_cooling: measures_cooling(outcome).unwrap_or(false),
        customer_flow,
        points: Vec::new(),
    };
    let mut curves: Vec<Curve<'c, 't>> = outcomes.iter().enumerate().filter(is_last).map(curve).collect();
    if outcomes.iter().all(has_level_limits) {
        for curve in &mut curves {
            curve.points = [low, high].map(|flow| (Number::whole(flow), curve.outcome.limits.clone())).into();
        }
        return curves;
    }
    let mut trials = Trials::new(&calculation.case);
    for flow in (low * 2..=high * 2).map(|halves| Number::narrow(halves, 2)) {
        let Some(bill) = trials.price(WhatIf { cooler_by: None, flow: Some(flow) }) else { continue };
        for curve in &mut curves {
            let there = bill.motivations.iter().rfind(|other| std::ptr::eq(other.rule, curve.outcome.rule));
            curve.points.extend(there.map(|outcome| (flow, outcome.limits.clone())));
        }
    }
    curves.retain(|curve| curve.points.len() > 1);
    curves
}

/// Whether the limits are the same at every temperature.
fn has_level_limits(outcome: &MotivationOutcome<'_>) -> bool {
    let formulas = outcome.motivation.sides.iter().flat_map(|side| side.condition.iter().chain([&side.limit]));
    formulas.chain(&outcome.rule.condition).all(|formula| !formula.inputs.intersects(slot::TEMPERATURES))
}
