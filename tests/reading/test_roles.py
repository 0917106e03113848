"""Of the matrices in a text, which is A and which is b, and what casts doubt on them."""

import io

import numpy as np
import pytest

from insitu.reading import consider, read_file, read_text
from tests.reading.receipts import left_out, offered, question_about, refusal_of, rows

A, B, AB = "[1 2; 3 4]", "[5; 6]", "1 2 5; 3 4 6"


@pytest.mark.parametrize(
    ("text", "skipped"),
    [
        *((f"{b} = {B}; M = {A}", "") for b in ["b", "B", "rhs", "RHS", "Rhs", "y", "Y", "Ax"]),
        (f"A = {A}; y = [7; 8]; b = {B}", "1:y = [7; 8]"),
        (f"M = [7 8; 9 0]\nA = {A}\nb = {B}", "1:M = [7 8; 9 0]"),
        (f"f = {B}; K = {A}; lstsq(K, f)", "1:lstsq(K, f)"),
        (f"f = {B}; K = {A}; lsqr(K, f)", "1:lsqr(K, f)"),
        (f"f = {B}; K = {A}; mldivide(K, f)", "1:mldivide(K, f)"),
        (f"f = {B}; K = {A}; LinearSolve[K, f]", "1:LinearSolve[K, f]"),
        (f"f = {B}; K = {A}; K.LUsolve(f)", "1:K.LUsolve(f)"),
        (f"b = {B}\n{A}", ""),
        (f"{A}\nB = {B}", ""),
        (f"{A} | {B}", ""),
        (f"{A} X = {B}", ""),
        (f"solve({A}, {B})", "1:solve("),
        (f"A = {A}\nb = {B}\nx + 2y = 5\n3 4 and so on", "3:x + 2y = 5 | 4:3 4 and so on"),
        ("A = 1 2; 3 4\nb = 5 6", ""),
        ("A = 1 2; 3 4 and b = 5 6", ""),
        ("A =\n1 2\n3 4\nand so b = 5 6", "4:and so"),
        ("A =\n1 2\n3 4\nb =\n5\n6\nx = A\\b", "7:x = A\\b"),
        (f"A = {A}\nn = 2\nb = 5 6", "2:n = 2"),
        (f"A = {A} and so b = (5, 6)", "1:and so"),
        ("A =\n1 2\n3 4, b = 5 6", ""),
        ("A =\n1 2\n3 4\nso b = 5 6", "4:so"),
        ("A = 1 2; 3 4; b = 5 6; ans = 1 1", "1:ans = 1 1"),
        (f"{A} X = {B}; C = [1 1; 1 1]", "1:C = [1 1; 1 1]"),
    ],
)
def test_A_and_b_go_by_the_formula_that_joins_them_or_by_their_names(text, skipped):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.split) == (rows(AB), 2)
    assert left_out(reading) == skipped


@pytest.mark.parametrize(
    ("text", "matrix", "split"),
    [
        ("M = [1; 2]; b = [5; 6]", "1 5; 2 6", 1),
        ("M = [1 2]; b = [5]", "1 2 5", 2),
        ("A = [1 2]; b = [5 6]", "1 2 5 6", 2),
        ("A = 5\nb = 10", "5 10", 1),
        ("A = 5\nb = 10\nans = 2", "5 10", 1),
        ("M = 1 2; 3 4", "1 2; 3 4", None),
        ("A =\n2 2\n1 2\n3 4", "2 2; 1 2; 3 4", None),
        ("n = 3\nSome rows\n1 2\nThanks", "1 2", None),
        ("n = 3\np 1 2\nq 3 4", "1 2; 3 4", None),
        (f"A = {A}\nk = 3\nm = 2", "1 2; 3 4", None),
        (f"{A}]", "1 2; 3 4", None),
        (f"{A}]];", "1 2; 3 4", None),
        (f"{A} as in (1, 2)", "1 2; 3 4", None),
        (f"[1]\n{A}", "1 2; 3 4", None),
        (f"{A}\n[1] See the book", "1 2; 3 4", None),
        (f"{A}\n(1) See the book", "1 2; 3 4", None),
        ("Take b = (5, 6) with A = [1 2]", "1 2 5 6", 2),
        ("A = [1 2]\nso b = (5, 6)", "1 2 5 6", 2),
        (f"See [3] for {A}", "1 2; 3 4", None),
        ("(1, 2)\n(3, 4)", "1 2; 3 4", None),
    ],
)
def test_a_small_or_bare_matrix_is_found_too(text, matrix, split):
    reading = read_text(text, sized=True)
    assert (reading.entries.tolist(), reading.split) == (rows(matrix), split)


