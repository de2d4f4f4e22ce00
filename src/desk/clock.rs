//! Today's date. Only the fronts read it.

use jiff::Timestamp;

use crate::input::{Field, danish_day};
use crate::message::error::{Error, Result};
use crate::request::names::Names;
use crate::request::parameter::Parameter;
use crate::value::period::Day;

/// Fixes the date, for tests and for running yesterday's script again.
const VARIABLE: &str = "VARMEREGNING_I_DAG";

/// The date in Denmark.
pub fn today() -> Result<Day> {
    match std::env::var(VARIABLE) {
        Ok(text) => Field::typed("", &text).date().map_err(|error| error.at_its_input().within(VARIABLE)),
        Err(_) => danish_day(Timestamp::now()).ok_or_else(|| Error::input("Computerens ur viser en umulig dato.")),
    }
}

/// A date as a user types it, `i dag` too.
pub fn date(name: &str, text: &str) -> Result<Day> {
    Field::typed(name, text).date_or(Some(today()?))
}

/// Refuses what is wrong for the parameter whatever the other answers are.
pub fn check(parameter: &'static Parameter, text: &str) -> Result<()> {
    Names::of([]).and_inputs([]).on(today()?).read(&parameter.into(), Field::typed(parameter.name, text)).map(drop)
}
