import numpy as np
import pytest

import insitu
from insitu.drawing.pictures import both_answers
from insitu.problems.gallery import GALLERY, example
from insitu.problems.problem import written
from insitu.topics.compare import table as comparison
from insitu.topics.compare.explanation import explanations
from insitu.topics.compare.pair import paired_deck
from insitu.topics.rounding.matrices import hilbert
from tests.systems import pivots


@pytest.mark.parametrize(
    ("text", "head", "reason"),
    [
        ("1 2 | 1; 3 4 | 1", "agree", "both G are"),
        ("1 1 | 2", "differ", "so its solution is longer"),
        ("1 0 | 2", "agree", "happens to be the shortest"),
        ("1 | 1; 2 | 2", "agree", "exactly one solution"),
        ("1 | 1; 2 | 3", "differ", "since the columns are independent"),
        ("1 1 | 1; 2 2 | 2", "differ", "Row 2 vanished, but there are solutions"),
        ("1 1 | 1; 2 2 | 3", "differ", "neither method gives"),
        ("1 1 | 1; 0 0 | 3", "differ", "the row method happens to find"),
        ("1 0 | 1; 0 0 | 3", "agree", "already at right angles"),
    ],
)
@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_the_comparison_explains_this_problem(text, head, reason, arithmetic):
    [(headline, why)] = explanations(written(text).study(arithmetic))
    assert head in headline and reason in why.plain


def test_the_verdict_table_marks_the_entries_that_differ():
    table = comparison.verdict_table(written("1 1 | 1; 2 2 | 3").study())
    # AG fails for the row method and LU, and GA for the column method and LU.
    assert table.count("✗ fails") == 4 and table.count("✓ holds") == 12
    assert table.count('class="differs"') == 4 * 2 * 2


def test_columns_of_B_that_fare_differently_are_explained_apart():
    heads = [head for head, _ in explanations(written("1 | 1 1; 1 | 1 0").study())]
    assert heads == [
        "The answers agree for column 1 of B.",
        "The answers differ for column 2 of B.",
    ]
    assert "For column 2 of B" in insitu.solve("1 | 1 1; 2 | 2 3").steps[-1].caption


def test_one_solution_found_twice_differs_by_rounding_at_most():
    [(head, _)] = explanations(hilbert(10).study("float"))
    assert head == "The answers differ only by rounding."


def test_equal_residuals_are_not_set_apart():
    _, in_b = both_answers(written("1 | 2; 1 | 1; 1 | 3").study())
    assert [part.name for part in in_b.parts if "residual" in part.name] == ["residual"]


@pytest.mark.parametrize(
    ("text", "third", "fourth"),
    [
        ("1 2 | 1; 3 4 | 1", "no row vanished", "no column vanished"),
        ("1 1 | 1; 2 2 | 3", "slant because row 2 vanished", "slant because column 2 vanished"),
        ("1 0 | 1; 0 0 | 3", "even though row 2 vanished", "even though column 2 vanished"),
    ],
)
def test_each_penrose_condition_says_why_it_holds_or_fails_here(text, third, fourth):
    reasons = comparison.verdict_table(written(text).study()).split('class="reason"')[1:]
    assert len(reasons) == 4 and third in reasons[2] and fourth in reasons[3]


def test_the_class_is_asked_whether_the_answers_agree_before_any_is_on_screen():
    frames = paired_deck(written("1 1 | 2").study())["frames"]
    assert frames[1]["question"] == "Will the two answers agree?" and not frames[2]["question"]


def answers(name):
    A, b = (np.array(X, dtype=float) for X in (example(name).A, example(name).B[:, 0]))
    rows, columns = list(pivots(A.T)), list(pivots(A))
    x_column = np.zeros(A.shape[1])
    x_column[columns] = np.linalg.pinv(A[:, columns]) @ b
    return A, b, np.linalg.pinv(A[rows]) @ b[rows], x_column


@pytest.mark.parametrize("name", ["Underdetermined", "Dependent row", "Overdetermined", "Rank 2"])
def test_the_two_answers_of_an_example_are_far_enough_apart_to_be_seen(name):
    _, _, x_row, x_column = answers(name)
    assert np.linalg.norm(x_row - x_column) > np.linalg.norm(x_row) / 2


def test_on_the_example_of_rank_2_each_method_wins_in_its_own_way():
    A, b, x_row, x_column = answers("Rank 2")
    best = np.linalg.pinv(A) @ b
    assert np.linalg.norm(A @ x_column - b) < np.linalg.norm(A @ x_row - b) / 2
    assert np.linalg.norm(x_row) < np.linalg.norm(x_column) > 1.1 * np.linalg.norm(best)


def test_b_has_a_shadow_on_each_column_of_the_overdetermined_example():
    A, b, *_ = answers("Overdetermined")
    assert (np.abs(np.linalg.qr(A)[0].T @ b) > 1).all()


@pytest.mark.parametrize("method", ["row", "column"])
def test_the_opening_example_meets_no_root(method):
    steps = insitu.solve(next(iter(GALLERY.values())).text, method=method).steps
    assert not any("√" in step.caption for step in steps)
