"""The Randomize button, and the options beside it."""

import secrets
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from insitu.core import limits
from insitu.problems.randomize import Recipe, random_problem
from insitu.ui.visit import Visit, bound


def _chosen() -> dict[str, Any]:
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


def randomize(visit: Visit) -> None:
    chosen = _chosen()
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
        visit.kind.by_columns,
    )
    with visit.reporting():
        st.session_state["last_seed"] = seed
        visit.adopt(random_problem(recipe, seed))


def options(visit: Visit) -> None:
    chosen = _chosen()

    def option(widget: Callable[..., Any], label: str, name: str, **more: Any) -> None:
        bound(
            widget,
            label,
            f"recipe_{name}",
            chosen[name],
            lambda new: chosen.update({name: new}),
            **more,
        )

    with st.container():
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
            st.button("Make one", on_click=_randomize_and_close, args=(visit,))
        if visit.task.arithmetic == "float":
            st.markdown("**When floating point takes a vector as zero**")
            bound(
                partial(st.number_input, value=None),
                "Tolerance: the share of it that may be left",
                "tolerance",
                visit.task.tolerance,
                lambda new: setattr(visit.task, "tolerance", new),
                min_value=0.0,
                max_value=0.5,
                step=1e-12,
                format="%.1e",
                placeholder="what rounding can explain",
                width=290,
            )


def _randomize_and_close(visit: Visit) -> None:
    randomize(visit)
    st.session_state["options"] = False
