import unicodedata

import pytest

from insitu.typeset import text
from insitu.typeset.documents import Grid, grid_html
from insitu.typeset.text import Text, inline, join, literal, math, say, symbols


def test_a_matrix_in_a_sentence_has_no_tag_that_would_end_the_paragraph():
    cells = [[symbols(x) for x in row] for row in ("12", "34")]
    matrix = Text("M", grid_html(Grid(cells)), "M")
    for sentence in (say("It is {M}.", M=matrix), say("It is $M = {M}$.", M=matrix)):
        assert not any(tag in sentence.html for tag in ("<table", "<tr", "<td", "</t"))
        assert sentence.html.count('role="cell"') == 4
        assert sentence.html.count("<span") == sentence.html.count("</span>")


@pytest.mark.parametrize(
    ("template", "plain", "html", "tex"),
    [
        ("x_{k}", "x12", "<i>x</i><sub>12</sub>", "x_{12}"),
        ("x^{k}", "x^12", "<i>x</i><sup>12</sup>", "x^{12}"),
        ("x_p", "x_p", "<i>x</i><sub><i>p</i></sub>", "x_{p}"),
        ("A^*", "A*", "<i>A</i><sup>*</sup>", "A^{*}"),
        ("A^−1", "A^−1", "<i>A</i><sup>−1</sup>", "A^{-1}"),
        ("new row_1", "new row1", "new row<sub>1</sub>", r"\text{new }\mathrm{row}_{1}"),
        ("⦃1⦄<2~%", "{1}<2 %", "{1}&lt;2\u2009%", r"\{1\}<2\,\%"),
    ],
)
def test_a_formula_is_written_in_all_three_forms(template, plain, html, tex):
    found = math(template, k=12)
    assert (found.plain, found.html, found.tex) == (plain, html, tex)


def test_each_sign_has_its_own_latex():
    commands = r"- \cdot \times \leftarrow \leftrightarrow \| \ne \approx \le \pm \ldots \cdots '"
    assert [symbols(c).tex.strip() for c in "−·×←↔‖≠≈≤±…⋯′"] == commands.split()
    assert symbols("Σε∅°").tex.split() == [r"\sum", r"\varepsilon", r"\emptyset", r"^\circ"]
    for c in "τθπκΔΠ":
        word = unicodedata.name(c).split()[-1]
        assert symbols(c).tex == f"\\{word.title() if c.isupper() else word.lower()} "


def test_a_formula_in_a_sentence_is_between_dollars_once_and_words_never():
    x = math("x")
    for part, tex in [
        (x, "$x$"),
        (join([x, x]), "$xx$"),
        (inline(x), "$x$"),
        (x + x, "$xx$"),
        (say("so"), "so"),
        (say("so $x$") + symbols("."), "so $x$."),
        (text.sentences([say("A."), text.EMPTY, say("B.")]), "A. B."),
        (text.tinted(say("so"), "v0"), "so"),
        (text.strong("so"), "so"),
        (literal("so"), "so"),
    ]:
        assert say("Is {part} 2×3?", part=part).tex == rf"Is {tex} 2$\times $3?"


@pytest.mark.parametrize(
    ("typed", "html", "tex"),
    [
        ("<b>&", "&lt;b&gt;&amp;", r"\textless{}b\textgreater{}\&"),
        ("$5_{#}%", "$5_{#}%", r"\$5\_\{\#\}\%"),
        ("\\^~", "\\^~", r"\textbackslash{}\textasciicircum{}\textasciitilde{}"),
        ("Àÿ\nπ", "Àÿ π", r"Àÿ $\pi $"),
        ("þ÷", "þ÷", r"\anychar{þ}{00FE}\anychar{÷}{00F7}"),
    ],
)
def test_what_a_user_typed_stays_text(typed, html, tex):
    assert (literal(typed).html, literal(typed).tex) == (html, tex)


@pytest.mark.parametrize(
    ("count", "said"),
    [
        (1, "row 1"),
        (2, "rows 1 and 2"),
        (12, "rows 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 and 12"),
        (13, "rows 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 and 3 more"),
    ],
)
def test_a_list_accounts_for_every_item(count, said):
    assert text.numbered("row", range(count)) == said


def test_a_line_is_as_wide_as_its_characters_and_a_script_is_narrower():
    assert join([symbols("12"), math("x"), symbols("3")], symbols(", ")).width == len("12, x, 3")
    assert join([], symbols(", ")).width == 0
    assert 1 < math("x_12").width < 3
