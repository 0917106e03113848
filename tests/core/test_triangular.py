from fractions import Fraction

import numpy as np
import pytest

from insitu.core.triangular import back_substitute, forward_substitute


@pytest.mark.parametrize("sides", [0, 1, 3])
@pytest.mark.parametrize("n", [0, 1, 5, 16, 17, 64, 65, 131])
@pytest.mark.parametrize(("in_L", "in_X"), [(0, 0), (1j, 0), (0, 1j)])
def test_substitution_recovers_a_planted_solution(n, sides, in_L, in_X):
    rng = np.random.default_rng(n)
    L = np.tril(rng.random((n, n)) + in_L * rng.random((n, n))) + n * np.eye(n)
    B = rng.random((n, sides)) + in_X * rng.random((n, sides))
    before = B.copy()
    assert np.allclose(L @ forward_substitute(L, B), before)
    assert np.allclose(L.T @ back_substitute(L.T, B), before)
    assert np.array_equal(B, before)


@pytest.mark.parametrize("n", [3, 17, 35])
def test_fractions_stay_exact(n):
    rng = np.random.default_rng(n)
    L, X = np.tril(rng.integers(1, 9, (n, n))), rng.integers(-9, 9, (n, 2))
    third = Fraction(1, 3)
    assert np.array_equal(forward_substitute(L * third, L @ X * third**2), X * third)
    assert np.array_equal(back_substitute(L.T * third, L.T @ X * third**2), X * third)


def test_no_rows_are_swapped_so_a_large_unknown_cannot_spoil_an_earlier_one():
    L = np.eye(40) + np.diag([1e3] * 39, k=-1) * (np.arange(40) % 2 == 0)
    X = np.tile([0.1, 1e20], 20)[:, None]
    assert np.allclose(forward_substitute(L, L @ X), X, rtol=1e-14, atol=0)
