"""The four Penrose conditions, computed from A and G."""

from typing import NamedTuple

import numpy as np

from insitu.core import progress
from insitu.core.arithmetic import Arithmetic, Array


class Condition(NamedTuple):
    left: Array
    right: Array
    differs: Array  # entry by entry

    @property
    def holds(self) -> bool:
        return not self.differs.any()


def conditions(arithmetic: Arithmetic, A: Array, G: Array) -> list[Condition]:
    """AGA = A, GAG = G, AG = (AG)* and GA = (GA)*."""
    progress.report("Checking the Penrose conditions", 0)

    def condition(left: Array, right: Array, size: Array | None) -> Condition:
        differs = ~arithmetic.negligible(left - right, lambda: size, max(A.shape))
        if size is not None:  # however ill-conditioned A is, sides that visibly differ do differ
            differs |= np.abs(left - right) > 1e-4 * np.abs(right).max()
        return Condition(left, right, differs)

    with np.errstate(all="ignore"):
        AG, GA = arithmetic.product(A, G), arithmetic.product(G, A)
        sizes: list[Array | None] = [None] * 4
        if not arithmetic.exact:  # a projector's rounding is relative to 1 at the least
            a, g = np.abs(A), np.abs(G)
            ag, ga = 1 + a @ g, 1 + g @ a
            sizes = [ag @ a, ga @ g, ag + ag.T, ga + ga.T]
        progress.report("Checking the Penrose conditions", 0.5)
        m, n = A.shape
        AGA = arithmetic.product(AG, A) if m <= n else arithmetic.product(A, GA)
        GAG = arithmetic.product(G, AG) if m <= n else arithmetic.product(GA, G)
        sides = [(AGA, A), (GAG, G), (AG, AG.conj().T), (GA, GA.conj().T)]
        return [condition(*pair, size) for pair, size in zip(sides, sizes, strict=True)]


def holding(found: list[Condition]) -> tuple[int, ...]:
    return tuple(number for number, condition in enumerate(found, start=1) if condition.holds)
