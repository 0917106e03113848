"""The deck in which P shrinks as rows join S."""

import numpy as np

from insitu.core.arithmetic import identity
from insitu.core.orthogonal import Orthogonal
from insitu.core.solution import Step
from insitu.core.study import Study
from insitu.drawing import arrivals
from insitu.player.deck import TALE, Mark, deck
from insitu.player.view import Deck
from insitu.typeset import notation
from insitu.typeset.documents import Display, Grid, Heading, Paragraph, equals, grid, html
from insitu.typeset.numbers import CELL
from insitu.typeset.palette import vector_role
from insitu.typeset.text import counted, say


def projector(solved: Orthogonal, state: Step) -> Grid:
    """P for the rows in S so far."""
    P = identity(solved.arithmetic, solved.n)
    for i in state.S:
        q, norm2 = state.tableau[i]
        P = P - np.outer(q[: solved.n].conj() / norm2, q[: solved.n])
    return grid(P, CELL)


def shrinking_projector(study: Study) -> Deck:
    solved, states = study.row, study.row.settled
    frames = []
    for state in states:
        left = f"$P$ keeps {counted(solved.n - len(state.S), 'direction')}."
        if state.i < 0:
            text = say(f"With no rows, $P = 1$. {left}")
        elif state.i in state.S:
            text = say(
                f"{{It}} joins $S$, and $P$ loses its direction: $P ← P − {{q}}^*{{q}}$. {left}",
                It=notation.spoken(solved, state.i, True),
                q=notation.unit(state.i),
            )
        else:
            text = say(
                f"{{It}} vanishes, so $P$ is as it was. {left}",
                It=notation.spoken(solved, state.i, True),
            )
        frames.append(
            {
                "text": html([Paragraph(text, "verdict")]),
                "numbers": html([Display([equals("P", projector(solved, state))])]),
            }
        )
    marks = [Mark(i + 1, str(i + 1), vector_role(i)) for i in range(solved.m)]
    view = deck(
        TALE,
        frames,
        [arrivals.picture(study, solved, states, null_space=True)],
        marks=marks,
        noun="Row",
        tracks={"projector": list(range(len(frames)))},
        style="plain",
    )
    return {**view, "html": html([Heading(say("$P$ shrinks as rows join $S$"))]) + view["html"]}