@pytest.mark.parametrize(
    ("text", "names", "matrix"),
    [
        (f"{A}[p; q] = {B}", "p q", AB),
        (f"{A} * (p, q)^T = {B}", "p q", AB),
        (f"{A}.{{p, q}} == {B}", "p q", AB),
        (f"p[1; 3] + q[2; 4] = {B}", "p q", AB),
        (f"Solve -p*[1; 3] - q[2; 4] + r_1[0; 7] = {B}", "p q r_1", "-1 -2 0 5; -3 -4 7 6"),
        (f"p[1; 3] = {B}", "p", "1 5; 3 6"),
    ],
)
def test_a_matrix_equation_names_its_unknowns(text, names, matrix):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.names) == (rows(matrix), tuple(names.split()))
    assert reading.split == len(reading.names)
    assert left_out(reading) == ("1:Solve" if "Solve" in text else "")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"[1 2 3; 4 5 6][p; q] = {B}", "There are 3 columns, but the unknowns are “p, q”."),
        (f"{A}[p; p] = {B}", "the unknowns are “p, p”"),
        (f"p[1; 3] + p[2; 4] = {B}", "An unknown multiplies two of the vectors."),
        (f"p[1; 3] + q[2; 4; 6] = {B}", "The vectors differ in length or shape."),
        ("p[1 | 3; 2 | 4] + q[2; 4] = [5; 6]", "The vectors differ in length or shape."),
        ("u = [1 | 3], v = [2; 4]", "The vectors differ in length or shape."),
        (f"A = {A}; b = [5; 6o]", "In b: "),
        (f"{A} \\ [5; 6o]", "In b: "),
        (f"[1 2; 3 4o]\nb = {B}", "In “[1 2; 3 4o]”: "),
        (f"{A})", "stray bracket"),
        ("[1 (2; 3 4]]", "bracket"),
        (f"A = {A}]\nb = {B}", "stray bracket"),
    ],
)
def test_a_fault_among_several_matrices_is_named(text, words):
    assert words in refusal_of(text)


@pytest.mark.parametrize(
    "lead", ["2", "2 *", "(1/2)", "sqrt(2)", "k", "twice", "u", "x(1, 3)", "x[1 3]", "x[a; c]"]
)
@pytest.mark.parametrize("sign", ["", "+"])
def test_a_term_or_factor_before_a_combination_is_skipped_only_with_consent(lead, sign):
    question = question_about(f"Homework\n{lead} {sign} p[1; 3] + q[2; 4] = {B}")
    assert question.text.startswith(f"Before the first unknown comes “{lead}”")
    assert offered(question) == [rows(AB)]


@pytest.mark.parametrize(
    "lead",
    [
        "1.",
        "b)",
        "Part (a)",
        "Problem 2:",
        "Problem 2\n",
        "Find p and q if",
        "解",
        "Problem 2",
        "Exercise 3.1",
        "Solve for p and q",
        "Solve in R^2",
    ],
)
def test_prose_or_a_label_before_a_combination_raises_no_doubt(lead):
    assert read_text(f"{lead} p[1; 3] + q[2; 4] = {B}").entries.tolist() == rows(AB)


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("Title\n3,(1 -2i)", "3 1-2*I"),
        ("Title\n(1 -2i),3", "1-2*I 3"),
        ("Title\n(1 -2i) 3\n4 5", "1-2*I 3; 4 5"),
        ("Problem 3, (1 -2i)", "1 -2*I"),
    ],
)
def test_a_bracket_among_the_cells_of_a_table_is_one_more_cell(text, matrix):
    assert read_text(text).entries.tolist() == rows(matrix)


