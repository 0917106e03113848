"""What is said of a system with letters holds at each value of them."""

import re
from itertools import product

import numpy as np
import pytest
from sympy import Symbol, lambdify, sympify

from insitu.core.parameters.cases import Branch, split
from insitu.narration import cases, report
from insitu.problems.problem import from_cells, written
from tests.narration.formulas import evaluate, flat, lines, near
from tests.systems import rank

VALUES = [-2, -1, 0, 1, 2, 0.5, *(s * (2**0.5 + d) for s in (1, -1) for d in (-1, 0, 1))]
FAMILIES = [
    "k 1 1 | 1; 1 k 1 | 1",
    "k i | 1; i 1 | k",
    "a b | 1; 1 a | 1",
    "a*b-1 | 0; 0 | a-1",
    "a b | 0",
    "1 0 k | 0; 0 1 0 | 1",
    "k 1 | 1 0; k 1 | 1 k",
    "1 | 1; 2 | k; 3 | 3",
    "k^3-2k | 1",
    "(a-b)*(a+b) | 1",
    "(a-b-1)*(a+b+1) | 1",
    "(k^2-2k-1)*(k^2+2k-1) | 1",
]


def with_letters(text):
    A, _, B = zip(*(row.partition("|") for row in text.split(";")), strict=True)
    return from_cells(*([row.split() for row in X] for X in (A, B))).study()


def holds(condition, at):
    def relation(text):
        left, sign, rights = re.split(" ([=≠]) ", text)
        listed = (x.replace("±", s) for x in rights.split(", ") for s in "+−")
        return any(near(evaluate(left, at), evaluate(x, at)) for x in listed) == (sign == "=")

    parts = condition.split(" and ")
    bare = (x[1:-1] if " or " in x and len(parts) > 1 else x for x in parts)
    return condition == "Always" or all(any(map(relation, x.split(" or "))) for x in bare)


def members(study, values=VALUES):
    """The letters, A and B."""
    family, letters = study.member.family, list(study.member.values)
    matrices = lambdify(letters, [family.A.tolist(), family.B.tolist()], "math")
    for point in product(values if len(letters) == 1 else values[:6], repeat=len(letters)):
        A, B = (np.array(X, dtype=complex) for X in matrices(*point))
        yield dict(zip(map(str, letters), point, strict=True)), A * (abs(A) > 1e-9), B


def check_solution(formula, at, A, B):
    shortest, free = np.linalg.pinv(A, 1e-9) @ B, A.shape[1] - rank(A)
    name, general = flat(formula).split(" = ", 1)
    assert name == ("x" if B.shape[1] == 1 else "X")
    general, *unlisted = re.split(r" \+ [xX]_h, A[xX]_h = 0", general)
    names = re.findall(r"\b([rst]\d?) \(", general)
    x, *others = (
        evaluate(general, at | {t: float(t == one) for t in names}) for one in (None, *names)
    )
    assert near(x, shortest) and (free > 0 if unlisted else len(set(names) - set(at)) == free)
    N = np.array([np.ravel(y - x) for y in others]).T
    assert not others or (near(A @ N, 0) and rank(N) == free)


def check_reason(reason, at, A, B):
    kept = [i for i in range(len(A)) if rank(A[: i + 1]) > (rank(A[:i]) if i else 0)]
    gone = [i for i in range(len(A)) if i not in kept]
    left = B - A @ np.linalg.pinv(A[kept], 1e-9) @ B[kept]
    assert ("false" in reason) != near(left, 0)
    if reason.startswith("In general"):
        return
    rows, _, reads = reason.partition("leaving")
    assert re.findall(r"\d", rows) == [str(i + 1) for i in gone]
    assert ("vanishes" in rows) == (len(gone) < 2)
    sides = [evaluate(x, at) for x in re.findall(r"0 = (.*?)(?: and|,|\.$)", reads)]
    assert {*np.round(sides, 6)} == {*left[gone].round(6).ravel()}


