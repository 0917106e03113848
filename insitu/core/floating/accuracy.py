"""How far a floating-point X = GB can be from the true one: an estimate, and no bound."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.floating.allowances import Allowances
from insitu.core.floating.probes import MANY, carried, probes
from insitu.core.floating.scaling import column_norms, row_scales, sizes
from insitu.core.methods.orthogonal import Orthogonal
from insitu.core.solution import Solution

Times = Callable[[Array], Array]


class Inverse(NamedTuple):
    """A generalized inverse G of A, by what it does."""

    A: Array
    allowances: Allowances
    times: Times
    transposed_times: Times | None = None  # needed for the two kinds below
    least_squares: bool = False
    minimum_norm: bool = False


def of_method(solved: Solution) -> Inverse:
    assert isinstance(solved.arithmetic, Allowances)
    return Inverse(
        solved.A,
        solved.arithmetic,
        solved.G_times,
        solved.G_transposed_times if isinstance(solved, Orthogonal) else None,
        solved.least_squares and solved.rank < solved.m,
        solved.minimum_norm and solved.rank < solved.n,
    )


def x_error(G: Inverse, B: Array, X: Array) -> Array:
    """Entry by entry: what the method lost, and what one rounding of each entry of A and B does."""
    A, R = G.A, B - G.A @ X
    in_A = G.allowances.epsilon * sizes(A)
    error = np.abs(G.times(R)) + carried(
        G.times, G.allowances.epsilon_b * sizes(B) + in_A @ sizes(X)
    )
    if (transposed := G.transposed_times) is None:
        return error
    if G.least_squares:  # the column space tilts under the residual
        unit = row_scales(R.T)
        tilt = in_A.T @ (sizes(R) / unit)
        error += unit * carried(lambda Z: G.times(transposed(Z).conj()), tilt)
    if G.minimum_norm:  # and the row space under X
        unit = row_scales(X.T)
        tilt = in_A.T @ sizes(transposed(X.conj() / unit))
        error += unit * carried(lambda Z: Z - G.times(A @ Z), tilt)
    return error


def relative_error(G: Inverse, B: Array) -> float:
    """The worst over the columns of GB, whether x is measured as it is or by its part in Ax."""
    X = G.times(B)
    error, worst = x_error(G, B, X), 0.0
    columns, b = sizes(G.A).max(axis=0), sizes(B).max(axis=0)
    largest = columns.max() or 1
    for weights in (columns / largest, np.ones(len(X))):
        lost, whole = (column_norms(weights[:, None] * Y) for Y in (error, X))
        whole = np.maximum(whole, b / largest)  # an x of zero has no digits to lose
        worst = max(worst, float(np.fmin(np.where(lost, lost / whole, 0), 1).max(initial=0)))
    return worst


def relative_error_of_G(G: Inverse) -> float:
    """By two right-hand sides with no pattern."""
    return relative_error(G, probes(0, len(G.A), MANY)[:, -2:] * row_scales(G.A)[:, None] / 4)
