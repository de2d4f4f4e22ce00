//! Customer lists.

use calamine::{Data, Reader, Xlsx};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;

use crate::support::{BINARY, Desk, Outcome, utf16, windows_1252};

fn rows(outcome: &Outcome) -> Vec<Value> {
    outcome.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn run(file: impl AsRef<[u8]>, flags: &str) -> Outcome {
    Desk::new().write("k.csv", file).run(&format!("batch k.csv {flags}"))
}

fn totals(file: impl AsRef<[u8]>, flags: &str) -> Vec<Value> {
    rows(&run(file, &format!("--format jsonl {flags}"))).iter().map(|row| row["total"].clone()).collect()
}

#[test]
fn files_as_people_save_them_give_the_clean_result() {
    let danish = "Kunde;Forsyning;Areal (m²);Forbrug (MWh);Fremløb °C;retur temp;Måler uden el\nA;Norfors;2.000;40;;;\nB;Sønderborg;130;18,1;70,0;41;nej\n";
    for file in [
        b"kunde,forsyning,areal,mwh,fremloeb,retur\nA,norfors,2000,40,,\nB,soenderborg,130,18.1,70,41".to_vec(),
        b"forsyning,areal,mwh,fremloeb,retur\nnorfors,\"2,000\",40\nsoenderborg, 130 ,18.100,70.0,41\n".to_vec(),
        danish.into(),
        format!("\u{feff}sep=;\r\n{}", danish.replace('\n', "\r\n")).into(),
        danish.replace('\n', "\r").into(),
        format!("Kundeliste 2024;;\nKunde;alle\n\n{}", danish.replace("\nB", "\n;;;;\n\n\"B;\nfortsat\"")).into(),
        utf16(&danish.replace(';', "\t")),
        windows_1252(danish),
    ] {
        assert_eq!(totals(&file, ""), ["110250.00", "11814.53"], "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn csv_comes_out_as_it_came_in() {
    let result = "Kunde;Areal;MWh;momsgrundlag;moms;momsfrit;total;status;forbehold;besked\r\n0042 Åby;130;18,1;20714,50;5178,63;0,00;25893,13;ok;;\r\n";
    let list = "Kunde;Areal;MWh\r\n0042 Åby;130;18,1\r\n";
    assert_eq!(run(windows_1252(list), "--forsyning noff").exits(0).bytes, windows_1252(result));
    assert_eq!(run(utf16(list), "--forsyning noff").exits(0).bytes, utf16(result));
    run("areal,mwh\n130,\"18,1\"\n", "--forsyning noff").shows("130,\"18,1\",\"20714,50\"");
}

#[test]
fn a_bad_row_is_reported_and_the_run_goes_on() {
    let list = "kunde,forsyning,areal,mwh\n\nA,aars,130,atten\nB,aars,1800,18.1\nC,aars,130,18,1\nD,ars,130,18.1\nE,aars,130,18.1\n";
    let outcome =
        run(list, "").exits(3).says("5 rækker: 1 beregnet, 1 ufuldstændig, 3 afviste. Kontroltotal: 17.261,26 kr.");
    let records: Vec<_> = csv::Reader::from_reader(&outcome.bytes[..]).records().map(Result::unwrap).collect();
    assert_eq!(
        records.iter().map(|record| &record[8]).collect::<Vec<_>>(),
        ["afvist", "ufuldstaendig", "afvist", "afvist", "ok"]
    );
    assert!(records[0][10].starts_with("Række 3, kolonne »mwh«: »atten« er ikke et tal."));
    assert!(records[2][10].ends_with("Overskydende: 1"));
    assert!(records[3][10].contains("Mente du aars ("));
}

#[test]
fn flags_are_defaults_and_rows_may_have_periods_and_payments() {
    let list =
        "gj;areal;fra;til;betalt;gebyr;flytning\n30;;01-01-2022;44681;4.700,00;;x\n;75;;;;rykker=2+slutaflaesning;\n";
    let priced = rows(&run(list, "--forsyning soenderborg --areal 130 --mwh 15 --aar 2022 --format jsonl").exits(0));
    assert_eq!([&priced[0]["total"], &priced[0]["saldo"], &priced[1]["total"]], ["4857.01", "157.01", "9300.00"]);
    assert_eq!(priced[1].get("saldo"), None);
    run(list, "--forsyning soenderborg --areal stor").exits(2).says("--areal");
}

#[test]
fn a_column_is_never_silently_ignored() {
    let list = "note;areal;mwh;retru;kampagne\nA;130;18,1;40,5;ja\n";
    run(list, "--forsyning aars")
        .says("Mente du retur?")
        .says("»note«")
        .shows("9524,38")
        .shows("oplysning-ikke-brugt kolonne-ikke-brugt");
    run(list, "--forsyning aars --kolonne retru=retur").shows("9688,41");
    assert!(!run(list, "--forsyning aars --kolonne retru=").stdout.contains("kolonne-ikke-brugt"));
}

#[test]
fn what_is_ambiguous_names_its_cause() {
    let noff = "--forsyning noff";
    run("areal;kwh\n130;18,100\n", noff).exits(3).shows("»decimaltegn«").says("--decimaltegn");
    assert_eq!(totals("areal;kwh\n130;18,100\n", "--forsyning noff --decimaltegn punktum"), ["25893.13"]);
    run("areal;mwh\n130;18,1\n130;18.1\n1.200;0\n", noff).exits(3).says("Række 4").says("både komma og punktum");
    run("areal;mwh;Areal (m2)\n1;1;1\n", noff).exits(2).says("er begge areal");
    run("areal;mwh;fra;til\n130;1;1/2/2020;12/31/2020\n", noff).exits(2).says("måneden først");
    run("kunde;areal;mwh\n\"A;130;1\nB;130;1\n", noff).exits(1).says("række 2");
    run("kunde;areal;mwh\n\"A;130;1\n\"B\";130;1\n", noff).exits(3).says("anførselstegn");
    run("a;b\n1;2\n", noff).exits(2).says("ingen overskrifter");
    run("areal;mwh\n130;1\n", "").exits(2).says("--forsyning");
    run(format!("areal;mwh\n{};1\n", "9".repeat(2 << 20)), noff).exits(1).says("1 MiB");
}

#[test]
fn the_decimal_mark_is_found_however_late_it_shows() {
    let list = format!("areal;mwh\n0;1.000\n{}0;0,5\n", "0;0\n".repeat(10_000));
    assert!(run(list, "--forsyning noff").exits(0).stdout.lines().nth(1).unwrap().contains("546750,00"));
}

#[test]
fn formulas_stay_text_and_lines_get_columns() {
    let list = "kunde;total;areal;mwh\n=1+1;-5;2000;40\n";
    let outcome =
        run(list, "--forsyning norfors --linjer").shows("'=1+1;-5;2000;40;").shows("880,00;61320,00;26000,00;");
    outcome.shows(
        "total_beregnet;status;forbehold;besked;linje_maalerafgift;linje_arealafgift;linje_forbrug;linje_motivation",
    );
}

#[test]
fn xlsx_goes_in_and_out_with_real_numbers() {
    let desk = Desk::new();
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, "Forside").unwrap();
    let sheet = book.add_worksheet();
    sheet
        .write_row(2, 0, ["kunde", "note", "areal", "mwh", "lavenergi-fra"])
        .unwrap()
        .write_row(3, 0, ["0042", "=1+1"])
        .unwrap();
    let date = rust_xlsxwriter::ExcelDateTime::from_ymd(2020, 9, 15).unwrap();
    sheet.write_row(3, 2, [180.0, 9.000000000000002]).unwrap().write(3, 6, "uden overskrift").unwrap();
    sheet.write_with_format(3, 4, &date, &rust_xlsxwriter::Format::new().set_num_format("dd-mm-yyyy")).unwrap();
    book.save(desk.path("k.xlsx")).unwrap();

    desk.run("batch k.xlsx --forsyning noff")
        .exits(0)
        .shows("0042;'=1+1;180;9;2020-09-15;;uden overskrift;15922,41")
        .says("Sheet2");
    desk.run("batch k.xlsx --forsyning noff -o ud.xlsx").exits(0);
    let mut result: Xlsx<_> = calamine::open_workbook(desk.path("ud.xlsx")).unwrap();
    let cells = result.worksheet_range("Beregning").unwrap();
    let text = |text: &str| Data::String(text.to_owned());
    assert_eq!(cells[1][..3], [text("0042"), text("=1+1"), Data::Float(180.0)]);
    assert_eq!(cells[1][10], Data::Float(19903.01));
}

#[test]
fn an_xlsx_that_claims_a_huge_size_is_refused() {
    let desk = Desk::new();
    desk.write("k.csv", "areal;mwh\n130;18\n").run("batch k.csv --forsyning noff -o k.xlsx").exits(0);
    let mut bytes = std::fs::read(desk.path("k.xlsx")).unwrap();
    let entry = bytes.windows(4).position(|magic| magic == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&(2_u32 << 30).to_le_bytes());
    desk.write("k.xlsx", bytes).run("batch k.xlsx --forsyning noff").exits(1).says("1 GiB");
    desk.write("k.xlsx", "PK\x03\x04 afbrudt").run("batch k.xlsx --forsyning noff").exits(1).says("beskadiget");
}

fn long_list(rows: usize) -> String {
    (0..rows).fold("kunde;areal;mwh\n".to_owned(), |list, number| list + &format!("Å{number};130;18,1\n"))
}

#[test]
fn a_long_list_from_a_pipe_keeps_its_order() {
    let desk = Desk::new();
    let list = std::fs::File::open(desk.write("k.csv", long_list(30_000)).path("k.csv")).unwrap();
    let outcome = Outcome::of(desk.command("batch - --forsyning noff").stdin(list)).exits(0).says("776.793.900,00");
    let customers = outcome.stdout.lines().skip(1).map(|line| line.split(';').next().unwrap().to_owned());
    assert!(customers.eq((0..30_000).map(|number| format!("Å{number}"))));
}

#[test]
fn the_input_is_never_replaced() {
    let desk = Desk::new();
    desk.write("k.csv", long_list(1)).run("batch k.csv --forsyning noff -o ./k.csv").exits(2);
    assert_eq!(desk.read("k.csv"), long_list(1));
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_old_result() {
    for result in ["ud.csv", "ud.xlsx"] {
        let desk = Desk::new();
        desk.write("k.csv", long_list(20_000)).write(result, "gammelt");
        let script = format!("trap '' XFSZ; ulimit -f 100; exec \"$0\" batch k.csv --forsyning noff -o {result}");
        Outcome::of(desk.program("sh").args(["-c", &script, BINARY])).exits(1).says("plads");
        assert_eq!(
            (desk.names_in(""), desk.read(result)),
            (vec!["k.csv".to_owned(), result.to_owned()], "gammelt".to_owned())
        );
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_nothing() {
    let desk = Desk::new();
    // A document for each row keeps it busy for far longer than the test waits.
    desk.write("k.csv", long_list(100_000));
    let mut child = desk
        .command("batch k.csv --forsyning noff -o ud.csv --dokumenter breve")
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    while !desk.path("breve").exists() && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    // Ctrl-C has the same handler, but a test run in the background has it ignored.
    Outcome::of(desk.program("sh").args(["-c", &format!("kill -TERM {}", child.id())])).exits(0);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(desk.names_in(""), ["breve", "k.csv"]);
    assert!(desk.names_in("breve").iter().all(|name| name.ends_with(".pdf")));
}

const COLUMNS: [&str; 8] = ["forsyning", "areal", "kwh", "fremloeb", "retur", "fra", "til", "maalere"];

fn customer() -> impl Strategy<Value = [String; 8]> {
    let sheets = [
        ("aars", 2020, 2020),
        ("noff", 2020, 2023),
        ("soenderborg", 2022, 2024),
        ("norfors", 2024, 2025),
        ("aabenraa", 2019, 2019),
    ];
    let temperatures = prop::option::of((450..900, 200..600));
    (
        prop::sample::select(sheets.to_vec()),
        0..3000_u32,
        0..500_000_u32,
        temperatures,
        prop::option::of((1..=6, 7..=12, 1..=28)),
        1..3_u8,
    )
        .prop_map(|((utility, first_year, last_year), area, kwh, temperatures, dates, meters)| {
            let tenths = |tenths: i32| format!("{},{}", tenths / 10, tenths % 10);
            let (flow, back) = temperatures.map(|(flow, back)| (tenths(flow), tenths(back))).unwrap_or_default();
            let dates =
                dates.map(|(from, to, day)| (format!("{day}.{from}.{first_year}"), format!("{day}.{to}.{last_year}")));
            let (from, to) = dates.unwrap_or_default();
            [utility.to_owned(), area.to_string(), kwh.to_string(), flow, back, from, to, meters.to_string()]
        })
}

#[test]
fn every_row_equals_beregn() {
    let customers =
        prop::collection::vec(customer(), 120).new_tree(&mut TestRunner::deterministic()).unwrap().current();
    let list = customers.iter().fold(COLUMNS.join(";"), |list, customer| format!("{list}\n{}", customer.join(";")));
    let (whole_bills, as_csv) = (rows(&run(&list, "--format jsonl")), run(&list, "").bytes);
    let records: Vec<_> =
        csv::ReaderBuilder::new().delimiter(b';').from_reader(&as_csv[..]).records().map(Result::unwrap).collect();
    assert_eq!((whole_bills.len(), records.len()), (customers.len(), customers.len()));
    let desk = Desk::new();
    for ((customer, row), record) in customers.iter().zip(whole_bills).zip(records) {
        let flags: String = COLUMNS
            .iter()
            .zip(customer)
            .filter(|(_, value)| !value.is_empty())
            .map(|(name, value)| format!(" --{name} {value}"))
            .collect();
        let alone = desk.run(&format!("beregn{flags} --format json"));
        let status = match alone.code {
            Some(0) => "ok",
            Some(3) => "ufuldstaendig",
            _ => "afvist",
        };
        assert_eq!((row["status"].as_str(), &record[12]), (Some(status), status), "{flags}");
        if let Ok(Value::Object(bill)) = serde_json::from_str(&alone.stdout) {
            assert!(bill.iter().all(|(key, value)| row[key] == *value), "{flags}");
            assert_eq!(record[11].replace(',', "."), bill["total"], "{flags}");
        }
    }
}

#[test]
fn a_sum_row_is_no_customer_and_unlikely_rows_are_counted() {
    let list = "kunde;areal;mwh;retur\nA;130;18,1;0\nB;130;18.100;35\nI alt;260;36,2;\n";
    run(list, "--forsyning aars")
        .exits(3)
        .says("sumrække")
        .says("2 rækker har et usandsynligt")
        .shows("usandsynlig-temperatur");
}

#[test]
fn a_worksheet_is_read_as_it_is_shown() {
    let desk = Desk::new();
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    sheet
        .write_row(0, 0, ["kunde", "areal", "mwh", "betalt"])
        .unwrap()
        .write_row(1, 1, [130.0, 18.1, 9000.004])
        .unwrap();
    sheet.write_with_format(1, 0, 42, &rust_xlsxwriter::Format::new().set_num_format("0000")).unwrap();
    book.save(desk.path("k.xlsx")).unwrap();
    desk.run("batch k.xlsx --forsyning aars").exits(0).shows("0042;130;18,1;").shows(";524,38;");
}
