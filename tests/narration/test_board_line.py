"""Each line on the board is evaluated, and held against a Gram–Schmidt that SymPy does."""

import re

import pytest
from sympy import I, Matrix, Rational, ilcm, sqrt

from insitu.core.solution import Scaled
from insitu.narration.board_line import BoardLines, quotient
from insitu.narration.captions import caption
from insitu.problems.problem import problem_of, written
from insitu.reading import read_value
from insitu.topics.steps import own_captions
from insitu.topics.steps.own_view import replayed
from insitu.typeset.numbers import number
from insitu.typeset.text import math
from tests.narration.spoken import equations, value, vector
from tests.systems import any_system, same


def check_line(sides, old, new):
    _, worked, result = sides
    assert same(vector(worked), new) and same(vector(result), new)
    signs = (found.start() for found in re.finditer(r" [+−] ", worked))
    end = next(at for at in signs if worked.count("(", 0, at) == worked.count(")", 0, at))
    assert same(vector(worked[:end]), old)


def tidy(X):
    return X.applyfunc(lambda x: x.expand())


@pytest.mark.parametrize("normalize", ["each", "last"])
@pytest.mark.parametrize("method", ["row", "column"])
@any_system(examples=12, fields=("integer", "fraction", "complex"), sides=1)
def test_a_subtract_step_can_be_redone_from_its_two_lines(system, method, normalize):
    A, b = system
    solved = problem_of(*map(read_value, system)).study(normalize=normalize).by(method)
    T, size = (A.row_join(b), A.cols) if method == "row" else (A.T, A.rows)

    def dot(i, k):
        return (T[i, :size] * T[k, :size].H)[0].expand()

    for before, step in solved.transitions[1:]:
        i, k, said = step.i, step.k, equations(caption(solved, before, step, room=99).formulas)
        if step.kind == "subtract":
            c, old = dot(i, k) / dot(k, k), T[i, :].T
            assert all(same([value(side)], [c]) for side in said[0][2:])
            T[i, :] = tidy(T[i, :] - c * T[k, :])
            if c:
                check_line(said[1], old, T[i, :].T)
        elif step.kind == "keep":
            parts = (Rational(p).q for x in T[i, :size] for p in x.as_real_imag())
            T[i, :] = tidy(T[i, :] * (d := ilcm(1, *parts)))
            assert said[0][1].startswith(f"{d} " if d > 1 else method[:3])
            assert value(said[1][1]) == dot(i, i)
        elif step.kind == "normalize":
            assert same([value(said[0][1])], [sqrt(dot(i, i))])
            T[i, :] = tidy(T[i, :] / sqrt(dot(i, i)))


@pytest.mark.parametrize(
    ("normalize", "line"),
    [
        (
            "each",
            "c = old row2·q1 = 1/√30 × ((−1)×1 + 1×2 + (−4)×5) = −19/√30, old row2 − c q1 = "
            "(−1, 1, −4 | 3) + 19/√30 × 1/√30 × (1, 2, 5 | −8) = (−11/30, 34/15, −5/6 | −31/15)",
        ),
        (
            "last",
            "c = (old row2·u1)/(u1·u1) = ((−1)×1 + 1×2 + (−4)×5)/(1^2 + 2^2 + 5^2) = −19/30, "
            "old row2 − c u1 = "
            "(−1, 1, −4 | 3) + 19/30 × (1, 2, 5 | −8) = (−11/30, 34/15, −5/6 | −31/15)",
        ),
    ],
)
def test_a_negative_coefficient_is_added_and_the_old_vector_is_in_view(normalize, line):
    solved = written("1 2 5 | -8; -1 1 -4 | 3").study(normalize=normalize).row
    assert caption(solved, *solved.transitions[2]).formulas.plain == line


def test_by_columns_the_products_come_in_the_order_of_the_formula():
    solved = written("1 3; 2 4").study(normalize="last").column
    assert "(1×3 + 2×4)/(1^2 + 2^2)" in caption(solved, *solved.transitions[2]).formula.plain


def test_a_long_vector_is_cut_short_and_its_products_are_in_the_working():
    first, second = range(101, 117), range(316, 300, -1)
    solved = written("; ".join(" ".join(map(str, row)) for row in (first, second))).study().row
    said = caption(solved, *solved.transitions[2])
    assert said.formulas.plain.count("…") == 3 and said.formulas.width < 240
    c = Matrix(second).dot(Matrix(first).normalized())
    assert same([value(said.working.plain.split(" = ")[2])], [c])


