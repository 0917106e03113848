"""Check my work, against a student who is played by SymPy alone."""

import json
import random
import re
from collections import Counter
from itertools import product

import numpy as np
import pytest
from sympy import I, Matrix, Rational, eye, latex, sqrt

import insitu
from insitu.problems.problem import written
from insitu.topics.practice.checking import state as checking
from insitu.topics.practice.checking.answers import judge, suited
from insitu.topics.practice.checking.balls import plotted
from insitu.topics.practice.slips import Slip
from insitu.typeset.documents import Grid
from tests.markup import plain
from tests.narration import spoken
from tests.systems import EXTREMES, as_array
from tests.topics.paperwork import (
    IN_A_PROJECTION,
    THREE,
    changed,
    dot,
    gram_schmidt,
    matrix,
    number,
    of,
    onto,
    rounded,
    shown,
    slipped,
    typed,
    unit,
    words,
)
from tests.visits import handed_in, opened


def drawn(rng, m, n, is_complex=False, rank=None):
    def entry(*_):
        return rng.randint(-3, 3) + (rng.randint(-2, 2) * I if is_complex else 0)

    rank = rank or min(m, n)
    while True:
        A = Matrix(m, n, entry)
        if rank < min(m, n):
            A = (Matrix(m, rank, entry) * Matrix(rank, n, lambda *_: rng.randint(-1, 2))).expand()
        if A.rank() == rank:
            return A


def is_basis(found, A, normalizes):
    W, A = (np.array(X.evalf(), dtype=complex) for X in (Matrix.hstack(*found), A))
    gram = W.conj().T @ W
    sizes = np.eye(len(gram)) if normalizes else np.diag(gram.diagonal())
    inside = np.allclose(A @ np.linalg.pinv(A) @ W, W)
    return all(map(any, found)) and inside and np.allclose(gram, sizes)


