"""A solution as a document: the results alone, or worked step by step."""

import numpy as np

from insitu.core import limits, penrose
from insitu.core.arithmetic import identity
from insitu.core.lu import LUMethod
from insitu.core.orthogonal import Orthogonal
from insitu.core.solution import Solution, Step
from insitu.core.study import Study
from insitu.core.values import norm
from insitu.narration import captions, closing, verdict
from insitu.narration.factors import factors
from insitu.narration.wording import wording
from insitu.typeset import notation
from insitu.typeset.documents import (
    LINE,
    SHOWN,
    Block,
    Display,
    Formula,
    Grid,
    Heading,
    Paragraph,
    equals,
    grid,
)
from insitu.typeset.numbers import ROOMY, index_set, number
from insitu.typeset.text import Text, listing, literal, math, say, sentences, strong

FEW = 6  # more free directions than this are not spelled out


def statement(solved: Solution) -> Display:
    return Display([equals("A", solved.A), equals("{b}", solved.B, **notation.letters(solved))])


def summary(study: Study, method: str) -> list[Block]:
    solved = study.by(method)
    blocks: list[Block] = [
        Paragraph(sentences([strong(head), meaning]), "verdict")
        for head, meaning in verdict.verdicts(solved)
    ]
    blocks += [Paragraph(text, "warning") for text in verdict.close_calls(solved, most=1)]
    blocks += _answer(solved, study.names)
    small = max(solved.m, solved.n) <= SHOWN
    if solved.rank < solved.n:
        blocks += _general_solution(study, solved, small)
    if not solved.consistent and not solved.by_columns and small:
        blocks.append(Heading(say("What b must meet"), 3))
        blocks += map(Paragraph, verdict.conditions_on_b(solved)[: limits.STEP_SIDE])
    if small:
        blocks += _matrices(solved)
    return blocks


def _answer(solved: Solution, names: tuple[str, ...]) -> list[Block]:
    letters = notation.letters(solved)
    facts = say(
        "The rank is {rank}, and $S = {S}$. $‖{x}_p‖ = {size}$, and $‖{b} − A{x}_p‖ = {miss}$.",
        rank=solved.rank,
        S=index_set(solved.S),
        size=number(norm(solved.x_p)),
        miss=number(norm(solved.residual)),
        **letters,
    )
    residual = equals("{b} − A{x}_p", solved.residual, **letters)
    return [Display([closing.answer(solved, names, ROOMY), residual]), Paragraph(facts)]


def _general_solution(study: Study, solved: Solution, small: bool) -> list[Block]:
    letters = notation.letters(solved)
    every = "Every solution"
    if not solved.consistent:
        every = (
            "Every least-squares solution"
            if solved.least_squares
            else "Every $x$ with the same residual"
        )
    text = say(
        f"{every} is ${{x}}_p + {{x}}_h$, where ${{x}}_h = P{{y}}$ for any ${{y}}$.", **letters
    )
    blocks: list[Block] = [Heading(say("General solution"), 3), Paragraph(text)]
    if small and solved.n - solved.rank <= FEW:
        several = solved.B.shape[1] > 1
        formula = list(equals("{x}", solved.x_p, **letters))
        for k, v in enumerate(study.null_space, start=1):
            t = math("t_{k}", k=k)
            free = Grid(
                [[math("t_{k}", k=math("{k},{j}", k=k, j=j + 1)) for j in range(solved.B.shape[1])]]
            )
            formula += (
                [math(" + "), grid(v[:, None]), free]
                if several
                else [math(" + {t}", t=t), grid(v[:, None])]
            )
        blocks.append(Display([formula]))
    return blocks


def _matrices(solved: Solution) -> list[Block]:
    holding = penrose.met(solved.arithmetic, solved.A, solved.G)
    met = "all four Penrose conditions, so it is the pseudoinverse $A^+$"
    if len(holding) < 4:
        met = (
            f"Penrose conditions {listing(list(map(str, holding)))}"
            if holding
            else "no Penrose condition"
        )
    blocks: list[Block] = [
        Heading(say("G and P"), 3),
        Paragraph(
            say(
                f"${{x}}_p = G{{b}}$ and $P = 1 − GA$. This $G$ meets {met}.",
                **notation.letters(solved),
            )
        ),
        Display([equals("G", solved.G), equals("P", solved.P)]),
    ]
    if isinstance(solved, Orthogonal) and max(solved.m, solved.n) <= limits.STEP_SIDE:
        blocks += factors(solved)
    if isinstance(solved, LUMethod):
        formulas = [equals("L", solved.L), equals("U", solved.U)]
        text = say("No rows were swapped, so $A = LU$, with $M = L^−1$ and $A′ = U$.")
        if (solved.order != np.arange(solved.m)).any():
            formulas.append(equals("Π", identity(solved.arithmetic, solved.m)[solved.order]))
            text = say(
                "The permutation $Π$ makes the swaps, so $ΠA = LU$, with $M = L^−1Π$ and $A′ = U$."
            )
        blocks += [Heading(say("L and U"), 3), Paragraph(text), Display(formulas)]
    return blocks


def tableau(solved: Solution, step: Step) -> list[Formula]:
    """In one piece, or block by block if it would have to shrink too far to fit a page."""
    count, size = solved.vectors.shape
    cells = [notation.cells(solved, vector, 14) for vector in step.tableau]
    if solved.by_columns:
        return [[Grid(list(zip(*cells, strict=True)), rules=(size,))]]
    whole = Grid(cells, bars=(size, size + count))
    if whole.width <= 1.2 * LINE:
        return [[whole]]
    blocks = dict(zip(("A′", "M", "b′"), solved.blocks, strict=True))
    return [equals(name, Grid([row[part] for row in cells])) for name, part in blocks.items()]


def operator(solved: Solution, step: Step, room: float = 14) -> Grid:
    """M_s, with the entries that differ from the identity's marked."""
    indices, zero, one = range(len(solved.vectors)), number(0), number(1)

    def entry(i: int, j: int) -> Text:
        if (i, j) not in step.M_s:
            return one if i == j else zero
        return number(step.M_s[i, j], room)

    return Grid([[entry(i, j) for j in indices] for i in indices], marked=frozenset(step.M_s))


def worked(study: Study, method: str, title: str = "") -> list[Block]:
    solved = study.by(method)
    heading = literal(title) if title else say("Solving Ax = b")
    blocks: list[Block] = [Heading(heading, 1), statement(solved)]
    if max(solved.m, solved.n) <= limits.STEP_SIDE:
        blocks.append(Heading(say(wording(solved).title)))
        for s, (before, step) in enumerate(solved.transitions):
            said = captions.caption(solved, before, step, study.names)
            blocks.append(Paragraph(sentences([strong(f"Step {s}." if s else ""), said.sentence])))
            formulas: list[Formula] = [[said.formula]] if said.formula else []
            if (
                any(value != (i == j) for (i, j), (value, _) in step.M_s.items())
                or step.kind == "normalize"
            ):
                formulas.append(equals("M_{s}", operator(solved, step), s=s))
            if len(formulas) > 1 or not s:
                formulas += tableau(solved, step)
            blocks.append(Display(formulas))
            if said.aside:
                blocks += [Paragraph(said.aside), Display([[said.aside_formula]])]
        for end in closing.closing(solved, study.names)[:-1]:  # the result has the verdict
            blocks += [
                Paragraph(end.caption.sentence),
                Display([[end.caption.formula]]),
                *end.lines,
            ]
    return [*blocks, Heading(say("Result")), *summary(study, method)]
