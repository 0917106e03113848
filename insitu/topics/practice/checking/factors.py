"""Q and R: any whose columns are orthonormal, with R upper triangular and QR = A."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from insitu.core.arithmetic import inner
from insitu.core.methods.orthogonal import Orthogonal
from insitu.topics.practice.checking import balls, bases, written
from insitu.topics.practice.checking.report import (
    AnswerKind,
    Box,
    Fault,
    Form,
    Report,
    Setting,
    Standing,
    known,
    told,
)
from insitu.topics.practice.checking.written import Written
from insitu.topics.practice.slips import Slip
from insitu.topics.practice.typed import Unread
from insitu.typeset import notation
from insitu.typeset.documents import Display, equals
from insitu.typeset.text import Text, counted, math, say

Q_BOX, R_BOX = 0, 1
Place = tuple[int, int]


def _upper(rows: int, columns: int) -> list[Place]:
    """In the order in which Gram–Schmidt finds them."""
    return [(i, j) for j in range(columns) for i in range(min(j + 1, rows))]


def _fault(
    solved: Orthogonal,
    at: Place,
    source: int,
    evidence: Text,
    right: Text,
    slips: Sequence[Slip] = (),
) -> Fault:
    """The entry's row of R is that of column `source` of A, and dependent ones may have none."""
    i, j = at
    steps = [(s, step.k) for s, step in enumerate(solved.steps, 1) if step.i == j]
    step = next((s for s, k in steps if k == source), steps[-1][0])
    place = say(f"entry ({i + 1}, {j + 1}) of $R$")
    return Fault(R_BOX, place, evidence, right, slips, (solved.method, step))


def _below_the_diagonal(solved: Orthogonal, R: Written) -> Fault | None:
    for i, j in product(*map(range, R.exact.shape)):
        if i > j and R.near[i, j]:
            said = "It is {x}, and $R$ is zero below its diagonal."
            evidence = say(said, x=told(R.exact[i, j], R.near[i, j]))
            slips = (
                []
                if any(R.near[at] for at in _upper(*R.exact.shape) if at[0] < at[1])
                else [Slip.LOWER]
            )
            return _fault(solved, (i, j), i, evidence, say("It is 0."), slips)
    return None


def _alone(solved: Orthogonal, R: Written) -> Fault | None:
    """With no Q, R*R = A*A decides."""
    A = known(solved.A)
    for i, j in _upper(solved.n, solved.n):
        mine, ours = ([inner(X[:, j], X[:, i]) for X in M] for M in (R, A))
        if mine[1] - ours[1]:
            said = f"Entry ({i + 1}, {j + 1}) of your $R^*R$ is {{mine}}, and $A^*A$ has {{ours}}."
            evidence = say(notation.starred(solved, said), mine=told(*mine), ours=told(*ours))
            row = i if len(R.exact) > solved.rank else sum(k < i for k in solved.S)
            at = min(row, len(R.exact) - 1), j
            return _fault(solved, at, i, evidence, say("Give $Q$ too, which fixes its signs."))
    return None


def _beside(solved: Orthogonal, Q: Written, R: Written) -> Fault | None:
    """Each entry is a column of A along the student's own column of Q."""
    A, whole = known(solved.A), known(np.array(bases.whole_basis(solved))).near
    for i, j in (at for at in _upper(*R.exact.shape) if at[0] < Q.exact.shape[1]):
        q, a, r = Q.near[:, i], A.near[:, j], R.near[i, j]
        earlier = [Q.near[:, k] for k in range(i)]
        left = sum((-w * inner(a, w) for w in earlier), a)
        right = inner(a, q)
        ways = [
            right,
            inner(left, q),
            *([balls.length(left)] if i == j and right.middle.real > 0 else []),
        ]
        if balls.is_zero(q) or not all(r - way for way in ways):
            continue
        source = next((k for k in range(j) if inner(A.near[:, k], q)), j)
        unnormalized = balls.remainder(A.near[:, source], earlier), whole[source]
        tried = [(Slip.SIGN, -right), (Slip.CONJUGATE, a.dot(q))]
        tried += [(Slip.OTHER_CONJUGATE, right.conjugate())]
        tried += [(Slip.SQUARED, right * right)] if source == j else []
        tried += [(Slip.UNNORMALIZED, right * balls.length(u)) for u in unnormalized]
        slips = [Slip.ROUNDING] if not balls.loosened(np.array([r]))[0] - right else []
        slips = slips or list(dict.fromkeys(slip for slip, x in tried if not r - x))
        count, row = min(len(R.near), Q.near.shape[1]), int(np.argmax([x.size for x in q]))
        mine = [X[row, :count].dot(Y[:count, j]) for X, Y in zip(Q, R, strict=True)]
        said = f"Entry ({row + 1}, {j + 1}) of your $QR$ is {{mine}}, and $A$ has {{ours}}."
        evidence = say(said, mine=told(*mine), ours=told(A.exact[row, j], A.near[row, j]))
        is_partial = count < sum(k <= j for k in solved.S)  # so QR need not have this column
        if is_partial or not mine[1] - A.near[row, j]:
            evidence = say(
                "It is not the component of a column of $A$ along your $q_{i}$.", i=i + 1
            )
        value = told(inner(A.exact[:, j], Q.exact[:, i]), right)
        answer = say("With your $Q$, it is {r}.", r=value)
        return _fault(solved, (i, j), source, evidence, answer, slips)
    return None


