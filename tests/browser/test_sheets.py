"""The utility's sheets: seen, corrected, renewed and typed in from the paper."""

import json
import subprocess
import tomllib
from pathlib import Path

import pytest
from clerk import assert_accessible, bill, choose, gist, open_view, search, settle
from conftest import BINARY
from playwright.sync_api import expect

TARIFFS = Path(__file__).parents[2] / "tariffs"


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "config" / "varmeregning" / "tariffer"


def open_sheets(page, words):
    choose(page, words)
    open_view(page, "Takstblad")


def press(page, label, within=None):
    (within or page.locator("main")).get_by_role("button", name=label, exact=True).click()
    settle(page)


def agree_to(page, label):
    page.once("dialog", lambda question: question.accept())
    press(page, label)


def card(page, title):
    return page.locator("#takstblad-felter").get_by_role("group", name=title, exact=True)


def sheet(page, title):
    return page.locator(".timeline > li").filter(has=page.get_by_role("heading", name=title, exact=True))


def enter(page, within, answers):
    """Finds each field by its label, in the card's fold if need be."""
    for label, answer in answers.items():
        control = within.get_by_label(label, exact=True)
        if control.evaluate("control => !!control.closest('details:not([open])')"):
            within.locator("summary").click()
        if answer is True:
            control.check()
        elif control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(label=answer)
        else:
            control.fill(answer)
        settle(page)


def save(page):
    press(page, "Gennemsyn")
    press(page, "Gem takstbladet")
    gist(page).to_have_text("Takstbladet er gemt")


def run(folder, arguments):
    command = [BINARY, *arguments.split(), "--tarifmappe", folder, "--format", "json"]
    done = subprocess.run(command, env={"HOME": str(folder)}, capture_output=True, text=True, check=True)
    return json.loads(done.stdout)


def total(folder, utility, facts):
    return run(folder, f"beregn --forsyning {utility} --areal 130 --mwh 18,1 {facts}")["total"]


def printed_table(file, name):
    """The rows as the paper has them, by flow temperature."""
    rows = tomllib.loads((TARIFFS / file).read_text("utf-8"), parse_float=str)["tabel"][name]["raekker"]
    return {flow: str(limit).replace(".", ",") for flow, limit in rows}


def begin_empty(page, name, first_day, prices):
    open_view(page, "Takstblad")
    press(page, "Opret en ny forsyning")
    enter(page, card(page, "Forsyning og periode"), {"Forsyningens navn": name, "Første dag": first_day})
    press(page, "Årlige bidrag")
    for title, answers in prices.items():
        enter(page, card(page, title), answers)


def test_soenderborg_2022_is_typed_in_from_an_empty_sheet(page, folder):
    prices = {
        "Forbrugsbidrag": {"Prisen er i": "Kr. pr. GJ", "Pris": "95"},
        "Arealbidrag": {"Pris": "20"},
        "Abonnement": {"Pris": "550,00"},
    }
    begin_empty(page, "Prøve Syd", "1.1.2022", prices)
    # Forsyningstilsynet gives 11,675 kr.
    gist(page).to_have_text("Standardhuset: 11.675,25 kr.")
    assert_accessible(page)

    upper, lower = (printed_table("soenderborg/2022.toml", f"{side}sgraense") for side in ("tillaeg", "fradrag"))
    rows = "".join(f"{flow}\t{limit}\t{upper.get(flow, '')}\r\n" for flow, limit in lower.items())
    pasted = {"Grænse": "Tabel efter fremløb", "Tabel": "Fremløb\tFradrag under\tTillæg over\r\n" + rows}
    press(page, "Motivationstarif")
    press(page, "Tilføj motivationstarif")
    enter(page, card(page, "Tillæg"), {**pasted, "Grænsen står i": "Tillæg over", "Sats pr. grad": "0,5"})
    expect(card(page, "Tillæg")).to_contain_text("ingen grænse ved 50, 51")
    enter(page, card(page, "Tillæg"), {"Kun ved fremløb på mindst": "60"})
    enter(page, card(page, "Fradrag"), {**pasted, "Grænsen står i": "Fradrag under", "Sats pr. grad": "1"})
    # 40 °C is 2.6 over the limit at 70 °C: 1.3 % of 6,190.20 is 80.47, and 100.59 with VAT.
    expect(page.locator("#takstblad-svar")).to_contain_text("et tillæg på 100,59 kr.")
    expect(page.locator("#takstblad-svar svg")).to_be_visible()
    assert_accessible(page)
    save(page)
    expect(search(page)).to_have_value("Prøve Syd")

    for flow, back in [(70, 40), (70, 30), (70, 35), (55, 45), (55, 30), ("64,5", "31,2"), (85, 41)]:
        facts = f"--aar 2022 --fremloeb {flow} --retur {back}"
        assert total(folder, "proeve-syd", facts) == total(folder, "soenderborg", facts)


