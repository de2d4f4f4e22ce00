//! Errors with their ways out, and small tools for Danish text.

pub mod choice;
pub mod error;
pub mod text;
pub mod voice;
