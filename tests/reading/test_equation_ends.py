"""A label, a unit or a word at the end of an equation does not become a factor."""

import pytest

from insitu.reading import allowing, read_text
from tests.reading.receipts import left_out, offered, question_about, refusal_of, rows

CONNECTIVES = (
    "solve system equation equations given let if then that where when while with have is are so "
    "also but for in of by using consider suppose following find hence thus as to please"
)
AMOUNTS = (
    "times plus minus divided twice half triple negative squared cubed percent dozen hundred "
    "hundreds thousand thousands million billions third thirds halves quarter quarters "
    "transpose transposed inverted"
)


@pytest.mark.parametrize(
    ("text", "matrix", "skipped"),
    [
        ("Compute x + y = 5", "1 1 5", "1:Compute"),
        ("problem x + y = 5", "1 1 5", "1:problem"),
        ("my work x + y = 5", "1 1 5", "1:my work"),
        ("Help! x + y = 5", "1 1 5", "1:Help!"),
        ("Help! -x + y = 5", "-1 1 5", "1:Help!"),
        ("Here's x + y = 5", "1 1 5", "1:Here's"),
        ("Compute (x + y)/2 = 5", "1/2 1/2 5", "1:Compute"),
        ("Compute .5x + y = 5", "1/2 1 5", "1:Compute"),
        ("Compute √4x + y = 5", "2 1 5", "1:Compute"),
        ("ii) Solve x + y = 5", "1 1 5", "1:ii) Solve"),
        ("Solve for y -x + y = 5", "-1 1 5", "1:Solve for y"),
        ("Solve for x - y = 5", "1 -1 5", "1:Solve for"),
        ("Compute 3 x + y = 5", "3 1 5", "1:Compute"),
        ("this problem 3 x + y = 5", "3 1 5", "1:this problem"),
        ("Solve 2 apples -x + y = 5", "2 -1 1 5", "1:Solve"),
        ("Solve 2 apples -x + y = 5, y = 1", "2 -1 1 5; 0 0 1 1", "1:Solve"),
        ("2 apples -x + y = 5", "2 -1 1 5", ""),
        ("total - x + y = 5\nx - y = 1\ny = 2", "1 -1 1 5; 0 1 -1 1; 0 0 1 2", ""),
        ("total -x = 5\ntotal + x = 1", "1 -1 5; 1 1 1", ""),
        ("total -cost = 5", "-1 1 5", ""),
        ("apples2 + x = 5", "1 1 5", ""),
        ("解2x + y = 5", "2 1 5", "1:解"),
        ("解方程组2x + y = 5", "2 1 5", "1:解方程组"),
        ("解方程组2 x + y = 5", "2 1 5", "1:解方程组"),
        ("已知x - y = 5，x + y = 1，求x", "1 -1 5; 1 1 1", "1:已知 | 1:求x"),
        ("解2兔 + 4鸡 = 94", "2 4 94", "1:解"),
        ("苹果1 + 2苹果2 = 5\n苹果1 = 3", "1 2 5; 1 0 3", ""),
        ("苹果a + 2苹果b = 5\n苹果b - 苹果a = 3", "1 2 5; -1 1 3", ""),
    ],
)
def test_prose_before_an_equation_ends_where_its_terms_begin(text, matrix, skipped):
    reading = read_text(text)
    assert (reading.entries.tolist(), left_out(reading)) == (rows(matrix), skipped)


@pytest.mark.parametrize("word", CONNECTIVES.split())
def test_a_connective_is_no_unknown_and_no_unit(word):
    reading = read_text(f"{word} -x + y = 5 {word}")
    assert (reading.entries.tolist(), left_out(reading)) == ([[-1, 1, 5]], f"1:{word} | 1:{word}")


@pytest.mark.parametrize("word", AMOUNTS.split())
def test_a_word_that_changes_a_value_is_not_skipped_as_prose(word):
    assert f"Line 2: the word “{word}” may change" in refusal_of(f"x = 1\nx + y = 5 {word}")


@pytest.mark.parametrize("lead", ["compute", "Twice", "Take half", "2 large boxes"])
def test_words_that_may_be_part_of_the_first_term_are_dropped_only_with_consent(lead):
    question = question_about(f"y = 1\n{lead} x + y = 5")
    assert question.text.startswith(f"Line 2: “{lead}” stands before an equation")
    assert offered(question) == [rows("0 1 1; 1 1 5")]
    assert left_out(question.options[0].reading) == f"2:{lead}"


