"""The bar above a page: where the problem comes from, the method, the arithmetic, and sharing."""

import secrets
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from insitu.core import limits
from insitu.problems import gallery
from insitu.problems.randomize import Recipe, random_problem
from insitu.ui import editor, share, shell
from insitu.ui.visit import Visit, bound, current

METHOD_LABELS = {"row": "Row", "column": "Column", "lu": "LU"}


def toolbar(methods: Sequence[str] = (), arithmetic: bool = True) -> Visit:
    visit = current()
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        _examples(visit)
        editing = edit_button()
        st.button("Randomize", icon=":material/casino:", on_click=_randomize, args=(visit,))
        _recipe(visit)
        share.button()
        st.space("stretch")
        if methods:
            method_switch(visit, methods)
        if arithmetic:
            _arithmetic(visit)
    with st.container():
        if editing:
            editor.editor(visit)
        shell.messages()
    return visit


def edit_button() -> bool:
    editing = st.session_state.get("editing", False)
    st.button(
        "Close editor" if editing else "Edit A and b",
        icon=":material/grid_on:",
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
        lambda new: setattr(visit, "method", new),
        options=methods,
        format_func=METHOD_LABELS.get,
        required=True,
        label_visibility="collapsed",
    )


def _examples(visit: Visit) -> None:
    def choose(name: str) -> None:
        visit.load(gallery.example(name))
        st.session_state["examples"] = False

    box = st.popover(
        "Examples", icon=":material/collections_bookmark:", key="examples", on_change="rerun"
    )
    if box.open:
        with box, st.container(gap=None):
            for name, example in gallery.GALLERY.items():
                st.button(
                    f"**{name}.** {example.teaches}",
                    key=f"example_{name}",
                    type="tertiary",
                    on_click=choose,
                    args=(name,),
                    wrap=True,
                )


def _options() -> dict:
    return st.session_state.setdefault(
        "recipe",
        {
            "m": 3,
            "n": 3,
            "rank": None,
            "kind": "Consistent",
            "field": "Real",
            "style": "Tidy",
            "seed": None,
        },
    )


def _randomize(visit: Visit) -> None:
    chosen = _options()
    seed = secrets.randbelow(10**6) if chosen["seed"] is None else chosen["seed"]
    rank, consistent = chosen["rank"], chosen["kind"] == "Consistent"
    if rank is None and not consistent:
        rank = min(chosen["m"] - 1, chosen["n"])
    recipe = Recipe(
        chosen["m"],
        chosen["n"],
        rank,
        consistent,
        chosen["field"] == "Complex",
        chosen["style"] == "Tidy",
        visit.method == "column",
    )
    with visit.reporting():
        st.session_state["last_seed"] = seed
        visit.adopt(random_problem(recipe, seed))


def _recipe(visit: Visit) -> None:
    box = st.popover("Options", icon=":material/tune:", key="options", on_change="rerun")
    if not box.open:
        return
    chosen = _options()

    def option(widget: Callable[..., Any], label: str, name: str, **more: Any) -> None:
        bound(
            widget,
            label,
            f"recipe_{name}",
            chosen[name],
            lambda new: chosen.update({name: new}),
            **more,
        )

    with box:
        st.markdown("**What Randomize makes**")
        with st.container(horizontal=True):
            side = {"max_value": limits.FLOAT_SIDE, "step": 1, "width": 140}
            option(st.number_input, "Rows", "m", min_value=1, **side)
            option(st.number_input, "Columns", "n", min_value=1, **side)
            option(
                partial(st.number_input, value=None),
                "Rank",
                "rank",
                min_value=0,
                placeholder="highest",
                **side,
            )
        with st.container(horizontal=True):
            for label, name, values in (
                ("Entries", "style", ("Tidy", "Any integers")),
                ("Field", "field", ("Real", "Complex")),
                ("System", "kind", ("Consistent", "Inconsistent")),
            ):
                option(st.segmented_control, label, name, options=values, required=True)
        last = st.session_state.get("last_seed")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            option(
                partial(st.number_input, value=None),
                "Seed",
                "seed",
                min_value=0,
                step=1,
                width=290,
                placeholder="a new one each time"
                + (f"; the last was {last}" if last is not None else ""),
            )
            st.button("Make one", type="primary", on_click=_randomize_and_close, args=(visit,))
        if visit.task.arithmetic == "float":
            bound(
                partial(st.number_input, value=None),
                "Floating-point tolerance",
                "tolerance",
                visit.task.tolerance,
                lambda new: setattr(visit.task, "tolerance", new),
                min_value=0.0,
                max_value=0.5,
                step=1e-12,
                format="%.1e",
                placeholder="100 · length · 2.2e-16",
                width=290,
            )


def _randomize_and_close(visit: Visit) -> None:
    _randomize(visit)
    st.session_state["options"] = False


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
        label_visibility="collapsed",
    )
