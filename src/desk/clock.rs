//! Today's date. Only the fronts read it, and only when the user names it.

use std::sync::{Mutex, PoisonError};

use jiff::Timestamp;

use crate::errand::{Kind, Parameter};
use crate::input::{Field, danish_day};
use crate::message::error::{Error, Result};
use crate::message::text::fold;
use crate::value::period::Day;

/// Fixes the date, for tests and for running yesterday's script again.
const VARIABLE: &str = "VARMEREGNING_I_DAG";

/// The date in Denmark.
pub fn today() -> Result<Day> {
    match std::env::var(VARIABLE) {
        Ok(text) => Field::typed("", &text).date().map_err(|error| error.without_flag().within(VARIABLE)),
        Err(_) => danish_day(Timestamp::now()).ok_or_else(|| Error::input("Computerens ur viser en umulig dato.")),
    }
}

/// The field with today's date in place of `i dag`, or of `nu` as a heating year.
pub fn resolve<'a>(field: Field<'a>, parameter: &Parameter) -> Result<Field<'a>> {
    let words: &[&str] = match parameter.kind {
        Kind::Date => &["idag", "nu"],
        Kind::Year => &["nu", "iaar", "idag"],
        _ => return Ok(field),
    };
    let names_today = words.contains(&fold(field.text).replace([' ', '-', '_'], "").as_str());
    Ok(if names_today { Field { text: today_as_text()?, ..field } } else { field })
}

/// Fields borrow their text, so each day's is kept for as long as the program runs.
pub fn today_as_text() -> Result<&'static str> {
    static LATEST: Mutex<&str> = Mutex::new("");
    let (today, mut latest) = (today()?.iso(), LATEST.lock().unwrap_or_else(PoisonError::into_inner));
    if *latest != today {
        *latest = today.leak();
    }
    Ok(*latest)
}
