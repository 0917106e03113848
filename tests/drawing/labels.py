"""Each label is read as a student would read it, worked out, and held against what it labels."""

import re
from functools import cache

import numpy as np
from numpy.linalg import norm, pinv

from tests.drawing.frames import plain, rank, same
from tests.drawing.scenes import dimension
from tests.narration import spoken

ROUNDED = 6e-3  # a label has three digits at the least


@cache
def number(text):
    return complex(spoken.value(text))


def entries(text):
    text = text.replace("−", "-").replace(" ", "").replace("i", "j")
    return np.array([complex(x) for x in text.strip("()").split(",")])


def indices(text):
    return [int(i) - 1 for i in re.findall(r"\d", text)]


def meanings(frame, label, state):
    """Every vector that the label says its part is."""
    if label in frame.known:
        return [frame.known[label]]
    if found := re.fullmatch(r"([qu]\d)\*", label):
        assert not frame.real
        return [frame.known[found[1]].conj()]
    if found := re.fullmatch(r"(old |given |new |now )?(row|col)(\d)( as given)?", label):
        i, when = int(found[3]) - 1, found[1] or found[4]
        assert found[2] == ("col" if frame.method == "column" else "row")
        assert when not in ("old ", "new ") or not same(frame.before[i], frame.now[i])
        assert (when == "now ") == (frame.kind == "swap" and state is not frame.given)
        states = {None: state, "old ": frame.before, "new ": frame.now, "now ": frame.now}
        return [states.get(when, frame.given)[i]]
    if found := re.fullmatch(r"(.*), with no x(\d)", label):
        [v] = meanings(frame, found[1], state)
        assert v.any()
        return [v, v * (np.arange(len(v)) != int(found[2]) - 1)]
    if found := re.fullmatch(r"x(\d) = (.*)", label):
        return [number(found[2]) * np.eye(frame.size)[int(found[1]) - 1]]
    if found := re.fullmatch(r"(projection onto|along) (\w+)", label):
        v, u = (frame.given if found[1] == "along" else frame.before), frame.known[found[2]]
        return [u * np.vdot(u, v[frame.i]) / np.vdot(u, u)]
    if found := re.fullmatch(r"(.*) (=|is now) (.*)", label):
        return meanings(frame, found[1], state) + meanings(frame, found[3], frame.before)
    factor, name = label.rsplit(" ", 1)
    assert frame.kind != "eliminate" or re.match(r"\+ [^−]|\(?−", factor.replace("(−", "−"))
    state = frame.given if frame.kind == "sum" else state
    return [number(factor) * v for v in meanings(frame, name, state)]


def _is_so(frame, v, remark):
    """What a label says after its colon."""
    A, b, known = frame.A, frame.b, frame.known
    if remark.startswith("orthogonal to "):
        return abs(np.vdot(known[remark.split()[-1]], v)) < 1e-4 * norm(v)
    match remark:
        case "shortest":
            S, count = list(frame.S), frame.arrived
            return len(S) < frame.size and frame.solves(v, count) and same(v, pinv(A[S]) @ b[S])
        case "longer":
            return frame.solves(v) and norm(v) > norm(known["A+b"]) + 1e-4
        case "least squares":
            return not frame.consistent() and same(A @ v, known["bc"])
        case "projection":
            return same(v, known["Axp"]) and not same(v, b)
        case "in the span":
            return rank(frame.given[[*frame.S, frame.i]]) == len(frame.S)
    return not remark


def check_vector(frame, part):
    label, _, remark = part.label.partition(": ")
    if told := re.search(r", length (.*)| \(([\d.]+)\)$", label):
        assert same(number(told[1] or told[2]), norm(part.vector), ROUNDED)
        label = label[: told.start()]
    if label.endswith("more terms"):
        told = re.search(r" is (.*), or ", plain(frame.shot["alt"]))[1]
        assert int(label.split()[0]) == len(re.findall(r"(?:col|q|u)\d", told)) - 2 > 1
        return
    for v in meanings(frame, label, frame.before if part.name == "before" else frame.now):
        assert same(part.vector, v, ROUNDED)
    assert _is_so(frame, part.vector, remark)


def _spanned(vectors):
    V = np.transpose(vectors)
    return np.eye(len(V)) - V @ pinv(V, 1e-9), 0


def _equations(frame, label):
    """C and d, for the set Cx = d that a label names."""
    A, b, known, S = frame.A, frame.b, frame.known, list(frame.S)
    if label in ("row space", "column space", "null space", "left null space"):
        assert frame.arrived == len(frame.given)
        assert (label in ("column space", "left null space")) == (frame.method == "column")
        V = A.T if frame.method == "column" else A.conj()
        return (V.conj(), 0) if "null" in label else _spanned(V)
    if found := re.fullmatch(r"(span|line) of (.*)", label):
        names = found[2].split(", ")
        if "…" in names:
            assert indices(label) == [S[0], S[-1]] and len(S) > 3
            names = [names[0].replace(str(S[0] + 1), str(i + 1)) for i in S]
        assert set(indices(label)) <= set(S)
        return _spanned([meanings(frame, name, frame.now)[0] for name in names])
    if found := re.fullmatch(r"(real )?plane of .*", label):
        assert bool(found[1]) != frame.real
        assert ("col" in label) == (frame.method == "column")
        return _spanned(frame.given[indices(label)])
    if found := re.fullmatch(r"orthogonal to (\w+)", label):
        return known[found[1]].conj()[None], 0
    if re.fullmatch(r"plane x\d = 0", label):
        return np.eye(3)[indices(label)[:1]], 0
    if found := re.fullmatch(r"equation \d( now)?", label):
        i = indices(label)
        assert not found[1] or not same(frame.now[i], A[i])
        return (frame.now[i], frame.sides[i]) if found[1] else (A[i], b[i])
    if label.startswith("solutions of "):
        assert not frame.consistent(frame.arrived)
        assert indices(label) == S or label.endswith("the rows in S")
        return A[S], b[S]
    if label in ("solutions", "solution"):
        count = frame.arrived if frame.kind == "perpendicular" else None
        assert (label == "solution") == (rank(A[:count]) == frame.size)
        return A[:count], b[:count]
    if label == "least-squares solutions":
        assert not frame.consistent()
        return A, known["bc"]
    assert label == ("every x" if frame.whole else "whole x-space") and not S
    return 0 * A, 0


