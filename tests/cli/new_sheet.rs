//! `tarif ny` with flags, and `tarif forskel`.

use crate::support::{Desk, Outcome, sheet, values_at, windows_1252};

const AARS: &str = "tarif ny --forsyning aars --fra 2027-01-01 --pris forbrug=298.70 --pris abonnement=721";
const HOUSE: &str = "--areal 130 --mwh 18,1 --kun-total";

#[test]
fn next_years_sheet_is_saved_once_and_compared() {
    let desk = Desk::new();
    // (18.1 × (298.70 + 5) + 721 + 130 × 11 + 150) × 1.25
    desk.run(AARS).exits(0).shows("9.524,38 9.747,46 +223,08 +2,3 %").shows("effektbidrag Effektbidrag 11,00");
    desk.run(&format!("beregn --forsyning aars --aar 2027 {HOUSE}")).exits(0).shows("9747.46");
    desk.run("tarif tjek").exits(0);
    desk.run(AARS).exits(2).says("2027.toml findes allerede");

    let json = desk.json("tarif forskel --forsyning aars");
    assert_eq!(values_at(&json, "priser/procent")[..3], ["3.0", "3.0", "0.0"]);
    assert_eq!(json["standardhus"]["forskel"], "223.08");
    desk.run("tarif forskel 2027 2020 --forsyning aars --format csv").exits(0).shows("kr.;721;700;-21;-2,9");
    desk.run("tarif forskel --forsyning aars --format html").exits(0).shows("+8,70");
    desk.run("tarif forskel --forsyning noff").exits(2).says("intet takstblad før");
}

#[test]
fn every_built_in_sheet_can_be_renewed() {
    let desk = Desk::new();
    for utility in ["aabenraa", "aars", "noff", "norfors", "soenderborg"] {
        desk.run(&format!("tarif ny --forsyning {utility} --fra 1.1.2031 --tarifmappe ny")).exits(0);
    }
    desk.run("tarif tjek ny").exits(0);
}

#[test]
fn a_price_is_named_by_its_tier_and_section_and_typed_in_danish() {
    let desk = Desk::new();
    let new = |prices: &str| desk.run(&format!("tarif ny --forsyning norfors --fra 1.1.2025 --tarifmappe t {prices}"));
    new("--pris arealafgift=30").exits(2).says("arealafgift.2: ");
    new("--pris varme=30").exits(2).says("tilslutning.arealafgift.1");
    new("--pris forbrug=dyr").exits(2).says("forbrug: ");
    new("--pris forbrug=600 --pris forbrug=610").exits(2).says("to forskellige");
    new("--pris forbrug=650000").exits(2).says("intet er gemt");
    assert!(!desk.path("t").exists());
    new("--pris arealafgift.2=30,50 --pris tilslutning.arealafgift.1=40 --pris-inkl-moms Målerafgift=1.250").exits(0);
    // (1000 + 800 × 36.50 + 200 × 30.50) × 1.25
    desk.run("beregn --forsyning norfors --tarifmappe t --aar 2025 --areal 1000 --mwh 0 --kun-total").shows("45375.00");
    assert_eq!(
        desk.read("t/norfors/2025.toml").matches("{ til = 800, pris = 40.00, pris_inkl_moms = 50.00 }").count(),
        1
    );
}

#[test]
fn a_second_sheet_ends_the_users_own_as_it_was_saved() {
    let desk = Desk::new();
    let own = |last: &str| {
        let text = format!(
            "# Målt\nformat = 1\n[takstblad]\nforsyning = \"egen\"\nnavn = \"Egen\"\ngaelder_fra = 2027-01-01\n\
             gaelder_til = {last} # slut\n[[bidrag]]\nid = \"forbrug\"\ntekst = \"Forbrug\"\nmaengde = \"kwh\"\n\
             i_oere = true\npris = 50\n"
        );
        windows_1252(&text.replace('\n', "\r\n"))
    };
    desk.write("t/egen/2027.toml", own("2027-12-31"));
    desk.run("tarif ny --forsyning egen --tarifmappe t --fra 1.7.2027 --pris forbrug=61,125").exits(0);
    assert_eq!(std::fs::read(desk.path("t/egen/2027.toml")).unwrap(), own("2027-06-30"));
    assert_eq!(desk.names_in("t/egen"), ["2027-07-01.toml", "2027.toml"]);
    desk.run("beregn --forsyning egen --tarifmappe t --fra 1.7.2027 --til 31.12.2027 --mwh 8 --kun-total")
        .shows("6112.50");
}

#[test]
fn a_built_in_sheet_is_ended_by_a_copy() {
    let desk = Desk::new();
    desk.run("tarif ny --forsyning aars --tarifmappe t --fra 1.7.2020 --pris forbrug=300").exits(0);
    let copy = desk.read("t/aars/2020.toml");
    assert!(copy.contains("gaelder_til = 2020-06-30") && copy.contains("# total = 9524.38"));
    desk.run("tarif tjek --tarifmappe t").exits(0);
    desk.run(&format!("beregn --forsyning aars --tarifmappe t --aar 2020 {HOUSE}")).exits(0);
}

