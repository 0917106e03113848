"""Each frame as the browser gets it, put back into x-space or b-space, beside NumPy's working."""

import re
from dataclasses import dataclass, field, replace
from unittest.mock import patch

import numpy as np
from numpy.linalg import norm, pinv

from insitu.core import textbook
from insitu.core.values import approximate
from insitu.drawing import pictures
from insitu.drawing.scene import scene
from insitu.problems.problem import written
from tests.drawing.scenes import gram_schmidt


def plain(text):
    return re.sub("</?su[bp]>", "", text)


def same(u, v, within=1e-4):
    return norm(u - v) <= 1e-5 + within * max(norm(u), norm(v))


def rank(X):
    return int(np.linalg.matrix_rank(X, tol=1e-7)) if np.size(X) else 0


@dataclass
class Drawn:
    kind: str
    name: str
    label: str
    points: np.ndarray
    sent: dict

    @property
    def tip(self):
        return self.points[-1]

    @property
    def vector(self):
        return self.tip - (self.points[0] if len(self.points) > 1 else 0)


@dataclass
class Frame:
    kind: str  # a step's, or else "given", "basis", "sum", "answer" or "perpendicular"
    method: str
    A: np.ndarray
    b: np.ndarray | None
    given: np.ndarray  # the method's vectors
    before: np.ndarray
    now: np.ndarray
    sides: np.ndarray  # b′
    known: dict  # the vectors that have names of their own
    S: tuple = ()
    i: int = -1
    k: int = -1
    arrived: int = 0  # how many vectors have joined S or vanished
    compares: bool = False
    shot: dict = field(default_factory=dict)
    axes: np.ndarray | None = None  # of the picture, as vectors of the space
    parts: list = field(default_factory=list)

    @property
    def size(self):
        return self.given.shape[1]

    @property
    def real(self):
        return not np.iscomplexobj(self.A)

    @property
    def whole(self):
        return self.real and self.size <= 3

    def lifted(self, points):
        return np.reshape(points, (-1, 3)) @ self.axes

    def find(self, name):
        return next((part for part in self.parts if part.name == name), None)

    def solves(self, x, count=None):
        return same(self.A[:count] @ x, self.b[:count])

    def consistent(self, count=None):
        return self.solves(pinv(self.A[:count]) @ self.b[:count], count)


def _answers(A, b):
    rows, columns = (list(gram_schmidt(X)[1]) for X in (A, A.T))
    x_row, x_col = pinv(A[rows]) @ b[rows], np.zeros(A.shape[1], A.dtype)
    x_col[columns] = pinv(A[:, columns]) @ b
    known = {"b": b, "A+b": pinv(A) @ b, "Axrow": A @ x_row, "longer residual": b - A @ x_row}
    known |= dict.fromkeys(["xrow", "row method’s x"], x_row)
    known |= dict.fromkeys(["xcol", "column method’s x"], x_col)
    return known | dict.fromkeys(["bc", "Axcol"], A @ x_col)


def _worked(solved, A, b):
    """The solver says which step comes next, and NumPy takes it."""
    given = A.T if solved.by_columns else A
    known = _answers(A, b) | dict.fromkeys(["0", "nothing is left"], 0 * given[0])
    known |= {f"q{i + 1}": q for i, q in gram_schmidt(given)[1].items()}
    X, x = np.column_stack([given, 0 * A[0] if solved.by_columns else b]), 0 * A[0]
    b = b if solved.system.has_b else None
    last = Frame("start", solved.method, A, b, given, given, given, X[:, -1], known)
    frames, kept = [last], {}
    for step in solved.steps:
        i, k, j, X = step.i, step.k, step.column, X.copy()
        V = X[:, :-1]
        match step.kind:
            case "subtract":
                X[i] -= X[k] * np.vdot(V[k], V[i]) / np.vdot(V[k], V[k])
            case "normalize":
                X[i] /= norm(V[i])
            case "keep":
                X[i] *= approximate(np.array([step.number.value]))[0].real
                kept[f"u{i + 1}"] = V[i]
            case "swap":
                X[[i, k]] = X[[k, i]]
            case "eliminate":
                X[i] -= X[k] * X[i, j] / X[k, j]
            case "back-substitution":
                x = x + np.eye(len(x))[j] * (X[i, -1] - V[i] @ x) / V[i, j]
        V[abs(V) < 1e-10] = 0
        state = {"before": last.now, "now": V, "sides": X[:, -1], "known": known | {"xp": x}}
        arrived = max(last.arrived, i + (step.kind != "subtract"))
        last = replace(last, kind=step.kind, S=step.S, i=i, k=k, arrived=arrived, **state)
        frames.append(last)
    return [replace(frame, known={"xp": x} | frame.known | kept) for frame in frames]


