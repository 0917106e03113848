"""A sitting of Practice: its progress, what the browser keeps, new problems and set ones."""

import json
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from insitu.core.errors import InputError
from insitu.problems import lecture
from insitu.problems.lecture import Item, Lecture
from insitu.problems.problem import written
from insitu.problems.randomize import Recipe
from insitu.state import address, own_lecture
from insitu.state.visit import Visit, choose, choose_method, choose_order, load
from insitu.topics.practice import homework, state
from insitu.topics.practice.attempt import Record
from insitu.topics.practice.levels import LEVELS, another, new_problem
from insitu.topics.practice.question import KINDS
from insitu.topics.practice.slips import Slip
from insitu.topics.practice.state import SHELF, Practice, Progress
from tests import visits
from tests.markup import plain
from tests.systems import rank

SHORT = "A=3,4&b=10"  # a length of 5, M_s, the unit vector, a term and the count
WEEK = Lecture(
    "Week <3>",
    (
        Item.of("?A=1&v=1", "One <i>", "By <b>hand</b>."),
        Item.of("applications?A=1&b=1&show=fit&points=0%201%0A1%203&v=1"),
        Item.of(f"?{SHORT}&v=1", "", "Find QR, with orthonormal columns."),
        Item.of("?A=1&v=1", "The nearest vector"),
    ),
)


@pytest.fixture(autouse=True)
def _seeded(monkeypatch):
    monkeypatch.setattr(state, "new_seed", lambda: 3)


def opened(query, visit=None):
    return visits.opened(f"{query}&v=1", "Practice", visit)


@cache
def sat(query=SHORT):
    return state.sit(opened(query))


def press(visit, *presses):
    """Each is a button, or what is typed before Check."""
    for what in presses:
        what, cells = (what, ()) if what.isalpha() else ("check", what.split(";"))
        visit = state.act(visit, state.present_card(visit)["id"], what, cells)
    return visit


def place(visit):
    attempt = state.attempt(visit)
    return attempt.at, attempt.settled, visit.step


def progress(visit):
    return visit.record(Practice).progress


def text(visit):
    return plain(state.present_card(visit)["html"])


def said(visit):
    return plain(state.present_card(visit)["feedback"])


def test_each_press_moves_the_attempt_and_the_address_counts_the_questions_done():
    assert place(sat()) == (0, False, 0)
    assert said(press(sat(), "hint")).startswith("Hint.")
    assert place(press(sat(), "7", "next")) == (0, False, 0)
    assert place(press(sat(), "5")) == place(press(sat(), "show")) == (0, True, 1)
    second = press(sat(), "5", "next")
    assert place(second) == place(state.sit(second)) == (1, False, 1) and not said(second)
    assert state.attempt(press(second, "restart")).records == {}
    assert said(state.sit(press(sat(), "25"))).startswith("Not yet.")


def test_a_second_press_on_a_card_that_has_gone_does_nothing():
    shown = press(sat(), "show")
    assert place(state.act(shown, state.present_card(sat())["id"], "next")) == (0, True, 1)


def test_a_link_starts_after_the_questions_that_it_says_are_done_but_loses_no_progress():
    later = state.sit(opened(f"{SHORT}&step=3", press(sat(), "5")))
    assert place(later) == (3, False, 3) and list(state.attempt(later).records) == [0]
    assert place(press(later, "restart")) == (0, False, 0)
    assert place(state.sit(opened(SHORT, press(later, "hint")))) == (3, False, 3)
    reloaded = state.sit(opened(f"{SHORT}&step=1", press(sat(), "5")))
    assert place(reloaded) == (0, True, 1)


def test_each_method_order_and_choice_of_steps_has_progress_of_its_own():
    visit = press(sat(), "5", "next")
    for other in (
        choose_method(visit, "column"),
        choose_order(visit, "last"),
        choose(visit, "only", "unit"),
    ):
        assert place(state.sit(other)) == (0, False, 0)
    back = state.sit(choose(press(state.sit(other), "show"), "only", ""))
    assert place(back) == (1, False, 1)
    key = visit.problem.key
    assert list(progress(back)) == [f"{key}/row/each//5", f"{key}/row/each/unit/1"]


