//! Sets the customer's paper bill beside the calculation, and looks for one change that explains a difference.

use super::answer::Answer;
use super::wrong_price::wrong_prices;
use crate::formula::Slot;
use crate::message::error::Result;
use crate::message::text::distinct;
use crate::request::Request;
use crate::request::calculation::{Calculation, Reconciliation};
use crate::request::fact::{Key, Value};
use crate::request::parameters::{BILLED, PRICES_ON};
use crate::tariff::{Input, InputKind, Tariff};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::unit::PIECES;

/// What another program's order of rounding can account for.
const ROUNDING_KRONER: Number = Number::ratio(5, 100);

type Calculate = for<'t> fn(&Request<'_, 't>) -> Result<Calculation<'t>>;

/// The calculation as an answer, set beside the paper bill if the request has one.
pub fn reconciled<'t>(request: &Request<'_, 't>, calculate: Calculate) -> Result<Answer<'t>> {
    let mut calculation = calculate(request)?;
    let billed = request.facts.amount(&BILLED);
    calculation.reconciliation = billed.map(|billed| Box::new(reconcile(request, calculate, &calculation, billed)));
    Ok(calculation.into())
}

/// One change that would give the other total.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Suspect {
    /// It completes »Regningen passer …«.
    pub text: String,
    /// One bill is enough to believe it. Some price fits any bill, so that needs several.
    pub stands_alone: bool,
}

fn reconcile(
    request: &Request<'_, '_>,
    calculate: Calculate,
    calculation: &Calculation<'_>,
    billed: Money,
) -> Reconciliation {
    let total = calculation.bill.total;
    let agrees = matches(total, billed);
    let suspects = if agrees { Vec::new() } else { suspects(request, calculate, calculation, billed) };
    let explanations = suspects.into_iter().filter(|it| it.stands_alone).map(|it| it.text).collect();
    Reconciliation { billed, difference: billed - total, agrees, explanations }
}

fn matches(total: Money, billed: Money) -> bool {
    (total - billed).abs().kroner() <= ROUNDING_KRONER
        || (billed.oere() % 100 == 0 && total.kroner().rounded(0) == billed.kroner())
}

/// `calculate` is what made the calculation.
pub fn suspects(
    request: &Request<'_, '_>,
    calculate: Calculate,
    calculation: &Calculation<'_>,
    billed: Money,
) -> Vec<Suspect> {
    let earlier = at_earlier_prices(request, calculate, calculation);
    let mut totals = alternatives(request, calculate, calculation);
    let is_all_earlier = earlier.as_ref().is_some_and(|earlier| matches(earlier.bill.total, billed));
    totals.extend(is_all_earlier.then(|| ("med sidste års priser".to_owned(), billed)));
    let named = totals.into_iter().filter(|(_, total)| matches(*total, billed)).map(|(text, _)| (text, true));
    let earlier = earlier.as_ref().filter(|_| !is_all_earlier).map(|it| &it.bill);
    let prices = wrong_prices(&calculation.bill, billed, earlier, |total| matches(total, billed));
    distinct(named.chain(prices).map(|(text, stands_alone)| Suspect { text, stands_alone }))
}

/// At the last prices before the heating year.
fn at_earlier_prices<'t>(
    request: &Request<'_, 't>,
    calculate: Calculate,
    now: &Calculation<'_>,
) -> Option<Calculation<'t>> {
    let first = now.case.parts.first().filter(|_| now.case.purpose.is_yearly())?.part;
    let day = now.case.prices_on.map_or(first.heating_year.first - 1, |day| day.plus_years(-1));
    request.utility?.coverage().find(|(_, days)| days.contains(day))?;
    let facts = request.facts.clone().during(now.case.period).with(&PRICES_ON, Value::Date(day));
    calculate(&request.with(&facts).for_amounts()).ok().filter(Calculation::is_complete)
}

/// Each single change, and the total that it gives.
fn alternatives(
    request: &Request<'_, '_>,
    calculate: Calculate,
    calculation: &Calculation<'_>,
) -> Vec<(String, Money)> {
    let bill = &calculation.bill;
    let mut totals = vec![("uden moms".to_owned(), bill.total - bill.vat)];
    let balances = calculation.balance().into_iter().flat_map(|balance| [balance, -balance]);
    totals.extend(balances.map(|balance| ("med saldoen, altså totalen minus det betalte".to_owned(), balance)));
    for rule in bill.lines.iter().filter_map(|line| line.rule) {
        let amount = bill.amount_of(&rule.id);
        let taxed = if rule.is_taxed { bill.taxed - amount } else { bill.taxed };
        let total = taxed.times(bill.vat_rate).map(|vat| bill.taxed + bill.untaxed - amount + vat);
        totals.extend(total.map(|total| (format!("uden linjen »{}«", rule.text), total)));
    }
    let Some(last) = calculation.case.parts.last() else { return totals };
    let tariff = last.part.tariff;
    for (slot, input) in
        tariff.own_inputs().filter(|(slot, _)| tariff.inputs_for(calculation.case.purpose).contains(*slot))
    {
        let current = last.values.get(slot).or(input.default);
        for value in candidates(tariff, slot).into_iter().filter(|value| Some(*value) != current) {
            let text = input.typed(value);
            let changed = if Some(value) == input.default { Value::Absent } else { Value::of_input(input, value) };
            let facts = request.facts.clone().with(Key::of_input(tariff, slot), changed);
            let other = calculate(&request.with(&facts).for_amounts());
            let description = match input.placeholder() {
                _ if input.is_nothing(value) && Some(value) == input.default => format!("uden ⟦{}⟧", input.name),
                None => format!("med ⟦{}⟧", input.name),
                Some(_) => format!("med ⟦{}⟧ {text}", input.name),
            };
            totals.extend(other.ok().filter(Calculation::is_complete).map(|other| (description, other.bill.total)));
        }
    }
    totals
}

fn candidates(tariff: &Tariff, slot: Slot) -> Vec<Number> {
    let input: &Input = &tariff.inputs[slot];
    let own = match &input.kind {
        InputKind::Choice { options, .. } => (0..options.len() as i64).map(Number::whole).collect(),
        InputKind::Switch => vec![Number::ZERO, Number::ONE],
        InputKind::Number { .. } if input.unit == PIECES => vec![Number::ONE],
        InputKind::Number { .. } | InputKind::Date => tariff.thresholds(slot),
    };
    distinct(own.into_iter().chain(input.default))
}
