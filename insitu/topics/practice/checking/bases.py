"""Orthogonal and orthonormal vectors, which need not be the ones that we would find."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import product

import numpy as np

from insitu.core.arithmetic import Array, inner
from insitu.core.methods.orthogonal import Orthogonal
from insitu.core.solution import Scaled
from insitu.core.study import without_fractions
from insitu.topics.practice.checking import balls, slipping, written
from insitu.topics.practice.checking.balls import ONE, is_zero, parallel, remainder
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
from insitu.typeset.documents import Display
from insitu.typeset.notation import labels
from insitu.typeset.numbers import entries, factored, in_brackets
from insitu.typeset.palette import vector_role
from insitu.typeset.text import EMPTY, Text, counted, join, math, name, say


def whole_basis(solved: Orthogonal) -> list[Array]:
    """What Gram–Schmidt leaves of each vector, in the smallest whole numbers."""
    left = (vector.value for vector in solved.finished(of_M=False))
    return [without_fractions(u) if u.any() else u for u in left]


def _letter(solved: Orthogonal, is_unit: bool) -> str:
    """No label of a given vector starts with q, but one may with w."""
    if is_unit:
        return "q"
    return "u" if any(given.startswith("w") for given in labels(solved)) else "w"


class BasisWork:
    """The student's vectors by box, where box k is made from given vector `sources[k]`.

    If `is_ordered`, the first k of them must span the first k given ones, as Q's columns do.
    """

    def __init__(
        self,
        solved: Orthogonal,
        mine: dict[int, Written],
        sources: Sequence[int],
        is_unit: bool,
        is_ordered: bool,
    ) -> None:
        self.solved, self.mine, self.sources, self.is_unit = solved, mine, sources, is_unit
        self.is_ordered = is_ordered or len(mine) <= max(mine)  # a gap stands for our vector
        self.names = [f"{_letter(solved, is_unit)}{k + 1}" for k in range(max(mine) + 1)]
        self.given = known(solved.vectors[list(sources)]).rows()
        self.given_names = [labels(solved)[i] for i in sources]
        self.whole = np.array(whole_basis(solved))[list(sources)]
        self.ours = list(known(self.whole).near)

    def _own(self, k: int) -> Array:
        return self.mine[k].near if k in self.mine else self.ours[k]

    def _before(self, k: int) -> list[int]:
        return [j for j in range(k) if not is_zero(self._own(j))]

    def _left(self, k: int, v: Array | None = None) -> Array:
        """What the student's own earlier vectors leave of a given one."""
        return remainder(self.given[k].near if v is None else v, map(self._own, range(k)))

    def _is_ours(self, k: int, w: Array) -> bool:
        return k < len(self.ours) and parallel(w, self.ours[k])

    def _is_misrounded(self, k: int) -> bool:
        """Whether it is ours but for a last digit, which the other tests are too loose to see."""
        w = self._own(k)
        if k >= len(self.ours) or is_zero(w) or max(x.radius for x in w) > 0.009:
            return False
        if not self.is_unit:
            return not self._is_ours(k, w) and self._is_ours(k, balls.loosened(w))
        q = balls.unit(self.ours[k])
        return any(any(w - x) and is_zero(balls.loosened(w) - x) for x in (q, -q))

    def _strays(self, k: int) -> Text:
        """Why the vectors up to k are not those of this order, if they are not."""
        offs = ((i, self._left(k + 1, v.near)) for i, v in enumerate(self.given[: k + 1]))
        i, off = next(((i, off) for i, off in offs if any(off)), (k, None))
        if off is None:
            return EMPTY
        w, v = name(self.names[k]), name(self.given_names[i])
        if is_zero(self._own(k)):
            return say("Your {w} is 0, but {v} is not in the span of the others.", w=w, v=v)
        if not k:
            mine = in_brackets(entries(self.mine[k].exact))
            return say("Your ${w} = {mine}$ is not a multiple of {v}.", w=w, v=v, mine=mine)
        span = join(map(name, self.names[: k + 1]), math(",~"))
        said = "The distance of {v} from the span of your {span} is {d}, not 0."
        return say(said, v=v, span=span, d=roughly(balls.length(off)))

    def _flaw(self, k: int) -> tuple[Text, int | None]:
        """The first condition that vector k fails, and the earlier vector that shows it."""
        w, label = self.mine[k], name(self.names[k])
        if is_zero(w.near):
            return self._strays(k) if self.is_ordered or self.lacks else EMPTY, None
        for j in range(k):
            other = self.mine.get(j) or self.given[j]
            if along := inner(w.near, other.near):
                pair = dot(
                    self.solved, label, (self.names if j in self.mine else self.given_names)[j]
                )
                value = told(inner(w.exact, other.exact), along)
                return say("Your {pair} is {value}, not 0.", pair=pair, value=value), j
        if self.is_ordered and (stray := self._strays(k)):
            return stray, None
        if not self.is_ordered and any(off := remainder(w.near, self.ours)):
            said = "The distance of your {w} from the span of the given vectors is {d}, not 0."
            return say(said, w=label, d=roughly(balls.length(off))), None
        if self.is_unit and (square := inner(w.near, w.near)) - ONE:
            pair = dot(self.solved, label, self.names[k])
            value = told(inner(w.exact, w.exact), square)
            return say("Your {pair} is {value}, not 1.", pair=pair, value=value), None
        if self._is_misrounded(k):
            return say("Your {w} is nearly right, but not to the digits given.", w=label), None
        return EMPTY, None

    @property
    def lacks(self) -> int:
        return max(self.solved.rank - sum(not is_zero(w.near) for w in self.mine.values()), 0)

    def _scales(self, k: int) -> list[Array]:
        """As it was written, as the subtractions leave it, and in whole numbers."""
        w = self._own(k)
        return [w, self._left(k), self.ours[k]] if self._is_ours(k, w) else [w] * 3

    def _in_normalizing(self, k: int) -> list[Slip]:
        w, found = self._own(k), []
        for u in self._scales(k)[1:]:
            tried = {
                Slip.NOT_DIVIDED: u,
                Slip.SQUARED: u / inner(u, u),
                Slip.MULTIPLIED: u * balls.length(u),
                Slip.BARE_SQUARES: u / u.dot(u).root(),
            }
            found += [slip for slip, x in tried.items() if is_zero(w - x) or is_zero(w + x)]
        return list(dict.fromkeys(found))

    def _slips(self, k: int) -> tuple[list[Slip], int | None]:
        """Those that give vector k, and the projection that the first is made in."""
        w, before = self._own(k), self._before(k)
        if k >= len(self.given):
            return [], None
        if self._is_misrounded(k):
            return [Slip.ROUNDING], None
        v, left = self.given[k].near, self._left(k)
        if parallel(w, left):
            return self._in_normalizing(k), None
        earlier = [slipping.Earlier(self._scales(j), self.given[j].near) for j in before]
        tried = list(slipping.remainders(v, earlier))
        tried += [(Slip.COMPONENT, None, v - left)] if any(w) else []
        if found := [(slip, j) for slip, j, x in tried if parallel(w, x)]:
            exact = [(slip, j) for slip, j, x in tried if is_zero(w - x)]
            j = (found := exact or found)[0][1]
            return list(dict.fromkeys(slip for slip, _ in found)), j if j is None else before[j]
        scales = [left, balls.unit(left), *([self.ours[k]] if self._is_ours(k, left) else [])]
        axes = known(np.eye(len(w), dtype=int).astype(object)).near
        effects = [self._left(k, axis) for axis in axes]
        slips = slipping.in_one_entry(w, scales, any_scale=True)
        return slips or slipping.in_what_was_given(w - left, effects), None

    def _is_reordered(self, k: int) -> bool:
        return any(parallel(self._own(k), self._left(k, v.near)) for v in self.given)

    def _follows(self, k: int) -> bool:
        """A wrong unit vector is used as if it were one. Projections may be taken in turn."""
        terms = [balls.projection, *([lambda v, q: q * inner(v, q)] if self.is_unit else [])]
        w, earlier = self._own(k), list(map(self._own, self._before(k)))
        left = (
            slipping.swept(self.given[k].near, [(term, x) for x in earlier], running)
            for term, running in product(terms, (False, True))
        )
        return k < len(self.given) and any(parallel(w, x) for x in left)

    def _step(self, k: int, j: int | None) -> tuple[str, int] | None:
        if k >= len(self.sources):
            return None
        i, steps = self.sources[k], list(enumerate(self.solved.steps, 1))
        own = [s for s, step in steps if step.i == i]
        onto = [
            s for s, step in steps if step.i == i and j is not None and step.k == self.sources[j]
        ]
        joins = self.solved.milestones[i]
        return self.solved.method, onto[0] if onto else own[-1] if self.is_unit else joins

    def _right(self, k: int, is_on_our_way: bool) -> Text:
        w = name(self.names[k])
        if k >= len(self.whole):
            return say("{w} can be any unit vector that is orthogonal to the others.", w=w)
        u = self.whole[k]
        shown = factored(Scaled(u, inner(u, u) or 1 if self.is_unit else 1))
        said = "${w} = {u}$" + ("." if self.is_unit or not u.any() else ", or any multiple of it.")
        said = said if is_on_our_way else "In the given order, " + said
        return say(said, w=w, u=shown.outside() + in_brackets(shown.entries))

    def _arrows(self, k: int, j: int | None) -> list[Arrow]:
        w, before = self._own(k), self._before(k)
        nearest = before if len(w) <= 3 else [j] if j is not None else before[-1:]
        arrows = [Arrow(self.names[j], self._own(j), vector_role(j)) for j in nearest]
        if k < len(self.given):
            right = self._left(k)
            if any(right) and any(w):  # at the same length, and on the same side
                right = balls.unit(right) * (ONE if self.is_unit else balls.length(w))
                right = -right if inner(w, right).middle.real < 0 else right
            arrows.append(Arrow(f"right {self.names[k]}", right, "good"))
        return [*arrows, Arrow(f"your {self.names[k]}", w, "residual")]

    @cached_property
    def _flaws(self) -> dict[int, tuple[Text, int | None]]:
        return {k: found for k in sorted(self.mine) if (found := self._flaw(k))[0]}

    @cached_property
    def departure(self) -> int | None:
        return next((k for k in sorted(self.mine) if not self._is_ours(k, self._own(k))), None)

    def _slipped_at_departure(self) -> list[Slip]:
        k = self.departure
        return [] if k is None or self.is_ordered or self._is_reordered(k) else self._slips(k)[0]

    def _valid(self) -> Report:
        remarks = []
        if self.departure is not None and not self.is_ordered:
            kind = "orthonormal" if self.is_unit else "orthogonal"
            said = f"They are {kind}, and lie in the span of the given vectors. Gram–Schmidt in "
            said += "this order gives a different {w}"
            if slips := self._slipped_at_departure():
                said += f", so if that was the task, look for {slips[0].label}"
            remarks.append(say(said + ".", w=name(self.names[self.departure])))
        if self.lacks:
            remarks.append(say("That is not yet a basis of the span."))
        arrows = [Arrow(self.names[k], w.near, vector_role(k)) for k, w in self.mine.items()]
        return Report(dict.fromkeys(self.mine, "right"), remarks, None, not self.lacks, arrows)

    def report(self) -> Report:
        if not self._flaws:
            return self._valid()
        first = min(self._flaws)
        evidence, witness = self._flaws[first]
        left_early = self.departure is not None and self.departure < first
        if left_early and self.departure is not None and self._slipped_at_departure():
            # It meets the conditions by chance, and only a later vector shows that it is wrong.
            first, left_early = self.departure, False
            evidence, witness = self._strays(first) or evidence, None
        slips, within = self._slips(first)
        witness = witness if within is None else within
        marks: dict[int, Standing] = {k: "right" for k in self.mine if k < first}
        marks[first], remarks = "wrong", []
        if within is not None and len(self._before(first)) > 1:
            remarks.append(say("Look at the projection onto {w}.", w=name(self.names[within])))
        for k in (k for k in sorted(self.mine) if k > first):
            w = self._own(k)
            is_sized = not (self.is_unit and any(w) and inner(w, w) - ONE)
            said = {"w": name(self.names[k]), "z": name(self.names[first])}
            if is_sized and self._is_ours(k, w):
                marks[k] = "right"
            elif k not in self._flaws or (is_sized and self._follows(k)):
                marks[k] = "follows"
                remarks.append(say("Your {w} follows rightly from your {z}.", **said))
            else:
                marks[k] = "wrong"
                remarks.append(say("Your {w} has an error of its own.", **said))
        place, right = name(self.names[first]), self._right(first, not left_early)
        fault = Fault(first, place, evidence, right, slips, self._step(first, witness))
        return Report(marks, remarks, fault, False, self._arrows(first, witness))