@pytest.mark.parametrize(
    ("text", "as_prose", "as_unknown"),
    [
        ("max -x + y = 5", "-1 1 5", "1 -1 1 5"),
        ("max +x + y = 5", "1 1 5", "1 1 1 5"),
        ("Now max -x + y = 5", "-1 1 5", "1 -1 1 5"),
        ("max - x + y = 5, y = 1", "-1 1 5; 0 1 1", "1 -1 1 5; 0 0 1 1"),
        ("max -x + y = 5\nwith y = 1 - x", "-1 1 5; 1 1 1", "1 -1 1 5; 0 1 1 1"),
    ],
)
def test_the_only_word_among_letters_may_be_prose_or_an_unknown(text, as_prose, as_unknown):
    question = question_about(text)
    assert "“max” may be prose or an unknown" in question.text and "1*max" in question.text
    assert offered(question) == [rows(as_prose), rows(as_unknown)]


@pytest.mark.parametrize(
    ("text", "matrix", "skipped"),
    [
        ("(a) x + y = 5", "1 1 5", "1:(a)"),
        ("[B] x + y = 5", "1 1 5", "1:[B]"),
        ("3) x + y = 5", "1 1 5", "1:3)"),
        ("(3) 2x + y = 5", "2 1 5", "1:(3)"),
        ("ii. x + y = 5", "1 1 5", "1:ii."),
        ("i. x + y = 5\nii. x = 1", "1 1 5; 1 0 1", "1:i. | 2:ii."),
        ("1\t2x = 5\n2\t3y = 1", "2 0 5; 0 3 1", "1:1 | 2:2"),
        ("III  2x = 5\nIV  3y = 1", "2 0 5; 0 3 1", "1:III | 2:IV"),
        ("a) -a + b = 1\nb) a = 3", "-1 1 1; 1 0 3", "1:a) | 2:b)"),
        ("(a) a + b = 1\n(b) a = 3", "1 1 1; 1 0 3", "1:(a) | 2:(b)"),
        ("(1) - x + y = 5\n(2) - x = 1", "-1 1 5; -1 0 1", "1:(1) | 2:(2)"),
        ("Row 1 x = 5\nRow 2 y = 1", "1 0 5; 0 1 1", "1:1 | 1:Row | 2:2 | 2:Row"),
        ("Step 1 x = 5\nEqn 2 y = 1", "1 0 5; 0 1 1", "1:1 | 1:Step | 2:2 | 2:Eqn"),
        # These are terms and coefficients.
        ("(2) * x + y = 5", "2 1 5", ""),
        ("(1) * x = 5\n(2) * y = 4", "1 0 5; 0 2 4", ""),
        ("(1) / 2 x = 5\n(2) ^ 3 y = 4", "1/2 0 5; 0 8 4", ""),
        ("(2) + x + y = 5", "1 1 3", ""),
        ("(2) - x + y = 5", "-1 1 3", ""),
        ("(a) -b = 1\n(b) +a = 3", "1 -1 1; 1 1 3", ""),
        ("(2x) -y = 1", "2 -1 1", ""),
        ("3  x + y = 5", "3 1 5", ""),
        ("(2.5) x + y = 5", "5/2 1 5", ""),
        ("(2)x + y = 5", "2 1 5", ""),
    ],
)
def test_a_mark_before_an_equation_is_a_label_unless_it_is_a_term(text, matrix, skipped):
    reading = read_text(text)
    assert (reading.entries.tolist(), left_out(reading)) == (rows(matrix), skipped)


@pytest.mark.parametrize(
    ("text", "mark", "readings"),
    [
        ("3  -x + y = 5", "3", ["-1 1 5", "-1 1 2"]),
        ("(i) x + y = 5", "(i)", ["1 1 5", "I 1 5"]),
        ("(e) x + y = 5", "(e)", ["1 1 5", "E 1 5"]),
        ("(k) x + y = 5", "(k)", ["1 1 5"]),
        ("(2) x = 5\n(7) y = 1", "(2)", ["1 0 5; 0 1 1", "2 0 5; 0 7 1"]),
        ("(1)x = 5\n(2)y = 1", "(1)", ["1 0 5; 0 1 1", "1 0 5; 0 2 1"]),
        ("1  x = 5\n2  y = 1", "1", ["1 0 5; 0 1 1", "1 0 5; 0 2 1"]),
    ],
)
def test_a_mark_that_may_be_a_coefficient_is_asked_about(text, mark, readings):
    question = question_about(text)
    assert question.text.startswith(f"Line 1: “{mark}” may be a label or a coefficient.")
    assert offered(question) == list(map(rows, readings))


