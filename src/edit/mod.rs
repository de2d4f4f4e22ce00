//! Writes a sheet's text: its prices by name, next year's copy, a first sheet, and a form for all of it. No file is touched here.

pub mod difference;
mod document;
mod examples;
#[cfg(feature = "web")]
pub mod form;
#[cfg(feature = "web")]
pub mod gaps;
mod price_list;
mod price_names;
mod renewal;
mod reprice;
mod template;
mod terms;
#[cfg(test)]
mod tests;
pub mod topic;
pub mod typed;
mod unconfirmed;
mod usual;

pub use examples::{keeping_examples, shelving_examples};
pub use price_list::{Measure, PriceEntry, price_list};
pub use price_names::{natural_name, price_named, prices_under};
pub use renewal::{Renewal, ending_on, renewed};
pub use reprice::{FormulaChange, PriceChange, with_prices};
pub use template::{Fee, FirstSheet, TemperatureRule};
pub use terms::TermChange;
#[cfg(feature = "web")]
pub use {
    renewal::{carried_over, ending_before},
    template::empty_sheet,
};
