//! A price that does not fit what it is multiplied by.

use super::finding::{Finding, found};
use super::subject::{Subject, charges_for_heat, kroner, price_per_mwh, unit_price};
use crate::tariff::{Basis, Pricing, Purpose, slot};
use crate::value::number::Number;
use crate::value::unit::{EnergyUnit, known_symbol, measure, rate};

/// Wide bounds, in kroner, that only a price in another unit falls outside.
const LEAST_PER_MWH: Number = Number::whole(90);
const MOST_PER_MWH: Number = Number::whole(4000);
const MOST_PER_GJ: Number = Number::whole(450);
const MOST_PER_M2: Number = Number::whole(300);

/// The units that have a built-in input, and its name.
const MEASURED: [(&str, &str); 5] = [("MWh", "mwh"), ("kWh", "kwh"), ("GJ", "gj"), ("m²", "areal"), ("m³", "m3")];

/// The first unit that the text says the price is per, and the input that holds it.
fn named_unit(subject: &Subject<'_>) -> Option<(&'static str, &'static str)> {
    let mut symbols = subject.words.after(&["pr"]).filter_map(known_symbol);
    symbols.find_map(|symbol| MEASURED.into_iter().find(|(known, _)| *known == symbol))
}

pub fn missing(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, words, purpose, tariff, .. } = subject;
    if rule.quantity.is_some() || *purpose == Purpose::Fees || !matches!(rule.pricing, Pricing::Flat(..)) {
        return None;
    }
    let price = subject.price()?;
    let is_called = |names: &[&str]| *purpose == Purpose::Bill && words.all().count() == 1 && words.says(names);
    let is_only_heat_price = is_called(&["forbrug", "varmeforbrug", "forbrugsbidrag", "energibidrag", "varmepris"])
        && !tariff.yearly.iter().any(charges_for_heat);
    let is_small_area_price = is_called(&["arealbidrag", "arealafgift"]) && price < Number::HUNDRED;
    let (unit, input) = named_unit(subject)
        .or(is_only_heat_price.then_some(MEASURED[0]))
        .or(is_small_area_price.then_some(MEASURED[3]))
        .or(words.says(&["pr kw"]).then_some(("kW", "effekt")))
        .or(words.says(&["pr meter", "pr m", "pr lbm"]).then_some(("m", "laengde")))?;
    let declare = if tariff.slot(input).is_some() { String::new() } else { format!(" og en [oplysning.{input}]") };
    Some(found(
        "pris",
        format!("teksten tyder på en pris pr. {unit}, men reglen har ingen maengde"),
        format!("Kunden betaler {} i alt, uanset hvor mange {unit} der er.", kroner(price)),
        format!("Skriv maengde = \"{input}\"{declare}."),
    ))
}

pub fn wrong_unit(subject: &Subject<'_>) -> Option<Finding> {
    let ((named, input), price) = (named_unit(subject)?, unit_price(subject.rule)?);
    let own = subject.tariff.inputs[subject.plain_input()?].unit.as_str();
    let names_own = subject.words.all().any(|word| known_symbol(word) == Some(own));
    if names_own || subject.is_converted() || !MEASURED.iter().any(|(unit, _)| *unit == own) {
        return None;
    }
    // A price that is absurd in the text's unit has been converted to the rule's.
    let per_mwh = EnergyUnit::parse(named).map(|unit| price.abs() * EnergyUnit::Mwh.size_in(unit));
    if per_mwh.is_some_and(|per_mwh| per_mwh > MOST_PER_MWH || per_mwh < Number::whole(2)) {
        return None;
    }
    Some(found(
        "maengde",
        format!("teksten siger pr. {named}, men mængden er i {own}"),
        format!("Kunden betaler {} i stedet for {}.", rate(price, own), rate(price, named)),
        format!("Skriv maengde = \"{input}\"."),
    ))
}

