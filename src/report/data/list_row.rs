//! A line of `batch --format jsonl`.

use serde::Serialize;

use super::calculation::Calculation;
use crate::errand;
use crate::report::recipient::Recipient;

/// One customer of a list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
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
    /// Why it was rejected, in Danish.
    #[serde(rename = "besked", skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

impl ListRow {
    pub fn of(row: u64, recipient: Recipient<'_>, outcome: Result<&errand::Calculation<'_>, &str>) -> Self {
        let priced = outcome.map_err(str::to_owned).and_then(|calculation| {
            // The name stands first in the row, and only there.
            let data = Calculation::of(calculation, Recipient { name: None, ..recipient });
            Ok((calculation.status(), data.map_err(|error| error.one_line())?))
        });
        let (status, calculation, message) = match priced {
            Ok((status, calculation)) => (status, Some(calculation), None),
            Err(message) => ("afvist", None, Some(message)),
        };
        Self { customer: recipient.name.map(str::to_owned), row, status, calculation, message }
    }
}
