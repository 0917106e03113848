"""A few fixed vectors measure a linear map."""

import numpy as np
import pytest

from insitu.core.floating.probes import MANY, PROBES, carried, probes
from insitu.core.limits import FLOAT_SIDE
from tests.core.floating.matrices import near, normal, real_and_complex, within

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("width", [PROBES, MANY])
def test_the_probes_of_the_largest_problem_have_unit_size_and_no_pattern(width):
    Z = probes(0, FLOAT_SIDE, width)
    assert near(np.mean(Z**2, axis=1), np.ones(FLOAT_SIDE))
    assert near(Z.T @ Z / FLOAT_SIDE, np.eye(width), 0.1) and np.abs(Z.mean(axis=0)).max() < 0.1


def test_a_row_has_the_same_probes_however_the_rows_arrive():
    assert np.array_equal(np.vstack([probes(0, 3), probes(3, 1), probes(4, 5)]), probes(0, 9))


@real_and_complex
@pytest.mark.parametrize("size", [1e-250, 1, 1e250])
def test_a_map_that_mixes_nothing_carries_each_error_exactly(dtype, size):
    factors, errors = normal(FLOAT_SIDE, 1, dtype), size * np.abs(normal(FLOAT_SIDE, 3))
    assert within(1 + 1e-12, carried(lambda Z: factors * Z, errors), np.abs(factors) * errors)


@real_and_complex
@pytest.mark.parametrize(("width", "factor"), [(PROBES, 20), (MANY, 1.8)])
def test_independent_errors_add_as_squares(dtype, width, factor):
    G, errors = normal(60, 100, dtype), np.abs(normal(100, 2)) * [1, 1e-9]
    ratio = carried(G.dot, errors, width) / np.sqrt(np.abs(G) ** 2 @ errors**2)
    assert within(factor, ratio, 1) and within(1.2, np.mean(ratio**2), 1)


def test_no_error_stays_none():
    assert np.array_equal(carried(normal(2, 3).dot, np.zeros((3, 1))), np.zeros((2, 1)))
