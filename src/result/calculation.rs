//! A bill, statement, instalment plan, connection, sum of fees or interest.

use rust_decimal::Decimal;
use serde::Serialize;

use super::account::{Instalments, PaymentPlan, Statement};
use super::benchmark::Benchmark;
use super::common::{Caveat, Period, SheetName};
use super::decimals::{amount, figure};
use super::findings::{Reconciliation, Savings};
use super::forms::{Amount, input_value};
use super::line::{LeftOut, Line, OpenItem};
use super::readings::Readings;
use super::repayment::Repayment;
use super::value::Value;
use crate::engine::Detail;
use crate::errand;
use crate::errand::advice::advice;
use crate::message::error::Result;
use crate::message::text::list;
use crate::request::calculation as priced;
use crate::request::calculation::Account;
use crate::result::recipient::Recipient;
use crate::result::wording::{UsedInput, caveat_text, left_out, open_reason, used_inputs};

/// One priced bill, and what follows from it. Amounts are kroner with two decimals.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Calculation {
    /// The utility's id; none for interest at a given rate with no sheet.
    #[serde(rename = "forsyning")]
    pub utility: Option<String>,
    /// For interest, the due date and the day of payment.
    #[serde(rename = "periode")]
    pub period: Period,
    /// The period, cut where the sheet or the heating year changes.
    #[serde(rename = "dele")]
    pub parts: Vec<Part>,
    /// The inputs that were given, and the defaults that were read.
    #[serde(rename = "oplysninger")]
    pub inputs: Vec<Input>,
    /// With the VAT they add up to the total.
    #[serde(rename = "linjer")]
    pub lines: Vec<Line>,
    /// What could not be priced. If there are any, the total is incomplete.
    #[serde(rename = "aabne")]
    pub open_items: Vec<OpenItem>,
    /// What was assumed or looks doubtful.
    #[serde(rename = "forbehold")]
    pub caveats: Vec<Caveat>,
    /// The sum of the lines that bear VAT.
    #[serde(rename = "momsgrundlag", with = "Amount")]
    pub taxed: Decimal,
    /// The VAT on that sum.
    #[serde(rename = "moms", with = "Amount")]
    pub vat: Decimal,
    /// The sum of the other lines.
    #[serde(rename = "momsfrit", with = "Amount")]
    pub untaxed: Decimal,
    /// With VAT, and without the open items.
    #[serde(with = "Amount")]
    pub total: Decimal,
    /// For `opgoer`.
    #[serde(flatten)]
    pub statement: Option<Statement>,
    /// For `aconto`.
    #[serde(flatten)]
    pub instalments: Option<Instalments>,
    /// As given with `kunde`.
    #[serde(rename = "kunde", skip_serializing_if = "Option::is_none")]
    pub customer: Option<String>,
    /// As given with `adresse`.
    #[serde(rename = "adresse", skip_serializing_if = "Option::is_none")]
    pub address: Option<String>,
    /// Where the consumption comes from a meter's readings.
    #[serde(rename = "aflaesninger", skip_serializing_if = "Option::is_none")]
    pub readings: Option<Readings>,
    /// Where a connection can be paid by the month.
    #[serde(rename = "afdrag", skip_serializing_if = "Option::is_none")]
    pub payment_plan: Option<PaymentPlan>,
    /// For `rente` with `rater`.
    #[serde(rename = "plan", skip_serializing_if = "Option::is_none")]
    pub repayments: Option<Vec<Repayment>>,
    /// With an explanation or `forbrugstjek`, for a whole year with an area.
    #[serde(rename = "forbrugstjek", skip_serializing_if = "Option::is_none")]
    pub benchmark: Option<Benchmark>,
    /// Where a paper bill's total was given with `regning`.
    #[serde(rename = "regning", skip_serializing_if = "Option::is_none")]
    pub reconciliation: Option<Reconciliation>,
    /// With an explanation, where a temperature bears on the bill.
    #[serde(rename = "besparelse", skip_serializing_if = "Option::is_none")]
    pub savings: Option<Savings>,
    /// With an explanation, the rules that gave no line.
    #[serde(rename = "ikke_med", skip_serializing_if = "Option::is_none")]
    pub left_out: Option<Vec<LeftOut>>,
}

