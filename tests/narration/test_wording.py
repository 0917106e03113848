import re
from pathlib import Path

import pytest
import sympy

import insitu
from insitu.narration import captions, report, verdict
from insitu.narration.factors import results
from insitu.narration.wording import heading, order_offer
from insitu.player.method_frames import MethodFrames
from insitu.problems.problem import from_cells, written
from insitu.topics.compare.explanation import explanations
from insitu.typeset import documents


def summary(text, method):
    return documents.plain(report.summary(written(text).study(), method))


def test_captions_hold_this_steps_numbers():
    steps = insitu.solve("3 4; 2 1; 5 5", [10, 5, 16]).steps
    assert (
        "‖row1‖ = 5" in steps[0].caption and "(2, 1 | 5) − 2 × (3/5, 4/5 | 2)" in steps[1].caption
    )
    assert "combination of rows 1 and 2" in steps[-1].caption and "0 = 1" in steps[-1].caption


@pytest.mark.parametrize(
    ("text", "method", "words"),
    [
        ("1 0 | 1; 0 1 | 1", "row", ["One solution"]),
        ("1 1 | 2", "row", ["Infinitely many", "the shortest of them"]),
        ("1 1 | 2", "column", ["Infinitely many", "need not be the shortest"]),
        ("1 1 | 2", "lu", ["Infinitely many", "free unknowns are zero"]),
        ("1 | 1; 2 | 3", "row", ["solves only the equations in S"]),
        ("1 | 1; 2 | 3", "lu", ["solves only the equations that hold a pivot"]),
        ("1 1 | 1; 2 2 | 3", "row", ["No solution", "not a least-squares", "-2b1 + b2 = 0"]),
        ("1 1 | 1; 2 2 | 3", "column", ["A least-squares solution. No x solves Ax = b exactly"]),
        ("1 | 1; 2 | 3", "column", ["The least-squares solution. No x solves"]),
        ("0 0 | 1; 1 1 | 3", "lu", ["No solution", "b1 = 0. The given b makes it 1", "ΠA = LU"]),
        ("1 | 1 1; 1 | 1 0", "row", ["One solution for column 1", "No solution for column 2"]),
    ],
)
def test_the_verdict_says_what_x_p_means(text, method, words):
    assert all(word in summary(text, method) for word in words)


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_lu_remarks_on_a_false_row_and_on_no_other(arithmetic):
    steps = insitu.solve("1 1; 2 2; 4 4", [1, 3, 4], "lu", arithmetic).steps
    remarks = re.findall(r"reads 0 = (\S+), so there is no", " ".join(s.caption for s in steps))
    assert remarks == ["1"]


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("0 1 | 1", "column 1, which is zero"),
        ("1 2 | 1", "column 2, which earlier columns make up"),
        ("0 1 2 | 1", "columns 1 and 3, each zero or made up of earlier ones"),
    ],
)
def test_a_zero_column_is_not_said_to_be_made_of_earlier_ones(text, why):
    [(_, reason)] = explanations(written(text).study())
    assert why in reason.plain


def test_no_count_stands_before_a_fixed_plural():
    """A limit, in capitals, is never 1."""
    nouns = "rows|columns|entries|names|lines|equations|numbers"
    pattern = re.compile(rf"(?:has|have|need|lists|promises) \{{[^}}A-Z]*\}} (?:{nouns})\b")
    guarded = {"system.py", "cost.py"}  # these speak of several right-hand sides only
    sources = (p for p in Path(insitu.__file__).parent.rglob("*.py") if p.name not in guarded)
    assert not [found for path in sources for found in pattern.findall(path.read_text("utf-8"))]


@pytest.mark.parametrize(
    ("A", "B", "words"),
    [([["1", "2"], ["3"]], [["1"]], "has 1 entry,"), ([["1"], ["2"]], [["1"]], "b has 1 row,")],
)
def test_one_of_a_thing_is_singular(A, B, words):
    with pytest.raises(insitu.InputError, match=words):
        from_cells(A, B)


@pytest.mark.parametrize("method", ["row", "column"])
def test_normalizing_last_shows_no_root_until_it_normalizes(method):
    study = written("1 -2 4 | 3; 1 0 0 | -1; 1 1 1 | 0; 1 3 9 | 4").study(normalize="last")
    stage = MethodFrames(study, method)
    rooted = ["√" in "".join(frame.values()) for frame in stage.frames]
    assert rooted[-1] and not any(rooted[: -stage.solved.rank])
    assert not any("√" in frame[stage.id + "ending"] for frame in stage.closing_frames()[:-1])


def test_a_notebook_gets_typeset_mathematics():
    result = insitu.solve([[3]], [sympy.sqrt(2)])
    for shown in (result._repr_markdown_(), result._repr_latex_()):
        assert r"\frac{\sqrt{2}}{3}" in shown and "$" in shown


VECTORS = "span{a1, a2, a3}, a1 = (1, 1), a2 = (1, 0), a3 = (2, 1)"


@pytest.mark.parametrize(
    ("text", "method", "title", "opening"),
    [
        ("1 2 | 3", "row", "Row method for Ax = b", "on the rows of A finds the shortest"),
        ("1 2 | 3", "column", "Column method for Ax = b", "columns of A finds a least-squares"),
        ("1 2 | 3", "lu", "In situ LU for Ax = b", "To solve Ax = b, elimination"),
        ("1 2", "row", "Row method for vectors", "turns the rows of A into an orthonormal"),
        (VECTORS, "column", "Column method for vectors", "turns the columns of A into"),
        (VECTORS, "row", "Row method for vectors", "on the rows of A. The vectors that you gave"),
        (VECTORS, "lu", "In situ LU for vectors", "brings A to echelon form"),
    ],
)
def test_the_title_and_the_opening_are_the_methods_own(text, method, title, opening):
    solved = written(text).study().by(method)
    assert heading(solved) == title
    assert opening in captions.caption(solved, *solved.transitions[0]).sentence.plain


@pytest.mark.parametrize(
    ("text", "method", "subject", "space"),
    [
        (VECTORS, "column", "vectors", "span"),
        (VECTORS, "row", "rows", "row space"),
        ("1 i; 2 1", "row", "rows", "row space"),
        ("1 2 | 1", "row", None, "row space"),
        ("1 i | 1", "column", None, "column space"),
        ("1 i | 1", "row", None, "span of the rows"),  # (1, i) is not in the range of A*
    ],
)
def test_the_vectors_and_their_span_are_called_what_they_are(text, method, subject, space):
    solved = written(text).study().by(method)
    titles = [section.title.plain for section in results(solved)[:2]]
    assert titles == [f"An {kind} basis of the {space}" for kind in ("orthogonal", "orthonormal")]
    assert not subject or verdict.verdicts(solved)[0][0].startswith(f"The {subject} are")


def test_a_vanished_vector_is_made_of_the_others_by_their_given_names():
    solved = written(VECTORS).study().column
    said = captions.caption(solved, *solved.transitions[-1])
    assert said.sentence.plain.startswith("a3 was a combination of a1 and a2,")


@pytest.mark.parametrize(
    ("methods", "offer"),
    [(("row",), False), (("column",), True), (("row", "column"), True), (("lu",), False)],
)
def test_normalizing_last_is_offered_where_some_method_meets_a_root(methods, offer):
    """The rows leave lengths of 5 and 3/5, and the first column's is √10."""
    assert bool(order_offer(written("3 4; 1 1/3").study(), methods)) == offer


def test_a_right_angle_is_pointed_out():
    solved = written("1 1; 1 -1").study().row
    assert "right angle" in captions.caption(solved, *solved.transitions[2]).working.plain
