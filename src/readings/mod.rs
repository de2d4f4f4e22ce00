//! Meter readings from a plain file or an E|Forsyning export.

mod columns;
mod file;
mod headings;
mod packed;
mod row;

pub use columns::Columns;
pub use file::{FileOptions, ReadingsFile};
pub use headings::{Headings, OWNERS, label_kind};
