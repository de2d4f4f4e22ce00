//! Figures that are used as given but get a caveat, and the hints for a mistyped command.

use crate::support::{Desk, in_project, sheet, values_at};

fn has_caveat(desk: &Desk, command: &str, code: &str) -> bool {
    values_at(&desk.json(command), "forbehold/kode").iter().any(|found| found == code)
}

#[test]
fn a_payment_far_from_the_bill_is_doubted() {
    let desk = Desk::new();
    let is_doubted =
        |flags: &str| has_caveat(&desk, &format!("opgoer --forsyning aars --areal 130 {flags}"), "usandsynligt-betalt");
    for (paid, expected) in [("900000", true), ("90000", true), ("9,5", true), ("0", false), ("4000", false)] {
        assert_eq!(is_doubted(&format!("--mwh 18,1 --betalt {paid}")), expected, "{paid}");
    }
    assert!(!is_doubted("--mwh 0,3 --fra 1.1.2020 --til 5.1.2020 --flytning --betalt 1900"));

    let norms = std::fs::read_to_string(in_project("data/normtal.toml")).unwrap();
    desk.write("mappe/normtal.toml", norms.replace("betalt_faktor = 5", ""));
    assert!(is_doubted("--mwh 18,1 --betalt 900000 --tarifmappe mappe"));
    desk.write("mappe/normtal.toml", norms.replace("betalt_faktor = 5", "betalt_faktor = 100"));
    assert!(!is_doubted("--mwh 18,1 --betalt 900000 --tarifmappe mappe"));
}

#[test]
fn a_move_without_dates_says_that_it_is_a_whole_year() {
    let (desk, statement) = (Desk::new(), "opgoer --forsyning aars --areal 130 --mwh 4 --betalt 3000 --flytning");
    desk.run(&format!("{statement} --kun-total")).exits(0).says("--til");
    assert!(has_caveat(&desk, &format!("{statement} --aar 2020"), "flytning-uden-datoer"));
    assert!(!has_caveat(&desk, &format!("{statement} --fra 1.1.2020 --til 31.12.2020"), "flytning-uden-datoer"));
}

#[test]
fn charges_above_what_the_law_allows_are_flagged() {
    let desk = Desk::new();
    let is_flagged = |flags: &str, year: i32| {
        let command = format!("rente {flags} --beloeb 1000 --forfald 1.11.{year} --betalt-dato 1.12.{year}");
        has_caveat(&desk, &command, "rente-over-lovens")
    };
    // The statutory rate was 8.05 % in 2020, and 7.55 % in 2022, when Aars asked 1.40 + 7.
    assert!(is_flagged("--sats 8,06", 2020) && !is_flagged("--sats 8,05", 2020));
    assert!(!is_flagged("--forsyning aars", 2020));
    let until_2022 = "rente --forsyning aars --beloeb 1000 --forfald 1.11.2020 --betalt-dato 1.12.2022";
    assert!(has_caveat(&desk, until_2022, "rente-over-lovens"));
    assert!(is_flagged("--sats 30", 2100) && is_flagged("--sats 30", 2000));
    assert!(has_caveat(&desk, "gebyr --forsyning aabenraa --gebyr inkasso", "inkasso-over-lovens"));
    assert!(has_caveat(&desk, "gebyr --forsyning aabenraa", "inkasso-over-lovens"));
    assert!(!has_caveat(&desk, "gebyr --forsyning aabenraa --gebyr rykker", "inkasso-over-lovens"));
}

#[test]
fn a_free_connection_says_why() {
    let desk = Desk::new();
    desk.run("tilslut --forsyning soenderborg --areal 130")
        .exits(0)
        .shows("koster 0,00 kr.")
        .shows("gratis op til 300 m²");
    assert!(!has_caveat(&desk, "tilslut --forsyning soenderborg --areal 301", "gratis-indfoering"));
}

#[test]
fn a_hint_never_swaps_one_unit_for_another() {
    let desk = Desk::new();
    for (typed, hint) in [
        ("--m2 130", "--areal"),
        ("--m² 130", "--areal"),
        ("--kvm 130", "--areal"),
        ("--forbrug 18", "--mwh, --kwh eller --gj"),
        ("--gwh 1", "--mwh, --kwh eller --gj"),
        ("--mw 1", "--mwh, --kwh eller --gj"),
        ("--arael 130", "Mente du --areal?"),
        ("130 18", "--areal 130 --mwh 18"),
    ] {
        let outcome = desk.run(&format!("beregn --forsyning aars {typed}")).exits(2).says(hint);
        assert!(!outcome.stderr.contains("--m3"), "{typed}");
    }
    desk.run("beregn aars 130 18").exits(2).says("--forsyning aars").says("--areal 130 --mwh 18");
}

#[test]
fn a_sliding_price_on_an_estimate_does_not_overflow() {
    let rule = "[[bidrag]]\nid = \"a\"\ntekst = \"A\"\nmaengde = \"mwh\"\npris = \"699.59 - 0.007 * mwh\"";
    let bill = Desk::new()
        .write("fil.toml", sheet(rule))
        .json("beregn --tarif fil.toml --mwh 7566.60639 --fra 2026-11-24 --til 2027-10-24");
    // Each year's estimated MWh at its own price is 883092.54 and 4122216.90, and VAT comes on top.
    assert_eq!(bill["total"], "6256636.80");
}

#[test]
fn consumption_is_judged_by_the_buildings_size_and_the_time_of_year() {
    let desk = Desk::new();
    for (flags, expected) in [
        ("--areal 130 --mwh 227,1", true),
        ("--areal 130 --mwh 55", false),
        ("--areal 13 --mwh 18,1", true),
        ("--areal 12 --mwh 9", false),
        ("--areal 13000 --mwh 18,1", true),
        ("--areal 13000 --mwh 4000", false),
        ("--areal 130 --mwh 18,1 --fra 1.7.2020 --til 31.7.2020", true),
        ("--areal 130 --mwh 9 --fra 1.1.2020 --til 31.1.2020", false),
        ("--areal 130 --kwh 9,5 --fra 1.1.2020 --til 30.6.2020", true),
        ("--areal 130 --kwh 9,5 --fra 1.6.2020 --til 31.8.2020", false),
        ("--areal 130 --mwh 100 --fra 1.1.2020 --til 30.11.2021", false),
    ] {
        let outcome = desk.run(&format!("beregn --forsyning noff {flags} --format json")).exits(0);
        assert_eq!(outcome.stdout.contains("usandsynligt-forbrug"), expected, "{flags}");
        assert_eq!(outcome.stderr.contains("Advarsel: kan det passe?"), expected, "{flags}");
    }
}
