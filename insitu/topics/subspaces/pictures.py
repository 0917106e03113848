"""The four subspaces of A, and what moves along them."""

from collections.abc import Callable, Sequence

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.study import Study
from insitu.core.values import approximate, direction
from insitu.drawing.figure import Figure
from insitu.drawing.pictures import shape, slice_note
from insitu.drawing.scene import Part, arrow, flat, path, point, right_angle, scene
from insitu.drawing.space import Space
from insitu.player.motion import Motion, Readout
from insitu.typeset import notation
from insitu.typeset.documents import Block, Display, Heading, Paragraph, equals, grid
from insitu.typeset.text import inline, math, say, tinted

Basis = Sequence[Array]


def _pair(study: Study, letter: str) -> tuple[Basis, Basis, str, str]:
    if letter == "x":
        return study.row_space, study.null_space, "row space", "null space"
    return study.column_space, study.left_null_space, "column space", "left null space"


def bases(study: Study, letter: str) -> list[Block]:
    span, null, *names = _pair(study, letter)
    total = math(
        "{a} + {b} = {size} = " + ("n" if letter == "x" else "m"),
        a=len(span),
        b=len(null),
        size=len(span) + len(null),
    )
    blocks: list[Block] = [
        Paragraph(say("The two are orthogonal, and their dimensions add up: {total}.", total=total))
    ]
    for basis, name, role in zip((span, null), names, ("span", "null"), strict=True):
        blocks.append(Heading(tinted(say(f"{name.capitalize()}: dimension {len(basis)}"), role), 3))
        if basis:
            blocks.append(Display([[grid(v[:, None], 12)] for v in basis]))
        else:
            blocks.append(Paragraph(say("Only the zero vector, so its basis is empty.")))
    if letter == "x" and notation.is_complex(study.row):
        blocks.append(
            Paragraph(
                say("For complex entries, the row space is spanned by the conjugates of the rows.")
            )
        )
    return blocks


def _mixed(first: Basis, second: Basis) -> list[Array]:
    """Up to three directions, with both kinds among them if there are any."""
    return [*first[:1], *second[:2], *first[1:3], *second[2:3]]


def pair_picture(study: Study, letter: str) -> Figure:
    span, null, *names = _pair(study, letter)
    size, real = len(span) + len(null), not notation.is_complex(study.row)
    space = Space.fitting(size, letter, real, _mixed(span, null))
    origin, sections = np.zeros(len(space.names)), [space.section(basis) for basis in (span, null)]
    parts = [
        flat(names[0], origin, sections[0], "span", names[0], width=2.5),
        flat(names[1], origin, sections[1], "null", names[1], width=2.5, dash="dash"),
    ]
    if all(map(len, sections)):
        parts.append(right_angle("orthogonal", origin, sections[0][0], sections[1][0]))
    note = (
        f"{letter}-space. The {names[0]} is {shape(len(span))}, and the {names[1]} is "
        f"{shape(len(null))}."
    )
    room = [*np.eye(len(origin)), *-np.eye(len(origin))]
    if space.whole:
        for i, v in enumerate(
            approximate(study.system.A if letter == "x" else study.system.A.T)[:6]
        ):
            label = f"{'row' if letter == 'x' else 'col'}<sub>{i + 1}</sub>"
            parts.append(arrow(f"vector {i}", space.at(v), "span", label * bool(v.any()), width=2))
            room.append(-space.at(v) / 2)
    else:
        shares = (
            f"{len(s)} of the {name}'s {len(b)}"
            for s, name, b in zip(sections, names, (span, null), strict=True)
        )
        note = slice_note(space, letter, size, real, [" and ".join(shares) + " basis vectors"])
    return scene([parts], space.names, [note], [note], room)


def _moderate(v: Array) -> Array:
    """A basis vector in whole numbers can be very long. Such a one is scaled down to 1."""
    return v / v[np.abs(direction(v)).argmax()] if np.abs(approximate(v)).max() > 1000 else v


