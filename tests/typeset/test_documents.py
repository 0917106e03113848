"""Every block and every entry reaches each format, in its place."""

import re
from fractions import Fraction

import numpy as np
import pytest

from insitu.typeset import documents
from insitu.typeset.documents import Display, Grid, Heading, NewPage, Paragraph, Passage, Section
from insitu.typeset.text import literal, math, say, symbols
from tests.typeset.readers import heard, tree


def matrix(*rows, **options):
    return Grid([[symbols(x) for x in row.split()] for row in rows], **options)


DOCUMENT = [
    Heading(say("w1"), 1),
    Paragraph(say("w2"), "verdict"),
    Display([[symbols("w3"), matrix("w4 w5")], [symbols("w6")]]),
    NewPage(),
    Passage([Heading(say("w7")), Paragraph(say("w8"))], shots=[(2, 5)]),
    Section(say("w9"), [Paragraph(say("w10"))]),
    Section(say("w11"), [Paragraph(say("w12"))], folded=True),
]


@pytest.mark.parametrize(
    ("form", "new_page"),
    [("html", "new-page"), ("plain", "\n\n"), ("latex", r"\newpage"), ("markdown", "\n---\n")],
)
def test_each_block_is_written_once_and_in_order(form, new_page):
    text = getattr(documents, form)(DOCUMENT)
    assert re.findall(r"w(\d+)", text) == [str(k) for k in range(1, 13)]
    assert new_page in text[text.index("w6") : text.index("w7")]


def test_headings_keep_their_levels():
    page = tree(documents.html(DOCUMENT))
    assert [heard(page.find(f".//h{level}")) for level in (1, 2, 3)] == ["w1", "w7", "w9"]
    assert re.findall("(?m)^#.*", documents.markdown(DOCUMENT))[:3] == ["# w1", "## w7", "### w9"]
    assert re.findall(r"\\(\w*)section\*", documents.latex(DOCUMENT))[:3] == ["", "sub", "subsub"]


def test_a_page_has_its_folds_tones_and_pictures():
    page = tree(documents.html(DOCUMENT))
    assert [[heard(x) for x in fold] for fold in page.iter("details")] == [["w11", "w12"]]
    assert heard(page.find("p[@class='verdict']")) == "w2"
    assert page.find("section/figure").get("data-shot") == "2 5"


def test_latex_is_a_whole_document_that_defines_its_own_commands():
    tex = documents.latex([Paragraph(literal("ж")), *DOCUMENT])
    preamble, body = tex.split(r"\begin{document}")
    assert preamble.startswith(r"\documentclass") and body.endswith("\\end{document}\n")
    for command in (r"\anychar", r"\fitted"):
        assert command in body and rf"\newcommand{{{command}}}" in preamble


def test_a_users_words_are_not_markdown():
    words = literal("-*a* <b> x.com")
    text = documents.markdown([Heading(words), Paragraph(words, "quoted"), Paragraph(literal("ж"))])
    escaped = r"\-\*a\* \<b\> x\.com"
    assert text == f"## {escaped}\n\n{escaped}\n\nж\n"


def test_a_matrix_has_its_bar_and_its_marks_in_place():
    A = matrix("1 −20 3", "400 5 6", bars=(2,), marked=frozenset({(1, 0)}))
    assert documents.plain([Display([documents.equals("A", A)])]).splitlines() == [
        "A = [  1  -20  | 3]",
        "    [400    5  | 6]",
    ]
    assert r"{cc|c} 1 & -20 & 3 \\ 400 & 5 & 6 \end" in documents.grid_tex(A)
    cells = list(tree(documents.grid_html(A)).iter("td"))
    marked = {x.text: x.get("class") for x in cells if x.get("class")}
    assert marked == {"3": "bar", "6": "bar", "400": "differs"}


def test_matrices_of_different_heights_stay_side_by_side():
    formula = [matrix("1 2"), matrix("3", "4"), math(" = "), matrix("11")]
    assert documents.plain([Display([formula])]) == "[1  2][3] = [11]\n      [4]\n"


@pytest.mark.parametrize(
    ("shape", "shown"),
    [
        ((60, 9), (60, 9)),
        ((9, 60), (9, 60)),
        ((61, 9), (8, 8)),
        ((9, 61), (9, 8)),
        ((61, 1), (8, 1)),
    ],
)
def test_a_large_matrix_shows_its_corner_with_dots_for_the_rest(shape, shown):
    X = np.add.outer(2 * np.arange(shape[0]), np.arange(shape[1])).astype(object)
    (m, n), cells = shown, [[x.plain for x in row] for row in documents.grid(X).cells]
    rows = [[*map(str, row), *["…"] * (n < shape[1])] for row in X[:m, :n]]
    assert cells == rows + [["…"] * len(rows[0])] * (m < shape[0])


@pytest.mark.parametrize(
    ("widths", "counts"),
    [([5, 5, 5], [3]), ([30] * 5, [2, 2, 1]), ([200, 5, 5, 200], [1, 2, 1]), ([1] * 30, None)],
)
@pytest.mark.parametrize("in_matrix", [False, True])
def test_formulas_share_a_line_only_as_far_as_they_fit(widths, counts, in_matrix):
    parts = [symbols("7" * width) for width in widths]
    formulas = [[Grid([[symbols("0")], [x]]) if in_matrix else x] for x in parts]
    lines = documents.markdown([Display(formulas)]).split("$$")[1::2]
    assert [len(x) for line in lines for x in re.findall("7+", line)] == widths
    found = [line.count(r"\qquad") + 1 for line in lines]
    assert found == counts if counts else len(found) > 1  # the gaps take room too


def test_one_fraction_is_enough_to_part_the_rows_of_a_matrix():
    assert r"\\[" in documents.grid_tex(documents.grid(np.array([[Fraction(1, 2)], [1]])))
