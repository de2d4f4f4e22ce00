//! What does it cost to be connected?

use super::declaration::{Errand, Question, Reach};
use super::reconcile::reconciled;
use crate::message::error::{Error, Result};
use crate::request::calculation::Calculation;
use crate::request::parameters::{AGREED, DAY, FEES, PAPER};
use crate::request::{Request, sheet_for};
use crate::tariff::Purpose;

pub static ERRAND: Errand = Errand {
    name: "tilslut",
    about: "Hvad koster en tilslutning?",
    usage: &["forsyning", "areal"],
    questions: &[Question::plain("Tilslutning")],
    purpose: Purpose::Connection,
    reach: Reach::Chosen,
    parameters: &[&[FEES, AGREED], DAY, PAPER],
    is_offered: |sheet| !sheet.connection.is_empty(),
    work_out: |request| reconciled(request, calculate),
};

fn calculate<'t>(request: &Request<'_, 't>) -> Result<Calculation<'t>> {
    let sheet = sheet_for(request.utility()?, request.facts)?;
    if sheet.connection.is_empty() {
        return Err(Error::input(format!("Takstbladet for {} har ingen priser for tilslutning.", sheet.name))
            .hint("Spørg forsyningen, eller tilføj [[tilslutning]] i en kopi af tariffilen."));
    }
    request.price(Purpose::Connection)
}
