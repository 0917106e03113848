"""What Check my work finds in a projection, a solution and its free directions."""

import pytest

from insitu.problems.problem import written
from insitu.topics.practice.slips import Slip
from tests.topics.paperwork import report_on, tips, words

FIT = "1 0 | 1; 1 1 | 2; 1 2 | 6"  # x = (1, 5)/2, and p = (1, 6, 11)/2
TWO = "3 4 | 10; 2 1 | 5"  # x = (2, 1), from the terms (6, 8)/5 and (4, −3)/5
CUBE = "1 1 0 | 3; 0 1 1 | 5; 1 0 2 | 7"  # x = (1, 2, 3)
LINE = "1 0 1 | 1; 0 1 2 | 2"  # the shortest is (1, 2, 5)/6, and (−1, −2, 1) is free
TWICE = "1 1 | 2; 2 2 | 4"
NEARLY = "Your {} is nearly right, but not to the digits given."
# The problem, the kind, what is typed, the evidence and the slips.
WRONG = [
    (FIT, "projection", "1, 3, 5", "Your (b − p)·v2 is 1, not 0.", []),
    (FIT, "projection", "1, 0, 0", "Your (b − p)·v1 is 8, not 0.", []),
    (FIT, "projection", "-1/2, -3, -11/2", "Your (b − p)·v1 is 18, not 0.", [Slip.SIGN]),
    (FIT, "projection", "1/2, -1, 1/2", "Your (b − p)·v1 is 9, not 0.", [Slip.RESIDUAL]),
    (FIT, "projection", "3, 3, 3", "Your (b − p)·v2 is 5, not 0.", [Slip.TERM_MISSING]),
    (
        "1 | 1; 0 | 2",
        "projection",
        "1, 2",
        "The distance of your p from the span is 2, not 0.",
        [Slip.MISCOPIED],
    ),
    (
        "1 | 1; 1 | 0; 1 | 0",
        "projection",
        "0.334, 0.333, 0.333",
        NEARLY.format("p"),
        [Slip.ROUNDING],
    ),
    (FIT, "x", "1, 2", "Your (b − Ax)·v2 is 1, not 0. Here v2 is column 2 of A.", []),
    ("1 2 | 4/3; 1 3 | 5/3", "x", "0.666, 0.333", NEARLY.format("x"), [Slip.ROUNDING]),
    (TWO, "x", "6/5, 8/5", "equation 2 is 4, not 5.", [Slip.TERM_MISSING]),
    (TWO, "x", "4/5, -3/5", "equation 1 is 0, not 10.", [Slip.TERM_MISSING]),
    (CUBE, "x", "1, 2, -3", "equation 2 is −1, not 5.", [Slip.ENTRY_SIGN]),
    (CUBE, "x", "-1, -2, -3", "equation 1 is −3, not 3.", [Slip.SIGN]),
    (CUBE, "x", "1, 2, 4", "equation 2 is 6, not 5.", [Slip.MISCOPIED]),
    (TWICE, "x", "0, 0", "equation 1 is 0, not 2.", []),  # at rank 1, any entry would explain it
    (TWICE, "x", "no solutions.", "There is a solution.", []),
]


@pytest.mark.parametrize(("problem", "kind", "text", "evidence", "slips"), WRONG)
def test_a_wrong_answer_has_its_evidence_and_its_slips(problem, kind, text, evidence, slips):
    report = report_on(problem, kind, text)
    assert report.marks == {0: "wrong"} and report.fault.box == 0 and not report.remarks
    assert report.fault.evidence.plain.endswith(evidence) and list(report.fault.slips) == slips


@pytest.mark.parametrize(
    ("problem", "kind", "text", "evidence", "slips"), [WRONG[k] for k in (4, 5, 7, 8, 9, 11)]
)
def test_only_the_first_column_of_B_counts(problem, kind, text, evidence, slips):
    wider = "; ".join(f"{row} {k * k + 7}" for k, row in enumerate(problem.split(";")))
    one, two = (report_on(each, kind, text) for each in (problem, wider))
    assert two.fault[:5] == one.fault[:5]
    assert [[x.middle for x in a.tip] for a in two.arrows] == [
        [x.middle for x in a.tip] for a in one.arrows
    ]


