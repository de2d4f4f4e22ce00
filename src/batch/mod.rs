//! A whole customer list: rows in, one row out for each, in order and on all cores.

mod addressee;
mod columns;
mod combined;
mod documents;
mod doubts;
mod impact;
mod job;
mod known;
mod meters;
mod notes;
mod pipeline;
mod results;
mod row;
mod run;
mod sums;
mod workbook;

pub use columns::{Choices, Columns};
pub use documents::Documents;
pub use job::{Batch, ListFormat};
pub use known::known_columns;
pub use meters::Meters;
pub use notes::reading_notes;
pub use run::Summary;
