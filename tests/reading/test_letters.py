from functools import partial

import pytest
import sympy

import insitu
from insitu.core.errors import InputError
from insitu.core.parameters.family import letter
from insitu.reading import (
    Clarification,
    allowing,
    consider,
    letters,
    read_entry,
    read_file,
    read_value,
    spell,
    with_letters,
)

LETTERS = {name: letter(name) for name in (*"abchkmλ", "lam", "b_1", "b_2")}
k = letter("k")


def read(text, **how):
    return consider(partial(with_letters, read_value, **how), {}, text, "A")


def matrix(text):
    return sympy.Matrix(sympy.sympify([row.split() for row in text.split(";")], locals=LETTERS))


@pytest.mark.parametrize(
    ("text", "entries", "names"),
    [
        ("k 1; 1 k", "k 1; 1 k", ""),
        ("k+1 2\nk-1 3", "k+1 2; k-1 3", ""),
        ("k k\n1 2", "k k; 1 2", ""),
        ("1 2 | b₁\n3 4 | b₂", "1 2 b_1; 3 4 b_2", ""),
        ("[[1, lam + 2], [ab², k**2 - 9]]", "1 lam+2; a*b**2 k**2-9", ""),
        ("syms k\nA = [k 1; 1 2k]; b = [1; 2];", "k 1 1; 1 2*k 2", ""),
        (r"\begin{pmatrix} 1-\lambda & 2 \\ 3 & \frac{h}{2} \end{pmatrix}", "1-λ 2; 3 h/2", ""),
        ("For which k is this singular?\n1 k\nk 1", "1 k; k 1", ""),
        ("kx + y = 1\nx + ky = k²", "k 1 1; 1 k k**2", "xy"),
        ("x + (m − 1)z = 1\n(m-1)x - mz = 2m", "1 m-1 1; m-1 -m 2*m", "xz"),
        ("ax + by = 1\nx + aby = b", "a b 1; 1 a*b b", "xy"),
        ("x + y + t = 1\nx + λy = 2", "1 1 1 1; 1 λ 0 2", "xyt"),
        ("ka + b = 1\na + kb = 1", "k 1 1; 1 k 1", "ab"),
        ("Find h so that 2x + hy = 4 and 3x + 6y = 7 is consistent.", "2 h 4; 3 6 7", "xy"),
        ("[k^0, (k+1)^3 - k^3 - 3k^2 - 3k - 1, ik, ki, km]", "1 0 I*k I*k k*m", ""),
        # What has always been read without letters still is.
        ("x,y\n1,2\n3,4", "1 2; 3 4", ""),
        ("x 1 2\nk 3 4", "1 2; 3 4", ""),
        ("P 1 2\nQ 3 4", "1 2; 3 4", ""),
        ("a 1\nb 2\nc 3", "1; 2; 3", ""),
        ("a,b,c\n1,2,3", "1 2 3", ""),
        ("a + b = 1\na - b = 2", "1 1 1; 1 -1 2", "ab"),
        ("price + tax = 3", "1 1 3", ("price", "tax")),
        ("d = 50t; d = 30t + 40", "1 -50 0; 1 -30 40", "dt"),
    ],
)
def test_letters_are_parameters_where_they_can_be_nothing_else(text, entries, names):
    found = read(text)
    assert sympy.Matrix(found.entries.tolist()) == matrix(entries)
    assert found.names == tuple(names)


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("x + y = a\nx - y = b", ["1 1 a; 1 -1 b", "-1 0 1 1 0; 0 -1 1 -1 0"]),
        ("x + k = 1", ["1 1-k", "1 1 1"]),
        ("a 1 2\nb 3 4", ["1 2; 3 4", "a 1 2; b 3 4"]),
    ],
)
def test_a_letter_that_could_be_something_else_is_asked_about(text, readings):
    question = read(text)
    assert isinstance(question, Clarification)
    offered = [sympy.Matrix(option.reading.entries.tolist()) for option in question.options]
    assert offered == list(map(matrix, readings))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1/k 1", "column 1.*polynomials.*Multiply the row through"),
        ("x/k + y = 1", "Equation 1.*polynomials"),
        ("sqrt(k) 1", "polynomials"),
        ("2^k 1", "polynomials"),
        ("sin(k) 1", "polynomials"),
        ("k^999 1", "degree above 4"),
        ("(k^2+1)(k^3+1) 1", "degree above 4"),
        ("xy = 1\nx + y = 2", "not linear"),
        ("x^2 + y = 1", "not linear"),
        ("2o 1", "letter “o”"),
        ("2l 1", "letter “l”"),
        ("k^(1/2) 1", "polynomials"),
        ("[2abc, 1]", "word “abc”"),
        ([[1 / sympy.Symbol("k")]], "polynomials"),
    ],
)
def test_what_is_no_polynomial_is_refused_with_its_remedy(text, said):
    with pytest.raises(InputError, match=said):
        read(text)


