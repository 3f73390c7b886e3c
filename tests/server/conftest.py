import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.helpers import require

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    chromium = require(shutil.which("chromium") or shutil.which("chromium-browser"), "Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium, args=["--disable-background-networking", "--disable-component-update"]
        )


@pytest.fixture
def page(browser):
    with browser.new_context(locale="en") as context:
        opened, errors = context.new_page(), []
        opened.on("pageerror", lambda error: errors.append(error))
        opened.on(
            "request",
            lambda request: re.match(r"(blob:)?http://127\.0\.0\.1:|data:", request.url) or errors.append(request.url),
        )
        yield opened
        assert errors == []
