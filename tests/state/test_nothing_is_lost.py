import pytest

from insitu.problems import gallery, lecture
from insitu.problems.task import Task
from insitu.state import address, grid, intake, own_lecture, storage
from insitu.state import visit as events
from insitu.state.pages import FIELDS
from insitu.state.visit import Visit
from insitu.topics.lesson.views import MOVABLE
from insitu.topics.online import state as online
from insitu.topics.practice import state as practice
from insitu.topics.practice.attempt import Record
from insitu.topics.practice.checking import state as checking
from insitu.topics.practice.slips import Slip
from insitu.topics.steps import state as own
from insitu.topics.worksheet import state as worksheet
from tests.records import PROBLEMS, content, never_set
from tests.topics.student import answers
from tests.visits import opened

SQUARE = "A=1,2,3;4,5,6;7,8,10&b=1;2;3&title=Week%203&v=1"
LINES = "A=3,4;2,1&b=10;5&v=1"


def rows(visit):
    return [" ".join([*a, *b]) for a, b in zip(*visit.problem.cells, strict=True)]


@pytest.mark.parametrize("page", FIELDS)
@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_field_of_the_task_and_of_the_page_outlasts_a_reload(problem, page):
    task = Task(problem, "float", 1e-7, "last")
    choices = {name: f"{name} & 1+1" for name in FIELDS[page]}
    before = events.go_to_step(Visit(task, "column", page, choices), 3)
    after = opened(address.query(before), visit=Visit(page=page, choices={}))
    assert not never_set([task]) and content(after.task) == content(task)
    assert (after.method, after.step, after.choices) == ("column", 3, choices)


def test_every_field_of_the_progress_and_of_the_work_outlasts_a_reload():
    slips = ((Slip.SQUARED, Slip.SIGN), (Slip.ADDED,))
    records = {0: Record(True, False, slips), 1: Record(False, True), 9: Record(True, True)}
    progress = {
        "k/row/each//10": practice.Progress(9, records),
        "k/lu/last/unit/1": practice.Progress(),
    }
    works = {"k/qr": checking.Work(("1, i", ""), "right", True), "k/x": checking.Work(("2",))}
    assert not any(never_set(list(kept.values())) for kept in (records, progress, works))
    before = Visit().keeping(practice.Practice(progress)).keeping(checking.Checking(works))
    shelves = [practice.SHELF, checking.SHELF]
    after = storage.hear(Visit(), shelves, storage.to_keep(before, shelves), [])
    assert after.record(practice.Practice).progress == progress
    assert after.record(checking.Checking).works == works


def test_the_lessons_fields_are_declared():
    assert {name for each in MOVABLE.values() for name in each.fields} == set(FIELDS["Lesson"])


def test_ticking_and_unticking_the_last_column_gives_the_first_reading_again():
    pasted = intake.paste(opened(LINES), "1 2 3; 4 5 6")
    ticked = intake.choose_last_column(pasted, True)
    assert ticked.problem.cells == ([["1", "2"], ["4", "5"]], [["3"], ["6"]])
    assert intake.choose_last_column(ticked, False).problem.cells == pasted.problem.cells


def test_own_moves_outlast_a_change_of_arithmetic_and_of_method():
    visit = own.act(opened(LINES), "swap", ["1", "2"])
    for event, value in [
        (events.choose_arithmetic, "float"),
        (events.choose_method, "column"),
        (events.choose_order, "last"),
        (events.choose_method, "row"),
        (events.choose_arithmetic, "exact"),
    ]:
        visit = event(visit, value)
    assert own.made(visit) == (["swap,1,2"], "")


