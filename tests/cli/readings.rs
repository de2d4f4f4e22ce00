//! `--aflaesninger`.

use serde_json::Value;

use crate::support::{Desk, Outcome, sheet, values_at, windows_1252};

const BILL: &str = "beregn --forsyning aabenraa --areal 130 --aflaesninger m.csv";

fn run(readings: impl AsRef<[u8]>) -> Outcome {
    Desk::new().write("m.csv", readings).run(BILL)
}

fn bill(readings: impl AsRef<[u8]>) -> Value {
    Desk::new().write("m.csv", readings).json(BILL)
}

/// Energy, volume, flow and return.
fn measured(readings: impl AsRef<[u8]>) -> Vec<String> {
    let bill = bill(readings);
    ["energi", "m3", "fremloeb", "retur"].iter().flat_map(|key| values_at(&bill["aflaesninger"], key)).collect()
}

#[test]
fn aabenraas_register_example_gives_its_temperatures() {
    let readings = "dato;mwh;m3;e8;e9\n31-12-2018;10;236,87;20123;7651\n31-12-2019;18,27;534,24;38236;18654\n";
    assert_eq!(measured(readings), ["8.27", "297.37", "60.91", "37.00"]);
    run(readings).shows("Startaflæsning 31.12.2018: 10 MWh og 236,87 m³").shows("Slutaflæsning 31.12.2019: 18,27 MWh");
}

#[test]
fn means_are_weighted_by_volume_whichever_way_the_file_runs() {
    let rows = ["2019-01-01,0,0,,", "2019-07-01,36,300,70,40", "2020-01-01,72,400,60,32"];
    let newest_first: Vec<&str> = rows.iter().rev().copied().collect();
    for rows in [rows.join("\n"), newest_first.join("\n")] {
        assert_eq!(measured(format!("dato,gj,m3,fremloeb,retur\n{rows}")), ["72", "400", "67.50", "38.00"]);
    }
}

#[test]
fn the_first_day_and_the_day_after_the_last_are_preferred() {
    let readings = "dato;kwh\n31.12.2018;900\n1.1.2019;1.000\n1.6.2019;\n31.12.2019;18.900\n1.1.2020;19.100\n";
    assert_eq!(bill(readings)["total"], "9796.00");
}

#[test]
fn a_changed_meter_adds_both_meters_differences() {
    let readings = "dato;maaler;mwh\n1.1.2019;A;100\n1.6.2019;B;0,5\n1.6.2019;A;110\n1.1.2020;B;8,6\n";
    assert_eq!(bill(readings)["total"], "9796.00");
    run(readings.replace("1.6.2019;B", "1.8.2019;B")).exits(2).says("1. juni 2019 til 1. august 2019");
}

#[test]
fn impossible_or_lacking_readings_are_refused_with_the_row_or_the_dates() {
    run("dato;mwh\n1.1.2019;100\n1.6.2019;90\n1.1.2020;110\n").exits(2).says("række 3").says("baglæns");
    run("dato;mwh\n1.1.2019;100\n1.12.2019;110\n").exits(2).says("1. januar 2020").says("1. december 2019");
    run("dato;mwh\n1.1.2019;100\n1.1.2020;mange\n").exits(2).says("række 3, kolonne »mwh«");
    run("dato;mwh;m3;e8;e9\n1.1.2019;0;0;0;0\n1.1.2020;8;300;1800;1100\n").exits(2).says("tierpotens");
    run("dato;mwh;fremloeb;retur\n1.1.2019;0;;\n1.1.2020;8;70;40\n").exits(2).says("m3");
    run("dato;Forbrug (MWh)\n1.1.2019;5\n1.1.2020;8\n").exits(2).says("målerens stand");
    Desk::new()
        .write("m.csv", "dato;mwh\n1.1.2019;0\n1.1.2020;8\n")
        .run(&format!("{BILL} --gj 3"))
        .exits(2)
        .says("--gj");
}

