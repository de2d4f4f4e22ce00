//! Writes a sheet's text: its prices by name, next year's copy, and a first sheet. No file is touched here.

pub mod difference;
mod document;
mod examples;
mod price_list;
mod renewal;
mod reprice;
mod template;
mod terms;
#[cfg(test)]
mod tests;

pub use examples::{keeping_examples, shelving_examples};
pub use price_list::{Measure, PriceEntry, price_list, price_named};
pub use renewal::{Renewal, ending_on, renewed};
pub use reprice::PriceChange;
pub use template::{Fee, FirstSheet, TemperatureRule};
pub use terms::TermChange;
