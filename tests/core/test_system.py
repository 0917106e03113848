"""How A and b enter an arithmetic, and what is refused on the way."""

from dataclasses import FrozenInstanceError
from fractions import Fraction

import numpy as np
import pytest
from sympy import I, Integer, Pow, Rational, pi, sqrt

from insitu.core.errors import InputError, NeedsFloat
from insitu.core.system import check_order, check_shape, make_system, symbolic
from tests.core.specimens import each_arithmetic, study

ONE, TEN = np.ones((1, 1)), Integer(10)


def refusal(*arguments, by=make_system):
    with pytest.raises(InputError) as raised:
        by(*arguments)
    return raised.value


def refusal_of_entry(entry, name, arithmetic):
    """It stands in row 2, column 3 of a 2×4 matrix, beside one of ones."""
    X, ones = np.full((2, 4), Integer(1)), np.ones((2, 1))
    X[1, 2] = entry
    found = refusal(*((X, ones) if name == "A" else (ones, X)), arithmetic)
    assert str(found).startswith(f"Row 2, column 3 of {name} ")
    return found


def test_a_machine_number_means_its_shortest_decimal():
    assert symbolic(np.array([[0.1, -2.5e-30]])).tolist() == [[Rational(1, 10), -25 / TEN**31]]
    assert symbolic(np.array([[0.1 - 0.3j, 2]])).tolist() == [[(1 - 3 * I) / 10, 2]]
    assert symbolic(np.array([[2**62 + 1]])).tolist() == [[2**62 + 1]]
    system = make_system(np.array([[0.1]]), np.array([[3]]), "exact")
    assert (system.A[0, 0], system.B[0, 0]) == (Fraction(1, 10), 3)


@each_arithmetic
@pytest.mark.parametrize(
    ("text", "is_complex"),
    [("1 2 | 3", False), ("1 sqrt(2) | 3", False), ("1 i | 3", True), ("1 2 | 3i", True)],
)
def test_an_i_in_either_side_makes_the_system_complex(text, is_complex, arithmetic):
    system = study(text, arithmetic).system
    assert system.is_complex is is_complex
    if arithmetic == "float":
        due = complex if is_complex else float
        assert system.A.dtype == system.B.dtype == system.arithmetic.dtype == due


def test_floating_point_gets_the_nearest_floats_and_its_allowances():
    entries = [Rational(1, 3), sqrt(2), pi * I, 0 * I, TEN**400 / (TEN**399 + 1), sqrt(2) / TEN**30]
    system = make_system(np.array([entries], dtype=object), ONE, "float", 0.25, (1e-7, 1e-3))
    due = [1 / 3, 2**0.5, np.pi * 1j, 0, 10, 2**0.5 * 1e-30]
    assert list(system.A[0]) == pytest.approx(due, rel=3e-16, abs=0)
    floating = system.arithmetic
    assert (floating.tolerance, floating.epsilon, floating.epsilon_b) == (0.25, 1e-7, 1e-3)


def test_a_system_is_a_fixed_record_with_a_b_in_the_papers_order():
    system = make_system(ONE, ONE, "float")
    assert (system.normalize, system.has_b, system.given) == ("each", True, ("", ()))
    assert system.arithmetic.coarsest == np.finfo(float).eps
    assert len({system, make_system(ONE, ONE, "float")}) == 2
    with pytest.raises(FrozenInstanceError):
        system.has_b = False


@pytest.mark.parametrize("name", "Ab")
@pytest.mark.parametrize(
    "entry",
    [TEN**309, -(TEN**-330), sqrt(2) * TEN**309, I * TEN**309, sqrt(2) / TEN**330, I / TEN**330],
)
def test_an_entry_beyond_the_range_of_floats_is_refused_with_its_place(entry, name):
    assert "outside the range of floating point" in str(refusal_of_entry(entry, name, "float"))


