"""What the methods ask of an arithmetic. `exact.py` and `floating.py` are the two answers."""

from collections.abc import Iterator
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


class CloseCall(NamedTuple):
    """A floating-point zero test that could have gone the other way."""

    vector: int
    left: float  # the share of the vector that was left
    tolerance: float
    kept: bool


class Rows(Protocol):
    """The finished rows of the tableau [A' | M].

    Row i is [V_i | W_i]/√norm2_i. Exact arithmetic never takes that root; floating point has
    taken it already, so its norm2 is 1.
    """

    close_calls: list[CloseCall]

    def arrivals(self, A: Array) -> Iterator[Any]:
        """Each row of A, as a working row of the tableau."""

    def subtract_components(self, row: Any) -> None: ...
    def is_zero(self, row: Any) -> bool: ...
    def normalize(self, row: Any) -> None: ...
    def vanish(self, row: Any) -> None: ...

    def V(self) -> Array: ...
    def W(self) -> Array: ...
    def norm2(self) -> list[Any]: ...
    def G(self) -> Array: ...
    def G_times(self, B: Array) -> Array: ...
    def G_transposed_times(self, B: Array) -> Array: ...


class Arithmetic(Protocol):
    @property
    def exact(self) -> bool: ...

    def rows(self, n: int) -> Rows: ...
    def zeros(self, m: int, n: int) -> Array: ...
    def product(self, *factors: Array) -> Array: ...

    def negligible(self, X: Array, size: Any, n: int) -> Array:
        """Which entries of X are zero, where `size()` gives the size of what cancelled in each."""


def identity(arithmetic: Arithmetic, n: int) -> Array:
    one = arithmetic.zeros(n, n)
    one[np.diag_indices(n)] += 1
    return one


def inner(u: Array, v: Array) -> Any:
    """u·v* for rows, which is v*·u for columns."""
    return u.dot(v.conj())
