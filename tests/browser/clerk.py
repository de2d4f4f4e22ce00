"""What a clerk does on the page, for the tests to share."""

import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def settle(page):
    """Waits until the page has answered all that was typed."""
    expect(page.locator(".pane:visible")).to_have_attribute("aria-busy", "false")


def search(page):
    return page.get_by_role("combobox", name="Forsyning", exact=True)


def choose(page, words, year=None):
    search(page).fill(words)
    page.keyboard.press("Enter")
    expect(page.locator("#kunde-areal")).to_be_focused()
    if year:
        page.select_option("#kunde-aar", year)
    settle(page)


def ask(page, question):
    page.select_option("#spoergsmaal", question)
    settle(page)


def bill(page, words="norfors", year="2024", area="2000", energy="40"):
    """By default the example in Norfors' sheet for 2024, which comes to 110,250.00."""
    choose(page, words, year)
    page.fill("#kunde-areal", area)
    page.fill("#kunde-mwh", energy)


def open_view(page, label):
    page.get_by_role("link", name=label).click()
    expect(page.get_by_role("link", name=label)).to_have_attribute("aria-current", "page")
    settle(page)


def unfold(page):
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")


def gist(page):
    return expect(page.locator(".gist:visible"))


def chosen(page, select):
    return expect(page.locator(f"{select} option:checked"))


def drop(page, target, text, name="kunder.csv"):
    """Drops a file on the middle of `target`, where it lands on whatever is uppermost."""
    make = "([text, name]) => { const d = new DataTransfer(); d.items.add(new File([text], name)); return d }"
    files = page.evaluate_handle(make, [text, name])
    page.dispatch_event("body", "dragover", {"dataTransfer": files})
    page.locator(target).evaluate(
        """(target, dataTransfer) => {
            target.scrollIntoView({ block: "center" });
            const { x, y, width, height } = target.getBoundingClientRect();
            const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
            document.elementFromPoint(x + width / 2, y + height / 2).dispatchEvent(event);
        }""",
        files,
    )


def saved_by(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path().read_bytes()


def assert_accessible(page):
    """To a screen reader, in a narrow window, and to a clerk who has never seen a flag."""
    settle(page)
    tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
    results = Axe().run(page, options={"runOnly": tags, "resultTypes": ["violations"], "preload": False})
    assert results.violations_count == 0, results.generate_report()
    assert not re.search("⟦|--[a-z]", page.locator("main").inner_text()), "the page names an input as the terminal does"
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