def _reach(size: float, directions: Sequence[Array]) -> float:
    """A round slider range that moves a point about as far as `size`."""
    ratio = (size or 1) / max(float(np.linalg.norm(v)) for v in directions)
    power = 10 ** np.floor(np.log10(ratio))
    return float(power * next(k for k in (1, 1.5, 2, 3, 4, 5, 10, 20) if k * power >= ratio))


def _moving(parts: Callable[[int], list[Part]], count: int, space: Space, note: str) -> Figure:
    """The frames lie at the ends of the sliders, so the picture has room for all of their range."""
    frames = [parts(k) for k in range(count + 1)]
    room = [
        2 * a.points - b.points
        for frame in frames[1:]
        for a, b in zip(frames[0], frame, strict=True)
    ]
    return scene(frames, space.names, [note], [note], room)


def gliding(study: Study) -> Motion:
    """x = x_p + Py. P leaves a null vector as it is, so y runs over a basis of them."""
    row, real = study.row, not notation.is_complex(study.row)
    free = list(map(_moderate, study.null_space))
    x_p, null = approximate(row.x_p[:, 0]), list(map(approximate, free))
    reach = _reach(float(np.linalg.norm(x_p)), null)
    xs = [x_p, *(x_p + reach * v for v in null)]
    image = approximate(row.A.dot(row.x_p[:, 0]))
    images = [image, *(image + reach * approximate(row.A.dot(v)) for v in free)]
    space = Space.fitting(row.n, "x", real, [row.x_p[:, 0], *study.null_space[:3]])
    start, directions = space.at(x_p), space.section(study.null_space)

    def parts(k: int) -> list[Part]:
        x = space.at(xs[k])
        return [
            flat(
                "solutions",
                start,
                directions,
                "solution",
                "solutions" if row.consistent_columns[0] else "solutions of the rows in S",
                width=2,
            ),
            right_angle("shortest", start, -start, directions[0]),
            arrow("x_p", start, "row", "x<sub>p</sub>"),
            arrow("Py", x, "null", tail=start, dash="dash", width=2.5),
            path("to x", [x * 0, x], "column", width=2),
            point("x", x, "column", "x", size=15),
        ]

    note = slice_note(space, "x", row.n, real, ["x<sub>p</sub>", "the first free directions"])
    note += " x<sub>p</sub> meets the solution set at a right angle."
    if len(directions) < len(null):
        note += " The other sliders move x out of the slice, and only its shadow is drawn."
    readouts = [
        Readout(tinted(math("x"), "column"), xs),
        Readout(math("Ax"), images),
        Readout(tinted(math("‖x‖"), "column"), xs, as_norm=True),
        Readout(tinted(math("‖x_p‖"), "row"), [x_p] * len(xs), as_norm=True),
    ]
    sliders = [inline(math("t_{k}", k=k + 1)) for k in range(len(null))]
    return Motion(sliders, reach, readouts, [_moving(parts, len(null), space, note)])


