"""How the secret reaches the page."""

import os
import subprocess

from clerk import bill, gist, settle
from conftest import BINARY

# No such address exists, which only the holder of the secret is told.
ASK = """async () => {
    const { post } = await import("/scripts/server.js");
    return post("/side/privat/ukendt", []).catch((failure) => !failure.lacksSecret);
}"""


def has_secret(page):
    settle(page)
    return page.evaluate(ASK)


def test_it_leaves_the_address_bar_and_outlasts_a_reload(page, address):
    assert has_secret(page)
    assert "noegle" not in page.url
    page.reload()
    assert has_secret(page)
    bookmarked = page.context.new_page()
    bookmarked.goto(address)
    assert has_secret(bookmarked)


def test_a_page_without_it_prices_a_bill_and_takes_it_when_pasted(browser, address, private_address):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(address)
        assert not has_secret(page)
        bill(page)
        gist(page).to_contain_text("110.250,00")
        with page.expect_event("load"):
            page.evaluate("address => { location.href = address }", private_address)
        assert has_secret(page)


def test_the_address_that_is_opened_works_once(browser, tmp_path):
    opener, opened = tmp_path / "xdg-open", tmp_path / "opened"
    opener.write_text(f'#!/bin/sh\necho "$1" > {opened}\n')
    opener.chmod(0o700)
    os.mkfifo(opened)
    environment = {"HOME": str(tmp_path), "PATH": str(tmp_path)}
    with subprocess.Popen([BINARY, "skranke", "--port", "0"], env=environment) as server:
        try:
            address = opened.read_text().strip()
            for is_first in [True, False]:
                with browser.new_context() as context:
                    page = context.new_page()
                    page.goto(address)
                    assert has_secret(page) == is_first
                    assert "billet" not in page.url
        finally:
            server.kill()
