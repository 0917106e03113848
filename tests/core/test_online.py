from contextvars import copy_context
from fractions import Fraction

import numpy as np
import pytest
from sympy import Matrix, eye, sqrt, zeros

import insitu
from insitu.core import limits, progress
from tests.systems import any_system, as_array, same


def agree(solver, batch, arithmetic):
    equal = same if arithmetic == "exact" else lambda X, Y: np.allclose(X, Y.reshape(X.shape))
    parts = all(equal(getattr(solver, part), getattr(batch, part)) for part in ("x_p", "G", "P"))
    return parts and (solver.S, solver.consistent) == (batch.S, batch.consistent)


def size(X):
    return np.linalg.norm(as_array(X))


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@any_system()
def test_rows_agree_with_the_batch_after_every_arrival_and_x_p_never_shrinks(arithmetic, system):
    A, B = system
    solver, longest = insitu.RowSolver(A.cols, arithmetic=arithmetic), 0
    for i in range(A.rows):
        solver.add_row(A.row(i), list(B.row(i)))
        batch = insitu.solve(A[: i + 1, :], B[: i + 1, :], "row", arithmetic)
        assert agree(solver, batch, arithmetic)
        assert size(solver.x_p) >= longest - 1e-9
        longest = size(solver.x_p)


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@any_system()
def test_columns_agree_with_the_batch_and_the_residual_never_grows(arithmetic, system):
    A, B = system
    solver, shortest = insitu.ColumnSolver(B, arithmetic=arithmetic), size(B)
    for j in range(A.cols):
        solver.add_column(A.col(j))
        assert agree(solver, insitu.solve(A[:, : j + 1], B, "column", arithmetic), arithmetic)
        assert size(solver.residual) <= shortest + 1e-9
        shortest = size(solver.residual)


def test_before_any_row_every_x_is_a_solution():
    solver = insitu.RowSolver(2)
    assert (solver.x_p, solver.P, solver.G.shape) == (zeros(2, 1), eye(2), (2, 0))
    assert insitu.ColumnSolver([1, 2]).residual == Matrix([1, 2])
    assert list(insitu.RowSolver(2, arithmetic="float").x_p) == [0, 0]


@pytest.mark.parametrize("row", [[1, 2, 3], ["pi", 1], ["1/0", 1], [[1, 2], [3, 4]]])
def test_a_refused_row_changes_nothing(row):
    solver = insitu.RowSolver(2)
    solver.add_row([1, 0], 3)
    with pytest.raises(insitu.InputError):
        solver.add_row(row, 1)
    solver.add_row([0, "sqrt(2)"], 2)
    assert solver.x_p == Matrix([3, sqrt(2)])


def test_the_caller_may_reuse_the_array_of_a_row():
    solver, row = insitu.RowSolver(2, arithmetic="float"), np.array([1.0, 0.0])
    solver.add_row(row, 1)
    row[:] = [0, 2]
    solver.add_row(row, 1)
    assert list(solver.x_p) == [1, 0.5] and not solver.residual.any()


def test_the_caller_may_reuse_the_array_of_a_right_hand_side():
    solver, b = insitu.RowSolver(2, arithmetic="float"), np.array([1.0, 2.0])
    solver.add_row([1, 0], b)
    b[:] = [3, 4]
    solver.add_row([0, 1], b)
    assert solver.x_p.tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_earlier_rows_are_worked_again_only_for_the_first_complex_number(arithmetic):
    def rows_worked():
        solver, counts, heard = insitu.RowSolver(4, arithmetic), [], []
        progress.listener.set(lambda stage, _: heard.append(stage))
        for row, b in zip(np.tri(4), [1, 2, 3j, 4], strict=True):
            solver.add_row(row, b)
            counts.append(heard.count("Orthonormalizing"))
            heard.clear()
        assert np.allclose(as_array(solver.x_p).ravel(), [1, 1, 3j - 2, 4 - 3j])
        return counts

    assert copy_context().run(rows_worked) == [1, 1, 3, 1]