/// Days that are priced under one sheet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Part {
    /// The days.
    #[serde(rename = "periode")]
    pub period: Period,
    /// The sheet.
    #[serde(rename = "takstblad")]
    pub sheet: SheetName,
}

/// One fact about the customer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Input {
    /// As its flag spells it.
    #[serde(rename = "navn")]
    pub name: String,
    /// What it was taken to be.
    #[serde(rename = "vaerdi", serialize_with = "input_value")]
    #[cfg_attr(feature = "schema", schemars(with = "super::forms::Text"))]
    pub value: Value,
    /// It was not given.
    #[serde(rename = "standard")]
    pub is_default: bool,
    /// A rule read it.
    #[serde(rename = "brugt")]
    pub is_used: bool,
}

impl Calculation {
    /// Whether everything could be priced, so that the total is the whole bill.
    pub fn is_complete(&self) -> bool {
        self.open_items.is_empty()
    }

    pub(crate) fn of(calculation: &priced::Calculation<'_>, recipient: Recipient<'_>) -> Result<Self> {
        let priced::Calculation { case, bill, account, .. } = calculation;
        let is_explained = case.detail == Detail::Explanation;
        let parts = case
            .parts
            .iter()
            .map(|part| Part { period: Period::of(part.part.period), sheet: SheetName::of(part.part.tariff) });
        let open_items = bill.open.iter().map(|item| OpenItem {
            id: item.id.to_owned(),
            text: item.rule.text.clone(),
            reason: open_reason(item.reason),
        });
        let caveats = bill.caveats.iter().map(|caveat| Caveat::of(caveat.code, &caveat_text(caveat)));
        let payment_plan = bill.payment_plan.as_ref().map(|plan| {
            figure(plan.months, 0).map(|months| PaymentPlan {
                at_once: amount(plan.at_once),
                months,
                monthly: amount(plan.monthly),
            })
        });
        let advice = is_explained.then(|| advice(calculation)).flatten();
        let omitted = |(texts, reason)| LeftOut { text: list(texts, "og"), reason };
        Ok(Self {
            utility: calculation.last_part().map(|last| last.part.tariff.utility.clone()),
            period: Period::of(case.period),
            parts: parts.collect(),
            inputs: all_of(used_inputs(calculation).into_iter().map(Input::of))?,
            lines: all_of(bill.lines.iter().map(|line| Line::of(line, calculation)))?,
            open_items: open_items.collect(),
            caveats: caveats.collect(),
            taxed: amount(bill.taxed),
            vat: amount(bill.vat),
            untaxed: amount(bill.untaxed),
            total: amount(bill.total),
            statement: Statement::of(account),
            instalments: if let Account::Instalments(plan) = account { Some(Instalments::of(plan)) } else { None },
            customer: recipient.name.map(str::to_owned),
            address: recipient.address.map(str::to_owned),
            readings: calculation.metered.as_deref().map(Readings::of).transpose()?,
            payment_plan: payment_plan.transpose()?,
            repayments: Repayment::plan_of(account),
            benchmark: errand::Benchmark::shown_with(calculation).map(Benchmark::of).transpose()?,
            reconciliation: calculation.reconciliation.as_deref().map(Reconciliation::of),
            savings: advice.as_ref().map(Savings::of).transpose()?,
            left_out: is_explained.then(|| left_out(bill).into_iter().map(omitted).collect()),
        })
    }
}

/// As `collect`, which would not know how much room to make.
fn all_of<T>(results: impl ExactSizeIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut all = Vec::with_capacity(results.len());
    for result in results {
        all.push(result?);
    }
    Ok(all)
}

impl Input {
    fn of(UsedInput { input, value, is_default, is_read }: UsedInput<'_>) -> Result<Self> {
        Ok(Self { name: input.name.clone(), value: Value::of(input, value)?, is_default, is_used: is_read })
    }
}
