"""Which year and which days a question is about. Totals are worked by hand from the sheets' prices."""

import pytest
from clerk import ask, assert_accessible, bill, choose, chosen, gist, saved_by, settle, unfold
from playwright.sync_api import expect


def house(page, words):
    bill(page, words, None, "130", "18,1")


@pytest.mark.parametrize("words", ["norfors", "sonfor", "sønderborg"])
def test_the_page_starts_at_the_current_year(page, words):
    house(page, words)
    chosen(page, "#kunde-aar").to_have_text("2026 (i år)")
    expect(page.locator("#kunde-svar")).to_contain_text("1. januar 2026 – 31. december 2026")


def test_a_year_without_prices_says_so_and_gives_no_figure(page):
    house(page, "aars")
    chosen(page, "#kunde-aar").to_have_text("2026 (i år, ingen priser)")
    expect(page.locator("#kunde-felter .prices")).to_contain_text("har ingen priser for 2026")
    expect(page.locator("#kunde-svar")).to_contain_text("har ingen priser for 2026")
    expect(page.locator("#kunde-svar")).not_to_contain_text("9.524,38")
    assert_accessible(page)


def test_an_old_sheet_that_has_no_end_is_used_with_a_warning(page):
    house(page, "noff")
    gist(page).to_contain_text("25.893,13")
    expect(page.locator("#kunde-felter .prices")).to_contain_text("priserne fra 2020")
    expect(page.locator("#kunde-svar .warning")).to_contain_text("priserne fra 2020")


@pytest.mark.parametrize("today", ["2027-01-15"])
def test_a_statement_is_for_the_last_ended_year(page):
    house(page, "norfors")
    ask(page, "Årsopgørelse")
    chosen(page, "#kunde-aar").to_have_text("2026 (senest afsluttet)")
    expect(page.locator(".other-period")).to_contain_text("tastet for 2027. Her bruges tallet for 2026.")
    page.fill("#kunde-betalt", "24000")
    # 18.1 MWh at 937.58, the meter at 1,269.35 and 130 m² at 52.66, less what is paid.
    gist(page).to_contain_text("skylder 1.085,35")


def test_a_letter_before_the_years_end_takes_a_later_date(page):
    house(page, "norfors")
    ask(page, "Årsopgørelse")
    page.select_option("#kunde-aar", "2026")
    page.fill("#kunde-betalt", "24000")
    gist(page).to_contain_text("skylder 1.085,35")
    expect(page.get_by_role("button", name="Hent PDF")).to_be_disabled()
    page.get_by_label("Brevets dato").fill("5.1.2027")
    assert saved_by(page, "Hent PDF").startswith(b"%PDF")


@pytest.mark.parametrize(
    ("question", "dates"),
    [
        ("Ejerskifte uden aflæsning på dagen", {"dato": "1.7."}),
        ("Flytning", {"fra": "1.1.", "til": "31.12."}),
        ("Slår acontoen til?", {"til": "31.12."}),
    ],
)
def test_a_form_follows_the_sheet_of_its_dates(page, question, dates):
    choose(page, "aabenraa")
    ask(page, question)
    for year, has, lacks in [("2019", "Lavenergiklasse", "Område"), ("2026", "Område", "Lavenergiklasse")]:
        for name, day in dates.items():
            page.fill(f"#kunde-{name}", "")
            page.locator(f"#kunde-{name}").press_sequentially(day + year)
        settle(page)
        expect(page.get_by_label(has)).to_have_count(1)
        expect(page.get_by_label(lacks)).to_have_count(0)
    unfold(page)
    page.get_by_label("Område").select_option("tinglev")
    for name, text in {"areal": "130", "mwh": "18,1", "betalt": "0"}.items():
        page.fill(f"#kunde-{name}", text)
    # The sheet's standard house, 11,624.10, and 130 m² at 22.50. The seller has 181/365 of 130 m² at 18.00 before VAT.
    is_shared = "dato" in dates
    expect(page.locator("#kunde-svar")).to_contain_text("1.160,38" if is_shared else "14.549,10")


def test_a_period_across_two_sheets_has_the_fields_of_both(page):
    choose(page, "norfors")
    ask(page, "Flytning")
    page.fill("#kunde-fra", "1.7.2025")
    page.fill("#kunde-til", "30.6.2026")
    settle(page)
    # Only the sheet from 2024 prices the cooling.
    expect(page.locator("#kunde-afkoeling")).to_have_count(1)
    page.fill("#kunde-fra", "1.1.2026")
    expect(page.locator("#kunde-afkoeling")).to_have_count(0)


def test_a_part_years_consumption_is_not_taken_for_a_whole_years(page):
    choose(page, "norfors", "2024")
    ask(page, "Slår acontoen til?")
    for name, text in {"mwh": "10,2", "til": "31.5.2024", "areal": "130"}.items():
        page.fill(f"#kunde-{name}", text)
        settle(page)
    ask(page, "Acontorater")
    expect(page.locator("#kunde-areal")).to_have_value("130")
    expect(page.locator("#kunde-mwh")).to_have_value("")
    expect(page.locator(".other-period")).to_contain_text("10,2 blev tastet for 1.1.2024–31.5.2024")
    assert_accessible(page)

    page.fill("#kunde-mwh", "18,1")
    ask(page, "Slår acontoen til?")
    expect(page.locator("#kunde-mwh")).to_have_value("10,2")
    ask(page, "Årets regning")
    gist(page).to_contain_text("21.737,50")
    expect(page.locator(".other-period")).to_have_count(0)

    ask(page, "Flytning")
    expect(page.locator("#kunde-mwh")).to_have_value("")
    page.get_by_role("button", name="Brug det også her").click()
    expect(page.locator("#kunde-mwh")).to_have_value("18,1")


def test_a_move_is_not_priced_before_it_has_its_dates(page):
    choose(page, "norfors")
    ask(page, "Flytning")
    for name, text in {"areal": "130", "mwh": "18,1", "betalt": "20000"}.items():
        page.fill(f"#kunde-{name}", text)
    settle(page)
    gist(page).to_have_text("Udfyld »Periodens første dag«, så kommer svaret")
