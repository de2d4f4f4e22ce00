//! The board's paper: what a list brings in now and under a proposal, and who pays for the difference.

mod charts;
mod figures;
mod paper;
mod sentences;
mod side_by_side;
mod tables;
mod workbook;

pub use figures::{Band, Budget, Cover, Dwelling, Group, Hit, NormalYear, Notification, Post, Remark, Spread};
pub use side_by_side::side_by_side;
pub use workbook::workbook;
