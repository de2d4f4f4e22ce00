//! A whole customer list: rows in, one row out for each, in order and on all cores.

mod addressee;
mod approvals;
mod causes;
mod caveats;
mod cells;
mod documents;
mod extent;
mod filter;
mod folder;
mod further;
mod held;
mod impact;
mod job;
mod letters;
mod order;
mod overview;
mod plans;
mod results;
mod review;
mod row;
mod run;
mod some_rows;
mod summary;
mod totals;
mod workbook;

pub use approvals::{Approvals, RowKey};
pub use causes::CommonCause;
pub use documents::Documents;
pub use filter::ONLY;
pub use job::{ListFormat, Selection};
pub use letters::RowLetter;
pub use order::{Front, Order, parameters};
pub use review::{RowToSee, Topic};
pub use some_rows::danish;
pub use summary::Summary;
pub use totals::{BAND_EDGES, Totals};
