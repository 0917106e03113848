"""The largest problem of each kind that exact arithmetic takes, and how long its pages need."""

import sys
from functools import partial

import numpy as np

from benchmarks.timing import race, row
from insitu.core.errors import NeedsFloat
from insitu.core.methods import METHODS
from insitu.problems.problem import Problem, from_cells
from insitu.problems.task import Task
from insitu.topics.compare.views import compare_views
from insitu.topics.steps.views import player_views

KINDS = {
    "1-digit integers": (1, [""]),
    "4-digit integers": (4, [""]),
    "17-digit integers": (17, [""]),
    "100-digit integers": (100, [""]),
    "2-digit fractions": (2, [f"/{k}" for k in range(10, 100)]),
    "complex": (1, ["+i", "-2i", "+3i"]),
    "√2": (1, ["+sqrt(2)", "-2sqrt(2)", ""]),
    "√2, √3 and i": (1, ["+sqrt(2)", "-sqrt(3)", "+i"]),
    "five roots": (1, [f"+sqrt({p})" for p in (2, 3, 5, 7, 11)]),
    "a cube root and √2": (1, ["+cbrt(2)", "+sqrt(2)", ""]),
}

TALL = ["1-digit integers", "4-digit integers", "complex"]
COSTLIEST = "√2"


def problem(kind: str, n: int, seed: int = 0, m: int = 0) -> Problem:
    """With m rows, or square."""
    digits, tails = KINDS[kind]
    rng = np.random.default_rng(seed)

    def entry() -> str:
        return "".join(map(str, rng.integers(1, 10, digits))) + rng.choice(tails)

    A = [[entry() for _ in range(n)] for _ in range((m or n) - 1)]
    # A repeated row makes A⁺ need both methods, which is the costliest case.
    return from_cells([*A, A[0]], [[entry()] for _ in range(m or n)])


def largest(kind: str, m: int = 0) -> Task:
    """Up to the 60 columns that Compare takes."""
    whole = problem(kind, 60, m=m) if m else None

    def task(n: int) -> Task:
        return Task(Problem(whole.A[:, :n], whole.B) if whole else problem(kind, n))

    low, high = 2, 60
    while low < high:
        middle = (low + high + 1) // 2
        try:
            task(middle)
            low = middle
        except NeedsFloat:
            high = middle - 1
    return task(low)


if __name__ == "__main__":
    if sys.argv[1:] != ["tall"]:
        row("entries", "largest n", "estimate, s", "Player page, s", "Compare page, s")
        for kind in sys.argv[1:] or KINDS:
            task = largest(kind)
            pages = partial(task.apply, player_views, "row"), partial(task.apply, compare_views)
            seconds = (ms / 1000 for ms in race(*pages, rounds=1))
            row(kind, len(task.problem.A), task.seconds, *seconds)
    if sys.argv[1:] in ([], ["tall"]):
        row("entries, in 2000 rows", "largest n", "estimate, s", "slowest Player page, s")
        for kind in TALL:
            task = largest(kind, 2000)
            times = race(*(partial(task.apply, player_views, name) for name in METHODS), rounds=1)
            row(kind, task.problem.A.shape[1], task.seconds, max(times) / 1000)
