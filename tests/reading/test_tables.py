"""Rows with no brackets: their separator, size line, frame, scale and blocks of columns."""

import pytest
from sympy import Rational, pi

from insitu.reading import consider, read_text
from tests.reading.receipts import offers, refusal, rows_of

HALF = Rational(1, 2)
A, SYSTEM = [[1, 2], [3, 4]], [[1, 2, 5], [3, 4, 6]]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("1, 2\n3 4", A),
        ("1\t200\n3 400", [[1, 200], [3, 400]]),
        ("1 2\t5\n3\t4\t6", SYSTEM),
        ("1|2|5\n3|4|6", SYSTEM),
        ('"1" "2"\n"3"\t"4"', A),
        ('"SEP=,"\n1,02\n3,04', A),
        ("sep=|\n1|2\n3|4", A),
        ('1, "0,5"\n3, "1,5"', [[1, HALF], [3, 3 * HALF]]),
        ("'1/2,2\n'3/2',4", [[HALF, 2], [3 * HALF, 4]]),
        ('"1,05",2\n"3,5",4', [[Rational("1.05"), 2], [7 * HALF, 4]]),
        ("first,1,02\nsecond,3,04", A),
        ("pi 0,5\n1,5 2,5", [[pi, HALF], [3 * HALF, 5 * HALF]]),
        ("0,5 1/2\n1,5 4", [[HALF, HALF], [3 * HALF, 4]]),
        ("Sheet 3 of 4; all marks\n1 2\n3 4", A),
        ("Marks; all of them\nfirst,1\nsecond,2", [[1], [2]]),
        ("Marks, all of them\nfirst 1 2 5\nsecond 3 4 6", SYSTEM),
        ("|1 2|\n|3 4|", A),
        ("┌     ┐\n│ 1 2 │\n│ 3 4 │\n└     ┘", A),
        ("+-----+\n| 1 2 |\n+=====+\n| 3 4 |\n+-----+", A),
        ("| x | y |\n|:--:|:--:|\n| 1 | 2 |\n| 3 | 4 |", A),
        ("Columns 1 and 2:\n1 2\n3 4\nColumn 3:\n5\n6", SYSTEM),
    ],
)
def test_the_separator_is_found_from_the_numbers(text, rows):
    reading = read_text(text)
    assert (rows_of(text), reading.split) == (rows, None)


@pytest.mark.parametrize("text", ["| 1 2 | 5 |\n| 3 4 | 6 |", "1 2 | 5\n----|--\n3 4 | 6"])
def test_a_bar_stays_one_where_only_a_frame_or_a_rule_suggests_markdown(text):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.split) == (SYSTEM, 2)


@pytest.mark.parametrize(
    ("size", "body", "rows"),
    [
        ("2", "1 2\n3 4", A),
        ("2", "1 2 5\n3 4 6", SYSTEM),
        ("2,", "1,2\n3,4", A),
        ("2 x 2", "1 2\n3 4", A),
        ("2×2", "1 2\n3 4", A),
        ("2 3", "1 2 5\n3 4 6", SYSTEM),
        ("2 2", "1 2 | 5\n3 4 | 6", SYSTEM),
    ],
)
@pytest.mark.parametrize("title", ["", "Homework\n"])
def test_a_size_line_is_skipped_and_reported(title, size, body, rows):
    reading, line = read_text(f"{title}{size}\n{body}"), 2 if title else 1
    assert reading.entries.tolist() == rows and len(reading.skipped) == line
    assert f"Skipped the size “{size.replace('×', '*')}” on line {line}." in reading.notes


def test_entries_left_over_below_A_are_b_with_a_note():
    reading = read_text("2 x 2\n1 2\n3 4\n\n5\n6")
    assert (reading.entries.tolist(), reading.split) == (SYSTEM, 2)
    assert "Read b from line 5" in reading.notes[0]


def test_a_size_is_skipped_only_with_consent_where_it_may_be_a_short_row():
    text = "2 2\n1 2 5\n3 4 6"
    assert "may be a size, or a row that is too short" in refusal(text) and offers(text) == [SYSTEM]


def test_a_first_row_like_a_size_is_doubted_only_in_a_matrix_of_any_shape():
    assert rows_of("2 2\n1 2\n3 4") == [[2, 2], *A]
    assert len(consider(read_text, {}, "2 2\n1 2\n3 4", True).options) == 2


def test_a_scale_multiplies_every_block_with_a_note():
    reading = read_text("1.0e-01 *\n\nColumns 1 through 2\n10 20\n30 40\nColumn 3\n50\n60")
    assert reading.entries.tolist() == SYSTEM
    assert reading.notes == ("Multiplied every entry by the scale 1.0e-01.",)


@pytest.mark.parametrize("text", ["1 2; 3 4", "1,2\n3,4", "1;2\n3;4", "1 2\n---\n3 4"])
def test_a_table_with_one_reading_needs_no_note(text):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.notes) == (A, ())


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("1\t\n\t2", [[[1, 0], [0, 2]]]),
        ("1,050\n2,500", [[[Rational("1.05")], [5 * HALF]], [[1, 50], [2, 500]]]),
    ],
)
def test_a_doubtful_separator_is_asked_about(text, readings):
    assert offers(text) == readings


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1,2\n3,05", "Line 2: “3,05” may be one number or two. Write 1.05 for the first"),
        ("1 2\n3 050 4", "Line 2: “3 050” may be one number or two. Write 1050 for the first"),
        ("1;2\n3;4\n5", "Row 3 has 1 entry, but row 1 has 2"),
        ("Homework\n1;;2", "Row 1, column 2 (line 2) is empty"),
        ("1 2\n3 4\n5", "Row 3 has 1 entry"),
        ("5 5\n1 2 3\n4 5 6", "Row 1 has 2 entries, but row 2 has 3"),
        ("1\n--\n2", "Row 2, column 1"),
        ("11 2 |\n33 4 |", "Row 1: “11 2 |” does not have its bar in line"),
        ("| 1 22\n| 3 44", "Row 1: “| 1 22” does not have its bar in line"),
        ("1 | 2 | 3\n4 5 6", "Row 1: “1 | 2 | 3” does not have its bar in line"),
        ("x 1\n  ─\n  2", "Line 2 is part of a fraction or root drawn over several lines"),
        ("\n1e999 *\n1 2", "The scale on line 2"),
        ("Columns 1 through 2\n1 2\n3 4o\nColumn 3\n5\n6", "Row 2, column 2 (line 3)"),
        ("9 9\nColumns 1 through 2\n1 2\n3 4", "Row 2 has 4 entries"),
        ("1\n" + "1;" * 12_001, "A line of the text has too many entries"),
    ],
    ids=lambda text: text[:30],
)
def test_a_refusal_names_the_place(text, words):
    assert words in refusal(text)
