//! `budget`. By hand, the three customers pay 6,500, 12,500 and 7,500 kr. without VAT:
//! 3,500 for area, 1,500 in subscriptions, 21,000 for heat and 500 for a warm return.

use serde_json::{Value, json};

use crate::support::{Desk, Outcome, is_installed, oere, sheet, values_at};

const RULES: &str = r#"
[oplysning.zone]
tekst = "Zone"
valg = ["by", "land", "havn"]
[[bidrag]]
id = "areal"
tekst = "Arealbidrag"
maengde = "areal"
trin = [{ til = 100, pris = 10 }, { pris = 5 }]
[[bidrag]]
id = "abonnement"
tekst = "Abonnement"
pris = "250 * 2 * maalere"
[[bidrag]]
id = "forbrug"
tekst = "Forbrug"
maengde = "mwh"
efter = "zone"
priser = [{ valg = "land", pris = 600 }, { valg = "havn", aaben = "efter aftale" }, { pris = 500 }]
[[bidrag]]
id = "motivation"
tekst = "Motivation"
[bidrag.motivation]
af = "forbrug"
maal = "retur"
tillaeg = { over = 40, procent = 1 }
"#;
const LIST: &str = "Navn;Areal;MWh;Retur;Zone;Bydel\n\
                    Kunde 101;100;10;40;by;Syd\nKunde 102;200;20;45;by;Nord\nKunde 103;100;10;40;land;Syd\n";
const BUDGET: &str = "budget k.csv --tarifmappe t --forsyning test";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("t/test/2024.toml", sheet(RULES)).write("k.csv", LIST);
    desk
}

fn run(flags: &str) -> Outcome {
    desk().run(&format!("{BUDGET} {flags}"))
}

fn result(flags: &str) -> Value {
    desk().json(&format!("{BUDGET} {flags}"))
}

fn posts_after(flags: &str) -> Vec<String> {
    values_at(&result(flags), "efter/poster/beloeb")
}

#[test]
fn revenue_is_added_up_by_line_and_by_group() {
    let budget = result("--pris forbrug=+10% --grupper bydel");
    assert_eq!(values_at(&budget, "foer/poster/id"), ["areal", "abonnement", "forbrug", "motivation"]);
    assert_eq!(values_at(&budget, "foer/poster/beloeb"), ["3500.00", "1500.00", "21000.00", "500.00"]);
    assert_eq!(values_at(&budget, "efter/poster/beloeb"), ["3500.00", "1500.00", "23100.00", "550.00"]);
    assert_eq!((&budget["kunder"], &budget["forskel"]), (&json!(3), &json!("2150.00")));
    // 5,000 of 26,500.
    assert_eq!(budget["foer"]["fast_procent"], "18.9");
    let south = json!({"navn": "Syd", "kunder": 2, "foer": "14000.00", "efter": "15100.00"});
    let north = json!({"navn": "Nord", "kunder": 1, "foer": "12500.00", "efter": "13550.00"});
    assert_eq!(budget["grupper"], json!([south, north]));
    run("--grupper kvarter").exits(2).says("»Bydel«");
}

#[test]
fn a_lines_name_is_its_usual_price_and_a_percentage_moves_them_all() {
    assert_eq!(posts_after("--pris forbrug=550")[2], "22500.00");
    run("--pris forbrug=550").exits(0).shows("er ændret, men ikke »Forbrug, land«");
    assert_eq!(posts_after("--pris forbrug.land=700")[2], "22000.00");
    assert_eq!(posts_after("--pris forbrug.3=550")[2], "22500.00");
    // 10.333 and 5.1665 are rounded to 10.33 for 300 m² and 5.17 for 100 m².
    assert_eq!(posts_after("--pris Arealbidrag=+3,33%")[0], "3616.00");
    run("--pris areal=12").exits(2).says("areal.2: ");
}

#[test]
fn a_formula_and_a_motivation_rule_can_be_changed() {
    assert_eq!(posts_after("--pris abonnement=-10%")[1], "1350.00");
    assert_eq!(posts_after("--pris abonnement=600")[1], "1800.00");
    assert_eq!(posts_after("--pris motivation.tillaeg=2")[3], "1000.00");
    // 2, 7 and 2 % of 5,000, 10,000 and 6,000.
    for limit in ["38", "-2"] {
        assert_eq!(posts_after(&format!("--pris motivation.tillaeg.graense={limit}"))[3], "920.00");
    }
}

