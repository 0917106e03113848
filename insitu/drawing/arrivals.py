"""The picture of vectors that arrive one at a time."""

from collections.abc import Sequence

from insitu.core.orthogonal import Orthogonal
from insitu.core.solution import Step
from insitu.core.study import Study
from insitu.core.values import approximate
from insitu.drawing import pictures
from insitu.drawing.figure import Figure
from insitu.drawing.heat_map import heat_map
from insitu.drawing.scene import arrow, flat, scene
from insitu.typeset.palette import vector_role


def picture(
    study: Study, solved: Orthogonal, states: Sequence[Step], null_space: bool = False
) -> Figure:
    """The solution set shrinking, or the null space if asked, or the column space growing."""
    found = pictures.basis_space(study, solved.by_columns)
    if found is None:
        return heat_map(solved, states)
    space, note = found
    frames, alts = [], []
    for state in states:
        parts = []
        for i in state.S:
            q, norm2 = state.tableau[i]
            head = space.at(approximate(q[: solved.vectors.shape[1]], norm2))
            parts.append(
                arrow(f"vector {i}", head, vector_role(i), f"q<sub>{i + 1}</sub>", width=2.5)
            )
        if solved.by_columns:
            frames.append([*pictures.column_parts(solved, space, state), *parts])
            alts.append(f"{note} The column space so far is {pictures.shape(len(state.S))}.")
            continue
        free = space.perpendicular([state.tableau[i].value[: solved.n] for i in state.S])
        x_p = space.at(approximate(state.x_p[:, 0]))
        if null_space:
            frames.append(
                [flat("null space", x_p * 0, free, "null", "what P keeps", width=2.5), *parts]
            )
        else:
            latest = (
                pictures.equation(solved, space, solved.start, state.i, x_p, width=2)
                if state.i >= 0
                else []
            )
            solutions = flat(
                "solutions",
                x_p,
                free,
                "solution",
                "solutions" + " of the rows in S" * bool(solved.unmet[: state.i + 1, 0].any()),
                width=2.5,
            )
            frames.append(
                [*latest, solutions, *parts, *pictures.solution_parts(solved, space, state)]
            )
        alts.append(
            f"{note} What the rows in S leave free is {pictures.shape(solved.n - len(state.S))}."
        )
    return scene(frames, space.names, alts, alts)
