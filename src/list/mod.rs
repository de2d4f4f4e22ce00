//! A customer list: what its columns hold, and each row as facts.

pub mod address;
pub mod columns;
mod combined;
pub mod control;
pub mod details;
mod doubts;
pub mod entry;
pub mod findings;
pub mod identity;
pub mod known;
pub mod meanings;
mod meters;
mod notes;
mod opened;
pub mod pipeline;
pub mod preview;
pub mod repeats;
pub mod stated;
pub mod sums;

pub use opened::{COLUMN_OF_READINGS, List, SHEET_OF_READINGS, parameters};
