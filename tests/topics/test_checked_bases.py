"""What Check my work finds in orthogonal and orthonormal vectors."""

import numpy as np
import pytest
from sympy import I, Matrix

from insitu.problems.problem import written
from insitu.topics.practice.checking import slipping
from insitu.topics.practice.checking.answers import judge
from insitu.topics.practice.checking.balls import balls, plotted
from insitu.topics.practice.checking.report import Setting
from insitu.topics.practice.slips import Slip
from tests.topics.paperwork import THREE, report_on, step_of, tips, words

# What is left is (1, 1, 0), then (1, −1, 2)/2, and then 2(−1, 1, 1)/3.
CYCLE = "1 1 0; 1 0 1; 0 1 1"
DEPENDENT = "1 1 0; 2 2 0; 1 0 1"
Q1 = "1/√2 (1, 1, 0)"


def test_each_slip_is_tried_in_each_projection_and_in_all_of_them():
    v = np.array([1, 2j, 3])
    given = np.array([[2, 1j, 0], [1, 1, 1 + 1j]])
    mine = np.array([[2, 1j, 0], [1j, 2, 1]])
    scales = [[w, 2 * w, 3 * w] for w in mine]

    def onto(v, w):
        return w * np.vdot(w, v) / np.vdot(w, w)

    def terms(k):
        """What each slip subtracts in place of projection k."""
        w, square = mine[k], np.vdot(mine[k], mine[k])
        return {
            Slip.ORIGINAL: [onto(v, given[k])],
            Slip.ADDED: [-onto(v, w)],
            Slip.NOT_SUBTRACTED: [0 * w],
            Slip.CONJUGATE: [w * (v @ w) / square, w * (v @ w) / ((w @ w) or square)],
            Slip.OTHER_CONJUGATE: [w * np.vdot(v, w) / square],
            Slip.NO_DENOMINATOR: [u * np.vdot(u, v) for u in scales[k]],
            Slip.ROOT_DENOMINATOR: [u * np.vdot(u, v) / np.linalg.norm(u) for u in scales[k]],
            Slip.OWN_DENOMINATOR: [u * np.vdot(u, v) / np.vdot(v, v) for u in scales[k]],
            Slip.NO_COEFFICIENT: scales[k],
        }

    wanted = []
    for slip, firsts in terms(0).items():
        for first, second in zip(firsts, terms(1)[slip], strict=True):
            wanted.append((slip, 0, v - first - onto(v, mine[1])))
            wanted.append((slip, 1, v - onto(v, mine[0]) - second))
            wanted.append((slip, None, v - first - second))
    # Given vectors are not orthogonal, so it matters if the second projection is of what is left.
    for k, a, b in [(0, given[0], mine[1]), (1, mine[0], given[1]), (None, *given)]:
        wanted.append((Slip.ORIGINAL, k, v - onto(v, a) - onto(v - onto(v, a), b)))

    def exact(u):
        return balls(np.array([int(x.real) + int(x.imag) * I for x in u]))

    def named(found):
        return {(slip, k, *np.round(left, 9)) for slip, k, left in found}

    earlier = [slipping.Earlier(list(map(exact, scales[k])), exact(given[k])) for k in (0, 1)]
    found = slipping.remainders(exact(v), earlier)
    assert named((slip, k, plotted(left)) for slip, k, left in found) == named(wanted)


