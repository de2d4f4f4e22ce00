//! Surcharges and deductions by temperature.

use super::bill::{Cap, MotivationOutcome};
use super::case::Detail;
use super::caveat::Doubt;
use super::figures::Figures;
use super::lines::{self, Active};
use super::recorder::Recorder;
use super::scope::Scope;
use super::step::{Breach, Omission, Origin, Step, Worked};
use crate::formula::{Slot, SlotSet, Stop};
use crate::tariff::{Basis, DegreeRounding, Motivation, Rule, Side, slot};
use crate::value::number::Number;
use crate::value::unit::CELSIUS;

/// How a motivation rule judged the customer's temperature.
struct Judgement<'t> {
    measured: Number,
    /// For each side; `None` where it is waived or the rule has only one.
    limits: [Option<Number>; 2],
    breach: Option<Breach<'t>>,
}

pub fn price<'t>(scope: &mut Scope<'_, 't>, active: Active<'t>, motivation: &'t Motivation) -> Result<(), Stop> {
    let rule = active.rule;
    let mut judgement = Judgement { measured: scope.value(&motivation.measure)?, limits: [None; 2], breach: None };
    judge(scope, motivation, &mut judgement)?;
    let side = judgement.breach.as_ref().map_or(&motivation.sides[0], |breach| breach.side);
    let signed = |value: Number| if side.is_surcharge { value } else { -value };
    let rate = signed(judgement.breach.as_ref().map_or(Number::ZERO, |breach| breach.rate));
    let mut figures = match side.is_percent {
        true => lines::percentage(scope, active, rate)?,
        false => lines::per_unit(scope, active, scope.quantity(rule)?, rate),
    };
    let add = |scope: &mut Scope<'_, 't>, figures: &Figures<'t>, capped_at| {
        let origin = || Origin::Motivation { measured: judgement.measured, breach: judgement.breach };
        lines::add(scope, active, figures, origin, |recorder| {
            explain(recorder, rule, motivation, &judgement, capped_at)
        })
    };
    let mut capped_at = None;
    if let Some(percent) = side.most_percent {
        let cap = lines::percentage(scope, active, signed(percent))?;
        // Kroner and a percentage of other lines do not keep step through a year, so they meet at its end.
        let shares_year = active.days != active.year_days || (rule.has_alternatives && rule.window.has_dates());
        if shares_year && !side.is_percent && rule.basis != Basis::Once {
            let before = scope.bill.lines.len();
            add(scope, &cap, Some(percent))?;
            let capped = scope.bill.lines.drain(before..).next();
            scope.bill.work.caps.push(Cap { rule, side, days: active.days, uncapped: figures.amount()?, capped });
        } else if cap.amount()?.abs() < figures.amount()?.abs() {
            (figures, capped_at) = (cap, Some(percent));
        }
    }
    if scope.wants(Detail::Lines) {
        let (measured, limits) = (judgement.measured, judgement.limits[..motivation.sides.len()].to_vec());
        scope.bill.motivations.push(MotivationOutcome {
            rule,
            motivation,
            measured,
            limits,
            amount: figures.amount()?,
        });
    }
    add(scope, &figures, capped_at)
}

/// Fills in the limits, and the first that the measured temperature passes.
fn judge<'t>(scope: &mut Scope<'_, 't>, motivation: &'t Motivation, judgement: &mut Judgement<'t>) -> Result<(), Stop> {
    let measured = judgement.measured;
    for (index, side) in motivation.sides.iter().enumerate() {
        if !side.condition.as_ref().map_or(Ok(true), |condition| condition.expr.holds(scope))? {
            continue;
        }
        let earlier_assumptions = scope.assumptions.get_mut().len();
        let limit = scope.value(&side.limit)?;
        judgement.limits[index] = Some(limit);
        if judgement.breach.is_none() && if side.is_above { measured > limit } else { measured < limit } {
            judgement.breach = Some(breach(scope, motivation, side, measured, limit)?);
        } else {
            // A limit that was not passed did not change the amount.
            scope.assumptions.get_mut().truncate(earlier_assumptions);
        }
    }
    Ok(())
}

