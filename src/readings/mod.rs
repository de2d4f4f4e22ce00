//! Meter readings from a plain file or an E|Forsyning export.

mod columns;
mod file;
mod headings;
mod packed;
mod row;

pub use file::{FileOptions, ReadingsFile};
pub use headings::label_kind;
