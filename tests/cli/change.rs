//! `forskel`, a plan to pay off arrears, and the check of a year's use.

use serde_json::Value;

use crate::support::{Desk, sheet, values_at};

/// 10 kr. a m², 500 kr. a MWh in 2024 and 600 in 2025, 100 kr. for each degree of return over 30, and 25 % VAT.
fn desk() -> Desk {
    let rules = |price: u32| {
        sheet(&format!(
            "[oplysning.unit]\ntekst = \"Lejer en unit\"\ntype = \"janej\"\n\
             [[bidrag]]\nid = \"fast\"\ntekst = \"Fast\"\nmaengde = \"areal\"\npris = 10\n\
             [[bidrag]]\nid = \"varme\"\ntekst = \"Varme\"\nmaengde = \"mwh\"\npris = {price}\n\
             [[bidrag]]\nid = \"varm\"\ntekst = \"Varm retur\"\nmaengde = \"max(retur - 30, 0)\"\npris = 100\n\
             [[bidrag]]\nid = \"leje\"\ntekst = \"Leje\"\nhvis = \"unit\"\npris = 800\n"
        ))
    };
    let desk = Desk::new();
    desk.write("t/test/2024.toml", rules(500)).write("t/test/2025.toml", rules(600).replace("2024-", "2025-"));
    desk
}

const NOW: &str = "forskel --tarifmappe t --forsyning test --areal 100";

fn causes(change: &Value) -> Vec<String> {
    values_at(change, "aarsager/beloeb")
}

#[test]
fn the_four_groups_are_switched_in_turn() {
    let command =
        format!("{NOW} --aar 2025 --mwh 12 --retur 35 --foer år=2024 --foer mwh=10 --foer retur=37 --foer unit");
    let change = desk().json(&command);
    // 10 MWh × 100 kr., 2 MWh × 600 kr., 2 degrees × 100 kr. and the rent, all × 1.25.
    assert_eq!(causes(&change), ["1250.00", "1500.00", "-250.00", "-1000.00"]);
    assert_eq!(values_at(&change, "aarsager/id"), ["priser", "forbrug", "temperatur", "ejendom"]);
    assert_eq!((&change["foer"]["total"], &change["forskel"]), (&"9375.00".into(), &"1500.00".into()));
    desk().run(&command).exits(0).shows("Regningen er 1.500,00 kr. højere end før, og det skyldes forbruget.");
    desk().run(&format!("{command} --format csv")).shows("aarsag;priser;Priser;;;1250,00");
    desk().run(&format!("{command} --format html")).shows("Før 9.375,00 kr., Priser +1.250,00 kr.");
}

#[test]
fn an_answer_from_before_replaces_its_other_forms() {
    let desk = desk();
    desk.write("m.csv", "dato;mwh\n1.1.2024;90\n1.1.2025;100\n1.1.2026;112\n");
    for answers in [
        "--aar 2025 --mwh 12 --foer aar=2024 --foer kwh=10000",
        "--fra 1.1.2025 --til 31.12.2025 --gj 43,2 --foer aar=2024 --foer mwh=10",
        "--aar 2025 --mwh-primo 100 --mwh-ultimo 112 --foer fra=1.1.2024 --foer til=31.12.2024 --foer mwh=10",
        "--priser-pr 1.6.2025 --mwh 12 --foer aar=2024 --foer mwh-primo=90 --foer mwh-ultimo=100",
        "--aar 2025 --mwh-primo 100 --mwh-ultimo 112 --foer priser-pr=1.6.2024 --foer mwh-primo=102",
        "--aar 2025 --aflaesninger m.csv --foer aar=2024",
        "--aar 2025 --aflaesninger m.csv --foer 'aar=2024; mwh=10'",
    ] {
        let change = desk.json(&format!("{NOW} --retur 30 {answers}"));
        assert_eq!(causes(&change), ["1250.00", "1500.00", "0.00", "0.00"], "{answers}");
    }
    let cooled = desk.json(&format!("{NOW} --mwh 12 --fremloeb 70 --retur 35 --foer afkoeling=30"));
    assert_eq!(causes(&cooled), ["0.00", "0.00", "-625.00", "0.00"]);
}

#[test]
fn another_utility_is_a_matter_of_prices() {
    let desk = desk();
    let change = desk.json(&format!("{NOW} --mwh 12 --retur 35 --unit --foer forsyning=noff"));
    assert_eq!(change["foer"], desk.json("beregn --forsyning noff --areal 100 --mwh 12 --retur 35"));
    assert_eq!(causes(&change), [change["forskel"].as_str().unwrap(), "0.00", "0.00", "0.00"]);
}

#[test]
fn a_wrong_area_is_refunded_year_by_year() {
    let until = |last| {
        Desk::new()
            .json(&format!("forskel --forsyning noff --fra 1.1.2020 --til {last} --areal 63 --mwh 40 --foer areal=128"))
    };
    // 65 m² × 70 kr. × 1.25.
    assert_eq!(values_at(&until("31.12.2023"), "pr_aar/forskel"), ["-5687.50"; 4]);
    assert_eq!(values_at(&until("1.1.2023"), "forbehold/kode"), ["foraeldelse"]);
    assert!(values_at(&until("31.12.2022"), "forbehold/kode").is_empty());
}

