"""Results as typeset mathematics, sentences, figures and documents. No Streamlit."""
