//! Shorthands for the unit tests.

use proptest::test_runner::{Config, RngSeed};

use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};

/// The same cases on every run. `FUZZ_CASES` and `FUZZ_SEED` turn a test into a long random search.
pub fn seeded(cases: u32) -> Config {
    let setting = |name: &str| std::env::var(name).ok().map(|value| value.parse::<u32>().unwrap());
    Config {
        cases: setting("FUZZ_CASES").unwrap_or(cases),
        rng_seed: RngSeed::Fixed(setting("FUZZ_SEED").unwrap_or(2024).into()),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn number(literal: &str) -> Number {
    Number::from_literal(literal).unwrap()
}

pub fn money(literal: &str) -> Money {
    Money::round(number(literal)).unwrap()
}

pub fn day(iso: &str) -> Day {
    let parts: Vec<i32> = iso.split('-').map(|part| part.parse().unwrap()).collect();
    Day::new(parts[0], parts[1], parts[2]).unwrap()
}

pub fn period(first: &str, last: &str) -> Period {
    Period { first: day(first), last: day(last) }
}
