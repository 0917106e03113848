"""The cases of a system with letters, as an answer key has them, and the reason for each."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import sympy
from sympy import Expr

from insitu.core.arithmetic import Array
from insitu.core.methods import METHODS
from insitu.core.parameters.cases import Branch, Equation, Region, split, squared_lengths, when
from insitu.core.parameters.loci import real_roots
from insitu.core.parameters.sweep import is_short
from insitu.core.study import Study
from insitu.typeset import notation
from insitu.typeset.documents import (
    Block,
    Display,
    Formula,
    Grid,
    Heading,
    Paragraph,
    Passage,
    Section,
)
from insitu.typeset.numbers import bracketed, decimal, expression, in_brackets
from insitu.typeset.palette import vector_role
from insitu.typeset.text import (
    EMPTY,
    Text,
    inline,
    join,
    math,
    numbered,
    say,
    sentences,
    strong,
    tinted,
)

COMMA = math(", ")
LONGEST = 150  # digits, of a formula that only explains


class Told(NamedTuple):
    """One case in words."""

    when: Text
    verdict: str
    solution: Formula
    reason: Text


def value(x: Expr) -> Text:
    return expression(x) if is_short(x) else decimal(float(x))


def _with_either_sign(x: Expr) -> Text:
    size = expression(-x if x.could_extract_minus_sign() else x)
    return math("±") + (bracketed(size) if x.is_Add else size)


def _relation(equations: Sequence[Equation], sign: str) -> Text:
    """For equations with one left side: "k ≠ 1, −2", or "k = ±√2"."""
    rights = sorted({x for one in equations for x in one.rights}, key=_order)
    shown = [
        _with_either_sign(x) if -x in rights and x else expression(x)
        for k, x in enumerate(rights)
        if -x not in rights[:k]
    ]
    left = equations[0].left
    text = say(f"${{left}} {sign} {{right}}$", left=expression(left), right=join(shown, COMMA))
    if left.is_Symbol or len(left.free_symbols) > 1 or sign != "=":
        return text
    (p,) = left.free_symbols
    near = join(map(value, real_roots(left, p)), COMMA)
    return text + say(" (${p} ≈ {near}$)", p=expression(p), near=near)


def _order(x: Expr) -> tuple[float, str]:
    return (abs(float(x)), "") if x.is_number else (0, str(x))


def condition(region: Region | None) -> Text:
    if region is None:
        return say("Any other values")
    parts = [_relation([x], "=") for x in region.equal]
    single = sorted(
        (hole[0] for hole in region.unless if len(hole) == 1), key=lambda x: str(x.left)
    )
    parts += [_relation(list(same), "≠") for _, same in groupby(single, key=lambda x: x.left)]
    for hole in (hole for hole in region.unless if len(hole) > 1):
        either = join((_relation([x], "≠") for x in hole), say(" or "))
        alone = len(region.equal) + len(region.unless) == 1
        parts.append(either if alone else say("({either})", either=either))
    return join(parts, say(" and ")) or say("Always")


def verdict(study: Study, branch: Branch, method: str) -> str:
    if branch.rank is None:
        return "not worked out"
    if not study.system.has_b:
        kind = METHODS[method]
        is_full = branch.rank == len(kind.oriented(study.system.A))
        return f"rank {branch.rank}, {'in' if is_full else ''}dependent {kind.noun}s"
    if not branch.consistent:
        return "no solution"
    return "one solution" if branch.rank == study.system.A.shape[1] else "infinitely many solutions"


def grid(X: sympy.MatrixBase | Array) -> Grid:
    return Grid([list(map(expression, row)) for row in X.tolist()])


def _solution(study: Study, branch: Branch) -> Formula:
    assert study.member
    if branch.x_p is None or not study.system.has_b:
        return []
    n, sides = branch.x_p.shape
    if sides > 1:
        return [
            math("X = "),
            grid(branch.x_p),
            math(" + X_h, AX_h = 0") if branch.rank != n else EMPTY,
        ]
    x = in_brackets(notation.unknowns(n, study.names)) if study.names else math("x")
    terms = [in_brackets(list(map(expression, branch.x_p)))]
    if branch.null_space is None:
        return [math("{x} = {x_p} + x_h,\u2003Ax_h = 0", x=x, x_p=terms[0])]
    taken = {*study.names, *(p.name for p in study.member.values)}
    free = [name for name in "tsr" if not any(other[0] == name for other in taken)] or ["τ"]
    count = len(branch.null_space)
    names = (
        free[:count][::-1] if count <= len(free) else [f"{free[0]}_{k + 1}" for k in range(count)]
    )
    terms = [] if count and not any(branch.x_p) else terms
    for name, v in zip(names, branch.null_space, strict=True):
        terms.append(math(f"{name}~") + in_brackets(list(map(expression, v))))
    return [math("{x} = ", x=x) + terms[0], *(math(" + ") + term for term in terms[1:])]


def _reason(study: Study, branch: Branch) -> Text:
    """Which rows vanish, and what they then read."""
    if branch.rank is None:
        return say("It would take too long. Any one value is still solved in full.")
    if not study.system.has_b:
        return EMPTY
    if not branch.vanished:
        return say("No row vanishes.")
    many = len(branch.vanished) > 1
    rows = numbered("row", branch.vanished)
    rows = rows.capitalize() if branch.steady else f"In general, {rows}"
    sides = [expression(x) for row in branch.vanished.values() for x in row]
    said = f"{rows} {'vanish' if many else 'vanishes'}"
    if sum(x.width for x in sides) > LONGEST:
        return say(f"{said}.")
    reads = join((say("$0 = {x}$", x=x) for x in dict.fromkeys(sides)), say(" and "))
    false = ", which is false" if len(set(sides)) == 1 else ", and one of those is false"
    false = "" if branch.consistent else false
    return say(f"{said}, leaving {{reads}}{false}.", reads=reads)


def told(study: Study, branches: Sequence[Branch], method: str) -> list[Told]:
    return [
        Told(condition(x.region), verdict(study, x, method), _solution(study, x), _reason(study, x))
        for x in branches
    ]


def statement(study: Study) -> list[Formula]:
    assert study.member
    A, B = study.member.family.A, study.member.family.B
    b: list[Formula] = (
        [[math("b = " if B.cols == 1 else "B = "), grid(B)]] if study.system.has_b else []
    )
    return [[math("A = "), grid(A)], *b]


def letters(study: Study) -> Text:
    assert study.member
    return join(map(expression, study.member.values), COMMA)


def are_real(study: Study) -> Text:
    assert study.member
    verb = "are" if len(study.member.values) > 1 else "is"
    return say("{x} {verb} taken as real.", x=letters(study), verb=verb)


def why(study: Study, method: str) -> tuple[Text, list[Formula]]:
    """A sentence, and each vector's squared length."""
    assert study.member
    kind = METHODS[method]
    noun, squares = kind.noun, squared_lengths(study.member.family, kind.by_columns)
    shown = list(map(expression, squares))
    text = say(
        f"Take from a {noun} its projection onto the {noun}s before it. It vanishes where "
        "what is left has length 0."
    )
    if not shown or max(x.width for x in shown) > LONGEST:
        return text + say(" The squared lengths are too long to write here."), []
    names = (tinted(math(noun[:3] + "_{i}", i=i + 1), vector_role(i)) for i in range(len(shown)))
    return text + say(" The squared lengths are:"), [
        [x + math(": "), y] for x, y in zip(names, shown, strict=True)
    ]