#[test]
fn a_percentage_moves_the_rate_in_each_of_a_lines_motivation_rules() {
    let desk = Desk::new();
    desk.write("k.csv", "Zone;Areal;MWh;Fremløb;Retur\nholte;130;10;70;40\n");
    // Holte's rule is not the standard house's: 5 °C too little cooling at 19.50 kr. a MWh.
    let budget = "budget k.csv --forsyning norfors --aar 2024 --pris motivation.tillaeg";
    assert_eq!(desk.json(&format!("{budget}=+10%"))["forskel"], "97.50");
    desk.run(&format!("{budget}=25")).shows("men ikke »Incitamentstarif, afkøling");
}

#[test]
fn a_price_in_another_unit_may_get_three_decimals() {
    let desk = Desk::new();
    desk.write("k.csv", "Areal;GJ\n130;100\n");
    // 420.93 kr. a MWh is 116.925 a GJ.
    let budget = desk.json("budget k.csv --forsyning soenderborg --aar 2022 --pris forbrug=420,93");
    assert_eq!(values_at(&budget, "efter/poster/beloeb")[1], "11692.50");
}

#[test]
fn a_price_that_could_mean_two_things_is_refused() {
    run("--pris forbug=1").exits(2).says("Mente du forbrug?");
    run("--pris forbrug=+10").exits(2).says("+5%");
    run("--pris forbrug=5%").exits(2).says("fortegn");
    run("--pris forbrug=-5").exits(2).says("negativt");
    run("--pris forbrug=-101%").exits(2).says("100 %");
    run("--pris forbrug=+5% --pris forbrug.land=700").exits(2).says("to forskellige");
    run("--pris forbrug=510 --daek 30000 --med forbrug").exits(2).says("både");
    run("--daek 30000").exits(2).says("--med");
}

#[test]
fn the_lowest_price_that_covers_an_amount_is_found() {
    // 11,000 + 31 × the price. 612.90 gives 29,999.90.
    let budget = result("--daek 30.000 --med forbrug");
    assert_eq!(budget["daek"], json!({"navn": "forbrug", "pris": "612.91", "beloeb": "30000.00"}));
    assert_eq!(budget["efter"]["omsaetning"], "30000.21");
    // 3 × 310 more in subscriptions is 30 kr. less a MWh.
    let moved = result("--pris abonnement=810 --daek samme --med forbrug");
    assert_eq!((&moved["daek"]["pris"], &moved["forskel"]), (&json!("470.00"), &json!("0.00")));
    run("--daek 1000 --med forbrug").exits(2).says("forbrug").says("11.000,00");
}

#[test]
fn a_whole_sheet_is_a_proposal_whatever_its_dates() {
    let desk = desk();
    desk.write("f.toml", sheet(&RULES.replace("pris = 600", "pris = 700")).replace("2024-", "2030-"));
    assert_eq!(desk.json(&format!("{BUDGET} --forslag f.toml"))["forskel"], "1000.00");
    let budget = desk.json(&format!("{BUDGET} --forslag f.toml --pris areal.2=6 --gem 1.1.2025"));
    assert_eq!((&budget["forskel"], &budget["periode"]["fra"]), (&json!("1100.00"), &json!("2024-01-01")));
    assert_eq!(desk.json(&format!("{BUDGET} --aar 2025"))["foer"]["omsaetning"], "27600.00");
}

#[test]
fn both_of_a_years_sheets_are_changed_and_one_that_lacks_the_price_is_named() {
    let desk = desk();
    let from_july = |rules: &str| sheet(rules).replace("2024-01", "2024-07");
    desk.write("t/test/juli.toml", from_july(RULES));
    // Half a year each, as far as rounding to øre lets it: 182 and 184 of 366 days.
    assert_eq!(
        values_at(&desk.json(&format!("{BUDGET} --aar 2024 --pris abonnement=732")), "efter/poster/beloeb")[1],
        "2196.00"
    );
    desk.write("t/test/juli.toml", from_july(&RULES.replace("bonnement", "fgift")));
    desk.run(&format!("{BUDGET} --aar 2024 --pris abonnement=732")).exits(2).says("1. juli 2024");
}

#[test]
fn a_borrowed_motivation_rule_can_be_changed_but_not_saved() {
    let desk = Desk::new();
    desk.write("k.csv", "Areal;MWh;Fremløb;Retur\n130;18;60;44\n");
    let budget = "budget k.csv --forsyning soenderborg --aar 2026 --pris motivation.tillaeg=1";
    let result = desk.json(budget);
    let [before, after] = ["foer", "efter"].map(|side| values_at(&result, &format!("{side}/poster/beloeb")).pop());
    // From 0.5 % a degree.
    assert!((2 * oere(&before.unwrap()) - oere(&after.unwrap())).abs() <= 1 && result["forskel"] != "0.00");
    desk.run(&format!("{budget} --gem 1.1.2027")).exits(2).says("lånt");
}

