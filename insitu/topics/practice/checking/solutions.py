"""A projection, and a solution or least-squares solution with any of its free directions."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from insitu.core.arithmetic import Array, inner
from insitu.core.methods.orthogonal import Orthogonal
from insitu.narration.report import statement
from insitu.topics.practice.checking import balls, bases, slipping, written
from insitu.topics.practice.checking.balls import is_zero, remainder
from insitu.topics.practice.checking.report import (
    AnswerKind,
    Arrow,
    Box,
    Fault,
    Form,
    Report,
    Setting,
    Standing,
    dot,
    known,
    roughly,
    told,
)
from insitu.topics.practice.checking.written import Written
from insitu.topics.practice.slips import Slip
from insitu.topics.practice.typed import Unread
from insitu.typeset.documents import Display, equals
from insitu.typeset.notation import labels
from insitu.typeset.numbers import entries, in_brackets
from insitu.typeset.text import EMPTY, Text, join, math, name, numbered, say

_NO_SOLUTION = re.compile(r"none|no\s+solutions?|inconsistent|∅", re.IGNORECASE)
# What a slip in a subtraction is called, where the projections are added up.
_IN_A_SUM = {Slip.ADDED: Slip.SIGN, Slip.NOT_SUBTRACTED: Slip.TERM_MISSING}


def _first_side(solved: Orthogonal) -> str:
    return " Take the first column of $B$." if solved.B.shape[1] > 1 else ""


def _slanted(solved: Orthogonal, image: Written, label: str) -> Text:
    """The first column of A that what is left of b is not orthogonal to."""
    b, left = known(solved.B[:, 0]), math(f"(b − {label})")
    for k, v in enumerate(known(solved.vectors).rows()):
        if along := inner(b.near - image.near, v.near):
            value = told(inner(b.exact - image.exact, v.exact), along)
            column = labels(solved)[k]
            said = "Your {pair} is {x}, not 0."
            said += "" if label == "p" else f" Here {{v}} is column {k + 1} of $A$."
            return say(said, pair=dot(solved, left, column), x=value, v=name(column))
    return EMPTY


def _vector(x: Array) -> Text:
    return in_brackets(entries(x))


def _projection_slips(solved: Orthogonal, p: Array, right: Array) -> list[Slip]:
    b, given = known(solved.B[:, 0]).near, known(solved.vectors).near
    whole = known(np.array(bases.whole_basis(solved))).near
    earlier = [
        slipping.Earlier([whole[i], remainder(given[i], whole[:i]), whole[i]], given[i])
        for i in solved.S
    ]
    tried = [(Slip.RESIDUAL, right)]
    tried += [(_IN_A_SUM.get(slip, slip), x) for slip, _, x in slipping.remainders(b, earlier)]
    slips = list(dict.fromkeys(slip for slip, left in tried if is_zero(b - p - left)))
    return slips or slipping.in_one_entry(p, [right])


def _judge_projection(setting: Setting, texts: Sequence[str], rounded: bool) -> Report:
    solved = setting.study.column
    p = written.vector(written.unnamed(texts[0]), 0, solved.m, rounded)
    b, exact = known(solved.B[:, 0]).near, (solved.B - solved.residual)[:, 0]
    right, target = known(exact).near, Arrow("b", b, "solution")
    floor = [bases.given_arrows(solved)[i] for i in solved.S[:2] if solved.m <= 3]
    if is_zero(p.near - right):
        return Report({0: "right"}, arrows=[*floor, Arrow("p", right, "good"), target])
    off = remainder(p.near, known(np.array(bases.whole_basis(solved))).near)
    evidence = _slanted(solved, p, "p")
    if not evidence and any(off):
        said = "The distance of your $p$ from the span is {d}, not 0."
        evidence = say(said, d=roughly(balls.length(off)))
    is_near = is_zero(balls.loosened(p.near) - right)
    fault = Fault(
        0,
        math("p"),
        evidence or say("Your $p$ is nearly right, but not to the digits given."),
        say("$p = {p}$.", p=_vector(exact)),
        [Slip.ROUNDING] if is_near else _projection_slips(solved, p.near, right),
        (solved.method, len(solved.states)),
    )
    arrows = [*floor, Arrow("right p", right, "good"), Arrow("your p", p.near, "residual"), target]
    return Report({0: "wrong"}, fault=fault, arrows=arrows)


def _projection_form(setting: Setting) -> Form:
    solved = setting.study.column
    columns = join(map(name, labels(solved)), math(",~"))
    which = "column" if solved.n == 1 else "columns"
    ask = f"Your projection $p$ of $b$ onto the span of {{columns}}, the {which} of $A$."
    given = Display([equals("A", solved.A), equals("b", solved.B[:, :1])])
    arrows = [*bases.given_arrows(solved), Arrow("b", known(solved.B[:, 0]).near, "solution")]
    boxes = [Box(math("p ="), written.example(solved.m))]
    return Form(say(ask + _first_side(solved), columns=columns), given, boxes, "b", arrows)


class SolutionWork:
    def __init__(self, setting: Setting) -> None:
        self.study, self.solved = setting.study, setting.solved
        self.A, self.b = known(self.solved.A), known(self.solved.B[:, 0])
        self.is_consistent = self.solved.consistent_columns[0]
        self.best = known(self.study.best[:, 0]).near
        self.row_space = [known(v).near for v in self.study.row_space]
        self.step = self.solved.method, len(self.solved.states)

    def _unmet(self, x: Written, b: Written, label: Text) -> Text:
        for i, row in enumerate(self.A.rows()):
            if (side := row.near.dot(x.near)) - b.near[i]:
                said = f"With your {{x}}, the left side of equation {i + 1} is {{mine}}, not {{b}}."
                mine = told(row.exact.dot(x.exact), side)
                return say(said, x=label, mine=mine, b=told(b.exact[i], b.near[i]))
        return EMPTY

    def _slips(self, x: Array) -> list[Slip]:
        """Judged by A x, since any solution will do."""
        A, solved = self.A.near, self.solved
        image, wanted = A.dot(x), A.dot(self.best)
        terms = [known(solved.x_term(solved.steps[-1].tableau[i])[:, 0]).near for i in solved.S]
        tried = [(Slip.SIGN, -wanted), (Slip.CONJUGATE, A.dot(self.best.conj()))]
        tried += [(Slip.TERM_MISSING, wanted - A.dot(term)) for term in terms if len(terms) > 1]
        found = list(dict.fromkeys(slip for slip, y in tried if is_zero(image - y)))
        flips = (image - wanted - a * (c + c) for a, c in zip(A.T, x, strict=True))
        found += [Slip.ENTRY_SIGN] if any(map(is_zero, flips)) and not found else []
        effects = list(A.T) if solved.rank > 1 else []
        return found or slipping.in_what_was_given(image - wanted, effects)

    def point(self, x: Written) -> Report:
        A, row, free = self.A.near, self.study.row, remainder(x.near, self.row_space)
        image = Written(self.A.exact.dot(x.exact), A.dot(x.near))
        evidence = self._unmet(x, self.b, math("x"))
        evidence = evidence if self.is_consistent else _slanted(self.study.column, image, "Ax")
        is_near = is_zero(balls.loosened(x.near) - self.best)
        if self.solved.rank == self.solved.n and is_near and any(x.near - self.best):
            evidence = evidence or say("Your $x$ is nearly right, but not to the digits given.")
        kind = "solution" if self.is_consistent else "least-squares solution"
        arrows = [Arrow("your x", x.near, "good")]
        if not evidence:
            said = (
                f"It is a {kind}, but not the shortest."
                if any(free)
                else f"It is the shortest {kind}."
            )
            said = f"It is the only {kind}." if row.rank == row.n else said
            return Report({0: "right"}, [say(said)], arrows=arrows)
        if (
            self.solved is row
            and is_zero((image.near - self.b.near)[list(row.S)])
            and not self.is_consistent
        ):
            said = (
                f"It solves {numbered('equation', row.S)}, as the row method's $x_p$ does. No $x$ "
                "solves them all, and this is not a least-squares solution."
            )
            return Report({0: "right"}, [say(said)], arrows=arrows)
        article = "The" if row.rank == row.n else "The shortest"
        right = say(f"{article} {kind} is $x = {{x}}$.", x=_vector(self.study.best[:, 0]))
        step = self.step if self.is_consistent else ("column", len(self.study.column.states))
        slips = [Slip.ROUNDING] if is_near else self._slips(x.near)
        arrows = [Arrow("right x", self.best + free, "good"), Arrow("your x", x.near, "residual")]
        fault = Fault(0, math("x"), evidence, right, slips, step)
        return Report({0: "wrong"}, fault=fault, arrows=arrows)

    def direction(self, box: int, k: int, n: Written) -> Report | None:
        """What is wrong with direction k, if anything is."""
        label = name(f"n{k + 1}")
        evidence, slips = self._unmet(n, known(self.solved.B[:, 0] * 0), label), []
        if evidence and self.solved.rank > 1:
            slips = slipping.in_what_was_given(self.A.near.dot(n.near), list(self.A.near.T))
        flips = (a * (c + c) for a, c in zip(self.A.near.T, n.near, strict=True))
        if evidence and any(is_zero(self.A.near.dot(n.near) - flip) for flip in flips):
            slips = [Slip.ENTRY_SIGN]
        if not evidence:
            return None
        null = list(map(_vector, self.study.null_space))
        right = say("The free directions are spanned by {n}.", n=join(null, math(",~")))
        right = right if null else say("There is no free direction.")
        arrows = [
            Arrow(f"right n{k + 1}", remainder(n.near, self.row_space), "good"),
            Arrow(f"your n{k + 1}", n.near, "residual"),
        ]
        fault = Fault(box, label, evidence, right, slips, self.step)
        return Report({box: "wrong"}, fault=fault, arrows=arrows)

    def none(self) -> Report:
        if not self.is_consistent:
            return Report({0: "right"}, [say("No $x$ solves every equation.")])
        right = say("$x = {x}$ is one.", x=_vector(self.study.best[:, 0]))
        fault = Fault(0, say("the verdict"), say("There is a solution."), right, (), self.step)
        return Report({0: "wrong"}, fault=fault)


def _point_text(setting: Setting, text: str) -> str:
    """Unknowns that are given one by one, as in "y = 1, x = 2", make one vector."""
    n, parts = setting.solved.n, dict(written.named_parts(text))
    for unknowns in (setting.study.names, [f"x{j + 1}" for j in range(n)], list("xyzw"[:n])):
        if len(unknowns) == n > 1 and set(parts) == set(unknowns):
            return f"({', '.join(parts[unknown] for unknown in unknowns)})"
    if len(parts) > 1 and "," not in written.unnamed(text):
        raise Unread(f"Give all {n} unknowns, in order, with commas between them.", [0])
    return written.unnamed(text)


def _judge_solution(setting: Setting, texts: Sequence[str], rounded: bool) -> Report:
    work, size = SolutionWork(setting), setting.solved.n
    if _NO_SOLUTION.fullmatch(texts[0].strip(" .")):
        return work.none()
    report, directions = Report({}, is_whole=False), []
    if texts[0].strip():
        x, *more = written.family(_point_text(setting, texts[0]), 0, size, rounded)
        report, directions = work.point(x), [(0, n) for n in more]
    for box, text in enumerate(texts[1:], 1):
        found = written.vectors(written.unnamed(text), box, size, rounded) if text.strip() else []
        directions += [(box, n) for n in found]
    marks: dict[int, Standing] = dict(report.marks)
    spanned: list[Array] = []
    for k, (box, n) in enumerate(directions):
        wrong = work.direction(box, k, n)
        marks[box] = "wrong" if wrong else marks.get(box, "right")
        report = wrong if wrong and not report.fault else report
        spanned += [new] if any(new := remainder(n.near, spanned)) else []
    remarks, lacks = list(report.remarks), len(spanned) < size - setting.solved.rank
    if not report.fault and lacks:
        said = (
            "free direction is missing"
            if directions
            else "general solution has free directions too"
        )
        remarks.append(say(f"{'A' if directions else 'The'} {said}."))
    elif not report.fault and directions:
        spare = ", though one of them adds nothing" if len(spanned) < len(directions) else ""
        remarks.append(say(f"Your directions give all the others{spare}."))
    is_whole = report.is_whole and not (lacks and directions)
    return replace(report, marks=marks, remarks=remarks, is_whole=is_whole)


def _solution_form(setting: Setting) -> Form:
    solved = setting.solved
    ask = "Your solution of $Ax = b$, or your least-squares solution. Add any free directions."
    boxes = [Box(math("x ="), written.example(solved.n))]
    boxes += [Box(math("+~t_{k}", k=k), "if there is one") for k in range(1, solved.n)]
    arrows = bases.given_arrows(setting.study.row)
    arrows = [arrow._replace(label=f"row {i + 1}") for i, arrow in enumerate(arrows)]
    return Form(say(ask + _first_side(solved)), statement(solved), boxes, "x", arrows)


PROJECTION = AnswerKind("A projection", _projection_form, _judge_projection, lambda p: p.has_b)
SOLUTION = AnswerKind("A solution x", _solution_form, _judge_solution, lambda p: p.has_b)