def planted(seed):
    """Each slip at each place of one problem, as (slip, vector, work, whether it is normalized)."""
    rng, normalizes = random.Random(seed), seed % 2 == 1
    size, count = [(4, 3), (3, 3), (3, 2), (5, 4)][seed // 2 % 4]
    A = drawn(rng, size, count, is_complex=seed % 3 == 2 and count < 4)
    vectors = [A[:, j] for j in range(count)]
    plans = [(s, i, k) for s, i in product(IN_A_PROJECTION, range(count)) for k in range(i)]
    plans += product((Slip.ENTRY_SIGN, Slip.MISCOPIED, "given"), range(count), range(size))
    plans += product((Slip.NOT_DIVIDED, Slip.SQUARED) * normalizes, range(count), [0])
    for slip, i, place in plans:
        work = slipped(vectors, slip, i, place, normalizes and slip != "given")
        yield (
            A,
            Slip.MISCOPIED if slip == "given" else slip,
            i,
            work,
            normalizes and slip != "given",
        )


def check_evidence(report, A, work, method):
    """The numbers that are told, the vector that is kept back, the step and the arrows are true."""
    fault, W, V = report.fault, as_array(Matrix.hstack(*work)).T, as_array(A).T
    i, said = fault.box, fault.evidence.plain
    if found := re.fullmatch(r"Your .(\d)·.(\d)\*? is (.*), not ([01])\.", said):
        k, j = (int(x) - 1 for x in found.groups()[:2])
        assert number(found[3]) == pytest.approx(np.vdot(W[j], W[k]), rel=5e-3, abs=1e-3), said
        assert int(found[4]) == (j == k) and k >= i
    elif found := re.search(r"distance of your .(\d) from .* given vectors is (.*), not 0", said):
        off = W[i] - V.T @ np.linalg.pinv(V.T) @ W[i]
        assert number(found[2]) == pytest.approx(np.linalg.norm(off), rel=5e-3, abs=1e-3), said
    else:
        assert re.search(r"is 0, but|not a multiple of|from the span of your", said), said
    Q = np.linalg.qr(V.T)[0]
    right = as_array(spoken.vector(re.search(r"= (.*\))", fault.right.plain)[1]))[:, 0]
    assert abs(np.vdot(Q[:, i], right)) == pytest.approx(np.linalg.norm(right), rel=5e-3, abs=1e-3)
    assert "any multiple" in fault.right.plain or np.isclose(np.linalg.norm(right), 1, rtol=5e-3)
    steps = insitu.solve(A.T if method == "row" else A, method=method).steps
    ends = [s for s, step in enumerate(steps, 1) if step.kind != "subtract"]
    assert fault.step[0] == method and [0, *ends][i] < fault.step[1] <= ends[i]
    *_, good, mine = (plotted(arrow.tip) for arrow in report.arrows)
    assert np.allclose(mine, W[i]) and np.vdot(good, mine).real > -1e-9
    assert np.allclose(W[:i].conj() @ good, 0) and good.any()


def sweep(seeds):
    tried, named = Counter(), Counter()
    for seed in seeds:
        for A, slip, i, work, normalizes in planted(seed):
            method = ("row", "column")[seed // 4 % 2]
            here = of(A.T if method == "row" else A, method=method)
            kind = "orthonormal" if normalizes else "orthogonal"
            report = judge(here, kind, list(map(typed, work)))
            if is_basis(work, A, normalizes):  # the slip changed nothing, or gave another basis
                assert not report.fault, (seed, slip, work)
                continue
            assert report.fault and report.fault.box == i, (seed, slip, i, work, report.fault)
            assert all(mark != "wrong" for k, mark in report.marks.items() if k != i), (seed, slip)
            check_evidence(report, A, work, method)
            tried[slip] += 1
            named[slip] += slip in report.fault.slips and len(report.fault.slips) <= 2
    return tried, named


def test_each_slip_at_each_place_is_found_first_and_nearly_always_named():
    tried, named = sweep(range(5))
    assert len(tried) == 10 and named.total() >= 0.9 * tried.total() > 100, (tried, named)
    assert all(named[slip] >= 0.7 * count for slip, count in tried.items()), (tried, named)


def variants(rng, A):
    """Right answers for the columns of A, as (kind, the boxes' texts)."""
    vectors = [A[:, j] for j in range(A.cols)]
    ours = gram_schmidt(vectors)
    other = [w for w in gram_schmidt(vectors[::-1]) if any(w)]
    phases = [1, -1, I] if A.has(I) else [1, -1]
    for basis in (ours, [w for w in ours if any(w)], other, ours[:1]):
        scaled = [(w * rng.choice([-1, 2, Rational(1, 3), sqrt(2)])).expand() for w in basis]
        units = [(unit(w) * rng.choice(phases)).expand() if any(w) else w for w in basis]
        yield "orthogonal", list(map(typed, scaled))
        yield "orthogonal", ["\n".join(f"w{k + 1} = ({typed(w)})" for k, w in enumerate(basis))]
        yield "orthonormal", list(map(typed, units))
        yield "orthonormal", [rounded(q, rng.choice([2, 3, 5])) for q in units]
        yield "orthonormal", [latex(Matrix.hstack(*units))]
    yield "orthogonal", ["", *map(typed, ours[1:])]
    units = [unit(w) * rng.choice(phases) if any(w) else w for w in ours]
    completed = gram_schmidt([*ours, *(eye(A.rows)[:, j] for j in range(A.rows))])
    for columns in (units, [q for q in units if any(q)], [unit(w) for w in completed if any(w)]):
        Q = Matrix.hstack(*columns).expand()
        R = (Q.H * A).expand()
        yield "qr", [matrix(Q), matrix(R)]
        yield "qr", [rounded(Q, 3), rounded(R, 3)]
        yield "qr", [matrix(Q), ""]
        yield "qr", ["", matrix(R)]


SHAPES = [(3, 2, None), (3, 3, None), (4, 3, 2), (2, 3, None), (3, 3, 1), (4, 3, None)]


def problem(seed):
    rng, (m, n, rank) = random.Random(seed), SHAPES[seed % len(SHAPES)]
    A = drawn(rng, m, n, seed % 4 == 3, rank)
    b = Matrix(m, 1, lambda *_: rng.randint(1, 5))
    return rng, A, (A * Matrix(n, 1, lambda *_: rng.randint(1, 3))).expand() if seed % 5 == 2 else b


@pytest.mark.parametrize("seed", range(8))
def test_no_right_basis_or_factor_is_marked_wrong(seed):
    rng, A, _ = problem(seed)
    here = of(A, method="column")
    for kind, texts in variants(rng, A):
        report = judge(here, kind, texts)
        assert not report.fault and set(report.marks.values()) == {"right"}, (kind, texts)


@pytest.mark.parametrize("method", ["row", "column"])
@pytest.mark.parametrize("seed", range(8))
def test_any_solution_is_right_and_the_shortest_is_told_apart(seed, method):
    _, A, b = problem(seed)
    here, best, null = of(A, b, method), (A.pinv() * b).expand(), A.nullspace(simplify=True)
    for text in (typed(best), rounded(best, 3)):
        report = judge(here, "x", [text])
        assert not report.fault and "not the shortest" not in words(report)
    for text in (typed((A * best).expand()), rounded(A * best, 2)):
        assert not judge(here, "projection", [text]).fault
    if not null:
        return
    other = (best + null[0]).expand()
    letters = dict(zip("st", null, strict=False))
    for texts in (
        [typed(other), *map(typed, null)],
        [f"x = ({typed(other)})" + "".join(f" + {t}({typed(n)})" for t, n in letters.items())],
        [
            ", ".join(
                f"{x}" + "".join(f" + ({n[j]}){t}" for t, n in letters.items())
                for j, x in enumerate(other)
            )
        ],
    ):
        report = judge(here, "x", texts)
        assert not report.fault and report.is_whole, texts
        assert "not the shortest" in words(report) and "give all the others" in words(report)


def other_slips(seed):
    """In R, a projection, x and a free direction, as (kind, texts, the place, the slip)."""
    _, A, b = problem(seed)
    vectors = [A[:, j] for j in range(A.cols)]
    ours, best = gram_schmidt(vectors), (A.pinv() * b).expand()
    p, kept = (A * best).expand(), [k for k, w in enumerate(ours) if any(w)]
    for (slip, term), k in product(IN_A_PROJECTION.items(), kept):
        wrong = (p - onto(b, ours[k]) + term(b, ours[k], vectors[k])).expand()
        slip = {Slip.ADDED: Slip.SIGN, Slip.NOT_SUBTRACTED: Slip.TERM_MISSING}.get(slip, slip)
        yield from [("projection", [typed(wrong)], "p", slip)] if wrong != p else []
    for slip in (Slip.ENTRY_SIGN, Slip.MISCOPIED):
        for j in (j for j in range(A.rows) if p[j]):
            yield "projection", [typed(changed(p, j, slip))], "p", slip
        for j in (j for j in range(A.cols) if best[j] and any(vectors[j])):
            yield "x", [typed(changed(best, j, slip))], "x", slip
        for n, j in product(A.nullspace(simplify=True)[:1], range(A.cols)):
            if n[j] and any(vectors[j]):
                yield "x", [typed(best), typed(changed(n, j, slip))], "n1", slip
    Q = Matrix.hstack(*(unit(ours[k]) for k in kept))
    R = (Q.H * A).expand()
    for i, j in (at for at in product(range(R.rows), range(R.cols)) if R[at]):
        for slip, r in {
            Slip.SIGN: -R[i, j],
            Slip.UNNORMALIZED: dot(vectors[j], ours[kept[i]]),
        }.items():
            wrong = R.copy()
            wrong[i, j] = r
            place = f"entry ({i + 1}, {j + 1}) of R"
            yield from [("qr", [matrix(Q), matrix(wrong)], place, slip)] if wrong != R else []


def other_sweep(seeds):
    tried, named = Counter(), Counter()
    for seed in seeds:
        here = of(*problem(seed)[1:], "column")
        for kind, texts, place, slip in other_slips(seed):
            fault = judge(here, kind, texts).fault
            assert fault and fault.place.plain == place, (seed, kind, texts, fault)
            tried[kind, slip] += 1
            named[kind, slip] += slip in fault.slips and len(fault.slips) <= 2
    return tried, named


def test_slips_in_the_other_answers_are_found_and_nearly_always_named():
    tried, named = other_sweep(range(4))
    assert named.total() >= 0.9 * tried.total() > 100, (tried, named)
    assert all(named[each] >= 0.5 * count for each, count in tried.items()), (tried, named)


def test_the_evidence_is_in_the_students_numbers_and_the_answer_is_kept_back():
    texts = ["1, 1, 1, 1", "-3, 1, 1, 1", "-3, -7, 5, 5"]  # the last was projected onto v₂
    found, hidden = shown(THREE, "orthogonal", ["1 1 1 1", "-3 1 1 1", "(-1, -1, 1, 1)"])
    assert "Your w3·w2 is 4, not 0" in plain(hidden["feedback"])
    assert Slip.NOT_SUBTRACTED in found.report.fault.slips and hidden["invalid"] == [2]
    assert "0, −2, 1, 1" not in plain(hidden["feedback"]) + json.dumps(found.picture)
    assert "0, −2, 1, 1" in plain(shown(THREE, "orthogonal", texts, True)[1]["feedback"])
    method, step = found.report.fault.step
    there = written(THREE).study().by(method).states[step]
    assert (there.kind, there.i, there.k) == ("subtract", 2, 1)
    drawn = {part["name"]: part["points"][-1] for part in found.picture["figures"][0]["parts"]}
    mine, right = Matrix(drawn["your w3"]), Matrix(drawn["right w3"])
    assert abs(mine.dot(right) / mine.norm() / right.norm() - 4 / (2 * sqrt(6))) < 1e-5


@pytest.mark.parametrize(
    ("problem", "kind", "texts", "said"),
    [
        ("3 4; 1 0", "orthonormal", ["0.6, 0.8", "0.8, -0.6"], "Right. $"),
        ("1 1; 1 0", "orthonormal", ["0.71, 0.71", "0.707(1, -1)"], "digits given, but are not"),
        ("1 1; 1 0", "orthonormal", ["0.706, 0.707"], "A last digit is out"),
        ("1 1; 1 0", "orthonormal", ["√2/2(1,1)", "(1,−1)/root 2"], "Right. $"),
        ("1 1; 1 0", "orthonormal", ["1, 1", "1, -1"], "q1·q1 is 2, not 1.*Divide it by"),
        ("1 1; 1 0", "orthogonal", ["1, 0", "0, 1"], "Right.*this order gives a different w1"),
        (THREE, "orthogonal", ["1, 1, 1, 1"], "Right so far"),
        ("1 1; 1 -1", "orthogonal", ["1, -1", "0"], "in w2.*v1 is not in the span"),
        (THREE, "orthogonal", ["", "", "1, -1, 0, 0"], "w3·v2 is −1, not 0"),
        (THREE, "orthogonal", ["1,1,1,1", "3,7,7,7", "0,-2,1,1"], "in w2.*not added"),
        (THREE, "orthogonal", ["1,1,1,1", "0,1,1,1", "-3,-7,5,5"], "in w2.*w3 has an error"),
        (THREE, "orthogonal", ["1,1,1,1", "0,1,1,1", "-3,-7,-1,-1"], "w3 follows rightly"),
        ("1 1; 1 0", "qr", ["Q = 1/√2 [1 1; 1 -1], R = [√2 0; 1/√2 1/√2]"], "as the transpose"),
        ("1 1; 1 0", "qr", ["1 0; 0 1", "1 1; 0 0"], "in q1.*not a multiple of v1"),
        ("1 1 | 1; 1 1 | 2", "x", ["no solution"], "Right"),
        ("1 1 | 1; 1 1 | 2", "x", ["1/2, 1/2"], "Right.*not a least-squares solution"),
        ("1 1 | 1", "x", ["no solution"], "There is a solution"),
        ("1 2 | 5; 0 1 | 2", "x", ["y = 2, x = 1"], "only solution"),
        ("1 2 | 5; 0 1 | 2", "x", ["2, 1"], "equation 1 is 4, not 5"),
        ("1 1 1 | 3", "x", ["1, 1, 1", "1, -1, 0", "2, -2, 0"], "so far.*direction is missing"),
        ("1 1 | 0", "x", ["t(1, -1)"], "give all the others"),
        ("1 | 1; 1 | 3", "projection", ["-1, 1"], "That is the residual"),
        (THREE, "orthogonal", ["1, 1, 1"], "has 3 entries, and a vector here has 4. Put a comma"),
        (THREE, "orthogonal", ["1, 1, 1, 1, 1"], "has 5 entries, and a vector here has 4. Correct"),
        (THREE, "orthogonal", ["", "1, 1/, 1, 1"], "Entry 2: “1/” ends"),
        (THREE, "orthogonal", ["w7 = (1, 1, 1, 1)"], "room for 3 vectors"),
        (THREE, "orthogonal", ["1" * 3000], "over 2,000"),
        ("1 1 | 0", "x", ["t^2, 1"], "not linear"),
        ("1 0; 0 1", "orthogonal", ["0, 1", "0"], "in w2.*w2 is 0, but v1 is not in the span"),
        ("1 0; 2 0; 0 1", "orthogonal", ["1, 0", "0", "0, 1"], "Right. $"),
        ("1 0; 2 0; 0 1", "orthogonal", ["1, 0", "0, 1"], "Right. $"),
        ("1 0; 0 1", "orthogonal", ["0", "1, 0"], "in w1.*w1 is 0, but v1"),
        ("1 0 0; 1 1 0", "orthogonal", ["1, 0, 0", "0, 3, 4"], "given vectors is 4, not 0"),
        ("1 1 0; 1 0 0", "orthogonal", ["1, -1, 0"], "so far.*w1, so if.*sign.*not yet a basis"),
        ("1 1; 1 0", "orthogonal", ["1, 0"], r"gives a different w1\. That is not yet"),
        ("1 2; 0 1", "orthogonal", ["1 -2\n2 1"], "Right. $"),
        ("1 2; 0 1", "orthogonal", ["1 1\n2 1"], "in w2.*w2·w1 is 3"),
        ("1 1; 1 0", "orthonormal", ["0.707, 0.707", "0.708, -0.708"], "in q2.*A last digit"),
        ("3 0; 4 5", "qr", ["0.6 -0.8; 0.8 0.6", "5 4; 0 3"], "Right. $"),
        (
            "3 0; 4 5",
            "qr",
            ["0.6 -0.8; 0.8 0.6", "5 3; 0 3"],
            r"\(1, 2\) of R.*\(2, 2\).*4.2, and A has 5",
        ),
        ("3 0; 4 5", "qr", ["0.6 -0.8; 0.8 0.6", "5 5; 0 3"], r"in entry \(1, 2\) of R"),
        ("3 0; 4 5", "qr", ["0.6 -0.8; 0.8 0.6", "25 4; 0 3"], r"\(1, 1\) of R.*square"),
        ("3 0; 4 5", "qr", ["0.6 -0.8; 0.8 0.6", "5 4; 2 3"], r"\(2, 1\) of R. It is 2, and"),
        ("3 0; 4 5", "qr", ["", "5 4; 0 2"], r"\(2, 2\) of your R.*R is 20, and A.*A has 25"),
        ("3 0; 4 5", "qr", ["", "5 4; 0 3"], "Right so far"),
        ("3 0; 4 5", "qr", ["0.6 -0.8; 0.8 0.6", "5 4"], "Right so far"),
        ("3 0; 4 5", "qr", ["0.6 0; 0.8 1", "5 4; 0 3"], r"in q2.*is 4/5, not 0[^R]*$"),
        ("3 0; 4 5", "qr", ["0.6 0; 0.8 1", "5 4; 0 5"], "in q2.*R follows rightly from your Q"),
        ("3 0; 4 5", "qr", ["0.6 0; 0.8 1", "5 4; 0 7"], "in q2.*R has an error of its own"),
        ("1 2 | 5; 3 1 | 5", "x", ["1, -2"], "equation 1 is −3, not 5.*sign"),
        ("1 2 | 5; 3 1 | 5", "x", ["-1, -2"], "is −5, not 5.*sign"),
        ("1 2 | 5; 3 1 | 5", "x", ["1, 3"], "is 7, not 5.*[Oo]ne entry"),
        ("1 0 | 1+i; 0 1 | 2+i", "x", ["1-i, 2-i"], "conjugate is missing"),
        ("1 1+2i; 0 1", "qr", ["1 0; 0 1", "1 1-2i; 0 1"], "conjugate is on the wrong factor"),
        ("i 1+2i; 0 1", "qr", ["i 0; 0 1", "1 -2+i; 0 1"], "conjugate is missing"),
        ("1 0 0; 0 1 0; 1 1 0", "orthogonal", ["0", "1, 0, 0", "0, 1, 0"], r"^Right\."),
        ("1 0; 1 1", "orthogonal", ["1 0\n1 1"], "in w2.*A projection was not subtracted"),
        ("3 5; 4 0", "qr", ["0.6 0.8; 0.8 -0.6", "5 5; 0 4"], "QR is 1.6, and A has 0"),
        ("1 2 | 5; 0 1 | 2", "x", ["x2 = 2, x1 = 1"], "only solution"),
        ("1 1 | 2", "x", ["1, 2"], r"is 3, not 2\. *Show"),
        ("3 | 1", "x", ["0.334"], "A last digit is out"),
        ("1 | 1; 1 | 3", "x", ["3"], r"\(b − Ax\)·.*1 is −2, not 0"),
        ("1 1 | 2", "x", ["1, 1"], "the shortest solution. The general solution has free"),
        ("1 1 | 2", "x", ["2, 0", "1, -2"], "in n1.*equation 1 is −1, not 0"),
        ("1 1 | 2", "x", ["(2, 0) + t(1, -1) + s(2, -2)"], "one of them adds nothing"),
        ("1 1 | 2", "x", ["", "1, -1"], "Right so far"),
        ("1 | 1; 1 | 3", "projection", ["1, 3"], "p from the span is 1.41"),
        ("1 | 1; 1 | 3", "projection", ["3, 3"], r"\(b − p\)·.*1 is −2, not 0"),
        ("1 0 | 1001/1000; 0 3 | 1", "x", ["1, 0.33"], "Right.*digits given, but are not exact"),
        ("1 0 | 11/10; 0 3 | 1", "x", ["1, 0.33"], "equation 1 is 1, not"),
    ],
)
def test_what_is_said(problem, kind, texts, said):
    assert re.search(said.replace(" $", " *$"), plain(shown(problem, kind, texts)[1]["feedback"]))


@pytest.mark.parametrize(
    ("problem", "kind", "texts", "box", "said"),
    [
        ("1 2 | 5; 0 1 | 2", "x", ["x = 1 z = 2"], 0, "Give all 2 unknowns"),
        ("1 2 | 5; 0 1 | 2", "x", ["r, s + t"], 0, "has 3 letters"),
        ("1 2 | 5; 0 1 | 2", "x", ["1, 2; 3, 4"], 0, "That is 2 vectors"),
        ("1 2 | 5; 0 1 | 2", "x", ["1, 2", "1, 2, 3"], 1, "has 3 entries"),
        ("1 2 | 5; 0 1 | 2", "projection", ["1"], 0, "has 1 entry"),
        ("1 2 | 5; 0 1 | 2", "projection", [" "], 0, "Type what you have"),
        ("1 2; 0 1", "orthogonal", ["w1 ="], 0, "no numbers yet"),
        ("1 2; 0 1", "orthogonal", ["1, 2", "w1 = (1, 2)"], 1, "one too many"),
        ("1 2; 0 1", "qr", ["1 0 0; 0 1 0; 0 0 1"], 0, "Q has 3 rows, and A has 2"),
        ("1 2; 0 1", "qr", ["", "1; 2"], 1, "R has 1 column, and A has 2"),
        ("1 2; 0 1", "qr", ["", "1 2"], 0, "Give Q too"),
        ("1 2; 0 1", "qr", ["", "1 2; 0 1; 0 0"], 1, "no more rows"),
        ("1 2; 0 1", "qr", ["1 0 0; 0 1 0", "1 2; 0 1"], 0, "no more rows"),
        ("1 2; 0 1", "qr", ["Q ="], 0, "Give Q, R or both"),
        ("1 2; 0 1", "orthogonal", ["", "w3 = (1, 2)"], 1, "room for 2 vectors"),
        ("1 2; 0 1", "orthogonal", ["w0 = (1, 2)"], 0, "room for 2 vectors"),
    ],
)
def test_what_cannot_be_read_has_its_box_marked(problem, kind, texts, box, said):
    made = shown(problem, kind, texts)[1]
    assert said in made["feedback"] and made["invalid"] == [box] and "marks" not in made


@pytest.mark.parametrize(
    ("kind", "given", "boxes"),
    [("qr", "A", 2), ("projection", "Ab", 1), ("x", "Ab", 3), ("orthogonal", "", 2)],
)
def test_a_form_has_the_problem_and_a_box_for_each_part(kind, given, boxes):
    form = shown("1 2 3 | 7; 4 5 6 | 8", kind, None)[0].form
    grids = [x.cells for f in form.given.formulas for x in f if isinstance(x, Grid)]
    wanted = {"A": [["1", "2", "3"], ["4", "5", "6"]], "b": [["7"], ["8"]]}
    assert [[[x.plain for x in row] for row in X] for X in grids] == [wanted[x] for x in given]
    assert len(form.boxes) == boxes and "first column" not in form.ask.plain


def test_a_card_leads_to_the_step_shows_the_answer_when_asked_and_ticks_only_whole_work():
    start = checking.look(opened("A=1,1;1,0&check=orthogonal&v=1", "Practice"))
    wrong = handed_in(start, "check", "1, 1", "1, 0")
    hidden, told = (checking.present_card(v) for v in (wrong, handed_in(wrong, "show")))
    assert 'href="./?A=1,1;1,0&amp;method=row&amp;step=2&amp;v=1"' in hidden["feedback"]
    assert (hidden["tone"], hidden["marks"]) == ("residual", ["right", "wrong"])
    assert "Show the right" in hidden["feedback"] and "Here it is" not in hidden["feedback"]
    assert "Show the right" not in told["feedback"] and "w2 = (1, −1)" in plain(told["feedback"])
    assert "<a " not in shown("1 1; 1 0", "orthogonal", ["1, 1", "1, 0"])[1]["feedback"]
    assert checking.act(start, "an old card", "check", ["1, 1"]).records == start.records
    done = [handed_in(start, "check", *cells) for cells in (["1, 1"], ["1, 1", "1, -1"])]
    assert [len(checking.solved_problems(v)) for v in (wrong, *done)] == [0, 0, 1]


NOISE = ["", "0", "7", "</textarea><b>", "=", "x =", "w1 =", "1e399, 1", "pi, e", "t", "0.0, 0.0"]


@pytest.mark.parametrize("name", [name for name in EXTREMES if max(EXTREMES[name].A.shape) < 7])
def test_any_text_on_an_extreme_problem_gets_a_card(name):
    problem, rng = EXTREMES[name], random.Random(name)
    m, n = problem.A.shape
    for kind in suited(problem):
        size = n if kind in ("x", "orthogonal", "orthonormal") else m
        sevens = ", ".join("7" * size)
        for texts in (None, [sevens], [sevens, rng.choice(NOISE)], [rng.choice(NOISE)]):
            found, made = shown(problem, kind, texts)
            assert (texts is None) == (not made["feedback"]) and "<b>" not in json.dumps(made)
            json.dumps(found.picture, allow_nan=False)
