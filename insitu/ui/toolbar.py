"""The bar above a page: where the problem comes from, the method, the arithmetic, and sharing."""

from collections.abc import Callable, Sequence

import streamlit as st

from insitu.narration.wording import WORDING
from insitu.problems import gallery
from insitu.ui import editor, printing, randomizer, share, shell, unsure
from insitu.ui.visit import Visit, bound, current


def toolbar(
    methods: Sequence[str] = (),
    arithmetic: bool = True,
    more: Callable[[], object] = lambda: None,
    printable: bool = False,
) -> Visit:
    """`more` adds a page's own controls. A `printable` page ends with `printing.offer`."""
    visit = current()
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        _examples(visit)
        editing = edit_button()
        st.button("Randomize", on_click=randomizer.randomize, args=(visit,))
        floating = visit.task.arithmetic == "float"
        box = st.popover("Options", key="options", on_change="rerun")
        if box.open:
            with box:
                if arithmetic:
                    _arithmetic(visit)
                randomizer.options(visit)
        if printable:
            printing.button()
        share.button()
        st.space("stretch")
        more()
        if methods:
            method_switch(visit, methods)
        if arithmetic and floating:  # exact is the rule, so only the exception is on show
            st.button(
                "Float",
                icon=":material/close:",
                help="In floating point. Go back to exact arithmetic",
                on_click=lambda: visit.load(visit.problem, "exact"),
            )
    with st.container():
        if editing:
            editor.editor(visit)
        shell.messages()
        with st.container():
            if arithmetic:
                unsure.notice(visit, one_method=bool(methods))
    return visit


def edit_button() -> bool:
    editing = st.session_state.get("editing", False)
    st.button(
        "Close editor" if editing else "Edit A and b",
        key="edit",
        on_click=lambda: st.session_state.update(editing=not editing),
    )
    return editing


def method_switch(visit: Visit, methods: Sequence[str]) -> None:
    if visit.method not in methods:
        visit.method = methods[0]
    bound(
        st.segmented_control,
        "Method",
        "method",
        visit.method,
        visit.choose_method,
        options=methods,
        format_func=lambda method: WORDING[method].label,
        required=True,
        label_visibility="collapsed",
    )


def _examples(visit: Visit) -> None:
    def choose(name: str) -> None:
        visit.load(gallery.example(name))
        st.session_state["examples"] = False

    box = st.popover("Examples", key="examples", on_change="rerun")
    if box.open:
        with box, st.container(gap=None):
            st.html('<style>[class*="st-key-example_"] button * { text-align: left; }</style>')
            for name, example in gallery.GALLERY.items():
                st.button(
                    f"**{name}.** {example.teaches}",
                    key=f"example_{name}",
                    type="tertiary",
                    on_click=choose,
                    args=(name,),
                    wrap=True,
                )


def _arithmetic(visit: Visit) -> None:
    def change(new: str) -> None:
        visit.load(visit.for_float if new == "float" and visit.for_float else visit.problem, new)
        visit.for_float = None

    bound(
        st.segmented_control,
        "Arithmetic",
        "arithmetic",
        visit.task.arithmetic,
        change,
        options=("exact", "float"),
        format_func=str.capitalize,
        required=True,
    )