@pytest.mark.parametrize(
    ("problem", "texts", "slips"),
    [
        # No denominator, with w₂ as it was left, in the smallest whole numbers, and as written.
        (CYCLE, ["1, 1, 0", "2, -2, 4", "-3, 3, 2"], {Slip.NO_DENOMINATOR}),
        (CYCLE, ["1, 1, 0", "2, -2, 4", "-3, 3, -2"], {Slip.NO_DENOMINATOR, Slip.NO_COEFFICIENT}),
        (CYCLE, ["1, 1, 0", "2, -2, 4", "-9, 9, -14"], {Slip.NO_DENOMINATOR}),
        (CYCLE, ["1, 1, 0", "1, -1, 2", "2, 1, 1"], {Slip.COMPONENT}),
        ("1 1 0; 1 0 1", ["1, 1, 0", "1/2, 1/2, 0"], {Slip.COMPONENT}),
        ("1 0 0; 0 1 1", ["1, 0, 0", "0"], set()),
        # A vector that should vanish is parallel to what any slip gives, so its size decides.
        ("1 1; 3 3", ["1, 1", "6, 6"], {Slip.ADDED}),
        ("1 1; 3 3", ["1, 1", "-3, -3"], {Slip.NO_DENOMINATOR}),
        # w·w is 0 here, so only the numerator can have lost its conjugate.
        ("1 i; 1 2i", ["1, i", "3, 5i"], {Slip.CONJUGATE}),
        ("1 2 3 4", ["2, 4, 6, -8"], {Slip.ENTRY_SIGN}),
        ("1 2 3 4", ["2, 4, 6, 9"], {Slip.MISCOPIED}),
        ("1 2 3 4", ["2, 4, 7, 9"], set()),
        ("1 0 3", ["2, 0, -5"], set()),
        ("2 4", ["1, -2"], {Slip.ENTRY_SIGN}),
        ("2 4", ["1, 3"], {Slip.MISCOPIED}),
        ("2 4", ["-1, -3"], {Slip.MISCOPIED}),
        ("2 4", ["3, 7"], set()),  # any multiple has one of two entries right
        ("1 1 1 1; 0 1 2 5", ["1, 1, 1, 1", "-3, -2, -1, 6"], {Slip.MISCOPIED}),  # from 9 for 5
        ("3 1; 0 1", ["1, 0.335"], {Slip.ROUNDING}),
    ],
)
def test_the_slips_that_give_an_orthogonal_vector_are_named(problem, texts, slips):
    fault = report_on(problem, "orthogonal", *texts).fault
    assert fault.box == len(texts) - 1 and set(fault.slips) == slips


@pytest.mark.parametrize(
    ("problem", "texts", "slips"),
    [
        (CYCLE, [Q1, "1, -1, 2"], [Slip.NOT_DIVIDED]),
        (CYCLE, [Q1, "-1/2, 1/2, -1"], [Slip.NOT_DIVIDED]),
        (CYCLE, [Q1, "1/6 (1, -1, 2)"], [Slip.SQUARED]),
        (CYCLE, [Q1, "1/3 (1, -1, 2)"], [Slip.SQUARED]),
        (CYCLE, [Q1, "√6 (1, -1, 2)"], [Slip.MULTIPLIED]),
        (CYCLE, [Q1, "5, -5, 10"], []),
        ("2 i", ["1/√3 (2, i)"], [Slip.BARE_SQUARES]),
        ("1 1; 1 0", ["0.706, 0.708"], [Slip.ROUNDING]),
        ("1 1; 1 0", ["-0.706, -0.708"], [Slip.ROUNDING]),
    ],
)
def test_a_slip_in_normalizing_is_named_and_leads_to_that_step(problem, texts, slips):
    fault, k = report_on(problem, "orthonormal", *texts).fault, len(texts) - 1
    assert (fault.box, fault.slips) == (k, slips)
    assert step_of(problem, fault)[:2] == ("normalize", k)


def test_a_miscopied_entry_is_not_blamed_if_only_one_entry_has_any_effect():
    x, y, zero = (balls(np.array(Matrix(v))[:, 0]) for v in ([1, 0], [0, 1], [0, 0]))
    assert slipping.in_what_was_given(x, [x, y]) == [Slip.MISCOPIED]
    assert not slipping.in_what_was_given(x, [x, zero])
    assert not slipping.in_what_was_given(x[:1], [x[:1], x[:1]])


def test_one_decimal_is_too_coarse_to_blame_its_last_digit():
    assert not report_on("1 1; 1 0", "orthonormal", "0.6, 0.8").fault
    assert Slip.ROUNDING not in report_on("1 1; 1 0", "orthonormal", "0.6, 0.71").fault.slips


@pytest.mark.parametrize(("kind", "step"), [("orthogonal", "keep"), ("orthonormal", "normalize")])
def test_with_normalizing_last_only_a_unit_vector_leads_to_the_normalizing(kind, step):
    problem = written("1 1 0; 1 0 0")
    fault = judge(Setting(problem.study(normalize="last"), "row", problem), kind, ["1, 1, 1"]).fault
    assert step_of("1 1 0; 1 0 0", fault, "last")[:2] == (step, 0)


