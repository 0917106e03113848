"""Text with two readings, and unknowns that may be none."""

import pytest
from sympy import I

from insitu import InputError, cli, read_matrix
from insitu.problems import link
from insitu.reading import Clarification, consider, read_entry, read_text, read_value
from insitu.topics.applications.fitting import fitting_problem
from tests.reading.receipts import rows


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("x + y = 5 (3)", ["1 1 5", "1 1 15"]),
        ("x = 5(1)\ny = 4(2)", ["1 0 5; 0 1 4", "1 0 5; 0 1 8"]),
        ("x = 5 — (1)\ny = 4 — (2)", ["1 0 5; 0 1 4", "1 0 4; 0 1 2"]),
        ("(3) x + y = 5", ["1 1 5", "3 1 5"]),
        ("Problem 3 x + y = 5", ["1 1 5", "3 1 5"]),
        ("- x + y = 5\n- x = 1", ["1 1 5; 1 0 1", "-1 1 5; -1 0 1"]),
        ("maximize -x + y = 5", ["-1 1 5", "1 -1 1 5"]),
        ("x + y = 5 dollars", ["1 1 5", "-5 1 1 0"]),
        ("5 dollars = x + y", ["-1 -1 -5", "5 -1 -1 0"]),
        ("[ 4  - 1 ]", ["3", "4 -1"]),
        ("x + y = 3 (1/2)", ["1 1 3", "1 1 3/2"]),
        ("Suppose z = 4.\nx = 2y", ["1 -2 0", "0 0 1 4; 1 -2 0 0"]),
        ("x + y = 12V", ["1 1 12", "-12 1 1 0"]),
        ("x + y = 60 km/h", ["1 1 60"]),
        ("x + y = 3\nx - y = 2k", ["0 1 1 3; -2 1 -1 0"]),
        ("x + y = b1", ["-1 1 1 0"]),
        ("x + y = 12,000", ["1 1 12", "1 1 12000"]),
        (r"x = 1{,}500", ["1 3/2", "1 1500"]),
        ("x + y = 5 + j3", ["1 1 5+3*I", "-1 1 1 5"]),
        ("2X = 4\n3x = 1", ["2 4; 3 1", "2 0 4; 0 3 1"]),
        ("2х + y = 4\n3x = 1", ["2 1 4; 3 0 1", "0 1 2 4; 3 0 0 1"]),
        ("x + y = 3\nAnswer: x = 1, y = 2", ["1 1 3", "1 1 3; 1 0 1; 0 1 2"]),
        ("x + y = 3 (mod 7)", ["1 1 3"]),
        ("d+2e+3f=1", ["1 2 3 1", "1 2000 1"]),
        ("1/2i 1", ["I/2 1", "-I/2 1"]),
        (r"2\frac{1}{2}", ["5/2", "1"]),
        ("2 2\n1 4\n2 5", ["1 4; 2 5", "2 2; 1 4; 2 5"]),
        ("[ 4  - 1 ]\n[ 2  - 3 ]", ["3; -1", "4 -1; 2 -3"]),
        ("1 - 2\n3 - 5", ["-1; -2", "1 -2; 3 -5"]),
        ("[2 1/4, 3]", ["9/4 3", "2 1/4 3"]),
        ("[1,5 2,5]", ["3/2 5/2", "1 5 2 5"]),
        ("1,234\t2", ["617/500 2", "1234 2"]),
        ("1 050 2", ["1050 2", "1 50 2"]),
        ("1,(5)", ["1 -5", "1 5"]),
        ("1 ⋅ 3\n2 ⋅ 5", ["1 0 3; 2 0 5", "3; 10"]),
        ("4\t\t\n\t3\t\n\t\t5", ["4 0 0; 0 3 0; 0 0 5"]),
        (r"\begin{bmatrix} 1 & \\ & 2 \end{bmatrix}", ["1 0; 0 2"]),
        ("Problem 3 [1 2; 3 4]", ["1 2; 3 4", "3 6; 9 12"]),
        ("u = [1; 2], v = [3; 4]", ["1 3; 2 4", "1 2; 3 4", "1 3; 2 4"]),
        ("[1 2; 3 4] ~ [1 2; 0 -2]", ["1 2; 3 4", "1 2; 0 -2"]),
        ("m(2) + c = 7\nm(5) + c = 1", ["1 1 0 7; 1 0 1 1", "2 1 7; 5 1 1"]),
        ("( 1 − 2\n 3 − 4 )", ["-1; -1", "1 -2; 3 -4"]),
        ("2,6 1/2\n3,1 1/4", ["2 13/2; 3 5/4", "13/5 1/2; 31/10 1/4"]),
        (r"\begin{pmatrix} 4 \ \frac12 \end{pmatrix}", ["2", "4; 1/2"]),
        ("x + y = 3\nhas the matrix [1 1; 0 0]", ["1 1; 0 0", "1 1 3"]),
    ],
)
def test_each_reading_is_offered_and_can_be_chosen(text, readings):
    with pytest.raises(InputError):
        read_value(text)
    question = consider(read_value, {}, text)
    assert [option.reading.entries.tolist() for option in question.options] == [
        rows(reading) for reading in readings
    ]
    for option in question.options:  # the choice is on record
        assert option.label.removeprefix("Read it") in " ".join(option.reading.notes)


