"""The pictures as they are on screen: framed, labelled, moved and saved."""

from itertools import combinations
from math import dist
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from insitu.core.methods import METHODS
from insitu.drawing.pictures import step_picture
from insitu.player.bundle import ENTRY
from insitu.problems import gallery, link
from insitu.problems.randomize import Recipe, random_problem
from insitu.serving import routes
from tests.browser import screen
from tests.browser.harness import address
from tests.browser.screen import from_menu, plotted, press
from tests.conftest import CASES

ORDINARY = CASES / "ordinary.txt"
PROBLEMS = {name: gallery.example(name) for name in gallery.GALLERY}
if ORDINARY.exists():
    PROBLEMS |= {q: link.from_query(q + "&v=1").problem for q in ORDINARY.read_text().split()}

EACH_FRAME = """async (deck) => {
  const [slider, frames] = [deck.querySelector(".track input"), []];
  for (let frame = 0; frame <= slider.max; frame++) {
    slider.value = frame;
    slider.dispatchEvent(new Event("input"));
    if (deck.querySelector('[data-state="summary"]')) break; // Compare's tables have no picture
    const late = `.picture:is([data-moving], :not([data-drawn="${frame}"]))`;
    for (const end = performance.now() + 20000; deck.querySelector(late); ) {
      if (performance.now() > end) throw new Error(`frame ${frame} was never drawn`);
      await new Promise(requestAnimationFrame);
    }
    frames.push([...deck.querySelectorAll(".js-plotly-plot")].map((plot) => {
      const { x, y, width, height } = plot.getBoundingClientRect();
      const labels = [...plot.querySelectorAll(".scatterlayer text")].map((text) => {
        const box = text.getBoundingClientRect();
        return [text.textContent, box.left - x, box.top - y, box.right - x, box.bottom - y];
      });
      return { size: [width, height], labels, parts: plot.layout.meta };
    }));
  }
  return frames;
}"""

REOPEN = """(query) => {
  document.querySelector(".deck").dataset.left = "";
  history.pushState(history.state, "", query);
  dispatchEvent(new PopStateEvent("popstate"));
}"""


def check_labels(labels, size):
    for name, left, top, right, bottom in labels:
        assert left >= -1 and top >= -1 and right <= size[0] + 1 and bottom <= size[1] + 1, name
    for a, b in combinations(labels, 2):
        across, down = (min(a[k + 2], b[k + 2]) - max(a[k], b[k]) for k in (1, 2))
        assert across <= 0 or down <= 1, (a, b)


def check_framing(step, parts, size):
    """What the step is about is in view, and spans a third of the shorter side."""

    def in_view(point):
        return 0 <= point[0] <= size[0] and 0 <= point[1] <= size[1]

    if step.kind == "start":
        about = [p for name in parts if name[0] in "vb" for p in parts[name]]
    elif step.kind == "back-substitution":
        about = [*parts["terms"], *parts["term"]]
    else:
        about = [*parts.get("before", []), *parts[f"vector {step.i}"]]
        about += parts.get(f"vector {step.k}", []) if step.kind == "swap" else []
    if step.kind == "normalize":  # the arrow and the circle that it meets; a long one runs off
        centre, tip = np.array(parts[f"vector {step.i}"])
        about = [centre, tip, 2 * centre - tip, *filter(in_view, about)]
    assert all(map(in_view, about))
    longest = max(dist(a, b) for a in about for b in about)
    assert longest >= min(size) / 3 or not longest, (step.kind, step.i)


def reopen(page, query):
    """Opens a link as the back button does, which is quicker than a reload."""
    page.evaluate(REOPEN, query)
    page.wait_for_selector(".deck:not([data-left]) [data-drawn]")


