"""One pass at a time, where no second pass can make up for the first."""

import numpy as np
import pytest

from insitu.core.floating.basis import OrthonormalRows, length_of, lengths_of
from insitu.core.floating.probes import PROBES
from tests.core.floating.matrices import (
    lq,
    near,
    normal,
    orthonormal,
    real_and_complex,
    units,
    within,
)


def working(X):
    return np.hstack([X, np.zeros((len(X), PROBES))])


def extended(basis, A):
    """Take in the rows of A that are new, with NumPy's L and Q."""
    L, Q = lq(A)
    for i in range(basis.rank, len(A)):
        basis.reserve(1)
        basis.append(
            working(3 * Q)[i], 3, np.append(L[i, :i], 0), length_of(A[i]), L[i, i].real / 3
        )
    return basis


def basis_of(A):
    return extended(OrthonormalRows(A.dtype.type, A.shape[1]), A)


def test_a_length_counts_both_parts_of_each_entry():
    X = np.array([[3, -4j], [5 + 12j, 0]])
    assert [length_of(x) for x in X] == list(lengths_of(X)) == [5, 13]


@real_and_complex
def test_the_factors_stay_right_as_the_basis_grows_between_requests(dtype):
    A, basis = normal(21, 23, dtype), OrthonormalRows(dtype, 23)
    for rank in (1, 2, 3, 4, 4, 7, 8, 21):
        L, Q = lq(A[:rank])
        extended(basis, A[:rank])
        assert near(basis.L, L) and near(basis.Q, Q) and near(basis.Q_conjugate, Q.conj())
        assert near(basis.M, np.linalg.inv(L))


def test_room_is_made_seldom_and_never_for_more_rows_than_can_be_independent():
    basis, rooms = OrthonormalRows(float, 100), []
    for basis.rank in range(101):
        rooms.append(basis.reserve(1))
        assert min(basis.rank + 1, 100) <= rooms[-1] <= min(3 * basis.rank + 1, 100)
    assert len(set(rooms)) < 10
    assert [OrthonormalRows(float, 100).reserve(count) for count in (30, 500)] == [30, 100]


@real_and_complex
@pytest.mark.parametrize("passes", [(), (2,)])
@pytest.mark.parametrize(("start", "stop"), [(0, 5), (2, 4)])
def test_a_projection_moves_the_components_from_the_rows_to_the_coefficients(
    dtype, start, stop, passes
):
    Q, X = orthonormal(5, 8, dtype), normal(3, 8, dtype)
    V, C, taken = working(X), np.ones((3, 5), dtype), np.zeros((3, 5), dtype)
    basis_of(Q).project(V, C, start, stop, *passes)
    taken[:, start:stop] = np.linalg.lstsq(Q[start:stop].T, X.T)[0].T
    assert near(C, 1 + taken) and near(V, working(X - taken @ Q))


@real_and_complex
def test_the_second_pass_removes_what_cancellation_left_of_the_first(dtype):
    Q = orthonormal(6, 8, dtype)
    basis, overlaps = basis_of(Q[:5]), []
    for passes in ((), (2,)):
        V = working(normal(1, 5, dtype) @ Q[:5] + 1e-10 * Q[5])
        basis.project(V, np.zeros((1, 5), dtype), 0, 5, *passes)
        overlaps.append(np.abs(V[:, :8] @ Q[:5].conj().T).max() / 1e-10)
    assert overlaps[0] > 1e-9 and overlaps[1] < 1e-15


@real_and_complex
def test_the_estimated_overlap_is_about_the_true_one_as_the_basis_grows(dtype):
    Q, X, basis = orthonormal(30, 30, dtype), normal(200, 30, dtype), OrthonormalRows(dtype, 30)
    for rank in (1, 12, 12, 25):
        extended(basis, Q[:rank])
        ratio = basis.overlaps(working(X)) / np.linalg.norm(X @ Q[:rank].conj().T, axis=1)
        assert within(10, ratio, 1) and within(1.2, np.mean(ratio**2), 1)
        assert near(basis.overlaps(working(Q)), 1.0 * (np.arange(30) < rank))


@real_and_complex
@pytest.mark.parametrize("used", [2, 4])
def test_the_terms_of_a_combination_are_its_weighted_rows_and_itself(dtype, used):
    A, w = normal(4, 6, dtype) * units(4, 5)[:, None], normal(1, used, dtype)[0]
    a, basis = w @ A[:used], basis_of(A)
    terms = np.append(np.abs(w) * np.linalg.norm(A[:used], axis=1) / np.linalg.norm(a), 1)
    assert near(basis.terms(basis.Q_conjugate[:used] @ a, np.linalg.norm(a)), terms)


@pytest.mark.filterwarnings("error")
def test_weights_that_overflow_give_terms_that_can_still_be_squared():
    basis = OrthonormalRows(float, 4)
    basis.reserve(4)
    basis.place(working(np.eye(4)), np.eye(4, k=-1) + 1e-200 * np.eye(4), 1)
    basis.rank = 4
    assert 1e50 < length_of(basis.terms(np.ones(4), 1)) < np.inf
