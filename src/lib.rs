//! Calculates and explains Danish district-heating bills from tariff files.
//!
//! `docs/architecture.md` shows how the modules fit together.

// The rooms that remain hold helpers for the fronts too. The default build finds what nothing uses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod batch;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod desk;
mod engine;
mod errand;
mod files;
mod formula;
#[cfg(feature = "cli")]
mod guide;
mod input;
mod message;
mod report;
mod tariff;
mod value;

#[cfg(feature = "cli")]
pub use cli::run;
