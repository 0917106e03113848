import unicodedata
from math import prod

import pytest
import sympy
from sympy import I, Rational, cbrt, ones, pi, sqrt

from insitu.core.errors import InputError
from insitu.core.parameters.family import GREEK, check_value, letter, member_of
from tests.core.parameters.letters import a, b, c, family, k, written

MANY = [letter(name) for name in "mnpqrs"]
LONGEST = 10**12 - 1


@pytest.mark.parametrize(
    ("A", "B"),
    [
        (ones(6, 6) * k, ones(6, 6)),
        ([[a, b]], [MANY[:4]]),
        ([[LONGEST * k, -LONGEST]], [Rational(1, LONGEST)]),
        ([[k, sqrt(2), sqrt(3), sqrt(6)]], [I]),
        ([[k * cbrt(2), cbrt(4)]], [I]),
        ([[letter("b_1")]], [letter("b2")]),
    ],
)
def test_a_system_at_a_limit_is_taken_as_it_is(A, B):
    system = family(A, B)
    assert (sympy.Matrix(A), sympy.Matrix(B)) == (system.A, system.B)


@pytest.mark.parametrize(
    ("A", "B", "said"),
    [
        (ones(7, 2) * k, [0] * 7, "^A is 7×2, .* up to 6 rows"),
        (ones(1, 7) * k, [0], "^A is 1×7"),
        (ones(1, 6) * k, ones(1, 7), "^b is too wide"),
        ([[c, a, b]], [k], "^A has the letters a, b, c, and the limit is 2 in A and 6 in all"),
        ([[a]], [MANY], "^A and b have the letters a, m, n, p, q, r, s, and"),
        ([[a, b]], [MANY], "^A and b have the letters a, b, m, n, p, q, r, s, and"),
        ([[letter("b_1")]], [letter("b1")], "^b_1 is also written b1"),
        ([[k, 1, 1], [1, 1, pi]], [0, 0], "^Row 2, column 3 of A holds a number that is not made"),
        ([[k * sqrt(1 + I)]], [0], "^Row 1, column 1 of A holds"),
        ([k, 1], [0, LONGEST + 1], "^Row 2, column 1 of b has more than the 12 digits"),
        ([[1 - (LONGEST + 1) * k]], [0], "12 digits"),
        ([[k / (LONGEST + 1)]], [0], "12 digits"),
        ([[k, sqrt(2), sqrt(3)]], [sqrt(5)], "two independent square roots"),
        ([[k * sqrt(2)]], [cbrt(3)], "two independent square roots, or one cube root"),
        ([[k, cbrt(2), cbrt(3)]], [cbrt(5)], "two independent square roots, or one cube root"),
        ([[sqrt(p) for p in (2, 3, 5, 7, 11, 13)]], [k], "two independent square roots"),
    ],
)
def test_a_system_past_a_limit_is_told_which(A, B, said):
    with pytest.raises(InputError, match=said):
        family(A, B)


def test_e_is_a_letter_beside_others():
    e = letter("e")
    system = family([[1, 2 * sympy.E]], [[a, sympy.E]])
    assert (list(system.A), list(system.B)) == ([1, 2 * e], [a, e])


def test_the_letters_of_A_come_first_and_each_group_is_alphabetical():
    assert written("k c b; 1 1 a+k").letters == (c, k, a, b)


def test_a_spelled_letter_stands_for_the_greek_one_of_that_name():
    assert {"alpha", "beta", "gamma", "delta", "theta", "mu", "lambda", "lam"} <= set(GREEK)
    for name, sign in GREEK.items():
        spelled = "lamda" if name.startswith("lam") else name  # as Unicode has it
        assert sign == unicodedata.lookup(f"GREEK SMALL LETTER {spelled}")


def test_values_are_put_in_and_multiplied_out():
    system = written("a*b a**2 b+c")
    assert system.given({a: 1 + sqrt(2)}) == written("b+sqrt(2)*b 3+2*sqrt(2) b+c")
    member = member_of(system, {a: sympy.S(5), b: sympy.S(0), c: sympy.S(7), k: sympy.S(1)})
    assert member.values == {a: 5, b: 0, c: 7}
    assert [X.tolist() for X in member.arrays] == [[[0, 25]], [[7]]]


@pytest.mark.parametrize("in_A", [True, False])
def test_a_letter_starts_at_a_small_whole_number_that_is_not_special(in_A):
    special = []
    for _ in range(7):  # each start is made special in its turn
        entry = sympy.expand(prod(k - x for x in special or [0]))
        system = family([[entry]], [0]) if in_A else family([[0]], [entry])
        start = member_of(system, {}).values[k]
        assert start.is_Integer and 0 < abs(start) <= 5 and start not in special
        special.append(start)


def test_letters_start_at_different_values():
    assert len(set(member_of(family([[1]], [MANY]), {}).values.values())) == len(MANY)


@pytest.mark.parametrize(
    ("good", "bad", "said"),
    [
        (1 - sqrt(2), 1 + I, "is not real"),
        (cbrt(2), pi, "holds a number that is not made of fractions"),
        (Rational(-1, LONGEST), Rational(-1, LONGEST + 1), "has more than the 12 digits"),
    ],
)
def test_a_value_is_a_short_real_number(good, bad, said):
    check_value("k", good)
    with pytest.raises(InputError, match=f"^The value of k {said}"):
        check_value("k", bad)
