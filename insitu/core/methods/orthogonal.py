"""The row and column methods: the kernel's results, and its steps replayed one at a time."""

from abc import abstractmethod
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from insitu.core.arithmetic import Array, identity, inner
from insitu.core.exact.rows import cleared
from insitu.core.floating import roundoff
from insitu.core.floating.rows import Floating
from insitu.core.kernel import Kernel
from insitu.core.solution import Kind, Scaled, Solution, Step, finite
from insitu.core.system import System


class Orthogonal(Solution):
    normalizes = True

    def __init__(self, system: System, kernel: Kernel | None = None) -> None:
        """An online solver passes the kernel that has already seen every vector."""
        super().__init__(system)
        kernel = kernel or Kernel(self.arithmetic, self.vectors.shape[1]).add(self.vectors)
        self.rows = kernel.rows
        self.S, self.close_calls = tuple(kernel.S), tuple(self.rows.close_calls)

    @abstractmethod
    def G_transposed_times(self, X: Array) -> Array: ...

    @abstractmethod
    def x_term(self, finished: Scaled) -> Array:
        """What one finished vector of the steps' tableau adds to x_p."""

    def square(self, finished: Scaled) -> Any:
        """The squared length of its `value` in A': under the root of a q_i, and u_i·u_i."""
        if finished.norm2 != 1 or not self.normalizes_last:
            return finished.norm2
        u = finished.value[self.blocks.A]
        return inner(u, u) or finished.norm2

    @np.errstate(all="ignore")
    def amounts(self, finished: Scaled) -> Scaled:
        """How much of it each right-hand side asks for: b'_i or q_j*·b, and for a u, over u·u."""
        v, norm2 = finished
        along = v[self.blocks.A].conj().dot(self.B) if self.by_columns else v[self.blocks.b]
        return Scaled(along if norm2 != 1 else along / self.square(finished), norm2)

    def G_term(self, finished: Scaled) -> Array:
        """What it adds to G."""
        v, w = finished.value[self.blocks.A], finished.value[self.blocks.M]
        return self.oriented(np.outer(v.conj() / self.square(finished), w))

    @cached_property
    def outcome(self) -> Step:
        """The state in which the steps end, found without taking them."""
        last = len(self.vectors) - 1
        tableau = tuple(map(self._from_kernel, range(last + 1)))
        return Step("normalize" if last in self.S else "vanish", tableau, self.S, self.x_p, last)

    @property
    def settled(self) -> list[Step]:
        """The state before any vector, and after each one has joined S or vanished."""
        states = self.states
        return [self.start, *(states[s] for s in self.milestones.values())]

    @property
    def milestones(self) -> dict[int, int]:
        ends = ((step.i, s) for s, step in enumerate(self.steps, 1) if step.kind != "subtract")
        return dict(islice(ends, len(self.vectors)))

    def standing(self, step: Step) -> tuple[set[int], set[int]]:
        reached = step.i + (step.kind != "subtract")
        if step.kind == "normalize" and self.normalizes_last:
            reached = len(self.vectors)
        return set(step.S), set(range(reached)) - set(step.S)

    def finished(self, of_M: bool) -> list[Scaled]:
        rows = finite(self.rows.W, "M") if of_M else self.rows.V()
        return [Scaled(*pair) for pair in zip(rows, self.rows.norm2(), strict=True)]

    def _steps(self) -> list[Step]:
        steps = [self.start]
        join = self._keep if self.normalizes_last else self._normalize
        for i in range(len(self.vectors)):
            for k in steps[-1].S:
                steps.append(self._subtract(steps[-1], i, k))
            if i in self.S:
                steps.append(self._joined(join(steps[-1], i)))
            else:
                steps.append(_after(steps[-1], "vanish", i, self.outcome.tableau[i]))
        for i in steps[-1].kept:
            steps.append(self._normalize(steps[-1], i))
        return steps[1:]

    def _subtract(self, state: Step, i: int, k: int) -> Step:
        row, (q, norm2) = state.tableau[i].value, state.tableau[k]
        along = inner(row[self.blocks.A], q[self.blocks.A])
        if isinstance(self.arithmetic, Floating) and roundoff.is_no_component(
            self.arithmetic, along, row, q, self.vectors
        ):
            along *= 0
        share = along / self.square(state.tableau[k])
        c = share * norm2
        return replace(
            _after(state, "subtract", i, Scaled(row - q * share)),
            k=k,
            number=Scaled(c, norm2),
            M_s={(k, i) if self.by_columns else (i, k): Scaled(-c, norm2)},
        )

    def _keep(self, state: Step, i: int) -> Step:
        row = state.tableau[i].value
        _, d = cleared(row[self.blocks.A])
        step = _after(state, "keep", i, Scaled(row * d))
        multiplier = Scaled(row[self.blocks.M][i] * d)  # M's diagonal holds 1 until now
        return replace(step, number=multiplier, M_s={(i, i): multiplier}, kept=(*state.kept, i))

    def _normalize(self, state: Step, i: int) -> Step:
        q = self.outcome.tableau[i]
        was, now = (v.value[self.blocks.M][i] for v in (state.tableau[i], q))
        ratio = now / was  # M's diagonal is divided by the length, like the rest
        return replace(
            _after(state, "normalize", i, q),
            number=Scaled(q.norm2 / ratio, q.norm2),
            M_s={(i, i): Scaled(ratio, q.norm2)},
            kept=state.kept[1:],
        )

    def _joined(self, step: Step) -> Step:
        """The step's vector joins S, and x_p gains its term."""
        # A rounded sum of the terms would differ from the answer in its last digits.
        rounded_end = step.i == self.S[-1] and not self.arithmetic.exact
        x_p = self.x_p if rounded_end else step.x_p + self.x_term(step.tableau[step.i])
        return replace(step, S=(*step.S, step.i), x_p=x_p)

    def _from_kernel(self, i: int) -> Scaled:
        """A vector as it ends. In floating point, the kernel has reorthogonalized it."""
        value, norm2 = self.tableau[i]
        if not self.by_columns:
            b = self.arithmetic.product(value[self.blocks.M][None], self.B)[0]
            value = np.concatenate([value, b])
        return Scaled(value, norm2)


