//! Reads `[[eksempel]]`.

use toml::de::DeValue;

use super::names::Scope;
use crate::message::text::{flag_name, fold};
use crate::tariff::keys;
use crate::tariff::model::{Example, Expectation, Figure};
use crate::tariff::purpose::Purpose;
use crate::tariff::reader::Item;
use crate::value::given::Given;
use crate::value::money::Money;
use crate::value::unit::KRONER;

pub fn read(item: Item<'_>, scope: &Scope<'_>) -> Option<Example> {
    let section = item.section(keys::EXAMPLE)?;
    section.text("tekst");
    let purpose = section.get("kommando").and_then(|item| item.word(&Purpose::COMMANDS));
    let mut inputs = Vec::new();
    for entry in section.entries("input") {
        let name = flag_name(entry.key);
        let unit = scope.inputs.iter().find(|input| input.name == name).map_or(KRONER, |input| &input.unit);
        inputs.extend(entry.one_or_more().into_iter().filter_map(|value| Some((name.clone(), given(value, unit)?))));
    }
    let totals = [("total", Figure::Total), ("saldo", Figure::Balance)]
        .into_iter()
        .filter_map(|(key, figure)| Some((figure, section.get(key)?)));
    let lines = section.entries("linjer").into_iter().map(|entry| (Figure::Line(fold(entry.key).into_owned()), entry));
    let expected: Vec<(Figure, Item<'_>)> = totals.chain(lines).collect();
    if expected.is_empty() {
        return section.lacks("eksemplet har intet resultat", "Skriv total, saldo eller linjer.");
    }
    Some(Example {
        purpose: Purpose::ALL[purpose.unwrap_or(0)],
        inputs,
        expectations: expected.into_iter().filter_map(|(figure, item)| expectation(figure, item)).collect(),
        open: section.list("aabne").into_iter().filter_map(Item::id).collect(),
        span: section.get("input")?.span(),
    })
}

/// The value as it would be typed after its flag.
fn given(item: Item<'_>, unit: &str) -> Option<Given> {
    match item.raw() {
        DeValue::String(_) => item.text().map(Given::Text),
        DeValue::Boolean(truth) => Some(Given::Switch(*truth)),
        DeValue::Datetime(_) => item.date().map(Given::Date),
        _ => item.number(unit).map(Given::Number),
    }
}

fn expectation(figure: Figure, item: Item<'_>) -> Option<Expectation> {
    let kroner = item.number(KRONER)?;
    match Money::round(kroner) {
        Ok(amount) if amount.kroner() == kroner => Some(Expectation { figure, amount, span: item.span() }),
        _ => item.fault("et beløb har højst to decimaler", None),
    }
}
