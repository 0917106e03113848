import sys

import pytest
import segno
from playwright.sync_api import expect

from insitu.serving import routes
from tests.browser import screen
from tests.browser.harness import Server, address
from tests.browser.screen import at_step, choose, in_address, navigate, press

# The middle of each square of a QR code that is `size` squares wide, fetched anew: 1 for black.
SQUARES = """async ([source, size]) => {
  const image = await createImageBitmap(await (await fetch(source, {cache: "reload"})).blob());
  const paper = new OffscreenCanvas(image.width, image.height).getContext("2d");
  paper.drawImage(image, 0, 0);
  const middles = Array.from({length: size}, (_, k) => ((k + 0.5) * image.width) / size);
  return middles.map((y) => middles.map((x) => +!paper.getImageData(x, y, 1, 1).data[0]));
}"""


def test_a_qr_code_holds_its_link_and_can_be_loaded_after_the_next_is_made(visit):
    page = visit(address("Rank 2"))
    screen.share(page)
    image, link = page.get_by_role("dialog").locator("img"), page.get_by_label("Link to this view")
    codes = {}
    for site in ("https://example.edu/a", "https://example.edu/b", "https://example.edu/c"):
        codes[link.input_value()] = source = image.get_attribute("src")
        page.get_by_label("For a published site").fill(site)
        page.keyboard.press("Enter")
        expect(image).not_to_have_attribute("src", source)
    assert len(codes) == 3
    for text, source in codes.items():  # as a slow browser would, which asks only now
        squares = [list(row) for row in segno.make_qr(text, error="l").matrix_iter()]
        assert page.evaluate(SQUARES, [source, len(squares)]) == squares


def test_a_link_that_no_qr_code_can_hold_says_so(visit):
    screen.share(page := visit())
    page.get_by_label("For a published site").fill("https://example.edu/" + "a" * 3000)
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text("too long for a QR code")


def test_the_address_opens_the_same_view_in_a_fresh_browser(visit):
    page = visit("compare" + address("Complex"), permissions=["clipboard-read", "clipboard-write"])
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    screen.share(page)
    expect(page.get_by_role("dialog").locator("img")).to_be_visible()
    press(page, "Copy link")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    in_address(page, "step=2")
    assert page.evaluate("navigator.clipboard.readText()") == page.url
    fresh = visit(base=page.url)
    at_step(fresh, "Step 2 of 6")
    page.keyboard.press("Escape")
    press(page, "Tableaux")
    press(fresh, "Tableaux")
    assert screen.tableau(fresh, 1) == screen.tableau(page, 1)


def test_the_problem_and_the_step_carry_over_and_plotly_is_fetched_once(visit):
    page = visit(address("Unique solution", step=4))
    navigate(page, "Solve", "Compare")
    expect(page.locator(".pair")).to_be_visible()
    at_step(page, "Step 4 of 6")
    page.keyboard.press("ArrowRight")
    navigate(page, "Explore", "Subspaces")
    in_address(page, "subspaces?A=1,2,2;3,3,0;0,3,0")
    navigate(page, "Solve", "Player")
    expect(page.locator(".matrix-s")).to_be_visible()
    at_step(page, "Step 5 of 6")
    fetched = page.evaluate("performance.getEntriesByType('resource').map((r) => r.name)")
    assert sum(routes.address(routes.PLOTLY) in name for name in fetched) == 1


def test_the_back_button_undoes_a_new_problem_and_a_change_of_page(visit):
    page = visit(address("Two lines", step=2))
    press(page, "Examples")
    page.get_by_role("button", name="Zero row.").click()
    at_step(page, "Step 0 of 5")
    in_address(page, "0,0,0")
    navigate(page, "Solve", "Compare")
    in_address(page, "compare?A=")
    page.go_back()
    expect(page.locator(".equations")).to_be_visible()
    at_step(page, "Step 0 of 5")
    page.go_back()
    at_step(page, "Step 2 of 3")
    page.go_forward()
    at_step(page, "Step 0 of 5")


