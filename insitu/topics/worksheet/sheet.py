"""A set of problems as a document, with its answer key."""

from insitu.core.study import Study
from insitu.narration import verdict
from insitu.narration.report import statement, tableau
from insitu.narration.wording import WORDING
from insitu.typeset.documents import (
    Block,
    Display,
    Heading,
    NewPage,
    Paragraph,
    equals,
)
from insitu.typeset.numbers import index_set
from insitu.typeset.text import literal, say, sentences, strong


def worksheet(
    studies: list[Study], method: str, title: str = "", with_key: bool = True
) -> list[Block]:
    """The problems, and on a new page their answers."""
    task = say(
        f"Solve each system by {WORDING[method].name}. "
        "Give the final tableau, $S$ and $x_p$, and say how many solutions there are."
    )
    problems: list[Block] = [Heading(literal(title or "Worksheet"), 1), Paragraph(task)]
    key: list[Block] = [NewPage(), Heading(say("Answer key"), 1)]
    for k, study in enumerate(studies, start=1):
        solved = study.by(method)
        problems += [Paragraph(strong(f"Problem {k}.")), statement(solved)]
        head, _ = verdict.verdicts(solved)[0]
        facts = say("{head} $S = {S}$.", head=head, S=index_set(solved.S))
        last = solved.states[-1]
        key.append(Paragraph(sentences([strong(f"Problem {k}."), facts])))
        key.append(Display([*tableau(solved, last), equals("x_p", solved.x_p)]))
    return problems + key * with_key
