//! The user's folders, and several sheets over time.

use crate::support::{Desk, Outcome, sheet, values_at};

const HOUSE: &str = "beregn --forsyning aabenraa --areal 130 --mwh 18,1";

/// Aabenraa's sheet for another period, at 400 kr/MWh.
fn aabenraa(desk: &Desk, first: &str, last: &str) -> String {
    let exported = desk.run("tarif eksport --forsyning aabenraa --aar 2019").exits(0).stdout;
    exported
        .replace("2019-01-01", first)
        .replace("2019-12-31", last)
        .replace("328.00", "400.00")
        .replace("410.00", "500.00")
}

#[test]
fn next_years_sheet_gives_both_years_and_the_new_year_between() {
    let desk = Desk::new();
    desk.write("mappe/aabenraa/2020.toml", aabenraa(&desk, "2020-01-01", "2020-12-31"));
    let bill = |period: &str| desk.json(&format!("{HOUSE} --tarifmappe mappe {period}"));
    assert_eq!(bill("--aar 2019")["total"], "9796.00");
    assert_eq!(bill("")["total"], "11425.00");
    // The first half-year has 0.3 × 184/366 + 0.7 × 1140/3112 of the energy.
    let across = bill("--fra 1.7.2019 --til 30.6.2020");
    assert_eq!(values_at(&across, "linjer/beloeb"), ["302.47", "655.34", "2417.74", "298.36", "646.45", "4291.54"]);
    assert_eq!(values_at(&across, "dele/takstblad/kilde")[0], "indbygget");
    assert!(values_at(&across, "dele/takstblad/kilde")[1].ends_with("2020.toml"));
}

#[test]
fn a_later_place_overrides_a_sheet_with_the_same_start() {
    let desk = Desk::new();
    let priced = |price: &str| {
        aabenraa(&desk, "2019-01-01", "2019-12-31").replace("pris = 400.00\npris_inkl_moms = 500.00", price)
    };
    let (in_config, in_variable, by_flag) = (priced("pris = 100"), priced("pris = 200"), priced("pris = 300"));
    let price = |flags: &str, variable: &str| {
        let mut command = desk.command(&format!("{HOUSE} --format json {flags}"));
        values_at(&Outcome::of(command.env("VARMEREGNING_TARIFMAPPE", variable)).exits(0).json(), "linjer/pris")
            .pop()
            .unwrap()
    };
    desk.write("config/varmeregning/tariffer/aabenraa/2019.toml", in_config)
        .write("variabel/ny.toml.txt", in_variable)
        .write("flag/a/b.toml", by_flag);
    assert_eq!(price("", ""), "100.00");
    assert_eq!(price("", "variabel"), "200.00");
    assert_eq!(price("--tarifmappe flag", "variabel"), "300.00");
    desk.run("forsyninger --tarifmappe flag").exits(0).shows("b.toml");
}

#[test]
fn an_overlap_names_both_sheets_and_a_gap_its_days() {
    let desk = Desk::new();
    desk.write("overlap/ny.toml", aabenraa(&desk, "2019-07-01", "2020-06-30"))
        .write("hul/ny.toml", aabenraa(&desk, "2020-03-01", "2020-12-31"));
    desk.run(&format!("{HOUSE} --tarifmappe overlap")).exits(1).says("aabenraa/2019.toml").says("ny.toml");
    desk.run("tarif tjek --tarifmappe overlap").exits(1).says("overlapper");
    desk.run("tarif eksport --forsyning aabenraa --tarifmappe overlap").exits(0).shows("pris = 328.00");
    desk.run(&format!("{HOUSE} --tarifmappe hul --aar 2020")).exits(2).says("1. januar 2020 – 29. februar 2020");
    desk.run("forsyninger --tarifmappe hul").exits(0).shows("aabenraa: 1. januar 2020 – 29. februar 2020");
}

#[test]
fn a_broken_file_in_one_utilitys_folder_stops_no_other() {
    let desk = Desk::new();
    desk.write("mappe/aars/2021.toml", "pris = = 1").write("mappe/rod.toml", "[[[");
    desk.run(&format!("{HOUSE} --tarifmappe mappe")).exits(0).shows("9.796,00").says("rod.toml");
    desk.run("beregn --forsyning aars --areal 1 --mwh 1 --tarifmappe mappe").exits(1).says("2021.toml");
    desk.run("forsyninger --tarifmappe mappe").exits(3).shows("norfors");
    desk.run("sammenlign --standard hus --tarifmappe mappe").exits(3).shows("9.796,00");
    desk.run(&format!("{HOUSE} --tarifmappe ingen")).exits(1).says("findes ikke");
}

#[test]
fn energy_tiers_are_not_restarted_by_a_price_change() {
    let tiers = |price: u32| {
        sheet(&format!(
            "[[bidrag]]\nid = \"a\"\ntekst = \"A\"\nmaengde = \"mwh\"\ntrin = [{{ til = 10, pris = {price} }}, {{ pris = 1 }}]"
        ))
    };
    let desk = Desk::new();
    desk.write("mappe/1.toml", tiers(100)).write("mappe/2.toml", tiers(200).replace("2024-01-01", "2024-07-01"));
    desk.write("m.csv", "dato,mwh\n2024-01-01,0\n2024-07-01,15\n2025-01-01,20\n");
    // Of the year's 10 + 10 MWh, three quarters fall before the change.
    let bill = desk.json("beregn --tarifmappe mappe --forsyning test --aflaesninger m.csv");
    assert_eq!(values_at(&bill, "linjer/beloeb"), ["750.00", "7.50", "500.00", "2.50"]);
}

