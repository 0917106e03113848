"""The events that every page shares, and what a link replaces when it is opened."""

from dataclasses import FrozenInstanceError, replace

import pytest

from insitu.core.errors import InputError
from insitu.problems import gallery
from insitu.problems.problem import written
from insitu.state import address, grid, intake, own_lecture, randomizing, storage, work
from insitu.state import visit as events
from insitu.state.pages import FIELDS
from insitu.state.visit import Notice, Visit
from tests.state.test_nothing_is_lost import LINES, opened, rows

OTHER = "A=1,2;3,4&b=5;6&v=1"


def at_work():
    """With a step, and moves on rows and on columns, and then away on Compare."""
    visit = opened(LINES.replace("v=", "method=column&mode=own&moves=normalize,1&v="))
    visit = events.choose(events.choose_method(visit, "row"), "moves", "swap,1,2")
    return events.go_to_page(events.go_to_step(visit, 4), "Compare")


def work_left(visit):
    player = events.go_to_page(visit, "Player")
    by_rows, by_columns = (events.choose_method(player, name) for name in ("row", "column"))
    return by_rows.step, by_rows.text("moves"), by_columns.text("moves")


def test_a_new_visitor_is_on_player_with_the_first_example():
    visit = Visit()
    assert (visit.page, visit.method, visit.step) == ("Player", "row", 0)
    assert visit.problem is gallery.default() and visit.task.arithmetic == "exact"
    assert visit.record(intake.Editor) == intake.Editor(False, False, None)
    assert not visit.record(own_lecture.OwnLecture).is_open


@pytest.mark.parametrize(
    "kind", [Visit, intake.Editor, own_lecture.OwnLecture, randomizing.Randomizer, storage.Storage]
)
def test_no_record_of_the_state_can_be_changed_in_place(kind):
    with pytest.raises(FrozenInstanceError):
        kind().page = "Compare"


def test_the_pages_fields_are_those_of_format_1():
    assert {page: " ".join(sorted(names)) for page, names in FIELDS.items()} == {
        "Player": "mode moves",
        "Compare": "",
        "Lesson": "arrow goal guess record repeat second slide unit",
        "Practice": "check item list only",
        "Subspaces": "vector",
        "Online": "size tau",
        "Worksheet": "columns count heading key printed rank rows set source students",
        "Lecture": "lecture",
        "Rounding": "cutoff family matrix",
        "Applications": "motion points predict show start x y",
    }


CHANGES = {
    "link": lambda visit, query: opened(query, visit=visit),
    "load": lambda visit, query: events.load(visit, opened(query).problem),
    "drop": lambda visit, query: address.drop(visit, query, True),
}


@pytest.mark.parametrize("change", CHANGES)
def test_steps_and_moves_last_just_as_long_as_their_problem(change):
    same, other = (CHANGES[change](at_work(), query) for query in (LINES, OTHER))
    assert work_left(same) == (4, "swap,1,2", "normalize,1") and work_left(other) == (0, "", "")
    assert same.choices["mode"] == other.choices["mode"] == "own"


def test_moves_on_rows_do_not_follow_a_link_to_the_column_method():
    visit = opened(LINES.replace("v=", "method=column&v="), visit=at_work())
    assert "swap" not in visit.choices.get("moves", "")


def test_a_link_resets_the_fields_of_its_own_page_and_brings_no_unknown_ones():
    before = Visit(page="Online", choices={"size": "5", "tau": "25", "vector": "1,2"})
    after = opened(LINES.replace("v=", "tau=50&guess=3&utm=mail&v="), visit=before)
    assert after.choices == {"tau": "50", "vector": "1,2", "guess": "3"}
    assert address.link_of(after).page == {"tau": "50"}


def test_an_address_with_no_link_changes_nothing_and_a_damaged_one_says_why():
    before = opened(LINES)
    assert opened("embed=true", visit=before) is before
    after = opened("A=1&b=1", visit=before)
    assert "could not be opened. It ends before its version" in after.notice.error
    assert after.notice.instead == address.query(before) == address.query(after)
    assert not opened("A=1e399&arithmetic=float&v=1").notice.in_float


def test_a_deck_is_told_its_problem_and_that_a_link_was_opened_again():
    first, again = map(address.place, (visit := opened(LINES), opened(LINES, visit=visit)))
    assert first["camera"] == first["problem"] == visit.problem.key
    assert first["opened"]["id"] != again["opened"]["id"]


@pytest.mark.parametrize(
    "refill",
    [
        lambda visit: opened(OTHER, visit=visit),
        lambda visit: events.load(visit, written("1 2 | 5; 3 4 | 6")),
        lambda visit: intake.paste(visit, "1 2; 3 4", "5 6"),
    ],
)
def test_a_new_problem_fills_the_grid_afresh_and_clears_the_notice(refill):
    typed = grid.type_in(grid.resize(opened(LINES), 0, 1), [["(", "4"]], [["10"]])
    after = refill(typed)
    assert typed.notice.error and after.notice == Notice() and not after.draft.spare
    assert grid.cells(after) == ([["1", "2"], ["3", "4"]], [["5"], ["6"]])
    assert after.draft.revision > typed.draft.revision


