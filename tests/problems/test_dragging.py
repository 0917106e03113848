"""Which problems can be dragged, and where a handle lands."""

from fractions import Fraction

import numpy as np
import pytest
from sympy import Matrix, Rational

from insitu.core.errors import InputError
from insitu.problems import dragging, link
from insitu.problems.dragging import Drag
from insitu.problems.problem import Problem, written
from tests.records import content, view

SQUARE = "1 2 2 | 3 7; 3 3 0 | 6 8; 0 3 0 | 5 9"


def ones(m, n):
    return [["1"] * n] * m


def moved(text, target, to, **fields):
    drag = Drag.from_fields({"drag": target, "to": to, **fields})
    return dragging.moved(link.Link(written(text)), drag).problem


@pytest.mark.parametrize(
    ("entries", "quick"),
    [
        ("-1234567.1234567/1234567", True),
        ("12345678", False),
        ("0.12345678", False),
        ("1/12345678", False),
        ("1-2*sqrt(2)/3+sqrt(3)-sqrt(997),sqrt(2)", True),
        ("sqrt(2),sqrt(3),sqrt(5),sqrt(7)", False),
        ("sqrt(1001)", False),
        ("1+1+1+1+1", False),
        *((entry, False) for entry in ("i", "1e9", "2^9", "k", "sqrt(sqrt(2))", "", "٣")),
    ],
)
def test_a_quick_problem_is_real_with_7_digits_to_a_number_and_3_roots(entries, quick):
    row = entries.split(",")
    assert dragging.is_quick([row], ones(1, 1)) == dragging.is_quick(ones(1, 1), [row]) == quick


@pytest.mark.parametrize(
    ("m", "n", "sides", "quick"),
    [(8, 2, 1, True), (2, 8, 8, True), (9, 2, 1, False), (2, 9, 1, False), (2, 2, 9, False)],
)
def test_dragging_takes_up_to_8_rows_columns_and_right_hand_sides(m, n, sides, quick):
    assert dragging.is_quick(ones(m, n), ones(m, sides)) == quick
    assert dragging.can_drag(Problem(np.ones((m, n), int), np.ones((m, sides), int))) == quick


def test_a_large_problem_is_not_spelled_to_find_that_it_cannot_be_dragged(monkeypatch):
    monkeypatch.setattr(dragging, "spelled", None)
    assert not dragging.can_drag(Problem(np.ones((9, 9)), np.ones((9, 1))))


def test_a_long_row_or_a_long_spelling_is_not_quick():
    assert not dragging.is_quick([["1"], ["1"] * 9])
    assert dragging.is_quick([["123456"] * 8] * 8, [["12"]] * 8)  # 400 characters
    assert not dragging.is_quick([["123456"] * 8] * 8, [["12"]] * 7 + [["123"]])
    assert dragging.is_quick_with_letters("k:1", [["k" * 396]])
    assert not dragging.is_quick_with_letters("k:1", [["k" * 397]])


def test_a_small_problem_is_not_dragged_if_it_is_complex_or_slow_to_solve():
    assert not dragging.can_drag(written("1 i | 1")) and not dragging.can_drag(written("1 1 | i"))
    slow = written(";".join(["sqrt(2) sqrt(3) sqrt(5) 1 1 1 | 1"] * 6))
    assert dragging.is_quick(*slow.cells) and not dragging.can_drag(slow)


@pytest.mark.parametrize(
    ("text", "quick"),
    [
        *((text, True) for text in ("k^2", "k^4-1", "2*(k+1)", "sqrt(2)*k", "-1/2")),
        *((text, False) for text in ("k^5", "2^22", "2^2^2", "2^2.5", "2^(1/3)", "2**9", "√2")),
        *((text, False) for text in ("cos(1)", "sqrt(1+sqrt(2))", "sqrt(1001)", r"\sqrt2")),
    ],
)
def test_a_quick_slide_has_only_low_powers_and_short_roots(text, quick):
    assert dragging.is_quick_with_letters("k:1", [["k"]], [[text]]) == quick
    assert dragging.is_quick_with_letters(f"a:1,k:{text}", [["k"]], [["a"]]) == quick


def test_a_drag_is_read_exactly_from_its_fields():
    drag = Drag.from_fields({"drag": "b", "to": "0.1,-2/6,1.5/2", "by": "1/4", "onto": "7,0"})
    to = [Fraction(1, 10), Fraction(-1, 3), Fraction(3, 4)]
    assert drag == Drag("b", to, Fraction(1, 4), [7, 0]) and drag.spelled == "1/10,-1/3,3/4"
    assert Drag.from_fields({"to": "2"}) == Drag("", [2], 1, []) and Drag("", [2]).step == 1


