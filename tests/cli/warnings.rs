//! The warnings and the sample bills of `tarif tjek`.

use std::fs;

use crate::support::{Desk, Outcome, files_in, in_project, sheet, values_at};

const HEAT: &str = "[[bidrag]]\nid = \"forbrug\"\ntekst = \"Forbrug\"\nmaengde = \"mwh\"\npris = 500\n";
const RENT: &str = "[[bidrag]]\nid = \"leje\"\ntekst = \"Leje pr. måned\"\npris = 150\n";

/// A line marked `#~ name: text` gets that warning, and the warning holds the text.
#[test]
fn each_doubtful_file_gets_exactly_its_marked_warnings() {
    for path in files_in("tests/fixtures/doubtful") {
        let text = fs::read_to_string(&path).unwrap();
        let mark = |(number, line): (usize, &str)| {
            let (name, said) = line.split_once("#~ ")?.1.split_once(": ")?;
            Some([format!("{name}]"), format!("fil.toml:{number}:"), said.to_owned()])
        };
        let marked: Vec<[String; 3]> = (1..).zip(text.lines()).filter_map(mark).collect();
        let unmarked: String = text.lines().map(|line| format!("{}\n", line.split(" #~").next().unwrap())).collect();
        let stderr = Desk::new().write("fil.toml", unmarked).run("tarif tjek fil.toml").exits(0).stderr;
        let warnings: Vec<&str> = stderr.split("advarsel[").skip(1).collect();
        assert_eq!(warnings.len(), marked.len(), "{}:\n{stderr}", path.display());
        for (warning, parts) in warnings.iter().zip(marked) {
            assert!(parts.iter().all(|part| warning.contains(part)), "{}: {parts:?}\n{warning}", path.display());
        }
    }
}

#[test]
fn the_shipped_and_the_sound_sample_sheets_get_no_warning() {
    let desk = Desk::new();
    desk.run("tarif tjek --streng").exits(0);
    for folder in ["tests/fixtures/shapes", "tests/fixtures/sound"] {
        Outcome::of(desk.command("tarif tjek --streng").arg(in_project(folder))).exits(0);
    }
}

#[test]
fn a_warning_fails_only_when_strict_and_can_be_silenced() {
    let desk = Desk::new();
    let with = |key: &str| desk.write("fil.toml", sheet(&format!("{RENT}{key}"))).run("tarif tjek --streng fil.toml");
    with("").exits(1).says("advarsel[forkert-periode]: leje:").says("har 1 advarsel");
    desk.run("tarif tjek fil.toml").exits(0).shows("fil.toml: i orden");
    with("tavs = [\"forkert-periode\"]").exits(0);
    with("tavs = [\"momsfri\"]").exits(1).says("advarsel[forkert-periode]");
    with("tavs = [\"forkert-period\"]").exits(1).says("Mente du forkert-periode?");
    desk.write("fil.toml", sheet(&format!("titel = \"Priser 2020\"\ntavs = \"aarstal\"\n{HEAT}")));
    desk.run("tarif tjek --streng fil.toml").exits(0);
}

#[test]
fn a_pair_an_oere_apart_bills_from_the_price_without_vat() {
    let desk = Desk::new();
    let with = |gross: &str| {
        let rule = HEAT.replace("500", &format!("592.52\npris_inkl_moms = {gross}"));
        desk.write("fil.toml", sheet(&rule)).run("beregn --tarif fil.toml --mwh 10 --kun-total")
    };
    with("740.64").exits(0).shows("7406.50");
    with("740.63").exits(1).says("passer ikke");
    with("474.02").exits(1).says("byttet om");
}

#[test]
fn the_check_ends_with_the_standard_house() {
    let desk = Desk::new();
    // January has 0.3 × 31/366 + 0.7 × 519/3112 of 18.1 MWh, which is 2.573 MWh.
    desk.write("fil.toml", sheet(&format!("{HEAT}{RENT}pr = \"maaned\"")))
        .run("tarif tjek fil.toml")
        .exits(0)
        .shows("Forbrug 9.050,00 1.286,50")
        .shows("Leje pr. måned 1.800,00 150,00")
        .shows("I alt 13.562,50 1.795,63");
    assert!(!desk.run("tarif tjek").stdout.contains("Prøveregninger"));
    desk.run("tarif tjek --forsyning noff").shows("Prøveregninger").shows("25.893,13");
}

