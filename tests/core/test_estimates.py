"""Estimates of error, of cost and of progress, against what they estimate."""

from itertools import pairwise

import numpy as np
import pytest
from numpy.linalg import pinv

import insitu
from insitu.core import cost, progress
from insitu.core.floating.accuracy import Inverse, x_error
from insitu.core.floating.allowances import Allowances


@pytest.mark.parametrize("is_wide", [True, False])
@pytest.mark.parametrize("z", [1, 1j, 0.6 + 0.8j])
def test_the_estimated_error_of_each_entry_is_about_what_rounding_A_does_to_it(z, is_wide):
    # The rows differ along (1, z, 0, 0). For z = i that has no length unless it is conjugated.
    shared, weak = np.array([1, -z, 1, 1]), np.array([1, z, 0, 0])
    A, rng, epsilon = np.array([shared, shared + 1e-3 * weak]), np.random.default_rng(0), 1e-10
    B = A @ weak.conj()[:, None]
    if not is_wide:
        A, B = A.T, (shared + np.array([0, 0, 1, -1]))[:, None]
    G = pinv(A)
    allowances = Allowances(epsilon=epsilon)
    inverse = Inverse(A, allowances, G.__matmul__, G.T.__matmul__, not is_wide, is_wide)
    rounded = A * (1 + epsilon * rng.standard_normal((200, *A.shape)))
    ratio = x_error(inverse, B, G @ B) / np.std(pinv(rounded) @ B, axis=0)
    assert ratio.min() > 0.3 and ratio.max() < 10, ratio


@pytest.mark.parametrize("shape", [(3, 5), (40, 20), (500, 8), (4, 500)])
def test_the_estimated_cost_grows_with_each_size_and_is_the_same_for_the_transpose(shape):
    def seconds(m, n, sides):
        return cost.seconds(np.ones((m, n), object), np.zeros((m, sides), object), True)

    m, n = shape
    assert seconds(m, n, 0) == pytest.approx(seconds(n, m, 0))
    assert 0 < seconds(m, n, 1) < min(seconds(m + 1, n, 1), seconds(m, n + 1, 1))
    assert seconds(m, n, 1) < seconds(m, n, 2) < seconds(m, n, 3)


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@pytest.mark.parametrize("method", ["row", "column", "lu"])
@pytest.mark.parametrize("A", ["2 1 0; 1 3 1; 0 1 4", "2 1 0; 1 3 1", "2 1; 1 3; 0 1"])
def test_the_progress_of_a_solve_rises_to_the_whole(A, method, arithmetic):
    heard = []
    token = progress.listener.set(lambda *report: heard.append(report))
    try:
        insitu.solve(A, method=method, arithmetic=arithmetic)
    finally:
        progress.listener.reset(token)
    shares = [share for stage, share in heard if stage == heard[0][0]]
    assert all(a < b for a, b in pairwise([0, *shares])) and shares[-1] == 1
