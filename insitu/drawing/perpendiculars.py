"""The picture that both methods end on: a perpendicular dropped to the floor."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.solution import Step
from insitu.core.study import Study
from insitu.core.values import approximate
from insitu.drawing import words
from insitu.drawing.basis import Basis
from insitu.drawing.parts import ORIGIN, Part, arrow, face, path, point, right_angle, size
from insitu.drawing.scene import Shot
from insitu.drawing.space import Space, apart, complement, extended
from insitu.drawing.vectors import drop, ground
from insitu.drawing.words import B_C, X_P, spoken
from insitu.typeset.palette import vector_role
from insitu.typeset.text import numbered


class Answer(NamedTuple):
    """Another method's x_p, or its Ax_p."""

    label: str
    vector: Array
    role: str
    differs: bool  # from this method's, as the words beside the picture judge it

    @classmethod
    def beside(
        cls, study: Study, own: Array, label: str, X: Array, role: str, images: bool = False
    ) -> "Answer":
        return cls(label, approximate(X[:, 0]), role, not study.same(own, X, images)[0])


def _span(basis: Basis, space: Space, S: Sequence[int], finished: bool) -> list[Part]:
    directions = space.section([basis.span[i] for i in S])
    label = basis.span_name if finished else words.span_of(S, basis.stem, basis.star)
    if len(directions) == 3:
        return basis.floor(space, S) if basis.ambient.real else ground(space)
    if len(S) == len(directions) == basis.ambient.size and basis.ambient.real:
        label += ": everything"
    span = basis.ambient.subspace("floor", ORIGIN, directions, len(S), "span", label=label)
    parts = [span] if S else []
    return parts if len(directions) == 2 else [*ground(space), *parts]


def _note(basis: Basis, S: Sequence[int], *through: str) -> str:
    if basis.ambient.small and len(S) == basis.ambient.size:
        unique = "b lies in it" if basis.solved.by_columns else "the rows that are kept leave one x"
        whole = f"The {basis.span_name} is all of {basis.ambient.letter}-space"
        return f"{whole}, so {unique}.{basis.first_column}"
    return basis.ambient.note(*through) + basis.first_column


def _chain(basis: Basis, space: Space, S: Sequence[int]) -> list[Part]:
    """The terms of the sum, end to end, as faint lines."""
    if len(S) < 2 or not all(space.holds(basis.terms[i]) for i in S):
        return []
    corners = np.cumsum([ORIGIN, *(space.at(basis.terms[i]) for i in S)], axis=0)
    return [
        path(
            f"piece {i}",
            list(corners[n : n + 2]),
            vector_role(i),
            label=basis.term_name(i),
            weight="thin",
            dash="dash",
        )
        for n, i in enumerate(S)
        if basis.terms[i].any()
    ]


def shortest(basis: Basis, state: Step, name: str = X_P, other: Answer | None = None) -> Shot:
    """x_p is the foot of the solutions on the row space. Any other solution is higher up."""
    solved, S, role = basis.solved, state.S, "row" if other else "solution"
    x_p, met = basis.reached(S), not solved.unmet[: state.i + 1, 0].any()
    differs = other is not None and other.differs
    far = other.vector if other and differs else x_p
    under = sum((basis.span[i] * np.vdot(basis.span[i], far) for i in S), x_p * 0)
    ambient, units = basis.ambient, [basis.span[i] for i in S]
    freedom = ambient.size - len(S)
    above = [far - under] if apart(far, under) else []  # what rounding leaves points anywhere
    if ambient.real and freedom == 2 and len(S) > 2 and x_p.any() and not apart(x_p, under):
        # The span cannot be drawn whole, but the solutions can, as a wall.
        up, along = extended([], above + complement(units, ambient.size), 2)
        space = ambient.space([x_p, along], [up])
    else:
        space = basis.holding(S, [x_p, under, basis.reached(S[:-1])], above)
    foot, top, base = space.at(x_p), space.at(far), space.at(under)
    free = space.perpendicular(units)
    parts, subject = _span(basis, space, S, state.i == solved.m - 1), [foot, top, base]
    if space.whole and space.floor is None and len(S) == 2:
        parts = basis.equations(space, solved.start, state.i + 1, "thin")
    elif space.whole and space.floor is None:
        missed = {f"equation {i}" for i in np.flatnonzero(solved.unmet[:, 0])}
        lines = basis.equations(space, solved.start, state.i + 1, "thin")
        lines = [line for line in lines if line.name in missed]
        parts += lines
        subject += [line.points[0] * share for line in lines for share in (1, 1.3)]  # with room
    if len(free):
        rows = numbered("row", S) if 0 < len(S) < 4 else "the rows in S"
        label = "solutions" if met else f"solutions of {rows}"
        label = label if S else "every x" if space.whole else "whole x-space"
        upright = free[-1] * (size(top - base) if above else size(foot) * 0.6)
        parts.append(
            ambient.subspace("solutions", foot, free, freedom, "null", label=label, weight="thin")
        )
        parts.append(right_angle("right angle", foot, -foot, upright))
        subject += [] if above else [foot + upright]
    elif space.floor is not None:
        parts += drop("x_p", space, foot) + (drop("other", space, top) if differs else [])
    alt = f"{name} is {spoken(x_p)}."
    if not other:
        parts += _chain(basis, space, S)
    elif differs:
        alt += f" {other.label} is {spoken(far)}."
        parts += _other_solution(basis, other, foot, top, base, free)
    else:
        name = f"{name} = {other.label}"
    if foot.any():
        label = f"{name}: shortest" if freedom and met else name
        parts.append(arrow("x_p", foot, role, label=label, weight="bold", follows=True))
    else:
        parts.append(point("x_p", foot, role, label=f"{name} = 0", symbol="diamond", weight="bold"))
    note = _note(basis, S, "both answers" if other else X_P, "the solutions")
    return Shot(space, parts, subject, note, alt, _corners(parts))


