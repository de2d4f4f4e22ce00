//! Why is it dearer? The bill before, the bill now, and what each cause adds.

mod before;
mod causes;
pub(super) mod outcome;
mod weather;
mod years;

pub use outcome::{Cause, Change};
pub use weather::Weather;

use super::answer::Answer;
use super::declaration::{Errand, Question, Reach};
use crate::message::error::Result;
use crate::request::Request;
use crate::request::parameters::{
    ADDRESS, AGREED, BEFORE, FEES, METER_ENDS, MOVING, NAME, NORMAL_YEAR, PERIOD, READINGS,
};
use crate::request::scenario::Scenario;
use crate::tariff::Purpose;

pub static ERRAND: Errand = Errand {
    name: "forskel",
    about: "Hvorfor er regningen en anden end før?",
    usage: &["forsyning", "areal", "mwh", "foer"],
    questions: &[Question::plain("Hvorfor er det dyrere end før?")],
    purpose: Purpose::Bill,
    reach: Reach::Chosen,
    parameters: &[METER_ENDS, NORMAL_YEAR, &[BEFORE, MOVING, FEES, AGREED, READINGS], PERIOD, &[NAME, ADDRESS]],
    is_offered: |_| true,
    work_out,
};

fn work_out<'t>(request: &Request<'_, 't>) -> Result<Answer<'t>> {
    let now = request.price(Purpose::Bill)?;
    let before = Scenario::before(request.facts, request.catalog, request.utility)?;
    let mut change = Change::between(&before, request, now)?;
    change.weather = Weather::between(&change.before, &change.now, request.catalog)?;
    Ok(Answer::Change(Box::new(change)))
}
