"""Numbers with their roots, against SymPy."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from sympy import I, Integer, Matrix, Rational, cbrt, nextprime, sqrt

from insitu.core import values
from insitu.core.arithmetic import inner
from insitu.core.exact.field import to_sympy
from insitu.core.plurals import counted
from insitu.core.solution import Scaled
from insitu.core.system import make_system
from tests.systems import same

HUGE, PRIME = Integer(10) ** 390, nextprime(10**6)


def exact(*entries):
    """A vector in the field that its entries span."""
    row = np.array([list(Matrix(entries))], dtype=object)
    return make_system(row, row[:, :0], "exact").A[0]


def test_exact_numbers_are_told_from_rounded_ones_and_rational_ones_from_roots():
    half, root = exact(Rational(1, 2), sqrt(2))
    assert all(map(values.is_exact, [3, Fraction(1, 2), half, root]))
    assert not any(map(values.is_exact, [3.0, 1j, np.float64(1)]))
    assert list(map(values.rational, [3, half, root])) == [3, Fraction(1, 2), None]


def test_the_inner_product_conjugates_its_second_vector():
    assert inner(np.array([1, 1j]), np.array([1j, 2])) == 1j


@pytest.mark.parametrize(
    ("value", "norm2", "tidied"),
    [
        (2, Rational(3, 2), (4, 6)),
        (5, 1, (5, 1)),
        (6, Rational(9, 4), (4, 1)),
        (1, Rational(1, 8), (4, 2)),
        (1, 2**5 * 3**4 * 5**3 * 7, (Rational(1, 180), 70)),
        (1, 3 * 1999**2 * PRIME, (Rational(1, 1999), 3 * PRIME)),
        (1, 12 * PRIME**2, (Rational(1, 2 * PRIME), 3)),
        (sqrt(2), 2, (1, 1)),
        (1 + sqrt(2), 8, (Rational(1, 2) + sqrt(2) / 4, 1)),
        (sqrt(2), 3, (sqrt(2), 3)),
        (sqrt(2), 4, (sqrt(2) / 2, 1)),
        (I, 2, (I, 2)),
        (sqrt(2) + sqrt(3), 6, (sqrt(3) / 3 + sqrt(2) / 2, 1)),
        (cbrt(2), 2, (cbrt(2), 2)),
        (cbrt(2) * sqrt(3), 3, (cbrt(2), 1)),
        (1, (1 + sqrt(2)) / 3, (3, 3 + 3 * sqrt(2))),
    ],
)
def test_a_number_is_tidied_over_its_simplest_root(value, norm2, tidied):
    assert same([value / sqrt(norm2)], [tidied[0] / sqrt(tidied[1])])
    assert tuple(map(to_sympy, values.tidy(Scaled(*exact(value, norm2))))) == tidied


def test_a_root_that_the_field_has_is_found_beside_a_nested_one():
    nested, two, root = exact(sqrt(Rational(1, 3) + sqrt(2)), 2, sqrt(2))
    assert values.tidy(Scaled(nested * root, two)) == (nested, 1)


def test_every_small_whole_number_leaves_a_square_free_root():
    for n in range(1, 300):
        value, r = values.tidy(Scaled(1, n))
        assert Fraction(value) ** 2 / r == Fraction(1, n) and value > 0
        assert all(r % p**2 for p in range(2, 18))


@pytest.mark.parametrize("norm2", [1, Rational(2, 3), 2 + sqrt(2), 7 * HUGE])
@pytest.mark.parametrize(
    "x",
    [
        0,
        Rational(-22, 7),
        HUGE / 7,
        -3 / HUGE,
        Rational(7**200, 3**300),
        Rational(2**90 + 12345, 3**57),
        1 - sqrt(2) + I / 3,
        665857 - 470832 * sqrt(2),
    ],
)
def test_decimals_are_good_to_17_digits_at_any_size(x, norm2):
    found = values.decimals(*exact(x, norm2))
    for part, due in zip(found, (x / sqrt(norm2) + Integer(0)).as_real_imag(), strict=True):
        due = Decimal(str(due.evalf(30)))
        assert abs(part - due) <= abs(due) * Decimal("1e-17")


def test_a_float_has_its_own_decimals():
    assert values.decimals(0.5 - 0.25j) == (Decimal("0.5"), Decimal("-0.25"))
    assert values.decimals(3.0, 4.0) == (Decimal("1.5"), 0)


@pytest.mark.parametrize(
    ("entries", "norm2", "due"),
    [
        ((1, Rational(-1, 4)), 1, [1.0, -0.25]),
        ((3, -6), 9, [1.0, -2.0]),
        ((sqrt(2), 0), 8, [0.5, 0.0]),
        ((1 + 2 * I, 4), 4, [0.5 + 1j, 2]),
        ((HUGE, -HUGE, 1 / HUGE, 2), 1, [np.inf, -np.inf, 0.0, 2.0]),
        ((10**195, 0), HUGE, [1.0, 0.0]),
        ((Rational(1, 10**195), 0), 1 / HUGE, [1.0, 0.0]),
    ],
)
def test_an_approximation_is_real_if_it_can_be_and_infinite_only_if_it_must(entries, norm2, due):
    *v, square = exact(*entries, norm2)
    found = values.approximate(np.array(v, dtype=object).reshape(2, -1), square)
    assert found.shape == (2, len(v) // 2) and found.dtype == np.array(due).dtype
    assert list(found.flat) == pytest.approx(due, rel=1e-15, abs=0)


def test_complex_floats_with_no_imaginary_part_become_real():
    assert values.approximate(np.array([1 + 0j, 2])).dtype == float
    assert list(values.approximate(np.array([1j, 2]))) == [1j, 2]


@pytest.mark.parametrize("size", [1, HUGE, 1 / HUGE, sqrt(2), 1e300, 1e-300, 2.0**-1070])
@pytest.mark.parametrize("v", [(3, -4, 0), (-3, -4, 0), (3 * I, -4, 0), (0, -5 * I, 0)])
def test_a_direction_has_length_one_however_long_the_vector_is(v, size):
    due = np.array(v, dtype=complex) / 5
    due = due if due.imag.any() else due.real
    scaled = due * 5 * size if isinstance(size, float) else exact(*(x * size for x in v))
    found = values.direction(scaled)
    assert np.allclose(found, due, rtol=1e-15, atol=0) and found.dtype == due.dtype


def test_entries_of_very_different_sizes_have_the_direction_of_the_largest():
    assert list(values.direction(exact(1 / HUGE, -HUGE))) == [0, -1]
    assert list(values.direction(np.array([1e-300, -1e300]))) == [0, -1]


@pytest.mark.parametrize(
    "zero", [np.zeros(2), np.zeros(0), exact(0, 0), exact(0, I)[:1], exact(1)[:0]]
)
def test_zero_has_no_direction_and_no_length(zero):
    assert list(values.direction(zero)) == [0] * len(zero)
    assert values.norm(zero) == (0, 1) and values.magnitude(zero) == 0


@pytest.mark.parametrize("size", [1, 10**200, Rational(1, 10**200)])
def test_a_norm_takes_every_entry_and_its_squares_do_not_overflow(size):
    entries = [size * x for x in (1, -2 * I, 2 + 4 * I, 0)]
    square = to_sympy(values.norm(exact(*entries)).norm2)
    assert square == 25 * size**2
    for X in (exact(*entries), np.array(entries, dtype=complex)):
        for norm2, length in ((1, 5), (4, 2.5)):
            assert values.magnitude(X.reshape(2, 2), norm2) / float(size) == pytest.approx(length)
    assert values.magnitude(np.array([-3.0, -4.0, 0]) * float(size)) / float(size) == pytest.approx(
        5
    )


def test_the_smallest_complex_floats_have_a_norm():
    assert values.norm(np.array([3j, 4]) * 2.0**-1070) == (5 * 2.0**-1070, 1)


@pytest.mark.parametrize("entry", [Rational(-2, 3), 1 + sqrt(2) * I / 3])
def test_a_matrix_returns_to_sympy_as_it_came(entry):
    X = Matrix([[0, entry, 5], [0, 0, 0]])
    assert values.sympy_matrix(exact(*X).reshape(2, 3)) == X


@pytest.mark.parametrize("norm2", [1, 4, Rational(3, 2), 2 + sqrt(2), 10**230 + 7, HUGE + sqrt(2)])
def test_a_vector_returns_to_sympy_over_its_root(norm2):
    entries = [3, 0, Rational(-1, 2) + I]
    *v, square = exact(*entries, norm2)
    found = values.sympy_vector(Scaled(np.array(v, dtype=object), square))
    root = Matrix([norm2]).evalf(60)[0] ** 0.5
    assert found[1] is Integer(0) and same([x.evalf(60) * root for x in found], entries)


def test_a_short_root_is_simplified_and_a_long_one_is_left_alone():
    assert values.sympy_vector(Scaled(exact(1, 2), 8)) == [sqrt(2) / 4, sqrt(2) / 2]
    assert values.sympy_vector(Scaled(exact(1 + sqrt(2)), 3)) == [sqrt(3) / 3 + sqrt(6) / 3]
    assert not values.is_long(10**150 + sqrt(2))
    assert values.is_long(1 - HUGE * sqrt(2))


def test_a_count_has_its_noun_in_the_right_number():
    assert [counted(n, "row") for n in (0, 1, 2)] == ["0 rows", "1 row", "2 rows"]
    assert [counted(n, "entry") for n in (1, 11)] == ["1 entry", "11 entries"]
    assert counted(3, "array") == "3 arrays"
