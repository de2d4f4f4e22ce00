//! Statements as letters, as a real PDF reader sees them.

use crate::support::{Desk, Outcome, in_project, is_installed, sheet};

const SETTINGS: &str = "config/varmeregning/indstillinger.toml";
const SENDER: &str =
    "--afsender Prøveværket --adresse \"Værkvej 1, 6400 Sønderborg\" --cvr 12345678 --betaling Girokort";
const HOUSE: &str = "opgoer --areal 130 --mwh 18,1 --fremloeb 70 --retur 41 --betalt 11000";
const CUSTOMER: &str =
    "--kunde \"Kunde Łódź\" --adresse \"Søvej 4, 2. th., 6400 Sønderborg\" --kundenr 1042 --maalernr 77";
const NOTICES: &str =
    "braendsler = 'Flis'\nudledning = 'Lav'\nafgifter = 'Ingen'\nplacering = 'grøn'\nkontakter = 'Ring'\n";

pub fn desk_with_sender(utility: &str) -> Desk {
    let desk = Desk::new();
    desk.run(&format!("opsaet --forsyning {utility} {SENDER}")).exits(0);
    desk
}

/// `None` without poppler. A file that it has to mend is a failure.
pub fn read(desk: &Desk, program: &str, arguments: &str) -> Option<Outcome> {
    let outcome = is_installed(program).then(|| Outcome::of(desk.program(program).args(arguments.split(' '))))?;
    assert_eq!(outcome.stderr, "");
    Some(outcome.exits(0))
}

#[test]
fn a_house_takes_two_pages_with_only_the_address_in_the_window() {
    let desk = desk_with_sender("soenderborg");
    desk.write(SETTINGS, desk.read(SETTINGS) + NOTICES);
    desk.run(&format!("{HOUSE} {CUSTOMER} --sidste-aars-mwh 17 --nye-rater --brevdato 20.1.2023 -o b.pdf")).exits(0);
    desk.run(&format!("{HOUSE} --forsyning soenderborg --uden-indstillinger -o uden.pdf")).exits(0);
    for name in ["b.pdf", "uden.pdf"] {
        let Some(text) = read(&desk, "pdftotext", &format!("-layout {name} -")) else { return };
        text.shows("Du skal betale 814,53 kr.").shows("Side 2 af 2").shows("ikke en faktura");
    }
    let front = read(&desk, "pdftotext", "-layout -l 1 b.pdf -").unwrap();
    front.shows("Girokort").shows("Dine acontorater i 2023").shows("Til indbetaling").shows("mere end året før");
    let text = read(&desk, "pdftotext", "-layout b.pdf -").unwrap();
    text.shows("20. januar 2023").shows("Kundenr. 1042").shows("Girokort").shows("Ankenævnet").shows("kategorien grøn");
    assert_eq!(in_window(&desk, "b.pdf", 1).unwrap(), "Kunde Łódź|Søvej 4, 2. th.|6400 Sønderborg");
}

/// The lines that a C5 and an M65 window show, which must be the same however the sheet slides.
pub fn in_window(desk: &Desk, pdf: &str, page: u32) -> Option<String> {
    // In millimetres: what is always in view, and what can come into view.
    let [always, at_most] = ["-x 15 -y 44 -W 85 -H 21", "-x 0 -y 29 -W 120 -H 50"].map(|area| {
        let text = read(desk, "pdftotext", &format!("-f {page} -l {page} -r 25.4 {area} {pdf} -"))?.stdout;
        Some(text.trim().lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("|"))
    });
    assert_eq!(always, at_most);
    always
}

