//! `tarif vis`.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::result::common::SheetName;
use crate::result::forms::{FigureOrNull, TextOrNull};
use crate::result::value::Value;

/// A whole sheet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, schemars::JsonSchema)]
pub struct PriceList {
    /// The utility's id.
    #[serde(rename = "forsyning")]
    pub utility: String,
    /// The utility's name.
    #[serde(rename = "navn")]
    pub name: String,
    /// Which sheet it is.
    #[serde(rename = "takstblad")]
    pub sheet: SheetName,
    /// The sheet's own inputs.
    #[serde(rename = "oplysninger")]
    pub inputs: Vec<SheetInput>,
    /// Instalments, settlement and interest, in Danish.
    #[serde(rename = "betaling")]
    pub payment_terms: Vec<String>,
    /// What else the sheet says.
    #[serde(rename = "noter")]
    pub notes: Vec<Note>,
    /// The yearly charges.
    #[serde(rename = "bidrag")]
    pub yearly: Vec<Price>,
    /// The connection charges.
    #[serde(rename = "tilslutning")]
    pub connection: Vec<Price>,
    /// The fees.
    #[serde(rename = "gebyr")]
    pub fees: Vec<Price>,
}

/// Something that this sheet asks about a customer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, schemars::JsonSchema)]
pub struct SheetInput {
    /// As its flag spells it.
    #[serde(rename = "navn")]
    pub name: String,
    /// In Danish.
    #[serde(rename = "tekst")]
    pub text: String,
    /// Its value when it is not given.
    #[serde(rename = "standard", with = "TextOrNull")]
    pub default: Option<Value>,
    /// The commands that use it.
    #[serde(rename = "ved")]
    pub commands: Vec<&'static str>,
}

/// A remark that prices nothing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, schemars::JsonSchema)]
pub struct Note {
    /// Its heading.
    #[serde(rename = "emne")]
    pub subject: String,
    /// In Danish.
    #[serde(rename = "tekst")]
    pub text: String,
}

/// A rule, or one step of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, schemars::JsonSchema)]
pub struct Price {
    /// The rule's id.
    pub id: String,
    /// In Danish.
    #[serde(rename = "tekst")]
    pub text: String,
    /// The price's unit.
    #[serde(rename = "enhed")]
    pub unit: String,
    /// Without VAT; none where it is no plain figure.
    #[serde(rename = "pris", with = "FigureOrNull")]
    pub price: Option<Decimal>,
    /// What the customer pays.
    #[serde(rename = "pris_inkl_moms", with = "FigureOrNull")]
    pub price_with_vat: Option<Decimal>,
    /// When and how it applies, in Danish.
    #[serde(rename = "vilkaar")]
    pub terms: Vec<String>,
}
