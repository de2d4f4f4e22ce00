//! What a rule's figures depend on: the lines that it reads, and so how a period pays for it.

use crate::formula::{Expr, Formula, LineFigure, LineId, Operator};
use crate::message::text::distinct;
use crate::tariff::inputs::{Input, slot};
use crate::tariff::model::{Basis, Price, Pricing, Rule, Sign, Step};
use crate::value::number::Number;

/// The rules before this one, and the names in their sheet.
pub struct Earlier<'a> {
    pub rules: &'a [Rule],
    pub line_ids: &'a [String],
    pub inputs: &'a [Input],
}

impl Earlier<'_> {
    /// Fills in what follows from the rule's formulas. `basis` is `None` where the file leaves it to them, and energy where it says `forbrug`.
    pub fn link(&self, mut rule: Rule, basis: Option<Basis>) -> Rule {
        let figures: Vec<&Formula> = rule.quantity.iter().chain(prices(&rule.pricing)).collect();
        let in_value: Vec<_> = figures.iter().flat_map(|formula| lines_in_value(&formula.expr)).collect();
        let base = rule.pricing.base();
        let is_by_amounts = !base.is_empty() || in_value.iter().any(|(figure, _)| *figure == LineFigure::Amount);
        let figure = if is_by_amounts || in_value.is_empty() { LineFigure::Amount } else { LineFigure::Quantity };
        let followed = in_value.iter().filter(|(read, _)| base.is_empty() && *read == figure).map(|(_, line)| *line);
        let follows = self.ids(base.iter().copied().chain(followed));
        let reads = self.ids(base.iter().copied().chain(rule.formulas().flat_map(|formula| lines_in(&formula.expr))));

        let is_shared_already = figures.iter().any(|formula| self.is_shared_already(formula));
        rule.basis = match (basis, self.consumption(&rule)) {
            (Some(Basis::Energy), Some(consumption)) => consumption,
            (Some(basis), _) => basis,
            (None, Some(consumption)) if !is_shared_already || follows.is_empty() => consumption,
            (None, _) if is_shared_already => Basis::Lines,
            (None, _) => Basis::Year,
        };
        for limit in [&mut rule.least, &mut rule.most].into_iter().flatten() {
            limit.is_shared_already = self.is_shared_already(&limit.formula);
        }
        let has_consumption_limits = self.has_consumption_limits(&rule);
        let energy_unit = rule.energy_unit.filter(|_| rule.basis == Basis::Energy);
        let sign = self.sign(&rule.pricing);
        Rule { reads, follows, follows_figure: figure, has_consumption_limits, energy_unit, sign, ..rule }
    }

    fn ids(&self, lines: impl Iterator<Item = LineId>) -> Vec<String> {
        distinct(lines).into_iter().map(|line| self.line_ids[line].clone()).collect()
    }

    fn rules_for(&self, line: LineId) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(move |rule| rule.line == line)
    }

    /// The register that the rule's quantity follows, if it is a consumption.
    fn consumption(&self, rule: &Rule) -> Option<Basis> {
        let inputs = rule.quantity.as_ref()?.inputs;
        match inputs.iter().filter(|&slot| self.inputs[slot].is_consumption).collect::<Vec<_>>()[..] {
            [] => None,
            [slot::VOLUME] => Some(Basis::Volume),
            _ => Some(Basis::Energy),
        }
    }

    /// Whether it reads what is already a period's share: an amount, or a quantity that is used up.
    fn is_shared_already(&self, formula: &Formula) -> bool {
        let mut reads_amount = false;
        formula.expr.walk(&mut |part| reads_amount |= matches!(part, Expr::Line(LineFigure::Amount, _)));
        let is_held = |rule: &Rule| match rule.basis {
            Basis::Year => !rule.pricing.is_percentage(),
            Basis::Month => rule.quantity.is_some(),
            _ => false,
        };
        reads_amount || lines_in_value(&formula.expr).iter().any(|(_, line)| !self.rules_for(*line).all(is_held))
    }

    fn has_consumption_limits(&self, rule: &Rule) -> bool {
        let stepped = match &rule.pricing {
            Pricing::Tiers(_) => rule.quantity.as_ref(),
            Pricing::Brackets { by, .. } => by.as_ref().or(rule.quantity.as_ref()),
            _ => None,
        };
        // So far the mark only says that the quantity has bounds.
        let bounded = rule.quantity.as_ref().filter(|_| rule.has_consumption_limits);
        let mut found = false;
        for formula in rule.condition.iter().chain(stepped).chain(bounded) {
            formula.expr.walk(&mut |part| {
                found |= match part {
                    Expr::Input(slot) => self.inputs[*slot].is_consumption,
                    Expr::Line(_, line) => {
                        self.rules_for(*line).any(|rule| matches!(rule.basis, Basis::Energy | Basis::Volume))
                    }
                    _ => false,
                }
            });
        }
        found
    }

    fn sign(&self, pricing: &Pricing) -> Sign {
        let signs = || pricing.base().iter().flat_map(|&line| self.rules_for(line)).map(|rule| rule.sign);
        let of_base = match (signs().any(|sign| sign == Sign::Charge), signs().all(|sign| sign == Sign::Rebate)) {
            (true, _) => Sign::Charge,
            (_, true) => Sign::Rebate,
            _ => Sign::Either,
        };
        match pricing {
            Pricing::Motivation(_) => Sign::Either,
            Pricing::Percent { is_rebate: true, .. } if of_base == Sign::Charge => Sign::Rebate,
            Pricing::Percent { is_rebate: true, .. } => Sign::Either,
            Pricing::Percent { .. } | Pricing::Limit { .. } => of_base,
            _ if is_deducted(prices(pricing).map(|price| &price.expr)) => Sign::Rebate,
            _ => Sign::Charge,
        }
    }
}

