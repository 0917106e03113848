import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import Server, chromium
from tests.requirements import need

expect.set_options(timeout=20_000)
# On a deep link, Streamlit looks for its server under the page's path before it tries the root.
PROBE = re.compile(r"/\w+/_stcore/(health|host-config)$")


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        # With no WebGL at all: every picture has to work without it.
        found = chromium(playwright, "--disable-3d-apis")
        need(found, "Chromium")
        yield found
        found.close()


@pytest.fixture(scope="session")
def server(browser):
    with Server() as running:
        yield running
    assert "Traceback" not in running.printed, running.printed


@pytest.fixture
def visit(browser, server):
    """Opens a page in a fresh browser. A console error or a request to another host fails."""
    contexts, faults = [], []

    def visit(path="", size=(1280, 720), ready="[data-drawn]", base=None, errors=True, **options):
        viewport = {"width": size[0], "height": size[1]}
        contexts.append(browser.new_context(viewport=viewport, **options))
        page = contexts[-1].new_page()

        def logged(message):
            if errors and message.type == "error" and not PROBE.search(message.location["url"]):
                faults.append(message.text)

        def requested(request):
            if urlsplit(request.url).hostname not in (None, "127.0.0.1"):
                faults.append(request.url)

        page.on("console", logged)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", requested)
        page.goto((server.url if base is None else base) + path)
        page.wait_for_selector(ready)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert not faults
