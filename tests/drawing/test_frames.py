"""Every frame of every method is held against the mathematics, part by part."""

import re
from itertools import pairwise

import numpy as np
import pytest
from numpy.linalg import norm

from insitu.typeset.palette import vector_role
from tests.drawing import labels
from tests.drawing.frames import every_frame, rank, same

FLATS = ("line", "plane", "box")
MAY_BE_POINTS = ("solutions", "floor", "equation")
ALL = "row, row last, column, column last, lu"
SYSTEMS = {
    "2 1 -1 | 8; -3 -1 2 | -11; -2 1 2 | -3": ALL,
    "0 2 1 | 1; 3 1 1 | 2; 3 3 2 | 5": "row, column, column last, lu",
    "1 -2 | 1; 2 1 | -3; 3 0 | 4": "row, row last, column, lu",
    "1 2 0 1 | 1; 2 1 1 0 | 3; -1 1 3 1 | 1": "row, row last, column, lu",
    "1 i | 1+i; 2i 1-i | 3; 1+2i 1 | i": ALL,
    "1+i 2 i | 1; 2 -i 1 | 2i": "row, column, lu",
    # A zero vector, rank 1, and two columns of B that have different verdicts
    "0 0 0 | 0 1; 0 1 2 | 3 1; 0 -2 -4 | -6 5": "row, row last, column, lu",
    "1 2 | 1 1; 2 4 | 3 2": "row, column, lu",
    "0 0 | 1; 0 0 | 0": "row, column, lu",
    # Right angles that are there already, and answers that are zero
    "2 0 | 0; 0 1/2 | 0; 1 1 | 0": "row, column last, lu",
    "1 0 | 0; 0 2 | 0; 0 0 | 3": "column",
    "1 0 | 10; 1 1 | 11; 1 2 | 13": "column",
    "2 | 1; -3 | 2": "row, lu",
    "2 -1 | 3": "row, column",
    # Slices
    "1 1 0 0 | 1; 0 1 1 0 | 2; 0 0 1 1 | -1; 1 0 0 2 | 3; 1 2 1 0 | 4": "row, column",
    "1 0 0 1 2 | 1; 0 1 0 1 0 | 0; 1 1 1 0 0 | 2": "row",
    "0 1 2 0 | 1; 1 1 0 1 | 2; 1 2 2 1 | 4; 2 2 0 2 | 1": "row, column, lu",
    "1 2 | 1; 2 4 | 0; 0 0 | 1; 1 2 | 2": "column",
    # No b
    "1 2 2; 3 0 1; 4 2 3": "row, column last, lu",
    "1 i; 2 1; 0 1": "column",
    "0 0": "row",
    "1 2 3 | 1; 4 5 6 | 2; 7 8 9 | 4": "row each float, column last float",
}


def dot(u, v):
    return np.vdot(u, v).real


def among(point, points):
    return any(same(point, other) for other in points)


def runs_along(part, corner, leg):
    """Whether a leg that leaves the corner stays on this arrow or path."""
    ends = (part.points, part.points[::-1]) if part.kind in ("arrow", "path") else ()
    return any(
        same(tail, corner) and same(leg * norm(head - tail), (head - tail) * norm(leg))
        for tail, head in ends
        if not same(tail, head)
    )


def check_right_angle(frame, mark):
    corner, legs = mark.points[0], mark.points[1:] - mark.points[0]
    assert abs(dot(*legs)) <= 1e-4 * norm(legs[0]) * norm(legs[1])
    for leg in legs[norm(legs, axis=1) > 1e-9]:
        on_a_part = any(runs_along(part, corner, leg) for part in frame.parts)
        units = [frame.known[f"q{i + 1}"] for i in frame.S]
        on_a_unit = not corner.any() and any(same(abs(np.vdot(q, leg)), norm(leg)) for q in units)
        in_solutions = frame.find("solutions") and norm(frame.A[list(frame.S)] @ leg) < 1e-4
        assert on_a_part or on_a_unit or in_solutions


