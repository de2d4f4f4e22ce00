//! A price that is far from the utility's last one: most often a comma in the wrong place.

use super::finding::{Finding, found};
use super::subject::{Subject, prices};
use crate::tariff::{Catalog, Pricing, Purpose, Rule, Tariff};
use crate::value::number::Number;
use crate::value::unit::{EnergyUnit, KRONER, measure};

/// Well above any year's real change, and well below a slipped comma.
const FACTOR: Number = Number::whole(4);

/// The sheet before it, and then the one that it stands in for. Only the user's own are judged.
pub fn baselines<'c>(tariff: &Tariff, catalog: &'c Catalog) -> Vec<&'c Tariff> {
    let utility = tariff.source.path.as_ref().and_then(|_| catalog.utility(&tariff.utility).ok());
    let sheets = || utility.into_iter().flat_map(|utility| utility.sheets());
    let before = sheets().rfind(|sheet| sheet.valid.first < tariff.valid.first);
    before.into_iter().chain(sheets().filter(|sheet| sheet.valid.first == tariff.valid.first)).collect()
}

pub fn from_last_price(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, baselines, written, .. } = subject;
    let (sheet, earlier) = baselines.iter().find_map(|sheet| Some((sheet, counterpart(subject, sheet)?)))?;
    let [new, old] = [rule, earlier].map(figures);
    // Rows that were added or taken out leave only the first to go by.
    let compared = if new.len() == old.len() { new.len() } else { 1 };
    let scale = scale(earlier, rule)?;
    let pairs = new.into_iter().zip(old).take(compared).filter_map(|(new, old)| Some((new?, old? * scale)));
    let (new, old) = pairs
        .filter(|(new, old)| new.is_positive() && old.is_positive())
        .find(|&(new, old)| new >= old * FACTOR || old >= new * FACTOR)?;
    let size = match new > old {
        true => format!("{} gange så høj som", (new / old).rounded(1)),
        false => format!("kun {} % af prisen", (new / old * Number::HUNDRED).rounded(1)),
    };
    let [new, old] = [new, old].map(|price| measure(price.rounded(4), KRONER));
    let key = ["pris", "pris_inkl_moms", "trin", "intervaller", "priser"].into_iter().find(|key| written.has(key));
    Some(found(
        key.unwrap_or("id"),
        format!("prisen er {size} i {}", sheet.title),
        format!("Kunden betaler {new} uden moms mod før {old}"),
        "Kontrollér komma og enhed.",
    ))
}

/// The same line in the other sheet: by its id, or else as the only one there for the same quantity.
fn counterpart<'t>(subject: &Subject<'_>, sheet: &'t Tariff) -> Option<&'t Rule> {
    let rules = |sheet: &'t Tariff| of_purpose(sheet, subject.purpose).iter();
    let is_alternative = |other: &&Rule| other.id == subject.rule.id;
    let own: Vec<&Rule> = of_purpose(subject.tariff, subject.purpose).iter().filter(is_alternative).collect();
    let theirs: Vec<&Rule> = rules(sheet).filter(is_alternative).collect();
    let turn = own.iter().position(|other| std::ptr::eq(*other, subject.rule))?;
    if !theirs.is_empty() {
        let by_text = theirs.iter().filter(|other| other.text == subject.rule.text).collect::<Vec<_>>();
        return match by_text[..] {
            [only] if turn == 0 || own.len() == theirs.len() => Some(only),
            _ => theirs.get(turn).copied().filter(|_| turn == 0 || own.len() == theirs.len()),
        };
    }
    let is_alike = |other: &&Rule| match subject.purpose {
        Purpose::Bill => other.quantity.is_some() && other.unit == subject.rule.unit && !figures(other).is_empty(),
        _ => other.text == subject.rule.text,
    };
    let is_alone = of_purpose(subject.tariff, subject.purpose).iter().filter(is_alike).count() == 1;
    let alike: Vec<&Rule> = rules(sheet).filter(is_alike).collect();
    alike.first().copied().filter(|first| is_alone && alike.iter().all(|other| other.id == first.id))
}

fn of_purpose(sheet: &Tariff, purpose: Purpose) -> &[Rule] {
    if purpose == Purpose::Fees { &sheet.fees } else { sheet.rules_for(purpose) }
}

/// Its prices in kroner; `None` for a formula.
fn figures(rule: &Rule) -> Vec<Option<Number>> {
    let Pricing::Motivation(motivation) = &rule.pricing else {
        return prices(rule).into_iter().map(|price| price.formula.as_constant()).collect();
    };
    let in_kroner = motivation.sides.iter().filter(|side| !side.is_percent);
    in_kroner.flat_map(|side| &side.rates).map(|(_, rate)| rate.as_constant()).collect()
}

/// What turns the earlier rule's price into the later one's unit, if they can be compared at all.
fn scale(earlier: &Rule, later: &Rule) -> Option<Number> {
    let is_bracketed = |rule: &Rule| matches!(rule.pricing, Pricing::Brackets { .. });
    if earlier.basis != later.basis || is_bracketed(earlier) != is_bracketed(later) {
        return None;
    }
    match (earlier.energy_unit, later.energy_unit) {
        (Some(earlier), Some(later)) => Some(EnergyUnit::size_in(later, earlier)),
        _ => (earlier.unit == later.unit).then_some(Number::ONE),
    }
}
