use super::*;
use crate::value::number::Number;
use crate::value::period::Day;

const HEAD: &str = "format = 1\n[takstblad]\nforsyning = \"test\"\nnavn = \"Test\"\ngaelder_fra = 2026-01-01\n";
const RULE: &str = "[[bidrag]]\nid = \"forbrug\"\ntekst = \"Forbrug\"\n";

/// A key that ends in `+` is given with VAT.
fn renewal(year: i32, prices: &[(&str, &str)]) -> Renewal {
    let change = |(key, value): &(&str, &str)| PriceChange {
        key: key.trim_end_matches('+').to_owned(),
        value: Number::from_literal(value).unwrap(),
        is_with_vat: key.ends_with('+'),
    };
    Renewal {
        first: Day::clamped(year, 1, 1),
        last: None,
        changes: prices.iter().map(change).collect(),
        confirms_all: false,
    }
}

#[track_caller]
fn becomes(before: &str, prices: &[(&str, &str)], after: &str) {
    let text = renewed(&format!("{HEAD}{RULE}{before}\n"), &renewal(2027, prices), None).unwrap().text;
    assert_eq!(text.split_once(RULE).unwrap().1.trim_end(), after);
}

#[test]
fn a_price_keeps_its_comment_and_its_twin_follows() {
    let both = "pris = 290.00 # side 1\npris_inkl_moms = 362.50";
    becomes(both, &[("forbrug", "298.7")], "pris = 298.70 # side 1\npris_inkl_moms = 373.38");
    becomes(both, &[("forbrug+", "500")], "pris = 400.00 # side 1\npris_inkl_moms = 500.00");
    becomes(both, &[("forbrug+", "740.64")], "pris_inkl_moms = 740.64 # side 1");
    becomes(
        "# Trykt\npris_inkl_moms = 625.00\npr = \"aar\"",
        &[("forbrug", "510")],
        "# Trykt\npris = 510.00\npr = \"aar\"",
    );
    becomes(
        "pris = 1\npris_inkl_moms = 1\nmomsfri = true",
        &[("forbrug", "2")],
        "pris = 2.00\npris_inkl_moms = 2.00\nmomsfri = true",
    );
    becomes("pris = 1", &[("forbrug", "1.125")], "pris = 1.1250");
}

#[test]
fn other_units_follow_whichever_was_given() {
    let sheet = |mwh, gj, kwh| {
        format!(
            "maengde = \"mwh\"\npris = {mwh}\nandre_enheder = [{{ enhed = \"GJ\", pris = {gj} }}, {{ enhed = \"kWh\", pris = {kwh} }}]"
        )
    };
    let old = sheet("342.00", "95.00", "0.3420");
    becomes(&old, &[("forbrug", "400")], &sheet("400.00", "111.11", "0.4000"));
    becomes(&old, &[("forbrug.gj", "100")], &sheet("360.00", "100.00", "0.3600"));
}

#[test]
fn rows_rates_and_figures_have_names() {
    let rows = |north, tier| {
        format!(
            "priser = [{{ valg = \"nord\", {north} }}, {{ valg = \"syd\", trin = [{{ til = 5, pris = 1 }}, {{ pris = {tier} }}] }}]"
        )
    };
    let prices = [("forbrug.nord", "7"), ("forbrug.syd.2", "3")];
    becomes(&rows("pris_inkl_moms = 5", "2"), &prices, &rows("pris = 7.00", "3.00"));
    let rate = |percent| format!("[bidrag.motivation]\ntillaeg = {{ over = 38, procent = {percent} }}");
    becomes(&rate("1"), &[("forbrug.tillaeg", "1.5")], &rate("1.5"));
    let figure = |base| format!("pris = \"dobbelt\"\n[stoerrelse]\ndobbelt = \"2 * grund_pris\"\ngrund_pris = {base}");
    becomes(&figure("10"), &[("grund_pris", "12.5")], &figure("12.5"));
}

#[test]
fn a_price_by_choice_is_shown_by_the_options_labels_and_typed_by_its_id() {
    let rows = r#"efter = "zone"
priser = [{ valg = "oest", pris = 1 }, { valg = ["nord", "syd"], pris = 2 }, { pris = 3 }]
[oplysning.zone]
valg = { oest = "Østbyen", nord = "Nordbyen", syd = "Sydbyen", vest = "Vestbyen" }"#;
    let entries = price_list(&format!("{HEAD}{RULE}{rows}")).unwrap();
    let names: Vec<(&str, &str)> = entries.iter().map(|entry| (entry.key.as_str(), entry.label.as_str())).collect();
    let expected = [
        ("forbrug.oest", "Forbrug, Østbyen"),
        ("forbrug.nord", "Forbrug, Nordbyen og Sydbyen"),
        ("forbrug.3", "Forbrug, ellers"),
    ];
    assert_eq!(names, expected);
}

#[test]
fn no_two_rows_share_a_name() {
    let sizes =
        |small, large| format!(r#"priser = [{{ valg = "1,5", pris = {small} }}, {{ valg = "1,8", pris = {large} }}]"#);
    becomes(&sizes("1", "2"), &[("forbrug.1,5", "3"), ("forbrug.1,8", "4")], &sizes("3.00", "4.00"));
    // The second row's number is the first row's option.
    let zones = |second, rest| format!("priser = [{{ valg = 2, pris = {second} }}, {{ pris = {rest} }}]");
    becomes(&zones("1", "2"), &[("forbrug.1", "3"), ("forbrug.2", "4")], &zones("3.00", "4.00"));
}

#[test]
fn the_old_years_dates_move_and_a_campaigns_stay() {
    let dated = |first, last| format!("pris = 1\nfra = {first}\ntil = {last}");
    becomes(&dated("2026-05-01", "2026-09-30"), &[], &dated("2027-05-01", "2027-09-30"));
    becomes(&dated("2024-01-01", "2026-12-31"), &[], &dated("2024-01-01", "2026-12-31"));
}

#[test]
fn a_heating_year_from_july_moves_with_its_title() {
    let old = HEAD
        .replace("2026-01-01", "2026-07-01\ngaelder_til = 2027-06-30\nvarmeaar_start = 7\ntitel = \"Priser 2026/27\"");
    let text = renewed(&old, &Renewal { first: Day::clamped(2027, 7, 1), ..renewal(2027, &[]) }, None).unwrap().text;
    assert!(text.contains("gaelder_til = 2028-06-30\n") && text.contains("\"Priser 2027/28\""), "{text}");
}

#[test]
fn a_second_hand_sheet_is_ones_own_once_every_price_is_confirmed() {
    let source = "[kilde]\nandenhaands = true\nhelt = false\ntekst = \"a\"\nside = \"b\"\nkontrolleret = 2026-12-01\ntvivl = \"c\"\n";
    let sheet = format!("{HEAD}{source}{RULE}pris_inkl_moms = 625\nmindst = 100\n");
    let partly = renewed(&sheet, &renewal(2026, &[("forbrug+", "625")]), None).unwrap();
    assert!(partly.text.contains(&source.replace("kontrolleret = 2026-12-01\n", "")));
    assert!(partly.notes[0].contains("stadig andenhånds, for 1 pris"));
    let each = renewal(2026, &[("forbrug+", "625"), ("forbrug.mindst", "110")]);
    for renewal in [each, Renewal { confirms_all: true, ..renewal(2026, &[]) }] {
        assert!(renewed(&sheet, &renewal, None).unwrap().text.contains("[kilde]\nhelt = false\n[[bidrag]]"));
    }
}
