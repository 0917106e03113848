"""The guided lesson: each idea is a few sentences and a live player on a tiny example."""

import numpy as np

from insitu.drawing.pictures import step_picture
from insitu.drawing.scene import Part, arrow, flat, path, right_angle, scene
from insitu.player.deck import deck, sheet
from insitu.player.motion import Motion, Readout, motion_view
from insitu.player.skeleton import skeleton
from insitu.player.stage import Stage
from insitu.player.view import Sliders, View
from insitu.problems.problem import written
from insitu.topics.lesson.text import AGAINST_QR, CREDIT, IDEAS, NOTATION, OPENING, PROJECTION, Idea
from insitu.typeset.documents import Block, Display, Heading, Paragraph, equals, html
from insitu.typeset.text import inline, math, say, tinted

# The parts of the picture that each level adds. `deck.css` does the same for the numbers.
_DRAWN = [("vector", "before", "removed", "orthogonal"), ("equation", "solutions"), (), ("",), ()]


def _player(idea: Idea) -> View:
    """The steps, with nothing on show that the lesson has yet to explain."""
    study = written(idea.example).study()
    stage, figure = Stage(study, idea.method), step_picture(study, idea.method)
    known = sum(_DRAWN[: idea.level + 1], ())
    kept = {k for k, trace in enumerate(figure["traces"]) if trace["name"].startswith(known)}
    figure["frames"] = [[k for k in frame if k in kept] for frame in figure["frames"]]
    if idea.level < 3:
        figure["notes"] = [
            "The rows as arrows" + ", and their equations as lines" * bool(idea.level) + "."
        ]
    frames = [stage.frames[0] | stage.resting(say(idea.start).html), *stage.frames[1:]]
    style = " ".join(["small", *(f"below-{k}" for k in range(idea.level + 1, len(_DRAWN)))])
    return deck(skeleton(stage), frames, [figure], marks=stage.marks(), style=style)


def _prose(title: str, *paragraphs: str, level: int = 2) -> str:
    return html([Heading(say(title), level), *(Paragraph(say(text)) for text in paragraphs)])


def _projection() -> Sliders:
    q, vs = np.array([0.8, 0.6]), [np.array([1.0, 2.0]), np.array([3.0, 2.0])]
    shadows = [q * (v @ q) for v in vs]

    def parts(v: np.ndarray, shadow: np.ndarray) -> list[Part]:
        return [
            flat("line", q * 0, q[None], "quiet", width=1),
            arrow("shadow", shadow, "v2", "cq", width=2.5),
            arrow("q", q, "v0", "q", width=5),
            path("rest", [shadow, v], "residual", "v − cq", dash="dash", width=2.5),
            right_angle("angle", shadow, -q, np.array([-0.6, 0.8])),
            arrow("v", v, "v1", "v"),
        ]

    note = "v, its shadow on the line of q, and the rest of it at a right angle."
    figure = scene(list(map(parts, vs, shadows)), ["", ""], [note], [note], [np.array([-1.0, 2.0])])
    readouts = [
        Readout(tinted(math("q"), "v0"), [q, q]),
        Readout(tinted(math("v"), "v1"), vs),
        Readout(math("c = v·q"), [np.array([v @ q]) for v in vs]),
        Readout(
            math("(v − cq)·q"),
            [np.array([round((v - s) @ q, 12)]) for v, s in zip(vs, shadows, strict=True)],
        ),
    ]
    view = motion_view(
        Motion([say("Move {v}", v=inline(math("v")))], 2, readouts, [figure], start=0),
        html([Paragraph(say(PROJECTION))]),
    )
    return {**view, "html": _prose("1. Projection") + view["html"]}


def lesson_views() -> dict[str, View]:
    views: dict[str, View] = {
        "opening": sheet(_prose("From dot products to two solvers", OPENING, level=1)),
        "projection": _projection(),
    }
    for number, idea in enumerate(IDEAS, start=2):
        views[f"text_{number}"] = sheet(_prose(f"{number}. {idea.title}", *idea.paragraphs))
        views[f"player_{number}"] = _player(idea)
    study = written(IDEAS[-1].example).study()
    last: list[Block] = [
        Paragraph(say("For this example:")),
        Display([equals("G", study.row.G), equals("P", study.row.P)]),
    ]
    rows = "".join(
        f'<tr><th scope="row">{inline(math(symbol)).html}</th><td>{say(meaning).html}</td></tr>'
        for symbol, meaning in NOTATION.items()
    )
    ending = (
        _prose("Notation")
        + f'<table class="ledger">{rows}</table>'
        + _prose("How in situ differs from QR", AGAINST_QR)
        + CREDIT
    )
    return {**views, "ending": sheet(html(last) + ending)}
