"""What Check my work finds in Q and R."""

import re

import pytest
from sympy import I, Matrix, sympify

from insitu.topics.practice.slips import Slip
from tests.topics.paperwork import matrix, number, report_on, step_of, tips

Q = Matrix([[1, 2, 2], [2, 1, -2], [2, -2, 1]]) / 3
R = Matrix([[6, 3, 9], [0, 9, 12], [0, 0, 15]])
PLANTED = matrix(Q * R)
SMALL, ITS_Q = "3 0; 4 5", "3/5 -4/5; 4/5 3/5"  # R is 5 4; 0 3
STAIRS = "1 2 0 1; 0 0 2 3; 0 0 0 5"  # its own R, with Q = I, and its second column is dependent


def with_entry(X, at, value):
    X = X.copy()
    X[at] = value
    return matrix(X)


@pytest.mark.parametrize(
    ("i", "j", "r", "slips"),
    [
        (0, 0, 36, [Slip.SQUARED, Slip.UNNORMALIZED]),
        (0, 1, -3, [Slip.SIGN]),
        (0, 2, 9 * 6, [Slip.UNNORMALIZED]),  # along (2, 4, 4)
        (0, 2, 9 * 3, [Slip.UNNORMALIZED]),  # along (1, 2, 2)
        (1, 1, -9, [Slip.SIGN]),
        (1, 2, 12 * 9, [Slip.UNNORMALIZED]),
        (1, 2, 144, []),
        (2, 2, 16, []),
    ],
)
def test_a_wrong_entry_of_R_is_placed_shown_in_the_product_and_traced_to_its_step(i, j, r, slips):
    report = report_on(PLANTED, "qr", matrix(Q), with_entry(R, (i, j), r))
    fault = report.fault
    assert (fault.box, fault.place.plain) == (1, f"entry ({i + 1}, {j + 1}) of R")
    assert report.marks == {0: "right", 1: "wrong"} and fault.slips == slips
    assert fault.right.plain == f"With your Q, it is {R[i, j]}."
    assert step_of(PLANTED, fault) == (("normalize", j, None) if i == j else ("subtract", j, i))
    said = r"Entry \((\d), (\d)\) of your QR is (.*), and A has (.*)\."
    row, column, mine, ours = re.fullmatch(said, fault.evidence.plain).groups()
    at = int(row) - 1, int(column) - 1
    assert at[1] == j and number(ours) == (Q * R)[at].p
    assert number(mine) - number(ours) == pytest.approx(float(Q[at[0], i] * (r - R[i, j])))


@pytest.mark.parametrize("at", [(0, 1), (0, 2), (1, 2)])
def test_the_complex_numbers_that_are_quoted_are_those_of_R_and_of_the_products(at):
    def quoted(pattern, text):
        found = re.fullmatch(pattern, text.plain.replace("−", "-")).groups()
        return [sympify(re.sub(r"(?<=\d)i", "*i", x), {"i": I}) for x in found]

    unitary = Matrix.diag(1, I, -I) * Q
    right = Matrix([[6, 3 + 6 * I, 9 - 3 * I], [0, 9, 12 + 3 * I], [0, 0, 15]])
    A, wrong = (unitary * right).expand(), right.copy()
    wrong[at] = right[at].conjugate()
    problem, typed_Q, typed_R = (matrix(X).replace("I", "i") for X in (A, unitary, wrong))

    fault = report_on(problem, "qr", typed_Q, typed_R).fault
    assert quoted(r"With your Q, it is (.*)\.", fault.right) == [right[at]]
    assert Slip.OTHER_CONJUGATE in fault.slips
    said = r"Entry \((\d), (\d)\) of your {} is (.*), and {} has (.*)\."
    i, j, *values = quoted(said.format("QR", "A"), fault.evidence)
    assert values == [X[i - 1, j - 1].expand() for X in (unitary * wrong, A)]

    alone = report_on(problem, "qr", "", typed_R).fault
    i, j, *values = quoted(said.format(r"R\*R", r"A\*A"), alone.evidence)
    assert (i - 1, j - 1) == at and values == [(X.H * X)[at].expand() for X in (wrong, A)]


@pytest.mark.parametrize(
    ("at", "r", "slips", "step"),
    [
        ((1, 2), 0, [], ("normalize", 2, None)),
        ((1, 2), 4, [Slip.SQUARED, Slip.UNNORMALIZED], ("normalize", 2, None)),
        ((1, 3), 6, [Slip.UNNORMALIZED], ("subtract", 3, 2)),
        ((2, 3), 7, [], ("normalize", 3, None)),
    ],
)
def test_after_a_dependent_column_a_row_of_R_belongs_to_a_later_one(at, r, slips, step):
    A = Matrix([row.split() for row in STAIRS.split(";")])
    for typed_Q in ("1 0 0; 0 1 0; 0 0 1", ""):
        fault = report_on(STAIRS, "qr", typed_Q, with_entry(A, at, r)).fault
        assert fault.place.plain == f"entry ({at[0] + 1}, {at[1] + 1}) of R"
        assert step_of(STAIRS, fault) == step and list(fault.slips) == (slips if typed_Q else [])


