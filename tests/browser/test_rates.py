"""Rentelovens rate, and the comparison."""

import pytest
from clerk import ask, assert_accessible, choose, gist, open_view, settle
from playwright.sync_api import expect


@pytest.mark.parametrize("today", ["2027-01-11"])
def test_januarys_rate_is_assumed_until_the_clerk_adds_it(page):
    choose(page, "horsens")
    ask(page, "Rente ved for sen betaling")
    # 3,650 kr. for ten days is the rate in percent.
    for name, text in [("beloeb", "3650"), ("forfald", "31.12.2026"), ("betalt-dato", "10.1.2027")]:
        page.fill(f"#kunde-{name}", text)
    pane = expect(page.locator(".pane:visible"))
    gist(page).to_contain_text("10,00")
    pane.to_contain_text("senest kendte")

    open_view(page, "Rentesats")
    save = page.get_by_role("button", name="Gem satsen")
    pane.to_contain_text("30. juni 2027 mangler")
    expect(save).to_be_disabled()
    page.fill("#rentesats-morarente", "2,25")
    pane.to_contain_text("ligger langt fra")
    expect(save).to_be_disabled()
    page.fill("#rentesats-morarente", "")
    page.fill("#rentesats-udlaansrente", "2,25")
    pane.to_contain_text("10,25 %")
    assert_accessible(page)
    save.click()
    gist(page).to_have_text("Kendt til og med 30. juni 2027")
    expect(page.locator("#rentesats-udlaansrente")).to_be_empty()

    open_view(page, "Kunden")
    gist(page).to_contain_text("10,25")
    pane.not_to_contain_text("senest kendte")


def test_the_comparison_starts_with_this_year_and_the_own_utility_in_view(page, tmp_path):
    settings = tmp_path / "config/varmeregning/indstillinger.toml"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text('format = 1\nforsyning = "norfors"\n')
    page.set_viewport_size({"width": 1280, "height": 800})
    page.reload()
    settle(page)
    ask(page, "Sammenligning af priser")
    page.select_option("#kunde-standard", "hus")
    gist(page).to_contain_text("Norfors Fjernvarme er nr.")
    pane = page.locator(".pane:visible")
    expect(pane.locator("tr.total", has_text="» Norfors").first).to_be_in_viewport()
    expect(pane.locator("table").last).to_contain_text("Hvide Sande")
    expect(pane.locator("p", has_text="kræver flere oplysninger om boligen")).to_contain_text("Fredericia")
    assert_accessible(page)
