//! One set of facts over another, other sheets, and who is told what.

use crate::support::{Desk, sheet, values_at};

const RULES: &str = r#"
[oplysning.kaelder]
tekst = "Opvarmet kælder"
enhed = "m²"
standard = 0
[[bidrag]]
id = "fast"
tekst = "Fast"
maengde = "areal + kaelder"
enhed = "m²"
pris = 10
[[bidrag]]
id = "forbrug"
tekst = "Forbrug"
maengde = "mwh"
pris = 500
"#;

#[test]
fn a_statement_for_a_year_that_has_not_ended_says_so_and_names_the_last_that_has() {
    let desk = Desk::new();
    let statement =
        |year| desk.json(&format!("opgoer --forsyning norfors --areal 130 --mwh 18,1 --betalt 24000 --aar {year}"));
    let is_doubted = |year| values_at(&statement(year), "forbehold/kode").contains(&"periode-ikke-slut".to_owned());
    // The desk's date is 21 December 2026.
    assert_eq!([2024, 2026].map(is_doubted), [false, true]);
    assert!(values_at(&statement(2026), "forbehold/tekst").iter().any(|text| text.ends_with("med --aar 2025.")));
}

#[test]
fn a_part_of_a_year_is_set_beside_the_same_days_of_the_year_before() {
    let desk = Desk::new();
    desk.write("k.csv", "kunde;areal;mwh;fra;til\n1;130;9;1.7.2022;31.12.2022\n2;130;18;;\n");
    let rows = desk.run("batch k.csv --forsyning noff --aar 2022 --foer aar=2021").exits(0).stdout;
    assert_eq!(rows.lines().filter(|row| row.ends_with(";0,00;0,00;0,00;0,00;0,00")).count(), 2, "{rows}");

    let asked = "forskel --forsyning noff --areal 130 --mwh 9 --fra 1.7.2022 --til 31.12.2022 --foer aar=2021";
    assert_eq!(values_at(&desk.json(asked), "foer/periode/fra"), ["2021-07-01"]);
    // A consumption that is given for the year before is that whole year's.
    assert_eq!(values_at(&desk.json(&format!("{asked} --foer mwh=18")), "foer/periode/fra"), ["2021-01-01"]);
}

#[test]
fn a_proposal_is_set_beside_its_utilitys_sheets_and_not_beside_itself() {
    let desk = Desk::new();
    desk.write("t/test/2024.toml", sheet(RULES)).write("forslag.toml", sheet(&RULES.replace("500", "600")));
    let change = desk.json("forskel --tarifmappe t --tarif forslag.toml --areal 100 --mwh 10 --foer forsyning=test");
    // 1,000 + 5,000 and 1,000 + 6,000, with VAT.
    assert_eq!([&change["foer"]["total"], &change["nu"]["total"]], ["7500.00", "8750.00"]);
}

#[test]
fn a_sheet_points_at_an_input_by_braces_or_by_flag_and_a_customer_is_told_of_neither() {
    let desk = Desk::new();
    for pointer in ["{kaelder}", "--kaelder"] {
        let caveat = format!("[[forbehold]]\nkode = \"k\"\ntekst = \"Kælderen tæller med. Oplys den med {pointer}.\"");
        desk.write("t.toml", sheet(&format!("{RULES}{caveat}")));
        let bill = "beregn --tarif t.toml --areal 100 --kaelder 30 --mwh 10";
        desk.run(bill).exits(0).shows("Kælderen tæller med. Oplys den med --kaelder.");
        let paper = desk.run(&format!("{bill} --format html")).exits(0).shows("30 m² (opvarmet kælder)");
        let paper = paper.shows("Kælderen tæller med.").stdout;
        assert!(!paper.contains("kaelder") && !paper.contains("Oplys den"), "{paper}");
    }
}

#[test]
fn a_rejected_row_calls_its_inputs_by_their_headings() {
    let desk = Desk::new();
    desk.write("k.csv", "Areal;MWh;Frem;Returløb\n130;18;40;70\n");
    let refusal = "»Returløb« (70 °C) er højere end »Frem« (40 °C).";
    desk.run("batch k.csv --forsyning aars").exits(3).shows(refusal).says(refusal);

    desk.write("k.csv", "Areal;MWh;Fra;Til\n130;18;1.1.2010;31.12.2010\n");
    let refused = desk.run("batch k.csv --forsyning aars").exits(3).says("tarif ny --forsyning aars --fra 2010-01-01");
    assert!(!refused.stdout.contains("tarif ny"), "{}", refused.stdout);
}
