"""Random systems of every shape, rank and field, and an equality that owes nothing to insitu."""

import numpy as np
import sympy
from hypothesis import example, given, settings
from hypothesis import strategies as st
from sympy import I, Matrix, Rational, sqrt

from insitu.problems.problem import written
from insitu.problems.randomize import Recipe, random_problem

FIELDS = {
    "integer": [1],
    "fraction": [Rational(1, 2), Rational(1, 3), 1],
    "complex": [1, I, 1 + I / 2],
    "roots": [1, sqrt(2), sqrt(3)],
    "complex roots": [1, I, sqrt(2)],
}


@st.composite
def systems(draw, fields=tuple(FIELDS), side=4, sides=2):
    """(A, B), with a rank from 0 up, and B consistent about half the time."""
    m, n = draw(st.integers(1, side)), draw(st.integers(1, side))
    r = min(m, n) - draw(st.integers(0, min(m, n)))
    rng = np.random.default_rng(draw(st.integers(0, 2**16)))
    units = FIELDS[draw(st.sampled_from(fields))]

    def matrix(rows, columns, units):
        return Matrix(
            rows, columns, lambda *_: int(rng.integers(-3, 4)) * units[rng.integers(len(units))]
        )

    # With real weights, the left null space would be real in every field.
    A = (matrix(m, r, [1, I] if I in units else [1]) * matrix(r, n, units)).expand()
    p = draw(st.integers(1, sides))
    B = (A * matrix(n, p, units)).expand() if draw(st.booleans()) else matrix(m, p, units)
    return A, B


# Row 2 and column 2 are complex multiples of the first, so that none of the four subspaces is its
# own conjugate. The first system has a solution, and the second has none. In the third, a row or a
# column times itself is zero without the conjugate.
_DEPENDENT = Matrix([[1, I, 1 + I], [2 - I, 1 + 2 * I, 3 + I], [I, -1, 2]])
COMPLEX = [
    (_DEPENDENT, Matrix([2 + I, 5, 2 + I])),
    (_DEPENDENT, Matrix([1, I, 2 - I])),
    (Matrix([[1, I], [I, -1]]), Matrix([2, 1 + I])),
]


def any_system(*, examples=40, **options):
    """Gives a test random values of `system`, and always the complex ones."""

    def decorate(test):
        for system in COMPLEX:
            test = example(system=system)(test)
        return settings(max_examples=examples)(given(system=systems(**options))(test))

    return decorate


def precise(X):
    return Matrix(X).evalf(50)


def same(X, Y):
    """Equal to 35 digits, which SymPy can decide quickly whatever roots they hold."""
    X, Y = precise(X), precise(Y)
    return X.shape == Y.shape and all(abs(sympy.expand(x)) < 1e-35 for x in X - Y)


def as_array(X):
    X = np.array(Matrix(X).evalf(20).tolist(), dtype=complex).reshape(Matrix(X).shape)
    return X if X.imag.any() else X.real


def rank(*blocks):
    """NumPy's, of the blocks side by side."""
    X = np.hstack(blocks).astype(complex)
    return int(np.linalg.matrix_rank(X, tol=1e-9)) if X.size else 0


def pivots(X):
    """The independent columns, by NumPy's rank."""
    X = as_array(X)
    ranks = [rank(X[:, :j]) for j in range(X.shape[1] + 1)]
    return tuple(j for j in range(X.shape[1]) if ranks[j + 1] > ranks[j])


EXTREMES = {
    "1×1": written("-3 | 2"),
    "zero": written("0 0 0 | 0; 0 0 0 | 1"),
    "1×12": written("1 2 3 4 5 6 7 8 9 10 11 12 | 5"),
    "12×1": written("; ".join(f"{k} | {k * k}" for k in range(12))),
    "12×12": random_problem(Recipe(12, 12, 11, tidy=False), 0),
    "no b": written("1 2; 2 4"),
    "named": written("2apples + x_2 = 3\n4apples + 2x_2 = 6"),
    "complex b": written("1 2 | i; 2 4 | 1"),
    "nested roots": written("2^(1/3) sqrt(1+sqrt(2)) | 1; 1 i | 2"),
    "long fractions": written("123456789/987654321 1/999999937 | 1; 22/7 355/113 | 1e-9; 1 1 | 1"),
    "huge": written("1e300 1 0 | 1e-300; 1e300 2 0 | 1; 2e300 3 0 | 1e399"),
    "tiny": written("1e-390 2e-390 | 1; 2e-390 4e-390 | 1e-390"),
    "scaled": written("1e150 2e150 0 | 1e150; 1e-150 0 1e-150 | 1e-150; 1 2 0 | 3"),
}
