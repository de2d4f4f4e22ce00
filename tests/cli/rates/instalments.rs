//! Instalments in months that the sheet does not name.

use serde_json::Value;

use crate::support::{Desk, sheet, values_at};

/// 10 MWh comes to 12,000.00 with VAT.
const PRICE: &str = "[[bidrag]]\nid = \"forbrug\"\ntekst = \"Forbrug\"\nmaengde = \"mwh\"\npris = 960\n";
const BUDGET: &str = "aconto --tarif t.toml --aar 2026 --mwh 10";
const NORFORS: &str = "aconto --forsyning norfors --aar 2024 --areal 130 --mwh 18";

fn desk_with(terms: &str) -> Desk {
    let desk = Desk::new();
    desk.write("t.toml", sheet(&format!("{PRICE}{terms}")));
    desk
}

fn due(result: &Value) -> Vec<String> {
    values_at(result, "rater/forfald")
}

#[test]
fn months_give_instalments_to_a_sheet_that_has_none() {
    let desk = desk_with("");
    desk.run(BUDGET).exits(2).says("--maaneder");
    desk.run(&format!("{BUDGET} --forfaldsdag 5")).exits(2).says("--maaneder");
    for months in ["2,5,8,11", "11 2 8 5", "Feb., maj; august og nov"] {
        let result = desk.json(&format!("{BUDGET} --maaneder '{months}' --forfaldsdag 30"));
        assert_eq!(due(&result), ["2026-02-28", "2026-05-30", "2026-08-30", "2026-11-30"]);
        assert_eq!(values_at(&result, "rater/beloeb"), ["3000.00"; 4]);
        assert!(values_at(&result, "forbehold/kode").contains(&"rater-oplyst".to_owned()));
    }
    for (flags, cause) in [("13", "1 til 12"), ("2,2", "to gange"), (",", "ingen"), ("2 --forfaldsdag 32", "1 til 31")]
    {
        desk.run(&format!("{BUDGET} --maaneder {flags}")).exits(2).says(cause);
    }
}

#[test]
fn other_months_drop_the_sheets_shares_and_keep_its_deposit() {
    let desk = desk_with("[aconto]\nmaaneder = [1, 7]\nandele = [75, 25]\ndag = 3\ndepositum_maaneder = 3\n");
    let other = desk.json(&format!("{BUDGET} --maaneder 2,8"));
    assert_eq!(due(&other), ["2026-02-03", "2026-08-03"]);
    assert_eq!(
        (values_at(&other, "rater/beloeb"), &other["depositum"]),
        (vec!["6000.00".into(); 2], &"3000.00".into())
    );
    assert_eq!(desk.json(&format!("{BUDGET} --maaneder 7,1")), desk.json(BUDGET));
}

#[test]
fn saved_months_serve_the_budget_the_forecast_and_the_letter() {
    let desk = desk_with("");
    desk.run("opsaet --maaneder 3,9 --forfaldsdag 5").exits(0);
    assert_eq!(due(&desk.json(BUDGET)), ["2026-03-05", "2026-09-05"]);
    assert_eq!(due(&desk.json(&format!("{BUDGET} --maaneder 4"))), ["2026-04-05"]);
    desk.run(&format!("{BUDGET} --uden-indstillinger")).exits(2);
    let forecast = desk.json("prognose --tarif t.toml --mwh 6 --til 30.6.2026 --betalt 1000");
    assert_eq!(due(&forecast), ["2026-09-05"]);
    let letter = "opgoer --tarif t.toml --aar 2025 --mwh 10 --betalt 12000 --nye-rater --format html";
    desk.run(letter).exits(0).shows("5. marts 2026").shows("6.000,00");
    desk.run(&format!("{letter} --maaneder 4")).exits(0).shows("5. april 2026");
}

#[test]
fn saved_months_yield_to_a_sheets_own_and_hold_for_no_other_utility() {
    let desk = desk_with("");
    let own = desk.json(NORFORS);
    desk.run("opsaet --forsyning norfors --maaneder 3,9 --forfaldsdag 5").exits(0);
    assert_eq!(desk.json(NORFORS), own);
    // The sheet for 2026 only has those of 2024.
    assert_eq!(due(&desk.json(&NORFORS.replace("2024", "2026"))), ["2026-03-05", "2026-09-05"]);
    desk.run(BUDGET).exits(2).says("nævner ingen acontorater");
}
