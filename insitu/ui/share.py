"""The link to the present view, to copy or to scan."""

import io
from functools import partial
from urllib.parse import urlsplit

import segno
import streamlit as st

from insitu.problems import link, saved
from insitu.problems.problem import Problem
from insitu.ui import component, lecture_list
from insitu.ui.visit import current


def button() -> None:
    if st.button("Share", icon=":material/share:"):
        st.session_state.pop("shared_address", None)
        _dialog()
    lecture_list.add_button()


def qr_code(address: str) -> bytes | None:
    """A PNG, or None if the address is too long for any QR code."""
    image = io.BytesIO()
    try:
        segno.make_qr(address, error="l").save(image, kind="png", scale=10)
    except segno.DataOverflowError:
        return None
    return image.getvalue()


@st.dialog("Share this view")
def _dialog() -> None:
    problem = current().problem
    if link.problem_query(problem) == f"A={link.TOO_LARGE}":
        st.write(
            "This problem is too large for a link. Download it, and upload it under Edit A and b."
        )
    else:
        # Only the browser knows its own address, and the step that it is on.
        component.show(
            {"kind": "share", "embeds": current().page in link.DECK_PAGES},
            "share",
            {"address": lambda text: st.session_state.update(shared_address=str(text))},
        )
        _scannable(st.session_state.get("shared_address"))
    download_button(problem, "shared_file")


def download_button(problem: Problem, key: str | None = None) -> None:
    data = partial(saved.dumps, problem)
    st.download_button("Download this problem", data, "problem.json", key=key, on_click="ignore")


def _scannable(address: str | None) -> None:
    if address is None:
        return
    if image := qr_code(address):
        with st.container(width=340):  # which shrinks on a phone, as an image's own width does not
            st.image(image, width="stretch", caption="Scan to open the same view")
    else:
        st.write("The link is too long for a QR code.")
    if urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1"):
        st.write(
            "This address works only on this computer. For a class, serve the app on the network "
            "and open it by that address first."
        )