@pytest.mark.parametrize(
    "text", ["1 2 3 | 1; 4 5 6 | 2; 7 8 10 | 4", "1 i 2 | 1; 2 1-i 0 | 3i; sqrt(2) 1 1 | 0"]
)
def test_own_moves_get_the_same_lines(text):
    problem = written(text)
    T = Matrix(problem.A).row_join(Matrix(problem.B))
    spelled = "subtract,3,1;normalize,1;add,2,3,-2;subtract,2,1;normalize,2;subtract,2,3"
    moves, states, refusal = replayed(problem.study(), "row", spelled)
    assert not refusal
    for move, before, now in zip(moves, states, states[1:], strict=False):
        i, k, old = move.i, move.k, T[move.i, :].T
        said = equations(own_captions.caption(before, now, move, 999).formulas)
        if move.kind == "normalize":
            T[i, :] = (T[i, :] / T[i, :3].norm()).evalf(60)
            continue
        c = -move.factor
        if move.kind == "subtract":
            c = ((T[i, :3] * T[k, :3].H)[0] / T[k, :3].norm() ** 2).evalf(60)
            assert all(same([value(side)], [c]) for side in said[0][2:])
        T[i, :] = tidy(T[i, :] - c * T[k, :])
        check_line(said[-1], old, T[i, :].T)


def test_a_line_of_long_numbers_is_cut_after_two_entries_but_never_before_the_last():
    for size, cuts in ((3, 0), (4, 3)):
        rows = ([str(7**power + j) for j in range(size)] for power in (40, 41))
        solved = written("; ".join(map(" ".join, rows))).study().by("lu")
        line = caption(solved, *solved.transitions[1], room=99).formulas.plain
        assert line.count("…") == cuts and (str(7**41 + 2) in line) == (size == 3)


@pytest.mark.parametrize("above", ["3", "-3", "2/3", "-2/3", "1+2i"])
@pytest.mark.parametrize("below", ["5", "-5", "5/7", "-5/7", "2-i"])
def test_a_quotient_has_its_value_and_stacks_no_fraction_on_another(above, below):
    a, b = (number(Scaled(written(x).study().by("lu").A[0, 0])) for x in (above, below))
    told = quotient(a, b)
    assert (value(told.plain) * value(below) - value(above)).simplify() == 0
    assert told.tex.count("frac") == max((above + below).count("/"), 1)


def test_a_line_that_is_cut_short_starts_as_the_whole_one_does_and_keeps_its_b():
    rows = ([str(7**power + j) for j in range(4)] for power in (80, 81))
    solved = written("; ".join(f"{' '.join(row)} | 5" for row in rows)).study().by("lu")
    line = caption(solved, *solved.transitions[1], room=999).formulas.plain
    assert f"({7**81}, {7**81 + 1}, … | 5) − 7 × ({7**80}, {7**80 + 1}, … | 5)" in line


def test_a_sum_of_squares_too_wide_for_the_line_is_given_by_its_value():
    first = range(101, 109)
    solved = written(f"{' '.join(map(str, first))}; 1 0 0 0 0 0 0 0").study(normalize="last").row
    said = caption(solved, *solved.transitions[2], room=99).formula.plain
    assert f")/{sum(x * x for x in first)} = " in said and "^2" not in said


def test_a_projection_onto_a_vector_with_a_root_divides_by_its_squared_length():
    solved = written("1 i; 2 3").study().row
    q, v = solved.steps[0].tableau
    u, lines = Scaled(3 * q.value, q.norm2), BoardLines(solved, 99)  # 3 (1, i)/√2
    said = lines.coefficient((math("v"), math("u")), v, u, Scaled(1), unit=False).plain
    assert same([value(said.split(" = ")[2])], [(2 - 3 * I) / (3 * sqrt(2))])


def test_a_unit_vector_that_is_added_once_keeps_its_root():
    solved = written("1 1; 0 0").study().row
    q, zero = solved.steps[0].tableau
    line = BoardLines(solved, 99).change(math("v"), q, Scaled(-1), q, zero)
    assert "".join(x.plain for x in line) == "v = 1/√2 × (1, 1) − 1/√2 × (1, 1) = (0, 0)"
