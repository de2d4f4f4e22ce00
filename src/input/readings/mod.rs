//! Meter readings from a plain file, an E|Forsyning export or two typed ends, and what they say about a period.

#[cfg(feature = "cli")]
mod columns;
mod ends;
#[cfg(feature = "cli")]
mod file;
#[cfg(feature = "cli")]
mod headings;
mod metered;
#[cfg(feature = "cli")]
mod packed;
mod reading;
mod registers;
#[cfg(feature = "cli")]
mod row;
mod series;
mod temperatures;

pub use ends::Ends;
#[cfg(feature = "cli")]
pub use file::{FileOptions, ReadingsFile};
#[cfg(feature = "cli")]
pub use headings::label_kind;
pub use metered::Metered;
pub use reading::{MOST_REGISTER, Reading};
pub use series::Readings;
