"""A folder for each page. Only its `controls.py` imports Streamlit, and none imports another."""
