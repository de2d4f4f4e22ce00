//! One file for each question a customer asks: what it needs, and how it is answered from bills.
//!
//! An errand's declaration makes its subcommand and its place in the guide.

pub mod advice;
mod answer;
mod benchmark;
pub mod bill;
mod change;
mod compare;
mod connection;
pub mod consumption;
mod declaration;
pub mod enclosures;
mod fees;
mod forecast;
mod handover;
mod instalments;
mod interest;
mod list;
pub mod notice;
mod outcomes;
pub mod reconcile;
mod repayment;
pub mod statement;
#[cfg(test)]
mod tests;
mod wrong_price;

pub use answer::{Answer, Comparison, Entry};
pub use benchmark::Benchmark;
pub use change::{Cause, Change, Weather};
pub use declaration::{Errand, Question, Reach};
pub use list::{ERRANDS, named, names_in_examples};
pub use outcomes::{Forecast, Handover, OtherWeather};
