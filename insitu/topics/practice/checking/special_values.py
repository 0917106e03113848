"""The special values of a letter, or the conditions on a general b, as an answer."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import sympy
from sympy import Expr

from insitu.core.errors import InputError
from insitu.core.parameters.cases import split
from insitu.core.parameters.family import Member, letter
from insitu.core.parameters.loci import is_zero
from insitu.core.parameters.sweep import sweep
from insitu.narration import cases
from insitu.reading import allowing, read_entry
from insitu.topics.practice.checking.report import (
    AnswerKind,
    Box,
    Fault,
    Form,
    Report,
    Setting,
    Standing,
)
from insitu.topics.practice.typed import Unread, spelled_roots
from insitu.typeset.documents import Display
from insitu.typeset.numbers import expression
from insitu.typeset.text import Text, join, math, say

VERDICTS = ("no solution", "infinitely many solutions")  # each has a box after the first
_NOTHING = re.compile(r"(?i)none|never|always|∅|")
_NEVER = re.compile(r"(?i)\s*never\W*")
_ALL_BUT = re.compile(r"(?i)≠|∉|[!/]=|<>|\\neq?\b|\bexcept\b")
_ALL = re.compile(r"(?i)\s*(?:for )?(?:always|(?:all|any|every)(?: real)?(?: (?!other)\w+)?)\W*")
_THE_REST = re.compile(r"(?i)\s*(?:otherwise|(?:for )?(?:all|any|every) other(?: \w+)*)\W*")


def _member(setting: Setting) -> Member:
    assert setting.problem.member
    return setting.problem.member


def _has_general_b(setting: Setting) -> bool:
    family = _member(setting).family
    is_linear = all(sympy.total_degree(x, *family.letters) <= 1 for x in family.B)
    return len(family.letters) > 1 and not family.A.free_symbols and is_linear


def _form(setting: Setting) -> Form:
    given = Display(cases.statement(setting.study))
    if _has_general_b(setting):
        ask = say("The conditions on $b$ for there to be a solution, or “none” if there always is.")
        return Form(ask, given, [Box(say("Conditions"), "… = 0, … = …", 2)], "b")
    (p, _), *others = _member(setting).values.items()
    held = join(
        (math("{q} = {x}", q=expression(q), x=expression(x)) for q, x in others), cases.COMMA
    )
    boxes = [Box(math("{p} =", p=expression(p)), "…, …")]
    said = "The special values of {p}, at which the rank"
    said += " or the number of solutions changes" if setting.problem.has_b else " changes"
    said += ", when {held}. Or “none”." if others else ". Or “none”."
    if setting.problem.has_b:
        boxes += [Box(say(label), "…") for label in ("No solution at", "Infinitely many at")]
        said += " If you like, say which of them give what."
    return Form(say(said, p=expression(p), held=held), given, boxes, "x")


def _pieces(text: str) -> list[str]:
    pieces = (x.strip(" .{}$") for x in re.split(r"[,;\n]|\b(?:and|or)\b", spelled_roots(text)))
    return [x for x in pieces if not _NOTHING.fullmatch(x)]


def _entry(text: str, box: int) -> Expr:
    try:
        return read_entry(text, "Your answer")
    except InputError as error:
        raise Unread(str(error), [box]) from None


def _values(text: str, box: int, rounded: bool) -> list[tuple[Expr, float]]:
    """From "k = 1 or k = ±√2", each with the error that its rounding allows."""
    found = []
    for piece in _pieces(_ALL_BUT.sub("=", text)):
        bare = re.split("[=≈∈]", piece)[-1].strip(" {").replace("+-", "±").replace("+/-", "±")
        places = re.fullmatch(r"[-−±]?\d*\.(\d+)", bare) if rounded else None
        slack = 0.5 * 0.1 ** len(places[1]) if places else 0.0
        for spelled in dict.fromkeys(bare.replace("±", sign) for sign in "+-"):
            found.append((_entry(spelled, box), slack))
    return found


def _is_same(mine: Expr, slack: float, x: Expr) -> bool:
    t = sympy.Dummy()
    return bool(abs((mine - x).evalf(30)) <= slack) if slack else is_zero(t - mine, {t: x})


class Wanted(NamedTuple):
    """What belongs in a box."""

    verdict: str  # empty for the first box, which takes every special value
    values: list[Expr]
    is_usual: bool  # a verdict that holds at all but a few values is written by those left out


class Named(NamedTuple):
    """What stands in a box."""

    values: list[tuple[Expr, float]]
    leaves_out: bool


def _named(text: str, box: int, special: Iterable[Expr], rounded: bool) -> Named:
    if box and _ALL.fullmatch(text):
        return Named([], True)
    if box and _THE_REST.fullmatch(text):
        return Named([(x, 1e-20) for x in special], True)
    return Named(_values(text, box, rounded), bool(box and _ALL_BUT.search(text)))


def _evidence(mine: Named, wanted: Wanted, p: Text, usual: str) -> Text | None:
    """Why the box is wrong, if it is."""
    if mine.leaves_out != wanted.is_usual:
        return say(f"Most values of ${{p}}$ give {usual}.", p=p)
    for x, slack in mine.values:
        if not any(_is_same(x, slack, y) for y in wanted.values):
            said = f"a special value with {wanted.verdict}" if wanted.verdict else "special"
            said = f"gives {wanted.verdict} too" if wanted.is_usual else f"is not {said}"
            shown = cases.value(x) if x.has(sympy.CRootOf) else expression(x)
            return say(f"${{p}} = {{x}}$ {said}.", p=p, x=shown)
    if all(any(_is_same(*pair, y) for pair in mine.values) for y in wanted.values):
        return None
    return say("Another value must be left out." if wanted.is_usual else "A value is missing.")


def _answer(wanted: Wanted, p: Text) -> Text:
    if not wanted.values:
        return say("Every value gives that." if wanted.is_usual else "There is none.")
    listed = join(map(cases.value, wanted.values), cases.COMMA)
    return say(f"${{p}} {'≠' if wanted.is_usual else '='} {{x}}$.", p=p, x=listed)


def _judge_values(setting: Setting, texts: Sequence[str], rounded: bool) -> Report:
    family, values = _member(setting)
    branches, p = split(family), expression(family.letters[0])
    line = sweep(branches, family.letters[0], values)
    verdicts = [cases.verdict(setting.study, branch, setting.method) for branch in branches]
    usual = verdicts[line.usual]
    marks: dict[int, Standing] = {}
    for box, (text, verdict) in enumerate(zip(texts, ("", *VERDICTS), strict=False)):
        if not text.strip():
            continue
        is_usual = verdict == usual
        right = [
            x for x, k in line.special.items() if not box or (verdicts[k] == verdict) != is_usual
        ]
        wanted = Wanted(verdict, right, is_usual)
        if evidence := _evidence(_named(text, box, line.special, rounded), wanted, p, usual):
            place = say(f"the values with {verdict}" if box else "the special values")
            fault = Fault(box, place, evidence, _answer(wanted, p))
            return Report({**marks, box: "wrong"}, fault=fault)
        marks[box] = "right"
    return Report(marks, is_whole=0 in marks)


def _conditions(text: str, letters: Sequence[sympy.Symbol]) -> list[Expr]:
    """What must be zero. The letters are real, so a complex equation is two conditions."""
    found = [sympy.S.One] if _NEVER.fullmatch(text) else []
    for piece in _pieces(text):
        with allowing():
            first, *rest = (_entry(side, 0) for side in piece.split("="))
        gaps = [sympy.expand((x - first).subs(sympy.E, letter("e"))) for x in rest]
        is_linear = all(
            x.free_symbols <= {*letters} and sympy.total_degree(x, *letters) <= 1 for x in gaps
        )
        if not gaps or not is_linear:
            names = ", ".join(map(str, letters))
            raise Unread(f"Write each condition as a linear equation in {names}.", [0])
        found += [part for x in gaps for part in x.as_real_imag()]
    return found


def _judge_conditions(setting: Setting, text: str) -> Report:
    family = _member(setting).family
    region = next((x.region for x in split(family) if x.consistent), None)
    right = [x.polynomial for x in region.equal] if region else [sympy.S.One]
    mine = _conditions(text, family.letters)

    def rank(conditions: list[Expr]) -> int:
        rows = [
            [*map(x.diff, family.letters), x.subs(dict.fromkeys(family.letters, 0))]
            for x in conditions
        ]
        return int(sympy.Matrix(rows).rank(simplify=True))

    stray = next((x for x in mine if region and rank([*right, x]) > rank(right)), None)
    if stray is None and rank([*mine, *right]) == rank(mine):
        return Report({0: "right"})
    evidence: Text = say("A condition is missing: some $b$ meets yours and has no solution.")
    if stray is not None:
        though = " though ${x} ≠ 0$" if stray.free_symbols else ""
        evidence = say(f"Some $b$ has a solution{though}.", x=expression(-stray))
    answer = cases.condition(region) + say(".") if region else say("There is never a solution.")
    return Report({0: "wrong"}, fault=Fault(0, say("the conditions"), evidence, answer))


def _judge(setting: Setting, texts: Sequence[str], rounded: bool) -> Report:
    if any(branch.rank is None for branch in split(_member(setting).family)):
        raise Unread("The cases of this system could not all be worked out, so none is checked.")
    if _has_general_b(setting):
        return _judge_conditions(setting, texts[0])
    return _judge_values(setting, texts, rounded)


SPECIAL_VALUES = AnswerKind(
    "The special values", _form, _judge, lambda problem: bool(problem.member)
)
