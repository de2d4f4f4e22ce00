//! When a price rise calls for notice to the customer.

use super::keys::{Keys, Shape, optional};
use super::reader::Item;
use crate::value::number::Number;

const KEYS: Keys =
    &[optional("procent", Shape::Number), optional("kr_pr_maaned", Shape::Number), optional("maaneder", Shape::Whole)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Notice {
    /// The least rise of a price: 10 is 10 %.
    pub percent: Number,
    /// The least rise of the bill.
    pub kroner_a_month: Number,
    /// How long before the rise the customer is told.
    pub months: i32,
}

impl Notice {
    pub const MOST_MONTHS: i32 = 24;

    /// Those of the three that a `[varsling]` gives.
    pub fn figures(item: Option<Item<'_>>) -> (Option<Number>, Option<Number>, Option<i32>) {
        let section = item.and_then(|item| item.section(KEYS));
        let get = |key| section.as_ref()?.get(key);
        (
            get("procent").and_then(|item| item.non_negative("%")),
            get("kr_pr_maaned").and_then(|item| item.non_negative("kr.")),
            get("maaneder").and_then(|item| item.whole(0..=Self::MOST_MONTHS)),
        )
    }
}
