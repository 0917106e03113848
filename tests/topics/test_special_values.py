"""Check my work, for a system with letters."""

import re
from dataclasses import replace

import pytest

from insitu.problems.problem import written
from insitu.topics.practice.checking import special_values
from insitu.topics.practice.checking.answers import checked, likeliest, suited

BOOK = "1 1 k | 1; 1 k 1 | 1; k 1 1 | 1"
ROOTS = "k 2 | 2; 1 k | sqrt(2)"
SQUARES = "1 1 1 | 1; 1 2 4 | k; 1 4 10 | k^2"  # 0 = (k − 1)(k − 2)
GENERAL = "1 | a; 2 | b; 3 | c"
NEVER = "1 | a; 1 | a+1; 1 | b"
FIVE_THIRDS = "3k-5 | 1"


def check(text, *texts):
    problem = written(text)
    return checked(problem.study(), "row", problem, likeliest(problem), texts)


@pytest.mark.parametrize(
    ("text", "texts"),
    [
        (BOOK, ["1, -2"]),
        (BOOK, ["k = −2 or k = 1", "-2", "k=1"]),
        (BOOK, ["k ≠ 1, −2"]),
        (SQUARES, ["1, 2", "k≠1,2", "1, 2"]),
        (SQUARES, ["1, 2", "k != 1 and k != 2"]),
        (SQUARES, ["1, 2", "all other k"]),
        (SQUARES, ["1, 2", "otherwise"]),
        ("1 k | 1", ["none", "never", "all k"]),
        (ROOTS, ["±√2", "-sqrt(2)", "2/√2"]),
        (ROOTS, ["1.41, -1.414"]),
        ("k^3-k-1 | 1", ["1.325", "1.32", "none"]),
        ("1 1 | 2; 1 k | k+1; 0 1 | 1", ["none"]),
        ("1 k; k 1", ["{1, -1}"]),
        ("1 2 | 2; 2 h | k", ["h = 4"]),
        (GENERAL, ["b = 2a, c = 3a"]),
        (GENERAL, ["6a = 3b = 2c"]),
        ("1 0 | a; 0 1 | b", ["none"]),
        ("1 0 | a; 0 1 | b", ["Always."]),
        ("1 | a; sqrt(2) | b", ["b = root 2 a"]),
        ("1 | a; i | b", ["b = i a"]),
        ("1 | d; 2 | e", ["e = 2d"]),
        ("1 | a; 2 | b+1", ["2a - b = 1"]),
        (NEVER, ["Never."]),
        (NEVER, ["a = 0 and a = 1"]),
        (FIVE_THIRDS, ["k ≈ 1.67", "1.7", "∅"]),
        (SQUARES, ["k ∈ {1, 2}", "k ∉ {1, 2}", "$1$; $2$"]),
        (SQUARES, ["1\n2", "k <> 1, 2"]),
        (SQUARES, ["1 and 2", "k /= 1, 2"]),
        (SQUARES, ["1, 2", r"k \neq 1, 2"]),
        (SQUARES, ["1, 2", "all k except 1, 2"]),
        (SQUARES, ["1, 2", "For any other value of k."]),
        ("1 k | 1", ["None", "", "For every real k."]),
        ("1 k; k 1", ["+-1"]),
        ("1 k; k 1", ["+/-1"]),
    ],
)
def test_a_right_answer_is_taken_however_it_is_written(text, texts):
    report = check(text, *texts).report
    assert report.is_whole and not report.fault


