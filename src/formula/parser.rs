//! Turns tokens into a syntax tree whose names are not yet resolved.

use std::ops::Range;

use super::expr::{Comparison, Operator};
use super::flaw::{Flaw, MOST_DEPTH};
use super::lexer::{Token, tokens};
use crate::value::number::Number;
use crate::value::period::Day;

#[derive(Debug)]
pub struct Node {
    pub span: Range<usize>,
    /// How deep in brackets, calls and negations it stands.
    pub level: usize,
    pub syntax: Syntax,
}

/// Chains such as `a + b + c` are lists, so that a long formula is not a deep one.
#[derive(Debug)]
pub enum Syntax {
    Number(Number),
    Date(Day),
    Text(String),
    Name(String),
    Call(String, Vec<Node>),
    Negate(Box<Node>),
    Arithmetic(Box<Node>, Vec<(Operator, Node)>),
    Compare(Comparison, Box<[Node; 2]>),
    OneOf(Box<Node>, Vec<Node>),
    Not(Box<Node>),
    All(Vec<Node>),
    Any(Vec<Node>),
}

pub const KEYWORDS: [&str; 4] = ["og", "eller", "ikke", "i"];

pub fn parse(source: &str) -> Result<Node, Flaw> {
    let mut parser = Parser { tokens: tokens(source)?, position: 0, depth: 0 };
    let node = parser.any()?;
    match parser.peek() {
        Token::End => Ok(node),
        Token::Comparison(_) => Err(Flaw::new(parser.span(), "sammenligninger kan ikke kædes sammen")
            .hint("Skriv fx »areal > 100 og areal <= 200«.".to_owned())),
        _ => Err(Flaw::new(parser.span(), "her ventes et regnetegn, »og«, »eller« eller slutningen på formlen")),
    }
}

struct Parser {
    tokens: Vec<(Token, Range<usize>)>,
    position: usize,
    depth: usize,
}

type Parsed = Result<Node, Flaw>;

impl Parser {
    fn peek(&self) -> &Token {
        &self.tokens[self.position].0
    }

    fn span(&self) -> Range<usize> {
        self.tokens[self.position].1.clone()
    }

    fn accept(&mut self, token: &Token) -> bool {
        let found = self.peek() == token;
        self.position += usize::from(found);
        found
    }

    fn accept_keyword(&mut self, keyword: &str) -> bool {
        let found = matches!(self.peek(), Token::Name(name) if name == keyword);
        self.position += usize::from(found);
        found
    }

    fn expect(&mut self, punctuation: char) -> Result<(), Flaw> {
        if self.accept(&Token::Punctuation(punctuation)) {
            return Ok(());
        }
        Err(Flaw::new(self.span(), format!("her mangler »{punctuation}«")))
    }

    /// A node from `start` through the last token read.
    fn node(&self, start: usize, syntax: Syntax) -> Parsed {
        Ok(Node { span: start..self.tokens[self.position - 1].1.end, level: self.depth, syntax })
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MOST_DEPTH {
            return Err(Flaw::too_deep(self.span()));
        }
        self.depth += 1;
        let node = parse(self);
        self.depth -= 1;
        node
    }

    fn any(&mut self) -> Parsed {
        self.joined("eller", Self::all, Syntax::Any)
    }

    fn all(&mut self) -> Parsed {
        self.joined("og", Self::not, Syntax::All)
    }

    fn joined(&mut self, keyword: &str, part: fn(&mut Self) -> Parsed, join: fn(Vec<Node>) -> Syntax) -> Parsed {
        let start = self.span().start;
        let mut parts = vec![part(self)?];
        while self.accept_keyword(keyword) {
            parts.push(part(self)?);
        }
        if parts.len() == 1 { Ok(parts.remove(0)) } else { self.node(start, join(parts)) }
    }

    fn not(&mut self) -> Parsed {
        let start = self.span().start;
        if !self.accept_keyword("ikke") {
            return self.comparison();
        }
        let inner = self.nested(Self::not)?;
        self.node(start, Syntax::Not(Box::new(inner)))
    }

    fn comparison(&mut self) -> Parsed {
        let start = self.span().start;
        let left = self.sum()?;
        if let Token::Comparison(comparison) = *self.peek() {
            self.position += 1;
            let right = self.sum()?;
            return self.node(start, Syntax::Compare(comparison, Box::new([left, right])));
        }
        if self.accept_keyword("i") {
            self.expect('[')?;
            let options = self.items(']')?;
            return self.node(start, Syntax::OneOf(Box::new(left), options));
        }
        Ok(left)
    }

    fn sum(&mut self) -> Parsed {
        self.chain([Operator::Add, Operator::Subtract], Self::product)
    }

    fn product(&mut self) -> Parsed {
        self.chain([Operator::Multiply, Operator::Divide], Self::value)
    }

    fn chain(&mut self, operators: [Operator; 2], operand: fn(&mut Self) -> Parsed) -> Parsed {
        let start = self.span().start;
        let first = operand(self)?;
        let mut rest = Vec::new();
        while let Some(operator) = operators.into_iter().find(|&operator| self.accept(&Token::Operator(operator))) {
            rest.push((operator, operand(self)?));
        }
        if rest.is_empty() { Ok(first) } else { self.node(start, Syntax::Arithmetic(Box::new(first), rest)) }
    }

    fn value(&mut self) -> Parsed {
        let (token, span) = self.tokens[self.position].clone();
        self.position += usize::from(token != Token::End);
        let syntax = match token {
            Token::Number(value) => Syntax::Number(value),
            Token::Date(day) => Syntax::Date(day),
            Token::Text(text) => Syntax::Text(text),
            Token::Name(name) if !KEYWORDS.contains(&name.as_str()) => {
                if self.accept(&Token::Punctuation('(')) {
                    Syntax::Call(name, self.items(')')?)
                } else {
                    Syntax::Name(name)
                }
            }
            Token::Operator(Operator::Subtract) => Syntax::Negate(Box::new(self.nested(Self::value)?)),
            Token::Punctuation('(') => {
                let inner = self.nested(Self::any)?;
                self.expect(')')?;
                return Ok(Node { span: span.start..self.tokens[self.position - 1].1.end, ..inner });
            }
            _ => return Err(Flaw::new(span, "her mangler et tal, et navn eller en parentes")),
        };
        self.node(span.start, syntax)
    }

    fn items(&mut self, closing: char) -> Result<Vec<Node>, Flaw> {
        let mut items = vec![self.nested(Self::any)?];
        while self.accept(&Token::Punctuation(',')) {
            items.push(self.nested(Self::any)?);
        }
        self.expect(closing)?;
        Ok(items)
    }
}
