"""The search for a utility."""

import pytest
from clerk import assert_accessible, choose, search
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("words", "utility"),
    [("sonderborg", "soenderborg"), ("Sønderborg fjernvarme", "soenderborg"), ("horsholm", "norfors")],
)
def test_enter_takes_the_best_fit(page, words, utility):
    choose(page, words)
    expect(page.locator("#kunde-felter [name=forsyning]")).to_have_value(utility)


def test_a_guess_is_marked_and_takes_more_than_enter_or_tab(page):
    search(page).fill("norfros")
    page.keyboard.press("Enter")
    expect(page.get_by_role("option").first).to_contain_text("Mente du Norfors Fjernvarme?")
    assert_accessible(page)
    page.keyboard.press("Enter")
    expect(search(page)).to_have_value("norfros")
    page.keyboard.press("Tab")
    expect(search(page)).to_have_value("")

    search(page).fill("norfros")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(search(page)).to_have_value("Norfors Fjernvarme")
