"""The one verdict on whether there is a solution, and how sure it is."""

from unittest.mock import patch

import numpy as np
import pytest

from insitu.core.floating import consistency as module
from insitu.core.floating.consistency import consistency
from insitu.core.floating.rows import Floating
from tests.core.floating.matrices import (
    EPSILON,
    SINGLE,
    hiding,
    near,
    normal,
    of_condition,
    real_and_complex,
)

pytestmark = pytest.mark.filterwarnings("error")


def judged(A, B, **options):
    dtype = complex if np.iscomplexobj(A) or np.iscomplexobj(B) else float
    A, B = np.array(A, dtype), np.array(B, dtype)
    return consistency(A, B[:, None] if B.ndim == 1 else B, Floating(dtype, **options))


def verdicts(found):
    """Yes or no for each column of B, with a question mark for a close call."""
    return [("yes" if s.zero else "no") + ("?" if s.close else "") for s in found.shares]


def test_with_no_unknowns_only_zero_has_a_solution_and_with_no_equations_anything():
    no_unknowns = judged(np.zeros((2, 0)), [[0, 0, 1], [0, 1e-300, 1]])
    no_equations = judged(np.zeros((0, 2)), np.zeros((0, 1)))
    assert verdicts(no_unknowns) == ["yes", "no", "no"] and verdicts(no_equations) == ["yes"]
    assert no_unknowns[1:] == no_equations[1:] == (0, False, True)


def test_a_matrix_of_zeros_meets_only_a_b_of_zeros():
    found = judged(np.zeros((2, 2)), [[0, 0], [0, 1]])
    assert verdicts(found) == ["yes", "no"] and found[1:] == (0, False, True)


def test_nothing_is_missed_of_a_zero_b_or_by_independent_rows():
    assert judged([[1], [1]], [0, 0]).shares[0].left == 0
    assert [share.left for share in judged(normal(2, 3), normal(2, 2)).shares] == [0, 0]


@pytest.mark.parametrize("size", [1e-100, 1, -1e100, 1j])
@pytest.mark.parametrize(
    ("tolerance", "expected"),
    [(None, ["yes", "no?", "no?", "no", "no"]), (1e-8, ["yes", "yes", "yes", "no", "no"])],
)
def test_a_zero_row_is_judged_against_the_largest_entry_of_its_b(size, tolerance, expected):
    B = size * np.array([[0, 1e-30, 1e-12, 1e-6, 1e-30], [1, 1, 1, 1, 1], [1, 1, 1, 1, 0.5]])
    assert verdicts(judged([[0], [1], [1]], B, tolerance=tolerance)) == expected


def test_a_zero_row_settles_a_verdict_that_was_close():
    assert verdicts(judged([[0], [1], [1]], [[0, 1], [1, 1], [1 + 1e-12] * 2])) == ["no?", "no"]


@pytest.mark.parametrize("x", [1, -1e50, 1e-50j])
@pytest.mark.parametrize("a", [1, -1, 1j])
@pytest.mark.parametrize(("miss", "verdict"), [(1e-6, "no"), (1e-12, "no?"), (2e-14, "yes?")])
def test_the_share_is_the_residual_over_the_terms_of_its_equation(a, x, miss, verdict):
    """The best x misses each of x = 1 and x = 1 + miss by half of it, and their terms are 2."""
    found = judged([[a], [a]], [a * x, a * x * (1 + miss)])
    assert near(found.shares[0].left, miss / 4, 0.03) and verdicts(found) == [verdict]
    assert found.settled == (verdict == "no")


@real_and_complex
@pytest.mark.parametrize("condition", [1e2, 1e7, 1e11])
def test_ill_conditioning_adds_nothing_to_the_share_of_a_b_that_has_a_solution(dtype, condition):
    A = of_condition(30, 8, condition, dtype)
    assert max(s.left for s in judged(A, A @ normal(8, 10, dtype)).shares) < 2 * EPSILON


def test_a_null_space_excuses_more_of_a_double_and_less_as_the_rank_grows():
    def excuse(rank, **options):
        A = np.eye(rank)[[0, *range(rank)]]
        b = np.append(1.01, np.ones(rank))
        full, deficient = (judged(X, b, **options) for X in (A, np.pad(A, ((0, 0), (0, 1)))))
        return full.shares[0].left / deficient.shares[0].left

    assert 10 < excuse(1) < 100 and near(excuse(1) - 1, 4 * (excuse(4) - 1), 0.01)
    assert near(excuse(1, epsilon_b=SINGLE), 1)


@pytest.mark.parametrize("size", [1e-100, 1])
def test_an_equation_with_no_terms_is_not_contradicted_by_the_rounding_of_x(size):
    A = np.array([[0.3, 0.7, 0.1], [0.9, -0.2, 0.4], [0, 0.3, 0], [0, 0.7, 0.9], [0, 0, 1.1]])
    assert verdicts(judged(A, size * A[:, 0] / 3)) == ["yes"]