@pytest.mark.parametrize(
    ("problem", "kind", "text", "right", "method"),
    [
        (FIT, "projection", "0", "p = (1/2, 3, 11/2).", "column"),
        (FIT, "x", "0", "The least-squares solution is x = (1/2, 5/2).", "column"),
        (TWO, "x", "0", "The solution is x = (2, 1).", "row"),
        (TWICE, "x", "0", "The shortest solution is x = (1, 1).", "row"),
        ("1 1 | 2 8", "x", "none", "x = (1, 1) is one.", "row"),
        (TWO, "x", "(2, 1) + t(1, 0)", "There is no free direction.", "row"),
        (LINE, "x", "(1, 2, 0) + t(1, 0, 0)", "The free directions are spanned by (", "row"),
    ],
)
def test_the_right_answer_is_ready_at_the_end_of_a_method_that_finds_it(
    problem, kind, text, right, method
):
    fault = report_on(problem, kind, text).fault
    assert fault.right.plain.startswith(right) and fault.box == 0
    assert fault.step == (method, len(written(problem).study().by(method).states))


@pytest.mark.parametrize(
    ("problem", "texts", "said"),
    [
        (TWO, ["2, 1"], "It is the only solution."),
        (FIT, ["1/2, 5/2"], "It is the only least-squares solution."),
        (FIT, ["1, 1"], "It solves equations 1 and 2, as the row method"),
        *((FIT, [text], "No x solves") for text in ("None", "Inconsistent.", "∅")),
        ("1 2 | 4/3", ["0.266, 0.533"], "Your decimals are right"),  # near the shortest, or another
        ("2 | 6", ["x = 3"], "It is the only solution."),
        ("u + v = 3; u - v = 1", ["v = 1, u = 2"], "It is the only"),
        (
            TWICE,
            ["2, 0", "1, -1"],
            "It is a solution, but not the shortest. Your directions give all the others.",
        ),
    ],
)
def test_a_right_solution_is_ticked_and_said_to_be_what_it_is(problem, texts, said):
    report = report_on(problem, "x", *texts)
    assert report.marks == dict.fromkeys(range(len(texts)), "right") and report.is_whole
    assert words(report).startswith(said) and ("direction" in said) == ("Your dir" in words(report))


def test_the_row_methods_answer_to_an_inconsistent_system_is_wrong_for_the_column_method():
    assert report_on(FIT, "x", "1, 1", method="column").fault


@pytest.mark.parametrize(
    ("problem", "text", "slips"),
    [
        (LINE, "-1, 2, 1", [Slip.ENTRY_SIGN]),
        (LINE, "-1, -5, 1", [Slip.MISCOPIED]),
        (LINE, "3, 4, 5", []),
        (TWICE, "1, -2", []),
    ],
)
def test_the_slip_in_a_direction_is_named(problem, text, slips):
    report = report_on(problem, "x", "", text)
    assert report.marks == {1: "wrong"} and (report.fault.box, report.fault.slips) == (1, slips)


@pytest.mark.parametrize(
    ("texts", "marks", "place"),
    [
        (["0, 0, 0", "1, 0, 0", "1, 2, -1"], "wrong wrong right", "x"),
        (["1, 2, 0", "1, 2, -1", "1, 0, 0"], "right right wrong", "n2"),
        (["1, 2, 0", "(1, 0, 0), (1, 2, -1)"], "right wrong", "n1"),
        (["(1, 2, 0) + t(1, 0, 0)"], "wrong", "n1"),
    ],
)
def test_every_box_is_marked_and_the_first_error_is_told(texts, marks, place):
    report = report_on(LINE, "x", *texts)
    assert report.marks == dict(enumerate(marks.split())) and report.fault.place.plain == place
    assert "direction" not in words(report)


def test_the_right_arrow_is_the_nearest_one_that_is_right():
    assert tips(report_on(TWICE, "x", "3, 0")) == {"right x": [2.5, -0.5], "your x": [3, 0]}
    assert tips(report_on(TWICE, "x", "2, 0")) == {"your x": [2, 0]}
    assert tips(report_on(TWICE, "x", "", "3, 1")) == {"right n1": [1, -1], "your n1": [3, 1]}


def test_a_projection_is_drawn_over_two_columns_if_the_space_has_room():
    floor, p = {"v1": [1, 1, 1], "v2": [0, 1, 2], "b": [1, 2, 6]}, [0.5, 3, 5.5]
    right = report_on(FIT, "projection", "p = (1/2, 3, 11/2)")
    assert right.marks == {0: "right"} and tips(right) == {**floor, "p": p}
    wrong = report_on(FIT, "projection", "1, 0, 0")
    assert tips(wrong) == {**floor, "right p": p, "your p": [1, 0, 0]}
    assert list(tips(report_on(CUBE, "projection", "3, 5, 7"))) == ["v1", "v2", "p", "b"]
    assert list(tips(report_on("1 | 1; 0 | 1; 0 | 1; 0 | 1", "projection", "1,0,0,0"))) == [
        "p",
        "b",
    ]
