"""A sale and a change of meter. Aars' standard house uses 18.1 MWh and pays 9,524.38."""

import subprocess

from clerk import ask, assert_accessible, choose, gist, settle
from playwright.sync_api import expect


def fill(page, answers):
    for name, text in answers.items():
        page.fill(f"#kunde-{name}", text)
        settle(page)


def test_a_change_of_meter_is_typed_as_two_pairs_of_readings(page):
    choose(page, "aars", "2020")
    page.get_by_text("Flere oplysninger").click()
    fill(page, {"areal": "130", "mwh-primo": "112,4", "mwh-nedtaget": "122,4", "mwh-opsat": "0", "mwh-ultimo": "8,1"})
    expect(page.locator(".field:has(#kunde-maalerskift)")).to_contain_text("Skal udfyldes")
    fill(page, {"maalerskift": "15.6.2020"})
    gist(page).to_contain_text("9.524,38")
    assert_accessible(page)


def test_a_printed_sale_gives_each_owner_their_own_pages(page):
    choose(page, "aars")
    ask(page, "Ejerskifte")
    fill(page, {"dato": "1.10.2020", "areal": "130", "mwh-primo": "100", "mwh-skifte": "111", "mwh-ultimo": "118"})
    expect(page.locator("#kunde-svar")).to_contain_text("Købers opgørelse")
    text = subprocess.run(["pdftotext", "-", "-"], input=page.pdf(format="A4"), capture_output=True, check=True)
    pages = text.stdout.decode().split("\f")
    assert "Sælgers opgørelse" in pages[0]
    assert any(each.startswith("Købers opgørelse") for each in pages[1:])
