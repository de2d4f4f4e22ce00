//! A whole customer list: rows in, one row out for each, in order and on all cores.

mod addressee;
mod columns;
mod combined;
mod documents;
mod doubts;
mod job;
mod known;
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
pub use order::{Front, Order, parameters};
pub use summary::{Summary, danish};
