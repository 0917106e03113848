"""The vectors and matrices in the boxes, however they were typed or pasted."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import sympy

from insitu.core.arithmetic import Array
from insitu.core.errors import InputError
from insitu.core.system import symbolic
from insitu.reading import read_entry, read_text
from insitu.topics.practice.checking.balls import Ball, balls
from insitu.topics.practice.typed import Unread, spelled_roots
from insitu.typeset.text import counted

_NAME = re.compile(r"(?:\band\s+)?\\?(?<![^\W\d])([^\W\d_])\u0302?(?:_?\{?([\dp₀-₉]?)\}?)\s*=")
_FACTOR = re.compile(r"([^,;\n]{1,40}?)\*? ?([(\[](?:[^()]|\([^(),]*\))*[)\]])")
_DECIMAL = re.compile(r"(/?)(\d*\.\d+(?:e-?\d{1,3})?)(\s*[*(\[/√])?")
_LETTER = re.compile(r"(?<![A-Za-z\\])[a-df-hj-zαβλμ](?:_?[\d₀-₉])?(?![A-Za-z])")
_TERM = re.compile(rf"([-+−])\s*{_LETTER.pattern}\s*[*·]?\s*(?=[(\[<⟨\\])")


class Written(NamedTuple):
    """A vector or a matrix, as it was typed and as far as its digits pin it down."""

    exact: Array
    near: Array

    @classmethod
    def of(cls, exact: Array) -> "Written":
        return cls(exact, balls(exact))

    @property
    def T(self) -> "Written":
        return Written(self.exact.T, self.near.T)

    def rows(self) -> list["Written"]:
        return list(map(Written, self.exact, self.near))


def has_decimals(text: str) -> bool:
    return bool(_DECIMAL.search(text))


@np.errstate(all="ignore")
def _rounded(exact: Array, text: str) -> Written:
    """Beside decimals, a whole number may be rounded too. A rounded factor blurs every entry."""
    halves: dict[sympy.Expr, sympy.Expr] = {}
    blur = sympy.S.Zero
    for under, digits, before in _DECIMAL.findall(text):
        mantissa, _, exponent = digits.partition("e")
        half = sympy.Integer(10) ** (int(exponent or 0) - len(mantissa.partition(".")[2])) / 2
        value = sympy.Rational(digits)
        halves[value] = max(half, halves.get(value, 0))
        blur += half / (value - half) if value and (under or before) else 0

    def slack(x: sympy.Expr) -> sympy.Expr:
        whole = min(halves.values()) if x.is_Integer and not blur else 0
        return halves.get(abs(x), whole) + abs(x) * blur

    def ball(x: sympy.Expr) -> Ball:
        return Ball.around(x, sum(map(slack, x.as_real_imag() if x.has(sympy.I) else [x])))

    return Written(exact, np.frompyfunc(ball, 1, 1)(exact)) if halves else Written.of(exact)


def _entries(text: str) -> Array:
    """Here a comma always parts two entries, and a factor in front multiplies them all."""
    text = re.sub(", *", ", ", spelled_roots(text))
    try:
        return symbolic(read_text(text).entries)
    except InputError:
        if not ((found := _FACTOR.fullmatch(text)) and "," in found[2]):
            raise
        return symbolic(read_text(found[2]).entries) * read_entry(found[1], "The factor")


def matrix(text: str, box: int, rounded: bool) -> Written:
    """If `rounded`, a decimal stands for any number that rounds to it."""
    try:
        return _rounded(_entries(text), text if rounded else "")
    except InputError as error:
        raise Unread(re.sub("^Row 1, column", "Entry", str(error)), [box]) from None


def vectors(text: str, box: int, size: int, rounded: bool) -> list[Written]:
    """One or several. Those of a matrix are its rows, unless only its columns have the size."""
    found = matrix(text, box, rounded)
    if found.exact.shape == (1, 1) and found.exact[0, 0] == 0:
        return [Written.of(np.full(size, sympy.S.Zero))]
    if size not in found.exact.shape:
        count = max(found.exact.shape)
        remedy = "Correct it, or choose another kind of answer under “I have”"
        if count < size:
            remedy = "Put a comma between entries"
        said = f"That has {counted(count, 'entry')}, and a vector here has {size}. {remedy}."
        raise Unread(said, [box])
    return (found if found.exact.shape[1] == size else found.T).rows()


def vector(text: str, box: int, size: int, rounded: bool) -> Written:
    first, *more = vectors(text, box, size, rounded)
    if more:
        raise Unread(f"That is {len(more) + 1} vectors. Give one in this box.", [box])
    return first


def named_parts(text: str) -> list[tuple[str, str]]:
    """Such as ("w2", "(1, 0)") from "w₂ = (1, 0)". What has no name in front gets an empty one."""
    pieces = ["", "", *_NAME.split(text)]
    parts = [
        (unicodedata.normalize("NFKC", letter + index), body.strip(" ,;\n").rstrip("."))
        for letter, index, body in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True)
    ]
    return [(name, body) for name, body in parts if body]


def unnamed(text: str) -> str:
    """What follows the last equals sign, since the working may stand before it."""
    return text.rpartition("=")[2].strip().rstrip(".")


def family(text: str, box: int, size: int, rounded: bool) -> list[Written]:
    """A point and its directions, from "(1, 0) + t(−2, 1)" or from "(1 − 2t, t)"."""
    point, *rest = _TERM.split(text)
    if rest:
        start = point.strip() or "0"
        if free := _LETTER.match(start):  # there is no point, as in t(1, 2) + s(0, 1)
            start, rest = "0", ["+", start[free.end() :].lstrip(" *·"), *rest]
        return [vector(part.strip(), box, size, rounded) for part in (start, *rest[1::2])]
    letters = list(dict.fromkeys(_LETTER.findall("" if "\\" in text else text.replace("^t", ""))))
    if len(letters) > size:
        raise Unread(f"That has {len(letters)} letters. Give numbers, or x₀ + t(…).", [box])

    def at(values: Sequence[int]) -> Written:
        """A bare "(1)" could be an accountant's −1, which the reader would ask about."""
        chosen = dict(zip(letters, values, strict=True))
        filled = _LETTER.sub(lambda found: f"(0+{chosen[found[0]]})", text) if letters else text
        return vector(filled, box, size, rounded)

    origin = at([0] * len(letters))
    ends = [at(row) for row in np.eye(len(letters), dtype=int).tolist()]
    steps = [Written(end.exact - origin.exact, end.near - origin.near) for end in ends]
    two = Ball.around(sympy.Integer(2))
    if steps and any(at([2] * len(steps)).near - sum((s.near * two for s in steps), origin.near)):
        raise Unread("That is not linear in its letters. Write it as x₀ + t(…).", [box])
    return [origin, *steps]


def example(size: int, factor: str = "") -> str:
    """What an empty box shows: the shape of an answer, with none of its numbers."""
    return f"{factor}({', '.join('…' * size)})"
