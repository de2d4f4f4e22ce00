"""Setting the desk up with no terminal."""

import shutil
import subprocess

import pytest
import xlsxwriter
from clerk import assert_accessible, bill, gist, open_view, saved_by, search, settle
from playwright.sync_api import expect

FIRST_VISIT = pytest.mark.parametrize("is_first_visit", [True])
# The example in Norfors' sheet for 2024, which comes to 110,250.00.
ODD_LIST = """Udtræk af kunder
Konto;Hvem;Hvor;Flade;Målt;Rater;Sæson
101;Kunde 101 <b>;Søvej 4;2000;40;100000;2024
"""
ODD_COLUMNS = {
    "Konto": "Kundenummer",
    "Hvem": "Navn",
    "Hvor": "Adresse",
    "Flade": "Areal (m²)",
    "Målt": "Forbrug (MWh)",
    "Rater": "Betalt aconto",
    "Sæson": "Varmeår",
}


def settings(tmp_path):
    return (tmp_path / "config" / "varmeregning" / "indstillinger.toml").read_text()


def field(page, label):
    return page.locator("#opsaetning-svar").get_by_label(label, exact=True)


def enter(page, label, text):
    field(page, label).fill(str(text))
    field(page, label).blur()


def save(page, label, text):
    enter(page, label, text)
    settle(page)


def choose_utility(page, utility="norfors"):
    field(page, "Skrankens forsyning").select_option(utility)
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def choose_columns(page, columns):
    for heading, label in columns.items():
        page.get_by_label(f"{heading} rummer").select_option(label=label)
    press(page, "Brug kolonnerne")


@FIRST_VISIT
def test_from_a_fresh_install_to_a_found_customers_statement(page, tmp_path):
    (tmp_path / "Eksport").mkdir()
    (tmp_path / "Eksport" / "kunder.csv").write_text(ODD_LIST)
    expect(field(page, "Skrankens forsyning")).to_be_focused()
    assert_accessible(page)
    choose_utility(page)

    press(page, "Gennemse: Fil med kunder")
    press(page, "Eksport mappe")
    expect(page.get_by_role("button", name="kunder.csv")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.get_by_role("cell", name="Kunde 101 <b>")).to_be_visible()
    choose_columns(page, ODD_COLUMNS)
    expect(page.get_by_text("Der læses »Konto«, »Hvem«, »Hvor«, »Flade«, »Målt«, »Rater« og »Sæson«.")).to_be_visible()

    save(page, "Årets brændsler og deres andele", "Halm 100 %")
    field(page, "Telefon").fill("12 34 56 78")
    press(page, "Færdig")

    finder = page.get_by_role("combobox", name="Find kunden")
    expect(finder).to_be_focused()
    page.keyboard.type("søvej 4")
    page.keyboard.press("Enter")
    gist(page).to_contain_text("110.250,00")
    page.keyboard.press("3")
    expect(page.locator("#kunde-betalt")).to_be_visible()
    settle(page)
    gist(page).to_contain_text("Kunden skylder 10.250,00")
    letter = subprocess.run(["pdftotext", "-", "-"], input=saved_by(page, "Hent PDF"), capture_output=True, check=True)
    for text in ["Kunde 101", "Søvej 4", "10.250,00", "12 34 56 78", "Halm 100 %"]:
        assert text in letter.stdout.decode()

    assert "Kunde 101" not in settings(tmp_path)
    page.reload()
    expect(finder).to_be_focused()


@FIRST_VISIT
def test_the_questions_can_be_skipped(page):
    expect(page.get_by_text("Velkommen")).to_be_visible()
    press(page, "Færdig")
    expect(search(page)).to_be_visible()
    page.reload()
    expect(search(page)).to_be_focused()


@FIRST_VISIT
def test_a_page_without_the_secret_asks_nothing(page, browser, address):
    other = browser.new_page()
    other.goto(address)
    bill(other)
    gist(other).to_contain_text("110.250,00")
    other.close()


