//! Calculates and explains Danish district-heating bills.

mod account;
mod analysis;
mod encoding;
mod engine;
mod error;
mod formula;
mod input;
mod money;
mod number;
mod output_file;
mod period;
mod render;
mod request;
mod tariff;
#[cfg(test)]
mod testing;
mod text;
mod unit;