#[test]
fn a_users_rates_extend_the_series() {
    let desk = Desk::new();
    desk.write(
        "mappe/renter.toml",
        "format = 1\n[serie.morarente]\nkilde = \"Test\"\nkendt_til = 2027-06-30\nsatser = [[2027-01-01, 20]]\n",
    );
    // One day at 10 % and one at 20 %.
    let interest = desk
        .json("rente --forsyning noff --beloeb 36500 --forfald 2026-12-30 --betalt-dato 2027-01-01 --tarifmappe mappe");
    assert_eq!(values_at(&interest, "linjer/beloeb"), ["10.00", "20.00"]);
}

#[test]
fn a_users_norms_replace_the_built_in_ones() {
    let desk = Desk::new();
    desk.write(
        "mappe/normtal.toml",
        desk.run("tarif eksport --data normtal").exits(0).stdout.replace("areal = 130", "areal = 125"),
    );
    desk.run("sammenlign --standard hus --tarifmappe mappe").exits(0).shows("Areal 125 m²");
}

#[test]
fn an_export_never_replaces_a_file() {
    let desk = Desk::new();
    desk.write("min.toml", "mine priser")
        .run("tarif eksport --forsyning aars -o min.toml")
        .exits(2)
        .says("findes allerede");
    assert_eq!(desk.read("min.toml"), "mine priser");
}

#[test]
fn a_yearly_limit_holds_across_a_price_change() {
    let energy = "[[bidrag]]\nid = \"forbrug\"\ntekst = \"Forbrug\"\nmaengde = \"mwh\"\npris = 500\n";
    let capped = "[[bidrag]]\nid = \"fast\"\ntekst = \"Fast\"\npris = 3000\nhoejst = \"0.7 * beloeb('forbrug')\"\n";
    // The year's 4500 is above the least, and 3000 is below 70 % of it; one half-year alone is neither.
    for (rules, expected) in [("mindst = 4000", "4500.00"), (capped, "7500.00"), ("mindst = 6000", "6000.00")] {
        let (desk, text) = (Desk::new(), sheet(&format!("{energy}{rules}")));
        desk.write("mappe/1.toml", &text).write("mappe/2.toml", text.replace("2024-01-01", "2024-07-01"));
        desk.write("m.csv", "dato,mwh\n2024-01-01,0\n2024-07-01,2\n2025-01-01,9\n");
        assert_eq!(
            desk.json("beregn --tarifmappe mappe --forsyning test --aflaesninger m.csv")["momsgrundlag"],
            expected
        );
    }
}

/// Each setting on a line of its own, marked `#= another value`.
const SETTINGS: &str = r#"
moms_procent = 25 #= 20
varmeaar_start = 1 #= 7
[oplysning.zone]
tekst = "Zone"
valg = ["a", "b"] #= ["b", "a"]
[oplysning.kaelder]
tekst = "Kælder"
standard = 0 #= 10
[stoerrelse]
vaegtet = "areal + kaelder / 2" #= "areal + kaelder / 4"
[tabel.krav]
raekker = [[50, 42], [80, 35]] #= [[50, 42], [80, 34]]
mellem = "nedad" #= "opad"
[[bidrag]]
id = "forbrug"
tekst = "Forbrug"
maengde = "mwh"
pris = 500
[[bidrag]]
id = "areal"
tekst = "Areal"
hvis = "zone == 'a'" #= "zone == 'b'"
maaneder = [1, 2] #= [1, 3]
maengde = "vaegtet" #= "vaegtet + 1"
hoejeste_maengde = 400 #= 500
momsfri = false #= true
pris = 20
[[bidrag]]
id = "motivation"
tekst = "Motivation"
[bidrag.motivation]
af = "forbrug" #= ["forbrug", "areal"]
maal = "retur"
fradrag = { under = "krav(fremloeb)", procent = 1 }
[bidrag.motivation.tillaeg]
over = 48 #= 46
procent = 1
hoejst_procent = 20 #= 25
[aconto]
maaneder = [2, 8] #= [2, 9]
[rente]
serie = "morarente"
tillaeg = 0 #= 2
"#;

#[test]
fn a_difference_shows_each_changed_setting_and_no_other() {
    let (desk, before) = (Desk::new(), crate::support::sheet(SETTINGS));
    let changes = |after: String| desk.write("b.toml", after).json("tarif forskel a.toml b.toml")["vilkaar"].clone();
    desk.write("a.toml", &before);
    for (line, (old, new)) in before.lines().filter_map(|line| Some((line, line.split_once(" #= ")?))) {
        let key = old.split(' ').next().unwrap();
        let found = changes(before.replace(line, &format!("{key} = {new}")));
        assert!(
            found.as_array().unwrap().len() == 1 && found[0]["navn"].as_str().unwrap().contains(key),
            "{line}: {found}"
        );
    }
    let respelt = before.replace("48", "48.0").replace("\"Zone\"", "\"Område\"").replace("pris = 500", "pris = 600");
    assert_eq!(changes(respelt), serde_json::json!([]));
    changes(
        before.replace("over = 48", "over = 46")
            + "[[gebyr]]\nid = \"luk\"\ntekst = \"Luk\"\naaben = \"efter regning\"",
    );
    desk.run("tarif forskel a.toml b.toml")
        .shows("48 °C ændret til 46 °C")
        .shows("Nyt: gebyr luk: aaben = efter regning");
}
