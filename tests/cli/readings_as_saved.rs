//! Readings as meters and billing systems save them: times, makers' names, failed readings and other people's rows.

use serde_json::Value;

use crate::support::{Desk, Outcome, values_at};

const BILL: &str = "beregn --forsyning aars --areal 130 --aflaesninger m.csv";

fn run(readings: &str, flags: &str) -> Outcome {
    Desk::new().write("m.csv", readings).run(&format!("{BILL} {flags}"))
}

#[track_caller]
fn bill(readings: &str, flags: &str) -> Value {
    run(readings, &format!("{flags} --format json")).exits(0).json()
}

#[track_caller]
fn energy(readings: &str) -> Value {
    bill(readings, "")["aflaesninger"]["energi"].clone()
}

fn has_caveat(bill: &Value, code: &str) -> bool {
    values_at(bill, "forbehold/kode").iter().any(|other| other == code)
}

#[test]
fn the_reading_nearest_to_midnight_opens_and_closes() {
    for (heading, times) in [
        ("dato", ["31-12-2019 23:59", "01-01-2020 23:59", "31-12-2020 23:59", "01-01-2021 23:59"]),
        ("dato", ["31.12.2019 kl. 24.00", "1.1.2020 kl. 24.00", "31.12.2020 kl. 24.00", "1.1.2021 kl. 24.00"]),
        ("dato", ["2019-12-31T23:00:00.000Z", "2020-01-01T23:00Z", "2020-12-31T23:00Z", "2021-01-01T23:00Z"]),
        ("dato", ["2020-01-01T01:00+02:00", "2020-01-01T02:00+02:00", "2021-01-01T01:00+02", "2021-01-01T02:00+02"]),
        ("dato", ["43830,9993", "43831,9993", "44196,9993", "44197,9993"]),
        ("Tid (UTC)", ["2019-12-31 23:00", "2020-01-01 00:00", "2020-12-31 23:00", "2021-01-01 00:00"]),
        ("Dato;Klokkeslæt", ["31-12-2019;23:59", "01-01-2020;23:59", "31-12-2020;23:59", "01-01-2021;23:59"]),
    ] {
        let mut rows: Vec<String> =
            times.iter().zip(["100", "100,4", "118,1", "118,9"]).map(|(time, mwh)| format!("{time};{mwh}\n")).collect();
        assert_eq!(energy(&format!("{heading};mwh\n{}", rows.concat())), "18.1", "{times:?}");
        rows.reverse();
        assert_eq!(energy(&format!("{heading};mwh\n{}", rows.concat())), "18.1", "{times:?}, newest first");
    }
}

#[test]
fn the_last_hour_closes_a_period_that_has_no_later_one() {
    let hours: String = (0..24).map(|hour| format!("01-03-2020 {hour}:00;{}\n", 500 + 3 * hour)).collect();
    assert_eq!(bill(&format!("dato;kwh\n{hours}"), "--fra 1.3.2020 --til 1.3.2020")["aflaesninger"]["energi"], "69");
}

#[test]
fn only_the_hour_that_summer_time_repeats_may_come_twice() {
    let readings = "dato;kwh\n1.1.2020 00:00;100\n25.10.2020 02:00;200\n25.10.2020 02:30;201\n\
                    25.10.2020 02:00;202\n25.10.2020 02:30;203\n25.10.2020 03:00;204\n1.1.2021 00:00;300\n";
    assert_eq!(energy(readings), "200");
    run(&readings.replace("25.10", "24.10"), "").exits(2).says("to forskellige");
}

#[test]
fn new_years_eve_closes_the_year_for_temperatures_too() {
    for time in ["", " 23:59"] {
        let readings = format!(
            "dato;mwh;m3;fremloeb;retur\n31-12-2023{time};100;1000;;\n\
             31-12-2024{time};118;1400;70;55\n31-12-2025{time};136;1800;70;35\n"
        );
        let desk = Desk::new();
        desk.write("m.csv", readings);
        let oere = |flags: &str| {
            crate::support::oere(
                desk.json(&format!("beregn --forsyning norfors --areal 130 {flags}"))["total"].as_str().unwrap(),
            )
        };
        let year = |year, back| oere(&format!("--aar {year} --mwh 18 --m3 400 --fremloeb 70 --retur {back}"));
        assert_eq!(oere("--aflaesninger m.csv --fra 1.1.2024 --til 31.12.2025"), year(2024, 55) + year(2025, 35));
    }
}

#[test]
fn another_customers_or_meters_rows_are_refused_by_name() {
    for heading in ["kunde", "Installationsnr.", "Adresse"] {
        let readings = format!("{heading};dato;mwh\nK1;1.1.2020;100\n;30.6.2020;110\nK2;1.7.2020;140\n;1.1.2021;148\n");
        run(&readings, "").exits(2).says("»K1« og »K2«");
        assert_eq!(bill(&readings, &format!("--kolonne {heading}="))["aflaesninger"]["energi"], "48");
    }
    assert_eq!(energy("kunde;dato;mwh\nK1;1.1.2020;100\n;1.1.2021;118\n"), "18");
    run("maaler;dato;mwh\nA;1.1.2020;1\nA;1.1.2021;9\nB;30.12.2019;5\nB;3.1.2021;7\n", "")
        .exits(2)
        .says("»A«")
        .says("»B«");
}

