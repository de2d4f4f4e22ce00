//! A priced list as a workbook that a colleague can open. Aars' standard house pays 9,524.38.

use std::io::Read;

use calamine::{Data, Reader, Xlsx};

use crate::support::Desk;

const LIST: &str = "Kundenr;Navn;Adresse;Areal;MWh;Betalt\n101;Kunde 101;Søvej 1;130;18,1;9000\n\
                    102;Kunde 102;Søvej 2;130;18,1;10000\n103;=1+1;Søvej 3;130;0;2850\n104;Kunde 104;Søvej 4;130;;9000\n";

fn priced(list: &str, flags: &str) -> Desk {
    let desk = Desk::new();
    desk.write("k.csv", list).run(&format!("batch k.csv --forsyning aars -o ud.xlsx {flags}"));
    desk
}

/// Each row's filled cells, with a bar between.
fn rows(desk: &Desk, sheet: &str) -> Vec<String> {
    let mut book: Xlsx<_> = calamine::open_workbook(desk.path("ud.xlsx")).unwrap();
    let shown = |cell: &Data| match cell {
        Data::Empty => None,
        Data::Float(number) => Some(format!("{number:.2}")),
        other => Some(other.to_string()),
    };
    let cells = book.worksheet_range(sheet).unwrap();
    cells.rows().map(|row| row.iter().filter_map(shown).collect::<Vec<_>>().join("|")).collect()
}

fn part(desk: &Desk, name: &str) -> String {
    let mut archive = zip::ZipArchive::new(std::fs::File::open(desk.path("ud.xlsx")).unwrap()).unwrap();
    let mut text = String::new();
    archive.by_name(name).unwrap().read_to_string(&mut text).unwrap();
    text
}

#[test]
fn it_opens_on_a_summary_with_the_sums_as_numbers() {
    let desk = priced(LIST, "--kontrol");
    assert!(part(&desk, "xl/workbook.xml").contains("activeTab=\"1\""));
    let summary = rows(&desk, "Oversigt");
    assert!(summary[1].contains("Aars Fjernvarme") && summary[1].contains("31. december 2020"));
    // Two standard houses, and one with only the fixed 2,280 kr. before VAT.
    for expected in [
        "Beregnet|3.00",
        "Afvist|1.00",
        "Intet forbrug|1.00",
        "Forbrugsbidrag|10498.00",
        "Effektbidrag|4290.00",
        "Moms|4379.76",
        "I alt med moms|21898.76",
        "Kunder, der skal betale|1.00|524.38",
        "Kunder, der har til gode|1.00|475.62",
        "Netto til indbetaling|48.76",
    ] {
        assert!(summary.iter().any(|row| row == expected), "{expected} in {summary:#?}");
    }
}

#[test]
fn the_rows_to_look_at_are_in_words_and_worst_first() {
    let desk = priced(LIST, "--kontrol");
    let to_see = rows(&desk, "Se efter");
    let [.., rejected, unused] = to_see.as_slice() else { panic!("{to_see:?}") };
    assert!(rejected.starts_with("5.00|104 Kunde 104|Søvej 4|Afvist|"), "{rejected}");
    assert!(unused.starts_with("4.00|103 =1+1|Søvej 3|Intet forbrug|"), "{unused}");
    let text = [to_see, rows(&desk, "Oversigt")].concat().concat();
    assert!(["--", "⟦", "intet-forbrug"].iter().all(|code| !text.contains(code)), "{text}");
}

#[test]
fn all_rows_stay_on_the_first_sheet_and_are_read_from_there() {
    for list in [LIST, "areal;mwh\n130;18,1\n130;\n"] {
        let (desk, count) = (priced(list, ""), list.lines().count());
        assert!(rows(&desk, "Beregning")[0].contains("|momsgrundlag|moms|momsfrit|total|status|forbehold|"));
        let first = part(&desk, "xl/worksheets/sheet1.xml");
        assert!(first.contains("state=\"frozen\"") && !first.contains("tabSelected"));
        let filtered = first.split_once("<autoFilter ref=\"A1:").unwrap().1.split('"').next().unwrap();
        assert_eq!(filtered[1..], count.to_string());
        let again = desk.run("batch ud.xlsx --forsyning aars").says("Læser arket »Beregning«");
        assert_eq!(again.stdout.lines().count(), count);
    }
}
