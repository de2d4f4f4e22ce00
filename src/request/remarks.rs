//! Caveats about how the answers were read, gathered before there is a bill to put them on.

use crate::input::Field;
use crate::number::Number;

pub type Remarks = Vec<(&'static str, String)>;

/// The caveat for a lone point that was taken to group thousands.
pub fn regrouped(field: &Field<'_>, value: Number) -> (&'static str, String) {
    ("tal-laest-som", format!("--{} {} er læst som {}.", field.name, field.text, value.plain(0)))
}
