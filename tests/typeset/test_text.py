from insitu.typeset.documents import Grid, grid_html
from insitu.typeset.text import Text, say, symbols


def test_a_matrix_in_a_sentence_has_no_tag_that_would_end_the_paragraph():
    cells = [[symbols(x) for x in row] for row in ("12", "34")]
    matrix = Text("M", grid_html(Grid(cells)), "M")
    for sentence in (say("It is {M}.", M=matrix), say("It is $M = {M}$.", M=matrix)):
        assert not any(tag in sentence.html for tag in ("<table", "<tr", "<td", "</t"))
        assert sentence.html.count('role="cell"') == 4
        assert sentence.html.count("<span") == sentence.html.count("</span>")
