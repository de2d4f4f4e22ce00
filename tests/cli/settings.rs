//! `opsaet`, and what its settings do to the other commands.

use crate::support::{Desk, in_project, sheet, values_at};

const FILE: &str = "config/varmeregning/indstillinger.toml";
const HOUSE: &str = "beregn --areal 130 --mwh 18,1";

fn year_and_utility(desk: &Desk, flags: &str) -> Vec<String> {
    let json = desk.json(&format!("{HOUSE} {flags}"));
    [values_at(&json, "periode/fra"), values_at(&json, "forsyning")].concat()
}

#[test]
fn a_frozen_settings_file_sets_the_utility_and_the_year() {
    let desk = Desk::new();
    desk.write(FILE, std::fs::read(in_project("tests/fixtures/settings-1/indstillinger.toml")).unwrap());
    desk.run(HOUSE).exits(0).says("Fra dine indstillinger: forsyningen noff og dette varmeår.");
    assert_eq!(year_and_utility(&desk, ""), ["2026-01-01", "noff"]);
    assert_eq!(year_and_utility(&desk, "--forsyning aars --aar 2020"), ["2020-01-01", "aars"]);
    assert_eq!(year_and_utility(&desk, "--forsyning noff --uden-indstillinger"), ["2020-01-01", "noff"]);
    desk.run(&format!("{HOUSE} --uden-indstillinger")).exits(2).says("Forsyningen mangler");
    desk.run("sammenlign --standard hus --aar 2020").shows("NOFF er nr.").shows("» NOFF");
    desk.write("k.csv", "areal;mwh\n130;18,1\n")
        .run("batch k.csv --format jsonl")
        .exits(0)
        .shows("\"fra\":\"2026-01-01\"");
}

#[test]
fn saving_keeps_the_rest_of_the_file() {
    let desk = Desk::new();
    desk.write(FILE, "# Min note\nformat = 1\nforsyning = \"aars\"\n");
    desk.write("egne/test/2024.toml", sheet("[[bidrag]]\nid = 'a'\ntekst = 'A'\npris = 800\n"));
    desk.run("opsaet --forsyning Test --tarifmappe egne").exits(0).shows("Forsyning: test");
    assert!(desk.read(FILE).starts_with("# Min note\n"));
    desk.run("beregn --kun-total").exits(0).shows("1000.00");

    desk.run("opsaet --forsyning norfos").exits(2).says("Mente du norfors");
    std::fs::remove_dir_all(desk.path("egne")).unwrap();
    desk.run("beregn").exits(1).says("tarifmappe");
    desk.run("opsaet --forsyning ingen --tarifmappe ingen").exits(0);
    assert_eq!(desk.read(FILE), "# Min note\nformat = 1\ndette_aar = false\n");
}

#[test]
fn a_faulty_settings_file_is_named() {
    let desk = Desk::new();
    desk.write(FILE, "format = 1\nforsynig = \"aars\"\n");
    desk.run(HOUSE).exits(1).says("indstillinger.toml").says("Mente du forsyning?");
    desk.run(&format!("{HOUSE} --forsyning aars --uden-indstillinger")).exits(0);
}
