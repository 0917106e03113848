"""What LU allows an entry, against what rounding does to it, and which entries it clears."""

from unittest.mock import patch

import numpy as np
import pytest

import insitu
from insitu.core.floating import zero_pivots
from insitu.core.floating.allowances import Allowances
from insitu.core.floating.zero_pivots import FEW, PivotTest
from tests.core.floating.matrices import (
    EPSILON,
    SINGLE,
    near,
    normal,
    phases,
    real_and_complex,
    units,
    within,
)

pytestmark = pytest.mark.filterwarnings("error")


def after(r, A, **options):
    """The test after r eliminations on the rows of A, which were given in reverse."""
    L, U = np.eye(len(A), dtype=A.dtype), A.copy()
    for k in range(r):
        L[k + 1 :, k] = U[k + 1 :, k] / U[k, k]
        U[k + 1 :, k:] -= np.outer(L[k + 1 :, k], U[k, k:])
    order = np.arange(len(A))[::-1]
    return PivotTest(Allowances(**options), A[::-1], L, np.triu(U), order, list(range(r)))


def allowed(test, j, count):
    """The rounding of each entry below the pivots: its limit, when next to nothing cancelled."""
    cancelled = np.full(count, 2.0**-200)
    return cancelled * [test.sweep_column(j, entry, cancelled).limit for entry in np.eye(count)]


def terms(A, r, i, j):
    """The sizes of the terms of y·A·w, which is what r eliminations leave of entry i, j."""
    y = np.append(np.linalg.solve(A[:r, :r].T, A[i, :r]), 1)
    w = np.append(np.linalg.solve(A[:r, :r], A[:r, j]), 1)
    return np.abs(y[:, None] * A[np.ix_([*range(r), i], [*range(r), j])] * w)


EXAMPLES = {
    "no pivot": (0, [[2, 1], [-3, 1]]),
    "one pivot": (1, [[-2, 3], [1, 1], [-1, 1e6], [0, -1], [1, 0]]),
    "close columns": (2, [[1, 1, 0], [0, 1e-6, 1], [1, 1, 1], [0, 1e-6, 0]]),
    "close rows": (2, [[1, 0, 1], [1, 1e-6, 1], [0, 1, 0], [1, 0, 1]]),
    "dense": (3, normal(6, 4) + 4 * np.eye(6, 4)),
}


@real_and_complex
@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.parametrize("epsilon", [EPSILON, SINGLE])
def test_an_entry_is_allowed_about_8_roundings_of_its_terms_in_any_units(dtype, name, epsilon):
    r, A = EXAMPLES[name]
    (m, n), A = np.shape(A), np.array(A, dtype)
    found = allowed(after(r, A, epsilon=epsilon), r, m - r)
    add = np.sum if epsilon == EPSILON else np.linalg.norm
    sums = np.array([add(terms(A, r, i, r)) for i in range(r, m)])
    assert within(1.7, found, 8 * epsilon * sums * 1.3)
    rows, columns = units(m, 20), units(n, 20, seed=1)
    for turn in (phases(n, dtype), -phases(n, dtype), phases(n, dtype, seed=3)):
        scaled = after(r, rows[:, None] * A * columns * turn, epsilon=epsilon)
        assert within(1 + 1e-9, allowed(scaled, r, m - r), found * rows[r:] * columns[r])


@real_and_complex
def test_the_sign_of_a_row_below_the_pivots_does_not_change_what_it_is_allowed(dtype):
    A = normal(7, 4, dtype)
    turned = A * np.append(np.ones(3), phases(4, dtype))[:, None]
    assert near(allowed(after(3, turned), 3, 4), allowed(after(3, A), 3, 4))


@pytest.mark.parametrize("count", [1, 30, 1000])
def test_the_allowance_for_a_coarse_input_grows_like_the_worst_of_that_many_errors(count):
    A = np.vstack([np.eye(9, 10), np.tile(np.eye(10)[9], (count, 1))])
    limit = after(9, A, epsilon=SINGLE).sweep_column(9, np.ones(count), np.ones(count)).limit
    growth = limit / Allowances(epsilon=SINGLE).rounding(1, 1, rank=9)
    worst = np.abs(normal(200, count)).max(axis=1).mean()
    assert 0.999 < growth < max(worst, 1.001) < 2 * growth


@real_and_complex
def test_a_column_is_allowed_the_same_alone_as_in_a_run_without_pivots(dtype):
    A = normal(3, 140, dtype)
    run = after(2, A)
    together = [allowed(run, j, 1) for j in range(2, 140)]
    for j in (2, 3, 4, 5, 9, 70, 139):
        assert near(together[j - 2], allowed(after(2, A[:, [0, 1, j]]), 2, 1))