#[test]
fn a_letter_has_no_workings_and_nothing_of_the_desks_own() {
    let desk = desk_with_sender("soenderborg");
    desk.write(SETTINGS, desk.read(SETTINGS) + "udledning = '41 kg CO₂ pr. MWh'\n");
    let page = desk.run(&format!("{HOUSE} {CUSTOMER} --fra 1.1.2022 --til 30.6.2022 --format html")).exits(0);
    let page = page.shows("181 af 365 dage").stdout;
    let body = page.split_once("<main>").unwrap().1;
    for absent in [" × ", " = ", "--", "(standard)", "Sådan er det regnet", "181/365", ".toml", "sparer"] {
        assert!(!body.contains(absent), "{absent}");
    }
    let newer = desk.run(&format!("{HOUSE} {CUSTOMER} --aar 2026 --brevdato 5.1.2027 --format html"));
    assert!(!newer.shows("fra anden hånd").says("https://").stdout.contains("https://"));
    desk.run(&format!("{HOUSE} {CUSTOMER} -o b.pdf")).exits(0);
    let Some(words) = read(&desk, "pdftotext", "-bbox b.pdf -") else { return };
    let width = |word: &str| {
        let line = words.stdout.lines().find(|line| line.contains(&format!(">{word}"))).unwrap();
        let figure = |index: usize| line.split('"').nth(index).unwrap().parse::<f32>().unwrap();
        figure(5) - figure(1)
    };
    // C and O are 1.413 em together and a digit 0.572, at 8 points.
    assert!(width("CO") < 8.0 * (1.413 + 0.572) - 1.0, "{}", width("CO"));
}

#[test]
fn the_clerk_is_told_what_a_letter_lacks() {
    let outcome = desk_with_sender("soenderborg").run(&format!("{HOUSE} --adresse Søvej --format html")).exits(0);
    let outcome = outcome.says("Brevet mangler kundens navn og postnummer og by.").says("sidste års forbrug");
    assert!(!outcome.says("(braendsler)").says("(placering)").says("(kontakter)").stdout.contains("Brændsler"));
}

#[test]
fn a_sender_stays_with_its_own_utility() {
    let desk = desk_with_sender("aars");
    desk.run("opsaet --forsyning soenderborg").exits(0);
    let page = desk.run(&format!("{HOUSE} --format html")).exits(0).says("Afsenderen hører til aars").stdout;
    assert!(!page.contains("Prøveværket") && !page.contains("Girokort"));
    desk.run("opsaet --cvr 87654321").exits(2).says("hører til aars");
    Desk::new().run("opsaet --cvr 87654321").exits(2).says("--forsyning");
}

#[test]
fn last_years_use_is_corrected_and_next_years_instalments_are_priced() {
    let desk = Desk::new();
    let rules =
        "[[bidrag]]\nid = 'a'\ntekst = 'A'\nmaengde = 'mwh'\npris = 800\n[aconto]\nmaaneder = [2, 8]\ndag = 5\n";
    let months = |year, days| (1..=12).map(|month| format!("{year}-{month:02} = {days}\n")).collect::<String>();
    let weather = format!(
        "format = 1\n[omraade.her]\nkilde = 'Egen'\n[omraade.her.maaneder]\n{}{}",
        months(2023, 200),
        months(2024, 240)
    );
    desk.write("egne/test/2024.toml", sheet(rules)).write("egne/graddage.toml", weather);
    desk.run(&format!("opsaet --forsyning test --tarifmappe egne {SENDER}")).exits(0);
    desk.write(SETTINGS, desk.read(SETTINGS) + "graddage = 'her'\ngennemsnit_mwh = 14\n");
    let page = desk.run("opgoer --aar 2024 --mwh 12 --betalt 12000 --sidste-aars-kwh 10000 --nye-rater --format html");
    // 10 MWh × (30 % + 70 % × 240 / 200) = 11.4 MWh, and 12 is 5 % more. 12 × 800 kr. × 1.25 is paid in two.
    let page = page.exits(0).shows("korrigeret for vejret: 11,4 MWh. Gennemsnitskunde: 14 MWh");
    page.shows("20 % mere end året før").shows("er det 5 % mere").shows("5. august 2025</dt><dd>6.000,00 kr.");
}

