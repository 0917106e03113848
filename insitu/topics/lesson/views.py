"""The guided lesson: each idea is a few sentences and a live player on a tiny example."""

from insitu.drawing.pictures import step_picture
from insitu.drawing.scene import without
from insitu.narration.captions import Caption
from insitu.player.deck import deck, sheet
from insitu.player.skeleton import skeleton
from insitu.player.stage import Stage
from insitu.player.view import View
from insitu.problems.problem import written
from insitu.topics.lesson.text import AGAINST_QR, CREDIT, IDEAS, NOTATION, OPENING, Idea
from insitu.typeset.documents import Block, Display, Heading, Paragraph, equals, html
from insitu.typeset.text import EMPTY, inline, math, say

LEVELS = 5  # `deck.css` hides the numbers that belong to each


def _player(idea: Idea) -> View:
    """The steps, with nothing on show that the lesson has yet to explain."""
    study = written(idea.example).study()
    stage, answer = Stage(study, idea.method), idea.level >= 3
    closing = stage.closing_frames() if idea.level == 3 else []
    figure = step_picture(study, idea.method, len(closing), answer)
    figure = figure if idea.level else without(figure, "equation", "solutions")
    frames = stage.frames if answer else list(map(stage.without_x_p, range(len(stage.frames))))
    frames = [frames[0] | stage.said(Caption(say(idea.start), EMPTY)), *frames[1:], *closing]
    style = " ".join(["small", *(f"below-{k}" for k in range(idea.level + 1, LEVELS))])
    return deck(
        skeleton(stage), frames, [figure], marks=stage.marks(), closing=len(closing), style=style
    )


def _prose(title: str, *paragraphs: str, level: int = 2) -> str:
    return html([Heading(say(title), level), *(Paragraph(say(text)) for text in paragraphs)])


def lesson_views() -> dict[str, View]:
    views: dict[str, View] = {
        "opening": sheet(_prose("From dot products to two solvers", OPENING, level=1)),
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
