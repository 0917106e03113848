"""Whether what elimination has left of a column is only rounding.

An entry that is left is y·A·w, where y weighs the pivots' rows and w their columns. Its rounding
is that of the whole sum. Each entry is judged by its own terms, so no scaling fools the test.
"""

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.floating.allowances import EPSILON, PLAIN, ROUNDINGS, Allowances, Remainder
from insitu.core.floating.probes import MANY, carried
from insitu.core.triangular import back_substitute, forward_substitute

FEW = 32  # with no more pivots than this, the weights cost little and are always formed


class PivotTest:
    """It watches L, U, the order of the rows and the pivots as the elimination fills them in."""

    def __init__(
        self, allowances: Allowances, A: Array, L: Array, U: Array, order: Array, pivots: list[int]
    ) -> None:
        self._allowances, self._A, self._L, self._U = allowances, A, L, U
        self._order, self._pivots = order, pivots
        self._n = max(A.shape)
        self._tolerance = allowances.tolerance_for(self._n)
        self._known: dict[tuple[int, int], Array] = {}  # roundings, by rank and column

    def sweep_row(self, row: Array, cancelled: Array) -> None:
        """Set to zero what rounding left in a pivot's row."""
        row[np.abs(row) <= min(self._tolerance, 2 * EPSILON) * cancelled] = 0

    def sweep_column(self, j: int, column: Array, cancelled: Array) -> Remainder:
        """The same below the pivots, and the judgement of the entry with most claim to stay."""
        allowances, n = self._allowances, self._n
        cancelled = np.where(cancelled, cancelled, 1).clip(max=np.finfo(float).max)
        left, rounding = np.abs(column) / cancelled, np.zeros(len(column))
        plain = left[np.abs(column).argmax()] > max(PLAIN, 1000 * self._tolerance)
        if len(self._pivots) <= FEW or not (plain or left.max() <= self._tolerance / 10):
            rounding = np.fmin(self._rounding(j) / cancelled, 1e100)
        elif not plain:
            rounding += self._tolerance / 5
        limits = np.maximum(self._tolerance, rounding * (allowances.tolerance is None))
        stays = left > limits
        if stays.any():
            # Beside a pivot, a small entry is still needed: to drop it would be a new error.
            rival = np.abs(column) >= np.abs(column * stays).max()
            bound = rounding if allowances.tolerance is None else limits
            crumb = np.maximum(np.where(rival, bound, rounding / ROUNDINGS), 2 * EPSILON)
            column[~stays & (left <= crumb)] = 0
        else:
            column[:] = 0
        claims = left / (rounding + allowances.rounding(1, 1))
        i = (claims * stays if stays.any() else claims).argmax()
        return allowances.of_vector(float(left[i]), float(rounding[i]), n)

    def _rounding(self, j: int) -> Array:
        """Columns without a pivot come in runs, so take as many at once as have just passed."""
        r = len(self._pivots)
        if (r, j) not in self._known:
            passed = j - (self._pivots[-1] + 1 if r else 0)
            columns = range(j, min(j + 1 + min(passed, 63), self._A.shape[1]))
            found = self._roundings(list(columns)).T
            self._known = {(r, k): rounding for k, rounding in zip(columns, found, strict=True)}
        return self._known[r, j]

    def _roundings(self, columns: list[int]) -> Array:
        r, pivots, allowances = len(self._pivots), self._pivots, self._allowances
        L, U, above = self._L[:, :r], self._U[:r, pivots], self._U[:r, columns]
        own = np.abs(self._A[:, columns][self._order])
        w = np.abs(back_substitute(U, above))
        unit = allowances.rounding(1, 0)  # it goes first, or the sums could overflow
        rounding = unit * own + np.abs(L) @ (unit * np.abs(above) + np.abs(U) @ (unit * w))
        if allowances.epsilon > EPSILON:
            squares = own**2 + np.abs(self._A[:, pivots][self._order]) ** 2 @ w**2
            # The worst of this many entries, beside a typical one.
            worst = (1 + np.log(len(L) - r) / 2) ** 0.5
            rounding += allowances.rounding(0, worst, r) * np.sqrt(squares)

        def by_row_weights(Z: Array) -> Array:
            return L[r:] @ forward_substitute(L[:r], Z)

        return rounding[r:] + carried(by_row_weights, rounding[:r], MANY)
