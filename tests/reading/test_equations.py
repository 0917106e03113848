"""Systems of equations."""

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import E, I, Rational, sqrt

from insitu.core.errors import InputError
from insitu.reading import read_equation, read_text


@pytest.mark.parametrize(
    "text",
    [
        "x - 2y = 5; 3x + 4y = 6",
        "x − 2y = 5, 3x + 4y = 6.",
        "x - 2y = 5 and 3x + 4y = 6",
        "x = 5 + 2*y\n2(x + 2y) = 6 - x",
        "{x - 2 y == 5, 3 x + 4 y == 6}",
        "Solve the system:\n(1) x - 2y = 5\n(2) 3x + 4y = 6",
        "1. x - 2y = 5\n2. 3x + 4y = 6",
        "x - 2y = 5   (1)\n3x + 4y = 6   (2)",
        "⎧ 𝑥 − 2𝑦 = 5\n⎩ 3𝑥 + 4𝑦 = 6",
        r"\begin{cases} x - 2y &= 5 \\ 3x + \frac{8}{2}y &= 6 \end{cases}",
        r"\left\{\begin{array}{rcl} x - 2y & = & 5 \\ 3x + 4y & = & 6 \end{array}\right.",
    ],
)
def test_form_gives_the_same_system(text):
    reading = read_text(text)
    assert reading.entries.tolist() == [[1, -2, 5], [3, 4, 6]]
    assert (reading.split, reading.names) == (2, ("x", "y"))


@pytest.mark.parametrize(
    ("text", "names", "row"),
    [
        ("x = 5", "x", [1, 5]),
        ("w + 2z + 3y + 4x = 0", "x y z w", [4, 3, 2, 1, 0]),
        ("w + 2v + 3u = 0", "u v w", [3, 2, 1, 0]),
        ("x10 + 2x2 + 3x1 = 0", "x1 x2 x10", [3, 2, 1, 0]),
        ("x_{2} + 2x₁ + x1 = 1", "x_1 x_2", [3, 1, 1]),
        ("1/2x + y/3 = √2", "x y", [Rational(1, 2), Rational(1, 3), sqrt(2)]),
        ("(1+i)x + 2iy = i", "x y", [1 + I, 2 * I, I]),
        ("c + d + 2e = 1e3", "c d e", [1, 1, 2, 1000]),
        ("x + y = e", "x y", [1, 1, E]),
        ("2i + 3j = 5", "i j", [2, 3, 5]),
        ("I1 - I2 = 0", "I1 I2", [1, -1, 0]),
        ("3 apples + 2 pears = 7", "apples pears", [3, 2, 7]),
        ("(2) x + (3) y = 5", "x y", [2, 3, 5]),
        ("0x + y = y", "x y", [0, 0, 0]),
    ],
)
def test_unknowns_come_in_the_expected_order(text, names, row):
    reading = read_text(text)
    assert (list(reading.names), reading.entries.tolist()) == (names.split(), [row])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x + y = 1\nx^2 = 4", "Equation 2: “x^2” is not linear"),
        ("1/x = 2", "not linear"),
        ("sin(x) = 0", "not linear"),
        ("xy = 1", "may be a product"),
        ("ax + by = 1", "may be a product"),
        ("x + y = 1\nx - y", "Equation 2"),
        ("x + y <= 1", "one ="),
        ("x = y = 1", "one ="),
        ("1 = 1", "0 unknowns"),
        ("d+2e+3f=1", "power of ten"),
        ("x + y = nan", "not a finite number"),
    ],
)
def test_refusal_names_the_cause(text, words):
    with pytest.raises(InputError) as error:
        read_text(text)
    assert words in str(error.value)


def test_one_equation_follows_the_given_names():
    assert read_equation("x_3 = 2x1 - 4", ["x1", "x2", "x3"]) == [-2, 0, 1, -4]
    assert read_equation("0 = 1", ["x"]) == [0, 1]


@pytest.mark.parametrize("text", ["x(1) + 2y = 3", "x₁ + 2y == 3;", r"x_{1} + \frac{4}{2}y = 3."])
def test_one_equation_may_spell_an_unknown_in_any_way(text):
    assert read_equation(text, ["y", "x_1"]) == [2, 1, 3]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x + z = 1", "“z”, which is not an unknown here"),
        ("x + y = 5 (3)", "ends with “(3)”, which may be a label or a factor"),
        ("x + y", "needs one ="),
        ("= 3", "needs one ="),
        *((f"x {sign}= 1", "needs one =") for sign in "<>≤≥≠!"),
    ],
)
def test_refusal_of_one_equation_names_the_cause(text, words):
    with pytest.raises(InputError) as error:
        read_equation(text, ["x", "y"])
    assert words in str(error.value)


def test_one_equation_may_have_10000_characters():
    assert read_equation("x = 1".ljust(10_000), ["x"]) == [1, 1]
    with pytest.raises(InputError, match="longer than 10000 characters"):
        read_equation("x = 1".ljust(10_001), ["x"])


coefficients = st.builds(Rational, st.integers(-9, 9).filter(bool), st.integers(1, 4))


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.lists(st.lists(coefficients, min_size=4, max_size=4), min_size=1, max_size=3))
def test_system_printed_by_sympy_reads_back(rows):
    x = sympy.Matrix(sympy.symbols("x1:4"))
    for write in (str, sympy.latex):
        text = "\n".join(f"{write(x.dot(row[:3]))} = {write(row[3])}" for row in rows)
        assert read_text(text).entries.tolist() == rows, text
