"""The picture beside the steps: x-space for rows, and b-space for columns."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.solution import Solution, Step
from insitu.core.study import Study
from insitu.core.values import approximate, direction
from insitu.drawing.figure import Figure
from insitu.drawing.heat_map import heat_map
from insitu.drawing.scene import Part, arrow, flat, path, point, right_angle, scene
from insitu.drawing.space import Space
from insitu.typeset import notation
from insitu.typeset.palette import vector_role
from insitu.typeset.text import counted

X_P = "x<sub>p</sub>"
SHAPES = ("a point", "a line", "a plane", "all of space")


def shape(dimension: int) -> str:
    return SHAPES[dimension] if dimension < 3 else f"{dimension}-dimensional"


def spoken(v: Array) -> str:
    return f"({', '.join(f'{x + 0:.3g}' for x in v.round(9))})"


def drawable(*solutions: Solution) -> bool:
    """Whether every point of their pictures, and its square, is within floating point's range."""
    matrices = (X for solved in solutions for X in (solved.A, solved.B, solved.G) if X.any())
    return all(1e-40 < np.abs(approximate(X)).max() < 1e40 for X in matrices)


def basis_space(study: Study, by_columns: bool) -> tuple[Space, str] | None:
    """Where the method's vectors can all be drawn, and a line that says where that is."""
    solved = study.column if by_columns else study.row
    size, letter = solved.vectors.shape[1], "b" if by_columns else "x"
    if notation.is_complex(solved) or not drawable(solved):
        return None
    vectors = [solved.tableau[i].value[:size] for i in solved.S]
    names = [f"q<sub>{i + 1}</sub>" for i in solved.S]
    if by_columns and not solved.consistent_columns[0]:
        vectors, names = [*vectors, solved.residual[:, 0]], [*names, "r"]
    if size > 3 and not 0 < len(vectors) <= 3:
        return None
    note = f"{letter}-space."
    if size > 3:
        note = (
            f"{letter}-space has {size} dimensions. This is the part spanned by "
            f"{', '.join(names)}, which holds all that is drawn."
        )
        note += " r is along the residual." * (names[-1] == "r")
        if not by_columns:
            note += " The null space points out of it."
    if solved.B.shape[1] > 1:
        note += " Drawn for column 1 of B."
    return Space.fitting(size, letter, True, vectors, [f"along {name}" for name in names]), note


def step_picture(study: Study, method: str) -> Figure:
    solved = study.by(method)
    found = basis_space(study, solved.by_columns)
    if found is None or not drawable(solved):
        return heat_map(solved, solved.states)
    space, note = found
    frames, alts = [], []
    for before, step in solved.transitions:
        vectors, alt = _vectors(solved, space, before, step)
        if solved.by_columns:
            frames.append([*column_parts(solved, space, step), *vectors])
        else:
            frames.append(
                [
                    *_x_space(study, solved, space, step),
                    *vectors,
                    *solution_parts(solved, space, step),
                ]
            )
        alts.append(f"{note} {alt} x_p is {spoken(approximate(step.x_p[:, 0]))}.")
    return scene(frames, space.names, [note + _legend(study, method, space)], alts)


def _legend(study: Study, method: str, space: Space) -> str:
    if not space.whole:
        return ""
    if method == "column":
        return " Ax<sub>p</sub> is the shadow of b on the columns in S."
    if study.row.rank == study.row.n:
        return " The null space is only the origin."
    return (
        f" The null space is {shape(study.row.n - study.row.rank)}, at right angles to every row."
    )


def _at(solved: Solution, space: Space, step: Step, i: int) -> Array:
    value, norm2 = step.tableau[i]
    return space.at(approximate(value[: solved.vectors.shape[1]], norm2))


def _vectors(solved: Solution, space: Space, before: Step, step: Step) -> tuple[list[Part], str]:
    """The rows or columns as arrows, and what this step took from one of them."""
    parts, told = [], []
    if step.kind in ("subtract", "eliminate", "normalize"):
        old, new = _at(solved, space, before, step.i), _at(solved, space, step, step.i)
        parts.append(arrow("before", old, vector_role(step.i), width=1.5, dash="dot"))
        if step.kind != "normalize" and step.number and step.number.value:
            parts.append(
                arrow(
                    "removed",
                    new,
                    vector_role(step.k),
                    "removed",
                    old,
                    middle=True,
                    width=2.5,
                    dash="dash",
                )
            )
        if step.kind == "subtract":
            parts.append(right_angle("orthogonal", old * 0, new, _at(solved, space, step, step.k)))
    for i in range(len(step.tableau)):
        head, finished = _at(solved, space, step, i), i in step.S and solved.normalizes
        word = "q" if finished else solved.noun[:3]
        label = f"{word}<sub>{i + 1}</sub>" if head.any() or i == step.i else ""
        label += " = 0" * bool(label and not head.any())
        parts.append(
            arrow(f"vector {i}", head, vector_role(i), label, width=4.5 if i == step.i else 3)
        )
        told.append(f"{word} {i + 1} is {spoken(head)}")
    return parts, "; ".join(told) + "."


