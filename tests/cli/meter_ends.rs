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

const CHANGE: &str = "--mwh-primo 112,4 --maalerskift 15.6.2020 --mwh-nedtaget 122,4 --mwh-opsat 0,5 --mwh-ultimo 8,6";

#[test]
fn a_change_of_meter_is_two_pairs_of_readings() {
    let desk = Desk::new();
    // 10 MWh on the old meter and 8.1 on the new.
    assert_eq!(desk.json(&format!("{HOUSE} {CHANGE}"))["total"], desk.json(&format!("{HOUSE} --mwh 18,1"))["total"]);
    desk.run(&format!("{HOUSE} {CHANGE}")).shows("122,4 MWh, gammel måler").shows("0,5 MWh, ny måler");
    // 200 m³ at 38 °C and 200 m³ at 42 °C.
    let water = "--m3-primo 2000 --m3-nedtaget 2200 --m3-opsat 0 --m3-ultimo 200 \
                 --e9-primo 80000 --e9-nedtaget 87600 --e9-opsat 0 --e9-ultimo 8400";
    assert_eq!(values_at(&desk.json(&format!("{HOUSE} {CHANGE} {water}")), "aflaesninger/retur"), ["40.00"]);
}

#[test]
fn a_change_of_meter_must_be_whole_and_inside_the_period() {
    for (right, wrong, cause) in [
        ("--maalerskift 15.6.2020", "", "--maalerskift mangler"),
        ("--mwh-opsat 0,5", "", "--mwh-opsat mangler"),
        ("--mwh-nedtaget 122,4", "--mwh-nedtaget 100", "lavere end --mwh-primo"),
        ("--mwh-opsat 0,5", "--mwh-opsat 9", "lavere end --mwh-opsat"),
        ("15.6.2020", "15.6.2021 --aar 2020", "ikke inde i perioden"),
        ("8,6", "8,6 --m3-primo 1 --m3-ultimo 2", "--m3-nedtaget mangler"),
        (CHANGE, "--mwh 18,1 --maalerskift 15.6.2020", "--mwh-primo mangler"),
    ] {
        Desk::new().run(&format!("{HOUSE} {}", CHANGE.replace(right, wrong))).exits(2).says(cause);
    }
}

#[test]
fn at_a_change_of_owner_the_new_meter_belongs_to_whoever_lived_there() {
    let sale = |flags: &str| format!("ejerskifte --forsyning aars --areal 130 {CHANGE} {flags}");
    for (flags, seller, buyer) in [
        ("--dato 1.10.2020 --mwh-skifte 2,5", "12 MWh", "6,1 MWh"),
        ("--dato 1.3.2020 --mwh-skifte 118,4", "6 MWh", "12,1 MWh"),
    ] {
        let text = Desk::new().run(&sale(flags)).exits(0).stdout;
        let used = text.lines().filter_map(|line| line.trim().strip_prefix("Varmeforbrug")).map(str::trim);
        assert_eq!(used.collect::<Vec<_>>(), [seller, buyer]);
    }
    Desk::new().run(&sale("--dato 1.10.2020")).exits(0).shows("skønnet");
    Desk::new().run(&sale("--dato 15.6.2020 --mwh-skifte 1")).exits(2).says("selve overtagelsesdagen");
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
