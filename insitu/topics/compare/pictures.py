"""Both methods' answers in one picture: in x-space, and in b-space."""

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.study import Study
from insitu.core.values import approximate
from insitu.drawing.figure import Figure
from insitu.drawing.pictures import slice_note, spoken
from insitu.drawing.scene import Part, arrow, flat, path, point, right_angle, scene
from insitu.drawing.space import Space
from insitu.topics.compare.explanation import equal
from insitu.typeset import notation


def _marks(space: Space, named: list[tuple[str, Array, str, str]]) -> list[Part]:
    """Points, with one label for any that coincide."""
    places = [space.at(approximate(v)) for _, v, _, _ in named]
    scale = max(float(np.abs(p).max()) for p in places)
    parts = []
    for k, (name, _, role, symbol) in enumerate(named):
        twins = [j for j, p in enumerate(places) if np.abs(p - places[k]).max() <= 1e-9 * scale]
        label = " = ".join(named[j][0] for j in twins) if twins[0] == k else ""
        parts.append(
            point(name, places[k], role, label, symbol=symbol, size=22 if "open" in symbol else 13)
        )
    return parts


def solutions_picture(study: Study) -> Figure:
    row, column = study.row, study.column
    real = not notation.is_complex(row)
    best, x_row, x_column = study.best[:, 0], row.x_p[:, 0], column.x_p[:, 0]
    space = Space.fitting(
        row.n,
        "x",
        real,
        [best, x_column - best, x_row, *study.null_space[:2], *study.row_space[:2]],
    )
    at = space.at(approximate(best))
    label = "solutions" if row.consistent_columns[0] else "best fits"
    directions = space.perpendicular(study.row_space)
    named = [
        ("x<sub>row</sub>", x_row, "row", "diamond"),
        ("x<sub>col</sub>", x_column, "column", "square"),
        ("A<sup>+</sup>b", best, "good", "circle-open"),
    ]
    parts = [
        flat("solutions", at, directions, "solution", label, width=2)
        if len(directions)
        else path("solutions", [at], "solution"),
        *(
            path(f"to {role}", [at * 0, space.at(approximate(v))], role, dash="dot", width=2)
            for _, v, role, _ in named
        ),
        right_angle("shortest", at, -at, space.at(approximate(x_column - best))),
        *_marks(space, named),
    ]
    note = slice_note(space, "x", row.n, real, ["0", "both x<sub>p</sub>", "A<sup>+</sup>b"])
    note += f" Of the {label}, A<sup>+</sup>b is nearest the origin." if len(directions) else ""
    told = (
        f"The row method's x_p is {spoken(approximate(x_row))}, the column method's "
        f"{spoken(approximate(x_column))}."
    )
    return scene([parts], space.names, [note + _first_column(study)], [f"{note} {told}"])


def _first_column(study: Study) -> str:
    return " Drawn for column 1 of B." * (study.system.B.shape[1] > 1)


def images_picture(study: Study) -> Figure:
    row, column = study.row, study.column
    real, b = not notation.is_complex(row), row.B[:, 0]
    of_row, of_column = b - row.residual[:, 0], b - column.residual[:, 0]
    space = Space.fitting(row.m, "b", real, [of_column, b, of_row, *study.column_space[:2]])
    at, shadow, image = (space.at(approximate(v)) for v in (b, of_column, of_row))
    named = [
        ("b", b, "solution", "circle-open"),
        ("Ax<sub>row</sub>", of_row, "row", "diamond"),
        ("Ax<sub>col</sub>", of_column, "column", "square"),
    ]
    parts = [
        flat("column space", at * 0, space.section(study.column_space), "span", "column space"),
        path("row residual", [image, at], "row", dash="dash", width=2.5),
        path("residual", [shadow, at], "column", dash="dash", width=2.5),
        right_angle("residual angle", shadow, -shadow, at - shadow),
        arrow("to b", at, "solution", width=2),
        *_marks(space, named),
    ]
    note = slice_note(space, "b", row.m, real, ["0", "b", "both Ax<sub>p</sub>"])
    if row.consistent_columns[0]:
        note += " b lies in the column space, so both methods reach it."
    elif equal(study, of_row, of_column):
        note += " Both residuals are the same, and meet the column space at a right angle."
    else:
        note += " Only the column method's residual meets the column space at a right angle."
    return scene([parts], space.names, [note + _first_column(study)], [note])
