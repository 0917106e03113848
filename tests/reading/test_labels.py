"""The words around a table are told from its rows, and a slip in a row is never taken for them."""

import pytest

from insitu.reading import read_text
from insitu.reading.text.labels import is_label
from tests.reading.receipts import left_out, offered, question_about, refusal_of, rows

SQUARE, WIDE = "1 2\n3 4", "1 2 3\n4 5 6"
LABELLED = "p 1 2\nq 3 4"
TITLE_WORDS = (
    "Homework Problem Exercise Example Question Matrix Table Sheet Week Page Task Quiz System "
    "Part Assignment Lab Lecture Chapter Section Test Exam Set Data Date Name"
)


def test_a_label_names_something_and_a_slip_does_not():
    labels = ["Total", "x1", "row 2", "5 apples", "价格"]
    slips = ["7", "pi", "2o", "2abc", "5 m", "nan", "N/A", "#REF!", "#NAME?", "f(2", "f(-2", "-x"]
    slips += ["+x", "=A1", "TRUE", "false"]
    assert list(filter(is_label, labels + slips)) == labels


@pytest.mark.parametrize(
    ("title", "table"),
    [
        ("Prices", SQUARE),
        ("Matrix A", SQUARE),
        ("Q1:", SQUARE),
        ("HW 2:", WIDE),
        ("Run 7", "1 2 3 4\n5 6 7 8"),
        ("Monthly sales", WIDE),
        ("Table of", WIDE),
        ("Table,of,,", "1,2,3\n4,5,6"),
        ("p q r s", SQUARE),
        ("Prices,", "1,2\n3,4"),
        (",Prices,", "1,2,3\n4,5,6"),
        ('"My prices"', "1\n2"),
    ],
)
def test_a_title_is_skipped_and_becomes_the_problems(title, table):
    reading = read_text(f"{title}\n{table}")
    assert reading.entries.tolist() == rows(table.replace("\n", ";").replace(",", " "))
    title = title.strip(',"').replace(",", " ")
    assert (reading.title, reading.notes) == (title, (f"Skipped the title “{title}” on line 1.",))


@pytest.mark.parametrize("word", TITLE_WORDS.split())
def test_a_word_that_starts_titles_tells_one_from_a_row_with_a_slip(word):
    reading = read_text(f"{word} 7\n{SQUARE}")
    assert (reading.entries.tolist(), reading.title) == (rows("1 2; 3 4"), f"{word} 7")


@pytest.mark.parametrize(
    ("text", "matrix", "skipped"),
    [
        ("Price\n1\n2", "1; 2", "1:Price"),
        ("b\n1\n2", "1; 2", "1:b"),
        (",Price\np,1\nq,2", "1; 2", "1:Price | 2:p | 3:q"),
        (f"Name Age\n{SQUARE}", "1 2; 3 4", "1:Name Age"),
        (f"Price A\n{SQUARE}", "1 2; 3 4", "1:Price A"),
        (f"Matrix Ab\n{SQUARE}", "1 2; 3 4", "1:Matrix Ab"),
        (f"Data x y\n{WIDE}", "1 2 3; 4 5 6", "1:Data x y"),
        (f"d e %\n{WIDE}", "1 2 3; 4 5 6", "1:d e %"),
        ("x,-,y\n1,2,3\n4,5,6", "1 2 3; 4 5 6", "1:x - y"),
        ("x,y\n1,2,\n3,4,", "1 2; 3 4", "1:x y"),
        (f"price y\n{LABELLED}", "1 2; 3 4", "1:price y | 2:p | 3:q"),
        (f"x data\n{LABELLED}", "1 2; 3 4", "1:x data | 2:p | 3:q"),
        (",2023,2024\np,1,2\nq,3,4", "1 2; 3 4", "1:2023 2024 | 2:p | 3:q"),
        ("   0  1\n0  5  6\n1  7  8", "5 6; 7 8", "1:0 1 | 2:0 | 3:1"),
        (",0,1\n0,5,6", "5 6", "1:0 1 | 2:0"),
        ("x y\n1 5 6\n2 7 8", "5 6; 7 8", "1:x y | 2:1 | 3:2"),
        ("t,x\n1,5\n2,7", "1 5; 2 7", "1:t x"),
        ("id,x\n4,5\n9,7", "4 5; 9 7", "1:id x"),
        ("place,x\nwinner,1\n2nd,2", "1; 2", "1:place x | 2:winner | 3:2nd"),
        ("x,y,kind\n1,2,red", "1 2", "1:x y kind | 2:red"),
        ("x,y\n-,-\n1,2\n3,4", "1 2; 3 4", "1:x y | 2:- -"),
    ],
)
def test_a_header_is_skipped_and_is_no_title(text, matrix, skipped):
    reading = read_text(text)
    assert (reading.entries.tolist(), left_out(reading)) == (rows(matrix), skipped)
    assert "Skipped the header on line 1." in reading.notes and not reading.title