def test_a_worksheet_is_chosen_and_the_choices_serve_the_next_export(page, tmp_path):
    for name in ["januar.xlsx", "februar.xlsx"]:
        with xlsxwriter.Workbook(tmp_path / name) as book:
            book.add_worksheet("Forside").write_row(0, 0, ["Udtræk", "Dannet af", "Afdeling"])
            sheet = book.add_worksheet("Data")
            sheet.write_row(0, 0, ["Flade", "Målt"])
            sheet.write_row(1, 0, [2000, 40])
    open_view(page, "Opsætning")
    enter(page, "Fil med kunder", f'"{tmp_path / "januar.xlsx"}"')
    page.get_by_label("Ark", exact=True).select_option("Data")
    choose_columns(page, {"Flade": "Areal (m²)", "Målt": "Areal (m²)"})
    expect(page.get_by_role("dialog")).to_contain_text("er valgt som det samme")
    assert_accessible(page)
    choose_columns(page, {"Målt": "Forbrug (MWh)"})
    expect(page.get_by_role("button", name="Vælg kolonner")).to_be_focused()
    expect(field(page, "Fil med kunder")).to_have_value(str(tmp_path / "januar.xlsx"))

    save(page, "Fil med kunder", tmp_path / "februar.xlsx")
    expect(page.get_by_text("Der læses »Flade« og »Målt«.")).to_be_visible()
    assert "februar.xlsx" in settings(tmp_path)
    (tmp_path / "februar.xlsx").unlink()
    page.reload()
    expect(page.get_by_text("filen eller mappen findes ikke")).to_be_visible()


def test_a_mistake_is_marked_at_its_field_and_nothing_typed_is_lost(page, tmp_path):
    open_view(page, "Opsætning")
    save(page, "Telefon", "12 34 56 78")
    expect(page.get_by_role("alert").filter(has_text="En afsender hører til én forsyning")).to_be_visible()
    save(page, "Raternes måneder", "2, 14")
    assert_accessible(page)
    choose_utility(page, "aars")
    press(page, "Færdig")
    expect(field(page, "Raternes måneder")).to_be_focused()
    assert "12 34 56 78" in settings(tmp_path)

    choose_utility(page, "norfors")
    press(page, "Flyt afsenderen hertil")
    settle(page)
    assert "aars" not in settings(tmp_path)


def test_a_share_that_is_gone_is_named_and_can_be_done_without_or_mended(page, tmp_path):
    (tmp_path / "Drev").mkdir()
    open_view(page, "Opsætning")
    press(page, "Gennemse: Fællesmappe")
    press(page, "Drev mappe")
    expect(page.get_by_label("Sti", exact=True)).to_have_value(str(tmp_path / "Drev"))
    assert_accessible(page)
    press(page, "Vælg denne mappe")
    gist(page).to_contain_text("Fællesmappen har fået")
    press(page, "Færdig")
    expect(search(page)).to_be_visible()

    shutil.rmtree(tmp_path / "Drev")
    page.reload()
    expect(page.locator("#driftsfejl")).to_contain_text("kan ikke nås")
    press(page, "Regn uden skrankens indstillinger")
    bill(page)
    gist(page).to_contain_text("110.250,00")
    assert_accessible(page)

    press(page, "Ret opsætningen")
    save(page, "Fællesmappe", "")
    expect(field(page, "Skrankens forsyning")).to_be_visible()
    expect(page.locator("#driftsfejl")).to_be_hidden()


def test_a_colleagues_change_is_not_overwritten_on_the_way_out(page, tmp_path):
    open_view(page, "Opsætning")
    with (tmp_path / "config" / "varmeregning" / "indstillinger.toml").open("a") as file:
        file.write("[aconto]\ndag = 5\n")
    field(page, "Forfaldsdag").fill("10")
    press(page, "Færdig")
    gist(page).to_contain_text("Et felt er ikke gemt")
    expect(page.get_by_text("En anden har imens ændret feltet til »5«")).to_be_visible()
    assert "dag = 5" in settings(tmp_path)
    page.keyboard.press("Enter")
    gist(page).to_have_text("Gemt")
    assert "dag = 10" in settings(tmp_path)
