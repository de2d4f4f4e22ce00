//! The rates that need no sheet, adding one with `tarif rente`, and those that are inferred.

mod instalments;

use crate::support::{Desk, values_at};

const OWN: &str = "config/varmeregning/tariffer/renter.toml";
const JANUARY: &str = "rente --forsyning norfors --beloeb 3650 --forfald 2026-12-31 --betalt-dato 2027-01-10";

/// The interest on 36,500 kr for the ten days after the 10th, which is ten times the rate in percent.
fn lending(desk: &Desk, month: &str) -> serde_json::Value {
    let sheet = "[[bidrag]]\nid = \"forbrug\"\ntekst = \"Forbrug\"\nmaengde = \"mwh\"\npris = 500\n\
                 [rente]\nserie = \"udlaansrente\"\n";
    desk.write("t.toml", crate::support::sheet(sheet));
    desk.json(&format!("rente --tarif t.toml --beloeb 36500 --forfald {month}-10 --betalt-dato {month}-20"))
}

#[test]
fn the_refusal_names_the_command_that_lifts_it() {
    let desk = Desk::new();
    let july = JANUARY.replace("2027-01-10", "2027-07-01");
    let refusal = desk.run(&july).exits(2).stderr.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(refusal.contains("varmeregning tarif rente --fra 2027-01-01 --sats"), "{refusal}");
    desk.run("tarif rente --fra 2027-01-01 --sats 9,00").exits(0);
    assert!(desk.run("tarif rente --fra 2027-01-01 --sats 10,00").exits(0).stdout.contains("i stedet for 9,00 %"));
    assert_eq!(desk.json(JANUARY)["total"], "10.00");
    desk.run("tarif rente --fra 1.7.2027 --sats 9,75").exits(0);
    let ending = "kendt_til = 2027-12-31\nsatser = [\n  [2027-01-01, 10.00],\n  [2027-07-01, 9.75],\n]\n";
    assert!(desk.read(OWN).ends_with(ending), "{}", desk.read(OWN));
}

#[test]
fn a_rate_that_does_not_follow_on_is_refused_and_nothing_is_written() {
    let desk = Desk::new();
    for (flags, cause) in [
        ("--fra 2027-07-01 --sats 10", "hul"),
        ("--fra 2026-12-01 --sats 10", "halvår"),
        ("--fra 2027-01-01 --til 2027-12-31 --sats 10", "halvår"),
        ("--fra 2025-07-01 --sats 10", "allerede"),
        ("--fra 2027-01-01", "--sats mangler"),
        ("--fra 2026-05-05 --sats 2 --serie udlånsrente", "--til mangler"),
        ("--fra 2026-05-05 --sats 2 --serie diskonto", "ukendt"),
    ] {
        assert!(desk.run(&format!("tarif rente {flags}")).exits(2).stderr.contains(cause), "{flags}");
    }
    assert!(!desk.path(OWN).exists());
}

#[test]
fn the_own_file_keeps_its_comments() {
    let desk = Desk::new();
    let before = "# Vores\nformat = 1\n[serie.morarente]\nkilde = \"Brev\"\nkendt_til = 2027-06-30 # husk\n\
                  satser = [\n  [2027-01-01, 10] # a, b\n]\n";
    desk.write("mappe/renter.toml", before);
    desk.run("tarif rente --tarifmappe mappe --fra 2027-07-01 --sats 9,5").exits(0);
    let after = before.replace("06-30", "12-31").replace("10] # a, b\n", "10], # a, b\n  [2027-07-01, 9.50],\n");
    assert_eq!(desk.read("mappe/renter.toml"), after);
    desk.run("tarif rente --tarifmappe mappe --serie udlaansrente --fra 2026-05-05 --til 2026-05-31 --sats 1,75")
        .exits(0);
    assert!(desk.read("mappe/renter.toml").starts_with(&after));
}

#[test]
fn an_inferred_rate_is_said_to_be_so() {
    let desk = Desk::new();
    let (stated, inferred) = (lending(&desk, "2025-01"), lending(&desk, "2025-02"));
    assert_eq!((&stated["total"], &inferred["total"]), (&"27.50".into(), &"25.00".into()));
    assert!(!stated.to_string().contains("rentesats-udledt"));
    assert!(inferred.to_string().contains("rentesats-udledt"));
}

