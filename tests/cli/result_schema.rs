//! `tarif skema --resultat` describes what the commands really print.

use jsonschema::Validator;
use serde_json::{Value, json};

use crate::support::Desk;

const HOUSE: &str = "--forsyning aars --areal 130 --mwh 18,1 --retur 41";

/// Accepts only the named result, and only keys that the schema knows.
fn strict(schema: &Value, result: &str) -> Validator {
    let mut definitions = schema["$defs"].clone();
    let objects = definitions.as_object_mut().unwrap().values_mut().filter(|shape| shape["type"] == "object");
    objects.for_each(|shape| shape["unevaluatedProperties"] = false.into());
    jsonschema::validator_for(&json!({ "$ref": format!("#/$defs/{result}"), "$defs": definitions })).unwrap()
}

#[test]
fn every_command_prints_what_the_schema_says() {
    let desk = Desk::new();
    desk.write("kunder.csv", "kunde;areal;mwh;betalt\nA;130;18,1;9000\n;130;meget;0\n");
    let schema = desk.run("tarif skema --resultat").exits(0).json();
    let whole = jsonschema::validator_for(&schema).unwrap();
    let meter = "--forsyning aars --areal 130 --mwh-primo 10 --mwh-ultimo 28,1 --fra 1.2.2020 --til 30.6.2020";
    let cases = [
        ("Calculation", format!("beregn {HOUSE} --forklar --regning 9000 --kunde A --adresse B")),
        ("Calculation", format!("beregn {meter}")),
        ("Calculation", format!("opgoer {HOUSE} --betalt 9000")),
        ("Calculation", format!("aconto {HOUSE}")),
        ("Calculation", "tilslut --forsyning norfors --areal 130".into()),
        ("Calculation", "gebyr --forsyning aars --gebyr rykker".into()),
        ("Calculation", "rente --beloeb 900 --sats 8 --forfald 1.1.2023 --betalt-dato 1.3.2023".into()),
        ("Calculation", "rente --beloeb 900 --sats 8 --forfald 1.1.2023 --rater 2 --foerste 1.3.2023".into()),
        ("Change", "forskel --forsyning noff --areal 130 --mwh 18 --aar 2024 --foer aar=2023 --foer mwh=16".into()),
        ("Handover", format!("ejerskifte {HOUSE} --dato 1.7.2020")),
        ("Forecast", format!("prognose {HOUSE} --til 30.9.2020 --betalt 6000")),
        ("FeeList", "gebyr --forsyning aars".into()),
        ("Comparison", "sammenlign --standard hus".into()),
        ("PriceList", "tarif vis --forsyning soenderborg".into()),
        ("Budget", "budget kunder.csv --forsyning aars --daek 9000 --med forbrug --grupper kunde".into()),
        ("Check", "tarif tjek --forsyning aars".into()),
        ("Utility", "forsyninger".into()),
        ("ListRow", "batch kunder.csv --forsyning aars --foer mwh=15".into()),
        ("ListRow", "batch kunder.csv --forsyning aars".into()),
    ];
    for (result, command) in cases {
        let outcome = desk.run(&format!("{command} --format {}", if result == "ListRow" { "jsonl" } else { "json" }));
        let printed: Vec<Value> =
            serde_json::Deserializer::from_str(&outcome.stdout).into_iter().map(Result::unwrap).collect();
        assert!(!printed.is_empty(), "{outcome:?}");
        let strict = strict(&schema, result);
        for value in &printed {
            assert!(whole.is_valid(value), "{command}");
            for item in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
                strict.validate(item).unwrap_or_else(|error| panic!("{command}: {error}"));
            }
        }
    }
}

#[test]
fn the_schema_refuses_a_wrong_amount() {
    let desk = Desk::new();
    let validator = jsonschema::validator_for(&desk.run("tarif skema --resultat").exits(0).json()).unwrap();
    let mut bill = desk.json(&format!("beregn {HOUSE}"));
    for total in [json!(12.5), json!("12,50"), json!("12.5"), json!(null)] {
        bill["total"] = total;
        assert!(!validator.is_valid(&bill), "{}", bill["total"]);
    }
}
