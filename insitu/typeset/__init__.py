"""Numbers, sentences and documents as text, HTML and LaTeX, and the palette."""
