"""One customer's question. Totals are the regulator's standard house, or the sheet's own example."""

import pytest
from clerk import ask, assert_accessible, bill, choose, drop, gist, saved_by, settle, unfold
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("words", "year", "total"),
    [
        ("aars", "2020", "9.524,38"),
        ("noff", "2020", "25.893,13"),
        ("sønderborg", "2022", "11.675,25"),
        ("norfors", "2024", "21.737,50"),
        ("tinglev", "2019", "9.796,00"),
    ],
)
def test_the_bill_follows_what_is_typed(page, words, year, total):
    bill(page, words, year, "130", "18,1")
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
    keys.type("130")
    keys.press("Tab")
    keys.type("40000")
    keys.press("Tab")
    keys.press("ArrowDown")
    # 2026: 40 MWh at 937.58, the meter at 1,269.35 and 130 m² at 52.66, all with VAT.
    gist(page).to_contain_text("45.618,35")

    for _ in range(4):
        keys.press("Shift+Tab")
    keys.press("ArrowDown")
    expect(page.locator("#spoergsmaal option[selected]")).to_have_text("Er forbruget normalt?")
    expect(page.locator("#spoergsmaal")).to_be_focused()
    expect(page.locator("#kunde-areal")).to_have_value("130")

    keys.press("Escape")
    expect(page.locator("#kunde-areal")).to_have_value("")
    expect(page.locator("#kunde-areal")).to_be_focused()
    page.get_by_role("button", name="Fortryd").press("Enter")
    expect(page.locator("#kunde-areal")).to_have_value("130")


def test_a_date_does_not_follow_to_a_question_where_it_means_something_else(page):
    bill(page)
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
    command = "varmeregning beregn --forsyning norfors --aar 2024 --areal 2000 --mwh 40"
    assert page.evaluate("navigator.clipboard.readText()") == command


def test_dropped_readings_give_the_consumption(page):
    choose(page, "norfors", "2024")
    page.fill("#kunde-areal", "2000")
    drop(page, "[data-drop=kunde]", "Dato;MWh\n1.1.2024;100\n1.1.2025;140\n")
    gist(page).to_contain_text("110.250,00")


def test_every_question_has_an_accessible_form(page):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.keyboard.type("a")
    expect(page.get_by_role("listbox")).to_be_visible()
    assert_accessible(page)
    bill(page, "sønderborg", "2022", "130", "18,1")
    gist(page).to_contain_text("11.675,25")
    for question in page.locator("#spoergsmaal option").all_text_contents():
        page.select_option("#spoergsmaal", question)
        expect(page.locator("#spoergsmaal option[selected]")).to_have_text(question)
        settle(page)
        unfold(page)
        assert_accessible(page)


def test_the_readings_field_takes_a_drop(page):
    choose(page, "norfors", "2024")
    page.fill("#kunde-areal", "2000")
    unfold(page)
    drop(page, "#kunde-aflaesninger", "Dato;MWh\n1.1.2024;100\n1.1.2025;140\n")
    gist(page).to_contain_text("110.250,00")
    page.get_by_role("button", name="Fjern").click()
    expect(page.locator(".field:has(#kunde-mwh) .lacking")).to_have_text("Skal udfyldes.")


def test_an_impossible_figure_is_queried_at_its_field_until_it_is_confirmed(page):
    bill(page, area="130", energy="18100")
    gist(page).to_contain_text("Kan det passe?")
    expect(page.locator(".field:has(#kunde-mwh) + .doubt")).to_contain_text("18.100 MWh")
    expect(page.get_by_role("button", name="Hent PDF")).to_be_disabled()
    assert_accessible(page)

    page.get_by_role("button", name="Ja, det er rigtigt").click()
    expect(page.get_by_role("button", name="Hent PDF")).to_be_enabled()
    expect(page.locator(".doubt")).to_have_count(0)
    page.fill("#kunde-mwh", "18200")
    gist(page).to_contain_text("Kan det passe?")
    page.fill("#kunde-mwh", "18,1")
    gist(page).to_have_text("I alt 21.737,50 kr.")


def test_an_impossible_payment_or_temperature_is_queried_too(page):
    bill(page, "sønderborg", "2022", "130", "18,1")
    ask(page, "Årsopgørelse")
    page.fill("#kunde-betalt", "1200000")
    expect(page.locator(".field:has(#kunde-betalt) + .doubt")).to_be_visible()
    page.fill("#kunde-fremloeb", "70")
    page.fill("#kunde-retur", "4")
    expect(page.locator(".field:has(#kunde-retur) + .doubt")).to_contain_text("4 °C")