#[test]
fn a_sum_row_is_no_reading() {
    assert_eq!(energy("dato;mwh\n1.1.2020;100\n1.1.2021;118\nTotal;218\n"), "18");
    assert_eq!(energy("kunde;dato;mwh\nK1;1.1.2020;100\nK1;1.1.2021;118\nI alt;;218\n"), "18");
}

#[test]
fn a_short_drop_to_zero_is_passed_over_aloud() {
    let bill = bill("dato;mwh\n31.12.2019;14,9\n1.1.2020;0\n2.1.2020;15,1\n1.1.2021;33,1\n", "");
    assert_eq!(bill["aflaesninger"]["energi"], "18.2");
    assert!(has_caveat(&bill, "aflaesning-sprunget-over"));
}

#[test]
fn a_failed_reading_at_an_end_is_refused() {
    for rows in [
        "1.12.2019;13\n1.1.2020;0\n1.1.2021;33,1",
        "31.12.2019;14,9\n1.1.2020;1,5\n2.1.2020;15,1\n1.1.2021;33,1",
        "1.1.2020;0\n2.1.2020;15,1\n1.1.2021;33,1",
        "1.1.2020;15\n1.1.2021;331\n1.2.2021;36",
    ] {
        run(&format!("dato;mwh\n{rows}\n"), "").exits(2).says("fejlaflæst");
    }
}

#[test]
fn a_new_meter_may_start_at_zero() {
    assert_eq!(energy("dato;mwh\n1.12.2019;140\n1.1.2020;0\n2.1.2020;0,2\n1.1.2021;18,1\n"), "18.1");
}

#[test]
fn one_impossible_mean_is_refused_but_a_cold_trickle_is_not() {
    let readings = |middle: &str, last: &str| {
        format!(
            "dato;mwh;m3;fremloeb;retur\n1.1.2020;0;0;;\n1.7.2020;12;300;70;35\n30.12.2020;18;399;{middle}\n1.1.2021;18,1;400;{last}\n"
        )
    };
    run(&readings("60;46", "6012;45,5"), "").exits(2).says("række 5").says("6.012 °C");
    run(&readings("60;46", "60;455"), "").exits(2).says("455 °C");
    run(&readings("60;4,6", "60;45"), "").exits(2).says("række 4");
    run(&readings("46;60", "60;45"), "").exits(2).says("række 4");
    run(&readings("60;46", "14;22"), "").exits(0);
}

#[test]
fn a_return_needs_no_flow() {
    // (300 × 44 + 100 × 48) / 400 = 45
    let typed = Desk::new().json("beregn --forsyning aars --areal 130 --mwh 18,1 --retur 45");
    for (heading, [first, second, third]) in [
        ("retur", ["", "44", "48"]),
        ("e9", ["1000", "14200", "19000"]),
        ("fremloeb;retur", [";", ";44", "0;48"]),
        ("fremloeb;afkoeling", [";", "70;26", "70;22"]),
    ] {
        let readings = format!(
            "dato;mwh;m3;{heading}\n1.1.2020;100;1000;{first}\n1.7.2020;112;1300;{second}\n1.1.2021;118,1;1400;{third}\n"
        );
        assert_eq!(bill(&readings, "")["total"], typed["total"], "{heading}");
    }
}

#[test]
fn a_meters_own_register_names_are_read() {
    let readings = "Dato;Varmeenergi E1 [MWh];Volumen V1 [m³];Energi E8 [m³ x °C];Energi E9 [m³ x °C];T1 [°C];T2 [°C]\n\
                    01-01-2020;100,000;1000,50;70000;35000;71;30\n01-01-2021;118,100;1400,50;98000;52200;72;31\n";
    let from_registers = bill(readings, "");
    assert_eq!(from_registers["aflaesninger"]["retur"], "43.00");
    assert!(!has_caveat(&from_registers, "temperaturer-antaget"));
    let from_sensors = bill(readings, "--kolonne 'Energi E8 [m³ x °C]=' --kolonne 'Energi E9 [m³ x °C]='");
    assert_eq!(from_sensors["aflaesninger"]["retur"], "31.00");
    assert!(has_caveat(&from_sensors, "temperaturer-antaget"));
}

#[test]
fn unknown_headings_are_listed_and_can_be_named() {
    let readings = "Nøgle,Stempel afrundet,Tællerværk 1,Føler 1\n7,01-01-2020 00:00:00,100000,70.1\n7,01-01-2021 00:00:00,118100,69.5\n";
    run(readings, "").exits(2).says("»Tællerværk 1« og »Føler 1«").says("--kolonne");
    let named = "--kolonne 'Stempel afrundet=dato' --kolonne 'Tællerværk 1=kwh'";
    assert_eq!(bill(readings, named)["total"], "9524.38");
    run(readings, "--kolonne Nøgle=areal").exits(2).says("Vælg mwh");
    run(readings, "--kolonne Ukendt=mwh").exits(2).says("ingen kolonne »Ukendt«");
}
