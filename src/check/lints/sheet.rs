//! Slips in the sheet as a whole.

use super::finding::{Finding, found};
use super::subject::kroner;
use super::words::Words;
use crate::tariff::{Basis, Pricing, Rule, Tariff, slot};
use crate::value::number::Number;

pub fn title_year(tariff: &Tariff) -> Option<Finding> {
    let (words, first) = (Words::of(&tariff.title), tariff.valid.first);
    let years: Vec<i32> =
        words.all().filter_map(|word| word.parse().ok()).filter(|year| (1990..2100).contains(year)).collect();
    let heating_year = tariff.heating_year(first);
    // A sheet may take effect in the autumn before the year that it is named after.
    let last_year = heating_year.last.year().max((first + 122).year());
    let named = *years.last()?;
    (!years.iter().any(|year| (heating_year.first.year()..=last_year).contains(year))).then(|| {
        found(
            "titel",
            format!("titlen siger {named}, men takstbladet gælder fra {first}"),
            format!("Priserne bruges på regninger fra {first}."),
            format!("Ret titel, eller skriv gaelder_fra = {}.", first.plus_years(named - first.year()).iso()),
        )
    })
}

pub fn vat_rate(tariff: &Tariff) -> Option<Finding> {
    let percent = tariff.vat * Number::HUNDRED;
    (percent.is_positive() && (percent < Number::whole(2) || percent > Number::HUNDRED)).then(|| {
        found(
            "moms_procent",
            format!("momsen er sat til {percent} %"),
            format!("Af 1.000 kr. betaler kunden {} i moms.", kroner(percent * Number::whole(10))),
            "Slet moms_procent, eller skriv satsen i procent.",
        )
    })
}

/// The fixed charges of an ordinary sheet are there, by area and by meter, but nothing follows the consumption.
pub fn no_consumption(tariff: &Tariff) -> Option<Finding> {
    let is_by = |rule: &Rule, slot| rule.quantity.as_ref().is_some_and(|quantity| quantity.inputs.contains(slot));
    let has = |slot| tariff.yearly.iter().any(|rule| is_by(rule, slot));
    let may_be_heat = |rule: &Rule| {
        matches!(rule.basis, Basis::Energy | Basis::Volume)
            || matches!(rule.pricing, Pricing::Open(_))
            || rule.formulas().any(|formula| formula.inputs.intersects(slot::ENERGY))
    };
    (has(slot::AREA) && has(slot::METERS) && !tariff.yearly.iter().any(may_be_heat)).then(|| {
        found(
            "navn",
            "takstbladet har faste bidrag, men ingen pris på forbruget",
            "Kunden betaler 0 kr. for varmen.",
            "Tilføj et [[bidrag]] med maengde = \"mwh\" og prisen.",
        )
    })
}
