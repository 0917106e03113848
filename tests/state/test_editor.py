"""Typing and pasting in the grid, and what the editor says of an input."""

import pytest

from insitu.problems import saved
from insitu.problems.problem import stored_values
from insitu.state import grid, intake, work
from insitu.state.visit import Visit, reply
from tests.state.test_nothing_is_lost import LINES, SQUARE, opened, rows

WIDE = "A=1,2,3;4,5,6&b=7,8;9,0&names=p,q,r&v=1"


def shown(visit):
    return [" ".join([*a, "|", *b]) for a, b in zip(*grid.cells(visit), strict=True)]


def test_typing_leaves_the_text_as_typed_and_does_not_refill_the_grid():
    before = opened(WIDE)
    after = grid.edit(before, [["2/4", "2", "3"], ["4", "5", "6"]], [["7", "8"], ["9", "1+1"]])
    assert shown(after) == ["2/4 2 3 | 7 8", "4 5 6 | 9 1+1"]
    assert rows(after) == ["1/2 2 3 7 8", "4 5 6 9 2"]
    assert after.draft.revision == before.draft.revision
    assert grid.overlay(after, [["1"]], 0, 0).draft.revision > after.draft.revision


def test_a_bad_entry_stays_in_its_cell_and_the_problem_stays_as_it_was():
    after = grid.overlay(before := opened(WIDE), [["1/0"]], 0, 4)
    assert shown(after)[0] == "1 2 3 | 7 1/0" and after.task is before.task
    assert after.notice.cell == ("b", 0, 1) and "Row 1, column 2 of b" in after.notice.error
    assert not after.notice.question


@pytest.mark.parametrize(("i", "j"), [(0, 2), (1, 0), (0, 4)])
def test_an_answer_is_written_in_the_cell_that_was_asked_about(i, j):
    asked = grid.overlay(before := opened(WIDE), [["1/2i"]], i, j)
    assert (
        not asked.notice.error and f"Row {i + 1}, column {j % 3 + 1}" in asked.notice.question.text
    )
    answered = reply(asked, asked.notice.question.topic, 1)
    assert shown(answered) == shown(grid.overlay(before, [["-i/2"]], i, j))
    assert reply(answered, asked.notice.question.topic, 0) is answered


def test_the_unknowns_keep_their_names_while_their_number_stays():
    visit = opened(WIDE)
    for kept in grid.resize(visit, 0, 3), grid.resize(visit, 2, 1), intake.paste(visit, "", "1 2"):
        assert kept.problem.names == ("p", "q", "r")
    narrower = grid.resize(visit, 1, 2)
    assert (narrower.problem.names, rows(narrower)) == ((), ["1 2 7 8", "4 5 9 0"])


def test_cells_that_the_grid_shrank_past_come_back():
    small = grid.choose_b(grid.resize(grid.resize(opened(WIDE), 0, 1), 1, 2), False)
    assert shown(small) == ["1 2 |"] and not small.problem.has_b
    again = grid.choose_b(grid.resize(grid.resize(small, 1, 3), 0, 3), True)
    assert shown(again) == ["1 2 3 | 7 8", "4 5 6 | 9 0", "0 0 0 | 0 0"]
    narrow = grid.resize(again, 2, 1)
    assert grid.choose_b(narrow, True) is narrow


def test_the_identity_has_a_column_for_each_row_and_leaves_A_alone():
    assert shown(grid.put_identity_on_the_right(opened(WIDE))) == ["1 2 3 | 1 0", "4 5 6 | 0 1"]


@pytest.mark.parametrize(("side", "has_b"), [(16, True), (17, False)])
def test_add_b_opens_the_editor_and_fills_in_zeros_only_where_there_is_a_grid(side, has_b):
    visit = intake.add_b(opened(f"A={';'.join('1' * side)}&v=1"))
    assert visit.problem.has_b == has_b and visit.record(intake.Editor).is_open
    assert not intake.show_editor(visit, False).record(intake.Editor).is_open