#[test]
fn rejected_and_open_rows_are_counted_and_named() {
    let desk = desk();
    desk.write(
        "k.csv",
        format!("{LIST}Kunde 104;100;meget;40;by;Syd\nKunde 105;100;10;40;havn;Syd\nKunde 106;;1;40;by;Syd\n"),
    );
    let budget = desk.run(&format!("{BUDGET} --format json")).exits(3).says("række 5 og 7").says("række 6").json();
    assert_eq!((&budget["kunder"], &budget["foer"]["omsaetning"]), (&json!(4), &json!("28000.00")));
    assert_eq!(values_at(&budget, "afviste/raekke"), ["5", "7"]);
    assert_eq!(values_at(&budget, "aabne/raekke"), ["6"]);
    for format in ["tabel", "html"] {
        desk.run(&format!("{BUDGET} --format {format}")).exits(3).shows("2 rækker er afvist");
    }
    desk.write("k.csv", "Areal;MWh\n100;meget\n").run(BUDGET).exits(2).says("Række 2");
}

#[test]
fn the_proposal_is_saved_as_next_years_sheet_once() {
    let desk = desk();
    let save = format!(
        "{BUDGET} --pris abonnement=+10% --pris motivation.tillaeg.graense=45 --daek 30650 --med forbrug --gem 1.1.2025"
    );
    desk.run(&save).exits(0).says("gemt som");
    // 3,500 + 1,650 + 6,000 + 30 × 650.
    assert!(desk.read("t/test/2025.toml").contains("{ pris = 650.00 }"));
    assert_eq!(desk.json(&format!("{BUDGET} --aar 2025"))["foer"]["omsaetning"], "30650.00");
    desk.run(&format!("{save} --aar 2024 -o papir.html")).says("findes allerede");
    assert!(!desk.path("papir.html").exists());
    desk.run("budget k.csv --tarif t/test/2024.toml --gem 1.1.2026 --tarifmappe ny").exits(0);
    assert_eq!(desk.names_in("ny/test"), ["2026.toml"]);
}

#[test]
fn a_mild_year_is_corrected_where_its_degree_days_are_known() {
    let desk = desk();
    let months: String =
        (1..=12).map(|month| format!("2024-{month:02} = {}\n", if month == 1 { 1556 } else { 0 })).collect();
    desk.write(
        "t/graddage.toml",
        format!("format = 1\n[omraade.test]\nkilde = \"Test\"\n[omraade.test.maaneder]\n{months}"),
    );
    // Half of the normal 3,112, so 0.3 + 0.7 × 2 of 21,500 kr.
    let budget = desk.json(&format!("{BUDGET} --normalaar"));
    assert_eq!((&budget["foer"]["omsaetning"], &budget["normalaar"]), (&json!("41550.00"), &json!(3)));
    desk.run(&format!("{BUDGET} --normalaar")).shows("Forbruget er korrigeret til et normalår");
    desk.run(&format!("{BUDGET} --normalaar --aar 2025")).shows("ikke korrigeret").shows("26.500,00");
    // 7 % of 21,500 kr.
    desk.run(BUDGET).shows("ikke korrigeret").shows("koldere, giver 28.005,00").shows("mildere, giver 24.995,00");
}

#[test]
fn notice_is_due_when_a_price_and_the_bill_both_rise_enough() {
    let notice = |flags: &str| result(flags)["varsling"].clone();
    // With VAT the bills rise 625, 1,312.50 and 750 kr., and 100 kr. a month is 1,200.
    assert_eq!(
        notice("--pris forbrug=+10%"),
        json!({"kunder": 1, "nye_priser_fra": "2027-01-01", "senest": "2026-09-30"})
    );
    assert_eq!(notice("--pris forbrug=+9,9%")["kunder"], 0);
    assert_eq!(notice("--pris abonnement=1460")["kunder"], 3);
    assert_eq!(notice("--pris abonnement=1459,99 --nye-priser-fra 31.5.2027")["senest"], "2027-02-27");
    assert_eq!(notice("--pris abonnement=1459,99")["kunder"], 0);
    assert_eq!(notice("--pris forbrug=+50% --fra 1.1.2024 --til 30.6.2024")["kunder"], 0);
    assert_eq!(notice("--pris forbrug=+50% --fra 1.7.2024 --til 31.12.2024")["kunder"], 3);
    run("--pris forbrug=+10%").shows("senest 30. september 2026").shows("selv kontrollere sin pligt");
}