def judged(
    solved: Orthogonal, mine: dict[int, Written], is_unit: bool, is_ordered: bool = False
) -> Report:
    """A vector that vanishes may have been written as 0, or left out."""
    readings = [tuple(range(len(solved.vectors)))]
    if max(mine) < solved.rank and all(any(w.near) for w in mine.values()):
        readings = list(dict.fromkeys([solved.S, *([] if is_ordered else readings)]))

    def merit(report: Report) -> tuple[float, bool, int]:
        fault = report.fault
        return fault.box if fault else np.inf, bool(fault and fault.slips), -len(report.remarks)

    works = (BasisWork(solved, mine, sources, is_unit, is_ordered) for sources in readings)
    return max((work.report() for work in works), key=merit)


def _judge(is_unit: bool, setting: Setting, texts: Sequence[str], rounded: bool) -> Report:
    """One box may hold several vectors, which then fill those after it."""
    solved, mine, boxes = setting.solved, dict[int, Written](), {}
    (count, size), is_matrix = solved.vectors.shape, False
    for box, text in enumerate(texts):
        k = box
        for label, body in dict(written.named_parts(text)).items():
            k = int(label[1:]) - 1 if label[1:].isdigit() else k
            found = written.vectors(written.unnamed(body), box, size, rounded)
            is_matrix |= len(found) == size > 1 and "(" not in body[:2]
            for w in found:
                if k in mine or not 0 <= k < count:
                    room = f"There is room for {counted(count, 'vector')}, one in each box."
                    raise Unread(f"{room} Take out the one too many.", [box])
                mine[k], boxes[k], k = w, box, k + 1
    if not mine:
        raise Unread("There are no numbers yet. Give a vector such as 1, −2, 1/3.", [0])
    report = judged(solved, mine, is_unit)
    if is_matrix and len(mine) == size:  # a square one, whose vectors may be its columns
        square = Written(*map(np.array, zip(*mine.values(), strict=True))).T
        turned = judged(solved, dict(enumerate(square.rows())), is_unit)
        rights = [sum(mark == "right" for mark in r.marks.values()) for r in (report, turned)]
        if (rights[1], -len(turned.remarks)) > (rights[0], -len(report.remarks)):
            report = turned
    worst_last = sorted(report.marks.items(), key=lambda pair: pair[1] != "right")
    worst_last.sort(key=lambda pair: pair[1] == "wrong")
    fault = report.fault and report.fault._replace(box=boxes.get(report.fault.box, 0))
    return replace(report, marks={boxes.get(k, 0): mark for k, mark in worst_last}, fault=fault)


