//! Customer lists as desks lay them out and head them.
//!
//! In Aars, 130 m² and 18,1 MWh cost 9.524,38, 75 m² and 15 MWh cost 7.625,00, and a m² costs 13,75.

use serde_json::Value;

use crate::support::{Desk, Outcome};

const AARS: &str = "--forsyning aars";

fn run(list: impl AsRef<[u8]>, flags: &str) -> Outcome {
    Desk::new().write("k.csv", list).run(&format!("batch k.csv {flags}"))
}

/// Each row's total, or `afvist`.
pub fn totals_of(outcome: &Outcome) -> Vec<String> {
    let rows = outcome.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    rows.map(|row| row.get("total").unwrap_or(&row["status"]).as_str().unwrap().to_owned()).collect()
}

fn totals(list: impl AsRef<[u8]>, flags: &str) -> Vec<String> {
    totals_of(&run(list, &format!("--format jsonl {flags}")))
}

#[test]
fn a_sum_row_is_known_by_its_label_or_its_figures() {
    let (header, customers) = ("Kundenr;Navn;Areal;MWh\n", "1;A;130;18,1\n2;B;75;15\n");
    for sum in [";I alt;205;33,1", "2;Total;205;33,1", "Nord i alt;;205;33,1", ";;205;33,1", ";Alle;205;33,12"] {
        assert_eq!(totals(format!("{header}{customers}{sum}\n"), AARS), ["9524.38", "7625.00", "afvist"], "{sum}");
        assert_eq!(totals(format!("{header}{sum}\n{customers}"), AARS), ["afvist", "9524.38", "7625.00"], "{sum}");
    }
    let groups = format!("{header}{customers};;205;33,1\n{customers};;205;33,1\n;;410;66,2\n");
    run(groups, AARS).says("4 beregnet, 0 ufuldstændige, 3 afviste");
    assert_eq!(totals("Areal;MWh\n130;18,1\n75;15\n205;33,1\n", AARS)[2], "afvist");
    run(format!("{header}{customers}3;C;205;33,1\n"), AARS).exits(0).shows("ligner-sumraekke");
    run(format!("{header}{customers};Total Byg A/S;205;30\n"), AARS).exits(0);
}

#[test]
fn a_sum_row_is_found_below_many_chunks() {
    let list = format!("Kunde;Areal;MWh\n{};409600;4096\n", "A;100;1\n".repeat(4096));
    run(list, "--forsyning noff").exits(3).says("Række 4098: Det ligner en sumrække");
}

#[test]
fn headings_may_take_up_several_rows() {
    for list in [
        "Kunde;Kælder;Areal;MWh\n-;-;;\n1;80;130;18,1\n",
        "Kunde;Areal;Kælder;;Sidste år;\n;m²;m²;MWh;MWh;Afkøling\n1;130;80;18,1;25;20\n",
        "Kunde;Kælder;Areal;Forbrug\n;m²;m²;MWh\n1;80;130;18,1\n",
        "Kundeliste\nKunde;Kælder;Areal;Forbrug;Forbrug sidste år\nnr.;[m2];[m2];(MWh);(MWh)\n1;80;130;18,1;25\n",
        "Kunde;Areal;;Forbrug;Periode;\n;Bolig;Kælder;;Start;Slut\n;m²;m²;MWh;;\n1;130;80;18,1;1.1.2020;31.12.2020\n",
    ] {
        assert_eq!(totals(list, AARS), ["9799.38"], "{list}");
    }
    assert_eq!(totals("Kunde;Zone\nA;I\n", "--forsyning noff --areal 130 --mwh 18,1"), ["25893.13"]);
}

#[test]
fn garbled_letters_do_not_lose_a_column() {
    for cellar in [&b"K\x91lder"[..], b"K\xbelder", b"K?lder", "KÃ¦lder".as_bytes(), "K├ªlder".as_bytes()] {
        assert_eq!(totals([b"Areal;MWh;", cellar, b"\n130;18,1;80\n"].concat(), AARS), ["9799.38"]);
    }
    assert!(run(b"Kunde;Areal;MWh\nS\x9bby;130;18,1\n", AARS).says("MS-DOS").bytes.contains(&0x9b));
}

