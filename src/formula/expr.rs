//! A compiled formula.

use std::sync::Arc;

use super::slots::{Slot, SlotSet};
use super::table::LookupTable;
use crate::value::number::Number;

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
    pub(super) depth: usize,
    pub(super) size: usize,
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

    /// The condition that this choice is one of these options.
    pub fn among(self, options: Vec<Number>) -> Self {
        Self { expr: Expr::OneOf(Box::new(self.expr), options), value_type: Type::Truth, ..self }
    }

    pub fn and(self, other: Self) -> Self {
        self.joined(other, Expr::All)
    }

    /// The `Min` or the `Max` of the two.
    pub fn bounded(self, function: Function, limit: Self) -> Self {
        self.joined(limit, |parts| Expr::Call(function, parts))
    }

    fn joined(self, other: Self, join: impl FnOnce(Vec<Expr>) -> Expr) -> Self {
        let (inputs, reads_lines) = (self.inputs.union(other.inputs), self.reads_lines || other.reads_lines);
        Self { expr: join(vec![self.expr, other.expr]), inputs, reads_lines, ..self }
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
