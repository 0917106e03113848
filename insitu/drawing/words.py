"""Labels for a picture, with Plotly's tags for subscripts, and words for a screen reader."""

import html
import re
from collections.abc import Sequence

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.solution import Scaled
from insitu.typeset.numbers import CELL, decimal, number

X_P, B_C = "x<sub>p</sub>", "b<sub>c</sub>"


def indexed(stem: str, i: int) -> str:
    return f"{stem}<sub>{i + 1}</sub>"


def unknowns(letter: str, count: int, names: Sequence[str] = ()) -> list[str]:
    """The user's own, if there are any."""
    own = [re.sub(r"(?<=\D)_?(\d+)$", r"<sub>\1</sub>", html.escape(name[:12])) for name in names]
    return own or [indexed(letter, j) for j in range(count)]


def span_of(S: Sequence[int], stem: str = "q", star: str = "") -> str:
    names = [indexed(stem, i) + star for i in S]
    return "span of " + ", ".join(names if len(S) < 4 else [names[0], "…", names[-1]])


def figures(x: float) -> str:
    return decimal(x, digits=4 if abs(x) < 1 else 3).plain


def short(x: Scaled) -> str:
    """Exact, as the board has it, if that is short."""
    text = number(x, CELL)
    exact = "≈" not in text.html and len(text.plain) <= 12
    return text.plain if exact else decimal(*x).plain


def multiple(x: Scaled, name: str) -> str:
    """Such as (5/3) q₂."""
    text = short(x)
    return f"({text}) {name}" if "/" in text or " " in text else f"{text} {name}"


def spoken(v: Array) -> str:
    tiny = 1e-9 * np.abs(v).max(initial=0)
    real, imaginary = (np.where(np.abs(part) > tiny, part, 0) for part in (v.real, v.imag))
    entries = real + 1j * imaginary if imaginary.any() else real
    return f"({', '.join(decimal(x).plain for x in entries.tolist())})"
