import streamlit as st

from insitu.player.arrivals import online_views
from insitu.ui import component, jobs, online
from insitu.ui.toolbar import toolbar

visit = toolbar(["row", "column"])
online.controls(visit)
views = jobs.solved(visit.task, online_views, visit.method, online.arrivals(visit))
component.show(views["arrivals"], "arrivals", camera=visit.method)

st.header("Work done while the data arrives", anchor=False)
online.timeline(visit)
st.header("The paper's count, and this problem's", anchor=False)
component.show(views["counts"], "counts")
