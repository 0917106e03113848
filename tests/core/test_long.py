"""Exact arithmetic on tall and wide problems."""

import json
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from sympy import Matrix, zeros

import insitu
from insitu.narration import exports
from insitu.problems.problem import Problem
from insitu.topics.steps.views import player_views
from tests.systems import same, systems

METHODS = ["row", "column", "lu"]


def long(m, n):
    A = np.random.default_rng(0).integers(-9, 10, (m, n))
    return Problem(A, A.sum(axis=1, keepdims=True))


@pytest.mark.parametrize("method", METHODS)
def test_a_fit_of_degree_ten_to_82_points_recovers_its_coefficients(method):
    t = [Fraction(-int(k), 10**9) for k in np.random.default_rng(0).integers(3e9, 9e9, 82)]
    A = [[x**k for k in range(11)] for x in t]
    r = insitu.solve(A, [sum(k * a for k, a in enumerate(row)) for row in A], method)
    assert list(r.x_p) == list(range(11)) and r.consistent


def test_the_least_squares_residual_of_2000_rows_is_orthogonal_to_the_columns():
    A = long(2000, 3).A
    r = insitu.solve(A, np.arange(2000), "column")
    assert Matrix(A).T * r.residual == zeros(3, 1) and not r.consistent
    assert r.penrose == (1, 2, 3, 4)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("shape", [(1000, 2), (2, 1000)])
def test_no_square_matrix_is_formed_on_the_long_side(method, shape):
    problem = long(*shape)
    player_views(long(61, 2).study(), method)  # what is loaded once does not count
    tracemalloc.start()
    r = insitu.solve(problem.A, problem.B, method)
    assert r.consistent and r.G.shape == shape[::-1] and r.A_prime.shape == shape and r.penrose
    player_views(problem.study(), method)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 4 * 1000**2  # half of the pointers alone


@pytest.mark.parametrize("method", METHODS)
def test_a_long_M_is_given_when_it_is_asked_for(method):
    A = long(70, 2).A.T if method == "column" else long(70, 2).A
    r = insitu.solve(A, method=method)
    assert same(Matrix(A) * r.M if method == "column" else r.M * Matrix(A), r.A_prime)


@given(system=systems(fields=("integer", "complex"), side=2))
def test_the_conditions_of_a_long_matrix_are_those_of_the_definition(system):
    tall = Matrix.vstack(system[0], *(k * system[0] for k in (0, 0, system[1][0], 0)))
    for A, method in ((A.expand(), method) for A in (tall, tall.T) for method in METHODS):
        G = (r := insitu.solve(A, method=method)).G
        sides = [A * G * A - A, G * A * G - G, A * G - (A * G).H, G * A - (G * A).H]
        assert r.penrose == tuple(k for k, X in enumerate(sides, 1) if X.expand().is_zero_matrix)


def test_what_would_be_too_large_is_refused_or_left_out():
    wide = long(3, 2000)
    with pytest.raises(insitu.InputError, match="P is 2000×2000"):
        _ = insitu.solve(wide.A).P
    fields = json.loads(exports.json(wide.study(), "row"))
    assert fields["P"] is None and len(fields["M"]) == 3 and len(fields["G"]) == 2000
    with pytest.raises(insitu.InputError, match="floating point"):
        insitu.solve([[Fraction(1, 10**50 + k), 1] for k in range(2000)])


def test_rows_arrive_beyond_sixty():
    problem, solver = long(100, 3), insitu.RowSolver(3)
    for a, b in zip(problem.A, problem.B, strict=True):
        solver.add_row(a, b)
    assert list(solver.x_p) == [1, 1, 1] and solver.consistent
