//! Meter readings from a plain file, an E|Forsyning export or two typed ends, and what they say about a period.

mod columns;
mod ends;
mod file;
mod headings;
mod metered;
mod reading;
mod registers;
mod series;
mod temperatures;

pub use ends::Ends;
pub use file::{FileOptions, ReadingsFile};
pub use metered::Metered;
pub use reading::{MOST_REGISTER, Reading};
pub use series::Readings;
