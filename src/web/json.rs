//! A JSON object as flags: each name with its value.

use std::fmt;

use rust_decimal::Decimal;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::result::decimals::MOST_DECIMALS;
use crate::value::given::Given;
use crate::value::number::Number;

/// Unlike a map it keeps a name that stands twice, so that it can be refused.
struct Members<'j>(Vec<(String, &'j RawValue)>);

impl<'j> Deserialize<'j> for Members<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'j> Visitor<'j> for Members<'j> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'j>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

pub fn flags(body: &[u8]) -> Result<Vec<(String, Given)>> {
    let body = body.strip_prefix("\u{feff}".as_bytes()).unwrap_or(body);
    if body.trim_ascii().is_empty() {
        return Ok(Vec::new());
    }
    let Members(members) = serde_json::from_slice(body).map_err(|error| {
        let (line, column) = (error.line(), error.column());
        Error::input(format!("Forespørgslen er ikke et JSON-objekt i UTF-8; se linje {line}, tegn {column}."))
            .hint(r#"Send fx {"forsyning": "NAVN", "areal": 130, "mwh": 18.1}."#)
    })?;
    let mut flags = Vec::new();
    for (name, value) in members {
        for item in serde_json::from_str(value.get()).unwrap_or_else(|_| vec![value]) {
            let value = given(item.get()).map_err(|error| error.blaming(&name))?;
            flags.extend(value.map(|value| (name.clone(), value)));
        }
    }
    Ok(flags)
}

/// `null` is a flag that is not given.
fn given(json: &str) -> Result<Option<Given>> {
    let unusable = || {
        Error::input(format!("{} kan ikke bruges som værdi.", quoted(json)))
            .hint("Skriv en tekst, et tal, true, eller en liste for et flag, der kan gentages.")
    };
    Ok(Some(match json {
        "null" => return Ok(None),
        "true" => Given::Switch(true),
        "false" => Given::Switch(false),
        _ if json.starts_with('"') => Given::Text(serde_json::from_str(json).map_err(|_| unusable())?),
        _ => Given::Number(number(json).ok_or_else(unusable)?),
    }))
}

/// From the digits themselves, never through a float.
fn number(number: &str) -> Option<Number> {
    let exact =
        if number.contains(['e', 'E']) { Decimal::from_scientific(number) } else { Decimal::from_str_exact(number) };
    Some(Number::from(exact.ok()?).rounded(MOST_DECIMALS))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(json: &str) -> Vec<String> {
        flags(json.as_bytes()).unwrap().into_iter().map(|(_, value)| value.to_string()).collect()
    }

    #[test]
    fn a_number_keeps_its_digits() {
        let json = r#"{"a": 1.500, "b": 18.125, "c": 2e3, "d": 2024.0, "e": -0.1, "f": 9007199254740993}"#;
        assert_eq!(texts(json), ["1,5", "18,125", "2000", "2024", "-0,1", "9007199254740993"]);
    }

    #[test]
    fn a_list_repeats_its_flag_and_null_gives_none() {
        assert_eq!(texts(r#"{"a": ["x", 2], "b": null, "c": true, "d": false}"#), ["x", "2", "ja", "nej"]);
    }

    #[test]
    fn what_is_no_flag_value_is_refused_by_name() {
        for value in ["{}", "[[1]]", "1e999", &format!("{}{}", "[".repeat(30_000), "]".repeat(30_000))] {
            assert_eq!(flags(format!(r#"{{"areal": {value}}}"#).as_bytes()).unwrap_err().field(), Some("areal"));
        }
    }
}
