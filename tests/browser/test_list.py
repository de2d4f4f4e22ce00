"""A customer list. 2,000 m² and 40 MWh is the example in Norfors' sheet for 2024, and 10 MWh more costs 8,125.00."""

import os

import pytest
from clerk import assert_accessible, choose, chosen, drop, gist, open_view, saved_by, settle
from playwright.sync_api import expect

LIST = "Kunde;Areal;MWh\nK1;2000;40\n"
CORRECTED = "Kunde;Areal;MWh\nK1;2000;50\n"


def open_list(page, words="norfors", year="2024"):
    choose(page, words)
    open_view(page, "Kundeliste")
    if year:
        page.select_option("#liste-aar", year)
        settle(page)


def result(page):
    return expect(page.locator("#liste-svar .content"))


@pytest.fixture
def picked(page, tmp_path):
    """A list that has been picked from the disk, priced, and then corrected there."""
    path = tmp_path / "kunder.csv"
    path.write_text(LIST)
    os.utime(path, (0, 1_700_000_000))
    open_list(page)
    page.set_input_files("#liste-fil", path)
    result(page).to_contain_text("110.250,00")
    path.write_text(CORRECTED)
    return path


def test_a_dropped_list_shows_its_rejected_rows_and_comes_back(page):
    choose(page, "norfors")
    drop(page, "h1", LIST + "K2;<b>mange</b>;40\n")
    page.select_option("#liste-aar", "2024")
    gist(page).to_contain_text("2 rækker: 1 beregnet, 0 ufuldstændige, 1 afvist")
    expect(page.get_by_role("list", name="Afviste rækker")).to_contain_text("<b>mange</b>")
    assert saved_by(page, "Hent resultatet").startswith(b"PK")
    page.select_option("#liste-format", "csv")
    assert b";110250,00;" in saved_by(page, "Hent resultatet")
    assert_accessible(page)


def test_a_list_is_priced_for_the_current_year(page):
    open_list(page, year=None)
    chosen(page, "#liste-aar").to_have_text("2026 (i år)")
    drop(page, "#liste-fil", "Kunde;Areal;MWh\nK1;130;18,1\n")
    # 18.1 MWh at 937.58, the meter at 1,269.35 and 130 m² at 52.66.
    result(page).to_contain_text("25.085,35")


def test_a_year_without_prices_is_said_beside_the_year(page):
    open_list(page, "aars", None)
    expect(page.locator("#liste-felter .prices")).to_contain_text("har ingen priser for 2026")


def test_a_corrected_file_is_priced_anew_under_the_same_name(page, picked):
    # A browser reports no change when its control is given the file that it already holds.
    assert page.locator("#liste-fil").evaluate("control => control.files.length") == 0
    page.set_input_files("#liste-fil", picked)
    result(page).to_contain_text("118.375,00")
    page.select_option("#liste-format", "csv")
    assert b";118375,00;" in saved_by(page, "Hent resultatet")


def test_another_year_of_an_edited_file_asks_for_the_file_again(page, picked):
    page.select_option("#liste-aar", "2025")
    expect(page.locator(".field:has(#liste-fil) .error")).to_contain_text("kunder.csv er ændret")


def test_the_result_of_an_edited_file_is_not_handed_out(page, picked):
    page.get_by_role("button", name="Hent resultatet").click()
    result(page).to_contain_text("kunder.csv er ændret")


def test_each_file_field_takes_what_is_dropped_on_it_time_and_again(page):
    open_list(page)
    drop(page, "#liste-fil", LIST)
    result(page).to_contain_text("110.250,00")
    drop(page, "#liste-fil", CORRECTED)
    result(page).to_contain_text("118.375,00")
    drop(page, "#liste-fil", "Kunde;Areal\nK1;2000\n")
    drop(page, "#liste-aflaesninger", "Kunde;Dato;MWh\nK1;1.1.2024;100\nK1;1.1.2025;140\n", "maalere.csv")
    result(page).to_contain_text("110.250,00")
    expect(page.locator("#liste-felter .chosen")).to_have_text(["kunder.csv", "maalere.csv"])


def test_incomplete_and_unlikely_rows_are_shown(page):
    open_list(page, year=None)
    # The sheet for 2026 has no price for more than 800 m².
    drop(page, "#liste-fil", "Kunde;Areal;MWh\nK1;130;18,1\nK2;2000;240\nK3;130;18100\n")
    incomplete = page.get_by_role("list", name="Ufuldstændig").get_by_role("listitem")
    expect(incomplete).to_have_count(1)
    expect(incomplete).to_contain_text(["Arealafgift"])
    unlikely = page.get_by_role("list", name="Usandsynligt tal").get_by_role("listitem")
    expect(unlikely).to_have_count(1)
    expect(unlikely).to_contain_text(["18.100 MWh"])


def test_letters_before_the_years_end_take_a_later_date(page):
    open_list(page, year=None)
    drop(page, "#liste-fil", "Kunde;Areal;MWh;Betalt\nK1;130;18,1;24000\n")
    page.get_by_role("button", name="Hent breve").click()
    result(page).to_contain_text("Der er ingen breve at sende")
    page.get_by_label("Brevets dato").fill("5.1.2027")
    assert saved_by(page, "Hent breve").startswith(b"%PDF")
