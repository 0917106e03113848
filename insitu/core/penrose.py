"""The four Penrose conditions, computed from A and G."""

from typing import NamedTuple

import numpy as np

from insitu.core import progress
from insitu.core.arithmetic import Arithmetic, Array
from insitu.core.floating.allowances import Allowances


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

    def condition(left: Array, right: Array, size: Array | None, capped: bool) -> Condition:
        differs = ~arithmetic.negligible(left - right, lambda: size, max(A.shape))
        if capped:  # however ill-conditioned A is, sides that visibly differ do differ
            assert isinstance(arithmetic, Allowances)
            visible = max(1e-4, arithmetic.trusted, arithmetic.noise(1))
            differs |= np.abs(left - right) > visible * np.abs(right).max()
        return Condition(left, right, differs)

    def is_identity(X: Array, size: Array) -> bool:
        """Uneven units magnify the rounding off its diagonal, but not on it."""
        small = arithmetic.negligible(X - np.eye(len(X)), lambda: size, max(A.shape))
        return bool(small.all() and size.diagonal().max() < 1e8)

    with np.errstate(all="ignore"):
        AG, GA = arithmetic.product(A, G), arithmetic.product(G, A)
        sizes: list[Array | None] = [None] * 4
        caps = [False] * 4
        if not arithmetic.exact:  # a projector's rounding is relative to 1 at the least
            a, g = np.abs(A), np.abs(G)
            ag, ga = 1 + a @ g, 1 + g @ a
            sizes = [ag @ a, ga @ g, ag + ag.T, ga + ga.T]
            caps = [True, True, not is_identity(AG, ag), not is_identity(GA, ga)]
        progress.report("Checking the Penrose conditions", 0.5)
        m, n = A.shape
        AGA = arithmetic.product(AG, A) if m <= n else arithmetic.product(A, GA)
        GAG = arithmetic.product(G, AG) if m <= n else arithmetic.product(GA, G)
        sides = [(AGA, A), (GAG, G), (AG, AG.conj().T), (GA, GA.conj().T)]
        return [condition(*p, size, cap) for p, size, cap in zip(sides, sizes, caps, strict=True)]


def met(arithmetic: Arithmetic, A: Array, G: Array) -> tuple[int, ...]:
    """The numbers of the conditions that hold."""
    m, n = A.shape
    if not arithmetic.exact or max(m, n) <= 2 * min(m, n):
        holds = [condition.holds for condition in conditions(arithmetic, A, G)]
    elif m > n:
        holds = _of_tall(arithmetic, A, G)
    else:
        first, second, fourth, third = _of_tall(arithmetic, A.T, G.T)
        holds = [first, second, third, fourth]
    return tuple(number for number, holding in enumerate(holds, start=1) if holding)


def _of_tall(arithmetic: Arithmetic, A: Array, G: Array) -> list[bool]:
    """Exactly, and with no m×m matrix.

    D = AG − G*A* is zero if A*D is. For then DA = −(A*D)* is zero too, so the trace of
    D² = DAG − DG*A* is zero, and that is −‖D‖².
    """
    product, equal, A_star = arithmetic.product, np.array_equal, A.conj().T
    GA = product(G, A)
    third = equal(product(A_star, A, G), product(GA.conj().T, A_star))
    return [equal(product(A, GA), A), equal(product(GA, G), G), third, equal(GA, GA.conj().T)]
