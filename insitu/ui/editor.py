"""Typing, pasting and uploading A and b."""

from collections.abc import Callable
from typing import Any

import numpy as np
import streamlit as st

from insitu.core import limits
from insitu.core.errors import InputError
from insitu.player.deck import sheet
from insitu.player.steps import can_step
from insitu.problems import saved
from insitu.problems.problem import Cells, Problem, from_cells, last_column_as_b, problem_of
from insitu.reading import Reading, read_file, read_text
from insitu.serving.cache import Packed, pack
from insitu.typeset import documents
from insitu.ui import component, jobs, share
from insitu.ui.visit import Visit, bound

PLACEHOLDER = "1 2; 3 4    or    [[1, 2], [3, 4]]    or\nx + 2y = 3\n3x + 4y = 5"


def editor(visit: Visit) -> None:
    with st.container(border=True):
        left, right = st.columns([3, 2], gap="medium")
        with left:
            _grid(visit)
        with right:
            _paste_box(visit)
        if visit.notes:
            component.message(visit.notes, "notes", alert=False)


def _typed(visit: Visit, A: Cells, B: Cells) -> None:
    visit.draft = A, B
    with visit.reporting():
        same_unknowns = len(A[0]) == visit.problem.A.shape[1]
        visit.adopt(from_cells(A, B, visit.problem.names if same_unknowns else ()), typed=True)


def _resized(visit: Visit, m: int, n: int, sides: int) -> tuple[Cells, Cells]:
    """Cells that a smaller grid dropped come back when it grows again."""
    for k, cells in enumerate(visit.draft or visit.problem.cells):
        visit.spare |= {(k, i, j): x for i, row in enumerate(cells) for j, x in enumerate(row)}
    A, B = (
        [[visit.spare.get((k, i, j), "0") for j in range(width)] for i in range(m)]
        for k, width in enumerate((n, sides))
    )
    return A, B


def _grid(visit: Visit) -> None:
    problem = visit.problem
    if not can_step(problem.A.shape, problem.B.shape[1]):
        _too_large_for_the_grid(problem)
        return
    A, B = visit.draft or problem.cells
    shape = {"Rows": len(A), "Columns": len(A[0]), "Columns of b": len(B[0])}

    def refill(A: Cells, B: Cells) -> None:
        _typed(visit, A, B)
        visit.revision += 1

    def resize(label: str) -> Callable[[int], None]:
        def change(size: int) -> None:
            refill(*_resized(visit, *(shape | {label: size}).values()))

        return change

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        for label, size in shape.items():
            bound(
                st.number_input,
                label,
                f"size_{label}",
                size,
                resize(label),
                min_value=1,
                max_value=limits.STEP_SIDE,
                step=1,
                width=130,
            )
        one = np.eye(len(A), dtype=int).astype(str).tolist()
        st.button(
            "Set B = 1",
            help="With the identity on the right, the solution is G itself.",
            on_click=lambda: refill((visit.draft or problem.cells)[0], one),
        )
    # The id changes only with the revision, so that a rerun never overwrites what is being typed.
    view = Packed(pack({"kind": "grid", "A": A, "b": B}).json, f"{visit.session}/{visit.revision}")
    events: dict[str, Callable[[Any], None]] = {
        "cells": lambda cells: _typed(visit, cells["A"], cells["b"]),
        "pasted": lambda pasted: _pasted_in_a_cell(visit, pasted["text"], pasted["into"]),
    }
    component.show(view, "grid", events, bad=visit.bad_cell)


def _too_large_for_the_grid(problem: Problem) -> None:
    formulas = [documents.equals("A", problem.A), documents.equals("b", problem.B)]
    m, n = problem.A.shape
    lead = (
        f'<p class="note">A is {m}×{n}, and the grid holds up to '
        f"{limits.STEP_SIDE}×{limits.STEP_SIDE}. Paste or upload to change it.</p>"
    )
    component.show(sheet(lead + documents.html([documents.Display(formulas)])), "as_read")


def _accept(visit: Visit, A: Reading, b: Reading | None) -> None:
    if b is not None and A.split is not None:
        raise InputError(
            "What is in the box for A has its own right-hand side. Empty the box for b."
        )
    notes = [*A.notes, *(b.notes if b else ())]
    st.session_state["undecided"] = A if b is None and A.split is None else None
    if b is None and A.split is None and st.session_state.get("augmented"):
        problem = last_column_as_b(A)
    elif b is None and A.split is None:
        fits = len(A.entries) == len(visit.problem.B)
        problem = problem_of(A, Reading(visit.problem.B) if fits else None)
        notes.append(f"No b was given, so {'b is as it was' if fits else 'b is zero'}.")
        notes.append("If the last column is b, tick the box that says so.")
    else:
        problem = problem_of(A, b)
    visit.adopt(problem)
    st.session_state["read_as"] = problem.key
    m, n = problem.A.shape
    unknowns = f", in the unknowns {', '.join(problem.names)}" if problem.names else ""
    visit.notes = " ".join([f"Read A as {m}×{n}{unknowns}.", *notes])


def _read(text: str, name: str) -> Reading:
    try:
        return jobs.read(read_text, text)
    except InputError as error:
        raise InputError(f"In {name}: {error}") from None


def _pasted_in_a_cell(visit: Visit, text: str, into: str) -> None:
    with visit.reporting():
        reading = _read(text, "what was pasted")
        if into == "A":
            _accept(visit, reading, None)
        else:
            _accept(visit, Reading(visit.problem.A, names=visit.problem.names), reading)


def _paste_box(visit: Visit) -> None:
    def paste() -> None:
        A, b = st.session_state.get("paste_A", ""), st.session_state.get("paste_b", "")
        with visit.reporting():
            left = (
                _read(A, "the box for A")
                if A.strip() or not b.strip()
                else Reading(visit.problem.A, names=visit.problem.names)
            )
            _accept(visit, left, _read(b, "the box for b") if b.strip() else None)

    def upload() -> None:
        if (file := st.session_state["upload"]) is None:
            return
        with visit.reporting():
            if saved.is_saved(data := file.getvalue()):
                visit.adopt(jobs.read(saved.loads, data))
            else:
                _accept(visit, jobs.read(read_file, data, file.name), None)

    def read_again() -> None:
        A = st.session_state.get("undecided")
        if A and st.session_state.get("read_as") == visit.problem.key:
            with visit.reporting():
                _accept(visit, A, None)

    kept: dict[str, Any] = {"persist_state": "session"}
    with st.container(horizontal=True, gap="xsmall"):
        st.text_area(
            "Or paste A, [A | b] or equations",
            key="paste_A",
            placeholder=PLACEHOLDER,
            height=120,
            **kept,
        )
        st.text_area("b", key="paste_b", placeholder="3 5", height=120, width=100, **kept)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.button("Read", on_click=paste)
        st.checkbox("The last column is b", key="augmented", on_change=read_again, **kept)
        with st.popover("File", icon=":material/attach_file:"):
            st.file_uploader(
                "CSV, text, xlsx, Matrix Market, .npy, or a saved problem",
                key="upload",
                on_change=upload,
            )
            share.download_button(visit.problem)
