"""Systems with letters, written briefly."""

import numpy as np
import sympy

from insitu.core.parameters.family import family_of, letter

LETTERS = {name: letter(name) for name in (*"abcdhkm", "lam")}
a, b, c, k = (LETTERS[name] for name in "abck")


def family(A, B):
    matrices = (sympy.Matrix(sympy.sympify(X, locals=LETTERS)) for X in (A, B))
    return family_of(*(np.array(X.tolist(), dtype=object) for X in matrices))


def written(text):
    """From the rows of [A | b]."""
    rows = [row.split() for row in text.split(";")]
    return family([row[:-1] for row in rows], [row[-1] for row in rows])
