import re

import pytest
from playwright.sync_api import expect
from sympy import Matrix

from insitu.problems.lecture import Item, Lecture
from insitu.state.own_lecture import students_query
from insitu.topics.practice.levels import LEVELS, new_problem
from tests.browser import screen
from tests.browser.harness import address
from tests.browser.screen import in_address, press
from tests.topics.student import answers

PHONE = {"size": (390, 844), "has_touch": True, "is_mobile": True, "ready": ".card .keys"}
# What a finger would hit at the middle of each of these, if that is something else.
COVERED = """(card) => [...card.querySelectorAll(".ask, td, input, button")].filter((e) => {
  const { x, y, width, height } = e.getBoundingClientRect();
  return width && !e.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}).map((e) => e.outerHTML)"""


def tap_out(card, cells):
    """With the page's own keys alone. Taps go by place, so that nothing is scrolled into view."""
    places = card.evaluate(
        """(card) => [...card.querySelectorAll("input, [data-key]")].map((e) => {
          const { x, y, width, height } = e.getBoundingClientRect();
          return [e.dataset.key, [x + width / 2, y + height / 2]];
        })"""
    )
    keys = {key: place for key, place in places if key}
    for k, text in enumerate(cells):
        if text:
            card.locator("input").nth(k).tap()
        for old, new in (("sqrt", "√"), ("-", "−"), ("I", "i"), ("*", ""), (" ", "")):
            text = text.replace(old, new)
        for key in text:
            card.page.touchscreen.tap(*keys[key])


@pytest.mark.parametrize(("level", "method"), [("1", "row"), ("3", "column"), ("5", "row")])
def test_an_exercise_at_each_level_is_finished_on_a_phone(visit, level, method):
    problem = new_problem(LEVELS[level][1], method, 1)
    page = visit("practice" + address(problem, method), **PHONE)
    worked, card = answers(problem, method), page.locator(".card")
    for number, (kind, cells) in enumerate(worked, start=1):
        expect(card).to_contain_text(f"Question {number} of {len(worked)}")
        assert not card.evaluate(COVERED)
        if kind == "count":
            press(card, cells[0])
        else:
            expect(card.locator("input").first).to_have_attribute("inputmode", "none")
            tap_out(card, cells)
            card.get_by_text("Check").tap()
        expect(card.get_by_role("status")).to_contain_text("Right.")
        card.locator(".main").tap()
    expect(card).to_contain_text(f"{len(worked)} of {len(worked)} right the first time")


def test_the_card_has_its_looks_while_the_board_is_still_on_its_way(visit):
    page = visit("practice" + address("Two lines"), **PHONE)
    expect(page.locator(".stage")).to_be_visible()
    page.route("**/deck/deck.js", lambda route: None)  # which is never answered
    page.reload()
    expect(page.locator(".card .keys")).to_have_css("display", "grid")
    expect(page.locator(".stage")).to_have_count(0)


def test_the_keyboard_alone_finishes_and_what_went_wrong_is_offered_again(visit):
    page = visit("practice" + address("Two lines"), ready=".card input")
    card, status = page.locator(".card"), page.locator(".card").get_by_role("status")

    def answer(number, typed, *keys, said="Right."):
        expect(card).to_contain_text(f"Question {number} of 10")
        for key in keys:
            page.keyboard.press(key)
        page.keyboard.type(typed + "\n")
        expect(status).to_contain_text(said)
        if said == "Right.":
            page.keyboard.press("Enter")

    card.get_by_label("Your answer").click()
    answer(1, "25", said="square of the length")
    expect(card.get_by_label("Your answer")).to_have_value("25")
    answer(1, "root 25", "Control+a")
    answer(2, "1/5")
    answer(3, "3/5\n4/5\n", said="b′ is missing")
    answer(3, "2")
    answer(4, "(6/5, 8/5)")
    answer(5, "2")
    answer(6, "-2", "ArrowRight", said="transpose")
    card.get_by_label("Row 2, column 1").click()  # the entry moves there
    page.keyboard.press("Enter")
    matrix = status.locator("p .brackets").get_by_role("table")
    expect(matrix.get_by_role("cell")).to_have_text(["1", "0", "−2", "1"])
    assert matrix.bounding_box()["height"] > 40
    page.keyboard.press("Enter")
    answer(7, "4/5, -3/5, 1")
    answer(8, "1")
    in_address(page, "step=8")
    answer(9, "x=2, y=1")
    press(card, "Exactly one")
    press(card, "Finish")
    expect(card).to_contain_text("8 of 10 right the first time")
    expect(card.locator("tr:has(small)")).to_contain_text(["a forgotten root", "a transposed"])
    expect(page.locator(".fact-x_p")).to_be_visible()
    assert screen.x_p(page) == Matrix([2, 1])
    press(card, "Practise what went wrong")
    in_address(page, "only=length,operator")
    expect(card).to_contain_text("Question 1 of 4")  # two lengths, and M_s for each kind of step
    expect(visit(base=page.url).locator(".card")).to_contain_text("Question 1 of 4")


def test_a_student_goes_from_a_lecturers_link_to_a_mended_slip_on_a_phone(visit):
    first = Item.of("?A=1,1,0;1,0,1;0,1,1&v=1", "Three vectors", "By hand.\n<b>No decimals.</b>")
    week = Lecture("Week 3", (first, Item.of("?A=1,2&b=5&v=1", "One equation")))
    page = visit("practice?" + students_query(week), **PHONE)
    card, status = page.locator(".card"), page.locator(".card").get_by_role("status")

    def check(keys):
        for key in keys:
            card.locator(f'[data-key="{key}"]').tap()
        card.get_by_role("button", name="Check").tap()

    page.wait_for_selector("[data-drawn]")
    assert card.get_by_text("By hand.").inner_text() == first.note
    card.get_by_label("w1").tap()
    check("1,1,0→1,−1,2→−1,1/2,1/2")  # the last was projected onto v₂
    expect(status).to_contain_text("projects onto a given vector")
    expect(page.locator(".picture")).to_contain_text("right w")
    assert "Your w3·w1 is −1/2, not 0" in screen.text(status) and not card.evaluate(COVERED)
    page.reload()
    expect(status).to_contain_text("The first error is in w3")
    card.get_by_label("w3").fill("")
    check("−1,1,1")
    status.get_by_role("button", name="Next problem").tap()
    expect(card.get_by_text("Problem 2. One equation")).to_be_in_viewport()
    expect(page.get_by_role("button", name="1 ✓")).to_be_attached()
    page.get_by_role("button", name="Leave list").tap()
    expect(page).not_to_have_url(re.compile("list="))
    page.go_back()
    expect(card.get_by_text("Problem 2. One equation")).to_be_attached()


def test_the_players_result_leads_to_the_work_and_the_work_to_its_step(visit):
    page = visit(address("3 4; 2 1"))
    press(page, "Check my work")
    page.get_by_label("w1").click()
    page.keyboard.type("3 4")
    in_address(page, "check=")
    page.reload()  # what is not yet checked is kept too
    expect(page.get_by_label("w1")).to_have_value("3 4")
    page.get_by_label("w2").click()
    page.keyboard.type("16/5 13/5\n")
    expect(page.locator(".card").get_by_role("status")).to_contain_text("subtracted, not added")
    link = page.get_by_role("link", name="See this step").evaluate("(link) => link.href")
    screen.at_step(visit(base=link), "Step 2 of 3")
