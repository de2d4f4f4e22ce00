//! `kunde`.

use jiff::civil::Date;
use rust_decimal::Decimal;
use schemars::JsonSchema;
use serde::Serialize;

use crate::result::account::iso_month;
use crate::result::calculation::Calculation;
use crate::result::common::{Caveat, Period};
use crate::result::decimals::amount;
use crate::result::forms::{Amount, AmountOrNull, Figure, FigureOrNull, IsoDateOrNull};
use crate::value::money::Money;
use crate::value::period::Day;

/// A customer's card.
#[derive(Serialize, JsonSchema)]
pub struct Card {
    /// The customer's, the installation's and the meter's, as the list writes them.
    #[serde(rename = "numre")]
    pub numbers: Vec<String>,
    /// The customer's name.
    #[serde(rename = "navn")]
    pub name: Option<String>,
    /// The house's address.
    #[serde(rename = "adresse")]
    pub address: Option<String>,
    /// Where the figures are from.
    #[serde(rename = "liste")]
    pub list: Origin,
    /// To read aloud, in Danish.
    #[serde(rename = "saetning")]
    pub sentence: String,
    /// What `opgoer` gives, or `beregn` where the row does not say what was paid.
    #[serde(rename = "regning")]
    pub bill: Calculation,
    /// The energy used.
    #[serde(rename = "forbrug")]
    pub usage: Option<Usage>,
    /// What the cooling costs with VAT; negative for a deduction.
    #[serde(rename = "afkoeling", with = "AmountOrNull")]
    pub cooling: Option<Decimal>,
    /// The next heating year's instalments, where there are any.
    #[serde(rename = "naeste_aar")]
    pub next_year: Option<NextYear>,
    /// What `batch --kontrol` finds.
    #[serde(rename = "kontrol")]
    pub findings: Vec<Caveat>,
    /// About the list and the row, in Danish.
    #[serde(rename = "bemaerkninger")]
    pub notes: Vec<String>,
}

/// A row of the customer list.
#[derive(Serialize, JsonSchema)]
pub struct Origin {
    /// The file's name.
    #[serde(rename = "fil")]
    pub file: String,
    /// As a spreadsheet numbers it.
    #[serde(rename = "raekke")]
    pub row: u64,
    /// When the file was saved.
    #[serde(rename = "gemt", with = "IsoDateOrNull")]
    pub saved: Option<Date>,
}

/// The period's use beside that of a year earlier.
#[derive(Serialize, JsonSchema)]
pub struct Usage {
    /// `MWh`, `kWh` or `GJ`.
    #[serde(rename = "enhed")]
    pub unit: &'static str,
    /// In the period.
    #[serde(rename = "nu", with = "Figure")]
    pub now: Decimal,
    /// In the same days a year earlier.
    #[serde(rename = "foer", with = "FigureOrNull")]
    pub before: Option<Decimal>,
    /// That use in this period's weather, where the degree days are known.
    #[serde(rename = "foer_korrigeret", with = "FigureOrNull")]
    pub corrected: Option<Decimal>,
}

/// A budget and its instalments, with VAT.
#[derive(Serialize, JsonSchema)]
pub struct NextYear {
    /// The heating year.
    #[serde(rename = "periode")]
    pub period: Period,
    /// Without the balance.
    #[serde(with = "Amount")]
    pub budget: Decimal,
    /// In the order that they fall due.
    #[serde(rename = "rater")]
    pub payments: Vec<Payment>,
}

/// One of next year's instalments.
#[derive(Serialize, JsonSchema)]
pub struct Payment {
    /// As `2027-02`.
    #[serde(rename = "maaned")]
    month: String,
    /// The day, where it is known.
    #[serde(rename = "forfald", with = "IsoDateOrNull")]
    due: Option<Date>,
    /// With VAT.
    #[serde(rename = "beloeb", with = "Amount")]
    amount: Decimal,
}

impl Payment {
    pub fn of(day: Day, sum: Money, has_day: bool) -> Self {
        Self { month: iso_month(day), due: has_day.then(|| day.civil()), amount: amount(sum) }
    }
}
