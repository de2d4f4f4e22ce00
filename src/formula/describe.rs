//! Says in Danish, with the numbers in, how a formula came to its value.

use super::evaluate::first_that_is;
use super::{Comparison, Environment, Expr, Function, LineFigure, LineId, LookupTable, Operator, Place, Slot, Type};
use crate::number::Number;
use crate::period::Day;
use crate::text::{capitalized, distinct, list, mid_sentence};
use crate::unit::measure;

/// The words for the things that a formula names.
pub trait Vocabulary: Environment {
    fn input_name(&self, slot: Slot) -> &str;
    fn input_label(&self, slot: Slot) -> &str;
    fn input_value(&self, slot: Slot, value: Number) -> String;
    fn is_choice(&self, slot: Slot) -> bool;
    fn line_name(&self, line: LineId) -> &str;
}

/// Describes formulas that have been evaluated. It follows only the branches that were taken.
pub struct Describer<'v, V>(pub &'v V);

impl<V: Vocabulary> Describer<'_, V> {
    /// The facts that made a condition true or false: `afregnet areal er 2.000 m², altså mindst 1.800 m²`.
    pub fn reason(&self, condition: &Expr) -> String {
        list(distinct(self.facts(condition)), "og")
    }

    /// Sentences for each named quantity and table lookup in `expr`, innermost first.
    pub fn workings(&self, expr: &Expr) -> Vec<String> {
        let mut sentences = Vec::new();
        self.collect_workings(expr, &mut sentences);
        distinct(sentences)
    }

    /// `expr` with its values in, if it is more than a single value.
    pub fn calculation(&self, expr: &Expr) -> Option<String> {
        let is_compound = matches!(self.taken(expr), Expr::Arithmetic(..) | Expr::Call(..) | Expr::Line(..));
        is_compound.then(|| self.written(expr))
    }

    fn value(&self, expr: &Expr) -> Option<Number> {
        expr.value(self.0).ok()
    }

    fn holds(&self, condition: &Expr) -> bool {
        condition.holds(self.0).unwrap_or(false)
    }

    fn taken<'e>(&self, expr: &'e Expr) -> &'e Expr {
        match expr {
            Expr::If(parts) => self.taken(&parts[if self.holds(&parts[0]) { 1 } else { 2 }]),
            other => other,
        }
    }

    fn facts(&self, condition: &Expr) -> Vec<String> {
        match condition {
            Expr::Not(inner) => self.facts(inner),
            Expr::Named(quantity) => self.facts(&quantity.formula.expr),
            Expr::If(parts) => [self.facts(&parts[0]), self.facts(self.taken(condition))].concat(),
            Expr::All(parts) | Expr::Any(parts) => {
                let deciding = matches!(condition, Expr::Any(_));
                match first_that_is(deciding, parts, self.0) {
                    Ok(Some(part)) => self.facts(part),
                    _ => {
                        // That an input is given goes without saying where its value follows.
                        let is_guard = |(index, part): &(usize, &Expr)| {
                            !deciding
                                && matches!(part, Expr::Given(_))
                                && index + 1 < parts.len()
                                && mentions(&parts[index + 1], part)
                        };
                        parts
                            .iter()
                            .enumerate()
                            .filter(|entry| !is_guard(entry))
                            .flat_map(|(_, part)| self.facts(part))
                            .collect()
                    }
                }
            }
            Expr::Given(slot) => {
                let negation = if self.holds(condition) { "" } else { "ikke " };
                vec![format!("{} er {negation}oplyst", mid_sentence(self.0.input_label(*slot)))]
            }
            Expr::Input(slot) => {
                let answer = if self.holds(condition) { "ja" } else { "nej" };
                vec![format!("svaret på »{}« er {answer}", self.0.input_label(*slot))]
            }
            Expr::OneOf(subject, _) => vec![self.statement(subject)],
            Expr::Compare(comparison, sides) => vec![self.compared(*comparison, sides, self.holds(condition))],
            _ => Vec::new(),
        }
    }

    fn compared(&self, comparison: Comparison, [left, right]: &[Expr; 2], holds: bool) -> String {
        let relation = match if holds { comparison } else { comparison.opposite() } {
            Comparison::Equal => return self.statement(left),
            Comparison::Unequal if holds || self.is_choice(left) => return self.statement(left),
            Comparison::Unequal => "ikke",
            Comparison::Less => "altså under",
            Comparison::AtMost => "altså højst",
            Comparison::AtLeast => "altså mindst",
            Comparison::Greater => "altså over",
        };
        format!("{}, {relation} {}", self.statement(left), self.shown_like(left, self.value(right)))
    }

    fn is_choice(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Input(slot) if self.0.is_choice(*slot))
    }

    fn statement(&self, subject: &Expr) -> String {
        let name = match subject {
            Expr::Input(slot) => mid_sentence(self.0.input_label(*slot)),
            Expr::Named(quantity) => mid_sentence(&quantity.label),
            other => self.written(other),
        };
        format!("{name} er {}", self.shown_like(subject, self.value(subject)))
    }

    /// `value` in the unit or the words of `model`.
    fn shown_like(&self, model: &Expr, value: Option<Number>) -> String {
        let Some(value) = value else { return "ukendt".to_owned() };
        let date = || Day::from_serial(value).map_or_else(|| value.to_string(), |day| day.to_string());
        match model {
            Expr::Input(slot) => self.0.input_value(*slot, value),
            Expr::Named(quantity) if quantity.formula.value_type == Type::Date => date(),
            Expr::Named(quantity) => measure(value, &quantity.formula.unit),
            Expr::Date(_) | Expr::Call(Function::PlusYears, _) => date(),
            _ => value.to_string(),
        }
    }

    fn written(&self, expr: &Expr) -> String {
        let expr = self.taken(expr);
        let value = self.shown_like(expr, self.value(expr));
        match expr {
            Expr::Input(slot) => format!("{value} ({})", self.0.input_name(*slot)),
            Expr::Named(quantity) => format!("{value} ({})", mid_sentence(&quantity.label)),
            Expr::Line(LineFigure::Amount, line) => format!("{value} kr. ({})", self.0.line_name(*line)),
            Expr::Line(LineFigure::Quantity, line) => format!("{value} ({})", self.0.line_name(*line)),
            Expr::Negate(inner) => format!("-{}", self.operand(inner, Operator::Divide)),
            Expr::Arithmetic(first, rest) => {
                let leading = if binds_tightly(rest[0].0) { Operator::Multiply } else { Operator::Add };
                let mut text = self.operand(first, leading);
                for (operator, operand) in rest {
                    text += &format!(" {} {}", operator.sign(), self.operand(operand, *operator));
                }
                text
            }
            Expr::Call(function, arguments) => match function {
                Function::PlusYears | Function::Year => value,
                Function::Min | Function::Max => function
                    .phrase(&list(arguments.iter().map(|argument| self.operand(argument, Operator::Multiply)), "og")),
                _ => function.phrase(&self.operand(&arguments[0], Operator::Divide)),
            },
            _ => value,
        }
    }

    /// `expr` as it must be written after `operator`.
    fn operand(&self, expr: &Expr, operator: Operator) -> String {
        let needs_brackets = match self.taken(expr) {
            Expr::Arithmetic(_, rest) if binds_tightly(rest[0].0) => operator == Operator::Divide,
            Expr::Arithmetic(..) => operator != Operator::Add,
            Expr::Call(function, _) => !matches!(function, Function::PlusYears | Function::Year),
            _ => false,
        };
        if needs_brackets { format!("({})", self.written(expr)) } else { self.written(expr) }
    }

    fn collect_workings(&self, expr: &Expr, sentences: &mut Vec<String>) {
        match self.taken(expr) {
            Expr::Named(quantity) => {
                let inner = &quantity.formula.expr;
                self.collect_workings(inner, sentences);
                if let Some(calculation) = self.calculation(inner) {
                    let value = self.shown_like(self.taken(expr), self.value(inner));
                    sentences.push(format!("{} = {calculation} = {value}.", capitalized(&quantity.label)));
                }
            }
            Expr::Lookup(table, key) => {
                self.collect_workings(key, sentences);
                sentences.extend(self.value(key).and_then(|value| self.lookup(table, key, value)));
            }
            Expr::Negate(inner) => self.collect_workings(inner, sentences),
            Expr::Arithmetic(first, rest) => {
                self.collect_workings(first, sentences);
                rest.iter().for_each(|(_, operand)| self.collect_workings(operand, sentences));
            }
            Expr::Call(_, arguments) => {
                arguments.iter().for_each(|argument| self.collect_workings(argument, sentences))
            }
            _ => {}
        }
    }

    fn lookup(&self, table: &LookupTable, key: &Expr, key_value: Number) -> Option<String> {
        let place = table.place(key_value);
        let row = |index: usize| format!("{} giver {}", table.rows[index].0, table.rows[index].1);
        let position = match place {
            Place::Row(_) => "og den række giver".to_owned(),
            Place::Between(index) => {
                format!(
                    "mellem to rækker ({}; {}). {}, og det giver",
                    row(index),
                    row(index + 1),
                    capitalized(table.method(place))
                )
            }
            Place::Outside(index) => {
                format!(
                    "uden for tabellen, der slutter ved {}. {}, og det giver",
                    table.rows[index].0,
                    capitalized(table.method(place))
                )
            }
        };
        Some(format!(
            "Tabellen »{}«: {}, {position} {}.",
            table.label,
            self.statement(key),
            table.value(key_value, place)?
        ))
    }
}

fn mentions(expr: &Expr, given: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |part| found |= matches!((part, given), (Expr::Input(read), Expr::Given(slot)) if read == slot));
    found
}

fn binds_tightly(operator: Operator) -> bool {
    matches!(operator, Operator::Multiply | Operator::Divide)
}

impl Operator {
    pub fn sign(self) -> &'static str {
        ["+", "-", "×", "/"][self as usize]
    }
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

impl Function {
    pub fn phrase(self, arguments: &str) -> String {
        match self {
            Self::Min => format!("det mindste af {arguments}"),
            Self::Max => format!("det største af {arguments}"),
            Self::Abs => format!("{arguments} uden fortegn"),
            Self::Round => format!("{arguments} afrundet"),
            Self::Floor => format!("{arguments} rundet ned"),
            Self::Ceiling => format!("{arguments} rundet op"),
            Self::PlusYears => format!("{arguments} år"),
            Self::Year => format!("årstallet for {arguments}"),
        }
    }
}
