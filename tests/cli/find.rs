//! Finding a customer in the desk's list. Norfors' sheet for 2024 has two examples: 2,000 m² and 40 MWh come to
//! 110,250.00, and the standard house of 130 m² and 18.1 MWh to 21,737.50.

use std::fs::File;
use std::time::{Duration, UNIX_EPOCH};

use crate::support::Desk;

const HOUSES: &str = "Kundenr;Navn;Adresse;Postnr;By;Installationsnr;Målernr;Areal;MWh;Betalt
0101;Kunde Ærø;Søvej 4;9600;Aars;I-1;7001;130;18,1;20000
0102;Kunde Bøg;Søvej 41;9600;Aars;I-2;7002;130;18,1;20000
0103;Kunde Gran;Søvej 4B;9600;Aars;I-3;7003;130;18,1;20000
0104;Kunde Thuja;Søvej 60, 4. tv.;9600;Aars;I-4;7004;130;18,1;20000
0105;Kunde El;Søvej 60, 4. th.;9600;Aars;I-5;7005;130;18,1;20000
0106;Kunde Ask;Søvej 60, st. th.;9600;Aars;I-6;7006;130;18,1;20000
0107;Kunde Pil;Christian 4. Vej 101;9640;Farsø;I-7;7007;130;18,1;20000
0108;Kunde Røn;Åbrinken 2;9640;Farsø;I-8;7008;130;18,1;mange
";
const YEARS: &str = "Kundenr;Adresse;Areal;MWh;Betalt;Fra;Til
101;Søvej 4;2000;40;100000;1.1.2025;31.12.2025
101;Søvej 4;130;18,1;20000;1.1.2024;31.12.2024
102;Søvej 6;2000;40;100000;1.1.2024;31.12.2024
";

fn desk_with(list: &str) -> Desk {
    let desk = Desk::new();
    desk.write("kunder.csv", list).run("opsaet --forsyning norfors --kundeliste kunder.csv").exits(0);
    desk
}

#[test]
fn what_a_caller_says_finds_the_one_customer() {
    let desk = desk_with(HOUSES);
    let searches = [
        ("Ærø", ["101", "i-1", "07001", "søvej 4", "SOEVEJ 4, 9600 Aars", "sovej 4", "aeroe", "aro"].as_slice()),
        ("Gran", &["søvej 4b", "Søvej 4 b"]),
        ("El", &["søvej 60 4th", "Søvej 60, 4. th.", "søvej 60 4 th", "søvej 60 4. sal th", "el 4th"]),
        ("Ask", &["søvej 60 st", "søvej 60 stuen th", "søvej 60 st.th"]),
        ("Pil", &["christian 4. vej 101", "chr 101", "fars pil"]),
        ("Røn", &["aabrinken", "abrink 2"]),
    ];
    for (name, texts) in searches {
        for text in texts {
            assert_eq!(
                desk.json(&format!("beregn --aar 2024 --find '{text}'"))["kunde"],
                format!("Kunde {name}"),
                "{text}"
            );
        }
    }
}

#[test]
fn nobody_is_picked_among_several_or_for_a_near_miss() {
    let desk = desk_with(HOUSES);
    let several = desk.run("opgoer --find 'søvej 60'").exits(2);
    assert!(several.stderr.contains("3 kunder") && several.stderr.contains("0104, Kunde Thuja, Søvej 60, 4. tv."));
    for text in ["søvej 6", "vej 41", "thuja 60 4th", "thuja søvej 4", "søvej 4. th.", "søvej 101", "10"] {
        assert!(desk.run(&format!("opgoer --find '{text}'")).exits(2).stderr.contains(&format!("passer til »{text}«")));
    }
}

#[test]
fn the_answer_starts_with_whose_it_is_and_warns_of_an_old_list() {
    let desk = desk_with(HOUSES);
    // Noon on 1 November 2026.
    let saved = UNIX_EPOCH + Duration::from_secs(1_793_534_400);
    File::options().write(true).open(desk.path("kunder.csv")).unwrap().set_modified(saved).unwrap();
    let answer = desk.run("opgoer --aar 2024 --find 101").exits(0);
    assert!(answer.stdout.starts_with("0101, Kunde Ærø, Søvej 4, 9600 Aars: række 2 i kunder.csv, gemt 1.11.2026"));
    assert!(answer.stdout.contains("50 dage gammel") && answer.stdout.contains("1.737,50"));
    assert!(!answer.stderr.contains("brev"), "the row's numbers are left out without a word");
    assert_eq!(desk.run("opgoer --aar 2024 --find 101 --kun-saldo").exits(0).stdout, "1737.50\n");
}

#[test]
fn a_flag_wins_over_the_row_also_in_another_unit() {
    let desk = desk_with(HOUSES);
    assert_eq!(desk.json("beregn --aar 2024 --find 101 --areal 2000 --kwh 40000")["total"], "110250.00");
}

#[test]
fn an_unreadable_cell_stops_only_the_question_that_needs_it() {
    let desk = desk_with(HOUSES);
    assert!(desk.run("opgoer --aar 2024 --find 108").exits(2).stderr.contains("Række 9, kolonne »Betalt«"));
    assert_eq!(desk.json("beregn --aar 2024 --find 108")["total"], "21737.50");
    assert_eq!(desk.json("opgoer --aar 2024 --find 108 --betalt 21000")["saldo"], "737.50");
}