@pytest.mark.parametrize(
    ("text", "cell", "after"),
    [
        ("0\t0\t9", (2, 0), ["1 2 3 1", "4 5 6 2", "0 0 9 3"]),
        ("0\t0\t9\t7", (0, 0), ["0 0 9 7", "4 5 6 2", "7 8 10 3"]),
        ("0\n0\n9", (0, 1), ["1 0 3 1", "4 0 6 2", "7 9 10 3"]),
        ("0\t0\t9", (0, 3), ["1 2 3 0", "4 5 6 0", "7 8 10 9"]),
        ("0 0; 0 9", (1, 1), ["1 2 3 1", "4 0 0 2", "7 0 9 3"]),
        ("1 2 | 3; 4 5 | 6", (0, 0), ["1 2 3", "4 5 6"]),
    ],
)
def test_a_paste_goes_over_the_cells_from_where_it_was_made(text, cell, after):
    assert rows(intake.paste_at(opened(SQUARE), text, *cell)) == after


def test_a_paste_that_does_not_fit_is_told_how_much_room_there_is():
    visit = intake.paste_at(before := opened(SQUARE), "1 2; 3 4", 2, 1)
    assert "is 2×2, and from this cell there is room for 1×3" in visit.notice.error
    assert rows(visit) == rows(before)


@pytest.mark.parametrize(
    "edit",
    [
        lambda visit: grid.overlay(visit, [["9"]], 0, 0),
        lambda visit: grid.resize(visit, 1, 2),
        lambda visit: intake.paste(visit, "", "7 8 9"),
        grid.put_identity_on_the_right,
        online.add_random,
        lambda visit: online.add_random(events.choose_method(visit, "column")),
    ],
)
def test_an_edit_keeps_the_title(edit):
    visit = edit(before := opened(SQUARE))
    assert rows(visit) != rows(before) and visit.problem.title == "Week 3"


def test_a_double_click_adds_one_row_and_one_item():
    visit = opened(LINES, "Online")
    for _ in range(2):
        visit = online.add_typed(visit, "1 1 1", 0)
    assert rows(visit) == ["1 1 1", "3 4 10", "2 1 5"]
    item = own_lecture.present_view(visit := opened(LINES))
    assert len(own_lecture.own(own_lecture.add(own_lecture.add(visit, item), item)).items) == 1


@pytest.mark.parametrize("text", ["x2 + x3 = 4", "x_2 + x_3 = 4", "x₂ + x₃ = 4", "y + z = 4"])
def test_online_takes_an_equation_in_the_unknowns_that_it_shows(text):
    assert rows(online.add_typed(opened(SQUARE, "Online"), text, 0))[0] == "0 1 1 4"


def test_a_second_undo_goes_further_back():
    visit = opened(LINES)
    for _ in range(2):
        visit = own_lecture.add(visit, own_lecture.present_view(visit))
    visit = own_lecture.move(visit, own_lecture.own(visit).items[0].id, None)
    counts = [len(own_lecture.own(visit := own_lecture.undo(visit)).items) for _ in range(4)]
    assert counts == [2, 1, 0, 0]


def test_a_stored_lecture_that_cannot_be_read_is_kept_until_it_is_discarded():
    shelves, key = [own_lecture.SHELF], own_lecture.SHELF.key
    visit = storage.hear(opened(LINES), shelves, {key: '{"format": "insitu-lec'}, [])
    visit = own_lecture.add(visit, own_lecture.present_view(visit))
    assert storage.to_keep(visit, shelves) == {key: None}
    assert "could not be opened" in own_lecture.peril(visit)
    visit = storage.discard(visit, key)
    assert len(lecture.loads(storage.to_keep(visit, shelves)[key].encode()).items) == 1
    assert not own_lecture.peril(visit)
    assert "full or switched off" in own_lecture.peril(storage.hear(visit, shelves, {}, [key]))


def test_a_refused_link_applies_none_of_itself():
    visit = opened("A=1e399&b=1&method=lu&arithmetic=float&tolerance=1e-9&mode=own&v=1")
    assert "could not be opened" in visit.notice.error
    assert address.query(visit) == address.query(Visit()) == visit.notice.instead


def test_a_link_that_needs_floating_point_opens_whole_with_it():
    visit = events.choose_arithmetic(opened("A=pi,1&b=1&method=column&step=2&v=1"), "float")
    assert address.query(visit) == "A=pi,1&b=1&method=column&arithmetic=float&step=2&v=1"