def at_values(study: Study) -> Text:
    """Such as "k = 2"."""
    assert study.member
    values = study.member.values.items()
    return inline(join((expression(p) + math(" = ") + expression(x) for p, x in values), COMMA))


def key(study: Study, method: str) -> list[Block]:
    """Each case with its verdict, its reason and its solutions."""
    assert study.member
    blocks: list[Block] = []
    for case in told(study, split(study.member.family), method):
        line = sentences([case.when + say(":"), strong(f"{case.verdict}."), case.reason])
        solution = [Display([case.solution])] if case.solution else []
        blocks.append(Passage([Paragraph(line), *solution]))
    return blocks


def for_a_class(study: Study, method: str) -> list[Section]:
    """A lecture has no room for the cases above its steps, so it closes on them."""
    if not study.member:
        return []
    lines = [
        Display(
            [[case.when + say(f": {case.verdict}")], *([case.solution] if case.solution else [])]
        )
        for case in told(study, split(study.member.family), method)
    ]
    said = say("The steps and the picture are those at {at}.", at=at_values(study))
    return [Section(say("The cases"), [Paragraph(said), Display(statement(study)), *lines])]


def preface(study: Study, method: str) -> list[Block]:
    """What goes ahead of a worked solution, if its system is one of a family."""
    if not study.member:
        return []
    blocks: list[Block] = [Heading(say("The cases")), Display(statement(study))]
    blocks += key(study, method)
    text, lengths = why(study, method)
    blocks.append(Paragraph(sentences([are_real(study), text])))
    blocks += [Display(lengths)] if lengths else []
    return [*blocks, Paragraph(say("What follows is the system at {at}.", at=at_values(study)))]


def fields(study: Study) -> dict[str, object]:
    """For the JSON, as strings that SymPy reads."""
    if not study.member:
        return {}
    family, values = study.member
    branches = split(family)

    def rows(X: sympy.MatrixBase | None) -> list[list[str]] | None:
        return None if X is None else [list(map(str, row)) for row in X.tolist()]

    listed = [
        {
            "when": str(when(x, branches)),
            "rank": x.rank,
            "consistent": x.consistent,
            "x_p": rows(x.x_p),
        }
        for x in branches
    ]
    return {"values": {p.name: str(x) for p, x in values.items()}, "cases": listed}