def check_extent(frame, part):
    """A line or plane reaches past the feet of the subject, and a plane's corners go round it."""
    points = np.array(part.sent["points"])
    if part.kind == "plane":
        a, b, c, d = points[1:]
        assert same(a - b, d - c, 1e-3) and abs((b - a) @ (d - a)) < 1e-4 * norm(c - a) ** 2
        edges = [(a, b), (a, d)]
    else:
        edges = [points] if part.kind == "line" else [points[[0, k]] for k in (1, 2, 4)]
    for tail, head in edges:
        shares = (frame.shot["subject"] - tail) @ (head - tail) / norm(head - tail) ** 2
        assert shares.min() > -1e-4 and shares.max() < 1 + 1e-4


def check_handle(frame, part):
    """It is on a given vector that is drawn, and is attracted to a span of other vectors."""
    details, count = part.sent["handle"], len(frame.given)
    if details["target"] == "b":
        v, name, choices = frame.b, "b", [range(count)]
    else:
        noun, i = details["target"].split()[0], int(details["target"].split()[1])
        assert noun == ("column" if frame.method == "column" else "row")
        v, name = frame.given[i], f"{noun} {i + 1}"
        choices = [[k for k in range(count) if k != i], range(i)]
    assert details["name"] == f"Move {name}" and same(part.tip, v)
    assert same(np.array([*map(labels.number, details["text"][1:-1].split(", "))]), v)
    alike = [p for p in frame.parts if p.sent["role"] == part.sent["role"]]
    assert among(v, [p.tip for p in alike if p.kind in ("arrow", "point")])
    spans = [V for ks in choices if 0 < rank(V := frame.given[list(ks)]) < frame.size]
    assert ("span" in details) == bool(spans)
    if spans:
        span, onto = frame.lifted(details["span"]), frame.given[details["onto"]]
        assert np.allclose(span @ span.T, np.eye(len(onto)))
        assert rank(onto) == len(onto) == rank([*span, *onto, *spans[0]])


def check_part(frame, part):
    if part.label and (part.kind in FLATS or part.name.startswith(MAY_BE_POINTS)):
        labels.check_flat(frame, part)
    elif part.label and part.kind != "circle":
        labels.check_vector(frame, part)
    if part.kind in FLATS:
        check_extent(frame, part)
    elif part.kind == "corner":
        check_right_angle(frame, part)
    elif part.kind == "handle":
        check_handle(frame, part)
    elif part.kind == "circle":
        radii = np.array(part.sent["points"])
        assert np.allclose(radii @ radii.T, np.diag([0, 1, 1]), atol=1e-5)
        assert same(norm(radii @ frame.find(f"vector {frame.i}").sent["points"][-1]), 1)
    elif part.name.startswith("drop"):
        [up], (top, foot) = frame.lifted(frame.shot["camera"]["basis"][2]), part.points
        assert among(top, [p.tip for p in frame.parts if p.label]) and not same(top, foot)
        assert same(foot, top - up * dot(up, top))
        assert same(frame.find(part.name.replace("drop", "foot")).tip, foot)
    elif part.kind in ("face", "path") and not part.label:  # it joins what is there
        ends = [v for p in frame.parts if p.label or "foot" in p.name for v in p.points]
        assert all(among(v, [0 * v, *ends]) for v in part.points)
    if found := re.fullmatch(r"(vector|equation|piece|shadow) (\d)", part.name):
        assert part.sent["role"] == vector_role(int(found[2]))
        assert found[1] != "vector" or same(part.tip, frame.now[int(found[2])])
    if "start" in part.sent:  # the changed vector glides from where it was, and the rest grow
        start, is_changed = frame.lifted(part.sent["start"]), part.name == f"vector {frame.i}"
        assert len(start) == len(part.points)
        assert part.kind == "point" or same(start[0], part.points[0])
        assert not is_changed or same(start[-1], frame.before[frame.i])


def check_chain(frame, stem, end):
    """The parts of this name lie end to end, from the origin."""
    chain = [part.points for part in frame.parts if re.fullmatch(rf"{stem} \d", part.name)]
    corners = [[0 * end], *chain, [end]]
    assert all(same(one[-1], other[0]) for one, other in pairwise(corners))
    assert not any(same(*piece) for piece in chain)