#[test]
fn a_logo_is_png_or_jpeg() {
    let desk = desk_with_sender("soenderborg");
    for (name, listed) in [("logo.png", "240 80 rgb"), ("logo.jpg", "jpeg")] {
        let bytes = std::fs::read(in_project("tests/fixtures/letter").join(name)).unwrap();
        desk.write("halvt", &bytes[..bytes.len() / 2]).run("opsaet --logo halvt").exits(1).says("beskadiget");
        desk.write(name, bytes).run(&format!("opsaet --logo {name}")).exits(0);
        desk.run(&format!("{HOUSE} --format html")).shows("src=\"data:image/");
        desk.run(&format!("{HOUSE} -o b.pdf")).exits(0);
        read(&desk, "pdfimages", "-list b.pdf").map(|images| images.shows(listed));
    }
    desk.write("logo.svg", "<svg/>").run("opsaet --logo logo.svg").exits(1).says("hverken PNG eller JPEG");
}

#[test]
fn one_file_holds_all_letters_in_order_each_on_its_own_sheet() {
    let desk = desk_with_sender("aars");
    let rows: String = (1..=11).map(|it| format!("{it};Kunde {it};Søvej {it};9600;Aars;130;18,1;9000;17\n")).collect();
    let header = "kundenr;navn;adresse;postnr;by;areal;mwh;betalt;Sidste års forbrug (MWh)";
    desk.write("k.csv", format!("{header}\n{rows}12;Fejl;;;;;;;\n13;Kort;;;;130;18,1;9000;meget\n"));
    let outcome = desk.run("batch k.csv --dokumenter breve.pdf").exits(3).says("11 breve, det første i række 2");
    outcome.says("Række 14: Brevet mangler kundens adresse.").says("række 14: en celle kunne ikke læses");
    desk.run("batch k.csv --dokumenter breve.pdf --dokumentformat html").exits(2).says("mappe");
    desk.run("batch k.csv --dokumenter breve.pdf -o breve.pdf --format csv").exits(2);
    assert!(String::from_utf8_lossy(&std::fs::read(desk.path("breve.pdf")).unwrap()).contains("/Title (11 Kunde 11)"));
    let Some(text) = read(&desk, "pdftotext", "-layout breve.pdf -") else { return };
    let pages: Vec<&str> = text.stdout.split_terminator('\u{c}').collect();
    assert_eq!(pages.len(), 24);
    for (number, front) in (1..=11).zip(pages.iter().step_by(2)) {
        let expected = [format!("Kunde {number} "), "9600 Aars".into(), "året før".into(), "Side 1 af".into()];
        assert!(expected.iter().all(|text| front.contains(text)), "{front}");
    }
}

/// The run, and each letter as HTML.
pub fn letters(desk: &Desk, list: &str, flags: &str) -> (Outcome, Vec<String>) {
    drop(std::fs::remove_dir_all(desk.path("ud")));
    let outcome = desk.write("k.csv", list).run(&format!("batch k.csv --dokumenter ud --dokumentformat html {flags}"));
    (outcome, desk.names_in("ud").iter().map(|name| desk.read(&format!("ud/{name}"))).collect())
}

#[test]
fn no_letter_is_dated_before_its_period_ends() {
    let desk = desk_with_sender("norfors");
    let house = "opgoer --areal 130 --mwh 18,1 --betalt 24000 --aar 2026";
    desk.run(&format!("{house} -o b.pdf")).exits(2).says("--aar 2025").says("--brevdato 1.1.2027");
    desk.run(&format!("{house} --brevdato 30.12.2026 --format html")).exits(2);
    let list = "Kunde;Areal;MWh;Betalt;Fra;Til\n1;130;18,1;24000;1.1.2026;31.12.2026\n";
    desk.write("k.csv", list).run("batch k.csv --dokumenter b.pdf").exits(3).says("Række 2").says("ikke skrevet");
    assert!(!desk.path("b.pdf").exists());
    desk.run(house).exits(0);
    desk.run(&format!("{house} --brevdato 31.12.2026 -o b.pdf")).exits(0);
    let with_mover = format!("{list}2;130;9;12000;1.1.2026;30.6.2026\n");
    assert_eq!(letters(&desk, &with_mover, "").1.len(), 1);
    assert_eq!(letters(&desk, &with_mover, "--brevdato 10.1.2027").1.len(), 2);
    assert_eq!(letters(&desk, "Areal;MWh\n130;18,1\n", "--aar 2027").1.len(), 1);
}

