"""What a document holds, in what order, and up to what size."""

import re
from itertools import chain

import numpy as np
import pytest

from insitu.narration import captions, closing, report
from insitu.narration.answers import BookAnswers
from insitu.narration.factors import results
from insitu.problems.problem import Problem, without_b, written
from insitu.typeset.documents import Display, Heading, Paragraph, Section
from insitu.typeset.tableau import Tableau
from tests.narration.board import Board
from tests.narration.formulas import evaluate, flat, lines, near

FIT = "1 0 | 2; 1 1 | 1; 1 2 | 6"
BESIDE_VECTORS = "v1 = (1, 1, 0), v2 = (1, 0, 1), b = (1, 0, 0)"
each_method = pytest.mark.parametrize("method", ["row", "column", "lu"])


def parts(blocks):
    for block in blocks:
        yield from [block.text] if isinstance(block, Paragraph) else chain(*block.formulas)


@each_method
@pytest.mark.parametrize("text", ["1 i | 1; 2 2i | 3; 1 0 | 0", "1 2; 2 4"])
def test_paper_has_all_that_is_said_at_each_step_and_then_the_sums(text, method):
    study = written(text).study()
    solved, passages = study.by(method), report.steps(study, method)
    for (before, step), blocks in zip(solved.transitions, passages, strict=False):
        said, shown = captions.caption(solved, before, step, room=report.ROOM), list(parts(blocks))
        wanted = [said.formula, *said.line, said.aside, said.aside_formula]
        wanted += [said.working] if step.kind == "vanish" else []
        assert shown[0].plain.endswith(said.sentence.plain) and all(shown)
        assert all(x in shown for x in wanted if x)
        assert step.kind != "start" or any(isinstance(x, Tableau) for x in shown)
    sums = closing.closing(solved)[:-1] if "|" in text else []
    for end, blocks in zip(sums, passages[len(solved.states) :], strict=True):
        worked = [flat(chain(*line.formulas)) for line in end.lines]
        assert list(lines(blocks)) == [
            end.caption.sentence.plain,
            end.caption.formula.plain,
            *worked,
        ]


@each_method
def test_with_no_room_for_the_tableau_a_step_has_the_vectors_that_changed(method):
    problem = written("0 i | 1; 2 1 | 3; 1 1 | 0")
    study, board = problem.study(), Board(problem, method)
    _, *passages = report.steps(study, method, whole=False)
    for step, blocks in zip(study.by(method).steps, passages, strict=False):
        old = board.T
        board.take(step)
        wanted = {"A'": board.A_prime, "M": board.M}
        wanted |= {} if board.by_columns else {"b'": board.B_prime}
        told = re.findall(r"(Row|Column) (\d) of (\S+) is now (.*)", "\n".join(lines(blocks)))
        changed = [i for i in range(board.count) if not near(old[i], board.T[i])]
        changed = [step.i] if step.kind == "normalize" else changed
        assert [(int(i) - 1, X) for _, i, X, _ in told] == [(i, X) for i in changed for X in wanted]
        for noun, i, X, entries in told:
            assert (noun == "Column") == board.by_columns
            assert near(evaluate(entries), board.turned(wanted[X])[[int(i) - 1]])


@pytest.mark.parametrize(
    ("text", "formulas"), [("1 0; 1 1", 1), ("3 4 0 12 | 7; 11 13 17 19 | 1", 2)]
)
def test_a_long_line_breaks_before_its_result(text, formulas):
    subtracting = report.steps(written(text).study(), "row")[2]
    assert len(subtracting[2].formulas) == formulas


def ones(m, n, consistent=True):
    return Problem(np.ones((m, n)), np.ones((m, 1)) if consistent else np.eye(m)[:, -1:])


@pytest.mark.parametrize(
    ("method", "shape", "pieces"),
    [("column", (14, 2), 1), ("column", (15, 2), 2), ("row", (15, 2), 1), ("row", (20, 20), 3)],
)
def test_a_tableau_too_tall_or_wide_for_a_page_comes_block_by_block(method, shape, pieces):
    solved = ones(*shape).study("float").by(method)
    assert len(report.tableau(solved, solved.start)) == pieces


@pytest.mark.parametrize(
    ("text", "method", "residuals"),
    [(FIT, "row", 1), (FIT, "lu", 1), (FIT, "column", 0), ("1 2 | 3", "row", 0)],
)
def test_the_residual_is_beside_x_p_unless_it_is_zero_or_comes_next(text, method, residuals):
    told = list(lines(report.outcome(written(text).study(), method)))
    assert sum(line.startswith("b − Ax_p = [") for line in told) == residuals
    assert ("‖b − Ax_p‖" in told[-1]) == (method != "column")


@pytest.mark.parametrize(
    ("text", "method", "leads"),
    [(BESIDE_VECTORS, "column", True), (BESIDE_VECTORS, "row", False), (FIT, "column", False)],
)
def test_the_verdict_comes_first_unless_b_was_given_to_be_projected(text, method, leads):
    study = written(text).study()
    blocks, sections = report.summary(study, method), BookAnswers(study, method).sections()
    assert blocks[leads].tone == "verdict"
    assert [block for block in blocks if isinstance(block, Section)] == sections
    assert not leads or blocks[0].title.plain.startswith("The projection of b")


