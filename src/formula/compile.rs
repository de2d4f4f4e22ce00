//! Resolves the names of a formula and checks its types.

use std::ops::Range;
use std::sync::Arc;

use super::expr::{Comparison, Expr, Formula, Function, LineFigure, LineId, NamedQuantity, Operator, Type};
use super::flaw::{Flaw, MOST_DEPTH};
use super::parser::{Node, Syntax, parse};
use super::slots::{Slot, SlotSet};
use super::table::LookupTable;
use crate::message::text::{did_you_mean, fold, list, quoted};
use crate::value::number::Number;

/// Bounds the work of one evaluation, however named quantities multiply one another.
const MOST_NODES: usize = 10_000;

pub enum Symbol {
    Input { slot: Slot, value_type: Type, unit: String },
    Quantity(Arc<NamedQuantity>),
    Table(Arc<LookupTable>),
}

/// What the names in a formula stand for. A flaw's span is filled in by the caller.
pub trait Names {
    /// `level` is how deep in the formula the name stands.
    fn symbol(&mut self, name: &str, level: usize) -> Result<Option<Symbol>, Flaw>;
    fn line(&self, id: &str) -> Result<LineId, Flaw>;
    fn known_names(&self) -> Vec<String>;
}

impl Function {
    pub const NAMED: [(&'static str, Self); 8] = [
        ("min", Self::Min),
        ("max", Self::Max),
        ("abs", Self::Abs),
        ("rund", Self::Round),
        ("rund_ned", Self::Floor),
        ("rund_op", Self::Ceiling),
        ("plus_aar", Self::PlusYears),
        ("aarstal", Self::Year),
    ];
}

const SPECIAL_FORMS: [&str; 4] = ["hvis", "oplyst", "beloeb", "maengde"];

impl Formula {
    /// Whether the language itself uses this word.
    pub fn reserves(name: &str) -> bool {
        super::parser::KEYWORDS.contains(&name) || function_names().any(|function| function == name)
    }
}

fn function_names() -> impl Iterator<Item = &'static str> {
    Function::NAMED.into_iter().map(|(name, _)| name).chain(SPECIAL_FORMS)
}

/// Compiles `source`, which must have the `expected` type if one is given. All flaws are returned.
pub fn compile(source: &str, expected: Option<&Type>, names: &mut dyn Names) -> Result<Formula, Vec<Flaw>> {
    let node = parse(source).map_err(|flaw| vec![flaw])?;
    let mut compiler = Compiler {
        names,
        flaws: Vec::new(),
        inputs: SlotSet::default(),
        reads_lines: false,
        size: 0,
        depth: 0,
        level: 0,
    };
    let typed = match expected {
        Some(expected) => compiler.expecting(&node, expected),
        None => compiler.node(&node),
    };
    let Compiler { mut flaws, inputs, reads_lines, size, depth, .. } = compiler;
    if depth > MOST_DEPTH {
        flaws.push(Flaw::too_deep(node.span));
    } else if size > MOST_NODES {
        flaws.push(Flaw::new(node.span, format!("formlen har med sine størrelser over {MOST_NODES} led")));
    }
    match typed {
        Some(Typed { expr, value_type, unit }) if flaws.is_empty() => {
            Ok(Formula { expr, value_type, source: source.to_owned(), inputs, reads_lines, unit, depth, size })
        }
        _ => Err(flaws),
    }
}

struct Typed {
    expr: Expr,
    value_type: Type,
    unit: String,
}

impl Typed {
    fn bare(expr: Expr, value_type: Type) -> Self {
        Self { expr, value_type, unit: String::new() }
    }
}

/// A method that returns `None` has recorded why.
struct Compiler<'n> {
    names: &'n mut dyn Names,
    flaws: Vec<Flaw>,
    inputs: SlotSet,
    reads_lines: bool,
    size: usize,
    /// The deepest nesting, through the named quantities too.
    depth: usize,
    /// That of the node last begun.
    level: usize,
}

