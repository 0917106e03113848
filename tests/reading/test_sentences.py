"""Equations are picked out of running text, and what lies between them is accounted for."""

import pytest

from insitu.reading import read_text
from tests.reading.receipts import left_out, offered, question_about, refusal_of, rows

TWO = "x + y = 3\nx - y = 1"


@pytest.mark.parametrize(
    ("text", "skipped"),
    [
        ("x + y = 3. Then x - y = 1", "1:Then"),
        ("x + y = 3 so that x - y = 1", "1:so that"),
        ("x + y = 3\tx - y = 1", ""),
        ("x + y = (3) x - y = 1", ""),
        ("a) x + y = 3 b) x - y = 1", "1:a) | 1:b)"),
        ("x + y == 3 && x - y == 1", ""),
        ("x + y = 3 => x - y = 1", ""),
        ("Is x + y = 3? x - y = 1", "1:Is"),
        ("sp.Eq(x + y, 3)\nsp.Eq(x - y, 1)", ""),
        ("R1: x + y = 3\nR2: x - y = 1", "1:R1: | 2:R2:"),
        ("x + y = 3\n(2)\nand then\nx - y = 1", "2:(2) | 3:and then"),
        (f"(S)\nSolve this\n{TWO}", "1:(S) | 2:Solve this"),
        (f"S =\n{TWO}", "1:S ="),
        ("S = {x + y = 3, x - y = 1}", "1:S = {"),
        (f"Homework\n2\nSolve this\n{TWO}", "1:Homework | 2:2 | 3:Solve this"),
        ("S { x + y = 3; x - y = 1 }", "1:S {"),
        ("S ⎧ x + y = 3\n⎨\n⎪\n⎩ x - y = 1", "1:S"),
        (f"{TWO}\nSolve AX = B or A*x = 0", "3:Solve AX = B or A*x = 0"),
        *(
            (f"{TWO}\nuse {option}=True", f"3:use {option}=True")
            for option in ["dtype", "shape", "device", "sep", "real", "positive", "dict"]
        ),
        (f"2 3\n{TWO}", "1:2 3"),
        (f"{TWO}\n=====\nThanks", "4:Thanks"),
        (f"{TWO}\nAx = b", "3:Ax = b"),
        (f"{TWO}\nx, y = symbols('x y', real=True)", "3:x, y = symbols('x y', real=True)"),
        (f"x = var('x')\n{TWO}\nr = sp.linsolve(s)", "1:x = var('x') | 4:r = sp.linsolve(s)"),
        (f"{TWO}\nLet x = adult tickets", "3:Let x = adult tickets"),
        (f"Homework\nWe take n = 3\n{TWO}", "1:Homework | 2:We take n = 3"),
    ],
)
def test_each_piece_between_the_equations_is_reported_on_its_line(text, skipped):
    reading = read_text(text)
    assert (reading.entries.tolist(), left_out(reading)) == (rows("1 1 3; 1 -1 1"), skipped)


@pytest.mark.parametrize(
    ("text", "title"),
    [
        (f"Homework 3\nSolve this\n{TWO}\nThanks", "Homework 3"),
        ("Solve this: x + y = 3\nand next\nx - y = 1\nThanks", ""),
        (f"Homework\n{TWO}".replace("\n", ":\n", 1), "Homework:"),
    ],
)
def test_the_title_is_the_first_whole_line_of_prose_above_the_equations(text, title):
    assert read_text(text).title == title


@pytest.mark.parametrize(
    "text",
    [
        "x + y = 3\nx = 1",
        "x + y = 3 and x = 1",
        "x + y = 3\nGiven x = 1",
        "x + y = 3, with x = 1",
        "Solve x + y = 3\nx = 1",
        "x + y = 3\nThe second one is 2) x = 1",
        "i. x + y = 3\nii. x = 1",
        "x + y = 3\nEquation II: x = 1",
    ],
)
def test_a_value_that_no_remark_introduces_is_an_equation(text):
    assert read_text(text).entries.tolist() == rows("1 1 3; 1 0 1")


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("x - y = 0\nIf z = 1, x + y = 3", "1 -1 0 0; 0 0 1 1; 1 1 0 3"),
        ("We know that x = 1\nand we see that y = 2", "1 0 1; 0 1 2"),
        ("x + y = 3\nWe know that x = 2y", "1 1 3; 1 -2 0"),
    ],
)
def test_a_value_that_belongs_to_the_system_is_an_equation_though_words_lead_to_it(text, matrix):
    assert read_text(text).entries.tolist() == rows(matrix)


