//! A new sheet in a folder is used or named, so that last year's prices never apply unnoticed.

use crate::support::{Desk, in_project, sheet, utf16, values_at};

const BILL: &str = "beregn --tarifmappe mappe --forsyning test --format json --aar";
const CAVEAT: &str = "takstblad-ikke-brugt";

fn priced(year: i32, price: i32) -> String {
    sheet(&format!("[[bidrag]]\nid = \"a\"\ntekst = \"A\"\npris = {price}\n")).replace("2024", &year.to_string())
}

fn desk_with(name: &str, content: impl AsRef<[u8]>) -> Desk {
    let desk = Desk::new();
    desk.write("mappe/test/2024.toml", priced(2024, 100)).write(&format!("mappe/{name}"), content);
    desk
}

#[test]
fn the_names_that_windows_gives_are_used() {
    for name in ["test/2025.toml.txt", "test/2025.TOML", "2025.Toml.TXT", "nye/2025.toml"] {
        let outcome = desk_with(name, priced(2025, 200)).run(&format!("{BILL} 2025")).exits(0);
        assert_eq!((outcome.json()["total"].as_str(), outcome.stderr.as_str()), (Some("250.00"), ""), "{name}");
    }
}

#[test]
fn a_sheet_that_is_not_used_is_named_on_stderr_and_in_a_caveat() {
    let new = priced(2025, 200);
    for (name, content) in [
        ("test/2025.txt", new.as_bytes()),
        ("test/unicode.txt", &utf16(&new)),
        ("test/2025", new.as_bytes()),
        ("nye.tml", new.as_bytes()),
        ("test/2025/priser.toml", new.as_bytes()),
        ("a/b/c/d/priser.toml", new.as_bytes()),
        ("test/2025.toml.docx", b"PK\x03\x04"),
        ("test/2025.txt", b""),
        ("test/2025/tom.toml", b""),
        ("tom.toml", b""),
        ("nye/kort.toml", b"format = 1\n[takstb"),
        ("kort.toml", b"format = 1\n[takstblad]\nforsyning = \"te"),
        ("test/2025.toml", new.replace("\"test\"", "\"tset\"").as_bytes()),
        ("test/renter.toml", b"format = 1\n"),
    ] {
        let file_name = name.rsplit('/').next().unwrap();
        let bill = desk_with(name, content).run(&format!("{BILL} 2025")).exits(0).says(file_name).json();
        assert!(values_at(&bill, "forbehold/kode").contains(&CAVEAT.to_owned()), "{name}");
    }
}

#[test]
fn a_broken_sheet_stops_the_utility_that_it_belongs_to() {
    let new = priced(2025, 200);
    desk_with("ny.toml", new.replace("forsyning =", "Forsyning:"))
        .run(&format!("{BILL} 2025"))
        .exits(1)
        .says("ny.toml");
    for length in 0..new.find("200").unwrap() {
        desk_with("test/ny.toml", &new[..length]).run(&format!("{BILL} 2025")).exits(1).says("ny.toml");
    }
}

#[test]
fn an_unused_sheet_is_named_only_where_it_could_matter() {
    let desk = desk_with("test/2025.txt", priced(2025, 200));
    desk.write("mappe/test/arkiv/2023.toml", priced(2023, 50));
    assert_eq!(desk.run(&format!("{BILL} 2024")).exits(0).stderr, "");
    assert_eq!(desk.run("gebyr --forsyning norfors --tarifmappe mappe --aar 2025").exits(0).stderr, "");
    assert_eq!(desk.run("beregn --tarif mappe/test/2025.txt --tarifmappe mappe").exits(0).stderr, "");
    desk.run(&format!("{BILL} 2023")).exits(2).says("2023.toml");
    desk.run("tarif tjek mappe").exits(0).says("2025.txt").says("2023.toml");
    desk.write("k.csv", "kunde,areal,mwh\n1,130,18\n");
    desk.run("batch k.csv --forsyning test --tarifmappe mappe --aar 2025").says("2025.txt").shows(CAVEAT);
}

#[test]
fn ordinary_neighbours_are_left_alone() {
    let (new, desk) = (priced(2025, 200), desk_with("test/kopi.txt", priced(2024, 100)));
    for name in
        ["README.md", "Læs mig.txt", "test/2025.toml~", "test/2025.toml.bak", "test/#2025.toml#", ".git/x/2025.toml"]
    {
        desk.write(&format!("mappe/{name}"), &new);
    }
    desk.write("mappe/test/takstblad 2025.pdf", b"%PDF-1.7\0")
        .write("mappe/kunder 2025.txt", "kunde;forsyning\n1;test\n");
    desk.write("mappe/noter.txt", "").write("mappe/a/b/pyproject.toml", "[project]\n");
    let outcome = desk.run(&format!("{BILL} 2025")).exits(0);
    assert_eq!(outcome.stderr, "");
    assert!(!outcome.stdout.contains(CAVEAT));
}

#[test]
fn a_folder_is_checked_with_its_own_data_files() {
    let rates = "format = 1\n[serie.bank]\nkilde = \"Prøve\"\nkendt_til = 2025-12-31\nsatser = [[2025-01-01, 5]]";
    let rules = "[[bidrag]]\nid = \"b\"\ntekst = \"B\"\nmaengde = \"kwh\"\npris = 11\n[rente]\nserie = \"bank\"";
    let desk = desk_with("test/2025.toml", priced(2025, 200) + rules);
    desk.run("tarif tjek mappe").exits(1).says("ingen serie").says("usandsynligt");
    let norms = std::fs::read_to_string(in_project("data/normtal.toml")).unwrap();
    desk.write("mappe/renter.toml", rates).write("mappe/normtal.toml", norms.replace("kwh = 10", "kwh = 20"));
    desk.run("tarif tjek mappe").exits(0).shows("2025.toml: i orden");
}

#[test]
fn a_slip_in_the_header_stops_the_utility_whose_sheet_it_may_be() {
    let other = "beregn --tarifmappe mappe --forsyning aars --areal 172 --mwh 11,471 --kun-total";
    for (name, slip, is_anyones) in [
        ("ny.toml", "forsynning = \"test\"", false),
        ("nye/2025.toml", "selskab = \"test\"", false),
        ("ny.toml", "forsyning = \"Fjernvarme Test\"", false),
        ("test-2025.toml", "", false),
        ("ny.toml", "", true),
    ] {
        let desk =
            desk_with(name, priced(2025, 200).replace("forsyning = \"test\"", slip).replace("\"Test\"", "\"V\""));
        desk.run(&format!("{BILL} 2025")).exits(1).says(name.rsplit('/').next().unwrap());
        desk.run("beregn --tarifmappe mappe --forsyning test").exits(1);
        desk.run(other).exits(i32::from(is_anyones));
    }
}

#[test]
fn a_settings_file_is_no_sheet() {
    for name in ["indstillinger.toml", "test/Indstillinger - Kopi.toml.txt"] {
        let desk = desk_with(name, "format = 1\nforsyning = \"test\"\n");
        assert_eq!(desk.run(&format!("{BILL} 2024")).exits(0).stderr, "");
        desk.run("tarif tjek mappe").exits(0);
    }
}
