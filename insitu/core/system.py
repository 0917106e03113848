"""Carry A and b into an arithmetic, and refuse at once what that arithmetic cannot do in time."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import sympy

from insitu.core import cost, limits
from insitu.core.arithmetic import Arithmetic, Array
from insitu.core.errors import InputError, NeedsFloat
from insitu.core.exact.algebraic import Algebraic
from insitu.core.exact.field import NotARoot, Root, field_of, generators, roots_in
from insitu.core.exact.rows import Exact
from insitu.core.floating.allowances import EPSILON
from insitu.core.floating.consistency import Consistency, consistency
from insitu.core.floating.rows import Floating

ORDERS = ("each", "last")  # when the vectors are normalized: the paper's order, and the textbook's


class GivenVectors(NamedTuple):
    """How a list of vectors was laid into A, if it came as one."""

    noun: str = ""  # "row" or "column"
    names: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class System:
    """AX = B, in the numbers of one arithmetic."""

    A: Array
    B: Array
    arithmetic: Arithmetic
    normalize: str = "each"  # one of `ORDERS`
    has_b: bool = True  # without one, B is zero, and only the vectors are of interest
    given: GivenVectors = field(default_factory=GivenVectors)

    @cached_property
    def is_complex(self) -> bool:
        def has_i(X: Array) -> bool:
            rational = X.dtype == object and Algebraic not in map(type, X.flat)
            return not rational and bool((X.conj() != X).any())

        return has_i(self.A) or has_i(self.B)

    @cached_property
    def consistency(self) -> Consistency:
        """Floating point's one verdict, which every method then gives."""
        assert isinstance(self.arithmetic, Floating)
        return consistency(self.A, self.B, self.arithmetic)


def make_system(
    A: Array,
    B: Array,
    arithmetic: str,
    tolerance: float | None = None,
    epsilons: tuple[float, float] = (EPSILON, EPSILON),
) -> System:
    """A and B hold SymPy numbers or machine numbers, as the reader gives them.

    `epsilons` are those of the types that they came in.
    """
    check_arithmetic(arithmetic, tolerance)
    check_shape(A.shape, B.shape[1], arithmetic)
    if arithmetic == "float":
        A, B = floats(A, "A"), floats(B, "b")
        dtype = complex if np.iscomplexobj(A) or np.iscomplexobj(B) else float
        floating = Floating(dtype, tolerance=tolerance, epsilon=epsilons[0], epsilon_b=epsilons[1])
        return System(A.astype(dtype), B.astype(dtype), floating)
    A, B = symbolic(A), symbolic(B)
    found = generators([*roots(A, "A"), *roots(B, "b")])
    cost.check_size(A.shape, B.shape[1], found.degree)
    exact = Exact(field_of(found))
    system = System(elements(exact, A, "A"), elements(exact, B, "b"), exact)
    cost.check(system.A, system.B, found.degree)
    return system


def check_arithmetic(arithmetic: str, tolerance: Any) -> None:
    if arithmetic not in ("exact", "float"):
        raise InputError(f"There is no arithmetic {arithmetic!r}. Use 'exact' or 'float'.")
    if tolerance is None:
        return
    if arithmetic == "exact":
        raise InputError("Exact arithmetic needs no tolerance. Leave it out, or use 'float'.")
    if not isinstance(tolerance, int | float) or not 0 <= tolerance < 1:
        raise InputError(f"The tolerance is {tolerance!r}. Use a number from 0 to below 1.")


def check_order(normalize: Any) -> None:
    if not isinstance(normalize, str) or normalize not in ORDERS:
        raise InputError(f"normalize is {normalize!r}. Use 'each' or 'last'.")


def check_shape(shape: tuple[int, ...], sides: int, arithmetic: str) -> None:
    m, n = shape
    size = f"A is {m}×{n}" if max(m, n) >= sides else f"b has {sides} columns"
    most = limits.FLOAT_SIDE
    if max(m, n, sides) > most:
        raise InputError(f"{size}, and the limit is {most}×{most}. Use a smaller problem.")
    if arithmetic == "exact":
        cost.check_shape(shape, sides)


def _place(index: tuple[int, ...], name: str) -> str:
    return f"Row {index[0] + 1}, column {index[1] + 1} of {name}"


def _short(entry: sympy.Expr) -> str:
    text = str(entry)
    return text if len(text) <= 40 else text[:39] + "…"


def symbolic(X: Array) -> Array:
    """Machine numbers as SymPy numbers. A float means its shortest decimal."""
    if X.dtype == object:
        return X

    def rational(x: float) -> sympy.Rational:
        return sympy.Rational(*Fraction(repr(x)).as_integer_ratio())

    def entry(x: Any) -> sympy.Expr:
        return rational(x.real) + rational(x.imag) * sympy.I if x.imag else rational(x.real)

    return np.frompyfunc(sympy.Integer if X.dtype.kind == "i" else entry, 1, 1)(X.astype(object))


def roots(X: Array, name: str) -> Iterator[Root]:
    for flat, entry in enumerate(X.ravel().tolist()):
        if entry.is_Rational:
            continue
        try:
            yield from roots_in(entry)
        except NotARoot:
            decimal = str(entry.evalf(6)).replace("*I", "i")
            unreal = any(
                p.exp.is_Rational and p.exp.q > 1 and complex(p.evalf(6)).imag
                for p in entry.atoms(sympy.Pow)
            )
            takes = (
                "i and the roots of positive numbers, but no other complex root"
                if unreal
                else "rational numbers and roots"
            )
            raise NeedsFloat(
                f"{_place(divmod(flat, X.shape[1]), name)} is {_short(entry)}, and exact mode "
                f"takes {takes}. Write it as the decimal {decimal}, or use floating point."
            ) from None


def elements(exact: Exact, X: Array, name: str) -> Array:
    found: list[Any] = []
    try:
        for entry in X.ravel().tolist():
            found.append(exact.field.element(entry))
    except ZeroDivisionError:
        place = _place(divmod(len(found), X.shape[1]), name)
        raise InputError(f"{place} divides by zero. Change its denominator.") from None
    return np.array(found, dtype=object).reshape(X.shape)


def floats(X: Array, name: str) -> Array:
    if X.dtype != object:
        return X
    Y = np.zeros(X.shape, dtype=complex)
    for index, entry in np.ndenumerate(X):
        try:
            number = entry if entry.is_Rational else entry.evalf(20, chop=False)
            value = number.p / number.q if number.is_Rational else complex(number)
        except (OverflowError, TypeError):
            value = math.inf
        if not np.isfinite(value) or (not value and number):
            raise InputError(
                f"{_place(index, name)} is outside the range of floating point, which is about "
                "1e-308 to 1e308. Rescale the problem, or use exact arithmetic."
            )
        Y[index] = value
    return Y if Y.imag.any() else Y.real
