"""Work for Check my work, done by SymPy alone, and the ways to hand it in."""

import re

import pytest
from sympy import radsimp, sqrt

from insitu.problems.problem import from_cells, written
from insitu.topics.practice.checking.answers import checked, judge, suited
from insitu.topics.practice.checking.balls import plotted
from insitu.topics.practice.checking.card import card
from insitu.topics.practice.checking.report import Setting
from insitu.topics.practice.slips import Slip
from tests.narration import spoken

THREE = "1 1 1 1; 0 1 1 1; 0 0 1 1"  # w₂ is along (−3, 1, 1, 1), and w₃ along (0, −2, 1, 1)


def setting(problem, method="row"):
    problem = written(problem) if isinstance(problem, str) else problem
    return Setting(problem.study(), method, problem)


def of(A, b=None, method="row"):
    cells = ([[str(x) for x in row] for row in X.tolist()] for X in (A, b or A[:, :0]))
    return setting(from_cells(*cells), method)


def typed(X):
    return "\n".join(", ".join(map(str, row)) for row in (X.T if X.cols == 1 else X).tolist())


def matrix(X):
    return "\n".join(", ".join(map(str, row)) for row in X.tolist())


def rounded(X, places):
    def real(x):
        return f"{float(x):.{places}f}"

    def entry(x):
        re_, im = x.as_real_imag()
        return f"{real(re_)} + {real(im)}i".replace("+ -", "- ") if im else real(re_)

    rows = (X.T if X.cols == 1 else X).tolist()
    return "\n".join(", ".join(map(entry, row)) for row in rows)


def dot(v, w):
    return (w.H * v)[0].expand()


def onto(v, w):
    return (w * radsimp(dot(v, w) / dot(w, w))).expand() if any(w) else w


def unit(w):
    return (w / sqrt(dot(w, w))).expand()


def gram_schmidt(vectors):
    found = []
    for v in vectors:
        found.append(v - sum((onto(v, w) for w in found), v * 0))
    return found


# What is subtracted in place of the projection of v onto w, which was made from `given`.
IN_A_PROJECTION = {
    Slip.ORIGINAL: lambda v, w, given: onto(v, given),
    Slip.NO_DENOMINATOR: lambda v, w, given: w * dot(v, w),
    Slip.ROOT_DENOMINATOR: lambda v, w, given: w * dot(v, w) / sqrt(dot(w, w)),
    Slip.ADDED: lambda v, w, given: -onto(v, w),
    Slip.NOT_SUBTRACTED: lambda v, w, given: w * 0,
    Slip.CONJUGATE: lambda v, w, given: w * v.dot(w) / dot(w, w),
}


def changed(w, j, slip):
    w = w.copy()
    w[j] = -w[j] if slip is Slip.ENTRY_SIGN else w[j] + 1
    return w


def slipped(vectors, slip, i, place, normalizes):
    """The work with one slip in vector i, carried on rightly from there."""
    found = []
    for k, v in enumerate(vectors):
        if k == i and slip == "given":
            v = changed(v, place, slip)
        terms = [onto(v, w) for w in found]
        if k == i and slip in IN_A_PROJECTION:
            terms[place] = IN_A_PROJECTION[slip](v, found[place], vectors[place])
        w = (v - sum(terms, v * 0)).expand()
        found.append(
            changed(w, place, slip) if k == i and slip in (Slip.ENTRY_SIGN, Slip.MISCOPIED) else w
        )
    shown = [unit(w) if normalizes and any(w) else w for w in found]
    if slip in (Slip.NOT_DIVIDED, Slip.SQUARED):
        shown[i] = found[i] if slip is Slip.NOT_DIVIDED else found[i] / dot(found[i], found[i])
    return shown


def number(text):
    return complex(spoken.value(re.sub(r"\s*≈.*", "", text) or text.strip("≈ ")))


def words(report):
    return " ".join(remark.plain for remark in report.remarks)


def shown(problem, kind, texts, is_shown=False, method="row"):
    here = setting(problem, method)
    found = checked(here.study, method, here.problem, kind, texts)
    return found, card(found, "", suited(here.problem), kind, tuple(texts or ()), is_shown, "", "")


def report_on(problem, kind, *texts, method="row"):
    return judge(setting(problem, method), kind, texts)


def tips(report):
    """Where each of its arrows ends, by label."""
    return {arrow.label: pytest.approx(list(plotted(arrow.tip))) for arrow in report.arrows}


def step_of(problem, fault, normalize="each"):
    """The step that a fault leads to: its kind, the vector that it changes, and the one it uses."""
    method, s = fault.step
    step = written(problem).study(normalize=normalize).by(method).states[s]
    return step.kind, step.i, step.k if step.kind == "subtract" else None