#[test]
fn the_paper_is_two_pages_and_names_nobody_unless_asked() {
    let desk = desk();
    let paper = format!("{BUDGET} --pris forbrug=+10% --pris areal=+2% --grupper Bydel");
    let html = desk.run(&format!("{paper} --format html")).exits(0).shows("<svg").shows("Forudsætninger").stdout;
    assert!(!html.contains("Kunde 10") && !html.contains("--"), "{html}");
    desk.run(&format!("{paper} --navne")).shows("Kunde 102 (række 3),");
    desk.run(&format!("{paper} -o papir.xlsx")).exits(0);
    desk.run(&format!("{paper} -o papir.pdf")).exits(0);
    desk.run(&format!("{paper} -o k.csv")).says("k.csv");
    assert_eq!(desk.read("k.csv"), LIST);
    if is_installed("pdftotext") {
        let text = Outcome::of(desk.program("pdftotext").args(["papir.pdf", "-"])).shows("28.720,00").stdout;
        assert_eq!(text.matches('\u{c}').count(), 2);
    }
}

#[test]
fn the_desks_own_list_needs_no_naming() {
    let desk = desk();
    desk.run("budget --tarifmappe t --forsyning test").exits(2).says("--kundeliste");
    desk.run("opsaet --tarifmappe t --forsyning test --kundeliste k.csv").exits(0);
    assert_eq!(desk.json("budget --aar 2024")["foer"]["omsaetning"], "26500.00");
}

/// With part years and temperatures, and enough of them to be shared between the cores.
fn made_up_list(seed: u64, year: i32) -> String {
    let mut state = seed;
    let mut roll = |sides: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % sides
    };
    let row = |_| {
        let days = if roll(8) == 0 { format!("{}.3.{year};9.10.{year}", 1 + roll(28)) } else { ";".to_owned() };
        let (area, kwh, flow, back) = (60 + roll(1200), 4000 + roll(30_000), 60 + roll(20), 250 + roll(250));
        format!("{area};{kwh};{flow};{},{};{days};G{}\n", back / 10, back % 10, roll(5))
    };
    format!("Areal;kWh;Fremløb;Retur;Fra;Til;Gruppe\n{}", (0..600).map(row).collect::<String>())
}

#[test]
fn the_sums_are_those_of_the_customers_own_bills() {
    let utilities = [("aars", 2020), ("norfors", 2024), ("soenderborg", 2022), ("aabenraa", 2019)];
    for (seed, (utility, year)) in (1..).zip(utilities) {
        let desk = Desk::new();
        desk.write("k.csv", made_up_list(seed, year));
        let list = format!("k.csv --forsyning {utility} --aar {year}");
        let saved = format!("--gem 1.1.{year} --tarifmappe t");
        let budget = desk.json(&format!("budget {list} --pris forbrug=+{seed},7% --grupper Gruppe {saved}"));
        // The saved sheet takes the place of the built-in one.
        for (side, folder) in [("foer", ""), ("efter", "--tarifmappe t")] {
            let rows = desk.run(&format!("batch {list} {folder} --format jsonl")).exits(0).stdout;
            let bills: Value = rows.lines().map(|row| serde_json::from_str::<Value>(row).unwrap()).collect();
            let lines: Vec<_> =
                values_at(&bills, "linjer/id").into_iter().zip(values_at(&bills, "linjer/beloeb")).collect();
            for post in budget[side]["poster"].as_array().unwrap() {
                let sum: i64 = lines.iter().filter(|(id, _)| post["id"] == **id).map(|(_, it)| oere(it)).sum();
                assert_eq!(oere(post["beloeb"].as_str().unwrap()), sum, "{utility} {side} {post}");
            }
            let all: i64 = lines.iter().map(|(_, amount)| oere(amount)).sum();
            assert_eq!(oere(budget[side]["omsaetning"].as_str().unwrap()), all);
            assert_eq!(values_at(&budget, &format!("grupper/{side}")).iter().map(|it| oere(it)).sum::<i64>(), all);
        }
    }
}

#[test]
fn one_oere_less_than_the_price_that_is_found_never_covers() {
    for (seed, (utility, year, name)) in (1..).zip([("aars", 2020, "effektbidrag"), ("soenderborg", 2022, "forbrug")]) {
        let desk = Desk::new();
        desk.write("k.csv", made_up_list(seed, year));
        let budget = |flags: &str| desk.json(&format!("budget k.csv --forsyning {utility} --aar {year} {flags}"));
        let revenue = |budget: &Value| oere(budget["efter"]["omsaetning"].as_str().unwrap());
        let kroner = revenue(&budget("")) / 93;
        let found = budget(&format!("--daek {kroner} --med {name}"));
        let less = oere(found["daek"]["pris"].as_str().unwrap()) - 1;
        let short = budget(&format!("--pris {name}={},{:02}", less / 100, less % 100));
        assert!(revenue(&short) < kroner * 100 && kroner * 100 <= revenue(&found), "{utility}");
    }
}