@pytest.mark.parametrize(
    ("text", "matrix", "other"),
    [
        ("2 2\n1 4\n2 5", "2 2; 1 4; 2 5", "the size"),
        ("3 2\n1 4\n2 5\n7 6", "3 2; 1 4; 2 5; 7 6", "the size"),
        ("[1 1/2, 2]", "1 1/2 2", "mixed number"),
        ("- x = 1\n- y = 2", "-1 0 1; 0 -1 2", "a bullet"),
        ("x=2t; y=3t", "1 0 -2 0; 0 1 -3 0", "parameter"),
        ("[1 - 2 5]", "-1 5", "separate entries"),
    ],
)
def test_a_program_gets_the_usual_reading_and_is_told_of_the_other(
    text, matrix, other, tmp_path, capsys
):
    with pytest.warns(UserWarning, match=other) as told:
        assert read_matrix(text).tolist() == rows(matrix)
    assert [warning.filename for warning in told] == [__file__]
    (tmp_path / "A.txt").write_text(text)
    assert cli.main(["solve", str(tmp_path / "A.txt")]) == 0
    assert other in capsys.readouterr().err
    assert isinstance(consider(read_value, {}, text), Clarification)


def test_a_second_doubt_is_asked_after_the_first_is_answered():
    text = "X + y = 1,500\nx - y = 2"
    first = consider(read_text, {}, text)
    second = consider(read_text, {first.topic: 1}, text)
    assert isinstance(second, Clarification) and "look alike" in second.text
    reading = consider(read_text, {first.topic: 1, second.topic: 0}, text)
    assert reading.entries.tolist() == [[1, 1, 1500], [1, -1, 2]]


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("1. x + y = 5", "1 1 5"),  # as a label or as a factor
        ("[ 4  - 1 ]\n[ - 2  3 ]", "4 -1; -2 3"),
        ("[1 1/2, 2; 3, 4]", "3/2 2; 3 4"),
        ("[1 1/2, 2; 3 4, 5]", "1 1/2 2; 3 4 5"),
        ("1 1/2\t2\n3\t-4 1/4", "3/2 2; 3 -17/4"),
        (" 7  ⋅\n ⋅  4", "7 0; 0 4"),
        ('2 x 2 sparse Matrix of class "dgCMatrix"\n[1,] 7 .\n[2,] . 4', "7 0; 0 4"),
        ("0,5x + y = 1,25", "1/2 1 5/4"),
        ("0.5x + y = $12,000", "1/2 1 12000"),
        (r"x = 1{,}250{,}000 \\ y = 12\,000", "1 0 1250000; 0 1 12000"),
        (r"\begin{pmatrix} 1{,}5 & 2 \end{pmatrix}", "3/2 2"),
        ("x + y = 5,2x - y = 1", "1 1 5; 2 -1 1"),
        ("(1-j0.5)a + j2b = j4", "1-I/2 2*I 4*I"),
        ("j1 + j2 = j3", "1 1 -1 0"),
        ("x + y = 2 (x - 1)", "-1 1 -2"),
        ("x + y = sqrt (4)", "1 1 2"),
        (r"\frac{a}{2} - \sqrt{4} b = -1", "1/2 -2 -1"),
        ("Solve apples -2 pears = 1, pears = 3", "1 -2 1; 0 1 3"),
        ("(2x) + y = 1\n(3x) -y = 2", "2 1 1; 3 -1 2"),
        ("(a) -x + y = 1\n(b) x = 2", "-1 1 1; 1 0 2"),
        (r"\begin{bmatrix} 5% & 3 \end{bmatrix}", "1/20 3"),
        ("x + y = 5 - (1)", "1 1 4"),
        ("2. x + 3. y == 5.", "2 3 5"),
        ("apples = 2 pears\napples + pears = 9", "1 -2 0; 1 1 9"),
    ],
)
def test_nothing_is_asked_where_only_one_reading_gives_a_matrix(text, matrix):
    assert read_matrix(text).tolist() == rows(matrix)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x + y = z", "“z” as an unknown, though it stands only on the right"),
        ("d = 50t\nd = 30t + 40", "“t” as an unknown, though"),
        ("x + y + slack = 1", "words as unknowns: “slack”"),
        ("R + r = 5\nR - r = 1", "“r” and “R” as two unknowns"),
        (r"\begin{bmatrix} \pivot{1} \end{bmatrix}", r"“\pivot” as a mark"),
    ],
)
def test_a_likely_reading_is_taken_and_pointed_out(text, words):
    assert words in " ".join(read_text(text).notes)