@pytest.mark.parametrize(
    "fields",
    [
        *({"to": to} for to in ("", "1,x", "1,1/0", "1,2,3,4", "12345678", "1/12345678", "1e3")),
        *({"by": by} for by in ("0", "-1/2", "1,1", "x")),
        *({"onto": onto} for onto in ("8", "-1", "0,1,2", "0,")),
    ],
    ids=str,
)
def test_a_drag_that_cannot_be_read_is_refused_with_the_limits(fields):
    with pytest.raises(InputError, match=r"cannot be followed.* 8×8, with 7 digits .* 3 square"):
        Drag.from_fields({"drag": "b", "to": "1,1"} | fields)


@pytest.mark.parametrize(
    ("target", "after"),
    [
        ("row 1", "1 2 2 | 3 7; 1/2 0 -4 | 6 8; 0 3 0 | 5 9"),
        ("column 2", "1 2 1/2 | 3 7; 3 3 0 | 6 8; 0 3 -4 | 5 9"),
        ("b", "1 2 2 | 1/2 7; 3 3 0 | 0 8; 0 3 0 | -4 9"),
    ],
)
def test_a_drag_changes_its_vector_and_nothing_else(target, after):
    before = view(written(SQUARE, "Week 3"))
    found = dragging.moved(before, Drag(target, [Fraction(1, 2), 0, -4]))
    assert content(found) == content(view(written(after, "Week 3")))
    assert before.problem.cells == written(SQUARE).cells


@pytest.mark.parametrize(
    ("text", "target", "to", "onto"),
    [
        (SQUARE, "row 3", "1,1,1", ""),
        (SQUARE, "y", "1,1,1", ""),
        (SQUARE, "row 0", "1,1", ""),
        (SQUARE, "row 0", "1,1,1", "1,3"),
        ("1 2 | 1; 3 4 | 1; 5 6 | 1", "row 0", "1,1", "1,2"),  # the whole plane
        ("1 2 3 | 1; 2 4 6 | 1; 0 0 1 | 1", "row 2", "1,1,1", "0,1"),  # a line, and no plane
        ("1 2; 3 4", "b", "1,1", ""),
    ],
)
def test_a_handle_or_a_span_that_the_problem_lacks_is_refused(text, target, to, onto):
    with pytest.raises(InputError, match="not one of this view's"):
        moved(text, target, to, onto=onto)


def test_a_drag_does_not_replace_letters():
    with pytest.raises(InputError, match="wipe out the letters"):
        moved("k 1 | 1", "row 0", "1,1")


@pytest.mark.parametrize(
    ("along", "to", "step", "lands"),
    [
        ("1 2", "2.1,4.2", "1", "2 4"),
        ("1 2", "0.8,1.6", "1", "1 2"),
        ("0 -1", "0.1,2.8", "1", "0 3"),
        ("1 0", "2.45,0", "1", "5/2 0"),  # a half costs a quarter of a step
        ("1 0", "2.3,0", "1", "2 0"),
        ("1 1", "2.33,2.33", "1", "7/3 7/3"),  # and a third costs a third of one
        ("1 1", "2.66,2.66", "1", "8/3 8/3"),
        ("3 1", "1.1,0.37", "1", "1 1/3"),
        ("4 1", "3.6,0.9", "1", "4 1"),
        ("1 2", "2.26,4.52", "1/4", "9/4 9/2"),
        ("1 2", "19,38", "10", "20 40"),
    ],
)
def test_a_handle_near_a_line_lands_on_it_at_a_near_and_simple_point(along, to, step, lands):
    after = moved(f"{along} | 1; 1 5 | 1", "row 1", to, by=step, onto="0")
    assert after.cells[0][1] == lands.split()


@pytest.mark.parametrize("step", [Rational(1, 4), Rational(2)])
@pytest.mark.parametrize(
    "text", ["7 2 | 0; -3 9 | 0; 5 -4 | 1", "0 0 | 1; -1 sqrt(3) | 0; sqrt(2) 1/2 | 0"]
)
def test_b_lands_exactly_in_the_column_space_and_within_a_step(text, step):
    A = written(text).A
    to = (A.astype(float) @ [0.83, -1.37]).round(3)
    b = moved(text, "b", ",".join(map(str, to)), by=str(step), onto="0,1").B
    assert Matrix(np.hstack([A, b])).det().expand() == 0
    assert np.linalg.norm(b[:, 0].astype(float) - to) < step


def test_a_choice_changes_only_its_own_field():
    before = link.Link(written(SQUARE), step=2, page={"x": "1", "y": "2"})
    after = dragging.chosen(before, y="3")
    assert (after.page, after.step, before.page["y"]) == ({"x": "1", "y": "3"}, 2, "2")
