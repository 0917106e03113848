"""What each of the smaller events does to the state."""

import pytest

from insitu.core.errors import InputError
from insitu.problems import saved
from insitu.problems.lecture import Item, Lecture
from insitu.problems.problem import written
from insitu.problems.randomize import Recipe, random_problem
from insitu.state import address, grid, intake, own_lecture, randomizing, storage
from insitu.state import visit as events
from insitu.state.pages import SETS
from insitu.state.visit import Visit
from tests.records import PROBLEMS, content
from tests.state.test_nothing_is_lost import LINES, opened


def test_a_seed_gives_its_problem_and_no_seed_gives_a_new_one_each_time():
    seeded = randomizing.randomize(randomizing.choose_seed(Visit(method="column"), 7))
    assert seeded.problem.key == random_problem(Recipe(by_columns=True), 7).key
    seeds = {
        randomizing.randomize(Visit()).record(randomizing.Randomizer).last_seed for _ in "abcd"
    }
    assert len(seeds) > 1


def test_an_inconsistent_problem_of_no_stated_rank_has_the_most_that_allows():
    chosen = randomizing.choose_recipe(Visit(), "consistent", False)
    solved = randomizing.randomize(chosen).problem.study().row
    assert (solved.rank, solved.consistent) == (2, False)


def test_the_recipe_is_followed_and_the_last_seed_makes_its_problem_again():
    visit = Visit()
    for name, value in ("m", 4), ("n", 2), ("consistent", False):
        visit = randomizing.choose_recipe(visit, name, value)
    made = randomizing.randomize(visit)
    seed = made.record(randomizing.Randomizer).last_seed
    assert made.problem.key == random_problem(Recipe(4, 2, 2, False), seed).key
    zero = randomizing.randomize(randomizing.choose_seed(made, 0))
    assert zero.problem.key == random_problem(Recipe(4, 2, 2, False), 0).key
    refused = randomizing.randomize(randomizing.choose_recipe(made, "rank", 3))
    assert "cannot have rank 3" in refused.notice.error and refused.task is made.task


def test_new_seeds_have_up_to_six_digits():
    assert max(len(str(randomizing.new_seed())) for _ in range(100)) == 6


def test_the_worksheets_on_offer_are_those_of_the_format():
    assert (SETS[0], SETS[-1]) == (100, 199)


def test_a_drop_takes_the_problem_only_from_a_view_of_it_and_is_a_step_of_history():
    before, after = opened(LINES), "A=3,4;2,2&b=10;5&vector=1,2&v=1"
    moved, chosen = (address.drop(before, after, of_problem) for of_problem in (True, False))
    assert grid.cells(moved)[0][1] == ["2", "2"] and chosen.problem is before.problem
    assert all(v.landmarks == 1 and v.choices["vector"] == "1,2" for v in (moved, chosen))
    assert address.drop(before, "", True).landmarks == 0


def test_a_deck_is_sent_to_a_links_step_until_the_problem_changes():
    visit = opened(LINES.replace("v=", "step=3&v="))
    assert address.place(visit)["opened"]["step"] == visit.step == 3
    other = events.load(visit, written("1 | 2"))
    assert address.place(other)["opened"] is None and other.step == 0


@pytest.mark.parametrize("problem", PROBLEMS)
def test_an_uploaded_saved_problem_opens_whole(problem):
    visit = intake.upload(Visit(), saved.dumps(problem).encode(), "week.json")
    assert content(visit.problem) == content(problem)


@pytest.mark.parametrize("data", [b"{{1, 2}, {3, 4}}", b"insitu-problem\n1,2\n3,4"])
def test_an_upload_that_only_resembles_a_saved_problem_is_read_as_text(data):
    visit = intake.upload(Visit(), data, "A.txt")
    assert grid.cells(visit)[0] == [["1", "2"], ["3", "4"]] and not visit.problem.has_b
    assert intake.taken(visit).readings["A"][0] == data.decode()


def test_a_damaged_saved_problem_is_placed_by_its_line_and_not_in_the_grid():
    text = saved.dumps(written("1 2 | 3"))
    cut, wrong = (
        intake.upload(Visit(), x.encode(), "week.json").notice
        for x in (text.replace('"2"]', '"2"'), text.replace('"2"', '"2o"'))
    )
    assert "damaged at line" in cut.error and "column 2 of A" in wrong.error and not wrong.cell


