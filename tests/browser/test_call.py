"""A call that starts with the search. Totals are the two examples in Norfors' sheet for 2024."""

import os
import subprocess

import pytest
from clerk import ask, assert_accessible, choose, gist, saved_by, settle, unfold
from conftest import BINARY
from playwright.sync_api import expect

LIST = """Kundenr;Navn;Adresse;Areal;kWh;Betalt;Fra;Til
101;Kunde 101;Søvej 4;130;18100;20000;1.1.2024;31.12.2024
102;<b>Kunde</b> 102;Søvej 41;2000;40000;110000;1.1.2024;31.12.2024
103;Kunde 103;Engen 3;stort;18100;20000;1.1.2024;31.12.2024
104;Kunde 104;Engen 5;130;18100;20000;1.1.2024;31.12.2024
104;Kunde 104;Engen 5;130;20000;20000;1.1.2025;31.12.2025
105;Kunde 105;Engen 7;130;9000;9000;1.1.2024;31.5.2024
"""


@pytest.fixture
def listed(page, tmp_path):
    """The file of the list that the desk has saved."""
    path = tmp_path / "kunder.csv"
    path.write_text(LIST)
    command = [BINARY, "opsaet", "--forsyning", "norfors", "--kundeliste", path]
    subprocess.run(command, env={"XDG_CONFIG_HOME": str(tmp_path / "config")}, check=True, capture_output=True)
    page.goto(page.url.split("#")[0])
    expect(box(page)).to_be_focused()
    return path


def box(page):
    return page.get_by_role("combobox", name="Find kunden")


def find(page, words):
    page.keyboard.type(words)
    page.keyboard.press("Enter")
    expect(page.get_by_role("group", name="Kundens spørgsmål")).to_be_focused()


def press(page, key):
    page.keyboard.press(key)
    settle(page)


def test_the_keyboard_goes_from_an_address_to_the_statement_and_on_to_the_next_call(page, listed):
    gist(page).to_have_text("Hvem ringer?")
    page.keyboard.type("sovej")
    expect(page.get_by_role("listbox", name="Kunder").get_by_role("option")).to_have_count(2)
    expect(page.locator("#fundne")).to_contain_text("<b>Kunde</b> 102")
    assert_accessible(page)
    page.keyboard.press("Enter")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    gist(page).to_contain_text("koster 21.737,50 kr., og efter 20.000,00 kr. i aconto mangler du at betale 1.737,50")
    assert_accessible(page)

    press(page, "3")
    gist(page).to_contain_text("1.737,50")
    expect(page.locator("#kunde-mwh")).to_have_value("18100")
    expect(page.locator("#kunde-mwh-enhed")).to_have_value("kwh")
    assert saved_by(page, "Hent PDF").startswith(b"%PDF")
    assert "101" not in page.evaluate("location.hash + location.search + Object.keys(localStorage)")

    press(page, "Escape")
    expect(box(page)).to_be_focused()
    expect(page.locator("#kunde-areal")).to_have_value("")
    expect(page.locator("main")).not_to_contain_text("Søvej")
    expect(page.locator("#kunde-kunde")).to_have_value("")
    page.get_by_role("button", name="Fortryd").click()
    gist(page).to_contain_text("skylder 1.737,50")


def test_a_changed_figure_is_marked_follows_the_question_and_can_be_put_back(page, listed):
    find(page, "søvej 4")
    press(page, "1")
    page.fill("#kunde-areal", "2000")
    page.fill("#kunde-mwh", "40000")
    gist(page).to_contain_text("110.250,00")
    expect(page.locator(".changed")).to_have_text(["Ændret fra 130 Sæt tilbage", "Ændret fra 18100 kWh Sæt tilbage"])
    assert_accessible(page)

    press(page, "F2")
    gist(page).to_contain_text("21.737,50")
    page.get_by_role("button", name="Årsopgørelse").click()
    gist(page).to_contain_text("90.250,00")
    page.get_by_role("button", name="Sæt tilbage: Areal").click()
    page.get_by_role("button", name="Sæt tilbage: Varmeforbrug").click()
    gist(page).to_contain_text("skylder 1.737,50")
    expect(page.locator(".changed")).to_have_count(0)

    page.fill("#kunde-betalt", "")
    expect(page.locator(".field:has(#kunde-betalt) .lacking")).to_be_visible()


