//! `budget`.

use jiff::civil::Date;
use rust_decimal::Decimal;
use schemars::JsonSchema;
use serde::Serialize;

use crate::result::common::{Caveat, Period, SheetName};
use crate::result::forms::{Amount, AmountOrNull, Figure, FigureOrNull, IsoDate};

/// What a customer list brings in, at the prices in force and under a proposal.
#[derive(Serialize, JsonSchema)]
pub struct Budget {
    /// The utility's id.
    #[serde(rename = "forsyning")]
    pub utility: String,
    /// The days that the rows span.
    #[serde(rename = "periode")]
    pub period: Period,
    /// The sheets in force.
    #[serde(rename = "takstblade")]
    pub sheets: Vec<SheetName>,
    /// No row is rejected or has an open item.
    #[serde(rename = "fuldstaendig")]
    pub is_complete: bool,
    /// The rows that are in the sums.
    #[serde(rename = "kunder")]
    pub customers: u64,
    /// At the prices in force.
    #[serde(rename = "foer")]
    pub before: Revenue,
    /// Under the proposal; without one, the same.
    #[serde(rename = "efter")]
    pub after: Revenue,
    /// The revenue after less that before.
    #[serde(rename = "forskel", with = "Amount")]
    pub difference: Decimal,
    /// For each value of the `--grupper` column, in the order in which they first appear.
    #[serde(rename = "grupper")]
    pub groups: Vec<Group>,
    /// What `--daek` found.
    #[serde(rename = "daek")]
    pub cover: Option<Cover>,
    /// With `--normalaar`, how many rows were corrected.
    #[serde(rename = "normalaar")]
    pub corrected: Option<u64>,
    /// Who must be told of the rise.
    #[serde(rename = "varsling")]
    pub notice: Notice,
    /// The rows that are in no sum, and why.
    #[serde(rename = "afviste")]
    pub rejected: Vec<FaultyRow>,
    /// The rows that are in the sums without some items, and which.
    #[serde(rename = "aabne")]
    pub open: Vec<FaultyRow>,
    /// Each caveat once, in the words of the first row that has it.
    #[serde(rename = "forbehold")]
    pub remarks: Vec<Remark>,
}

/// The list under one set of prices.
#[derive(Serialize, JsonSchema)]
pub struct Revenue {
    /// Without VAT.
    #[serde(rename = "omsaetning", with = "Amount")]
    pub total: Decimal,
    /// The lines that any bill has, in the sheet's order.
    #[serde(rename = "poster")]
    pub posts: Vec<Post>,
    /// The share that does not follow the consumption.
    #[serde(rename = "fast_procent", with = "FigureOrNull")]
    pub fixed_percent: Option<Decimal>,
    /// The standard house and flat.
    #[serde(rename = "standardboliger")]
    pub dwellings: Vec<DwellingTotal>,
}

/// One line, over all customers.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "RevenuePost")]
pub struct Post {
    /// Its id on the sheet.
    pub id: String,
    /// Its text.
    #[serde(rename = "tekst")]
    pub text: String,
    /// The sum of the customers' rounded lines, without VAT.
    #[serde(rename = "beloeb", with = "Amount")]
    pub amount: Decimal,
}

/// A standard dwelling's bill for a year.
#[derive(Serialize, JsonSchema)]
pub struct DwellingTotal {
    /// `hus` or `lejlighed`.
    #[serde(rename = "navn")]
    pub name: String,
    /// With VAT; none where it cannot be billed in full.
    #[serde(with = "AmountOrNull")]
    pub total: Option<Decimal>,
}

/// The customers that share a value.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "CustomerGroup")]
pub struct Group {
    /// The value.
    #[serde(rename = "navn")]
    pub name: String,
    /// How many they are.
    #[serde(rename = "kunder")]
    pub customers: u64,
    /// Their revenue at the prices in force, without VAT.
    #[serde(rename = "foer", with = "Amount")]
    pub before: Decimal,
    /// And under the proposal.
    #[serde(rename = "efter", with = "Amount")]
    pub after: Decimal,
}

/// The lowest price in whole øre that brings in an amount.
#[derive(Serialize, JsonSchema)]
pub struct Cover {
    /// The name that `--pris` takes.
    #[serde(rename = "navn")]
    pub name: String,
    /// Without VAT, in the sheet's own unit.
    #[serde(rename = "pris", with = "Figure")]
    pub price: Decimal,
    /// The amount.
    #[serde(rename = "beloeb", with = "Amount")]
    pub target: Decimal,
}

/// Individual notice of a rise.
#[derive(Serialize, JsonSchema)]
pub struct Notice {
    /// How many must have it.
    #[serde(rename = "kunder")]
    pub customers: u64,
    /// The new prices' first day.
    #[serde(rename = "nye_priser_fra", with = "IsoDate")]
    pub first_day: Date,
    /// The last day to tell them.
    #[serde(rename = "senest", with = "IsoDate")]
    pub last_day: Date,
}

/// A row that the revenue lacks, or lacks a part of.
#[derive(Serialize, JsonSchema)]
pub struct FaultyRow {
    /// As a spreadsheet numbers it.
    #[serde(rename = "raekke")]
    pub row: u64,
    /// In Danish.
    #[serde(rename = "tekst")]
    pub text: String,
}

/// A caveat, and how common it is.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "CountedCaveat")]
pub struct Remark {
    /// Its code and its text.
    #[serde(flatten)]
    pub caveat: Caveat,
    /// The rows that have it; 0 for one about the proposal itself.
    #[serde(rename = "kunder")]
    pub rows: u64,
}
