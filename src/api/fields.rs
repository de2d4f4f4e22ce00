//! A request's values as the fields that every front hands to an errand.

use rust_decimal::Decimal;

use super::request::Given;
use crate::errand::Errand;
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, fold, quoted};
use crate::request::parameter::Kind;
use crate::result::decimals::MOST_DECIMALS;
use crate::result::value::Value;
use crate::tariff::{Tariff, slot};

/// Reaches an errand's parameter where a sheet's own input has its name.
const PROGRAM: &str = "program.";

/// A name and a value as they would be typed.
pub struct Typed {
    name: String,
    text: String,
}

impl Typed {
    pub fn of(Given { name, id, value }: &Given) -> Result<Self> {
        let name = fold(name).into_owned();
        let text = match value {
            Value::Number(number) => numeral(*number).map_err(|error| Field::typed(&name, "").blame(error))?,
            other => other.to_string(),
        };
        Ok(Self { name, text: id.iter().fold(text, |text, id| format!("{id}={text}")) })
    }

    pub fn field(&self, errand: &Errand, sheets: &[&Tariff]) -> Result<Field<'_>> {
        let Self { name, text } = self;
        if slot::COMMON_NAMES.contains(&name.as_str()) || sheets.iter().any(|sheet| sheet.own_slot(name).is_some()) {
            return Ok(Field::of_sheet(name, text));
        }
        match errand.parameter(name.strip_prefix(PROGRAM).unwrap_or(name)) {
            Some(parameter) if parameter.kind == Kind::Readings => {
                let error = Error::input("Biblioteket læser ikke filer med aflæsninger.");
                Err(error.hint("Oplys målerens stand med mwh-primo og mwh-ultimo.").about(name))
            }
            Some(parameter) => Ok(Field::of_errand(parameter.name, text)),
            None => {
                let own = sheets.iter().flat_map(|sheet| sheet.own_inputs()).map(|(_, input)| input.name.as_str());
                let known = own.chain(slot::COMMON_NAMES).chain(errand.parameters().map(|parameter| parameter.name));
                Err(Error::input(format!("{} har ingen oplysning, der hedder {}.", errand.name, quoted(name)))
                    .hints(did_you_mean(name, known))
                    .hint(format!("Se navnene med ⟦varmeregning⟧ {} ⟦forsyning⟧ NAVN ⟦help⟧.", errand.name))
                    .about(name))
            }
        }
    }
}

/// Digits that can be read in only one way: three decimals could be a group of thousands, so they get a fourth.
fn numeral(number: Decimal) -> Result<String> {
    let number = number.normalize();
    match number.scale() {
        3 => Ok(format!("{number}0")),
        0..=MOST_DECIMALS => Ok(number.to_string()),
        _ => Err(Error::input(format!("{number} har mere end ni decimaler.")).hint("Afrund tallet først.")),
    }
}