@pytest.mark.parametrize(
    ("problem", "kind", "texts", "right"),
    [
        (CYCLE, "orthogonal", ["1,1,0", "1,0,1"], "w2 = (1, −1, 2), or any multiple of it."),
        (CYCLE, "orthogonal", ["0"], "w1 = (1, 1, 0), or any multiple of it."),
        (CYCLE, "orthonormal", ["1,1,0"], "q1 = 1/√2 × (1, 1, 0)."),
        ("1 1; 3 3", "orthogonal", ["1,1", "6,6"], "w2 = (0, 0)."),
        ("1 1; 3 3", "orthonormal", ["(1,1)/√2", "6,6"], "q2 = (0, 0)."),
        (
            "1 1; 1 0",
            "orthogonal",
            ["1,0", "1,1"],
            "In the given order, w2 = (1, −1), or any multiple of it.",
        ),
        (
            DEPENDENT,
            "orthogonal",
            ["1,1,0", "", "5,1,9"],
            "w3 = (1, −1, 2), or any multiple of it.",
        ),
        # The second is made from v₃ in the one, and from v₂ in the other.
        (DEPENDENT, "orthogonal", ["1,1,0", "3,1,2"], "w2 = (1, −1, 2), or any multiple of it."),
        (
            "1 0 0; 0 1 0; 1 1 0; 0 0 1",
            "orthogonal",
            ["1,0,0", "0,1,0", "1,0,0"],
            "w3 = (0, 0, 0).",
        ),
    ],
)
def test_the_right_vector_is_ready(problem, kind, texts, right):
    report = report_on(problem, kind, *texts)
    assert report.fault.right.plain == right and not report.is_whole


@pytest.mark.parametrize(
    ("texts", "is_whole"),
    [
        (["1, 1, 0", "1, -1, 2"], True),
        (["1, 1, 0", "0", "1, -1, 2"], True),
        (["1, 1, 0", "", "1, -1, 2"], True),
        (["1, 1, 0", "0"], False),
    ],
)
def test_a_vector_that_vanishes_may_be_zero_or_left_out(texts, is_whole):
    report = report_on(DEPENDENT, "orthogonal", *texts)
    assert not report.fault and report.is_whole == is_whole
    assert words(report) == ("" if is_whole else "That is not yet a basis of the span.")


@pytest.mark.parametrize(
    ("texts", "v", "span"),
    [(["", "0, 0, 0, 1"], "v2", "w1, w2"), (["1, 0, 0, 0", "", "0, 0, 0, 1"], "v3", "w1, w2, w3")],
)
def test_an_empty_box_stands_for_our_vector_and_so_fixes_the_order(texts, v, span):
    fault = report_on("1 0 0 0; 0 1 0 0; 0 0 3 0; 0 0 0 1", "orthogonal", *texts).fault
    distance = 3 if v == "v3" else 1
    said = f"The distance of {v} from the span of your {span} is {distance}, not 0."
    assert fault.evidence.plain == said


def test_a_slip_that_meets_the_conditions_by_chance_is_blamed_once_a_later_vector_fails():
    report = report_on(CYCLE, "orthogonal", "1, -1, 0", "1, -1, 2")
    assert report.marks == {0: "wrong", 1: "right"} and report.fault.slips == [Slip.ENTRY_SIGN]
    assert report.fault.evidence.plain == "Your w1 = (1, −1, 0) is not a multiple of v1."
    assert report.fault.right.plain.startswith("w1 = (1, 1, 0)")


@pytest.mark.parametrize("kind", ["orthogonal", "orthonormal"])
def test_another_basis_is_right_and_is_told_from_ours(kind):
    report = report_on("1 1; 1 0", kind, "1, 0", "0, 1")
    assert words(report).startswith(f"They are {kind},") and "look for" not in words(report)
    assert list(tips(report).values()) == [[1, 0], [0, 1]] and report.is_whole


SLANTED = "1 1 0; 2 0 0; 0 0 1"


