//! A fact from the list as it would stand in a field. It is for the clerk's eyes; the calculation has the fact itself.

use crate::request::fact::{Fact, Value};
use crate::tariff::{InputKind, Utility};

/// `None` for what no one field holds.
pub fn typed(fact: &Fact, utility: &Utility) -> Option<String> {
    let mut inputs = utility.sheets().rev().filter_map(|sheet| Some(&sheet.inputs[fact.key.slot(sheet)?]));
    Some(match &fact.value {
        Value::Number(number) => number.rounded(6).plain(0).replace('.', ","),
        Value::Amount(amount) => amount.to_string(),
        Value::Date(day) => day.short(),
        Value::Text(text) => text.clone(),
        Value::Switch(is_set) => if *is_set { "ja" } else { "nej" }.to_owned(),
        Value::Written(text, _) => {
            let understood = inputs.find_map(|input| {
                let value = fact.for_input(input).ok()?.value;
                match input.kind {
                    InputKind::Choice { .. } => Some(input.typed(value)),
                    _ => typed(&Fact::new(fact.key.clone(), Value::of_input(input, value)), utility),
                }
            });
            understood.unwrap_or_else(|| text.clone())
        }
        Value::Year(_) | Value::Items(_) | Value::Readings(_) | Value::Facts(_) | Value::Absent => return None,
    })
}
