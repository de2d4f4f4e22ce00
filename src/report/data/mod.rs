//! The typed results that only the program prints.

pub mod budget;
pub mod card;
pub mod check;
pub mod difference;
pub mod list_row;
pub mod printed;
pub mod sheet;
pub mod utilities;