@pytest.mark.parametrize("coarse", [0, 1])
def test_one_float32_row_sets_the_allowance_whether_it_comes_first_or_last(coarse):
    solver, rows = insitu.RowSolver(2, "float"), [np.array([1 / 3, 1 / 7])] * 2
    rows[coarse] = rows[coarse].astype(np.float32)
    for row in rows:
        solver.add_row(row)
    assert solver.rank == 1


@pytest.mark.parametrize("coarse", [0, 1])
def test_one_float32_b_excuses_its_own_rounding_and_none_in_A(coarse):
    solver = insitu.RowSolver(2, "float")
    for i in range(2):
        solver.add_row([1.0, 1.0], np.float32(1 / 3) if i == coarse else 1 / 3)
    assert solver.consistent
    solver.add_row([1, 1 + 1e-8], 1 / 3)
    assert solver.rank == 2


def test_a_column_solver_allows_for_a_float32_b():
    a = 1 / np.array([3, 7, 11])
    for b, consistent in ((a.astype("f4"), True), (a.astype("f4").astype(float), False)):
        solver = insitu.ColumnSolver(b, "float")
        solver.add_column(a)
        assert solver.consistent == consistent


@pytest.mark.parametrize("last", [1, 1j])
def test_a_tolerance_holds_for_every_arrival(last):
    solver = insitu.RowSolver(2, "float", tolerance=0.01)
    solver.add_row([1, 0])
    solver.add_row([last, 0.001])
    assert solver.S == (0,)


@pytest.mark.parametrize(
    ("n", "options", "words"),
    [
        (2, {"arithmetic": "double"}, "no arithmetic 'double'"),
        (2, {"tolerance": 0.1}, "needs no tolerance"),
        (10**30, {}, f"A is 0×{10**30}, and the limit"),
    ],
)
def test_a_solver_that_cannot_work_is_refused_at_the_start(n, options, words):
    with pytest.raises(insitu.InputError, match=words):
        insitu.RowSolver(n, **options)


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_the_limit_on_size_holds_as_rows_arrive(monkeypatch, arithmetic):
    monkeypatch.setattr(limits, "FLOAT_SIDE", 3)
    solver = insitu.RowSolver(2, arithmetic)
    with pytest.raises(insitu.InputError, match="b has 4 columns"):
        solver.add_row([1, 0], [1, 2, 3, 4])
    for _ in range(3):
        solver.add_row([1, 0], 5)
    with pytest.raises(insitu.InputError, match="A is 4×2"):
        solver.add_row([0, 1], 1)
    assert list(solver.x_p) == [5, 0]


def after_zeros(count, method):
    """A solver of vectors with six entries, and the way to give it one more."""
    solver = insitu.RowSolver(6) if method == "row" else insitu.ColumnSolver([1] * 6)
    add = getattr(solver, f"add_{method}")
    for _ in range(count):
        add([0] * 6)
    return solver, add


@pytest.mark.parametrize("method", ["row", "column"])
@pytest.mark.parametrize("before", [0, 55, 91])
def test_vectors_that_together_have_too_many_digits_are_refused(method, before):
    """Up to 60 vectors the whole is priced at each arrival, and from there at every 32nd."""
    solver, add = after_zeros(before, method)
    *taken, last = ([9 * 10**399 * (i == j) for j in range(6)] for i in range(5))
    for vector in taken:
        add(vector)
    with pytest.raises(insitu.InputError, match="this many digits"):
        add(last)
    assert solver.rank == 4


@pytest.mark.parametrize("method", ["row", "column"])
def test_a_vector_that_alone_has_too_many_digits_is_refused_late_in_a_run_too(method):
    solver, add = after_zeros(61, method)
    with pytest.raises(insitu.InputError, match="this many digits"):
        add([Fraction(1, 10**399 + k) for k in range(6)])
    assert solver.rank == 0


def test_the_digits_of_b_count_with_those_of_a_late_column():
    solver = insitu.ColumnSolver([Fraction(1, 10**399 + k) for k in range(6)])
    for _ in range(61):
        solver.add_column([0] * 6)
    with pytest.raises(insitu.InputError, match="this many digits"):
        solver.add_column([Fraction(1, 10**199 + k) for k in range(6)])
