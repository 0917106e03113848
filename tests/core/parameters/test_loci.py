from itertools import islice

import numpy as np
import pytest
import sympy
from sympy import Rational, S, sqrt
from sympy.polys.rings import PolyRing

from insitu.core.parameters.loci import (
    is_zero,
    lies_in,
    outermost,
    points,
    real_roots,
    substitutions,
    zeros,
)
from tests.core.parameters.letters import a, b, c, k

RING = PolyRing((c, b, a), sympy.QQ)
CIRCLE = a**2 + b**2 - 1
PLASTIC = sympy.CRootOf(k**3 - k - 1, 0)


def locus(*equations):
    return tuple(RING(sympy.expand(x)).monic() for x in equations)


def at(x, y):
    return [b - y, a - x]


@pytest.mark.parametrize(
    ("polynomials", "pieces"),
    [
        ([], [[]]),
        ([a, S(3)], []),
        ([a * b**2], [[a], [b]]),
        ([a * b, a * (a - 1)], [[a], at(1, 0)]),
        ([a**2 - 1, a**2 - a], [[a - 1]]),
        ([CIRCLE, a - b], [[b - a, 2 * a**2 - 1]]),
        ([CIRCLE, a - 2], []),
        ([a**2 + b**2 - 5, a * b - 2], [at(1, 2), at(2, 1), at(-1, -2), at(-2, -1)]),
        ([a**2 + b**2 - 2, a * b - 1], [at(1, 1), at(-1, -1)]),  # they touch
        ([a**2 + b**2 - 5, a * b - 2, b**2 - 4 * a], [at(1, 2)]),
        ([a**2 + b**2 - 5, a * b - 2, b**2 - 3 * a], []),
        ([a * CIRCLE, (a + b) * CIRCLE, (b - 1) * CIRCLE], [[CIRCLE]]),
        ([(a - 1) ** 2 + (b + 2) ** 2], [at(1, -2)]),
        ([(a - b) ** 2 + c**2], [[c, b - a]]),
        ([(a * b - 1) ** 2 + a**2], []),  # as near zero as one likes, and never there
        ([a**2 - 2, b**2 + a + 2], []),  # each has real roots, and they share none
        ([a**2 - 2, b**2 + a + 2, c - a], []),
        ([a**2 - 2, b**2 + a], [[b**2 + a, a**2 - 2]]),
    ],
)
def test_real_zeros_are_split_into_irreducible_pieces(polynomials, pieces):
    found = zeros(locus(*polynomials))
    assert len(found) == len(pieces) and set(found) == {locus(*piece) for piece in pieces}


@pytest.mark.parametrize(
    "polynomials",
    [
        [a * b, S(3)],
        [a**2 - 2, a**2 - 3],
        [a * b - 2, a**2 + b**2 - 5, a * b**2 - 7],
        [a * b - 2, a**2 + b**2 - 5, a * b**2 - 7, a**3 + b**3],
    ],
)
def test_curves_that_share_no_point_need_no_groebner_basis(monkeypatch, polynomials):
    monkeypatch.setattr("insitu.core.parameters.loci.groebner", lambda *_: pytest.fail("slow"))
    assert zeros(locus(*polynomials)) == []


def test_a_tangent_meets_its_curve_in_a_simple_point():
    assert zeros(locus(a - 2 * b + 1), locus(b**2 - a)) == [locus(*at(1, 1))]
    assert zeros(locus(a), locus(b**3 - a)) == [locus(*at(0, 0))]


@pytest.mark.parametrize(
    "curve",
    [
        (a - Rational(1003, 10)) ** 2 + (b + Rational(207, 10)) ** 2 - Rational(1, 1000),
        (a - Rational(1, 50)) ** 2 + (b - Rational(51, 50)) ** 2 - Rational(1, 10**4),
        a**2 - b**2 + 10**4,
        (a - 30) ** 2 - 2,
    ],
)
def test_a_curve_is_kept_however_small_or_far_it_is(curve):
    assert zeros(locus(curve)) == [locus(curve)]


def test_loci_are_listed_once_with_the_simplest_first_and_none_inside_another():
    listed = [locus(x) for x in (a, a - 1, a + 1, a - 2, b - a, a**2 - 2)] + [locus(*at(3, 4))]
    inside = [locus(*at(1, 5)), locus(*at(3, 3))]
    assert outermost([*inside, *reversed(listed), listed[2]]) == listed
    assert lies_in(inside[0], listed[1]) and not lies_in(listed[1], inside[0])


