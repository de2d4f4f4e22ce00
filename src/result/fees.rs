//! A sheet's fees.

use rust_decimal::Decimal;
use serde::Serialize;

use super::calculation::Calculation;
use super::decimals::amount;
use super::forms::AmountOrNull;
use crate::message::error::Result;
use crate::request::calculation as priced;
use crate::result::recipient::Recipient;
use crate::result::wording::{FeeRow, fee_rows};

/// The fees that a sheet has.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FeeList {
    /// A calculation with no fee chosen, which names the sheet and has its caveats.
    #[serde(flatten)]
    pub calculation: Calculation,
    /// In the sheet's order.
    #[serde(rename = "gebyrer")]
    pub fees: Vec<Fee>,
}

/// One fee.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Fee {
    /// The id that `gebyr` takes.
    pub id: String,
    /// In Danish.
    #[serde(rename = "tekst")]
    pub text: String,
    /// What it is counted in.
    #[serde(rename = "enhed")]
    pub unit: String,
    /// Without VAT; none where it has no single price.
    #[serde(rename = "pris", with = "AmountOrNull")]
    pub price: Option<Decimal>,
    /// What the customer pays.
    #[serde(rename = "pris_inkl_moms", with = "AmountOrNull")]
    pub price_with_vat: Option<Decimal>,
    /// Whether VAT is added to it.
    #[serde(rename = "momspligtig")]
    pub is_taxed: bool,
    /// Its terms in Danish, or nothing.
    #[serde(rename = "bemaerkning")]
    pub remark: String,
}

impl FeeList {
    pub(crate) fn of(calculation: &priced::Calculation<'_>) -> Result<Self> {
        let fee = |FeeRow { rule, net, gross, remark }| Fee {
            id: rule.id.clone(),
            text: rule.text.clone(),
            unit: rule.unit.clone(),
            price: net.map(amount),
            price_with_vat: gross.map(amount),
            is_taxed: rule.is_taxed,
            remark,
        };
        Ok(Self {
            calculation: Calculation::of(calculation, Recipient::default())?,
            fees: fee_rows(calculation.case.parts[0].part.tariff).map(fee).collect(),
        })
    }
}