def _read(solved: Orthogonal, texts: Sequence[str], rounded: bool) -> list[Written | None]:
    """Either box may hold both, by name."""
    found: list[Written | None] = [None, None]
    for box, text in enumerate(texts):
        for label, body in written.named_parts(text):
            which = {"Q": Q_BOX, "R": R_BOX}.get(label, box)
            found[which] = written.matrix(written.unnamed(body), box, rounded)
    Q, R = found
    if Q and solved.m not in Q.exact.shape:
        rows = counted(len(Q.exact), "row")
        raise Unread(f"Q has {rows}, and A has {solved.m}. Give each row a line.", [Q_BOX])
    if R and R.exact.shape[1] != solved.n:
        columns = counted(R.exact.shape[1], "column")
        raise Unread(f"R has {columns}, and A has {solved.n}. Write its zeros too.", [R_BOX])
    large = [box for box, X in enumerate(found) if X and max(X.exact.shape) > max(solved.A.shape)]
    if large or not (Q or R):
        said = "Give Q, R or both, with no more rows or columns than A's longer side."
        raise Unread(said, large or [Q_BOX])
    return [Q.T if Q and len(Q.exact) != solved.m else Q, R]


def _judge(setting: Setting, texts: Sequence[str], rounded: bool) -> Report:
    solved = setting.study.column
    (Q, R), report = _read(solved, texts, rounded), Report({}, arrows=bases.given_arrows(solved))
    if Q:
        report = bases.judged(solved, dict(enumerate(Q.T.rows())), True, is_ordered=True)
        fault = report.fault and report.fault._replace(box=Q_BOX)
        report = replace(report, marks={Q_BOX: "wrong" if fault else "right"}, fault=fault)
    if not R:
        return replace(report, is_whole=False)
    fault = _below_the_diagonal(solved, R) or (_beside(solved, Q, R) if Q else None)
    if report.fault:
        is_right = not (_below_the_diagonal(solved, R) or _alone(solved, R))
        said = "has an error of its own" if fault else "follows rightly from your $Q$"
        remarks = [*report.remarks, *([] if is_right else [say(f"Your $R$ {said}.")])]
        mark: Standing = "right" if is_right else "wrong" if fault else "follows"
        return replace(report, marks={**report.marks, R_BOX: mark}, remarks=remarks)
    is_whole = bool(Q) and report.is_whole and len(R.exact) >= solved.rank
    if not fault and len(R.exact) >= solved.rank:
        fault = _alone(solved, R)
    elif not fault and not Q:
        raise Unread("Part of R cannot be checked alone. Give Q too.", [Q_BOX])
    marks: dict[int, Standing] = {**report.marks, R_BOX: "wrong" if fault else "right"}
    return replace(report, marks=marks, fault=fault, is_whole=is_whole)


def _form(setting: Setting) -> Form:
    solved = setting.study.column
    boxes = [
        Box(math("Q ="), "…, …\n…, …", solved.m),
        Box(math("R ="), "", min(solved.m, solved.n)),
    ]
    ask = say("Your $A = QR$, or one of the two, with a line for each row.")
    return Form(ask, Display([equals("A", solved.A)]), boxes, "b", bases.given_arrows(solved))


Q_AND_R = AnswerKind("Q and R", _form, _judge)
