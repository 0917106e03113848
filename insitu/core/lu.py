"""In situ LU: swaps and eliminations turn Ax = 1·b into A'x = Mb, with A' in row echelon form."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from insitu.core import progress
from insitu.core.arithmetic import Array, CloseCall, identity
from insitu.core.floating import Floating, is_close_call
from insitu.core.solution import Scaled, Solution, Step, finite
from insitu.core.system import System
from insitu.core.triangular import back_substitute, forward_substitute

PANEL = 48  # eliminations that are put off, to be made in one matrix product


class LUMethod(Solution):
    """A[order] = LU, and M is L⁻¹ times that permutation."""

    method = "lu"
    pivot_noun = "column"

    def __init__(self, system: System) -> None:
        super().__init__(system)
        self.L, self.U = identity(self.arithmetic, self.m), self.arithmetic.zeros(self.m, self.n)
        self.order = np.arange(self.m)
        self.pivots: list[int] = []  # the column of each row's pivot
        self._swaps: list[int] = []  # the row that each pivot was found in
        self.close_calls = ()
        finite(self._factor, "U")
        self.S = tuple(range(len(self.pivots)))

    def _factor(self) -> Array:
        L, U, rest = self.L, self.U, self.A.copy()
        size = np.zeros(rest.shape) if self.arithmetic.exact else np.abs(rest)  # of what cancels
        done = 0  # eliminations already made in `rest`
        for j in range(self.n):
            r = len(self.pivots)
            if r == self.m:
                break
            if r - done == PANEL:
                block = np.s_[r:, j:]
                rest[block], size[block] = self._reduced(rest, size, done, block)
                done = r
            column = self._cleaned(*self._reduced(rest, size, done, np.s_[r:, j : j + 1]), j)[:, 0]
            nonzero = np.flatnonzero(column)
            if not len(nonzero):
                continue
            p = int(nonzero[0] if self.arithmetic.exact else np.abs(column).argmax())
            column[[0, p]] = column[[p, 0]]
            for X in (rest, size, self.order, L[:, :r]):
                X[[r, r + p]] = X[[r + p, r]]
            right = np.s_[r : r + 1, j + 1 :]
            U[r, j], U[right] = column[0], self._cleaned(*self._reduced(rest, size, done, right))
            L[r + 1 :, r] = column[1:] / column[0]
            self.pivots.append(j)
            self._swaps.append(r + p)
            progress.report("Eliminating", (r + 1) / min(self.m, self.n))
        return U

    def _reduced(
        self, rest: Array, size: Array, done: int, block: tuple[slice, slice]
    ) -> tuple[Array, Array]:
        """A block of the tableau after all the eliminations so far, and what cancelled in it."""
        waiting = slice(done, len(self.pivots))
        L, U = self.L[block[0], waiting], self.U[waiting, block[1]]
        cancelled = 0 if self.arithmetic.exact else np.abs(L) @ np.abs(U)
        return rest[block] - self.arithmetic.product(L, U), size[block] + cancelled

    def _cleaned(self, X: Array, size: Array, pivot_column: int | None = None) -> Array:
        """Set to zero what is only rounding, entry by entry, so that no scaling fools the test."""
        if isinstance(self.arithmetic, Floating):
            tolerance = self.arithmetic.tolerance_for(max(self.m, self.n))
            left = np.abs(X) / np.where(size, size, 1)
            X[left <= tolerance] = 0
            if pivot_column is not None and is_close_call(most := float(left.max()), tolerance):
                self.close_calls += (CloseCall(pivot_column, most, tolerance, most > tolerance),)
        return X

    @cached_property
    def M(self) -> Array:
        permutation = identity(self.arithmetic, self.m)[self.order]
        return finite(lambda: forward_substitute(self.arithmetic, self.L, permutation), "M")

    def _back_substitute(self, B_prime: Array) -> Array:
        """With the free variables at zero."""
        X = self.arithmetic.zeros(self.n, B_prime.shape[1])
        triangle = self.U[: self.rank, self.pivots]
        X[self.pivots] = back_substitute(self.arithmetic, triangle, B_prime[: self.rank])
        return X

    def _x_p(self) -> Array:
        L, B = self.L[: self.rank, : self.rank], self.B[self.order[: self.rank]]
        return self._back_substitute(forward_substitute(self.arithmetic, L, B))

    def _G(self) -> Array:
        return self._back_substitute(self.M)

    def _tableau(self) -> list[Scaled]:
        return list(map(Scaled, np.hstack([self.U, self.M])))

    def _first_S(self) -> tuple[int, ...]:
        return tuple(i for i, row in enumerate(self.A) if any(row))

    def _steps(self) -> list[Step]:
        rows = [row.value for row in self.start.tableau]
        ends = list(np.argsort(self.order))  # where each row stands after all the swaps
        steps = []

        def record(step: Step) -> None:
            S = tuple(i for i, row in enumerate(rows) if any(row[: self.n]))
            steps.append(replace(step, tableau=tuple(map(Scaled, rows)), S=S))

        one = self.L[0, 0]
        for r, (j, p) in enumerate(zip(self.pivots, self._swaps, strict=True)):
            if p != r:
                rows[r], rows[p], ends[r], ends[p] = rows[p], rows[r], ends[p], ends[r]
                swap = {(a, b): Scaled(one * (a != b)) for a in (r, p) for b in (r, p)}
                record(replace(self.start, kind="swap", i=r, k=p, column=j, M_s=swap))
            for i in range(r + 1, self.m):
                multiplier = self.L[ends[i], r]
                rows[i] = rows[i] - rows[r] * multiplier
                # Rounding leaves crumbs where the factorization has zeros.
                settled = self.n if r + 1 == min(ends[i], self.rank) else j + 1
                rows[i][:settled] = self.U[ends[i], :settled]
                M_s = {(i, r): Scaled(-multiplier)}
                record(Step("eliminate", (), (), self.start.x_p, i, r, j, Scaled(multiplier), M_s))
        for r, j in reversed(list(enumerate(self.pivots))):
            x_p = self.start.x_p.copy()
            x_p[j:] = self.x_p[j:]
            record(Step("back-substitution", (), (), x_p, r, column=j))
        return steps
