"""The picture beside the steps: x-space for rows, and b-space for columns."""

from collections.abc import Sequence
from dataclasses import replace
from functools import singledispatch

from insitu.core import textbook
from insitu.core.methods.elimination import Elimination
from insitu.core.methods.orthogonal import Orthogonal
from insitu.core.solution import Scaled, Solution, Step
from insitu.core.study import Study
from insitu.drawing import figure
from insitu.drawing.basis import Basis
from insitu.drawing.elimination import EliminationShots
from insitu.drawing.handles import Handles
from insitu.drawing.heat_map import heat_map
from insitu.drawing.perpendiculars import Answer, nearest, shortest
from insitu.drawing.scene import Picture, Shot, scene
from insitu.drawing.steps import StepShots
from insitu.drawing.sums import column_sum, orthogonal_sum
from insitu.drawing.vectors import EQUATIONS, Vectors, drawable
from insitu.drawing.words import X_P

X_ROW, X_COL = "x<sub>row</sub>", "x<sub>col</sub>"


def _picture(solved: Solution, shots: Sequence[Shot], states: Sequence[Step]) -> Picture:
    """With the heat map as a second view where a whole space cannot be drawn."""
    drawn = scene(shots, [EQUATIONS] if any(s.space.floor is not None for s in shots) else [])
    if not shots[0].space.whole:
        drawn["second"] = _heat(solved, states, len(shots))
    return drawn


def _heat(solved: Solution, states: Sequence[Step], count: int) -> figure.Figure:
    return figure.only(heat_map(solved, states), [min(f, len(states) - 1) for f in range(count)])


def _steps(vectors: Vectors, shots: StepShots | EliminationShots) -> list[Shot]:
    handles, solved = Handles(vectors), vectors.solved
    return [
        handles.on(shots.shot(before, step), step.i if solved.normalizes else -1)
        for before, step in solved.transitions
    ]


def _closing(basis: Basis) -> list[Shot]:
    """The sums, which a problem of rank 0 does without, and then the verdict."""
    solved = basis.solved
    if not solved.system.has_b:
        shots, last = StepShots(basis), solved.states[-1]
        given = Handles(basis).on(shots.shot(solved.start, solved.start))
        if not solved.S:
            return [given]
        kept = {i: Scaled(u) for i, (u, _) in textbook.orthogonal_basis(solved).items()}
        tableau = tuple(kept.get(i, vector) for i, vector in enumerate(last.tableau))
        return [
            shots.finished(replace(last, tableau=tableau, kept=last.S)),
            *[shots.finished(last)] * 2,
            given,
        ]
    if basis.solved.by_columns:
        return [
            orthogonal_sum(basis),
            column_sum(basis),
            Handles(basis).on(nearest(basis, basis.solved.outcome)),
        ]
    other, study = None, basis.study
    if basis.solved.rank < basis.solved.n or not basis.solved.consistent_columns[0]:
        other = Answer.beside(study, study.row.x_p, "column method’s x", study.column.x_p, "column")
    return [orthogonal_sum(basis), shortest(basis, basis.solved.outcome, X_P, other)]


@singledispatch
def _family_shots(solved: Solution, study: Study, closing: int, answer: bool) -> list[Shot]:
    """A family that registers no shots is shown by its heat map."""
    return []


@_family_shots.register
def _orthogonal(solved: Orthogonal, study: Study, closing: int, answer: bool) -> list[Shot]:
    basis = Basis(study, solved)
    return _steps(basis, StepShots(basis, answer)) + (_closing(basis)[-closing:] if closing else [])


@_family_shots.register
def _elimination(solved: Elimination, study: Study, closing: int, answer: bool) -> list[Shot]:
    vectors = Vectors(study, solved)
    steps = EliminationShots(vectors)
    shots, last = _steps(vectors, steps), steps.answer(solved.states[-1])
    if not solved.system.has_b:
        last = steps.shot(solved.start, solved.start)
    elif closing and solved.rank < solved.n and solved.consistent_columns[0]:
        basis = Basis(study, study.row)
        own = Answer.beside(study, study.row.x_p, X_P, solved.x_p, "solution")
        last = shortest(basis, study.row.outcome, "row method’s x", own)
    return shots + [last] * closing


def step_picture(study: Study, method: str, closing: int = 0, answer: bool = True) -> Picture:
    """A frame for each state, then the `closing` frames. Without `answer`, no length is told."""
    solved = study.by(method)
    in_range = drawable(solved, study.row, study.column)
    if in_range and (shots := _family_shots(solved, study, closing, answer)):
        return _picture(solved, shots, solved.states)
    return _heat(solved, solved.states, len(solved.states) + closing)


def both_answers(study: Study) -> list[Shot]:
    """The two perpendiculars, each with the other method's answer beside it."""
    rows, columns = Basis(study, study.row), Basis(study, study.column)
    x_column = Answer.beside(study, study.row.x_p, X_COL, study.column.x_p, "column")
    by_rows, by_columns = (solved.B - solved.residual for solved in (study.row, study.column))
    of_row = Answer.beside(study, by_columns, f"A{X_ROW}", by_rows, "row", images=True)
    return [
        shortest(rows, study.row.outcome, X_ROW, x_column),
        Handles(columns).on(nearest(columns, study.column.outcome, f"A{X_COL}", of_row)),
    ]


def paired_pictures(study: Study) -> list[Picture]:
    """Each method's states, and then its half of `both_answers`."""
    solutions = (study.row, study.column)
    if not drawable(*solutions):
        return [_heat(solved, solved.states, len(solved.states) + 1) for solved in solutions]
    pictures = []
    for solved, last in zip(solutions, both_answers(study), strict=True):
        basis = Basis(study, solved)
        shots = _steps(basis, StepShots(basis))
        pictures.append(_picture(solved, [*shots, last], solved.states))
    return pictures


def arrival_picture(study: Study, solved: Orthogonal) -> Picture:
    """The solutions that are left as each row arrives, or the span as each column does."""
    states = solved.settled
    if not drawable(study.row, study.column):
        return heat_map(solved, states)
    basis = Basis(study, solved)
    if solved.by_columns:
        return _picture(solved, [nearest(basis, state, "A" + X_P) for state in states], states)
    return _picture(solved, [shortest(basis, state) for state in states], states)


def answer_picture(study: Study, solved: Orthogonal) -> Picture:
    if not drawable(study.row, study.column):
        return heat_map(solved, solved.states[-1:])
    return _picture(solved, [orthogonal_sum(Basis(study, solved))], solved.states[-1:])
