"""Check my work points at the place of a slip, in words, by a step and in its picture."""

import re
from itertools import product

import numpy as np
import pytest
from sympy import Matrix

import insitu
from insitu.topics.practice.checking.answers import judge
from insitu.topics.practice.slips import Slip
from tests.topics.paperwork import IN_A_PROJECTION, of, setting, shown, slipped, typed

A = Matrix([[1, 2, 0, 1], [3, 1, 1, -1], [1, 4, 3, 2]])


def marked(slip, place):
    """The report on a slip in the third row, and the step that it leads to."""
    work = slipped([A[i, :].T for i in range(3)], slip, 2, place, False)
    report = judge(of(A), "orthogonal", list(map(typed, work)))
    return report, insitu.solve(A, method="row").steps[report.fault.step[1] - 1]


@pytest.mark.parametrize(
    ("slip", "place"),
    [
        pair
        for pair in product(IN_A_PROJECTION, range(2))
        if pair[0] is not Slip.CONJUGATE and pair != (Slip.ORIGINAL, 0)  # those change nothing
    ],
)
def test_a_slip_in_a_projection_is_traced_to_that_projection(slip, place):
    report, step = marked(slip, place)
    assert f"Look at the projection onto w{place + 1}." in [x.plain for x in report.remarks]
    assert step.kind == "subtract" and step.M_s[2, place] != 0


@pytest.mark.parametrize("place", range(4))
def test_a_slip_in_an_entry_leads_to_the_step_that_makes_the_failed_product_zero(place):
    report, step = marked(Slip.MISCOPIED, place)
    other = int(re.match(r"Your w3·w(\d)", report.fault.evidence.plain)[1]) - 1
    assert step.kind == "subtract" and step.M_s[2, other] != 0


@pytest.mark.parametrize("around", ["{}", " {}", "{{{}}}"])
def test_only_a_matrix_may_be_meant_by_its_columns_and_not_a_list_of_vectors(around):
    here = setting("1 1; 0 1")
    assert not judge(here, "orthogonal", ["1 -2; 1 2"]).fault
    assert not judge(here, "orthogonal", [around.format("(1, 1), (-2, 2)")]).fault
    assert judge(here, "orthogonal", [around.format("(1, -2), (1, 2)")]).fault


@pytest.mark.parametrize("scale", [0.01, 0.2, 1, 2, 5, 100])
def test_an_arrow_is_true_to_length_unless_it_would_be_out_of_scale_and_then_says_so(scale):
    found, _ = shown("3 4; 0 1", "orthogonal", [f"{3 * scale:g}, {4 * scale:g}", "0, 5"])
    [drawn] = (x for x in found.picture["figures"][0]["parts"] if x["name"] == "w1")
    is_true = scale in (1, 2)
    assert np.allclose(drawn["points"][-1][:2], np.array([3, 4]) * (scale if is_true else 1))
    assert drawn["label"].startswith("along") != is_true
