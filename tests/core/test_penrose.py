"""The four conditions, on inverses that are built to meet some of them and not others."""

from contextvars import copy_context
from itertools import product

import numpy as np
import pytest

from insitu.core import penrose, progress
from insitu.core.exact.rows import Exact
from insitu.core.floating.rows import Floating
from insitu.core.system import make_system
from tests.core.specimens import close, each_arithmetic, near, study


def turn(n):
    """A complex unitary matrix whose entries are exact in binary."""
    U = np.eye(n, dtype=complex)
    for pair in ([0, n - 1], [0, 1]):
        U[pair] = np.array([[1 + 1j, 1 - 1j], [1 + 1j, 1j - 1]]) / 2 @ U[pair]
    return U


def sides(A, G):
    AG, GA = A @ G, G @ A
    return [(AG @ A, A), (GA @ G, G), (AG, AG.conj().T), (GA, GA.conj().T)]


def pieces(m, n):
    """A of rank 2, A⁺, and four changes to A⁺, one for each block in A's singular vectors."""
    U, V = turn(m), turn(n).conj()

    def unit(j, i):
        return np.outer(V[:, j], U[:, i].conj())

    A = (unit(0, 0) + 2 * unit(1, 1)).conj().T
    return A, unit(0, 0) + unit(1, 1) / 2, [-unit(0, 0), unit(2, 2), unit(0, 2), unit(2, 0)]


@each_arithmetic
@pytest.mark.parametrize("shape", [(3, 3), (3, 4), (4, 3), (7, 3), (3, 7)])
def test_the_conditions_that_hold_are_those_of_the_definition(shape, arithmetic):
    A, inverse, changes = pieces(*shape)
    system = make_system(A, np.vstack([inverse, *changes]).T, arithmetic)
    own_inverse, *own_changes = np.split(system.B.T, 5)
    seen = set()
    for chosen in product((0, 1), repeat=4):
        G = inverse + sum(X for X, k in zip(changes, chosen, strict=True) if k)
        own = own_inverse + sum(X for X, k in zip(own_changes, chosen, strict=True) if k)
        due = tuple(k for k, pair in enumerate(sides(A, G), 1) if close(*pair))
        assert penrose.met(system.arithmetic, system.A, own) == due, chosen
        seen.add(due)
    assert {(1, 2, 3, 4), (2, 3, 4), (1, 3, 4), (1, 2, 4), (1, 2, 3), ()} <= seen


def test_AG_can_be_lopsided_within_the_column_space_of_a_long_matrix():
    A, inverse, _ = pieces(7, 3)
    for c, holds in ((1, True), (1j, False)):  # AG = cAA⁺
        system = make_system(A, c * inverse.T, "exact")
        assert (3 in penrose.met(system.arithmetic, system.A, system.B.T)) == holds


@each_arithmetic
@pytest.mark.parametrize("turned", [np.array, np.transpose])
def test_a_condition_has_its_two_sides_and_the_entries_where_they_differ(turned, arithmetic):
    A, G = turned([[1, 1j, 0], [0, 2, 0]]), turned([[1, 0], [0, 0.5], [3, 0]])
    system = make_system(A, G.T, arithmetic)
    found = penrose.conditions(system.arithmetic, system.A, system.B.T)
    for condition, (left, right) in zip(found, sides(A, G), strict=True):
        assert close(near(condition.left), left) and close(near(condition.right), right)
        assert np.array_equal(condition.differs, left != right)


@pytest.mark.parametrize("unit", [1, -1e-100, 1e100j])
@pytest.mark.parametrize("broken", [1, 2, 3, 4])
def test_a_few_roundings_break_no_condition_and_the_tenth_digit_does(broken, unit):
    A, G, changes = pieces(4, 3)
    rounded = G * (1 + 1e-15 * np.random.default_rng(0).standard_normal(G.shape))
    assert broken in penrose.met(Floating(complex), A * unit, rounded / unit)
    changed = G + 1e-10 * changes[broken - 1]
    assert broken not in penrose.met(Floating(complex), A * unit, changed / unit)


@pytest.mark.parametrize("shape", [(6, 4), (4, 6), (5, 5)])
@pytest.mark.parametrize("imaginary", [0, 1j])
def test_the_pseudoinverse_of_an_ill_conditioned_matrix_meets_all_four(shape, imaginary):
    rng = np.random.default_rng(0)
    for _ in range(5):
        U, V = (
            np.linalg.qr(rng.standard_normal((k, 4)) + imaginary * rng.standard_normal((k, 4)))[0]
            for k in shape
        )
        s = np.logspace(0, -9, 4)
        A, G = U * s @ V.conj().T, V / s @ U.conj().T
        assert penrose.met(Floating(A.dtype.type), A, G) == (1, 2, 3, 4)


@pytest.mark.parametrize("unit", [1, -1e-20, 1e20j])
def test_no_conditioning_excuses_sides_that_visibly_differ(unit):
    gap = 2.0**-46
    A = np.array([[1, 1, 0], [1, 1 + gap, 0], [0, 0, 1]])
    G = np.array([[1 + gap, -1, 0], [-1, 1, 0], [0, 0, gap]]) / gap
    phase, floating = unit / abs(unit), Floating(complex)
    scale = phase * 2.0 ** round(np.log2(abs(unit)))  # so that nothing is rounded
    assert penrose.met(floating, A * scale, G / scale) == (1, 2, 3, 4)
    sheared = [[1, 0.25, 0], [0, 1, 0], [0, 0, 1]]
    assert penrose.met(floating, A * scale, G @ sheared / scale) == ()


def test_uneven_units_do_not_excuse_a_lopsided_AG_that_is_not_the_identity():
    unit = 2.0**-46
    A = np.array([[1, 1], [0, unit], [0, 0]])
    G = np.array([[1, 0.5 - 1 / unit, 0], [0, 1 / unit, 0]])
    assert (A @ G)[0, 1] == 0.5 and 3 not in penrose.met(Floating(), A, G)
    assert 4 not in penrose.met(Floating(), A.T, G.T)


@pytest.mark.parametrize(
    "text", ["1 2 3 4 5 6 7; 1 0 1 0 1 0 1", "1 1; 2 0; 3 1; 4 0; 5 1; 6 0; 7 1"]
)
def test_a_long_exact_matrix_is_checked_with_no_square_on_its_long_side(monkeypatch, text):
    solved, shapes, multiply = study(text).by("lu"), [], Exact.product

    def recorded(*factors):
        X = multiply(*factors)
        shapes.append(X.shape)
        return X

    monkeypatch.setattr(Exact, "product", recorded)
    assert penrose.met(solved.arithmetic, solved.A, solved.G) == solved.guaranteed
    assert shapes and (7, 7) not in shapes


def test_the_check_tells_of_its_start_and_of_its_progress():
    def heard():
        shares = []
        progress.listener.set(lambda stage, share: shares.append(share))
        penrose.met(Floating(), np.eye(2), np.eye(2))
        return shares

    first, *_, last = copy_context().run(heard)
    assert 0 == first < last <= 1
