"""Each doubt is raised by its own cause, with the right size and place."""

import numpy as np
import pytest

from insitu.core import methods
from insitu.core.floating.doubts import Doubt, doubts_of, doubts_of_pseudoinverse
from insitu.core.floating.span import Span
from insitu.core.system import make_system
from tests.core.floating.matrices import hiding, near, normal, orthonormal, real_and_complex

pytestmark = pytest.mark.filterwarnings("error")


def solved(A, B, method="row", tolerance=None):
    A, B = np.array(A) * 1.0, np.array(B) * 1.0
    return methods.solve(make_system(A, B.reshape(len(A), -1), "float", tolerance), method)


def of_pseudoinverse(A, G=None, decided_on=None):
    system = make_system(A, A[:, :0], "float")
    span = Span(system.A if decided_on is None else decided_on, system.arithmetic)
    return doubts_of_pseudoinverse(system, span.pseudoinverse() if G is None else G, span)


def only(kind, doubts):
    return [doubt for doubt in doubts if doubt.kind == kind]


def spoiled(solution, G):
    solution.G_times, solution.unchecked_G = G.dot, G
    return doubts_of(solution)


def test_a_close_verdict_names_its_columns_and_the_largest_share():
    B = 1 + np.array([[0, 0, 0, 0], [4e-13, 0, 8e-12, 1]])
    [(kind, share, columns)] = doubts_of(solved([[1], [1]], B))
    assert (kind, columns) == ("verdict", (0, 2)) and near(share, 2e-12, 1e-3)


@pytest.mark.parametrize("size", [1e-100, 1e100])
@pytest.mark.parametrize(("tolerance", "columns"), [(None, (0, 2)), (1e-3, (2,))])
def test_a_missed_b_that_has_a_solution_is_named_with_the_largest_miss(size, tolerance, columns):
    A = size * np.eye(4, 3)
    B = size * np.array([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 5, 1], [0, 0, 0, 1]])
    G = np.eye(3, 4) / size * [1 + 2e-6, 1 + 5e-7, 1.01, 1]
    [doubt] = only("residual", spoiled(solved(A, B, tolerance=tolerance), G))
    assert doubt.indices == columns and near(doubt.size, 0.05 * size)


@pytest.mark.parametrize(
    ("b", "missed", "is_seen"), [(1e-30, 1, True), (1e-15, 0, True), (1e30, 0, False)]
)
def test_a_miss_counts_as_it_is_and_with_the_units_of_the_rows_taken_out(b, missed, is_seen):
    A, G = np.diag([1, 1e-30]), np.diag([1, 1e30]) * (1 + 1e-3 * np.eye(2)[missed])
    assert bool(only("residual", spoiled(solved(A, [1, b]), G))) == is_seen


@pytest.mark.parametrize(
    ("b", "error", "kinds"),
    [
        ([1, 0], 1e-4, ["residual", "x_p"]),
        ([0, 1], 1e-4, ["G"]),
        ([1, 0], 5e-7, ["penrose"]),
        ([1, 0], 0, []),
    ],
)
def test_only_the_first_of_x_p_G_and_the_conditions_is_doubted(b, error, kinds):
    found = spoiled(solved(np.eye(2), b), np.diag([1 + error, 1]))
    assert [doubt.kind for doubt in found] == kinds
    assert all(error / 20 < doubt.size < 2 * error for doubt in found if doubt.kind != "penrose")


