//! The one sentence that the clerk reads aloud, where the total alone is not the answer.

use super::repayment;
use crate::message::text::count;
use crate::request::calculation::{Account, Calculation, Instalments};

pub fn sentence(calculation: &Calculation<'_>) -> Option<String> {
    let (total, period) = (calculation.bill.total, calculation.case.period);
    let total = format!("{total} kr.{}", if calculation.is_complete() { "" } else { " (før åbne poster)" });
    match &calculation.account {
        Account::Repayments(plan) => Some(repayment::sentence(plan)),
        Account::Instalments(plan) => Some(format!("Budgettet er {total} for {period}, og {}.", how_paid(plan))),
        Account::None if calculation.case.is_by_normal_year => {
            Some(format!("Med et normalt forbrug koster varmen {total} for {period}."))
        }
        _ => None,
    }
}

fn how_paid(plan: &Instalments<'_>) -> String {
    match plan.payments.len() {
        0 => "det kommer med årsopgørelsen".to_owned(),
        left => format!("det fordeles på {}", count(left, "rate", "rater")),
    }
}
