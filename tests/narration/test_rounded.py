"""Sentences about a floating-point result say what exact arithmetic would."""

import re
from fractions import Fraction

import numpy as np
import pytest

import insitu
from insitu.narration import verdict
from insitu.problems.problem import written
from insitu.topics.compare.explanation import explanations

CLAIMS = re.compile(
    r"already orthogonal|its projection|a (?:multiple|combination) of [^.]*?, so|"
    r"zero from|no solution"
)


@pytest.mark.parametrize("method", ["row", "column"])
def test_captions_make_the_claims_that_exact_ones_make(method):
    for seed in range(40):
        rng = np.random.default_rng(seed)
        m, n, rank = rng.integers(2, 6, 3)
        A = rng.integers(-2, 3, (m, rank)) @ rng.integers(-2, 3, (rank, n)) * Fraction(1, 10)
        b = A.sum(axis=1) + (rng.random(m) < 0.2)
        exact, rounded = (
            [CLAIMS.findall(s.caption) for s in insitu.solve(A, b, method, kind).steps]
            for kind in ("exact", "float")
        )
        assert rounded == exact and any(exact), seed


@pytest.mark.parametrize(
    "A", ["1 0; 0 1e14; 1 1", "1 0; 0 1; 1 1e-14", "1 1; 1 -1; 1.000000000001 0.999999999999"]
)
def test_a_small_weight_that_matters_is_named(A):
    study = written(A).study("float")
    assert "combination of rows 1 and 2" in insitu.solve(A, None, "row", "float").steps[-1].caption
    assert re.search("b_?2|b₂", verdict.conditions_on_b(study.row)[0].plain)


@pytest.mark.parametrize("A", ["1 0; 1e-13 1", "1 1; 1 -1.000000000001"])
def test_a_small_component_that_is_no_rounding_is_one(A):
    assert "its projection" in insitu.solve(A, None, "row", "float").steps[1].caption


@pytest.mark.parametrize(
    ("system", "outcome"),
    [
        ("1 0 0 | 1e10; 0 1 1 | 1", "differ"),
        ("1 0 0 | 1e13; 0 1 1 | 1", "differ"),
        ("0.1 0.2 0 | 1e10; 0.7 0.3 0 | 1", "agree"),
        ("1 1 0 | 0.3; 1 1.000001 0 | 0.7", "agree"),
    ],
)
def test_answers_differ_just_when_the_exact_ones_do(system, outcome):
    for arithmetic in ("exact", "float"):
        [(head, _)] = explanations(written(system).study(arithmetic))
        assert head == f"The answers {outcome}."


def test_a_small_contradiction_is_named_beside_a_large_one():
    steps = insitu.solve("1 | 1; 1 | 2; 1 | 1.00000000001; 3 | 3", None, "row", "float").steps
    assert ["no solution" in s.caption for s in steps if s.kind == "vanish"] == [True, True, False]


@pytest.mark.parametrize("method", ["row", "column", "lu"])
def test_the_last_step_has_the_answer_to_its_last_digit(method):
    A = np.random.default_rng(0).random((4, 4))
    result = insitu.solve(A, A.sum(axis=1), method, "float")
    assert (result.steps[-1].x_p == result.x_p).all()


@pytest.mark.parametrize(("kind", "said"), [("float", True), ("exact", False)])
@pytest.mark.parametrize("b", ["0.1 0.2 0.3", "0.1 1; 0.2 2; 0.3 3"])
def test_rounding_on_the_right_of_a_vanished_row_is_called_that(b, kind, said):
    last = insitu.solve("1 0; 0 1; 1 1", b, "row", kind).steps[-1]
    assert ("only rounding" in last.caption) == said and "no solution" not in last.caption


def test_a_swap_in_floating_point_names_the_row_of_the_largest_entry():
    first = insitu.solve("1 0; 2 1; -5 1", None, "lu", "float").steps[0].caption
    assert "largest entry left in column 1 is in row 3, so swap that with row 1." in first
