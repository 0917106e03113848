"""The plain verdict on a system, and what x_p means in that case for the method used."""

from insitu.core.solution import Solution
from insitu.core.study import vanished
from insitu.narration.wording import wording
from insitu.typeset.numbers import combination, decimal, number
from insitu.typeset.text import Text, counted, math, numbered, say


def headline(solved: Solution, consistent: bool) -> str:
    if not consistent:
        return "No solution"
    return "One solution" if solved.rank == solved.n else "Infinitely many solutions"


def meaning(solved: Solution, consistent: bool) -> Text:
    free = solved.n - solved.rank
    if consistent and not free:
        return say("$x_p$ is that solution, and every method finds it.")
    if consistent:
        which = wording(solved).among_many
        return say(f"They have {counted(free, 'free direction')}, and $x_p$ is {which}.")
    if solved.least_squares:
        others = " Others do as well; this is the one that is zero outside $S$." if free else ""
        return say(f"$x_p$ is a least-squares solution: no $x$ brings $Ax$ closer to $b$.{others}")
    kept = wording(solved).kept
    return say(
        f"$x_p$ solves only {kept} and ignores the rest, so in general it is not a least-squares "
        "solution. The column method gives one."
    )


def verdicts(solved: Solution) -> list[tuple[str, Text]]:
    """A headline and its meaning. Columns of B that fare alike share one."""
    columns = solved.consistent_columns
    found = []
    for consistent in dict.fromkeys(columns):
        head = headline(solved, consistent)
        if len(columns) > 1:
            alike = [k for k, c in enumerate(columns) if c == consistent]
            head += f" for {numbered('column', alike)} of B"
        found.append((head + ".", meaning(solved, consistent)))
    return found


def conditions_on_b(solved: Solution) -> list[Text]:
    """Each row of M outside S, times b, must be zero. Not for the column method."""
    b = [math("b_{i}", i=i + 1) for i in range(solved.m)]
    outside = [i for i in range(solved.m) if i not in solved.S]
    order = getattr(solved, "order", range(solved.m))
    found = []
    for i, w in zip(outside, vanished(solved), strict=True):
        if not solved.arithmetic.exact:
            w = w * (abs(w) > 1e-13 * abs(w).max())
        unmet = solved.unmet[order[i]]
        here = "The given $b$ makes it {value}." if unmet.any() else "The given $b$ meets it."
        if len(unmet) > 1:
            failing = numbered("column", unmet.nonzero()[0]) if unmet.any() else "no column"
            here = f"It fails in {failing} of $B$."
        value = number(w.dot(solved.B[:, 0]))
        found.append(
            say(
                f"Row {i + 1} of $M$ asks for ${{sum}} = 0$. {here}",
                sum=combination(w, b),
                value=value,
            )
        )
    return found


def close_calls(solved: Solution) -> list[Text]:
    found = []
    for call in solved.close_calls:
        outcome = "was kept" if call.kept else "was taken as zero"
        if call.kept and call.left <= call.tolerance:
            outcome += " because its entries differ so much in scale"
        found.append(
            say(
                f"Close rank decision: {solved.pivot_noun} {call.vector + 1} {outcome}, "
                "with {left} of it left against a tolerance of {tolerance}.",
                left=decimal(call.left, digits=3),
                tolerance=decimal(call.tolerance, digits=3),
            )
        )
    return found
