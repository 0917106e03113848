"""The Worksheet page's choices, downloads and preview."""

import streamlit as st

from insitu.core.methods import METHODS
from insitu.player.deck import sheet
from insitu.problems.problem import TITLE_LENGTH
from insitu.problems.randomize import Recipe, random_problems
from insitu.topics.worksheet.sheet import worksheet
from insitu.typeset import documents
from insitu.ui import component, share, shell
from insitu.ui.toolbar import method_switch
from insitu.ui.visit import Visit, choice, text_choice


def show(visit: Visit) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        count = choice(st.selectbox, "Problems", "count", range(1, 31), 4, width=100)
        m = choice(st.selectbox, "Rows", "rows", range(1, 7), 3, width=90)
        n = choice(st.selectbox, "Columns", "columns", range(1, 7), 3, width=90)
        mixed = choice(st.segmented_control, "Rank", "rank", ("mixed", "full")) == "mixed"
        seed = choice(st.selectbox, "Set", "set", range(1, 100), width=90)
        method_switch(visit, list(METHODS))
        share.button()
    shell.messages()

    recipe = Recipe(m, n, by_columns=visit.kind.by_columns)
    studies = [problem.study() for problem in random_problems(recipe, count, seed, mixed)]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        title = text_choice(st.text_input, "Title", "heading", "Worksheet", TITLE_LENGTH, width=400)
        with_key = choice(st.segmented_control, "Answer key", "key", ("with", "without")) == "with"
        blocks = worksheet(studies, visit.method, title, with_key)
        st.download_button(
            "LaTeX", documents.latex(blocks), "worksheet.tex", icon=":material/download:"
        )
        st.download_button(
            "Markdown", documents.markdown(blocks), "worksheet.md", icon=":material/download:"
        )
    component.show(sheet(documents.html(blocks)), "preview")
