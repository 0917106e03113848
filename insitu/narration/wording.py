"""The words that differ from method to method. Templates are for `say`, unless said otherwise."""

from typing import NamedTuple

from insitu.core.solution import Solution


class Wording(NamedTuple):
    label: str  # on a switch
    title: str
    name: str  # in a sentence
    opening: str  # before the first step
    legend: str  # what the tableau is, and why the steps are allowed
    plan: str  # the formulas that go with that, for `math`
    among_many: str  # which solution x_p is, when there are many
    kept: str = ""  # the equations that x_p meets, if it is no least-squares solution
    coefficient: str = ""  # of v along q, for `math`
    gain: str = ""  # why x_p gains a term from q
    term: str = ""  # that term, for `math`


_ROW_LEGEND = (
    "$A′$ and ${b}′$ are the two sides as the steps change them, and $M$ records the steps. "
    "Row operations keep the solutions."
)
WORDING = {
    "row": Wording(
        label="Row",
        title="Row method",
        name="the row method",
        opening="To solve $A{x} = {b}$, the row method gives each row length 1, at right angles "
        "to the others. Then the shortest ${x}$ can be read off.",
        legend=_ROW_LEGEND,
        plan="A′ = MA,\u2003{b}′ = M{b}",
        among_many="the shortest of them",
        kept="the equations in $S$",
        coefficient="{v}·{q}^*",
        gain="Its equation is now ${q}·x = b′_{i}$, so $x_p$ goes just that far along ${q}^*$.",
        term="{factor}~{q}^*",
    ),
    "column": Wording(
        label="Column",
        title="Column method",
        name="the column method",
        opening="To solve $A{x} = {b}$, the column method gives each column length 1, at right "
        "angles to the others. Then the best fit can be read off.",
        legend="$A′$ is $A$ as the steps change it, and $M$ records them. A step $M_s$ on the "
        "columns is allowed because it is undone on ${x}$.",
        plan="A{x} = (AM_s)(M_s^−1{x}),\u2003A′ = AM",
        among_many="the one that is zero outside $S$, which need not be the shortest",
        coefficient="{q}^*·{v}",
        gain="$b$ goes ${q}^*·b$ along {q}, so $x_p$ gains that much of column {i} of $M$.",
        term="{factor}~Col_{i}[M]",
    ),
    "lu": Wording(
        label="LU",
        title="In situ LU",
        name="in situ LU",
        opening="To solve $A{x} = {b}$, elimination puts zeros under each pivot. Then the unknowns "
        "follow one by one, from the last.",
        legend=_ROW_LEGEND,
        plan="A′ = MA,\u2003{b}′ = M{b}",
        among_many="the one whose free unknowns are zero, which need not be the shortest",
        kept="the equations that hold a pivot",
    ),
}


def wording(solved: Solution) -> Wording:
    return WORDING[solved.method]
