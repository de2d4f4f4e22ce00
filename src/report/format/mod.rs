//! One file a format.

pub mod csv;
pub mod html;
pub mod json;
pub mod pdf;
pub mod terminal;
pub mod xlsx;
