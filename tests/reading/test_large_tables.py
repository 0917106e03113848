"""Tables that are read straight into floats, and the bounds on the work that a long text takes."""

from itertools import count

import numpy as np
import pytest
from sympy import Rational

from insitu import InputError
from insitu.core import budget
from insitu.reading import Reading, limits, read_text
from insitu.reading.text.bulk import read_bulk
from insitu.reading.text.calls import call_rows
from insitu.reading.text.cells import read_cells
from insitu.reading.text.latex import from_latex
from insitu.reading.text.literals import find_literals
from insitu.reading.text.operations import scaled
from tests.reading.receipts import refusal

TABLE = np.arange(120).reshape(30, 4) - 20.5


@pytest.fixture
def small_limits(monkeypatch):
    """`TABLE` is then too large to be exact, and too long for any reader but that of floats."""
    monkeypatch.setattr(limits, "EXACT_CELLS", 100)
    monkeypatch.setattr(limits, "TEXT_LENGTH", 450)


@pytest.fixture
def few_exact_cells(monkeypatch):
    monkeypatch.setattr(limits, "EXACT_CELLS", 100)


def written(between_cells=",", between_rows="\n", changes=(), table=TABLE):
    rows = [list(map(str, row)) for row in table.tolist()]
    for (i, j), cell in dict(changes).items():
        rows[i][j] = cell
    return between_rows.join(map(between_cells.join, rows))


@pytest.mark.parametrize(
    "text",
    [
        *(written(gap) for gap in (",", ", ", ";", "\t", "  ")),
        *(written(",", end) for end in ("\r", "\r\n", ",\n", "\n\n", "\n,,,\n")),
        *(written(gap).replace(".", ",") for gap in ";\t "),
        '"' + written('","', '"\n"') + '"',
        f"[{written(' ', ';')}];\n",
        f"[{written(', ')}]",
        f" [[{written(', ', '],' + chr(10) + ' [')}]]\n",
        f"[[{written(' ', '] [')}]]",
    ],
    ids=lambda text: text[:30],
)
def test_every_plain_form_is_read_at_any_length(text, small_limits):
    entries = read_text(text).entries
    assert entries.dtype == float and np.array_equal(entries, TABLE)


def test_a_title_a_header_and_labels_are_skipped_and_reported(small_limits):
    lines = (f"r{i},{line}" for i, line in enumerate(written().split()))
    reading = read_text("Homework 3\n\n,p,q,r,b\n" + "\n".join(lines))
    assert np.array_equal(reading.entries, TABLE)
    assert (reading.title, reading.names, reading.split) == ("Homework 3", ("p", "q", "r"), 3)
    assert reading.skipped[:3] == ((1, "Homework 3"), (3, "p q r b"), (4, "r0"))


@pytest.mark.parametrize("size", ["30 4", "30 3", "30x4"])
def test_a_size_line_is_skipped_and_reported(size, small_limits):
    reading = read_text(f"\n{size}\n{written(' ')}")
    assert np.array_equal(reading.entries, TABLE) and reading.skipped == ((2, size),)


@pytest.mark.parametrize("length", [30, 60, 100, 450])
def test_the_full_reader_is_given_no_more_than_it_takes(length, small_limits, monkeypatch):
    monkeypatch.setattr(limits, "TEXT_LENGTH", length)
    heads = []
    reading = read_bulk(written(), lambda head: heads.append(head) or read_text(head.rstrip()))
    assert np.array_equal(reading.entries, TABLE) and len(heads[0].replace("\n", "")) <= length


@pytest.mark.parametrize("i", [0, 11, 12, 29])
@pytest.mark.parametrize(
    ("cell", "value"), [("1/3", Rational(1, 3)), ("1e350", 10**350)], ids=["", ""]
)
def test_an_entry_that_no_float_holds_is_not_lost(i, cell, value, few_exact_cells):
    entries = read_text(written(changes={(i, 1): cell})).entries
    assert entries[i, 1] == value or (i < 11 and entries[i, 1] == float(value) == 1 / 3)
    assert np.array_equal(entries[:, 2].astype(float), TABLE[:, 2])


