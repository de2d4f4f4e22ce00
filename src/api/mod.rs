//! The front for other programs. All that is public here is promised to keep working.

mod catalog;
mod error;
mod given;
mod reading;
mod request;
mod sheet;

pub use catalog::Catalog;
pub use error::{Error, ErrorKind};
pub use reading::MeterReading;
pub use request::Request;
pub use sheet::Sheet;

pub use crate::result::value::Value;
