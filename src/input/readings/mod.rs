//! Meter readings, and what they say about a period.

mod ends;
mod metered;
mod reading;
mod registers;
mod series;
mod temperatures;

pub use ends::Ends;
pub use metered::Metered;
pub use reading::{MOST_REGISTER, Origin, Reading, Temperatures};
pub use series::Readings;
