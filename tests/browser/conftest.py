import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import Server, chromium
from tests.requirements import need

expect.set_options(timeout=20_000)
# On a deep link, Streamlit looks for its server under the page's path before it tries the root.
PROBE = re.compile(r"/\w+/_stcore/(health|host-config)$")
NO_WEBGL = "--disable-3d-apis", "--disable-gpu"  # every picture has to work without it


@pytest.fixture(scope="session")
def playwright():
    try:
        running = sync_playwright().start()
    except Exception as error:  # a bare one, if a library that its driver needs is missing
        need(False, f"What Playwright needs ({error})")
    yield running
    running.stop()


@pytest.fixture(scope="session")
def browser(playwright):
    found = chromium(playwright, *NO_WEBGL)
    need(found, "Chromium")
    yield found
    found.close()


@pytest.fixture(scope="session")
def returning(playwright, browser, tmp_path_factory):
    """A browser that keeps its compiled scripts on disk, which halves the time of a visit."""
    context = chromium(playwright, *NO_WEBGL, profile=tmp_path_factory.mktemp("profile"))
    yield context
    context.close()


@pytest.fixture(scope="session")
def server(browser):
    with Server() as running:
        yield running
    assert "Traceback" not in running.printed, running.printed


@pytest.fixture
def visit(browser, returning, server):
    """Opens a page as a new visitor. A console error or a request to another host fails.

    Any option of a Playwright context gives a browser of its own, with an empty cache. A test
    that sets the clock needs one, since a context's pages share their clock. The script `first`
    runs before any of the page's own.
    """
    opened, faults = [], []

    def new_page(size, color_scheme="light", **options):
        viewport = {"width": size[0], "height": size[1]}
        if options:
            opened.append(browser.new_context(viewport=viewport, **options))
            page = opened[-1].new_page()
        else:
            opened.append(page := returning.new_page())
            returning.set_offline(False)
            stored = {"origin": server.url.rstrip("/"), "storageTypes": "local_storage,cookies"}
            returning.new_cdp_session(page).send("Storage.clearDataForOrigin", stored)
        page.set_viewport_size(viewport)
        page.emulate_media(color_scheme=color_scheme)
        return page

    def visit(
        path="", size=(1280, 720), ready="[data-drawn]", base=None, errors=True, first="", **options
    ):
        page = new_page(size, **options)
        if first:
            page.add_init_script(first)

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
    for each in opened:
        each.close()
    assert not faults
