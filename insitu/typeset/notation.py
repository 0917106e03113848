"""How the parts of a solution are named on screen."""

from insitu.core.solution import Solution
from insitu.typeset.palette import vector_role
from insitu.typeset.text import Text, math, name, say, tinted


def vector(solved: Solution, i: int) -> Text:
    """A vector that is still being worked on, in a formula."""
    return tinted(math(solved.noun[:3] + "_{i}", i=i + 1), vector_role(i))


def spoken(solved: Solution, i: int, first: bool = False) -> Text:
    """The same vector in a sentence."""
    word = solved.noun.capitalize() if first else solved.noun
    return tinted(say("{word} {i}", word=word, i=i + 1), vector_role(i))


def unit(i: int) -> Text:
    return tinted(math("q_{i}", i=i + 1), vector_role(i))


def unknowns(n: int, names: tuple[str, ...] = ()) -> list[Text]:
    return list(map(name, names)) or [math("x_{j}", j=j + 1) for j in range(n)]


def letters(solved: Solution) -> dict[str, Text]:
    """x, b and y, which are capitals when there are several right-hand sides."""
    several = solved.B.shape[1] > 1
    return {letter: math(letter.upper() if several else letter) for letter in "xby"}


def is_complex(solved: Solution) -> bool:
    return bool((solved.A.conj() != solved.A).any() or (solved.B.conj() != solved.B).any())