#[test]
fn a_doubtful_letter_is_held_back_and_its_row_is_still_priced() {
    let rows = "1;130;18,1;9000\n2;130;18100;9000\n3;130;18,1;900000\n4;130;18,1;900\n1;130;18,1;9000\n";
    let (outcome, written) = letters(&desk_with_sender("aars"), &format!("Kundenr;Areal;MWh;Betalt\n{rows}"), "");
    let outcome = outcome.exits(3).says("4 breve er holdt tilbage").says("5 beregnet");
    outcome.says("Række 2: Kunden står også i række 6").says("Række 3: 18.100 MWh").says("Række 4: 900.000,00 kr.");
    // 9.524,38 less 900.
    assert!(written.len() == 1 && written[0].contains("8.624,38"));
}

#[test]
fn names_and_addresses_are_put_together_from_their_parts() {
    let desk = desk_with_sender("aars");
    for (headings, cells, window, house) in [
        (
            "Fornavn;Efternavn;C/O;Vejnavn;Husnr;Etage;Side;Postnr;By",
            "Kunde;101;Boet;Søvej;17B;2;TH;9600;Aars",
            "Kunde 101|c/o Boet|Søvej 17B, 2. th|9600 Aars",
            "",
        ),
        ("Navn;Adresse;Husnr;Etage;Postnr;By", "K;Søvej;2;2;9600;Aars", "K|Søvej 2, 2.|9600 Aars", ""),
        ("Navn;Adresse;Etage;Side", "K;Søvej 2, st. tv., 9600 Aars;st;tv", "K|Søvej 2, st. tv.|9600 Aars", ""),
        (
            "Navn;Adresse;Postnr;By;Postadresse",
            "K;Søvej 4;9600;Aars;Åvej 1, 8000 Aarhus C",
            "K|Åvej 1|8000 Aarhus C",
            "Søvej 4, 9600 Aars",
        ),
        (
            "Kunde;Adresse;Postnr;By;Ny adresse;Nyt postnr;Ny by",
            "K;Søvej 4;9600;Aars;Åvej 1;7100;Vejle",
            "K|Åvej 1|7100 Vejle",
            "Søvej 4, 9600 Aars",
        ),
        ("Navn;Adresse;Postadresse;Postnr;By", "K;Søvej 4;Åvej 1;7100;Vejle", "K|Åvej 1|7100 Vejle", "Søvej 4"),
        ("Navn;Adresse;Postnr;By;Ny adresse", "K;Søvej 4;9600;Aars;", "K|Søvej 4|9600 Aars", ""),
        ("Navn;Adresse;Postnr;By;Postadresse", "K;Søvej 4;9600;Aars;Søvej 4", "K|Søvej 4|9600 Aars", ""),
    ] {
        let (_, written) = letters(&desk, &format!("{headings};Areal;MWh;Betalt\n{cells};130;18,1;9000\n"), "");
        let shown = written[0].split_once("<address><div>").unwrap().1.split_once("</div></address>").unwrap().0;
        assert_eq!(shown.replace("</div><div>", "|"), window);
        let named = written[0].split_once("Opgørelsen gælder ").unwrap().1.split_once(" fra 1. januar").unwrap().0;
        assert_eq!(named, if house.is_empty() { "tiden" } else { house });
    }
}

