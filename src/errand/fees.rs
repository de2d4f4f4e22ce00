//! What do the fees come to, and which are there?

use super::answer::Answer;
use super::declaration::{Errand, Question, Reach};
use super::reconcile::reconciled;
use crate::message::error::Result;
use crate::request::Request;
use crate::request::parameter::Need;
use crate::request::parameters::{AGREED, DAY, FEES, PAPER};
use crate::tariff::Purpose;

pub static ERRAND: Errand = Errand {
    name: "gebyr",
    about: "Takstbladets gebyrer, eller summen af nogle af dem",
    usage: &["forsyning"],
    questions: &[Question::plain("Gebyrer")],
    purpose: Purpose::Fees,
    reach: Reach::Chosen,
    parameters: &[&[FEES.need(Need::Usual), AGREED], DAY, PAPER],
    is_offered: |sheet| !sheet.fees.is_empty(),
    work_out,
};

fn work_out<'t>(request: &Request<'_, 't>) -> Result<Answer<'t>> {
    if request.facts.has(&FEES) {
        return reconciled(request, |request| request.price(Purpose::Fees));
    }
    let mut calculation = request.price(Purpose::Fees)?;
    // What the sheet says of a fee whenever it is charged also belongs beside its price in the list.
    let tariff = calculation.case.parts[0].part.tariff;
    let is_fee = |line: usize| tariff.fees.iter().any(|fee| fee.id == tariff.line_ids[line]);
    for caveat in tariff.caveats.iter().filter(|caveat| caveat.condition.is_none() && caveat.line.is_some_and(is_fee)) {
        calculation.bill.caveat(&caveat.code, &caveat.text);
    }
    Ok(Answer::FeeList(Box::new(calculation)))
}
