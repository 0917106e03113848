"""Pasted matrices, in every form."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import I, Rational, sqrt

from insitu.core import budget
from insitu.core.errors import InputError
from insitu.reading import limits, read_text
from tests.reading.receipts import joined, read_and_account

HALF = Rational(1, 2)
SQUARE = [[1, -2], [3, 4]]
WAYS_TO_WRITE_SQUARE = [
    "1 -2; 3 4",
    "1,-2;3,4",
    "1 -2;\n3 4;",
    "1, -2,\n3, 4",
    "1,\t-2\n3,\t4",
    "1\t\t-2\n3\t\t4",
    "1\t-2\n3 4",
    "1\xa0–2\r3\xa04",
    "A = 1 -2; 3 4",
    "M =\n\n     1    -2\n     3     4\n",
    ">> A = [1 -2 % first row\n 3 4];",
    "[1 ...\n -2; 3 4]",
    "[1 3; -2 4]'",
    "[[1 -2]; [3 4]]",
    "[1 -2]\n[3 4]",
    "[1, -2],\n[3, 4],",
    "(1 -2\n 3 4)",
    "(1, -2), (3, 4)",
    "((1, -2), (3, 4))",
    "[(1, -2), (3, 4)]",
    "[[(1+0j), (-2+0j)], [(3+0j), (4+0j)]]",
    '[["1", "-2"], ["3", "4"]]',
    "[\n  [1, -2],  # first\n  [3, 4],\n]",
    "import numpy as np\nA = np.array([[1, -2],\n  [3, 4]], dtype=np.float64)",
    "np.array([[1, 3], [-2, 4]]).T",
    "np.matrix('1 -2; 3 4')",
    "Out[3]:\narray([[ 1., -2.],\n       [ 3.,  4.]], dtype=float32)",
    "Matrix([\n[1, -2],\n[3,  4]])",
    "matrix(QQ, [[1, -2], [3, 4]])",
    "matrix([1, -2], [3, 4])",
    "{{1, -2}, {3, 4}} // MatrixForm",
    "MatrixForm[{{1, -2}, {3, 4}}]",
    "(1/2)*[2 -4; 6 8]",
    "-[-1 2; -3 -4]",
    "[2 -4; 6 8]/2",
    "⎡1  -2⎤\n⎢     ⎥\n⎣3  4 ⎦",
    "| 1 -2 |\n| 3 4 |",
    "| a | b |\n|---|---|\n| 1 | -2 |\n| 3 | 4 |",
    "```\n1 -2\n3 4\n```",
    "     [,1] [,2]\n[1,]    1   -2\n[2,]    3    4",
    "2×2 Matrix{Int64}:\n 1  -2\n 3   4",
    "   0  1\n0  1 -2\n1  3  4",
    "   x  y\n0  1 -2\n1  3  4",
    ",0,1\n0,1,-2\n1,3,4",
    ",x,y\nfirst,1,-2\nsecond,3,4",
    '"","V1","V2"\n"1",1,-2\n"2",3,4',
    "Row 1: 1 -2\nRow 2: 3 4",
    "Row 1,1,-2\nRow 2,3,4",
    "Homework 3\n1 -2\n3 4",
    "Homework 3, part 2\n1 -2\n3 4",
    "Exercise 2.1 (due 3 May)\nA = [1 -2; 3 4]",
    "Solve Ax = b\n1,-2\n3,4",
    "Matrix for n = 2\n1,-2\n3,4",
    "Stiffness [kN/m]\n1 -2\n3 4",
    "x,y\n-,kg\n1,-2\n3,4",
    "Mass (kg),Length [m]\n1,-2\n3,4",
    "My data,,\n,,\n,x,y\n,1,-2\n,3,4\n,,\nSource: the book,,",
    "x,y,remark\n1,-2,checked\n3,4,",
    "name,x,y,remark\nfirst,1,-2,seen twice\nsecond,3,4,not seen",
    ",2020,2021\nA,1,-2\nB,3,4",
    "Let A = [1 -2; 3 4]",
    "A: [1 -2; 3 4]",
    "Name: Ann; class 3\nDate: 5.1.2024\n1 -2\n3 4",
    "sep=;\n1;-2\n3;4",
    "1;-2;\n3;4;",
    "1,0;-2,0\n3,0;4,0",
    "1,0 -2,0\n3,0 4,0",
    '"1,0","-2,0"\n"3,0","4,0"',
    '="1",="-2"\n="3",="4"',
    " Column 1\n\n 1\n 3\n\n Column 2\n\n -2\n 4",
    r"$$A = \begin{pmatrix} 1 & -2 \\[2pt] \phantom{-}3 & 4 \end{pmatrix}.$$",
    r"\[ \left( \begin{array}{rr} 1 & -2 \\ 3 & 4 \end{array} \right) \]",
    r"\frac{1}{2}\begin{bmatrix} 2 & -4 \\ 6 & 8 \end{bmatrix}",
    r"\mathbf{A} = \begin{bmatrix*}[r] 1 & 3 \\ -2 & 4 \end{bmatrix*}^{T}",
    r"\begin{bmatrix} {1} & \sqrt[3]{-8} \\ \tfrac62 & 2^{2} \end{bmatrix}",
]


@pytest.mark.parametrize("text", WAYS_TO_WRITE_SQUARE)
def test_form_gives_the_same_matrix(text):
    reading = read_and_account(text)
    assert (reading.entries.tolist(), reading.split) == (SQUARE, None)


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("5", [[5]]),
        ("b = 5 6", [[5, 6]]),
        ("5\n6", [[5], [6]]),
        ("\t1 100\n\t2 200", [[1, 100], [2, 200]]),
        ("np.array([[5, 6]])\n  .T", [[5], [6]]),
        ("[10 12]\n\t/ 2", [[5, 6]]),
        ("5;6;7", [[5], [6], [7]]),
        ("b\n5\n6", [[5], [6]]),
        ("x;y\n5;6", [[5, 6]]),
        ("(5, 6)", [[5, 6]]),
        ("(5, 6)^T", [[5], [6]]),
        ("Matrix([5, 6])", [[5], [6]]),
        ("array([5, 6, 7,\n 8])", [[5, 6, 7, 8]]),
        ("[1 2i]'", [[1], [-2 * I]]),
        ("[1 +2i]", [[1, 2 * I]]),
        ("[[1. +2.j  0.5-0.5j]]", [[1 + 2 * I, HALF - I / 2]]),
        ("[[0.  +10.j]\n [0.5 +0.j]]", [[10 * I], [HALF]]),
        ("1 -2\t3\n4 -5\t6", [[1, -2, 3], [4, -5, 6]]),
        ("[1.5 -2j]", [[3 * HALF, -2 * I]]),
        ("(1+2j) (3-1j)", [[1 + 2 * I, 3 - I]]),
        ("(1 + √5)/2 1\n0 i", [[(1 + sqrt(5)) / 2, 1], [0, I]]),
        ("Sqrt[2] 1\n0 1", [[sqrt(2), 1], [0, 1]]),
        ("[½ ½]", [[HALF, HALF]]),
        ("i -i\n1 1", [[I, -I], [1, 1]]),
        ("1.234,5;2\n3;1 000,5", [[Rational(2469, 2), 2], [3, Rational(2001, 2)]]),
        ("1,234.5\t2\n3\t1,000", [[Rational(2469, 2), 2], [3, 1000]]),
        ("0,1\n1,0", [[0, 1], [1, 0]]),
        ("x,y\n1,5\n2,6", [[1, 5], [2, 6]]),
        ("0.12345678901234567890123", [[Rational(12345678901234567890123, 10**23)]]),
    ],
)
def test_vectors_and_special_entries_keep_their_shape_and_value(text, matrix):
    assert read_text(text).entries.tolist() == matrix


@pytest.mark.parametrize(
    "text",
    [
        "[1 -2 | 5; 3 4 | 6]",
        "1,-2|5\n3,4|6",
        "1,-2,|,5\n3,4,|,6",
        "1\t-2\t|\t5\n3\t4\t|\t6",
        "[[1, -2 | 5], [3, 4 | 6]]",
        "[ 1 -2| 5]\n[ 3  4| 6]",
        "[A|b] = [1 -2 | 5; 3 4 | 6]",
        "A = [1 -2; 3 4]; b = [5; 6];",
        "1 -2\n3 4\nb = 5 6",
        "A = [1 -2; 3 4], b = [5 6]",
        "A = [1 -2; 3 4] and b = (5, 6)",
        "b = np.array([5, 6])\nA = np.array([[1, -2], [3, 4]], dtype=int)",
        "A =\n 1 -2\n 3 4\n\nb =\n 5\n 6",
        r"\left[\begin{array}{cc|c} 1 & -2 & 5 \\ 3 & 4 & 6 \end{array}\right]",
        r"A=\begin{pmatrix}1&-2\\3&4\end{pmatrix},\quad \vec b=\begin{pmatrix}5\\6\end{pmatrix}",
        r"\begin{bmatrix}1&-2\\3&4\end{bmatrix}\begin{bmatrix}x_1\\x_2\end{bmatrix}"
        r"=\begin{bmatrix}5\\6\end{bmatrix}",
    ],
)
def test_augmented_form_splits_after_A(text):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.split) == ([[1, -2, 5], [3, 4, 6]], 2)


def test_what_was_skipped_is_reported():
    reading = read_text("Homework 3\n\n;x;y\nr1;1,5;2\nr2;3;4")
    assert reading.title == "Homework 3"
    assert reading.notes == (
        "Skipped the title “Homework 3” on line 1.",
        "Skipped the header on line 3.",
        "Skipped the row labels in the first column.",
        "Read the commas as decimal commas.",
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 2\n3\n4 5", "Row 2 has 1 entry"),
        ("Title\n\n1,2\n3,", "Row 2, column 2 (line 4) is empty"),
        (",2\n3,4", "Row 1, column 1 is empty"),
        ("1\t\t3\n4\t5\t6", "Row 1, column 2 is empty"),
        ("nan nan\n1 2", "not a finite number"),
        ("#N/A,#N/A\n1,2", "Row 1, column 1"),
        ("1,#DIV/0!\n1,2", "Row 1, column 2"),
        ("l 2\n3 4\n5 6", "Row 1, column 1"),
        ("one 2\n3 4\n5 6", "Row 1, column 1"),
        ("1 two\n3 4\n5 6", "Row 1, column 2"),
        ("1 2\n3 4\nfive 6", "Row 3, column 1"),
        ("1 2\n3 4\nx y", "Row 3, column 1"),
        ("sqr(2) sqr(3)\n1 2", "Row 1, column 1"),
        ("1 - 2\n3 - 4", "one entry or separate entries"),
        ("1,234\t2\n3\t4", "1.234 for the first, and 1234"),
        ("1.234;2,5\n3;4", "1,234 for the first, and 1234"),
        ("1,000\n2,000", "one number or two"),
        ("[1,5 2,5; 3,5 4,5]", "decimals with commas or entries between commas"),
        ("1 000 2 000", "one number or two"),
        ("1 + 2 i\n3 4", "one entry or separate entries"),
        ("x,y,z\n1,2,\n3,4,", "Row 1, column 3 (line 2) is empty"),
        ("k 1\nk 2", "Row 1, column 1"),
        ("first 1 2 3\nsecond 4", "Row 2 has 1 entry"),
        ("first 1\nsecond 4 5 6\nthird 7 8 9", "Row 1 has 1 entry"),
        ("1 -2, 3\n4 -5, 6", "one entry or separate entries"),
        ("1,(5)\n3,4", "negative"),
        ("1,1/2/2024\n3,4", "date"),
        ("1 2 | 3\n4 | 5 6", "bar"),
        ("[[1, 2], [3, 4]", "never closed"),
        ("[[1, 2], 3]", "outside the brackets"),
        ("[[[1, 2]], [[3, 4]]]", "further rows"),
        ("[[1; 2], [3; 4]]", "further rows"),
        ("[[1 2]\n ...\n [3 4]]", "left out"),
        ("[]", "no entries"),
        ("[1 2; 3 4]^2", "After the matrix"),
        ("[1 2; 3 4] [5; 6]", "rows"),
        ("[1 2; 3 4]*2+1", "After the matrix"),
        ("1+[1 2; 3 4]", "before the matrix"),
        ("1+2*[1 2; 3 4]", "before the matrix"),
        ("np.array([1, 2, 3, 4]).reshape(2, 2)", "After the matrix"),
        ("inv([1 2; 3 4])", "inv"),
        ("A = [1 2; 3 4]; b = [1 2 3]", "A has 2 rows, but b has 3"),
        ("A = [1 2; 3 4]; C = [1 2]", "defines A, C"),
        (r"\begin{bmatrix} 2\frac{1}{2} \end{bmatrix}", "mixed number"),
        (r"\begin{bmatrix} 1 & \\ 3 & 4 \end{bmatrix}", "Row 1, column 2 is empty"),
        (r"\begin{bmatrix} 1 & 2", "never closed"),
        ("⎡√2 ⎤\n⎢── ⎥\n⎣2  ⎦", "several lines"),
        ("[" * 10_000, "nested"),
        ("|" * 100_000 + "1", "too many entries"),
        ("1\n" * 2001, "too many rows"),
        ("1/3 " * 200_000, "longer than"),
    ],
    ids=lambda text: text[:30],
)
def test_refusal_names_the_cause(text, words):
    with pytest.raises(InputError) as error:
        read_text(text)
    assert words in str(error.value)


def test_row_that_may_be_a_total_is_kept_and_pointed_out():
    reading = read_text("a,1,2\nb,3,4\nTotal,4,6")
    assert reading.entries.tolist() == [[1, 2], [3, 4], [4, 6]]
    assert "Kept the row “Total”" in reading.notes[-1]


def test_reading_stops_when_its_time_is_spent(monkeypatch):
    monkeypatch.setattr(limits, "SECONDS", -1e-6)
    with pytest.raises(InputError, match="too long to read"):
        read_text("√2 √3")


def test_a_library_that_loops_is_stopped_when_the_time_is_spent(monkeypatch):
    monkeypatch.setattr(limits, "SECONDS", 0.01)
    with pytest.raises(InputError, match="too long to read"), limits.time_limit(), budget.watched():
        for k in range(10**7):
            abs(k)


FORMS = [
    lambda rows: f"A = [{joined(rows, ' ', '; ')}];",
    lambda rows: f"[{joined(rows, ', ', chr(10))}]",
    lambda rows: f"[[{joined(rows, ',', '][')}]]",
    lambda rows: "{{" + joined(rows, ", ", "}, {") + "}}",
    lambda rows: joined(rows, ",", "\r\n"),
    lambda rows: joined(rows, "\t", "\n"),
    lambda rows: joined(rows, "\xa0", "\n").replace("-", "−"),
    lambda rows: "Problem 4\n\n" + joined(rows, ",", "\n\n", '"{}"'.format),
    lambda rows: repr(sympy.Matrix(rows)),
    lambda rows: sympy.latex(sympy.Matrix(rows)),
    lambda rows: sympy.mathematica_code(sympy.Matrix(rows)),
    lambda rows: sympy.octave_code(sympy.Matrix(rows)),
]
fractions = st.builds(Rational, st.integers(-99, 99), st.integers(1, 9))
exact = st.builds(sympy.Mul, fractions, st.sampled_from([1, 1, sqrt(2), sqrt(15), I]))


def matrices(entries):
    return st.integers(1, 4).flatmap(
        lambda n: st.lists(st.lists(entries, min_size=n, max_size=n), min_size=1, max_size=4)
    )


@settings(derandomize=True, deadline=None, max_examples=60)
@given(matrices(exact))
def test_exact_matrix_reads_back_from_every_form(rows):
    for form in FORMS:
        assert read_text(form(rows)).entries.tolist() == rows, form(rows)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(matrices(st.tuples(st.integers(-999, 999), st.integers(-99, 99))), st.booleans())
def test_numpy_print_outs_read_back(pairs, real):
    array = np.array([[a / 4 + b / 8 * 1j for a, b in row] for row in pairs])
    array = array.real if real else array
    for text in (str(array), repr(array), str(array.tolist())):
        assert np.array_equal(read_text(text).entries.astype(complex), array), text
    if array.shape[1] > 1:
        assert np.array_equal(read_text(str(array[0])).entries.astype(complex), array[:1])


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.sampled_from([*"12 \n\t,;|[](){}=+-*/^.'\"&\\x√½%#", r"\frac", "A=", "Sum"])))
def test_any_text_gives_finite_numbers_or_an_input_error(pieces):
    try:
        entries = read_text("".join(pieces)).entries
    except InputError as error:
        assert str(error).endswith(".")
    else:
        assert entries.ndim == 2
        assert entries.size and all(entry.is_finite for entry in entries.flat)


LARGE = np.random.default_rng(1).normal(size=(130, 70))


@pytest.mark.parametrize(
    "write",
    [
        lambda rows: joined(rows, ",", "\n"),
        lambda rows: joined(rows, ";", "\r\n").replace(".", ","),
        lambda rows: "Run 7\n" + "c\t" * 70 + "\n" + joined(rows, "\t", "\n"),
        lambda rows: joined([[f"r{i}", *row] for i, row in enumerate(rows)], " ", "\n"),
        lambda rows: "130 70\n" + joined(rows, " ", "\n"),
        lambda rows: f"[{joined(rows, ' ', ';')}]",
        str,
    ],
)
@pytest.mark.parametrize("length", [limits.TEXT_LENGTH, 100_000])
def test_large_plain_table_is_read_as_floats(write, length, monkeypatch):
    monkeypatch.setattr(limits, "TEXT_LENGTH", length)
    entries = read_text(write(LARGE.tolist())).entries
    assert entries.dtype == np.float64
    assert np.array_equal(entries, LARGE)


@pytest.mark.parametrize("slip", ["nan", "", "1_0", "2o", "1e999"])
@pytest.mark.parametrize("length", [limits.TEXT_LENGTH, 100_000])
def test_slip_deep_in_a_large_table_is_placed(slip, length, monkeypatch):
    monkeypatch.setattr(limits, "TEXT_LENGTH", length)
    rows = LARGE.tolist()
    rows[99][4] = slip
    with pytest.raises(InputError, match="Row 100, column 5"):
        read_text(joined(rows, ",", "\n"))


def test_largest_exact_table_keeps_its_decimals():
    rows = LARGE[:60, :61].tolist()
    entries = read_text(joined(rows, ",", "\n")).entries
    assert entries.tolist() == [[Fraction(str(x)) for x in row] for row in rows]
