"""Systems of linear equations, such as x + 2y = 3."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from sympy import Expr, S

from insitu.core.errors import InputError
from insitu.reading import arithmetic, limits
from insitu.reading.cells import split_outside_brackets
from insitu.reading.characters import plain, quote
from insitu.reading.grammar import CONSTANTS, FUNCTION_NAMES, NOT_FINITE, is_name, read_form, tokens
from insitu.reading.latex import from_latex
from insitu.reading.record import Reading

# A constant's letter is an unknown when one of its neighbours in the alphabet is.
_NEIGHBOURS = {"e": "df", "E": "DF", "i": "hjk", "j": "ik", "I": "HJK", "J": "IK"}
_LABEL = re.compile(r"(?:\(?(\w{1,3})[.)]\s|[A-Za-z.]{0,9} ?(\w{1,3}):)\s*+")
_TRAILING_LABEL = re.compile(r"(?<=\s\s)\([0-9]{1,3}\)$|\t\([0-9]{1,3}\)$")


def read_equation(text: str, names: Sequence[str]) -> list[Expr]:
    """The coefficients of the unknowns in the order given, and then the right-hand side.

    >>> read_equation("y = 2x - 1/2", ["x", "y", "z"])
    [-2, 1, 0, -1/2]
    """
    _check_length(text, "The equation")
    with limits.time_limit():
        return _coefficients(_prepared(from_latex(plain(text))), names, "The equation")


def read_system(text: str) -> Reading:
    equations, notes = _equations(text)
    limits.check_shape(len(equations), 1, "The system")
    words = set()
    for i, equation in enumerate(equations):
        limits.check_time()
        _check_length(equation, f"Equation {i + 1}")
        words |= set(filter(is_name, tokens(equation)))
    names = _unknowns(words)
    rows = [_coefficients(eq, names, f"Equation {i + 1}") for i, eq in enumerate(equations)]
    for letter in sorted(words & set(_NEIGHBOURS)):
        meaning = "Euler's number" if letter in "eE" else "the imaginary unit"
        notes.append(f"Read {letter} as {'an unknown' if letter in names else meaning}.")
    return Reading(np.array(rows, dtype=object), len(names), tuple(names), notes=tuple(notes))


def _equations(text: str) -> tuple[list[str], list[str]]:
    text = re.sub(r"[⎧⎨⎩⎪]", "", text).strip(" \t\n;.")
    if text[:1] in "{[" and len(split_outside_brackets(text, "=")) == 1:
        text = text[1:].removesuffix("}" if text[0] == "{" else "]")
    lines = [line.strip(" \t,") for line in re.split(r"[\n;]|\band\b", text) if line.strip()]
    limits.check_shape(len(lines), 1, "The system")
    bare = _unnumbered(lines)
    equations: list[str] = []
    for line in map(_prepared, bare):
        parts = split_outside_brackets(line, ",") if line.count("=") > 1 else [line]
        equations += filter(None, map(str.strip, parts))
    return equations, ["Skipped the numbers of the equations."] * (bare != lines)


def _unnumbered(lines: list[str]) -> list[str]:
    """In (2) x + y = 1 the 2 is a coefficient, unless every line has a label and they count up."""
    labels = [label for line in lines if (label := _LABEL.match(line))]
    marks = [label[1] or label[2] for label in labels]
    numbers = [int(mark) for mark in marks if mark.isdecimal()]
    counting = all(b == a + 1 for a, b in pairwise(numbers))
    if len(set(marks)) == len(lines) > 1 and counting:
        lines = [line[label.end() :] for line, label in zip(lines, labels, strict=True)]
    return [_TRAILING_LABEL.sub("", line) for line in lines]


def _prepared(equation: str) -> str:
    equation = re.sub(r"(?<![^\W\d])([^\W\d_ijIe])[(\[]([0-9]{1,4})[)\]]", r"\1\2", equation)
    equation = re.sub(r"(?<![^\W\d])([ij])([xyzw])(?![^\W\d_])", r"\1 \2", equation)  # 2ix
    return equation.replace("==", "=").strip(" \t\n,;").removesuffix(".")


def _check_length(equation: str, place: str) -> None:
    if len(equation) > limits.EQUATION_LENGTH:
        raise InputError(
            f"{place} is longer than {limits.EQUATION_LENGTH} characters. Give it as a matrix."
        )


def _unknowns(words: set[str]) -> list[str]:
    words = {w for w in words if w.lower() not in FUNCTION_NAMES and not NOT_FINITE.fullmatch(w)}
    names = words - set(CONSTANTS)
    names |= {w for w in words if words & set(_NEIGHBOURS.get(w, ""))}
    names = names or words & set(_NEIGHBOURS)
    for name in sorted(names):
        short = len(name) == 2 and name not in ("mu", "nu", "xi")
        if len(name) > 1 and name.isalpha() and (short or set(name) <= names | set("xyzw")):
            raise InputError(
                f"In the equations, {quote(name)} may be a product, which is not linear, or one "
                "unknown. Give each unknown a name such as x, x1 or price, and a number as its "
                "coefficient."
            )
    # x1 and x_1 are one unknown.
    unique = {name.replace("_", ""): name for name in sorted(names) if name.isidentifier()}
    if not 0 < len(unique) <= limits.UNKNOWNS:
        raise InputError(
            f"The equations have {len(unique)} unknowns. Use from 1 to {limits.UNKNOWNS}, as in "
            "x + 2y = 3, or give a matrix."
        )
    return sorted(unique.values(), key=lambda name: _order(name, names))


def _order(name: str, names: set[str]) -> tuple[bool, str, int, str]:
    stem = name.rstrip("0123456789")
    index = name[len(stem) :][:9]
    late = stem in ("w", "t") and {"x", "y"} <= names and "v" not in names
    return late, ("a" if late and stem == "w" else stem.rstrip("_").lower()), int(index or -1), name


def _coefficients(equation: str, names: Sequence[str], place: str) -> list[Expr]:
    sides = [side.strip() for side in equation.split("=")]
    if len(sides) != 2 or not all(sides) or re.search("[<>≤≥≠!]", equation):
        raise InputError(
            f"{place}: {quote(equation)} needs one = with something on each side. "
            "Write one equation to a line, such as x + 2y = 3."
        )
    if {"d", "e", "f"} & set(names) and (doubt := re.search(r"[0-9]e[+-][0-9]+", equation)):
        raise InputError(
            f"{place}: {quote(doubt[0])} may hold the unknown e or a power of ten. "
            "Write 2e + 3 with spaces for the unknown, or 2*10^3 for the number."
        )
    known = {name.replace("_", ""): name for name in names}
    spellings = {name: name for name in names} | {
        word: known[word.replace("_", "")]
        for word in tokens(equation)
        if word.replace("_", "") in known and word not in names
    }
    left, right = (read_form(side, place, spellings) for side in sides)
    with arithmetic.refusing(place):
        row = [
            arithmetic.add(left.get(name, S.Zero), -right.get(name, S.Zero))
            if name in left or name in right
            else S.Zero
            for name in (*names, "")
        ]
    return [*row[:-1], -row[-1]]
