//! The fees that are asked for. They are those of the bill's last sheet.

use super::bill::Bill;
use super::case::Case;
use super::fault::{Fault, Priced};
use super::scope::Scope;
use super::{limits, rule};
use crate::formula::Expr;
use crate::tariff::{Pricing, Rule, slot};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::unit::PIECES;

pub fn price<'t>(case: &Case<'t>, bill: &mut Bill<'t>) -> Priced<'t> {
    if case.fees.is_empty() || case.parts.is_empty() {
        return Ok(());
    }
    let mut scope = Scope::new(case, case.parts.len() - 1, bill);
    let tariff = scope.tariff;
    for (id, count) in &case.fees {
        let first = tariff.fees.iter().find(|rule| rule.id == *id);
        if first.ok_or_else(|| Fault::UnknownFee { tariff, id: id.clone() })?.unit == PIECES
            && count.to_integer().is_none()
        {
            return Err(Fault::FractionOfFee(id.clone()).into());
        }
    }
    for (position, fee) in tariff.fees.iter().enumerate() {
        let Some((id, count)) = case.fees.iter().find(|(id, _)| *id == fee.id) else { continue };
        scope.count = Some(*count);
        rule::apply(&mut scope, fee)?;
        if tariff.fees[position + 1..].iter().all(|later| later.id != *id) {
            limits::settle(&mut scope, id)?;
        }
    }
    scope.finish();
    match case.fees.iter().find(|(id, _)| bill.work.applied.iter().all(|(_, rule, _)| rule.id != *id)) {
        Some((id, _)) => Err(Fault::FeeDoesNotApply(id.clone()).into()),
        None => Ok(()),
    }
}

/// What one of a fee costs without and with VAT, where that is a fixed amount.
pub fn fee_price(rule: &Rule, vat: Number) -> Option<(Money, Money)> {
    let Pricing::Flat(price, _) = &rule.pricing else { return None };
    let is_per_piece = rule.quantity.as_ref().is_none_or(|quantity| matches!(quantity.expr, Expr::Input(slot::COUNT)));
    let net = Money::round(price.formula.as_constant().filter(|_| is_per_piece)?).ok()?;
    Some((net, if rule.is_taxed { net + net.times(vat).ok()? } else { net }))
}
