//! The least and the most of an amount or a quantity.

use super::{HEAT, Trial, rule};

#[test]
fn an_amount_is_kept_between_its_limits() {
    let trial = Trial::of(rule("areal", "maengde = 'areal'\npris = 10\nmindst = 500\nhoejst = 2000"));
    let amounts = ["areal=40", "areal=130", "areal=250"].map(|area| trial.amount("areal", area));
    assert_eq!(amounts, ["500.00", "1300.00", "2000.00"]);
}

#[test]
fn a_yearly_limit_is_shared_by_days() {
    let trial = Trial::of(rule("areal", "maengde = 'areal'\npris = 10\nmindst = 3650"));
    assert_eq!(trial.over("2025-01-01", "2025-01-10").amount("areal", "areal=40"), "100.00");
}

#[test]
fn a_quantity_is_kept_between_its_limits() {
    let trial = Trial::of(rule("areal", "maengde = 'areal'\npris = 10\nmindste_maengde = 60\nhoejeste_maengde = 140"));
    assert_eq!(["areal=40", "areal=250"].map(|area| trial.amount("areal", area)), ["600.00", "1400.00"]);
}

#[test]
fn a_cap_on_another_line_takes_off_the_excess() {
    let trial = Trial::of(HEAT.to_owned() + &rule("loft", "af = 'varme'\nhoejst = 4000"));
    assert_eq!(["mwh=7", "mwh=10"].map(|used| trial.amount("loft", used)), ["0.00", "-1000.00"]);
}