#[test]
fn the_weather_accounts_for_its_share() {
    let desk = desk();
    let months = |year: u32, each: u32| (1..=12).map(move |month| format!("{year}-{month:02} = {each}\n"));
    let months: String = months(2024, 200).chain(months(2025, 220)).collect();
    desk.write(
        "t/graddage.toml",
        format!("format = 1\n[omraade.test]\nkilde = \"Egen måler\"\n[omraade.test.maaneder]\n{months}"),
    );
    // 10 MWh × 70 % × 10 %.
    desk.run(&format!("{NOW} --aar 2025 --mwh 12 --retur 30 --foer aar=2024 --foer mwh=10"))
        .shows(
            "Året var 10 % koldere end før. Forbruget er steget 2 MWh, og heraf forklarer vejret ca. 0,7 MWh (35 %).",
        )
        .shows("Kilde: Egen måler.");
}

#[test]
fn what_is_wrong_before_is_named() {
    for (before, message) in [
        ("", "--foer mangler"),
        ("--foer mwh", "NAVN=VÆRDI"),
        ("--foer arael=90", "Mente du"),
        ("--foer mwh=1 --foer mwh=2", "to gange"),
        ("--foer mwh=meget", "--foer: --mwh"),
        ("--foer aar=1999", "Regningen før: Test har intet takstblad"),
    ] {
        desk().run(&format!("{NOW} --mwh 12 --retur 35 {before}")).exits(2).says(message);
    }
}

#[test]
fn a_plan_from_the_31st_keeps_to_the_months_last_days() {
    let debt = "rente --beloeb 1000 --sats 36,5 --forfald 21.1.2023";
    let plan = Desk::new().json(&format!("{debt} --rater 3 --foerste 31.1.2023"));
    assert_eq!(values_at(&plan, "plan/forfald"), ["2023-01-31", "2023-02-28", "2023-03-31"]);
    assert_eq!(values_at(&plan, "plan/afdrag"), ["333.33", "333.33", "333.34"]);
    // A thousandth a day: 1000 for 10 days, 666.67 for 28 and 333.34 for 31.
    assert_eq!(values_at(&plan, "plan/rente"), ["10.00", "18.67", "10.33"]);
    assert_eq!(values_at(&plan, "plan/restgaeld"), ["666.67", "333.34", "0.00"]);
    assert_eq!(plan["total"], "39.00");
    for (flags, message) in [
        ("--rater 3", "--foerste mangler"),
        ("--foerste 1.2.2023", "--rater mangler"),
        ("--rater 0 --foerste 1.2.2023", "fra 1 til 360"),
        ("--rater 2,5 --foerste 1.2.2023", "et helt tal"),
        ("--rater 2 --foerste 1.1.2023", "ligger før --forfald"),
        ("--rater 2 --foerste 1.2.2023 --betalt-dato 1.2.2023", "kan ikke bruges sammen"),
    ] {
        Desk::new().run(&format!("{debt} {flags}")).exits(2).says(message);
    }
}

#[test]
fn a_plan_goes_on_at_the_last_known_rate() {
    let desk = Desk::new();
    let rates = "format = 1\n[serie.morarente]\nkilde = \"Test\"\nkendt_til = 2040-12-31\nsatser = [[2040-07-01, 7.3]]";
    desk.write("t/renter.toml", rates);
    let plan = desk
        .json("rente --tarifmappe t --forsyning noff --beloeb 1000 --forfald 1.1.2041 --rater 1 --foerste 11.1.2041");
    assert_eq!(values_at(&plan, "plan/beloeb"), ["1002.00"]);
    assert!(values_at(&plan, "forbehold/kode").contains(&"rentesats-antaget".to_owned()));
}

#[test]
fn a_whole_years_use_is_set_beside_the_standard_dwellings() {
    let (desk, house) = (Desk::new(), "beregn --forsyning noff --areal 100 --gj 54");
    // 15 MWh on 100 m², beside 18.1 on 130 and 15 on 75.
    let explained = desk.json(&format!("{house} --forklar"));
    assert_eq!(explained["forbrugstjek"]["kwh_pr_m2"], "150");
    assert_eq!(values_at(&explained, "forbrugstjek/standard/kwh_pr_m2"), ["139", "200"]);
    desk.run(&format!("{house} --forbrugstjek")).shows("Forbruget er 150 kWh pr. m² om året. Det er 8 % over");
    let half = format!("{house} --fra 1.1.2021 --til 30.6.2021");
    assert!(desk.json(&format!("{half} --forklar")).get("forbrugstjek").is_none());
    desk.run(&format!("{half} --forbrugstjek")).exits(2).says("Kun et helt års forbrug");
}

#[test]
fn the_bill_before_can_be_this_year_or_at_todays_prices() {
    for before in ["aar=nu", "'priser-pr=i dag'"] {
        let flags = "--forsyning soenderborg --areal 130 --mwh 18,1 --fremloeb 70 --retur 41 --aar 2022";
        // The same house in 2026, as worked out in fixtures/cases/prices.txt.
        assert_eq!(Desk::new().json(&format!("forskel {flags} --foer {before}"))["foer"]["total"], "14949.46");
    }
}