#[test]
fn an_input_may_be_spread_over_columns() {
    for list in [
        "Boligareal;Erhvervsareal;MWh\n100;30;18,1\n",
        "Boligareal (m²);Erhvervsareal (m²);MWh\n130;-;18,1\n",
        "Areal;Boligareal;Erhvervsareal;MWh\n130;100;30;18,1\n",
        "Areal;Primo (MWh);Ultimo (MWh)\n130;100;118,1\n",
        "Areal;Startaflæsning;Slutaflæsning;Enhed\n130;100000;118100;kWh\n",
        "Areal;Primo (MWh);Ultimo (MWh);Forbrug (MWh)\n130;100;118,1;18,1\n",
        "Areal;MWh;Forbrug sidste år;Faktura til;Opført år\n130;18,1;17;Ejer;1970\n",
        "Areal;Forbrug;Enhed\n130;65,16;GJ\n",
        "Areal;Forbrug\n130;18,1 MWh\n",
        "Areal;MWh;GJ;Kælder;Enhed;Målernr;By;Telefon\n130;18,1;-;-;1. tv;7;Holte;12345678\n",
    ] {
        let outcome = run(list, "--forsyning aars --format jsonl").exits(0);
        assert_eq!(totals_of(&outcome), ["9524.38"], "{list}");
        assert!(!outcome.stdout.contains("kolonne-ikke-brugt") && !outcome.stderr.contains("Advarsel"), "{list}");
    }
    let half_year = totals("Areal;MWh;Fra;Til\n130;9;1.7.2020;31.12.2020\n", AARS);
    assert_eq!(totals("Areal;MWh;Periode\n130;9;01.07.2020 - 31.12.2020\n", AARS), half_year);
    assert_eq!(totals("Areal;MWh;Start;Slut\n130;9;1.7.2020;31.12.2020\n", AARS), half_year);
    assert_eq!(totals("Areal;MWh;Periodens start;Til og med\n130;9;1.7.2020;31.12.2020\n", AARS), half_year);
    run("Installationsnr;Areal;MWh\n500123;130;18,1\n", "--forsyning aars --format jsonl")
        .shows("\"kunde\":\"500123\"");
}

#[test]
fn a_unit_is_never_guessed() {
    run("Areal;MWh;Enhed\n130;54;GJ\n", AARS).exits(3).says("enheden er GJ");
    run("Areal;Forbrug;Enhed\n130;18,1;MWh\n75;15;\n", AARS).exits(3).says("Række 3, kolonne »Enhed«");
    let outcome = run("Areal;Startaflæsning;Slutaflæsning\n130;100;118,1\n", AARS).exits(3).says("Primo (MWh)");
    assert!(!outcome.stderr.contains("=mwh"));
}

#[test]
fn a_column_that_matters_gives_a_caveat_and_no_rash_hint() {
    for (heading, cell) in
        [("Erhvervsareal", "40"), ("Indflyttet den", "1.7.1998"), ("Retur sidste år", "45"), ("Distrikt", "III")]
    {
        let outcome = run(format!("Areal;MWh;{heading}\n130;18,1;{cell}\n130;18,1;\n"), "--forsyning noff");
        assert_eq!(outcome.stdout.matches("kolonne-ikke-brugt").count(), 1, "{heading}");
        assert_eq!(outcome.stderr.matches("--kolonne").count(), 1, "{heading}");
    }
    run("Areal;Primo (MWh);Ultimo (MWh);MWh\n130;100;125;18,1\n", AARS).shows("9524,38").shows("kolonne-ikke-brugt");
}

#[test]
fn a_dash_or_zero_degrees_is_no_figure() {
    for dash in [" -   kr. ", "kr. -", "-", "–"] {
        run(format!("Areal;MWh;Betalt\n130;18,1;{dash}\n"), "--forsyning aars --format jsonl")
            .shows("\"saldo\":\"9524.38\"");
    }
    run("Areal;MWh;Fremløb;Retur\n130;18,1;0;0,00\n", AARS).shows("9524,38").shows("usandsynlig-temperatur");
    run("Areal;MWh\n130;-\n", "--forsyning aars --mwh 18,1").exits(3);
    run("Areal;MWh\n130;25:30:00\n", AARS).exits(3).says("klokkeslæt");
}