def check_step(frame, names):
    """The step's own vectors are there, and what else the space allows."""
    i, k, kind, count = frame.i, frame.k, frame.kind, len(frame.given)
    moved = not same(frame.before[i], frame.now[i])
    by_rows = frame.whole and frame.b is not None and frame.method != "column"
    equations = {f"equation {j}" for j in range(count) if by_rows and frame.now[j].any()}
    assert {name for name in names if name.startswith("equation")} == equations
    if frame.method == "row":
        assert ("solutions" in names) == (by_rows and frame.A.any() and frame.consistent())
    if kind in ("start", "given"):
        noun = "column" if frame.method == "column" else "row"
        has_b = frame.whole and frame.size > 1 and noun == "column" and frame.b is not None
        shown = sum(name.startswith("vector") for name in names)
        assert shown == count if frame.whole else shown >= min(rank(frame.A), 2)
        handles = {f"handle {noun} {j}" for j in range(count) if frame.whole and frame.size > 1}
        assert kind == "given" or {n for n in names if n.startswith(f"handle {noun}")} == handles
        has_floor = rank(frame.A) > 1 and not (frame.whole and frame.size == 2)
        assert frame.method == "lu" or ("floor" in names) == has_floor
        assert not has_b or {"b", "handle b"} <= names
    elif kind == "basis":
        assert {f"vector {j}" for j in frame.S} <= names and "orthogonal 0" in names
    elif kind in ("back-substitution", "answer"):
        assert same(frame.find("x_p").tip, frame.known["xp"])
        assert kind == "answer" or same(frame.find("term").tip, frame.known["xp"])
    else:
        assert f"vector {i}" in names
        if frame.whole and frame.size > 1 and frame.method != "lu" and frame.given[i].any():
            assert f"handle {frame.method} {i}" in names
    if kind == "swap" or (kind == "eliminate" and frame.real):
        assert f"vector {k}" in names
    if kind in ("subtract", "eliminate"):
        assert ("before" in names) == moved
        assert "taken" not in names or same(
            frame.find("taken").points, np.array([frame.before[i], frame.now[i]])
        )
    if kind == "subtract":
        assert ("shadow" in names) == moved and ("orthogonal" in names) == frame.now[i].any()
        assert ("right angle" in names) == (moved and frame.now[i].any())
        assert f"vector {k}" in names or labels.indices(frame.find("line").label) == [k]
    if kind in ("normalize", "keep"):
        assert ("orthogonal" in names) == (i != frame.S[0])
        assert frame.whole or rank(frame.A) < 4 or ("line" in names) == (i != frame.S[0])
        assert ("unit circle" in names) == (kind == "normalize")
        assert ("before" in names) == moved or (kind == "keep" and moved)
        assert (" = " in frame.find(f"vector {i}").label) == (kind == "keep" and moved)
    if kind == "vanish":
        assert ("before" in names) == frame.given[i].any()
        assert len(frame.S) in (0, frame.size) or {"floor", "span"} & names
        if any(name.startswith("shadow") for name in names):
            check_chain(frame, "shadow", frame.given[i])


def check_sum(frame, names, total):
    check_chain(frame, "term", total)
    assert same(frame.find("sum").tip, total)
    assert len(frame.S) < 2 or "floor" in names or (frame.whole and frame.size == 2)
    terms = [part for part in frame.parts if part.name.startswith("term")]
    assert all(among(part.tip, frame.lifted(frame.shot["subject"])) for part in terms)
    if terms and "col" not in terms[0].label:  # they are along the q_i
        turns = [part.points for part in frame.parts if part.kind == "corner"]
        for turn, (one, other) in zip(turns, pairwise(terms), strict=True):
            assert same(turn, np.array([one.tip, one.points[0], other.tip]))
        if frame.whole and frame.method == "column" and not frame.consistent():
            assert same(frame.find("residual").points, np.array([total, frame.find("b").tip]))


