//! What a bill is made of: lines, open items, and the rules that gave neither.

use std::fmt;

use rust_decimal::Decimal;
use serde::Serialize;

use super::decimals::{amount, figure};
use super::forms::{Amount, Figure, TextOrNull};
use crate::engine;
use crate::message::error::Result;
use crate::request::calculation as priced;
use crate::result::wording::{Worded, explanation_of};

/// One priced line: quantity times price times share, rounded once to the øre.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Line {
    /// The rule's id in the sheet. Tiers share one.
    pub id: String,
    /// In Danish.
    #[serde(rename = "tekst")]
    pub text: String,
    /// In kroner for a percentage. Rounded to nine decimals if it has more.
    #[serde(rename = "maengde", with = "Figure")]
    pub quantity: Decimal,
    /// The quantity's unit.
    #[serde(rename = "enhed")]
    pub unit: String,
    /// Kroner a unit without VAT, or a fraction for a percentage. Rounded to nine decimals if it has more.
    #[serde(rename = "pris", with = "Figure")]
    pub price: Decimal,
    /// Kroner without VAT, from the unrounded quantity and price.
    #[serde(rename = "beloeb", with = "Amount")]
    pub amount: Decimal,
    /// Whether VAT is added to it.
    #[serde(rename = "momspligtig")]
    pub is_taxed: bool,
    /// The share that is charged, unless it is 1.
    #[serde(rename = "andel", with = "TextOrNull", skip_serializing_if = "Option::is_none")]
    pub share: Option<Share>,
    /// The position of its part, where the period has several.
    #[serde(rename = "del", skip_serializing_if = "Option::is_none")]
    pub part: Option<usize>,
    /// How it came about, in Danish, if an explanation was asked for.
    #[serde(rename = "forklaring", skip_serializing_if = "Option::is_none")]
    pub explanation: Option<Vec<String>>,
}

impl Line {
    pub(crate) fn of(line: &engine::Line<'_>, calculation: &priced::Calculation<'_>) -> Result<Self> {
        let share = match line.figures.share {
            engine::Share::Whole => None,
            engine::Share::Days { days, of } => Some(Share::Days { days, of }),
            engine::Share::Months(factor) | engine::Share::Fraction(factor) => Some(Share::Factor(figure(factor, 0)?)),
        };
        Ok(Self {
            id: line.id.to_owned(),
            text: line.full_text(),
            quantity: figure(line.figures.quantity, 0)?,
            unit: line.figures.unit.to_owned(),
            price: figure(line.figures.price, 2)?,
            amount: amount(line.amount),
            is_taxed: line.is_taxed,
            share,
            part: (calculation.case.parts.len() > 1).then_some(line.part),
            explanation: (calculation.case.detail == engine::Detail::Explanation)
                .then(|| explanation_of(calculation, line)),
        })
    }
}

/// What a line's quantity and price are multiplied by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Share {
    /// So many of a year's days.
    Days {
        /// The days that are charged.
        days: i32,
        /// The days of the year.
        of: i32,
    },
    /// A number of months, or a fraction.
    Factor(Decimal),
}

/// As the JSON has it: `182/366` or `0.5`.
impl fmt::Display for Share {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Days { days, of } => write!(formatter, "{days}/{of}"),
            Self::Factor(factor) => factor.fmt(formatter),
        }
    }
}

/// Something that the customer must pay and the sheet does not price. It is not in the total.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct OpenItem {
    /// The id that `aftalt` takes to give it an amount.
    pub id: String,
    /// In Danish.
    #[serde(rename = "tekst")]
    pub text: String,
    /// Why it has no price, in Danish.
    #[serde(rename = "grund")]
    pub reason: String,
}

/// Rules that gave no line, for one reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct LeftOut {
    /// The rules' names.
    #[serde(rename = "tekst")]
    pub text: String,
    /// In Danish.
    #[serde(rename = "grund")]
    pub reason: String,
}
