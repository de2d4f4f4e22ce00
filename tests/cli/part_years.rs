//! Errands about a part of a heating year: a normal year's use, `aconto --fra`, `ejerskifte` and `prognose`.
//! The totals for Aars come from a separate exact calculation.

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use serde_json::Value;

use crate::support::{Desk, oere, values_at};

const AARS: &str = "--forsyning aars --areal 175 --fremloeb 76,3 --retur 40,9";
const READ: &str = "--dato 3.10.2020 --betalt 2512 --mwh-primo 100,563 --mwh-skifte 117,867";

/// 1 kr. a kWh and 10 kr. a m³ with VAT, in a heating year from July.
const JULY: &str = r#"
format = 1
[takstblad]
forsyning = "juli"
navn = "Juli Varme"
gaelder_fra = 2022-07-01
varmeaar_start = 7

[[bidrag]]
id = "forbrug"
tekst = "Forbrug"
maengde = "kwh"
pris = 0.8

[[bidrag]]
id = "vand"
tekst = "Vand"
maengde = "m3"
pris = 8
"#;

fn july(instalments: &str) -> Desk {
    let desk = Desk::new();
    desk.write("juli.toml", format!("{JULY}{instalments}"));
    desk
}

#[test]
fn a_period_gets_its_share_of_a_normal_year() {
    let desk = Desk::new();
    for normal in ["--normalt-mwh 24,640", "--normalt-kwh 24640"] {
        let bill = desk.json(&format!("beregn {AARS} --fra 3.10.2020 --til 31.12.2020 {normal}"));
        assert_eq!(bill["total"], "3635.25");
        assert!(values_at(&bill, "forbehold/kode").contains(&"forbrug-skoennet".to_owned()));
    }
    desk.run(&format!("beregn {AARS} --normalt-mwh 20 --mwh 18")).exits(2).says("i stedet for et forbrug");
    let two_years = "beregn --tarif juli.toml --m3 0 --normalt-kwh 1000 --fra 1.7.2022 --til 30.6.2024";
    assert_eq!(july("").json(two_years)["total"], "2000.00");
}

#[test]
fn a_normal_year_can_be_either_side_of_a_difference() {
    for used in ["--normalt-kwh 1000 --foer kwh=700", "--kwh 1000 --foer normalt-kwh=700"] {
        assert_eq!(july("").json(&format!("forskel --tarif juli.toml --m3 0 {used}"))["forskel"], "300.00");
    }
}

#[test]
fn in_a_list_a_measured_consumption_goes_before_a_normal_year() {
    let desk = july("");
    desk.write("a.csv", "kunde;kwh;m3;Normalt forbrug (kWh)\nA;700;0;900\nB;;0;900\nC;;0;\n");
    let rows = desk.run("batch a.csv --tarif juli.toml --normalt-mwh 2").exits(0);
    rows.shows("700,00").shows("900,00").shows("2000,00");
}

#[test]
fn a_late_budget_follows_the_shares_that_are_left() {
    let desk = july("[aconto]\nmaaneder = [8, 11, 2, 5]\nandele = [10, 30, 40, 20]\n");
    let plan = |from| format!("aconto --tarif juli.toml --kwh 900 --m3 0 --fra {from}");
    assert_eq!(values_at(&desk.json(&plan("1.11.2022")), "rater/beloeb"), ["300.00", "400.00", "200.00"]);
    assert_eq!(values_at(&desk.json(&plan("2.11.2022")), "rater/beloeb"), ["600.00", "300.00"]);
    desk.run(&plan("2.5.2023")).exits(0).shows("kommer med årsopgørelsen");
}

#[test]
fn a_newcomers_deposit_is_that_of_a_whole_year() {
    let desk = july("[aconto]\nmaaneder = [8, 2]\ndepositum_maaneder = 3\n");
    let plan = desk.json("aconto --tarif juli.toml --normalt-kwh 12000 --m3 0 --fra 1.1.2023");
    assert_eq!(plan["depositum"], "3000.00");
}

