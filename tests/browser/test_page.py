"""The page, as a clerk uses it. Totals are the regulator's standard house, or the sheet's own example."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

LIST = "Kunde;Areal;MWh\nK1;2000;40\nK2;<b>mange</b>;40\n"


def choose(page, words):
    page.get_by_role("combobox", name="Forsyning", exact=True).fill(words)
    page.keyboard.press("Enter")
    expect(page.locator("#kunde-areal")).to_be_focused()


def bill(page, words="norfors", area="2000", energy="40"):
    choose(page, words)
    page.fill("#kunde-areal", area)
    page.fill("#kunde-mwh", energy)


def gist(page):
    return expect(page.locator(".gist:visible"))


def drop(page, zone, text):
    files = page.evaluate_handle(
        "text => { const d = new DataTransfer(); d.items.add(new File([text], 'kunder.csv')); return d }", text
    )
    page.dispatch_event("body", "dragover", {"dataTransfer": files})
    page.locator(f"[data-drop={zone}]").dispatch_event("drop", {"dataTransfer": files})


def saved_by(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path().read_bytes()


def assert_accessible(page):
    expect(page.locator(".pane:visible")).to_have_attribute("aria-busy", "false")
    tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
    results = Axe().run(page, options={"runOnly": tags, "resultTypes": ["violations"], "preload": False})
    assert results.violations_count == 0, results.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize(
    ("words", "total"),
    [
        ("aars", "9.524,38"),
        ("noff", "25.893,13"),
        ("sønderborg", "11.675,25"),
        ("norfors", "21.737,50"),
        ("tinglev", "9.796,00"),
    ],
)
def test_the_bill_follows_what_is_typed(page, words, total):
    bill(page, words, "130", "18,1")
    gist(page).to_contain_text(total)


def test_an_error_stands_by_its_field_in_place_of_the_bill(page):
    bill(page)
    gist(page).to_contain_text("110.250,00")
    page.fill("#kunde-areal", "-5")
    expect(page.locator(".field:has(#kunde-areal) .error")).to_contain_text("er negativt. Skriv 0 eller mere.")
    expect(page.locator("#kunde-svar")).not_to_contain_text("110.250,00")
    expect(page.get_by_role("button", name="Hent PDF")).to_be_disabled()
    assert_accessible(page)


def test_the_keyboard_alone_serves_a_customer_and_clears_for_the_next(page):
    keys = page.keyboard
    keys.type("norf")
    keys.press("Enter")
    expect(page.locator("#kunde-areal")).to_be_focused()
    keys.type("2000")
    keys.press("Tab")
    keys.type("40000")
    keys.press("Tab")
    keys.press("ArrowDown")
    gist(page).to_contain_text("110.250,00")

    for _ in range(4):
        keys.press("Shift+Tab")
    keys.press("ArrowDown")
    expect(page.locator("#spoergsmaal option[selected]")).to_have_text("Er forbruget normalt?")
    expect(page.locator("#spoergsmaal")).to_be_focused()
    expect(page.locator("#kunde-areal")).to_have_value("2000")

    keys.press("Escape")
    expect(page.locator("#kunde-areal")).to_have_value("")
    expect(page.locator("#kunde-areal")).to_be_focused()
    page.get_by_role("button", name="Fortryd").press("Enter")
    expect(page.locator("#kunde-areal")).to_have_value("2000")


def test_a_date_does_not_follow_to_a_question_where_it_means_something_else(page):
    bill(page)
    page.select_option("#kunde-aar", "2024")
    page.select_option("#spoergsmaal", "Slår acontoen til?")
    page.get_by_label("Forbruget er til og med").fill("31.5.2024")
    page.select_option("#spoergsmaal", "Årets regning")
    gist(page).to_contain_text("110.250,00")
    page.get_by_text("Flere oplysninger").click()
    page.fill("#kunde-fra", "1.1.2024")
    page.fill("#kunde-til", "31.12.2024")
    expect(page.locator("#kunde-aar")).to_be_disabled()
    gist(page).to_contain_text("110.250,00")


def test_one_click_gives_the_pdf_or_the_command(page):
    bill(page)
    gist(page).to_contain_text("110.250,00")
    assert saved_by(page, "Hent PDF").startswith(b"%PDF")
    page.get_by_role("button", name="Kopiér kommando").click()
    expect(page.locator(".command")).to_contain_text("Kopieret")
    command = "varmeregning beregn --forsyning norfors --areal 2000 --mwh 40"
    assert page.evaluate("navigator.clipboard.readText()") == command


def test_a_dropped_list_shows_its_rejected_rows_and_comes_back(page):
    choose(page, "norfors")
    drop(page, "liste", LIST)
    gist(page).to_contain_text("2 rækker: 1 beregnet, 0 ufuldstændige, 1 afvist")
    expect(page.locator("#liste-svar li").first).to_contain_text("<b>mange</b>")
    assert saved_by(page, "Hent resultatet").startswith(b"PK")
    page.select_option("#liste-format", "csv")
    assert b";110250,00;" in saved_by(page, "Hent resultatet")
    assert_accessible(page)


def test_dropped_readings_give_the_consumption(page):
    choose(page, "norfors")
    page.fill("#kunde-areal", "2000")
    drop(page, "kunde", "Dato;MWh\n1.1.2024;100\n1.1.2025;140\n")
    gist(page).to_contain_text("110.250,00")


def test_next_years_prices_are_tried_saved_and_used(page, tmp_path):
    bill(page)
    page.get_by_role("link", name="Nye priser").click()
    expect(page.locator("#ny-fra")).not_to_have_value("")
    page.fill("#ny-fra", "1.1.2025")
    expect(page.locator("#ny-felter")).to_contain_text("Takstblad 2024")
    page.fill("#ny-pris-forbrug", "700")
    # The standard house: 18.1 MWh at 50 kr. more, with VAT, on top of 21,737.50.
    expect(page.locator("#ny-svar")).to_contain_text("22.868,75")
    assert_accessible(page)
    assert not (tmp_path / "config").exists()
    page.get_by_role("button", name="Gem takstbladet").click()
    gist(page).to_contain_text("er gemt")
    page.get_by_role("link", name="Kunden").click()
    gist(page).to_contain_text("112.750,00")


def test_every_question_has_an_accessible_form(page):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.keyboard.type("a")
    expect(page.get_by_role("listbox")).to_be_visible()
    assert_accessible(page)
    bill(page, "sønderborg", "130", "18,1")
    gist(page).to_contain_text("11.675,25")
    for question in page.locator("#spoergsmaal option").all_text_contents():
        page.select_option("#spoergsmaal", question)
        expect(page.locator("#spoergsmaal option[selected]")).to_have_text(question)
        page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        assert_accessible(page)
    page.get_by_role("link", name="Takstblad").click()
    expect(page.locator("#takstblad-svar")).to_contain_text("Årlige bidrag")
    assert_accessible(page)
