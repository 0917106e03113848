"""What stands next to a matrix and acts on it: a name, a factor, a transpose, b, an echo."""

import random

import numpy as np
import pytest
from sympy import Expr, I, Matrix, Rational, pi, sqrt

import insitu
from insitu import InputError
from insitu.reading import Reading, limits, read_text, with_letters
from insitu.reading.text.operations import augmented, is_rounding
from tests.reading.receipts import offers, refusal, rows_of, skipped_in

A, TEXT = Matrix([[1, 2], [3, 4]]), "[1 2; 3 4]"


@pytest.mark.parametrize(
    ("form", "factor"),
    [
        ("+{}", 1),
        ("- {}", -1),
        ("2 .* {}", 2),
        ("1e-1*{}", Rational(1, 10)),
        ("(1 + i){}", 1 + I),
        ("1/sqrt(2) * {}", 1 / sqrt(2)),
        ("(1 - sqrt(5))/2 * {}", (1 - sqrt(5)) / 2),
        ("A = (2) {}", 2),
        ("{} ./ 2", Rational(1, 2)),
        ("{} * -2", -2),
        ("3*{}/2", Rational(3, 2)),
    ],
)
def test_a_factor_multiplies_every_entry_and_is_not_reported_as_skipped(form, factor):
    assert rows_of(form.format(TEXT)) == (factor * A).expand().tolist()
    assert not skipped_in(form.format(TEXT))


@pytest.mark.parametrize("end", [" ", ", ", "; ", ". "])
def test_a_factor_ends_where_the_sentence_goes_on(end):
    text = f"{TEXT}*3{end}has full rank"
    assert (rows_of(text), skipped_in(text)) == ((3 * A).tolist(), ["has full rank"])


@pytest.mark.parametrize("form", ["(2) {}", "(2.0) {}", "(3-1) {}", "(3.5-1.5) {}", "Part 2 {}"])
def test_a_number_that_may_be_a_label_or_a_factor_is_asked_about(form):
    assert offers(form.format(TEXT)) == [A.tolist(), (2 * A).tolist()]


def test_a_caller_who_cannot_be_asked_gets_a_bracketed_decimal_as_a_factor_and_a_warning():
    with pytest.warns(UserWarning, match="a label or a factor"):
        assert insitu.solve("(2.5) [2]", [10]).x_p[0] == 2
    assert insitu.solve("(0.5) [2]", [10]).x_p[0] == 10


HARMLESS = (
    "print pprint println disp display show rref ref RowReduce echelon_form rank matrix_rank null "
    "nullspace right_kernel N evalf copy"
)


@pytest.mark.parametrize("name", HARMLESS.split())
def test_a_call_that_only_shows_or_asks_leaves_the_matrix(name):
    assert rows_of(f"{name}({TEXT})") == rows_of(f"Matrix({TEXT}).{name}()") == A.tolist()


@pytest.mark.parametrize(
    "text",
    [
        f"Solve this (easy: {TEXT})",
        f"(a) {TEXT}",
        f"The matrix M {TEXT}",
        f"{TEXT} (2.1)",
        "As is shown in [1]\n[1 2]\n[3 4]",
        "[[" + "(" * 20 + "1" + ")" * 20 + ", 2], [3, 4]]",
    ],
)
def test_a_remark_or_a_label_leaves_the_matrix(text):
    assert rows_of(text) == rows_of(f"{text}\n{'and so on ' * 20}") == A.tolist()


@pytest.mark.parametrize("length", [0, 5, 20])
def test_a_vector_keeps_its_name_however_long_the_text(length):
    reading = read_text(f"Let b = (5, 6) and A = {TEXT}\n" + "and so on " * length)
    assert (reading.entries.tolist(), reading.split) == ([[1, 2, 5], [3, 4, 6]], 2)