@pytest.mark.parametrize(
    ("problem", "kind", "texts", "marks"),
    [
        # (1, 1, 0) is used as if it were a unit vector.
        (SLANTED, "orthonormal", ["1,1,0", "0,-1,0", "0,0,1"], "wrong follows right"),
        (SLANTED, "orthonormal", ["1,1,0", "0,-2,0", "0,0,2"], "wrong wrong wrong"),
        (DEPENDENT, "orthonormal", ["1,1,0", "0", "(1,-1,2)/√6"], "wrong right right"),
        ("1 1; 1 0", "orthonormal", ["2,0", "0,1"], "wrong follows"),  # it fails no condition
        # The second projection is of what the first has left.
        (THREE, "orthogonal", ["1,1,1,1", "0,1,1,1", "-3,-4,2,2"], "right wrong follows"),
        # A box with several vectors has the worst of their marks.
        (SLANTED, "orthonormal", ["1,1,0", "(0,-1,0), (0,0,1)"], "wrong follows"),
        (SLANTED, "orthonormal", ["(1,1,0), (0,-1,0)", "", "0,0,1"], "wrong - right"),
        (CYCLE, "orthogonal", ["(1,1,0), (1,0,1), (-1,1,1)"], "wrong"),
        (CYCLE, "orthogonal", ["w2 = (1,-1,2)", "", "w1 = (0,0,0)"], "right - wrong"),
    ],
)
def test_each_box_is_marked_by_what_it_holds(problem, kind, texts, marks):
    report, marks = report_on(problem, kind, *texts), marks.split()
    assert report.marks == {box: mark for box, mark in enumerate(marks) if mark != "-"}
    assert report.fault.box == marks.index("wrong")


@pytest.mark.parametrize(
    ("problem", "text"),
    [("1 2; 0 1", "1 2; -2 1"), ("1 2; 0 1", "1 -2; 2 1"), ("2 3; 0 1", "4 -9; 6 6")],
)
def test_a_square_matrix_is_read_the_way_that_suits_it_best(problem, text):
    report = report_on(problem, "orthogonal", text)
    assert not report.fault and not report.remarks


@pytest.mark.parametrize("texts", [["1, 1, 0", "3, 1, 2"], ["1, 1, 0", "1, -1, 2", "2, 1, 1"]])
def test_no_projection_is_singled_out_if_there_is_one_or_the_slip_is_in_none(texts):
    report = report_on(CYCLE, "orthogonal", *texts)
    assert report.fault.slips and not report.remarks


def test_a_projection_is_called_by_its_own_vector_after_one_that_vanished():
    problem = "1 0 0; 2 0 0; 0 1 0; 1 2 3"
    report = report_on(problem, "orthogonal", "1, 0, 0", "0", "0, 1, 0", "0, 4, 3")
    assert words(report) == "Look at the projection onto w3."
    assert step_of(problem, report.fault) == ("subtract", 3, 2)


@pytest.mark.parametrize(
    ("kind", "mine", "right"),
    [
        ("orthogonal", [0, 3, 4], [0, 0, 5]),
        ("orthogonal", [0, 3, -4], [0, 0, -5]),
        ("orthogonal", [0, 3, 0], [0, 0, 3]),
        ("orthogonal", [0, 0, 0], [0, 0, 7]),
        ("orthonormal", [0, 3, 4], [0, 0, 1]),
        ("orthonormal", [0, "3/10", "2/5"], [0, 0, 1]),
    ],
)
def test_the_right_arrow_is_as_long_as_the_students_and_on_its_side(kind, mine, right):
    text = ", ".join(map(str, mine))
    found = tips(report_on("1 0 0; 0 1 0; 1 1 7", kind, "1, 0, 0", "0, 1, 0", text))
    w = "w" if kind == "orthogonal" else "q"
    assert list(found) == [f"{w}1", f"{w}2", f"right {w}3", f"your {w}3"]
    assert list(found.values()) == [[1, 0, 0], [0, 1, 0], right, list(map(float, Matrix(mine)))]


@pytest.mark.parametrize(
    ("last", "beside"), [("1, 0, 0, 1", "q1"), ("0, 1, 0, 1", "q2"), ("0, 0, 0, 2", "q3")]
)
def test_past_three_dimensions_only_the_vector_that_shows_the_error_is_drawn(last, beside):
    problem = "1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1"
    report = report_on(problem, "orthonormal", *problem.split(";")[:3], last)
    assert list(tips(report)) == [beside, "right q4", "your q4"]