def _span(solved: Solution, space: Space, step: Step, label: str) -> list[Part]:
    if not step.S or not solved.normalizes:
        return []
    size = solved.vectors.shape[1]
    directions = np.array([space.at(direction(step.tableau[i].value[:size])) for i in step.S])
    if len(directions) == len(space.names) and space.whole:
        label += ": everything"
    origin = np.zeros(len(space.names))
    return [
        flat(
            "span",
            origin,
            directions,
            "span",
            label,
            layer=label.split(":")[0],
            opacity=0.75,
            width=1,
        )
    ]


def equation(
    solved: Solution, space: Space, step: Step, i: int, about: Array, **style: Any
) -> list[Part]:
    """Row i as the line or plane of the x that meet it, drawn round the point nearest `about`."""
    row = step.tableau[i].value
    a, b = row[: solved.n], row[solved.n + solved.m]
    weights = row[solved.n : solved.n + solved.m]

    def cancelled() -> float:
        return float((np.abs(weights) @ np.abs(solved.A)).max())

    # What rounding leaves of a dependent row points anywhere, and is no equation.
    unfinished = not solved.normalizes or i not in step.S
    if unfinished and solved.arithmetic.negligible(a, cancelled, solved.n).all():
        return []
    largest = np.abs(direction(a)).argmax()
    a, b = space.at(approximate(a / a[largest])), approximate(np.array([b / a[largest]]))[0]
    through = about + a * (b - a @ about) / (a @ a)
    directions = space.perpendicular([row[: solved.n]])
    return [
        flat(
            f"equation {i}",
            through,
            directions,
            vector_role(i),
            layer="equations",
            patch=True,
            **style,
        )
    ]


def _x_space(study: Study, solved: Solution, space: Space, step: Step) -> list[Part]:
    nearest = space.at(approximate(study.row.x_p[:, 0]))
    null = space.perpendicular(study.row_space)
    parts = _span(solved, space, step, "row space")
    for i in range(solved.m):
        active = i == step.i or step.kind == "start"
        parts += equation(
            solved,
            space,
            step,
            i,
            nearest,
            fill=active,
            width=2 if active else 1,
            opacity=0.9 if active else 0.5,
        )
    if len(null):
        parts.append(
            flat(
                "null space",
                nearest * 0,
                null,
                "null",
                "null space",
                layer="null space",
                dash="dash",
                width=2,
            )
        )
    if solved.consistent_columns[0]:
        label = "solutions" if len(null) or not space.whole else "solution"
        parts.append(
            flat("solutions", nearest, null, "solution", label, layer="solutions", width=2)
        )
    return parts


def solution_parts(solved: Solution, space: Space, step: Step) -> list[Part]:
    """x_p, with the orthogonal pieces that the row method builds it from."""
    x_p = space.at(approximate(step.x_p[:, 0]))
    parts, tail = [], x_p * 0
    for i in step.S if solved.minimum_norm else ():
        head = tail + space.at(approximate(solved.x_term(step.tableau[i])[:, 0]))  # type: ignore[attr-defined]
        parts.append(path(f"piece {i}", [tail, head], vector_role(i), width=2.5, dash="dot"))
        tail = head
    return [*parts, point("x_p", x_p, "solution", X_P, symbol="diamond")]


def column_parts(solved: Solution, space: Space, step: Step) -> list[Part]:
    """The column space so far, b, its shadow there, and the residual between them."""
    b = space.at(approximate(solved.B[:, 0]))
    shadow = space.at(approximate(solved.A.dot(step.x_p[:, 0])))
    missed = bool(np.linalg.norm(b - shadow) > 1e-9 * np.linalg.norm(b))
    label = "b<sub>c</sub>" if step.S == solved.S else "Ax<sub>p</sub>"
    return [
        *_span(solved, space, step, "column space"),
        path(
            "residual",
            [shadow, b],
            "residual",
            "residual" * (missed and bool(step.S)),
            width=2.5,
            dash="dash",
        ),
        right_angle("residual angle", shadow, -shadow, b - shadow),
        arrow("b", b, "solution", "b" if missed else f"b = {label}"),
        point("shadow", shadow, "solution", label * (missed and bool(step.S)), symbol="diamond"),
    ]


def slice_note(space: Space, letter: str, size: int, real: bool, spanned_by: Sequence[str]) -> str:
    """The line that says what a picture of part of a space is."""
    if space.whole:
        return f"{letter}-space."
    kind = counted(size, "dimension" if real else "complex dimension")
    return (
        f"{letter}-space has {kind}. This is a flat real slice through {', '.join(spanned_by)}, "
        "with true lengths and angles."
    )