def test_rows_are_joined_only_while_their_brackets_are_of_one_kind():
    assert offers("[1 2], (3, 4), [5 6]")[0] == [[1, 3, 5], [2, 4, 6]]
    assert offers(f"[5 6], {TEXT}") == [[[5, 6]], A.tolist()]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"Take the matrix from the last lecture times {TEXT}", "lecture times”, which would"),
        (f"inv(B) * {TEXT}", "before the matrix"),
        (f"1 + 2*{TEXT}", "The sum or power “1 + 2” stands before the matrix"),
        (f"e+2*{TEXT}", "The sum or power “e+2” stands before the matrix"),
        (f"{TEXT}*e-1", "After the matrix comes “*e-1”"),
        (f"{TEXT}**2", "After the matrix comes “**2”"),
        (f"{TEXT} squared", "After the matrix comes “squared”"),
        (f"{TEXT}*2^xy", "After the matrix comes “*2^xy”"),
        (f"2A = {TEXT}", "the value of “2A =”, and not of one name"),
        ("A = [1 | 2; 3 | 4]; b = [5; 6]", "given twice"),
        (f"A = {TEXT}; b = [5 | 6; 7 | 8]", "given twice"),
        ("A =\nx,b\n1,2\n3,4\nb = [5; 6]", "given twice"),
        (f"A = {TEXT}; b = [1 2; 3 4; 5 6]", "A has 2 rows, but b has 3"),
        ("[1 2 3; 4 5 sqrt(1+i)]'", "Row 2, column 3 has a complex root under '"),
        ("1e300*[1 2 3; 4 5 1e300]", "Row 2, column 3"),
    ],
)
def test_what_would_change_the_matrix_is_refused(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize("mark", [".'", ".T", ".transpose()", "^t", "^(T)", "^⊤", "ᵀ", "⊤", "T"])
def test_a_transpose_does_not_conjugate(mark):
    assert rows_of(f"[1 i 2]{mark}") == [[1], [I], [2]]


@pytest.mark.parametrize("mark", ["'", " '"])
def test_a_prime_conjugates_whatever_the_entries(mark):
    read = Matrix(rows_of(f"[sqrt(2)*i, 1/(pi + i)]{mark}"))
    assert np.allclose(np.array(read, complex), [[-(2**0.5) * 1j], [1 / (np.pi - 1j)]])


def test_a_matrix_that_is_read_as_floats_is_conjugated_and_scaled_as_an_exact_one(monkeypatch):
    monkeypatch.setattr(limits, "EXACT_CELLS", 3)
    assert read_text("[1+2i 3; 4 5-6i]'").entries.tolist() == [[1 - 2j, 4], [3, 5 + 6j]]
    assert read_text("[1+2i 3; 4 5-6i].'").entries.tolist() == [[1 + 2j, 4], [3, 5 - 6j]]
    assert rows_of("[0.1 0.2; 0.3 0.4]/3") == (A / 30).tolist()


@pytest.mark.parametrize(
    ("most", "last", "exact"),
    [
        (3, Rational(1, 2), False),
        (4, Rational(1, 2), True),
        (3, pi, True),
        (3, I, True),
        (3, Rational(10**350), True),
        (3, Rational(-(10**350)), True),
    ],
)
def test_b_joins_floats_as_floats_only_if_they_are_many_and_it_fits(most, last, exact, monkeypatch):
    monkeypatch.setattr(limits, "EXACT_CELLS", most)
    b = Reading(np.array([[Rational(5)], [last]]))
    both = augmented(Reading(np.array([[1.0, 2], [3, 4]])), b).entries
    assert both.tolist() == [[1, 2, 5], [3, 4, last if exact else float(last)]]
    assert {isinstance(x, Expr) for x in both.flat} == {exact}


def test_floats_beside_an_exact_A_become_their_shortest_decimals(monkeypatch):
    monkeypatch.setattr(limits, "EXACT_CELLS", 3)
    b = Reading(np.array([[0.1], [0.2]]))
    assert augmented(Reading(np.array(A)), b).entries[:, 2].tolist() == list(A[0, :] / 10)
    assert augmented(b, b).entries.dtype == float


def test_the_columns_of_b_count_towards_the_limit():
    wide, b = Reading(np.ones((2, 3999))), Reading(np.ones((2, 1)))
    assert augmented(wide, b).split == 3999
    with pytest.raises(InputError, match="too many columns"):
        augmented(wide, Reading(np.ones((2, 2))))


def test_what_a_console_prints_is_a_rounding():
    rng = random.Random(0)
    for _ in range(10):
        exact = np.array([rng.uniform(-1, 1) * 10 ** rng.randint(-3, 8) for _ in range(3)])
        for form in (".2f", ".4f", ".4e", ".8g", ".15g", ".16g", ".17g"):
            assert is_rounding(np.array([float(format(x, form)) for x in exact]), exact), form


@pytest.mark.parametrize(
    ("printed", "exact", "same"),
    [
        ([0.33, 1], [1 / 3, 1], True),
        ([-123460, 1], [-123456, 1], True),
        ([0.3, 1], [1 / 3, 1], False),
        ([0.7, 1], [2 / 3, 1], False),
        ([0.334, 1], [1 / 3, 1], False),
        ([123500, 1], [123456, 1], False),
    ],
)
def test_a_rounding_has_two_decimals_or_five_digits_right(printed, exact, same):
    assert is_rounding(np.array(printed), np.array(exact)) == same


def test_a_matrix_with_letters_is_no_echo_of_another():
    with pytest.raises(InputError, match="defines A, A"):
        with_letters(read_text, "A = [k 1/3; 1 2]\nA = [k 0.25; 1 2]")
