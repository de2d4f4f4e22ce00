//! The small language of quantities and conditions: exact, typed and without loops.
//!
//! Names are resolved to slots when a file is loaded. At run time every value is a [`Number`]:
//! a truth is 0 or 1, a choice is its position and a date is its serial.

mod compile;
mod evaluate;
mod expr;
mod flaw;
mod lexer;
mod parser;
mod slots;
mod table;
#[cfg(test)]
mod tests;
mod trace;

pub use compile::{Names, Symbol, compile};
pub use evaluate::{Environment, Stop};
pub use expr::{Comparison, Expr, Formula, Function, LineFigure, LineId, NamedQuantity, Operator, Type};
pub use flaw::{Flaw, MOST_DEPTH};
pub use lexer::looks_like_thousands;
pub use slots::{Slot, SlotSet};
pub use table::{Between, LookupTable, Outside, Place, Reading};
pub use trace::Trace;