#[test]
fn the_standard_house_borrows_what_it_lacks_from_an_example() {
    let desk = Desk::new();
    let water = sheet(&HEAT.replace("mwh", "m3").replace("500", "10"));
    desk.write("fil.toml", &water).run("tarif tjek fil.toml").exits(0).shows("Ingen prøveregninger");
    desk.write("fil.toml", format!("{water}[[eksempel]]\ninput = {{ m3 = 400 }}\ntotal = 5000"))
        .run("tarif tjek fil.toml")
        .shows("m3 = 400")
        .shows("Forbrug 4.000,00");
}

const ZONES: &str = "[oplysning.zone]\ntekst = \"Zone\"\nvalg = [\"by\", \"land\"]\n";

#[test]
fn a_yearly_amount_that_grows_with_the_days_is_found_however_it_is_spelt() {
    let check = |keys: &str| {
        let rule = format!("{ZONES}{HEAT}[[bidrag]]\nid = \"a\"\ntekst = \"A\"\nhvis = \"zone == 'land'\"\n{keys}");
        Desk::new().write("fil.toml", sheet(&rule)).run("tarif tjek --streng fil.toml")
    };
    for keys in [
        "maengde = 'dage / 365'\npris = 900",
        "maengde = 'areal * dage / 365'\npris = 20",
        "pris = '900 * dage / 365'",
        "maengde = \"hvis(zone == 'land', dage / 365, 1)\"\npris = 900",
        "maengde = 'hvis(helt_aar, 1, dage / 365)'\npris = 900",
        "maengde = 'areal'\npris = 20\nmindst = '900 * dage / 365'",
    ] {
        check(keys).exits(1).says("advarsel[fordelt-to-gange]");
    }
    for keys in [
        "maengde = 'dage / 365'\npr = 'gang'\npris = 900",
        "maengde = 'mwh * 365 / dage'\npr = 'aar'\npris = 100",
        "maengde = \"hvis(zone == 'by', dage / 365, 1)\"\npris = 900",
    ] {
        check(keys).exits(0);
    }
}

#[test]
fn a_month_without_a_price_is_found_for_one_zone_alone() {
    let check = |ids: [&str; 4], summer: &str| {
        let seasons = [
            ("by", "[10, 11, 12, 1, 2, 3]"),
            ("by", "[4, 5, 6, 7, 8, 9]"),
            ("land", "[10, 11, 12, 1, 2, 3]"),
            ("land", summer),
        ];
        let rule = |(id, (zone, months)): (&&str, &(&str, &str))| {
            format!("{}hvis = \"zone == '{zone}'\"\nmaaneder = {months}\n", HEAT.replace("forbrug", id))
        };
        let rules: String = ids.iter().zip(&seasons).map(rule).collect();
        Desk::new().write("fil.toml", sheet(&format!("{ZONES}{rules}"))).run("tarif tjek --streng fil.toml")
    };
    for ids in [["forbrug"; 4], ["a", "b", "c", "d"]] {
        check(ids, "[4, 5, 6, 7, 8, 9]").exits(0);
        check(ids, "[5, 6, 7, 8, 9]").exits(1).says("i april ved zone = land");
    }
}

#[test]
fn as_json_each_finding_has_its_code_line_and_key() {
    let desk = Desk::new();
    let findings = |rules: &str, kind: &str, code: i32| {
        let outcome = desk.write("fil.toml", sheet(rules)).run("tarif tjek fil.toml --format json").exits(code);
        assert_eq!((outcome.json()["i_orden"].as_bool(), outcome.stderr.as_str()), (Some(code == 0), ""));
        ["kode", "linje", "noegle"].map(|key| values_at(&outcome.json(), &format!("filer/{kind}/{key}")).join(" "))
    };
    assert_eq!(findings(&format!("{HEAT}{RENT}"), "advarsler", 0), ["forkert-periode", "13", "bidrag.2.tekst"]);
    assert_eq!(findings(&HEAT.replace("500", "1,5"), "fejl", 1), ["syntaks", "10", "bidrag.1.pris"]);
    let slips = HEAT.replace("mwh", "mhw") + &RENT.replace("pris", "priis") + "[aconto]\ndag = 1";
    let expected = ["formel ukendt-noegle mangler", "9 14 15", "bidrag.1.maengde bidrag.2.priis aconto"];
    assert_eq!(findings(&slips, "fejl", 1), expected);
    let missing = desk.run("tarif tjek borte.toml --format json").exits(1).json();
    assert_eq!(values_at(&missing, "fejl/kode"), ["fil"]);
}
