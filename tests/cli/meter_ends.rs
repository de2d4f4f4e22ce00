//! `--mwh-primo` and `--mwh-ultimo`, and the same pair for the other registers.

use crate::support::{Desk, sheet, values_at};

const HOUSE: &str = "beregn --forsyning aars --areal 130";

#[test]
fn the_consumption_is_the_difference_in_any_unit() {
    let desk = Desk::new();
    let typed = desk.json(&format!("{HOUSE} --mwh 18,1"));
    for ends in [
        "--mwh-primo 112,400 --mwh-ultimo 130,500",
        "--kwh-primo 112400 --kwh-ultimo 130500",
        "--gj-primo 0 --gj-ultimo 65,16",
    ] {
        assert_eq!(desk.json(&format!("{HOUSE} {ends}"))["total"], typed["total"], "{ends}");
    }
}

#[test]
fn they_give_what_a_file_with_those_two_rows_gives() {
    let desk = Desk::new();
    desk.write("a.csv", "dato;mwh;m3;e8;e9\n1.1.2020;100;2000;140000;80000\n1.1.2021;118,1;2400;168000;96000\n");
    let ends = "--mwh-primo 100 --mwh-ultimo 118,1 --m3-primo 2000 --m3-ultimo 2400 \
                --e8-primo 140000 --e8-ultimo 168000 --e9-primo 80000 --e9-ultimo 96000";
    let bill = desk.json(&format!("{HOUSE} {ends}"));
    assert_eq!(values_at(&bill, "aflaesninger/retur"), ["40.00"]);
    assert_eq!(bill, desk.json(&format!("{HOUSE} --aflaesninger a.csv")));
}

#[test]
fn half_a_pair_a_falling_register_and_a_second_consumption_are_refused() {
    for (flags, cause) in [
        ("--mwh-primo 100", "--mwh-ultimo mangler"),
        ("--kwh-ultimo 100", "--kwh-primo mangler"),
        ("--mwh-primo 100 --mwh-ultimo 99", "lavere end --mwh-primo"),
        ("--mwh-primo 1 --mwh-ultimo 2 --mwh 1", "følger også af --mwh-primo"),
        ("--mwh-primo 1 --mwh-ultimo 2 --gj-primo 1 --gj-ultimo 2", "flere gange"),
    ] {
        Desk::new().run(&format!("{HOUSE} {flags}")).exits(2).says(cause);
    }
}

#[test]
fn a_sheet_keeps_its_own_input_of_that_name() {
    let desk = Desk::new();
    desk.write("egen.toml", sheet(OWN_OPENING));
    desk.run("beregn --tarif egen.toml --mwh-primo 4 --kun-total").exits(0).shows("50.00");
}

const OWN_OPENING: &str = r#"
[oplysning.mwh-primo]
tekst = "Stand"

[[bidrag]]
id = "stand"
tekst = "Stand"
maengde = "mwh_primo"
pris = 10
"#;