@pytest.mark.parametrize("turn", [1, -1, 1j])
@pytest.mark.parametrize(
    ("tolerance", "sizes", "left", "stay", "judged"),
    [
        (None, [1, 1, 1], [0, 150, 7], [0, 0, 0], 1),
        (None, [1, 1, 1], [300, 0, 0], [0, 0, 0], 0),
        (None, [1, 1, 1], [2, 301, 3], [0, 1, 1], 1),
        (None, [1, 1, 2.0**60], [1e6, 1e9, 8], [1, 1, 0], 1),
        (None, [2.0**-60, 1, 1], [1e6, 7, 9], [1, 0, 1], 0),
        (None, [2.0**-60, 1, 2.0**-30], [1e6, 1e6, 7], [1, 1, 1], 0),
        (None, [128, 1, 1], [4, 512, 0], [0, 1, 0], 1),
        (1e-6, [1, 1, 1], [1e9, 0, 1e6], [0, 0, 0], 0),
        (1e-6, [1, 1, 2.0**60], [1e9, 1e10, 1e9], [1, 1, 0], 1),
        (0, [1, 1, 1], [0, 1, 0], [0, 1, 0], 1),
    ],
)
def test_rounding_is_cleared_unless_it_is_small_beside_a_pivot(
    turn, tolerance, sizes, left, stay, judged
):
    """`left` is in roundings of each entry's size. It is allowed 8, and the tolerance is 300."""
    sizes = np.array(sizes, float)
    column = turn * EPSILON * sizes * left
    swept = column.copy()
    share = after(0, sizes[:, None], tolerance=tolerance).sweep_column(0, swept, sizes)
    assert list(swept) == list(column * stay)
    assert share.left == left[judged] * EPSILON and share.zero == (not any(stay))


def test_an_entry_that_large_weights_explain_is_cleared_and_does_not_speak_for_the_column():
    A = np.array([[1, 1], [1, 1], [1e9, 1e9], [1e9, 1e9], [1e9, 1e9]])
    test = after(1, A)
    column = allowed(test, 1, 4) * [100, 0.9, 0.1, 1e-9]
    pivot = column[0]
    share = test.sweep_column(1, column, np.ones(4))
    assert list(column) == [pivot, 0, 0, column[3]] and share.left == pivot
    column = allowed(test, 1, 4) * [1e12, 0.9, 0.1, 2]
    test.sweep_column(1, column, np.ones(4))
    assert list(column != 0) == [True, True, False, True]


def test_a_tolerance_keeps_an_entry_that_rounding_could_explain():
    test, column = after(1, np.full((2, 2), 1e9), tolerance=1e-12), np.array([1e-9])
    share = test.sweep_column(1, column, np.ones(1))
    assert column[0] == 1e-9 and share.close and not share.zero


@pytest.mark.parametrize(("tolerance", "cleared"), [(None, 3), (1e-3, 3), (0, 1)])
def test_only_the_last_digit_is_cleared_from_the_row_of_a_pivot(tolerance, cleared):
    row = 1024 * EPSILON * np.array([0, 1, -2, -3, 3j, 100])
    after(0, np.eye(6), tolerance=tolerance).sweep_row(row, np.full(6, 1024))
    assert list(row == 0) == [k < cleared for k in range(6)]


@pytest.mark.parametrize("tolerance", [None, 1e-5])
@pytest.mark.parametrize("gap", [1, 1e-8])
@pytest.mark.parametrize("left", [0, 4e-16, 4e-13, 1e-10, 5e-6, 1e-4, 1])
def test_a_column_is_judged_alike_after_few_pivots_and_after_many(gap, left, tolerance):
    A = np.eye(FEW + 4)
    A[:3, :3] = [[1, 1, 0], [1, 1 + gap, 1], [1, 1 + gap, 1 + left]]
    early, late = (
        insitu.solve(X, method="lu", arithmetic="float", tolerance=tolerance)
        for X in (A, np.roll(A, -3, axis=(0, 1)))
    )
    assert (early.rank, len(early.close_calls)) == (late.rank, len(late.close_calls))


def test_the_entry_that_stays_furthest_above_its_own_rounding_speaks_for_the_column():
    test = after(0, np.array([[500.0], [100], [1]]))
    assert test.sweep_column(0, np.array([3e-12, 2e-12, 5e-14]), np.ones(3)).left == 2e-12


def columns_weighed(work):
    """How many columns had their weights formed, each time that any had."""
    with patch.object(zero_pivots, "back_substitute", wraps=zero_pivots.back_substitute) as solve:
        work()
    return [call.args[1].shape[1] for call in solve.call_args_list]


@pytest.mark.parametrize(
    ("r", "column", "weighed"),
    [
        (FEW, [1, 1], True),
        (FEW + 1, [-1, 1e-16], False),
        (FEW + 1, [0, 1e-16], False),
        (FEW + 1, [0, 1e-12], True),
        (FEW + 1, [-1e-4, 1e-9], True),
    ],
)
def test_after_many_pivots_only_a_column_in_doubt_has_its_weights_formed(r, column, weighed):
    test, shares = after(r, np.eye(r + 2)), []
    found = columns_weighed(
        lambda: shares.append(test.sweep_column(r, np.array(column), np.ones(2)))
    )
    assert found == [1] * weighed and near(shares[0].limit, 100 * (r + 2) * EPSILON)


@pytest.mark.parametrize("r", [0, 5])
def test_a_run_without_pivots_is_weighed_in_batches_that_double(r):
    test = after(r, normal(r + 1, r + 20))
    assert columns_weighed(lambda: [allowed(test, r + j, 1) for j in range(20)]) == [1, 2, 4, 8, 5]
