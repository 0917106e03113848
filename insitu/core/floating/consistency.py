"""Whether Ax = b has a solution, in floating point. It is decided once, for every method.

It has one if rounding explains the least-squares residual. The units are taken out first, and
each equation answers for its own terms, so that a large one cannot hide a contradiction elsewhere.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.floating.allowances import Remainder
from insitu.core.floating.rows import Floating
from insitu.core.floating.scaling import column_scales, evened, sizes
from insitu.core.floating.span import Span

UNSEEN = 64  # times |b|, for the terms that cancelled in it along a null space
UNEVEN = 1e-7  # no equation's terms count as smaller than this share of the largest
WEIGHINGS = 10**8  # operations; columns of B beyond them are judged as a whole


class Consistency(NamedTuple):
    shares: tuple[Remainder, ...]  # of each column of B, that no x meets
    rank: int  # a second opinion on any method's
    may_have_more: bool  # rank than that
    settled: bool  # no decision was close


def consistency(A: Array, B: Array, arithmetic: Floating) -> Consistency:
    if not A.size:
        return Consistency(tuple(Remainder(float(b.any()), 0, 0, 0) for b in B.T), 0, False, True)
    empty = ~A.any(axis=1, keepdims=True)
    judged = _in_best_units(A, np.where(empty, 0, B), arithmetic)
    # 0 = b_i has no units to even out, and is false for any b_i. A faint one is a close call.
    stray, size = (sizes(X).max(axis=0) for X in (B * empty, B))
    rounding = arithmetic.of_residual(0, A.shape[1])
    shares = (
        Remainder(1, 0, 0, np.inf if b_i <= rounding.high * b else 0)
        if b_i > (arithmetic.tolerance or 0) * b and (share.zero or share.close)
        else share
        for share, b_i, b in zip(judged.shares, stray, size, strict=True)
    )
    return judged._replace(shares=tuple(shares))


def _in_best_units(A: Array, B: Array, arithmetic: Floating) -> Consistency:
    with np.errstate(all="ignore"):
        found = _judged(*evened(A, B, np.ones(A.shape[1])), arithmetic)
        # In poor units, a contradiction can lie in equations whose terms are below `UNEVEN`.
        may_hide = found.rank < len(A) and B.any() and _contradictions(found) < B.shape[1]
        if found.settled and found.rank == min(A.shape) and not may_hide:
            return found
        if (columns := column_scales(A)).min() == 1:
            return found
        other = _judged(*evened(A, B, columns), arithmetic)
    # What is only rounding stays so in any units, so a higher rank or a clear miss is true.
    best = max(found, other, key=lambda x: (x.rank, x.settled, x.settled and _contradictions(x)))
    if found.rank != other.rank:
        return best
    # A solution that the other units deny is a close call.
    shares = (
        share._replace(low=-1, high=np.inf) if share.zero and one.zero != another.zero else share
        for share, one, another in zip(best.shares, found.shares, other.shares, strict=True)
    )
    return best._replace(shares=tuple(shares))


def _contradictions(judged: Consistency) -> int:
    return sum(not share.zero for share in judged.shares)


def _judged(A: Array, B: Array, arithmetic: Floating) -> Consistency:
    span = Span(A, arithmetic)
    shares = _misses(A, B, span, arithmetic)
    dropped = not all(call.kept for call in span.close_calls)
    more = span.rank < min(A.shape) and (dropped or not span.is_whole())
    settled = not (more or span.close_calls or any(share.close for share in shares))
    return Consistency(shares, span.rank, more, settled)


def _misses(A: Array, B: Array, span: Span, arithmetic: Floating) -> tuple[Remainder, ...]:
    m, n = A.shape
    bounds = arithmetic.of_residual(0, n)
    if span.rank == m:
        return (bounds,) * B.shape[1]
    X = span.shortest(B)
    X += span.shortest(B - A @ X)
    R = span.off(B - A @ X)
    unseen = UNSEEN / max(span.rank, 1) if span.rank < n and arithmetic.coarsest < 1e-10 else 0
    terms = (1 + unseen) * np.abs(B) + np.abs(A) @ np.abs(X)
    terms = np.maximum(terms, UNEVEN * terms.max(axis=0))
    overall = _ratio(np.linalg.norm(R, axis=0), np.linalg.norm(terms, axis=0))
    left = _ratio(np.abs(R), terms).max(axis=0)
    # Least squares spreads a large equation's rounding over the small ones. Weights undo that.
    doubtful = np.flatnonzero((left > bounds.low) & (overall < bounds.high))
    left[doubtful] = overall[doubtful]
    for k in doubtful[: 1 + WEIGHINGS // (m * (span.rank + 10) ** 2)]:
        weights = 1 / terms[:, [k]]
        weighted = Span(weights * span.Q, replace(arithmetic, tolerance=0))
        left[k] = np.abs(weighted.off(weights * R[:, [k]])).max()
    return tuple(
        # A contradiction as faint as the other equations' rounding stands, but is a close call.
        bounds._replace(left=float(own), high=np.inf if whole <= bounds.limit else bounds.high)
        for own, whole in zip(left, overall, strict=True)
    )


def _ratio(part: Array, whole: Array) -> Array:
    return np.fmin(np.where(part, part / whole, 0), 1)
