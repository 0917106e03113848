"""Floating-point x_p beside NumPy's `lstsq` and SciPy's `gelsy`, and the cost of one more row."""

from functools import partial

import numpy as np
import scipy.linalg

import insitu
from benchmarks.timing import race, row

rng = np.random.default_rng(0)


def x_p(A: np.ndarray, b: np.ndarray, method: str) -> np.ndarray:
    return insitu.solve(A, b, method, "float").x_p


def checked(A: np.ndarray, b: np.ndarray, method: str) -> tuple[object, ...]:
    result = insitu.solve(A, b, method, "float")
    return result.x_p, result.consistent, result.close_calls


def one_more_row(solver: insitu.RowSolver, n: int) -> np.ndarray:
    solver.add_row(rng.standard_normal(n), 1.0)
    return solver.x_p


if __name__ == "__main__":
    row(
        "A", "method", "insitu, ms", "lstsq, ms", "gelsy, ms", "to lstsq", "to gelsy", "checked, ms"
    )
    for m, n in [(200, 400), (400, 200), (1000, 2000), (2000, 1000)]:
        A = rng.standard_normal((m, n))
        b, method = rng.standard_normal(m), "row" if m < n else "column"
        assert np.allclose(x_p(A, b, method), np.linalg.lstsq(A, b)[0])
        ours, lstsq, gelsy, whole = race(
            partial(x_p, A, b, method),
            partial(np.linalg.lstsq, A, b),
            partial(scipy.linalg.lstsq, A, b, lapack_driver="gelsy"),
            partial(checked, A, b, method),
            rounds=11 if m > 500 else 101,
        )
        row(f"{m}×{n}", method, ours, lstsq, gelsy, ours / lstsq, ours / gelsy, whole)
    row("rows so far, of 2000 entries", "one more row and x_p, ms")
    solver, count = insitu.RowSolver(2000, "float"), 0
    for m in (250, 500, 1000):
        for _ in range(m - count):
            solver.add_row(rng.standard_normal(2000), 1.0)
        row(m, *race(partial(one_more_row, solver, 2000)))
        count = m + 7
