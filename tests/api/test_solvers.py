"""`RowSolver` and `ColumnSolver`, as the reference describes them."""

import numpy as np
import pytest

from insitu import ColumnSolver, InputError, RowSolver

A = np.array([[1, 2, 0], [2, 4, 0], [0, 1, 1]])


@pytest.mark.parametrize("b", [np.array([1, 2, 3]), np.array([[1, 0], [2, 0], [3, 1]])])
def test_the_rows_so_far_have_their_shortest_solution(b):
    solver = RowSolver(3, "float")
    for m in (1, 2, 3):
        solver.add_row(A[m - 1], b[m - 1])
        inverse = np.linalg.pinv(A[:m])
        np.testing.assert_allclose(solver.x_p, inverse @ b[:m], atol=1e-12, strict=True)
        assert np.allclose(solver.P, np.eye(3) - inverse @ A[:m])
        assert np.allclose(solver.G @ b[:m], solver.x_p)
    assert (solver.S, solver.rank, solver.consistent, solver.close_calls) == ((0, 2), 2, True, ())


@pytest.mark.parametrize(
    ("given", "b"),
    [
        ([1, 3], [1, 3]),
        ("1 3", [1, 3]),
        ([[1], [3]], [[1], [3]]),
        ("1 0; 3 2", [[1, 0], [3, 2]]),
    ],
)
def test_a_column_of_ones_fits_the_mean_in_the_shape_of_b(given, b):
    solver, mean = ColumnSolver(given, "float"), np.mean(b, axis=0, keepdims=True)
    solver.add_column([1, 1])
    np.testing.assert_allclose(solver.x_p, mean, strict=True)
    np.testing.assert_allclose(solver.residual, b - mean, strict=True)
    assert not solver.consistent


def test_b_is_zero_before_any_row_and_where_it_is_left_out():
    solver = RowSolver(1, "float")
    assert solver.x_p.tolist() == [0]
    solver.add_row([2], [2, 4])
    solver.add_row([1])
    assert solver.residual.tolist() == [[0, 0], [-1, -2]]


@pytest.mark.parametrize("n", [0, 2.5, "2"])
def test_the_number_of_unknowns_is_a_whole_number_from_one(n):
    with pytest.raises(InputError, match="from 1 up"):
        RowSolver(n)


@pytest.mark.parametrize(
    ("a", "b_i", "words"),
    [
        ([1, 2, 3], 1, "row 2 is .*list of 4"),
        ([[1, 2], [3, 4]], 1, "row 2 is 2×2"),
        ([0, 1, 0, 0], [1, 2], "row 2 of b .*list of 1"),
    ],
)
def test_a_row_of_the_wrong_size_is_named_and_changes_nothing(a, b_i, words):
    solver = RowSolver(4)
    solver.add_row([1, 0, 0, 0], 5)
    with pytest.raises(InputError, match=words):
        solver.add_row(a, b_i)
    assert (list(solver.x_p), list(solver.residual)) == ([5, 0, 0, 0], [0])


def test_a_column_of_the_wrong_size_is_named():
    with pytest.raises(InputError, match=r"column 1 is .*list of 2"):
        ColumnSolver([1, 2]).add_column([1, 2, 3])


def test_a_usual_reading_of_a_row_is_named_at_the_callers_line():
    with pytest.warns(UserWarning, match="It is read") as caught:
        RowSolver(3).add_row("[1 1/2, 2]")
    assert [w.filename for w in caught] == [__file__]
