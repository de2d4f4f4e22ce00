//! Evaluates a compiled formula.

use super::expr::{Comparison, Expr, Function, LineFigure, LineId, Operator};
use super::slots::Slot;
use super::table::{LookupTable, Place};
use crate::value::number::Number;
use crate::value::period::Day;

/// Why a formula has no value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    Missing(Slot),
    Unasked(Slot),
    /// It reads a line that has no price.
    OpenLine(LineId),
    DivisionByZero,
    Overflow,
    NegativeQuantity,
    /// The position of the table.
    OutsideTable(usize),
}

pub trait Environment {
    fn input(&self, slot: Slot) -> Result<Number, Stop>;
    /// The same value without any work, where that can be had.
    fn stored(&self, _slot: Slot) -> Option<&Number> {
        None
    }
    fn is_given(&self, slot: Slot) -> Result<bool, Stop>;
    fn line(&self, figure: LineFigure, line: LineId) -> Result<Number, Stop>;
    /// Told when an assumption about a table decided a value.
    fn assumed(&self, _table: &LookupTable, _place: Place) {}
}

impl Comparison {
    #[inline(always)]
    pub fn holds(self, left: &Number, right: &Number) -> bool {
        match self {
            Self::Less => left < right,
            Self::AtMost => left <= right,
            Self::Equal => left == right,
            Self::Unequal => left != right,
            Self::AtLeast => left >= right,
            Self::Greater => left > right,
        }
    }
}

impl Expr {
    /// Only what decides the result is read, so an input is required only where it matters.
    #[inline(always)]
    pub fn value(&self, environment: &impl Environment) -> Result<Number, Stop> {
        let computed;
        Ok(*match self.stored(environment) {
            Some(value) => value,
            None => {
                computed = self.compound_value(environment)?;
                &computed
            }
        })
    }

    #[inline(always)]
    pub fn holds(&self, environment: &impl Environment) -> Result<bool, Stop> {
        if let Self::Compare(comparison, sides) = self
            && let Some(left) = sides[0].stored(environment)
            && let Some(right) = sides[1].stored(environment)
        {
            return Ok(comparison.holds(left, right));
        }
        self.compound_holds(environment)
    }

    /// The value, where there is nothing to work out.
    fn stored<'e>(&'e self, environment: &'e impl Environment) -> Option<&'e Number> {
        match self {
            Self::Constant(value) => Some(value),
            Self::Input(slot) => environment.stored(*slot),
            _ => None,
        }
    }

    fn compound_holds(&self, environment: &impl Environment) -> Result<bool, Stop> {
        Ok(match self {
            Self::Compare(comparison, sides) => {
                comparison.holds(&sides[0].value(environment)?, &sides[1].value(environment)?)
            }
            Self::Given(slot) => environment.is_given(*slot)?,
            Self::OneOf(subject, options) => options.contains(&subject.value(environment)?),
            Self::Not(inner) => !inner.holds(environment)?,
            Self::All(parts) => first_that_is(false, parts, environment)?.is_none(),
            Self::Any(parts) => first_that_is(true, parts, environment)?.is_some(),
            _ => !self.value(environment)?.is_zero(),
        })
    }

    fn compound_value(&self, environment: &impl Environment) -> Result<Number, Stop> {
        let value = match self {
            Self::Constant(value) | Self::Date(value) => *value,
            Self::Input(slot) => environment.input(*slot)?,
            Self::Named(quantity) => quantity.formula.expr.value(environment)?,
            Self::Line(figure, line) => environment.line(*figure, *line)?,
            Self::Negate(inner) => -inner.value(environment)?,
            Self::Arithmetic(first, rest) => {
                let mut value = first.value(environment)?;
                for (operator, operand) in rest {
                    value = apply(*operator, value, operand.value(environment)?)?;
                }
                value
            }
            Self::Call(function, arguments) => call(*function, arguments, environment)?,
            Self::If(parts) => parts[if parts[0].holds(environment)? { 1 } else { 2 }].value(environment)?,
            Self::Lookup(table, key) => {
                let key = key.value(environment)?;
                let place = table.place(key);
                if table.is_assumed(place) {
                    environment.assumed(table, place);
                }
                table.value(key, place).ok_or(Stop::OutsideTable(table.position))?
            }
            Self::Given(_) | Self::Compare(..) | Self::OneOf(..) | Self::Not(_) | Self::All(_) | Self::Any(_) => {
                self.holds(environment)?.into()
            }
        };
        if value.is_defined() { Ok(value) } else { Err(Stop::Overflow) }
    }
}

/// The first condition with this outcome; later ones are not evaluated.
#[inline(always)]
fn first_that_is<'e>(
    outcome: bool,
    conditions: &'e [Expr],
    environment: &impl Environment,
) -> Result<Option<&'e Expr>, Stop> {
    for condition in conditions {
        if condition.holds(environment)? == outcome {
            return Ok(Some(condition));
        }
    }
    Ok(None)
}

fn apply(operator: Operator, left: Number, right: Number) -> Result<Number, Stop> {
    Ok(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide if right.is_zero() => return Err(Stop::DivisionByZero),
        Operator::Divide => left / right,
    })
}

fn call(function: Function, arguments: &[Expr], environment: &impl Environment) -> Result<Number, Stop> {
    let first = arguments[0].value(environment)?;
    let mut rest = arguments[1..].iter().map(|argument| argument.value(environment));
    let whole_within = |value: Number, range: std::ops::RangeInclusive<i64>| {
        value.to_integer().filter(|whole| range.contains(whole)).ok_or(Stop::Overflow)
    };
    let date = || Day::from_serial(first.floor()).ok_or(Stop::Overflow);
    Ok(match function {
        Function::Min => rest.try_fold(first, |least, next| next.map(|next| least.at_most(next)))?,
        Function::Max => rest.try_fold(first, |most, next| next.map(|next| most.at_least(next)))?,
        Function::Abs => first.abs(),
        Function::Floor => first.floor(),
        Function::Ceiling => first.ceil(),
        Function::Round => first.rounded(whole_within(rest.next().unwrap_or(Ok(Number::ZERO))?, 0..=9)? as u32),
        Function::PlusYears => {
            let years = whole_within(rest.next().unwrap_or(Ok(Number::ZERO))?, -1000..=1000)?;
            date()?.plus_years(years as i32).serial()
        }
        Function::Year => date()?.year().into(),
    })
}
