//! One file for each question a customer asks: what it needs, and how it is answered from bills.
//!
//! An errand's declaration makes its subcommand and its place in the guide.

pub mod advice;
mod answer;
mod benchmark;
mod bill;
mod calculation;
mod change;
pub mod check;
mod compare;
mod connection;
mod consumption;
mod declaration;
#[cfg(feature = "cli")]
pub mod difference;
#[cfg(feature = "cli")]
pub mod enclosures;
mod fees;
mod forecast;
mod handover;
mod instalments;
mod interest;
mod list;
mod outcomes;
mod parameter;
pub mod parameters;
mod reconcile;
mod repayment;
mod request;
mod restated;
mod statement;
mod stepwise;
#[cfg(test)]
mod tests;

pub use answer::{Answer, Comparison, Entry};
pub use benchmark::Benchmark;
pub use calculation::{Account, Calculation, Instalments, Reconciliation, Repayment};
pub use change::{BEFORE, Before, Cause, Change, Weather};
pub use declaration::{Errand, Question, Reach};
pub use list::{ERRANDS, named};
pub use outcomes::{Forecast, Handover, OtherWeather};
pub use parameter::{Group, Kind, Need, Parameter};
pub use request::normal_year::percentage;
pub use request::{Remarks, Request, check_shared, sheet_for};
pub use stepwise::Stepwise;
