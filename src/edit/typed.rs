//! Prices as a clerk types them.

use super::price_list::{Measure, PriceEntry};
use super::price_names::price_named;
use super::reprice::PriceChange;
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::value::number::Number;
use crate::value::unit::{EnergyUnit, KRONER};

pub const LARGEST_PRICE: Number = Number::whole(1_000_000_000);

/// A typed `NAVN=TAL`.
pub fn price_change(entries: &[PriceEntry], text: &str, is_with_vat: bool) -> Result<PriceChange> {
    let (name, price) = text.split_once('=').ok_or_else(|| {
        Error::input(format!("{} er ikke et navn og en pris.", quoted(text))).hint("Skriv fx ⟦pris⟧ forbrug=298,70.")
    })?;
    let entry @ PriceEntry { key, .. } = price_named(entries, name)?;
    let value = typed_price(entry, price).map_err(|error| error.within(key).about(&format!("pris.{key}")))?;
    // A percentage is the same with and without VAT.
    Ok(PriceChange { key: key.clone(), value, is_with_vat: is_with_vat && entry.measure != Measure::Percent })
}

/// A typed price for an entry. It may be negative only where the old one is.
pub fn typed_price(entry: &PriceEntry, text: &str) -> Result<Number> {
    let least = if entry.net.is_some_and(Number::is_negative) { Number::ZERO - LARGEST_PRICE } else { Number::ZERO };
    typed_amount(text, entry.measure, entry.energy_unit, least)
}

pub fn typed_amount(text: &str, measure: Measure, per: Option<EnergyUnit>, least: Number) -> Result<Number> {
    // A percentage's unit is borrowed where three decimals are ordinary, so that 1.125 is what it seems.
    let (text, unit) = match measure {
        Measure::Kroner if per == Some(EnergyUnit::Kwh) => (text.trim_end_matches('.').trim_end_matches("kr"), "%"),
        Measure::Oere => (text.trim_end_matches("øre"), "%"),
        Measure::Percent => (text, "%"),
        Measure::Kroner | Measure::Figure => (text, KRONER),
    };
    let parsed = Field::typed("pris", text.trim()).number_within(unit, &least, &LARGEST_PRICE, |limit| limit.danish(0));
    parsed.map(|parsed| parsed.value).map_err(Error::at_its_input)
}
