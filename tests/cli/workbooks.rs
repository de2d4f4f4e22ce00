//! Customer lists in spreadsheets.

use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::lists::totals_of;
use crate::support::{Desk, Outcome, in_project};

/// Two customers in rows 2 and 3, with column D free.
fn workbook(change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["Kunde", "Areal", "MWh", "Kælder"]).unwrap();
    sheet.write_column(1, 0, ["A", "B"]).unwrap().write_column(1, 1, [130, 75]).unwrap();
    change(sheet.write_column(1, 2, [18.1, 15.0]).unwrap());
    book.save_to_buffer().unwrap()
}

fn run(file: impl AsRef<[u8]>, flags: &str) -> Outcome {
    Desk::new().write("k.xlsx", file).run(&format!("batch k.xlsx --forsyning aars {flags}"))
}

fn with_part(file: Vec<u8>, name: &str, change: impl Fn(String) -> String) -> Vec<u8> {
    let (mut archive, mut copy) =
        (ZipArchive::new(Cursor::new(file)).unwrap(), ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..archive.len() {
        let (mut part, mut text) = (archive.by_index(index).unwrap(), String::new());
        let own_name = part.name().unwrap().into_owned();
        part.read_to_string(&mut text).unwrap();
        copy.start_file(&own_name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        copy.write_all(if own_name.ends_with(name) { change(text) } else { text }.as_bytes()).unwrap();
    }
    copy.finish().unwrap().into_inner()
}

fn fixture(kind: &str) -> Vec<u8> {
    std::fs::read(in_project(&format!("tests/fixtures/lists/kunder.{kind}"))).unwrap()
}

/// Each has zone III merged over both customers; the xls and the ods hide row 3 and the area.
#[test]
fn older_formats_are_read_as_their_csv() {
    let desk = Desk::new();
    let read = |file: &[u8]| desk.write("k", file).run("batch k --forsyning noff --format jsonl").exits(0);
    let expected = read("Kunde;Zone;Areal;MWh\nÅby;III;130;18,1\nB;III;75;15\n".as_bytes()).stdout;
    for kind in ["xls", "ods"] {
        assert_eq!(read(&fixture(kind)).says("række 3 er skjult").says("»Areal« er skjult").stdout, expected);
    }
    assert_eq!(read(&fixture("xlsb")).stdout, expected);
    run(&fixture("xls")[..2000], "").exits(1).says("beskadiget");
    run("<html><table>", "").exits(1).says("HTML");
}

#[test]
fn a_merged_cell_holds_for_all_its_rows_unless_it_would_count_twice() {
    let merged = |column, value: i32| {
        workbook(|sheet| {
            sheet.merge_range(1, column, 2, column, "", &Format::new()).unwrap().write(1, column, value).unwrap();
        })
    };
    // 80 m² of cellar add 275,00 to each.
    assert_eq!(totals_of(&run(merged(3, 80), "--format jsonl")), ["9799.38", "7900.00"]);
    run(merged(2, 15), "").exits(3).says("Række 3, kolonne »MWh«: cellen er flettet");
}

#[test]
fn what_is_hidden_is_priced_and_named() {
    let file = workbook(|sheet| {
        sheet.set_row_hidden(2).unwrap().set_row_hidden(9).unwrap().set_column_hidden(2).unwrap();
    });
    run(file, "").exits(0).says("række 3 er skjult").says("»MWh« er skjult").says("17.149,38");
}

#[test]
fn a_formula_counts_only_once_it_is_calculated() {
    let with = |formula: Formula| {
        workbook(|sheet| {
            sheet.write(1, 3, formula).unwrap().write(2, 4, Formula::new("=1+1")).unwrap();
        })
    };
    assert_eq!(
        totals_of(&run(with(Formula::new("=50+30").set_result("80")), "--format jsonl")),
        ["9799.38", "7625.00"]
    );
    run(with(Formula::new("=50+30")), "").exits(3).says("Række 2, kolonne »Kælder«: formlen er aldrig");
    let saved = with_part(with(Formula::new("=1-1")), "workbook.xml", |xml| xml.replace("fullCalcOnLoad=\"1\"", ""));
    run(&saved, "").exits(0);
    run(with_part(saved, "sheet1.xml", |xml| xml.replace("</f><v>0</v>", "</f><v/>")), "").exits(3).says("Række 2");
}

#[test]
fn a_time_a_date_or_a_percentage_is_no_consumption() {
    for (format, stored, shown) in [
        (Format::new().set_num_format("[hh]:mm:ss"), 1.0625, "25:30:00"),
        (Format::new().set_num_format("hh:mm"), 0.75, "18:00:00"),
        (Format::new().set_num_format("dd.mmm"), 43848.0, "2020-01-18"),
        (Format::new().set_num_format("0.0%"), 0.181, "18.1%"),
        (Format::new().set_num_format_index(9), 0.18, "18%"),
    ] {
        let file = workbook(|sheet| {
            sheet.write_with_format(1, 2, stored, &format).unwrap();
        });
        run(file, "").exits(3).says(&format!("kolonne »MWh«: »{shown}«"));
    }
}

#[test]
fn a_customer_number_keeps_the_zeros_that_the_spreadsheet_shows() {
    let file = workbook(|sheet| {
        sheet.write_with_format(1, 0, 101_901_234, &Format::new().set_num_format("000000-0000")).unwrap();
        sheet.write_with_format(2, 0, 42, &Format::new().set_num_format("0000")).unwrap();
    });
    run(file, "").exits(0).shows("010190-1234;130;").shows("0042;75;");

    let text =
        |text| format!("<table:table-cell office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>");
    let number = |stored, shown| {
        format!(
            "<table:table-cell office:value-type=\"float\" office:value=\"{stored}\"><text:p>{shown}</text:p></table:table-cell>"
        )
    };
    let rows = [["Kunde", "Areal", "MWh"].map(text), [number(42, "0042"), number(75, "75"), number(15, "15,0")]];
    let rows = rows.map(|cells| format!("<table:table-row>{}</table:table-row>", cells.concat())).concat();
    let with_rows = |xml: String| {
        let (first, end) = (xml.find("<table:table-row").unwrap(), xml.find("</table:table>").unwrap());
        [&xml[..first], &rows, &xml[end..]].concat()
    };
    run(with_part(fixture("ods"), "content.xml", with_rows), "").exits(0).shows("0042;75;15;");

    let xls = std::fs::read(in_project("tests/fixtures/lists/nuller.xls")).unwrap();
    run(xls, "").exits(0).shows("010190-1234;130;").shows("0042;75;15;");
}

#[test]
fn a_letter_in_two_pieces_is_one_letter() {
    let file = workbook(|sheet| {
        sheet.set_name("A\u{30a}r").unwrap().write(1, 0, "A\u{30a}by").unwrap();
    });
    run(file, "--ark År").exits(0).shows("Åby;130;");
    run("Kunde;Areal;MWh;Ma\u{30a}lere\nA\u{30a}by;130;18,1;1\n", "").exits(0).shows("Målere;").shows("Åby;130;");
}

#[test]
fn a_building_over_its_unit_is_the_area() {
    run("Kunde;Bygning;Varme\n;(kvm);(MWh)\nA;130;18,1\n", "").exits(0).shows("9524,38");
}

#[test]
fn a_stray_cell_is_kept_within_sight() {
    let file = workbook(|sheet| {
        sheet.write(0, 16_383, "x").unwrap().write(2, 9000, "y").unwrap();
    });
    run(file, "").exits(0).shows("Kælder;;;;x;momsgrundlag").shows("B;75;15;;;y;;;6100,00");
}

#[test]
fn a_text_or_a_cell_far_down_is_not_overlooked() {
    let file = workbook(|sheet| {
        for row in 3..5000 {
            sheet.write(row, 0, row).unwrap().write_row(row, 1, [75, 15]).unwrap();
        }
        sheet.write(4998, 2, "18,1").unwrap().write(4999, 5, "y").unwrap();
    });
    run(file, "").exits(0).says("Decimaltegnet er komma").shows("4999;75;15;;;y;6100,00");
}

#[test]
fn a_text_in_several_fonts_is_one_text() {
    let file = workbook(|sheet| {
        let (plain, bold) = (Format::new(), Format::new().set_bold());
        sheet.write_rich_string(1, 0, &[(&plain, "Åby & "), (&bold, "Søn")]).unwrap();
    });
    run(file, "").exits(0).shows("Åby & Søn;130;18,1");
}

#[test]
fn a_sheet_that_is_cut_short_is_refused() {
    let cut = |xml: String| xml[..xml.find("<row r=\"3\"").unwrap()].to_owned();
    run(with_part(workbook(|_| {}), "sheet1.xml", cut), "").exits(1).says("beskadiget");
}

#[test]
fn time_stamps_that_differ_are_no_damage() {
    let mut file = workbook(|_| {});
    file[10] ^= 1;
    run(file, "").exits(0).shows("9524,38");
}

#[test]
fn what_would_not_fit_in_memory_is_refused() {
    let grown =
        |part, text: String| with_part(workbook(|_| {}), part, |xml| xml.replacen("?>", &format!("?>{text}"), 1));
    run(grown("styles.xml", "<xf/>".repeat(1_100_000)), "").exits(1).says("elementer");
    run(grown("sheet1.xml", " ".repeat(17 << 20)), "").exits(1).says("16 MiB");
    let repeated = |xml: String| xml.replace("table:visibility=\"filter\"", "table:number-rows-repeated=\"9000000\"");
    run(with_part(fixture("ods"), "content.xml", repeated), "").exits(1).says("5 millioner celler");
}
