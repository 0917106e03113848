"""The lesson's first picture: v, its shadow on q, and what is left. Both can be dragged."""

from fractions import Fraction

import numpy as np

from insitu.core.arithmetic import Array
from insitu.core.values import approximate
from insitu.drawing.parts import (
    ORIGIN,
    Handle,
    arrow,
    circle,
    face,
    flat,
    handle,
    path,
    right_angle,
)
from insitu.drawing.scene import Scene, Shot, scene
from insitu.drawing.space import Space
from insitu.player.deck import picture, sheet
from insitu.player.sheets import beside, heading, prose
from insitu.player.view import View
from insitu.problems import dragging
from insitu.problems.link import Link
from insitu.serving.frames import Live
from insitu.topics.lesson.text import PROJECTION
from insitu.typeset.numbers import entries, in_brackets, number
from insitu.typeset.text import Text, math, tinted

# q stops where its entries are short fractions, so that every number stays exact.
_TRIANGLES = [
    (1, 0, 1),
    (3, 4, 5),
    (5, 12, 13),
    (8, 15, 17),
    (7, 24, 25),
    (20, 21, 29),
    (9, 40, 41),
]
UNITS = [
    np.array([Fraction(x * across, c), Fraction(y * up, c)])
    for a, b, c in _TRIANGLES
    for x, y in ((a, b), (b, a))
    for across in (1, -1)
    for up in (1, -1)
]


def _vector(text: str, default: str) -> Array:
    found = dragging.numbers(text)
    return np.array(found if len(found) == 2 else dragging.numbers(default))


def _nearest_unit(v: Array) -> Array:
    return max(UNITS, key=v.dot)


def _listed(v: Array) -> Text:
    return in_brackets(entries(v))


def _picture(v: Array, q: Array) -> Scene:
    space = Space.plane()
    tip, along, foot = (space.at(approximate(x)) for x in (v, q, q * v.dot(q)))
    of_v: Handle = {"name": "Move v", "target": "arrow", "text": _listed(v).plain}
    of_q: Handle = {
        "name": "Move q",
        "target": "unit",
        "text": _listed(q).plain,
        "steps": [0.1] * 3,
    }
    parts = [
        circle("unit circle", np.eye(3)[0], np.eye(3)[1], "v0", weight="faint"),
        flat("line", ORIGIN, along[None], "v0", weight="faint"),
        face("triangle", [ORIGIN, foot, tip], "v1"),
        path("shadow", [ORIGIN, foot], "v0", label="shadow, cq", weight="band"),
        arrow("q", along, "v0", label="q", weight="bold"),
        path("rest", [foot, tip], "residual", label="v − cq", dash="dash"),
        right_angle("angle", foot, -foot if foot.any() else along, tip - foot),
        arrow("v", tip, "v1", label="v", weight="bold"),
        handle(along, "v0", of_q),
        handle(tip, "v1", of_v),
    ]
    room = [tip, foot, np.array([-1.5, -1, 0]), np.array([3, 2.5, 0])]
    return scene([Shot(space, parts, room, "v, its shadow on the line of q, and the rest.", "")])


def projection_view(arrow: str = "", unit: str = "") -> View:
    v, q = _vector(arrow, "1,2"), _nearest_unit(_vector(unit, "4/5,3/5"))
    c = v.dot(q)
    lines = [
        tinted(math("q = {q}", q=_listed(q)), "v0")
        + math("\u2003")
        + tinted(math("v = {v}", v=_listed(v)), "v1"),
        math("c = v·q = {c}", c=number(c)),
        tinted(math("v − cq = {rest}", rest=_listed(v - c * q)), "residual"),
        math("(v − cq)·q = {zero}", zero=number((v - c * q).dot(q))),
    ]
    readouts = "".join(f"<div>{line.html}</div>" for line in lines)
    panel = f'{prose(PROJECTION)}<div class="readouts m">{readouts}</div>'
    return sheet(heading("1. Projection") + beside(panel, picture()), [_picture(v, q)])


def _moved(link: Link, drag: dragging.Drag) -> Link:
    drag.check(drag.target in ("arrow", "unit") and len(drag.to) == 2)
    to = np.array(drag.to) if drag.target == "arrow" else _nearest_unit(np.array(drag.to))
    return dragging.chosen(link, **{drag.target: ",".join(map(str, to))})


def _built(link: Link) -> View:
    return projection_view(link.page.get("arrow", ""), link.page.get("unit", ""))


LIVE = {"projection": Live(_built, _moved)}
