"""Practice's card: the cells of a question, what is said after a press, and the score."""

import re
from dataclasses import replace

import pytest

from insitu.topics.practice import typed
from insitu.topics.practice.attempt import Attempt, Record
from insitu.topics.practice.card import card
from insitu.topics.practice.marking import mark
from insitu.topics.practice.slips import Slip
from tests.markup import plain
from tests.topics.test_practice import REAL
from tests.topics.test_questions import SQUARE, TWO_SIDES, asked_of, of_kind

EACH, LAST = asked_of(REAL), asked_of(REAL, "row last")
LENGTH, DIVIDING, UNIT, TERM, COEFFICIENT, _, SUBTRACT, _, SUM, COUNT = EACH
CLEAN, MISSED = Record(False, True), Record(True, True)


def html(attempt):
    return card(attempt, "")["html"]


def said(attempt):
    return plain(card(attempt, "")["feedback"])


def buttons(attempt):
    return dict(re.findall(r'data-do="(\w+)">([^<]*)', html(attempt)))


def table(attempt):
    """Its rows as text, with | for the bar, _ for a cell to fill, and a head over each column."""

    def cell(tag, inside):
        span = re.search(r'colspan="(\d+)"', tag)
        text = "_" if "<input" in inside else plain(inside.replace("<small>", ": "))
        return ["|"] * ('"bar"' in tag) + [text] * int(span[1] if span else 1)

    rows = re.findall("<tr.*?</tr>", html(attempt))
    cells = (re.findall("<t[hd]([^>]*)>(.*?)</t[hd]>", row) for row in rows)
    return [" ".join(x for found in row for x in cell(*found)).strip() for row in cells]


@pytest.mark.parametrize(
    ("question", "rows"),
    [
        (LENGTH, ["A′ A′ b′", "row1 3 4 | 10"]),
        (UNIT, ["A′ A′ b′", "row1 3 4 | 10", "q1 _ _ | _"]),
        (COEFFICIENT, ["row2 2 1", "q1 3/5 4/5"]),
        (TERM, ["x1 x2 b′", "q1 3/5 4/5 | 2", "term 1 _ _"]),
        (SUM, ["x1 x2", "term 1 6/5 8/5", "term 2 4/5 −3/5", "xp _ _"]),
        (COUNT, ["A′ A′ b′", "q1 3/5 4/5 | 2", "q2 4/5 −3/5 | 1"]),
        (of_kind(SQUARE, "column", "unit")[0], ["col1 3 4", "q1 _ _"]),
        (of_kind(TWO_SIDES, "row", "unit")[0], ["A′ A′ b′ b′", "row1 1 1 | 1 2", "q1 _ _ | _ _"]),
    ],
)
def test_each_number_and_cell_stands_under_its_own_head(question, rows):
    assert table(Attempt([question])) == rows
    assert question.prompt.html in html(Attempt([question]))


def test_an_answer_takes_the_place_of_its_cells_once_it_is_settled():
    assert table(Attempt([UNIT]).show())[-1] == "q1 3/5 4/5 | 2"
    one = Attempt([LENGTH])
    assert html(one).count("<input") == 1 and "‖row1‖ = 5" not in plain(html(one))
    assert "‖row1‖ = 5" in plain(html(one.check(["5"])))
    assert not any("<input" in html(Attempt([question]).show()) for question in EACH)


def test_M_s_is_asked_as_an_identity_whose_cells_are_named_in_reading_order():
    cells = re.findall(
        r'label="Row (\d), column (\d) of M s"[^>]*placeholder="(\d)" tabindex="(-?\d)"',
        html(Attempt([DIVIDING])),
    )
    # The Tab key stops once in the matrix, and the arrow keys move within it.
    assert [" ".join(cell) for cell in cells] == ["1 1 1 0", "1 2 0 -1", "2 1 0 -1", "2 2 1 -1"]


def test_a_choice_has_a_button_for_each_option_until_the_right_one_is_marked():
    attempt = Attempt([COUNT]).check(["None"])
    options = re.findall(r'data-option="([^"]*)">\1<', html(attempt))
    assert options == ["None", "Exactly one", "Infinitely many"] and "solved" not in html(attempt)
    assert re.findall('"solved">([^<]*)', html(attempt.show())) == ["Exactly one"]
    assert "data-option" not in html(attempt.show())
    assert '"keys"' not in html(attempt) and '"keys"' in html(Attempt([LENGTH]))


