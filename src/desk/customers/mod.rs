//! The desk's own customers: finding the one who calls, and filling in what the list says of them.

pub mod book;
pub mod card;
pub mod customer;
pub mod directory;
pub mod files;
pub mod filling;
mod label;
pub mod typed;
mod words;