def parting(study: Study) -> Motion:
    """b = b_c + t·w, with w in the left null space."""
    row, column, real = study.row, study.column, not notation.is_complex(study.row)
    exact_w = column.residual[:, 0]
    if column.consistent_columns[0]:
        exact_w = _moderate(study.left_null_space[0])
    exact_b = row.B[:, 0] - column.residual[:, 0]
    w, b_c = approximate(exact_w), approximate(exact_b)
    reach = _reach(float(np.linalg.norm(b_c)) / 2, [w]) if column.consistent_columns[0] else 2.0

    def ends(of: Callable[[Array], Array]) -> list[Array]:
        start = approximate(of(exact_b))
        return [start, start + reach * approximate(of(exact_w))]

    bs, x_row, x_column = ends(lambda b: b), ends(row.G.dot), ends(column.G.dot)
    of_row, of_column = ends(row.AG.dot), ends(column.AG.dot)
    b_space = Space.fitting(row.m, "b", real, [exact_b, exact_w, row.AG.dot(exact_w)])
    x_space = Space.fitting(
        row.n, "x", real, [row.G.dot(exact_b), row.G.dot(exact_w), column.G.dot(exact_b)]
    )
    plane = b_space.section(study.column_space)

    def in_b(k: int) -> list[Part]:
        b, image, shadow = (b_space.at(v[k]) for v in (bs, of_row, of_column))
        return [
            flat("column space", b * 0, plane, "span", "column space"),
            path("row residual", [image, b], "row", dash="dash", width=2.5),
            path("residual", [shadow, b], "column", dash="dash", width=2.5),
            arrow("b", b, "solution", "b", width=2.5),
            point("Ax col", shadow, "column", "Ax<sub>col</sub>", symbol="square"),
            point("Ax row", image, "row", "Ax<sub>row</sub>", symbol="diamond"),
        ]

    def in_x(k: int) -> list[Part]:
        return [
            arrow("x col", x_space.at(x_column[k]), "column", "x<sub>col</sub>"),
            arrow("x row", x_space.at(x_row[k]), "row", "x<sub>row</sub>"),
        ]

    def misses(images: list[Array]) -> list[Array]:
        return [b - image for b, image in zip(bs, images, strict=True)]

    readouts = [
        Readout(math("b"), bs),
        Readout(tinted(math("x_row"), "row"), x_row),
        Readout(tinted(math("x_col"), "column"), x_column),
        Readout(tinted(math("‖b − Ax_row‖"), "row"), misses(of_row), as_norm=True),
        Readout(tinted(math("‖b − Ax_col‖"), "column"), misses(of_column), as_norm=True),
    ]
    figures = [
        _moving(
            in_b,
            1,
            b_space,
            slice_note(b_space, "b", row.m, real, ["b", "both Ax<sub>p</sub>"])
            + " The dashes are the two residuals.",
        ),
        _moving(
            in_x,
            1,
            x_space,
            slice_note(x_space, "x", row.n, real, ["both x<sub>p</sub>"])
            + " Each method's x<sub>p</sub> for that b.",
        ),
    ]
    return Motion([inline(math("t"))], reach, readouts, figures)


def projector(study: Study, method: str) -> tuple[Display, Figure]:
    """P, and what it does to one y. Both methods get the same y and the same axes."""
    row, real = study.row, not notation.is_complex(study.row)
    P = {name: approximate(study.by(name).P) for name in ("row", "column")}
    # The unit vector that the two treat most differently, mixed so as to lie in neither subspace.
    y = np.eye(row.n)[np.abs(np.nan_to_num(P["row"] - P["column"])).sum(axis=0).argmax()]
    y = 2 * y + sum(direction(v) for v in [*study.null_space[:1], *study.row_space[-1:]])
    images = {name: np.nan_to_num(matrix @ y) for name, matrix in P.items()}
    space = Space.fitting(row.n, "x", real, [images["row"], y, images["column"]])
    at, image = space.at(y), space.at(images[method])
    solved = study.by(method)
    orthogonal = bool(
        solved.arithmetic.negligible(solved.P - solved.P.conj().T, lambda: 1, row.n).all()
    )
    parts = [
        flat(
            "null space",
            at * 0,
            space.section(study.null_space),
            "null",
            "null space",
            dash="dash",
            width=2.5,
        ),
        arrow("y", at, "solution", "y", width=2.5),
        path("dropped", [at, image], method, dash="dot", width=2.5),
        arrow("Py", image, method, "Py"),
        *([right_angle("orthogonal", image, -image, at - image)] if orthogonal else []),
    ]
    how = "at a right angle: P is orthogonal" if orthogonal else "at a slant: P is oblique"
    note = (
        f"{slice_note(space, 'x', row.n, real, ['y', 'both Py'])} y drops onto the null space "
        f"{how}."
    )
    return Display([equals("P", grid(solved.P, 12))]), scene(
        [parts], space.names, [note], [note], [space.at(v) for v in images.values()]
    )
