"""The visitor's own lecture: its edits, its place in the browser, and its link for students."""

from urllib.parse import parse_qsl

import pytest

from insitu.core.errors import InputError
from insitu.problems import lecture
from insitu.problems.lecture import Item, Lecture
from insitu.state import own_lecture, storage
from insitu.state.own_lecture import SHELF, OwnLecture, own
from insitu.state.visit import Visit, choose
from tests.state.test_nothing_is_lost import opened, rows

FIT = Item.of("applications?A=1&show=fit&v=1", "a")
LU = Item.of("?A=2&b=6&method=lu&arithmetic=float&normalize=last&step=3&v=1", "b")
COLUMN = Item.of("?A=1;1&b=1;3&method=column&v=1", "c", "Project b.")
WEEK = Lecture("Week 3", (FIT, LU, COLUMN))


def holding(whole=WEEK):
    return own_lecture.publish(Visit(), whole)


def heard(visit, text):
    return storage.hear(visit, [SHELF], {"insitu-lecture": text}, [])


@pytest.mark.parametrize(
    ("edit", "given", "title", "items"),
    [
        (own_lecture.add, [Item.of("?A=1&v=1", "d")], "Week 3", "abcd"),
        (own_lecture.add_all, [Lecture("Week 4", (LU,))], "Week 3", "abcb"),
        (own_lecture.retitle, ["Week 4"], "Week 4", "abc"),
        (own_lecture.rewrite, [LU.id, "title", "x"], "Week 3", "axc"),
        (own_lecture.move, [COLUMN.id, 0], "Week 3", "cab"),
        (own_lecture.move, [LU.id, None], "Week 3", "ac"),
        (own_lecture.clear, [], "", ""),
        (own_lecture.open_file, [lecture.dumps(Lecture("4", (LU,))).encode(), "4.json"], "4", "b"),
    ],
)
def test_an_edit_is_shown_in_place_of_the_ready_lecture_and_can_be_undone(
    edit, given, title, items
):
    after = edit(choose(holding(), "lecture", "ready"), *given)
    assert (own(after).title, "".join(item.title for item in own(after).items)) == (title, items)
    assert len({item.id for item in own(after).items}) == len(items)
    undone = own_lecture.undo(choose(after, "lecture", "ready"))
    assert own(undone) == WEEK and after.choices["lecture"] == undone.choices["lecture"] == ""


@pytest.mark.parametrize(
    ("edit", "given", "title", "items"),
    [
        (own_lecture.add, [COLUMN], "", [COLUMN]),
        (own_lecture.add_all, [WEEK], "Week 3", [FIT, LU, COLUMN]),
        (own_lecture.open_file, [lecture.dumps(WEEK).encode(), "3.json"], "Week 3", WEEK.items),
    ],
)
def test_an_item_arrives_with_its_title_note_and_link(edit, given, title, items):
    assert own(edit(Visit(), *given)) == Lecture(title, tuple(items))


def test_undo_goes_back_50_edits_and_counts_none_that_changed_nothing():
    visit = holding()
    for k in range(52):
        visit = own_lecture.retitle(own_lecture.retitle(visit, str(k)), str(k))
    for _ in range(60):
        visit = own_lecture.undo(visit)
    assert own(visit).title == "1"


def test_a_full_lecture_or_a_damaged_file_leaves_the_lecture_as_it_was():
    full = holding(Lecture("", (LU,) * 30))
    for refused, said in [
        (own_lecture.add(full, COLUMN), "would have 31"),
        (own_lecture.add_all(full, WEEK), "would have 33"),
        (own_lecture.open_file(full, b"{", "cut.json"), "cut.json was not opened"),
    ]:
        assert said in refused.notice.error and own(refused) is own(full)


def test_the_list_stays_open_through_an_edit():
    visit = own_lecture.clear(own_lecture.show_list(holding(), True))
    assert visit.record(OwnLecture).is_open
    assert not own_lecture.show_list(visit, False).record(OwnLecture).is_open


@pytest.mark.parametrize(("page", "path"), [("Player", ""), ("Compare", "compare")])
def test_the_view_on_show_becomes_an_item_that_starts_at_its_first_step(page, path):
    item = own_lecture.present_view(opened("A=1&b=2&title=One&method=lu&step=3&v=1", page))
    assert (item.title, item.address) == ("One", f"{path}?A=1&b=2&title=One&method=lu&step=0&v=1")


def test_a_fit_is_named_as_one_and_left_out_of_homework():
    assert own_lecture.described(FIT) == "Curve fit"
    assert "leaves out 2 curve fits" in own_lecture.passed_over(Lecture("", (FIT, LU, FIT)))
    assert own_lecture.passed_over(Lecture("", (LU,))) == ""


def test_the_browser_keeps_the_lecture_and_another_tab_can_change_or_clear_it():
    text = storage.to_keep(holding(), [SHELF])["insitu-lecture"]
    assert own(heard(Visit(), text)) == WEEK and own(heard(holding(), "")) == Lecture()
    assert storage.to_keep(Visit(), [SHELF]) == {"insitu-lecture": ""}
    assert storage.to_keep(holding(Lecture("A title alone")), [SHELF])["insitu-lecture"]
    edited = own_lecture.retitle(holding(Lecture("", WEEK.items)), "Week 3")
    assert own(own_lecture.undo(heard(edited, text))).title == ""  # its own words, come back
    assert own(own_lecture.undo(heard(edited, ""))) == Lecture()


def test_what_could_not_be_read_is_held_with_its_reason_until_something_readable_comes():
    damaged = heard(holding(), "{")
    text, error = damaged.record(storage.Storage).unread[SHELF.key]
    assert text == "{" and "damaged at line 1" in error and own(damaged) == WEEK
    for still in storage.hear(damaged, [SHELF], {}, []), storage.discard(damaged, "insitu-order"):
        assert storage.to_keep(still, [SHELF]) == {SHELF.key: None}
    assert storage.to_keep(heard(damaged, ""), [SHELF]) == {SHELF.key: ""}


@pytest.mark.parametrize(("check", "then"), [("", ""), ("qr", "work")])
def test_a_set_problem_is_taken_up_as_it_was_set(check, then):
    before = Visit(page="Practice", method="column", choices={"only": "unit", "check": check})
    first = own_lecture.practise(before, WEEK)
    assert (rows(first), first.method) == (["2 6"], "row")  # Practice has no questions on LU
    assert (first.task.arithmetic, first.task.normalize) == ("float", "last")
    assert [first.choices[name] for name in ("item", "only", "check")] == ["1", "", then]
    second = own_lecture.take_up(first, WEEK, 1)
    assert (second.method, second.task.key, second.text("item")) == ("column", COLUMN.task.key, "2")
    assert lecture.unpacked(second.choices["list"]) == WEEK


def test_the_link_for_students_opens_on_the_first_step_of_the_first_problem():
    fields = dict(parse_qsl(own_lecture.students_query(WEEK)))
    assert [fields[name] for name in ("A", "method", "step", "item")] == ["2", "row", "0", "1"]
    assert fields["check"] == "work" and lecture.unpacked(fields["list"]) == WEEK


def test_a_link_for_students_has_room_for_a_long_first_problem_but_not_for_any():
    def of_rows(count):
        A = ";".join([",".join(["1" * 99] * 10)] * count)  # 1,000 characters to a row
        return Lecture("", (Item.of(f"?A={A}&arithmetic=float&v=1"),))

    assert len(own_lecture.students_query(of_rows(11))) > 11_000
    with pytest.raises(InputError, match="too long for a link"):
        own_lecture.students_query(of_rows(12))
