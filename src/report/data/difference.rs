//! `tarif forskel`.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::result::common::SheetName;
use crate::result::forms::FigureOrNull;

/// What differs between two sheets.
#[derive(Serialize, schemars::JsonSchema)]
pub struct SheetDifference {
    /// The sheet that is compared with.
    #[serde(rename = "foer")]
    pub before: SheetName,
    /// The other sheet.
    #[serde(rename = "efter")]
    pub after: SheetName,
    /// Every price of either sheet, without VAT.
    #[serde(rename = "priser")]
    pub prices: Vec<PriceDifference>,
    /// All else that differs and can change a bill: limits, conditions, quantities, tables, defaults and terms.
    #[serde(rename = "vilkaar")]
    pub terms: Vec<TermDifference>,
    /// The standard house's bill for a whole year, with VAT.
    #[serde(rename = "standardhus")]
    pub house: Change,
    /// Why a bill for the house is missing or incomplete, in Danish.
    #[serde(rename = "bemaerkninger")]
    pub remarks: Vec<String>,
}

/// One price in the two sheets.
#[derive(Serialize, schemars::JsonSchema)]
pub struct PriceDifference {
    /// The name that `tarif ny --pris` takes.
    #[serde(rename = "navn")]
    pub key: String,
    /// `bidrag`, `tilslutning`, `gebyr` or `stoerrelse`.
    #[serde(rename = "afsnit")]
    pub section: &'static str,
    /// Its text.
    #[serde(rename = "tekst")]
    pub text: String,
    /// Such as `kr.`, `øre/kWh` or `%`.
    #[serde(rename = "enhed")]
    pub unit: String,
    /// Whether its figure, its formula or its text differs.
    #[serde(rename = "aendret")]
    pub is_changed: bool,
    /// Its figures; none for a formula, or where a sheet lacks it.
    #[serde(flatten)]
    pub change: Change,
}

/// One setting that differs, or a whole rule that only one sheet has.
#[derive(Serialize, schemars::JsonSchema)]
pub struct TermDifference {
    /// The rule's id, or the name of the table or input, and then the way to the key.
    #[serde(rename = "navn")]
    pub key: String,
    /// The section of the file.
    #[serde(rename = "afsnit")]
    pub section: String,
    /// The text of the rule, table or input.
    #[serde(rename = "tekst")]
    pub text: String,
    /// In Danish; none where the sheet does not say.
    #[serde(rename = "foer")]
    pub before: Option<String>,
    /// In Danish; none where the sheet does not say.
    #[serde(rename = "efter")]
    pub after: Option<String>,
}

/// A figure before and after.
#[derive(Serialize, schemars::JsonSchema)]
pub struct Change {
    /// Before.
    #[serde(rename = "foer", with = "FigureOrNull")]
    pub before: Option<Decimal>,
    /// After.
    #[serde(rename = "efter", with = "FigureOrNull")]
    pub after: Option<Decimal>,
    /// After less before.
    #[serde(rename = "forskel", with = "FigureOrNull")]
    pub rise: Option<Decimal>,
    /// That in percent, to one decimal; none from zero.
    #[serde(rename = "procent", with = "FigureOrNull")]
    pub percent: Option<Decimal>,
}
