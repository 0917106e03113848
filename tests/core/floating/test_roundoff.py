"""Rounding is told from a small true number, whatever the signs and the units."""

import numpy as np
import pytest

from insitu.core.floating import roundoff
from insitu.core.floating.allowances import Allowances
from tests.core.floating.matrices import EPSILON, SINGLE, normal, phases, real_and_complex, units

DOUBLE = Allowances()
any_turn = pytest.mark.parametrize("turn", [1, -1, 1j])
any_size = pytest.mark.parametrize("size", [2.0**-70, 2.0**70])


@any_turn
@any_size
@pytest.mark.parametrize("epsilon", [EPSILON, SINGLE])
@pytest.mark.parametrize("cancelled_in", ["row", "q"])
def test_a_component_is_none_within_8_roundings_of_what_cancelled(
    cancelled_in, epsilon, size, turn
):
    A = turn * np.array([[1e4, 1], [1e4, 0], [1, 0]])
    difference, plain = (np.append(w @ A, [*w, 1e30]) for w in np.array([[1, -1, 0], [0, 0, 1]]))
    row, q = (difference, plain) if cancelled_in == "row" else (plain, difference)
    for share, is_none in [(0, True), (0.9, True), (1.1, False)]:
        c = turn * size * share * 8 * epsilon * 2e4
        assert roundoff.is_no_component(Allowances(epsilon=epsilon), c, size * row, q, A) == is_none


@any_turn
@any_size
def test_a_component_is_none_within_the_rounding_of_the_largest_entry_of_the_row(size, turn):
    row, q = turn * size * np.array([1, 0, 1, 0]), np.array([0, 1, 0, 1])
    for c, is_none in [(8, True), (9, False)]:
        assert roundoff.is_no_component(DOUBLE, c * EPSILON * size, row, q, np.eye(2)) == is_none
    assert roundoff.is_no_component(DOUBLE, 0, 0 * row, q, np.eye(2))


@real_and_complex
@any_turn
@pytest.mark.parametrize(
    ("true", "found", "epsilon", "stays"),
    [
        (0, 1e-17, EPSILON, False),
        (0, 1e-8, EPSILON, False),
        (1e-15, 1e-15, EPSILON, False),
        (1e-12, 1e-12, EPSILON, True),
        (1e-9, 1.2e-9, EPSILON, True),
        (1e-9, 3e-9, EPSILON, False),
        (5e-7, 5e-7, SINGLE, False),
        (1e-4, 1e-4, SINGLE, True),
        (0, 1e-4, EPSILON, True),
    ],
)
def test_a_slight_weight_is_swept_if_its_error_is_as_large(
    dtype, turn, true, found, epsilon, stays
):
    for seed in range(4):
        rows = units(3, 60, seed) * phases(3, dtype, seed)
        S = np.array([[1, 1], [1, -1]]) * phases(2, dtype, seed)
        A = rows[:, None] * np.vstack([S, S[0] + turn * true * S[1]])
        G = np.column_stack([np.linalg.inv(S) / rows[:2], [0, 0]])
        W = np.array([[-1, -turn * found, 1]]) * rows[2] / rows
        swept = roundoff.swept_weights(Allowances(epsilon=epsilon), W, A, G)
        assert np.array_equal(swept, W * [1, stays, 1]), seed


def test_the_weights_that_carry_a_sum_and_the_vanished_vectors_own_are_never_swept():
    A, W = np.array([[1, 0], [1, 1e-9], [0, 1]]), np.array([[1e9, -1e9, 1]])
    assert np.array_equal(roundoff.swept_weights(DOUBLE, W, A, np.full((2, 3), 1e30)), W)


def missed(A, B, X, G):
    with np.errstate(all="ignore"):
        found = roundoff.missed(DOUBLE, A, B, X, lambda Z: G @ Z[: G.shape[1]])
    return [list(np.flatnonzero(column)) for column in found.T]


@real_and_complex
@any_size
@pytest.mark.parametrize("lost", [0, 1e-9])
def test_the_equations_that_fail_are_named_though_x_has_lost_digits(dtype, size, lost):
    A, X = normal(7, 3, dtype), normal(3, 3, dtype) * [1, 1e-20, 1]
    B, rows = A @ X, size * units(7, 3)[:, None]
    B[[3, 5], 0] += [1, -1e-12]
    B[[4, 5, 6], 1] -= [1e-20, 1e-30, -1e-32]
    B[6, 2] += 1e-11
    G, X = np.linalg.inv((rows * A)[:3]), X * (1 + lost * normal(3, 3, seed=1))
    assert missed(rows * A, rows * B, X, G) == [[3, 5], [4, 5, 6], [6]]


@any_turn
@pytest.mark.parametrize(("miss", "fails"), [(4, []), (100, [3])])
@pytest.mark.parametrize("sign", [1, -1])
def test_an_equation_is_allowed_the_rounding_of_terms_that_cancel_in_it(turn, sign, miss, fails):
    A, X = turn * np.array([[1, 0], [0, 1], [1, 0], [1, -sign]]), np.array([[1], [sign]])
    B = A @ X + np.array([[0], [0], [1], [2 * miss * EPSILON]])
    assert missed(A, B, X, np.eye(2) / turn) == [[2, *fails]]


@any_turn
@pytest.mark.parametrize(("miss", "fails"), [(1e-9, []), (1e-7, [3])])
def test_an_equation_is_allowed_the_rounding_of_those_that_gave_x(turn, miss, fails):
    A, X = np.array([[1, 0], [1, 2.0**-20], [1, 0], [0, 1]]), turn * np.ones((2, 1))
    B = A @ X + np.array([[0], [0], [1], [miss]])
    assert missed(A, B, X, np.linalg.inv(A[:2])) == [[2, *fails]]


@any_turn
def test_an_equation_with_no_terms_is_allowed_the_error_of_the_correction(turn):
    A, B = np.array([[1, 0], [0, 1], [1, 0], [0, 1]]), np.array([[1], [0], [2], [0]])
    X = np.array([[1], [1e-9 * turn]])
    assert missed(A, B, X, np.eye(2) * (1 + 1e-8)) == [[2]]


def test_the_likeliest_equation_of_each_column_is_named_if_none_is_above_rounding():
    B = 1 + EPSILON * np.array([[0, 0, 0], [2, 1, 4e9], [1, 3, 0]])
    assert missed(np.ones((3, 1)), B, np.ones((1, 3)), np.eye(1)) == [[1], [2], [1]]


@any_turn
@any_size
def test_two_answers_agree_if_every_entry_is_within_8_times_its_error(size, turn):
    X, error = size * np.ones((2, 5)), size * np.array([[1e-9], [1e-6]])
    Y = X + turn * error * [[0, 7, 9, 0, 7], [0, -7, 0, -9, 9]]
    assert list(roundoff.agree(X, Y, error)) == [True, True, False, False, False]


@any_size
@pytest.mark.parametrize("error", [0, np.nan])
def test_with_no_estimate_two_answers_agree_to_the_rounding_of_the_whole(size, error):
    X = size * np.array([[1, 1, 0, 0], [0, 0, 0, 0]])
    Y = X + size * EPSILON * np.array([[0, 0, 0, 0], [7, 9, 0, 1]])
    assert list(roundoff.agree(X, Y, np.full((2, 4), error))) == [True, False, True, False]
