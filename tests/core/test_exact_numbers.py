"""The numbers of exact arithmetic, and the fields that they lie in."""

from fractions import Fraction
from itertools import product
from math import isqrt
from operator import add, mul, sub

import numpy as np
import pytest
import sympy
from sympy import I, Integer, Rational, cbrt, pi, root, sqrt

from insitu.core.errors import NeedsFloat
from insitu.core.exact.algebraic import Algebraic
from insitu.core.exact.field import NotARoot, field_of, generators, roots_in, sympy_root, to_sympy

NESTED = sqrt(Rational(1, 3) + sqrt(2))  # its square has a denominator
SQUARE_ROOTS = [sqrt(p) for p in (2, 3, 5, 7, 11, 13)]


def spanned(*entries):
    return generators(found for entry in entries for found in roots_in(entry))


def elements(*entries):
    return map(field_of(spanned(*entries)).element, entries)


@pytest.mark.parametrize(
    ("entry", "roots"),
    [
        (Rational(-2, 3), []),
        (3 * I, [(-1, 2)]),
        (cbrt(4) / 5, [(2, 3)]),
        ((1 + sqrt(2)) ** -2, [(2, 2)]),
        (cbrt(1 + NESTED), [(2, 2), (NESTED**2, 2), (1 + NESTED, 3)]),
    ],
)
def test_roots_are_found_innermost_first(entry, roots):
    assert list(roots_in(entry)) == roots


@pytest.mark.parametrize(
    "entry", [1 + pi, sqrt(pi), 2 ** sqrt(2), sqrt(1 + I), cbrt(-2), cbrt(1 - sqrt(2))]
)
def test_only_roots_of_positive_numbers_count_as_roots(entry):
    with pytest.raises(NotARoot):
        list(roots_in(entry))


@pytest.mark.parametrize(
    ("entries", "degree"),
    [
        ([Integer(5)], 1),
        ([I, 2 * I], 2),
        ([sqrt(6), sqrt(10), sqrt(15)], 4),
        ([cbrt(2), cbrt(4), I], 6),
        ([*SQUARE_ROOTS[:5], sqrt(2310), I], 64),
        ([I, *SQUARE_ROOTS[:5]], 64),
        ([*SQUARE_ROOTS[:3], NESTED, I], 32),
        ([*SQUARE_ROOTS[:2], cbrt(5)], 12),
        ([root(2, 16)], 16),
    ],
)
def test_the_degree_counts_independent_roots_up_to_the_stated_limits(entries, degree):
    assert spanned(*entries).degree == degree


@pytest.mark.parametrize(
    ("entries", "said"),
    [
        (SQUARE_ROOTS, "five independent square roots"),
        ([*SQUARE_ROOTS[:4], NESTED], "four if one is nested"),
        ([cbrt(7), *SQUARE_ROOTS[:3]], "two beside a cube root"),
        ([root(2, 17)], "too many different roots"),
    ],
)
def test_one_root_more_is_refused(entries, said):
    with pytest.raises(NeedsFloat, match=said):
        spanned(*entries)


