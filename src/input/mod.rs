//! The only parser of what users type and save: numbers, dates, tables and meter readings.

mod clock;
mod date;
#[cfg(feature = "cli")]
pub mod heading;
mod meter_register;
mod number;
pub mod readings;
#[cfg(feature = "cli")]
pub mod sum_label;
#[cfg(feature = "cli")]
pub mod table;
mod value;

pub use clock::danish_day;
pub use date::{HeatingYear, parse_date, parse_year};
pub use meter_register::MeterRegister;
pub use number::{DecimalMark, Notation};
pub use value::{Field, Role};