/// Whether some of the values are plainly negative, and the rest zero.
fn is_deducted<'e>(values: impl Iterator<Item = &'e Expr>) -> bool {
    let is_zero = |value: &&Expr| matches!(value, Expr::Constant(value) if value.is_zero());
    let mut values = values.filter(|value| !is_zero(value)).peekable();
    values.peek().is_some() && values.all(is_negative)
}

fn is_negative(expr: &Expr) -> bool {
    match expr {
        Expr::Constant(value) => value.is_negative(),
        Expr::Negate(inner) => !is_negative(inner),
        Expr::Named(quantity) => is_negative(&quantity.formula.expr),
        Expr::If(parts) => is_deducted(parts[1..].iter()),
        Expr::Call(_, arguments) => is_deducted(arguments.iter()),
        Expr::Lookup(table, _) => table.rows.iter().all(|(_, value)| *value <= Number::ZERO),
        Expr::Arithmetic(first, rest) if matches!(rest[0].0, Operator::Multiply | Operator::Divide) => {
            rest.iter().fold(is_negative(first), |so_far, (_, factor)| so_far != is_negative(factor))
        }
        Expr::Arithmetic(first, rest) => {
            (is_negative(first) || matches!(**first, Expr::Constant(value) if value.is_zero()))
                && rest.iter().all(|(operator, term)| (*operator == Operator::Subtract) != is_negative(term))
        }
        _ => false,
    }
}

fn prices(pricing: &Pricing) -> impl Iterator<Item = &Formula> {
    let (flat, steps): (Option<&Price>, &[_]) = match pricing {
        Pricing::Flat(price, _) => (Some(price), &[]),
        Pricing::Tiers(steps) | Pricing::Brackets { steps, .. } => (None, steps),
        _ => (None, &[]),
    };
    flat.map(|price| &price.formula).into_iter().chain(steps.iter().filter_map(Step::formula))
}

fn lines_in(expr: &Expr) -> Vec<LineId> {
    let mut lines = Vec::new();
    expr.walk(&mut |part| lines.extend(if let Expr::Line(_, line) = part { Some(*line) } else { None }));
    lines
}

/// The lines that the value is made of, as against those that only choose between values.
fn lines_in_value(expr: &Expr) -> Vec<(LineFigure, LineId)> {
    let mut lines = Vec::new();
    match expr {
        Expr::Line(figure, line) => lines.push((*figure, *line)),
        Expr::If(parts) => lines.extend(parts[1..].iter().flat_map(lines_in_value)),
        _ => expr.for_each_part(&mut |part| lines.extend(lines_in_value(part))),
    }
    lines
}
