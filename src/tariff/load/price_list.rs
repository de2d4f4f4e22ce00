//! Reads `priser`: one price for each option of a choice, or for each season. Each row becomes a rule of its own.

use super::inputs::option_id;
use super::names::Scope;
use super::prices::{self, PriceStyle};
use crate::formula::{Expr, Formula};
use crate::message::text::{did_you_mean, list, quoted};
use crate::tariff::inputs::{Input, InputKind};
use crate::tariff::keys;
use crate::tariff::model::{Pricing, Rule};
use crate::tariff::reader::{Item, Section};
use crate::value::number::Number;
use crate::value::period::month_names;

/// Whom or when a row is for.
pub enum Selection {
    Always,
    Options(Formula),
    Months(Vec<i32>),
}

impl Selection {
    pub fn narrow(self, mut rule: Rule) -> Rule {
        match self {
            Self::Always => {}
            Self::Options(chosen) => {
                rule.condition = Some(rule.condition.into_iter().fold(chosen, |chosen, own| own.and(chosen)))
            }
            Self::Months(months) => (rule.window.months, rule.window.is_season) = (months, true),
        }
        rule
    }
}

pub fn read(
    rule: &Section<'_>,
    unit: &str,
    style: PriceStyle,
    scope: &mut Scope<'_>,
) -> Option<Vec<(Selection, Pricing)>> {
    let item = rule.get("priser")?;
    let rows = prices::step_sections(item, keys::PRICE_ROW)?;
    if rows.is_empty() {
        return item.fault("priser har ingen rækker", None);
    }
    let pricings: Vec<Option<Pricing>> = rows.iter().map(|row| pricing(row, rule, unit, style, scope)).collect();
    let selections = match rule.get("efter") {
        Some(by) => by_choice(item, by, &rows, scope)?,
        None if rows.iter().any(|row| row.has("valg")) => {
            return rule.lacks("her mangler efter", "Skriv, hvilket valg prisen afhænger af, fx efter = \"zone\".");
        }
        None => {
            rule.forbid(&["maaneder"], "sammen med priser for hver sæson");
            by_season(item, &rows)?
        }
    };
    selections.into_iter().zip(pricings).map(|(selection, pricing)| Some((selection, pricing?))).collect()
}

fn pricing(
    row: &Section<'_>,
    rule: &Section<'_>,
    unit: &str,
    style: PriceStyle,
    scope: &mut Scope<'_>,
) -> Option<Pricing> {
    Some(match row.at_most_one(&["pris", "trin", "aaben"]) {
        Some(("pris", _)) => Pricing::Flat(prices::price(row, "pris", style, scope)?, Vec::new()),
        Some(("trin", _)) if !rule.has("maengde") => {
            rule.lacks("her mangler maengde", "Skriv, hvad trinene deler op, fx maengde = \"areal\".")?
        }
        Some(("trin", steps)) => Pricing::Tiers(prices::steps(steps, unit, style, scope)?),
        Some((_, reason)) => Pricing::Open(reason.text()?),
        None => row.lacks("her mangler en pris", "Skriv pris, trin eller aaben.")?,
    })
}

fn by_choice(item: Item<'_>, by: Item<'_>, rows: &[Section<'_>], scope: &mut Scope<'_>) -> Option<Vec<Selection>> {
    rows.iter().for_each(|row| row.forbid(&["maaneder"], "sammen med efter; skriv en regel for hver sæson"));
    let subject = scope.any_formula(by)?;
    let input = if let Expr::Input(slot) = subject.expr { Some(&scope.inputs[slot]) } else { None };
    let Some(input @ Input { kind: InputKind::Choice { options, .. }, .. }) = input else {
        return by.fault(
            "efter skal her være en oplysning med valg",
            "Brug intervaller, hvis prisen afhænger af et tal.".to_owned(),
        );
    };
    let option = |item: Item<'_>| {
        let id = option_id(item)?;
        input.option(&id).or_else(|| {
            item.fault(format!("{} er ikke blandt valgene", quoted(&id)), did_you_mean(&id, options.iter()))
        })
    };
    let none = input.default.filter(|&default| default == Input::NO_CHOICE);
    let all = (0..options.len() as i64).map(Number::whole).chain(none).collect();
    let name = |left: &[Number]| list(left.iter().map(|&value| input.shown(value)), "og");
    let groups = divide(item, rows, "valg", all, |item| item.one_or_more().into_iter().map(option).collect(), name)?;
    Some(groups.into_iter().map(|values| Selection::Options(subject.clone().among(values))).collect())
}

fn by_season(item: Item<'_>, rows: &[Section<'_>]) -> Option<Vec<Selection>> {
    let groups = divide(item, rows, "maaneder", (1..=12).collect(), |item| Some(item.months()), month_names)?;
    Some(groups.into_iter().map(Selection::Months).collect())
}

/// Gives each of `left` to exactly one row. The last row may go without `key`, and then takes the rest.
fn divide<T: Copy + PartialEq>(
    whole: Item<'_>,
    rows: &[Section<'_>],
    key: &str,
    mut left: Vec<T>,
    read: impl Fn(Item<'_>) -> Option<Vec<T>>,
    name: impl Fn(&[T]) -> String,
) -> Option<Vec<Vec<T>>> {
    let mut groups = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let own = match row.get(key) {
            Some(item) => read(item)?,
            None if index + 1 == rows.len() => left.clone(),
            None => return row.lacks(format!("her mangler {key}"), "Kun den sidste række kan gælde for resten."),
        };
        let taken: Vec<T> = own.iter().copied().filter(|value| !left.contains(value)).collect();
        if !taken.is_empty() {
            return row.item.fault(format!("der er allerede en pris for {}", name(&taken)), None);
        }
        if own.is_empty() {
            return row.item.fault("rækken gælder aldrig", "Slet den.".to_owned());
        }
        left.retain(|value| !own.contains(value));
        groups.push(own);
    }
    if !left.is_empty() {
        let hint = format!("Tilføj en række, eller slut med én uden {key}, fx {{ pris = 0 }}, som gælder for resten.");
        return whole.key_fault(format!("der er ingen pris for {}", name(&left)), hint);
    }
    Some(groups)
}
