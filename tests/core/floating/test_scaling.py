"""Taking the units out changes no digit and overflows nowhere."""

import numpy as np
import pytest

from insitu.core.floating.scaling import column_norms, column_scales, evened, row_scales, sizes
from tests.core.floating.matrices import near, normal, real_and_complex, units, within

pytestmark = pytest.mark.filterwarnings("error")


def are_powers_of_two(X):
    return (np.frexp(X)[0] == 0.5).all()


def test_the_size_of_an_entry_is_that_of_its_larger_part():
    assert list(sizes(np.array([-3 + 2j, 1 - 4j, 1.5e308 + 1.5e308j]))) == [3, 4, 1.5e308]
    assert list(sizes(np.array([-3.0, 0, 2]))) == [3, 0, 2]


def test_the_scale_of_a_row_is_the_power_of_two_above_its_largest_entry():
    A = np.array([[1, -5], [0.3j, 0.01], [4, 0], [0, 0]])
    assert list(row_scales(A)) == [8, 0.5, 8, 1] and list(row_scales(np.zeros((2, 0)))) == [1, 1]


def test_a_row_at_either_end_of_the_range_has_a_scale_that_can_be_inverted():
    A = np.array([[1.7e308], [5e-324]])
    assert within(2.0**60, A[:, 0] * (1 / row_scales(A)), 1)


@real_and_complex
@pytest.mark.parametrize("band", [1, 8])
def test_the_units_of_the_columns_are_found_whatever_those_of_the_rows(dtype, band):
    signs = np.sign(normal(9, 6)) * (1j if dtype is complex else 1)
    pattern, columns = np.triu(np.tril(signs, band), -band - 2), units(6, 100)
    found = column_scales(units(9, 100, seed=1)[:, None] * pattern * columns)
    assert are_powers_of_two(found) and found.max() == 1
    assert within(2 if band == 1 else 1, found, columns / columns.max())


def test_column_scales_are_the_least_squares_fit_to_the_logarithms():
    A = normal(7, 5) * 2.0 ** (20 * normal(7, 5, seed=1)) * (normal(7, 5, seed=2) > -0.5)
    i, j = np.nonzero(A)
    fit = np.linalg.lstsq(np.hstack([np.eye(7)[i], np.eye(5)[j]]), np.log2(np.abs(A[i, j])))[0]
    assert within(1.6, column_scales(A), 2 ** (fit[7:] - fit[7:].max()))


def test_a_lone_entry_or_a_row_of_zeros_does_not_upset_the_column_scales():
    assert list(column_scales(np.array([[1, 2.0**-40], [0, 0]]))) == [1, 2.0**-40]
    assert list(column_scales(np.array([[2.0**90, 2.0**50], [7, 0]]))) == [1, 2.0**-40]
    assert list(column_scales(np.zeros((2, 3)))) == [1, 1, 1]


@pytest.mark.parametrize(("power", "scale"), [(9.9, 1), (10, 2.0**-10), (10.6, 2.0**-11)])
def test_columns_within_2_to_the_10_are_of_one_scale(power, scale):
    assert list(column_scales(np.array([[1, 2.0**-power]]))) == [1, scale]


def test_a_column_scale_can_be_inverted_however_far_apart_the_columns_are():
    large, small = column_scales(np.array([[1e300, 1e-300]]))
    assert large == 1 and 1e-305 < small < 1e-295


@real_and_complex
@pytest.mark.parametrize("spread", [0, 450])
def test_an_evened_system_is_the_same_one_in_other_units(dtype, spread):
    whole = normal(5, 6, dtype) * units(5, spread)[:, None] * units(6, spread, seed=1)
    A, B = evened(whole[:, :4], whole[:, 4:], np.ones(4))
    factors = np.hstack([A, B]) / whole
    powers = np.log2(factors.real)
    assert near(powers, powers.round()) and near(np.angle(factors) + 1, np.ones((5, 6)))
    assert near(powers, powers[:, :1] + powers[:1] - powers[0, 0])
    for largest in (sizes(A).max(axis=1), sizes(A).max(axis=0), sizes(B).max(axis=0)):
        assert largest.min() >= 0.5 and largest.max() < 1


@real_and_complex
def test_with_the_units_of_its_columns_a_system_is_evened_as_if_it_had_none(dtype):
    A, B = normal(5, 4, dtype) * (1 - np.eye(5, 4)), normal(5, 2, dtype)
    rows, columns = units(5, 400)[:, None], units(4, 400, seed=1)
    scaled, plain = evened(rows * A * columns, rows * B, columns), evened(A, B, np.ones(4))
    assert all(map(np.array_equal, scaled, plain))


def test_zeros_have_no_units():
    A, B = np.array([[0, 0], [3 * 2.0**-900, 0]]), np.array([[0.0, 0, 6], [5, 0, 0]])
    A, B = evened(A, B, np.ones(2))
    assert A.tolist() == [[0, 0], [0.75, 0]] and B.tolist() == [[0, 0, 0.75], [0.625, 0, 0]]


def test_a_row_of_zeros_does_not_push_the_rest_of_b_out_of_range():
    _, B = evened(np.array([[0.0], [0.5]]), np.array([[1.0], [1]]), np.ones(1))
    assert within(4, B, 0.5)


@pytest.mark.parametrize("size", [1e-300, 2.0**-1060, 1, 1e300])
def test_the_norm_of_a_column_needs_no_room_for_its_squares(size):
    X = size * np.array([[3, 0, 0, 1e-200], [-4j, 0, 5 + 12j, 1]])
    assert near(column_norms(X), size * np.array([5, 0, 13, 1]))
    assert list(column_norms(np.zeros((0, 2)))) == [0, 0]
