"""The sheet as it is, and next year's."""

from clerk import assert_accessible, bill, choose, chosen, gist, open_view
from playwright.sync_api import expect


def test_the_sheet_is_this_years_until_another_is_chosen(page):
    choose(page, "sonfor")
    open_view(page, "Takstblad")
    chosen(page, "#takstblad-aar").to_have_text("2026 (i år)")
    expect(page.locator("#takstblad-svar header")).to_contain_text("2026")
    page.select_option("#takstblad-aar", "2027")
    expect(page.locator("#takstblad-svar header")).to_contain_text("2027")
    assert_accessible(page)


def test_next_years_prices_are_tried_saved_and_used(page, tmp_path):
    bill(page)
    page.get_by_role("link", name="Nye priser").click()
    expect(page.locator("#ny-fra")).to_have_value("1.1.2027")
    page.fill("#ny-fra", "1.1.2025")
    expect(page.locator("#ny-felter")).to_contain_text("Takstblad 2024")
    page.fill("#ny-pris-forbrug", "700")
    # The standard house: 18.1 MWh at 50 kr. more, with VAT, on top of 21,737.50.
    expect(page.locator("#ny-svar")).to_contain_text("22.868,75")
    assert_accessible(page)
    assert not (tmp_path / "config").exists()
    page.get_by_role("button", name="Gem takstbladet").click()
    gist(page).to_contain_text("er gemt")
    page.get_by_role("link", name="Kunden").click()
    page.select_option("#kunde-aar", "2025")
    gist(page).to_contain_text("112.750,00")