def test_a_card_counts_its_questions_and_offers_help_and_then_the_way_on():
    first = Attempt([LENGTH, COEFFICIENT])
    assert "Question 1 of 2" in html(first) and "Question 2 of 2" in html(first.go(1))
    assert buttons(first) == buttons(first.check(["7"])) == {"hint": "Hint", "show": "Show me"}
    assert buttons(first.show()) == {"next": "Next"}
    assert buttons(first.go(1).show()) == {"next": "Finish"}
    assert first.go(9).at == 2 and first.go(9).question is None


def test_the_marks_of_progress_tell_how_each_question_went():
    attempt = Attempt(EACH[:6], 4, {0: CLEAN, 1: MISSED, 2: Record(True), 4: Record(True)})
    marks = re.findall(r'<i class="(\w*)">', html(attempt))
    assert marks == ["clean", "missed", "passed", "passed", "now", ""]


def test_a_card_is_rebuilt_only_when_its_cells_change():
    def name(attempt, key="one"):
        return card(attempt, key)["id"]

    first = Attempt(EACH)
    assert name(first) == name(first.hint()) == name(first.check(["7"]))
    assert len({name(first), name(first, "other"), name(first.show()), name(first.go(1))}) == 4


@pytest.mark.parametrize(
    ("question", "press", "tone", "words", "invalid"),
    [
        (LENGTH, Attempt.hint, "accent", "Hint. Add the squares", []),
        (LENGTH, Attempt.show, "accent", "Here it is. Divided by that", []),
        (LENGTH, "5", "good", "Right. Divided by that", []),
        (LENGTH, "5.01", "accent", "Nearly. That decimal", [0]),
        (LENGTH, "", "accent", "Fill in", [0]),
        (LENGTH, "7", "residual", "Not yet. Add the squares", [0]),
        (LENGTH, "25", "residual", "Not yet. That has the square", [0]),
        (UNIT, "3/5;7;2", "residual", "Not yet. Look again", [1]),
        (SUBTRACT, "4;-3;5", "good", "Right. Only the direction", []),
        (COEFFICIENT, "2/5", "accent", "Right, in another way. That is", []),
    ],
)
def test_each_press_is_answered_in_its_own_tone(question, press, tone, words, invalid):
    start = Attempt([question, COUNT])
    attempt = press(start) if callable(press) else start.check(press.split(";"))
    assert card(start, "")["feedback"] == card(attempt.go(1), "")["feedback"] == ""
    shown = card(attempt, "")
    assert (shown["tone"], shown["invalid"]) == (tone, invalid)
    assert said(attempt).startswith(words)
    assert "<li>" not in shown["feedback"] and "<strong></strong>" not in shown["feedback"]


@pytest.mark.parametrize(("count", "word"), [(2, "Two"), (3, "Three"), (4, "Several")])
def test_slips_that_give_one_value_are_counted_and_listed(count, word):
    slips = [Slip.SIGN, Slip.SQUARED, Slip.MULTIPLIED, Slip.TERM_MISSING][:count]
    question = replace(LENGTH, slips=[(slip, COEFFICIENT.answer) for slip in slips])
    attempt = Attempt([question]).check(["2"])
    assert said(attempt).startswith(f"Not yet. {word} slips give that value:")
    listed = re.findall("<li>(.*?)</li>", card(attempt, "")["feedback"])
    assert listed == [slip.sentence for slip in slips]


def test_each_slip_is_recorded_once_and_outlasts_the_answer():
    attempt = Attempt([LENGTH])
    for answer in ["25", "7", "-5", "25"]:
        attempt = attempt.check([answer])
    slips = ((Slip.SQUARED,), (Slip.NEGATIVE,))
    assert attempt.records == {0: (True, False, slips)}
    assert attempt.check(["5"]).records == attempt.show().records == {0: (True, True, slips)}


def test_the_summary_has_a_row_for_each_kind_with_the_troubles_first():
    either = (Slip.CONJUGATE, Slip.EARLY_MINUS, Slip.SIGN)
    records = dict.fromkeys([8, 7, 1, 0], CLEAN) | {
        4: Record(True, True, (either, (Slip.SQUARED,), (Slip.SQUARED,))),
        5: MISSED,
    }
    attempt = Attempt(EACH, 10, records)
    assert attempt.troubles() == {"coefficient": {*either, Slip.SQUARED}, "operator": set()}
    assert "You had 4 of 10 right the first time. You skipped 4.<" in html(attempt)
    assert table(attempt) == [
        "Coefficients: a forgotten conjugate or a wrong sign; a forgotten root 0 of 1 ✗",
        "The matrix Ms 1 of 2 ✗",
        "Lengths 2 of 2 ✓",
        "Adding up xp 1 of 1 ✓",
    ]
    assert buttons(attempt) == {"restart": "Start again", "another": "Practise what went wrong"}


