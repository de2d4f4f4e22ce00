//! Turns a rule that applies into lines, one function for each kind of rule.

use super::figures::Figures;
use super::lines::{self, Active};
use super::recorder::Recorder;
use super::scope::Scope;
use super::step::{OpenReason, Origin, Step, Worked};
use super::{limits, motivation};
use crate::formula::{Formula, Stop};
use crate::tariff::{Basis, Charge, Price, Pricing, Step as Row};
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

pub fn price<'t>(scope: &mut Scope<'_, 't>, active: Active<'t>) -> Result<(), Stop> {
    if !scope.bill.work.agreed.is_empty() && lines::add_agreed(scope, active) {
        return Ok(());
    }
    let (rule, first_line) = (active.rule, scope.bill.lines.len());
    match &rule.pricing {
        Pricing::Flat(price, other_units) => flat(scope, active, price, other_units)?,
        Pricing::Tiers(rows) => tiers(scope, active, rows)?,
        Pricing::Brackets { by, steps } => brackets(scope, active, by.as_ref(), steps)?,
        Pricing::Percent { percent: formula, is_rebate, .. } => percent(scope, active, formula, *is_rebate)?,
        Pricing::Limit { .. } => {}
        Pricing::Motivation(terms) => motivation::price(scope, active, terms)?,
        Pricing::Open(reason) => return lines::leave_open(scope, active, OpenReason::Unpriced(reason)),
    }
    if rule.least.is_some() || rule.most.is_some() { limits::count(scope, active, first_line) } else { Ok(()) }
}

fn flat<'t>(
    scope: &mut Scope<'_, 't>,
    active: Active<'t>,
    price: &'t Price,
    other_units: &'t [(EnergyUnit, Price)],
) -> Result<(), Stop> {
    let (rule, quantity) = (active.rule, scope.quantity(active.rule)?);
    let customers_unit = rule.energy_unit.and(scope.values.energy_unit());
    if let Some((_, printed)) = other_units.iter().find(|(unit, _)| Some(*unit) == customers_unit) {
        let in_unit = lines::per_unit(scope, active, quantity, Number::ZERO);
        let figures = Figures { price: scope.value(&printed.formula)?, ..in_unit };
        return lines::add(scope, active, &figures, || Origin::Flat, |recorder| recorder.price(printed));
    }
    let per_unit = scope.value(&price.formula)?;
    let figures = lines::per_unit(scope, active, quantity, per_unit);
    let origin = || match figures.price.exact_decimals().is_none() && figures.unit != rule.unit {
        true => Origin::Converted(per_unit),
        false => Origin::Flat,
    };
    lines::add(scope, active, &figures, origin, |recorder| recorder.price(price))
}

fn tiers<'t>(scope: &mut Scope<'_, 't>, active: Active<'t>, rows: &'t [Row]) -> Result<(), Stop> {
    let quantity = scope.quantity(active.rule)?;
    let mut below = Number::ZERO;
    for (index, row) in rows.iter().enumerate() {
        let passed = row.limit.filter(|limit| *limit < quantity);
        let reached = passed.unwrap_or(if quantity.is_negative() { Number::ZERO } else { quantity });
        let slice = if index == 0 { reached } else { reached - below };
        let origin = || Origin::Tier { rows, index, is_all: index == 0 && slice == quantity };
        charge(scope, active, &row.charge, slice, false, origin, |recorder| {
            recorder.push(Step::Tier { rows, index, slice, of: quantity });
        })?;
        if passed.is_none() {
            break;
        }
        below = reached;
    }
    Ok(())
}

fn brackets<'t>(
    scope: &mut Scope<'_, 't>,
    active: Active<'t>,
    by: Option<&'t Formula>,
    rows: &'t [Row],
) -> Result<(), Stop> {
    let quantity = scope.quantity(active.rule)?;
    let key = by.map_or(Ok(quantity), |by| scope.value(by))?;
    let holds_key = |row: &Row| row.limit.is_none_or(|limit| key < limit || (key == limit && row.includes_limit));
    let index = rows.iter().position(holds_key).unwrap_or(rows.len() - 1);
    let unit = by.map_or(&active.rule.unit, |by| &by.unit);
    // Chosen by something else, a lump sum is paid for each of the quantity: each meter, say.
    charge(
        scope,
        active,
        &rows[index].charge,
        quantity,
        by.is_some(),
        || Origin::Bracket { rows, index, unit },
        |recorder| {
            by.iter().for_each(|by| recorder.formula(Worked::BracketKey, by));
            recorder.push(Step::Bracket { rows, index, key, unit });
        },
    )
}

fn charge<'t>(
    scope: &mut Scope<'_, 't>,
    active: Active<'t>,
    charge: &'t Charge,
    quantity: Number,
    is_for_each: bool,
    origin: impl FnOnce() -> Origin<'t>,
    explain: impl FnOnce(&mut Recorder<'_, '_, 't>),
) -> Result<(), Stop> {
    let (price, is_per_unit) = match charge {
        Charge::PerUnit(price) => (price, true),
        Charge::LumpSum(price) => (price, is_for_each),
        Charge::Open(reason) => return lines::leave_open(scope, active, OpenReason::Unpriced(reason)),
    };
    let value = scope.value(&price.formula)?;
    let figures = match active.rule.basis {
        _ if is_per_unit => lines::per_unit(scope, active, quantity, value),
        // A lump sum is a year's, also where consumption picks it.
        Basis::Energy | Basis::Volume => lines::lump_sum(scope, active, value, Basis::Year),
        basis => lines::lump_sum(scope, active, value, basis),
    };
    lines::add(scope, active, &figures, origin, |recorder| {
        explain(recorder);
        recorder.price(price);
    })
}

fn percent<'t>(
    scope: &mut Scope<'_, 't>,
    active: Active<'t>,
    formula: &'t Formula,
    is_rebate: bool,
) -> Result<(), Stop> {
    let percent = scope.value(formula)?;
    let figures = lines::percentage(scope, active, if is_rebate { -percent } else { percent })?;
    lines::add(
        scope,
        active,
        &figures,
        || Origin::Percent,
        |recorder| {
            recorder.formula(Worked::Percent, formula);
            recorder.base(active.rule);
        },
    )
}