def test_aabenraa_2019_is_typed_in_with_vat_and_held_against_a_bill(page, folder):
    begin_empty(page, "Prøve Nord", "1.1.2019", {})
    enter(page, page.locator("#takstblad-felter"), {"Priserne tastes": "Med moms"})
    for title, price in {"Forbrugsbidrag": "410", "Arealbidrag": "12,50", "Abonnement": "750"}.items():
        enter(page, card(page, title), {"Pris": price})
    limits = printed_table("aabenraa/2019.toml", "max_retur")
    lying = "Fremløb " + " ".join(map(str, limits)) + "\nRetur " + " ".join(limits.values())
    press(page, "Motivationstarif")
    press(page, "Tilføj motivationstarif")
    enter(page, card(page, "Tillæg"), {"Grænse": "Tabel efter fremløb", "Tabel": lying, "Sats pr. grad": "1"})
    press(page, "Gebyrer")
    press(page, "Tilføj rykkergebyr")
    enter(page, card(page, "Rykker"), {"Pris": "100"})
    press(page, "Aconto og rente")
    months = dict.fromkeys(["Marts", "Maj", "Juli", "Oktober", "December"], True)
    enter(page, card(page, "Acontorater"), {**months, "Forfaldsdag": "1"})
    enter(page, card(page, "Rente ved for sen betaling"), {"Renten følger": "Rentelovens sats"})
    assert_accessible(page)

    press(page, "Kontrolregning")
    press(page, "Tilføj en rigtig regning")
    real = card(page, "Kontrolregning")
    enter(page, real, {"Areal": "75", "Forbrug": "15", "Regningen i alt med moms": "7.873,50"})
    expect(real).to_contain_text("Takstbladet giver 7.837,50 kr., ikke 7.873,50 kr.")
    enter(page, real, {"Regningen i alt med moms": "7.837,50"})
    expect(page.locator("#takstblad-svar")).to_contain_text("7.837,50 kr. passer")
    assert "837" not in page.evaluate("localStorage['takstblad-udkast:']")
    save(page)

    # Forsyningstilsynet gives 9,796 kr.
    assert total(folder, "proeve-nord", "--aar 2019") == "9796.00"
    for flow, back in [(70, 40), (70, 30), ("52,5", "47,3"), (80, 38)]:
        facts = f"--aar 2019 --fremloeb {flow} --retur {back} --gebyr rykker"
        assert total(folder, "proeve-nord", facts) == total(folder, "aabenraa", facts)
    saved = tomllib.loads((folder / "proeve-nord" / "2019.toml").read_text("utf-8"))
    assert saved["aconto"] == {"maaneder": [3, 5, 7, 10, 12], "dag": 1}
    assert saved["rente"] == {"serie": "morarente"}
    assert run(folder, "tarif tjek --streng --forsyning proeve-nord")["i_orden"]


def test_a_gap_leads_to_its_form_and_is_gone_once_it_is_filled(page, folder):
    open_sheets(page, "norfors")
    expect(page.locator("#takstblad-svar header")).to_contain_text("2026")
    press(page, "Priser 2027")
    expect(page.locator("#takstblad-svar header")).to_contain_text("2027")
    assert_accessible(page)
    press(page, "Der mangler en pris i »Arealafgift«", sheet(page, "Priser 2026"))
    enter(page, card(page, "Arealafgift"), {"Trin 2, til og med": "1.600", "Trin 2, pris": "40", "Trin 3, pris": "30"})
    enter(page, page.locator("#takstblad-felter"), {"De lavere arealpriser over 800 m² kendes ikke.": True})
    enter(page, card(page, "Variabel energiafgift"), {"Prisens form": "En pris pr. område", "Holte": "1.000"})
    press(page, "Gennemsyn")
    enter(
        page, page.locator("#takstblad-felter"), {"Alle priser er kontrolleret mod forsyningens eget takstblad": True}
    )
    assert_accessible(page)
    save(page)
    expect(sheet(page, "Priser 2026")).to_contain_text("jeres eget")
    for gap in ["Arealafgift", "800 m²", "anden hånd"]:
        expect(sheet(page, "Priser 2026")).not_to_contain_text(gap)
    # With VAT: 1,269.35 + 800 × 52.66 + 800 × 40 + 400 × 30 + 10 × 1,000.
    assert (
        run(folder, "beregn --forsyning norfors --aar 2026 --areal 2000 --mwh 10 --zone holte")["total"] == "97397.35"
    )


def test_next_years_prices_start_from_an_older_sheet_and_outlive_a_reload(page, folder):
    bill(page)
    open_view(page, "Takstblad")
    press(page, "Nye priser fra 1.1.2027")
    press(page, "Gå ud fra Takstblad 2024")
    press(page, "Årlige bidrag")
    enter(page, card(page, "Fast målerafgift"), {"Pris": "10.760"})
    expect(card(page, "Fast målerafgift")).to_contain_text("gange så høj som i Priser 2026")
    enter(page, card(page, "Fast målerafgift"), {"Pris": "880"})
    enter(page, card(page, "Variabel energiafgift"), {"Pris": "syv"})
    expect(card(page, "Variabel energiafgift").get_by_label("Pris", exact=True)).to_have_attribute(
        "aria-invalid", "true"
    )
    enter(page, card(page, "Variabel energiafgift"), {"Pris": "700"})

    page.reload()
    search(page).fill("aars")
    page.keyboard.press("Enter")
    expect(sheet(page, "Takstblad 2020")).to_be_visible()
    search(page).fill("norfors")
    page.keyboard.press("Enter")
    expect(card(page, "Variabel energiafgift").get_by_label("Pris", exact=True)).to_have_value("700")
    # The standard house: 18.1 MWh at 50 kr. more, with VAT, on top of 21,737.50.
    gist(page).to_contain_text("22.868,75")
    assert not folder.exists()
    save(page)
    expect(sheet(page, "Takstblad 2027")).to_contain_text("Årlige bidrag: 2 linjer med ubekræftede priser")
    assert run(folder, "beregn --forsyning norfors --aar 2027 --areal 2000 --mwh 40")["total"] == "112750.00"


