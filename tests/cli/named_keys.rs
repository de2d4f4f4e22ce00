//! Prices by choice or season, bounds on a quantity, and unequal instalments. All amounts are worked by hand.

use crate::support::{Desk, Outcome, sheet, values_at};

const ZONE: &str = "[oplysning.zone]\ntekst = 'Område'\nvalg = ['by', 'land', 'havn']\n";

fn run(before: &str, rule: &str, command: &str) -> Outcome {
    let desk = Desk::new();
    desk.write("t.toml", sheet(&format!("{before}[[bidrag]]\nid = 'post'\ntekst = 'Post'\n{rule}\n")));
    desk.write("maaler.csv", "Dato;MWh\n2024-01-01;0\n2024-04-01;8\n2025-01-01;18\n");
    desk.run(&format!("{command} --tarif t.toml --format json"))
}

fn net(before: &str, rule: &str, flags: &str) -> String {
    values_at(&run(before, rule, &format!("beregn {flags}")).exits(0).json(), "momsgrundlag").concat()
}

#[test]
fn a_choice_picks_its_price() {
    let rule = "maengde = 'areal'\nefter = 'zone'\npriser = [{ valg = 'land', pris_inkl_moms = 25.00 }, \
                { valg = ['havn'], aaben = 'efter aftale' }, { trin = [{ til = 100, pris = 10 }, { pris = 5 }] }]";
    assert_eq!(net(ZONE, rule, "--areal 130"), "1150.00");
    assert_eq!(net(ZONE, rule, "--areal 130 --zone land"), "2600.00");
    run(ZONE, rule, "beregn --areal 130 --zone havn").exits(3).shows("efter aftale");
}

#[test]
fn seasons_share_one_least_amount() {
    let rule = "maengde = 'mwh'\npriser = [{ maaneder = [1, 2, 3], pris = 400 }, { pris = 100 }]";
    assert_eq!(net("", rule, "--aflaesninger maaler.csv"), "4200.00");
    assert_eq!(net("", &format!("{rule}\nmindst = 4000"), "--aflaesninger maaler.csv"), "4200.00");
    assert_eq!(net("", &format!("{rule}\nmindst = 5000"), "--aflaesninger maaler.csv"), "5000.00");
}

#[test]
fn a_list_of_prices_covers_everyone_once() {
    for (before, rule, message) in [
        (ZONE, "efter = 'zone'\npriser = [{ valg = 'by', pris = 1 }]", "ingen pris for land og havn"),
        (
            ZONE,
            "efter = 'zone'\npriser = [{ valg = 'by', pris = 1 }, { valg = 'by', pris = 2 }]",
            "allerede en pris for by",
        ),
        (ZONE, "efter = 'zone'\npriser = [{ valg = 'lan', pris = 1 }, { pris = 2 }]", "Mente du land?"),
        (ZONE, "priser = [{ valg = 'by', pris = 1 }, { pris = 2 }]", "her mangler efter"),
        ("", "efter = 'areal'\npriser = [{ pris = 2 }]", "en oplysning med valg"),
        ("", "priser = [{ maaneder = [1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12], pris = 1 }]", "ingen pris for oktober"),
        ("", "priser = [{ pris = 1 }, { maaneder = [1], pris = 2 }]", "her mangler maaneder"),
        ("", "pris = 1\nmindste_maengde = 2", "uden maengde"),
    ] {
        run(before, rule, "beregn").exits(1).says(message);
    }
}

#[test]
fn a_quantity_is_held_within_its_bounds() {
    let rule = "maengde = 'areal'\nmindste_maengde = 50\nhoejeste_maengde = 140\npris = 10";
    for (area, amount) in [(20, "500.00"), (130, "1300.00"), (200, "1400.00")] {
        assert_eq!(net("", rule, &format!("--areal {area}")), amount);
    }
    let energy = "maengde = 'mwh'\nmindste_maengde = 5\npris = 100";
    assert_eq!(net("", energy, "--gj 3,6"), "500.00");
    run("", energy, "beregn --mwh 1 --fra 2024-01-01 --til 2024-01-31").exits(0).shows("aarsgraenser");
}

#[test]
fn instalments_follow_the_sheets_shares() {
    let plan =
        |shares: &str| run("", &format!("pris = 800.01\n[aconto]\nmaaneder = [11, 2, 5]\nandele = {shares}"), "aconto");
    // 45 % and 15 % of 1000.01, and the remainder.
    assert_eq!(values_at(&plan("[40, 45, 15]").exits(0).json(), "rater/beloeb"), ["450.00", "150.00", "400.01"]);
    plan("[40, 45, 10]").exits(1).says("95 % i alt");
    plan("[50, 50]").exits(1).says("3 måneder, men 2 andele");
}
