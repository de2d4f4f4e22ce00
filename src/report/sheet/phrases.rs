//! A formula in Danish words, without any customer's numbers.

use crate::formula::{Comparison, Expr, Function, LineFigure, Type};
use crate::message::text::{list, mid_sentence};
use crate::result::wording::{function_phrase, operator_sign, switch_clause};
use crate::tariff::Tariff;
use crate::value::number::Number;
use crate::value::period::Day;

pub fn phrase(tariff: &Tariff, expr: &Expr) -> String {
    Phrases(tariff).of(expr, false)
}

struct Phrases<'t>(&'t Tariff);

impl Phrases<'_> {
    /// `is_negated` turns a condition round, so that "ikke" lands where Danish has it.
    fn of(&self, expr: &Expr, is_negated: bool) -> String {
        let not = if is_negated { "ikke " } else { "" };
        let plain = |expr: &Expr| self.of(expr, false);
        match expr {
            Expr::Constant(value) => value.to_string(),
            Expr::Date(serial) => Day::from_serial(*serial).map_or_else(String::new, |day| day.to_string()),
            Expr::Input(slot) if self.0.inputs[*slot].value_type() == Type::Truth => {
                switch_clause(&self.0.inputs[*slot].label, !is_negated)
            }
            Expr::Input(slot) => mid_sentence(&self.0.inputs[*slot].label),
            Expr::Given(slot) => format!("{} {not}er oplyst", mid_sentence(&self.0.inputs[*slot].label)),
            Expr::Named(quantity) if quantity.formula.value_type == Type::Truth => {
                self.of(&quantity.formula.expr, is_negated)
            }
            Expr::Named(quantity) => mid_sentence(&quantity.label),
            Expr::Line(LineFigure::Amount, line) => format!("beløbet for »{}«", self.0.line_text(*line)),
            Expr::Line(LineFigure::Quantity, line) => format!("mængden af »{}«", self.0.line_text(*line)),
            Expr::Lookup(table, key) => format!("tabellen »{}« ved {}", table.label, plain(key)),
            Expr::Negate(inner) => format!("-{}", self.nested(inner, false)),
            Expr::Arithmetic(first, rest) => {
                rest.iter().fold(self.nested(first, false), |text, (operator, operand)| {
                    format!("{text} {} {}", operator_sign(*operator), self.nested(operand, false))
                })
            }
            Expr::Call(Function::PlusYears, parts) => {
                function_phrase(Function::PlusYears, &list(parts.iter().map(plain), "plus"))
            }
            Expr::Call(Function::Round, parts) => function_phrase(Function::Round, &self.nested(&parts[0], false)),
            Expr::Call(function, arguments) => function_phrase(*function, &list(arguments.iter().map(plain), "og")),
            Expr::If(parts) => format!("{}, hvis {}, ellers {}", plain(&parts[1]), plain(&parts[0]), plain(&parts[2])),
            Expr::Compare(comparison, sides) => {
                let relation = match if is_negated { comparison.opposite() } else { *comparison } {
                    Comparison::Less => "er under",
                    Comparison::AtMost => "er højst",
                    Comparison::Equal => "er",
                    Comparison::Unequal => "ikke er",
                    Comparison::AtLeast => "er mindst",
                    Comparison::Greater => "er over",
                };
                let right = if let Expr::Constant(value) = sides[1] {
                    self.value_of(&sides[0], value)
                } else {
                    plain(&sides[1])
                };
                format!("{} {relation} {right}", plain(&sides[0]))
            }
            Expr::OneOf(subject, options) => {
                format!(
                    "{} {not}er {}",
                    plain(subject),
                    list(options.iter().map(|option| self.value_of(subject, *option)), "eller")
                )
            }
            Expr::Not(inner) => self.of(inner, !is_negated),
            Expr::All(parts) | Expr::Any(parts) => {
                let conjunction = if matches!(expr, Expr::All(_)) != is_negated { " og " } else { " eller " };
                parts.iter().map(|part| self.nested(part, is_negated)).collect::<Vec<_>>().join(conjunction)
            }
        }
    }

    fn nested(&self, expr: &Expr, is_negated: bool) -> String {
        match expr {
            Expr::Not(inner) => self.nested(inner, !is_negated),
            Expr::Named(quantity) if quantity.formula.value_type == Type::Truth => {
                self.nested(&quantity.formula.expr, is_negated)
            }
            Expr::Arithmetic(..) | Expr::Call(..) | Expr::If(_) | Expr::All(_) | Expr::Any(_) => {
                format!("({})", self.of(expr, is_negated))
            }
            _ => self.of(expr, is_negated),
        }
    }

    fn value_of(&self, subject: &Expr, value: Number) -> String {
        match subject {
            Expr::Input(slot) => self.0.inputs[*slot].shown(value),
            Expr::Named(quantity) => crate::value::unit::measure(value, &quantity.formula.unit),
            _ => value.to_string(),
        }
    }
}
