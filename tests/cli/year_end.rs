//! The control of a list, the billing system's totals, next year's instalments and the choice of rows.
//!
//! The sheet asks 500 a MWh (450 the year before), 10 a m² and 1,000 a year, so 100 m² and 10 MWh cost 8,750.00.

use serde_json::Value;

use crate::support::{Desk, Outcome, sheet};

const RULES: &str = "
[oplysning.zone]
tekst = 'Område'
valg = ['by', 'land']
standard = 'by'
[[bidrag]]
id = 'forbrug'
tekst = 'Forbrug'
maengde = 'mwh'
pris = 500
[[bidrag]]
id = 'areal'
tekst = 'Arealbidrag'
maengde = 'areal * hvis(zone == \"land\", 2, 1)'
pris = 10
[[bidrag]]
id = 'fast'
tekst = 'Abonnement'
pris = 1000
[[bidrag]]
id = 'motivation'
tekst = 'Motivation'
motivation = { af = 'forbrug', maal = 'retur', tillaeg = { over = 40, procent = 1 } }
[aconto]
maaneder = [2, 5, 8]
dag = 5
";
const BATCH: &str = "batch k.csv --tarifmappe t --forsyning test --aar 2024";

fn desk(list: &str) -> Desk {
    let desk = Desk::new();
    let earlier = sheet(RULES).replace("2024-01-01", "2023-01-01").replace("500", "450");
    desk.write("t/test/2023.toml", earlier).write("t/test/2024.toml", sheet(RULES)).write("k.csv", list);
    desk
}

fn run(list: &str, flags: &str) -> Outcome {
    desk(list).run(&format!("{BATCH} {flags}"))
}

fn column(outcome: &Outcome, name: &str) -> Vec<String> {
    let mut rows = outcome.stdout.lines().map(|line| line.split(';').collect::<Vec<_>>());
    let position = rows.next().unwrap().iter().position(|heading| *heading == name).expect(name);
    rows.map(|row| row[position].to_owned()).collect()
}

/// Each row is followed by the findings that it must get.
fn assert_findings(headings: &str, rows: &[(&str, &str)], flags: &str) -> Outcome {
    let list: String = rows.iter().map(|(row, _)| format!("{row}\n")).collect();
    let outcome = run(&format!("{headings}\n{list}"), &format!("--kontrol {flags}"));
    assert_eq!(column(&outcome, "kontrol"), rows.iter().map(|(_, codes)| *codes).collect::<Vec<_>>());
    outcome
}

#[test]
fn a_consumption_must_be_both_limits_from_last_years() {
    let headings = "areal;mwh;Sidste års forbrug (kWh)";
    let rows = [
        ("100;13;10000", ""),
        ("100;13,001;10000", "forbrug-steget"),
        ("100;7;10000", ""),
        ("100;4,1;17200", "forbrug-faldet"),
        ("50;2,999;2000", ""),
        ("50;3;2000", "forbrug-steget"),
        ("100;10;", ""),
    ];
    assert_findings(headings, &rows, "")
        .exits(3)
        .says("4,1 MWh mod 17,2 sidste år. Kontrollér måleren.")
        .says("Forbruget er steget: 2");
    assert_findings(headings, &[("100;14;10000", "")], "--kontrolgraense 40").exits(0).says("fandt intet");
}

#[test]
fn a_part_of_a_year_is_set_beside_its_share_of_last_years() {
    // July is 0.3 × 31/366 + 0.7 × 22/3112 = 3.04 % of a year, and January 14.2 %.
    let rows = [("300;1,2;40;1.7.2024;31.7.2024", ""), ("300;1,2;40;1.1.2024;31.1.2024", "forbrug-faldet")];
    assert_findings("areal;mwh;sidste-aars-mwh;fra;til", &rows, "").says("1,2 MWh mod 5,7 ventet");
}

#[test]
fn a_balance_must_be_above_both_limits_and_a_dead_meter_is_one_finding() {
    let rows = [
        ("100;10;4375;10", ""),
        ("100;10;4374,99;10", "stor-saldo"),
        ("100;10;13125,01;10", "stor-saldo"),
        ("50;2;1125;2", ""),
        ("50;2;1124;2", "stor-saldo"),
        ("100;0;9000;10", "intet-forbrug"),
    ];
    assert_findings("areal;mwh;betalt;sidste-aars-mwh", &rows, "");
}