@pytest.mark.parametrize(
    ("problem", "typed", "place"),
    [
        ("0 1; 0 0", "0 2", "(1, 2)"),
        ("0 0 1; 0 0 0", "0 0 2; 0 0 0", "(2, 3)"),
        ("1 2 0; 0 0 2; 0 0 0", "1 2 0; 0 0 0; 0 0 3", "(3, 3)"),
    ],
)
def test_R_alone_is_blamed_in_a_row_that_it_has(problem, typed, place):
    assert report_on(problem, "qr", "", typed).fault.place.plain == f"entry {place} of R"


@pytest.mark.parametrize("texts", [(ITS_Q, "5 1; 0 7"), ("3/5; 4/5", "5 1; 0 3")])
def test_the_product_is_no_evidence_if_two_errors_cancel_in_it_or_Q_is_unfinished(texts):
    fault = report_on(SMALL, "qr", *texts).fault
    assert fault.evidence.plain == "It is not the component of a column of A along your q1."


def test_a_length_is_wrong_on_the_diagonal_if_Q_points_the_other_way():
    fault = report_on("3 0; 4 1/2", "qr", "3/5 4/5; 4/5 -3/5", "5 2/5; 0 3/10").fault
    assert (fault.slips, fault.right.plain) == ([Slip.SIGN], "With your Q, it is −3/10.")


def test_a_last_digit_in_R_is_put_down_to_rounding():
    assert report_on("1; 1", "qr", "1/√2; 1/√2", "1.415").fault.slips == [Slip.ROUNDING]


@pytest.mark.parametrize(
    ("typed", "slips"), [(matrix(R.T), [Slip.LOWER]), ("6 0 0; 3 9 12; 9 0 15", [])]
)
def test_R_is_called_transposed_only_if_nothing_is_above_its_diagonal(typed, slips):
    fault = report_on(PLANTED, "qr", "", typed).fault
    assert fault.place.plain == "entry (2, 1) of R" and fault.right.plain == "It is 0."
    assert fault.slips == slips


@pytest.mark.parametrize(
    ("typed", "mark"),
    [
        ("5 4; 0 3", "right"),
        ("5 4; 0 5", "follows"),  # a₂·q₂
        ("5 4; 0 9/5", "follows"),  # what is left of a₂, along q₂
        ("5 4; 0 7", "wrong"),
        ("5 4; 1 3", "wrong"),
    ],
)
def test_beside_a_wrong_Q_R_is_right_follows_or_is_wrong_too(typed, mark):
    report = report_on(SMALL, "qr", "3/5 0; 4/5 1", typed)
    assert report.marks == {0: "wrong", 1: mark} and report.fault.box == 0


@pytest.mark.parametrize(
    ("problem", "texts", "marked", "is_whole"),
    [
        (SMALL, [ITS_Q, ""], [0], False),
        (SMALL, ["", "-5 -4; 0 3"], [1], False),
        (SMALL, ["3/5; 4/5", "5 4; 0 3"], [0, 1], False),
        (SMALL, ["R = 5 4; 0 3", f"Q = {ITS_Q}"], [0, 1], True),
        ("3; 4", [ITS_Q, "5; 0"], [0, 1], True),
        ("3; 4", ["3/5, 4/5", "5"], [0, 1], True),  # Q on its side
        ("1 2 0; 0 0 2", ["1 0; 0 1", "1 2 0; 0 0 2"], [0, 1], True),
    ],
)
def test_right_factors_are_whole_only_if_both_are_there_in_full(problem, texts, marked, is_whole):
    report = report_on(problem, "qr", *texts)
    assert not report.fault and report.marks == dict.fromkeys(marked, "right")
    assert report.is_whole == is_whole


def test_a_column_that_completes_Q_is_any_unit_vector_and_has_no_step():
    report = report_on("1; 0; 0", "qr", "1 0 0; 0 2 1; 0 0 0")
    fault = report.fault
    assert fault.right.plain.startswith("q2 can be any unit vector")
    assert not fault.step and not fault.slips
    assert tips(report) == {"q1": [1, 0, 0], "your q2": [0, 2, 0]}
    assert [x.plain for x in report.remarks] == ["Your q3 has an error of its own."]
    report = report_on("1; 0; 0", "qr", "1 0 0; 0 2 0; 0 0 1")
    assert [x.plain for x in report.remarks] == ["Your q3 follows rightly from your q2."]
    assert report_on("3; 4", "qr", "3/5 0.707; 4/5 0.707").fault.place.plain == "q2"
