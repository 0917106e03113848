import math
import re
from dataclasses import replace
from itertools import accumulate
from operator import or_

import numpy as np
import pytest

import insitu
from insitu.core.study import Study
from insitu.drawing.pictures import both_answers
from insitu.problems.gallery import GALLERY, example
from insitu.problems.problem import written
from insitu.topics.compare.explanation import explanations
from insitu.topics.compare.pair import paired_deck
from insitu.topics.compare.paper import compare_paper
from insitu.topics.compare.summary import summaries
from insitu.topics.compare.views import compare_views
from insitu.topics.rounding.matrices import hilbert
from tests.markup import plain
from tests.systems import pivots


@pytest.mark.parametrize(
    ("text", "head", "reason"),
    [
        ("1 2 | 1; 3 4 | 1", "agree", "both G are"),
        ("1 1 | 2", "differ", "so its solution is longer"),
        ("1 0 | 2", "agree", "happens to be the shortest"),
        ("1 | 1; 2 | 2", "agree", "exactly one solution"),
        ("1 | 1; 2 | 3", "differ", "since the columns are independent"),
        ("1 1 | 1; 2 2 | 2", "differ", "Row 2 vanished, but there are solutions"),
        ("1 1 | 1; 2 2 | 3", "differ", "neither method gives"),
        ("1 1 | 1; 0 0 | 3", "differ", "the row method happens to find"),
        ("1 0 | 1; 0 0 | 3", "agree", "already orthogonal"),
    ],
)
@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_the_comparison_explains_this_problem(text, head, reason, arithmetic):
    [(headline, why)] = explanations(written(text).study(arithmetic))
    assert head in headline and reason in why.plain


def test_the_conditions_that_fail_are_named_and_their_entries_marked():
    shown = summaries(written("1 1 | 1; 2 2 | 3").study())
    # AG fails for the row method and LU, and GA for the column method and LU.
    assert shown["Penrose"].count("✗ fails") == 4 and shown["Penrose"].count("✓ holds") == 12
    # AG has rows (1, 0) and (2, 0), and GA has rows (1, 1) and (0, 0).
    marked = re.findall(r'class="differs">(\d)<', shown["Symmetry"])
    assert marked == ["0", "2", "1", "0"] and shown["Symmetry"].count("is not symmetric") == 2


def test_a_complex_projector_is_called_hermitian():
    assert "is Hermitian" in summaries(written("1 i | 1").study())["Symmetry"]


def whole_frames(deck):
    return list(accumulate(deck["frames"], or_))


def test_the_problem_opens_and_closes_the_deck_and_the_summaries_follow_the_answer():
    deck = paired_deck(written("17 23 | 41").study())
    frames = whole_frames(deck)
    # Two columns take three steps, so released links have the answer at step 4.
    assert [f["@pair"] for f in frames] == ["opening", *["step"] * 3, "answer", *["summary"] * 4]
    for frame in (frames[0], frames[4]):
        assert re.findall(r"<td>(\d+)</td>", frame["problem"]) == ["17", "23", "41"]
    assert deck["closing"] == 5 and len(deck["afterwards"]) == 4


def test_a_problem_too_large_to_step_has_the_summaries_on_the_page():
    views = compare_views(study := written("1 " * 17 + "| 1").study())
    assert "steps" not in vars(study.row) | vars(study.column)  # which would take most of its time
    assert "pair" not in views
    assert all(words in views["verdict"]["html"] for words in ("verdict", "✗ fails", "pseudoinv"))


@pytest.mark.parametrize("text", ["1 1 | 1; 2 2 | 3; 0 1 | 1", "1 2 0 1 | 4; 0 1 1 3 | 5", "0 | 1"])
def test_normalizing_last_both_methods_take_each_vector_together_and_then_the_roots(text):
    study = Study(replace(written(text).study().system, normalize="last"))
    deck = paired_deck(study)
    count, taken = len(deck["frames"]) - deck["closing"], {}
    for method, track in deck["tracks"].items():
        states = study.by(method).states
        assert sorted(set(track[:count])) == list(range(len(states))) and track == sorted(track)
        for f in range(1, count):
            if track[f] > track[f - 1]:
                step = states[track[f]]
                taken.setdefault(f, set()).add(math.inf if step.kind == "normalize" else step.i)
    about = [taken[f] for f in range(1, count)]
    assert all(len(vectors) == 1 for vectors in about) and about == sorted(about, key=min)


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("1 1 | 2; 1 1.000000001 | 2.000000001", []),
        ("1 1 | 2; 1 1.0000001 | 2.0000001; 1 1.0000002 | 2.0000002", []),
        ("1 1 | 2", ["shorter"]),
        ("1 | 1; 1 | 3", ["less"]),
    ],
)
def test_a_length_is_said_to_win_only_where_the_answers_really_differ(text, tags):
    answer = whole_frames(paired_deck(written(text).study("float")))[-1]
    assert re.findall(r'class="tag">(\w+)', answer["rfacts"] + answer["cfacts"]) == tags