@pytest.mark.parametrize("head", ["", "ID", "index", "Row", "No", "No.", "Nr", "Unnamed: 0"])
@pytest.mark.parametrize("first", [0, 1])
def test_a_column_that_counts_the_rows_under_such_a_head_is_no_part_of_the_matrix(head, first):
    reading = read_text(f"{head},x,y\n{first},5,6\n{first + 1},7,8")
    assert reading.entries.tolist() == rows("5 6; 7 8")


@pytest.mark.parametrize(
    ("text", "matrix", "skipped"),
    [
        ("0,1\n0,5\n1,7", "0 1; 0 5; 1 7", ""),
        ("e 1\ni 2", "E 1; I 2", ""),
        ("1,2\n---,===\n3,4", "1 2; 3 4", "2:--- ==="),
        ("1,2\n,\n3,4", "1 2; 3 4", ""),
        ("red 1 2\nred 3 4", "1 2; 3 4", "1:red | 2:red"),
        ("Test 1 2\nReal 3 4", "1 2; 3 4", "1:Test | 2:Real"),
        (f"Table 1\n{LABELLED}", "1 2; 3 4", "1:Table 1 | 2:p | 3:q"),
        ("Problem 2 part 3\n1 2 3 4\n5 6 7 8", "1 2 3 4; 5 6 7 8", "1:Problem 2 part 3"),
        (f"Run 7\n\n{SQUARE}", "1 2; 3 4", "1:Run 7"),
        (f"Test 1 2\n\n{WIDE}", "1 2 3; 4 5 6", "1:Test 1 2"),
        (f"Run 7\nx y\n{SQUARE}", "1 2; 3 4", "1:Run 7 | 2:x y"),
        ("1,2,red,big\n3,4,blue,small", "1 2; 3 4", "1:big | 1:red | 2:blue | 2:small"),
        (f"{SQUARE}\nThank you", "1 2; 3 4", "3:Thank you"),
        (f"{WIDE}\nRank 2\nThanks", "1 2 3; 4 5 6", "3:Rank 2 | 4:Thanks"),
        (f"{SQUARE}\nSee pages 12 to 14", "1 2; 3 4", "3:See pages 12 to 14"),
        ("1 2 3 4\n5 6 7 8\nSee the page 12", "1 2 3 4; 5 6 7 8", "3:See the page 12"),
        (f"{LABELLED}\nThanks", "1 2; 3 4", "1:p | 2:q | 3:Thanks"),
    ],
)
def test_rules_labels_and_remarks_are_skipped_and_nothing_else(text, matrix, skipped):
    reading = read_text(text)
    assert (reading.entries.tolist(), left_out(reading)) == (rows(matrix), skipped)


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (f"Run 7\n{SQUARE}", "“Run”"),
        (f"Test 1 2\n{WIDE}", "“Test”"),
        ("one 2 three 4\n1 2 3 4\n5 6 7 8", "“one”"),
        ("Run 7 8\n1 2 3 4\n5 6 7 8", "Row 1 has 3"),
        ("Total,#DIV/0!,of,it\n1,2\n3,4", "Row 1 has 4"),
        ("1,2,3\n4,5,6\nTotal sum,#REF!", "Row 3 has"),
        ("1\n2\nseven", "“seven”"),
        (f"{WIDE}\nseven eight 9", "“seven”"),
        (f"{WIDE}\nseven eight 9 10", "Row 3 has"),
        ("1 2 3 4\n5 6 7 8\nnine 10 11", "Row 3 has"),
        (f"{SQUARE}\n5 apples pears", "Row 3 has"),
        (f"{LABELLED}\nrest 5", "Row 3 has"),
        ("1,2\n--,--\n3,4", "“--”"),
        ("x,y\n-,2\n3,4", "“-”"),
        ("0 1\n0 5 6", "Row 2 has"),
        ("0 1\n3 5 6\n4 7 8", "Row 1 has 2"),
        ("3 4\n0 5 6\n1 7 8", "Row 1 has 2"),
        ("Prices of the week\n\nTotal 1 2", "“Total”"),
        ("apples\npears", "“pears”"),
        ("red 1 2\nk 3 4\nk 5 6", "“red”"),
        ("size,x\n5 µm,1\n10,2", "“5 µm”"),
        ("1 2 m\n3 4 s", "“m”"),
        ("1,2,3rds\n3,4,5ths", "“3rds”"),
        ("1,2,\n3,4,oops", "column 3"),
        ("p 1 2\nq", "Row 2 has 1 entry"),
        ("x,y\np,1,2\nq,3", "Row 2 (line 3) has 1 entry, but row 1 has 2"),
        ("1,2,red\n3,4,5,blue", "Row 2 has"),
    ],
)
def test_what_may_be_a_row_or_an_entry_with_a_slip_is_refused(text, place):
    assert place in refusal_of(text)