@pytest.mark.parametrize(
    ("text", "place", "with_it"),
    [
        ("x + y = 3\nWe take z = 1", "Line 2: “We take z = 1”", "1 1 0 3; 0 0 1 1"),
        ("We take x = 1\nx + y = 3", "Line 1: “We take x = 1”", "1 0 1; 1 1 3"),
        ("Take z = 1\nx + y = 3", "Line 1: “Take z = 1”", "0 0 1 1; 1 1 0 3"),
        ("x + y = 3\nLet x = adults", "Line 2: “Let x = adults”", "0 1 1 3; -1 1 0 0"),
        ("x + y = 3\nHence: x = 1", "Line 2: “x = 1”", "1 1 3; 1 0 1"),
        ("x + y = 3, where x = 1", "Line 1: “where x = 1”", "1 1 3; 1 0 1"),
    ],
)
def test_a_value_that_words_introduce_may_be_a_remark(text, place, with_it):
    question = question_about(text)
    assert question.text.startswith(f"{place} may be a remark or an equation.")
    assert offered(question) == [rows("1 1 3"), rows(with_it)]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f"Homework\n3\n{TWO}", "Line 2: “3” is not the count of equations"),
        (f"{TWO}\nthen 3x + 5y is 7", "Line 3: “then 3x + 5y is 7” has a sum of unknowns but no ="),
    ],
)
def test_a_sign_of_a_missing_equation_is_skipped_only_with_consent(text, doubt):
    question = question_about(text)
    assert question.text.startswith(doubt) and offered(question) == [rows("1 1 3; 1 -1 1")]


@pytest.mark.parametrize(
    "ask", ["Find", "What is", "Compute", "Calculate", "Evaluate", "Determine", "Solve for"]
)
def test_a_sum_that_is_asked_for_is_no_missing_equation(ask):
    assert left_out(read_text(f"{TWO}\n{ask} 3x + 5y")) == f"3:{ask} 3x + 5y"


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (f"{TWO}\n(x, y)", "Equation 3: “(x, y)”"),
        (f"{TWO}\n2(x)", "Equation 3: “2(x)”"),
        (f"{TWO}\n+ apples", "Equation 3: “+ apples”"),
        (f"{TWO}\n- 2 apples", "Equation 3: “- 2 apples”"),
        (f"some apples +\n{TWO}", "Equation 1: “some apples +”"),
        (f"some apples -\n{TWO}", "Equation 1: “some apples -”"),
        ("x + y = 3; z; x - y = 1", "Equation 2: “z”"),
        ("(x, z), x + y = 3", "Equation 1: “(x, z)”"),
        ("Eq(x, y, 3)", "Equation 1: “Eq(x, y, 3)”"),
        ("x + y = 3\nx - y =", "Equation 2: “x - y =”"),
        ("x + y = 3\nx - y ≥ 2 = 2", "Equation 2: “x - y ≥ 2 = 2”"),
    ],
)
def test_a_piece_of_an_equation_is_refused_with_its_number(text, place):
    assert refusal_of(text).startswith(f"{place} needs one = with something on each side.")


def test_an_equation_may_have_10000_characters():
    longest = "x + y = 3".replace("+", "+" + " " * 9991)
    assert read_text(f"x - y = 1\n{longest}").entries.tolist() == rows("1 -1 1; 1 1 3")
    assert "line 2 is longer than 10000 characters" in refusal_of(f"x - y = 1\n{longest}0")


def test_more_than_2000_equations_are_refused_before_any_is_read():
    assert refusal_of("x+y=\n" * 2001).startswith("The system has too many rows")
