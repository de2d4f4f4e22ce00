//! A whole customer list: rows in, one row out for each, in order and on all cores.

mod addressee;
mod columns;
mod combined;
mod documents;
mod doubts;
mod entry;
mod impact;
mod job;
mod known;
mod meters;
mod notes;
mod order;
mod pipeline;
mod results;
mod row;
mod run;
mod summary;
mod sums;
mod workbook;

pub use documents::Documents;
pub use job::ListFormat;
pub use order::{COLUMN_OF_READINGS, Front, Order, SHEET_OF_READINGS, parameters};
pub use summary::{Summary, danish};
