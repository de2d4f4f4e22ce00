//! What does the heat cost?

use super::benchmark::{self, BENCHMARK};
use super::declaration::{Errand, Question, Reach};
use super::reconcile::reconciled;
use crate::message::error::Result;
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::parameters::{
    AGREED, FEES, METER_CHANGE, METER_ENDS, MOVING, NORMAL_YEAR, PAPER, PERIOD, READINGS,
};
use crate::tariff::Purpose;

pub static ERRAND: Errand = Errand {
    name: "beregn",
    about: "Hvad koster varmen i et år eller en periode?",
    usage: &["forsyning", "areal", "mwh"],
    questions: &[
        Question { omits: &[BENCHMARK.name], ..Question::plain("Årets regning") },
        Question { implies: &[BENCHMARK.name], ..Question::plain("Er forbruget normalt?") },
    ],
    purpose: Purpose::Bill,
    reach: Reach::Chosen,
    parameters: &[METER_ENDS, METER_CHANGE, NORMAL_YEAR, &[MOVING, FEES, AGREED, READINGS, BENCHMARK], PERIOD, PAPER],
    is_offered: |_| true,
    work_out: |request| reconciled(request, calculate),
};

pub fn calculate<'t>(request: &Request<'_, 't>) -> Result<Calculation<'t>> {
    let mut calculation = request.price(Purpose::Bill)?;
    if request.facts.is_set(&BENCHMARK) {
        benchmark::lead_with(&mut calculation)?;
    }
    Ok(calculation)
}
