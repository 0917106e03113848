from itertools import permutations

import pytest
import sympy
from sympy import I, Matrix, Rational, sqrt

import insitu
from insitu.core.parameters.cases import squared_lengths
from insitu.core.parameters.minors import Minors
from tests.core.parameters.letters import a, b, c, k, written


def minors(text, *equations):
    everywhere = Minors.of(written(text))
    return everywhere.on(tuple(map(everywhere.ring, equations)))


def test_a_minor_is_the_determinant_of_its_columns_in_their_order():
    text = "k 2 I 1; 0 1-k 3 a; 1/2 k 1 0"
    here, whole = minors(text), written(text).A.row_join(written(text).B)
    for rows, columns in [
        *(((0, 2), J) for J in permutations(range(3), 2)),
        ((0, 1, 2), (3, 0, 1)),
    ]:
        expected = whole[list(rows), list(columns)].det(method="laplace")
        assert here.expression(here.minor(rows, columns)) == expected.expand()


def test_a_complex_minor_is_zero_only_where_both_its_parts_are():
    assert {f.as_expr() for f in minors("a+2*I*b 1").of_A(1)} == {a, 2 * b}


def test_a_complex_denominator_is_cleared():
    here = minors("k/(sqrt(2)+I) 1")
    assert here.expression(here.rows[0][0]).expand() == (k * (sqrt(2) - I) / 3).expand()


def test_squared_lengths_and_conditions_are_the_methods_own():
    lengths = minors("1 1 k 1; 1 k 1 1; k 1 1 1").squared_lengths()
    assert lengths[2] == (k - 1) ** 2 * (k + 2) ** 2 / (k**2 + 2 * k + 3)
    (condition,) = minors("1 2 a; 3 4 b; 5 6 c").vanished()[2]
    M = insitu.solve([[1, 2], [3, 4], [5, 6]]).M
    assert condition == (M * Matrix([a, b, c]))[2]


def test_a_squared_length_has_a_conjugate():
    assert squared_lengths(written("k I 1; 1 0 1"), False) == [k**2 + 1, 1 / (k**2 + 1)]


def test_columns_have_lengths_of_their_own_and_a_dependent_one_has_none():
    system = written("1 2 0 1; k 2*k 1 1")
    assert squared_lengths(system, True) == [k**2 + 1, 0, 1 / (k**2 + 1)]
    assert squared_lengths(system, False) == [5, 1]


def test_each_vanished_row_leaves_its_own_condition():
    assert minors("0 0 a; 0 2 b; 0 k c").vanished() == {
        0: [a],
        2: [(2 * c - b * k) * Rational(1, 2)],
    }


@pytest.mark.parametrize(
    ("text", "equations", "steady"),
    [
        ("k 1", [], True),  # no row vanishes
        ("1 1; k 1", [], True),
        ("k 1; 1 1", [], False),  # at 0 it is row 1 that vanishes
        ("I 1; k 1", [], True),
        ("k+I 1; 1 1", [], False),
        ("1 0 1; 0 k 1; 0 1 1", [], False),
        ("1 0 1; 2 0 1; 0 k 1", [], True),
        ("k 1; 1 1", [k - 3], True),
        ("k 1; 1 1", [k**2 - 2], True),
        ("a 1; b 1", [b**2 - 3, a**2 - 2], True),
        ("a 1; b 1", [b**2 - 3], False),
        ("a 1; b 1", [a**2 + b**2 - 1], False),
    ],
)
def test_the_vanished_rows_are_sure_only_if_the_pivots_above_are(text, equations, steady):
    assert minors(text, *equations).is_steady() is steady


@pytest.mark.parametrize(
    ("text", "equations", "x"),
    [
        ("2*k+4 3", [], "3/(2*(k + 2))"),
        ("3 6*k", [], "2*k"),
        ("k**2-1 k**2+k", [], "k/(k - 1)"),
        ("k**2-k-2 k**2-2*k+1", [], "(k - 1)**2/((k - 2)*(k + 1))"),
        ("1-k**2 1", [], "-1/((k - 1)*(k + 1))"),
        ("a-b 1", [], "1/(a - b)"),
        ("(a-b)**2 1", [], "(a - b)**(-2)"),
        ("k**2-2 k+sqrt(2)", [], "1/(k - sqrt(2))"),
        ("1 (k+1)**4*(a+b)", [], "(a + b)*(k + 1)**4"),
        ("1+I 2", [], "1 - I"),
        ("k+1 1", [k**2 - 2], "k - 1"),  # as 1/(√2 + 1) = √2 − 1
        ("k 1", [k**2 - k - 1], "k - 1"),  # as for the golden ratio
        ("k 1", [k**3 - k - 1], "1/k"),
        ("a b", [a**2 + b**2 - 1], "b/a"),
        ("b a", [a**2 + b**2 - 1], "a/b"),
        ("a+b 1", [a**2 - 2], "1/(a + b)"),
    ],
)
def test_a_solution_is_in_lowest_terms_and_factored(text, equations, x):
    (found,) = minors(text, *equations).shortest(1)
    assert str(found) == x


def test_a_polynomial_too_long_to_factor_is_still_in_lowest_terms():
    long = (a + b + c + 1) ** 5
    (found,) = minors(f"a+2 {(long * (a + 2)).expand()}".replace(" + ", "+")).shortest(1)
    assert sympy.denom(found) == 1 and found.expand() == long.expand()
