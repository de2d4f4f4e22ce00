//! A cell of a report that is laid out as records.

use crate::message::voice::with_flags;
use crate::value::money::Money;
use crate::value::number::Number;

#[derive(Clone, Debug)]
pub enum Datum {
    Text(String),
    Amount(Money),
    Number(Number),
    Empty,
}

impl From<&str> for Datum {
    fn from(text: &str) -> Self {
        Self::Text(with_flags(text))
    }
}

impl From<Option<Money>> for Datum {
    fn from(amount: Option<Money>) -> Self {
        amount.map_or(Self::Empty, Self::Amount)
    }
}
