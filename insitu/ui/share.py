"""The Share menu, and the link to the present view, to copy or to scan."""

from collections.abc import Callable, Mapping
from functools import partial
from urllib.parse import urlsplit

import segno
import streamlit as st

from insitu.core.errors import InputError
from insitu.player.view import ShareBox
from insitu.problems import link, saved
from insitu.problems.lecture import Lecture
from insitu.problems.problem import Problem
from insitu.state import own_lecture
from insitu.state.pages import ON_SITE
from insitu.ui import component, files, lecture_list
from insitu.ui.host import host
from insitu.ui.session import current


def menu(more: Mapping[str, Callable[[], None]] | None = None) -> None:
    """Every way of taking the view elsewhere. `more` has the page's own."""
    actions: dict[str, Callable[[], None]] = {
        "Link and QR code": partial(_open, "Share this view", _present_view),
        **(more or {}),
    }
    if current().page in link.DECK_PAGES and not host().is_site:
        actions["Add to your lecture"] = lecture_list.add
    with st.container(key="share", width="content"):
        if len(actions) > 1:
            chosen = st.menu_button("Share", list(actions), key="share_menu")
        else:
            chosen = next(iter(actions)) if st.button("Share") else None
    if chosen:
        actions[chosen]()
    lecture_list.confirm()


def _open(title: str, contents: Callable[[], None]) -> None:
    st.session_state.pop("shared_address", None)
    st.dialog(title)(contents)()


def _present_view() -> None:
    problem = current().problem
    if link.problem_query(problem) == f"A={link.TOO_LARGE}":
        st.write(
            "This problem is too large for a link. Download it, and upload it under Edit A and b."
        )
    else:
        _link(current().page, None)
    download_button(problem)


def for_students(page: str, query: str, about: str) -> None:
    def contents() -> None:
        st.write(about)
        _link(page, query)

    _open("Link for students", contents)


def _link(page: str, query: str | None) -> None:
    """Only the browser knows its own address, and the step that the present view is on."""
    name = page.lower()
    view: ShareBox = {
        "kind": "share",
        "other": query and f"{name}?{query}",
        "embeds": page in link.DECK_PAGES,
        "on_site": f"{name}.html" if page in ON_SITE and not host().is_site else None,
    }
    on = {"address": lambda text: st.session_state.update(shared_address=str(text))}
    component.show(view, "link", on)
    _scannable(st.session_state.get("shared_address"))


def homework(whole: Lecture) -> None:
    about = "It opens these problems in Practice, where students check their work one by one."
    try:
        query = own_lecture.students_query(whole)
    except InputError as error:
        return component.message(str(error), "unshared")
    return for_students("Practice", query, f"{about} {own_lecture.passed_over(whole)}")


def download_button(problem: Problem) -> None:
    files.download("Download this problem", "problem.json", partial(saved.dumps, problem))


def _scannable(address: str | None) -> None:
    if address is None:
        return
    try:
        # As a data URI, since Streamlit deletes an image's file when the next one is shown, and a
        # slow browser may not have fetched it by then.
        image = segno.make_qr(address, error="l").png_data_uri(scale=10)
    except segno.DataOverflowError:
        st.write("The link is too long for a QR code.")
    else:
        with st.container(width=340):  # which shrinks on a phone, as an image's own width does not
            st.image(image, width="stretch", caption="Scan to open it")
    if urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1"):
        st.write(
            "This address works only on this computer. For a class, open insitu first by an "
            "address that they can reach."
        )
