//! Calculates and explains Danish district-heating bills.

mod encoding;
mod error;
mod formula;
mod money;
mod number;
mod period;
mod tariff;
#[cfg(test)]
mod testing;
mod text;
mod unit;
