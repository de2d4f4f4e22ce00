//! The value of an input, on its way in or out.

use std::fmt;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::decimals::figure;
use crate::message::error::Result;
use crate::tariff::{Input, InputKind};
use crate::value::number::Number;

/// The value of an input. It is made from a `Decimal`, an integer, a `Date`, a `bool` or a text, never from a float.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// An amount, a quantity or a year.
    Number(Decimal),
    /// A day.
    Date(Date),
    /// Yes or no.
    Switch(bool),
    /// A choice or a name. In a request, also anything else as a user would type it.
    Text(String),
}

impl Value {
    pub(crate) fn of(input: &Input, value: Number) -> Result<Self> {
        Ok(match input.kind {
            InputKind::Number { .. } => Self::Number(figure(value, 0)?),
            InputKind::Switch => Self::Switch(!value.is_zero()),
            InputKind::Date => {
                let text = input.typed(value);
                text.parse().map_or(Self::Text(text), Self::Date)
            }
            InputKind::Choice { .. } => Self::Text(input.typed(value)),
        })
    }
}

/// As the JSON has it: `18.1`, `2024-07-01`, `ja`.
impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(formatter),
            Self::Date(date) => date.fmt(formatter),
            Self::Switch(is_set) => formatter.write_str(if *is_set { "ja" } else { "nej" }),
            Self::Text(text) => formatter.write_str(text),
        }
    }
}

macro_rules! made_from {
    ($variant:ident: $($source:ty),+) => {
        $(impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        })+
    };
}

made_from!(Number: Decimal, i32, i64, u32, u64);
made_from!(Date: Date);
made_from!(Switch: bool);
made_from!(Text: &str, String);
