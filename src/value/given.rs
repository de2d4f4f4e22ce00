//! A value that comes with its type, from a program, a JSON object or a sheet's example.

use std::fmt;

use rust_decimal::Decimal;

use super::number::Number;
use super::period::Day;

#[derive(Clone, Debug)]
pub enum Given {
    Number(Number),
    Date(Day),
    Switch(bool),
    Text(String),
}

/// As a user would type it.
impl fmt::Display for Given {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&match self {
            Self::Number(number) => number.plain(0).replace('.', ","),
            Self::Date(day) => day.iso(),
            Self::Switch(is_set) => (if *is_set { "ja" } else { "nej" }).to_owned(),
            Self::Text(text) => text.clone(),
        })
    }
}

impl From<Decimal> for Number {
    fn from(decimal: Decimal) -> Self {
        Self::ratio(decimal.mantissa(), 10_i128.pow(decimal.scale()))
    }
}
