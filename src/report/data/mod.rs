//! Results as types: the library's results, the JSON and its schema are one thing.
//!
//! Scripts depend on the Danish keys and their order. A new errand's result is a file here, a
//! variant of `Answer`, and a name in `api/result.rs`.

pub mod account;
pub mod answer;
pub mod benchmark;
pub mod calculation;
pub mod change;
pub mod common;
pub mod comparison;
pub mod decimals;
#[cfg(feature = "cli")]
pub mod difference;
pub mod fees;
pub mod findings;
pub mod forecast;
mod forms;
pub mod handover;
pub mod line;
#[cfg(feature = "cli")]
pub mod list_row;
#[cfg(feature = "cli")]
pub mod printed;
pub mod readings;
pub mod repayment;
#[cfg(feature = "cli")]
pub mod sheet;
#[cfg(feature = "cli")]
pub mod utilities;
pub mod value;
