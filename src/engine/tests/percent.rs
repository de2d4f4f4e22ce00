//! Lines that are worked out from other lines.

use super::{HEAT, Trial, rule};

#[test]
fn a_percentage_is_taken_of_the_named_lines_only() {
    let rules = [
        HEAT.to_owned(),
        rule("fast", "pris = 1000"),
        rule("rabat", "af = 'varme'\nrabat_procent = 10"),
        rule("tillaeg", "af = ['fast', 'varme']\ntillaeg_procent = 5"),
    ];
    let trial = Trial::of(rules.concat());
    assert_eq!(["rabat", "tillaeg"].map(|id| trial.amount(id, "mwh=10")), ["-500.00", "300.00"]);
}

#[test]
fn a_percentage_is_not_shared_by_days_again() {
    let trial = Trial::of(rule("fast", "pris = 3650") + &rule("rabat", "af = 'fast'\nrabat_procent = 10"));
    assert_eq!(trial.over("2025-01-01", "2025-01-10").amount("rabat", ""), "-10.00");
}

#[test]
fn a_percentage_of_an_open_line_is_open() {
    let trial = Trial::of(rule("fast", "aaben = 'efter aftale'") + &rule("rabat", "af = 'fast'\nrabat_procent = 10"));
    assert_eq!(trial.amount("rabat", ""), "open");
}