def check_shortest(frame, names):
    known, free = frame.known, len(frame.S) < frame.size
    x_p, x = known["xrow" if frame.compares else "xp"], known["xcol"]
    differs, met = frame.compares and not same(x_p, x), frame.consistent(frame.arrived)
    assert same(frame.find("x_p").tip, x_p) and ("other" in names) == differs
    assert frame.find("x_p").label.endswith("shortest") == (free and met and norm(x_p) > 1e-9)
    assert ("solutions" in names) == ("right angle" in names) == free
    if free and norm(x_p) > 1e-9:
        assert not among(x_p, frame.find("right angle").points[1:])
    if differs:
        remark = "longer" if met else "" if free else "least squares"
        assert frame.find("other").label.partition(": ")[2] == remark
        assert ({"best", "best fits"} <= names) == (free and not same(x_p, known["A+b"]))
    if frame.whole and frame.size == 2:  # the lines that cross at x_p, or else those that miss it
        rows = [i for i in range(frame.arrived) if frame.A[i].any()]
        rows = [i for i in rows if not free or not same(frame.A[i] @ x_p, frame.b[i])]
        assert {n for n in names if n.startswith("equation")} == {f"equation {i}" for i in rows}


def check_nearest(frame, names):
    b, b_c = frame.b, frame.known["Axp"]
    missed = not same(b, b_c)
    assert same(frame.find("b").tip, b) and (frame.find("b").label == "b") == missed
    stands = missed and bool(frame.S)
    assert all((name in names) == stands for name in ("residual", "shadow", "right angle"))
    differs = frame.compares and not same(b_c, frame.known["Axrow"])
    assert all((name in names) == differs for name in ("other", "other residual"))
    assert not stands or norm(frame.find("right angle").points[1] - b_c) > 1e-6
    assert all(same(p.tip, b) for p in frame.parts if p.name.endswith("residual"))


def check_frame(frame):
    names = {part.name for part in frame.parts}
    gram = (frame.axes @ frame.axes.conj().T).real
    assert np.allclose(gram, np.diag(gram.diagonal().round())) and gram.max() < 1.001
    assert not frame.whole or np.allclose(frame.axes, np.eye(3, frame.size))
    for part in frame.parts:
        check_part(frame, part)
    labels.check_note(frame)
    labels.check_description(frame)
    answer = frame.known.get("Axp" if frame.method == "column" else "xp")
    if frame.shot["camera"] and frame.kind in ("start", "answer"):  # a drop line shows depth
        [up] = frame.lifted(frame.shot["camera"]["basis"][2])
        for part in frame.parts:
            if part.kind == "arrow" and abs(dot(up, part.tip)) > 1e-4:
                assert f"drop {part.name}" in names
    if frame.kind == "sum":
        check_sum(frame, names, answer)
    elif frame.kind == "perpendicular":
        (check_nearest if frame.method == "column" else check_shortest)(frame, names)
        if any(name.startswith("piece") for name in names):
            check_chain(frame, "piece", answer)
        elif frame.whole and len(frame.S) > 1 and not frame.compares:
            assert norm(answer) < 1e-9
        if 0 < len(frame.S) < frame.size:
            is_named = frame.find("floor").label.endswith(" space")
            assert is_named == (frame.arrived == len(frame.given))
    else:
        check_step(frame, names)
    in_view = frame.lifted(frame.shot["subject"])
    for part in frame.parts:
        if part.sent.get("weight") == "bold" and part.kind == "arrow" and part.tip.any():
            assert among(part.tip, in_view), "what the frame is about is in view"


@pytest.mark.parametrize(
    ("text", "way"), [(text, way) for text, ways in SYSTEMS.items() for way in ways.split(", ")]
)
def test_all_that_a_frame_draws_and_says_is_true(text, way):
    has_two_sides = bool(re.search(r"\| \S+ \S+;", text))
    for frame in every_frame(text, *way.split()):
        check_frame(frame)
        assert ("Drawn for column 1 of B." in frame.shot["note"]) == has_two_sides
