//! `batch` with one file of readings for many meters, and with `--foer`.

use crate::support::{Desk, Outcome, sheet, values_at};

/// 10 kr. a m², and 500 kr. a MWh in 2024 and 600 in 2025, plus 25 % VAT.
fn desk() -> Desk {
    let rules = |price: u32| {
        sheet(&format!(
            "[[bidrag]]\nid = \"fast\"\ntekst = \"Fast\"\nmaengde = \"areal\"\npris = 10\n\
             [[bidrag]]\nid = \"varme\"\ntekst = \"Varme\"\nmaengde = \"mwh\"\npris = {price}\n"
        ))
    };
    let desk = Desk::new();
    desk.write("t/test/2024.toml", rules(500)).write("t/test/2025.toml", rules(600).replace("2024-", "2025-"));
    desk
}

fn run(list: &str, readings: &str, flags: &str) -> Outcome {
    desk()
        .write("k.csv", list)
        .write("m.csv", readings)
        .run(&format!("batch k.csv --tarifmappe t --forsyning test {flags}"))
}

const JOINED: &str = "--aar 2024 --aflaesninger m.csv";

#[test]
fn readings_are_found_by_customer_and_those_left_over_are_named() {
    let list = "Kundenr;Areal;MWh\n42;100;\n43;100;\n44;100;2\n45;100;\n";
    let readings = "Kundenr;Målernr;Dato;MWh\n0042;A;1.1.2024;90\n45;C;1.1.2024;meget\n99;D;1.1.2024;1\n\
                    0042;A;1.7.2024;96,5\n0042;B;1.7.2024;0\n0042;B;1.1.2025;3,5\n";
    run(list, readings, JOINED)
        .exits(3)
        .shows("42;100;;6000,00;1500,00;0,00;7500,00;ok;")
        .shows("m.csv har ingen aflæsninger for »43«")
        .shows("44;100;2;2000,00;500,00;0,00;2500,00;ok;aflaesninger-mangler;")
        .shows("Række 5: m.csv, række 3, kolonne »MWh«")
        .says("2 kunder har ingen aflæsninger: »43« og »44«.")
        .says("hører ikke til nogen i listen: »99«.");
}

#[test]
fn one_customers_two_meters_are_told_apart_by_their_numbers() {
    let readings = "Kunde;Målernr;Dato;kWh\n1;A;1.1.2024;1000\n1;B;1.1.2024;0\n1;A;1.1.2025;3000\n1;B;1.1.2025;4000\n";
    run("Kunde;Målernr;Areal\n1;A;0\n1;B;0\n", readings, JOINED)
        .exits(0)
        .shows("1;A;0;1000,00;")
        .shows("1;B;0;2000,00;");
    run("Kunde;Areal\n1;0\n", readings, JOINED).exits(3).shows("aflæses samtidig");
    run("Målernr;Areal\nA;0\nA;0\n", readings, JOINED).exits(3).shows("ville tælle flere gange");
    run("Kunde;Areal\n7;0\n", readings, JOINED).exits(2).says("Ingen af kunderne i k.csv findes i m.csv.");
}

#[test]
fn each_customer_gets_a_difference_and_the_list_a_summary() {
    let list = "Kunde;Areal;MWh\nA;100;10\nB;100;40\nC;100;0\nD;100;12\nE;100;x\n";
    // 100 kr. a MWh × 1.25, on bills of 7,500, 26,250, 1,250 and 8,750 kr.
    run(list, "", "--aar 2025 --foer aar=2024")
        .exits(3)
        .shows("besked;total_foer;forskel;forskel_priser;forskel_forbrug;forskel_temperatur;forskel_ejendom")
        .shows("A;100;10;7000,00;1750,00;0,00;8750,00;ok;;;7500,00;1250,00;1250,00;0,00;0,00;0,00")
        .says("Forskel for 4 kunder: +7.750,00 kr. (+17,7 %) i alt. Median: +1.375,00 kr.")
        .says("3 betaler mere, 0 mindre og 1 det samme.")
        .says("Hårdest ramt:\n- Række 3, »B«: +5.000,00 kr. (+19,0 %)\n- Række 5");
    let row = run("Areal;MWh\n100;10\n", "", "--aar 2025 --foer aar=2024 --format jsonl").exits(0).json();
    assert_eq!(values_at(&row, "foer/total"), ["7500.00"]);
    assert_eq!(values_at(&row, "aarsager/beloeb"), ["1250.00", "0.00", "0.00", "0.00"]);
    run(list, "", "--foer arael=1").exits(2).says("Mente du");
}

#[test]
fn last_years_use_comes_from_the_same_readings() {
    let readings = "Målernr;Dato;MWh\nA;1.1.2024;90\nA;1.1.2025;100\nA;1.1.2026;112\n";
    run("Målernr;Areal\nA;100\n", readings, "--aar 2025 --aflaesninger m.csv --foer aar=2024")
        .exits(0)
        .shows(";7500,00;2750,00;1250,00;1500,00;0,00;0,00");
}

#[test]
fn a_customer_number_that_was_saved_with_a_decimal_still_joins() {
    let desk = Desk::new();
    desk.write("k.csv", "kundenr,areal\n0042,2000\n");
    desk.write("a.csv", "kundenr,dato,mwh\n42.0,2024-01-01,100.5\n42.0,2025-01-01,140.5\n");
    // The sheet's own example.
    desk.run("batch k.csv --forsyning norfors --aflaesninger a.csv").exits(0).says("110.250,00");
}

#[test]
fn readings_go_before_the_lists_own_consumption() {
    let readings: String = (1..=4).map(|it| format!("{it};1.1.2024;90\n{it};1.1.2025;100,04\n")).collect();
    let list = "Kundenr;Areal;MWh;kWh\n1;100;10,04;\n2;100;10,0;\n3;100;12;\n4;100;;10500\n";
    // (100 m² × 10 + 10.04 MWh × 500) × 1.25.
    let outcome = run(list, &format!("Kundenr;Dato;MWh\n{readings}"), JOINED).exits(0);
    assert_eq!(outcome.stdout.matches("7525,00;ok;;").count(), 2);
    assert_eq!(outcome.stdout.matches("7525,00;ok;aflaesninger-afviger;").count(), 2);
    outcome.says("række 4 og 5: listens tal afviger");
    let ends = "Kundenr;Areal;Primo (MWh);Ultimo (MWh)\n1;100;90;101\n";
    run(ends, &format!("Kundenr;Dato;MWh\n{readings}"), &format!("{JOINED} --format jsonl"))
        .exits(0)
        .shows("10,04 MWh og ikke 11 MWh");
}