#[test]
fn no_control_character_leaves_a_cell() {
    for control in ['\u{1b}', '\u{7}', '\u{7f}', '\u{9b}', '\u{202e}', '\u{2067}', '\u{200f}', '\u{61c}'] {
        let list =
            format!("Kunde;Areal;MWh;Retur {control}x\nA{control}m;130;18,1;\nB;1{control};1;\nEn sidste kunde;1;1;\n");
        for format in ["csv", "jsonl"] {
            let outcome = run(&list, &format!("--forsyning aars --format {format}")).exits(3);
            assert!(!outcome.stdout.contains(control) && !outcome.stderr.contains(control), "{control:?} {format}");
        }
    }
}

#[test]
fn a_name_that_reads_like_a_sum_is_a_customer_if_it_has_a_number_and_its_own_figures() {
    let list = "Kundenr;Navn;Areal;MWh\n1;A;130;18,1\n2;Rengøring Total;130;18,1\n3;Total Vask;75;15\n";
    assert_eq!(totals(list, AARS), ["9524.38", "9524.38", "7625.00"]);
    assert_eq!(totals(format!("{list}9;Nord i alt;335;51,2\n"), AARS)[2..], ["7625.00", "afvist"]);
    assert_eq!(totals("Kunde;Kundenr;Areal;MWh\nRengøring Total;2;75;15\n", AARS), ["7625.00"]);
}

/// The numbers of the rows that are repeated.
fn repeated(list: &str) -> Vec<usize> {
    let outcome = run(list, "--forsyning aars --areal 130 --mwh 9").exits(0);
    (1..).zip(outcome.stdout.lines()).filter(|(_, line)| line.contains("kunde-gentaget")).map(|(row, _)| row).collect()
}

#[test]
fn both_rows_of_a_repeated_customer_are_told() {
    assert_eq!(repeated("Kundenr;Navn\n0017;A\n18;B\n17;A.\nk1;C\nK1;C\n"), [2, 4, 5, 6]);
    assert_eq!(repeated("Kundenr;Installationsnr;Målernr\n1;A;1\n1;B;2\n1;B;3\n2;A;1\n"), [3, 4]);
    assert_eq!(repeated("Kundenr;Vejnavn;Husnr\n1;Søvej;1\n1;Søvej;2\n1;Søvej;1\n"), [2, 4]);
    assert_eq!(
        repeated("Navn;Adresse;Betalt\nA;Søvej 1;9000\nA;Søvej 2;9000\nB;Søvej 1;9000\nA;Søvej 1;9000\n"),
        [2, 5]
    );
    assert!(repeated("Kunde;Forsyning\n1;aars\n1;noff\n").is_empty());
    let days = "Kunde;Fra;Til\n1;1.1.2020;30.6.2020\n1;1.7.2020;31.12.2020\n";
    assert!(repeated(days).is_empty());
    assert_eq!(repeated(&format!("{days}1;31.12.2020;31.12.2020\n")), [3, 4]);
    assert_eq!(repeated(&format!("{days}1;;\n")), [2, 3, 4]);
    let far_apart: String = (1..=5000).chain([1]).map(|number| format!("{number};130\n")).collect();
    run(format!("Kunde;Areal\n{far_apart}"), "--forsyning aars --mwh 9").says("række 2 og 5002: den samme kunde");
}

#[test]
fn the_summary_names_the_utility_and_the_period_and_an_old_sheet() {
    let list = "Areal;MWh\n130;18,1\n";
    let outcome = run(list, "--forsyning soenderborg").says("Sønderborg Varme (1. januar 2022 – 31. december 2022)");
    outcome.says("ældre takstblad, for 2022, selv om der er nyere priser");
    assert!(!run(list, "--forsyning soenderborg --aar 2022").says("2022").stderr.contains("ældre"));
}