def test_an_array_of_a_file_is_skipped_by_name_and_on_no_line():
    np.savez(file := io.BytesIO(), A=np.eye(2), b=np.ones(2), c=np.ones(3))
    reading = read_file(file.getvalue(), "system.npz")
    assert (left_out(reading), reading.notes) == ("0:c", ("Skipped the matrix “c”.",))


def test_a_call_around_one_row_is_a_doubt():
    assert "stands inside “diag(”" in question_about("A = diag([1 2 3])").text


def test_a_fault_in_the_only_matrix_needs_no_name():
    assert refusal_of("A = [1 2; 3 4o]").startswith("Row 2, column 2")


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        (f"A = {A}\nA = {A}", "1 2; 3 4"),
        (f"A = {A}\nans = {A}", "1 2; 3 4"),
        ("[1 2 3]\nis\n[1; 2; 3]", "1 2 3"),
        ("A = [1/3 2; 3 4]\nA = [0.3333 2; 3 4]", "1/3 2; 3 4"),
        (f"b = {B}\n{B}\nA = {A}", AB),
        (f"{A}\nis\n{A}\nb = {B}", AB),
    ],
)
def test_an_echo_is_skipped_as_a_repetition(text, matrix):
    reading = read_text(text)
    assert reading.entries.tolist() == rows(matrix)
    assert sum(note.startswith("Skipped the repetition") for note in reading.notes) == 1


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        (f"P = {A}; Q = {A}; R = [0 1; 1 0]", ["1 2; 3 4", "1 2; 3 4", "0 1; 1 0"]),
        ("A = [1/3 2; 3 4]\nA = [0 2; 3 4]", ["1/3 2; 3 4", "0 2; 3 4"]),
        (f"A = {A}\nA = [1.25 2 3; 4 5 6]", ["1 2; 3 4", "5/4 2 3; 4 5 6"]),
        (f"B = {A}\nans = [1 0; 0 1]", ["1 2; 3 4", "1 0; 0 1"]),
        (f"P = {A}; Q = [0 1; 1 0]; P\\Q; Q\\P", ["1 2; 3 4", "0 1; 1 0"]),
    ],
)
def test_matrices_with_no_clear_roles_are_each_offered_as_A(text, readings):
    question = question_about(text)
    assert "Which is A?" in question.text and offered(question) == list(map(rows, readings))


def test_the_user_picks_A_and_then_b_by_number_and_name():
    text = f"P = {A}\n[7 8; 9 0]\nq = {B}"
    first = question_about(text)
    assert first.text.startswith("The text holds 3 matrices or vectors. Which is A?")
    labels = ["Read matrix 1 (P) as A", "Read matrix 2 as A", "Read matrix 3 (q) as A"]
    assert [option.label for option in first.options] == labels
    second = consider(read_text, {first.topic: 0}, text)
    assert "and A is matrix 1 (P). Which is b?" in second.text
    labels = ["Read A with no b", "Read matrix 2 as b", "Read matrix 3 (q) as b"]
    assert [option.label for option in second.options] == labels
    assert offered(second) == [rows("1 2; 3 4"), rows("1 2 7 8; 3 4 9 0"), rows(AB)]
    assert "Skipped the matrix “[7 8; 9 0]” on line 2." in second.options[2].reading.notes


def test_nobody_is_asked_for_b_where_no_other_matrix_fits():
    text = f"P = {A}; q = [5; 6; 7]"
    question = question_about(text)
    assert question.text.startswith("The text defines P, q. Which is A?")
    assert consider(read_text, {question.topic: 0}, text).entries.tolist() == rows("1 2; 3 4")


