import streamlit as st

from insitu.topics.applications import controls
from insitu.ui import share, shell
from insitu.ui.visit import choice, current

PARTS = {
    "arm": (
        "Robot arm",
        controls.robot_arm,
        "Three joints for a hand that needs two: the problem that the paper began with.",
    ),
    "fit": (
        "Curve fitting",
        controls.curve_fitting,
        "The columns 1, t, t², … arrive one at a time, and the curve tightens.",
    ),
}

shell.leave_if_sent()
with st.container(horizontal=True, vertical_alignment="center"):
    name = choice(
        st.segmented_control,
        "Application",
        "show",
        list(PARTS),
        format_func=lambda name: PARTS[name][0],
        label_visibility="collapsed",
    )
    _, show, line = PARTS[name]
    st.markdown(line, width="stretch")
    share.button()
shell.messages()
show(current())
