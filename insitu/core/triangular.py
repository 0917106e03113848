"""Substitution in triangular systems, by halves, so that most of the work is matrix products."""

from collections.abc import Callable

import numpy as np

from insitu.core.arithmetic import Array

Product = Callable[[Array, Array], Array]


def forward_substitute(L: Array, B: Array, product: Product = np.matmul) -> Array:
    """L⁻¹B for a lower triangular L."""
    if len(L) <= 16:
        X = B.astype(np.result_type(L, B))
        rows = X[:, 0] if X.shape[1] == 1 else X  # scalars are quicker than rows of one
        for i, l in enumerate(L):
            rows[i] = (rows[i] - l[:i].dot(rows[:i])) / l[i]
        return X
    if (
        len(L) <= 64 and L.dtype != object
    ):  # reversed, it is upper triangular, so nothing is swapped
        return np.linalg.solve(L[::-1, ::-1], B[::-1])[::-1]
    half = len(L) // 2
    top = forward_substitute(L[:half, :half], B[:half], product)
    rest = B[half:] - product(L[half:, :half], top)
    return np.vstack([top, forward_substitute(L[half:, half:], rest, product)])


def back_substitute(U: Array, B: Array, product: Product = np.matmul) -> Array:
    """U⁻¹B for an upper triangular U."""
    return forward_substitute(np.ascontiguousarray(U[::-1, ::-1]), B[::-1], product)[::-1]