CHANGES = ["A(2, 1) = 7", "A[1][0] = 7", "A += 1", "A /= 2", "A @= A", "A <- t(A)", "A := 2A"]
CHANGES += ["A.resize(4)", "A.fill(0)", "A.sort()", "A.append(r)", "A.pop()", "A.shape = n"]
CHANGES += ["A.row_del(0)", "A.col_del(0)", "A.swap_rows(0, 1)"]


@pytest.mark.parametrize(
    ("line", "doubt"),
    [
        *((line, "sets or changes A, and text is never run") for line in CHANGES),
        ("b = ones(2, 1)", "sets or changes b, and text is never run"),
        ("and also 5 6", "has numbers that are not part of the matrix"),
        ("/ 2", "has numbers that are not part of the matrix"),
    ],
)
def test_a_line_that_could_change_the_problem_is_skipped_only_with_consent(line, doubt):
    question = question_about(f"A = {A};\n{line}")
    assert question.text.startswith(f"Line 2: “{line}” {doubt}. Give the rows")
    assert [option.label for option in question.options] == ["Read the matrix alone"]
    assert offered(question) == [rows("1 2; 3 4")]


@pytest.mark.parametrize(
    "line",
    [
        "A == C",
        "A = QR",
        "A = LU",
        "b = Ax",
        "A^T b = c",
        "A' b = c",
        "C*A = D",
        "obj.A = 3",
        "C = 3",
    ],
)
def test_a_formula_that_only_mentions_A_or_b_changes_neither(line):
    assert left_out(read_text(f"A = {A};\n{line}")) == f"2:{line}"


def test_a_matrix_with_no_name_is_in_doubt_if_code_sets_A():
    assert "sets or changes A, and" in question_about(f"{A}\nA = eye(2); b = ones(2)").text


def test_a_change_to_a_matrix_that_is_not_used_raises_no_doubt():
    reading = read_text(f"K = {A}; f = {B}; C = [0 1; 1 0]\nC(1) = 7\nK\\f")
    assert reading.entries.tolist() == rows(AB)
    reading = read_text(f"K = {A}; f = {B}; A = [0 1; 1 0]\nA(1) = 7\nK\\f")
    assert reading.entries.tolist() == rows(AB)


def test_once_A_and_b_are_defined_the_working_may_change_them_in_print_but_not_in_code():
    typeset = r"A = \begin{bmatrix}1&2\\3&4\end{bmatrix}"
    assert read_text(f"{typeset}, b = (5, 6)\nA = 2C").entries.tolist() == rows(AB)
    assert "changes A" in question_about(f"{typeset}\nA = 2C").text
    assert "changes A" in question_about(f"A = {A}, b = (5, 6)\nA = 2C").text


def test_a_matrix_beside_equations_is_one_of_two_readings():
    question = question_about(f"x + y = 3\nhas the matrix {A}")
    assert "both a matrix and equations, such as “x + y =”" in question.text
    assert "Skipped the matrix." in question.options[1].reading.notes


@pytest.mark.parametrize(
    "title", ["Matrix for n = 3", "Data with h = 0.5 mm", "Values at t = 2", "Grid (n = 2)"]
)
@pytest.mark.parametrize("body", ["1 2\n3 4", A, "x = 2\n3x = 4"])
def test_a_value_in_a_title_makes_no_equation(title, body):
    reading = read_text(f"\n{title}\n{body}")
    assert (reading.entries.tolist(), reading.title) == (rows("1 2; 3 4"), title)
    assert left_out(reading) == f"2:{title}"


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("Solve with z = 1\nx + z = 3", "0 1 1; 1 1 3"),
        ("Solve with x = 1\nThanks", "1 1"),
        ("Solve with b = 5\nA = [1 2]", "1 2 5"),
    ],
)
def test_a_first_line_whose_value_is_needed_is_no_title(text, matrix):
    assert read_text(text).entries.tolist() == rows(matrix)


@pytest.mark.parametrize(
    ("text", "title"), [(f"Homework\n{A}\nThanks", "Homework"), (f"clear all;\n{A}\nThanks", "")]
)
def test_the_title_is_prose_above_the_matrix_and_not_code(text, title):
    assert read_text(text).title == title
