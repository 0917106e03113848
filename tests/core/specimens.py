"""Small systems that between them take every turn of the methods, and their values in NumPy."""

from functools import cache

import numpy as np
import pytest

from insitu.core.solution import Scaled
from insitu.core.values import approximate
from insitu.problems.problem import written
from tests.systems import rank

SPECIMENS = {
    "invertible": "2 1 -1 | 8; -3 -1 2 | -11; -2 1 2 | -3",
    "one b of two has a solution": "1 2 2 | 3 1; 2 4 4 | 6 0; 0 3 4 | 1 2",
    "wide fractions": "1/2 1/3 1 0 | 1; 1/4 1 0 2/3 | 2",
    "tall": "1 0 | 6; 1 1 | 0; 1 2 | 0; 1 3 | 2",
    "zero first": "0 0 0 | 0; 0 1 2 | 3; 0 3 1 | 4",
    "unit length": "3/5 4/5 0 | 1; 4/5 1 0 | 2; 0 0 1 | 3",
    "tenths": "0.1 0.2 0.3 | 1; 0.4 0.5 0.6 | 2; 0.7 0.8 0.9 | 3; 0.3 0 -0.1 | 0.7",
    "swaps": "0 1 2 1 | 1; 0 2 4 3 | 2; 3 1 0 1 | 1; 6 5 6 7 | 5",
    "complex and dependent": "1 i 1+i | 2+i 1; 2-i 1+2i 3+i | 5 i; i -1 2 | 2+i 2-i",
    "complex and wide": "1+i 2 -i | i; 1/2 3i 1 | 2-i",
    "complex and tall": "1+i 2 | i; 3 -i | 1; i/2 1 | 2",
    "zero without the conjugate": "1 i | 2; i -1 | 1+i",
    "roots": "1 sqrt(2) | 1; 1+sqrt(2) i | 2",
    "zero": "0 0 | 1",
    "no b": "1 2 3; 2 4 7",
}
each_specimen = pytest.mark.parametrize("text", SPECIMENS.values(), ids=SPECIMENS)
each_arithmetic = pytest.mark.parametrize("arithmetic", ["exact", "float"])


@cache
def given(text):
    """A and B as they were typed, untouched by any arithmetic."""
    problem = written(text)
    return problem.A.astype(complex), problem.B.astype(complex)


def study(text, arithmetic="exact", normalize="each"):
    return written(text).study(arithmetic, normalize=normalize)


def near(x):
    """A number or an array of either arithmetic, with its root, in floating point."""
    value, norm2 = x if isinstance(x, Scaled) else (x, 1)
    return approximate(np.atleast_1d(value), norm2)


def tableau(state):
    return np.array([near(vector) for vector in state.tableau], dtype=complex)


def close(X, Y):
    return np.shape(X) == np.shape(Y) and np.abs(X - Y).max(initial=0) < 1e-11


def independent(vectors):
    return [i for i in range(len(vectors)) if rank(vectors[: i + 1]) > rank(vectors[:i])]