#[test]
fn figures_that_no_building_has_are_found() {
    let rows = [
        ("100;10;70;35", ""),
        ("100;1000;70;35", "usandsynligt"),
        ("1;0,2;70;35", "usandsynligt"),
        ("100;10;140;35", "usandsynligt"),
        ("100;10;99;95", "usandsynligt"),
        ("100;10;70;4", "usandsynligt"),
        ("100;10;0;0", "usandsynligt"),
        ("100;0;0;0", "intet-forbrug"),
    ];
    assert_findings("areal;mwh;fremloeb;retur", &rows, "");
}

#[test]
fn both_rows_are_told_of_an_overlap_or_a_gap_in_any_order() {
    let rows = [
        ("1;A;100;5;1.7.2024;31.12.2024", "overlap hul"),
        ("2;B;100;5;1.1.2024;30.6.2024", ""),
        ("3;a;100;5;1.1.2024;29.6.2024", "hul"),
        ("4;B;100;5;1.7.2024;31.12.2024", ""),
        ("5;A;100;0,1;31.12.2024;31.12.2024", "overlap"),
        ("6;;100;10;;", ""),
        ("7;;100;10;;", ""),
        ("7;;100;10;1.1.2023;31.12.2023", ""),
    ];
    assert_findings("kunde;installationsnr;areal;mwh;fra;til", &rows, "").says("Ingen betaler for 1 dag");
}

#[test]
fn a_finding_holds_its_letter_until_the_row_is_approved() {
    let list = |answer: &str| format!("kunde;areal;mwh;betalt;Set\nA;100;10;8000;\nB;100;1000;8000;{answer}\n");
    let flags = "--kontrol --kolonne Set=godkendt --dokumenter ud --dokumentformat html";
    for (answer, code, letters) in [("", 3, 1), ("nej", 3, 1), ("måske", 3, 1), ("Ja", 0, 2)] {
        let desk = desk(&list(answer));
        desk.run(&format!("{BATCH} {flags}")).exits(code).shows("usandsynligt stor-saldo");
        assert_eq!(desk.names_in("ud").len(), letters, "{answer}");
    }
}

#[test]
fn the_billing_systems_total_is_set_beside_ours_and_a_simple_cause_is_named() {
    let list =
        "areal;mwh;regning\n100;10;8751\n100;10;8748,99\n100;10;7000\n100;10;8125\n120;10;7750\n100;10;\n100;10;x\n";
    let outcome = run(list, "")
        .exits(0)
        .says("række 4 passer uden moms")
        .says("række 5 passer med sidste års priser")
        .says("række 6 passer uden linjen »Abonnement«")
        .says("række 8: en celle kunne ikke læses");
    assert_eq!(column(&outcome, "afvigelse"), ["1,00", "-1,01", "-1750,00", "-625,00", "-1250,00", "", ""]);
    assert_eq!(column(&run(list, "--kontrol").exits(3), "kontrol")[..2], ["", "regning-afviger"]);
}

#[test]
fn one_wrong_price_is_one_finding_however_long_the_list() {
    let row = |number: i64| {
        // In øre. The billing system has 512 a MWh, and its surcharge for the return follows.
        let (mwh, degrees) = (8 + number % 11, number % 3);
        let total = (mwh * 512 * (100 + degrees) + 200_000) * 5 / 4;
        format!("100;{mwh};{};{},{:02}\n", 40 + degrees, total / 100, total % 100)
    };
    let list = format!("areal;mwh;retur;regning\n{}100;10;40;9999\n", (0..12_000).map(row).collect::<String>());
    run(&list, "--kontrol")
        .says("12.000 regninger passer med 512,00 kr./MWh i stedet for 500,00 for »Forbrug«.")
        .says("1 regning uden fælles årsag er 1.249,00 kr. over")
        .says("Se først på:\n- Række 12002: Regningen er på 9.999,00 kr.");
}

#[test]
fn instalments_are_columns_for_those_who_stay_or_have_come() {
    let list = "areal;mwh;fra;til;flytning;zone\n100;10;;;;\n100;10;;;ja;\n100;5;1.1.2024;30.6.2024;;\n\
                100;1;1.12.2024;31.12.2024;;\n100;10;;;;land\n";
    let outcome = run(list, "--nye-rater").exits(0).says("2 kunder er fraflyttet");
    // December is 0.3 × 31/366 + 0.7 × 461/3112 of a year, so the newcomer uses 7.746 MWh.
    assert_eq!(column(&outcome, "nyt_budget"), ["8750,00", "", "", "7341,25", "10000,00"]);
    outcome.shows(";8750,00;2916,67;2916,67;2916,66;2025-02-05;2025-05-05;2025-08-05");
    run(list, "--nye-rater --maaneder 1,4,7,10 --forfaldsdag 2")
        .shows(";8750,00;2187,50;2187,50;2187,50;2187,50;2025-01-02;");
    let first: Value =
        serde_json::from_str(run(list, "--nye-rater --format jsonl").stdout.lines().next().unwrap()).unwrap();
    assert_eq!(first["nye_rater"][2]["beloeb"], "2916.66");
}

