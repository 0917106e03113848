"""The Practice page's levels, and its card beside the board."""

import secrets
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from insitu.core.methods import ORTHOGONAL
from insitu.problems.problem import Problem
from insitu.topics.practice.attempt import Attempt
from insitu.topics.practice.card import card
from insitu.topics.practice.exercise import SIDE, Exercise, exercise
from insitu.topics.practice.levels import LEVELS, another, new_problem
from insitu.ui import component, editor, jobs, share, shell
from insitu.ui.toolbar import edit_button, method_switch
from insitu.ui.visit import Visit

ONLY = "only"  # the link's field for the kinds of step that are asked


@dataclass
class _Sitting:
    subject: tuple[str, ...]
    exercise: Exercise
    attempt: Attempt
    key: str = field(default_factory=lambda: secrets.token_hex(4))


def _start(visit: Visit, problem: Problem, only: str = "") -> None:
    visit.load(problem, "exact")
    visit.choices[ONLY] = only
    st.session_state.pop("sitting", None)


def levels(visit: Visit) -> None:
    def new(level: str) -> None:
        _start(visit, new_problem(LEVELS[level][1], visit.method, secrets.randbelow(10**6)))

    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        for level, (what, _) in LEVELS.items():
            st.button(f"Level {level}: {what}", on_click=new, args=(level,))
        editing = edit_button()
        st.space("stretch")
        if visit.kept(ONLY):
            st.button(
                "Only some steps",
                icon=":material/close:",
                help="Ask every step of this problem",
                on_click=_start,
                args=(visit, visit.problem),
            )
        method_switch(visit, ORTHOGONAL)
        share.button()
    with st.container():
        if editing:
            editor.editor(visit)
        shell.messages()


def _sitting(visit: Visit) -> _Sitting:
    subject = visit.problem.key, visit.method, visit.kept(ONLY)
    if getattr(st.session_state.get("sitting"), "subject", None) != subject:
        made = jobs.unshared(visit.exactly(SIDE), exercise, visit.method)
        chosen = [q for q in made.questions if q.kind in visit.kept(ONLY).split(",")]
        st.session_state["sitting"] = _Sitting(subject, made, Attempt(chosen or made.questions))
    sitting: _Sitting = st.session_state["sitting"]
    if visit.step != sitting.attempt.done:  # a link has been opened
        sitting.attempt.go(visit.step)
    return sitting


def _act(visit: Visit, sitting: _Sitting, event: dict[str, Any]) -> None:
    attempt = sitting.attempt
    if event["card"] != card(attempt, sitting.key)["id"]:  # a second press on a card that has gone
        return None
    match event["do"]:
        case "check":
            attempt.check(event["cells"])
        case "hint":
            attempt.hint()
        case "show":
            attempt.show()
        case "next":
            attempt.go(attempt.done)
        case "restart":
            attempt.go(0)
        case "another":
            troubles, seed = attempt.troubles(), secrets.randbelow(10**6)
            problem = jobs.unshared(visit.exactly(SIDE), another, visit.method, troubles, seed)
            return _start(visit, problem, ",".join(troubles))
    visit.step = attempt.done
    return None


def practice(visit: Visit) -> None:
    sitting = _sitting(visit)
    attempt, board = sitting.attempt, sitting.exercise.finished
    if question := attempt.question:
        board = sitting.exercise.boards[question.shown + (attempt.settled and question.reveals)]
    left, right = st.columns(2, gap="medium")
    with left:
        on = {"act": lambda event: _act(visit, sitting, event)}
        component.mount("card", card(attempt, sitting.key), on, script="answers/card.js")
    with right:
        component.show(board, "board", camera=visit.problem.key)
