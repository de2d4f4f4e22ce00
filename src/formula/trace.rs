//! How a formula came to its value: every part that was evaluated, with what it gave.

use super::evaluate::Environment;
use super::expr::Expr;
use crate::value::number::Number;

#[derive(Clone, Debug)]
pub struct Trace<'e> {
    pub expr: &'e Expr,
    pub value: Option<Number>,
    /// In the order evaluated. A branch that was not taken is not among them, nor a condition after the deciding one.
    pub parts: Vec<Trace<'e>>,
}

impl Trace<'_> {
    pub fn holds(&self) -> bool {
        self.value.is_some_and(|value| !value.is_zero())
    }

    /// Past any `hvis(…)`, to the branch that gave the value.
    pub fn taken(&self) -> &Self {
        if matches!(self.expr, Expr::If(_)) { self.parts[1].taken() } else { self }
    }
}

impl Expr {
    pub fn trace(&self, environment: &impl Environment) -> Trace<'_> {
        let mut parts = Vec::new();
        match self {
            Self::If(branches) => {
                let condition = branches[0].trace(environment);
                let branch = branches[if condition.holds() { 1 } else { 2 }].trace(environment);
                parts.extend([condition, branch]);
            }
            Self::All(conditions) | Self::Any(conditions) => {
                for condition in conditions {
                    if parts.push_mut(condition.trace(environment)).holds() == matches!(self, Self::Any(_)) {
                        break;
                    }
                }
            }
            _ => self.for_each_part(&mut |part| parts.push(part.trace(environment))),
        }
        Trace { expr: self, value: self.value(environment).ok(), parts }
    }
}
