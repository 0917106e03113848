"""The two parts of the Applications page."""

from typing import Any

import streamlit as st

from insitu.core.errors import InputError, NeedsFloat
from insitu.problems.task import Task
from insitu.topics.applications import arm, fitting
from insitu.topics.applications.arm_view import MOTIONS, arm_poses, arm_view, target_at
from insitu.topics.applications.fitting_view import fitting_view
from insitu.ui import component, handles, jobs, shell
from insitu.ui.visit import Visit, choice, text_choice


def robot_arm(visit: Visit) -> None:
    x, y = target_at(visit.kept("x"), visit.kept("y"))
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        start = choice(st.segmented_control, "The arm starts", "start", list(arm.POSES))
        motion = choice(
            st.segmented_control, "Show", "motion", list(MOTIONS), format_func=MOTIONS.get
        )

    def send(clicked: dict[str, Any]) -> None:
        poses = arm_poses(start, x, y)[motion]
        shell.send_to_player(poses[min(clicked["frame"], len(poses) - 1)].problem, "row")

    view = jobs.built(arm_view, start, x, y, motion)
    fields = {"start": start, "motion": motion, "x": str(x), "y": str(y)}
    handles.show(visit, view, "arm", fields, {"action": send}, False, **visit.place())


def _task(points: str) -> Task:
    problem = fitting.fitting_problem(points)
    try:
        return Task(problem)
    except NeedsFloat:
        return Task(problem, "float")


def curve_fitting(visit: Visit) -> None:
    left, right = st.columns([1, 6], gap="medium")
    with left:
        points = text_choice(
            st.text_area, "Points: t, then y", "points", fitting.POINTS, fitting.LENGTH, height=300
        )
        st.button("Fit")  # a click takes the focus from the box, which submits it
    with right:
        with st.container():
            try:
                task = _task(points)
                st.session_state["good_points"] = points
            except InputError as error:
                component.message(str(error), "bad_points")
                task = _task(st.session_state.get("good_points", fitting.POINTS))
        events = {
            "action": lambda clicked: shell.send_to_player(
                fitting.up_to_degree(task.problem, clicked["frame"]), "column"
            )
        }
        view = jobs.view(task, fitting_view)
        if fitting.is_quick(spelled := fitting.spelled(task.problem)):
            handles.show(visit, view, "fit", {"points": spelled}, events, False, **visit.place())
        else:
            component.show(view, "fit", events, **visit.place())


PARTS = {
    "arm": (
        "Robot arm",
        robot_arm,
        "Three joints for a hand that needs two: the problem that the paper began with.",
    ),
    "fit": (
        "Curve fitting",
        curve_fitting,
        "The columns 1, t, t², … arrive one at a time, and the curve tightens.",
    ),
}
