"""What exact arithmetic takes and refuses, against the docs and the results that it foretells."""

from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from sympy import I, Integer, Matrix, sqrt

from insitu.core import cost, limits, methods
from insitu.core.errors import InputError, NeedsFloat
from insitu.core.system import make_system

ROOTS = [sqrt(p) for p in (2, 3, 5, 7, 11)]


def whole(m, n, digits=1):
    return np.full((m, n), Fraction(10**digits - 1))


def in_field(X, *roots):
    """X, as numbers of the field of these roots, and that field's degree."""
    one = make_system(np.array([[Integer(1), *roots]]), np.ones((1, 0)), "exact").A[0, 0]
    return np.array([one * X[0, 0]] * X.size).reshape(X.shape), 2 ** len(roots)


def is_taken(A, B, degree=1):
    try:
        cost.check(A, B, degree)
    except NeedsFloat:
        return False
    return True


@pytest.mark.parametrize(
    ("m", "n", "digits", "seconds"),
    [(60, 60, 1, 3), (60, 60, 4, 13), (45, 45, 17, 39), (19, 19, 100, 18), (2000, 51, 1, 38)],
)
def test_the_estimates_for_whole_numbers_are_those_in_the_docs(m, n, digits, seconds):
    A, B = whole(m, n, digits), whole(m, 1, digits)
    assert cost.seconds(A, B, True) == pytest.approx(seconds, rel=0.05, abs=0.5)


@pytest.mark.parametrize(("n", "roots", "seconds"), [(60, [I], 17), (60, ROOTS[:1], 28)])
def test_the_estimates_with_a_root_are_those_in_the_docs(n, roots, seconds):
    A, _ = in_field(whole(n, n), *roots)
    assert cost.seconds(A, A[:, :1], True) == pytest.approx(seconds, rel=0.05)


@pytest.mark.parametrize(("n", "digits", "roots"), [(45, 17, []), (19, 100, []), (8, 1, ROOTS)])
def test_the_largest_problems_in_the_docs_are_taken_and_the_next_are_not(n, digits, roots):
    for side in (n, n + 1):
        A, degree = in_field(whole(side, side, digits), *roots)
        assert is_taken(A, A[:, :1], degree) == (side == n)


def test_one_digit_entries_go_to_about_100_by_100_or_2000_by_50():
    assert all(cost.may_fit(shape, 1) for shape in [(100, 100), (2000, 50), (50, 2000)])
    assert not any(cost.may_fit(shape, 1) for shape in [(115, 115), (2000, 55), (55, 2000)])
    assert not cost.may_fit((100, 100), 1000)


@pytest.mark.parametrize(("sides", "size"), [(1, "A is 300×200,"), (2, "A is 300×200 and b has 2")])
def test_a_shape_that_is_too_large_for_exact_arithmetic_is_offered_floating_point(sides, size):
    with pytest.raises(NeedsFloat, match=f"^{size}.* floating point, which goes up to 2000×2000"):
        make_system(np.ones((300, 200)), np.ones((300, sides)), "exact")


@pytest.mark.parametrize(
    ("roots", "what"), [([], "digits"), ([I], "digits"), (ROOTS[:2], "digits and roots")]
)
def test_a_refusal_has_the_size_and_blames_roots_only_if_there_are_several(roots, what):
    A = np.full((6, 7), Integer(10) ** 399)
    A[0, : len(roots)] = roots
    with pytest.raises(NeedsFloat, match=f"^At 6×7, .* many {what} would .* fewer {what}, or"):
        make_system(A, A[:, -1:], "exact")


@pytest.mark.parametrize(("n", "sides"), [(30, 1), (6, 2000)])
def test_a_field_too_costly_for_the_shape_is_refused_before_any_entry_is_converted(n, sides):
    A = np.full((n, n), Integer(1))
    A[0, :6] = [1 / ((1 + ROOTS[0]) ** 2 - 3 - 2 * ROOTS[0]), *ROOTS]  # the first divides by zero
    with pytest.raises(NeedsFloat, match=f"At {n}×{n}"):
        make_system(A, np.full((n, sides), Integer(1)), "exact")


@pytest.mark.parametrize("entry", [Fraction(10**399), Fraction(-(10**399)), Fraction(1, 10**399)])
def test_long_entries_are_refused_in_a_small_matrix_too_whatever_the_others_are(entry):
    for n in (4, 6):
        A = whole(n, n)
        np.fill_diagonal(A, entry)
        assert is_taken(A, whole(n, 1)) == (n == 4)  # 2·399·n digits


def test_the_denominators_of_b_count_together():
    B = np.array([[Fraction(1, 10**399 + k)] for k in range(12)])
    assert is_taken(whole(9, 1), B[:9]) and not is_taken(whole(12, 1), B)
    assert not is_taken(whole(12, 1), np.hstack([whole(12, 1), B]))
    assert not is_taken(B, B)


def test_short_entries_do_not_excuse_a_large_A_or_many_right_hand_sides():
    assert not is_taken(whole(60, 60, 8), whole(60, 200))
    assert not is_taken(whole(80, 80, 8), whole(80, 1))
    assert is_taken(whole(60, 60, 8), whole(60, 1))


