//! Reads `[bidrag.motivation]`.

use super::names::Scope;
use super::prices::{self, PriceStyle};
use crate::formula::{Expr, Formula};
use crate::tariff::diagnostic::Diagnostic;
use crate::tariff::inputs::slot;
use crate::tariff::keys;
use crate::tariff::model::{DegreeRounding, Motivation, Side};
use crate::tariff::reader::{Item, Section};
use crate::value::unit::CELSIUS;

pub fn read(item: Item<'_>, rule: &Section<'_>, style: PriceStyle, scope: &mut Scope<'_>) -> Option<Motivation> {
    let section = item.section(keys::MOTIVATION)?;
    let of = section.get("af").map(|item| scope.lines(item)).unwrap_or_default();
    let measure = section.get("maal").and_then(|item| scope.amount(item, CELSIUS));
    let rounding = section.get("hele_grader").and_then(|item| item.word(keys::ROUNDINGS));
    let items: Vec<Item<'_>> = ["tillaeg", "fradrag"].iter().filter_map(|key| section.get(key)).collect();
    let sides: Vec<Option<Side>> = items.iter().map(|item| side(*item, style, scope)).collect();
    let sides: Vec<Side> = sides.into_iter().collect::<Option<_>>()?;
    if sides.is_empty() {
        return section.lacks("her mangler tillaeg eller fradrag", "Skriv fx tillaeg = { over = 38, procent = 1 }.");
    }
    if !section.has("af") && sides.iter().any(|side| side.is_percent || side.most_percent.is_some()) {
        return section.lacks("her mangler af", "Skriv, hvilken linje procenten tages af, fx af = \"forbrug\".");
    }
    if sides.iter().all(|side| side.is_percent) {
        rule.forbid(&["maengde", "enhed", "pr"], "ved en sats i procent");
    } else if !rule.has("maengde") {
        return rule.lacks("her mangler maengde", "En sats i kroner ganges med en mængde, fx maengde = \"mwh\".");
    }
    if let [surcharge, deduction] = &sides[..]
        && bands_overlap(surcharge, deduction)
    {
        let overlap = Diagnostic::new(items[1].span(), "samme temperatur giver både tillæg og fradrag");
        item.faults.add(overlap.also(items[0].span(), "tillægget").hint("Kontrollér over og under.".to_owned()));
    }
    for (side, item) in sides.iter().zip(&items) {
        check_direction(side, *item, measure.as_ref());
    }
    let rounding = rounding.map(|index| [DegreeRounding::Down, DegreeRounding::Nearest, DegreeRounding::Up][index]);
    Some(Motivation { of, measure: measure?, rounding, sides })
}

/// A warm return and a small cooling are what cost money, and degrees count from the neutral side.
fn check_direction(side: &Side, item: Item<'_>, measure: Option<&Formula>) -> Option<()> {
    let is_worse_above = match measure?.expr {
        Expr::Input(slot::RETURN) => Some(true),
        Expr::Input(slot::COOLING) => Some(false),
        _ => None,
    };
    if is_worse_above.is_some_and(|is_worse_above| side.is_above != (side.is_surcharge == is_worse_above)) {
        return item
            .fault(format!("{} vender forkert", item.key), "Byt om på over og under, eller ret maal.".to_owned());
    }
    let (limit, origin) = side.limit.as_constant().zip(side.counted_from.as_ref()?.as_constant())?;
    if limit != origin && (origin > limit) == side.is_above {
        return item.fault(
            "regnet_fra ligger på den forkerte side af grænsen",
            "Den skal ligge i det neutrale område.".to_owned(),
        );
    }
    Some(())
}

fn bands_overlap(first: &Side, second: &Side) -> bool {
    let (above, below) = if first.is_above { (first, second) } else { (second, first) };
    let limits = above.limit.as_constant().zip(below.limit.as_constant());
    let always_apply = first.condition.is_none() && second.condition.is_none();
    always_apply && (first.is_above == second.is_above || limits.is_some_and(|(above, below)| above < below))
}

fn side(item: Item<'_>, style: PriceStyle, scope: &mut Scope<'_>) -> Option<Side> {
    let section = item.section(keys::SIDE)?;
    let condition = section.get("hvis").and_then(|item| scope.condition(item));
    let counted_from = section.get("regnet_fra").and_then(|item| scope.amount(item, CELSIUS));
    let limit = match section.at_most_one(&["over", "under"]) {
        Some((_, item)) => scope.amount(item, CELSIUS),
        None => section.lacks("her mangler en grænse", "Skriv over eller under, fx over = 38."),
    };
    let mut rates = Vec::new();
    let is_percent = if let Some(("trin", list)) = section.at_most_one(&["trin", "procent", "pris"]) {
        let steps = prices::step_sections(list, keys::RATE)?;
        let is_percent = steps.first()?.has("procent");
        for (step, limit) in steps.iter().zip(prices::limits(&steps, CELSIUS)) {
            step.at_most_one(&["procent", "pris"]);
            rates.push((limit, rate(step, is_percent, style, scope)?));
        }
        is_percent
    } else {
        rates.push((None, rate(&section, section.has("procent"), style, scope)?));
        section.has("procent")
    };
    Some(Side {
        is_surcharge: item.key == "tillaeg",
        condition,
        is_above: section.has("over"),
        limit: limit?,
        counted_from,
        is_percent,
        rates,
        most_degrees: section.get("hoejst_grader").and_then(|item| item.non_negative(CELSIUS)),
        most_percent: section.get("hoejst_procent").and_then(|item| item.non_negative("%")),
    })
}

fn rate(section: &Section<'_>, is_percent: bool, style: PriceStyle, scope: &mut Scope<'_>) -> Option<Formula> {
    let written =
        if is_percent { section.get("procent") } else { section.get("pris").or(section.get("pris_inkl_moms")) };
    let Some(item) = written else {
        return section.lacks("her mangler en sats pr. grad", "Skriv procent eller pris, og samme slags på alle trin.");
    };
    let formula =
        if is_percent { scope.amount(item, "%")? } else { prices::price(section, "pris", style, scope)?.formula };
    unsigned(item, formula)
}

/// The key says whether it adds or takes off, so a minus would silently reverse it.
pub fn unsigned(item: Item<'_>, formula: Formula) -> Option<Formula> {
    match formula.as_constant() {
        Some(value) if value.is_negative() => {
            item.fault("satsen skrives uden minus", "Fortegnet følger af nøglen.".to_owned())
        }
        _ => Some(formula),
    }
}
