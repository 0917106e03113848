"""The bounds are those that docs/mathematics.md states, and they cover real rounding."""

from dataclasses import FrozenInstanceError
from fractions import Fraction

import numpy as np
import pytest

from insitu.core.floating.allowances import Allowances, Remainder
from insitu.core.floating.rows import Floating
from tests.core.floating.matrices import EPSILON, HALF, SINGLE, near, normal, within

DOUBLE = Allowances()


def test_the_limit_counts_as_zero_and_the_ends_of_the_band_are_not_close():
    shares = [Remainder(left, limit=2, low=1, high=4) for left in range(6)]
    assert [share.zero for share in shares] == [True] * 3 + [False] * 3
    assert [share.left for share in shares if share.close] == [2, 3]


@pytest.mark.parametrize("record", [DOUBLE, Floating()])
def test_allowances_cannot_be_changed(record):
    with pytest.raises(FrozenInstanceError):
        record.tolerance = 1


@pytest.mark.parametrize("n", [1, 7, 2000])
@pytest.mark.parametrize("terms", [1, 300, 1e9])
def test_a_vector_vanishes_within_8_roundings_of_its_terms_or_100n_of_itself(n, terms):
    share = DOUBLE.of_vector(0.25, DOUBLE.rounding(terms, terms, rank=n), n)
    assert share.left == 0.25 and near(share.limit, max(8 * terms, 100 * n) * EPSILON)
    assert within(1.4, share.high, 1000 * share.limit)


def test_a_close_call_begins_above_the_rounding_or_just_under_a_limit_that_rounding_sets():
    assert DOUBLE.of_vector(0, 1e-15, 50).low == 1e-15
    assert 0.4e-9 < DOUBLE.of_vector(0, 1e-9, 50).low < 0.9e-9


@pytest.mark.parametrize("tolerance", [0, 1e-20, 1e-5])
def test_a_tolerance_is_the_limit_whatever_the_rounding(tolerance):
    asked = Allowances(tolerance=tolerance)
    share = asked.of_vector(0.25, 1e-9, 50)
    assert (share.left, share.limit, asked.tolerance_for(50)) == (0.25, tolerance, tolerance)
    assert near(share.low, tolerance / 10)
    assert near(share.high, max(1000 * tolerance, DOUBLE.of_vector(0, 1e-9, 50).high))


def test_the_roundings_of_a_coarse_input_add_as_squares():
    single = Allowances(epsilon=SINGLE)
    assert near(single.rounding(1, 1), 8 * SINGLE)
    assert near(single.rounding(100, 10), 10 * single.rounding(1, 1), 1e-6)
    assert Allowances(epsilon_b=SINGLE).rounding(100, 10) == DOUBLE.rounding(100, 10)


def test_a_coarse_input_is_allowed_more_by_the_root_of_its_rank():
    none, some, four_times = (Allowances(epsilon=SINGLE).rounding(1, 1, r) for r in (0, 100, 400))
    assert none < some < 2 * none and near(four_times - none, 2 * (some - none))


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_the_allowance_covers_a_real_sum_that_should_be_zero(kind):
    allowances = Allowances(epsilon=float(np.finfo(kind).eps))
    for row in normal(20, 30):
        thirds = [Fraction(x) / 3 for x in row]
        terms = np.array([*map(float, thirds), -float(sum(thirds))], kind).astype(float)
        assert abs(terms.sum()) < allowances.rounding(abs(terms).sum(), np.linalg.norm(terms)) / 8


def test_a_residual_is_allowed_about_32_roundings_and_more_by_the_root_of_n():
    none, some, four_times = (DOUBLE.of_residual(0, n).limit / EPSILON for n in (0, 100, 400))
    assert none == 32 and none < some < 2 * none and four_times - none == 2 * (some - none)


@pytest.mark.parametrize("coarse", ["epsilon", "epsilon_b"])
def test_a_residual_is_allowed_a_few_roundings_of_the_coarser_of_A_and_b(coarse):
    share = Allowances(**{coarse: SINGLE}).of_residual(0, 3)
    assert 2 * SINGLE < share.limit < 8 * SINGLE and 10 < share.high / share.limit < 100


def test_a_residual_is_close_from_a_quarter_of_its_limit_to_about_1000_times_it():
    share = DOUBLE.of_residual(0.25, 3)
    assert (share.left, share.low) == (0.25, share.limit / 4)
    assert within(1.4, share.high, 1000 * share.limit)


def test_a_tolerance_can_only_raise_the_limit_of_a_residual():
    assert Allowances(tolerance=1e-30).of_residual(0, 3) == DOUBLE.of_residual(0, 3)
    share = Allowances(tolerance=1e-4).of_residual(0, 3)
    assert share.limit == 1e-4 and within(1.2, share.high, 1e-3)


@pytest.mark.parametrize("coarse", ["epsilon", "epsilon_b"])
@pytest.mark.parametrize(("epsilon", "error"), [(EPSILON, 1e-6), (SINGLE, 0.012), (HALF, 0.1)])
def test_six_digits_are_asked_of_a_double_two_of_a_single_and_one_of_any(coarse, epsilon, error):
    assert near(Allowances(**{coarse: epsilon}).trusted, error, 0.01)


def test_an_entry_is_faint_below_1e_13_or_below_the_rounding_of_its_type():
    assert DOUBLE.faint == Allowances(epsilon_b=SINGLE).faint == 1e-13
    assert Allowances(epsilon=SINGLE).faint == SINGLE


def test_the_noise_of_a_solve_is_no_less_than_any_limit_that_it_used():
    for n in (1, 500):
        assert DOUBLE.noise(n) == Allowances(tolerance=0).noise(n) == DOUBLE.tolerance_for(n)
        assert Allowances(tolerance=1e-5).noise(n) == 1e-5
        assert Allowances(epsilon=SINGLE).noise(n) == 8 * SINGLE


def test_an_entry_is_negligible_up_to_the_noise_of_what_cancelled_in_it():
    X = 1e6 * DOUBLE.noise(5) * np.array([0, 1, -1j, 1.01, -1.01, 1.01j])
    assert list(Floating().negligible(X, lambda: 1e6, 5)) == [True] * 3 + [False] * 3
