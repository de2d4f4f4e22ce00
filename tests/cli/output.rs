//! The terminal, the explanation, pipes and the shell's helpers.

use std::process::Stdio;

use crate::support::{Desk, Outcome, is_installed, sheet};

const CALCULATIONS: [&str; 7] = [
    "beregn --forsyning aars --areal 2000 --kaelder 45 --uopvarmet 300 --gj 650 --retur 40,5 --regning 9000",
    "opgoer --forsyning soenderborg --areal 9000000 --mwh 900000 --fremloeb 63,5 --retur 42 --betalt 0 --gebyr rykker --fra 1.7.2022 --til 30.6.2023",
    "aconto --forsyning aars --areal 130 --mwh 18,1 --saldo -2500 --forudbetaling",
    "tilslut --forsyning soenderborg --areal 130 --tilbud pakke",
    "gebyr --forsyning noff",
    "gebyr --forsyning soenderborg --gebyr servicetime=1,5",
    "rente --forsyning aars --beloeb 5000 --forfald 1.11.2020 --betalt-dato 1.5.2021",
];

#[test]
fn everything_fits_80_columns_without_colours() {
    let desk = Desk::new();
    let explained = CALCULATIONS.map(|command| format!("{command} --forklar"));
    let sheets = ["aars", "noff", "soenderborg", "norfors", "aabenraa"]
        .map(|utility| format!("tarif vis --forsyning {utility}"));
    let others = ["sammenlign --standard hus", "forsyninger", "batch --help", "tilslut --forsyning soenderborg --help"]
        .map(str::to_owned);
    for command in explained.iter().chain(&sheets).chain(&others) {
        for line in desk.run(command).exits(0).stdout.lines() {
            assert!(line.chars().count() <= 80 && !line.contains(char::is_control), "{command}: {line:?}");
        }
    }
}

#[test]
fn every_calculation_comes_in_every_format() {
    let desk = Desk::new();
    for command in
        CALCULATIONS.into_iter().chain(["sammenlign --standard hus", "tarif vis --forsyning aars", "forsyninger"])
    {
        let run = |format: &str| desk.run(&format!("{command} --format {format}")).exits(0);
        assert!(!run("json").json().is_null());
        assert!(run("html").stdout.starts_with("<!DOCTYPE html>"));
        assert!(run("pdf").bytes.starts_with(b"%PDF-"));
        let csv = run("csv").bytes;
        let records: Result<Vec<_>, _> =
            csv::ReaderBuilder::new().delimiter(b';').from_reader(&csv[..]).records().collect();
        assert!(!records.unwrap().is_empty(), "{command}");
    }
}

#[test]
fn the_explanation_has_the_numbers_and_the_place_on_the_sheet() {
    let desk = Desk::new();
    desk.run("beregn --forsyning aabenraa --areal 130 --mwh 18,1 --fremloeb 61,5 --retur 42 --forklar")
        .shows("mellem to rækker (61 giver 40; 62 giver 39)")
        .shows("Det er 2,5 °C over grænsen.")
        .shows("5.936,80 kr. × 2,5 % = 148,42 kr.")
        .shows("På takstbladet: Bemærkninger, punkt 1.");
    desk.run("beregn --forsyning noff --areal 180 --mwh 9 --kampagne --aar 2023 --forklar")
        .shows("Trin 2 (over 140 til 500 m²) rummer 40 m² af i alt 180 m².")
        .shows("»Kampagnerabat« er ikke med, fordi det kun gælder 1. januar 2017 – 31. december 2022.")
        .shows("»Rabat til lavenergihus« er ikke med, fordi der ikke er tale om godkendt");
    desk.run("beregn --forsyning norfors --zone naerum --areal 300 --mwh 40 --m3 1175 --forklar")
        .shows("40 MWh × 860 / 1.175 m³ = 29,28 °C");
}

#[test]
fn the_bill_shows_defaults_days_and_who_pays() {
    let desk = Desk::new();
    desk.run("opgoer --forsyning aars --areal 130 --mwh 11,2 --retur 41 --fremloeb 70 --fra 1.1.2020 --til 30.6.2020 --betalt 6000")
        .shows("Antal målere 1 stk. (standard)")
        .shows("70 °C (bruges ikke her)")
        .shows("Effektbidrag, 182/366 dage")
        .shows("Til udbetaling 330,99");
    desk.run("opgoer --forsyning aars --areal 130 --mwh 18,1 --betalt 9000")
        .shows("Til indbetaling 524,38")
        .shows("forfalder 1. februar 2021");
}

#[test]
fn a_bare_total_still_warns_of_open_items() {
    let outcome = Desk::new().run("tilslut --forsyning norfors --areal 2000 --kun-total").exits(3).says("Stikledning");
    assert_eq!(outcome.stdout, "77750.00\n");
}

#[test]
fn users_text_cannot_steer_the_terminal() {
    let desk = Desk::new();
    desk.write("fil.toml", sheet("[[bidrag]]\nid = \"a\"\ntekst = \"A\\u001b[2J\"\npris = 1"));
    for command in [
        "beregn --tarif fil.toml --forklar --kunde \"\u{1b}[31m\"",
        "beregn --forsyning \"\u{1b}[31m\"",
        "tarif vis --tarif fil.toml",
    ] {
        let Outcome { stdout, stderr, .. } = desk.run(command);
        assert!((stdout + &stderr).contains("?["), "{command}");
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let desk = Desk::new();
    desk.write("kunder.csv", format!("areal,mwh\n{}", "130,18\n".repeat(10_000)));
    for arguments in ["tarif vis --forsyning soenderborg", "--help", "batch kunder.csv --forsyning noff"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(Outcome::of(desk.command(arguments).stdout(writer).stderr(Stdio::piped())).exits(0).stderr, "");
    }
}

#[test]
fn the_extension_chooses_the_format_and_must_not_contradict_it() {
    let (desk, bill) = (Desk::new(), "beregn --forsyning noff --ubebygget");
    desk.run(&format!("{bill} -o a.CSV")).exits(0);
    assert!(desk.read("a.CSV").starts_with("\u{feff}type;id;"));
    desk.run(&format!("{bill} -o a.pdf --format json")).exits(2);
    desk.run(&format!("{bill} -o a.docx")).exits(2);
    desk.run(&format!("{bill} -o ingen/a.json")).exits(1).says("findes ikke");
    assert_eq!(desk.names_in(""), ["a.CSV"]);
}

#[test]
fn completions_and_the_man_page_know_the_sheets_flags() {
    let desk = Desk::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let script = desk.run(&format!("autofuldfoer {shell}")).exits(0).shows("maaler-uden-el").stdout;
        if shell == "bash" && is_installed(shell) {
            Outcome::of(desk.write("script", script).program(shell).args(["-n", "script"])).exits(0);
        }
    }
    desk.run("manside").exits(0).shows(".TH VARMEREGNING 1").shows(r"\-\-maaler\-uden\-el");
}