@pytest.mark.parametrize(
    ("text", "texts", "box", "evidence"),
    [
        (BOOK, ["1"], 0, "missing"),
        (BOOK, ["1, 2"], 0, "k = 2 is not special"),
        (BOOK, ["1, -2", "1"], 1, "not a special value with no solution"),
        (SQUARES, ["1, 2", "", "k ≠ 1, 2"], 2, "Most values of k give no solution"),
        (SQUARES, ["1, 2", "none"], 1, "Most values of k give no solution"),
        (SQUARES, ["1, 2", "k ≠ 1"], 1, "Another value must be left out"),
        (SQUARES, ["1, 2", "k ≠ 1, 2, 3"], 1, "k = 3 gives no solution too"),
        (BOOK, ["1, -2", "k ≠ -2"], 1, "give one solution"),
        (ROOTS, ["±1.42"], 0, "is not special"),
        (GENERAL, ["b = 2a"], 0, "missing"),
        (GENERAL, ["b = 2a, c = a"], 0, "Some b has a solution though −a + c ≠ 0"),
        (GENERAL, ["never"], 0, "Some b has a solution."),
        (GENERAL, ["i = 0"], 0, "Some b has a solution."),
        ("1 | a; 2 | b+1", ["b = 2a"], 0, "Some b has a solution though"),
        ("1 0 | a; 0 1 | b", ["never"], 0, "Some b has a solution."),
        (NEVER, ["a = b"], 0, "some b meets yours and has no solution"),
        (FIVE_THIRDS, ["1.66"], 0, "is not special"),
        (FIVE_THIRDS, ["1.668"], 0, "is not special"),
        (FIVE_THIRDS, ["2"], 0, "k = 2 is not special"),
        ("k^2-2 | 0; 0 | 1", ["±√2", "otherwise"], 1, "√2 gives no solution too"),
        ("k^3-k-1 | 0; 0 | 1", ["", "otherwise"], 1, "1.325 gives no solution too"),
    ],
)
def test_a_wrong_one_is_placed(text, texts, box, evidence):
    report = check(text, *texts).report
    assert report.fault.box == box and evidence in report.fault.evidence.plain
    assert report.marks == {k: "right" for k in range(box) if texts[k]} | {box: "wrong"}


@pytest.mark.parametrize(
    ("text", "texts", "place", "right"),
    [
        (FIVE_THIRDS, ["1"], "the special values", "k = 5/3."),
        (FIVE_THIRDS, ["", "", "1"], "the values with infinitely many solutions", "There is none."),
        ("0 | k-4", ["", "4"], "the values with no solution", "k ≠ 4."),
        (
            "1 k | 1",
            ["", "", "1"],
            "the values with infinitely many solutions",
            "Every value gives that.",
        ),
        ("1 | a; 2 | b", ["none"], "the conditions", "b = 2a."),
        (NEVER, ["none"], "the conditions", "There is never a solution."),
    ],
)
def test_the_right_answer_is_ready_for_the_box_that_is_wrong(text, texts, place, right):
    fault = check(text, *texts).report.fault
    assert (fault.place.plain, fault.right.plain) == (place, right)


def test_verdicts_without_the_special_values_are_right_so_far():
    report = check(FIVE_THIRDS, "", "5/3").report
    assert report.marks == {1: "right"} and not report.is_whole


@pytest.mark.parametrize(
    ("text", "ask", "boxes"),
    [
        ("1 k; k 1", "of k, at which the rank changes. Or", 1),
        (FIVE_THIRDS, "of k, at which the rank or the number of solutions changes. Or", 3),
        ("1 | k; 2 | 4", "The special values of k", 3),
        ("1 2 | 2; 2 h | k", r"of h, .* changes, when k = −?\d\. Or", 3),
        ("1 | a^2; 2 | b", "The special values of a", 3),
        (GENERAL, "The conditions on b", 1),
    ],
)
def test_conditions_are_asked_only_of_a_b_that_is_linear_in_several_letters(text, ask, boxes):
    form = check(text).form
    assert re.search(ask, form.ask.plain) and len(form.boxes) == boxes


@pytest.mark.parametrize(
    ("text", "typed"),
    [
        *((BOOK, typed) for typed in ("k", "1/0", "all k", "otherwise")),
        *((GENERAL, typed) for typed in ("a", "a = z", "b = 2a = c^2", "a b = c", "a = 1/0")),
    ],
)
def test_what_cannot_be_read_is_said_to_be_so(text, typed):
    assert check(text, typed).unread[1] == [0]


def test_nothing_is_judged_if_a_case_was_not_worked_out(monkeypatch):
    first, *rest = special_values.split(written(FIVE_THIRDS).member.family)
    monkeypatch.setattr(special_values, "split", lambda _: [replace(first, rank=None), *rest])
    assert "could not all be worked out" in check(FIVE_THIRDS, "5/3").unread[0]


def test_it_is_offered_only_with_letters():
    assert "cases" not in suited(written("1 2 | 3")) and "cases" in suited(written(BOOK))
