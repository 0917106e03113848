import re
from dataclasses import replace

import pytest

from insitu.typeset import documents
from insitu.typeset.tableau import Tableau
from insitu.typeset.text import symbols
from tests.typeset.readers import heard, tree

ROWS = Tableau(
    [[symbols(x) for x in row.split()] for row in ("1 2 3 4", "5 600 7 8")],
    [symbols("u"), symbols("v")],
    [(symbols("A"), 3), (symbols("b"), 1)],
    frozenset({1}),
)
COLUMNS = replace(ROWS, by_columns=True)


@pytest.mark.parametrize(
    ("tableau", "rows", "along", "across"),
    [
        (ROWS, [" A b", "u 1 2 3 4", "v 5 600 7 8"], "row", "col"),
        (COLUMNS, [" u v", "A 1 5", "2 600", "3 7", "b 4 8"], "col", "row"),
    ],
)
def test_the_html_has_each_entry_under_its_headings(tableau, rows, along, across):
    table = tree(tableau.html)[0]
    assert [" ".join(map(heard, row)) for row in table] == rows
    heads = {x.text: (x.get("scope"), x.get(f"{across}span")) for x in table.iter("th")}
    group = f"{across}group"
    assert heads == {"u": (along, None), "v": (along, None), "A": (group, "3"), "b": (group, "1")}

    def marked(mark):
        return {x.text for x in table.iter() if mark in x.get("class", "").split()}

    assert marked("changed") == {"v", "5", "600", "7", "8"}
    assert marked("first") == {"A", "1", "5", "b", "4", "8"}


@pytest.mark.parametrize(
    ("tableau", "columns", "rows"),
    [
        (ROWS, "r|ccc|c", ["&&A&&b", r"\hline u&1&2&3&4", r"\rightarrow v&5&600&7&8"]),
        (COLUMNS, "r|cc", [r"&u&\downarrow v", r"\hline&1&5", "A&2&600", "&3&7", r"\hline b&4&8"]),
    ],
)
def test_the_latex_has_each_entry_under_its_headings(tableau, columns, rows):
    tex = re.sub(r" *& *", "&", re.sub(r"\\rule\S*| \\\\", "", tableau.tex(portable=True)))
    assert tex.splitlines() == [rf"\begin{{array}}{{{columns}}}", *rows, r"\end{array}"]


@pytest.mark.parametrize("tableau", [ROWS, COLUMNS])
def test_the_changed_vector_is_shaded_on_paper_but_not_in_a_notebook(tableau):
    blocks = [documents.Display([[tableau]])]
    shaded = re.findall(r"\\cellcolor\S*?\}(?:\\\w+ )?(\w+)", documents.latex(blocks))
    assert shaded == ["v", "5", "600", "7", "8"]
    assert not re.search("cellcolor|multicolumn", documents.markdown(blocks))


def test_a_heading_spans_its_block_on_paper():
    assert r"\multicolumn{3}{c}{A} & \multicolumn{1}{c}{b}" in ROWS.tex()


@pytest.mark.parametrize("tableau", [ROWS, COLUMNS])
def test_plain_text_has_a_vector_on_each_line(tableau):
    assert tableau.lines == [
        "     | A          | b",
        "  u  | 1    2  3  | 4",
        "> v  | 5  600  7  | 8",
    ]


def test_the_pieces_of_a_tableau_are_its_blocks():
    assert COLUMNS.pieces() == [
        replace(COLUMNS, vectors=[v[part] for v in ROWS.vectors], blocks=[block])
        for part, block in zip((slice(3), slice(3, 4)), ROWS.blocks, strict=True)
    ]


def test_a_tableau_is_no_narrower_than_its_entries():
    for tableau in (ROWS, COLUMNS):
        wide = replace(tableau, vectors=[ROWS.vectors[0], [symbols("9" * 50)] * 4])
        assert wide.width > (50 if tableau.by_columns else 200)
