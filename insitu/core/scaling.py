"""Powers of two that take the units out of a matrix, so that a zero test is not fooled by them."""

import numpy as np

from insitu.core.arithmetic import Array

EVEN_SPREAD = 20  # columns within 2**20 of each other count as being of one scale


def row_scales(A: Array) -> Array:
    """For each row, the power of two just above its largest entry."""
    exponents = np.frexp(np.abs(A).max(axis=1, initial=0.0))[1]
    return np.ldexp(1.0, exponents.clip(-1020, 1020))


def column_scales(A: Array) -> Array:
    """The s, at most 1, for which |A_ij| is nearest to r_i·s_j in the logarithms.

    This is Curtis and Reid's scaling. Unlike the columns' largest entries, it does not depend on
    how the rows are scaled.
    """
    present = (A != 0).astype(float)
    logs = np.log2(np.abs(A), out=np.zeros(A.shape), where=A != 0)
    row_sums, column_sums = logs.sum(axis=1), logs.sum(axis=0)
    in_row, in_column = present.sum(axis=1).clip(1), present.sum(axis=0).clip(1)
    s = np.zeros(A.shape[1])
    for _ in range(200):
        r = (row_sums - present @ s) / in_row
        s, before = (column_sums - r @ present) / in_column, s
        if np.abs(s - before).max() < 0.05:
            break
    if np.ptp(s) < EVEN_SPREAD:
        return np.ones_like(s)
    return np.exp2((s - s.max()).clip(-1000).round())
