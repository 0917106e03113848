"""A set of problems as a document, with its answer key. They are generated, or a lecture's."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from insitu.core.methods import METHODS
from insitu.core.solution import Solution
from insitu.core.study import Study
from insitu.narration import cases, verdict
from insitu.narration.answers import BookAnswers
from insitu.narration.report import outcome, statement, tableau
from insitu.narration.wording import WORDING
from insitu.player.paper import Paper
from insitu.player.view import View
from insitu.problems import link
from insitu.problems.lecture import Item, Lecture
from insitu.problems.randomize import Recipe, random_problems
from insitu.typeset import documents, notation
from insitu.typeset.documents import Block, Display, Heading, NewPage, Paragraph, Passage, equals
from insitu.typeset.numbers import index_set
from insitu.typeset.text import Text, join, literal, math, name, say, sentences, strong

MOST_STEPS = 200  # that are worked on paper, which come to some 70 pages
FORMS = {"html": documents.html, "tex": documents.latex, "md": documents.markdown}


class ProblemSet(NamedTuple):
    how_many: int
    m: int
    n: int
    mixed: bool
    seed: int
    method: str
    normalize: str = "each"

    @lru_cache(maxsize=32)  # noqa: B019  (a set is a small value)
    def listed(self) -> Lecture:
        recipe = Recipe(self.m, self.n, by_columns=METHODS[self.method].by_columns)
        problems = random_problems(recipe, self.how_many, self.seed, self.mixed)
        links = (link.Link(each, self.method, normalize=self.normalize) for each in problems)
        return Lecture("", tuple(Item.of(f"?{link.to_query(each)}") for each in links))


def _task(study: Study, solved: Solution, each: str) -> Text:
    if study.member:
        asked = f"Give the rank of {each} matrix"
        if solved.system.has_b:
            asked = f"Say how many solutions {each} system has, and give them,"
        elif solved.normalizes:
            asked = f"Say whether {each} list of vectors is independent, and give its rank,"
        return say(f"{asked} for all real {{letters}}.", letters=cases.letters(study))
    method = WORDING[solved.method].name
    if solved.system.has_b:
        return say(
            f"Solve {each} system by {method}. "
            "Give the final tableau, $S$ and $x_p$, and say how many solutions there are."
        )
    if not solved.normalizes:
        return say(f"Row reduce {each} matrix, and give its rank.")
    return say(
        f"Apply Gram–Schmidt to {each} list of vectors. Give an orthonormal basis of its span, and "
        "say which vectors depend on earlier ones."
    )


def _own_words(item: Item, study: Study) -> list[Block]:
    lines = [line for line in item.note.splitlines() if line.strip()]
    blocks: list[Block] = [Paragraph(literal(line.strip()), "quoted") for line in lines]
    if study.names:
        unknowns = join(notation.unknowns(len(study.names), study.names), math(",~"))
        blocks.append(Paragraph(say("The unknowns are {unknowns}.", unknowns=unknowns)))
    return blocks


def _given(study: Study, solved: Solution) -> Display:
    """Vectors with no b stand apart, since a note need not say whether they are rows or columns."""
    if solved.system.has_b or not solved.normalizes:
        return Display(cases.statement(study)) if study.member else statement(solved)
    if study.member:
        grids = [cases.grid(v[:, None]) for v in solved.oriented(study.member.family.arrays[0])]
    else:
        grids = [documents.grid(v[:, None]) for v in solved.vectors]
    pairs = zip(notation.labels(solved), grids, strict=True)
    return Display([equals("{v}", v, v=name(label)) for label, v in pairs])


def _answer(label: Text, item: Item, study: Study) -> list[Block]:
    """A note may ask anything, so it gets the answers that the Player's Result leads with."""
    solved, method = study.by(item.view.method), item.view.method
    if study.member:
        first, *others = cases.key(study, method)
        return [Passage([Paragraph(label), first]), *others]
    if not solved.system.has_b:
        blocks = [Paragraph(label), *outcome(study, method)]
    else:
        head, _ = verdict.verdicts(solved)[0]
        if solved.least_squares and not solved.consistent:  # the task asks how many there are
            head = f"No solution is exact. {head}"
        facts = say("{head} $S = {S}$.", head=head, S=index_set(solved.S))
        answer = Display([*tableau(solved, solved.states[-1]), equals("x_p", solved.x_p)])
        blocks = [Paragraph(sentences([label, facts])), answer]
    asks_more = item.note.strip() or not solved.system.has_b
    sections = BookAnswers(study, method).sections() if asks_more else []
    return [Passage(blocks), *(section.passage for section in sections if not section.folded)]


def _studied(whole: Lecture) -> list[tuple[Item, Study]]:
    return [(item, item.task.apply(lambda study: study)) for item in whole.problems]


def _blocks(problems: Sequence[tuple[Item, Study]], with_key: bool) -> list[Block]:
    """A problem with no note gets the usual task, which is said once if it is that of all."""
    tasks = {_task(study, study.by(item.view.method), "each") for item, study in problems}
    is_said_once = len(tasks) == 1 and not any(item.note.strip() for item, _ in problems)
    sheet: list[Block] = [Paragraph(tasks.pop())] if is_said_once else []
    key: list[Block] = [NewPage(), Heading(say("Answer key"), 1)]
    for k, (item, study) in enumerate(problems, start=1):
        solved = study.by(item.view.method)
        label, words = strong(f"Problem {k}."), _own_words(item, study)
        head = Paragraph(sentences([label, literal(item.title.strip())]), "quoted")
        if not (is_said_once or item.note.strip()):
            words.append(Paragraph(_task(study, solved, "this")))
        sheet.append(Passage([head, *words, _given(study, solved)]))
        key += _answer(label, item, study) if with_key else []
    return sheet + key if with_key else sheet


def worksheet(whole: Lecture, title: str, with_key: bool, form: str) -> str:
    """The problems, and on a new page their answers, in one of `FORMS`."""
    heading = Heading(literal(title or "Worksheet"), 1)
    return FORMS[form]([heading, *_blocks(_studied(whole), with_key)])


def worksheet_paper(whole: Lecture, title: str, with_key: bool, worked: bool) -> View:
    """If `worked`, the key is followed by every step of each problem."""
    problems, paper = _studied(whole), Paper(title or "Worksheet")
    paper.add(*_blocks(problems, with_key))
    if not worked:
        return paper.sheet()
    paper.add(NewPage(), Heading(say("Worked solutions"), 1))
    steps = 0
    for k, (item, study) in enumerate(problems, start=1):
        solved = study.by(item.view.method)
        steps += len(solved.states) - 1
        if steps > MOST_STEPS:
            rest = f"Up to {MOST_STEPS} steps are printed. From problem {k} on, see the answer key."
            paper.add(Paragraph(say(rest)))
            break
        paper.add(Heading(say(f"Problem {k}")))
        if study.member:
            paper.add(Paragraph(say("This is worked at {at}.", at=cases.at_values(study))))
        paper.given(solved, study.names)
        paper.solution(study, solved.method)
    return paper.sheet()