#[test]
fn each_owner_gets_a_statement() {
    let desk = Desk::new();
    desk.write("a.csv", "dato;mwh\n1.1.2020;100,563\n3.10.2020;117,867\n1.1.2021;125,203\n");
    let from_file = "--dato 3.10.2020 --betalt 2512 --aflaesninger a.csv";
    for used in [&format!("{READ} --mwh-ultimo 125,203"), from_file, "--dato 3.10.2020 --betalt 2512 --mwh 24,640"] {
        let both = desk.json(&format!("ejerskifte {AARS} {used} --koeber-betalt 1000"));
        assert_eq!([&both["saelger"]["saldo"], &both["koeber"]["saldo"]], ["6666.54", "2635.25"], "{used}");
    }
    desk.write("a.csv", "dato;mwh\n1.1.2020;100,563\n3.10.2020;117,867\n");
    for used in [READ, from_file] {
        let seller = desk.json(&format!("ejerskifte {AARS} {used}"));
        assert!(seller["saelger"]["saldo"] == "6666.54" && seller["koeber"].is_null(), "{used}");
    }
}

#[test]
fn water_is_read_at_the_change_or_divided_as_the_energy() {
    let read = "ejerskifte --tarif juli.toml --dato 30.6.2023 --kwh-primo 0 --kwh-skifte 750 --kwh-ultimo 1000";
    for (water, totals) in
        [("--m3 40", ["1050.00", "350.00"]), ("--m3-primo 5 --m3-skifte 15 --m3-ultimo 45", ["850.00", "550.00"])]
    {
        let both = july("").json(&format!("{read} {water}"));
        assert_eq!([&both["saelger"]["total"], &both["koeber"]["total"]], totals);
    }
}

#[test]
fn a_change_of_owner_that_cannot_be_is_refused() {
    for (flags, cause) in [
        ("--mwh 18", "--dato mangler"),
        ("--dato 1.1.2020 --mwh 18", "sælger har ingen dage"),
        ("--dato 1.7.2020 --til 1.6.2020 --mwh 18", "ligger efter --til"),
        ("--dato 1.7.2020 --mwh-skifte 5", "--mwh-primo mangler"),
        ("--dato 1.7.2020 --mwh-primo 1 --mwh-skifte 5 --mwh-ultimo 4", "lavere end --mwh-skifte"),
        ("--dato 1.7.2020 --mwh-primo 1 --mwh-skifte 5 --m3-primo 4", "--m3-skifte mangler"),
    ] {
        Desk::new().run(&format!("ejerskifte {AARS} {flags}")).exits(2).says(cause);
    }
}

#[test]
fn a_forecast_spreads_the_rest_over_the_instalments_left() {
    let forecast = |flags| Desk::new().json(&format!("prognose {AARS} {flags}"));
    let short = forecast("--til 3.10.2020 --mwh 17,304 --betalt 2512");
    assert_eq!([&short["total"], &short["rest"]], ["12783.06", "10271.06"]);
    assert_eq!(values_at(&short, "rater/maaned"), ["2020-11"]);
    let over = forecast("--til 3.10.2020 --mwh 17,304 --betalt 13000");
    assert!(over["rest"] == "-216.94" && values_at(&over, "rater/maaned").is_empty());
    let early = forecast("--til 15.1.2020 --mwh 1,5 --betalt 0");
    assert!(values_at(&early, "forbehold/kode").contains(&"usikker-prognose".to_owned()));
}

#[test]
fn a_forecast_needs_no_instalments_and_no_days_left() {
    let forecast = "prognose --tarif juli.toml --til 30.6.2023 --kwh 900 --m3 10 --betalt 400";
    july("").run(forecast).exits(0).shows("der mangler 600,00 kr., som kommer med senere regninger");
}

