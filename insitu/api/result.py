"""The records that `solve` returns."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from insitu.api.player import Player, player
from insitu.core import limits, penrose, solution
from insitu.core.arithmetic import Array, identity
from insitu.core.errors import InputError
from insitu.core.solution import Scaled, Solution
from insitu.core.study import Study
from insitu.core.values import sympy_matrix, sympy_vector
from insitu.narration import captions, code, report, verdict
from insitu.typeset import documents

Matrix = Any  # a `sympy.Matrix` in exact arithmetic, and a NumPy array in floating point


def public(X: Array, flat: bool = False) -> Matrix:
    if X.dtype == object:
        return sympy_matrix(X)
    return (X[:, 0] if flat else X).copy()


@dataclass(frozen=True, eq=False, repr=False)
class Step:
    """The state after one step: A' = MA, or AM in the column method."""

    kind: str
    S: tuple[int, ...]
    _result: "Result"
    _before: solution.Step
    _step: solution.Step

    @cached_property
    def M_s(self) -> Matrix:
        solved = self._result._solved
        M_s = public(identity(solved.arithmetic, len(solved.vectors)))
        for place, (value, norm2) in self._step.M_s.items():
            if solved.arithmetic.exact:
                [value] = sympy_vector(Scaled(np.array([value], dtype=object), norm2))
            M_s[place] = value
        return M_s

    @cached_property
    def A_prime(self) -> Matrix:
        return code.block(self._result._solved, of_M=False, tableau=self._step.tableau)

    @cached_property
    def M(self) -> Matrix:
        return code.block(self._result._solved, of_M=True, tableau=self._step.tableau)

    @cached_property
    def x_p(self) -> Matrix:
        return public(self._step.x_p, self._result._flat)

    @cached_property
    def caption(self) -> str:
        return captions.caption(self._result._solved, self._before, self._step).plain

    def __repr__(self) -> str:
        return f"<Step {self.kind}: {self.caption}>"


@dataclass(frozen=True, eq=False)
class Result:
    """x_p = Gb, and when Ax = b is consistent every solution is x_p + Py.

    Each matrix is formed when it is first asked for.
    """

    method: str
    S: tuple[int, ...]
    rank: int
    _solved: Solution = field(repr=False)
    _flat: bool = field(repr=False)
    _names: tuple[str, ...] = field(repr=False)

    @cached_property
    def x_p(self) -> Matrix:
        return public(self._solved.x_p, self._flat)

    @cached_property
    def residual(self) -> Matrix:
        return public(self._solved.residual, self._flat)

    @cached_property
    def G(self) -> Matrix:
        return public(self._solved.G)

    @cached_property
    def P(self) -> Matrix:
        return public(self._solved.P)

    @cached_property
    def A_prime(self) -> Matrix:
        return code.block(self._solved, of_M=False)

    @cached_property
    def M(self) -> Matrix:
        return code.block(self._solved, of_M=True)

    @property
    def consistent(self) -> bool:
        return self._solved.consistent

    @cached_property
    def penrose(self) -> tuple[int, ...]:
        solved = self._solved
        return penrose.met(solved.arithmetic, solved.A, solved.G)

    @cached_property
    def close_calls(self) -> tuple[str, ...]:
        """A sentence for each thing that floating point is unsure of."""
        return tuple(text.plain for text in verdict.close_calls(self._solved))

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        solved, most = self._solved, limits.EXACT_SIDE
        if max(solved.m, solved.n) > most:
            raise InputError(
                f"A is {solved.m}×{solved.n}, and steps are given up to {most}×{most}. "
                "Use the other results, or a smaller matrix."
            )
        pairs = solved.transitions[1:]
        return tuple(Step(step.kind, step.S, self, before, step) for before, step in pairs)

    def player(self) -> Player:
        """The app's player for these steps, as a notebook's output. It needs no server.

        >>> import insitu
        >>> insitu.solve("x + y = 2").player()
        <Row method for Ax = b: a player, which shows in a notebook>
        """
        return player(Study.around(self._solved, self._names), self.method)

    def _repr_latex_(self) -> str:
        """For consoles that typeset formulas but not Markdown."""
        return f"$x_p = {documents.grid_tex(documents.grid(self._solved.x_p))}$"

    def _repr_markdown_(self) -> str:
        """Notebooks typeset this."""
        study = Study.around(self._solved, self._names)
        return documents.markdown(report.summary(study, self.method))
