"""Exact `insitu.pinv` beside `sympy.Matrix.pinv`, on the same integer matrices."""

from functools import partial

import sympy
from sympy.external.gmpy import GROUND_TYPES

import insitu
from benchmarks.timing import race, row
from insitu.problems.randomize import Recipe, random_problem

if __name__ == "__main__":
    print(f"SymPy's ground types: {GROUND_TYPES}")
    row("n", "rank", "insitu, ms", "SymPy, ms", "ratio")
    for n in (8, 12, 20, 40):
        for rank in (n, 3 * n // 4):
            A = sympy.Matrix(random_problem(Recipe(n, n, rank, tidy=False), 0).A)
            assert insitu.pinv(A) == A.pinv()
            ours, theirs = race(partial(insitu.pinv, A), A.pinv, rounds=9 if n > 20 else 31)
            row(n, rank, ours, theirs, theirs / ours)
