//! The tables of commands and expected amounts in `fixtures/cases`.

use crate::support::{Desk, Outcome, in_project, oere, values_at};

/// Runs each case, with `folder` as its folder of sheets.
fn run_cases(file: &str, folder: Option<&str>) {
    let desk = Desk::new();
    let table = std::fs::read_to_string(in_project(&format!("tests/fixtures/cases/{file}"))).unwrap();
    for case in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (arguments, expected) = case.split_once(" => ").unwrap();
        let expected = shlex::split(expected).unwrap();
        let mut command = desk.command(&format!("{arguments} --format json"));
        command.envs(folder.map(|folder| ("VARMEREGNING_TARIFMAPPE", in_project(folder))));
        let outcome = Outcome::of(&mut command).exits(expected[0].parse().unwrap());
        if outcome.code == Some(2) {
            assert_eq!(outcome.stdout, "", "{case}");
            expected[1..].iter().fold(outcome, |outcome, word| outcome.says(word));
        } else {
            check_result(case, &outcome.json(), &expected[1..]);
        }
    }
}

fn check_result(case: &str, json: &serde_json::Value, expected: &[String]) {
    let sum = |path: &str| values_at(json, path).iter().map(|amount| oere(amount)).sum::<i64>();
    assert_eq!(sum("linjer/beloeb") + sum("moms"), sum("total"), "{case}");
    for (path, value) in expected.iter().map(|pair| pair.split_once('=').unwrap()) {
        if path == "forbehold" {
            assert!(values_at(json, "forbehold/kode").iter().any(|code| code == value), "{case}");
            continue;
        }
        let mut found = values_at(json, path);
        if path == "aabne/id" {
            found.sort();
        }
        assert_eq!(found.join(","), value, "{path} of {case}");
    }
}

#[test]
fn yearly_bills() {
    run_cases("bills.txt", None);
}

#[test]
fn statements_instalments_connections_fees_and_interest() {
    run_cases("accounts.txt", None);
}

#[test]
fn caveats_advice_and_refusals() {
    run_cases("edges.txt", None);
}

#[test]
fn prices_from_2026_on() {
    run_cases("prices.txt", None);
}

#[test]
fn other_utilities_rules() {
    run_cases("shapes.txt", Some("tests/fixtures/shapes"));
}

#[test]
fn frozen_format_1_sheets_give_the_same_bills() {
    run_cases("bills.txt", Some("tests/fixtures/format-1"));
    run_cases("accounts.txt", Some("tests/fixtures/format-1"));
}
