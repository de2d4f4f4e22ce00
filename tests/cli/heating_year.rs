//! Rules that are judged on the whole heating year or the whole bill. All amounts are worked by hand.

use crate::support::{Desk, sheet, values_at};

fn rule(id: &str, body: &str) -> String {
    format!("[[bidrag]]\nid = '{id}'\ntekst = '{id}'\n{}\n", body.replace("; ", "\n"))
}

fn energy(price: u32) -> String {
    rule("forbrug", &format!("maengde = 'mwh'; pris = {price}"))
}

/// The sum without VAT under one sheet from 1 January 2024, and perhaps another from 1 July.
#[track_caller]
fn net(sheets: &[&str], flags: &str) -> String {
    let desk = Desk::new();
    for (rules, start) in sheets.iter().zip(["2024-01-01", "2024-07-01"]) {
        desk.write(&format!("takster/{start}.toml"), sheet(rules).replacen("2024-01-01", start, 1));
    }
    desk.write("halvaar.csv", "Dato;MWh;m3\n2024-01-01;0;0\n2024-04-01;8;344\n2024-07-01;10;400\n2025-01-01;18;560\n");
    values_at(&desk.json(&format!("beregn --tarifmappe takster --forsyning test {flags}")), "momsgrundlag").concat()
}

const READINGS: &str = "--aflaesninger halvaar.csv";

#[test]
fn a_condition_sees_the_years_amount_at_both_prices() {
    let rebate = rule("rabat", "hvis = \"beloeb('forbrug') > 9500\"; af = 'forbrug'; rabat_procent = 10");
    // 10 × 500 + 8 × 600 = 9800, less a tenth.
    assert_eq!(net(&[&(energy(500) + &rebate), &(energy(600) + &rebate)], READINGS), "8820.00");
}

#[test]
fn a_levy_on_another_lines_quantity_follows_its_price_change() {
    let levy = |body: &str| rule("afgift", &format!("maengde = \"maengde('forbrug')\"; {body}"));
    // 9800 + 10 × 10 + 8 × 20.
    assert_eq!(net(&[&(energy(500) + &levy("pris = 10")), &(energy(600) + &levy("pris = 20"))], READINGS), "10060.00");
    let dated = levy("til = 2024-06-30; pris = 10") + &levy("fra = 2024-07-01; pris = 20");
    assert_eq!(net(&[&(energy(500) + &dated)], READINGS), "9260.00");
}

#[test]
fn another_lines_area_is_paid_for_the_periods_days() {
    let rules =
        rule("areal", "maengde = 'areal'; pris = 20") + &rule("net", "maengde = \"maengde('areal')\"; pris = 3");
    // 183 of 366 days of 130 × 23.
    assert_eq!(net(&[&rules], "--areal 130 --fra 2024-01-01 --til 2024-07-01"), "1495.00");
}

#[test]
fn a_cap_in_percent_holds_for_the_years_surcharge_at_both_rates() {
    let rules = |rate: u32| {
        let side = format!("tillaeg = {{ over = 40, pris = {rate}, hoejst_procent = 18 }}");
        let surcharge = format!("maengde = 'mwh'; motivation = {{ af = 'areal', maal = 'retur', {side} }}");
        rule("areal", "maengde = 'areal'; pris = 20") + &rule("motivation", &surcharge)
    };
    // 5 × (10 × 5 + 8 × 6) = 490, capped at 18 % of 2600 = 468.
    assert_eq!(net(&[&rules(5), &rules(6)], &format!("--areal 130 --retur 45 {READINGS}")), "3068.00");
    // A rebate for the first half-year is then taken of 182/366 of the cap.
    let rebated = rules(6) + &rule("rabat", "til = 2024-06-30; af = 'motivation'; rabat_procent = 50");
    assert_eq!(net(&[&rebated, &rebated], &format!("--areal 130 --retur 45 {READINGS}")), "2951.64");
}

#[test]
fn sheets_that_read_each_other_in_opposite_orders_still_bill() {
    let pair = |first: &str, second: &str| {
        rule(first, "pr = 'maaned'; pris = 100") + &rule(second, &format!("af = '{first}'; tillaeg_procent = 10"))
    };
    assert_eq!(net(&[&pair("a", "b"), &pair("b", "a")], ""), "1320.00");
}