@pytest.mark.parametrize(
    ("query", "text", "cell", "after"),
    [
        (WIDE, "-1\t-2", (0, 3), ["1 2 3 -1 -2", "4 5 6 9 0"]),
        (WIDE, "-1\t-2", (0, 4), ["1 2 3 7 -1", "4 5 6 9 -2"]),
        (SQUARE, "0 1; 0 2; 0 3", (0, 3), ["1 2 3 0 1", "4 5 6 0 2", "7 8 10 0 3"]),
        (LINES, "1 2; 3 4; 5 6", (0, 0), ["1 2", "3 4", "5 6"]),
        (SQUARE, "0 0; 0 0", (0, 1), ["1 0 0 1", "4 0 0 2", "7 8 10 3"]),
        (SQUARE, "0 0; 0 0", (1, 0), ["1 2 3 1", "0 0 6 2", "0 0 10 3"]),
    ],
)
def test_a_paste_replaces_A_or_b_only_from_its_first_cell(query, text, cell, after):
    assert rows(intake.paste_at(opened(query), text, *cell)) == after


@pytest.mark.parametrize(
    ("text", "cell", "said"),
    [
        ("1\t2\t3", (0, 2), "is 1×3, and from this cell there is room for 3×2"),
        ("1 2; 3 4", (1, 3), "is 2×2, and from this cell there is room for 2×1"),
        ("1 2; 3", (0, 0), "In what was pasted: "),
    ],
)
def test_only_a_row_pasted_in_b_is_stood_up_to_fit(text, cell, said):
    assert said in intake.paste_at(opened(SQUARE), text, *cell).notice.error


@pytest.mark.parametrize(
    ("A", "b", "said"),
    [
        ("1 2; 3", "1 2", "In the box for A: "),
        ("1; 2", "1 2; 3", "In the box for b: "),
        (" ", "", "In the box for A: "),
        ("1 | 2", "3", "What is in the box for A has its own right-hand side"),
    ],
)
def test_a_fault_is_placed_in_its_box(A, b, said):
    assert intake.paste(Visit(), A, b).notice.error.startswith(said)


def test_a_question_about_each_box_is_asked_in_turn_and_both_answers_count():
    visit = intake.paste(Visit(), "1/2i", "1/4i")
    for box, option in ("A", 0), ("b", 1):
        assert visit.notice.question.text.startswith(f"In the box for {box}: ")
        assert not intake.taken(visit)
        visit = reply(visit, visit.notice.question.topic, option)
    assert rows(visit) == ["i/2 -i/4"]


@pytest.mark.parametrize(
    ("A", "b", "told"),
    [
        ("span{(1, 2), (2, 0)}", "", "The vectors are the columns of A, so the column method is"),
        ("Find the QR of [1 2; 3 4]", "5 6", "The text says “QR”, so the column method is on."),
        ("1 2; 3 4", "", "No b was given"),
        ("1 2 3; 4 5 6", "7 8", "A is 2×3"),
    ],
)
def test_the_receipt_says_what_was_decided(A, b, told):
    receipt = intake.taken(intake.paste(Visit(), A, b)).receipt
    assert told in receipt and ("No b was given" in receipt) == (told == "No b was given")


def test_the_box_for_the_last_column_changes_only_an_input_that_had_no_b():
    for before in Visit(), intake.paste(Visit(), "1 2 | 3"), intake.paste(Visit(), "1 2", "3"):
        ticked = intake.choose_last_column(before, True)
        assert ticked.task is before.task
        assert shown(intake.paste(ticked, "4 5 6")) == ["4 5 | 6"]
    by_rows = intake.paste(ticked, "v1 = (1, 2), v2 = (0, 1)")
    question = by_rows.notice.question
    option = [each.reading.vectors for each in question.options].index("rows")
    assert shown(reply(by_rows, question.topic, option)) == ["1 2 |", "0 1 |"]


def test_b_alone_leaves_the_letters_at_their_values():
    visit = intake.paste(opened("A=k,1&b=1&values=k:7&v=1"), "", "5")
    assert (shown(visit), stored_values(visit.problem)) == (["k 1 | 5"], {"k": "7"})


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"\xef\xbb\xbf1,2", "1,2"),
        (b"PK\x03\x04", ""),
        (b"\xe9t\xe9 1", ""),
        ("1 √".encode()[:-1], "1 \ufffd"),
    ],
)
def test_a_file_is_shown_only_if_it_is_text(data, text):
    assert intake.Source(data, "A.csv").text == text


def test_a_saved_problem_that_is_too_large_is_not_sent_to_a_worker():
    data = b'{"format": "%s", "A": [%s]}' % (saved.FORMAT.encode(), b"[1]," * 5000)
    token = work.runner.set(lambda job, seconds: pytest.fail("It was sent."))
    try:
        assert "more than 2000 rows" in intake.upload(Visit(), data, "A.json").notice.error
    finally:
        work.runner.reset(token)
