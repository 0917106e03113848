"""Floating-point arithmetic: Gram–Schmidt on blocks of rows, applied twice.

Only A' and the coefficients of the steps are kept. M and G are formed from them on request.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from typing import Any, Literal

import numpy as np

from insitu.core.arithmetic import Array, CloseCall
from insitu.core.scaling import column_scales, row_scales
from insitu.core.triangular import back_substitute, forward_substitute

BLOCK = 48
GROWTH = 64  # the most that a row may magnify rounding before it is reorthogonalized in full
EPSILON = float(np.finfo(float).eps)
Scheme = Literal["twice", "classical", "modified"]


@dataclass(frozen=True)
class Floating:
    dtype: type = float
    tolerance: float | None = None
    scheme: Scheme = "twice"  # the others are here to show what goes wrong with them
    exact = False

    def tolerance_for(self, n: int) -> float:
        """A vector of n entries vanishes when no more than this share of it is left."""
        return 100 * n * EPSILON if self.tolerance is None else self.tolerance

    def rows(self, n: int) -> "FloatRows":
        return FloatRows(self, n)

    def zeros(self, m: int, n: int) -> Array:
        return np.zeros((m, n), dtype=self.dtype)

    def product(self, *factors: Array) -> Array:
        return reduce(np.matmul, factors)

    def negligible(self, X: Array, size: Any, n: int) -> Array:
        # These results have been through a whole solve, so they are noisier than one vector is.
        return np.abs(X) <= max(self.tolerance_for(n), 1e4 * n * EPSILON) * size()


def is_close_call(left: float, tolerance: float) -> bool:
    return tolerance / 10 < left < tolerance * 1000


@dataclass
class _Row:
    scale: float  # the row of A is scale·a
    a: Array
    length: float  # of a
    v: Array  # what is left of a
    norm: float  # of v
    c: Array  # the coefficients of what was taken from it
    start: int  # the rows in S before this one were subtracted with the whole block
    growth: float = 1.0  # a bound on its overlap with earlier rows, in units of rounding
    unit: Array | None = None  # v/norm, where v itself would underflow


class FloatRows:
    def __init__(self, arithmetic: Floating, n: int) -> None:
        self._arithmetic, self._n = arithmetic, n
        self._tolerance = arithmetic.tolerance_for(n)
        self._Q = self._Q_conjugate = arithmetic.zeros(0, n)
        self._S: list[int] = []
        self._growth = np.ones(n)
        self._inputs: list[Array] = []
        self._columns: Array | None = None
        # Row i of A is scales[i] times the sum of coefficients[i][k]·q_k.
        self._scales: list[float] = []
        self._coefficients: list[Array] = []
        self._W_S, self._G = arithmetic.zeros(0, 0), arithmetic.zeros(n, 0)
        self.close_calls: list[CloseCall] = []
        self.left: list[float] = []  # the share of each row that the subtractions left

    def arrivals(self, A: Array) -> Iterator[_Row]:
        self._inputs.append(A)
        self._columns = None
        self._reserve(len(self._S) + len(A))
        size = BLOCK if self._arithmetic.scheme == "twice" else 1
        for first in range(0, len(A), size):
            scales = row_scales(A[first : first + size])  # or the squares in a norm overflow
            a = np.multiply(A[first : first + size], 1 / scales[:, None], order="C")
            V, C = a.astype(self._Q.dtype), self._arithmetic.zeros(len(a), len(self._Q))
            start = len(self._S) if size > 1 else 0
            if start == self._n:  # the rows in S span everything: the rest can only vanish
                C[:], V[:] = V @ self._Q_conjugate.T, 0
            elif start:
                self._project(V, C, 0, start, passes=2)
            lengths, norms = (np.linalg.norm(X, axis=1) for X in (a, V))
            sizes = zip(scales.tolist(), lengths.tolist(), norms.tolist(), strict=True)
            for k, (scale, length, norm) in enumerate(sizes):
                yield _Row(scale, a[k], length, V[k], norm, C[k], start)

    def _reserve(self, count: int) -> None:
        if min(count, self._n) > len(self._Q):
            more = self._arithmetic.zeros(min(max(count, 2 * len(self._Q)), self._n), self._n)
            more[: len(self._Q)] = self._Q
            self._Q, self._Q_conjugate = more, more.conj()  # one array, if real

    def _project(self, V: Array, C: Array, start: int, stop: int, passes: int = 1) -> None:
        for _ in range(passes):
            coefficients = V.dot(self._Q_conjugate[start:stop].T)
            V -= coefficients.dot(self._Q[start:stop])
            C[..., start:stop] += coefficients

    def subtract_components(self, row: _Row) -> None:
        rank, scheme, before = len(self._S), self._arithmetic.scheme, row.norm
        if scheme == "modified":
            for k in range(rank):
                self._project(row.v, row.c, k, k + 1)
        else:
            self._project(row.v, row.c, row.start, rank, 1 + (scheme == "twice" and not row.start))
        row.norm = _norm(row.v)
        if row.start:
            self._reorthogonalize(row, before)

    def _reorthogonalize(self, row: _Row, before: float) -> None:
        """The block has had its two passes. Inside it, a second is made when a bound calls for one.

        Looking at this row's cancellation alone would not do: mild ones multiply, row upon row.
        """
        rank = len(self._S)
        inherited = np.abs(row.c[row.start : rank]).dot(self._growth[row.start : rank])
        if before + inherited <= GROWTH * row.norm:
            row.growth = (before + inherited) / (row.norm or 1)
            return
        vanishing = row.norm <= self._tolerance * row.length  # which spares the costly full pass
        passes = 1 + (row.norm < 1e-6 * before)
        self._project(row.v, row.c, row.start if vanishing else 0, rank, passes)
        row.norm = _norm(row.v)

    def is_zero(self, row: _Row) -> bool:
        if len(self._S) == self._n or not row.length:
            return True
        left = row.norm / row.length
        if left > max(1e-3, 1000 * self._tolerance):
            return False
        zero = left <= self._tolerance
        if self._arithmetic.scheme == "twice" and self._column_scales().min() < 1:
            zero = self._is_zero_by_columns(row)
            left = row.norm / row.length if not zero else left
        if is_close_call(left, self._tolerance) or (left <= self._tolerance and not zero):
            self.close_calls.append(CloseCall(len(self._scales), left, self._tolerance, not zero))
        return zero

    def _column_scales(self) -> Array:
        if self._columns is None:
            self._columns = column_scales(np.vstack(self._inputs))
        return self._columns

    def _is_zero_by_columns(self, row: _Row) -> bool:
        """Judge each entry on its own column's scale: noise in a large one hides a small one."""
        rank, s = len(self._S), self._column_scales()
        cancelled = np.abs(row.c[:rank]) @ np.abs(self._Q[:rank])
        size = np.maximum(s * np.abs(row.a / s).max(), cancelled).clip(max=row.length)
        row.v[np.abs(row.v) <= self._tolerance * size] = 0
        if not (largest := np.abs(row.v).max()):
            return True
        v, c = row.v / largest, np.zeros_like(row.c)  # or the products underflow
        self._project(v, c, 0, rank, passes=2)
        row.c += c * largest
        row.unit = v / ((norm := _norm(v)) or 1)
        row.norm = largest * norm
        return norm < 1e-8

    def normalize(self, row: _Row) -> None:
        rank = len(self._S)
        if row.unit is None:
            np.multiply(row.v, 1 / row.norm, out=self._Q[rank])
        else:
            self._Q[rank] = row.unit
        if self._Q_conjugate is not self._Q:
            self._Q_conjugate[rank] = self._Q[rank].conj()
        row.c[rank], self._growth[rank] = row.norm, row.growth
        self._S.append(len(self._scales))
        self.vanish(row)

    def vanish(self, row: _Row) -> None:
        self._scales.append(row.scale)
        self.left.append(row.norm / (row.length or 1))
        self._coefficients.append(row.c[: len(self._S)])

    def _L(self, indices: list[int]) -> Array:
        L = self._arithmetic.zeros(len(indices), len(self._S))
        for row, i in zip(L, indices, strict=True):
            row[: len(self._coefficients[i])] = self._coefficients[i]
        return L

    def _S_scales(self) -> Array:
        return np.array(self._scales)[self._S, None]

    def V(self) -> Array:
        V = self._arithmetic.zeros(len(self._scales), self._n)
        V[self._S] = self._Q[: len(self._S)]
        return V

    def _kept_W(self) -> Array:
        """The rows of M in S: the steps, replayed on the rows of 1 that are new."""
        done, new = len(self._W_S), self._S[len(self._W_S) :]
        W = self._arithmetic.zeros(len(self._S), len(self._scales))
        W[:done, : self._W_S.shape[1]] = self._W_S
        W[range(done, len(W)), new] = 1 / self._S_scales()[done:, 0]
        L = self._L(new)
        rest = W[done:] - L[:, :done] @ W[:done]
        W[done:] = forward_substitute(self._arithmetic, L[:, done:], rest)
        self._G = np.pad(self._G, ((0, 0), (0, W.shape[1] - self._G.shape[1])))
        self._G += self._Q_conjugate[done : len(W)].T @ W[done:]
        self._W_S = W
        return W

    def W(self) -> Array:
        W_S = self._kept_W()
        W = np.eye(len(self._scales), dtype=W_S.dtype)
        W[self._S] = W_S
        vanished = sorted(set(range(len(W))) - set(self._S))
        W[vanished] -= np.array(self._scales)[vanished, None] * (self._L(vanished) @ W_S)
        return W

    def norm2(self) -> list[Any]:
        return [1.0] * len(self._scales)

    def G(self) -> Array:
        self._kept_W()
        return self._G

    def G_times(self, B: Array) -> Array:
        B_prime = forward_substitute(
            self._arithmetic, self._L(self._S), B[self._S] / self._S_scales()
        )
        return self._Q_conjugate[: len(self._S)].T @ B_prime

    def G_transposed_times(self, B: Array) -> Array:
        along = self._Q_conjugate[: len(self._S)] @ B
        X = self._arithmetic.zeros(len(self._scales), B.shape[1])
        X[self._S] = back_substitute(self._arithmetic, self._L(self._S).T, along) / self._S_scales()
        return X


def _norm(v: Array) -> float:
    return float(np.vdot(v, v).real) ** 0.5
