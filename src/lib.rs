//! Calculates and explains Danish district-heating bills from tariff files.
//!
//! `docs/architecture.md` shows how the modules fit together.

mod batch;
mod cli;
mod desk;
mod engine;
mod errand;
mod files;
mod formula;
mod guide;
mod input;
mod message;
mod report;
mod tariff;
mod value;

pub use cli::run;
