"""The Print button, and the paper that the browser prints in place of the page."""

import secrets
from collections.abc import Callable
from typing import Any

import streamlit as st

from insitu.player.view import View
from insitu.problems.task import Task
from insitu.serving.cache import Packed
from insitu.ui import component, jobs

SHORT = 4  # rows and columns, up to which a solution is sent before it is asked for


def button() -> None:
    pressed = st.button("Print", icon=":material/print:", help="Print, or save as PDF")
    asked = st.session_state.pop("print_key", False) or pressed
    st.session_state["print_request"] = secrets.token_hex(4) if asked else None


def offer(make: Callable[[], Packed], short: bool) -> None:
    """For the end of a page that has the button.

    A `short` paper is sent unasked, so that the browser's own menu can print it. A longer one
    waits for the button, or for Ctrl+P.
    """
    request = st.session_state["print_request"]
    if request and not short:
        st.toast("Preparing the pages…")
    with st.container():
        paper = make().json if short or request else None
    on = {"ask": lambda _: st.session_state.update(print_key=True)}
    component.mount("paper", {"paper": paper, "request": request}, on, "paper/printing.js")


def is_short(task: Task) -> bool:
    return (
        max(*task.problem.A.shape, task.problem.B.shape[1]) <= SHORT and task.seconds < jobs.QUICK
    )


def offer_solution(task: Task, build: Callable[..., View], *arguments: Any) -> None:
    offer(lambda: jobs.view(task, build, *arguments), is_short(task))
