"""Python values given to the library."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from sympy import E, I, Rational, pi, sqrt

from insitu.core.errors import InputError
from insitu.reading import read_value

TENTH = Rational(1, 10)


@pytest.mark.parametrize(
    "tenth",
    [0.1, "1/10", Fraction(1, 10), Decimal("0.1"), np.float32(0.1), sympy.Float(0.1), TENTH],
)
def test_every_kind_of_tenth_is_exact(tenth):
    assert read_value([[tenth, 2]]).entries.tolist() == [[TENTH, 2]]
    assert read_value(tenth).entries.tolist() == [[TENTH]]


@pytest.mark.parametrize(
    ("value", "matrix"),
    [
        ((1, 2), [[1, 2]]),
        ([np.array([1, 2]), range(2)], [[1, 2], [0, 1]]),
        ([[10**30, 0.1j]], [[10**30, I / 10]]),
        (np.array([["1/10", "2"]]), [[TENTH, 2]]),
        (np.array([Fraction(1, 10), 2], dtype=object), [[TENTH, 2]]),
        (np.array([2**64 - 1], dtype=np.uint64), [[2**64 - 1]]),
        (np.eye(2, dtype=bool), [[1, 0], [0, 1]]),
        (np.array([0.1], dtype=np.float32), [[0.1]]),
        (np.array([0.1 + 0.2j], dtype=np.complex64), [[0.1 + 0.2j]]),
        (sympy.Matrix([0.1 * sqrt(2), 1 + I]), [[sqrt(2) / 10], [1 + I]]),
        (sympy.Matrix([[sympy.Float(1 / 3)]]), [[Rational("0.3333333333333333")]]),
        ("1 2; 3 4", [[1, 2], [3, 4]]),
        ([sympy.Float(-1 / 3)], [[Rational("-0.3333333333333333")]]),
        ([sympy.Float("0.1234567890123456789", 19)], [[Rational("0.1234567890123456789")]]),
        ([sympy.Float("1e-350"), sympy.Float("1e350")], [[Rational(1, 10**350), 10**350]]),
        ([np.array(0.1), np.True_, np.int8(-3), True], [[TENTH, 1, -3, 1]]),
        ([pi, E, 1 + 0.1 * I, 1j], [[pi, E, 1 + I / 10, I]]),
        ([sympy.sin(1), 3 * ((1 + sqrt(2)) * pi)], [[sympy.sin(1), 3 * ((1 + sqrt(2)) * pi)]]),
        ([sympy.Matrix([1, 2]), (3, 4)], [[1, 2], [3, 4]]),
        (sympy.Array([[1, 2], [3, 4]]), [[1, 2], [3, 4]]),
        (sympy.Array(5), [[5]]),
        (np.array([b"1/10"]), [[TENTH]]),
        (np.array([2**63], dtype=np.uint64), [[2**63]]),
        (np.array([0.5], dtype=np.longdouble), [[0.5]]),
        (np.ma.array([1, 2]), [[1, 2]]),
    ],
)
def test_container_gives_its_entries(value, matrix):
    assert read_value(value).entries.tolist() == matrix


@pytest.mark.parametrize("dtype", [np.float64, np.complex128, np.int64])
def test_an_array_of_the_usual_width_is_not_copied(dtype):
    A = np.ones((3, 2), dtype)
    assert read_value(A).entries is A


@pytest.mark.parametrize(
    ("dtypes", "wide"),
    [("? i1 u4 u8", np.int64), ("f2 f4 >f8 g", np.float64), ("c8 >c16 G", np.complex128)],
)
def test_any_other_numeric_array_is_given_the_usual_width(dtypes, wide):
    for dtype in dtypes.split():
        entries = read_value(np.eye(2, 3, dtype=dtype)).entries
        assert entries.dtype == wide and np.array_equal(entries, np.eye(2, 3)), dtype


def test_large_list_of_floats_stays_numeric():
    A = np.random.default_rng(0).normal(size=(100, 100))
    entries = read_value(A.tolist()).entries
    assert entries.dtype == np.float64
    assert np.array_equal(entries, A)


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ([[1, 2], [3, float("nan")]], "Row 2, column 2 of b"),
        (np.array([[1, np.inf]]), "Row 1, column 2 of b"),
        ([[1, None]], "Row 1, column 2 of b is None"),
        ([[sympy.Symbol("t") + 1]], "symbol “t”"),
        ([[sympy.oo]], "not a finite number"),
        ([[sympy.gamma(Rational(1, 3))]], "gamma"),
        ([[10**5000]], "400 digits"),
        ([[Decimal("1e999999")]], "400 digits"),
        ([[1, 2], [3]], "Row 2 of b has 1 entry"),
        ([[1, 2], 3], "Row 2 of b is not a list"),
        ([], "b has no entries"),
        ([[]], "b has no entries"),
        (np.ones((2, 2, 2)), "b has 3 dimensions"),
        ([[[1]]], "Row 1, column 1 of b"),
        (np.ma.array([1, 2], mask=[0, 1]), "masked"),
        ([[-sympy.oo]], "is -oo, not a finite number"),
        ([[sympy.zoo]], "is zoo, not a finite number"),
        ([[sympy.nan]], "is nan, not a finite number"),
        ([[-(10**401)]], "400 digits"),
        ([[Rational(1, 10**401)]], "400 digits"),
        ([[Fraction(1, 10**401)]], "400 digits"),
        ([[10**401 * I]], "400 digits"),
        ([[1, 2, 3], [4, 5, "x"]], "Row 2, column 3 of b: “x”"),
        (np.array([[1, 2], [3, 4], [np.nan, 6]]), "Row 3, column 1 of b is nan"),
        ([[np.ones(1)]], "of type ndarray"),
        ([[np.array(None)]], "of type ndarray"),
        ([[sympy.ImmutableMatrix([1])]], "of type ImmutableDenseMatrix"),
        (np.array([1], dtype="datetime64[D]"), "b has the type datetime64"),
        ([[1], [1, 2], [3, 4]], "Row 1 of b has 1 entry, but row 2 has 2"),
        ([[1]] * 2001, "b has too many rows"),
        (range(10**12), "b has too many columns"),
        (np.ones((0, 2)), "b has no entries"),
        ({1: 2}, "b is of type dict"),
        (sympy.SparseMatrix(10**6, 10**6, {}), "too many rows"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusal_names_the_argument_and_the_place(value, words):
    with pytest.raises(InputError) as error:
        read_value(value, "b")
    assert words in str(error.value)


def test_plain_numbers_are_read_however_long_that_takes(monkeypatch):
    monkeypatch.setattr("insitu.reading.limits.SECONDS", -1)
    assert read_value(sympy.eye(3) / 2).entries.tolist() == (sympy.eye(3) / 2).tolist()
    assert read_value([[1, -(2**62)]]).entries.tolist() == [[1, -(2**62)]]
