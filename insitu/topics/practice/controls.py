"""The Practice page's bar, and its card beside the board or the picture."""

import streamlit as st

from insitu.core.errors import InputError
from insitu.core.methods import ORTHOGONAL
from insitu.player.view import View
from insitu.state.storage import Storage
from insitu.state.visit import choose
from insitu.topics.practice import homework, state
from insitu.topics.practice.card import Card
from insitu.topics.practice.checking import state as checking
from insitu.topics.practice.homework import Homework
from insitu.topics.practice.levels import LEVELS
from insitu.ui import component, editor, keeping, share, shell
from insitu.ui.session import Event, bound, button, current, dispatch
from insitu.ui.toolbar import bar, edit_button, method_switch, values_note

MODES = {"": "Step by step", "work": "Check my work"}


def _levels() -> None:
    labels = {f"Level {name}: {level.label}": name for name, level in LEVELS.items()}

    def chosen() -> None:
        dispatch(state.start_level, labels[st.session_state["levels"]])

    st.menu_button("New problem", list(labels), key="levels", on_click=chosen)


def _problems(found: Homework) -> None:
    done = checking.solved_problems(current()) | state.finished_problems(current())
    labels = [
        f"{k + 1}{' ✓' if found.name(k) in done else ''}" for k in range(len(found.whole.problems))
    ]
    with st.container(horizontal=True, gap="xxsmall", width="content", key="problems"):
        for k, label in enumerate(labels):
            kind = "primary" if k == found.at else "secondary"
            button(label, homework.go_to, k, key=f"problem_{k}", type=kind)


def toolbar() -> None:
    try:
        found, refusal = homework.listed(current()), ""
    except InputError as error:
        found, refusal = None, f"The list in this link could not be opened. {error}"
    is_checking = checking.is_checking(current())
    with bar():
        bound(
            st.segmented_control,
            "Mode",
            "practice_mode",
            "work" if is_checking else "",
            choose,
            "check",
            options=list(MODES),
            format_func=MODES.get,
            label_visibility="collapsed",
        )
        if found:
            button("Leave list", homework.leave, type="tertiary")
            _problems(found)
            if not is_checking:
                values_note()
        else:
            _levels()
            edit_button()
        share.menu()
        if current().text("only") and not is_checking:
            about = "Ask every step of this problem"
            button("Only some steps", choose, "only", "", icon=":material/close:", help=about)
        is_set = found and found.at is not None and current().method in ORTHOGONAL
        if not (is_set and is_checking):  # the list says whether rows or columns are meant
            method_switch(ORTHOGONAL, offers=not is_checking)
    with st.container():
        editor.editor()
        shell.messages()
        if refusal:
            component.message(refusal, "unlisted")
        shelf = checking.SHELF if is_checking else state.SHELF
        keeping.offer_unread(shelf, "progress")
        if shelf.key in current().record(Storage).unkept:
            component.message(
                "This browser is not keeping your progress, because its storage is full or "
                "switched off. A reload will lose your score, so finish in this tab.",
                "unkept",
            )


def _beside(card: Card, act: Event, board: View) -> None:
    left, right = st.columns(2, gap="medium")
    with left:
        on = {"act": lambda sent: dispatch(act, sent["card"], sent["do"], sent["cells"])}
        component.mount("card", card, on, script="answers/card.js")
    with right:
        component.show(board, "board", camera=current().problem.key)


def practice() -> None:
    dispatch(state.stay_tidy)
    if checking.is_checking(current()):
        visit = dispatch(checking.look)
        return _beside(checking.present_card(visit), checking.act, checking.latest(visit).picture)
    visit = dispatch(state.sit)
    attempt, exercise = state.attempt(visit), state.sitting(visit).exercise
    board = exercise.finished
    if question := attempt.question:
        board = exercise.boards[question.shown + (attempt.settled and question.reveals)]
    return _beside(state.present_card(visit), state.act, board)
