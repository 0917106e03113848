"""A and B with letters in them, and the limits on those."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import sympy
from sympy import Expr, Symbol

from insitu.core import limits
from insitu.core.arithmetic import Array
from insitu.core.errors import InputError, NeedsFloat
from insitu.core.exact.field import NotARoot, Root, generators, roots_in
from insitu.core.system import symbolic

Values = Mapping[Symbol, Expr]
# Letters that may be spelled out. They keep the spelling as their name.
GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "theta": "θ", "mu": "μ"}
GREEK |= {"lambda": "λ", "lamda": "λ", "lam": "λ"}
FIELD_DEGREE = 4  # two square roots, or one cube root: SymPy factors over their field


def letter(name: str) -> Symbol:
    return Symbol(name, real=True)


def letters_in(*matrices: Array) -> tuple[Symbol, ...]:
    entries = (x for X in matrices if X.dtype == object for x in X.flat if not x.is_Rational)
    return tuple(sorted({p for x in entries for p in x.free_symbols}, key=str))


@dataclass(frozen=True)
class Family:
    """AX = B for every real value of the letters. The entries are polynomials in them."""

    A: sympy.ImmutableMatrix
    B: sympy.ImmutableMatrix

    @cached_property
    def letters(self) -> tuple[Symbol, ...]:
        """Those of A come first."""
        in_A = self.A.free_symbols
        return tuple(sorted(in_A | self.B.free_symbols, key=lambda p: (p not in in_A, p.name)))

    @cached_property
    def roots(self) -> list[Root]:
        """The real roots among the coefficients."""
        found = (root for x in (*self.A, *self.B) for root in _roots_beside_letters(x))
        return [root for root in dict.fromkeys(found) if root[0] != -1]

    def given(self, values: Values) -> "Family":
        """With numbers in place of some of the letters, or of all."""

        def entry(x: Expr) -> Expr:
            return sympy.expand(x.xreplace(values)) if x.free_symbols else x

        return Family(self.A.applyfunc(entry), self.B.applyfunc(entry))

    @property
    def arrays(self) -> tuple[Array, Array]:
        return np.array(self.A.tolist(), dtype=object), np.array(self.B.tolist(), dtype=object)


class Member(NamedTuple):
    """A family, with a value for each of its letters."""

    family: Family
    values: Values

    @property
    def arrays(self) -> tuple[Array, Array]:
        """A and B at those values."""
        return self.family.given(self.values).arrays


def member_of(family: Family, wished: Values) -> Member:
    return Member(family, {p: wished.get(p, x) for p, x in _ordinary(family).items()})


@lru_cache(maxsize=64)
def _ordinary(family: Family) -> Values:
    """Small values to begin with, and if possible not special ones."""
    small = [sympy.Integer(x) for x in (2, 3, 1, -1, 4, 5, -2)]

    def ranks(values: Values) -> list[int]:
        A, B = (np.array(X.xreplace(values).tolist(), dtype=complex) for X in (family.A, family.B))
        return [int(np.linalg.matrix_rank(X)) for X in (A, np.hstack([A, B]))]

    shifted = (dict(zip(family.letters, small[k:] + small[:k], strict=False)) for k in range(7))
    return max(shifted, key=ranks)


@lru_cache(maxsize=1024)
def _roots_beside_letters(entry: Expr) -> list[Root]:
    letters = entry.free_symbols
    numbers = sympy.Poly(entry, *letters).coeffs() if letters else [entry]
    return [root for number in numbers for root in roots_in(number)]


def family_of(A: Array, B: Array) -> Family:
    """From the reader's entries, or an `InputError` that names the limit which they pass."""
    side = limits.LETTER_SIDE
    if max(*A.shape, B.shape[1]) > side:
        size = "A is {}×{}".format(*A.shape) if max(A.shape) > side else "b is too wide"
        raise InputError(
            f"{size}, and a system with letters takes up to {side} rows, columns and right-hand "
            "sides. Use a smaller one, or put numbers in place of the letters."
        )
    A, B = symbolic(A), symbolic(B)
    if any(x.has(sympy.E) for X in (A, B) for x in X.flat):  # as in b = (a, b, c, d, e)
        A, B = (
            np.frompyfunc(lambda x: x.xreplace({sympy.E: letter("e")}), 1, 1)(X) for X in (A, B)
        )
    names = [p.name for p in letters_in(A, B)]
    if twin := next((x for x in names if "_" in x and x.replace("_", "") in names), None):
        raise InputError(f"{twin} is also written {twin.replace('_', '')}. Spell it in one way.")
    for where, letters, most in (
        ("A has", letters_in(A), limits.LETTERS_IN_A),
        ("A and b have", letters_in(A, B), limits.LETTERS),
    ):
        if len(letters) > most:
            raise InputError(
                f"{where} the letters {', '.join(map(str, letters[:8]))}, and the limit is "
                f"{limits.LETTERS_IN_A} in A and {limits.LETTERS} in all. Put numbers in place "
                "of the others."
            )
    for name, X in ("A", A), ("b", B):
        for (i, j), entry in np.ndenumerate(X):
            if fault := _fault(entry):
                raise InputError(f"Row {i + 1}, column {j + 1} of {name} {fault}.")
    family = Family(sympy.ImmutableMatrix(A.tolist()), sympy.ImmutableMatrix(B.tolist()))
    if not _are_few(family.roots):
        raise InputError(
            "Beside letters, the entries may hold two independent square roots, or one cube "
            "root. Use fewer, or put numbers in place of the letters."
        )
    return family


def _are_few(roots: list[Root]) -> bool:
    try:
        return generators(roots).degree <= FIELD_DEGREE
    except NeedsFloat:  # its message has the wider limits of a system without letters
        return False


def check_value(name: str, value: Expr) -> None:
    fault = _fault(value) or ("" if value.is_real else "is not real. Give a real number")
    if fault:
        raise InputError(f"The value of {name} {fault}.")


def _fault(entry: Expr) -> str:
    try:
        _roots_beside_letters(entry)
    except NotARoot:
        return "holds a number that is not made of fractions, roots and i. Write it as a decimal"
    if any(max(abs(x.p), x.q) >= 10**limits.LETTER_DIGITS for x in entry.atoms(sympy.Rational)):
        return f"has more than the {limits.LETTER_DIGITS} digits that go with letters. Round it"
    return ""
