"""The card of Check my work, its picture, and the work that is kept between presses."""

import json
import re
from dataclasses import replace
from html import unescape
from urllib.parse import urlencode

import numpy as np
import pytest

from insitu.core.system import GivenVectors
from insitu.problems import link
from insitu.problems.problem import written
from insitu.state.visit import choose, go_to_step, load
from insitu.topics.practice.checking import state as checking
from insitu.topics.practice.checking.answers import likeliest, suited
from insitu.topics.practice.checking.state import SHELF, Checking, Work
from insitu.typeset.documents import Grid
from tests import visits
from tests.markup import plain
from tests.topics.paperwork import shown
from tests.visits import handed_in

WIDE = "1 2 3 | 7; 4 5 6 | 8"


def as_vectors(text, noun, *names):
    return replace(written(text), given=GivenVectors(noun, names))


def test_the_kinds_that_a_link_may_name_are_offered_where_they_suit():
    assert suited(written("1 2")) == ["orthogonal", "orthonormal", "qr"]
    assert suited(written("k | 2")) == [*suited(written("1")), "projection", "x", "cases"]
    problems = [*map(written, ["1 2", WIDE, "k | 2"]), as_vectors(WIDE, "column")]
    assert list(map(likeliest, problems)) == ["orthogonal", "x", "cases", "projection"]


@pytest.mark.parametrize(
    ("problem", "kind", "ask", "labels"),
    [
        (WIDE, "orthogonal", "orthogonal basis for the span of the rows of A", ["w1", "w2"]),
        (WIDE, "orthonormal", "orthonormal basis", ["q1", "q2"]),
        (as_vectors("1 2; 3 4", "row", "w1", "a"), "orthogonal", "these vectors", ["u1", "u2"]),
        (as_vectors("1 2; 3 4", "row", "a", "q"), "orthonormal", "these vectors", ["q1", "q2"]),
        (WIDE, "qr", "A = QR", ["Q", "R"]),
        (WIDE, "projection", "the span of v1, v2, v3, the columns of", ["p"]),
        ("1 | 2; 3 | 4", "projection", "the span of v1, the column of", ["p"]),
        (WIDE, "x", "Ax = b", ["x", "t1", "t2"]),
        ("1 2 | 3 4", "x", "Take the first column of B.", ["x", "t1"]),
        ("1 2 | 3 4", "projection", "Take the first column of B.", ["p"]),
    ],
)
def test_a_card_asks_for_its_kind_in_boxes_with_names_of_their_own(problem, kind, ask, labels):
    found, card = shown(problem, kind, None)
    assert ask in found.form.ask.plain and not card["feedback"] and not card["invalid"]
    assert re.findall('<textarea[^>]* aria-label="([^"]*)"', card["html"]) == labels
    assert re.findall(r'value="(\w+)" selected', card["html"]) == [kind]


def test_a_box_shows_the_shape_of_its_answer():
    def boxes(problem, kind):
        return shown(problem, kind, None)[0].form.boxes

    examples = [boxes(WIDE, kind)[0].example for kind in ("orthogonal", "x", "projection")]
    assert examples == ["(…, …, …)", "(…, …, …)", "(…, …)"]
    assert boxes(WIDE, "orthonormal")[0].example == "1/√… (…, …, …)"
    assert [box.lines for box in boxes("1 2; 3 4; 5 6", "qr")] == [3, 2]


def test_a_projection_shows_only_the_column_of_B_that_it_takes():
    found, _ = shown("1 | 3 4; 2 | 5 6", "projection", None)
    *_, b = (x for f in found.form.given.formulas for x in f if isinstance(x, Grid))
    assert [[x.plain for x in row] for row in b.cells] == [["3"], ["5"]]
    assert parts(found)["b"]["points"][-1] == [3, 5, 0]


@pytest.mark.parametrize(("typed", "listed"), [("6, 6", 0), ("7, 7", 3)])
def test_several_slips_are_listed_up_to_three(typed, listed):
    found, card = shown("1 1; 3 3", "orthogonal", ["1, 1", typed])
    assert card["feedback"].count("<li>") == listed
    assert ("More than one slip" in card["feedback"]) == bool(listed)
    assert found.report.fault.slips[0].sentence in plain(card["feedback"])