@pytest.mark.parametrize(
    ("text", "method", "wanted"),
    [
        (FIT, "column", "projection of b, normal equations, projection matrices, complements"),
        (FIT, "row", "least-squares solution"),
        (FIT, "lu", "least-squares solution, echelon form, L and U"),
        ("1 2 | 3", "row", "general solution, projection matrices, complements"),
        ("1 2 | 3", "column", "general solution"),
        ("1 2", "row", "matrix onto the span, complement"),
        ("1 2", "lu", ""),
    ],
)
def test_a_lecture_closes_on_the_answers_that_its_steps_have_not_given(text, method, wanted):
    sections = BookAnswers(written(text).study(), method).for_a_class()
    for section, words in zip(sections, filter(None, wanted.split(", ")), strict=True):
        assert words in section.title.plain and not section.folded


def test_a_section_in_a_lecture_keeps_its_words_and_sets_its_formulas_apart():
    section = results(written("1 2; 3 4").study().by("lu"))[1]
    end, (told, L, U) = closing.as_closing(section), lines([section])
    assert end.caption.sentence.plain == f"L and U. {told}"
    assert list(lines(end.lines)) == [L, f" {U}"]


@pytest.mark.parametrize(
    ("text", "lead"), [("1 0 | 1; 0 1 | 1; 0 0 | 0", "It"), ("1 i | 1; 2 2i | 2", "Each")]
)
def test_the_projectors_that_are_shown_are_explained(text, lead):
    told, *_ = lines([BookAnswers(written(text).study(), "row").projectors()])
    assert f". {lead} is Σ q q" in told and ("the range of A*" in told) == ("i" in text)


def test_identities_are_not_displayed():
    section = BookAnswers(written("1 0 | 1; 1 1 | 1").study(), "row").projectors()
    [told] = section.blocks
    assert told.text.plain.count("the identity") == 2 and "Σ" not in told.text.plain


@pytest.mark.parametrize(
    ("text", "stated", "bars"), [("1 2 | 3", "[A | b]", (2,)), ("1 2", "A", ())]
)
def test_the_echelon_form_is_of_what_was_given(text, stated, bars):
    told, display = results(written(text).study().by("lu"))[0].blocks
    assert f"Then {stated} has become" in told.text.plain and display.formulas[0][0].bars == bars


@pytest.mark.parametrize(
    ("text", "scaled"),
    [("1 1; 1 0", ["u2/2"]), ("1 0; 0 1", []), ("1/2 0 0 0 0", ["u1/2"]), ("1/2 0 0 0 0 0", [])],
)
def test_short_vectors_are_also_given_as_they_were_before_clearing_fractions(text, scaled):
    told = results(written(text).study().row)[0].blocks[0].text.plain
    assert re.findall(r"u\d/\d+", told) == scaled


def test_named_unknowns_stand_beside_one_column_only():
    A = np.eye(2, dtype=int)
    for B, names, named in ((A[:, :1], "xy", True), (A[:, :1], "", False), (A, "xy", False)):
        said = flat(closing.answer(Problem(A, B).study().row, tuple(names), 9))
        assert said.count("=") == 1 + named and ("[x; y]" in said) == named


def titles(problem, method="row"):
    sections = BookAnswers(problem.study("float"), method).sections()
    return " / ".join(section.title.plain for section in sections)


@pytest.mark.parametrize("tall", [True, False])
@pytest.mark.parametrize("side", [16, 17])
def test_steps_and_a_textbooks_answers_go_up_to_16_a_side(side, tall):
    problem = ones(side, 1) if tall else ones(1, side)
    for words in ("projection of b", "normal equations", "complements", "orthogonal basis"):
        assert (words in titles(problem)) == (side == 16)
    blocks = report.worked(problem.study("float"), "row")
    headings = [(x.text.plain, x.level) for x in blocks if isinstance(x, Heading)]
    assert headings == [("Solving Ax = b", 1), *[("Row method", 2)] * (side == 16), ("Result", 2)]


@pytest.mark.parametrize("side", [60, 61])
def test_whole_matrices_go_up_to_60_a_side(side):
    tall, shown = ones(side, 2, consistent=False), side == 60
    assert ("must meet" in titles(tall)) == ("projector" in titles(tall)) == shown
    assert ("orthogonal basis" in titles(without_b(tall), "column")) == shown
    general = BookAnswers(tall.study("float"), "column").solutions()
    assert any(isinstance(block, Display) for block in general.blocks) == shown
    outcome = report.outcome(without_b(tall).study("float"), "column")
    assert ("col2 = col1" in [" ".join(x.split()) for x in lines(outcome)]) == shown
    names = tuple(f"y{j}" for j in range(side))
    assert ("y0" in flat(closing.answer(ones(1, side).study("float").row, names, 9))) == shown


@pytest.mark.parametrize("free", [6, 7])
def test_a_basis_of_the_null_space_is_shown_in_one_place(free):
    """Up to six vectors go in the general solution."""
    A = np.array([[1j, *range(1, free + 1)]])
    answers = BookAnswers(Problem(A, np.ones((1, 1))).study("float"), "row")
    general, complements = (list(lines([x])) for x in (answers.solutions(), answers.complements()))
    basis = [evaluate(line) for line in complements if line.startswith("[")]
    assert ("t6" in general[-1]) == ("above" in complements[0]) == (free == 6)
    assert len(basis) == (0 if free == 6 else 7) and all(near(A @ v, 0) for v in basis)


@pytest.mark.parametrize(
    ("m", "last"), [(17, "Row 17"), (18, "1 more condition is"), (20, "3 more conditions are")]
)
def test_conditions_on_b_that_are_not_shown_are_counted(m, last):
    told = list(lines([BookAnswers(ones(m, 1, False).study("float"), "row").conditions()]))
    assert told[15].startswith("Row 17") and told[-1].startswith(last) and len(told) <= 17


def test_an_answer_that_overflows_leaves_the_others():
    said = titles(Problem(np.array([[1e200], [1e200]]), np.ones((2, 1))))
    assert "normal equations" not in said and "projection matrices" in said