def test_a_zero_in_disguise_is_within_the_range_of_floats():
    zero = (1 + sqrt(2)) ** 2 - 3 - 2 * sqrt(2)
    assert abs(make_system(np.array([[zero]]), ONE, "float").A[0, 0]) < 1e-50


@pytest.mark.parametrize("name", "Ab")
@pytest.mark.parametrize(
    ("entry", "takes", "decimal"),
    [
        (pi, "rational numbers and roots", "3.14159"),
        (sqrt(pi), "rational numbers and roots", "1.77245"),
        (2**pi, "rational numbers and roots", "8.82498"),
        (sqrt(2) * pi * I, "rational numbers and roots", "4.44288i"),
        (Pow(pi + I, 2), "rational numbers and roots", "8.8696 + 6.28319i"),
        (sqrt(1 + I), "i and the roots of positive numbers", "1.09868 + 0.45509i"),
        (sqrt(2) * sqrt(I), "i and the roots of positive numbers", "1.0 + 1.0i"),
    ],
)
def test_an_entry_that_is_no_root_is_refused_with_its_decimal(entry, takes, decimal, name):
    found = refusal_of_entry(entry, name, "exact")
    assert isinstance(found, NeedsFloat)
    assert f"is {entry}, and exact mode takes {takes}" in str(found)
    assert f"the decimal {decimal}, or use floating point" in str(found)


def test_a_long_entry_is_quoted_to_forty_characters():
    for digits, quoted in ((37, "1" * 37 + "*pi"), (38, "1" * 38 + "*…")):
        assert f" is {quoted}, " in str(refusal_of_entry(int("1" * digits) * pi, "A", "exact"))


@pytest.mark.parametrize("name", "Ab")
def test_a_denominator_that_is_zero_in_disguise_is_refused_with_its_place(name):
    found = refusal_of_entry(1 / ((1 + sqrt(2)) ** 2 - 3 - 2 * sqrt(2)), name, "exact")
    assert "divides by zero" in str(found) and not isinstance(found, NeedsFloat)


@pytest.mark.parametrize(
    ("arithmetic", "tolerance", "words"),
    [
        ("double", None, "There is no arithmetic 'double'. Use 'exact' or 'float'."),
        ("exact", 0, "Exact arithmetic needs no tolerance."),
        *(("float", t, f"The tolerance is {t!r}.") for t in (1, -1e-300, np.nan, "0.1", 1j)),
    ],
)
def test_an_arithmetic_or_a_tolerance_that_cannot_be_used_is_refused(arithmetic, tolerance, words):
    assert words in str(refusal(ONE, ONE, arithmetic, tolerance))


@pytest.mark.parametrize("tolerance", [0, 0.999])
def test_a_tolerance_goes_from_zero_to_below_one(tolerance):
    assert make_system(ONE, ONE, "float", tolerance).arithmetic.tolerance == tolerance


@pytest.mark.parametrize("order", ["Last", None, np.array(["each", "last"])])
def test_an_order_is_one_of_two_words(order):
    assert str(refusal(order, by=check_order)).startswith(f"normalize is {order!r}.")


@each_arithmetic
@pytest.mark.parametrize(
    ("m", "n", "sides", "words"),
    [
        (2001, 2, 3, "A is 2001×2"),
        (2, 2001, 3, "A is 2×2001"),
        (1, 2001, 2001, "A is 1×2001"),
        (3, 2, 2001, "b has 2001 columns"),
    ],
)
def test_no_side_goes_beyond_2000(m, n, sides, words, arithmetic):
    check_shape((2000, 2000), 2000, "float")
    found = refusal(np.ones((m, n)), np.ones((m, sides)), arithmetic)
    assert str(found).startswith(f"{words}, and the limit is 2000×2000.")
    assert not isinstance(found, NeedsFloat)


def test_each_refusal_is_a_value_error_to_a_caller():
    assert issubclass(NeedsFloat, InputError) and issubclass(InputError, ValueError)