/// An export with these rows of date, energy register, volume register and the two accumulated columns.
fn export(rows: &[[&str; 5]]) -> Vec<u8> {
    let header = "Målernummer;Aflæsningsdato;Aflæsningstype;Energiaflæsning;Energiforbrug;Energienhed;;M3 aflæsning;\
                  M3 forbrug;;Tidstæller;Tidsforbrug;Tidsenhed;;Akk. fremløb;Ukendt";
    let row = |[date, energy, volume, flow, back]: &[&str; 5]| {
        format!("7;{date};Mellemafl.;{energy};;Gj;;{volume};;;;;;;{flow};{back}{}\r\n", ";".repeat(15))
    };
    let rows: String = rows.iter().map(row).collect();
    windows_1252(&format!("Forbruger;42;\r\nMålernummer;7;\r\n{header}{}\r\n{rows}", ";".repeat(15)))
}

#[test]
fn an_export_gives_the_same_from_registers_as_from_sums_per_row() {
    let empty = ["30-12-1899", "", "", "", ""];
    let registers = [
        ["01-01-2019", "100,000", "1000,0", "70000", "40000"],
        ["01-07-2019", "136,000", "1300,0", "91000", "52000"],
        empty,
        ["01-01-2020", "172,000", "1400,0", "97000", "55200"],
    ];
    let per_row = [
        ["01-01-2019", "100,000", "1000,0", "", ""],
        ["01-07-2019", "136,000", "1300,0", "21000", "12000"],
        empty,
        ["01-01-2020", "172,000", "1400,0", "6000", "3200"],
    ];
    for rows in [registers, per_row] {
        assert_eq!(measured(export(&rows)), ["72", "400", "67.50", "38.00"]);
    }
}

#[test]
fn readings_split_seasons_and_give_each_quarter_its_own_temperature() {
    let rules = r#"
        [[bidrag]]
        id = "forbrug"
        tekst = "Forbrug"
        maengde = "mwh"
        pris = 100
        [[bidrag]]
        id = "vand"
        tekst = "Vand i 1. kvartal"
        maaneder = [1, 2, 3]
        maengde = "m3"
        pris = 1
        [[bidrag]]
        id = "motivation"
        tekst = "1. kvartal"
        maaneder = [1, 2, 3]
        motivation = { af = "forbrug", maal = "retur", tillaeg = { over = 38, procent = 1 } }
    "#;
    let desk = Desk::new();
    desk.write("t.toml", sheet(rules))
        .write("m.csv", "dato;mwh;m3;fremloeb;retur\n1.1.2024;0;0;;\n1.4.2024;8;150;70;43\n1.1.2025;20;500;70;30\n");
    let bill = desk.json("beregn --tarif t.toml --aflaesninger m.csv");
    assert_eq!(values_at(&bill, "linjer/beloeb"), ["2000.00", "150.00", "40.00"]);
    assert_eq!(bill["forbehold"], serde_json::json!([]));
}

#[test]
fn zeros_for_missing_measurements_do_not_lower_the_means() {
    let rows = [
        ["01-01-2019", "100,0", "1000,0", "", ""],
        ["01-07-2019", "136,0", "1300,0", "21000", "12000"],
        ["01-01-2020", "172,0", "1400,0", "0,00", "0,00"],
    ];
    assert_eq!(measured(export(&rows)), ["72", "400", "70.00", "40.00"]);
    run(export(&rows)).shows("mangler temperaturer");
}

#[test]
fn a_column_that_is_not_understood_is_not_passed_over() {
    run("dato;mwh;hvilken\n1.1.2019;0;A\n1.1.2020;8;A\n").exits(0).shows("ikke er brugt: »hvilken«");
    run("dato;mwh;hvilken\n1.1.2019;0;A\n1.6.2019;4;A\n1.6.2019;9;B\n1.1.2020;12;B\n").exits(2).says("to forskellige");
}

#[test]
fn unusable_temperatures_stop_only_a_bill_that_needs_them() {
    let desk = Desk::new();
    desk.write("m.csv", "dato;mwh;retur\n1.1.2020;0;\n1.1.2021;18,1;40\n");
    assert_eq!(desk.json("beregn --forsyning noff --areal 130 --aflaesninger m.csv")["total"], "25893.13");
    assert_eq!(desk.json("beregn --forsyning aars --areal 130 --aflaesninger m.csv --retur 40,5")["total"], "9688.41");
}