#[test]
fn own_rates_win_over_inferred_ones_on_the_days_that_they_cover() {
    let desk = Desk::new();
    let own = "format = 1\n[serie.udlaansrente]\nkilde = \"Bank\"\nkendt_til = 2025-03-31\nsatser = [[2024-01-01, 5]]";
    desk.write(OWN, own);
    let assert_rates = || {
        let totals = ["2025-02", "2025-04", "2025-05"].map(|month| lending(&desk, month)["total"].clone());
        assert_eq!(totals, ["50.00", "22.50", "20.00"]);
        assert!(!lending(&desk, "2025-02").to_string().contains("rentesats-udledt"));
        assert!(lending(&desk, "2025-04").to_string().contains("rentesats-udledt"));
    };
    assert_rates();
    desk.run("tarif rente --serie udlaansrente --fra 2026-05-05 --til 2026-05-31 --sats 3").exits(0);
    assert_rates();
    assert_eq!(lending(&desk, "2026-05")["total"], "30.00");
}

#[test]
fn the_lending_rate_or_the_whole_rate_is_taken_by_name() {
    for flag in ["--udlaansrente 2,25", "--morarente 10,25", "--sats 10,25"] {
        let desk = Desk::new();
        desk.run(&format!("tarif rente --fra 2027-01-01 {flag}")).exits(0).shows("10,25 %");
        // 3,650 kr. for ten days is the rate in percent.
        assert_eq!(desk.json(JANUARY)["total"], "10.25", "{flag}");
    }
    Desk::new().run("tarif rente --fra 2027-01-01 --sats 10 --udlaansrente 2").exits(2).says("kun én");
}

#[test]
fn a_rate_far_from_the_last_is_saved_only_when_confirmed() {
    let desk = Desk::new();
    for (flag, way_out) in [("--sats 2,25", "udlånsrente,"), ("--udlaansrente 10,25", "hele"), ("--morarente 0,1", "")]
    {
        desk.run(&format!("tarif rente --fra 2027-01-01 {flag}")).exits(2).says(way_out).says("--bekraeft");
    }
    assert!(!desk.path(OWN).exists());
    desk.run("tarif rente --fra 2027-01-01 --morarente 2,25 --bekraeft").exits(0);
    assert_eq!(desk.json(JANUARY)["total"], "2.25");
}

fn has_caveat(result: &serde_json::Value, code: &str) -> bool {
    values_at(result, "forbehold/kode").iter().any(|own| own == code)
}

#[test]
fn the_statutory_rate_holds_where_no_sheet_names_one() {
    // A sheet without a rate, a day without a sheet, and no utility. 2,593 × 9.75 % × 92 / 365.
    for utility in ["--forsyning horsens", "--forsyning aars", ""] {
        let result =
            Desk::new().json(&format!("rente {utility} --beloeb 2593 --forfald 1.3.2026 --betalt-dato 1.6.2026"));
        assert_eq!(result["total"], "63.72");
        assert!(has_caveat(&result, "rente-efter-renteloven") && !has_caveat(&result, "rentesats-antaget"), "{result}");
    }
    assert!(!has_caveat(&Desk::new().json(JANUARY), "rente-efter-renteloven"));
}

#[test]
fn the_last_rate_holds_for_one_half_year_more() {
    let desk = Desk::new();
    // 3,650 kr. at 10 % is one krone a day.
    for (paid_on, total) in [("2027-01-10", "10.00"), ("2027-06-30", "181.00")] {
        let result = desk.json(&JANUARY.replace("2027-01-10", paid_on));
        assert!(result["total"] == total && has_caveat(&result, "rentesats-antaget"), "{result}");
    }
    desk.run("tarif rente --fra 2027-01-01 --sats 9").exits(0);
    assert!(!has_caveat(&desk.json(JANUARY), "rentesats-antaget"));
    desk.run(&JANUARY.replace("2027-01-10", "2028-01-01")).exits(2);
}
