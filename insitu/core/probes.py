"""Fixed random vectors. What a linear map does to a few of them tells cheaply how large it is."""

from collections.abc import Callable

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.limits import FLOAT_SIDE

PROBES = 4
_Z = np.random.RandomState(0).standard_normal((FLOAT_SIDE, PROBES))  # a frozen stream
_Z *= PROBES**0.5 / np.linalg.norm(_Z, axis=1, keepdims=True)


def probes(first: int, count: int) -> Array:
    """Rows of one fixed matrix, each with a mean square of 1."""
    return _Z.take(np.arange(first, first + count), axis=0, mode="wrap")


def carried(times: Callable[[Array], Array], errors: Array) -> Array:
    """About what independent errors of these sizes come to, entry by entry, after a linear map."""
    count, sides = errors.shape
    signed = errors[:, :, None] * probes(0, count)[:, None, :]
    after = np.abs(times(signed.reshape(count, sides * PROBES)))
    return np.hypot.reduce(after.reshape(len(after), sides, PROBES), axis=2) / PROBES**0.5