@pytest.mark.parametrize("text", FAMILIES)
def test_each_value_meets_one_condition_and_what_its_case_says_is_true(text):
    study, met = with_letters(text), set()
    told = cases.told(study, split(study.member.family), "row")
    for at, A, B in members(study):
        [case] = [case for case in told if holds(case.when.plain, at)]
        met.add(case.when)
        consistent = rank(np.hstack([A, B])) == rank(A)
        solutions = "one solution" if rank(A) == A.shape[1] else "infinitely many solutions"
        assert case.verdict == (solutions if consistent else "no solution")
        assert bool(case.solution) == consistent
        check_reason(case.reason.plain, at, A, B)
        if consistent:
            check_solution(case.solution, at, A, B)
    assert len(met) == len(told)


@pytest.mark.parametrize("method", ["row", "column"])
@pytest.mark.parametrize("text", FAMILIES[:3])
def test_the_squared_lengths_are_those_of_what_gram_schmidt_leaves(text, method):
    study = with_letters(text)
    at, A, _ = next(members(study, [7]))
    V = A if method == "column" else A.T
    wanted = [*abs(np.linalg.qr(V, "r").diagonal()) ** 2, 0][: V.shape[1]]
    sentence, formulas = cases.why(study, method)
    assert f"Take from a {method} its" in sentence.plain
    for k, (formula, square) in enumerate(zip(formulas, wanted, strict=True), 1):
        name, said = flat(formula).split(": ")
        assert name == f"{method[:3]}{k}" and near(evaluate(said, at), square)


@pytest.mark.parametrize(
    ("text", "conditions"),
    [
        ("k*(k-2)*(k+1)*(2k-1) | 0", ["k ≠ 0, 1/2, −1, 2"]),
        ("k^2-2 | 0", ["k ≠ ±√2", "k = ±√2"]),
        ("a*b-1 | 0", ["ab ≠ 1", "ab = 1"]),
        ("k^3-2k-5 | 0", ["k^3 − 2k − 5 ≠ 0", "k^3 − 2k − 5 = 0 (k ≈ 2.095)"]),  # Newton's cubic
    ],
)
def test_values_are_listed_by_size_and_one_with_no_short_form_has_a_decimal(text, conditions):
    said = [cases.condition(x.region).plain for x in split(with_letters(text).member.family)]
    assert said[: len(conditions)] == conditions


@pytest.mark.parametrize(
    ("text", "words"),
    [("a b | 1", "a ≠ 0 or b ≠ 0"), ("a b | 1; 0 0 | c", "c = 0 and (a ≠ 0 or b ≠ 0)")],
)
def test_an_or_has_brackets_only_beside_an_and(text, words):
    assert words in [
        cases.condition(x.region).plain for x in split(with_letters(text).member.family)
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "k 1 | 1; 1 k | 1",
            {
                "k ≠ ±1": ("one solution", "x = (1/(k + 1), 1/(k + 1))", "No row vanishes."),
                "k = 1": (
                    "infinitely many solutions",
                    "x = (1/2, 1/2) + t (−1, 1)",
                    "Row 2 vanishes, leaving 0 = 0.",
                ),
                "k = −1": ("no solution", "", "Row 2 vanishes, leaving 0 = 2, which is false."),
            },
        ),
        (
            "1 | 1; 1 | 2; 2 | k",
            {
                "Always": (
                    "no solution",
                    "",
                    "Rows 2 and 3 vanish, leaving 0 = 1 and 0 = k − 2, and one of those is false.",
                )
            },
        ),
        (
            "t 0 0 | 0",
            {
                "t ≠ 0": (
                    "infinitely many solutions",
                    "x = r (0, 1, 0) + s (0, 0, 1)",
                    "No row vanishes.",
                ),
                "t = 0": (
                    "infinitely many solutions",
                    "x = s1 (1, 0, 0) + s2 (0, 1, 0) + s3 (0, 0, 1)",
                    "Row 1 vanishes, leaving 0 = 0.",
                ),
            },
        ),
        (
            "1 k; 2 4",
            {
                "k ≠ 2": ("rank 2, independent rows", "", ""),
                "k = 2": ("rank 1, dependent rows", "", ""),
            },
        ),
    ],
)
def test_each_case_has_its_condition_verdict_solution_and_reason(text, expected):
    study = with_letters(text)
    assert {
        case.when.plain: (case.verdict, "".join(x.plain for x in case.solution), case.reason.plain)
        for case in cases.told(study, split(study.member.family), "row")
    } == expected


