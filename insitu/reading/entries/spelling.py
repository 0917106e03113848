"""One entry as short text that `read_entry` reads back."""

from decimal import Decimal
from typing import Any

import sympy
from sympy import Expr

from insitu.core.errors import InputError
from insitu.reading.entries.arithmetic import FUNCTIONS
from insitu.reading.entries.scalars import exact_scalar

_CONSTANTS = {sympy.I: "i", sympy.pi: "pi", sympy.E: "exp(1)"}


def spell(entry: object) -> str:
    """ASCII text with no space, comma, semicolon or bar, which reads back with the same spelling.

    >>> [spell(x) for x in (-0.5, 0.123, 1e-150, 0.5 + 1j, 2 * sympy.sqrt(3))]
    ['-1/2', '0.123', '1e-150', '1/2+i', '2*sqrt(3)']
    """
    if not isinstance(entry, Expr) or entry.has(sympy.Float):
        entry = exact_scalar(entry, "The entry")
    return _spell(_settled(entry))


def _settled(x: Any) -> Expr:
    """The form that reads back as itself. SymPy leaves some products of roots half combined."""
    seen = set()
    while x.args and x.has(sympy.Pow) and x not in seen:
        seen.add(x)
        x = x.doit()
    return x


def _spell(x: Any) -> str:
    if x.is_Rational:
        return _rational(x.p, x.q)
    if x in _CONSTANTS:
        return _CONSTANTS[x]
    if x.is_Symbol:
        return x.name
    if x.is_Add:
        terms = sorted(x.args, key=lambda term: (term.has(sympy.I), not term.is_Rational))
        terms = x.as_ordered_terms() if x.free_symbols else terms
        return "+".join(map(_spell, terms)).replace("+-", "-")
    if x.is_Mul or (x.is_Pow and x.exp == -1):
        return _product(x)
    if x.is_Pow:
        if x.exp == sympy.S.Half:
            return f"sqrt({_spell(x.base)})"
        return f"{_tight(_spell(x.base))}^{_tight(str(x.exp))}"
    if type(x).__name__ in FUNCTIONS:
        return f"{type(x).__name__}({_spell(x.args[0])})"
    raise InputError("The entry is not a finite number made of roots. Give it as a decimal.")


def _rational(p: int, q: int) -> str:
    fraction = str(p) if q == 1 else f"{p}/{q}"
    places = q.bit_length()
    if 10**places % q or p == 0:
        return fraction
    digits = str(abs(p) * 10**places // q)
    significant = digits.rstrip("0")
    shift = len(digits) - len(significant) - places
    number = Decimal(f"{'-' * (p < 0)}{significant}e{shift}")
    fixed, scientific = f"{number:f}", f"{number:e}".replace("e+", "e")
    decimal = scientific if len(scientific) + 3 < len(fixed) else fixed
    return decimal if len(decimal) + 1 < len(fraction) else fraction


def _product(x: Expr) -> str:
    coefficient, factors = x.as_coeff_mul()
    inverted = [f for f in factors if f.is_Pow and f.exp == -1]
    upright = sorted((f for f in factors if f not in inverted), key=lambda f: f is sympy.I)
    p, _, q = _rational(coefficient.p, coefficient.q).partition("/")
    above = "*".join(map(_factor, upright))
    below = "".join(f"/{_factor(f.base)}" for f in inverted)
    last = f"/{q}" if q else ""
    if not upright:
        return p + below + last
    if upright[0].is_Add and p != "1":  # SymPy would multiply a leading number into the sum
        return f"{p}*({above}{below}){last}"
    return {"1": "", "-1": "-"}.get(p, p + "*") + above + below + last


def _factor(x: Expr) -> str:
    return f"({_spell(x)})" if x.is_Add or x.is_Mul else _spell(x)


def _tight(text: str) -> str:
    return text if text.isdigit() or text.isidentifier() else f"({text})"