def _other_solution(
    basis: Basis, other: Answer, foot: Array, top: Array, base: Array, free: Array
) -> list[Part]:
    """Higher up the same upright, or, where the system has no solution, on one of its own."""
    freedom, label = basis.ambient.size - basis.solved.rank, other.label
    consistent = basis.solved.consistent_columns[0]
    if consistent and freedom:  # with one solution, only rounding parts the two
        label += ": longer"
    elif not consistent and not len(free):  # or else its upright is named so
        label += ": least squares"
    parts = [arrow("other", top, other.role, label=label, weight="bold")]
    if consistent or not apart(foot, base):
        return [face("triangle", [ORIGIN, foot, top], other.role), *parts]
    if len(free):
        parts.append(
            basis.ambient.subspace(
                "best fits",
                base,
                free,
                freedom,
                other.role,
                label="least-squares solutions",
                weight="thin" if len(free) == 1 else "faint",
                dash="dash",
            )
        )
        parts.append(point("best", base, "good", label="A<sup>+</sup>b"))
    return [path("between", [foot, base], "quiet", weight="thin", dash="dot"), *parts]


def _corners(parts: Sequence[Part]) -> list[Array]:
    return [part.points[-1] for part in parts if part.name.startswith(("piece", "foot"))]


def nearest(basis: Basis, state: Step, name: str = B_C, other: Answer | None = None) -> Shot:
    """b_c is the foot of b on the column space. Any other Ax is further from b."""
    S, b, role = state.S, basis.b, "column" if other else "solution"
    b_c, finished = basis.reached(S), state.i == basis.solved.n - 1
    differs = other is not None and other.differs
    image, missed = other.vector if other and differs else b_c, apart(b, b_c)
    if finished:
        missed = not basis.solved.consistent_columns[0]
    space = basis.holding(S, [b_c, image, basis.reached(S[:-1])], [b - b_c] * missed)
    top, foot, elsewhere = space.at(b), space.at(b_c), space.at(image)
    parts = _span(basis, space, S, finished)
    if other and differs:
        parts += [
            path(
                "other residual", [elsewhere, top], other.role, label="longer residual", dash="dash"
            ),
            path("between", [foot, elsewhere], "quiet", weight="thin", dash="dot"),
            face("misses", [foot, elsewhere, top], other.role),
            point(
                "other", elsewhere, other.role, label=other.label, symbol="diamond", weight="bold"
            ),
        ]
    elif other:
        name = f"{other.label} = {name}"
    else:
        parts += _chain(basis, space, S)
    parts += [] if missed else drop("b", space, top)
    if missed and S:
        miss = "least residual" if other else "residual"
        parts += [
            *([] if differs else [face("triangle", [ORIGIN, foot, top], "ink")]),
            right_angle(
                "right angle",
                foot,
                -foot if foot.any() else space.at(basis.q[S[0]]) * size(b),
                top - foot,
            ),
            path(
                "residual",
                [foot, top],
                role if other else "residual",
                label=miss,
                dash="dash",
                weight="bold",
                follows=True,
            ),
            path("to shadow", [ORIGIN, foot], "quiet", weight="thin", follows=True),
            point(
                "shadow",
                foot,
                role,
                label=name if other else f"{name}: projection",
                symbol="square",
                weight="bold",
                follows=True,
            ),
        ]
    label = "b" if missed else f"b = {name}" if top.any() else "b = 0"
    parts.append(arrow("b", top, "solution", label=label, weight="bold"))
    alt = f"b is {spoken(b)}, and {name} is {spoken(b_c)}."
    note = _note(basis, S, "b", f"both A{X_P}" if other else name)
    subject, miss_size = [top, foot, elsewhere], max(size(top - foot), size(top - elsewhere))
    if apart(b, b_c) and miss_size < size(top) / 3.5:  # too small to be seen beside all of b
        subject.append(top * (1 - 2 * miss_size / size(top)))
        note += " Seen close up: the origin is out of view."
        return Shot(space, parts, subject, note, alt, close_up=True)
    return Shot(space, parts, subject, note, alt, _corners(parts))
