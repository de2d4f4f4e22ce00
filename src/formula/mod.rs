//! The small language of quantities and conditions: exact, typed and without loops.
//!
//! Names are resolved to slots when a file is loaded. At run time every value is a [`Number`]:
//! a truth is 0 or 1, a choice is its position and a date is its serial.

mod compile;
mod evaluate;
mod lexer;
mod parser;
mod slots;
mod table;
#[cfg(test)]
mod tests;
mod trace;

use std::ops::Range;
use std::sync::Arc;

pub use compile::{Names, Symbol, compile};
pub use evaluate::{Environment, Stop};
pub use lexer::looks_like_thousands;
pub use slots::{Slot, SlotSet};
pub use table::{Between, LookupTable, Outside, Place, Reading};
pub use trace::Trace;

use crate::value::number::Number;

/// The deepest nesting of a formula, counting the named quantities that it uses.
pub const MOST_DEPTH: usize = 64;

/// The position of a line's id in a sheet's list.
pub type LineId = usize;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Number,
    Truth,
    Date,
    Choice(Arc<[String]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Comparison {
    pub fn opposite(self) -> Self {
        match self {
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::AtLeast => Self::Less,
            Self::Greater => Self::AtMost,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Min,
    Max,
    Abs,
    Round,
    Floor,
    Ceiling,
    PlusYears,
    Year,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineFigure {
    Amount,
    Quantity,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Constant(Number),
    Date(Number),
    Input(Slot),
    Given(Slot),
    Named(Arc<NamedQuantity>),
    Line(LineFigure, LineId),
    Lookup(Arc<LookupTable>, Box<Expr>),
    Negate(Box<Expr>),
    /// A first value and the operations applied to it, left to right.
    Arithmetic(Box<Expr>, Vec<(Operator, Expr)>),
    Call(Function, Vec<Expr>),
    If(Box<[Expr; 3]>),
    Compare(Comparison, Box<[Expr; 2]>),
    OneOf(Box<Expr>, Vec<Number>),
    Not(Box<Expr>),
    All(Vec<Expr>),
    Any(Vec<Expr>),
}

impl Expr {
    /// Visits this expression and all that it is made of, named quantities included.
    pub fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Expr)) {
        visit(self);
        self.for_each_part(&mut |part| part.walk(visit));
    }

    /// Visits what this expression is directly made of.
    pub fn for_each_part<'e>(&'e self, visit: &mut dyn FnMut(&'e Expr)) {
        match self {
            Self::Constant(_) | Self::Date(_) | Self::Input(_) | Self::Given(_) | Self::Line(..) => {}
            Self::Named(quantity) => visit(&quantity.formula.expr),
            Self::Lookup(_, inner) | Self::Negate(inner) | Self::Not(inner) | Self::OneOf(inner, _) => visit(inner),
            Self::Arithmetic(first, rest) => {
                visit(first);
                rest.iter().for_each(|(_, operand)| visit(operand));
            }
            Self::Call(_, parts) | Self::All(parts) | Self::Any(parts) => parts.iter().for_each(visit),
            Self::If(parts) => parts.iter().for_each(visit),
            Self::Compare(_, sides) => sides.iter().for_each(visit),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Formula {
    pub expr: Expr,
    pub value_type: Type,
    /// The formula as the file has it.
    pub source: String,
    /// Every input that it can read.
    pub inputs: SlotSet,
    pub reads_lines: bool,
    /// Inferred from the inputs; empty where that is not possible.
    pub unit: String,
    depth: usize,
    size: usize,
}

impl Formula {
    pub fn constant(value: Number) -> Self {
        Self::leaf(Expr::Constant(value), Type::Number, value.to_string())
    }

    pub fn date(day: crate::value::period::Day) -> Self {
        Self::leaf(Expr::Date(day.serial()), Type::Date, day.to_string())
    }

    fn leaf(expr: Expr, value_type: Type, source: String) -> Self {
        let (inputs, unit) = Default::default();
        Self { expr, value_type, source, inputs, reads_lines: false, unit, depth: 0, size: 1 }
    }

    pub fn as_constant(&self) -> Option<Number> {
        match self.expr {
            Expr::Constant(value) | Expr::Date(value) => Some(value),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub struct NamedQuantity {
    pub label: String,
    pub formula: Formula,
}

/// What is wrong with a formula, and at which of its bytes.
#[derive(Clone, Debug)]
pub struct Flaw {
    pub span: Range<usize>,
    /// Empty where the cause lies in another formula and is reported there.
    pub message: String,
    pub hint: Option<String>,
}

impl Flaw {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), hint: None }
    }

    pub fn hint(self, hint: impl Into<Option<String>>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    pub fn too_deep(span: Range<usize>) -> Self {
        Self::new(span, format!("formlen er indlejret i mere end {MOST_DEPTH} niveauer"))
            .hint("Skriv reglen enklere, fx med en tabel eller med intervaller.".to_owned())
    }
}
