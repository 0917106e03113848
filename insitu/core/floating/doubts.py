"""Floating point's check of its own result. Each doubt is a reason not to trust it."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from insitu.core import penrose
from insitu.core.arithmetic import Array
from insitu.core.floating import accuracy
from insitu.core.floating.consistency import Consistency, consistency
from insitu.core.floating.rows import Floating
from insitu.core.floating.scaling import column_norms, row_scales, sizes
from insitu.core.floating.span import Span
from insitu.core.solution import Solution
from insitu.core.system import System

CHECKED_SIDE = 200  # above this, only a badly scaled A has its Penrose conditions checked unasked
Kind = Literal["faint", "other rank", "rank", "verdict", "residual", "x_p", "G", "penrose"]


class Doubt(NamedTuple):
    kind: Kind
    size: float = 0  # a share, a relative error or a rank
    indices: tuple[int, ...] = ()  # columns of B, Penrose conditions, or an entry's place


def doubts_of(solved: Solution) -> list[Doubt]:
    """All but the method's own close rank decisions."""
    if not isinstance(solved.arithmetic, Floating) or not solved.A.size:
        return []
    with np.errstate(all="ignore"):
        return list(_of_method(solved, solved.arithmetic))


def _of_method(solved: Solution, arithmetic: Floating) -> Iterator[Doubt]:
    A, B, G = solved.A, solved.B, accuracy.of_method(solved)
    yield from _faint(A, B, arithmetic, solved.rank, solved.consistent_columns)
    if not solved.meets_every_b:
        judged = solved.system.consistency
        yield from _rank(judged, solved.rank, bool(solved.close_calls))
        if close := [k for k, share in enumerate(judged.shares) if share.close]:
            yield Doubt("verdict", max(judged.shares[k].left for k in close), tuple(close))
    R = B - A @ solved.G_times(B)
    rows = row_scales(A)[:, None]
    shares = np.fmax(
        column_norms(R) / column_norms(B), column_norms(R / rows) / column_norms(B / rows)
    )
    most = max(arithmetic.trusted, arithmetic.tolerance or 0)
    if missed := [k for k, met in enumerate(solved.consistent_columns) if met and shares[k] > most]:
        yield Doubt("residual", float(column_norms(R)[missed].max()), tuple(missed))
    if (error := accuracy.relative_error(G, B)) > arithmetic.trusted:
        yield Doubt("x_p", error)
    elif (error := accuracy.relative_error_of_G(G)) > arithmetic.trusted:
        yield Doubt("G", error)
    elif _worth_checking(A):
        yield from _penrose(arithmetic, A, solved.unchecked_G, solved.guaranteed)


def doubts_of_pseudoinverse(system: System, G: Array, span: Span) -> list[Doubt]:
    A, arithmetic = system.A, system.arithmetic
    assert isinstance(arithmetic, Floating)
    m, n = A.shape
    inverse = accuracy.Inverse(A, arithmetic, G.dot, G.T.dot, span.rank < m, span.rank < n)
    with np.errstate(all="ignore"):
        found = list(_faint(A, system.B, arithmetic, span.rank, ()))
        if span.rank < min(m, n):
            found += _rank(system.consistency, span.rank, bool(span.close_calls))
        if (error := accuracy.relative_error_of_G(inverse)) > arithmetic.trusted:
            found.append(Doubt("G", error))
        elif _worth_checking(A):
            found += _penrose(arithmetic, A, G, (1, 2, 3, 4))
    return found


def _rank(judged: Consistency, rank: int, doubted: bool) -> Iterator[Doubt]:
    if judged.rank != rank:
        yield Doubt("other rank", judged.rank)
    elif judged.may_have_more and not doubted:
        yield Doubt("rank", rank)


def _faint(
    A: Array, B: Array, arithmetic: Floating, rank: int, consistent: tuple[bool, ...]
) -> Iterator[Doubt]:
    """Entries are taken as they are given, but say so if some as small as rounding decide."""
    size = sizes(A)
    faint = (size <= arithmetic.faint * size.max()) & (A != 0)
    if not faint.any():
        return
    A = np.where(faint, 0, A)
    lost = ~A.any(axis=1, keepdims=True) & (
        sizes(B) <= arithmetic.faint * sizes(B).max(axis=0, initial=0)
    )
    without = consistency(A, np.where(lost, 0, B), arithmetic)
    gains = any(
        share.zero and not met for share, met in zip(without.shares, consistent, strict=True)
    )
    if without.rank < rank or gains:
        i, j = np.unravel_index((size * faint).argmax(), A.shape)
        yield Doubt("faint", float(size[i, j]), (int(i), int(j)))


def _worth_checking(A: Array) -> bool:
    def uneven(axis: int) -> bool:
        largest = sizes(A).max(axis=axis)
        return bool(((largest > 0) & (largest < 1e-6 * largest.max())).any())

    return max(A.shape) <= CHECKED_SIDE or uneven(0) or uneven(1)


def _penrose(arithmetic: Floating, A: Array, G: Array, due: tuple[int, ...]) -> Iterator[Doubt]:
    if failing := set(due) - set(penrose.met(arithmetic, A, G)):
        yield Doubt("penrose", indices=tuple(sorted(failing)))