@pytest.mark.parametrize("third", range(3))
@pytest.mark.parametrize(("path", "method"), [("", "row"), ("", "column"), ("compare", "row")])
def test_no_label_collides_or_is_clipped_and_each_step_fills_its_picture(
    visit, subtests, path, method, third
):
    page = visit(path + address("7 | 1", method))
    page.wait_for_function("document.fonts.status === 'loaded'")
    for name, problem in list(PROBLEMS.items())[third::3]:
        if path and not problem.has_b:  # Compare asks for one
            continue
        with subtests.test(name):
            reopen(page, address(problem, method))
            frames = page.locator(".deck").evaluate(EACH_FRAME)
            for picture in (picture for frame in frames for picture in frame):
                assert picture["labels"]
                check_labels(picture["labels"], picture["size"])
            steps = [] if path else problem.study().by(method).states
            assert len(frames) > len(steps)
            for step, [picture] in zip(steps, frames, strict=False):
                check_framing(step, picture["parts"], picture["size"])
                if step.kind == "subtract" and step.number.value:
                    texts = " ".join(label[0] for label in picture["labels"])
                    assert "projection onto" in texts
                    assert "new " in texts or "nothing is left" in texts


FRAMED = """async ([entry, scenes, [width, height]]) => {
  const load = (name) => import(new URL(`../picture/${name}.js`, new URL(entry, location)));
  const [{ Viewpoint }, { drawing }] = await Promise.all(["viewpoint", "drawing"].map(load));
  const sheet = { width, height, type: 16, font: "sans-serif" };
  return scenes.map((scene) => scene.shots.map((shot) => {
    const parts = shot.parts.map((k) => scene.parts[k]);
    const pose = new Viewpoint(scene.hidden).pose(shot, parts, sheet);
    const memory = { chosen: new Map(), stick: 0 };
    return drawing(pose, shot, sheet, { plain: false, reserved: [], memory }).places;
  }));
}"""


def test_random_problems_are_framed_in_pictures_of_any_shape(visit):
    rng, solutions, scenes = np.random.default_rng(0), [], []
    for seed in range(40):
        m, n = map(int, rng.integers(1, 6, 2))
        rank = int(rng.integers(1, min(m, n) + 1))
        recipe = Recipe(m, n, rank, rank == m or seed % 2 == 0, seed % 5 == 0, tidy=False)
        study = random_problem(recipe, seed).study()
        solutions += [study.by(method) for method in METHODS]
        scenes += [step_picture(study, method) for method in METHODS]
    page = visit()
    for size in [(500, 410), (550, 300), (358, 320), (310, 520)]:
        found = page.evaluate(FRAMED, [routes.address(ENTRY), scenes, size])
        for solved, shots in zip(solutions, found, strict=True):
            for step, parts in zip(solved.states, shots, strict=True):
                check_framing(step, parts, size)


def test_the_screen_is_no_mirror_in_either_view(visit):
    """Seen from outside the first octant, the axes follow each other anticlockwise."""
    page = visit(address("1 0 0 | 1; 0 1 0 | 1; 0 0 1 | 1"))
    picture = page.locator(".picture")
    for _ in range(2):
        parts = plotted(picture)
        x, y, z = (np.subtract(*parts[f"vector {k}"][::-1]) * [1, -1] for k in range(3))
        assert x[0] * y[1] - x[1] * y[0] > 0 and z[1] > 0 and abs(z[0]) < 1e-3
        press(picture, "Axes")
        page.wait_for_timeout(200)


def length(picture, name):
    return dist(*plotted(picture)[name])


def until(page, condition):
    for _ in range(100):
        if condition():
            return
        page.wait_for_timeout(50)
    assert condition()


def test_ctrl_and_the_wheel_zooms_the_wheel_alone_scrolls_and_the_zoom_stays(visit):
    page = visit(address("Unique solution"))
    picture = page.locator(".picture")
    home = length(picture, "vector 0")
    picture.hover()
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    until(page, lambda: length(picture, "vector 0") > 1.1 * home)
    zoomed = length(picture, "vector 0")
    page.keyboard.press("ArrowRight")
    expect(picture).to_have_attribute("data-drawn", "1")
    assert length(picture, "vector 0") == pytest.approx(zoomed / 3)  # row 1 has length 3
    page.keyboard.press("Home")
    press(picture, "Reset")
    until(page, lambda: length(picture, "vector 0") == pytest.approx(home))
    top = picture.bounding_box()["y"]
    page.mouse.wheel(0, 200)
    until(page, lambda: picture.bounding_box()["y"] < top - 100)