@pytest.mark.parametrize(
    ("texts", "tone", "marks", "invalid"),
    [(["1, 0"], "good", ["right", ""], []), (["", "1/"], "accent", None, [1])],
)
def test_a_card_has_the_tone_of_what_was_found(texts, tone, marks, invalid):
    card = shown("1 0; 0 1", "orthogonal", texts)[1]
    assert (card["tone"], card.get("marks"), card["invalid"]) == (tone, marks, invalid)


def parts(found):
    return {part["name"]: part for part in found.picture["figures"][0]["parts"]}


def shot(found):
    return found.picture["figures"][0]["shots"][0]


def test_the_two_vectors_that_are_compared_are_bold_in_view_and_joined():
    found, _ = shown("2 0; 1 1", "orthogonal", ["2, 0", "3, 4"])
    drawn, tips = parts(found), [[0, 5, 0], [3, 4, 0]]
    assert {
        name: (x["kind"], x["weight"], x["role"]) for name, x in drawn.items() if name != "w1"
    } == {
        "right w2": ("arrow", "bold", "good"),
        "your w2": ("arrow", "bold", "residual"),
        "gap": ("path", "thin", "residual"),
    }
    assert drawn["w1"]["weight"] == "plain" and drawn["your w2"]["label"] == "your w<sub>2</sub>"
    assert drawn["gap"]["points"] == tips and all(tip in shot(found)["subject"] for tip in tips)
    assert shot(found)["alt"] == "It shows w1, right w2, your w2." and not shot(found)["note"]
    assert not found.report.arrows and not found.form.arrows  # only the picture is kept


def test_until_there_is_work_the_given_vectors_are_drawn_true_to_length():
    drawn = parts(shown("1 0 | 1; 0 100 | 1", "x", None)[0])
    assert {name: (x["points"][-1], x["weight"]) for name, x in drawn.items()} == {
        "row 1": ([1, 0, 0], "bold"),
        "row 2": ([0, 100, 0], "bold"),
    }


def test_a_right_answer_has_no_gap_and_a_zero_vector_is_a_ring():
    assert list(parts(shown("1 1 | 2", "x", ["1, 1"])[0])) == ["your x"]
    drawn = parts(shown("9 0; 1 1", "orthogonal", ["9, 0", "0"])[0])
    assert (drawn["your w2"]["kind"], drawn["your w2"]["symbol"]) == ("point", "ring")
    assert drawn["w1"]["points"][-1] == [1, 0, 0]  # cut to the length of the right one


def test_a_tip_above_the_floor_has_a_line_down_to_it():
    drawn = parts(shown("1 0 0; 0 1 0; 1 1 1", "orthogonal", None)[0])
    assert drawn["drop v3"]["points"] == [[1, 1, 1], [1, 1, 0]] and "drop v1" not in drawn
    assert "ground" in drawn


def test_a_slice_draws_and_names_only_the_vectors_that_lie_in_it():
    found, _ = shown("1 0 0 0; 0 1 0 0; 0 0 1 0; 1 0 0 1; 1 1 0 0", "orthogonal", None)
    arrows = [name for name, part in parts(found).items() if part["kind"] == "arrow"]
    assert arrows == ["v1", "v2", "v3", "v5"]
    assert "slice through v1, v2, v3 and v5" in plain(shot(found)["note"])


def test_a_complex_answer_to_a_real_problem_keeps_its_length():
    drawn = parts(shown("1 0; 1 1", "orthogonal", ["1, 0", "3, 4i"])[0])
    assert np.linalg.norm(drawn["your w2"]["points"][-1]) == pytest.approx(5)


@pytest.mark.parametrize(
    ("text", "is_drawn"), [("1 1", True), ("1e-50 1", False), ("1e50 1", False)]
)
def test_nothing_is_drawn_beyond_the_range_of_a_picture(text, is_drawn):
    assert bool(shown(text, "orthogonal", None)[0].picture["figures"]) == is_drawn


def opened(**fields):
    fields = {"A": "1,1;1,0", "b": "2;1", "check": "orthogonal", "v": "1", **fields}
    return checking.look(visits.opened(urlencode(fields), "Practice"))


def in_boxes(visit):
    return re.findall(">\n([^<]*)</textarea>", checking.present_card(visit)["html"])


def feedback(visit):
    return checking.present_card(visit)["feedback"]


def reloaded(visit):
    return checking.look(SHELF.read(opened(), SHELF.write(visit)))


