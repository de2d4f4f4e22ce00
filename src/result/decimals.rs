//! From the engine's fractions to decimals.

use rust_decimal::Decimal;

use crate::message::error::{Error, Result};
use crate::value::money::Money;
use crate::value::number::Number;

pub const MOST_DECIMALS: u32 = 9;

/// Exact, with two decimals.
pub fn amount(money: Money) -> Decimal {
    Decimal::new(money.oere(), 2)
}

/// Exact where nine decimals can hold it, and else rounded to nine, halves away from zero.
/// A `Decimal` has 28 digits, so a figure beyond 10^19 keeps fewer.
pub fn figure(number: Number, least_decimals: u32) -> Result<Decimal> {
    let decimals = number.exact_decimals().unwrap_or(MOST_DECIMALS).max(least_decimals);
    let with = |decimals| Decimal::try_from_i128_with_scale(number.scaled(decimals)?, decimals).ok();
    with(decimals).or_else(|| (0..decimals).rev().find_map(with)).ok_or_else(Error::too_large)
}

pub fn optional_figure(number: Option<Number>, least_decimals: u32) -> Result<Option<Decimal>> {
    number.map(|number| figure(number, least_decimals)).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_is_exact_or_rounded_to_what_fits() {
        let shown = |numerator, denominator| figure(Number::ratio(numerator, denominator), 2).map(|it| it.to_string());
        assert_eq!(shown(5, 1).unwrap(), "5.00");
        assert_eq!(shown(1, 8).unwrap(), "0.125");
        assert_eq!(shown(-2, 3).unwrap(), "-0.666666667");
        assert_eq!(shown(-1, 3_000_000_000).unwrap(), "0.000000000");
        assert_eq!(shown(10_i128.pow(26), 3).unwrap(), "33333333333333333333333333.333");
        assert!(shown(10_i128.pow(30), 1).is_err());
    }
}
