"""A kernel that outlives one solve, for vectors that arrive one at a time."""

import numpy as np

from insitu.core import cost, limits
from insitu.core.arithmetic import Array
from insitu.core.exact.field import generators
from insitu.core.exact.rows import Exact
from insitu.core.floating.allowances import EPSILON
from insitu.core.floating.rows import FloatRows
from insitu.core.kernel import Kernel
from insitu.core.methods.orthogonal import Orthogonal
from insitu.core.system import (
    System,
    check_shape,
    elements,
    floats,
    make_system,
    roots,
    symbolic,
)

PRICED_EVERY = 32  # in a long run, pricing the whole would cost far more than one vector does


class Online:
    """Rows of [A | B], or columns of A with B known. A refused vector changes nothing."""

    def __init__(
        self,
        method: type[Orthogonal],
        length: int,
        B: Array,
        arithmetic: str,
        tolerance: float | None,
        epsilon_b: float = EPSILON,
    ) -> None:
        self._method, self._name, self._tolerance = method, arithmetic, tolerance
        shape = (length, 0) if method.by_columns else (0, length)
        check_shape(shape, B.shape[1], arithmetic)
        self._given = self._as_given(np.zeros(shape), B)
        self._epsilons = EPSILON, epsilon_b
        self._restart(make_system(*self._given, arithmetic, tolerance, self._epsilons))

    def _as_given(self, A: Array, B: Array) -> tuple[Array, Array]:
        if self._name == "exact":
            return symbolic(A), symbolic(B)
        return floats(A, "A"), floats(B, "b")

    def _restart(self, system: System) -> None:
        vectors = self._method.oriented(system.A)
        self._kernel = Kernel(system.arithmetic, vectors.shape[1]).add(vectors)
        self._publish(system)

    def _publish(self, system: System) -> None:
        self.solution: Orthogonal = self._method(system, self._kernel)

    def _extended(self, A: Array, B: Array, a: Array, b: Array) -> tuple[Array, Array]:
        if self._method.by_columns:
            return np.hstack([A, a]), B
        return np.vstack([A, a]), np.vstack([B, b]) if len(B) else b.copy()

    def add(self, a: Array, b: Array, epsilons: tuple[float, float] = (EPSILON, EPSILON)) -> None:
        """`a` is one row or one column, and `b` its row of B, which a column does not have."""
        a, b = self._as_given(a, b)
        A, B = self._extended(*self._given, a, b)
        check_shape(A.shape, B.shape[1], self._name)
        epsilons = max(epsilons[0], self._epsilons[0]), max(epsilons[1], self._epsilons[1])
        if epsilons == self._epsilons and (grown := self._grown(A, B, a, b)):
            rows = self._kernel.add(self._method.oriented(grown.A)[-1:].copy()).rows
            if isinstance(rows, FloatRows) and rows.test.is_outdated():
                self._restart(grown)
            else:
                self._publish(grown)
        else:  # a new root, the first complex number or a coarser type: the same steps again
            self._restart(make_system(A, B, self._name, self._tolerance, epsilons))
        self._given, self._epsilons = (A, B), epsilons

    def _grown(self, A: Array, B: Array, a: Array, b: Array) -> System | None:
        """The system with the new vector, unless that needs more than the present numbers."""
        old = self.solution.system
        arithmetic = old.arithmetic
        if isinstance(arithmetic, Exact):
            found = generators([*roots(A, "A"), *roots(B, "b")])
            if found != arithmetic.field.generators:
                return None
            a, b = elements(arithmetic, a, "A"), elements(arithmetic, b, "b")
            A, B = self._extended(old.A, old.B, a, b)
            count = len(self._method.oriented(A))
            if count <= limits.EXACT_SIDE or not count % PRICED_EVERY:
                cost.check(A, B, found.degree)
            else:
                cost.check(a, B if self._method.by_columns else b, found.degree)
            return System(A, B, arithmetic)
        if np.result_type(A, B, old.A) != old.A.dtype:
            return None
        return System(A.astype(old.A.dtype, copy=False), B.astype(old.A.dtype), arithmetic)
