//! `sammenlign`.

use crate::support::{Desk, values_at};

#[test]
fn the_standard_house_is_ranked_by_the_regulators_totals() {
    let comparison = Desk::new().json("sammenlign --standard hus");
    assert_eq!(values_at(&comparison, "raekker/forsyning"), ["aars", "aabenraa", "soenderborg", "norfors", "noff"]);
    assert_eq!(values_at(&comparison, "raekker/total"), ["9524.38", "9796.00", "11675.25", "21737.50", "25893.13"]);
    assert_eq!(values_at(&comparison, "forbehold/kode"), ["forskellige-aar", "kun-hele-takstblade"]);
    // Aabenraa: (600 + 1300) × 1.25, 18.1 × 410, and 9796 / 18.1.
    let aabenraa = &comparison["raekker"][1];
    assert_eq!([&aabenraa["fast"], &aabenraa["variabelt"], &aabenraa["kr_pr_mwh"]], ["2375.00", "7421.00", "541.22"]);
}

#[test]
fn one_utilitys_flag_is_a_caveat_for_the_others() {
    let desk = Desk::new();
    desk.run("sammenlign --standard hus --zone III").exits(0).shows("24.105,63").shows("--zone bruges ikke");
    desk.run("sammenlign --standard hus --zone IV").exits(2).says("III").says("holte");
}

#[test]
fn a_total_without_its_open_items_comes_last() {
    let comparison = Desk::new().run("sammenlign --areal 2000 --mwh 200 --format json").exits(3).json();
    assert_eq!(values_at(&comparison, "raekker/forsyning").last().unwrap(), "aars");
}

#[test]
fn a_temporary_price_is_shown_apart_and_does_not_win() {
    let (desk, today) = (Desk::new(), "sammenlign --standard hus --priser-pr 21.12.2026");
    let order = values_at(&desk.run(&format!("{today} --format json")).json(), "raekker/forsyning");
    assert!(order[0] != "hvide-sande" && order.contains(&"hvide-sande".to_owned()), "{order:?}");
    let text = desk.run(today).stdout;
    let (ranking, apart) = text.split_once("MIDLERTIDIGE ELLER USIKRE PRISER").unwrap();
    assert!(!ranking.contains("Hvide Sande") && apart.contains("601,25") && apart.contains("ekstraordinært"));
}

#[test]
fn a_year_takes_those_with_prices_for_some_of_it_and_paper_names_the_rest_in_a_line() {
    let (desk, year) = (Desk::new(), "sammenlign --standard hus --aar 2026");
    desk.run(year).exits(3).shows("Dronninglund Fjernvarme (del af året)");
    let page = desk.run(&format!("{year} --format html")).stdout;
    let line = page.lines().find(|line| line.contains("kræver flere oplysninger om boligen")).unwrap();
    assert!(
        line.contains("Fredericia") && line.contains("Aars Fjernvarme a.m.b.a. har ingen brugbare priser"),
        "{line}"
    );
    assert!(!page.contains("tarif ny"));
}

#[test]
fn one_utility_with_a_year_is_its_sheets_through_that_year() {
    let desk = Desk::new();
    let sheets = |year| {
        let command = format!("sammenlign --standard hus --forsyning soenderborg --aar {year}");
        values_at(&desk.json(&command), "raekker/takstblad")
    };
    assert_eq!(sheets(2022), ["2022"]);
    assert_eq!((sheets(2026)[0].as_str(), sheets(2026).last().unwrap().as_str()), ("2022", "2026"));
    desk.run("sammenlign --standard hus --forsyning aars --aar 2026").exits(2).says("intet takstblad");
}

#[test]
fn one_utility_is_compared_line_by_line_over_the_years() {
    let desk = Desk::new();
    let sheet = desk.run("tarif eksport --forsyning norfors").stdout;
    desk.write(
        "mappe/ny.toml",
        sheet.replace("2024-01-01", "2025-01-01").replace("650.00", "700.00").replace("812.50", "875.00"),
    );
    let outcome = desk.run("sammenlign --forsyning norfors --areal 130 --mwh 10 --tarifmappe mappe").exits(0);
    outcome.shows("2024 2025 Ændring").shows("Variabel energiafgift 6.500,00 7.000,00 500,00");
}

#[test]
fn the_country_is_ranked_at_todays_prices_and_a_utility_is_found_by_its_town() {
    let desk = Desk::new();
    // Fredericia charges for the water, and Aars has no prices for 2026.
    let ranking = desk.run("sammenlign --standard hus --priser-pr 'i dag' --forsyning soenderborg").exits(3);
    ranking.shows("» Sønderborg Varme").shows("fredericia: Vandforbrug mangler").shows("tarif ny --forsyning aars");
    assert_eq!(desk.json("forsyninger Tinglev")[0]["forsyning"], "aabenraa");
}