def given_arrows(solved: Orthogonal) -> list[Arrow]:
    pairs = enumerate(zip(labels(solved), known(solved.vectors).near, strict=True))
    return [Arrow(label, v, vector_role(i)) for i, (label, v) in pairs]


def _form(is_unit: bool, setting: Setting) -> Form:
    solved, letter = setting.solved, _letter(setting.solved, is_unit)
    count, size = solved.vectors.shape
    which = (
        "these vectors" if solved.system.given.noun == solved.noun else f"the {solved.noun}s of $A$"
    )
    kind = "orthonormal" if is_unit else "orthogonal"
    ask = say(f"Your {kind} basis for the span of {which}, or as much as you have.")
    given = [
        [math("{v} = {entries}", v=name(label), entries=in_brackets(entries(v, np.inf)))]
        for label, v in zip(labels(solved), solved.vectors, strict=True)
    ]
    boxes = [Box(math("{w} =", w=name(f"{letter}{k + 1}"))) for k in range(count)]
    boxes[0] = boxes[0]._replace(example=written.example(size, "1/√… " if is_unit else ""))
    return Form(ask, Display(given), boxes, solved.space, given_arrows(solved))


ORTHOGONAL_VECTORS = AnswerKind("Orthogonal vectors", partial(_form, False), partial(_judge, False))
ORTHONORMAL_VECTORS = AnswerKind("Orthonormal vectors", partial(_form, True), partial(_judge, True))
