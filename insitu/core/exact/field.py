"""Find the number field that a problem's entries lie in, and carry entries in and out of it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import gcd, isqrt, lcm, prod
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from insitu.core import budget, limits
from insitu.core.errors import NeedsFloat
from insitu.core.exact.algebraic import Algebraic, NumberField

Root = tuple[sympy.Expr, int]  # what stands under the sign, and the index
NESTED_DIGITS = 40  # in all the numbers under the signs, once SymPy has to find the field


class NotARoot(Exception):
    """An entry holds something other than rational numbers, i and real roots."""


def roots_in(entry: sympy.Expr) -> Iterator[Root]:
    """Every root in an entry, innermost first. i counts as the square root of −1."""
    if entry is sympy.I:
        yield sympy.S.NegativeOne, 2
    elif entry.is_Add or entry.is_Mul:
        for term in entry.args:
            yield from roots_in(term)
    elif entry.is_Pow and entry.exp.is_Rational:
        yield from roots_in(entry.base)
        if entry.exp.q > 1:
            if not (entry.base.is_Rational or entry.base.evalf(20).is_Float):
                raise NotARoot
            if entry.base.is_positive is not True:
                raise NotARoot
            yield entry.base, entry.exp.q
    elif not entry.is_Rational:
        raise NotARoot


@dataclass(frozen=True)
class Generators:
    """The roots that span a field. Cheap to find, so that a problem is priced before it is run."""

    squares: tuple[int, ...]  # √r over these r is a basis, and r_a·r_b·r_(a xor b) is a square
    nested: tuple[Root, ...]  # every other root
    imaginary: bool

    @property
    def degree(self) -> int:
        """An upper bound on the size of the basis."""
        return len(self.squares) * prod(q for _, q in self.nested) * (1 + self.imaginary)


def generators(roots: Iterable[Root]) -> Generators:
    squares, nested, imaginary = [1], [], False
    for base, index in dict.fromkeys(roots):
        if base == -1:
            imaginary = True
        elif index != 2 or not base.is_Integer:
            nested.append((base, index))
        elif _partner(squares, base.p) is None:
            squares += [r * base.p // gcd(r, base.p) ** 2 for r in squares]
        found = Generators(tuple(squares), tuple(nested), False)
        if found.degree > (limits.NESTED_DEGREE if nested else limits.FIELD_DEGREE):
            raise NeedsFloat(
                "The entries hold too many different roots for exact arithmetic, which takes "
                "five independent square roots (four if one is nested, two beside a cube "
                "root). Use fewer, or use floating point."
            )
    under = [sympy.Integer(max(squares)), *(base for base, _ in nested)]
    numbers = [r for base in under for r in base.atoms(sympy.Rational)]
    if nested and sum((r.p * r.q).bit_length() for r in numbers) * 0.3 > NESTED_DIGITS:
        raise NeedsFloat(
            f"Beside cube or nested roots, exact arithmetic takes {NESTED_DIGITS} digits in all "
            "under the root signs. Use shorter numbers, or use floating point."
        )
    return Generators(tuple(squares), tuple(nested), imaginary)


def _partner(squares: Iterable[int], n: int) -> int | None:
    """The r with √n a rational multiple of √r. It needs no factoring."""
    return next((r for r in squares if isqrt(r * n) ** 2 == r * n), None)


Table = list[list[dict[int, Fraction]]]


class Field:
    """ℚ with the given roots. Its numbers are `Fraction`s if there is no root, else `Algebraic`."""

    def __init__(self, found: Generators) -> None:
        self.generators = found
        self.numbers: NumberField | None = None
        self._roots: dict[Root, Algebraic] = {}
        if found.degree == 1:
            return
        basis, table, images = _nested_basis(found) if found.nested else _square_basis(found)
        size = len(basis)
        flips = [] if found.nested else [1 << k for k in range(size.bit_length() - 1)]
        symmetries = [tuple(-1 if a & flip else 1 for a in range(size)) for flip in flips]
        conjugation = (1,) * size
        if found.imaginary:
            basis, table = [*basis, *(sympy.I * e for e in basis)], _adjoin_i(table)
            conjugation += (-1,) * size
            symmetries = [conjugation, *(signs * 2 for signs in symmetries)]
            images[sympy.S.NegativeOne, 2] = {size: Fraction(1)}
        scale = lcm(*(t.denominator for row in table for terms in row for t in terms.values()))
        whole = [[[(k, int(t * scale)) for k, t in ts.items()] for ts in row] for row in table]
        self.numbers = NumberField(tuple(basis), whole, scale, conjugation, tuple(symmetries))
        for root, image in images.items():
            below = lcm(*(t.denominator for t in image.values()))
            coordinates = [int(image.get(k, 0) * below) for k in range(len(basis))]
            self._roots[root] = Algebraic(self.numbers, coordinates, below)

    def element(self, entry: sympy.Expr) -> Any:
        """Raises `ZeroDivisionError` if a denominator is zero in disguise."""
        if entry.is_Rational:
            value = Fraction(entry.p) if entry.q == 1 else Fraction(entry.p, entry.q)
            return self.numbers.rational(value) if self.numbers else value
        if entry is sympy.I:
            return self._roots[sympy.S.NegativeOne, 2]
        if entry.is_Pow:
            base, exponent = entry.args
            if exponent.q == 1:
                return self.element(base) ** exponent.p
            root = self._roots.get((base, exponent.q)) or self.square_root(base.p)
            return root**exponent.p
        return (sum if entry.is_Add else prod)(map(self.element, entry.args))

    def square_root(self, n: int) -> Algebraic:
        """√n, which is among the plain square roots of this field."""
        r = _partner(self.generators.squares, n)
        assert r is not None
        return self._roots[sympy.Integer(r), 2] * Fraction(isqrt(r * n), r)


@lru_cache(maxsize=64)
def field_of(found: Generators) -> Field:
    if not found.nested:
        return Field(found)
    refusal = NeedsFloat(
        "The entries' nested roots are too tangled for exact arithmetic. Use fewer or simpler "
        "ones, or use floating point."
    )
    with budget.limit(limits.FIELD_SECONDS, refusal), budget.watched():
        return Field(found)  # SymPy factors over each root in turn


def to_sympy(x: Any) -> sympy.Expr:
    if not isinstance(x, Algebraic):
        return sympy.Rational(x.numerator, x.denominator)
    terms = zip(x.coordinates, x.field.basis, strict=True)
    return sympy.Add(*(sympy.Rational(c, x.denominator) * e for c, e in terms if c))


OrthonormalRows = tuple[list[sympy.Expr], Table, dict[Root, dict[int, Fraction]]]


def _square_basis(found: Generators) -> OrthonormalRows:
    r = found.squares
    indices = range(len(r))
    table = [
        [{a ^ b: Fraction(isqrt(r[a] * r[b] * r[a ^ b]), r[a ^ b])} for b in indices]
        for a in indices
    ]
    images = {(sympy.Integer(r[a]), 2): {a: Fraction(1)} for a in indices}
    return [sympy_root(n) for n in r], table, images


def _nested_basis(found: Generators) -> OrthonormalRows:
    """Let SymPy find the field, then choose a basis among the products of the roots."""
    independent = [found.squares[1 << k] for k in range(len(found.squares).bit_length() - 1)]
    roots = [*((sympy.Integer(r), 2) for r in independent), *found.nested]
    values = [base ** sympy.Rational(1, index) for base, index in roots]
    f, _, lists = sympy.primitive_element(values, sympy.Dummy(), ex=True, polys=True)
    polynomials = [sympy.Poly(rep, f.gen, domain=sympy.QQ) for rep in lists]

    def columns(members: list[sympy.Poly]) -> DomainMatrix:
        rows = [[sympy.QQ.from_sympy(p.nth(k)) for p in members] for k in range(f.degree())]
        return DomainMatrix(rows, (len(rows), len(members)), sympy.QQ)

    powers = [e[::-1] for e in product(*(range(index) for _, index in reversed(roots)))]
    monomials = [prod(p**k for p, k in zip(polynomials, e, strict=True)) % f for e in powers]
    chosen = columns(monomials).rref()[1]
    members = [monomials[k] for k in chosen]
    change = columns(members).inv()

    def coordinates(elements: list[sympy.Poly]) -> list[dict[int, Fraction]]:
        rows = (change * columns([p % f for p in elements])).transpose().to_list()
        return [
            {k: Fraction(int(t.numerator), int(t.denominator)) for k, t in enumerate(row) if t}
            for row in rows
        ]

    images = dict(zip(roots, coordinates(polynomials), strict=True))
    for a, r in enumerate(found.squares):  # the first monomials are the products of square roots
        surplus = isqrt(prod(s for s, k in zip(independent, powers[a], strict=False) if k) // r)
        images[sympy.Integer(r), 2] = {a: Fraction(1, surplus)}
    basis = [prod(v**k for v, k in zip(values, powers[c], strict=True)) for c in chosen]
    return basis, [coordinates([p * q for q in members]) for p in members], images


def _adjoin_i(table: Table) -> Table:
    size = len(table)
    times_i = [[{k + size: t for k, t in terms.items()} for terms in row] for row in table]
    negated = [[{k: -t for k, t in terms.items()} for terms in row] for row in table]
    return [a + b for a, b in zip(table + times_i, times_i + negated, strict=True)]


def sympy_root(n: int) -> sympy.Expr:
    try:
        return sympy.sqrt(n)
    except ValueError:  # SymPy 1.14's factor cache rejects some partly factored integers
        return sympy.Pow(n, sympy.S.Half, evaluate=False)