def test_the_rows_figures_hold_for_its_own_days_alone(page, listed):
    find(page, "101")
    press(page, "4")
    page.fill("#kunde-fra", "1.1.2024")
    page.fill("#kunde-til", "31.5.2024")
    gist(page).to_contain_text("Udfyld »Varmeforbrug«")
    expect(page.locator("#kunde-areal")).to_have_value("130")
    expect(page.locator("#kunde-betalt")).to_have_value("")

    press(page, "Escape")
    find(page, "105")
    press(page, "4")
    expect(page.locator("#kunde-til")).to_have_value("31.5.2024")
    gist(page).to_contain_text("I alt")


def test_the_year_before_is_filled_in_from_its_row(page, listed):
    find(page, "engen 5")
    page.get_by_role("button", name="Hvorfor er det dyrere").click()
    expect(page.locator("#kunde-foer-mwh")).to_have_value("18100")
    expect(page.locator("#kunde-svar")).to_contain_text("21.737,50")


def test_a_row_that_cannot_be_read_is_found_and_finished_by_hand(page, listed):
    find(page, "engen 3")
    expect(page.locator("#kunde-svar")).to_contain_text("Række 4, kolonne »Areal«")
    press(page, "1")
    expect(page.locator("#kunde-areal")).to_be_focused()
    page.keyboard.type("130")
    gist(page).to_contain_text("21.737,50")


def test_a_new_export_counts_at_once_and_a_list_that_is_old_or_gone_says_so(page, listed):
    listed.write_text(LIST + "106;Kunde 106;Nyvej 1;130;18100;0;1.1.2024;31.12.2024\n")
    os.utime(listed, (1793534400, 1793534400))  # 1 November 2026
    page.keyboard.type("nyv")
    expect(page.locator("#fundne")).to_contain_text("Nyvej 1")
    expect(page.locator("#find-svar")).to_contain_text("50 dage gammel")

    listed.unlink()
    page.keyboard.type("e")
    expect(page.locator("#find-svar")).to_contain_text("kan ikke læses")
    page.select_option("#kunde-aar", "2024")
    page.fill("#kunde-areal", "2000")
    page.fill("#kunde-mwh", "40")
    gist(page).to_contain_text("110.250,00")


def test_customers_are_not_given_out_without_the_secret(page, listed, address):
    page.keyboard.type("101")
    customer = page.locator("#fundne li").get_attribute("data-id")
    for route in ["privat/kunder", "kort", "formular", "svar/opgoer", "api/opgoer"]:
        assert page.request.post(f"{address}/side/{route}", data={"liste.kunde": customer}).status == 401


def test_a_row_of_an_uploaded_list_has_a_card_too(page):
    choose(page, "norfors")
    page.evaluate(
        """async (text) => {
            const { openCustomer } = await import("/views/customer/view.js");
            await openCustomer([["fil", new File([text], "kunder.csv")]], 5);
        }""",
        LIST,
    )
    gist(page).to_contain_text("koster 21.737,50")
    press(page, "3")
    gist(page).to_contain_text("skylder 1.737,50")


def test_readings_payment_and_name_stay_from_a_statement_to_a_change_of_owner(page):
    choose(page, "norfors")
    ask(page, "Årsopgørelse")
    unfold(page)
    typed = {"areal": "130", "mwh-primo": "100", "mwh-ultimo": "118,1", "betalt": "20000", "kunde": "Kunde 101"}
    for name, text in typed.items():
        page.fill(f"#kunde-{name}", text)
    for question in ["Ejerskifte", "Årsopgørelse"]:
        ask(page, question)
        for name, text in typed.items():
            expect(page.locator(f"#kunde-{name}")).to_have_value(text)


@pytest.mark.parametrize("today", ["2027-01-15"])
def test_the_card_of_a_row_without_a_period_is_for_the_last_ended_year(page, listed):
    listed.write_text("Kundenr;Navn;Adresse;Areal;MWh;Betalt\n101;Kunde 101;Søvej 4;130;18,1;24000\n")
    find(page, "101")
    # Norfors' prices for 2026 give the standard house 25,085.35.
    gist(page).to_contain_text("Varmen for 2026 koster 25.085,35 kr.")
    expect(page.locator(".pane:visible")).to_contain_text("Kundelisten nævner ingen periode")
