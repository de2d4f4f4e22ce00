//! A line of `batch --format jsonl`.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::errand;
use crate::errand::enclosures::NextYear;
use crate::request::calculation as priced;
use crate::result::account::{Instalment, iso_month};
use crate::result::calculation::Calculation;
use crate::result::change::{Cause, Change};
use crate::result::decimals::amount;
use crate::result::forms::{Amount, AmountOrNull};
use crate::result::recipient::Recipient;
use crate::value::money::Money;
use crate::value::period::Day;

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
    #[serde(flatten)]
    pub year_end: YearEnd,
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

/// What a row has only where the list or the flags ask for it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, schemars::JsonSchema)]
pub struct YearEnd {
    /// The column `regning` less the total.
    #[serde(rename = "afvigelse", with = "AmountOrNull", skip_serializing_if = "Option::is_none")]
    pub deviation: Option<Decimal>,
    /// With `kontrol`: the findings' codes, the worst first.
    #[serde(rename = "kontrol", skip_serializing_if = "Option::is_none")]
    pub findings: Option<Vec<&'static str>>,
    /// What was seen and what to do, in Danish.
    #[serde(rename = "kontrol_besked", skip_serializing_if = "Option::is_none")]
    pub advice: Option<String>,
    /// With `nye-rater`: the next heating year's total.
    #[serde(rename = "nyt_budget", with = "AmountOrNull", skip_serializing_if = "Option::is_none")]
    pub budget: Option<Decimal>,
    /// Its instalments.
    #[serde(rename = "nye_rater", skip_serializing_if = "Option::is_none")]
    pub instalments: Option<Vec<Instalment>>,
}

impl YearEnd {
    pub fn of(deviation: Option<Money>, control: Option<(Vec<&'static str>, String)>, plan: Option<&NextYear>) -> Self {
        let (findings, advice) = control.unzip();
        let instalments = plan.map(|plan| {
            let instalment = |&(day, money): &(Day, Money)| Instalment {
                month: iso_month(day),
                due: plan.has_days.then(|| day.civil()),
                amount: amount(money),
            };
            plan.payments.iter().map(instalment).collect()
        });
        let (advice, budget) = (advice.filter(|text| !text.is_empty()), plan.map(|plan| amount(plan.budget)));
        Self { deviation: deviation.map(amount), findings, advice, budget, instalments }
    }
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
        Self {
            customer: recipient.name.map(str::to_owned),
            row,
            status,
            calculation,
            change,
            year_end: YearEnd::default(),
            message,
        }
    }
}