@pytest.mark.parametrize("i", [0, 20])
def test_a_complex_entry_makes_a_table_of_complex_floats(i, few_exact_cells):
    expected = TABLE.astype(complex)
    expected[i, 1] = 1 - 2j
    entries = read_text(written(changes={(i, 1): "1-2i"})).entries
    assert entries.dtype == complex and np.array_equal(entries, expected)


def test_a_bar_is_kept(few_exact_cells):
    reading = read_text(written(" ", changes={(i, 3): f"| {TABLE[i, 3]}" for i in range(30)}))
    assert np.array_equal(reading.entries, TABLE) and reading.split == 3


def test_a_scale_applies_to_every_row_whatever_the_first_rows_hold(few_exact_cells):
    table = np.vstack([np.zeros((15, 4)), TABLE[15:]])
    entries = read_text("1.0e+03 *\n" + written(" ", table=table)).entries
    assert np.array_equal(entries.astype(float), 1000 * table)


def test_a_closing_remark_is_reported_once_with_the_title(few_exact_cells):
    reading = read_text(f"Homework 3\n{written()}\nTaken from the book [Strang]")
    assert np.array_equal(reading.entries, TABLE) and [x.line for x in reading.skipped] == [1, 32]


def test_the_longest_text_may_hold_any_entry(few_exact_cells, monkeypatch):
    text = written(changes={(20, 1): "1/3"})
    monkeypatch.setattr(limits, "TEXT_LENGTH", len(text))
    assert read_text(text).entries[20, 1] == Rational(1, 3)
    assert "Row 21, column 2 (line 21) is not a plain decimal" in refusal(text + " ")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Title\n" + written(changes={(20, 2): "nan"}), "Row 21, column 3 (line 22): “nan”"),
        (
            "Title\n" + written(changes={(20, 2): "1,2"}),
            "Row 21 (line 22) has 5 entries, but row 1",
        ),
        (written(changes={(20, 2): "1+2i"}), "Row 21, column 3 (line 21) is not a plain decimal"),
        (written(";").replace(".", ",").replace("60,5", "1.234"), "Row 21, column 2"),
        (f"[{written(' ', ';' + chr(10), {(20, 2): '1/3'})}]", "Row 21, column 3 is not a plain"),
        (f"[[{written(',', '],[', {(20, 2): '1,2'})}]]", "Row 21 has 5 entries"),
        (written(",", ","), "longer than 450 characters"),
        (" " * 500, "longer than 450 characters"),
        ("1,2\n" * 2001, "too many rows"),
    ],
    ids=lambda text: text[:30],
)
def test_a_refusal_names_the_place(text, words, small_limits):
    assert words in refusal(text)


def test_the_widest_table_may_have_labels_too(small_limits, monkeypatch):
    monkeypatch.setattr(limits, "COLUMNS", 4)
    text = "\n".join(f"r{i},{line}" for i, line in enumerate(written().split()))
    assert np.array_equal(read_text(text).entries, TABLE)


@pytest.mark.parametrize(
    "work",
    [
        lambda n: read_cells([list(map(str, range(n)))]),
        lambda n: call_rows("c", ",".join(["1:2"] * n), lambda _: []),
        lambda n: find_literals("(a) " * n),
        lambda n: from_latex(r"\pi " * n),
        lambda n: from_latex("$1$ " * n),
        lambda n: scaled(Reading(np.full((1, n), Rational(1))), Rational(2)),
    ],
    ids=["cells", "ranges", "brackets", "commands", "formulas", "products"],
)
def test_each_piece_of_a_long_text_counts_against_the_time(work, monkeypatch):
    monkeypatch.setattr(budget, "clock", count().__next__)  # a second passes at each look
    monkeypatch.setattr(limits, "SECONDS", 50)
    with limits.time_limit():
        work(2)
    with pytest.raises(InputError, match="too long to read"), limits.time_limit():
        work(100)
