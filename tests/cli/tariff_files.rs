//! Loading and checking tariff files.

use std::fs;

use serde_json::Value;

use crate::support::{Desk, Outcome, files_in, in_project, sheet, utf16, values_at, windows_1252};

#[test]
fn every_shipped_and_frozen_sheet_passes_its_check() {
    let desk = Desk::new();
    desk.run("tarif tjek").exits(0).shows("soenderborg/2022.toml: i orden");
    for folder in
        ["tariffs", "data/renter.toml", "data/normtal.toml", "tests/fixtures/format-1", "tests/fixtures/shapes"]
    {
        Outcome::of(desk.command("tarif tjek").arg(in_project(folder))).exits(0).shows("i orden");
    }
}

#[test]
fn each_faulty_file_gets_exactly_its_marked_faults() {
    for path in files_in("tests/fixtures/faulty") {
        let text = fs::read_to_string(&path).unwrap();
        let marked: Vec<(usize, &str)> =
            (1..).zip(text.lines()).filter_map(|(number, line)| Some((number, line.split_once("#~ ")?.1))).collect();
        let unmarked: String = text.lines().map(|line| format!("{}\n", line.split(" #~").next().unwrap())).collect();
        let stderr = Desk::new().write("fil.toml", unmarked).run("tarif tjek fil.toml").exits(1).stderr;
        let faults: Vec<&str> = stderr.split("fejl: ").skip(1).collect();
        assert_eq!(faults.len(), marked.len(), "{}:\n{stderr}", path.display());
        for (fault, (line, message)) in faults.iter().zip(marked) {
            assert!(
                fault.contains(&format!("fil.toml:{line}:")) && fault.contains(message),
                "{}:{line}: {message}\n{fault}",
                path.display()
            );
        }
    }
}

#[test]
fn a_fault_is_marked_inside_its_formula() {
    let rule = "[[bidrag]]\nid = \"a\"\ntekst = \"A\"\npris = 1\nhvis = \"\\\"æ\\\" == 1 eller arael > 0\"\n";
    let outcome = Desk::new().write("fil.toml", sheet(rule)).run("tarif tjek fil.toml").exits(1);
    outcome
        .says("fil.toml:10:26")
        .says("10 | hvis = \"\\\"æ\\\" == 1 eller arael > 0\"\n   |                          ^^^^^\n");
}

#[test]
fn files_as_notepad_saves_them_load_the_same() {
    let text = fs::read_to_string(in_project("tariffs/soenderborg/2022.toml")).unwrap().replace('\n', "\r\n");
    let desk = Desk::new();
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16(&text), utf16(&text)[2..].to_vec(), windows_1252(&text)]
    {
        let outcome = desk.write("fil.toml", bytes).run("beregn --tarif fil.toml --areal 130 --mwh 18,1");
        outcome.exits(0).shows("Sønderborg Varme").shows("11.675,25");
    }
}

#[test]
fn oversized_and_overdeep_files_are_refused() {
    let desk = Desk::new();
    let check = |text: String| desk.write("fil.toml", text).run("tarif tjek fil.toml").exits(1);
    let priced =
        |quantity: &str| format!("[[bidrag]]\nid = \"a\"\ntekst = \"A\"\npris = 1\nmaengde = \"{quantity}\"\n");
    check(sheet(&"#".repeat(1 << 20))).says("1 MiB");
    check(sheet(&priced(&format!("{}1{}", "(".repeat(65), ")".repeat(65))))).says("64 niveauer");
    check(sheet(&format!("x = {}", "[".repeat(100_000)))).says("fil.toml:6");
    let chain = |step: &str| {
        (0..50).map(|n| format!("s{n} = \"{}\"\n", step.replace('_', &format!("s{}", n + 1)))).collect::<String>()
    };
    check(sheet(&format!("[stoerrelse]\n{}s50 = 1\n{}", chain("-(_ + 1)"), priced("s0")))).says("64 niveauer");
    check(sheet(&format!("[stoerrelse]\n{}s50 = 1\n{}", chain("_ + _"), priced("s0")))).says("10000 led");
}

#[test]
fn arithmetic_that_fails_names_its_line() {
    let desk = Desk::new();
    let bill = |quantity: &str| {
        let rule = format!("[[bidrag]]\nid = \"a\"\ntekst = \"Særbidrag\"\npris = 1\nmaengde = \"{quantity}\"\n");
        desk.write("fil.toml", sheet(&rule))
            .run("beregn --tarif fil.toml --areal 0 --mwh 9000000")
            .exits(2)
            .says("Særbidrag")
            .says("linje 7")
    };
    bill("areal - 300").says("negativ");
    bill("1 / areal").says("deler med nul");
    bill(&["mwh"; 9].join(" * ")).says("for store");
}

#[test]
fn two_rules_for_one_line_stop_the_bill_and_show_both() {
    let rule = "[[bidrag]]\nid = \"a\"\ntekst = \"A\"\npris = 1\n";
    let outcome = Desk::new().write("fil.toml", sheet(&rule.repeat(2))).run("beregn --tarif fil.toml");
    outcome.exits(1).says("linje 7").says("linje 11");
}

