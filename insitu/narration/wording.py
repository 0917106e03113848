"""The words that differ from method to method. Templates are for `say`, unless said otherwise."""

from typing import NamedTuple

from insitu.core.solution import Solution


class Wording(NamedTuple):
    label: str  # on a switch
    title: str
    name: str  # in a sentence
    opening: str  # before the first step
    plan: str  # the formulas that go with it, for `math`
    among_many: str  # which solution x_p is, when there are many
    kept: str = ""  # the equations that x_p meets, if it is no least-squares solution
    coefficient: str = ""  # of v along q, for `math`


_BY_ROWS = (
    "Row operations keep the solutions of $A{{x}} = {{b}}$. They will {goal}, one row at a time."
)
WORDING = {
    "row": Wording(
        label="Row",
        title="Row method",
        name="the row method",
        opening=_BY_ROWS.format(goal="make the rows of $A$ orthonormal"),
        plan="A′ = MA,\u2003b′ = Mb,\u2003x_p = A′^*b′",
        among_many="the shortest of them",
        kept="the equations in $S$",
        coefficient="{v}·{q}^*",
    ),
    "column": Wording(
        label="Column",
        title="Column method",
        name="the column method",
        opening="Write $A$ above the identity. Column operations will make the columns of $A$ "
        "orthonormal, and the lower block will record them.",
        plan="A′ = AM,\u2003x_p = MA′^*b",
        among_many="the one that is zero outside $S$, which need not be the shortest",
        coefficient="{q}^*·{v}",
    ),
    "lu": Wording(
        label="LU",
        title="In situ LU",
        name="in situ LU",
        opening=_BY_ROWS.format(goal="bring $A$ to echelon form"),
        plan="A′ = MA,\u2003b′ = Mb",
        among_many="the one whose free unknowns are zero, which need not be the shortest",
        kept="the equations that hold a pivot",
    ),
}


def wording(solved: Solution) -> Wording:
    return WORDING[solved.method]
