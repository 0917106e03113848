"""The guided lesson: each idea is a few sentences and a live player on a tiny example."""

import numpy as np

from insitu.drawing.parts import ORIGIN, arrow, face, flat, path, right_angle
from insitu.drawing.pictures import step_picture
from insitu.drawing.scene import Shot, scene
from insitu.drawing.space import Space
from insitu.narration.captions import Caption
from insitu.player.deck import deck, sheet
from insitu.player.motion import Motion, Readout, motion_view
from insitu.player.skeleton import skeleton
from insitu.player.stage import Stage
from insitu.player.view import Sliders, View
from insitu.problems.problem import written
from insitu.topics.lesson.text import AGAINST_QR, CREDIT, IDEAS, NOTATION, OPENING, PROJECTION, Idea
from insitu.typeset.documents import Block, Display, Heading, Paragraph, equals, html
from insitu.typeset.text import EMPTY, inline, math, say, tinted

LEVELS = 5  # `deck.css` hides the numbers that belong to each


def _player(idea: Idea) -> View:
    """The steps, with nothing on show that the lesson has yet to explain."""
    study = written(idea.example).study()
    stage, answer = Stage(study, idea.method), idea.level >= 3
    closing = stage.closing_frames() if idea.level == 3 else []
    figure = step_picture(study, idea.method, len(closing), answer)
    assert figure["kind"] == "scene"
    if not idea.level:
        for shot in figure["shots"]:
            shot["parts"] = [k for k in shot["parts"] if "layer" not in figure["parts"][k]]
            shot["note"] = "The rows as arrows."
    frames = stage.frames if answer else list(map(stage.without_x_p, range(len(stage.frames))))
    frames = [frames[0] | stage.said(Caption(say(idea.start), EMPTY)), *frames[1:], *closing]
    style = " ".join(["small", *(f"below-{k}" for k in range(idea.level + 1, LEVELS))])
    return deck(
        skeleton(stage), frames, [figure], marks=stage.marks(), closing=len(closing), style=style
    )


def _prose(title: str, *paragraphs: str, level: int = 2) -> str:
    return html([Heading(say(title), level), *(Paragraph(say(text)) for text in paragraphs)])


def _projection() -> Sliders:
    q, vs = np.array([0.8, 0.6]), [np.array([1.0, 2.0]), np.array([3.0, 2.0])]
    shadows = [q * (v @ q) for v in vs]

    space = Space.plane()
    note = "v, its shadow on the line of q, and the rest of it at a right angle."
    room = [np.array([-1.0, 2.0, 0]), np.array([3.0, 2.3, 0])]

    def shot(v: np.ndarray, shadow: np.ndarray) -> Shot:
        tip, foot, along = space.at(v), space.at(shadow), space.at(q)
        parts = [
            flat("line", ORIGIN, along[None], "v0", weight="faint"),
            face("triangle", [ORIGIN, foot, tip], "v1"),
            arrow("shadow", foot, "v2", label="cq"),
            arrow("q", along, "v0", label="q", weight="bold", middle=True),
            path("rest", [foot, tip], "residual", label="v − cq", dash="dash"),
            right_angle("angle", foot, -along, tip - foot),
            arrow("v", tip, "v1", label="v", weight="bold"),
        ]
        return Shot(space, parts, room, note, "")

    figure = scene(list(map(shot, vs, shadows)))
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
