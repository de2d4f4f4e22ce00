//! HTML and PDF, as a real browser and a real PDF reader see them.

mod workbook;

use crate::letters::{desk_with_sender, in_window};
use crate::support::{Desk, Outcome, is_installed};

const CUSTOMER: &str = "<script>document.title='x'</script> Łódź & Søn";
const STATEMENT: &str = "opgoer --forsyning soenderborg --areal 130 --mwh 18,1 --fremloeb 70 --retur 41 --betalt 11000";

fn text_of(desk: &Desk, pdf: &str) -> Outcome {
    Outcome::of(desk.program("pdftotext").args(["-layout", pdf, "-"])).exits(0)
}

fn check_statement(desk: &Desk, pdf: &str) {
    Outcome::of(desk.program("pdfinfo").arg(pdf)).exits(0).shows("(A4)");
    let text = text_of(desk, pdf).shows(CUSTOMER).shows("Årsopgørelse").shows("130 m²").shows("Til indbetaling 814,53");
    text.shows("Det består beløbet af")
        .shows("Målt: 41 °C ved 70 °C fremløb")
        .shows("Det er 3,6 °C over grænsen.")
        .shows("ikke en faktura");
}

#[test]
fn the_pdf_is_a4_with_selectable_text() {
    let desk = Desk::new();
    desk.run(&format!("{STATEMENT} --kunde \"{CUSTOMER}\" -o regning.pdf")).exits(0);
    if is_installed("pdftotext") {
        check_statement(&desk, "regning.pdf");
    }
}

#[test]
fn a_long_bill_breaks_across_pages_and_repeats_its_headings() {
    let desk = Desk::new();
    desk.run("beregn --forsyning noff --areal 600 --mwh 900 --fra 1.1.2020 --til 31.12.2034 -o lang.pdf").exits(0);
    if is_installed("pdftotext") {
        let text = text_of(&desk, "lang.pdf").shows("1. januar 2034 – 31. december 2034").stdout;
        assert!(text.split('\u{c}').nth(1).unwrap().trim_start().starts_with("Post"), "{text}");
    }
}

#[test]
fn the_page_is_self_contained_and_prints_on_a4() {
    let desk = Desk::new();
    desk.run(&format!("{STATEMENT} --kunde \"{CUSTOMER}\" -o regning.html")).exits(0);
    let page = desk.read("regning.html");
    assert_eq!(page.matches("<svg").count(), 3);
    assert!(["<script", "src=", "href=", "url(", "@import"].iter().all(|outside| !page.contains(outside)));
    if print(&desk, "regning.html") {
        check_statement(&desk, "udskrift.pdf");
    }
}

#[test]
fn a_printed_sale_keeps_the_owners_apart_and_their_addresses_in_the_window() {
    let desk = desk_with_sender("aars");
    let sale = "ejerskifte --areal 130 --dato 1.10.2020 --mwh-primo 100 --mwh-skifte 111 --mwh-ultimo 118 \
                --kunde Sælgeren --koeber Køberen --adresse \"Søvej 4, 9600 Aars\" -o salg.html";
    desk.run(sale).exits(0);
    if !print(&desk, "salg.html") {
        return;
    }
    let text = text_of(&desk, "udskrift.pdf").stdout;
    let buyers_page = text.split('\u{c}').position(|page| page.contains("Køberen")).unwrap() as u32 + 1;
    assert_eq!(in_window(&desk, "udskrift.pdf", 1).unwrap(), "Sælgeren|Søvej 4|9600 Aars");
    assert_eq!(in_window(&desk, "udskrift.pdf", buyers_page).unwrap(), "Køberen|Søvej 4|9600 Aars");
}

/// To `udskrift.pdf`, if there is a browser and a PDF reader.
fn print(desk: &Desk, page: &str) -> bool {
    if !is_installed("chromium") || !is_installed("pdftotext") {
        return false;
    }
    let mut browser = desk.program("chromium");
    browser.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
    ]);
    browser.args([
        "--disable-component-update",
        "--disable-sync",
        "--no-pdf-header-footer",
        "--print-to-pdf=udskrift.pdf",
    ]);
    // Chromium will not start as root with its sandbox on.
    #[cfg(unix)]
    browser
        .args((std::os::unix::fs::MetadataExt::uid(&desk.path("").metadata().unwrap()) == 0).then_some("--no-sandbox"));
    Outcome::of(browser.arg(format!("--user-data-dir={}", desk.path("profil").display())).arg(desk.path(page)))
        .exits(0);
    true
}

#[test]
fn a_list_gives_one_safely_named_document_a_priced_customer() {
    let desk = Desk::new();
    desk.write("kunder.csv", "kunde;areal;mwh\n../Søvej 4;130;18,1\n../Søvej 4;75;15\nfejl;;\n");
    desk.run("batch kunder.csv --forsyning aars --dokumenter breve --dokumentformat html").exits(3);
    assert_eq!(desk.names_in("breve"), ["000002-soevej-4.html", "000003-soevej-4.html"]);
    assert!(desk.read("breve/000003-soevej-4.html").contains("7.625,00"));
}

#[test]
fn the_customer_gets_the_caveats_without_the_flags() {
    let page = Desk::new().run("opgoer --forsyning aars --areal 2000 --mwh 200 --betalt 90.000 --format html").exits(3);
    let page = page
        .shows("ingen temperatur er oplyst.")
        .shows("efter forhandling.")
        .shows("Til udbetaling, før åbne poster")
        .stdout;
    assert!(!page.contains("--"));
}
