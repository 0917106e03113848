"""Substitution in triangular systems, by halves, so that most of the work is matrix products."""

import numpy as np

from insitu.core.arithmetic import Arithmetic, Array


def forward_substitute(arithmetic: Arithmetic, L: Array, B: Array) -> Array:
    """L⁻¹B for a lower triangular L."""
    if len(L) <= 16:
        X = B.astype(np.result_type(L, B))
        rows = X[:, 0] if X.shape[1] == 1 else X  # scalars are quicker than rows of one
        for i, l in enumerate(L):
            rows[i] = (rows[i] - l[:i].dot(rows[:i])) / l[i]
        return X
    half = len(L) // 2
    top = forward_substitute(arithmetic, L[:half, :half], B[:half])
    rest = B[half:] - arithmetic.product(L[half:, :half], top)
    return np.vstack([top, forward_substitute(arithmetic, L[half:, half:], rest)])


def back_substitute(arithmetic: Arithmetic, U: Array, B: Array) -> Array:
    """U⁻¹B for an upper triangular U."""
    return forward_substitute(arithmetic, np.ascontiguousarray(U[::-1, ::-1]), B[::-1])[::-1]