def test_another_kind_of_answer_loses_neither_what_is_typed_nor_what_was_found():
    def away_and_back(visit, *cells):
        away = handed_in(visit, "kind qr", *cells)
        assert checking.kind(away) == "qr" and in_boxes(away) == ["", ""]
        return handed_in(away, "kind orthogonal", "", "")

    assert SHELF.write(away_and_back(opened(), "", "")) == ""
    typed = away_and_back(opened(), "1, 1", "")
    assert in_boxes(typed) == ["1, 1", ""] and not feedback(typed)
    checked = handed_in(typed, "check", "1, 1", "")
    assert "Right so far" in feedback(away_and_back(checked, "1, 1", ""))
    assert not feedback(away_and_back(checked, "1, 2", ""))
    assert in_boxes(away_and_back(checked, "", "")) == ["", ""]


def test_with_no_kind_named_the_last_one_used_for_the_problem_comes_back():
    visit = handed_in(handed_in(opened(), "check", "1, 1"), "kind qr", "1, 1")
    visit = handed_in(handed_in(visit, "check", "1"), "kind orthogonal", "1")
    assert checking.kind(choose(visit, "check", "work")) == "qr"
    visit = choose(handed_in(visit, "check", "1, 2"), "check", "work")
    assert checking.kind(visit) == "orthogonal"
    assert checking.kind(load(visit, written("1 2 | 3"))) == "x"
    assert checking.is_checking(visit) and not checking.is_checking(choose(visit, "check", ""))


def test_work_is_checked_once_and_again_for_another_method():
    visit = handed_in(opened(A="1,1;0,1"), "check", "1, 1")
    again = checking.look(go_to_step(visit, 3))
    assert checking.latest(again) is checking.latest(visit) and again.step == 0
    assert "different w1" not in plain(feedback(visit))
    assert "different w1" in plain(feedback(checking.look(replace(visit, method="column"))))


def test_the_link_to_a_step_has_the_method_and_the_arithmetic_that_found_the_error():
    visit = handed_in(opened(check="qr", method="row", arithmetic="float"), "check", "1 0; 0 1")
    assert visit.task.arithmetic == "float"
    there = link.from_query(unescape(re.search(r'href="\./\?([^"]*)"', feedback(visit))[1]))
    assert (there.method, there.arithmetic, there.step) == ("column", "exact", 1)


@pytest.mark.parametrize(
    ("length", "said"), [(2000, "Right so far"), (2001, "over 2,000"), (9999, "over 2,000")]
)
def test_a_box_takes_2000_characters_and_a_longer_one_is_not_cut_to_fit(length, said):
    visit = handed_in(opened(), "check", "1, 1".ljust(length))
    assert said in feedback(visit) and said in feedback(reloaded(visit))
    assert len(SHELF.write(visit)) < 2200


def test_the_last_100_answers_are_kept_in_the_documented_form():
    visit = opened().keeping(Checking({f"{k}/x": Work(("1",)) for k in range(100)}))
    visit = handed_in(handed_in(checking.look(visit), "check", "1, 1", "1, 0"), "show")
    kept = json.loads(SHELF.write(visit))
    assert (SHELF.key, kept["format"], kept["version"]) == ("insitu-work", "insitu-work", 1)
    subject = f"{visit.problem.key}/orthogonal"
    assert list(kept["work"]) == [*(f"{k}/x" for k in range(1, 100)), subject]
    assert kept["work"][subject] == [["1, 1", "1, 0"], "open", True]
    assert "Here it is" in feedback(reloaded(visit))
    assert "Here it is" not in feedback(handed_in(visit, "check", "1, 1", "2, 0"))


def test_the_boxes_are_filled_afresh_only_if_another_tab_changed_this_problems_work():
    visit = handed_in(handed_in(opened(), "check", "1, 1"), "kind qr", "1, 1")
    visit = handed_in(visit, "check", "1")

    def is_refilled(other):
        heard = checking.look(SHELF.read(visit, SHELF.write(other)))
        return checking.present_card(heard)["id"] != checking.present_card(visit)["id"]

    elsewhere = handed_in(checking.look(load(visit, written("1 2 | 3"))), "check", "1")
    assert not is_refilled(visit) and not is_refilled(elsewhere)
    assert is_refilled(handed_in(visit, "check", "2")) and is_refilled(opened())
