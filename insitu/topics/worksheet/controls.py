"""The Worksheet page's choices, downloads and preview, and its view for students."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

import streamlit as st

from insitu.core.methods import METHODS
from insitu.player.deck import sheet
from insitu.problems import gallery, link
from insitu.problems.problem import TITLE_LENGTH
from insitu.topics.worksheet.sheet import ProblemSet, worksheet, worksheet_paper
from insitu.typeset import documents
from insitu.ui import component, jobs, printing, share, shell
from insitu.ui.toolbar import method_switch
from insitu.ui.visit import Visit, choice, text_choice

KEY_FIELDS = ("key", "printed")


def show(visit: Visit) -> None:
    # The field names the method, so that choosing another on the Player changes no problem here.
    if visit.choices.get("students") in METHODS:
        _for_students(visit, visit.kept("students"))
    else:
        _for_teachers(visit)


def _unseen(*arguments: Any, **options: Any) -> None:
    """In place of a widget, for a choice that is read from the link and cannot be changed."""


def _chosen(method: str, box: Callable[..., Any], switch: Callable[..., Any]) -> ProblemSet:
    return ProblemSet(
        choice(box, "Problems", "count", range(1, 31), 4, width=100),
        choice(box, "Rows", "rows", range(1, 7), 3, width=90),
        choice(box, "Columns", "columns", range(1, 7), 3, width=90),
        choice(switch, "Rank", "rank", ("mixed", "full")) == "mixed",
        choice(box, "Set", "set", range(1, 100), width=90),
        method,
    )


def _for_students(visit: Visit, method: str) -> None:
    chosen = _chosen(method, _unseen, _unseen)
    title = visit.kept("heading", "Worksheet", TITLE_LENGTH)
    with st.container(horizontal=True):
        blocks = _takeaways(chosen, title, with_key=False)
    shell.messages()
    component.show(sheet(documents.html(blocks)), "preview")
    printing.offer(lambda: jobs.built(worksheet_paper, chosen, title, False, False), unasked=True)


def _for_teachers(visit: Visit) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = _chosen(visit.method, st.selectbox, st.segmented_control)
        method_switch(visit, list(METHODS))
        share.button()
    shell.messages()

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        title = text_choice(st.text_input, "Title", "heading", "Worksheet", TITLE_LENGTH, width=300)
        with_key = choice(st.segmented_control, "Answer key", "key", ("with", "without")) == "with"
        printed = choice(
            st.segmented_control,
            "Printed key",
            "printed",
            ("steps", "answers"),
            disabled=not with_key,
        )
        blocks = _takeaways(chosen, title, with_key)
        if st.button("Link for students", icon=":material/school:"):
            _link_for_students(visit)
    component.show(sheet(documents.html(blocks)), "preview")
    worked = with_key and printed == "steps"
    printing.offer(lambda: jobs.built(worksheet_paper, chosen, title, with_key, worked), not worked)


def _takeaways(chosen: ProblemSet, title: str, with_key: bool) -> list[documents.Block]:
    """Shows the buttons, and returns the worksheet that they give."""
    blocks = worksheet(chosen.studies(), chosen.method, title, with_key)
    printing.button()
    icon = ":material/download:"
    st.download_button("LaTeX", documents.latex(blocks), "worksheet.tex", icon=icon)
    st.download_button("Markdown", documents.markdown(blocks), "worksheet.md", icon=icon)
    return blocks


@st.dialog("Link for students")
def _link_for_students(visit: Visit) -> None:
    fields = {name: value for name, value in visit.in_link.items() if name not in KEY_FIELDS}
    view = link.Link(gallery.default(), visit.method, page=fields | {"students": visit.method})
    address = f"{st.context.url}?{link.to_query(view)}"
    st.write("It opens these problems with no key, and with no switch for one.")
    st.code(address, None, wrap_lines=True)
    if image := share.qr_code(address):
        st.image(image, width=280, caption="Scan to open the worksheet")
    if urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1"):
        st.write("This address works only on this computer. Open the app by its network address.")