@pytest.mark.parametrize("shape", [(3, 3), (2, 5), (5, 2)])
@pytest.mark.parametrize(("unit", "degree"), [(1, 1), (I, 2), (sqrt(2), 2)])
@pytest.mark.parametrize("below", [1, 10**9 + 7])
def test_the_estimated_digits_bound_those_of_x_p_and_are_not_far_above(shape, unit, degree, below):
    rng = np.random.default_rng(0)

    def entries(m, n):
        p, q = (Matrix(rng.integers(-(10**12), 10**12, (m, n))) for _ in "pq")
        return np.array((p + q * unit) / below, dtype=object)

    system = make_system(entries(*shape), entries(shape[0], 1), "exact")
    x_p = methods.solve(system, "row" if shape[0] < shape[1] else "column").x_p
    parts = [
        c for x in x_p.flat for c in (*getattr(x, "coordinates", [x.numerator]), x.denominator)
    ]
    longest, estimate = (
        len(str(max(map(abs, parts)))),
        cost.result_digits(system.A, system.B, degree),
    )
    assert longest <= estimate <= (3 if shape == (3, 3) else 1.5) * longest


def test_the_longest_vectors_set_the_digits_whether_they_are_rows_or_columns():
    A, none = whole(5, 2), whole(1, 0)
    A[3, 0] = A[4, 0] = Fraction(10**100)  # two long rows, but one long column
    assert 400 < cost.result_digits(A, none, 1) == cost.result_digits(A.T, none, 1) < 410
    assert cost.result_digits(A[:0], none, 1) == 0


def test_counting_stops_only_once_the_digits_are_too_many():
    for count in (5, 30, 100):
        A = np.array([[Fraction(1, 10**399 + k) for k in range(count)]])
        digits = cost.result_digits(A, A[:, :0], 1)
        assert min(2 * 398 * count, 2 * limits.RESULT_DIGITS) < digits < 2 * 400 * count


@pytest.mark.parametrize("exact", [True, False])
def test_a_textbook_problem_is_quick_and_a_large_one_is_not(exact):
    def seconds(m, n, sides=1):
        return cost.seconds(whole(m, n), whole(m, sides), exact)

    assert 0 < seconds(3, 3) < seconds(5, 5) < cost.QUICK < seconds(60, 60) < cost.BUDGET
    assert seconds(2, 2, 1000) > seconds(2, 2) and seconds(60, 2) < cost.QUICK


def test_floating_point_costs_the_cube_of_the_longest_side():
    def seconds(m, n, sides):
        return cost.seconds(np.empty((m, n)), np.empty((m, sides)), False)

    assert 6 < seconds(2000, 2000, 1) / seconds(1000, 1000, 1) <= 8
    assert cost.QUICK < seconds(2000, 2, 1) == seconds(2, 2000, 1) <= seconds(2000, 2000, 1)
    assert cost.QUICK < seconds(2, 2, 2000) < seconds(2000, 2000, 1) < cost.BUDGET


def test_the_steps_cost_their_typesetting_as_far_as_the_player_goes():
    def seconds(m, n, *roots):
        A, _ = in_field(whole(m, n), *roots)
        return cost.seconds(A, A[:, :1], True)

    assert seconds(17, 17) < cost.QUICK < seconds(16, 16) < 1
    assert seconds(17, 2) < cost.QUICK < seconds(16, 2) < seconds(16, 2, I) / 1.5


def test_a_square_matrix_on_the_long_side_is_refused_only_if_it_is_exact_and_costly():
    for A in (whole(3, 500), whole(3, 2000).astype(float), whole(0, 2000), whole(60, 60, 399)):
        cost.check_square(A.shape[1], A, "P")
    for A in (whole(3, 2000), whole(3, 500, 300), in_field(whole(3, 500), I)[0]):
        side = A.shape[1]
        with pytest.raises(InputError, match=f"^P is {side}×{side}, which is too large"):
            cost.check_square(side, A, "P")


@pytest.mark.parametrize(
    "stated",
    [
        f"Subspaces and Online | {limits.STEP_SIDE} rows",
        f"| Practice | {limits.PRACTICE_SIDE} |",
        f"| Compare and Rounding | {limits.EXACT_SIDE} |",
        f"| Floating point | {limits.FLOAT_SIDE},",
        f"indices up to {limits.NESTED_DEGREE},",
        f"and {limits.FIELD_SECONDS:g} s to find",
        f"about {limits.RESULT_DIGITS} digits, and an estimate of {cost.BUDGET:g} s",
        f"size | {limits.ENTRY_DIGITS} digits",
        f"| Size | {limits.LETTER_SIDE} rows",
        f"| {limits.LETTERS_IN_A} in A, and {limits.LETTERS} in all |",
        f"degree up to {limits.LETTER_DEGREE}:",
        f"| Its numbers | {limits.LETTER_DIGITS} digits",
        f"| Time | {limits.CASE_SECONDS:g} s",
    ],
)
def test_the_docs_state_the_limits_that_are_in_force(stated):
    assert stated in (Path(__file__).parents[2] / "docs" / "input.md").read_text(encoding="utf-8")