def _so_far(frame, kind, **more):
    """The answer that the vectors of S give."""
    A, b, S = frame.A, frame.b, list(frame.S)
    if frame.method == "row":
        known = {"xp": pinv(A[S]) @ b[S]}
    else:
        image = A[:, S] @ pinv(A[:, S]) @ b
        known = {"Axp": image, "residual": b - image, "least residual": b - image}
    return replace(frame, kind=kind, known=frame.known | known, **more)


def _closing(study, solved, steps):
    start, end = steps[0], steps[-1]
    if end.b is None and (end.method == "lu" or not end.S):
        return [replace(start, kind="given")]
    if end.b is None:
        us = {i: approximate(u) for i, (u, _) in textbook.orthogonal_basis(solved).items()}
        now = np.array([us.get(i, v) for i, v in enumerate(end.now)])
        known = end.known | {f"u{i + 1}": u for i, u in us.items()}
        units = replace(end, kind="basis")
        return [replace(units, now=now, known=known), units, units, start]
    is_only = rank(end.A) == end.A.shape[1]
    if end.method == "lu":
        if is_only or not end.consistent():
            return [replace(start, kind="answer", known=end.known)]
        rows = _worked(study.row, end.A, end.b)[-1]
        known = rows.known | {"xp": end.known["xp"], "xcol": end.known["xp"]}
        return [replace(rows, kind="perpendicular", known=known, compares=True)]
    if end.method == "column":
        return [_so_far(end, kind) for kind in ("sum", "sum", "perpendicular")]
    compares = not (is_only and end.consistent())
    return [_so_far(end, "sum"), _so_far(end, "perpendicular", compares=compares)]


def _seen(frames, draw, *arguments):
    with patch.object(pictures, "scene", wraps=scene) as sending:
        picture = draw(*arguments)
    for frame, made, shot in zip(frames, sending.call_args[0][0], picture["shots"], strict=True):
        real, imaginary = np.hsplit(made.space.axes, 2)
        frame = replace(frame, shot=shot, axes=real + 1j * imaginary)
        frame.parts = [
            Drawn(p["kind"], p["name"], plain(p.get("label", "")), frame.lifted(p["points"]), p)
            for p in (picture["parts"][k] for k in shot["parts"])
        ]
        yield frame


def every_frame(text, method, order="each", arithmetic="exact"):
    """A method's steps and closing frames, its arrivals, and its half of the two answers."""
    study = written(text).study(arithmetic, normalize=order)
    solved = study.by(method)
    A, b = approximate(solved.A), approximate(solved.B[:, 0])
    steps = _worked(solved, A + 0 * b[0], b)
    closing = _closing(study, solved, steps)
    yield from _seen(steps + closing, pictures.step_picture, study, method, len(closing))
    if method != "lu" and solved.system.has_b and order == "each":
        settled = [_so_far(frame, "perpendicular") for frame in steps if frame.kind != "subtract"]
        yield from _seen(settled, pictures.arrival_picture, study, solved)
        half = pictures.both_answers(study)[method == "column"]
        yield from _seen([replace(settled[-1], compares=True)], lambda: pictures.scene([half]))
