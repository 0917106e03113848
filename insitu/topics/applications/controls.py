"""The two parts of the Applications page."""

from typing import Any

import streamlit as st

from insitu.core.errors import InputError, NeedsFloat
from insitu.problems.task import Task
from insitu.topics.applications import arm, fitting
from insitu.topics.applications.arm_view import arm_poses, arm_view
from insitu.topics.applications.fitting_view import fitting_view
from insitu.ui import component, jobs, shell
from insitu.ui.visit import Visit, choice, text_choice

PLACES = [k / 4 for k in range(-22, 23)]
MOTIONS = {"reach": "Reach the target", "elbow": "Move the elbow"}


def robot_arm(visit: Visit) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        x = choice(st.select_slider, "Target, across", "x", PLACES, -1.5, width=200)
        y = choice(st.select_slider, "Target, up", "y", PLACES, 2.0, width=200)
        start = choice(st.segmented_control, "The arm starts", "start", list(arm.POSES))
        motion = choice(
            st.segmented_control, "Show", "motion", list(MOTIONS), format_func=MOTIONS.get
        )

    def send(clicked: dict[str, Any]) -> None:
        poses = arm_poses(start, x, y)[motion]
        shell.send_to_player(poses[min(clicked["frame"], len(poses) - 1)].problem, "row")

    component.show(
        jobs.built(arm_view, start, x, y, motion), "arm", {"action": send}, **visit.place()
    )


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
        component.show(jobs.view(task, fitting_view), "fit", events, **visit.place())
