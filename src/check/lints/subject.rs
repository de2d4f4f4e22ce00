//! The rule that a lint looks at, and what several lints ask about it.

use super::words::Words;
use super::written::Written;
use crate::formula::{Expr, Slot};
use crate::tariff::{Basis, Charge, Price, Pricing, Purpose, Rule, Sign, Step, Tariff};
use crate::value::number::Number;
use crate::value::unit::{EnergyUnit, KRONER, measure};

pub struct Subject<'t> {
    pub tariff: &'t Tariff,
    pub rule: &'t Rule,
    pub purpose: Purpose,
    pub written: Written<'t>,
    pub words: Words,
    /// The sheets that its prices are held against, the nearest first.
    pub baselines: &'t [&'t Tariff],
}

impl Subject<'_> {
    /// The input that is the whole of the quantity.
    pub fn plain_input(&self) -> Option<Slot> {
        if let Expr::Input(slot) = self.rule.quantity.as_ref()?.expr { Some(slot) } else { None }
    }

    /// The first price that is a fixed number above zero.
    pub fn price(&self) -> Option<Number> {
        prices(self.rule).into_iter().filter_map(|price| price.formula.as_constant()).find(|price| price.is_positive())
    }

    /// The text quotes an amount that is not the price, so the clerk has converted it.
    pub fn is_converted(&self) -> bool {
        let Some(price) = self.price() else { return false };
        let with_vat = (price * (Number::ONE + self.tariff.vat)).rounded(2);
        let before = self.words.measures().filter(|(_, word)| ["kr", "oere"].contains(word)).map(|(amount, _)| amount);
        let quoted: Vec<Number> = before.chain(self.words.after(&["kr"]).filter_map(Number::from_literal)).collect();
        !quoted.is_empty() && !quoted.contains(&price) && !quoted.contains(&with_vat)
    }
}

pub fn steps(rule: &Rule) -> &[Step] {
    match &rule.pricing {
        Pricing::Tiers(steps) | Pricing::Brackets { steps, .. } => steps,
        _ => &[],
    }
}

/// Its one price, or those of its rows.
pub fn prices(rule: &Rule) -> Vec<&Price> {
    let of_steps = steps(rule).iter().filter_map(|step| match &step.charge {
        Charge::PerUnit(price) | Charge::LumpSum(price) => Some(price),
        Charge::Open(_) => None,
    });
    if let Pricing::Flat(price, _) = &rule.pricing { vec![price] } else { of_steps.collect() }
}

/// The highest price per unit, where they are all fixed numbers.
pub fn unit_price(rule: &Rule) -> Option<Number> {
    if let Pricing::Flat(price, _) = &rule.pricing {
        return price.formula.as_constant();
    }
    let per_unit = steps(rule).iter().filter(|step| matches!(step.charge, Charge::PerUnit(_)));
    per_unit.map(|step| step.formula()?.as_constant()).collect::<Option<Vec<_>>>()?.into_iter().max()
}

pub fn price_per_mwh(rule: &Rule) -> Option<Number> {
    Some(unit_price(rule)? * EnergyUnit::Mwh.size_in(rule.energy_unit?))
}

/// Whether it is a price for the heat itself, as against a rebate or a motivation charge.
pub fn charges_for_heat(rule: &Rule) -> bool {
    rule.basis == Basis::Energy && rule.sign == Sign::Charge
}

pub fn kroner(amount: Number) -> String {
    measure(amount.rounded(2), KRONER)
}
