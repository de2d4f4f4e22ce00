//! A line of `batch --format jsonl`.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::errand;
use crate::request::calculation as priced;
use crate::result::calculation::Calculation;
use crate::result::change::{Cause, Change};
use crate::result::forms::Amount;
use crate::result::recipient::Recipient;

/// One customer of a list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, schemars::JsonSchema)]
pub struct ListRow {
    /// From the customer column.
    #[serde(rename = "kunde")]
    pub customer: Option<String>,
    /// The row's number in the list.
    #[serde(rename = "raekke")]
    pub row: u64,
    /// `ok`, `ufuldstaendig` or `afvist`.
    pub status: &'static str,
    /// Unless the row was rejected.
    #[serde(flatten)]
    pub calculation: Option<Calculation>,
    /// With `foer`.
    #[serde(flatten)]
    pub change: Option<RowChange>,
    /// Why it was rejected, in Danish.
    #[serde(rename = "besked", skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

/// A row's bill beside the one before.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, schemars::JsonSchema)]
pub struct RowChange {
    /// The bill before.
    #[serde(rename = "foer")]
    pub before: Calculation,
    /// Now less before.
    #[serde(rename = "forskel", with = "Amount")]
    pub difference: Decimal,
    /// Always the same four, which add up to the difference.
    #[serde(rename = "aarsager")]
    pub causes: Vec<Cause>,
}

impl ListRow {
    pub fn of(
        row: u64,
        recipient: Recipient<'_>,
        outcome: Result<&priced::Calculation<'_>, &str>,
        change: Option<&errand::Change<'_>>,
    ) -> Self {
        let priced = outcome.map_err(str::to_owned).and_then(|calculation| {
            // The name stands first in the row, and only there.
            let data = Calculation::of(calculation, Recipient { name: None, ..recipient });
            let status = change.map_or(calculation.status(), errand::Change::status);
            let change = change.map(|change| Change::of(change, Recipient::default())).transpose();
            data.and_then(|data| Ok((status, data, change?))).map_err(|error| error.to_string())
        });
        let (status, calculation, change, message) = match priced {
            Ok((status, calculation, change)) => (status, Some(calculation), change, None),
            Err(message) => ("afvist", None, None, Some(message)),
        };
        let change = change.map(|Change { before, difference, causes, .. }| RowChange { before, difference, causes });
        Self { customer: recipient.name.map(str::to_owned), row, status, calculation, change, message }
    }
}