@pytest.mark.parametrize(
    ("A", "b", "method", "rows"),
    [
        ("1 2; 3 4", "5 6", "row", "1 2 5; 3 4 6"),
        ("", "7 8", "row", "3 4 7; 2 1 8"),
        ("Find the QR of [1 2; 3 4]", "", "column", "1 2; 3 4"),
    ],
)
def test_a_paste_gives_A_b_or_both_and_its_words_may_choose_the_method(A, b, method, rows):
    visit = intake.paste(opened(LINES), A, b)
    assert "; ".join(" ".join(a + c) for a, c in zip(*grid.cells(visit), strict=True)) == rows
    assert visit.method == method and intake.taken(visit).key == visit.problem.key


def test_a_receipt_waits_for_floating_point_and_goes_with_its_problem():
    waiting = intake.paste(Visit(), "pi 1 | 2")
    assert waiting.notice.in_float and intake.taken(waiting)
    assert events.choose_arithmetic(waiting, "float").problem.A.shape == (1, 2)
    assert not intake.taken(intake.paste(intake.paste(Visit(), "1 | 2"), "1 2; 3"))
    assert not intake.taken(events.load(intake.paste(Visit(), "1 | 2"), written("3 | 4")))


def test_a_doubt_in_a_cell_is_asked_and_the_answer_is_written_there():
    asked = grid.type_in(opened(LINES), [["3", "4"], ["2", "1"]], [["10"], ["1/2i"]])
    topic = asked.notice.question.topic
    assert [grid.cells(events.reply(asked, topic, k))[1] for k in (0, 1)] == [
        [["10"], ["i/2"]],
        [["10"], ["-i/2"]],
    ]
    assert events.reply(asked, "another", 0) is asked


def test_the_grid_grows_with_zeros_and_takes_b_or_the_identity():
    visit = opened("A=1,2&v=1")
    assert grid.cells(grid.resize(visit, 0, 2))[0] == [["1", "2"], ["0", "0"]]
    with_b = intake.add_b(visit)
    assert grid.cells(with_b)[1] == [["0"]] and with_b.record(intake.Editor).is_open
    assert grid.cells(grid.put_identity_on_the_right(opened(LINES)))[1] == [["1", "0"], ["0", "1"]]


def test_a_page_says_what_it_needs_of_a_problem():
    visit = events.load_in_either_arithmetic(Visit(page="Practice"), written("pi 1 2 | 1"), "lu")
    assert (visit.task.arithmetic, visit.method) == ("float", "lu") and visit.within(3)
    with pytest.raises(InputError, match="The Practice page needs exact answers"):
        visit.exactly()
    with pytest.raises(InputError, match="A is 1×3, and the Practice page takes up to 2"):
        visit.within(2)
    with pytest.raises(InputError, match="Press Add b"):
        opened("A=1&v=1").with_b(2)


def test_a_lecture_names_its_items_and_says_when_a_reload_would_lose_it():
    links = ["?A=1,2&b=1&method=lu&v=1", "compare?A=1;2&b=1;1&v=1", "?A=1&mode=own&v=1"]
    visit = own_lecture.add_all(Visit(), Lecture("Week 3", tuple(map(Item.of, links))))
    described = list(map(own_lecture.described, own_lecture.own(visit).items))
    assert described == ["In situ LU, 1×2", "Compare, 2×1", "Own steps, 1×1"]
    assert own_lecture.own(visit).title == "Week 3" and not own_lecture.peril(visit)
    assert own_lecture.own(own_lecture.retitle(visit, "Week 4")).title == "Week 4"
    key = own_lecture.SHELF.key
    assert "storage is full" in own_lecture.peril(storage.hear(visit, [], {}, [key]))
    unread = storage.hear(visit, [own_lecture.SHELF], {key: "{"}, [])
    assert "an earlier one" in own_lecture.peril(unread)
    assert not own_lecture.peril(storage.hear(Visit(), [], {}, [key]))
