//! A program's values as the calculation's own.

use jiff::civil::Date;
use rust_decimal::Decimal;

use crate::message::error::{Error, Result};
use crate::result::decimals::MOST_DECIMALS;
use crate::result::value::Value;
use crate::value::given::Given;
use crate::value::number::Number;
use crate::value::period::Day;

pub fn of(value: &Value) -> Result<Given> {
    Ok(match value {
        Value::Number(decimal) => Given::Number(number(*decimal)?),
        Value::Date(date) => Given::Date(day(*date)?),
        Value::Switch(is_set) => Given::Switch(*is_set),
        Value::Text(text) => Given::Text(text.clone()),
    })
}

pub fn number(decimal: Decimal) -> Result<Number> {
    match decimal.normalize() {
        exact if exact.scale() <= MOST_DECIMALS => Ok(exact.into()),
        exact => Err(Error::input(format!("{exact} har mere end ni decimaler.")).hint("Afrund tallet først.")),
    }
}

pub fn day(date: Date) -> Result<Day> {
    Day::new(date.year().into(), date.month().into(), date.day().into())
        .ok_or_else(|| Error::input(format!("»{date}« er ikke en dato, der kan regnes med.")))
}
