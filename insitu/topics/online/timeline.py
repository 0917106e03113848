"""How much work is left when the last vector arrives. Time is counted in arithmetic operations."""

from collections.abc import Sequence
from typing import NamedTuple


def paper_cost(length: int, i: int) -> int:
    """The paper's Δ(i) = 4ni − n, for vector i, counted from 1, with n entries."""
    return 4 * length * i - length


def counted_cost(length: int, earlier: int, vanishes: bool, carried: int = 0) -> int:
    """The operations in one vector's steps, with `earlier` vectors in S before it.

    `carried` is the number of entries of M and b' that are changed along with it.
    """
    inner_product, width = 2 * length - 1, length + carried
    subtract = inner_product + 2 * width
    normalize = 0 if vanishes else 1 + width
    return earlier * subtract + inner_product + normalize


class Slot(NamedTuple):
    arrives: float
    starts: float
    ends: float


def schedule(costs: Sequence[int], tau: float, waits: bool = False) -> list[Slot]:
    """One worker, and a vector every τ. A solver that `waits` starts after the last of them."""
    free, slots = tau * (len(costs) - 1) if waits else 0.0, []
    for i, cost in enumerate(costs):
        start = max(free, i * tau)
        free = start + cost
        slots.append(Slot(i * tau, start, free))
    return slots


def work_left(costs: Sequence[int], tau: float) -> float:
    last = schedule(costs, tau)[-1]
    return last.ends - last.arrives