OWN = """# Vores eget
format = 1

[takstblad]
forsyning = "egen"
navn = "Egen Varme"
gaelder_fra = 2026-01-01
gaelder_til = 2026-12-31

# Vedtaget i november
[[bidrag]]
id = "forbrug"
tekst = "Varme"
hvis = "areal > 0"
maengde = "mwh"
pris = 500.00 # side 1
"""


@pytest.fixture
def own(folder):
    path = folder / "egen" / "2026.toml"
    path.parent.mkdir(parents=True)
    path.write_text(OWN, "utf-8")
    return path


def test_a_correction_keeps_the_rest_and_overwrites_no_other_change(page, own):
    open_sheets(page, "egen varme")
    press(page, "Ret")
    enter(page, card(page, "Varme"), {"Pris": "520"})
    expect(card(page, "Varme")).to_contain_text("Kommentar: Vedtaget i november")
    expect(card(page, "Varme")).to_contain_text("areal > 0")
    press(page, "Gennemsyn")
    expect(page.locator("#takstblad-svar")).to_contain_text("+20,00")
    theirs = OWN + "\n[aconto]\nmaaneder = [2, 8]\n"
    own.write_text(theirs, "utf-8")
    press(page, "Gem takstbladet")
    expect(page.locator("#takstblad-svar")).to_contain_text("ændret af en anden")
    assert own.read_text("utf-8") == theirs

    press(page, "Årlige bidrag")
    press(page, "Læg mine rettelser oven på den nye udgave")
    save(page)
    assert own.read_text("utf-8") == theirs.replace("500.00", "520.00")
    agree_to(page, "Fortryd")
    assert own.read_text("utf-8") == theirs


def test_a_price_changes_in_the_middle_of_the_year_and_is_undone(page, own, folder):
    open_sheets(page, "egen varme")
    press(page, "Ny pris undervejs")
    enter(page, card(page, "Forsyning og periode"), {"Første dag": "1.7.2026"})
    press(page, "Årlige bidrag")
    enter(page, card(page, "Varme"), {"Pris": "600"})
    save(page)
    assert own.read_text("utf-8") == OWN.replace("2026-12-31", "2026-06-30")
    # 18.1 × 600 × 1.25
    assert total(folder, "egen", "--fra 1.7.2026 --til 31.12.2026") == "13575.00"

    page.reload()
    search(page).fill("egen varme")
    page.keyboard.press("Enter")
    agree_to(page, "Fortryd")
    assert [(path, path.read_text("utf-8")) for path in own.parent.glob("*.toml")] == [(own, OWN)]
    assert run(folder, "tarif tjek --forsyning egen")["i_orden"]


def test_a_fault_stands_by_its_card_while_other_prices_are_missing(page):
    begin_empty(page, "Aars", "1.1.2026", {"Forbrugsbidrag": {"Pris": "500.000"}})
    expect(card(page, "Forbrugsbidrag")).to_contain_text("usandsynligt")
    press(page, "Gennemsyn")
    for obstacle in ["Den forsyning findes allerede", "Abonnement › Pris: Skal udfyldes"]:
        expect(page.locator("#takstblad-svar")).to_contain_text(obstacle)
    expect(page.get_by_role("button", name="Gem takstbladet")).to_be_disabled()
    press(page, "Abonnement › Pris")
    expect(card(page, "Abonnement").get_by_label("Pris", exact=True)).to_be_focused()
    assert_accessible(page)


def test_a_draft_is_thrown_away_only_after_a_question(page):
    open_sheets(page, "aars")
    press(page, "Ret", sheet(page, "Takstblad 2020"))
    press(page, "Kassér udkastet")
    expect(card(page, "Forbrugsbidrag")).to_be_visible()
    agree_to(page, "Kassér udkastet")
    expect(sheet(page, "Takstblad 2020")).to_be_visible()


def test_nothing_is_saved_without_the_secret(page, own):
    open_sheets(page, "egen varme")
    press(page, "Ret")
    enter(page, card(page, "Varme"), {"Pris": "520"})
    page.route("**/privat/**", lambda route: route.continue_(headers={"content-type": "text/plain"}))
    press(page, "Gennemsyn")
    press(page, "Gem takstbladet")
    gist(page).to_have_text("Det går ikke")
    assert own.read_text("utf-8") == OWN
