//! Calculates and explains Danish district-heating bills from tariff files.
//!
//! Load a [`Catalog`], build a [`Request`], and get a typed [`result`] or an [`Error`].
//!
//! ```
//! use varmeregning::{Catalog, Request};
//!
//! let request = Request::new("beregn").utility("norfors").set("areal", 2000).set("mwh", 40);
//! let bill = Catalog::built_in()?.calculate(&request)?;
//! assert_eq!(bill.total.to_string(), "110250.00");
//! # Ok::<(), varmeregning::Error>(())
//! ```
//!
//! The default feature `cli` adds the program, as `run`. `docs/en/architecture.md` shows how the modules fit together.

#![warn(missing_docs)]
// The rooms that remain hold helpers for the fronts too. The default build finds what nothing uses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "cli")]
mod batch;
#[cfg(feature = "cli")]
mod budget;
mod check;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod desk;
#[cfg(feature = "cli")]
mod edit;
mod encoding;
mod engine;
mod errand;
#[cfg(feature = "cli")]
mod files;
mod formula;
#[cfg(feature = "cli")]
mod guide;
mod input;
#[cfg(feature = "cli")]
mod list;
mod message;
#[cfg(feature = "cli")]
mod readings;
#[cfg(feature = "cli")]
mod report;
mod request;
pub mod result;
#[cfg(feature = "cli")]
mod table;
mod tariff;
mod value;
#[cfg(feature = "web")]
mod web;

pub use api::{Catalog, Error, ErrorKind, MeterReading, Request, Sheet, Value};
#[cfg(feature = "cli")]
pub use cli::run;
/// A day, from the crate jiff.
pub use jiff::civil::Date;
/// An exact decimal number, from the crate rust_decimal.
pub use rust_decimal::Decimal;