def test_several_sides_have_a_matrix_for_their_solution_and_squared_lengths_say_why():
    study, k = with_letters("k 0 | 1 2; 1 1 | 0 1"), Symbol("k")
    usual = cases.told(study, split(study.member.family), "row")[0]
    assert [x.plain for x in usual.solution[::2]] == ["X = ", ""]
    assert [sympify(x.plain) for x in usual.solution[1].cells[0]] == [1 / k, 2 / k]
    lengths = [[x.plain for x in line] for line in cases.why(study, "row")[1]]
    assert [name for name, _ in lengths] == ["row1: ", "row2: "]
    assert [sympify(x.replace("^", "**")) for _, x in lengths] == [k**2, 1]
    assert cases.are_real(study).plain == "k is taken as real."


@pytest.mark.parametrize(
    ("text", "general"),
    [
        ("1 1 1 | k", r"x = .* \+ s .* \+ t .*"),
        ("1 1 | t1", r"x = .* \+ s \(.*"),
        ("1 1 | r+s+t", r"x = .* \+ τ \(.*"),
        ("1 1 1 1 1 | k", r"x = .* \+ t1 .* \+ t2 .* \+ t3 .* \+ t4 .*"),
    ],
)
def test_free_numbers_take_letters_that_the_problem_has_not(text, general):
    study = with_letters(text)
    [case] = cases.told(study, split(study.member.family), "row")
    assert re.fullmatch(general, flat(case.solution))


def test_named_unknowns_head_the_solution_and_are_not_taken_for_free_numbers():
    study = from_cells([["1", "2"]], [["k"]], ("s", "t")).study()
    [case] = cases.told(study, split(study.member.family), "row")
    assert flat(case.solution) == "(s, t) = (k/5, 2k/5) + r (−2, 1)"


def test_a_case_with_no_one_basis_or_with_no_time_left_says_so():
    study = with_letters("a b a*b | 1")
    [usual, *_] = split(study.member.family)
    no_basis = Branch(usual.region, 1, True, usual.x_p)
    general, unknown = cases.told(study, [no_basis, Branch(None)], "row")
    assert flat(general.solution).endswith(") + x_h, Ax_h = 0")
    assert (unknown.when.plain, unknown.verdict) == ("Any other values", "not worked out")
    assert not unknown.solution and "too long" in unknown.reason.plain


def test_a_formula_too_long_to_explain_anything_is_left_out(monkeypatch):
    study = with_letters("1 0 | 0; 0 k^2+k+1 | 0; 1 0 | k^2+k+1")
    monkeypatch.setattr(cases, "LONGEST", 5)
    sentence, formulas = cases.why(study, "row")
    assert sentence.plain.endswith("too long to write here.") and not formulas
    [usual, *_] = cases.told(study, split(study.member.family), "row")
    assert usual.reason.plain.endswith(" 3 vanishes.")


@pytest.mark.parametrize(
    ("text", "stated", "are_real"),
    [
        ("k 1 | 1; 1 k | 1", ["A = [k, 1; 1, k]", "b = [1; 1]"], "k is"),
        ("a b | 1 2", ["A = [a, b]", "B = [1, 2]"], "a, b are"),
        ("1 k; 2 4", ["A = [1, k; 2, 4]"], "k is"),
    ],
)
def test_paper_and_lecture_have_the_letters_every_case_and_the_values_used(text, stated, are_real):
    study = with_letters(text)
    told = cases.told(study, split(study.member.family), "row")
    at = ", ".join(f"{p} = {x}" for p, x in study.member.values.items())
    paper, lecture = [*stated], [f"The steps and the picture are those at {at}.", *stated]
    for case in told:
        solution = [flat(case.solution)] if case.solution else []
        paper += [f"{case.when.plain}: {case.verdict}. {case.reason.plain}".strip(), *solution]
        lecture += [f"{case.when.plain}: {case.verdict}", *solution]
    why, lengths = cases.why(study, "row")
    paper += [f"{are_real} taken as real. {why.plain}", *map(flat, lengths)]
    paper += [f"What follows is the system at {at}."]
    assert list(lines(report.worked(study, "row")[: len(cases.preface(study, "row")) + 1])) == paper
    assert list(lines(cases.for_a_class(study, "row"))) == lecture


def test_a_system_with_no_letters_has_no_cases():
    study = written("1 2 | 3").study()
    assert not (cases.preface(study, "row") or cases.for_a_class(study, "row"))