@pytest.mark.parametrize(
    ("equations", "given", "left"),
    [
        ([CIRCLE], {}, [CIRCLE]),
        ([a * b - 1], {}, [a * b - 1]),
        ([b**2 - 2 * a], {a: b**2 / 2}, []),
        ([c - a * b, b - 2, a**2 - 2], {c: a * b, b: 2}, [a**2 - 2]),
        ([b**2 - a, a**2 - 2], {a: b**2}, [b**4 - 2]),
    ],
)
def test_an_equation_that_is_linear_in_a_letter_gives_that_letter(equations, given, left):
    found, unsolved = substitutions(locus(*equations))
    assert {p.as_expr(): x.as_expr() for p, x in found} == given and unsolved == locus(*left)


@pytest.mark.parametrize(
    ("x", "roots"),
    [
        ((k - 1) * (k + 3) ** 2 * (k**2 - 2), [-3, -sqrt(2), 1, sqrt(2)]),
        (k**3 - 2, [sympy.cbrt(2)]),
        (k**3 - 1 - sqrt(2), [sympy.cbrt(1 + sqrt(2))]),
        (k**2 - 2 * k - 1, [1 - sqrt(2), 1 + sqrt(2)]),
        (k**2 - 2 * sqrt(2) * k - 1, [sqrt(2) - sqrt(3), sqrt(2) + sqrt(3)]),
        (k**4 - 2, [-sympy.root(2, 4), sympy.root(2, 4)]),
        (k**4 - 2 * k**2 - 1, [-sqrt(1 + sqrt(2)), sqrt(1 + sqrt(2))]),
        ((k**2 + 1) * (2 * k - 1), [Rational(1, 2)]),
        (k**3 - k - 1, [PLASTIC]),  # Cardano's formula is not short
    ],
)
def test_a_root_is_given_by_its_formula_only_if_that_is_short(x, roots):
    assert real_roots(x, k) == roots


def test_real_roots_leave_out_those_of_the_conjugate_polynomial():
    found = real_roots(k**3 - 3 * sqrt(2) * k + 1, k)
    assert list(map(float, found)) == pytest.approx(sorted(np.roots([1, 0, -3 * 2**0.5, 1])))


@pytest.mark.parametrize(
    ("x", "value", "miss"),
    [
        (3 * k - 1, Rational(1, 3), 200),
        (k**2 - 2 * k - 1, 1 + sqrt(2), 58),
        (k - sqrt(2) - sqrt(3), sqrt(5 + 2 * sqrt(6)), 58),
        (k**7 - 2 * k**2 - 2 * k - 1, PLASTIC, 58),
        ((k**3 - 5) * 10**40, sympy.cbrt(5), 18),
        ((k**3 - 5) / 10**90, sympy.cbrt(5), 148),
    ],
)
def test_zero_is_told_from_a_near_miss_at_any_scale(x, value, miss):
    assert is_zero(x + a, {k: value, a: S(0)})
    assert not is_zero(x + a, {k: value, a: Rational(1, 10**miss)})
    assert not is_zero(x - a, {k: value, a: Rational(1, 10**miss)})


@pytest.mark.parametrize(
    ("equations", "wished", "first"),
    [
        ([], {a: 17, b: -9}, [(17, -9)]),
        ([a + b], {a: 0, b: 5}, [(0, 0)]),
        ([CIRCLE], {a: Rational(3, 5)}, [(Rational(3, 5), Rational(y, 5)) for y in (-4, 4)]),
        ([a * b - a], {a: 0, b: 9}, [(0, 9)]),  # there it says nothing of b
        ([a - 1, b**3 - b, b**2 - a, b**2 - b], {a: 4}, [(1, 1)]),
        ([a - 1, b**2 - b, b**2 - a, b**3 - b], {}, [(1, 1)]),
        ([a - 1, b**3 - b, b**2 - b, b**2 - a], {}, [(1, 1)]),
    ],
)
def test_points_meet_every_equation_and_begin_as_wished(equations, wished, first):
    wished = {p: S(x) for p, x in wished.items()}
    found = list(islice(points(equations, [a, b], wished, {}), 3))
    assert [(point[a], point[b]) for point in found[: len(first)]] == first
    assert not any(x.xreplace(point) for x in equations for point in found)
    assert len({tuple(point.values()) for point in found}) == len(found)
