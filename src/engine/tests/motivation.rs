//! Surcharges and deductions by temperature, on 5,000 kr. of heat.

use super::{HEAT, Trial, rule};

fn at(keys: &str, back: &str) -> String {
    let motivation = rule("m", &format!("motivation = {{ af = 'varme', maal = 'retur', {keys} }}"));
    Trial::of(HEAT.to_owned() + &motivation).amount("m", &format!("mwh=10 retur={back}"))
}

#[test]
fn each_side_counts_from_its_own_limit() {
    let keys = "tillaeg = { over = 40, procent = 2 }, fradrag = { under = 30, procent = 1 }";
    assert_eq!(["42.5", "40", "30", "27"].map(|back| at(keys, back)), ["250.00", "0.00", "0.00", "-150.00"]);
}

#[test]
fn degrees_are_rounded_as_the_sheet_says() {
    let rounded = |way| at(&format!("hele_grader = '{way}', tillaeg = {{ over = 40, procent = 1 }}"), "42.4");
    assert_eq!(["nedad", "naermeste", "opad"].map(rounded), ["100.00", "100.00", "150.00"]);
}

#[test]
fn degrees_can_count_from_below_the_limit() {
    let keys = "tillaeg = { over = 40, regnet_fra = 35, procent = 1 }";
    assert_eq!(["39", "41"].map(|back| at(keys, back)), ["0.00", "300.00"]);
}

#[test]
fn rates_rise_in_steps_and_stop_at_a_cap() {
    // 5 × 1 % and 3 × 2 %.
    assert_eq!(at("tillaeg = { over = 40, trin = [{ til = 5, procent = 1 }, { procent = 2 }] }", "48"), "550.00");
    assert_eq!(at("tillaeg = { over = 40, procent = 2, hoejst_procent = 10 }", "48"), "500.00");
    assert_eq!(at("tillaeg = { over = 40, procent = 2, hoejst_grader = 3 }", "48"), "300.00");
}