def test_the_kinds_in_a_link_are_asked_or_else_every_step_is():
    def kinds(only):
        return [q.kind for q in state.attempt(sat(f"{SHORT}&only={only}")).questions]

    assert kinds("count,length,sum") == ["length", "count"]
    assert kinds("a/b") == ["length", "operator", "unit", "term", "count"]
    odd = press(sat(f"{SHORT}&only=a/b"), "5")
    assert progress(SHELF.read(Visit(), SHELF.write(odd))) == progress(odd) != {}
    assert " ".join(KINDS) == "length unit keep coefficient subtract operator term sum count"


def test_a_problem_of_over_six_unknowns_is_refused():
    with pytest.raises(InputError, match="takes up to 6"):
        sat("A=1,0,0,0,0,0,0")


def test_a_switch_of_order_goes_either_way_and_keeps_the_question():
    visit = sat("A=3,4;2,1&step=3")  # past the length, M_s and the unit vector
    last = press(visit, "2/5", "order")
    assert last.task.normalize == "last" and "row 2 onto u1" in text(last)
    each = press(last, "2", "order")
    assert each.task.normalize == "each" and "row 2 onto q1" in text(each)
    assert state.attempt(press(each, "2")).records == {3: Record(False, True)}


def test_a_problem_is_finished_when_its_every_step_was_asked_to_the_end():
    places = {"a/row/each//5": 5, "b/row/each//5": 4, "c/row/each/unit/1": 1, "d/column/last//2": 2}
    visit = Visit().keeping(Practice({subject: Progress(at) for subject, at in places.items()}))
    assert state.finished_problems(visit) == {"a", "d"}


def test_the_last_50_exercises_that_were_worked_on_are_kept():
    subject, others = state.sitting(sat()).subject, [f"{k}/row/each//5" for k in range(50)]
    for before in others, [others[1], subject, *others[2:]]:
        full = replace(sat().record(Practice), progress=dict.fromkeys(before, Progress()))
        assert list(progress(press(sat().keeping(full), "hint"))) == [*others[1:], subject]


def stored(exercises, version=1):
    return json.dumps({"format": "insitu-practice", "version": version, "exercises": exercises})


def test_progress_is_written_in_the_documented_format_and_read_back():
    visit = press(sat(), "25", "5", "next", "7;;;")
    records = {"0": [True, True, [["SQUARED"]]], "1": [True, False, []]}
    kept = stored({f"{visit.problem.key}/row/each//5": {"at": 1, "records": records}})
    assert SHELF.key == "insitu-practice" and json.loads(SHELF.write(visit)) == json.loads(kept)
    assert progress(SHELF.read(sat(), kept)) == progress(visit)
    assert SHELF.write(sat()) == "" and progress(SHELF.read(visit, "")) == {}


def test_what_is_stored_out_of_range_or_unknown_is_left_out():
    records = {str(k): [0, 1, [["NEW"], ["SIGN", "NEW"]]] for k in (-1, 0, 4, 5)}
    subject = state.sitting(sat()).subject
    low, high = (
        SHELF.read(sat(), stored({subject: {"at": at, "records": records}})) for at in (-2, 99)
    )
    record = Record(False, True, ((Slip.SIGN,),))
    assert progress(low) == {subject: (0, {0: record, 4: record})}
    assert state.attempt(high).at == 5


@pytest.mark.parametrize(
    ("kept", "words"),
    [
        (stored({}, version=2), "newer insitu"),
        ("{", "damaged"),
        ("[]", "damaged"),
        ("{}", "damaged"),
        ("[" * 100_000, "damaged"),
        (stored([]), "damaged"),
        (stored({"a/b": {"at": 0, "records": {}}}), "damaged"),
        (stored({"a/row/each//5": {"at": 1e999, "records": {}}}), "damaged"),
    ],
    ids=lambda value: value[-20:],
)
def test_progress_that_cannot_be_read_is_refused_with_the_reason(kept, words):
    with pytest.raises(InputError, match=words):
        SHELF.read(sat(), kept)


