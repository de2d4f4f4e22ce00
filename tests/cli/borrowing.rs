//! A sheet with only the main prices, and the prices of one day. All amounts are worked by hand.

use crate::support::{Desk, values_at};

const HEAD: &str = "format = 1\n[takstblad]\nforsyning = 'test'\nnavn = 'Test'\n";
const WHOLE: &str = "gaelder_fra = 2024-01-01
[oplysning.meter]\ntekst = 'Stik'\n[oplysning.zone]\ntekst = 'Zone'\nvalg = ['a', 'b']
[tabel.krav]\nraekker = [[60, 40], [70, 38]]
[[bidrag]]\nid = 'forbrug'\ntekst = 'Forbrug'\nmaengde = 'mwh'\nefter = 'zone'\npriser = [{ valg = 'a', pris = 400 }, { pris = 410 }]
[[bidrag]]\nid = 'motivation'\ntekst = 'Motivation'
motivation = { af = 'forbrug', maal = 'retur', tillaeg = { over = 'krav(fremloeb)', procent = 1 } }
[[tilslutning]]\nid = 'stik'\ntekst = 'Stik'\nmaengde = 'meter'\npris = 1000
[[gebyr]]\nid = 'rykker'\ntekst = 'Rykker'\npris = 100\nmomsfri = true
[aconto]\nmaaneder = [2, 8]\n";
const MAIN_PRICES: &str = "gaelder_fra = 2026-01-01
[kilde]\nandenhaands = true\nhelt = false\nside = 'https://example.org/priser'\ntvivl = 'Tallet er usikkert.'
mangler = ['Målerleje er ikke oplyst.']\nlaaner = ['motivation']
[oplysning.zone]\ntekst = 'Zone'\nvalg = ['nord', 'syd']
[[bidrag]]\nid = 'forbrug'\ntekst = 'Forbrug'\nmaengde = 'mwh'\nefter = 'zone'\npriser = [{ valg = 'nord', pris = 500 }, { pris = 600 }]
[[bidrag]]\nid = 'tillaeg'\ntekst = 'Tillæg'\nfra = 2026-12-01\npris = 365\n";

/// The total and the caveats' codes.
fn answer(sheets: &[&str], command: &str) -> (String, Vec<String>) {
    let desk = Desk::new();
    for (index, sheet) in sheets.iter().enumerate() {
        desk.write(&format!("takster/{index}.toml"), format!("{HEAD}{sheet}"));
    }
    let json = desk.json(&format!("{command} --tarifmappe takster --forsyning test"));
    (values_at(&json, "total").concat(), values_at(&json, "forbehold/kode"))
}

#[test]
fn what_a_sheet_lacks_comes_from_the_last_whole_one() {
    for sheets in [[WHOLE, MAIN_PRICES], [MAIN_PRICES, WHOLE]] {
        for (command, total) in [
            // 6000, 2 % of it, and 31 days of 365.
            ("beregn --mwh 10 --zone syd --fremloeb 70 --retur 40", "7688.75"),
            ("beregn --mwh 10 --gebyr rykker", "6388.75"),
            ("aconto --mwh 10", "6288.75"),
            ("tilslut --meter 4", "5000.00"),
            ("gebyr --gebyr rykker=2", "200.00"),
        ] {
            let (found, codes) = answer(&sheets, &format!("{command} --aar 2026"));
            assert_eq!(found, total, "{command}");
            assert!(codes.contains(&"fra-aeldre-takstblad".to_owned()), "{command}: {codes:?}");
        }
    }
}

#[test]
fn a_bill_says_how_sure_its_prices_are() {
    let desk = Desk::new();
    desk.write("t.toml", format!("{HEAD}{MAIN_PRICES}"))
        .run("beregn --tarif t.toml --mwh 10")
        .exits(0)
        .shows("Tallet er usikkert. Se dem efter på https://example.org/priser")
        .shows("Målerleje er ikke oplyst.")
        .shows("Linjen motivation er ikke med");
    let (_, codes) = answer(&[WHOLE, MAIN_PRICES], "beregn --mwh 10 --aar 2026");
    assert!(codes.contains(&"andenhaands-priser".to_owned()) && !codes.contains(&"fra-aeldre-takstblad".to_owned()));
}

#[test]
fn one_days_prices_hold_for_the_whole_year() {
    let total = |flags: &str| answer(&[WHOLE, MAIN_PRICES], &format!("beregn --mwh 10 {flags}")).0;
    assert_eq!(total("--priser-pr 2026-06-01"), "6250.00");
    assert_eq!(total("--priser-pr 'i dag'"), "6706.25");
    assert_eq!(total("--priser-pr 2024-06-01 --aar 2026"), "5000.00");
    assert_eq!(total("--aar nu"), "6288.75");
}
