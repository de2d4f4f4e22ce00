//! Exact numbers, money, periods and units.

pub mod given;
pub mod money;
pub mod number;
pub mod period;
#[cfg(test)]
pub mod testing;
pub mod unit;