@pytest.mark.parametrize(
    ("text", "matrix", "skipped"),
    [
        ("x + y = 5. Show your work.", "1 1 5", "1:Show your work."),
        ("x + y = 2x! Show your work", "-1 1 0", "1:Show your work"),
        ("x + y = 5 every single day", "1 1 5", "1:every single day"),
        ("x + y = 5 where both are real", "1 1 5", "1:where both are real"),
        ("x + y = 5 if x + y is odd", "1 1 5", "1:if x + y is odd"),
        ("x + y = 50% of the time", "1 1 1/2", "1:of the time"),
        ("cost = 5\nx = 2 cost as before", "1 0 5; -2 1 0", "2:as before"),
        ("x + y = 5   total", "1 1 5", "1:total"),
        ("x + y = 5(total)", "1 1 5", "1:(total)"),
        ("x + y = 5 (row 1 - row 2)", "1 1 5", "1:(row 1 - row 2)"),
        ("x + y = 5 (*)", "1 1 5", "1:(*)"),
        ("x + y = 5 (†)", "1 1 5", "1:(†)"),
        ("x + y = 5 (1')", "1 1 5", "1:(1')"),
        ("x + y = 5 (E_1)", "1 1 5", "1:(E_1)"),
        ("x + y = 5   (k)", "1 1 5", "1:(k)"),
        ("x + y = 5\t(3)", "1 1 5", "1:(3)"),
        ("x + y = 5 --> #3", "1 1 5", "1:--> #3"),
        ("x + y = 5 ⇒ (3)", "1 1 5", "1:⇒ (3)"),
        ("x + y = 5 .. (3)", "1 1 5", "1:.. (3)"),
        ("x + y = 5 -- total", "1 1 5", "1:-- total"),
        ("x + y = 5 eqn (3)", "1 1 5", "1:eqn (3)"),
        ("x = 5   1\ny = 4   2", "1 0 5; 0 1 4", "1:1 | 2:2"),
        ("x = 5   I\ny = 4   II", "1 0 5; 0 1 4", "1:I | 2:II"),
        ("x = 5 (1)\ny = 4 (2a)", "1 0 5; 0 1 4", "1:(1) | 2:(2a)"),
        ("x = 5 (1.i)\ny = 4 (1.ii)", "1 0 5; 0 1 4", "1:(1.i) | 2:(1.ii)"),
        # These are part of the right side.
        ("x + y = 5 --3", "1 1 8", ""),
        ("x + y = 5  - 3", "1 1 2", ""),
        ("x + y = 2 (0.5 x)", "0 1 0", ""),
        ("x + y = 2 (3 - 1)", "1 1 4", ""),
        ("x + y = 2   x", "-1 1 0", ""),
        ("x + y = 2 z", "1 1 -2 0", ""),
        ("x + y = 2 i", "1 1 2*I", ""),
        ("x = 2(y)\ny = 3(x)", "1 -2 0; -3 1 0", ""),
        ("x(1) = 2x(2)\nx(2) = 3x(1)", "1 -2 0; -3 1 0", ""),
        ("cost = 5\ny = 2   cost", "1 0 5; -2 1 0", ""),
        ("cost = 5\ny = 2(cost)", "1 0 5; -2 1 0", ""),
        ("cost = 5\ny = 2 (cost - 1)", "1 0 5; -2 1 -2", ""),
        ("2 cost = price\nprice = 4", "2 -1 0; 0 1 4", ""),
        ("2 cost = 4", "2 4", ""),
        ("cost + 2 tax = x\nx = 1", "1 2 -1 0; 0 0 1 1", ""),
    ],
)
def test_prose_and_labels_are_cut_from_the_right_side_and_terms_are_not(text, matrix, skipped):
    reading = read_text(text)
    assert (reading.entries.tolist(), left_out(reading)) == (rows(matrix), skipped)


