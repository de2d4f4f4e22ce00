//! The only parser of what users type: numbers, dates and meter readings.

pub mod clock;
pub mod date;
mod meter_register;
mod months;
pub mod number;
pub mod readings;
mod value;

pub use clock::danish_day;
pub use date::{HeatingYear, parse_date, parse_year};
pub use meter_register::MeterRegister;
pub use number::{DecimalMark, Notation, Parsed};
pub use value::Field;
