"""The budget. Norfors' sheet for 2024 bills 2,000 m² and 40 MWh at 88,200.00 without VAT, of which 650 a MWh."""

import pytest
from clerk import assert_accessible, choose, gist, open_view, saved_by, settle
from playwright.sync_api import expect

LIST = "Navn;Areal;MWh;Bydel\nKunde 101;2000;40;Syd\nKunde 102;2000;60;Nord\n"


def open_budget(page):
    open_view(page, "Budget")
    for field, value in [("aar", "2024"), ("priser-pr", "egne")]:
        page.select_option(f"#budget-{field}", value)
        settle(page)


@pytest.fixture
def customers(tmp_path):
    path = tmp_path / "kunder.csv"
    path.write_text(LIST)
    return path


@pytest.fixture
def uploaded(page, customers):
    choose(page, "norfors")
    open_budget(page)
    gist(page).to_have_text("Vælg en kundeliste")
    page.set_input_files("#budget-fil", customers)
    gist(page).to_contain_text("189.400,00")
    return page


def result(page):
    return expect(page.locator("#budget-svar .content"))


def test_a_changed_price_moves_the_revenue_the_house_and_the_spread(uploaded):
    page = uploaded
    page.fill("#budget-pris-forbrug", "+10 %")
    gist(page).to_contain_text("195.900,00 kr., +6.500,00")
    # 18.1 MWh × 65 kr. × 1.25
    expect(page.get_by_role("row", name="Standardhus")).to_contain_text("+1.470,63")
    expect(page.get_by_role("img", name="Antal kunder")).to_be_visible()
    page.select_option("#budget-grupper", "Bydel")
    expect(page.get_by_role("row", name="Nord")).to_contain_text("+3.900,00")
    result(page).not_to_contain_text("Kunde 102")
    assert_accessible(page)
    assert saved_by(page, "Hent PDF").startswith(b"%PDF")
    assert saved_by(page, "Regneark").startswith(b"PK")

    page.fill("#budget-pris-forbrug", "dyr")
    expect(page.locator("#budget-pris-forbrug")).to_have_attribute("aria-invalid", "true")
    assert_accessible(page)


def test_proposals_stand_side_by_side_and_the_chosen_one_is_saved(uploaded, tmp_path):
    page = uploaded
    page.fill("#budget-daek", "200.000")
    expect(page.locator("#budget-pris-forbrug")).to_have_value("756,00")
    page.get_by_role("button", name="Forslag B").click()
    page.get_by_label("Flyt mellem fast og variabelt").check()
    # Two meters at 500 kr. more is 10 kr. less for each of 100 MWh.
    page.fill("#budget-pris-maalerafgift", "1380")
    expect(page.locator("#budget-pris-forbrug")).to_have_value("640,00")
    page.get_by_role("button", name="Forslag C").click()
    page.fill("#budget-pris-forbrug", "700")
    row = page.locator(".compared").get_by_role("row", name="I alt").get_by_role("cell")
    expect(row).to_have_text(["I alt", "189.400,00", "200.000,00", "189.400,00", "194.400,00"])
    assert_accessible(page)

    page.get_by_role("button", name="Forslag B").click()
    expect(page.locator("#budget-pris-maalerafgift")).to_have_value("1380")
    settle(page)
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Gem som takstblad").click()
    gist(page).to_have_text("Forslag B er gemt som takstblad")
    saved = (tmp_path / "config/varmeregning/tariffer/norfors/2027.toml").read_text()
    assert "pris = 640.00" in saved and "pris = 1380.00" in saved


def test_the_desks_own_list_is_used_and_a_new_export_counts_at_once(page, customers, tmp_path, address):
    settings = tmp_path / "config/varmeregning/indstillinger.toml"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text(f"format = 1\nforsyning = 'norfors'\n[kundeliste]\nfil = '{customers}'\n")
    page.reload()
    open_budget(page)
    gist(page).to_contain_text("189.400,00")
    customers.write_text(f"{LIST}Kunde 103;2000;meget;Syd\n")
    page.fill("#budget-pris-forbrug", "651")
    gist(page).to_contain_text("ufuldstændigt")
    result(page).to_contain_text("Række 4")
    assert page.request.post(f"{address}/side/budget", data={"forsyning": "norfors"}).status == 401
