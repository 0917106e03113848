"""The column space and the pseudoinverse, against the singular value decomposition."""

import numpy as np
import pytest

from insitu.core.floating.rows import Floating
from insitu.core.floating.span import Span
from tests.core.floating.matrices import (
    hiding,
    loss_of_orthogonality,
    near,
    normal,
    of_rank,
    orthonormal,
    real_and_complex,
)

pytestmark = pytest.mark.filterwarnings("error")


@real_and_complex
@pytest.mark.parametrize("size", [1e-290, 1, 1e304])
@pytest.mark.parametrize(
    "shape", [(6, 4, 4), (4, 6, 4), (5, 5, 5), (6, 4, 2), (4, 6, 3), (5, 5, 1)]
)
def test_a_span_gives_the_pseudoinverse_and_the_projection_at_any_size(dtype, shape, size):
    A, B = of_rank(*shape, dtype), normal(shape[0], 2, dtype)
    span, G = Span(size * A, Floating(dtype)), np.linalg.pinv(A, rcond=1e-10)
    assert span.rank == shape[2] and span.is_whole() and not span.close_calls
    assert loss_of_orthogonality(span.Q.T) < 1e-14 and near(B - span.off(B), A @ G @ B)
    assert near(size * span.pseudoinverse(), G) and near(size * span.shortest(B), G @ B)


@pytest.mark.parametrize("shape", [(4, 400), (400, 4)])
def test_the_sums_have_room_at_the_top_of_the_range(shape):
    span = Span(np.full(shape, 1e308), Floating())
    assert span.rank == 1 and near(span.Q @ span.Q.T, np.full((shape[0],) * 2, 1 / shape[0]))
    assert near(
        span.shortest(np.full((shape[0], 1), 1e300)), np.full((shape[1], 1), 1e-8 / shape[1])
    )


def test_a_matrix_of_zeros_spans_nothing_and_that_is_all_of_it():
    span = Span(np.zeros((3, 2)), Floating())
    assert span.rank == 0 and span.is_whole() and near(span.pseudoinverse(), np.zeros((2, 3)))


@pytest.mark.parametrize(("m", "n", "vector"), [(3, 3, 1), (4, 3, 1), (3, 4, 2)])
def test_the_columns_decide_the_rank_unless_the_rows_are_fewer(m, n, vector):
    A = np.array([[0, 0, 1, 1], [1, 1, 0, 0], [1, 1 + 1e-12, 0, 0], [0, 0, 1, 1]])
    calls = Span(A[:m, :n], Floating()).close_calls
    assert [(call.vector, call.kept) for call in calls] == [(vector, True)]


@pytest.mark.parametrize("turn", [np.array, np.transpose])
def test_the_tolerance_is_applied_once(turn):
    """Each of these rows is far from the earlier ones, but the whole is nearly singular."""
    A = np.pad(np.eye(12) - 2 * np.eye(12, k=-1), ((0, 1), (0, 2))) @ orthonormal(14, 14)
    assert Span(turn(A), Floating(tolerance=0.1)).rank == 12


@pytest.mark.parametrize("size", [1e-200, 1, 1e200])
@pytest.mark.parametrize(("hidden", "whole"), [(0, True), (1e-8, False)])
def test_a_direction_that_large_weights_hide_is_missed_from_the_whole(size, hidden, whole):
    span = Span(size * hiding(hidden), Floating())
    assert (span.rank, span.is_whole()) == (2, whole)


@pytest.mark.parametrize("turn", [np.array, np.transpose])
def test_the_largest_row_decides_how_much_room_the_sums_need(turn):
    A = turn(np.outer([1e308, 1e308, 1e308, 1e308, 1e-100], np.ones(4)))
    span = Span(A, Floating())
    assert span.rank == 1 and span.is_whole()


def test_what_the_tolerance_of_a_long_vector_drops_is_not_missed_from_the_whole():
    A = np.array([[1, 0], [1, 5e-13]]) @ orthonormal(2, 500)
    assert all(Span(X, Floating()).is_whole() for X in (A, A.T))