#[test]
fn a_percentage_of_an_open_line_is_open_until_that_is_agreed() {
    let rules = "[[bidrag]]\nid = \"a\"\ntekst = \"A\"\naaben = \"efter aftale\"\n\
                 [[bidrag]]\nid = \"b\"\ntekst = \"B\"\naf = \"a\"\nrabat_procent = 10\n";
    let desk = Desk::new();
    desk.write("fil.toml", sheet(rules)).run("beregn --tarif fil.toml").exits(3).shows("B: afhænger af A");
    assert_eq!(desk.json("beregn --tarif fil.toml --aftalt a=1000")["momsgrundlag"], "900.00");
}

#[test]
fn tables_are_read_as_their_settings_say() {
    let desk = Desk::new();
    for (settings, area, expected) in [
        ("", 14, "140.00"),
        ("mellem = \"nedad\"", 18, "100.00"),
        ("mellem = \"opad\"", 12, "200.00"),
        ("mellem = \"naermeste\"", 14, "100.00"),
        ("mellem = \"naermeste\"", 15, "200.00"),
        ("", 30, "200.00"),
        ("udenfor = \"forlaeng\"", 30, "300.00"),
        ("udenfor = \"forlaeng\"", 5, "50.00"),
    ] {
        let rules = format!(
            "[tabel.t]\nraekker = [[10, 100], [20, 200]]\n{settings}\n[[bidrag]]\nid = \"a\"\ntekst = \"A\"\npris = \"t(areal)\""
        );
        let bill = desk.write("fil.toml", sheet(&rules)).json(&format!("beregn --tarif fil.toml --areal {area}"));
        assert_eq!(bill["momsgrundlag"], expected, "{settings} at {area}");
    }
    desk.write("fil.toml", desk.read("fil.toml").replace("forlaeng", "afvis"))
        .run("beregn --tarif fil.toml --areal 5")
        .exits(2)
        .says("10 til 20");
}

fn as_json(value: &toml::de::DeValue<'_>) -> Value {
    use toml::de::DeValue;
    match value {
        DeValue::String(text) => text.as_ref().into(),
        DeValue::Integer(number) => serde_json::from_str(number.as_str()).unwrap(),
        DeValue::Float(number) => serde_json::from_str(number.as_str()).unwrap(),
        DeValue::Boolean(truth) => (*truth).into(),
        DeValue::Datetime(date) => date.to_string().into(),
        DeValue::Array(items) => items.iter().map(|item| as_json(item.get_ref())).collect(),
        DeValue::Table(table) => {
            table.iter().map(|(key, value)| (key.get_ref().to_string(), as_json(value.get_ref()))).collect()
        }
    }
}

#[test]
fn the_schema_accepts_the_shipped_files_and_rejects_a_slip() {
    let validator = jsonschema::validator_for(&Desk::new().run("tarif skema").exits(0).json()).unwrap();
    let parsed = |text: &str| as_json(&toml::de::DeValue::Table(toml::de::DeTable::parse(text).unwrap().into_inner()));
    let shipped = files_in("tariffs").into_iter().flat_map(|folder| files_in(folder.to_str().unwrap()));
    for path in shipped.chain(files_in("tests/fixtures/shapes")) {
        let text = fs::read_to_string(&path).unwrap();
        assert_eq!(validator.validate(&parsed(&text)).map_err(|error| error.to_string()), Ok(()), "{}", path.display());
        assert!(!validator.is_valid(&parsed(&text.replacen("\ntekst =", "\ntkest =", 1))), "{}", path.display());
    }
}

#[test]
fn a_lump_sum_that_consumption_picks_is_still_a_years() {
    let rule = "[[bidrag]]\nid = \"a\"\ntekst = \"A\"\nmaengde = \"mwh\"\nintervaller = [{ til = 10, beloeb = 3660 }, { beloeb = 5000 }]";
    let bill = Desk::new()
        .write("fil.toml", sheet(rule))
        .json("beregn --tarif fil.toml --mwh 1 --fra 1.6.2024 --til 30.6.2024");
    assert_eq!(bill["momsgrundlag"], "300.00");
    assert_eq!(values_at(&bill, "forbehold/kode"), ["aarsgraenser", "fordelt-paa-dage"]);
}

#[test]
fn a_lines_quantity_is_in_mwh_also_for_a_customer_in_kwh() {
    let rules = "[[bidrag]]\nid = \"a\"\ntekst = \"A\"\nmaengde = \"mwh\"\npris = 1\n\
                 [[bidrag]]\nid = \"b\"\ntekst = \"B\"\nmaengde = \"maengde('a')\"\npris = 2";
    assert_eq!(
        Desk::new().write("fil.toml", sheet(rules)).json("beregn --tarif fil.toml --kwh 10000")["momsgrundlag"],
        "30.00"
    );
}
