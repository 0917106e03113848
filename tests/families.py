"""Floating-point systems whose rank and consistency are known by construction.

Most are LR, where L and R have full rank by a wide margin. A column of B is LRx, plus a vector
that is orthogonal to L's columns if it is to have no solution.
"""

from dataclasses import dataclass, replace

import numpy as np


@dataclass(frozen=True)
class Case:
    A: np.ndarray
    B: np.ndarray
    rank: int
    consistent: bool
    x: np.ndarray | None = None  # the solution, where there is just one


def _draw(rng, shape, imaginary, whole):
    def part():
        return rng.integers(-4, 5, shape) * 1.0 if whole else rng.standard_normal(shape)

    return part() + 1j * part() if imaginary else part()


def _factor(rng, count, rank, imaginary, whole):
    while True:
        X = _draw(rng, (count, rank), imaginary, whole)
        sizes = np.linalg.svd(X, compute_uv=False)
        if sizes[-1] > sizes[0] / (10 * rank):
            return X


def _planted(rng, L, R, miss=1.0):
    (m, rank), n = L.shape, R.shape[1]
    A, consistent = L @ R, rank == m or rng.random() < 0.5
    x = _draw(rng, (n, rng.choice([1, 1, 3])), np.iscomplexobj(A), rng.random() < 0.3)
    B = A @ x
    if not consistent:
        outside = np.linalg.svd(L)[0][:, rank:] @ rng.standard_normal(m - rank)
        B[:, -1] += miss * (1 + np.linalg.norm(B)) * outside / np.linalg.norm(outside)
    return Case(A, B, rank, consistent, x if consistent and rank == n else None)


def _factors(rng, least=1, side=9, spare=0):
    m, n = rng.integers(least + spare, side, 2)
    rank = min(m, n) - spare if rng.random() < 0.4 else rng.integers(least, min(m, n) - spare + 1)
    kind = rng.random() < 0.3, rng.random() < 0.4
    return _factor(rng, m, rank, *kind), _factor(rng, n, rank, *kind).T


def ordinary(rng):
    return _planted(rng, *_factors(rng))


def large(rng):
    return _planted(rng, *_factors(rng, side=130))


def sparse(rng):
    """The incidence matrix of a connected graph, or its transpose."""
    n = rng.integers(3, 9)
    edges = [(k, rng.integers(k)) for k in range(1, n)]
    edges += [rng.choice(n, 2, replace=False) for _ in range(rng.integers(4))]
    L = rng.permutation([np.eye(n)[i] - np.eye(n)[j] for i, j in edges])[:, 1:]
    R = np.hstack([-np.ones((n - 1, 1)), np.eye(n - 1)])
    return _planted(rng, *((L, R) if rng.random() < 0.5 else (R.T, L.T)))


def slight_miss(rng):
    return _planted(rng, *_factors(rng), miss=10.0 ** -rng.integers(3, 10))


def _close(rng, rows):
    L, R = _factors(rng, least=2, spare=1)
    while True:
        X = (L if rows else R.T).copy()
        X[1] = X[0] + 10.0 ** -rng.integers(4, 9) * _draw(rng, len(R), False, False)
        if np.linalg.cond(X) < 1000:
            return _planted(rng, *((X, R) if rows else (L, X.T)))
        L, R = _factors(rng, least=2, spare=1)


def close_rows(rng):
    return _close(rng, rows=True)


def close_columns(rng):
    return _close(rng, rows=False)


def start_and_end(rng):
    """Two long whole numbers and their difference, as columns or as rows."""
    m = rng.integers(4, 30)
    start = 17 * 10 ** rng.integers(4, 9) + np.cumsum(rng.integers(1, 20, m))
    length = rng.permutation(np.arange(m) % 7 + 1)
    A = np.column_stack([start, start + length, length])[:, rng.permutation(3)] * 1.0
    consistent = rng.random() < 0.5
    if rng.random() < 0.3:
        b = A[:2].sum(axis=0) + np.array([0, 0, 0 if consistent else start[0]])
        return Case(A.T, b[:, None], 2, consistent)
    b = 2 * length + (0 if consistent else np.eye(m)[1] - np.eye(m)[0])
    return Case(A, b[:, None] * 1.0, 2, consistent)


def polynomial(rng):
    """A fit whose first rows are nearly equal, though the whole is well-conditioned."""
    m, n = rng.integers(20, 300), rng.integers(2, 5)
    return _planted(rng, np.vander(np.linspace(0, 1, m), n), np.eye(n), 10.0 ** -rng.integers(8))


def offset_line(rng):
    t = np.arange(rng.integers(3, 30)) * 1.0
    consistent = rng.random() < 0.5
    b = 1 + 2 * t + (0 if consistent else t == 1)
    return Case(np.vander(10 ** rng.integers(3, 10) + t, 2), b[:, None], 2, consistent)


def hidden_contradiction(rng):
    """A system beside an equation of its own with a huge unknown."""
    case = _planted(rng, *_factors(rng), miss=1e-3)
    (m, n), huge = case.A.shape, 10.0 ** rng.integers(6, 14)
    A = np.pad(case.A, (0, 1))
    A[m, n] = 1
    B, order = np.pad(case.B, ((0, 1), (0, 0)), constant_values=huge), rng.permutation(m + 1)
    return Case(A[order][:, rng.permutation(n + 1)], B[order], case.rank + 1, case.consistent)


def coupled_contradiction(rng):
    """The same, where some equations hold the huge unknown and the small ones together."""
    case = _planted(rng, *_factors(rng), miss=1e-3)
    (m, n), huge = case.A.shape, 10.0 ** rng.integers(6, 15)
    mixes = rng.integers(-2, 3, (3, m))
    A = np.block([[case.A, np.zeros((m, 1))], [mixes @ case.A, np.ones((3, 1))]])
    B, order = np.vstack([case.B, mixes @ case.B + huge]), rng.permutation(m + 3)
    return Case(A[order][:, rng.permutation(n + 1)], B[order], case.rank + 1, case.consistent)


def scaled(family, rows, columns):
    """The same systems in units that differ by up to these powers of ten, each way."""

    def make(rng):
        case = family(rng)
        m, n = case.A.shape
        r, c = (10.0 ** rng.integers(-p, p + 1, (k, 1)) for p, k in ((rows, m), (columns, n)))
        return replace(
            case, A=r * case.A * c.T, B=r * case.B, x=None if case.x is None else case.x / c
        )

    return make


def single(family):
    def make(rng):
        case = family(rng)
        kind = np.complex64 if np.iscomplexobj(case.A) else np.float32
        return replace(case, A=case.A.astype(kind), B=case.B.astype(kind))

    return make


ORDINARY = {"ordinary": ordinary, "large": large, "sparse": sparse}
HARD = {
    "slight miss": slight_miss,
    "close rows": close_rows,
    "close columns": close_columns,
    "start and end": start_and_end,
    "polynomial": polynomial,
    "offset line": offset_line,
    "hidden contradiction": hidden_contradiction,
    "coupled contradiction": coupled_contradiction,
    "float32": single(ordinary),
    "large float32": single(large),
    "rows by 1e8": scaled(ordinary, 8, 0),
    "columns by 1e8": scaled(ordinary, 0, 8),
    "both by 1e70": scaled(ordinary, 70, 70),
    "sparse by 1e8": scaled(sparse, 8, 8),
    "close rows by 1e4": scaled(close_rows, 4, 4),
    "close columns by 1e4": scaled(close_columns, 4, 4),
    "close rows by 1e20": scaled(close_rows, 20, 20),
    "float32 by 1e4": single(scaled(ordinary, 4, 4)),
}