def test_progress_from_another_tab_brings_a_new_card_and_clears_what_was_said():
    hinted = press(sat(), "hint")
    assert said(SHELF.read(hinted, SHELF.write(hinted))) == said(hinted) != ""
    moved = SHELF.read(hinted, SHELF.write(press(sat(), "5", "next")))
    assert "Question 2 of 5" in text(moved) and not said(moved)
    skipped = sat(f"{SHORT}&step=5")
    scored = SHELF.read(skipped, SHELF.write(press(sat(), "5")))
    assert state.present_card(scored)["id"] != state.present_card(skipped)["id"]


def described(problem):
    """Such as "3×3 rank 2 complex", and "no b" for vectors."""
    A = problem.A.astype(complex)
    words = ["{}×{} rank {}".format(*A.shape, rank(A))]
    return " ".join(words + ["complex"] * bool(A.imag.any()) + ["no b"] * (not problem.has_b))


@pytest.mark.parametrize(
    ("level", "label", "by_rows", "by_columns", "method"),
    [
        ("1", "two vectors", "2×3 rank 2 no b", "3×2 rank 2 no b", ""),
        ("2", "three vectors", "3×4 rank 3 no b", "4×3 rank 3 no b", ""),
        ("3", "least squares, 4×3", "4×3 rank 3", "4×3 rank 3", "column"),
        ("4", "a dependent row", "3×3 rank 2", "3×3 rank 2", "row"),
        ("5", "complex entries", "3×3 rank 3 complex", "3×3 rank 3 complex", ""),
    ],
)
def test_a_level_is_what_its_label_says(level, label, by_rows, by_columns, method):
    assert LEVELS[level].label == label
    for chosen in ("row", "column"):
        visit = Visit(page="Practice", method=chosen, choices={"only": "unit"})
        visit = state.start_level(visit, level)
        problem = visit.problem
        assert (visit.method, visit.text("only")) == (method or chosen, "")
        assert described(problem) == (by_rows if visit.method == "row" else by_columns)
        if not problem.has_b:
            assert problem.given.noun == chosen
        elif level != "4":
            assert (rank(problem.A, problem.B) > rank(problem.A)) == (level == "3")


@pytest.mark.parametrize("method", ["row", "column"])
def test_the_lengths_in_a_new_problem_are_whole_numbers_for_its_method(method):
    for seed in range(3):
        A = new_problem(LEVELS["5"].recipe, method, seed).A.astype(complex)
        lengths = abs(np.linalg.qr(A if method == "column" else A.T).R.diagonal())
        assert np.allclose(lengths, lengths.round())


def test_half_of_the_problems_with_a_dependent_row_have_no_solution():
    problems = [new_problem(LEVELS["4"].recipe, "row", seed) for seed in range(12)]
    assert sum(rank(p.A, p.B) > rank(p.A) for p in problems) == 6


def test_only_a_problem_that_was_made_here_changes_with_the_method():
    rows = state.start_level(Visit(page="Practice"), "1")
    assert state.stay_tidy(rows) is rows
    columns = state.stay_tidy(choose_method(rows, "column"))
    assert columns.method == "column" and (columns.problem.A == rows.problem.A.T).all()
    for kept in (load(rows, written("1 2")), choose_method(rows, "lu"), sat()):
        assert state.stay_tidy(kept) is kept


@pytest.mark.parametrize(
    ("given", "troubles", "like"),
    [
        ("1 2 | 1; 3 4 | 1", [], "2×2 rank 2"),
        ("1 2 | 1; 3 i | 1", [], "2×2 rank 2 complex"),
        ("1 0 0 | 1; 0 1 0 | 1; 0 0 1 | 1", [], "3×3 rank 3"),
        ("1 2 | 1; 3 4 | 1", ["count"], "3×3 rank 2"),
        ("1 2 | 1; 2 4 | 1", [], "3×3 rank 2"),
        ("1 2 | 1", [], "3×3 rank 2"),
        ("1 | 1; 2 | 1", [], "4×3 rank 3"),
        ("1 2; 3 4", [], "2×3 rank 2 no b"),
        ("1; 2; 3", [], "3×4 rank 3 no b"),
    ],
)
def test_another_problem_is_of_the_same_sort(given, troubles, like):
    made = another(written(given).study(), "row", {kind: set() for kind in troubles}, 0)
    assert described(made["row"]) == like and set(made) == {"row", "column"}