def coupled(huge, misses):
    """x = huge, with its rounding, in equations that also hold y. And y = 1 beside y = 1 + miss."""
    A = np.array([[0.7, 1], [1.1, -1], [0.3, 1], [0, 1], [0, 1]])
    B = (A @ [huge, 1] * (1 + 2 * EPSILON * np.array([1, -1, 1, 0, 0])))[:, None]
    return A, B + np.outer([0, 0, 0, 0, 1], misses)


@pytest.mark.parametrize("tolerance", [None, 1e-14])
def test_a_small_equation_answers_for_its_own_miss_and_not_for_a_large_ones_rounding(tolerance):
    found = judged(*coupled(1e6, [0, 1e-9, 0, 1e-8, 1]), tolerance=tolerance)
    assert verdicts(found) == ["yes", "no?", "yes", "no?", "no"]
    assert near([found.shares[k].left for k in (1, 3)], [1e-9 / 4, 1e-8 / 4], 0.01)


def test_columns_beyond_the_budget_are_judged_as_a_whole_but_never_the_first(monkeypatch):
    A, B = coupled(1e6, [1e-9] * 40)
    weighed = []
    for budget in (0, 3000, 6000):
        monkeypatch.setattr(module, "WEIGHINGS", budget)
        found = verdicts(judged(A, np.column_stack([np.zeros(5), [0, 0, 0, 1, 2], B])))[2:]
        weighed.append(found.count("no?"))
        assert found == ["no?"] * weighed[-1] + ["yes"] * (40 - weighed[-1])
    assert 1 == weighed[0] < weighed[1] < weighed[2] < 40


@pytest.mark.parametrize(
    ("gaps", "rank", "may_have_more", "settled"),
    [
        ((1, 1), 4, False, True),
        ((1, 0), 3, False, True),
        ((1, 1e-11), 4, False, False),
        ((0, 1e-11), 3, False, False),
        ((1, 6e-14), 3, True, False),
        ((1e-11, 6e-14), 3, True, False),
    ],
)
def test_the_rank_may_be_more_only_if_a_close_vector_was_dropped(
    gaps, rank, may_have_more, settled
):
    A = np.kron(np.eye(2), np.ones((2, 2))) + np.diag([0, gaps[0], 0, gaps[1]])
    assert judged(A, np.zeros(4))[1:] == (rank, may_have_more, settled)


def test_the_rank_may_be_more_if_large_weights_hide_a_direction():
    assert judged(hiding(1e-8), np.zeros(4))[1:] == (2, True, False)


def test_one_close_column_of_B_unsettles_the_whole():
    assert not judged([[1], [1]], [[1, 1], [1, 1 + 1e-12]]).settled


def test_an_equation_with_no_terms_is_allowed_more_where_x_is_large():
    A = np.array([[0.3, 0.3, 0.7], [0.7, 0.7 + 1e-7, 0.2], [0.9, 0.9, -0.4], [0, 0, 1], [0, 0, 3]])
    assert verdicts(judged(A, 1e7 * (A[:, 1] - A[:, 0]))) == ["yes"]


@pytest.mark.parametrize("null", [0, 1])
def test_a_contradiction_that_only_the_other_units_show_is_found_beside_one_that_is_plain(null):
    A = np.pad([[3, -1e-20, 0], [0, 3, 0], [-2, -2e-20, 0], [0, 0, 1], [0, 0, 1]], (0, null))
    B = np.array([[7, 8e20, -12, 0, 0], [0, 0, 0, 1, 2], [-1, 3e20, -2, 0, 0]]).T
    assert verdicts(judged(A, np.pad(B, ((0, null), (0, 0))))) == ["no", "no", "yes"]


def test_a_verdict_that_is_close_in_the_units_given_is_settled_in_the_others():
    found = judged([[1, 0], [1e-17, 1], [0, 1]], [1, 0, 0])
    assert verdicts(found) == ["no"] and found.settled


@pytest.mark.parametrize(
    ("A", "b", "tries"),
    [
        ([[1, 1e-9, 1], [2, 1e-9, 1]], [1, 1], 1),
        ([[1, 1e-9], [2, 1e-9], [3, 1e-9]], [1, 1, 0], 1),
        ([[1, 1e-9], [2, 1e-9], [3, 1e-9]], [0, 0, 0], 1),
        ([[1, 1e-9], [2, 1e-9], [3, 1e-9]], [1, 1, 1], 2),
        ([[1, 1e-9], [2, 2e-9], [3, 3e-9]], [1, 1, 1], 2),
        ([[1, 1], [2, 2], [3, 3]], [1, 2, 3], 1),
    ],
)
def test_other_units_are_tried_only_if_there_are_some_and_they_could_matter(A, b, tries):
    with patch.object(module, "evened", wraps=module.evened) as evened:
        judged(A, b)
    assert evened.call_count == tries
