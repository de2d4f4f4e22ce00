//! A debt that is paid off by the month.

use jiff::civil::Date;
use rust_decimal::Decimal;
use serde::Serialize;

use super::decimals::amount;
use super::forms::{Amount, IsoDate};
use crate::request::calculation as priced;
use crate::request::calculation::Account;

/// One monthly payment on a debt.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Repayment {
    /// When it is paid.
    #[serde(rename = "forfald", with = "IsoDate")]
    pub due: Date,
    /// The part of the debt that it repays.
    #[serde(rename = "afdrag", with = "Amount")]
    pub principal: Decimal,
    /// On what was owed since the payment before.
    #[serde(rename = "rente", with = "Amount")]
    pub interest: Decimal,
    /// The two together.
    #[serde(rename = "beloeb", with = "Amount")]
    pub amount: Decimal,
    /// What is owed after it.
    #[serde(rename = "restgaeld", with = "Amount")]
    pub remaining: Decimal,
}

impl Repayment {
    pub(crate) fn plan_of(account: &Account<'_>) -> Option<Vec<Self>> {
        let Account::Repayments(plan) = account else { return None };
        let payment = |payment: &priced::Repayment| Self {
            due: payment.due.civil(),
            principal: amount(payment.principal),
            interest: amount(payment.interest),
            amount: amount(payment.amount()),
            remaining: amount(payment.remaining),
        };
        Some(plan.iter().map(payment).collect())
    }
}
