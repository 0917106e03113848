"""A method's vectors in floating point, and the parts that its pictures share."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.orthogonal import Orthogonal
from insitu.core.solution import Solution, Step
from insitu.core.study import Study
from insitu.core.values import approximate, direction
from insitu.drawing import words
from insitu.drawing.parts import ORIGIN, Part, Weight, flat, path, point, size
from insitu.drawing.space import CLOSE, Ambient, Space, apart
from insitu.typeset import notation
from insitu.typeset.palette import vector_role

EQUATIONS = "equations"


def drawable(*solutions: Solution) -> bool:
    """Whether every point of their pictures, and its square, is within floating point's range."""
    for solved in solutions:
        matrices = (X for X in (solved.A, solved.B, solved.G) if X.any())
        if not all(1e-40 < np.abs(approximate(X)).max() < 1e40 for X in matrices):
            return False
        if any(v.any() and np.abs(approximate(v)).max() < 1e-60 for v in solved.vectors):
            return False
    return True


def ambient(study: Study, letter: str) -> Ambient:
    m, n = study.system.A.shape
    names = words.unknowns("x", n, study.names) if letter == "x" else words.unknowns("b", m)
    return Ambient(letter, len(names), not notation.is_complex(study.row), names)


def drop(name: str, space: Space, at: Array) -> list[Part]:
    """The line from a tip that is off the floor, down or up to it."""
    foot = space.foot(at)
    if size(at - foot) <= 1e-6 * size(at):
        return []
    return [
        path(f"drop {name}", [at, foot], "quiet", weight="thin", dash="dot"),
        point(f"foot {name}", foot, "quiet", weight="thin"),
    ]


def ground(space: Space) -> list[Part]:
    """A nameless floor, for the sake of depth where the span is no plane."""
    return [] if space.floor is None else [flat("ground", ORIGIN, space.floor[:2], "rule")]


class Vectors:
    def __init__(self, study: Study, solved: Solution) -> None:
        self.study, self.solved = study, solved
        self.ambient = ambient(study, solved.space)
        self._known: dict[int, Array] = {}  # a step changes only one vector
        self.given = [self.at(solved.start, i) for i in range(len(solved.vectors))]
        self.b = approximate(solved.B[:, 0])
        self.first_column = " Drawn for column 1 of B." if solved.B.shape[1] > 1 else ""

    def at(self, step: Step, i: int) -> Array:
        value, norm2 = step.tableau[i]
        if id(value) not in self._known:
            self._known[id(value)] = approximate(value[self.solved.blocks.A], norm2)
        return self._known[id(value)]

    def name(self, i: int) -> str:
        return words.indexed(self.solved.noun[:3], i)

    def is_given(self, step: Step, i: int) -> bool:
        return not apart(self.at(step, i), self.given[i])

    def name_at(self, step: Step, i: int) -> str:
        return self.name(i) + ("" if self.is_given(step, i) else " so far")

    def equations(
        self, space: Space, step: Step, count: int | None = None, weight: Weight = "faint"
    ) -> list[Part]:
        """Each row, or each of the first `count`, as the line or plane of the x that meet it."""
        parts, solved = [], self.solved
        for i in range(solved.m if self.ambient.small and not solved.by_columns else 0)[:count]:
            row = step.tableau[i].value
            a = row[solved.blocks.A]
            if self.spent(step, i):
                continue
            largest = a[np.abs(direction(a)).argmax()]
            a, b = space.at(approximate(a / largest)), approximate(row[solved.blocks.b] / largest)
            parts.append(
                flat(
                    f"equation {i}",
                    a * b[0] / (a @ a),
                    space.perpendicular([row[solved.blocks.A]]),
                    vector_role(i),
                    label=f"equation {i + 1}",
                    layer=EQUATIONS,
                    weight=weight,
                )
            )
        return parts

    def spent(self, step: Step, i: int) -> bool:
        """Whether nothing is left of a vector. What rounding leaves of one points anywhere."""
        row = step.tableau[i].value
        if self.solved.arithmetic.exact or not self.solved.normalizes or i in self.solved.S:
            return not row[self.solved.blocks.A].any()
        cancelled = np.abs(row[self.solved.blocks.M]) @ [size(v) for v in self.given]
        return bool(size(self.at(step, i)) <= 1e-12 * cancelled)


