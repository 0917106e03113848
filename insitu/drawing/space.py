"""Coordinates for a picture: all of a small space, or a slice of a larger one."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.values import direction


def _real(v: Array) -> Array:
    """ℂⁿ as ℝ²ⁿ, which keeps lengths and right angles."""
    return np.concatenate([v.real, v.imag])


def orthonormal(vectors: Sequence[Array], most: int = 3) -> list[Array]:
    """Axes for drawing only: the first `most` directions that these real vectors add."""
    found: list[Array] = []
    for v in vectors:
        for q in found * 2:
            v = v - q * (q @ v)
        if len(found) < most and np.linalg.norm(v) > 1e-9:
            found.append(v / np.linalg.norm(v))
    return found


@dataclass(frozen=True, eq=False)
class Space:
    axes: Array  # orthonormal rows, in ℝ²ⁿ
    names: Sequence[str]
    whole: bool
    _perpendiculars: dict[object, Array] = field(default_factory=dict)

    @classmethod
    def fitting(
        cls, size: int, letter: str, real: bool, vectors: Sequence[Array], names: Sequence[str] = ()
    ) -> "Space":
        """The whole space if it can be drawn, or else the real span of the first vectors."""
        if real and size <= 3:
            return cls(
                np.eye(size, 2 * size), [f"{letter}<sub>{j + 1}</sub>" for j in range(size)], True
            )
        axes = orthonormal([_real(direction(v)) for v in vectors]) or list(np.eye(1, 2 * size))
        return cls(np.array(axes), [*names, "", "", ""][: len(axes)], False)

    def at(self, v: Array) -> Array:
        return self.axes @ _real(v)

    def section(self, basis: Sequence[Array]) -> Array:
        """The directions of this picture that lie in the span of `basis`, as orthonormal rows."""
        if not len(basis):
            return np.zeros((0, len(self.axes)))
        units = [direction(v) for v in basis]
        span = np.linalg.qr(np.array([_real(u * v) for v in units for u in (1, 1j)]).T)[0]
        _, distances, directions = np.linalg.svd(
            self.axes.T - span @ (span.T @ self.axes.T), full_matrices=False
        )
        return directions[distances < 1e-7]

    def perpendicular(self, normals: Sequence[Array]) -> Array:
        """The directions of this picture at right angles to all the normals."""
        key = tuple(tuple(direction(v)) for v in normals)
        if key not in self._perpendiculars:
            rows = [self.at(u * np.array(v)) for v in key for u in (1, 1j)]
            _, sizes, directions = np.linalg.svd(np.array([*rows, np.zeros(len(self.axes))]))
            self._perpendiculars[key] = directions[int((sizes > 1e-9).sum()) :]
        return self._perpendiculars[key]