def test_going_back_several_pages_at_once_restores_the_step(visit):
    page = visit("compare" + address("Unique solution", step=5))
    for group, title in (("Solve", "Online"), ("Learn", "Practice")):
        navigate(page, group, title)
        in_address(page, f"{title.lower()}?A=")
    press(page, "New problem")
    page.get_by_role("menuitem", name="Level 1: two vectors").click()
    in_address(page, "vectors=rows")
    for _ in range(3):
        page.go_back()
    at_step(page, "Step 5 of 6")
    in_address(page, "compare" + address("Unique solution", step=5))


def test_a_damaged_link_gets_a_message_and_stays_in_the_address_until_something_is_chosen(visit):
    page = visit("?A=1,2;3,4&b=5")
    expect(page.get_by_role("alert")).to_contain_text("cut short")
    page.keyboard.press("ArrowRight")
    at_step(page, "Step 1 of 3")
    page.wait_for_timeout(500)  # by when a step has been written to the address
    assert page.url.endswith("?A=1,2;3,4&b=5")
    choose(page, "Column")
    in_address(page, "method=column")


def test_a_problem_is_downloaded_and_uploaded_again(visit, tmp_path):
    page = visit(address("1/3 sqrt(2) | i"))
    screen.share(page)
    with page.expect_download() as download:
        press(page, "Download this problem")
    download.value.save_as(tmp_path / "problem.json")
    page = visit()
    press(page, "Edit A and b")
    page.get_by_role("button", name="File").click()
    page.locator("input[type=file]").set_input_files(tmp_path / "problem.json")
    in_address(page, "A=1/3,sqrt(2)&b=i&")


@pytest.mark.parametrize("changed", [True, False])
def test_a_restart_behind_a_prefix_loses_neither_problem_nor_step(visit, changed):
    with Server([sys.executable, "-m", "insitu"], prefix="course/la") as server:
        # A deep link to a server that has had no visitor yet.
        page = visit("compare" + address("Unique solution"), base=server.url, errors=False)
        expect(page.get_by_role("dialog")).to_have_count(0)
        if changed:
            press(page, "Randomize")
            page.wait_for_url(lambda url: "A=1,2,2;3,3,0" not in url)
        at_step(page, "Step 0 of 6")
        press(page, "Tableaux")
        start = screen.tableau(page)
        server.stop()
        page.keyboard.press("End")
        at_step(page, "Step 6 of 6")
        in_address(page, "step=6")
        kept = page.url
        server.start()
        expect(page.get_by_role("button", name="Edit A and b")).to_be_enabled(timeout=90_000)
        page.wait_for_timeout(3000)  # the new server has never heard of this problem
        press(page, "Edit A and b")
        expect(page.get_by_role("button", name="Close editor")).to_be_visible()
        press(page, "File")
        with page.expect_download():
            press(page, "Download this problem")
        page.keyboard.press("Escape")
        at_step(page, "Step 6 of 6")
        assert page.url.split("&method")[0] == kept.split("&method")[0]
        page.goto(kept)
        at_step(page, "Step 6 of 6")
        page.keyboard.press("Home")
        press(page, "Tableaux")
        assert screen.tableau(page) == start


def test_a_host_without_the_routes_says_so(visit):
    server = Server()
    server.command = [
        sys.executable,
        "-c",
        "from streamlit.web import bootstrap as b\n"
        f"flags = dict(server_port={server.port}, server_address='127.0.0.1')\n"
        "flags['server_headless'] = True\n"
        "b.load_config_options(flags); b.run('app.py', False, [], flags)",
    ]
    with server:
        page = visit(base=server.url, ready="[role=alert]", errors=False)
        expect(page.get_by_role("alert").first).to_contain_text("not serving insitu's own routes")
