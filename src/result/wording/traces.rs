//! Says, with the customer's numbers in, how a formula came to its value.

use super::terms::{function_phrase, operator_sign, reading_method, switch_clause};
use crate::formula::{Comparison, Expr, Function, LineFigure, LookupTable, Operator, Place, Trace, Type};
use crate::message::text::{capitalized, distinct, list, mid_sentence};
use crate::tariff::{InputKind, Tariff};
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::measure;

#[derive(Clone, Copy)]
pub struct Describer<'t>(pub &'t Tariff);

impl Describer<'_> {
    /// The facts that made a condition true or false, to follow »fordi«:
    /// `afregnet areal er 2.000 m², altså mindst 1.800 m²`.
    pub fn reason(self, condition: &Trace<'_>) -> String {
        distinct(self.facts(condition)).join(", og fordi ")
    }

    /// Sentences for each named quantity and table lookup, innermost first.
    pub fn workings(self, trace: &Trace<'_>) -> Vec<String> {
        let trace = trace.taken();
        let mut sentences: Vec<String> = trace.parts.iter().flat_map(|part| self.workings(part)).collect();
        sentences.extend(match trace.expr {
            Expr::Named(quantity) => self.calculation(&trace.parts[0]).map(|calculation| {
                format!("{} = {calculation} = {}.", capitalized(&quantity.label), self.shown(trace))
            }),
            Expr::Lookup(table, _) => self.lookup(table, trace),
            _ => None,
        });
        distinct(sentences)
    }

    /// The formula with its values in, if it is more than a single value.
    pub fn calculation(self, trace: &Trace<'_>) -> Option<String> {
        matches!(trace.taken().expr, Expr::Arithmetic(..) | Expr::Call(..) | Expr::Line(..))
            .then(|| self.written(trace))
    }

    fn facts(self, condition: &Trace<'_>) -> Vec<String> {
        let (parts, holds) = (&condition.parts, condition.holds());
        match condition.expr {
            Expr::All(_) | Expr::Any(_) if holds == matches!(condition.expr, Expr::Any(_)) => {
                parts.last().map(|deciding| self.facts(deciding)).unwrap_or_default()
            }
            Expr::All(_) => {
                // That an input is given goes without saying where its value follows.
                let is_guard = |index: usize| parts.get(index + 1).is_some_and(|next| guards(&parts[index], next));
                (0..parts.len()).filter(|&index| !is_guard(index)).flat_map(|index| self.facts(&parts[index])).collect()
            }
            Expr::Any(_) | Expr::Not(_) | Expr::Named(_) | Expr::If(_) => {
                parts.iter().flat_map(|part| self.facts(part)).collect()
            }
            Expr::Given(slot) => {
                vec![format!(
                    "{} {}er oplyst",
                    mid_sentence(&self.0.inputs[*slot].label),
                    if holds { "" } else { "ikke " }
                )]
            }
            Expr::Input(slot) => vec![switch_clause(&self.0.inputs[*slot].label, holds)],
            Expr::OneOf(..) => vec![self.statement(&parts[0])],
            Expr::Compare(comparison, _) => vec![self.compared(*comparison, &parts[0], &parts[1], holds)],
            _ => Vec::new(),
        }
    }

    fn compared(self, comparison: Comparison, left: &Trace<'_>, right: &Trace<'_>, holds: bool) -> String {
        let is_choice =
            matches!(left.expr, Expr::Input(slot) if matches!(self.0.inputs[*slot].kind, InputKind::Choice { .. }));
        let relation = match if holds { comparison } else { comparison.opposite() } {
            Comparison::Equal => return self.statement(left),
            Comparison::Unequal if holds || is_choice => return self.statement(left),
            Comparison::Unequal => "ikke",
            Comparison::Less => "altså under",
            Comparison::AtMost => "altså højst",
            Comparison::AtLeast => "altså mindst",
            Comparison::Greater => "altså over",
        };
        format!("{}, {relation} {}", self.statement(left), self.shown_like(left.expr, right.value))
    }

    pub fn statement(self, subject: &Trace<'_>) -> String {
        let name = match subject.expr {
            Expr::Input(slot) => mid_sentence(&self.0.inputs[*slot].label),
            Expr::Named(quantity) => mid_sentence(&quantity.label),
            Expr::Line(LineFigure::Amount, line) => format!("årets beløb for »{}«", self.0.line_text(*line)),
            Expr::Line(LineFigure::Quantity, line) => format!("årets mængde af »{}«", self.0.line_text(*line)),
            _ => self.written(subject),
        };
        match self.shown(subject).as_str() {
            "ikke valgt" => format!("der ikke er valgt {name}"),
            value => format!("{name} er {value}"),
        }
    }

    fn shown(self, trace: &Trace<'_>) -> String {
        self.shown_like(trace.expr, trace.value)
    }

    /// `value` in the unit or the words of `model`.
    fn shown_like(self, model: &Expr, value: Option<Number>) -> String {
        let Some(value) = value else { return "ukendt".to_owned() };
        let date = || Day::from_serial(value).map_or_else(|| value.to_string(), |day| day.to_string());
        match model {
            Expr::Input(slot) => self.0.inputs[*slot].shown(value),
            Expr::Named(quantity) if quantity.formula.value_type == Type::Date => date(),
            Expr::Named(quantity) => measure(value, &quantity.formula.unit),
            Expr::Date(_) | Expr::Call(Function::PlusYears, _) => date(),
            Expr::Line(LineFigure::Amount, _) => format!("{} kr.", value.danish(2)),
            _ => value.to_string(),
        }
    }

    fn written(self, trace: &Trace<'_>) -> String {
        let trace = trace.taken();
        let (value, parts) = (self.shown(trace), &trace.parts);
        match trace.expr {
            Expr::Input(slot) => format!("{value} ({})", mid_sentence(&self.0.inputs[*slot].label)),
            Expr::Named(quantity) => format!("{value} ({})", mid_sentence(&quantity.label)),
            Expr::Line(_, line) => format!("{value} ({})", self.0.line_text(*line)),
            Expr::Negate(_) => format!("-{}", self.operand(&parts[0], Operator::Divide)),
            Expr::Arithmetic(_, rest) => {
                let leading = if binds_tightly(rest[0].0) { Operator::Multiply } else { Operator::Add };
                rest.iter().zip(&parts[1..]).fold(self.operand(&parts[0], leading), |text, ((operator, _), operand)| {
                    format!("{text} {} {}", operator_sign(*operator), self.operand(operand, *operator))
                })
            }
            Expr::Call(Function::PlusYears | Function::Year, _) => value,
            Expr::Call(function @ (Function::Min | Function::Max), _) => {
                function_phrase(*function, &list(parts.iter().map(|part| self.operand(part, Operator::Multiply)), "og"))
            }
            Expr::Call(function, _) => function_phrase(*function, &self.operand(&parts[0], Operator::Divide)),
            _ => value,
        }
    }

    /// As it must be written after `operator`.
    fn operand(self, trace: &Trace<'_>, operator: Operator) -> String {
        let needs_brackets = match trace.taken().expr {
            Expr::Arithmetic(_, rest) if binds_tightly(rest[0].0) => operator == Operator::Divide,
            Expr::Arithmetic(..) => operator != Operator::Add,
            Expr::Call(function, _) => !matches!(function, Function::PlusYears | Function::Year),
            _ => false,
        };
        if needs_brackets { format!("({})", self.written(trace)) } else { self.written(trace) }
    }

    fn lookup(self, table: &LookupTable, trace: &Trace<'_>) -> Option<String> {
        let key = &trace.parts[0];
        let place = table.place(key.value?);
        let method = capitalized(reading_method(table.reading(place)));
        let row = |index: usize| format!("{} giver {}", table.rows[index].0, table.rows[index].1);
        let position = match place {
            Place::Row(_) => "og den række giver".to_owned(),
            Place::Between(index) => {
                format!("mellem to rækker ({}; {}). {method}, og det giver", row(index), row(index + 1))
            }
            Place::Outside(index) => {
                format!("uden for tabellen, der slutter ved {}. {method}, og det giver", table.rows[index].0)
            }
        };
        Some(format!("Tabellen »{}«: {}, {position} {}.", table.label, self.statement(key), trace.value?))
    }
}

/// Whether `given` only checks that there is an input for `next` to read.
fn guards(given: &Trace<'_>, next: &Trace<'_>) -> bool {
    let mut found = false;
    next.expr.walk(&mut |part| {
        found |= matches!((part, given.expr), (Expr::Input(read), Expr::Given(slot)) if read == slot);
    });
    found
}

fn binds_tightly(operator: Operator) -> bool {
    matches!(operator, Operator::Multiply | Operator::Divide)
}
