//! A whole customer list: rows in, one row out for each, in order and on all cores.

mod addressee;
mod documents;
mod extent;
mod folder;
mod held;
mod impact;
mod job;
mod letters;
mod order;
mod results;
mod row;
mod run;
mod some_rows;
mod summary;
mod workbook;

pub use addressee::LetterColumns;
pub use documents::Documents;
pub use job::ListFormat;
pub use letters::{Customer, Letters, RowLetter};
pub use order::{Front, Order, parameters};
pub use some_rows::danish;
pub use summary::Summary;
