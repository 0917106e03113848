"""What stands in a box of Check my work, and how far its digits pin it down."""

import operator
from itertools import product

import pytest
from sympy import I, Rational, S, sqrt

from insitu.topics.practice.checking import written
from insitu.topics.practice.checking.balls import ZERO, Ball
from insitu.topics.practice.checking.report import told
from insitu.topics.practice.typed import Unread
from tests.topics.paperwork import number, report_on, words


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_a_ball_holds_the_result_for_any_numbers_in_its_operands_and_little_more(operation):
    x, y, dx, dy = Rational(-3), Rational(7, 2), Rational(1, 10**6), Rational(1, 10**5)
    ball = operation(Ball.around(x, dx), Ball.around(y, dy))
    ends = [operation(x + s * dx, y + t * dy) for s, t in product((1, -1), repeat=2)]
    assert float(ball.middle) == pytest.approx(float(operation(x, y)))
    assert float(ball.radius) == pytest.approx(float(max(ends) - min(ends)) / 2, rel=1e-4)


def test_a_product_of_wide_balls_reaches_its_farthest_corner():
    ball = Ball.around(S(3), 1) * Ball.around(S(5), 2)
    assert float(ball.middle + ball.radius) == pytest.approx(4 * 7)


@pytest.mark.parametrize("x", [S(100), Rational(1, 100), S(-100), 3 + 4 * I])
def test_a_root_holds_the_roots_of_both_ends_and_little_more(x):
    dx = Rational(1, 10**4)
    root = Ball.around(x, dx).root()
    miss = max(abs(complex(x + step) ** 0.5 - complex(root.middle)) for step in (dx, -dx))
    assert miss <= root.radius <= 3 * miss


def test_exact_numbers_differ_however_near_and_agree_however_written():
    two = Ball.around(S(2))
    assert not Ball.around(sqrt(2)) * Ball.around(sqrt(2)) - two
    assert Ball.around(2 + Rational(1, 10**40)) - two
    assert not two / ZERO and not ZERO.root()


@pytest.mark.parametrize(
    ("text", "radii"),
    [
        ("0.7, -0.25", [0.05, 0.005]),
        ("1, 0.5, .125", [0.0005, 0.05, 0.0005]),  # a whole number is as good as the best decimal
        ("0.5, 0.500", [0.05, 0.05]),
        ("1/3, √2, 0.5", [0, 0, 0.05]),
        ("1.25e-3, 1.5e2", [5e-6, 5]),
        ("0.5 - 0.25i, 0.0", [0.055, 0.05]),
        ("1, 2", [0, 0]),
        ("0.25(2, -4, 0)", [0.01, 0.02, 0]),
        ("(1, 4)/0.25", [1 / 0.245 - 4, 4 / 0.245 - 16]),
        ("0.25*3, 0", [0.015, 0]),
    ],
)
def test_a_decimal_stands_for_whatever_rounds_to_it(text, radii):
    def found(rounded):
        return [float(x.radius) for x in written.vector(text, 0, len(radii), rounded).near]

    assert found(True) == pytest.approx(radii, rel=0.03)
    assert found(False) == pytest.approx([0] * len(radii))


def test_a_rounded_divisor_covers_the_smallest_number_that_rounds_to_it():
    x, _ = written.vector("1/0.3, 0", 0, 2, True).near
    assert float(x.middle + x.radius) == pytest.approx(1 / 0.25)


@pytest.mark.parametrize(
    ("text", "vectors"),
    [
        ("(1, 2)", [[1, 2]]),
        ("1,2", [[1, 2]]),
        ("1; 2", [[1, 2]]),
        ("(1, 2)^t", [[1, 2]]),
        ("0", [[0, 0]]),
        ("(1, 2) + t(3, 4)", [[1, 2], [3, 4]]),
        ("(1, 2) + t₁·[3, 4] + λ*(5, 6)", [[1, 2], [3, 4], [5, 6]]),
        ("t(3, 4) + s(5, 6)", [[0, 0], [3, 4], [5, 6]]),
        ("(1 + 3t, 2 - t)", [[1, 2], [3, -1]]),
        ("2 - t, t", [[2, 0], [-1, 1]]),
        ("x2, 1 + i x2", [[0, 1], [1, I]]),
        ("s, t", [[0, 0], [1, 0], [0, 1]]),
    ],
)
def test_a_family_is_a_point_and_its_directions(text, vectors):
    found = written.family(text, 0, 2, False)
    assert [list(v.exact) for v in found] == vectors
    assert [[complex(x.middle) for x in v.near] for v in found] == [
        list(map(complex, v)) for v in vectors
    ]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("(t^2, 1)", "not linear"),
        ("(s*t, 1)", "not linear"),
        ("1", "Put a"),
        ("1, 2, 3", "Correct"),
    ],
)
def test_what_is_no_family_is_refused_in_its_own_box(text, said):
    with pytest.raises(Unread, match=said) as refusal:
        written.family(text, 3, 2, False)
    assert refusal.value.cells == [3]


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("(1, 0)", [("", "(1, 0)")]),
        ("w₂ = (1, 0).", [("w2", "(1, 0)")]),
        ("u_1 = 1, u_{2} = 2; u3=3 and u4 = 4", [(f"u{k}", str(k)) for k in range(1, 5)]),
        ("1, 2\nx_p = 3\nx̂ = 4", [("", "1, 2"), ("xp", "3"), ("x", "4")]),
        ("Q = R = 1", [("R", "1")]),
    ],
)
def test_names_part_a_box(text, parts):
    assert written.named_parts(text) == parts


def test_working_may_stand_before_the_answer():
    assert written.unnamed("w2 = v2 - 3 w1 = (1, 0). ") == "(1, 0)"


def test_evidence_is_exact_unless_it_is_long_or_comes_from_rounded_decimals():
    def said(x, slack=0):
        return told(x, Ball.around(x, slack)).plain

    assert said((1 + sqrt(2)) ** 2 - 3) == "2√2" and said(S(0)) == "0"
    assert said(Rational(1, 3), Rational(1, 1000)) == "0.333"
    long = sum(sqrt(k) / k for k in (2, 3, 5, 7, 11, 13, 17, 19))
    assert "√" not in said(long) and number(said(long)) == pytest.approx(float(long), rel=1e-3)
    for beyond_floats in (S(10) ** 400, S(10) ** -400):
        assert "0" * 400 in said(beyond_floats, beyond_floats / 100)


def test_decimals_are_called_inexact_only_if_they_are():
    exact, rough = (report_on("1 | 1/4", "x", text) for text in ("0.250", "0.3"))
    assert "not exact" not in words(exact) and "not exact" in words(rough) and not rough.fault


def test_a_rounded_vector_is_not_blamed_for_a_later_error():
    fault = report_on("3 1 0; 0 1 0", "orthogonal", "1, 0.333, 0", "0, 1, 0").fault
    assert fault.box == 1