#[test]
fn what_is_charged_once_takes_the_last_price() {
    let once = |body: &str| rule("gang", &format!("pr = 'gang'; {body}"));
    let (early, late) = (once("til = 2024-06-30; pris = 60"), once("fra = 2024-07-01; pris = 80"));
    assert_eq!(net(&[&(early.clone() + &late)], ""), "80.00");
    assert_eq!(net(&[&(late.clone() + &early)], ""), "80.00");
    assert_eq!(net(&[&(early.clone() + &late)], "--fra 2024-01-01 --til 2024-03-31"), "60.00");
    assert_eq!(net(&[&early], "--fra 2024-01-01 --til 2025-12-31"), "60.00");
    let fees = (early + &late).replace("[[bidrag]]", "[[gebyr]]").replace("pr = 'gang'", "");
    assert_eq!(net(&[&(energy(500) + &fees)], "--mwh 0 --gebyr gang=2"), "160.00");
}

#[test]
fn an_agreed_amount_stands_for_the_whole_line() {
    let tiers = rule(
        "areal",
        "maengde = 'areal'; mindst = 30000; trin = [{ til = 1000, pris = 20 }, { aaben = 'efter aftale' }]",
    ) + &rule("rabat", "af = 'areal'; rabat_procent = 10");
    let priced = rule("areal", "maengde = 'areal'; pris = 20") + &rule("rabat", "af = 'areal'; rabat_procent = 10");
    for sheets in [&[&*tiers][..], &[&tiers, &tiers], &[&priced, &tiers]] {
        assert_eq!(net(sheets, "--areal 1500 --aftalt areal=25000"), "22500.00");
    }
}

#[test]
fn limits_keep_the_sign_of_what_they_bound() {
    let with = |rules: &[String], flags: &str| net(&[&(energy(500) + &rules.concat())], flags);
    let bonus = || rule("bonus", "pris = -700");
    let of_both = |limit: &str| rule("graense", &format!("af = ['forbrug', 'bonus']; {limit}"));
    assert_eq!(with(&[bonus(), of_both("mindst = 1000")], "--mwh 1"), "1000.00");
    assert_eq!(with(&[bonus(), of_both("mindst = 1000")], "--mwh 0"), "1000.00");
    assert_eq!(with(&[bonus(), of_both("hoejst = 100")], "--mwh 1"), "-200.00");
    assert_eq!(with(&[bonus(), rule("loft", "af = 'bonus'; hoejst = 100")], "--mwh 1"), "400.00");
    for rebate in
        ["af = 'forbrug'; rabat_procent = 5", "maengde = 'mwh'; pris = -25", "pris = \"-0.05 * beloeb('forbrug')\""]
    {
        let rebate = [rule("rabat", &format!("{rebate}; mindst = 200"))];
        assert_eq!(with(&rebate, "--mwh 0"), "0.00");
        assert_eq!(with(&rebate, "--mwh 2"), "800.00");
    }
}

#[test]
fn a_quarters_cooling_comes_from_its_own_readings() {
    let surcharge = "maaneder = [1, 2, 3]; motivation = { af = 'forbrug', maal = 'afkoeling', tillaeg = { under = 30, procent = 1 } }";
    // 8 × 860 / 344 = 20 °C, so 10 % of 4000.
    assert_eq!(net(&[&(energy(500) + &rule("motivation", surcharge))], READINGS), "9400.00");
}

#[test]
fn a_comparison_divides_a_line_as_those_that_it_follows() {
    let fixed_and_variable = |last: &str| {
        let desk = Desk::new();
        desk.write("takster/2024.toml", sheet(&(energy(500) + &rule("fast", "pris = 800") + &rule("sidste", last))));
        let json = desk.json("sammenlign --tarifmappe takster --forsyning test --mwh 18");
        [values_at(&json, "raekker/fast"), values_at(&json, "raekker/variabelt")].concat()
    };
    assert_eq!(fixed_and_variable("af = ['forbrug', 'fast']; rabat_procent = 10"), ["900.00", "10125.00"]);
    assert_eq!(fixed_and_variable("maengde = \"maengde('forbrug')\"; pris = 10"), ["1000.00", "11475.00"]);
    assert_eq!(fixed_and_variable("maengde = \"beloeb('fast')\"; pris = 0.5"), ["1500.00", "11250.00"]);
    assert_eq!(fixed_and_variable("af = ['forbrug', 'fast']; hoejst = 4900"), ["500.00", "5625.00"]);
}
