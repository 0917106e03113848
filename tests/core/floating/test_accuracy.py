"""Estimates of the error in x, against errors that are planted or known."""

import numpy as np
import pytest

from insitu.core import methods
from insitu.core.floating import accuracy
from insitu.core.floating.accuracy import Inverse, relative_error, relative_error_of_G, x_error
from insitu.core.floating.allowances import Allowances
from insitu.core.system import make_system
from tests.core.floating.matrices import (
    EPSILON,
    near,
    normal,
    of_condition,
    of_rank,
    real_and_complex,
    units,
    within,
)


@pytest.fixture(autouse=True)
def _overflow_is_expected():
    with np.errstate(all="ignore"):
        yield


def inverse(A, G, *kinds, **options):
    A, G = np.array(A), np.array(G)
    return Inverse(A, Allowances(**options), G.dot, G.T.dot, *kinds)


@pytest.mark.parametrize("method", ["row", "column", "lu"])
@pytest.mark.parametrize(("m", "n", "rank"), [(3, 3, 3), (4, 3, 3), (3, 4, 3), (3, 3, 2)])
def test_only_a_space_that_is_not_the_whole_can_tilt(method, m, n, rank):
    solved = methods.solve(make_system(of_rank(m, n, rank, complex), normal(m, 1), "float"), method)
    G = accuracy.of_method(solved)
    assert G.least_squares == (method == "column" and rank < m)
    assert G.minimum_norm == (method == "row" and rank < n)
    assert near(G.times(np.eye(m)), solved.G)
    assert method == "lu" or near(G.transposed_times(np.eye(n)), solved.G.T)


@real_and_complex
def test_what_the_method_lost_is_found_from_the_residual(dtype):
    A, X, lost = normal(4, 4, dtype), normal(4, 2, dtype), 1e-6 * normal(4, 2, dtype, seed=1)
    assert near(x_error(inverse(A, np.linalg.inv(A)), A @ X, X + lost), np.abs(lost), 1e-6)


def test_a_quotient_has_the_roundings_of_both_of_its_numbers():
    A, X = np.diag([-4, 0.5j]), np.array([[3, -1], [-5, 0]])
    G = inverse(A, np.linalg.inv(A), epsilon=1e-7, epsilon_b=1e-8)
    assert near(x_error(G, A @ X, X), 1.1e-7 * np.abs(X))


@real_and_complex
def test_the_whole_space_does_not_tilt(dtype):
    A, B = normal(4, 4, dtype), normal(4, 2, dtype)
    G = np.linalg.inv(A)
    level, tilted = (inverse(A, G, may, may, epsilon=1e-8) for may in (False, True))
    assert near(x_error(tilted, B, G @ B), x_error(level, B, G @ B), 1e-9)


@real_and_complex
@pytest.mark.parametrize(("of_A", "of_b"), [(0, 600), (0, -600), (600, 600), (-600, -600), (9, 0)])
def test_the_error_has_the_units_of_x(dtype, of_A, of_b):
    A, B = of_rank(5, 4, 2, dtype), normal(5, 2, dtype)
    G, a, b = np.linalg.pinv(A, rcond=1e-9), 2.0**of_A, 2.0**of_b
    plain = x_error(inverse(A, G, True, True), B, G @ B)
    scaled = x_error(inverse(a * A, G / a, True, True), b * B, G @ B * (b / a))
    assert near(scaled, plain * (b / a))


@pytest.mark.parametrize("size", [1e-100, 1, 1e100])
@pytest.mark.parametrize(
    ("x", "spoiled", "error"),
    [
        ([3, 4e6], [1e-4, 0], 1e-4 * 3 / 5),  # by its part in Ax, which is (3, 4)
        ([3, 4], [0, 1e-4], 1e-4 * 4 / 5),  # as it is
        ([1, 1], [5, 5], 1),
        ([1, 1], [np.nan, 0], 1),
    ],
)
def test_the_relative_error_is_the_worse_of_two_measures_and_at_most_1(size, x, spoiled, error):
    A = size * np.diag([1, 1e-6])
    G = inverse(A, np.linalg.inv(A) * np.add(1, spoiled))
    B = A @ np.column_stack([x, [0, 0]])
    assert near(relative_error(G, B), error, 1e-3)


@pytest.mark.parametrize("size", [1e-100, 1, 1e100])
def test_an_x_of_zero_is_measured_against_the_size_that_b_suggests(size):
    A = size * np.array([[1, 0], [1, 0], [0, 0]])
    G = inverse(A, np.linalg.pinv(A))
    assert within(4, relative_error(G, np.array([[5], [-5], [0]])), EPSILON)


def test_nothing_is_lost_where_there_is_nothing_to_find():
    G = inverse(np.eye(2), np.eye(2))
    assert relative_error(G, np.zeros((2, 1))) == relative_error(G, np.zeros((2, 0))) == 0
    assert relative_error(inverse(np.zeros((2, 2)), np.zeros((2, 2))), np.ones((2, 1))) == 0


@real_and_complex
@pytest.mark.parametrize("condition", [1e3, 1e10])
def test_an_inverse_loses_digits_by_its_condition_number_and_not_by_its_units(dtype, condition):
    A = of_condition(8, 8, condition, dtype)
    G, rows = np.linalg.inv(A), units(8, 300)
    plain = relative_error_of_G(inverse(A, G))
    assert within(10, plain, condition * EPSILON)
    assert within(2, relative_error_of_G(inverse(rows[:, None] * A, G / rows)), plain)


def test_an_inverse_at_the_top_of_the_range_or_of_the_largest_size_is_measured_too():
    A = 1e307 * np.array([[1, 1], [1, -1]])
    assert relative_error_of_G(inverse(A, np.linalg.inv(A / 1e307) / 1e307)) < 1e-12
    assert relative_error_of_G(inverse(np.ones((2000, 1)), np.ones((1, 2000)) / 2000)) < 1e-12


@pytest.mark.parametrize("spoiled", np.eye(3))
def test_an_error_in_any_column_of_an_inverse_is_seen_whatever_the_units_of_the_rows(spoiled):
    rows = np.array([1e-30, 1, 1e30])
    G = inverse(np.diag(rows), np.diag((1 + 1e-3 * spoiled) / rows))
    assert 1e-5 < relative_error_of_G(G) < 2e-3
