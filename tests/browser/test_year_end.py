"""The year-end as one flow. In Aars, 130 m² and 18.1 MWh cost 9,524.38, and with no use 2,850.00."""

import subprocess

import pytest
from clerk import assert_accessible, choose, drop, gist, open_view, saved_by, settle
from playwright.sync_api import expect

HEADINGS = "Kundenr;Navn;Adresse;Areal;MWh;Sidste års forbrug (MWh);Betalt\n"
ROWS = [
    "101;Kunde 101;Søvej 1;130;18,1;17,2;9000\n",
    "102;Kunde 102;Søvej 2;130;0;17,2;9000\n",
    "103;<b>Kunde 103</b>;Søvej 3;130;18,1;9;9000\n",
]
LIST = HEADINGS + "".join(ROWS)


def open_list(page, text=LIST, words="aars", year="2020"):
    choose(page, words)
    open_view(page, "Kundeliste")
    page.select_option("#liste-aar", year)
    drop(page, "#liste-fil", text)
    gist(page).to_contain_text("beregnet")
    settle(page)


def approval(page, row):
    return page.get_by_role("checkbox", name=f"Godkend række {row}")


def status(page):
    return expect(page.locator("#liste-status"))


def letters(page):
    pdf = saved_by(page, "Hent breve")
    return subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()


def test_the_overview_has_the_sums_the_balances_and_the_findings_worst_first(page):
    open_list(page)
    expect(page.locator(".key-figures dd")).to_have_text(["21.898,76 kr.", "1.048,76 kr.", "6.150,00 kr."])
    expect(page.get_by_role("row", name="Skal betale 200–1.000 kr.").locator(".figure")).to_have_text("2")
    expect(page.locator(".findings li")).to_contain_text(["Intet forbrug mod 17,2 MWh", "<b>Kunde 103</b>"])
    assert_accessible(page)


def test_a_letter_waits_until_its_finding_is_approved_by_keyboard(page):
    open_list(page)
    status(page).to_contain_text("2 breve holdes tilbage")
    assert "Kunde 103" not in letters(page)
    expect(page.locator("#liste-kvittering")).to_contain_text("2 breve er holdt tilbage")
    approval(page, 3).focus()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Space")
    status(page).to_contain_text("1 brev holdes tilbage")
    text = letters(page)
    assert "Kunde 101" in text and "Kunde 103" in text and "Kunde 102" not in text


def test_approvals_come_out_as_a_column_and_outlast_a_restart(page):
    open_list(page)
    approval(page, 3).check()
    saved = saved_by(page, "Gem listen med godkendelser").decode()
    assert saved.splitlines() == [f"{line};{mark}" for line, mark in zip(LIST.splitlines(), ["godkendt", "", "ja", ""])]
    page.reload()
    page.get_by_role("link", name="Kunden", exact=True).click()
    open_list(page, saved)
    expect(page.get_by_role("list", name="Godkendt i listen")).to_contain_text("Kunde 102")
    approval(page, 4).check()
    assert saved_by(page, "Gem listen med godkendelser").decode().count(";ja") == 2


def test_an_approval_follows_its_row_but_not_a_new_figure(page):
    open_list(page)
    approval(page, 3).check()
    approval(page, 4).check()
    drop(page, "#liste-fil", HEADINGS + ROWS[1] + ROWS[2].replace("18,1", "19,1"))
    expect(approval(page, 2)).to_be_checked()
    expect(approval(page, 3)).not_to_be_checked()


def test_one_wrong_price_is_approved_once(page):
    # 100 m² and the fixed charges are 1,950, and a MWh is 295; the billing system has 4 more.
    rows = "".join(f"{mwh};100;{mwh};{(1950 + 299 * mwh) * 5 // 4}\n" for mwh in range(10, 30, 4))
    open_list(page, "Kunde;Areal;MWh;Regning\n" + rows)
    expect(page.locator(".findings li")).to_have_count(1)
    expect(page.locator(".findings li")).to_contain_text("294,00 kr./MWh i stedet for 290,00")
    page.get_by_role("checkbox", name="Godkend alle").check()
    status(page).to_contain_text("Alle fund er godkendt")


def test_any_letter_can_be_read_but_a_held_one_not_fetched(page):
    open_list(page)
    page.get_by_role("button", name="Brev til række 3").click()
    expect(page.get_by_role("dialog")).to_contain_text("6.150,00")
    page.get_by_role("button", name="Hent som PDF").click()
    expect(page.get_by_role("alert")).to_contain_text("holdt tilbage")
    assert_accessible(page)
    page.keyboard.press("Escape")
    page.get_by_label("Række i listen").fill("2")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text("524,38")
    assert saved_by(page, "Hent som PDF").startswith(b"%PDF")


def test_a_row_opens_its_card_and_the_approvals_wait(page):
    open_list(page)
    approval(page, 4).check()
    page.get_by_role("button", name="Kundekort for række 3").click()
    expect(page.locator("#kunde-svar")).to_contain_text("Kunde 102")
    open_view(page, "Kundeliste")
    expect(approval(page, 4)).to_be_checked()


def test_the_instalments_come_with_the_customers_numbers(page):
    open_list(page, HEADINGS + ROWS[0], "noff", "2020")
    # 25,893.13 in four.
    rows = saved_by(page, "Hent nye rater").decode().splitlines()
    assert rows[1].startswith("101;25893,13;6473,28;6473,28;6473,28;6473,29;2021-02-01;")


def test_long_work_can_be_stopped(page):
    open_list(page)
    page.route("**/side/liste", lambda route: None)
    page.get_by_role("button", name="Hent breve").click()
    page.get_by_role("button", name="Stop", exact=True).click()
    expect(page.locator("#liste-kvittering")).to_contain_text("Der er ikke hentet noget")
    expect(page.get_by_role("progressbar")).to_be_hidden()


def test_the_desks_own_list_is_offered_first_and_only_with_the_secret(page, tmp_path, address):
    (tmp_path / "egen.csv").write_text(LIST)
    settings = f"format = 1\nforsyning = 'aars'\n[kundeliste]\nfil = '{tmp_path / 'egen.csv'}'\n"
    (tmp_path / "config" / "varmeregning" / "indstillinger.toml").write_text(settings)
    page.reload()
    open_view(page, "Kundeliste")
    page.select_option("#liste-aar", "2020")
    gist(page).to_contain_text("3 rækker: 3 beregnet")
    assert "Kunde 101" in letters(page)
    refusal = page.request.post(f"{address.rstrip('/')}/side/liste/oversigt", data={"skrankens-liste": "ja"}).text()
    assert "Authorization" in refusal and "Kunde 102" not in refusal
    page.get_by_role("button", name="Kundekort for række 3").click()
    expect(page.locator("#kunde-svar")).to_contain_text("Kunde 102")
    open_view(page, "Kundeliste")
    drop(page, "#liste-fil", HEADINGS + ROWS[0])
    gist(page).to_contain_text("1 række: 1 beregnet")


@pytest.mark.parametrize("today", ["2027-01-11"])
def test_in_january_the_year_that_has_ended_is_chosen(page):
    choose(page, "norfors")
    open_view(page, "Kundeliste")
    expect(page.locator("#liste-aar")).to_have_value("2026")