def test_a_summary_of_no_answers_has_no_score():
    attempt = Attempt(EACH, 10)
    assert "Every step is done." in html(attempt) and "<table" not in html(attempt)
    assert buttons(attempt)["another"] == "Another like this"


def test_the_other_order_takes_up_the_same_question_with_the_answers_so_far():
    # There the term comes first, then the coefficient, and the lengths are yet to be asked.
    records = {0: MISSED, 3: CLEAN, 4: Record(True), 5: MISSED}
    carried = Attempt(EACH, 4, records).carried_to(LAST)
    assert (carried.questions, carried.at) == (LAST, 1)
    assert carried.records == {0: CLEAN, 1: Record(True)}


def test_a_question_that_the_other_order_lacks_gives_way_to_the_one_about_its_step():
    keep = Attempt(LAST, 4, {3: MISSED})
    assert keep.question.kind == "keep"
    carried = keep.carried_to(EACH)
    assert carried.question.prompt.plain == "What is the length of row 2?"
    assert carried.records == {EACH.index(SUBTRACT): MISSED}
    assert keep.carried_to(EACH[:3]).question is None


def test_two_questions_of_one_kind_over_one_board_are_told_apart():
    each, last = (asked_of(SQUARE, method) for method in ("column", "column last"))
    of_b, of_column = [k for k, q in enumerate(each) if (q.kind, q.shown) == ("coefficient", 1)]
    assert "of b onto u1" in Attempt(each, of_b).carried_to(last).question.prompt.plain
    assert "of column 2 onto" in Attempt(each, of_column).carried_to(last).question.prompt.plain


@pytest.mark.parametrize(
    ("question", "names"),
    [
        (LENGTH, "Your answer"),
        (UNIT, "Entry 1, Entry 2, b′"),
        (TERM, "Entry 1, Entry 2"),
        (of_kind(TWO_SIDES, "row", "unit")[0], "Entry 1, Entry 2, Entry 1 of b′, Entry 2 of b′"),
    ],
)
def test_each_cell_has_a_name(question, names):
    assert re.findall('<input aria-label="([^"]*)"', html(Attempt([question]))) == names.split(", ")


@pytest.mark.parametrize(
    ("question", "cells", "outcome", "words", "at"),
    [
        (TERM, ["6/5", ""], "unread", "Nothing is in entry 2.", [1]),
        (SUM, ["2", " "], "unread", "Nothing is in entry 2.", [1]),
        (SUM, ["1 + 1", "1"], "right", "", []),
        (SUM, ["2, 1", "1"], "unread", "Entry 1", [0]),
        (SUM, ["2 1", "1"], "unread", "Entry 1", [0]),
        (SUM, ["", "1 + i"], "unread", "Nothing is in entry 1.", [0]),
        (SUM, ["", "1/, 2"], "unread", "", [1]),
        (SUM, ["y = 7", "x = 2"], "wrong", "entry 2", [0]),
        (SUM, ["2", "1 = 2"], "unread", "Entry 2: the two sides", [1]),
        (UNIT, ["", "3/5, 7", "2"], "unread", "Nothing is in entry 1.", [0]),
        (UNIT, ["3/5; 4/5", "", "7"], "wrong", "b′", [2]),
        (LENGTH, ["2 + 3"], "right", "", []),
        (LENGTH, ["2, 3"], "unread", "Your answer", [0]),
        (LENGTH, ["square root of 25"], "right", "", []),
        (LENGTH, ["Root 25"], "right", "", []),
        (LENGTH, ["5".ljust(2000)], "right", "", []),
        (LENGTH, ["5".ljust(2001)], "unread", "over 2,000 characters", [0]),
    ],
)
def test_a_cell_is_one_number_unless_it_can_fill_the_empty_ones_after_it(
    question, cells, outcome, words, at
):
    marked = mark(question, cells)
    assert (marked.outcome, list(marked.cells)) == (outcome, at) and words in marked.text.plain


@pytest.mark.parametrize("text", ["cube root of 8", "root(8, 3)", "root (8, 3)"])
def test_only_a_square_root_may_be_spelled_out(text):
    assert typed.spelled_roots(text) == text
