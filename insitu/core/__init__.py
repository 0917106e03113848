"""The mathematics. Imports neither Streamlit nor Plotly."""