def check_flat(frame, part):
    """It lies in the set that it is named for, and is all of it unless it says otherwise."""
    label = part.label.removeprefix("part of the ").removesuffix(": everything")
    C, d = _equations(frame, label)
    assert norm(part.points @ C.T - d) <= 1e-5 * (1 + norm(C) * norm(part.points))
    points = np.hstack([part.points.real, part.points.imag])
    drawn, freedom = dimension(points / (norm(points) or 1)), frame.size - rank(C)
    assert drawn == ["point", "line", "plane", "box"].index(part.kind)
    if frame.real or not label.startswith(("line of", "real plane")):
        assert part.label.startswith("part of") == (drawn < freedom * (1 if frame.real else 2))
    is_all = frame.real and drawn == frame.size and part.name == "floor"
    assert part.label.endswith(": everything") == is_all


def check_note(frame):
    """The note names the space, counts its dimensions, and says what a slice goes through."""
    note, size = plain(frame.shot["note"]), frame.size
    letter, noun = ("b", "column") if frame.method == "column" else ("x", "row")
    subject = np.array(frame.shot["subject"])
    has_origin = not subject.any(axis=1).all() or not subject.sum(axis=0).any()
    assert ("origin is out of view" in note) != has_origin
    has_lengths = any(re.search(r" \([\d.]+\)$", part.label) for part in frame.parts)
    assert not frame.find("shadow") or ("in brackets" in note) == has_lengths
    assert len(frame.shot["axes"]) == (size if frame.whole else 0)
    if frame.whole and frame.kind == "perpendicular" and len(frame.S) == size:
        so = "b lies in it" if letter == "b" else "the rows that are kept leave one x"
        assert note.startswith(f"The {noun} space is all of {letter}-space, so {so}.")
    elif frame.whole:
        place = "The space where" if frame.b is None else f"{letter}-space, where {letter} and"
        assert note.startswith(f"{place} the {noun}s of A lie.")
    else:
        place = f"The space of the {noun}s" if frame.b is None else f"{letter}-space"
        count = "dimension" + "s" * (size > 1)
        count = count if frame.real else f"complex {count}, or {2 * size} real ones"
        assert note.startswith(f"{place} has {size} {count}.")
        for name in re.split(", | and ", re.search("slice through (.*), with true", note)[1]):
            if name.startswith("both"):
                assert frame.compares
            elif not name.startswith(("the ", "its ")):
                state = frame.before if frame.kind in ("subtract", "eliminate") else frame.now
                state = frame.given if frame.kind == "vanish" else state
                [v] = meanings(frame, "now " * (frame.kind == "swap") + name, state)
                # Over ℂ the slice may hold v turned by a phase.
                assert norm(frame.axes.conj() @ v) > (1 - 1e-6) * norm(v) - 1e-9


def check_description(frame):
    """What a screen reader is told."""
    alt = plain(frame.shot["alt"]).removeprefix(plain(frame.shot["note"]))
    if found := re.fullmatch(r" (.*) is (.*), or (.*)\.", alt):
        total = frame.known["Axp" if frame.method == "column" else "xp"]
        terms = re.findall(r"(?:^| ([+−]) )(.*?) ((?:col|q|u)\d\*?)", found[2])
        parts = [number(f"{s}({x})") * meanings(frame, v, frame.given)[0] for s, x, v in terms]
        assert not re.search(r"[+−] [+−]", found[2]) and (terms or found[2] == "0")
        assert same(sum(parts), total, 2 * ROUNDED) and same(entries(found[3]), total, ROUNDED)
        assert all(same(v, total) for v in meanings(frame, found[1], frame.now))
        return
    told = re.findall(r"((?:\w+ method’s )?\w+) (is|was) (\([^()]*\))[.,]", alt)
    for name, verb, text in told:
        name = alt.split()[0] if name in ("it", "and") else name
        state = frame.before if verb == "was" else frame.now
        [v] = meanings(frame, "now " * (frame.kind == "swap") + name, state)
        assert same(entries(text), v, ROUNDED)
    if found := re.search(r"(\w+) had length (.*), and", alt):
        [v] = meanings(frame, found[1], frame.before)
        assert same(number(found[2]), norm(v), ROUNDED) and same(v, frame.before[frame.i])
    if frame.kind == "vanish":
        assert ("zero from the start" in alt) != frame.given[frame.i].any()
        assert indices(alt)[0] == frame.i
    elif frame.kind == "subtract":
        v, rest = frame.before[frame.i], frame.now[frame.i]
        assert ("Nothing is left" in alt) != v.any() and bool(told) == v.any()
        assert ("already at a right angle" in alt) == (v.any() and same(v, rest))
    else:
        assert told
