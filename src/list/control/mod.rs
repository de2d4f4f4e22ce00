//! The control of a priced row before its letter is sent.

mod examine;
mod finding;
mod unlikely;

pub use examine::{CONTROL, CONTROL_LIMIT, deviation, examine, of_billed, unchecked};
pub use finding::{Check, Finding};