@pytest.mark.parametrize("first", ["5 µm", "p"])
def test_a_first_column_that_may_hold_entries_with_units_is_dropped_only_with_consent(first):
    question = question_about(f"size,x\n{first},1\n10 µm,2")
    assert question.text.startswith(f"Line 2: “{first}” and its column may be labels")
    assert offered(question) == [[[1], [2]]]


@pytest.mark.parametrize("label", ["Total", "SUM", "mean", "Average"])
def test_a_row_of_totals_is_kept_and_pointed_out(label):
    reading = read_text(f"{LABELLED}\n{label} 4 6")
    assert reading.entries.tolist() == rows("1 2; 3 4; 4 6")
    assert f"Kept the row “{label}”" in reading.notes[-1]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("1,,2\n3,,4", "Skipped an empty column between the others."),
        ("1,,2,red\n3,,4,blue\n,,,", "Skipped a column of words on the right."),
        ("x,notes,y\n1,,2\n3,,4", "Skipped the empty column under “notes”."),
        ("x,y,notes\n1,2,\n3,4", "Skipped the empty column under “notes”."),
        ("x,,y,kind\n1,,2,red\n3,,4,", "Skipped an empty column between the others."),
        (LABELLED, "Skipped the row labels in the first column."),
    ],
)
def test_a_column_without_numbers_is_dropped_with_a_note(text, note):
    reading = read_text(text)
    assert reading.entries.tolist() == rows("1 2; 3 4") and note in reading.notes


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("1,,2", ["1 0 2"]),
        (",1,,2", ["1 0 2"]),
        ("x,y,z\n1,,2\n3,,4", ["1 0 2; 3 0 4"]),
        ("1,,2\n,,4", ["1 0 2; 0 0 4", "1 2; 0 4"]),
        ("1,,2,red\n3,,,blue", ["1 0 2; 3 0 0", "1 2; 3 0"]),
    ],
)
def test_an_empty_column_that_may_be_zeros_is_offered_as_zeros(text, readings):
    assert offered(question_about(text)) == list(map(rows, readings))


@pytest.mark.parametrize(
    ("header", "entries", "names"),
    [
        ("x,y,b", [1, 2, 3], "x y"),
        ("B,x,y", [2, 3, 1], "x y"),
        ("x,RHS,y", [1, 3, 2], "x y"),
        ("b,rhs,c", [1, 3, 2], "b c"),
        ("x,x,b", [1, 2, 3], "x1 x2"),
        ("unit price,y,b", [1, 2, 3], "x1 x2"),
        (f"{'p' * 40},y,b", [1, 2, 3], f"{'p' * 40} y"),
        (f"{'p' * 41},y,b", [1, 2, 3], "x1 x2"),
        ("x,b", [1, 2], "x"),
    ],
)
def test_the_column_headed_b_goes_last_and_the_others_name_the_unknowns(header, entries, names):
    row = ",".join(map(str, sorted(entries)))
    reading = read_text(f"{header}\n{row}\n{row}")
    assert (reading.entries.tolist(), reading.split) == ([entries] * 2, len(entries) - 1)
    assert reading.names == tuple(names.split())
    assert "Read the column headed b or rhs as the right-hand side." in reading.notes


@pytest.mark.parametrize("header", ["b x", "name b x"])
def test_heads_stay_over_their_columns_when_the_row_labels_go(header):
    reading = read_text(f"{header}\n{LABELLED}")
    assert (reading.entries.tolist(), reading.names) == (rows("2 1; 4 3"), ("x",))


@pytest.mark.parametrize(
    ("text", "split"),
    [
        (f"a b c\n{WIDE}", None),
        (f"b x b\n{WIDE}", None),
        (f"x b\n{WIDE}", None),
        ("b x y\n1 2 | 3\n4 5 | 6", 2),
    ],
)
def test_no_column_is_moved_where_b_may_be_another(text, split):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.split) == (rows("1 2 3; 4 5 6"), split)
    assert not reading.names
