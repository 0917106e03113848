"""One sign lost or doubled gives the right matrix or a message about that sign, and no other."""

import random
import re

import pytest
import sympy
from sympy import I, Matrix, Rational, sqrt

from insitu import InputError
from insitu.reading import read_text
from tests.reading import receipts

ENTRIES = [
    0,
    1,
    2,
    7,
    12,
    -1,
    -3,
    -40,
    Rational(1, 2),
    Rational(-2, 3),
    sqrt(2),
    3 * sqrt(5),
    1 + I,
]
NAMED = {
    "&": "&",
    "\\": r"\\\\|backslash|“\\”|Add \\end",
    **dict.fromkeys("()[]{}", "bracket|never"),
}


def joined(M, between_cells, between_rows, write=lambda x: str(x).replace(" ", "")):
    return receipts.joined(M.tolist(), between_cells, between_rows, write)


def tex(M, space=" "):
    return joined(M, f"{space}&{space}", rf"{space}\\{space}", sympy.latex)


def equations(M):
    x = Matrix(sympy.symbols(f"x1:{M.cols}"))
    rows = ((sympy.latex(x.dot(row[:-1])), sympy.latex(row[-1])) for row in M.tolist())
    return r"\begin{aligned} " + r" \\ ".join(" &= ".join(row) for row in rows) + r" \end{aligned}"


FORMS = {
    "MATLAB": lambda M: f"[{joined(M, ' ', '; ')}]",
    "A and b": lambda M: (
        f"A = [{joined(M[:, :-1], ' ', '; ')}];\nb = [{joined(M[:, -1], '', '; ')}];"
    ),
    "NumPy": lambda M: f"A = np.array([[{joined(M, ', ', '], [')}]])",
    "lists": lambda M: f"[[{joined(M, ', ', '],' + chr(10) + ' [')}]]",
    "print-out": lambda M: f"[{joined(M, ' ', ']' + chr(10) + '[')}]",
    "tuples": lambda M: f"({joined(M, ', ', '), (')})",
    "Mathematica": sympy.mathematica_code,
    "R": lambda M: f"A <- matrix(c({joined(M, ', ', ', ')}), {M.rows}, byrow = TRUE)",
    "SymPy's LaTeX": sympy.latex,
    "bmatrix": lambda M: rf"A = \begin{{bmatrix}} {tex(M)} \end{{bmatrix}}",
    "tight": lambda M: rf"\begin{{pmatrix}}{tex(M, '')}\end{{pmatrix}}",
    "bar": lambda M: (
        rf"\left(\begin{{array}}{{{'c' * (M.cols - 1)}|c}} {tex(M)} \end{{array}}\right)"
    ),
    "equations": equations,
}


def slips(rng, form, count):
    while count:
        M = Matrix(rng.randint(2, 3), rng.randint(3, 4), lambda i, j: rng.choice(ENTRIES[i == 0 :]))
        text = FORMS[form](M)
        assert read_text(text).entries.tolist() == M.tolist(), text
        signs = [k for k, sign in enumerate(text) if sign in NAMED]
        for k in rng.sample(signs, min(len(signs), 10, count)):
            count -= 1
            yield M, text[k], text[:k] + text[k] * rng.choice([0, 2]) + text[k + 1 :]


@pytest.mark.parametrize("form", FORMS)
def test_a_slip_is_named_as_the_slip(form):
    for M, sign, text in slips(random.Random(24), form, 60):
        try:
            assert read_text(text).entries.tolist() == M.tolist(), text
        except InputError as error:
            assert re.search(NAMED[sign], str(error)), (text, str(error))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A = [2 1 -1; -3 -1 2; -2 1 2;\nb = [8; -11; -3];", "Line 1: “[2 1 -1; -3"),
        ("A = [2 1; -3 -1];\nb = [8; -11;", "Add the missing ]"),
        ("A = 2 1; -3 -1];\nb = [8; -11];", "Add the missing ["),
        (r"\begin{bmatrix} 1 & 2 \ -3 & 4 \end{bmatrix}", "single backslash"),
        (r"\left[\begin{array}{cc|c} 1 & 2 & 3 \\ 4 5 & 6 \end{array}\right]", "Row 2 has 2"),
        (r"\begin{bmatrix} 2\\sqrt{2} \end{bmatrix}", "has one too many"),
        ("matrix(c(rep(0, 3), 1), 2, 2)", "“rep(0, 3)” is not a number"),
        ("A <- matrix(c(sqrt(2), sqrt(5))), 1, byrow = TRUE)", "stray bracket"),
        ("{{1, 2}, {3, 2^1/2)}}", "stray bracket"),
        ("A = [1:3; 4:6]", "range"),
        ("3\nx + y = 1\nx - y = 2", "“3” is not the count"),
        ("x,y\n1,2\n-,-\n3,4", "Row 2, column 1"),
    ],
)
def test_the_message_names_the_place_and_the_remedy(text, words):
    with pytest.raises(InputError) as error:
        read_text(text)
    assert words in str(error.value)
