"""How the time and the memory of x_p and G grow with the size of a square A."""

import tracemalloc
from functools import partial

import numpy as np
import sympy

import insitu
from benchmarks.timing import race, row


def solve(A: np.ndarray, arithmetic: str) -> object:
    result = insitu.solve(A, A[:, 0], arithmetic=arithmetic)
    return result.x_p, result.G


if __name__ == "__main__":
    row("arithmetic", "n", "x_p and G, ms", "peer's pinv, ms", "peak MB")
    rng = np.random.default_rng(0)
    for arithmetic, sides in (("exact", (4, 8, 12, 20, 40)), ("float", (200, 500, 1000, 2000))):
        for n in sides:
            A = rng.integers(-9, 10, (n, n))
            peer = sympy.Matrix(A).pinv if arithmetic == "exact" else partial(np.linalg.pinv, A)
            times = race(partial(solve, A, arithmetic), peer, rounds=3)
            tracemalloc.start()
            solve(A, arithmetic)
            row(arithmetic, n, *times, tracemalloc.get_traced_memory()[1] / 2**20)
            tracemalloc.stop()