#[test]
fn the_new_sheets_warnings_are_shown() {
    Desk::new()
        .run("tarif ny --forsyning aars --fra 1.1.2031 --pris-inkl-moms motivation.tillaeg=0,01")
        .exits(0)
        .says("advarsel");
}

#[test]
fn a_confirmed_second_hand_sheet_loses_its_caveat() {
    let desk = Desk::new();
    let rules = "[kilde]\nandenhaands = true\nhelt = false\n\
                 [[bidrag]]\nid = \"forbrug\"\ntekst = \"Forbrug\"\nmaengde = \"mwh\"\npris_inkl_moms = 625\n";
    desk.write("hoert.toml", sheet(rules));
    for (folder, switch, is_second_hand) in [("a", "", true), ("b", "--bekraeft", false)] {
        desk.run(&format!("tarif ny --tarif hoert.toml --fra 1.1.2024 --tarifmappe {folder} {switch}")).exits(0);
        let bill = desk.json(&format!("beregn --forsyning test --tarifmappe {folder} --mwh 10"));
        assert_eq!(values_at(&bill, "forbehold/kode").contains(&"andenhaands-priser".to_owned()), is_second_hand);
    }
}

#[test]
fn confirming_a_second_hand_sheet_makes_it_the_users_own_and_the_default() {
    let desk = Desk::new();
    let house = "beregn --forsyning soenderborg --areal 130 --mwh 18,1 --fremloeb 70 --retur 41";
    let has = |bill: &serde_json::Value, code: &str| bill["forbehold"].to_string().contains(code);
    let before = desk.json(house);
    assert!(before["periode"]["fra"] == "2022-01-01" && has(&before, "nyere-takstblad"));
    desk.run("tarif ny --forsyning soenderborg --fra 1.1.2026 --bekraeft").exits(0);
    // As in fixtures/cases/prices.txt, with the temperature table still borrowed.
    let after = desk.json(house);
    assert_eq!(after["total"], "14949.46");
    assert!(has(&after, "fra-aeldre-takstblad") && !has(&after, "andenhaands-priser"));
}

#[test]
fn an_older_whole_sheet_is_offered_and_its_prices_stay_unconfirmed_until_they_are_set() {
    let desk = Desk::new();
    let new = |flags: &str| desk.run(&format!("tarif ny --forsyning norfors {flags}"));
    new("--fra 1.1.2028 --tarifmappe a")
        .exits(0)
        .shows("Takstblad 2024 har flere pristrin, motivationstarif")
        .shows("--ud-fra 2024");
    new("--fra 1.1.2028 --ud-fra 2019").exits(2).says("intet takstblad for 2019");
    new("--fra 1.1.2028 --ud-fra 2024 --pris forbrug=650").exits(0).shows("ubekræftet");
    let unconfirmed = |year: &str| {
        let bill = desk.json(&format!("beregn --forsyning norfors --aar {year} --areal 2000 --mwh 40"));
        // The example in the sheet for 2024.
        assert_eq!(bill["total"], "110250.00");
        let texts = values_at(&bill, "forbehold/tekst").into_iter();
        texts
            .filter_map(|text| Some(text.split_once(" har priser fra Takstblad 2024")?.0.to_owned()))
            .collect::<Vec<_>>()
    };
    assert_eq!(unconfirmed("2028"), ["»Fast målerafgift«", "»Arealafgift«"]);
    new("--fra 1.1.2029 --pris maalerafgift=880").exits(0);
    assert_eq!(unconfirmed("2029"), ["»Arealafgift«"]);
    new("--fra 1.1.2030 --bekraeft").exits(0);
    assert!(unconfirmed("2030").is_empty());
}

#[test]
fn a_sheet_and_a_rate_go_to_the_same_folder() {
    let desk = Desk::new();
    desk.write("variabel/README.md", "");
    for (flag, folder) in [("", "variabel"), ("--tarifmappe ny", "ny")] {
        let year = if flag.is_empty() { 2031 } else { 2032 };
        for command in
            ["rente --fra 1.1.2027 --udlaansrente 2".to_owned(), format!("ny --forsyning aars --fra 1.1.{year}")]
        {
            let mut command = desk.command(&format!("tarif {command} {flag}"));
            Outcome::of(command.env("VARMEREGNING_TARIFMAPPE", desk.path("variabel"))).exits(0);
        }
        assert!(["renter.toml", "aars"].iter().all(|name| desk.path(folder).join(name).exists()));
    }
}

#[test]
fn a_price_far_from_last_years_is_warned_of() {
    let new =
        |price: &str| Desk::new().run(&format!("tarif ny --forsyning aars --fra 1.1.2021 --pris {price}")).exits(0);
    for slip in ["abonnement=7000", "effektbidrag=110", "rykker=1000"] {
        new(slip).says("advarsel[prisspring]").says("10 gange så høj som i Takstblad 2020");
    }
    new("abonnement=70").says("kun 10 % af prisen");
    assert!(!new("abonnement=1400").stderr.contains("advarsel"));
}
