import pytest

from insitu.problems.problem import written
from insitu.problems.randomize import random_problem
from insitu.topics.practice.exercise import LEVELS, exercise, mark
from insitu.topics.practice.questions import questions

REAL = "3 4 | 10; 2 1 | 5"  # q1 = (3/5, 4/5), c = 2, and row 2 becomes (4/5, −3/5 | 1)
COMPLEX = "1 i | 1; 2i 1 | 3"  # q1 = (1, i)/√2, and c = i/√2


def asked(text, kind, nth=0, method="row"):
    return [q for q in questions(written(text).study().by(method)) if q.kind == kind][nth]


@pytest.mark.parametrize(
    "typed", ["1/sqrt(2)", "√2/2", "sqrt(1/2)", "2^(-1/2)", "cos(45°)", "0.5*√2"]
)
def test_equal_forms_are_all_right(typed):
    assert mark(asked("1 1 | 0; 1 0 | 0", "coefficient"), typed).outcome == "right"


@pytest.mark.parametrize(
    "typed",
    [
        "4/5, -3/5, 1",
        "0.8 -0.6 | 1",
        "(4/5, −3/5, 1)",
        "4/5; -3/5; 1",
        "1/5 (4, -3, 5)",
        "1/5*[4,-3,5]",
    ],
)
def test_a_vector_may_be_written_in_any_usual_way(typed):
    assert mark(asked(REAL, "vector"), typed).outcome == "right"


@pytest.mark.parametrize("typed", ["0.707", "0.71", "0.70710678118654752440084436210484903928"])
def test_a_close_decimal_is_told_so(typed):
    marked = mark(asked("1 1 | 0; 1 0 | 0", "coefficient"), typed)
    assert marked.outcome == "close" and "not exact" in marked.text.plain


@pytest.mark.parametrize(
    ("text", "kind", "nth", "typed", "diagnosis"),
    [
        (REAL, "coefficient", 0, "-2", "sign is wrong"),
        (REAL, "coefficient", 0, "10", "before it was divided"),
        (REAL, "norm", 0, "25", "square of the length"),
        (REAL, "coefficient", 0, "2/5", "no denominator"),
        (REAL, "vector", 0, "16/5, 13/5, 9", "sign is wrong"),
        (REAL, "vector", 0, "4/5, -3/5, 5", "left unchanged"),
        (REAL, "vector", 0, "-4, -7, -15", "before it was divided"),
        (REAL, "M_s", 0, "5 0; 0 1", "has to divide"),
        (REAL, "M_s", 0, "1/25 0; 0 1", "square of the length"),
        (REAL, "M_s", 1, "1 0; 2 1", "sign is wrong"),
        (REAL, "M_s", 1, "1 -2; 0 1", "transpose"),
        (REAL, "x_p", 0, "10, 5", "left unchanged"),
        (COMPLEX, "coefficient", 0, "3i/sqrt(2)", "conjugate is missing"),
        (COMPLEX, "norm", 0, "0", "conjugate is missing"),
        ("1 i | 2", "x_p", 0, "1, i", "conjugate is missing"),
    ],
)
def test_each_known_slip_is_diagnosed(text, kind, nth, typed, diagnosis):
    marked = mark(asked(text, kind, nth), typed)
    assert marked.outcome == "slip" and diagnosis in marked.text.plain


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [
        ("7", "wrong"),
        ("pi", "wrong"),
        ("1e399", "wrong"),
        ("", "unread"),
        ("<b>", "unread"),
        ("9^9^9", "unread"),
    ],
)
def test_any_other_answer_gets_a_message(typed, outcome):
    marked = mark(asked(REAL, "coefficient"), typed)
    assert marked.outcome == outcome and "<b>" not in marked.text.html


def test_whether_a_vector_vanishes_is_asked():
    assert mark(asked("1 2; 2 4", "vanishes"), "Yes").outcome == "right"
    assert mark(asked(REAL, "vanishes"), "Yes").outcome == "wrong"


@pytest.mark.parametrize("method", ["row", "column"])
@pytest.mark.parametrize("level", LEVELS)
def test_what_show_me_shows_is_accepted(level, method):
    for seed in range(3):
        for question in exercise(random_problem(LEVELS[level][1], seed).study(), method).questions:
            typed = question.told.plain.split(" = ")[-1]
            assert isinstance(question.answer, str) or mark(question, typed).outcome == "right"


def test_the_board_keeps_x_p_back_until_the_end():
    made = exercise(written("1 0 | 17; 0 1 | 19").study(), "row")
    assert "17" not in made.boards[-1]["frames"][0]["rfacts"]
    assert "17" in made.finished["frames"][0]["rfacts"]


def test_closeness_is_judged_entry_by_entry_and_a_name_may_stand_in_front():
    assert mark(asked("1 0 | 100; 0 1 | 1", "x_p"), "100, 2.0").outcome == "wrong"
    assert mark(asked(REAL, "coefficient"), "c = 2").outcome == "right"
