"""One system seen by every method."""

from fractions import Fraction
from math import gcd

import numpy as np
import pytest

from insitu.core import methods, textbook
from insitu.core.study import Study
from insitu.core.system import make_system
from tests.core.specimens import (
    close,
    each_arithmetic,
    each_specimen,
    given,
    independent,
    near,
    study,
)
from tests.systems import rank


def rounded(A, B):
    return Study(make_system(np.array(A), np.array(B), "float"))


def test_each_method_is_run_once_and_a_finished_one_not_again():
    first = study("1 2 | 3")
    second = Study.around(first.by("lu"), ("u", "v"))
    assert second.by("lu") is first.by("lu") and first.row is first.by("row")
    assert (second.system, second.names, second.member) == (first.system, ("u", "v"), None)
    assert (second.row.method, second.column.method) == ("row", "column")


def test_the_first_columns_keep_every_row_and_b():
    whole = study("1 2 3 | 4; 5 6 7 | 8")
    part = whole.first_columns(2).system
    assert (part.A.tolist(), part.B.tolist()) == ([[1, 2], [5, 6]], [[4], [8]])
    assert whole.first_columns(3) is whole


@each_arithmetic
@each_specimen
def test_the_pseudoinverse_is_numpys_by_either_route(text, arithmetic):
    (A, B), seen = given(text), study(text, arithmetic)
    G = np.linalg.pinv(A, rcond=1e-10)
    assert close(near(seen.pseudoinverse), G) and close(near(seen.best), G @ B)
    assert close(near(methods.pseudoinverse(seen.system)), G)


@pytest.mark.parametrize(("shape", "index"), [((3, 3), 2), ((4, 3), 2), ((3, 4), 1)])
def test_the_rounded_pseudoinverse_judges_columns_unless_A_is_wide(shape, index):
    A = np.zeros(shape)
    A[:2, 1:3] = [[1, 1], [1, 1 + 1e-12]]  # row 1 is close to row 0, and column 2 to column 1
    _, span = methods.rounded_pseudoinverse(A, rounded(A, A).system.arithmetic)
    assert [call.vector for call in span.close_calls] == [index]


@each_specimen
def test_exact_bases_are_in_lowest_whole_terms_and_lie_in_their_spaces(text):
    A, seen = given(text)[0], study(text)
    for X, inside, outside in (
        (A, seen.column_space, seen.left_null_space),
        (A.conj().T, seen.row_space, seen.null_space),
    ):
        basis = np.array([near(v) for v in inside + outside])
        assert len(inside) == rank(A) and rank(basis) == len(basis) == len(X)
        across = basis[len(inside) :].conj()
        assert np.allclose(across @ X, 0) and np.allclose(across @ basis[: len(inside)].T, 0)
        for v in inside + outside:
            assert all(x.denominator == 1 for x in v)
            assert gcd(*(int(c) for x in v for c in getattr(x, "coordinates", [x]))) == 1


@each_arithmetic
@each_specimen
def test_the_triangular_factor_and_the_echelon_form_have_true_zeros_and_ones(text, arithmetic):
    (A, B), seen = given(text), study(text, arithmetic)
    for solved, X in ((seen.column, A), (seen.row, A.T)):
        for i, q, r in zip(
            solved.S, textbook.units(solved), textbook.triangle(solved), strict=True
        ):
            assert not r.value[:i].any() and close(near(r), near(q).conj() @ X)
    whole = np.hstack([A, B]) if "|" in text else A
    R, leading = near(textbook.reduced_echelon_form(seen.by("lu"))), independent(whole.T)
    assert np.array_equal(R[:, leading], np.eye(len(R), len(leading)))
    assert [np.flatnonzero(row)[0] for row in R if row.any()] == leading
    assert close(whole[:, leading] @ R[: len(leading)], whole)


def test_the_orthogonal_basis_is_the_textbooks():
    # (1, 0, 1) − ½(1, 1, 0) = ½(1, −1, 2), and the second row is twice the first.
    text = "1 1 0; 2 2 0; 1 0 1"
    exact, floating = (textbook.orthogonal_basis(study(text, a).row) for a in ("exact", "float"))
    assert {i: (list(u), d) for i, (u, d) in exact.items()} == {
        0: ([1, 1, 0], 1),
        2: ([1, -1, 2], 2),
    }
    assert close(floating[2][0], np.array([0.5, -0.5, 1])) and floating[2][1] == 1


def test_exact_answers_are_the_same_only_if_every_entry_is():
    seen, tiny = study("1 0; 0 1"), Fraction(1, 10**30)
    X, Y = np.array([[1, 1, 1], [2, 2, 2]], object), np.array([[1, 1, -1], [2, 2 + tiny, -2]])
    assert list(seen.same(X, Y)) == list(seen.indistinct(X, Y)) == [True, False, False]


@pytest.mark.parametrize("images", [False, True])
@pytest.mark.parametrize("b_unit", [1, 1e-40])
@pytest.mark.parametrize("A_unit", [1, -1e-30, 1e30j])
class TestRoundedAnswersInAnyUnits:
    def test_they_are_the_same_within_a_few_roundings(self, A_unit, b_unit, images):
        A, B = np.array([[3, 1], [1, 2]]) * A_unit, np.array([[4, 4], [3, 3]]) * b_unit
        seen, X = rounded(A, B), B if images else np.linalg.solve(A, B)
        Y = X * [1 + 2e-15, 1 + 1e-11]
        assert list(seen.same(X, Y, images)) == [True, False]
        assert list(seen.indistinct(X, Y, images)) == [True, False]

    def test_a_visible_gap_that_rounding_explains_is_indistinct_but_not_the_same(
        self, A_unit, b_unit, images
    ):
        A = np.array([[1, 1, 0], [1, 1 + 1e-12, 0], [0, 0, 1]])
        A, B = A * A_unit, A @ [[1, 1], [1, 1], [0, 0]] * b_unit
        seen, X = rounded(A, B), B if images else np.linalg.solve(A, B)
        Y = X * [1 + 1e-8, 1 + 1e-4]
        assert list(seen.indistinct(X, Y, images)) == [True, True]
        assert list(seen.same(X, Y, images)) == [True, False]

    def test_rounding_beside_an_answer_of_zero_is_the_same_as_zero(self, A_unit, b_unit, images):
        A, B = np.array([[1], [3], [0]]) * A_unit, np.array([[3], [-1], [0]]) * b_unit
        crumb = np.full((1, 1), 1e-17 * b_unit / A_unit)
        crumb = A @ crumb if images else crumb
        assert list(rounded(A, B).same(0 * crumb, crumb, images)) == [True]