fn breach<'t>(
    scope: &Scope<'_, 't>,
    motivation: &Motivation,
    side: &'t Side,
    measured: Number,
    limit: Number,
) -> Result<Breach<'t>, Stop> {
    let counted_from = side.counted_from.as_ref().map_or(Ok(limit), |formula| scope.value(formula))?;
    let distance =
        (if side.is_above { measured - counted_from } else { counted_from - measured }).at_least(Number::ZERO);
    let degrees = match motivation.rounding {
        None => distance,
        Some(DegreeRounding::Down) => distance.floor(),
        Some(DegreeRounding::Nearest) => distance.rounded(0),
        Some(DegreeRounding::Up) => distance.ceil(),
    };
    let degrees = side.most_degrees.map_or(degrees, |most| degrees.at_most(most));
    let mut rate = Number::ZERO;
    for (degrees, formula) in side.spread(degrees) {
        rate = rate + degrees * scope.value(formula)?;
    }
    Ok(Breach { side, limit, counted_from, distance, degrees, rate })
}

fn explain<'t>(
    recorder: &mut Recorder<'_, '_, 't>,
    rule: &Rule,
    motivation: &'t Motivation,
    &Judgement { measured, limits, breach }: &Judgement<'t>,
    capped_at: Option<Number>,
) {
    let scope = recorder.scope;
    recorder.formula(Worked::Temperature, &motivation.measure);
    if motivation.measure.inputs.contains(slot::COOLING) {
        scope.cooling_step().into_iter().for_each(|step| recorder.push(step));
    }
    for (side, limit) in motivation.sides.iter().zip(limits) {
        match (limit, &side.condition) {
            (None, Some(condition)) => recorder.push(Step::Waived(side, scope.trace(condition))),
            _ => recorder.formula(Worked::Limit(side), &side.limit),
        }
    }
    recorder.push(Step::Measured { motivation, measured, limits });
    let Some(breach) = breach else { return recorder.push(Step::Neutral) };
    let rates =
        breach.side.spread(breach.degrees).filter_map(|(degrees, rate)| Some((degrees, scope.value(rate).ok()?)));
    recorder.push(Step::Breached(breach, rates.collect()));
    capped_at.into_iter().for_each(|percent| recorder.push(Step::Capped { percent }));
    if breach.side.is_percent || capped_at.is_some() {
        recorder.base(rule);
    }
}

/// With no temperature at all the line is left out; with only some, the missing one is an error.
pub fn lacks_all_temperatures(scope: &Scope<'_, '_>, motivation: &Motivation, missing: Slot) -> bool {
    let inputs = &scope.tariff.inputs;
    let measured: SlotSet = motivation.measure.inputs.iter().filter(|&slot| inputs[slot].unit == CELSIUS).collect();
    inputs[missing].unit == CELSIUS && !scope.values.given().intersects(measured.union(slot::TEMPERATURES))
}

pub fn omit<'t>(scope: &mut Scope<'_, 't>, rule: &'t Rule, motivation: &Motivation) {
    let inputs = &scope.tariff.inputs;
    let mut needed = Vec::new();
    if scope.wants(Detail::Lines) {
        let read = motivation.sides.iter().fold(motivation.measure.inputs, |all, side| all.union(side.limit.inputs));
        let is_needed = |&slot: &Slot| {
            inputs[slot].unit == CELSIUS && motivation.measure.inputs.union(slot::TEMPERATURES).contains(slot)
        };
        needed.extend(read.iter().filter(is_needed).map(|slot| (slot, inputs[slot].name.as_str())));
    }
    scope.bill.doubt("motivation-ikke-beregnet", Doubt::NoTemperature { rule: &rule.text, needed });
    scope.skip(rule, |_| Omission::NoTemperature);
}
