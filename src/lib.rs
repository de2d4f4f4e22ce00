//! Calculates and explains Danish district-heating bills from tariff files.
//!
//! The command line, its JSON and the tariff format are the interface; [`run`] is the only public
//! item. `docs/architecture.md` shows how the modules fit together.

mod account;
mod analysis;
mod batch;
mod cli;
mod crash;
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
mod signals;
mod tariff;
#[cfg(test)]
mod testing;
mod text;
mod unit;

pub use cli::run;