def test_a_notice_stands_until_another_page_is_opened():
    refused = intake.paste(Visit(), "1 2; 3")
    assert events.go_to_page(refused, "Player").notice.error
    left = events.go_to_page(refused, "Compare")
    assert (left.page, left.notice) == ("Compare", Notice())


def test_the_tolerance_the_order_and_the_title_reach_the_link():
    visit = events.choose_tolerance(events.choose_arithmetic(opened("A=1&v=1"), "float"), 0.001)
    visit = events.retitle(events.choose_order(visit, "last"), "Week")
    assert address.query(visit) == (
        "A=1&title=Week&method=row&arithmetic=float&tolerance=0.001&normalize=last&step=0&v=1"
    )
    refused = events.choose_tolerance(visit, 1.0)
    assert "from 0 to below 1" in refused.notice.error and refused.task is visit.task
    assert events.load(visit, written("2")).task.arithmetic == "float"
    assert events.load_in_either_arithmetic(visit, written("2"), "lu").task.arithmetic == "exact"


def test_the_offer_of_floating_point_keeps_the_method_that_came_with_the_problem():
    waiting = events.load(before := opened(LINES), written("pi | 1"), method="column")
    assert (waiting.task, waiting.method) == (before.task, "row")
    assert rows(events.choose_arithmetic(waiting, "exact")) == rows(before)
    taken = events.choose_arithmetic(waiting, "float")
    assert (rows(taken), taken.method, taken.notice) == (["pi 1"], "column", Notice())


def test_the_browser_keeps_a_chosen_order_which_another_tab_does_not_force_on_this_one():
    def told(visit, order):
        return storage.hear(visit, [storage.ORDER], {"insitu-order": order}, [])

    assert storage.to_keep(Visit(), [storage.ORDER]) == {"insitu-order": ""}
    chosen = events.choose_order(Visit(), "last")
    assert storage.to_keep(chosen, [storage.ORDER]) == {"insitu-order": "last"}
    heard = told(chosen, "each")
    assert (heard.task.normalize, heard.preferred_order) == ("last", "each")
    assert told(chosen, "first").preferred_order == "last"


def test_a_pages_field_is_cut_short_and_an_unknown_option_gives_the_default():
    visit = Visit(page="Online", choices={"size": "20", "tau": "x" * 101})
    assert (visit.text("tau"), visit.text("tau", length=2)) == ("x" * 100, "xx")
    assert replace(visit, choices={}).text("tau", "50") == "50"
    assert visit.among("size", [10, 20, 0], 0) == 20
    assert (visit.among("tau", [10, 20, 0]), visit.among("tau", [10, 20, 0], 0)) == (10, 0)
    with pytest.raises(AssertionError, match="Online declares no field moves"):
        visit.text("moves")


@pytest.mark.parametrize("query", ["A=1;2;3&b=1;1;1", "A=1,2,3&b=1", "A=1&b=1,2,3"])
@pytest.mark.parametrize("needs", [Visit.within, Visit.with_b, Visit.exactly])
def test_a_page_limits_rows_columns_and_right_hand_sides_alike(query, needs):
    visit = opened(f"{query}&v=1", "Online")
    assert needs(visit, 3) is visit.task
    with pytest.raises(InputError, match=r"the Online page takes up to 2 .* on the Player page"):
        needs(visit, 2)


def test_a_part_of_a_page_is_named_and_floating_point_is_not_offered_where_it_cannot_help():
    visit = opened("A=1,pi&arithmetic=float&v=1")
    with pytest.raises(InputError, match=r"and Own steps takes up to 1 .* switch off Own steps"):
        visit.exactly(1, "Own steps")
    with pytest.raises(InputError, match=r"^Row 1, column 2 of A is pi[^.]*\. Own steps needs"):
        visit.exactly(2, "Own steps")
    assert opened("A=1&arithmetic=float&v=1").exactly().arithmetic == "exact"


def test_the_host_is_given_each_job_with_its_price():
    prices = []
    token = work.runner.set(lambda job, seconds: prices.append(seconds) or job())
    try:
        task = opened(LINES).task
        assert work.on(task, lambda study, more: study.row.rank + more, 10) == 12
        assert work.read(str.strip, "x1x", "x") == "1" and work.read(len, " " * 10**6) == 10**6
    finally:
        work.runner.reset(token)
    assert prices[:2] == [task.seconds, 0] and 1 < prices[2] < 100


def test_new_ids_differ():
    assert events.new_id() != events.new_id()
