"""How each family of methods meets a first course: its bases, and A as QR, LQ or LU."""

from collections.abc import Sequence
from functools import singledispatch

import numpy as np

from insitu.core import textbook
from insitu.core.arithmetic import identity
from insitu.core.methods.elimination import Elimination
from insitu.core.methods.orthogonal import Orthogonal
from insitu.core.solution import Scaled, Solution
from insitu.typeset import notation
from insitu.typeset.documents import Block, Display, Grid, Paragraph, Section, equals, grid
from insitu.typeset.numbers import ROOMY, entries, factored, in_brackets
from insitu.typeset.text import Text, inline, join, math, say, sentences

_FACTORS = {
    True: "The columns of $Q$ are the orthonormal basis, and $R = Q^*A$.",
    False: "The rows of $Q$ are the orthonormal basis, and $L = AQ^*$. "
    "For $A = QR$, choose the column method.",
}
_IN_SITU = {
    True: "QR would go on to back-substitute in $R$, which is the rows of $M^−1$ in $S$. Here each "
    "step was undone on $x$ as it was made, so $x_p = MA′^*b$.",
    False: "LQ would go on to substitute in $L$, which is the columns of $M^−1$ in $S$. Here $b$ "
    "took the same steps as $A$, so $x_p = A′^*b′$.",
}


@singledispatch
def results(solved: Solution) -> list[Section]:
    """What a method makes of A alone. A family that registers nothing shows nothing."""
    return []


@results.register
def _orthogonal(solved: Orthogonal) -> list[Section]:
    return [part(solved) for part in (_orthogonal_basis, _orthonormal_basis, _factors) if solved.S]


def _space(solved: Orthogonal) -> str:
    if solved.system.given.noun == solved.noun:
        return "span"
    if solved.system.has_b and not solved.by_columns and notation.is_complex(solved):
        return "span of the rows"  # the row space of a system is the range of A*
    return f"{solved.noun} space"


def _orthogonal_basis(solved: Orthogonal) -> Section:
    basis = textbook.orthogonal_basis(solved)
    names = {i: notation.kept(solved, i) for i in basis}
    unscaled = [
        math("{u}/{d} = {was}", u=names[i], d=d, was=in_brackets(entries(u / d)))
        for i, (u, d) in basis.items()
        if 1 < d < 1000
    ]
    told = say("These come from Gram–Schmidt, with any fractions cleared.")
    if unscaled and max(solved.vectors.shape) < 6:
        before = join(map(inline, unscaled), say(", "))
        told = sentences([told, say("Before that, it gives {before}.", before=before)])
    vectors = [equals("{u}", u[:, None], u=names[i]) for i, (u, _) in basis.items()]
    title = say(f"An orthogonal basis of the {_space(solved)}")
    return Section(title, [Paragraph(told), Display(vectors)])


def unit_vectors(units: Sequence[Scaled], names: Sequence[Text]) -> Display:
    """Each with its one root before it."""
    written = zip(names, (factored(q, ROOMY) for q in units), strict=True)
    return Display(
        [
            [math("{q} = {factor}", q=name, factor=q.outside()), Grid([[x] for x in q.entries])]
            for name, q in written
        ]
    )


def _orthonormal_basis(solved: Orthogonal) -> Section:
    told = say("Each vector of the orthogonal basis is divided by its length.")
    vectors = unit_vectors(textbook.units(solved), list(map(notation.unit, solved.S)))
    return Section(say(f"An orthonormal basis of the {_space(solved)}"), [Paragraph(told), vectors])


def _factors(solved: Orthogonal) -> Section:
    """Of a list of vectors, it is not the likely question."""
    by_columns, system = solved.by_columns, solved.system
    Q, T = (list(map(entries, part(solved))) for part in (textbook.units, textbook.triangle))
    name, left, right = ("QR", Q, T) if by_columns else ("LQ", T, Q)
    both = [equals(name[0], Grid(list(zip(*left, strict=True)))), equals(name[1], Grid(right))]
    told = _FACTORS[by_columns] + (f" {_IN_SITU[by_columns]}" if system.has_b else "")
    blocks: list[Block] = [Paragraph(say(notation.starred(solved, told))), Display(both)]
    return Section(say(f"$A = {name}$"), blocks, folded=bool(system.given.noun))


@results.register
def _elimination(solved: Elimination) -> list[Section]:
    formulas = [equals("L", solved.L), equals("U", solved.U)]
    text = "No rows were swapped, so $A = LU$, with $M = L^−1$ and $A′ = U$."
    if (solved.order != np.arange(solved.m)).any():
        formulas.append(equals("Π", identity(solved.arithmetic, solved.m)[solved.order]))
        text = "The permutation $Π$ makes the swaps, so $ΠA = LU$, with $M = L^−1Π$ and $A′ = U$."
    return [
        _echelon_form(solved),
        Section(say("L and U"), [Paragraph(say(text)), Display(formulas)]),
    ]


def _echelon_form(solved: Elimination) -> Section:
    has_b = solved.system.has_b
    told = say(
        "Each pivot is scaled to 1, and the entries above it are cleared. Then "
        f"${'[A~|~{b}]' if has_b else 'A'}$ has become this.",
        **notation.letters(solved),
    )
    matrix = grid(textbook.reduced_echelon_form(solved), bars=(solved.n,) if has_b else ())
    return Section(say("The reduced echelon form"), [Paragraph(told), Display([[matrix]])])
