import numpy as np
import pytest
from sympy import Matrix, Rational, sympify

import insitu
from tests.systems import as_array


def matrix(rows):
    return Matrix([[sympify(x, rational=True) for x in row] for row in rows])


def equal(X, rows):
    return (X - matrix(rows)).expand().is_zero_matrix


@pytest.mark.parametrize("method", ["row", "column"])
def test_every_stated_problem_gives_its_values(stated_problems, method):
    for case in stated_problems:
        r, stated = insitu.solve(case["A"], case["b"], method), case[method]
        assert (r.rank, r.consistent) == (case["rank"], case["consistent"]), case["name"]
        assert (list(r.S), list(r.penrose)) == (stated["S"], stated["penrose"]), case["name"]
        assert equal(r.x_p, stated["x_p"]) and equal(r.G, stated["G"]), case["name"]


def test_every_stated_pseudoinverse(stated_problems):
    for case in stated_problems:
        assert equal(insitu.pinv(case["A"]), case["pinv"]), case["name"]
        rounded = insitu.pinv(case["A"], "float")
        assert np.allclose(rounded, as_array(matrix(case["pinv"])), atol=1e-8), case["name"]


@pytest.mark.parametrize("method", ["row", "column"])
def test_floating_point_makes_the_stated_decisions(stated_problems, method):
    for case in stated_problems:
        r, stated = insitu.solve(case["A"], case["b"], method, "float"), case[method]
        assert (list(r.S), r.consistent) == (stated["S"], case["consistent"]), case["name"]
        assert list(r.penrose) == stated["penrose"], case["name"]


@pytest.mark.parametrize("method", ["row", "column", "lu"])
def test_wampler_is_exact_and_good_to_eight_digits_in_floating_point(method):
    A = [[t**k for k in range(6)] for t in range(21)]
    b = [sum(row) for row in A]
    assert list(insitu.solve(A, b, method).x_p) == [Rational(1)] * 6
    assert np.abs(insitu.solve(A, b, method, "float").x_p - 1).max() < 1e-8
