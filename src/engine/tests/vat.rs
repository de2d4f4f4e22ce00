//! Rounding and VAT.

use super::{HEAT, Trial, rule};

#[test]
fn a_line_is_rounded_half_up() {
    assert_eq!(Trial::of(HEAT).amount("varme", "mwh=0.00001"), "0.01");
}

#[test]
fn vat_is_taken_once_of_the_taxed_lines_together() {
    // A quarter of 0.02 + 0.02 is one øre; line by line it would be two.
    let rules = [rule("a", "pris = 0.02"), rule("b", "pris = 0.02"), rule("c", "pris = 100\nmomsfri = true")];
    assert_eq!(Trial::of(rules.concat()).amount("total", ""), "100.05");
}

#[test]
fn a_period_with_two_rates_of_vat_is_refused() {
    let trial = Trial::of(HEAT).then("2025-07-01", format!("moms_procent = 20\n{HEAT}"));
    assert_eq!(trial.amount("total", "mwh=10"), "refused");
}
