"""Both methods on paper: each one's steps, and then why their answers agree or differ."""

from insitu.core.solution import Solution
from insitu.core.study import Study
from insitu.core.values import norm
from insitu.drawing.pictures import both_answers
from insitu.drawing.scene import scene
from insitu.drawing.vectors import drawable
from insitu.narration import report
from insitu.narration.wording import wording
from insitu.player.paper import Paper, is_small
from insitu.player.view import View
from insitu.topics.compare.explanation import explanations
from insitu.topics.compare.pair import HALVES
from insitu.typeset import notation
from insitu.typeset.documents import Block, Display, Heading, Paragraph, Passage, equals, grid
from insitu.typeset.numbers import with_decimal
from insitu.typeset.text import math, say, sentences, strong


def compare_paper(study: Study, title: str = "") -> View:
    paper = Paper(title or "Row and column methods for Ax = b")
    paper.given(study.row, study.names)
    for solved in (study.row, study.column):
        paper.add(Heading(say(wording(solved).title)))
        paper.solution(study, solved.method, f"The {solved.noun} method’s answer")
    paper.add(Heading(say("The two answers")))
    told: list[Block] = [
        Paragraph(sentences([strong(head), why]), "verdict") for head, why in explanations(study)
    ]
    if is_small(study.row):
        told += [_answer(study.by(method), name) for method, (name, _) in HALVES.items()]
    shots = []
    if drawable(study.row, study.column):
        shots = [paper.shots(scene([shot]))[0][0] for shot in both_answers(study)]
    paper.add(Passage(told, shots, "answer"))
    return paper.sheet()


def _answer(solved: Solution, subscript: str) -> Display:
    letters = notation.letters(solved)
    x = math(f"{{x}}_{subscript}", **letters)
    return Display(
        [
            equals("{x}", grid(solved.x_p, report.ROOM), x=x),
            [math("‖{x}‖ = {size}", x=x, size=with_decimal(norm(solved.x_p)))],
            [
                math(
                    "‖{b} − A{x}‖ = {miss}",
                    x=x,
                    b=letters["b"],
                    miss=with_decimal(norm(solved.residual)),
                )
            ],
        ]
    )
