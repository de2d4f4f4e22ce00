//! Tiers and brackets.

use super::{Trial, rule};

fn amounts<const N: usize>(steps: &str, areas: [&str; N]) -> [String; N] {
    let trial = Trial::of(rule("a", &format!("maengde = 'areal'\n{steps}")));
    areas.map(|area| trial.amount("a", &format!("areal={area}")))
}

#[test]
fn each_tier_prices_its_own_slice() {
    let tiers = "trin = [{ til = 100, pris = 20 }, { til = 200, pris = 10 }, { pris = 1 }]";
    assert_eq!(amounts(tiers, ["100", "101", "250"]), ["2000.00", "2010.00", "3050.00"]);
}

#[test]
fn one_bracket_prices_it_all_and_til_includes_its_limit_where_under_does_not() {
    let brackets = "intervaller = [{ til = 100, pris = 20 }, { under = 200, pris = 10 }, { beloeb = 1500 }]";
    assert_eq!(amounts(brackets, ["100", "101", "200"]), ["2000.00", "1010.00", "1500.00"]);
}

#[test]
fn a_step_without_a_price_is_open_only_when_it_is_reached() {
    let brackets = "intervaller = [{ til = 100, pris = 20 }, { aaben = 'efter aftale' }]";
    assert_eq!(amounts(brackets, ["100", "101"]), ["2000.00", "open"]);
}
