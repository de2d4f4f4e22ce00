use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::value::number::Number;
use crate::value::testing::{number, seeded};

/// A customer with 130 m² in zone `syd` and no `retur`.
struct Customer;

const INPUTS: [&str; 3] = ["areal", "zone", "retur"];

impl Names for Customer {
    fn symbol(&mut self, name: &str, _: usize) -> Result<Option<Symbol>, Flaw> {
        let zones = Type::Choice(Arc::from(["nord".to_owned(), "syd".to_owned()]));
        let value_type = if name == "zone" { zones } else { Type::Number };
        let slot = INPUTS.iter().position(|input| *input == name);
        Ok(slot.map(|slot| Symbol::Input { slot, value_type, unit: String::new() }))
    }

    fn line(&self, _: &str) -> Result<LineId, Flaw> {
        Ok(0)
    }

    fn known_names(&self) -> Vec<String> {
        INPUTS.map(str::to_owned).to_vec()
    }
}

impl Environment for Customer {
    fn input(&self, slot: Slot) -> Result<Number, Stop> {
        [number("130"), Number::ONE].get(slot).copied().ok_or(Stop::Missing(slot))
    }

    fn is_given(&self, slot: Slot) -> Result<bool, Stop> {
        Ok(self.input(slot).is_ok())
    }

    fn line(&self, _: LineFigure, line: LineId) -> Result<Number, Stop> {
        Err(Stop::OpenLine(line))
    }
}

fn expr(source: &str) -> Expr {
    compile(source, None, &mut Customer).unwrap().expr
}

fn flaws(source: &str) -> Vec<Flaw> {
    compile(source, None, &mut Customer).unwrap_err()
}

#[test]
fn formulas_have_their_hand_worked_values() {
    for (source, expected) in [
        ("1 / 4", "0.25"),
        ("1 / 3 * 3", "1"),
        ("2 + 3 * 4 - -1", "15"),
        ("10 - 4 - 3", "3"),
        ("min(max(areal, 150); 140)", "140"),
        ("rund(2.5) + rund(1.0050, 2) + rund_ned(-1.5) + rund_op(1.1) + abs(-1)", "5.01"),
        ("hvis(zone == 'SYD' og ikke areal > 130, 1, 2)", "1"),
        ("hvis(zone i ['nord'] eller areal i [129, 131], 1, 2)", "2"),
        ("aarstal(plus_aar(2014-01-01, 10) - 1)", "2023"),
    ] {
        assert_eq!(expr(source).value(&Customer), Ok(number(expected)), "{source}");
    }
}

#[test]
fn an_input_is_needed_only_where_it_decides() {
    assert_eq!(expr("oplyst(retur) og retur > 40").holds(&Customer), Ok(false));
    assert_eq!(expr("areal > 0 og retur > 40").holds(&Customer), Err(Stop::Missing(2)));
}

#[test]
fn impossible_arithmetic_stops() {
    assert_eq!(expr("1 / (areal - 130)").value(&Customer), Err(Stop::DivisionByZero));
    let huge = "9".repeat(30);
    assert_eq!(expr(&format!("{huge} * {huge} * 0 > 1")).value(&Customer), Err(Stop::Overflow));
}

#[test]
fn every_flaw_is_found_at_its_place() {
    let found = flaws("arael + 2 * retru");
    assert_eq!(found.iter().map(|flaw| flaw.span.clone()).collect::<Vec<_>>(), [0..5, 12..17]);
    assert_eq!(found[0].hint.as_deref(), Some("Mente du areal?"));
}

#[test]
fn danish_numbers_and_dates_are_never_misread() {
    assert!(flaws("max(0,5 * areal)")[0].message.contains("punktum"));
    assert!(flaws("areal < 1.800")[0].message.contains("1800"));
    assert!(flaws("31-12-2022")[0].message.contains("dato"));
}

#[test]
fn nesting_is_limited_but_length_is_not() {
    let nested = |depth: usize| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(expr(&nested(64)).value(&Customer), Ok(Number::ONE));
    for source in [nested(65), nested(100_000), "-".repeat(100_000), "ikke ".repeat(100_000)] {
        assert!(flaws(&source)[0].message.contains("64 niveauer"));
    }
    assert_eq!(expr(&["1"; 500].join(" + ")).value(&Customer), Ok(number("500")));
}

#[test]
fn a_trace_ends_at_the_deciding_condition() {
    let condition = expr("areal > 0 og areal >= 1800 og retur > 40");
    let outcomes: Vec<bool> = condition.trace(&Customer).parts.iter().map(Trace::holds).collect();
    assert_eq!(outcomes, [true, false]);
}

const PIECES: &[&str] = &[
    "areal",
    "zone",
    "retur",
    "'syd'",
    "0",
    "1",
    "2.5",
    "99999999999999999999",
    "2022-12-31",
    "+",
    "-",
    "*",
    "/",
    "(",
    ")",
    "[",
    "]",
    ",",
    " ",
    " ",
    "<",
    "==",
    " og ",
    " eller ",
    "ikke ",
    " i ",
    "min(",
    "hvis(",
    "rund(",
    "oplyst(",
    "plus_aar(",
    "aarstal(",
    "beloeb(",
    "æ",
    "\"",
    ".",
];

fn well_formed() -> impl Strategy<Value = String> {
    let leaf =
        prop::sample::select(&["areal", "0", "0.0000001", "-3", "999999999999999999", "aarstal(2022-12-31)"][..]);
    leaf.prop_map(str::to_owned).prop_recursive(6, 40, 2, |inner| {
        (inner.clone(), inner, 0..8_usize).prop_map(|(left, right, form)| match form {
            0..4 => format!("({left} {} {right})", ["+", "-", "*", "/"][form]),
            4 => format!("rund({left}, {right})"),
            5 => format!("aarstal(plus_aar(2022-12-31 + {left}, {right}))"),
            6 => format!("max({left}, rund_op({right}))"),
            _ => format!("hvis({left} < {right}, {left}, 1)"),
        })
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn fuzz_formula(source in prop_oneof![
        prop::collection::vec(prop::sample::select(PIECES), 0..14).prop_map(|pieces| pieces.concat()),
        well_formed(),
        ".{0,20}",
    ]) {
        match compile(&source, None, &mut Customer) {
            Ok(formula) => {
                prop_assert!(formula.expr.value(&Customer).map_or(true, Number::is_defined));
                prop_assert_eq!(formula.expr.trace(&Customer).value, formula.expr.value(&Customer).ok());
            }
            Err(flaws) => prop_assert!(!flaws.is_empty() && flaws.iter().all(|flaw| source.get(flaw.span.clone()).is_some())),
        }
    }
}