#[test]
fn the_period_chooses_the_row_and_the_year_before_explains_a_change() {
    let desk = desk_with(YEARS);
    assert_eq!(desk.json("beregn --find 101")["periode"]["fra"], "2025-01-01");
    assert_eq!(desk.json("beregn --find 101 --aar 2024")["total"], "21737.50");
    assert_eq!(desk.json("forskel --find 101")["foer"]["total"], "21737.50");

    desk.write("kunder.csv", "Kundenr;Areal;MWh;Sidste års forbrug (MWh)\n101;130;20;18,1\n");
    assert_eq!(desk.json("forskel --find 101 --aar 2025")["foer"]["total"], "21737.50");
}

#[test]
fn another_period_takes_the_readings_and_never_the_rows_figures() {
    let desk = desk_with(YEARS);
    let march = "--find 102 --fra 1.3.2024 --til 31.3.2024";
    assert!(desk.run(&format!("beregn {march}")).exits(2).stderr.contains("mangler et forbrug"));
    assert!(desk.run("beregn --find 102 --aar 2025").exits(2).stderr.contains("mangler et forbrug"));
    assert!(desk.run(&format!("opgoer {march} --mwh 5")).exits(2).stderr.contains("--betalt mangler"));

    desk.write("maalere.csv", "Kundenr;Dato;MWh\n101;1.3.2024;1\n101;1.4.2024;2\n102;1.3.2024;100\n102;1.4.2024;105\n");
    let typed = desk.json("beregn --areal 2000 --mwh 5 --fra 1.3.2024 --til 31.3.2024");
    assert_eq!(desk.json(&format!("beregn {march} --aflaesninger maalere.csv"))["total"], typed["total"]);
    desk.run("opsaet --aflaesninger maalere.csv").exits(0);
    assert_eq!(desk.json(&format!("beregn {march}"))["total"], typed["total"]);
    assert_eq!(desk.json("beregn --find 102")["total"], "110250.00");
}

#[test]
fn every_errand_that_takes_a_house_takes_it_from_the_row() {
    let desk = desk_with(YEARS);
    let house = "--areal 2000 --mwh 40";
    for (errand, typed) in [
        ("ejerskifte --dato 1.7.2024", "--betalt 100000"),
        ("prognose --til 31.12.2024", "--betalt 100000"),
        ("sammenlign --priser-pr 1.7.2024", ""),
    ] {
        let amounts = |flags: &str| {
            let csv = desk.run(&format!("{errand} {flags} --format csv")).stdout;
            csv.lines().filter(|line| !line.contains("Søvej")).map(str::to_owned).collect::<Vec<_>>()
        };
        assert!(amounts("--find 102").len() > 3, "{errand}");
        assert_eq!(amounts("--find 102"), amounts(&format!("{house} {typed}")), "{errand}");
    }
}

#[test]
fn two_rows_for_the_same_days_are_told_apart_by_the_meter() {
    let desk = desk_with("Kundenr;Adresse;Målernr;Areal;MWh\n101;Søvej 4;71;130;18,1\n101;Søvej 4;72;2000;40\n");
    assert!(desk.run("beregn --find 101").exits(2).stderr.contains("række 2 og 3"));
    assert_eq!(desk.json("beregn --aar 2024 --find 72")["total"], "110250.00");
}

#[test]
fn the_card_has_the_bill_the_use_and_the_findings() {
    let desk = desk_with("Kundenr;Adresse;Areal;MWh;Betalt;Sidste års forbrug (MWh)\n101;Søvej 4;130;18,1;22000;10\n");
    let card = desk.json("kunde Søvej 4 --aar 2024");
    assert_eq!((&card["regning"]["total"], &card["regning"]["saldo"]), (&"21737.50".into(), &"-262.50".into()));
    assert_eq!(card["forbrug"]["foer"], "10");
    assert_eq!(card["kontrol"][0]["kode"], "forbrug-steget");
    let shown = desk.run("kunde 101 --aar 2024").exits(0).stdout;
    assert!(shown.contains("262,50 kr. til gode") && shown.contains("81 % mere"), "{shown}");
}

#[test]
fn a_list_that_is_gone_or_cut_short_says_so_and_is_never_written_to() {
    let desk = desk_with(HOUSES);
    desk.run("beregn --find 101 -o kunder.csv").exits(2);
    assert_eq!(desk.read("kunder.csv"), HOUSES);

    desk.write("kunder.csv", &HOUSES[..HOUSES.find(";9600;Aars;I-3").unwrap()]);
    assert!(desk.run("beregn --find 107").exits(2).stderr.contains("slutter midt i række 4"));
    std::fs::remove_file(desk.path("kunder.csv")).unwrap();
    assert!(desk.run("beregn --find 101").exits(1).stderr.contains("Imens kan du taste kundens tal selv"));
    assert_eq!(desk.json("beregn --aar 2024 --areal 130 --mwh 18,1")["total"], "21737.50");
}

#[test]
fn a_sellers_letter_goes_to_the_new_address_and_the_buyers_to_the_house() {
    let desk = desk_with("Kundenr;Adresse;Ny adresse;Areal;MWh;Betalt\n101;Søvej 4;Engen 9;130;18,1;9000\n");
    desk.run("opsaet --afsender Prøveværket --adresse 'Værkvej 1, 6400 Sønderborg' --cvr 12345678 --betaling Girokort")
        .exits(0);
    let letters = desk.run("ejerskifte --find 101 --dato 1.7.2024 --format html").exits(0).stdout;
    assert_eq!(letters.matches("Engen 9").count(), 1);
    assert!(!desk.run("opgoer --find 101 --aar 2024").exits(0).stderr.contains("brev"));
}