@pytest.mark.parametrize(
    "text",
    [
        "x + y = 3\n2x + 2y = k",
        "x + y = a + 1",
        r"x + y = \lambda",
        "x + ky = 1",
        "x + (k - 1)y = 1",
        "x + h*y = 1",
        "[1 k; 2 3]",
        "1 2\n3 2k",
        r"\begin{bmatrix} 1 & h \\ 2 & 3 \end{bmatrix}",
    ],
)
def test_a_parameter_is_called_one_and_a_value_is_asked_for(text):
    with pytest.raises(InputError, match=r"parameter.*ut a value in its place"):
        read_text(text)


@pytest.mark.parametrize(
    "text",
    [
        "x + y = 3 mod 7",
        "x + y ≡ 3 (mod 7)",
        r"x + y \equiv 3 \pmod{7}",
        "Solve modulo 5:\nx + y = 3",
        r"Solve over $\mathbb{Z}_5$: $x + y = 3$",
        "matrix(GF(2), [[1, 1], [0, 1]])",
        "[1 2; 3 4] mod 5",
    ],
)
def test_a_modulus_is_told_that_arithmetic_is_over_the_complex_numbers(text):
    with pytest.raises(InputError, match="over ℂ"):
        read_text(text)


def test_j_may_stand_before_its_number_in_an_entry():
    assert read_entry("2 - j0.5") == 2 - I / 2


def test_a_stored_link_opens_though_its_text_would_now_raise_a_doubt():
    opened = link.from_query("A=1,2,3&b=0&names=X,dollars,x&points=2%202%0A3%205%0A4%207&v=1")
    assert opened.problem.names == ("X", "dollars", "x")
    assert fitting_problem(opened.page["points"]).B.ravel().tolist() == [2, 5, 7]