@real_and_complex
@pytest.mark.parametrize(
    ("block", "failing"), [((0, 0), (1, 2)), ((2, 2), (2,)), ((0, 2), (3,)), ((2, 0), (4,))]
)
def test_each_penrose_condition_that_is_due_and_fails_is_named(dtype, block, failing):
    """In the singular vectors of A, each block of G answers for its own conditions."""
    U, V, inner = orthonormal(3, 3, dtype), orthonormal(3, 3, dtype, 1), np.diag([1.0, 1, 0])
    A = U @ inner @ V
    inner[block] += 1e-8
    G = V.conj().T @ inner @ U.conj().T
    assert of_pseudoinverse(A, G) == [Doubt("penrose", 0, failing)]
    for method, excused in [("row", {3}), ("column", {4}), ("lu", {3, 4})]:
        expected = [] if set(failing) <= excused else [Doubt("penrose", 0, failing)]
        assert spoiled(solved(A, np.zeros(3), method), G) == expected


@pytest.mark.parametrize("turn", [np.array, np.transpose])
@pytest.mark.parametrize(
    ("m", "row", "checked"),
    [(200, 1, True), (201, 1, False), (201, 0, False), (201, 2e-6, False), (201, 5e-7, True)],
)
def test_above_200_only_a_badly_scaled_matrix_has_its_conditions_checked(turn, m, row, checked):
    A = np.sign(normal(m, 3))
    A[0] *= row
    A[1, 0] *= 1e-9
    A = turn(2.0**-40 * A)
    assert bool(of_pseudoinverse(A, np.linalg.pinv(A) * (1 + 1e-8))) == checked


def test_a_pseudoinverse_with_few_digits_is_doubted_for_that_alone():
    [doubt] = of_pseudoinverse(np.eye(2), 1.001 * np.eye(2))
    assert doubt.kind == "G" and near(doubt.size, 1e-3, 0.01)


@pytest.mark.parametrize("rank", [1, 2])
def test_a_second_opinion_on_the_rank_is_passed_on(rank):
    A, lower = np.eye(3, 4), np.eye(3, 4) * (np.arange(4) < rank)
    assert only("other rank", of_pseudoinverse(A, decided_on=lower)) == [Doubt("other rank", 3)]
    solution = solved(lower, np.zeros(3))
    solution.system = solved(A, np.zeros(3)).system
    assert doubts_of(solution) == [Doubt("other rank", 3)]


def test_a_rank_that_may_be_more_is_doubted_unless_a_close_call_has_said_so():
    hidden = hiding(1e-8)
    assert only("rank", of_pseudoinverse(hidden)) == [Doubt("rank", 2)]
    assert only("rank", doubts_of(solved(hidden, np.zeros(4), "column"))) == [Doubt("rank", 2)]
    close = np.array([[1, 1], [1, 1 + 4e-14]])
    assert of_pseudoinverse(close) == doubts_of(solved(close, [0, 0])) == []


@pytest.mark.parametrize("size", [2.0**-70, -(2.0**70), 1j])
@pytest.mark.parametrize(
    ("A", "B", "place"),
    [
        ([[1, 0, 1e-20], [1, 1e-13, 0]], [1, 1], (1, 1)),
        ([[1, 0], [1, 2e-13]], [1, 1], None),
        ([[1], [0]], [1, 1e-20], None),
        ([[1, 1e-20], [1e-15, 1]], [1, 1], None),
        # The rank stays, and the verdict changes for one column, or for none.
        ([[1, 0], [0, 1], [1e-20, 0]], [[1, 1], [1, 1], [1e-13, 1]], (2, 0)),
        ([[1, 0], [0, 1], [1e-20, 0]], [1, 0, 1e-20], None),
        ([[1, 0], [0, 1], [1e-20, 0]], [1, 0, 1e-15], (2, 0)),
        ([[1, 0], [0, 1], [1e-20, 0]], [1, 0, 1e-12], None),
        ([[1, 1e-20], [1e-20, 1], [0, 1]], [1, 1e-15, 2e-15], None),
    ],
)
def test_the_largest_faint_entry_is_named_if_the_faint_ones_decide(size, A, B, place):
    A = size * np.array(A)
    expected = [Doubt("faint", abs(A[place]), place)] if place else []
    assert only("faint", doubts_of(solved(A, size * np.array(B)))) == expected
