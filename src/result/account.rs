//! How a total is paid: a statement's balance, a year's instalments, a connection's monthly payments.

use jiff::civil::Date;
use rust_decimal::Decimal;
use serde::Serialize;

use super::decimals::amount;
use super::forms::{Amount, AmountOrNull, Figure, IsoDateOrNull};
use crate::request::calculation as priced;
use crate::request::calculation::Account;
use crate::tariff::InstalmentTerms;
use crate::value::money::Money;
use crate::value::period::Day;

/// The total set against what was paid on account.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Statement {
    /// With VAT.
    #[serde(rename = "betalt", with = "Amount")]
    pub paid: Decimal,
    /// Positive when the customer owes; zero where the sheet waives it.
    #[serde(rename = "saldo", with = "Amount")]
    pub balance: Decimal,
    /// When it is settled, if the sheet says.
    #[serde(rename = "forfald", with = "IsoDateOrNull")]
    pub due: Option<Date>,
}

impl Statement {
    pub(crate) fn of(account: &Account<'_>) -> Option<Self> {
        let Account::Statement(statement) = account else { return None };
        Some(Self {
            paid: amount(statement.paid),
            balance: amount(statement.balance),
            due: statement.due.map(Day::civil),
        })
    }
}

/// A year's payments on account, with VAT.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Instalments {
    /// In the order that they fall due.
    #[serde(rename = "rater")]
    pub payments: Vec<Instalment>,
    /// The part of last year's credit that the first instalment cannot hold.
    #[serde(rename = "udbetales", with = "Amount")]
    pub paid_out: Decimal,
    /// The largest deposit, if the sheet names one.
    #[serde(rename = "depositum", with = "AmountOrNull")]
    pub deposit: Option<Decimal>,
    /// The discount for paying all of them at once.
    #[serde(rename = "godtgoerelse", with = "Amount")]
    pub prepayment_discount: Decimal,
}

/// One payment on account.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Instalment {
    /// As `2024-02`.
    #[serde(rename = "maaned")]
    pub month: String,
    /// Where the sheet names a day.
    #[serde(rename = "forfald", with = "IsoDateOrNull", skip_serializing_if = "Option::is_none")]
    pub due: Option<Date>,
    /// With VAT.
    #[serde(rename = "beloeb", with = "Amount")]
    pub amount: Decimal,
}

impl Instalment {
    pub(crate) fn all(payments: &[(Day, Money)], terms: &InstalmentTerms) -> Vec<Self> {
        let payment = |&(day, money): &(Day, Money)| Self {
            month: iso_month(day),
            due: terms.day.map(|_| day.civil()),
            amount: amount(money),
        };
        payments.iter().map(payment).collect()
    }
}

impl Instalments {
    pub(crate) fn of(plan: &priced::Instalments<'_>) -> Self {
        Self {
            payments: Instalment::all(&plan.payments, &plan.terms),
            paid_out: amount(plan.paid_out),
            deposit: plan.deposit.map(amount),
            prepayment_discount: amount(plan.prepayment.as_ref().map_or(Money::ZERO, |prepayment| prepayment.discount)),
        }
    }
}

pub fn iso_month(day: Day) -> String {
    format!("{}-{:02}", day.year(), day.month())
}

/// A connection paid by the month, with VAT.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PaymentPlan {
    /// What is paid at once.
    #[serde(rename = "straks", with = "Amount")]
    pub at_once: Decimal,
    /// The number of monthly payments.
    #[serde(rename = "maaneder", with = "Figure")]
    pub months: Decimal,
    /// Each of them.
    #[serde(rename = "pr_maaned", with = "Amount")]
    pub monthly: Decimal,
}
