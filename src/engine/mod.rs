//! Prices a case under its sheets: yearly charges, connections and fees alike.
//! No I/O, no clock and no utility's name.

mod bill;
mod case;
mod caveats;
mod days;
mod limits;
mod metering;
mod motivation;
mod pricing;
mod run;
mod scope;
mod wording;

pub use bill::{Bill, Line, MotivationOutcome, Share, Words};
pub use case::{Case, CasePart, Detail, Values, WhatIf};
pub use caveats::add_caveats;
pub use days::{Days, month_names};
pub use metering::{Metering, Register, TemperatureInterval};
pub use scope::Settlement;

use crate::error::{Error, Kind, Result};
use crate::formula::Formula;
use crate::money::Money;
use crate::number::Number;
use crate::tariff::{Errand, Rule, slot};
use crate::text::{did_you_mean, distinct, list, quoted};
use crate::unit::PIECES;
use run::Run;

/// The lines and totals. The sheet's caveats follow with [`add_caveats`], once the balance is known.
pub fn price<'t>(case: &Case<'t>, bill: &mut Bill<'t>) -> Result<()> {
    bill.clear();
    for (index, CasePart { part, .. }) in case.parts.iter().enumerate() {
        let rules: &[Rule] = match case.errand {
            Errand::Connection => &part.tariff.connection,
            errand if errand.is_yearly() => &part.tariff.yearly,
            _ => &[],
        };
        let mut run = Run::new(case, index, bill);
        let priced = run.check_refusals().and_then(|()| rules.iter().try_for_each(|rule| run.apply(rule)));
        let priced = priced.and_then(|()| {
            if index + 1 == case.parts.len() && !case.fees.is_empty() { apply_fees(&mut run) } else { Ok(()) }
        });
        run.finish();
        // A missing input may be the cause of a later error, so it is the one to report.
        if !run.missing.is_empty() {
            return Err(missing_inputs(run.missing));
        }
        priced?;
    }
    check_agreed(case, bill)?;
    bill.add_up(vat(case)?)
}

/// Whether a condition of the last sheet holds for a priced case.
pub fn holds<'t>(case: &Case<'t>, bill: &mut Bill<'t>, condition: &Formula, settlement: Settlement) -> Result<bool> {
    let mut run = Run::new(case, case.parts.len() - 1, bill);
    run.scope.settlement = settlement;
    let outcome = condition.expr.holds(&run.scope).map_err(|stop| run.scope.error(&stop, "Opgørelsen"));
    run.finish();
    outcome
}

#[inline(never)]
fn apply_fees(run: &mut Run<'_, '_>) -> Result<()> {
    let (case, tariff) = (run.scope.case, run.scope.tariff);
    for (id, count) in &case.fees {
        let rules = || tariff.fees.iter().filter(|rule| rule.id == *id);
        let Some(first) = rules().next() else {
            let ids = distinct(tariff.fees.iter().map(|rule| &rule.id));
            let known = match ids.is_empty() {
                true => "Takstbladet nævner ingen gebyrer.".to_owned(),
                false => format!("Takstbladets gebyrer er {}.", list(&ids, "og")),
            };
            let cause = format!("{} har intet gebyr, der hedder {}.", tariff.name, quoted(id));
            return Err(Error::input(cause).hints(did_you_mean(id, &ids)).hint(known).about("gebyr"));
        };
        if first.unit == PIECES && count.to_integer().is_none() {
            return Err(Error::input(format!("--gebyr {id}: antallet skal være et helt tal.")).about("gebyr"));
        }
    }
    for rule in &tariff.fees {
        if let Some((_, count)) = case.fees.iter().find(|(id, _)| *id == rule.id) {
            run.scope.count = Some(*count);
            run.apply(rule)?;
        }
    }
    match case.fees.iter().find(|(id, _)| !run.has_applied(id)) {
        Some((id, _)) => Err(Error::input(format!("Gebyret {id} gælder ikke for denne kunde eller dato."))
            .hint("Se betingelserne med tarif vis.")
            .about("gebyr")),
        None => Ok(()),
    }
}

/// One error for all the inputs that are missing.
fn missing_inputs(errors: Vec<Error>) -> Error {
    let fields = distinct(errors.iter().filter_map(Error::field));
    let first_about = |field: &&str| errors.iter().find(|error| error.field() == Some(field));
    let causes: Vec<&str> = fields.iter().filter_map(first_about).map(Error::cause).collect();
    let hints = distinct(errors.iter().flat_map(Error::ways_out).cloned());
    Error::new(Kind::Missing, causes.join(" ")).hints(hints).about(fields.first().unwrap_or(&""))
}

fn check_agreed(case: &Case<'_>, bill: &Bill<'_>) -> Result<()> {
    let is_used = |id: &str| bill.lines.iter().any(|line| line.is_agreed && line.id == id);
    let Some((id, _)) = case.agreed.iter().find(|(id, _)| !is_used(id)) else { return Ok(()) };
    let open: Vec<&str> = bill.open.iter().map(|item| item.id).collect();
    let hint = match open.is_empty() {
        true => "--aftalt prissætter kun poster, som takstbladet lader stå åbne. Udelad flaget.".to_owned(),
        false => format!("Åbne poster: {}.", list(&open, "og")),
    };
    let cause = format!("--aftalt: {} er ikke en åben post i denne beregning.", quoted(id));
    Err(Error::input(cause).hints(did_you_mean(id, &open)).hint(hint).about("aftalt"))
}

fn vat(case: &Case<'_>) -> Result<Number> {
    let mut rates = case.parts.iter().map(|part| part.part.tariff.vat);
    let vat = rates.next().unwrap_or(Number::ZERO);
    if rates.any(|other| other != vat) {
        return Err(Error::input("Momssatsen skifter i perioden.").hint("Beregn tiden før og efter hver for sig."));
    }
    Ok(vat)
}

/// What one of a fee costs without and with VAT, where that is a fixed amount.
pub fn fee_price(rule: &Rule, vat: Number) -> Option<(Money, Money)> {
    let crate::tariff::Pricing::Flat(price, _) = &rule.pricing else { return None };
    let is_per_piece =
        rule.quantity.as_ref().is_none_or(|quantity| matches!(quantity.expr, crate::formula::Expr::Input(slot::COUNT)));
    let net = Money::round(price.formula.as_constant().filter(|_| is_per_piece)?).ok()?;
    Some((net, if rule.is_taxed { net + net.times(vat).ok()? } else { net }))
}
