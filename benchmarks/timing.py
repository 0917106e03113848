"""How every benchmark takes and prints its figures."""

import time
from collections.abc import Callable, Sequence

import numpy as np


def race(*runners: Callable[[], object], rounds: int = 7) -> list[float]:
    """The median milliseconds of each, taking turns so that they meet the same noise."""
    times = np.zeros((rounds, len(runners)))
    for round_, k in np.ndindex(times.shape):
        start = time.perf_counter()
        runners[k]()
        times[round_, k] = time.perf_counter() - start
    return list(1000 * np.median(times, axis=0))


def yardstick() -> float:
    """The milliseconds of a fixed loop, which say how slow a shared machine is just now."""
    return race(lambda: sum(k * k for k in range(10**6)))[0]


def percentiles(values: Sequence[float]) -> str:
    middle, high = np.percentile(values, [50, 95])
    return f"{middle:.0f} / {high:.0f}"


def row(*cells: object) -> None:
    texts = (
        f"{x:.0f}"
        if isinstance(x, float) and x >= 100
        else f"{x:.3g}"
        if isinstance(x, float)
        else str(x)
        for x in cells
    )
    print(f"| {' | '.join(texts)} |", flush=True)
