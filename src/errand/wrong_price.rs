//! The one price that another system may have had, for a bill to come to its total.

use crate::engine::{Bill, Line, LineKind};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::unit::{EnergyUnit, rate};

/// Each completes »Regningen passer …«. `earlier` is the same bill at the year before's prices.
pub fn wrong_prices(
    bill: &Bill<'_>,
    billed: Money,
    earlier: Option<&Bill<'_>>,
    matches: impl Fn(Money) -> bool,
) -> impl Iterator<Item = (String, bool)> {
    let is_first = |index: usize, line: &Line<'_>| !bill.lines[..index].iter().any(|other| has_same_price(line, other));
    let priced = bill.lines.iter().enumerate().filter(move |(index, line)| {
        line.kind == LineKind::Priced && !line.figures.is_percentage && !line.amount.is_zero() && is_first(*index, line)
    });
    priced.filter_map(move |(_, line)| {
        let (price, unit, moved) = (line.figures.price, line.figures.unit, moved_by(bill, line));
        let implied =
            Some(moved).filter(|it| !it.is_zero()).map(|it| price + price * (billed - bill.total).kroner() / it)?;
        let fits = |other: &Number| {
            let change = Money::round(moved * (*other - price) / price);
            (*other * price).is_positive() && change.is_ok_and(|change| matches(bill.total + change))
        };
        let before =
            earlier.iter().flat_map(|bill| &bill.lines).filter(|it| it.id == line.id && it.figures.unit == unit);
        let before = before.map(|it| it.figures.price).find(fits);
        let most_decimals = if unit == EnergyUnit::Kwh.symbol() { 5 } else { 2 };
        let other = before.or_else(|| (0..=most_decimals).map(|decimals| implied.rounded(decimals)).find(fits))?;
        let (whose, text) = (if before.is_some() { "sidste års " } else { "" }, &line.rule?.text);
        let ours = price.rounded(most_decimals).danish(2);
        Some((format!("med {whose}{} i stedet for {ours} for »{text}«", rate(other, unit)), before.is_some()))
    })
}

fn has_same_price(line: &Line<'_>, other: &Line<'_>) -> bool {
    (line.id, line.figures.price) == (other.id, other.figures.price)
}

/// What grows in step with the line's price, with VAT: its own amounts, and their part of any percentage of them.
fn moved_by(bill: &Bill<'_>, line: &Line<'_>) -> Number {
    let own = || bill.lines.iter().filter(|other| has_same_price(line, other));
    let follows = |other: &&Line<'_>| {
        other.figures.is_percentage && other.rule.is_some_and(|rule| rule.follows.iter().any(|id| id == line.id))
    };
    let percentages = bill.lines.iter().filter(follows).map(|other| {
        let base: Money = own().filter(|it| it.part == other.part).map(|it| it.amount).sum();
        other.figures.share.applied_to(base.kroner() * other.figures.price) * bill.vat_factor(other)
    });
    own().map(|it| it.amount.kroner() * bill.vat_factor(it)).chain(percentages).sum()
}
