"""Views of vectors that arrive one at a time."""

from insitu.core.kernel import Kernel
from insitu.core.solution import Solution
from insitu.core.study import Study
from insitu.core.system import System
from insitu.drawing.pictures import arrival_picture
from insitu.drawing.scene import Picture
from insitu.player.deck import picture, sheet
from insitu.player.view import View
from insitu.topics.online import arrivals, timing
from insitu.typeset.documents import Paragraph, html


def online_views(study: Study, method: str, arrived: int) -> dict[str, View]:
    whole = study.orthogonal(method)
    A, B, arithmetic = whole.A, whole.B, whole.arithmetic
    kernel = Kernel(arithmetic, whole.vectors.shape[1])
    for vector in whole.vectors[:arrived]:
        kernel.add(vector[None])
    system = (
        System(A[:, :arrived], B, arithmetic)
        if whole.by_columns
        else System(A[:arrived], B[:arrived], arithmetic)
    )
    so_far, states = type(whole)(system, kernel), whole.settled
    state = states[arrived]
    scene = arrival_picture(study, whole, state)
    news = f'<div role="status">{html([Paragraph(arrivals.news(whole, state), "verdict")])}</div>'
    numbers = arrivals.ledger(whole, state) + html(arrivals.standing(whole, state, so_far))
    body = (
        f'<div class="tale wide"><div>{news}{numbers}</div><div>{picture(0)}<div class="low">'
        f"{picture(1)}</div></div></div>"
    )
    figures: list[Picture] = [scene, arrivals.growth(whole, states[: arrived + 1])]
    return {"arrivals": sheet(body, figures), "counts": sheet(picture(), [timing.counts(whole)])}


def timeline_view(count: int, length: int, tau: float, kind: type[Solution]) -> View:
    figures = [
        timing.schedule(count, length, tau, kind.noun),
        timing.crossover(count, length, tau, kind),
    ]
    return sheet(f'<div class="beside">{picture(0)}{picture(1)}</div>', figures)