impl Compiler<'_> {
    fn fail<T>(&mut self, flaw: Flaw) -> Option<T> {
        self.flaws.push(flaw);
        None
    }

    fn node(&mut self, node: &Node) -> Option<Typed> {
        (self.size, self.depth, self.level) = (self.size + 1, self.depth.max(node.level), node.level);
        let truth = |expr| Some(Typed::bare(expr, Type::Truth));
        match &node.syntax {
            Syntax::Number(value) => Some(Typed::bare(Expr::Constant(*value), Type::Number)),
            Syntax::Date(day) => Some(Typed::bare(Expr::Date(day.serial()), Type::Date)),
            Syntax::Text(_) => self.fail(
                Flaw::new(node.span.clone(), "en tekst kan kun sammenlignes med et valg")
                    .hint("Skriv fx zone == 'nord'.".to_owned()),
            ),
            Syntax::Name(name) => self.name(name, &node.span),
            Syntax::Call(name, arguments) => self.call(name, arguments, &node.span),
            Syntax::Negate(inner) => {
                let inner = self.expecting(inner, &Type::Number)?;
                Some(Typed { expr: Expr::Negate(Box::new(inner.expr)), ..inner })
            }
            Syntax::Arithmetic(first, rest) => self.arithmetic(first, rest),
            Syntax::Compare(comparison, sides) => truth(self.comparison(*comparison, sides, &node.span)?),
            Syntax::OneOf(subject, options) => truth(self.one_of(subject, options)?),
            Syntax::Not(inner) => truth(Expr::Not(Box::new(self.expecting(inner, &Type::Truth)?.expr))),
            Syntax::All(parts) => truth(Expr::All(exprs(self.each(parts, &Type::Truth)?))),
            Syntax::Any(parts) => truth(Expr::Any(exprs(self.each(parts, &Type::Truth)?))),
        }
    }

    fn expecting(&mut self, node: &Node, expected: &Type) -> Option<Typed> {
        if let Type::Choice(options) = expected
            && let Some(written) = match &node.syntax {
                Syntax::Text(text) => Some(text.clone()),
                Syntax::Number(number) => Some(number.plain(0)),
                Syntax::Name(name) if options.iter().any(|option| fold(option) == *name) => Some(name.clone()),
                _ => None,
            }
        {
            return match options.iter().position(|option| fold(option) == fold(&written)) {
                Some(index) => Some(Typed::bare(Expr::Constant(Number::whole(index as i64)), expected.clone())),
                None => self.fail(
                    Flaw::new(node.span.clone(), format!("{} er ikke blandt valgene", quoted(&written))).hint(
                        did_you_mean(&written, options.iter())
                            .unwrap_or_else(|| format!("Vælg {}.", list(options.iter(), "eller"))),
                    ),
                ),
            };
        }
        let typed = self.node(node)?;
        if typed.value_type == *expected {
            return Some(typed);
        }
        let message = format!("her ventes {}, men dette er {}", type_name(expected), type_name(&typed.value_type));
        let hint = match (expected, &typed.value_type) {
            (Type::Truth, _) => Some("Skriv en sammenligning, fx »areal > 0« eller »zone == 'nord'«.".to_owned()),
            (Type::Number, Type::Truth) => Some("Gør det til et tal med hvis(betingelse, 1, 0).".to_owned()),
            _ => None,
        };
        self.fail(Flaw::new(node.span.clone(), message).hint(hint))
    }

    /// Checks every node, also after one has failed.
    fn each<'a>(&mut self, nodes: impl IntoIterator<Item = &'a Node>, expected: &Type) -> Option<Vec<Typed>> {
        let checked: Vec<Option<Typed>> = nodes.into_iter().map(|node| self.expecting(node, expected)).collect();
        checked.into_iter().collect()
    }

    fn symbol(&mut self, name: &str, span: &Range<usize>) -> Option<Symbol> {
        match self.names.symbol(name, self.level) {
            Ok(Some(symbol)) => Some(symbol),
            Err(flaw) => self.fail(Flaw { span: span.clone(), ..flaw }),
            Ok(None) => {
                let known = self.names.known_names();
                let hyphenated = known.iter().find(|known| known.split('_').any(|word| word == name));
                let hint = did_you_mean(
                    name,
                    known.iter().map(String::as_str).chain(function_names().map(|name| name as &str)),
                )
                .or_else(|| hyphenated.map(|known| format!("Mente du {known}? I formler er bindestreg et minus.")))
                .unwrap_or_else(|| "Opret det under [oplysning], [stoerrelse] eller [tabel].".to_owned());
                self.fail(Flaw::new(span.clone(), format!("navnet {} er ukendt", quoted(name))).hint(hint))
            }
        }
    }

    fn name(&mut self, name: &str, span: &Range<usize>) -> Option<Typed> {
        match self.symbol(name, span)? {
            Symbol::Input { slot, value_type, unit } => {
                self.inputs.insert(slot);
                Some(Typed { expr: Expr::Input(slot), value_type, unit })
            }
            Symbol::Quantity(quantity) => {
                let formula = &quantity.formula;
                self.inputs = self.inputs.union(formula.inputs);
                self.size += formula.size;
                self.depth = self.depth.max(self.level + 1 + formula.depth);
                let (value_type, unit) = (formula.value_type.clone(), formula.unit.clone());
                Some(Typed { expr: Expr::Named(quantity), value_type, unit })
            }
            Symbol::Table(_) => self.fail(
                Flaw::new(span.clone(), format!("{name} er en tabel"))
                    .hint(format!("Slå op i den med {name}(fremloeb).")),
            ),
        }
    }

    fn arithmetic(&mut self, first: &Node, rest: &[(Operator, Node)]) -> Option<Typed> {
        let head = self.node(first);
        let operands = self.each(rest.iter().map(|(_, operand)| operand), &Type::Number);
        let (head, operands) = (head?, operands?);
        let is_sum = matches!(rest[0].0, Operator::Add | Operator::Subtract);
        if head.value_type != Type::Number && !(is_sum && head.value_type == Type::Date) {
            let message = format!("der kan ikke regnes sådan med {}", type_name(&head.value_type));
            return self.fail(Flaw::new(first.span.clone(), message));
        }
        // Only a sum is sure to keep its unit: `areal * 2.5` may be a volume.
        let unit = if is_sum { first_unit(std::iter::once(&head).chain(&operands)) } else { String::new() };
        let steps = rest.iter().map(|(operator, _)| *operator).zip(exprs(operands)).collect();
        Some(Typed { expr: Expr::Arithmetic(Box::new(head.expr), steps), value_type: head.value_type, unit })
    }

    fn comparison(&mut self, comparison: Comparison, sides: &[Node; 2], span: &Range<usize>) -> Option<Expr> {
        let left = self.node(&sides[0])?;
        let right = self.expecting(&sides[1], &left.value_type)?;
        let is_ordered = matches!(left.value_type, Type::Number | Type::Date);
        if !is_ordered && !matches!(comparison, Comparison::Equal | Comparison::Unequal) {
            let message = format!("{} kan kun sammenlignes med == og !=", type_name(&left.value_type));
            return self.fail(Flaw::new(span.clone(), message));
        }
        Some(Expr::Compare(comparison, Box::new([left.expr, right.expr])))
    }

    fn one_of(&mut self, subject: &Node, options: &[Node]) -> Option<Expr> {
        let subject = self.node(subject)?;
        let mut values = Vec::new();
        for (option, node) in self.each(options, &subject.value_type)?.into_iter().zip(options) {
            match option.expr {
                Expr::Constant(value) | Expr::Date(value) => values.push(value),
                _ => return self.fail(Flaw::new(node.span.clone(), "listen må kun rumme faste værdier")),
            }
        }
        Some(Expr::OneOf(Box::new(subject.expr), values))
    }

    fn call(&mut self, name: &str, arguments: &[Node], span: &Range<usize>) -> Option<Typed> {
        if let Some((_, function)) = Function::NAMED.into_iter().find(|(known, _)| *known == name) {
            return self.function(function, arguments, span);
        }
        match (name, arguments) {
            ("hvis", [condition, then, otherwise]) => {
                let (condition, then) = (self.expecting(condition, &Type::Truth), self.node(then)?);
                let otherwise = self.expecting(otherwise, &then.value_type)?;
                let unit = first_unit([&then, &otherwise]);
                let expr = Expr::If(Box::new([condition?.expr, then.expr, otherwise.expr]));
                Some(Typed { expr, value_type: then.value_type, unit })
            }
            ("hvis", _) => self.misuse(span, "hvis(betingelse, så, ellers)"),
            ("oplyst", [input]) => match self.node(input)?.expr {
                Expr::Input(slot) => Some(Typed::bare(Expr::Given(slot), Type::Truth)),
                _ => self.misuse(span, "oplyst(navnet på en oplysning)"),
            },
            ("oplyst", _) => self.misuse(span, "oplyst(navnet på en oplysning)"),
            ("beloeb" | "maengde", [Node { syntax: Syntax::Text(id) | Syntax::Name(id), span, .. }]) => {
                let figure = if name == "beloeb" { LineFigure::Amount } else { LineFigure::Quantity };
                self.reads_lines = true;
                match self.names.line(id) {
                    Ok(line) => Some(Typed::bare(Expr::Line(figure, line), Type::Number)),
                    Err(flaw) => self.fail(Flaw { span: span.clone(), ..flaw }),
                }
            }
            ("beloeb" | "maengde", _) => self.misuse(span, &format!("{name}('linjens id')")),
            _ => match (self.symbol(name, span)?, arguments) {
                (Symbol::Table(table), [key]) => {
                    let key = self.expecting(key, &Type::Number)?;
                    Some(Typed::bare(Expr::Lookup(table, Box::new(key.expr)), Type::Number))
                }
                (Symbol::Table(_), _) => self.misuse(span, &format!("{name}(tal)")),
                _ => self.fail(Flaw::new(span.clone(), format!("{name} er hverken en funktion eller en tabel"))),
            },
        }
    }

    fn function(&mut self, function: Function, arguments: &[Node], span: &Range<usize>) -> Option<Typed> {
        let (typed, value_type) = match (function, arguments) {
            (Function::Min | Function::Max, [first, rest @ ..]) if !rest.is_empty() => {
                let first = self.node(first)?;
                let value_type = first.value_type.clone();
                if !matches!(value_type, Type::Number | Type::Date) {
                    return self.misuse(span, "min(tal, tal) eller max(tal, tal)");
                }
                (std::iter::once(first).chain(self.each(rest, &value_type)?).collect(), value_type)
            }
            (Function::Min | Function::Max, _) => return self.misuse(span, "min(tal, tal) eller max(tal, tal)"),
            (Function::Abs | Function::Floor | Function::Ceiling, [_]) | (Function::Round, [_] | [_, _]) => {
                (self.each(arguments, &Type::Number)?, Type::Number)
            }
            (Function::PlusYears, [date, years]) => {
                (vec![self.expecting(date, &Type::Date)?, self.expecting(years, &Type::Number)?], Type::Date)
            }
            (Function::Year, [date]) => (vec![self.expecting(date, &Type::Date)?], Type::Number),
            (Function::PlusYears, _) => return self.misuse(span, "plus_aar(dato, antal år)"),
            (Function::Year, _) => return self.misuse(span, "aarstal(dato)"),
            _ => return self.misuse(span, "abs(tal), rund(tal, decimaler), rund_ned(tal) eller rund_op(tal)"),
        };
        let unit = first_unit(&typed);
        Some(Typed { expr: Expr::Call(function, exprs(typed)), value_type, unit })
    }

    fn misuse<T>(&mut self, span: &Range<usize>, usage: &str) -> Option<T> {
        self.fail(Flaw::new(span.clone(), "funktionen bruges forkert").hint(format!("Skriv {usage}.")))
    }
}

fn exprs(typed: Vec<Typed>) -> Vec<Expr> {
    typed.into_iter().map(|typed| typed.expr).collect()
}

fn first_unit<'a>(typed: impl IntoIterator<Item = &'a Typed>) -> String {
    typed.into_iter().map(|typed| &typed.unit).find(|unit| !unit.is_empty()).cloned().unwrap_or_default()
}

fn type_name(value_type: &Type) -> &'static str {
    match value_type {
        Type::Number => "et tal",
        Type::Truth => "en betingelse",
        Type::Date => "en dato",
        Type::Choice(_) => "et valg",
    }
}
