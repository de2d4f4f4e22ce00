//! Today's date. Only the fronts read it, and only when the user names it.

use std::sync::{Mutex, PoisonError};

use jiff::Timestamp;

use crate::input::{Field, danish_day};
use crate::message::error::{Error, Result};
use crate::message::text::{flag_name, fold};
use crate::request::parameter::{Kind, Parameter};
use crate::request::parameters::PERIOD;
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

/// The field with today's date in place of `i dag`, or of `nu` as a heating year.
pub fn resolve<'a>(field: Field<'a>, parameter: &Parameter) -> Result<Field<'a>> {
    // A pair may set one of the period's parameters, as in `--foer aar=nu`.
    let pair = field.text.split_once('=').filter(|_| matches!(parameter.kind, Kind::Pairs(_)));
    let named = pair.and_then(|(name, text)| Some((PERIOD.iter().find(|known| known.name == flag_name(name))?, text)));
    let (kind, text) = named.map_or((parameter.kind, field.text), |(known, text)| (known.kind, text));
    let words: &[&str] = match kind {
        Kind::Date => &["idag", "nu"],
        Kind::Year => &["nu", "iaar", "idag"],
        _ => return Ok(field),
    };
    if !words.contains(&fold(text).replace([' ', '-', '_'], "").as_str()) {
        return Ok(field);
    }
    let prefix = named.map(|(known, _)| format!("{}=", known.name)).unwrap_or_default();
    Ok(Field { text: kept(prefix + &today()?.iso()), ..field })
}

pub fn today_as_text() -> Result<&'static str> {
    Ok(kept(today()?.iso()))
}

/// Fields borrow their text, so each day's few are kept for as long as the program runs.
fn kept(text: String) -> &'static str {
    static TEXTS: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
    texts.iter().copied().find(|known| *known == text).unwrap_or_else(|| {
        let text: &str = text.leak();
        texts.push(text);
        text
    })
}
