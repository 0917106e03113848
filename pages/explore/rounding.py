import streamlit as st

from insitu.topics.rounding import controls
from insitu.ui.toolbar import toolbar

visit = toolbar(arithmetic=False)
st.header("Three ways to subtract", anchor=False)
controls.schemes(visit)
st.header("When floating point gets the rank wrong", anchor=False)
controls.rank(visit)