#[test]
fn a_mover_is_not_told_of_an_instalment_and_the_lists_readings_are_shown() {
    let desk = desk_with_sender("aars");
    desk.run("opsaet --betaling \"Beløbet opkræves med første rate. Vores konto er 1234.\"").exits(0);
    let list = "Kunde;Areal;MWh;Primo (MWh);Ultimo (MWh);Betalt;Fra;Til\n\
                1;130;18,1;100,5;118,6;5000;;\n2;130;9;;;3000;1.1.2020;30.6.2020\n";
    let (outcome, written) = letters(&desk, list, "");
    outcome.exits(0).says("betaling_ved_flytning");
    assert!(["første rate", "100,5 MWh", "118,6 MWh"].iter().all(|text| written[0].contains(text)));
    assert!(written[1].contains("Vores konto er 1234."));
    assert!(!written[1].contains("første rate") && !written[1].contains("Startaflæsning"));
    desk.write(SETTINGS, desk.read(SETTINGS) + "betaling_ved_flytning = 'Du får et girokort.'\n");
    let (_, written) = letters(&desk, list, "");
    assert!(!written[0].contains("girokort") && written[1].contains("girokort"));
}

#[test]
fn what_will_not_print_right_is_warned_of() {
    let desk = desk_with_sender("soenderborg");
    let letter = |name: &str| {
        desk.run(&format!("{HOUSE} --kunde \"{name}\" --adresse \"c/o Boet, Søvej 4, 6400 Sønderborg\" -o b.pdf"))
            .exits(0)
    };
    letter(&"Andelsboligforeningen ".repeat(6)).says("for lang til ruden");
    letter("Kunde 王").says("ikke tegnene »王«");
    let notes = letter("Kunde A\u{30a}s").stderr;
    assert!(!notes.contains("ruden") && !notes.contains("tegnene"), "{notes}");
    read(&desk, "pdftotext", "b.pdf -").map(|text| text.shows("Kunde Ås"));
    desk.run("beregn --areal 130 --mwh 18,1 --kunde علي -o b.pdf").exits(0).says("ikke tegnene");
}

const SALE: &str = "ejerskifte --areal 130 --dato 1.10.2020 --mwh-primo 100 --mwh-skifte 111,2 --betalt 4321 \
    --kunde \"Kunde 101\" --kundenr 7001 --koeber \"Kunde 102\" --koeber-kundenr 7002 --adresse \"Søvej 4, 9600 Aars\"";

#[test]
fn a_sale_gives_each_owner_a_letter_on_a_sheet_of_their_own() {
    let desk = desk_with_sender("aars");
    desk.run(&format!("{SALE} -o uden.pdf")).exits(0).says("Til sælger: Brevet går til den solgte ejendom");
    desk.run(&format!("{SALE} --brevdato 1.9.2020 -o b.pdf")).exits(2).says("perioden slutter først");
    let moved = "--ny-adresse \"c/o Boet, Åvej 1, 8000 Aarhus C\" --mwh-ultimo 118,1";
    for (date, title) in [("5.1.2021", "Årsopgørelse"), ("5.10.2020", "Velkommen som varmekunde")] {
        desk.run(&format!("{SALE} {moved} --brevdato {date} -o b.pdf")).exits(0);
        let Some(seller) = read(&desk, "pdftotext", "-layout -l 2 b.pdf -") else { return };
        let seller = seller.shows("Flytteopgørelse").shows("gælder Søvej 4").shows("7001").shows("4.321,00").stdout;
        let buyer = read(&desk, "pdftotext", "-layout -f 3 b.pdf -").unwrap();
        let buyer = buyer.shows(title).shows("7002").shows("111,2 MWh").stdout;
        assert!(["Kunde 102", "7002", "118,1"].iter().all(|text| !seller.contains(text)), "{seller}");
        assert!(["Kunde 101", "7001", "4.321", "Åvej"].iter().all(|text| !buyer.contains(text)), "{buyer}");
        assert_eq!(in_window(&desk, "b.pdf", 1).unwrap(), "Kunde 101|c/o Boet|Åvej 1|8000 Aarhus C");
        assert_eq!(in_window(&desk, "b.pdf", 3).unwrap(), "Kunde 102|Søvej 4|9600 Aars");
    }
}

