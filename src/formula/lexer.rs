//! Cuts a formula into tokens.

use std::ops::Range;

use super::expr::{Comparison, Operator};
use super::flaw::Flaw;
use crate::message::text::{fold, quoted};
use crate::value::number::Number;
use crate::value::period::Day;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Number),
    Date(Day),
    /// Folded, so `kælder` and `kaelder` are one name.
    Name(String),
    Text(String),
    Operator(Operator),
    Comparison(Comparison),
    Punctuation(char),
    End,
}

const SYMBOLS: [(&str, Token); 16] = [
    ("<=", Token::Comparison(Comparison::AtMost)),
    (">=", Token::Comparison(Comparison::AtLeast)),
    ("==", Token::Comparison(Comparison::Equal)),
    ("!=", Token::Comparison(Comparison::Unequal)),
    ("<", Token::Comparison(Comparison::Less)),
    (">", Token::Comparison(Comparison::Greater)),
    ("+", Token::Operator(Operator::Add)),
    ("-", Token::Operator(Operator::Subtract)),
    ("*", Token::Operator(Operator::Multiply)),
    ("/", Token::Operator(Operator::Divide)),
    ("(", Token::Punctuation('(')),
    (")", Token::Punctuation(')')),
    ("[", Token::Punctuation('[')),
    ("]", Token::Punctuation(']')),
    (",", Token::Punctuation(',')),
    // Danish Excel separates arguments with a semicolon.
    (";", Token::Punctuation(',')),
];

/// Whether a literal such as `1.750` could be a Dane's way of writing a whole number.
pub fn looks_like_thousands(literal: &str) -> bool {
    let unsigned = literal.trim_start_matches(['-', '+']);
    unsigned.split_once('.').is_some_and(|(whole, fraction)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3
    })
}

/// The tokens with their spans. The last is always [`Token::End`].
pub fn tokens(source: &str) -> Result<Vec<(Token, Range<usize>)>, Flaw> {
    let mut tokens = Vec::new();
    let mut rest = source.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = source.len() - rest.len();
        let (token, length) = next_token(rest, first)
            .map_err(|flaw| Flaw { span: start + flaw.span.start..start + flaw.span.end, ..flaw })?;
        tokens.push((token, start..start + length));
        rest = rest[length..].trim_start();
    }
    tokens.push((Token::End, source.len()..source.len()));
    Ok(tokens)
}

fn next_token(rest: &str, first: char) -> Result<(Token, usize), Flaw> {
    if first.is_ascii_digit() {
        return date(rest).unwrap_or_else(|| number(rest));
    }
    if first.is_alphabetic() {
        let length = prefix_length(rest, |character| character.is_alphanumeric() || character == '_');
        return Ok((Token::Name(fold(&rest[..length]).into_owned()), length));
    }
    if first == '"' || first == '\'' {
        return match rest[1..].split_once(first) {
            Some((text, _)) => Ok((Token::Text(text.to_owned()), text.len() + 2)),
            None => Err(Flaw::new(0..rest.len(), "teksten mangler sit afsluttende anførselstegn")),
        };
    }
    if let Some((symbol, token)) = SYMBOLS.iter().find(|(symbol, _)| rest.starts_with(symbol)) {
        return Ok((token.clone(), symbol.len()));
    }
    let hint = match first {
        '=' => "Sammenlign med == (to lighedstegn).",
        '&' => "Skriv »og«.",
        '|' => "Skriv »eller«.",
        '!' => "Skriv »ikke«, eller != for »forskellig fra«.",
        '%' => "Skriv procenter som decimaltal: 25 % er 0.25.",
        '“' | '”' | '„' | '‘' | '’' | '»' | '«' => {
            "Brug lige anførselstegn (' eller \") i stedet for typografiske."
        }
        _ => "Regnetegnene er + - * / og sammenligningerne < <= == != >= >.",
    };
    let message = format!("tegnet {} kan ikke stå i en formel", quoted(&first.to_string()));
    Err(Flaw::new(0..first.len_utf8(), message).hint(hint.to_owned()))
}

fn prefix_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

/// A date such as `2022-12-31`. A day-first one is refused, or it would be read as a subtraction.
fn date(rest: &str) -> Option<Result<(Token, usize), Flaw>> {
    const LONGEST: usize = "2022-12-31".len();
    let length = rest.bytes().take(LONGEST).take_while(|byte| byte.is_ascii_digit() || *byte == b'-').count();
    let parts: Vec<&str> = rest[..length].split('-').collect();
    let [year, month, day] = parts[..] else { return None };
    let parsed = Day::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?);
    (year.len() == 4 || day.len() == 4).then(|| {
        parsed.map(|day| (Token::Date(day), length)).ok_or_else(|| {
            Flaw::new(0..length, "det er ikke en gyldig dato").hint("Skriv år-måned-dag, fx 2022-12-31.".to_owned())
        })
    })
}

fn number(rest: &str) -> Result<(Token, usize), Flaw> {
    let length = prefix_length(rest, |character| character.is_ascii_digit() || character == '.');
    let literal = &rest[..length];
    let after_comma = rest[length..].strip_prefix(',').unwrap_or("");
    let decimals = &after_comma[..prefix_length(after_comma, |character| character.is_ascii_digit())];
    if !decimals.is_empty() {
        let whole = literal.replace('.', "");
        return Err(Flaw::new(0..length + 1 + decimals.len(), "decimaltal skrives med punktum i en tariffil")
            .hint(format!("Skriv {whole}.{decimals}, eller sæt mellemrum efter kommaet, hvis det er to tal.")));
    }
    if looks_like_thousands(literal) {
        let whole = literal.replace('.', "");
        return Err(Flaw::new(0..length, format!("{literal} kan både læses som {whole} og som et decimaltal"))
            .hint(format!("Skriv {whole}, eller {literal}0, hvis det er et decimaltal.")));
    }
    match Number::from_literal(literal) {
        Some(value) => Ok((Token::Number(value), length)),
        None => Err(Flaw::new(0..length, "det er ikke et gyldigt tal")
            .hint("Skriv højst 30 cifre med decimalpunktum og uden tusindtalsskilletegn.".to_owned())),
    }
}
