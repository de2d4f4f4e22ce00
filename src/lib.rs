//! Calculates and explains Danish district-heating bills.

mod account;
mod encoding;
mod engine;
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