def test_a_pinch_zooms_and_a_swipe_scrolls_the_page(visit):
    page = visit(
        address("Unique solution", step=2), size=(390, 844), has_touch=True, is_mobile=True
    )
    picture = page.locator(".picture")
    picture.evaluate("(picture) => picture.scrollIntoView({ block: 'center' })")
    home, box = length(picture, "before"), picture.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + 275  # clear of the rings, which would be dragged
    screen.touch(page, [[(x - 20 - 5 * k, y), (x + 20 + 5 * k, y)] for k in range(9)])
    until(page, lambda: length(picture, "before") > 2 * home)
    zoomed = plotted(picture)
    screen.touch(page, [[(x, y - 20 * k)] for k in range(12)])
    until(page, lambda: picture.bounding_box()["y"] < box["y"] - 100)
    assert plotted(picture) == zoomed


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_vectors_glide_after_the_numbers_unless_reduced_motion_is_asked_for(visit, motion, glides):
    page = visit(address("Two lines", step=1), reduced_motion=motion)
    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 2)
    page.keyboard.press("ArrowRight")
    assert screen.tableau(page)[1, 0] * 5 == 4
    places = set()
    for _ in range(4):
        page.clock.run_for(150)
        places.add(page.locator(".sketch text", has_text="new row").get_attribute("y"))
    assert len(places) == (4 if glides else 1)


def test_nothing_shifts_when_plotly_takes_over_from_the_sketch(visit):
    page = visit(address("Unique solution", step=4))
    picture = page.locator(".picture")
    plotted(picture)
    boxes = """(picture, [paths, texts]) => {
      picture.toggleAttribute("data-moving", true);
      return [...picture.querySelectorAll(paths), ...picture.querySelectorAll(texts)]
        .map((element) => element.getBoundingClientRect()).map((b) => [b.x, b.y, b.width]);
    }"""
    sketched = picture.evaluate(boxes, [".sketch path", ".sketch text"])
    drawn = picture.evaluate(boxes, [".shapelayer path", ".scatterlayer text"])
    assert len(drawn) > 12 and np.allclose(sketched, drawn, atol=1)


def test_a_held_key_builds_no_queue(visit):
    page = visit(address("Unique solution"), reduced_motion="no-preference")
    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 2)
    for _ in range(5):
        page.keyboard.press("ArrowRight")
    page.clock.run_for(700)
    picture = page.locator(".picture")
    assert picture.get_attribute("data-drawn") == "5"
    assert picture.get_attribute("data-moving") is None


def test_a_picture_is_saved_for_a_slide(visit):
    page = visit(address("Unique solution", step=4))
    saved = {}
    for kind in ("SVG", "PNG"):
        with page.expect_download() as download:
            from_menu(page.locator(".picture"), "View", f"Save as {kind}")
        saved[kind] = download.value.path().read_bytes()
    assert "new row" in "".join(ElementTree.fromstring(saved["SVG"]).itertext())
    assert b"var(--" not in saved["SVG"]
    assert saved["PNG"][1:4] == b"PNG" and int.from_bytes(saved["PNG"][16:20]) == 1920


def test_the_heat_map_is_one_click_away_where_no_whole_space_can_be_drawn(visit):
    page = visit(address("Complex", step=2))
    expect(page.locator("figcaption").first).to_contain_text("3 complex dimensions")
    press(page, "Heat map")
    expect(page.locator(".heatmaplayer image")).to_be_attached()
    press(page, "Heat map")
    expect(page.locator(".scatterlayer")).to_contain_text("new row")
