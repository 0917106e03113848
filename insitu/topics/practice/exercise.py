"""An exercise: its questions, the board that each is asked over, and the marking of an answer."""

import re
from dataclasses import dataclass
from typing import NamedTuple

import sympy

from insitu.core.errors import InputError
from insitu.core.study import Study
from insitu.drawing.pictures import answer_picture, step_picture
from insitu.drawing.scene import Picture, only, without
from insitu.player.deck import deck
from insitu.player.skeleton import skeleton
from insitu.player.stage import Stage
from insitu.player.view import Frame, View
from insitu.problems.randomize import Recipe
from insitu.reading import read_entry, read_text
from insitu.topics.practice import marking
from insitu.topics.practice.questions import NO, YES, Question, questions
from insitu.typeset.text import Text, counted, literal, say

SIDE = 6
LEVELS = {
    "1": ("2×2", Recipe(2, 2)),
    "2": ("3×3 of rank 2", Recipe(3, 3, rank=2)),
    "3": ("3×3, complex", Recipe(3, 3, complex=True)),
}


class Marked(NamedTuple):
    outcome: str  # "right", "close", "slip", "wrong" or "unread"
    text: Text


def _numbers(typed: str, single: bool) -> list[sympy.Expr]:
    """A name in front is skipped, and a factor may stand before a vector: "x = 1/3 (1, 2)"."""
    typed = typed.split("=")[-1] if typed.count("=") == 1 else typed
    if single:
        return [read_entry(typed.strip().removeprefix("[").removesuffix("]"), "Your answer")]
    factor = sympy.S.One
    if outside := re.fullmatch(r"([^,;]{1,40}?)\*? ?[(\[]([^()]*,[^()]*)[)\]]", typed.strip()):
        factor, typed = read_entry(outside[1], "The factor in your answer"), outside[2]
    return [factor * x for x in read_text(typed).entries.ravel()]


def mark(question: Question, typed: str) -> Marked:
    wanted = question.answer
    right = Marked("right", say("Right: {answer}.", answer=question.told))
    if isinstance(wanted, str):
        word = {"y": YES, "n": NO}.get(typed.strip()[:1].lower())
        if word is None:
            return Marked("unread", say("Type yes or no."))
        return right if word == wanted else Marked("wrong", say("Look again."))
    try:
        given = _numbers(typed, single=len(wanted) == 1)
    except InputError as error:
        return Marked("unread", literal(str(error)))
    if len(given) != len(wanted):
        return Marked(
            "unread",
            say(
                f"That is {counted(len(given), 'number')}, and the answer has {len(wanted)}. Put "
                "commas between them."
            ),
        )
    if marking.equal(given, wanted):
        return right
    for slip, why in question.slips:
        if marking.equal(given, slip):
            return Marked("slip", say(why))
    if "." in typed and marking.distance(given, wanted) < 0.02:
        return Marked(
            "close",
            say(
                "That decimal is close, but not exact. Give a fraction or a root, such as 1/3 or "
                "1/sqrt(2)."
            ),
        )
    return Marked("wrong", say("That is not it."))


@dataclass(frozen=True)
class Exercise:
    questions: list[Question]
    boards: list[View]  # one for each step, with x_p kept back
    finished: View


def exercise(study: Study, method: str) -> Exercise:
    stage = Stage(study, method)
    figure = without(step_picture(study, method, answer=False), "solutions")

    def board(frame: Frame, shown: Picture) -> View:
        body = skeleton(stage, operator=False)
        return deck(body, [frame], [shown], controls=False, style="small asked")

    boards = [board(stage.without_x_p(s), only(figure, [s])) for s in range(len(stage.frames))]
    finished = board(stage.frames[-1], answer_picture(study, study.orthogonal(method)))
    return Exercise(questions(study.orthogonal(method)), boards, finished)
