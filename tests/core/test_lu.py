"""LU's factors and steps, against their definitions and a hand calculation."""

from fractions import Fraction

import numpy as np
import pytest

from insitu.core.methods import lu, solve
from insitu.core.system import make_system
from tests.core.specimens import (
    close,
    each_arithmetic,
    each_specimen,
    given,
    independent,
    near,
    study,
    tableau,
)


@each_arithmetic
@each_specimen
def test_the_factors_multiply_up_and_G_inverts_the_pivots_rows_and_columns(text, arithmetic):
    (A, B), solved = given(text), study(text, arithmetic).by("lu")
    L, U, pivots = near(solved.L), near(solved.U), independent(A.T)
    order = [solved.given_as(i) for i in range(len(A))]
    assert sorted(order) == list(range(len(A))) and close(L @ U, A[order])
    assert np.array_equal(np.triu(L), np.eye(len(A)))
    assert solved.pivots == pivots == [np.flatnonzero(row)[0] for row in U if row.any()]
    assert tuple(range(len(pivots))) == solved.S and not solved.close_calls
    assert arithmetic == "exact" or np.abs(L).max() <= 1
    G, rows = np.zeros(A.T.shape, complex), order[: len(pivots)]
    G[np.ix_(pivots, rows)] = np.linalg.inv(A[np.ix_(rows, pivots)])
    assert close(near(solved.G), G) and close(near(solved.x_p), G @ B)


@each_arithmetic
@each_specimen
def test_each_step_does_what_its_rows_its_column_and_its_number_say(text, arithmetic):
    (A, B), solved = given(text), study(text, arithmetic).by("lu")
    (m, n), x = A.shape, np.zeros(solved.x_p.shape, complex)
    T = np.hstack([A, np.eye(m), B])
    for step in solved.states:
        i, k, j, M_s = step.i, step.k, step.column, np.eye(m, dtype=complex)
        if step.kind == "swap":
            M_s[[i, k]] = M_s[[k, i]]
            assert i < k and j == solved.pivots[i]
        elif step.kind == "eliminate":
            M_s[i, k] = -T[i, j] / T[k, j]
            assert i > k and j == solved.pivots[k] and close(near(step.number)[0], -M_s[i, k])
            assert not step.tableau[i].value[: j + 1].any()  # no rounding is left there
        elif step.kind == "back-substitution":
            x[j] = (T[i, n + m :] - T[i, :n] @ x) / T[i, j]
            assert j == solved.pivots[i]
        stated = np.eye(m, dtype=complex)
        for place, entry in step.M_s.items():
            stated[place] = near(entry)[0]
        T = M_s @ T
        assert close(stated, M_s) and close(tableau(step), T) and close(near(step.x_p), x)
        assert list(step.S) == [r for r in range(m) if np.abs(T[r, :n]).max() > 1e-11]
    assert close(near(solved.x_p), x) and close(tableau(solved), T[:, : n + m])
    assert np.array_equal([row.value[:n] for row in step.tableau], solved.U)


def test_a_row_is_finished_once_the_work_has_moved_below_it():
    solved = study("0 1 1 | 1; 1 1 0 | 2; 2 2 0 | 4; 1 1 3 | 5").by("lu")
    assert [(s.kind, s.i, s.k, *solved.standing(s)) for s in solved.states] == [
        ("start", -1, -1, set(), set()),
        ("swap", 0, 1, set(), set()),
        ("eliminate", 1, 0, set(), set()),
        ("eliminate", 2, 0, set(), {2}),
        ("eliminate", 3, 0, set(), {2}),
        ("eliminate", 2, 1, {0}, {2}),
        ("eliminate", 3, 1, {0}, {2}),
        ("swap", 2, 3, {0, 1}, {3}),
        ("eliminate", 3, 2, {0, 1}, {3}),
        *(("back-substitution", i, -1, {0, 1, 2}, {3}) for i in (2, 1, 0)),
    ]
    assert solved.milestones == {0: 4, 1: 6, 2: 8}


def test_without_b_there_is_no_back_substitution():
    assert [step.kind for step in study("1 2; 3 4").by("lu").steps] == ["eliminate"]


def test_exact_arithmetic_takes_the_first_pivot_and_floating_point_the_largest_in_size():
    text = "0; 1; -3i; 2"
    assert [study(text, kind).by("lu").given_as(0) for kind in ("exact", "float")] == [1, 2]


@each_arithmetic
@pytest.mark.parametrize("panel", [1, 2, 3])
def test_eliminations_that_are_put_off_give_the_same_factors(monkeypatch, arithmetic, panel):
    rng = np.random.default_rng(0)
    A = rng.integers(-4, 5, (9, 7)) @ rng.integers(-4, 5, (7, 10))
    A[:, 3] = A[:, 0] + A[:, 1]
    system = make_system(A / 10, A[:, :1], arithmetic)
    at_once = solve(system, "lu")
    monkeypatch.setattr(lu, "PANEL", panel)
    solved = solve(system, "lu")
    assert solved.pivots == [0, 1, 2, 4, 5, 6, 7] and not solved.close_calls
    assert close(near(solved.L), near(at_once.L)) and close(near(solved.U), near(at_once.U))


@pytest.mark.parametrize("panel", [1, 48])
def test_floating_point_leaves_no_rounding_in_the_row_of_a_pivot(monkeypatch, panel):
    monkeypatch.setattr(lu, "PANEL", panel)
    for k in range(1, 30):
        c = Fraction(k, 31)  # the last column is c times the first
        solved = study(f"0.7 1 {c * 7 / 10}; -0.3 1 {c * -3 / 10}", "float").by("lu")
        assert solved.U[1, 2] == 0, k


@pytest.mark.parametrize(("gap", "kept"), [(4e-9, True), (1e-9, False)])
def test_a_close_call_has_its_column_its_share_and_its_outcome(gap, kept):
    A = np.array([[1, 0, 1], [1, 0, 1 + gap]])
    solved = solve(make_system(A, A[:, :1], "float", 1e-9), "lu")
    [call] = solved.close_calls
    assert (call.vector, call.tolerance, call.kept, solved.rank) == (2, 1e-9, kept, 1 + kept)
    assert call.left == pytest.approx(gap / 2)  # of the two ones that cancel
