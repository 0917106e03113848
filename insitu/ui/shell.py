"""What surrounds every page: its messages, its address, and what the browser keeps."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from insitu.problems.problem import Problem
from insitu.state import address
from insitu.state.storage import Shelf
from insitu.state.visit import (
    Visit,
    choose_arithmetic,
    go_to_page,
    load_in_either_arithmetic,
    new_id,
)
from insitu.ui import component, keeping
from insitu.ui.session import button, current, dispatch


@cache
def _style(name: str) -> str:
    return f"<style>{(files('insitu.ui') / f'{name}.css').read_text(encoding='utf-8')}</style>"


def is_embedded() -> bool:
    """Whether the address has `embed=true`, which Streamlit keeps out of its query parameters."""
    return bool(st.context.is_embedded)


def _page_menu(page: Any, pages: Sequence[Any]) -> None:
    titles = {each.title: each for each in pages}
    with st.container(key="pages", width="content"):
        if chosen := st.menu_button(f"Page: {page.title}", list(titles), key="page_menu"):
            st.switch_page(titles[chosen])


def run(page: Any, pages: Sequence[Any], shelves: Sequence[Shelf]) -> None:
    """`pages` are those for a phone's menu, if the host has none of its own."""
    st.set_page_config(page_title=f"{page.title} · insitu")
    if "visit" not in st.session_state:
        st.session_state.update(visit=Visit(page=page.title), runs=0)
        st.session_state.setdefault("session", new_id())
        dispatch(address.open_address, st.query_params.to_dict())
    st.session_state["runs"] += 1
    dispatch(go_to_page, page.title)
    st.html(_style("shell") + (_style("embedded") if is_embedded() else ""))
    with component.reporting("refusal"), st.container(gap="xsmall"):
        page.run()
    if pages:
        _page_menu(page, pages)
    keeping.keep(shelves)
    _tell_address(page.url_path)


def _tell_address(path: str) -> None:
    visit, query = current(), address.query(current())
    told = {
        "query": query,
        "refused": query == visit.notice.instead,
        "page": path,
        "problem": visit.problem.key,
        "landmarks": visit.landmarks,
        "session": st.session_state["session"],
        "heard": st.session_state.get("heard"),
        "run": st.session_state["runs"],  # so that the script hears of every rerun
    }
    component.mount(
        "address", {"link": told}, {"open": _reopen, "back": lambda _: None}, "link/place.js"
    )


def _reopen(wanted: dict[str, Any]) -> None:
    st.session_state["heard"] = wanted["id"]
    dispatch(address.open_address, dict(parse_qsl(wanted["address"].removeprefix("?"))))


def messages() -> None:
    """In a container that is always there, so that the elements after it keep their places."""
    notice = current().notice
    with st.container():
        if notice.error:
            component.message(notice.error, "error")
        if notice.in_float:
            button("Use floating point", choose_arithmetic, "float")
        keeping.warn_of_lecture()


def send_to_player(problem: Problem, method: str) -> None:
    """For a callback. The page changes at `leave_if_sent`, since a callback cannot change it."""
    st.session_state["leaving"] = not dispatch(
        load_in_either_arithmetic, problem, method
    ).notice.error


def leave_if_sent() -> None:
    if st.session_state.pop("leaving", False):
        st.switch_page("pages/solve/player.py")