def _after(state: Step, kind: Kind, i: int, vector: Scaled) -> Step:
    tableau = (*state.tableau[:i], vector, *state.tableau[i + 1 :])
    return Step(kind, tableau, state.S, state.x_p, i, kept=state.kept)


class RowMethod(Orthogonal):
    method = "row"
    minimum_norm = True

    def G_times(self, B: Array) -> Array:
        return self.rows.G_times(B)

    def G_transposed_times(self, X: Array) -> Array:
        return self.rows.G_transposed_times(X)

    def _G(self) -> Array:
        return self.rows.G()

    @np.errstate(all="ignore")
    def x_term(self, finished: Scaled) -> Array:
        row = finished.value
        return np.outer(row[: self.n].conj() / self.square(finished), row[self.n + self.m :])

    @cached_property
    def P(self) -> Array:
        if self.arithmetic.exact:
            return super().P
        A_prime = self.rows.V()  # the first variation: no need to form G
        return identity(self.arithmetic, self.n) - A_prime.conj().T @ A_prime


class ColumnMethod(Orthogonal):
    """The row method on A*. Conjugating every number changes no step, so Aᵀ serves as well."""

    method = noun = pivot_noun = "column"
    by_columns = least_squares = True
    space = "b"

    def G_times(self, B: Array) -> Array:
        return self.rows.G_transposed_times(B)

    def G_transposed_times(self, X: Array) -> Array:
        return self.rows.G_times(X)

    def _G(self) -> Array:
        return self.rows.G().T

    @np.errstate(all="ignore")
    def x_term(self, finished: Scaled) -> Array:
        column = finished.value
        along = column[: self.m].conj().dot(self.B)
        return np.outer(column[self.m :], along / self.square(finished))
