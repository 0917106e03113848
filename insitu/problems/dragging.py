"""What dragging a handle does to a link, and which problems are quick enough for it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, product
from math import floor, inf

import numpy as np
import sympy

from insitu.core.errors import InputError
from insitu.problems.link import Link
from insitu.problems.problem import Problem, spelled
from insitu.problems.task import Task

SIDE, DIGITS, ROOTS = 8, 7, 3
SECONDS = 0.1  # by the estimate of `core.cost`
LENGTH = 2000  # of the query
_NUMBER = rf"\d{{1,{DIGITS}}}(?:\.\d{{1,{DIGITS}}})?"
_TERM = rf"(?:(?:{_NUMBER}\*)?sqrt\(\d{{1,3}}\)|{_NUMBER})(?:/\d{{1,{DIGITS}}})?"
_ENTRY = re.compile(rf"-?{_TERM}(?:[-+]{_TERM}){{0,3}}", re.ASCII)
_PLAIN = re.compile(rf"-?{_NUMBER}(?:/[1-9]\d{{0,{DIGITS - 1}}})?", re.ASCII)
TOO_SLOW = (
    f"Dragging takes real problems up to {SIDE}×{SIDE}, with {DIGITS} digits to a number and "
    f"{ROOTS} square roots. Use Edit A and b for this one."
)


def is_quick(*matrices: Sequence[Sequence[str]]) -> bool:
    """Judged on the spelling of A and b, because reading them can itself be slow."""
    entries = [x for X in matrices for row in X for x in row]
    return (
        all(len(X) <= SIDE and max(map(len, X)) <= SIDE for X in matrices)
        and sum(map(len, entries)) <= LENGTH // 5
        and all(map(_ENTRY.fullmatch, entries))
        and len(set(re.findall(r"\(\d+\)", "".join(entries)))) <= ROOTS
    )


def is_quick_with_letters(values: str, *matrices: Sequence[Sequence[str]]) -> bool:
    """The same for a link with letters, whose size and degree its reading will limit."""
    entries = [*(x for X in matrices for row in X for x in row), *re.split("[,:]", values)]
    text = re.sub(r"sqrt\(\d{1,3}\)", "r", ",".join(entries))
    return len(text) <= LENGTH // 5 and not re.search(r"\^(?![2-4](?![\d^.]))|\w\(|\*\*|\\|√", text)


def can_drag(problem: Problem) -> bool:
    small = max(*problem.A.shape, problem.B.shape[1]) <= SIDE
    return (
        small
        and is_quick(spelled(problem.A), spelled(problem.B))
        and Task(problem).seconds < SECONDS
    )


def numbers(text: str) -> list[Fraction]:
    """Plain numbers between commas, or none if the text is anything else."""
    pieces = text.split(",")
    if len(pieces) > 3 or not all(map(_PLAIN.fullmatch, pieces)):
        return []
    return [
        Fraction(above) / int(below or 1) for above, _, below in (p.partition("/") for p in pieces)
    ]


@dataclass(frozen=True)
class Drag:
    target: str  # "row 0", "column 2" or "b", or a name that the page knows
    to: Sequence[Fraction]
    step: Fraction = Fraction(1)  # of the lattice
    onto: Sequence[int] = ()  # the rows or columns in whose span it is to land

    @classmethod
    def from_fields(cls, fields: Mapping[str, str]) -> "Drag":
        to, step = numbers(fields.get("to", "")), numbers(fields.get("by", "1"))
        onto = fields.get("onto", "")
        if not to or len(step) != 1 or step[0] <= 0 or not re.fullmatch("([0-7](,[0-7])?)?", onto):
            raise InputError(f"The handle went where it cannot be followed. {TOO_SLOW}")
        return cls(fields.get("drag", ""), to, step[0], [int(k) for k in onto.split(",") if k])

    @property
    def spelled(self) -> str:
        return ",".join(map(str, self.to))

    def check(self, fits: bool) -> None:
        if not fits:
            raise InputError("That handle is not one of this view's. Reload the page.")


def _in_span(drag: Drag, spanning: sympy.Matrix) -> list[sympy.Expr]:
    """A near point that is exactly in the span: on the lattice, if one is within half a step."""
    rank, size = spanning.shape
    rounded, to = np.array(spanning, dtype=float), np.array(drag.to, dtype=float)
    free = max(
        map(list, combinations(range(size), rank)), key=lambda k: abs(np.linalg.det(rounded[:, k]))
    )
    determinant = spanning[:, free].det().expand()
    drag.check(determinant != 0)
    exact = spanning[:, free].adjugate() * spanning * sympy.radsimp(1 / determinant)
    rest, step = np.array(exact, dtype=float), float(drag.step)
    # In steps, the free coordinates of the points around `to`, on three lattices.
    near = [
        [Fraction(k, parts) for k in corner]
        for parts in (1, 2, 3)
        for corner in product(*((floor(x), floor(x) + 1) for x in to[free] * parts / step))
    ]

    def cost(chosen: list[Fraction]) -> float:
        """The distance in steps, and up to half a step more for long fractions."""
        point = np.array(chosen, dtype=float) @ rest
        fits = (k for k in range(1, 13) if np.allclose(point * k, (point * k).round(), 0, 1e-9))
        return float(np.linalg.norm(point - to / step)) + (1 - 1 / next(fits, inf)) / 2

    chosen = [x * drag.step for x in min(near, key=cost)]
    return list((sympy.Matrix([chosen]) * exact).expand())


def moved(link: Link, drag: Drag) -> Link:
    """The link with a row, a column or the first column of B moved."""
    if link.problem.member:
        raise InputError("A drag would wipe out the letters. Use their sliders on the Player page.")
    A, B = link.problem.A.copy(), link.problem.B.copy()
    vectors = A if drag.target.startswith("row") else A.T
    noun = "row" if vectors is A else "column"
    lines = {f"{noun} {i}": vector for i, vector in enumerate(vectors)}
    if link.problem.has_b:
        lines["b"] = B[:, 0]
    line = lines.get(drag.target, [])
    drag.check(
        len(line) == len(drag.to) > len(drag.onto) and all(k < len(vectors) for k in drag.onto)
    )
    exact = [sympy.Rational(x) for x in drag.to]
    line[:] = _in_span(drag, sympy.Matrix(vectors[list(drag.onto)])) if drag.onto else exact
    return replace(link, problem=replace(link.problem, A=A, B=B))


def chosen(link: Link, **fields: str) -> Link:
    """The link with some of its page's own fields changed."""
    return replace(link, page={**link.page, **fields})
