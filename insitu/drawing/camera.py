"""The side from which a floor is seen: one for all steps, chosen so that nothing hides."""

from collections.abc import Sequence
from itertools import combinations
from typing import TypedDict

import numpy as np

from insitu.core.arithmetic import Array
from insitu.drawing.parts import Part, size


class Camera(TypedDict):
    basis: list[list[float]]  # two directions along the floor, and its upright
    turn: float
    tilt: float


_TURN, _TILT = (
    np.radians(angles).ravel() for angles in np.meshgrid(np.arange(0, 360, 6), (27, 33, 40))
)
_RIGHT = np.array([np.cos(_TURN), -np.sin(_TURN), 0 * _TURN])
_UP = np.array([np.sin(_TURN) * np.sin(_TILT), np.cos(_TURN) * np.sin(_TILT), np.cos(_TILT)])
_TOWARD = np.cross(_RIGHT, _UP, axis=0)
# A floor reads best from 27°, as a parallelogram with a long side to the front.
_HABIT = np.abs(np.sin(2 * _TURN)).clip(max=0.55) * 0.9 - np.abs(np.sin(2 * _TURN)) * 0.15
_STEEP = (_TILT - _TILT.min()) * 1.3


def _units(vectors: Sequence[Array]) -> list[Array]:
    return [v / length for v in vectors if (length := size(v))]


def _cross(u: Array, v: Array) -> Array:
    """NumPy's own spends its time on checking shapes."""
    (a, b, c), (d, e, f) = u.tolist(), v.tolist()
    return np.array([b * f - c * e, c * d - a * f, a * e - b * d])


def _fair(values: Array, enough: float) -> Array:
    """For each camera, from 0 to 1: mostly its worst value, where `enough` is as good as any."""
    if not len(values):
        return np.zeros(len(_TURN))
    shares = values.clip(max=enough) / enough
    return 0.6 * shares.min(axis=0) + 0.4 * shares.mean(axis=0)


def camera(floor: Array, frames: Sequence[Sequence[Part]]) -> Camera:
    """No arrow is seen end on or along another, and no triangle or wall edge on."""
    leading, pairs, normals = [], [], []
    for parts in frames:
        shown = [p for p in parts if p.style.get("weight") != "faint" and "layer" not in p.style]
        arrows = [p for p in shown if p.kind == "arrow"][:6]
        leading += _units([p.points[1] for p in arrows if p.style.get("weight") == "bold"])
        lines = _units([p.points[1] - p.points[0] for p in arrows])
        lines += [p.directions[0] for p in shown if p.kind == "line" and p.directions is not None]
        pairs += list(combinations(lines, 2))
        # Two uprights would hide each other if the plane through both were seen edge on.
        for one, other in combinations([p for p in shown if p.kind == "line"], 2):
            assert one.directions is not None and other.directions is not None
            if size(_cross(one.directions[0], other.directions[0])) < 1e-6:
                normals.append(_cross(one.directions[0], other.points[0] - one.points[0]))
        for part in shown:
            if part.kind in ("face", "circle", "corner"):
                normals.append(_cross(*(p - part.points[0] for p in part.points[1:3])))
            elif part.name.startswith("drop"):  # or the vector would lie along its own drop line
                normals.append(_cross(*part.points))
            elif part.kind == "plane" and part.directions is not None:
                normals.append(_cross(*part.directions))

    def turned(vectors: Sequence[Array]) -> Array:
        return np.array(vectors).reshape(-1, 3) @ floor.T

    def on_screen(vectors: Array) -> Array:
        return vectors @ _RIGHT + 1j * (vectors @ _UP)

    a, b = (turned([pair[k] for pair in pairs]) for k in (0, 1))
    true = np.arccos((a * b).sum(axis=1).clip(-1, 1))
    apart = (true > 0.02) & (true < 3.12)
    seen = np.abs(np.angle(on_screen(a[apart]) * on_screen(b[apart]).conj()))
    true = true[apart, None]
    # With nothing upright to show, a steeper view costs nothing and opens the floor's angles.
    heights = np.abs(turned([*leading, *a @ floor, *b @ floor])[:, 2])
    score = _HABIT - _STEEP * (1 if heights.max(initial=0) > 0.05 else 0.3)
    score += 1.2 * _fair(seen / true.clip(max=0.6), 0.8)
    score += 0.5 * _fair((np.pi - seen) / (np.pi - true).clip(max=0.5), 0.8)
    score += 1.2 * _fair(np.abs(on_screen(turned([*leading, *a @ floor, *b @ floor]))), 0.75)
    facing = np.abs(turned(_units(normals)) @ _TOWARD)
    score += 1.5 * _fair(facing, 0.45) + 0.4 * _fair(facing, 0.9)
    score += 0.5 * _fair(turned(leading) @ _RIGHT + 1, 2)  # we read from left to right
    best = int(score.argmax())
    return {
        "basis": floor.round(9).tolist(),
        "turn": round(float(_TURN[best]), 4),
        "tilt": round(float(_TILT[best]), 4),
    }
