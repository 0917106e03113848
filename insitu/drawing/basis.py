"""The unit vectors of the row or the column method, the terms along them, and their floor."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.methods.orthogonal import Orthogonal
from insitu.core.solution import Step
from insitu.core.study import Study
from insitu.core.values import approximate, direction
from insitu.drawing import words
from insitu.drawing.parts import ORIGIN, Part, flat, size
from insitu.drawing.space import CLOSE, Space
from insitu.drawing.vectors import Vectors, ground
from insitu.typeset import notation


class Basis(Vectors):
    """The same for a method that makes unit vectors q_i."""

    solved: Orthogonal

    def __init__(self, study: Study, solved: Orthogonal) -> None:
        super().__init__(study, solved)
        self.kept = notation.kept_letter(solved)
        self.stem = self.kept if solved.normalizes_last else "q"  # of the names as they join S
        self.q = {i: self.at(solved.outcome, i) for i in solved.S}
        # x_p is a sum of the q_i*, and Ax_p of the q_j.
        self.span = {i: q if solved.by_columns else q.conj() for i, q in self.q.items()}
        self.star = "" if self.ambient.real or solved.by_columns else "*"
        along = {i: solved.amounts(solved.outcome.tableau[i]) for i in solved.S}
        self.terms = {
            i: approximate(value[:1], norm2)[0] * self.span[i]
            for i, (value, norm2) in along.items()
        }
        self.span_name = f"{solved.noun} space"

    @cached_property
    def end(self) -> Step:
        """Where x_p is complete, though the normalizing may be to come. It takes every step."""
        return self.solved.settled[-1]

    def finished_name(self, step: Step, i: int) -> str:
        return words.indexed(self.kept if i in step.kept else "q", i)

    def span_of(self, S: Sequence[int]) -> str:
        return words.span_of(S, self.stem)

    def reached(self, S: Sequence[int]) -> Array:
        """x_p, or by columns Ax_p, from these vectors' terms."""
        return sum((self.terms[i] for i in S), np.zeros(self.ambient.size))

    def term_name(self, i: int) -> str:
        amount = self.solved.amounts(self.end.tableau[i])
        return words.multiple(
            amount._replace(value=amount.value[0]), words.indexed(self.stem, i) + self.star
        )

    @cached_property
    def outside(self) -> list[Array]:
        """Directions off the span, beginning with the one in which the other answer or b lies."""
        study, by_columns = self.study, self.solved.by_columns
        if self.solved.rank == self.ambient.size:
            return []
        far = self.b if by_columns else direction(study.column.x_p[:, 0])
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
            return self.span_name if whole else self.span_of(indices)

        if space.floor is not None and len(inside) > 1:
            first, second = inside[:2]
            label = f"plane of {self.solved.noun}s {first + 1} and {second + 1}"
            if notation.given_names(self.solved):
                label = f"plane of {self.name(first)} and {self.name(second)}"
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
        label = null if finished else f"orthogonal to {words.indexed(self.stem, self.solved.S[0])}"
        return [flat("wall", ORIGIN, space.floor[1:], "null", label=label, weight="faint")]