def test_on_paper_both_methods_follow_the_chosen_order():
    system = written("1 2 | 1; 3 4 | 1").study().system
    for order, letter in [("each", "q"), ("last", "u")]:
        text = plain(compare_paper(Study(replace(system, normalize=order)))["html"])
        assert re.findall(r"Subtract from \w+ 2 its projection onto (\w)", text) == [letter] * 2


def test_columns_of_B_that_fare_differently_are_explained_apart():
    heads = [head for head, _ in explanations(written("1 | 1 1; 1 | 1 0").study())]
    assert heads == [
        "The answers agree for column 1 of B.",
        "The answers differ for column 2 of B.",
    ]
    assert "For column 2 of B" in insitu.solve("1 | 1 1; 2 | 2 3").steps[-1].caption


def test_one_solution_found_twice_differs_by_rounding_at_most():
    [(head, _)] = explanations(hilbert(10).study("float"))
    assert head == "The answers differ only by rounding."


def test_equal_residuals_are_not_set_apart():
    _, in_b = both_answers(written("1 | 2; 1 | 1; 1 | 3").study())
    assert [part.name for part in in_b.parts if "residual" in part.name] == ["residual"]


@pytest.mark.parametrize(
    ("text", "third", "fourth"),
    [
        ("1 2 | 1; 3 4 | 1", "no row vanished", "no column vanished"),
        (
            "1 1 | 1; 2 2 | 3",
            "oblique projection because row 2 vanished",
            "oblique projection because column 2 vanished",
        ),
        ("1 0 | 1; 0 0 | 3", "even though row 2 vanished", "even though column 2 vanished"),
    ],
)
def test_each_penrose_condition_says_why_it_holds_or_fails_here(text, third, fourth):
    reasons = summaries(written(text).study())["Penrose"].split('class="reason"')[1:]
    assert len(reasons) == 4 and third in reasons[2] and fourth in reasons[3]


def test_the_class_is_asked_whether_the_answers_agree_before_any_is_on_screen():
    frames = paired_deck(written("1 1 | 2").study())["frames"]
    assert frames[1]["question"] == "Will the two answers agree?" and not frames[2]["question"]


def answers(name):
    A, b = (np.array(X, dtype=float) for X in (example(name).A, example(name).B[:, 0]))
    rows, columns = list(pivots(A.T)), list(pivots(A))
    x_column = np.zeros(A.shape[1])
    x_column[columns] = np.linalg.pinv(A[:, columns]) @ b
    return A, b, np.linalg.pinv(A[rows]) @ b[rows], x_column


@pytest.mark.parametrize("name", ["Underdetermined", "Dependent row", "Overdetermined", "Rank 2"])
def test_the_two_answers_of_an_example_are_far_enough_apart_to_be_seen(name):
    _, _, x_row, x_column = answers(name)
    assert np.linalg.norm(x_row - x_column) > np.linalg.norm(x_row) / 2


def test_on_the_example_of_rank_2_each_method_wins_in_its_own_way():
    A, b, x_row, x_column = answers("Rank 2")
    best = np.linalg.pinv(A) @ b
    assert np.linalg.norm(A @ x_column - b) < np.linalg.norm(A @ x_row - b) / 2
    assert np.linalg.norm(x_row) < np.linalg.norm(x_column) > 1.1 * np.linalg.norm(best)


def test_b_has_a_shadow_on_each_column_of_the_overdetermined_example():
    A, b, *_ = answers("Overdetermined")
    assert (np.abs(np.linalg.qr(A)[0].T @ b) > 1).all()


@pytest.mark.parametrize("method", ["row", "column"])
def test_the_opening_example_meets_no_root(method):
    steps = insitu.solve(next(iter(GALLERY.values())).text, method=method).steps
    assert not any("√" in step.caption for step in steps)
