"""Why two methods, and why their answers differ, for one problem."""

from typing import NamedTuple

import numpy as np

from insitu.core import penrose
from insitu.core.arithmetic import Array
from insitu.core.study import Study
from insitu.core.values import approximate, norm
from insitu.views import notation
from insitu.views.documents import (
    SHOWN,
    Block,
    Display,
    Formula,
    Grid,
    Paragraph,
    equals,
    formula_html,
    grid,
    grid_html,
)
from insitu.views.figure import Figure
from insitu.views.numbers import index_set, length
from insitu.views.pictures import slice_note, spoken
from insitu.views.scene import arrow, flat, path, point, right_angle, scene
from insitu.views.space import Space
from insitu.views.text import Text, counted, inline, math, numbered, say, sentences

CONDITIONS = [("AGA", "A"), ("GAG", "G"), ("AG", "(AG)^*"), ("GA", "(GA)^*")]
UNFOLDED = 16  # the largest side for which the table holds whole matrices


def _equal(study: Study, X: Array, Y: Array) -> bool:
    def size() -> float:
        return 100 * float(np.abs(X).max() + np.abs(Y).max())

    return bool(study.system.arithmetic.negligible(X - Y, size, max(study.system.A.shape)).all())


def explanation(study: Study) -> tuple[str, Text]:
    """A headline, and the reason for it. Every claim of agreement is computed."""
    row, column = study.row, study.column
    agree = _equal(study, row.x_p, column.x_p)
    row_is_best, column_is_best = (_equal(study, s.x_p, study.best) for s in (row, column))
    dependent = [
        numbered(word, sorted(set(range(len(s.vectors))) - set(s.S)))
        if s.rank < len(s.vectors)
        else ""
        for word, s in (("row", row), ("column", column))
    ]
    rows = f"{dependent[0].capitalize()} vanished" if dependent[0] else "The rows are independent"
    free = counted(row.n - row.rank, "free direction")
    if not any(dependent):
        why = (
            "The rows and the columns are independent, so there is exactly one solution, and both "
            "$G$ are $A^−1$."
        )
    elif row.consistent and not dependent[1]:
        why = (
            f"{rows}, but $b$ lies in the column space and the columns are independent, so there "
            "is exactly one solution. The two $G$ may still differ, and another $b$ would show "
            "it."
        )
    elif row.consistent:
        why = (
            f"{rows}{', but' if dependent[0] else ', so'} there are solutions, with {free}. The "
            "row method takes the shortest, "
            f"which is $A^+b$. The column method gives no weight to {dependent[1]}, which vanished"
            + (
                ", and for this $b$ that happens to be the shortest too."
                if agree
                else ", so its solution is longer."
            )
        )
    else:
        why = (
            "No $x$ meets every equation. The row method meets those in $S$ and drops "
            f"{dependent[0]}, "
            "while the column method makes the residual least. "
        )
        if column_is_best:
            why += "Its $x_p$ is $A^+b$" + (
                ", though other $x$ fit as well."
                if dependent[1]
                else ", since the columns are independent."
            )
        else:
            why += (
                f"With {dependent[1]} dependent, its $x_p$ is not the shortest of those that do, "
                "so "
            )
            why += "it is not $A^+b$." if row_is_best else "neither method gives $A^+b$."
    return f"The answers {'agree' if agree else 'differ'}.", say(why)


class _Entry(NamedTuple):
    name: str
    role: str
    x_p: Array
    G: Array
    S: Text


def _entries(study: Study) -> list[_Entry]:
    solutions = [study.by(method) for method in notation.METHOD_NAMES]
    found = [
        _Entry(notation.METHOD_NAMES[s.method], role, s.x_p, s.G, index_set(s.S))
        for s, role in zip(solutions, ("row", "column", "ink"), strict=True)
    ]
    return [
        *found,
        _Entry(inline(math("A^+b")).html, "good", study.best, study.pseudoinverse, say("none")),
    ]


def _condition(condition: penrose.Condition, sides: tuple[str, str]) -> str:
    word = (
        '<span class="good-ink">✓ holds</span>'
        if condition.holds
        else '<span class="residual-ink">✗ fails</span>'
    )
    if max(condition.left.shape) > UNFOLDED:
        return word
    marked = frozenset((int(i), int(j)) for i, j in np.argwhere(condition.differs))
    both = (
        equals(side, Grid(grid(X, 9).cells, marked=marked))
        for side, X in zip(sides, condition, strict=False)
    )
    return f"<details><summary>{word}</summary>{''.join(map(formula_html, both))}</details>"


def verdict_table(study: Study) -> str:
    A, B, arithmetic = study.system.A, study.system.B, study.system.arithmetic
    entries, letters = _entries(study), notation.letters(study.row)

    def least(sizes: list[Array]) -> list[str]:
        norms = [norm(X) for X in sizes]
        values = [float(approximate(np.array([n.value]), n.norm2)[0].real) for n in norms]
        tied = [
            v <= min(values) * (1 + 1e-12) + (0 if arithmetic.exact else 1e-12 * max(values))
            for v in values
        ]
        tag = "" if all(tied) else ' <span class="tag">least</span>'
        return [inline(length(n, 12)).html + tag * low for n, low in zip(norms, tied, strict=True)]

    def matrix(X: Array) -> str:
        return f'<div class="m scrolls">{grid_html(grid(X, 9))}</div>'

    rows = {
        "{x}_p": [matrix(e.x_p.T if B.shape[1] == 1 else e.x_p) for e in entries],
        "‖{x}_p‖": least([e.x_p for e in entries]),
        "‖{b} − A{x}_p‖": least([B - arithmetic.product(A, e.x_p) for e in entries]),
        "S": [inline(e.S).html for e in entries],
    }
    if max(A.shape) <= SHOWN:
        rows["G"] = [matrix(e.G) for e in entries]
    found = [penrose.conditions(arithmetic, A, e.G) for e in entries]
    for k, sides in enumerate(CONDITIONS):
        rows[f"({k + 1})\u2003{sides[0]} = {sides[1]}"] = [
            _condition(four[k], sides) for four in found
        ]
    head = "".join(f'<th scope="col" class="{e.role}-ink">{e.name}</th>' for e in entries)
    body = "".join(
        f'<tr><th scope="row">{inline(math(label, **letters)).html}</th><td>'
        f"{'</td><td>'.join(cells)}</td></tr>"
        for label, cells in rows.items()
    )
    return (
        f'<div class="scrolls"><table class="ledger"><tr><td></td>{head}</tr>{body}</table></div>'
    )


def joining(study: Study) -> list[Block]:
    """A⁺ = G_row·A·G_col, in words and in this problem's numbers."""
    text = sentences(
        [
            say(
                "Read $A^+b = G_row~A~G_col~b$ from the right. The column method finds a best "
                "fit, and $A$ turns that into $b_c$, the shadow of $b$."
            ),
            say("The row method then finds the shortest $x$ with $Ax = b_c$."),
        ]
    )
    if max(study.system.A.shape) > UNFOLDED:
        return [Paragraph(text)]
    factors = [grid(X, 9) for X in (study.row.G, study.system.A, study.column.G)]
    product: Formula = [
        math("G_row~A~G_col = "),
        *factors,
        math(" = "),
        grid(study.pseudoinverse, 9),
        math(" = A^+"),
    ]
    return [Paragraph(text), Display([product])]


def _marks(space: Space, named: list[tuple[str, Array, str, str]]) -> list:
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
    else:
        note += " Only the column method's residual meets the column space at a right angle."
    return scene([parts], space.names, [note + _first_column(study)], [note])