pub fn oere_as_kroner(subject: &Subject<'_>) -> Option<Finding> {
    let price = unit_price(subject.rule).filter(|price| *price >= Number::ONE)?;
    let is_in_oere = subject.words.says(&["oere pr", "i oere"]) && !subject.words.says(&["kr"]);
    (is_in_oere && !subject.written.has("i_oere") && !subject.is_converted()).then(|| {
        let paid = rate(price, &subject.rule.unit);
        let consequence = format!("Kunden betaler {paid}, 100 gange for meget.");
        found("pris", "teksten siger øre, men prisen læses som kroner", consequence, "Skriv i_oere = true.")
    })
}

pub fn unlikely_price(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, tariff, written, .. } = subject;
    if wrong_unit(subject).or_else(|| oere_as_kroner(subject)).is_some() {
        return None;
    }
    let price = unit_price(rule).filter(|price| price.is_positive())?;
    let message = format!("{} er en usandsynlig pris", rate(price, &rule.unit));
    if rule.basis == Basis::Year && subject.plain_input() == Some(slot::AREA) && price > MOST_PER_M2 {
        let remedy = match rule.pricing {
            Pricing::Flat(..) => {
                "Er det et fast beløb, så slet maengde; er det øre, så skriv i_oere = true.".to_owned()
            }
            _ => format!("Skriv beloeb = {} i stedet for pris, hvis det er et fast beløb.", price.plain(2)),
        };
        return Some(found(
            "pris",
            message,
            format!("100 m² koster {} om året", kroner(price * Number::HUNDRED)) + " uden moms.",
            remedy,
        ));
    }
    let per_mwh = price_per_mwh(rule)?;
    // A small price is ordinary beside the main one.
    let is_highest = || {
        let mut heat = tariff.yearly.iter().filter(|other| charges_for_heat(other));
        heat.all(|other| price_per_mwh(other).is_some_and(|other| other <= per_mwh))
    };
    let is_heat_price = subject.words.mentions(&["forbrug", "varme", "energi", "variab"]);
    let remedy = match rule.energy_unit? {
        EnergyUnit::Gj if price > MOST_PER_GJ => "Er prisen pr. MWh, så skriv maengde = \"mwh\".",
        _ if per_mwh > MOST_PER_MWH => "Kontrollér decimalpunktummet; er prisen i øre, så skriv i_oere = true.",
        _ if per_mwh >= LEAST_PER_MWH || !is_heat_price || !is_highest() => return None,
        _ if written.has("i_oere") => "Er prisen i kroner, så slet i_oere; er den pr. kWh, så skriv maengde = \"kwh\".",
        _ => "Er prisen pr. kWh, så skriv maengde = \"kwh\", og i_oere = true, hvis den er i øre.",
    };
    Some(found("pris", message, format!("1 MWh koster {} uden moms.", kroner(per_mwh)), remedy))
}

pub fn limit_as_quantity(subject: &Subject<'_>) -> Option<Finding> {
    let rule = subject.rule;
    let price = unit_price(rule).filter(|_| rule.quantity.is_some())?;
    let limits = [("mindst", "mindste_maengde", &rule.least), ("hoejst", "hoejeste_maengde", &rule.most)];
    limits.into_iter().find_map(|(key, meant, limit)| {
        let limit = limit.as_ref()?.formula.as_constant().filter(|limit| limit.is_positive())?;
        let is_quoted = |(number, word): (Number, &str)| number == limit && known_symbol(word) == Some(&rule.unit);
        // The least amount may well be one unit's price or half of it.
        (limit * Number::whole(4) < price || subject.words.measures().any(is_quoted)).then(|| {
            let quantity = measure(limit, &rule.unit);
            found(
                key,
                format!("{key} er et beløb i kroner, men {limit} ligner en mængde"),
                format!("Grænsen bliver {}, hvor {quantity} koster {}", kroner(limit), kroner(limit * price)),
                format!("Skriv {meant} = {}.", limit.plain(0)),
            )
        })
    })
}
