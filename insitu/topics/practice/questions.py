"""What a student is asked before each step is revealed, with the slips that are known for it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from insitu.core.arithmetic import Array, identity, inner
from insitu.core.orthogonal import Orthogonal
from insitu.core.solution import Scaled, Step
from insitu.core.values import decimals, tidy
from insitu.narration import report
from insitu.narration.wording import wording
from insitu.typeset import notation
from insitu.typeset.documents import grid_html, grid_tex
from insitu.typeset.numbers import entries, in_brackets, number
from insitu.typeset.text import Text, math, say, sentences

SIGN = "The sign is wrong."
CONJUGATE = "The conjugate is missing: change the sign of $i$ in the starred factor."
UNNORMALIZED = (
    "That uses the earlier vector before it was divided by its length. Use the unit vector."
)
DENOMINATOR = (
    "That is the textbook coefficient, which divides by $v·v$ because its vector $v$ is not "
    "normalized. Here the unit vector is used, so there is no denominator."
)
SQUARED = "That has the square of the length. Take its root."
B_UNCHANGED = "$b$ was left unchanged. A row operation acts on the whole row, $b′$ included."
YES, NO = "Yes", "No"


@dataclass(frozen=True)
class Question:
    kind: str  # "coefficient", "vector", "vanishes", "norm", "M_s" or "x_p"
    shown: int  # the step that is on screen meanwhile
    prompt: Text
    hint: Text
    answer: Sequence[Scaled] | str
    told: Text  # the answer, typeset
    slips: Sequence[tuple[Sequence[Scaled], str]] = ()
    start: str = ""  # what the answer box holds at first


def _each(X: Array, norm2: object = 1) -> list[Scaled]:
    return [Scaled(x, norm2) for x in X.ravel()]


def questions(solved: Orthogonal) -> list[Question]:
    found: list[Question] = []
    for s, (before, step) in enumerate(solved.transitions[1:]):
        found += (_subtract if step.kind == "subtract" else _finish)(solved, s, before, step)
    return [*found, _x_p(solved)]


def _subtract(solved: Orthogonal, s: int, before: Step, step: Step) -> Iterator[Question]:
    assert step.number is not None
    count, size = solved.vectors.shape
    row, (q, norm2), along = before.tableau[step.i].value, before.tableau[step.k], step.number.value
    original, bare = solved.vectors[step.k], row[:size].dot(q[:size])
    names = {
        "it": notation.spoken(solved, step.i),
        "v": notation.vector(solved, step.i),
        "q": notation.unit(step.k),
        "c": number(step.number),
    }
    dot = notation.starred(solved, wording(solved).coefficient)
    yield Question(
        "coefficient",
        s,
        say("What is the coefficient $c$ of {it} along {q}?", **names),
        say(
            f"$c = {dot}$: multiply their entries of $A′$ in pairs, and add. There is nothing to "
            "divide by.",
            **names,
        ),
        [step.number],
        math("c = {c}", **names),
        [
            (
                [Scaled(-along, norm2)],
                f"{SIGN} The minus sign comes later, when $c$ times the unit vector is subtracted.",
            ),
            ([Scaled(bare, norm2)], CONJUGATE),
            (
                [Scaled(along.conjugate(), norm2)],
                "The conjugate is on the wrong factor. It belongs to the unit vector.",
            ),
            *(([Scaled(x)], UNNORMALIZED) for x in (along, inner(row[:size], original))),
            ([Scaled(along / norm2)], DENOMINATOR),
        ],
    )
    if not along:
        return
    kept = np.r_[:size, size + count : len(row)]  # A′ and b′, without M
    row, q, new = row[kept], q[kept], step.tableau[step.i].value[kept]
    slips = [
        (_each(row + q * (along / norm2)), f"{SIGN} The component is subtracted, not added."),
        (_each(np.r_[new[:size], row[size:]]), B_UNCHANGED),
        (_each(row - q * (bare / norm2)), CONJUGATE),
        (_each(row - q * along), UNNORMALIZED),
    ]
    if (c := tidy(step.number)).norm2 == 1:
        slips.append((_each(row - q * c.value), UNNORMALIZED))
    what = "its entries of $A′$" + ("" if solved.by_columns else ", then of $b′$")
    yield Question(
        "vector",
        s,
        say(f"With $c = {{c}}$, what does {{it}} become? Give {what}.", **names),
        say("Work out ${v} − c~{q}$, one entry at a time.", **names),
        _each(new),
        in_brackets(entries(new)),
        slips,
    )
    [place] = step.M_s
    wrong = [({place: Scaled(along, norm2)}, f"{SIGN} $M_s$ subtracts, so it holds $−c$.")]
    side = "right" if solved.by_columns else "left"
    transposed = (
        f"That is the transpose. $M_s$ multiplies from the {side}, "
        f"so the {solved.noun} that changes is the one with the new entry."
    )
    wrong.append(({place[::-1]: step.M_s[place]}, transposed))
    yield _operator(
        solved,
        s,
        step,
        say("Which matrix $M_s$ subtracts {c} times {q} from {it}?", **names),
        wrong,
    )


def _operator(
    solved: Orthogonal,
    s: int,
    step: Step,
    prompt: Text,
    wrong: list[tuple[dict[tuple[int, int], Scaled], str]],
) -> Question:
    one = identity(solved.arithmetic, len(solved.vectors))

    def matrix(changes: dict[tuple[int, int], Scaled]) -> list[Scaled]:
        return [changes.get((i, j), Scaled(x)) for (i, j), x in np.ndenumerate(one)]

    shown = report.operator(solved, step)
    plain = "; ".join(", ".join(x.plain for x in row) for row in shown.cells)
    return Question(
        "M_s",
        s,
        sentences([prompt, say("Edit the identity below; a semicolon ends a row.")]),
        say(f"Do the same {solved.noun} operation to the identity matrix. Only one entry changes."),
        matrix(step.M_s),
        math("M_s = ") + Text(f"[{plain}]", grid_html(shown), grid_tex(shown)),
        [(matrix(changes), why) for changes, why in wrong],
        ";   ".join(", ".join(map(str, row)) for row in one),
    )


def _finish(solved: Orthogonal, s: int, before: Step, step: Step) -> Iterator[Question]:
    names, vanishes = {"it": notation.spoken(solved, step.i)}, step.number is None
    if step.i or vanishes:
        yield Question(
            "vanishes",
            s,
            say("Does {it} vanish?", **names),
            say("It vanishes if all its entries of $A′$ are zero, whatever the rest of it holds."),
            YES if vanishes else NO,
            say("it vanishes" if vanishes else "it does not vanish"),
        )
    if step.number is None:
        return
    v, norm2 = before.tableau[step.i].value[: solved.vectors.shape[1]], step.number.norm2
    slips = [([Scaled(norm2)], SQUARED), ([Scaled(-norm2, norm2)], f"{SIGN} A length is positive.")]
    if (bare := v.dot(v)) == bare.conjugate() and decimals(bare)[0] >= 0:
        slips.append(([Scaled(bare, bare or 1)], CONJUGATE))
    yield Question(
        "norm",
        s,
        say("What is the length of {it}?", **names),
        say(
            "Add the squares of the sizes of its entries of $A′$, and take the root. You may type "
            "sqrt(2) or √2."
        ),
        [step.number],
        number(step.number),
        slips,
    )
    if len(step.S) == 1:
        place = step.i, step.i
        wrong = [
            ({place: step.number}, "That multiplies by the length. $M_s$ has to divide by it."),
            ({place: Scaled(1 / norm2)}, SQUARED),
        ]
        yield _operator(
            solved,
            s,
            step,
            say("Which matrix $M_s$ divides {it} by {norm}?", norm=number(step.number), **names),
            wrong,
        )


def _x_p(solved: Orthogonal) -> Question:
    x_p, (count, size) = solved.x_p[:, 0], solved.vectors.shape
    finished = [(i, *solved.steps[-1].tableau[i]) for i in solved.S]
    slips = [(_each(-x_p), SIGN)]
    if solved.minimum_norm:
        hint = "$x_p = A′^*b′$: add up each $q_i^*$ times its own entry of $b′$."
        bare = sum((v[:size] * (v[size + count] / norm2) for _, v, norm2 in finished), x_p * 0)
        terms = [tidy(Scaled(v[:size].conj() * solved.B[i, 0], norm2)) for i, v, norm2 in finished]
        if len({str(number(Scaled(1, t.norm2))) for t in terms}) == 1:  # one root, so they add up
            slips.append(
                (
                    _each(sum((t.value for t in terms), x_p * 0), terms[0].norm2),
                    f"{B_UNCHANGED} Use $b′$, not $b$.",
                )
            )
    else:
        hint = "$x_p = MA′^*b$: add up each column of $M$ in $S$, times $q_j^*·b$."
        bare = sum(
            (v[size:] * (v[:size].dot(solved.B[:, 0]) / norm2) for _, v, norm2 in finished), x_p * 0
        )
    prompt = (
        "At last, what is $x_p$" + " for the first column of $B$" * (solved.B.shape[1] > 1) + "?"
    )
    return Question(
        "x_p",
        len(solved.steps),
        say(prompt),
        say(notation.starred(solved, hint)),
        _each(x_p),
        in_brackets(entries(x_p)),
        [*slips, (_each(bare), CONJUGATE)],
    )
