"""Drawing parts named for mathematical objects, and the figure that frames of them make.

A scene's traces have a z beside their x and y. The browser looks at them from the user's camera
and hands Plotly flat traces, so a picture in space needs no WebGL.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np

from insitu.core.arithmetic import Array
from insitu.drawing.figure import Figure, Trace, axis, figure, short
from insitu.typeset.palette import colour

PATCH = (
    0.34  # the radius of a plane that is drawn only round its point, as a share of the picture's
)


@dataclass(frozen=True, eq=False)
class Part:
    kind: str
    name: str  # the same in every frame, so that the part can glide
    points: Array
    role: str
    label: str = ""
    style: dict[str, Any] = field(default_factory=dict)


def arrow(
    name: str, head: Array, role: str, label: str = "", tail: Array | None = None, **style: Any
) -> Part:
    return Part(
        "arrow", name, np.array([head * 0 if tail is None else tail, head]), role, label, style
    )


def path(name: str, points: Sequence[Array], role: str, label: str = "", **style: Any) -> Part:
    return Part("path", name, np.array(points), role, label, style)


def point(name: str, at: Array, role: str, label: str = "", **style: Any) -> Part:
    return Part("point", name, np.array([at]), role, label, style)


def flat(
    name: str, through: Array, directions: Array, role: str, label: str = "", **style: Any
) -> Part:
    """A point, line, plane or all of space, by how many orthonormal directions it has."""
    return Part("flat", name, np.array([through]), role, label, {"directions": directions, **style})


def right_angle(name: str, corner: Array, u: Array, v: Array) -> Part:
    return Part("corner", name, np.array([corner]), "quiet", style={"sides": (u, v)})


def _in_space(points: Array) -> Array:
    return np.hstack([points, np.zeros((len(points), 3 - points.shape[1]))])


@dataclass(frozen=True, eq=False)
class _Ball:
    """Holds every point of every frame, so that the axes keep their range."""

    centre: Array
    radius: float
    extent: Array  # of the points, along each axis


def _trace(part: Part, points: Array, mode: str = "lines", **more: Any) -> Trace:
    style, (x, y, z) = part.style, map(short, _in_space(points).T.tolist())
    width = style.get("width", 3.5 if part.kind == "arrow" else 1.5)
    return {
        "type": "scatter",
        "name": part.name,
        "x": x,
        "y": y,
        "z": z,
        "mode": mode,
        "line": {"color": colour(part.role), "width": width, "dash": style.get("dash", "solid")},
        "opacity": style.get("opacity", 1),
        "meta": {
            "label": part.label,
            "middle": style.get("middle", False),
            "layer": style.get("layer", ""),
            "kind": part.kind,
        },
        **more,
    }


def _flat(part: Part, ball: _Ball) -> Trace:
    through, directions = part.points[0], part.style["directions"]
    if not len(directions):
        ring = {
            "symbol": "circle-open",
            "size": 20,
            "color": colour(part.role),
            "line": {"width": 2},
        }
        return _trace(part, part.points, "markers", marker=ring)
    centre = through + (ball.centre - through) @ directions.T @ directions
    reach = np.sqrt(max(ball.radius**2 - np.sum((centre - ball.centre) ** 2), ball.radius**2 / 16))
    if len(ball.centre) < 3:
        reach = 8 * ball.radius  # past the edges of the frame
    elif part.style.get("patch"):
        centre, reach = through, PATCH * ball.radius
    if len(directions) == 1:
        return _trace(part, centre + np.outer([-reach, reach], directions[0]))
    turn = np.linspace(0, 2 * np.pi, 49)
    circle = reach * np.column_stack([np.cos(turn), np.sin(turn)])
    fill = {"fill": "toself", "fillcolor": colour(part.role).replace(")", "-wash)")}
    if len(directions) == 2:
        return _trace(
            part, centre + circle @ directions, **(fill if part.style.get("fill", True) else {})
        )
    outline = _trace(part, circle, **fill)  # a ball looks the same from every side
    outline["meta"]["kind"] = "ball"
    return outline


def _drawn(part: Part, ball: _Ball) -> Trace | None:
    ink = colour(part.role)
    if part.kind == "flat":
        return _flat(part, ball)
    if part.kind == "point":
        marker = {"symbol": part.style.get("symbol", "circle"), "size": part.style.get("size", 12)}
        return _trace(
            part,
            part.points,
            "markers",
            marker={**marker, "color": ink, "line": {"width": 2, "color": ink}},
        )
    if part.kind == "corner":
        lengths = [float(np.linalg.norm(side)) for side in part.style["sides"]]
        if min(lengths) < ball.radius / 40:
            return None
        size = min(ball.radius / 14, min(lengths) / 2)
        u, v = (side * size / n for side, n in zip(part.style["sides"], lengths, strict=True))
        return _trace(part, part.points[0] + np.array([u, u + v, v]))
    return _trace(part, part.points)


def _ball(frames: Sequence[Sequence[Part]], dimension: int, room: Sequence[Array]) -> _Ball:
    def around(points: Array) -> _Ball:
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        radius = float(np.linalg.norm(points - centre, axis=1).max())
        return _Ball(centre, 1.1 * radius or 1.0, np.ptp(points, axis=0))

    parts = [part for frame in frames for part in frame if not part.style.get("backdrop")]
    points = np.vstack([np.zeros(dimension), *room, *(part.points for part in parts)])
    ball = around(points)
    rims = [
        part.points + side * PATCH * ball.radius * part.style["directions"]
        for part in parts
        if part.style.get("patch") and dimension == 3
        for side in (-1, 1)
    ]
    return around(np.vstack([points, *rims]))


def _camera(frames: Sequence[Sequence[Part]]) -> tuple[float, float]:
    """The azimuth and elevation from which no arrow is seen end on, and no plane edge on."""
    parts = [part for frame in frames for part in frame]
    flats = [part.style["directions"] for part in parts if part.kind == "flat"]
    lines = [p.points[-1] - p.points[0] for p in parts if p.kind in ("arrow", "path")]
    lines = [
        v / n for v in [*lines, *(d[0] for d in flats if len(d) == 1)] if (n := np.linalg.norm(v))
    ]
    normals = np.array([np.cross(*d) for d in flats if len(d) == 2]).reshape(-1, 3)
    angles = np.radians(list(product((30, 20, 45, 60, 70, -20, -35, -55, 115, 135), (20, 32))))
    turn, tilt = angles.T
    eyes = np.array([np.cos(turn) * np.cos(tilt), np.sin(turn) * np.cos(tilt), np.sin(tilt)])
    lengths = np.sqrt((1 - (np.array(lines).reshape(-1, 3) @ eyes) ** 2).clip(0))
    seen = lengths.clip(max=0.75)
    score = (seen.min(axis=0, initial=0.75) + seen.sum(axis=0) / max(len(seen), 1)) / 1.5
    score += np.abs(normals @ eyes).min(axis=0, initial=0.35)
    score -= (
        np.abs(normals @ eyes).max(axis=0, initial=0.6) / 2
    )  # face on, a plane hides what is off it
    best = angles[np.argmax(score - np.arange(len(angles)) * 0.012)]
    return float(best[0]), float(best[1])


def _axes(names: Sequence[str], ball: _Ball) -> list[Part]:
    parts = []
    for k, name in enumerate(names):
        half = np.sqrt(max(ball.radius**2 - ball.centre @ ball.centre + ball.centre[k] ** 2, 0))
        ends = np.outer(
            [ball.centre[k] - half, max(ball.centre[k] + half, ball.radius / 3)], np.eye(3)[k]
        )
        parts.append(Part("axis", f"axis {k}", ends, "quiet", name, {"width": 1, "opacity": 0.7}))
    return parts


def scene(
    frames: Sequence[Sequence[Part]],
    names: Sequence[str],
    notes: Sequence[str],
    alts: Sequence[str],
    room: Sequence[Array] = (),
) -> Figure:
    """`names` are the axes', and `room` more points to leave room for."""
    dimension = len(names)
    ball = _ball(frames, dimension, room)
    backdrop = _axes(names, ball) if dimension == 3 else []
    known: dict[tuple[Any, ...], Trace | None] = {}  # most parts hold still from frame to frame

    def drawn(part: Part) -> Trace | None:
        style = (np.asarray(value).tobytes() for value in part.style.values())
        if (key := (part.name, part.label, part.role, part.points.tobytes(), *style)) not in known:
            known[key] = _drawn(part, ball)
        return known[key]

    traces = [[t for part in [*backdrop, *frame] if (t := drawn(part))] for frame in frames]
    x, y = (
        axis(
            visible=k < dimension < 3,
            zerolinecolor=colour("quiet"),
            automargin=False,
            nticks=8,
            tickfont={"color": colour("quiet")},
        )
        for k in (0, 1)
    )
    edge = 0 if dimension == 3 else 34
    frame = {
        "xaxis": x,
        "yaxis": y,
        "showlegend": False,
        "margin": {"l": edge, "b": edge * 0.75, "r": 0, "t": 0},
    }
    view = {
        "centre": short(_in_space(ball.centre[None])[0]),
        "radius": ball.radius,
        # In the plane, the frame can fit the points more closely than their ball does.
        "half": short(_in_space(ball.extent[None])[0, :2] * 0.56 + ball.radius * 0.1),
        "camera": _camera(frames) if dimension == 3 else None,
        "names": list(names),
    }
    return {**figure(traces, frame, notes, alts), "view": view}