@pytest.mark.parametrize(
    ("text", "mark", "readings"),
    [
        ("x = 5 (2)\ny = 4 (7)", "(2)", ["1 0 5; 0 1 4", "1 0 10; 0 1 28"]),
        ("x = 5 (2)\ny = 4 (2)", "(2)", ["1 0 5; 0 1 4", "1 0 10; 0 1 8"]),
        ("x = 5 (2)\nx = 4 (3)\nx = 3 (7)", "(2)", ["1 5; 1 4; 1 3", "1 10; 1 12; 1 21"]),
        ("x = 5 (2)\nx = 4 (3)\nx = 3", "(2)", ["1 5; 1 4; 1 3", "1 10; 1 12; 1 3"]),
        ("x = 5 (0.1)\nx = 4 (0.2)", "(0.1)", ["1 5; 1 4", "1 1/2; 1 4/5"]),
        ("x = 5 (0.1)\nx = 4 (2i)", "(0.1)", ["1 5; 1 4", "1 1/2; 1 8*I"]),
        ("x = 4 (1.5)\nx = 2 (2.5)", "(1.5)", ["1 4; 1 2", "1 6; 1 5"]),
        ("x = 5 (2.2)", "(2.2)", ["1 5", "1 11"]),
        ("x + y = 2 (x)", "(x)", ["1 1 2", "-1 1 0"]),
        ("x + y = 2 (z)", "(z)", ["1 1 2", "1 1 -2 0"]),
        ("x = 2   (3 + 1)", "(3 + 1)", ["1 2", "1 8"]),
        ("x = 5   I", "I", ["1 5", "1 5*I"]),
    ],
)
def test_a_last_mark_that_does_not_count_the_equations_may_be_a_factor(text, mark, readings):
    question = question_about(text)
    assert question.text.startswith(f"Line 1: “{mark}” may be a label or part of the right side.")
    assert offered(question) == list(map(rows, readings))


@pytest.mark.parametrize("leader", ["---", "- - -", "***", "_ _ _", "<-", "->", "→", "⟶", "←"])
def test_whatever_a_leader_points_to_is_a_label(leader):
    assert left_out(read_text(f"x + y = 5 {leader} (3)")) == f"1:{leader} (3)"


def test_an_amount_on_the_left_may_have_a_unit_too():
    question = question_about("5 dollars = x + y")
    assert question.text.startswith("Line 1: “dollars” may be a unit")
    assert offered(question) == [rows("-1 -1 -5"), rows("5 -1 -1 0")]


def test_a_constant_a_product_or_a_greek_letter_is_never_taken_for_prose():
    assert read_text("pi x + y = 5").entries.tolist() == rows("pi 1 5")
    assert "“ab” may be a product" in refusal_of("ab -x + y = 5")
    assert "multiplies “alpha” by “x”" in refusal_of("alpha x + y = 5")


@pytest.mark.parametrize("end", ["5 - (total)", "5(k)", "5k"])
def test_a_name_that_an_operation_ties_to_the_right_side_is_no_label(end):
    assert question_about(f"x + y = {end}").topic == "parameter"


@pytest.mark.parametrize("end", ["5 of 20", "5 big apples + 2", "5 big apples - 2"])
def test_words_that_a_number_or_a_term_follows_are_not_cut_off(end):
    assert refusal_of(f"x + y = {end}")


@pytest.mark.parametrize("unit", ["dollars", "m", "J", "m/s", "m/s²", "cm^3", "  k"])
def test_a_unit_is_offered_for_removal_and_no_program_may_assume_it(unit):
    question = question_about(f"x = 1\nx + y = 5 {unit}")
    unit = unit.strip().replace("²", "^(2)")
    assert question.text.startswith(f"Line 2: “{unit}” may be a unit") and question.usual is None
    without = question.options[0].reading
    assert (without.entries.tolist(), left_out(without)) == (rows("1 0 1; 1 1 5"), f"2:{unit}")
    assert f"Skipped the unit “{unit}” on line 2." in without.notes


def test_letters_that_count_up_after_the_amounts_are_no_labels():
    assert "may be a unit" in question_about("x = 5   g\ny = 4   h").text


def test_t_after_a_number_is_usually_an_unknown():
    question = question_about("x = 2 t")
    assert question.options[question.usual].reading.entries.tolist() == [[1, -2, 0]]


def test_a_parameter_of_several_letters_is_no_unit():
    with allowing(expected=True):
        assert str(read_text("x + y = 3lam").entries[0, 2]) == "3*lam"
        assert "may be a unit" in question_about("x + y = 3kg").text
