//! What further runs of the engine found: whether a paper bill agrees, and what could be saved.

use rust_decimal::Decimal;
use serde::Serialize;

use super::decimals::{amount, figure};
use super::forms::{Amount, Figure};
use crate::errand::advice::Advice;
use crate::message::error::Result;
use crate::message::voice::with_flags;
use crate::request::calculation as priced;
use crate::value::money::Money;
use crate::value::number::Number;

/// The customer's paper bill beside the calculation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Reconciliation {
    /// The paper bill's total.
    #[serde(rename = "beloeb", with = "Amount")]
    pub billed: Decimal,
    /// The paper bill less the calculation.
    #[serde(rename = "forskel", with = "Amount")]
    pub difference: Decimal,
    /// The two are equal, or differ by rounding only.
    #[serde(rename = "passer")]
    pub agrees: bool,
    /// Each single change that would make them agree, in Danish.
    #[serde(rename = "forklaringer")]
    pub explanations: Vec<String>,
}

impl Reconciliation {
    pub(crate) fn of(check: &priced::Reconciliation) -> Self {
        Self {
            billed: amount(check.billed),
            difference: amount(check.difference),
            agrees: check.agrees,
            explanations: check
                .explanations
                .iter()
                .map(|explanation| format!("passer {}", with_flags(explanation)))
                .collect(),
        }
    }
}

/// What a better temperature would save, with VAT.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Savings {
    /// The temperature that the sheet judges.
    #[serde(rename = "maal")]
    pub measure: Measure,
    /// The saving from one degree.
    #[serde(rename = "en_grad", with = "Amount")]
    pub one_degree: Decimal,
    /// Where the surcharge ends.
    #[serde(rename = "tillaeg_ophoerer")]
    pub surcharge_ends: Option<Threshold>,
    /// Where a deduction begins.
    #[serde(rename = "fradrag_begynder")]
    pub deduction_begins: Option<Threshold>,
}

/// A temperature that a sheet rewards or charges for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub enum Measure {
    /// Flow less return; higher is better.
    #[serde(rename = "afkoeling")]
    Cooling,
    /// The return temperature; lower is better.
    #[serde(rename = "retur")]
    Return,
}

/// A temperature at which the price changes course.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Threshold {
    /// In °C.
    #[serde(rename = "temperatur", with = "Figure")]
    pub temperature: Decimal,
    /// The saving from reaching it.
    #[serde(rename = "sparer", with = "Amount")]
    pub saving: Decimal,
}

impl Savings {
    pub(crate) fn of(advice: &Advice) -> Result<Self> {
        let threshold = |(degrees, saving): (Number, Money)| {
            figure(degrees, 0).map(|temperature| Threshold { temperature, saving: amount(saving) })
        };
        Ok(Self {
            measure: if advice.is_cooling { Measure::Cooling } else { Measure::Return },
            one_degree: amount(advice.one_degree_saves),
            surcharge_ends: advice.surcharge_ends.map(threshold).transpose()?,
            deduction_begins: advice.deduction_begins.map(threshold).transpose()?,
        })
    }
}
