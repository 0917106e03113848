"""The Practice page's question, answer box and feedback."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, replace

import streamlit as st

from insitu.core.methods import ORTHOGONAL
from insitu.player.deck import sheet
from insitu.problems.randomize import random_problem
from insitu.topics.practice.exercise import LEVELS, SIDE, Exercise, exercise, mark
from insitu.topics.practice.questions import NO, YES, Question
from insitu.typeset.text import EMPTY, Text, say, sentences, strong
from insitu.ui import component, editor, jobs, share, shell
from insitu.ui.toolbar import edit_button, method_switch
from insitu.ui.visit import Visit


@dataclass
class _Attempt:
    """Kept only for as long as the student's page is open."""

    key: str
    exercise: Exercise
    feedback: Text = EMPTY
    tone: str = "good"
    misses: int = 0  # on this question
    first_time: int = 0  # questions answered with no miss
    answered: int = 0


def levels(visit: Visit) -> None:
    def new(level: str) -> None:
        recipe = replace(LEVELS[level][1], by_columns=visit.kind.by_columns)
        visit.load(random_problem(recipe, secrets.randbelow(10**6)), "exact")

    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        for level, (what, _) in LEVELS.items():
            st.button(
                f"Level {level}: {what}", icon=":material/casino:", on_click=new, args=(level,)
            )
        editing = edit_button()
        st.space("stretch")
        method_switch(visit, ORTHOGONAL)
        share.button()
    with st.container():
        if editing:
            editor.editor(visit)
        shell.messages()


def _attempt(visit: Visit) -> _Attempt:
    key = f"{visit.problem.key}/{visit.method}"
    if getattr(st.session_state.get("attempt"), "key", None) != key:
        made = jobs.unshared(visit.exactly(SIDE), exercise, visit.method)
        st.session_state["attempt"] = _Attempt(key, made)
    return st.session_state["attempt"]


def practice(visit: Visit) -> None:
    attempt = _attempt(visit)
    questions = attempt.exercise.questions
    question = questions[visit.step] if visit.step < len(questions) else None
    if question:
        lead = sentences(
            [strong(f"Question {visit.step + 1} of {len(questions)}."), question.prompt]
        )
    else:
        score = f"You had {attempt.first_time} of {attempt.answered} right the first time." * bool(
            attempt.answered
        )
        lead = sentences([strong("Finished."), say(f"{score} Choose a level for another.")])
    component.show(sheet(f'<p class="verdict" role="status">{lead.html}</p>'), "question")
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if question:
            _answer_box(visit, attempt, question)
        else:
            st.button("Start again", on_click=_restart, args=(visit,))
        feedback = (
            f'<p class="feedback {attempt.tone}-ink" role="alert">{attempt.feedback.html}</p>'
        )
        component.show(sheet(feedback), "feedback")
    board = attempt.exercise.boards[question.shown] if question else attempt.exercise.finished
    component.show(board, "board", camera=visit.problem.key)


def _restart(visit: Visit) -> None:
    visit.step = 0
    del st.session_state["attempt"]


def _answer_box(visit: Visit, attempt: _Attempt, question: Question) -> None:
    asked = visit.step

    def advance(feedback: Text, tone: str) -> None:
        attempt.feedback, attempt.tone, attempt.misses = feedback, tone, 0
        attempt.answered += 1
        visit.step = asked + 1

    def check(typed: str | None = None) -> None:
        marked = mark(question, st.session_state["answer"] if typed is None else typed)
        if marked.outcome == "right":
            attempt.first_time += not attempt.misses
            return advance(marked.text, "good")
        attempt.misses += marked.outcome in ("slip", "wrong")
        hinted = marked.outcome == "wrong" or (marked.outcome == "slip" and attempt.misses > 1)
        attempt.feedback, attempt.tone = (
            sentences([marked.text, question.hint if hinted else EMPTY]),
            "residual",
        )
        return None

    def hint() -> None:
        attempt.feedback, attempt.tone = question.hint, "ink"

    _typed_answer(question, (attempt.key, asked), check)
    for word in (YES, NO) if isinstance(question.answer, str) else ():
        st.button(word, on_click=check, args=(word,))
    # Outside the form, or Enter could press one of these in place of Check.
    st.button("Hint", on_click=hint)
    st.button("Show me", on_click=advance, args=(say("The answer: {x}.", x=question.told), "ink"))


def _typed_answer(question: Question, asked: object, check: Callable[[], None]) -> None:
    # One box for every question, so that it keeps the focus from one to the next.
    if st.session_state.get("answer_for") != asked or "answer" not in st.session_state:
        st.session_state.update(answer_for=asked, answer=question.start)
    example = "such as -2/3 or sqrt(2)/2" if len(question.answer) == 1 else "such as 1, -2/3, 0"
    example = "yes or no" if isinstance(question.answer, str) else example
    with (
        st.form("answer_form", border=False, width="content"),
        st.container(horizontal=True, gap="xsmall", width="content"),
    ):
        st.text_input(
            "Your answer",
            key="answer",
            placeholder=example,
            label_visibility="collapsed",
            width=300,
            autocomplete="off",
        )
        st.form_submit_button("Check", on_click=check)