def test_the_order_is_remembered_for_new_problems_and_not_forced_on_a_link():
    def returning(visit):
        return storage.hear(visit, [storage.ORDER], {storage.ORDER.key: "last"}, [])

    assert returning(Visit()).task.normalize == "last"
    assert (linked := returning(opened(LINES))).task.normalize == "each"
    assert events.load(linked, gallery.default()).task.normalize == "last"


@pytest.mark.parametrize(
    "query",
    [
        "",
        "A=1&b=1&set=5&students=row&v=1.",
        "A=1&b=1&set=5&students=row&key=with&v=1",
        "A=1&b=1&set=5&students=ro&key=with&v=1",
        "A=1&b=1&set=5&key=without.&v=1",
        "A=1&b=1&set=5&key=with&stud",
    ],
)
def test_no_worksheet_falls_back_to_its_key(query):
    assert not worksheet.has_key(opened(query, "Worksheet"))


def test_new_visitors_start_on_different_worksheets():
    assert len({worksheet.chosen(Visit(page="Worksheet")).seed for _ in range(30)}) > 5


def press(visit, what, cells=()):
    return practice.act(visit, practice.present_card(visit)["id"], what, cells)


def work_through(visit, count, shown=False):
    right = answers(visit.problem, visit.method)
    for _ in range(count):
        cells = right[practice.attempt(visit).at][1]
        visit = press(press(visit, "show" if shown else "check", cells), "next")
    return visit


def reloaded(visit):
    kept = storage.to_keep(visit, [practice.SHELF])
    fresh = practice.sit(opened(address.query(visit), "Practice"))
    return practice.sit(storage.hear(fresh, [practice.SHELF], kept, []))


def elsewhere_and_back(visit):
    return practice.sit(
        events.choose_method(practice.sit(events.choose_method(visit, "column")), "row")
    )


@pytest.mark.parametrize("interruption", [reloaded, elsewhere_and_back])
def test_the_score_counts_what_was_missed_before_an_interruption(interruption):
    visit = work_through(practice.sit(opened(LINES, "Practice")), 5, shown=True)
    visit = work_through(interruption(visit), 5)
    assert "You had 5 of 10 right the first time.<" in practice.present_card(visit)["html"]
    summary, html = address.query(visit), practice.present_card(visit)["html"]
    back = practice.sit(opened(summary, visit=practice.sit(press(visit, "another"))))
    assert practice.present_card(back)["html"] == html


def test_questions_that_a_link_skips_are_not_counted_as_right():
    visit = work_through(practice.sit(opened(LINES.replace("v=", "step=8&v="), "Practice")), 2)
    assert "2 of 10 right the first time. You skipped 8" in practice.present_card(visit)["html"]


def test_version_1_of_the_stored_progress_opens():
    visit = practice.sit(opened(LINES, "Practice"))
    stored = (
        '{"format":"insitu-practice","version":1,"exercises":{"6137eedf5494d195b7da/row/each//10":'
        '{"at":2,"records":{"0":[true,true,[["SQUARED"]]],"1":[false,true,[]]}}}}'
    )
    attempt = practice.attempt(practice.SHELF.read(visit, stored))
    assert attempt.at == 2 and [slip.name for slip in attempt.troubles()["length"]] == ["SQUARED"]


@pytest.mark.parametrize("text", ["{", "[]", '{"version":2}', '{"version":1,"exercises":{"a":1}}'])
def test_damaged_progress_is_left_as_it_is(text):
    visit = storage.hear(Visit(), [practice.SHELF], {practice.SHELF.key: text}, [])
    assert storage.to_keep(visit, [practice.SHELF]) == {practice.SHELF.key: None}


def test_an_entry_from_a_grid_that_has_been_resized_since_keeps_the_new_size():
    visit = grid.type_in(Visit(), [["1", "2"]], [["3"]])
    visit = grid.edit(grid.resize(grid.resize(visit, 0, 2), 1, 1), [["9", "2"]], [["4"]])
    assert visit.problem.cells == ([["9"], ["0"]], [["4"], ["0"]])