class Basis(Vectors):
    """The same for a method that makes unit vectors q_i."""

    solved: Orthogonal

    def __init__(self, study: Study, solved: Orthogonal) -> None:
        super().__init__(study, solved)
        self.end = solved.states[-1]
        self.q = {i: self.at(self.end, i) for i in solved.S}
        # x_p is a sum of the q_i*, and Ax_p of the q_j.
        self.span = {i: q if solved.by_columns else q.conj() for i, q in self.q.items()}
        self.amounts = {i: solved.amounts(self.end.tableau[i]) for i in solved.S}
        self.terms = {
            i: approximate(value[:1], norm2)[0] * self.span[i]
            for i, (value, norm2) in self.amounts.items()
        }
        self.span_name = f"{solved.noun} space"
        self.sum_name = "A" + words.X_P if solved.by_columns else words.X_P

    def reached(self, S: Sequence[int]) -> Array:
        """x_p, or by columns Ax_p, from these vectors' terms."""
        return sum((self.terms[i] for i in S), np.zeros(self.ambient.size))

    def term_name(self, i: int) -> str:
        value = self.amounts[i].value
        star = "" if self.ambient.real or self.solved.by_columns else "*"
        return words.multiple(
            self.amounts[i]._replace(value=value[0]), words.indexed("q", i) + star
        )

    @cached_property
    def outside(self) -> list[Array]:
        """Directions off the span, beginning with the one in which the other answer or b lies."""
        study, by_columns = self.study, self.solved.by_columns
        if self.solved.rank == self.ambient.size:
            return []
        far = self.b if by_columns else approximate(study.column.x_p[:, 0])
        off = far - sum(q * np.vdot(q, far) for q in self.span.values())
        if size(off) > CLOSE * size(far):
            return [off]
        P = np.eye(self.ambient.size) - sum(np.outer(q, q.conj()) for q in self.span.values())
        return [P[:, np.abs(P.diagonal()).argmax()]]

    @cached_property
    def space(self) -> Space | None:
        """The one space that holds every step, if there is one. Its floor is q_1 and q_2."""
        units = list(self.q.values())
        if not self.ambient.real or len(units) > 3:
            return None
        return self.ambient.space(units, [*units[2:], *self.outside])

    def holding(self, S: Sequence[int], lying: list[Array], above: list[Array]) -> Space:
        """The steps' own floor in a small space, or a slice with these on and over its floor."""
        units = list(self.span.values())
        if self.ambient.small:
            return self.ambient.space(units, [*units[2:], *self.outside])
        later = [self.span[i] for i in self.solved.S if i not in S]
        lying = [*lying, *(self.span[i] for i in S)]
        return self.ambient.space(lying, [*above, *later, *self.outside])

    def floor(self, space: Space, S: Sequence[int], finished: bool = False) -> list[Part]:
        """The span of S so far, and the floor under it, each by the name that it has earned."""
        inside = [i for i in self.solved.S if space.holds(self.q[i])]
        parts = []

        def named(indices: Sequence[int]) -> str:
            whole = finished and len(indices) == self.solved.rank
            return self.span_name if whole else words.span_of(indices)

        if space.floor is not None and len(inside) > 1:
            first, second = inside[:2]
            label = f"plane of {self.solved.noun}s {first + 1} and {second + 1}"
            label = named(inside[:2]) if second in S else label
            parts.append(flat("floor", ORIGIN, space.floor[:2], "span", label=label))
            return parts
        if len(S) == 1 and S[0] in inside:
            along = space.at(self.q[S[0]])[None]
            parts.append(flat("span", ORIGIN, along, "span", label=named(S), weight="thin"))
        return [*ground(space), *parts]

    def wall(self, space: Space, finished: bool) -> list[Part]:
        """In space, what is at right angles to a span that is only a line."""
        if space.floor is None or self.solved.rank != 1:
            return []
        null = "left null space" if self.solved.by_columns else "null space"
        label = null if finished else f"at right angles to {words.indexed('q', self.solved.S[0])}"
        return [flat("wall", ORIGIN, space.floor[1:], "null", label=label, weight="faint")]