/// The first returns water 3,6 °C above Sønderborg's limit, the second is neutral, and the third earns a deduction.
const COOLING: &str = "Navn;Areal;MWh;Fremløb;Retur;Betalt\nKunde 101;130;18,1;70;41;9000\n\
                       Kunde 102;130;18,1;70;35;9000\nKunde 103;130;18,1;70;30;9000\n";

#[test]
fn a_letter_on_cooling_goes_only_to_those_who_pay_for_it() {
    let desk = desk_with_sender("soenderborg");
    let (outcome, written) = letters(&desk, COOLING, "--brev afkøling");
    outcome.exits(0).says("1 brev om afkøling. 2 kunder betaler intet tillæg");
    // 18.1 MWh × 342 kr. × 1.8 % = 111.42, and VAT.
    let expected = ["Kunde 101", "139,28 kr.", "ned på 37,4 °C", "radiatorer", "ikke en regning"];
    assert!(written.len() == 1 && expected.iter().all(|text| written[0].contains(text)), "{written:?}");
    assert!(["Du skal betale", "til gode", "Girokort", "9.000"].iter().all(|text| !written[0].contains(text)));
    let none =
        desk.write("k.csv", COOLING.replace(";41;", ";36;")).run("batch k.csv --brev afkoeling --dokumenter b.pdf");
    none.exits(0).says("ingen breve at sende");
    desk.run("batch k.csv --brev afkoling --dokumenter b.pdf").exits(2).says("afkoeling");
}

#[test]
fn a_notice_gives_the_prices_the_day_and_the_effect_to_those_who_must_be_told() {
    let desk = desk_with_sender("aars");
    let list = "Navn;Areal;MWh;Betalt;Fra;Til\nKunde 101;130;20;9000;;\nKunde 102;60;6;4000;;\n\
                Kunde 103;130;20;9000;1.1.2020;30.6.2020\n";
    let notice = "--brev varsling --pris forbrug=350 --brevdato 15.9.2021";
    let (outcome, written) = letters(&desk, list, notice);
    outcome.exits(0).says("1 brev med varsling. 2 kunder").says("selv kontrollere").says("--nye-priser-fra");
    // 60 kr. more for each of 20 MWh is 1,500 kr. with VAT, or 125 kr. a month; 6 MWh is 37.50 kr. a month.
    let prices = ["290,00 kr./MWh", "350,00 kr./MWh", "362,50 kr./MWh", "437,50 kr./MWh"];
    let expected = ["Kunde 101", "stiger den 1. januar 2022", "1.500,00 kr.", "125 kr. om måneden"];
    assert!(written.len() == 1 && prices.iter().chain(&expected).all(|it| written[0].contains(it)), "{written:?}");
    assert!(["Du skal betale", "til gode", "Girokort", "Effektbidrag"].iter().all(|it| !written[0].contains(it)));

    let (late, written) = letters(&desk, list, &format!("{notice} --nye-priser-fra 1.11.2021"));
    late.exits(0).says("senest 31. juli 2021");
    assert!(written[0].contains("stiger den 1. november 2021"));
    for (flags, cause) in [
        (&*format!("{notice} --nye-priser-fra 1.1.2021"), "efter brevets dato"),
        ("--brev varsling", "kræver nye priser"),
        ("--brev varsling --foer mwh=3", "kun om priser"),
        ("--nye-priser-fra 1.1.2030", "kun i en varsling"),
    ] {
        desk.run(&format!("batch k.csv --dokumenter b.pdf {flags}")).exits(2).says(cause);
        assert!(!desk.path("b.pdf").exists());
    }
}
