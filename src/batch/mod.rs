//! A whole customer list: rows in, one row out for each, in order and on all cores.

mod address;
mod addressee;
mod columns;
mod combined;
mod documents;
mod doubts;
mod entry;
mod extent;
mod findings;
mod folder;
mod held;
mod identity;
mod impact;
mod job;
mod known;
mod meters;
mod notes;
mod order;
mod pipeline;
mod repeats;
mod results;
mod row;
mod run;
mod some_rows;
mod stated;
mod summary;
mod sums;
mod workbook;

pub use documents::Documents;
pub use job::ListFormat;
pub use order::{COLUMN_OF_READINGS, Front, Order, SHEET_OF_READINGS, parameters};
pub use some_rows::danish;
pub use summary::Summary;
