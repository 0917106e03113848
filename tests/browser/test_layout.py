"""How a deck uses its room: for the back row, on a phone, and in another page's text column."""

import pytest
from playwright.sync_api import expect

from insitu.player.bundle import ENTRY
from insitu.problems.randomize import Recipe, random_problem
from insitu.serving import routes
from tests.browser.harness import address
from tests.browser.screen import at_step, from_menu, press

TALL = "1 3 0 | 2; 2 1 1 | 0; 0 1 4 | 5; 1 0 2 | 1; 1 1 1 | 3"
WIDE = "1 2 0 1 3 | 1; 2 1 1 0 1 | 2; 0 1 4 2 2 | 3; 3 0 1 1 4 | 3"
PHONE = (390, 844)
# The matrices that their box clips, each with what the box says of that.
CLIPPED = """() => [...document.querySelectorAll(".deck table")].flatMap((table) => {
  const box = table.closest(".scrolls");
  if (!box || !table.checkVisibility({ visibilityProperty: true })) return [];
  const [inner, outer] = [table, box].map((each) => each.getBoundingClientRect());
  const clipped = inner.width > outer.width + 2 || inner.height > outer.height + 2;
  return clipped ? [getComputedStyle(box, "::before").content] : [];
})"""


def size(locator):
    return locator.first.evaluate("(part) => parseFloat(getComputedStyle(part).fontSize)")


def whole(page, selector):
    assert page.locator(selector).count()
    for part in page.locator(selector).all():
        expect(part).to_be_in_viewport(ratio=0.995)


@pytest.mark.parametrize("method", ["row", "column"])
def test_one_key_gives_the_back_row_the_numbers_alone_and_then_the_picture(visit, method):
    page = visit(address(TALL, method, step=5))
    entry, picture = page.locator(".tableau td[data-slot]:not(.factor)"), page.locator(".picture")
    page.keyboard.press("f")
    page.keyboard.press("l")
    expect(picture).to_be_hidden()
    whole(page, ".said, .tableau table, .matrix-s table, .facts")
    assert size(entry) >= 28 and not page.evaluate(CLIPPED)
    from_menu(page, "More", "Show M")
    expect(page.locator(".tableau td:not(.factor)[data-slot]:visible")).to_have_count(
        {"row": 20, "column": 15}[method]
    )
    assert size(entry) >= 32

    page.keyboard.press("l")
    expect(entry.first).to_be_hidden()
    assert picture.bounding_box()["width"] > 1200
    usual = size(page.locator(".sentence"))
    page.keyboard.press("+")
    assert size(page.locator(".sentence")) > 1.1 * usual
    page.keyboard.press("Escape")
    whole(page, ".tableau table, .picture")


@pytest.mark.parametrize(("method", "order"), [("row", "each"), ("column", "last")])
def test_in_a_wide_font_no_step_grows_the_tableau_into_its_neighbour(visit, method, order):
    page = visit(address("2 3 | 7; 1 -1 | 1; 1 1 | 5", method, normalize=order))
    page.add_style_tag(content=".insitu .m, .insitu .m * {font-family: 'DejaVu Serif' !important}")
    page.set_viewport_size({"width": 1281, "height": 720})  # which fits the deck again
    for _ in range(5):
        press(page, "Next")
        board, table = (page.locator(x).bounding_box() for x in (".board", ".board table"))
        assert table["width"] < board["width"] - 8


def test_no_matrix_is_cut_off_without_saying_so(visit):
    page = visit(address(WIDE, "column", step=8))
    assert not page.evaluate(CLIPPED)
    page = visit(address(random_problem(Recipe(12, 12, tidy=False), 0), "column", step=8))
    assert page.evaluate(CLIPPED) == [
        '"Scroll for more rows and columns"',
        '"Part of a 12×12 matrix"',
    ]
    page = visit(address(WIDE, step=5), size=PHONE)
    assert page.evaluate(CLIPPED) == ['"Scroll for more columns"']


@pytest.mark.parametrize("method", ["row", "column"])
def test_a_phone_shows_the_sentence_the_changing_vector_and_next_together(visit, method):
    page = visit(address("Rank 2", method), size=PHONE, ready="[data-step]")
    assert page.locator(".said").bounding_box()["y"] - page.locator(".deck").bounding_box()["y"] < 4
    page.locator(".deck summary", has_text="More").click()
    for _ in range(6):
        press(page, "Next")
        whole(page, '.said, .controls, .tableau [data-state^="changing"]')
        bar, table = (page.locator(part).bounding_box() for part in (".controls", ".tableau"))
        assert table["y"] + table["height"] <= bar["y"]
    expect(page.locator(".menu[open]")).to_have_count(0)
    page.locator(".picture").evaluate("(picture) => picture.scrollIntoView({ block: 'center' })")
    whole(page, ".picture, .controls")


def test_compare_on_a_phone_shows_the_running_answers_the_notes_and_the_reasons(visit):
    page = visit("compare" + address("Rank 2", step=2), size=PHONE)
    expect(page.locator(".fact-x_p:visible, figcaption:visible")).to_have_count(4)
    for key in ("End", "End", "PageDown", "PageDown"):
        page.keyboard.press(key)
    at_step(page, "Penrose")
    whole(page, ".reason")


@pytest.mark.parametrize("path", ["", "compare"])
def test_the_shared_iframe_fits_a_text_column(visit, path):
    page = visit(path + address(TALL, step=5) + "&embed=true", size=(720, 720))
    whole(page, ".controls, .said, .picture, .facts" + ("" if path else ", .tableau table"))
    assert not page.evaluate(CLIPPED)


def test_a_ring_in_focus_leaves_the_clickers_keys_to_the_deck(visit):
    page = visit(address("Two lines"))
    for key, words in [("PageDown", "Step 1 of 3"), ("End", "Step 3 of 3")]:
        page.locator(".ring:visible").first.focus()
        page.keyboard.press(key)
        at_step(page, words)
    page.keyboard.press("Home")
    page.locator(".ring:visible").first.focus()
    page.keyboard.press("f")
    expect(page.locator(".presenting")).to_be_visible()


RENDER = """async ([entry, view]) => {
  const { render } = await import(new URL(entry, location));
  window.place ??= document.body.appendChild(document.createElement("div"));
  const data = { view, id: view, digest: view, live: {}, camera: "", plotly: "" };
  render({ parentElement: place, data, setTriggerValue() {} }, location.href);
  return place.textContent;
}"""


def test_a_view_that_cannot_be_read_or_shown_says_so_and_the_next_one_replaces_that(visit):
    page = visit("_stcore/health", ready="body", errors=False)
    for broken in ('{"kind": "sheet", "reach": NaN}', '{"kind": "deck", "html": "half"}'):
        said = page.evaluate(RENDER, ["/" + routes.address(ENTRY), broken])
        assert said.startswith("This view cannot be shown") and said.count("cannot") == 1
    sound = '{"kind": "sheet", "html": "whole"}'
    assert page.evaluate(RENDER, ["/" + routes.address(ENTRY), sound]) == "whole"