#[test]
fn an_estimate_and_a_budget_open_with_a_sentence_to_read_aloud() {
    // A whole year is the regulator's standard house, and Aars has five instalments.
    let house = "--forsyning aars --areal 130 --normalt-mwh 18,1";
    let desk = Desk::new();
    desk.run(&format!("beregn {house}")).shows("Med et normalt forbrug koster varmen 9.524,38 kr. for 1. januar 2020");
    desk.run(&format!("aconto {house}")).shows("Budgettet er 9.524,38 kr.").shows("det fordeles på 5 rater.");
}

#[test]
fn a_change_of_owner_after_a_price_change_costs_what_the_year_does() {
    // January and February are 0.3 × 59/365 + 0.7 × 1005/3112 of the year's heat, at 448 kr. and not 752.
    let house = "--forsyning nykoebing-sjaelland --areal 130 --mwh 18,1";
    let desk = Desk::new();
    assert_eq!(desk.json(&format!("beregn {house} --aar 2027"))["total"], "21356.88");
    let both = desk.json(&format!("ejerskifte {house} --dato 14.6.2027"));
    let together: i64 = ["saelger", "koeber"].map(|owner| oere(both[owner]["total"].as_str().unwrap())).iter().sum();
    // Each owner's estimate has whole kWh, and half of one costs 47 øre.
    assert!((together - 2_135_688).abs() <= 50, "{together}");
}

/// Months since the year 0.
fn month_of(date: &str) -> u32 {
    date[..4].parse::<u32>().unwrap() * 12 + date[5..7].parse::<u32>().unwrap() - 1
}

fn date(month: u32, day: u32) -> String {
    format!("{}-{:02}-{day:02}", month / 12, month % 12 + 1)
}

/// For each built-in sheet, a year that begins with it or, where it follows another, up to six months before it.
/// The days are cut in three at random.
#[test]
fn under_every_built_in_sheet_the_parts_make_the_whole() {
    let (desk, mut runner) = (Desk::new(), TestRunner::deterministic());
    let mut pick = |range: std::ops::Range<u32>| range.new_tree(&mut runner).unwrap().current();
    let mut list = "kunde;forsyning;fra;til;Normalt forbrug (kWh);rumfang\n".to_owned();
    for utility in desk.json("forsyninger").as_array().unwrap() {
        let (id, mut reached) = (utility["forsyning"].as_str().unwrap(), None);
        for sheet in utility["takstblade"].as_array().unwrap() {
            let from = sheet["periode"]["fra"].as_str().unwrap();
            let start = month_of(from) + u32::from(!from.ends_with("-01"));
            let end = sheet["periode"]["til"].as_str().map_or(start + 12, month_of);
            let earlier = reached.replace((start, end)).filter(|(_, end)| end + 1 == start).map(|(start, _)| start);
            let first = earlier.map_or(start, |earlier| (start - pick(1..7)).max(earlier));
            let last = end.min(first + 11);
            let mut cuts = [(); 2].map(|()| (pick(first..last + 1), pick(3..28)));
            cuts.sort_unstable();
            let [one, two] = cuts;
            let [a, b, c, d] = [(first, 2), one, (two.0, two.1 + 1), (last, 29)];
            for (from, to) in [(a, d), (a, b), (b, c), (c, d)] {
                let number = list.lines().count();
                list += &format!("{number};{id};{};{};18100;325\n", date(from.0, from.1), date(to.0, to.1 - 1));
            }
        }
    }
    let priced = desk.write("a.csv", &list).run("batch a.csv --areal 130 --m3 0 --format jsonl");
    let rows: Vec<Value> = priced.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(rows.len() > 300 && rows.len() == list.lines().count() - 1, "{}", priced.stderr);
    for (rows, cut) in rows.chunks(4).zip(list.lines().skip(1).collect::<Vec<_>>().chunks(4)) {
        let totals: Vec<i64> =
            rows.iter().map(|row| oere(row["total"].as_str().unwrap_or_else(|| panic!("{row}")))).collect();
        // Four estimates in whole kWh, at no more than 1.50 kr. each.
        assert!((totals[0] - totals[1..].iter().sum::<i64>()).abs() <= 300, "{cut:#?} {totals:?}");
    }
}
