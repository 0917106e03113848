"""What pasted text does to whole matrices: a factor, a transpose, b beside A."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import sympy
from sympy import Expr

from insitu.core import budget
from insitu.core.errors import InputError
from insitu.core.parameters.family import letters_in
from insitu.core.plurals import counted
from insitu.reading import limits
from insitu.reading.entries import arithmetic
from insitu.reading.entries.scalars import exact_scalar
from insitu.reading.record import Reading


def scaled(reading: Reading, factor: Expr) -> Reading:
    entries = _each(reading.entries, lambda x: arithmetic.multiply(factor, x))
    return replace(reading, entries=entries)


def transposed(reading: Reading, conjugate: bool) -> Reading:
    if reading.split is not None:
        raise InputError("The matrix has both a bar and a transpose. Remove one of them.")
    entries = reading.entries
    if conjugate:
        entries = _each(entries, _conjugate) if entries.dtype == object else entries.conj()
    return replace(reading, entries=entries.T)


def augmented(A: Reading, b: Reading) -> Reading:
    """[A | b], where b may be given as a row."""
    rows, columns = A.entries.shape
    right = b.entries.T if b.entries.shape == (1, rows) else b.entries
    if A.split is not None or b.split is not None or "" in A.names:
        raise InputError("The right-hand side is given twice. Remove the bar, or remove b.")
    if len(right) != rows:
        count = right.size if len(right) == 1 else len(right)
        sizes = f"A has {counted(rows, 'row')}, but b has {count}"
        raise InputError(f"{sizes}. Give b one entry for each row.")
    limits.check_shape(rows, columns + right.shape[1])
    parts = [A.entries, right]
    if (A.entries.dtype == object) != (right.dtype == object):
        large = A.entries.dtype != object and A.entries.size > limits.EXACT_CELLS
        fits = large and all(x.is_Rational and abs(x) < 1e300 for x in right.flat)
        parts = [A.entries, right.astype(float)] if fits else [_each(x, lambda y: y) for x in parts]
    return Reading(np.hstack(parts), columns, A.names)


def is_rounding(printed: np.ndarray, exact: np.ndarray) -> bool:
    """Whether a console may print the one for the other, to two decimals or five digits."""
    if letters_in(printed, exact):
        return False
    y, x = printed.astype(complex), exact.astype(complex)
    with np.errstate(all="ignore"):
        rounded = np.any([np.isclose(x.round(d), y, 1e-12, 0) for d in range(-20, 20)], axis=0)
        return bool(rounded.all() and abs(x - y).max() <= max(0.0051, 5e-5 * abs(x).max()))


def _conjugate(x: Expr) -> Expr:
    if any(not p.exp.is_Integer and not p.base.is_positive for p in x.atoms(sympy.Pow)):
        raise arithmetic.Refusal("has a complex root under '. Write the transpose out")
    return x.xreplace({sympy.I: -sympy.I})


def _each(entries: np.ndarray, change: Callable[[Expr], Expr]) -> np.ndarray:
    result = np.empty(entries.shape, dtype=object)
    for (i, j), entry in np.ndenumerate(entries):
        budget.check()
        place = f"Row {i + 1}, column {j + 1}"
        with arithmetic.refusing(place):
            result[i, j] = change(entry if isinstance(entry, Expr) else exact_scalar(entry, place))
    return result
