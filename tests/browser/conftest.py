"""A server with nothing set up, and its page in Chromium."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

BINARY = Path(__file__).parents[2] / os.environ.get("CARGO_TARGET_DIR", "target") / "debug" / "varmeregning"
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def today():
    """A test sets another day with `parametrize`."""
    return "2026-12-21"


@pytest.fixture
def is_first_visit():
    """Only a test that sets this with `parametrize` meets the first visit's questions."""
    return False


@pytest.fixture
def addresses(tmp_path, today, is_first_visit):
    """The two that the server prints: without the secret, and with it."""
    settings = tmp_path / "config" / "varmeregning" / "indstillinger.toml"
    if not is_first_visit and not settings.exists():
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text("format = 1\n")
    environment = {
        "XDG_CONFIG_HOME": str(tmp_path / "config"),
        "HOME": str(tmp_path),
        "VARMEREGNING_I_DAG": today,
    }
    command = [BINARY, "skranke", "--port", "0", "--ingen-browser"]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        yield server.stdout.readline().strip(), server.stdout.readline().strip()
        server.kill()


@pytest.fixture
def address(addresses):
    return addresses[0]


@pytest.fixture
def private_address(addresses):
    return addresses[1]


@pytest.fixture
def page(browser, address, private_address):
    """Half a laptop screen. A script error, a breach of the policy or a request elsewhere fails the test."""
    context = browser.new_context(
        viewport={"width": 720, "height": 800}, permissions=["clipboard-read", "clipboard-write"]
    )
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    page.on("request", lambda request: address in request.url or faults.append(request.url))
    page.goto(private_address)
    yield page
    context.close()
    assert faults == []