def test_another_problem_is_not_the_one_just_done():
    done = new_problem(Recipe(2, 2), "row", 5)
    assert another(done.study(), "row", {}, 5)["row"].A.tolist() != done.A.tolist()


def test_another_problem_asks_only_the_kinds_that_went_wrong():
    visit = press(sat("A=3,4"), "7", "show", "next", "1/5", "next", "show", "next", "another")
    assert visit.text("only") == "length,unit" and described(visit.problem) == "2×3 rank 2 no b"


def set_problem(place):
    return homework.go_to(own_lecture.practise(Visit(page="Practice"), WEEK), place)


def heading(visit, with_note=True):
    return plain(homework.headed(visit, {"id": "", "html": ""}, with_note)["html"]).strip()


@pytest.mark.parametrize(
    ("query", "at"),
    [("A=1&item=3", 2), ("A=1&item=2", 0), ("A=1&item=4", 0), (SHORT, 1), ("A=7&item=1", None)],
)
def test_the_place_in_a_list_is_that_of_the_problem_on_show(query, at):
    assert homework.listed(opened(f"{query}&list={lecture.packed(WEEK)}")) == (WEEK, at)


def test_a_list_may_be_the_visitors_own():
    visit = opened("A=1&list=own")
    assert homework.listed(visit) is None and homework.go_to(visit, 0) is visit
    assert homework.listed(own_lecture.publish(visit, WEEK)) == (WEEK, 0)


def test_a_set_problem_has_its_number_title_and_note_as_text():
    left_out = "This leaves out 1 curve fit, which can only be presented."
    assert heading(set_problem(0)) == f"Problem 1. One <i> Week <3>By <b>hand</b>.{left_out}"
    assert heading(set_problem(0), with_note=False) == "Problem 1. One <i> Week <3>"
    assert heading(set_problem(1)) == "Problem 2 Week <3>Find QR, with orthonormal columns."
    first, third = (homework.headed(set_problem(k), {"id": "", "html": ""}) for k in (0, 2))
    assert first["id"] != third["id"]  # though they are the same problem


@pytest.mark.parametrize("query", ["A=1", "A=1&list=damaged", f"A=7&list={lecture.packed(WEEK)}"])
def test_a_problem_of_no_list_has_no_heading_and_no_next(query):
    visit = opened(query)
    assert not (heading(visit) or homework.onward(visit) or homework.asked_for(visit))
    assert homework.go_on(visit) is visit


def test_a_note_stands_over_the_first_question_and_the_end_leads_to_the_next_problem():
    visit = state.sit(set_problem(0))
    assert text(visit).startswith("Problem 1.") and "hand" in text(visit)
    end = press(visit, "1", "next")
    assert text(end).startswith("Problem 1.") and "hand" not in text(end)
    assert "Next problem" in text(end) and "Another" not in text(end)
    assert homework.listed(press(end, "onward")).at == 1
    assert homework.listed(last := homework.go_on(set_problem(1))).at == 2
    assert not homework.onward(last) and homework.go_on(last) is last


@pytest.mark.parametrize(
    ("title", "note", "kinds"),
    [
        ("A = qr", "with Orthonormal columns", ["qr", "orthonormal"]),
        ("", "Find an orthogonal basis, and project b.", ["projection", "orthogonal"]),
        ("The nearest vector", "", ["projection"]),
        ("The closest point", "", ["projection"]),
        ("A projection", "", ["projection"]),
        ("Use sqrt", "and the projection matrix, or the projector", []),
    ],
)
def test_a_title_or_note_may_name_the_kind_of_answer(title, note, kinds):
    whole = Lecture("", (Item.of("?A=1&v=1", title, note),))
    assert homework.asked_for(own_lecture.practise(Visit(page="Practice"), whole)) == kinds


def test_leaving_a_list_keeps_the_problem_and_can_be_undone_by_the_back_button():
    visit = set_problem(1)
    left = homework.leave(visit)
    assert address.link_of(left).page == {} and left.problem is visit.problem
    assert left.landmarks > visit.landmarks