@pytest.mark.parametrize(
    "roots",
    [
        lambda n: [(Integer(n), 3)],
        lambda n: [(Rational(1, n) + sqrt(2) / 10**4, 2)],
        lambda n: [(Integer(n // 10**20 + 1), 2), (Integer(10**19), 3)],
    ],
)
def test_about_forty_digits_in_all_may_stand_under_nested_roots(roots):
    assert generators(roots(10**33)).nested
    with pytest.raises(NeedsFloat, match="40 digits in all"):
        generators(roots(2 * 10**41))


def test_a_cube_root_may_have_forty_digits_under_it_and_no_more():
    assert generators([(Integer(2 * 10**39), 3)]).degree == 3
    with pytest.raises(NeedsFloat):
        generators([(Integer(10**40), 3)])


@pytest.mark.parametrize(
    ("u", "v", "size"),
    [
        (sqrt(6) / 2 + sqrt(10), sqrt(15) - I / 3, 8),
        (NESTED / 2 + 1, sqrt(2) - I * NESTED / 5, 8),
        (cbrt(2) / 3 - 1, cbrt(4) + 2, 3),
        (sqrt(6) + sqrt(10) / 7, sqrt(15) + sqrt(1 + sqrt(6)), 8),
        (sqrt(Rational(3, 4) + sqrt(2) / 2), sqrt(2) / 3, 2),  # the first is (1 + √2)/2
        (root(2, 4) + sqrt(2), 1 / (1 - root(8, 4)), 4),
    ],
)
def test_a_field_has_its_true_degree_and_multiplies_and_divides_exactly(u, v, size):
    x, y = elements(u, v)
    assert len(x.field.basis) == size and x.field.basis[0] == 1
    U, V = complex(u), complex(v)
    for exact, rounded in (x, U), (x * y, U * V), (y.conjugate() - x, V.conjugate() - U):
        assert complex(to_sympy(exact)) == pytest.approx(rounded, rel=1e-12)
    assert x * x.inverse() == 1 and (x * y) / y == x != y
    with pytest.raises(ZeroDivisionError):
        x / (y - y)
    X = np.array([[x.numerator, 2, 0], [-3, y.numerator, x.numerator]], dtype=object)
    assert x.field.dot(X, X.T[:, :1]).tolist() == X.dot(X.T[:, :1]).tolist()


def test_square_roots_and_i_leave_a_denominator_by_changes_of_sign_alone(monkeypatch):
    monkeypatch.setattr(Algebraic, "_solve_for_one", lambda _: pytest.fail("slow"))
    (x,) = elements(1 + sqrt(6) + 2 * sqrt(10) + 3 * sqrt(7) + I * sqrt(15))
    assert x * x.inverse() == 1
    field, pairs = x.field, list(product(range(16), repeat=2))
    assert len(set(field.symmetries)) == 4  # one for each independent root
    for signs in field.symmetries:
        assert all(signs[a] * signs[b] == signs[k] for a, b in pairs for k, _ in field.table[a][b])


def test_a_number_is_kept_in_lowest_terms():
    x, y = elements(Rational(1, 6) + sqrt(2) / 4, Rational(5, 6) + sqrt(2) / 4)
    for number, above, below in (x, [2, 3], 12), (x + y, [2, 1], 2), (x * 24, [4, 6], 1):
        assert (number.coordinates, number.denominator) == (above, below)
        assert number.numerator == number * below
    assert ((x * 2).denominator, ((x + y) * 2).denominator) == (6, 1)
    assert (x - y).as_fraction() == Fraction(-2, 3) and x.as_fraction() is None
    assert x - y == Fraction(-2, 3) and x and not x - x


def test_without_roots_the_numbers_are_fractions():
    found = list(elements(Integer(-4), Rational(2, 3)))
    assert found == [-4, Fraction(2, 3)] and {type(x) for x in found} == {Fraction}
    assert list(map(to_sympy, found)) == [-4, Rational(2, 3)]


@pytest.mark.parametrize("operation", [add, sub, mul])
def test_a_number_spreads_over_an_array_and_never_mixes_with_a_float(operation):
    (x,) = elements(sqrt(2))
    spread = operation(x, np.array([1, x], dtype=object))
    assert spread.tolist() == [operation(x, 1), operation(x, x)]
    with pytest.raises(TypeError):
        operation(x, 0.5)
    assert x != "√2"


@pytest.mark.parametrize("n", [2, 10**45 + 9])
def test_an_approximation_has_eighteen_digits_however_much_cancels(n):
    x, i = elements(sqrt(n), I)
    near = Fraction(isqrt(n * 10**600), 10**300)
    for digits in range(0, 130, 3):
        cut = Fraction(isqrt(n * 100**digits), 10**digits)
        real, imaginary = (x - cut + 3 * i * (cut - x)).approximate()
        assert abs(real / (near - cut) - 1) < 1e-18 and imaginary / real == pytest.approx(-3)
    assert i.approximate() == (0, 1) and (x - x).approximate() == (0, 0)


def test_a_root_that_sympy_fails_to_simplify_is_left_as_it_is(monkeypatch):
    def failing(n):
        raise ValueError

    assert sympy_root(12) == 2 * sqrt(3)
    monkeypatch.setattr(sympy, "sqrt", failing)
    assert sympy_root(12).args == (12, Rational(1, 2))
