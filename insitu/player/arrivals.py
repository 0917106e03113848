"""Views of vectors that arrive one at a time."""

from insitu.core import limits
from insitu.core.kernel import Kernel
from insitu.core.study import Study
from insitu.core.system import System
from insitu.player.deck import TALE, Mark, View, deck, picture, sheet
from insitu.views import arrivals, notation, timing
from insitu.views.documents import Display, Heading, Paragraph, equals, html
from insitu.views.figure import only
from insitu.views.palette import vector_role
from insitu.views.text import counted, say


def online_views(study: Study, method: str, arrived: int) -> dict[str, View]:
    study.refuse_above(limits.STEP_SIDE, "Online")
    whole = study.column if method == "column" else study.row
    A, B, arithmetic = whole.A, whole.B, whole.arithmetic
    kernel = Kernel(arithmetic, whole.vectors.shape[1])
    for vector in whole.vectors[:arrived]:
        kernel.add(vector[None])
    system = (
        System(A[:, :arrived], B, arithmetic)
        if method == "column"
        else System(A[:arrived], B[:arrived], arithmetic)
    )
    so_far, states = type(whole)(system, kernel), arrivals.settled(whole)
    state = states[arrived]
    scene = only(arrivals.picture(study, whole, states), [arrived])
    news = f'<div role="status">{html([Paragraph(arrivals.news(whole, state), "verdict")])}</div>'
    numbers = arrivals.ledger(whole, state) + html(arrivals.standing(whole, state, so_far))
    body = (
        f'<div class="tale wide"><div>{news}{numbers}</div><div>{picture(0)}<div class="low">'
        f"{picture(1)}</div></div></div>"
    )
    figures = [scene, arrivals.growth(whole, states[: arrived + 1])]
    return {"arrivals": sheet(body, figures), "counts": sheet(picture(), [timing.counts(whole)])}


def timeline_view(count: int, length: int, tau: float, noun: str) -> View:
    figures = [plot(count, length, tau, noun) for plot in (timing.schedule, timing.crossover)]
    return sheet(f'<div class="beside">{picture(0)}{picture(1)}</div>', figures)


def shrinking_projector(study: Study) -> View:
    solved, states = study.row, arrivals.settled(study.row)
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
                "numbers": html([Display([equals("P", arrivals.projector(solved, state))])]),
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