#[test]
fn instalments_without_next_years_prices_are_left_empty_and_said_to_be() {
    let outcome = Desk::new().write("k.csv", "areal;mwh\n130;18,1\n").run("batch k.csv --forsyning aars --nye-rater");
    assert_eq!(column(&outcome.exits(3).says("har intet takstblad for 1. januar 2021"), "nyt_budget"), [""]);
}

#[test]
fn a_formula_chooses_rows_by_inputs_and_results() {
    let list = "kunde;areal;kwh;fremloeb;retur;betalt;zone\nA;100;10000;70;42;8000;\nB;100;20000;70;35;8000;land\nC;100;0;;;8000;\n";
    for (formula, kept) in [
        ("retur > 41", "A"),
        ("afkøling >= 35", "B"),
        ("mwh > 15", "B"),
        ("retur > 41 eller saldo < -5000", "AC"),
        ("zone == 'land'", "B"),
        ("beloeb(motivation) > 0", "A"),
        ("intet_forbrug", "C"),
        ("total < 0", ""),
    ] {
        assert_eq!(column(&run(list, &format!("--kun \"{formula}\"")), "kunde").concat(), kept, "{formula}");
    }
    run(list, "--kun 'retur > 41'")
        .exits(0)
        .says("1 af 3 rækker")
        .says("række 4 er ikke med, da formlen mangler retur");
    run(list, "--kun 'retru > 41'").exits(2).says("Mente du retur?");
    run(list, "--kun retur").exits(2).says("Skriv en sammenligning");
}

#[test]
fn a_rejected_row_is_kept_unless_the_formula_rules_it_out() {
    let outcome = run("kunde;retur;areal;mwh\nA;42;100;\nB;30;100;\n", "--kun 'retur > 41 og total > 0'").exits(3);
    assert_eq!(column(&outcome, "kunde"), ["A"]);
}

#[test]
fn other_prices_are_set_beside_those_in_force_and_settle_no_account() {
    let list = "areal;mwh;betalt\n100;10;8000\n";
    let outcome = run(list, "--pris forbrug=+10%").exits(0);
    assert_eq!([column(&outcome, "total_foer"), column(&outcome, "total")], [["8750,00"], ["9375,00"]]);
    run(list, "--pris forbrug=+10% --dokumenter b.pdf").exits(2).says("--brev varsling");
    run(list, "--brev afkoeling").exits(2).says("--dokumenter");
}

#[test]
fn a_caveat_of_every_row_is_said_once_and_no_known_column_is_called_unused() {
    let rows: String =
        (1..=20).map(|number| format!("{number};Kunde {number};Vej {number};9600;M{number};100;10;9\n")).collect();
    let outcome = run(&format!("Kundenr;Navn;Adresse;Postnr;Målernr;Areal;MWh;Sidste års forbrug (MWh)\n{rows}"), "");
    assert_eq!(outcome.stderr.matches("Forbehold for alle rækker: »Motivation« er ikke regnet med").count(), 1);
    assert!(!outcome.stderr.contains("ikke indgår") && !outcome.stdout.contains("ikke-brugt"), "{}", outcome.stderr);
}

#[test]
fn the_limits_are_the_users_where_their_norms_have_them() {
    let norms = include_str!("../../data/normtal.toml").split("[kontrol]").next().unwrap();
    let desk = desk("areal;mwh;sidste-aars-mwh\n100;12;10\n");
    desk.write("t/normtal.toml", norms).run(&format!("{BATCH} --kontrol")).exits(0);
    desk.write("t/normtal.toml", format!("{norms}[kontrol]\nforbrug_procent = 10\n"));
    desk.run(&format!("{BATCH} --kontrol")).exits(3).shows("forbrug-steget");
}

#[test]
fn the_help_lists_only_the_chosen_utilitys_own_inputs() {
    let desk = Desk::new();
    assert!(!desk.run("batch --help").shows("--kontrol").stdout.contains("--kaelder"));
    assert!(!desk.run("batch --forsyning aars --help").shows("--kaelder").stdout.contains("--kampagne"));
}
