"""The shortcut and the second opinion of the zero test, each against the full calculation."""

from itertools import product

import numpy as np
import pytest

from insitu.core.floating.allowances import PLAIN, Allowances
from insitu.core.floating.basis import OrthonormalRows
from insitu.core.floating.rows import Floating
from insitu.core.floating.zero_rows import ZeroTest
from insitu.core.kernel import Kernel
from tests.core.floating.matrices import (
    EPSILON,
    SINGLE,
    in_span_with_large_weights,
    lq,
    near,
    normal,
    phases,
    real_and_complex,
    within,
)

pytestmark = pytest.mark.filterwarnings("error")


def expecting(A, **options):
    test = ZeroTest(Allowances(**options), OrthonormalRows(A.dtype.type, A.shape[1]))
    test.expect(A)
    return test


@pytest.mark.parametrize("options", [{}, {"tolerance": 1e-5}, {"epsilon": SINGLE}])
def test_the_shortcut_passes_no_row_that_the_full_test_would_doubt(options):
    for gap, left in product(np.geomspace(1e-12, 1, 13), np.geomspace(2e-4, 2, 7)):
        kernel = Kernel(Floating(**options), 4).add(in_span_with_large_weights(gap, left))
        share, doubted = kernel.rows.share(2), [call.vector for call in kernel.rows.close_calls]
        assert (share.zero, share.close) == (2 not in kernel.S, 2 in doubted), (gap, left)


@pytest.mark.parametrize("rank", [0, 3, 399])
@pytest.mark.parametrize("options", [{}, {"tolerance": 1e-7}, {"epsilon": SINGLE}])
def test_the_shortcut_allows_for_equal_terms_and_low_probes_but_little_more(rank, options):
    allowances, basis = Allowances(**options), OrthonormalRows(float, 400)
    basis.rank, test = rank, ZeroTest(allowances, basis)
    spread = 1e9
    total = spread * (rank + 1) ** 0.5  # the most that terms of this spread can add up to
    high = allowances.of_vector(0, allowances.rounding(total, total), 400).high
    assert not test.is_plain(high, 1, probed=spread / 3)
    assert test.is_plain(10 * high, 1, probed=2 * spread)


@pytest.mark.parametrize("length", [0.01, 100])
def test_a_row_with_small_weights_is_plain_if_a_thousandth_of_it_is_left(length):
    left = length * PLAIN * np.array([0.9, 1, 1.1])
    assert list(expecting(np.eye(3)).is_plain(left, length, length)) == [False, False, True]


def test_the_scales_are_outdated_only_if_they_were_used_and_have_moved():
    test = expecting(np.array([[1, 2.0**-40]]))
    assert not test.is_outdated()
    assert test.uneven and not test.is_outdated()
    test.expect(np.array([[8, 2.0**-37]]))
    assert not test.is_outdated()
    test.expect(np.array([[1.0, 1]]))
    assert test.is_outdated() and not expecting(np.ones((1, 2))).uneven


@real_and_complex
@pytest.mark.parametrize("asked", [range(5), [4], [1, 4]])
def test_the_evened_share_is_the_distance_from_the_kept_rows_with_no_units(dtype, asked):
    A = normal(5, 6, dtype) * [1, 1e-30, 1e-200, 1, 1e-9, 1e-30]
    test = expecting(A)
    even = A / test.scales
    shares = lq(even)[0].diagonal().real / np.linalg.norm(even, axis=1)
    for i, a in enumerate(A):
        assert i not in asked or near(test.evened_share(a).left, shares[i])
        test.keep(a)
    assert test.evened_share(A[0] - 2 * A[4]).zero


@real_and_complex
@pytest.mark.parametrize("epsilon", [EPSILON, SINGLE])
def test_the_evened_share_allows_for_the_weights_of_close_rows(dtype, epsilon):
    A = in_span_with_large_weights(1e-9, 0, dtype) * [1, 1e-30, 1, 1e-60]
    test = expecting(A, epsilon=epsilon)
    test.keep(A[0])
    test.keep(A[1])
    even = A / test.scales
    weights = np.linalg.lstsq(even[:2].T, even[2], rcond=0)[0]
    terms = np.abs(weights) * np.linalg.norm(even[:2], axis=1) / np.linalg.norm(even[2])
    size = terms.sum() if epsilon == EPSILON else np.linalg.norm(terms)
    share = test.evened_share(A[2])
    assert share.left < 1e-5 and within(1.2, share.limit, 8 * epsilon * size)


@pytest.mark.parametrize(("direction", "left"), [(0, 1), (1e-20, 0.8)])
def test_a_kept_row_is_passed_over_only_if_nothing_is_left_of_it_when_evened(direction, left):
    test = expecting(np.ones((1, 3)))
    test.keep(np.array([1.0, 0, 0]))
    test.keep(np.array([1.0, direction, 0]))
    assert near(test.evened_share(np.array([0, 0.6, 0.8])).left, left)


@real_and_complex
@pytest.mark.parametrize("size", [0.01, 100])
def test_an_entry_is_rounding_by_the_scale_of_its_column_or_by_what_cancelled_in_it(dtype, size):
    turn, columns = phases(4, dtype), np.array([1, 1, 2.0**-60, 2.0**-120])
    q = np.array([-0.6, 0.8, -(2.0**-30), 0]) * turn
    basis = OrthonormalRows(dtype, 4)
    basis.reserve(1)
    basis.append(np.append(q, np.zeros(4)), 1, np.zeros(1, dtype), 1)
    test = ZeroTest(Allowances(), basis)
    test.expect(columns[None])
    c = np.array([-size * turn[1]])
    for a, scale in [
        ([-1, 0, 0, 0], [1, 1, 2.0**-30, 2.0**-120]),
        ([-1, 0, 0, -(2.0**-80)], [1, 1, 2.0**-20, 2.0**-80]),
    ]:
        a, rounding = size * turn * a, size * EPSILON * turn * scale
        assert test.roundoff(a, 16 * rounding, c).all()
        assert not test.roundoff(a, 200 * rounding, c).any()
