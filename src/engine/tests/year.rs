//! A heating year is judged whole, also where a price change cuts it.

use super::{HEAT, Trial, rule};

#[test]
fn each_part_has_its_own_price() {
    // 181 days at 1 kr. and 184 at 2.
    let trial = Trial::of(rule("fast", "pris = 365")).then("2025-07-01", rule("fast", "pris = 730"));
    assert_eq!(trial.amount("fast", ""), "549.00");
}

#[test]
fn a_condition_reads_the_whole_years_line() {
    let rules = HEAT.to_owned() + &rule("stor", "hvis = \"beloeb('varme') > 4000\"\npris = 365");
    let trial = Trial::of(&rules).then("2025-07-01", &rules);
    assert_eq!(["mwh=10", "mwh=7"].map(|used| trial.amount("stor", used)), ["365.00", "0.00"]);
}

#[test]
fn a_missing_input_is_not_zero() {
    assert_eq!(Trial::of(HEAT).then("2025-07-01", HEAT).amount("varme", ""), "refused");
}