@pytest.mark.parametrize("text", ["k^2-9", "-(k+1)^2/2", "2(a-b)λ", "b_1+i lam", "√2k-0.5", "e+k"])
def test_an_entry_with_letters_is_spelled_so_that_it_reads_back(text):
    with allowing():
        entry = read_entry(text)
        assert sympy.expand(read_entry(spell(entry)) - entry) == 0


def test_a_polynomial_is_spelled_from_its_highest_power_down():
    assert spell(1 - 2 * k + k**2) == "k^2-2*k+1"


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        ("1 2; 3 4", ()),
        ("1 k; k 1", ("Read k as a real parameter.",)),
        ("[m 1; 1 k]", ("Read k, m as real parameters.",)),
        (
            "Week 3\n1 k\nk 1",
            ("Skipped the title “Week 3” on line 1.", "Read k as a real parameter."),
        ),
    ],
)
def test_the_notes_name_the_parameters_after_what_was_skipped(text, notes):
    assert read(text).notes == notes


def test_letters_above_a_table_are_usually_labels_unless_letters_are_expected():
    six_rows = "h k" + "\n1 2" * 5
    question = read(six_rows)
    assert question.options[question.usual].reading.entries.shape == (5, 2)
    assert question.usual == 0
    assert read(six_rows, expected=True).entries.shape == (6, 2)
    assert read(six_rows + "\n1 2", expected=True).entries.shape == (6, 2)  # too tall for letters


def test_letters_are_not_looked_for_in_a_long_file():
    def padded(length):
        data = b"1 k; k 1".ljust(length)
        return consider(partial(with_letters, read_file), {}, data, "A.txt")

    assert padded(letters.LENGTH).entries[0, 1] == k
    with pytest.raises(InputError, match="is a letter"):
        padded(letters.LENGTH + 1)


@pytest.mark.parametrize(
    ("A", "b"),
    [
        ([[1, 1], [1, "k"]], [1, "k^2"]),
        (sympy.Matrix([[1, 1], [1, sympy.Symbol("k")]]), sympy.Matrix([1, k**2])),
        ("1 1; 1 k", "1 k^2"),
        ("x + y = 1; x + ky = k^2", None),
    ],
)
def test_cases_takes_what_solve_takes_and_solve_names_it(A, b):
    usual, special = insitu.cases(A, b)
    assert (usual.when, usual.rank, usual.x_p) == (sympy.Ne(k, 1), 2, matrix("-k; k+1"))
    assert (special.when, special.rank, special.x_p) == (sympy.Eq(k, 1), 1, matrix("1/2; 1/2"))
    with pytest.raises(InputError, match=r"insitu\.cases"):
        insitu.solve(A, b)


@pytest.mark.filterwarnings("error")
def test_cases_takes_a_general_b_with_no_warning_and_plain_numbers_too():
    assert [x.consistent for x in insitu.cases("x + y = a; x + y = b")] == [True, False]
    (only,) = insitu.cases(sympy.eye(5), list("abcde"))
    assert [str(x) for x in only.x_p] == list("abcde")
    (only,) = insitu.cases(sympy.ones(7), range(7))
    assert (only.when, only.rank, only.consistent, only.x_p) == (sympy.true, 1, False, None)
