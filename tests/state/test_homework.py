"""One list of problems: as a link, in Practice and on paper."""

import re
import zlib
from base64 import urlsafe_b64encode
from collections import Counter
from random import Random

import pytest
from sympy import Matrix, nsimplify

from insitu.core.errors import InputError
from insitu.player.steps import lecture_deck
from insitu.problems import lecture
from insitu.problems.lecture import Item, Lecture
from insitu.problems.randomize import Recipe, random_problems
from insitu.state import own_lecture, storage
from insitu.state.pages import SETS
from insitu.state.visit import Visit, choose, choose_method
from insitu.topics.applications.fitting_view import fitting_view
from insitu.topics.applications.state import of_link
from insitu.topics.practice import homework
from insitu.topics.practice import state as practice
from insitu.topics.practice.checking import state as checking
from insitu.topics.practice.levels import LEVELS
from insitu.topics.worksheet import state as sheets
from insitu.topics.worksheet.sheet import worksheet, worksheet_paper
from tests.markup import plain
from tests.visits import handed_in, opened

FIT = "applications?A=1&b=1&show=fit&points=0%201%0A1%203%0A2%205&predict=10&v=1"
WEEK = Lecture(
    "Week 3",
    (
        Item.of("?A=1,1;1,0&v=1", "Two vectors", "First line\n<b>*second*</b> & $5"),
        Item.of(FIT),
        Item.of("?A=1;1&b=1;3&method=column&v=1", "", "Project b."),
        Item.of("?A=2&b=6&method=lu&v=1"),
    ),
)
# Version 1 of the field `list`.
PACKED = (
    "eNpNir0KwjAURvc8xSWDUywGN6WIPoCrgzqE9oqX5geS24KUvrs3xcHhG853zqxAv1IOjvUBNMVCPG49djxm1EbkhL"
    "lQimJtRSb2WNMb4gD7NSHGUOS7K4BZ9ldVLxwTr3j5wNvFvnnEa4IeOwrOl-YXeYpDjU7n1hp7tGa3mVqrxS0KnmpR"
    "X3BdLeE"
)


def test_a_student_goes_through_a_link_and_keeps_their_own_list_and_their_ticks():
    mine = own_lecture.add(Visit(page="Practice"), Item.of("?A=9&b=9&v=1"))
    visit = opened(own_lecture.students_query(WEEK), visit=mine)
    assert homework.listed(visit) == (WEEK, 0) and checking.is_checking(visit)
    visit = handed_in(visit, "check", "1, 1", "1, 0")
    assert not checking.solved_problems(visit)
    visit = handed_in(visit, "check", "1, 1", "1, -1")
    assert "Next problem" in checking.present_card(visit)["feedback"]
    visit = handed_in(visit, "onward")
    assert (visit.method, visit.problem.cells[1]) == ("column", [["1"], ["3"]])  # past the fit
    visit = handed_in(handed_in(handed_in(visit, "check", "2, 2"), "onward"), "check", "3")
    assert "Right." in (said := checking.present_card(visit)["feedback"]) and "Next" not in said
    assert own_lecture.own(visit) == own_lecture.own(mine)
    shelves = [checking.SHELF]
    again = opened(own_lecture.students_query(WEEK), "Practice")
    again = checking.look(storage.hear(again, shelves, storage.to_keep(visit, shelves), []))
    assert checking.solved_problems(again) == {item.view.problem.key for item in WEEK.problems}
    assert "1, -1</textarea>" in checking.present_card(again)["html"]


def test_version_1_of_a_list_in_a_link_and_of_the_stored_work_opens():
    visit = opened(f"A=1,1;1,0&check=work&list={PACKED}&item=1&v=1", "Practice")
    whole, at = homework.listed(visit)
    assert (whole.title, whole.items[0].note, at) == ("Week 3", "By hand.\nNo decimals.", 0)
    kept = (
        '{"format":"insitu-work","version":1,'
        '"work":{"9771cf315e08b5bb7bc3/orthogonal":[["1, 1","1, 0"],"open",true]}}'
    )
    card = checking.present_card(checking.look(checking.SHELF.read(visit, kept)))
    assert card["marks"] == ["right", "wrong"] and "Here it is" in card["feedback"]


BOMB = urlsafe_b64encode(zlib.compress(b" " * 3_000_000)).decode()


@pytest.mark.parametrize("word", [PACKED[:-9], "é", "a", PACKED[::-1], BOMB], ids=len)
def test_a_damaged_list_is_told_to_be(word):
    with pytest.raises(InputError, match="damaged, or was cut short"):
        lecture.unpacked(word)


def test_a_long_list_travels_as_its_file_and_is_still_practised():
    notes = (Random(k).randbytes(150).hex() for k in range(30))
    whole = Lecture("", tuple(Item.of("?A=1&b=1&v=1", note[:120][::-1], note) for note in notes))
    with pytest.raises(InputError, match="give students the file"):
        own_lecture.students_query(whole)
    visit = own_lecture.open_file(Visit(page="Practice"), lecture.dumps(whole).encode(), "x")
    visit = homework.go_on(own_lecture.practise(visit, own_lecture.own(visit)))
    assert homework.listed(visit) == (whole, 1)


def test_a_list_is_printed_with_its_notes_and_with_or_without_its_key():
    without, keyed = (worksheet(WEEK, "Week 3", key, "html") for key in (False, True))
    assert keyed.startswith(without) and "Answer key" not in without
    assert "First line</p><p" in without and "<b>" not in without
    problems, key = (
        re.split(r"Problem \d\.", half)[1:] for half in plain(keyed).split("Answer key")
    )
    assert len(problems) == len(key) == 3 and "Solve this system" in problems[2]
    assert "b =" not in problems[0] and "x_p" not in key[0] and "orthonormal" in key[0].lower()
    assert re.search("The distance is [^.]* = √2", key[1])
    assert r"\<b\>\*second\*\</b\> \& \$5".replace("/", r"\/") in worksheet(WEEK, "", False, "md")
    assert "1 curve fit" in own_lecture.passed_over(WEEK)


@pytest.mark.parametrize(
    ("query", "asked", "given", "answers"),
    [
        (  # the determinant is k² − 1, and the two equations are one at k = 1
            "A=k,1;1,k&b=1;1&values=k:7",
            "how many solutions",
            "A = k11k",
            ["k = 1: infinitely many solutions", "k = −1: no solution", "k ≠ ±1: one solution"],
        ),
        (
            "A=1,2;h,6&vectors=columns,u,v&method=column&values=h:7",
            "is independent",
            "u = 1hv = 26",
            ["h = 3: rank 1, dependent", "h ≠ 3: rank 2, independent"],
        ),
        ("A=1,2;h,6&method=lu&values=h:7", "the rank of", "A = 12h6", ["h = 3: rank 1"]),
    ],
)
def test_a_list_keeps_its_letters_and_gives_their_cases(query, asked, given, answers):
    whole = Lecture("", (Item.of(f"?{query}&v=1"),))
    problem, key = plain(worksheet(whole, "", True, "html")).split("Answer key")
    assert asked in problem and "7" not in problem + key
    assert given.replace(" ", "") in re.sub(r"\s", "", problem)
    assert [answer for answer in answers if answer not in key] == []
    for form in ("tex", "md"):
        assert answers[0].split(": ")[1] in worksheet(whole, "", True, form)
    worked = plain(worksheet_paper(whole, "", True, True)["html"]).split("Worked solutions")[1]
    assert re.search("worked at . = 7", worked)
    [item] = whole.items
    closing = plain(
        " ".join(item.task.apply(lecture_deck, item.view.method)["frames"][-1].values())
    )
    assert [answer for answer in answers if answer not in closing] == []


def test_a_fit_is_added_to_a_lecture_with_its_points_and_its_prediction():
    item = own_lecture.present_view(opened(FIT.partition("?")[2], "Applications"))
    [again] = lecture.loads(lecture.dumps(Lecture("", (item,))).encode()).items
    task, predict = of_link(again.view.page)
    assert "predicts y = 21" in plain(task.apply(fitting_view, predict)["frames"][1]["numbers"])
    with pytest.raises(InputError, match="not a link to"):
        Item.of("applications?A=1&b=1&show=arm&v=1")


def test_generated_problems_join_the_list_once():
    visit = sheets.add_to_list(sheets.add_to_list(Visit(page="Worksheet")))
    listed = choose(visit, "source", "list")
    assert sheets.is_of_list(listed) and sheets.problems(listed) == sheets.problems(visit)


def verdict(problem):
    A, b = Matrix(problem.A), Matrix(problem.B)
    return A.rank(), A.row_join(b).rank()


@pytest.mark.parametrize("by_columns", [False, True])
def test_a_new_sheet_repeats_no_problem_and_its_verdicts_have_no_fixed_order(by_columns):
    orders = set()
    for number in SETS[:12]:
        problems = random_problems(Recipe(2, 2, by_columns=by_columns), 12, number, True)
        assert len({problem.key for problem in problems}) == 12
        orders.add(verdicts := tuple(map(verdict, problems)))
        assert Counter(verdicts) == {(2, 2): 4, (1, 1): 4, (1, 2): 4}
    assert len(orders) == 12 and len({order[0] for order in orders}) == 3
    assert len(random_problems(Recipe(1, 1), 30, SETS[0], True)) == 30


def test_the_shuffled_sets_are_part_of_the_format():
    problems = random_problems(Recipe(2, 2), 3, 100, True)
    assert [[*p.A.ravel().tolist(), *p.B.ravel().tolist()] for p in problems] == [
        [-3, 4, 6, -8, 2, -6],
        [-3, 4, -1, -7, -5, 15],
        [3, -4, 6, -8, -2, -4],
    ]


@pytest.mark.parametrize("level", LEVELS)
def test_a_level_stays_tidy_when_the_method_changes(level):
    visit = practice.start_level(Visit(page="Practice"), level)
    first = visit.method, visit.problem.key
    for method in ("row", "column", "row", first[0]):
        visit = practice.stay_tidy(choose_method(visit, method))
        A = Matrix(visit.problem.A).applyfunc(nsimplify)
        _, R = (A.T if method == "row" else A).QRdecomposition()
        assert all(part.is_Rational for x in R for part in x.expand().as_real_imag())
    assert visit.problem.key == first[1]


def test_a_problem_that_is_set_twice_has_its_own_work_and_tick_each_time():
    notes = "Find A = QR.", "Project b.", "Project b again."
    week = Lecture("", tuple(Item.of("?A=3;4&b=3;4&method=column&v=1", "", x) for x in notes))

    def ticks(visit):
        done = checking.solved_problems(visit) | practice.finished_problems(visit)
        return [homework.listed(visit).name(k) in done for k in range(3)]

    visit = opened(own_lecture.students_query(week), "Practice")
    visit = handed_in(visit, "check", "3/5; 4/5", "5")
    assert ticks(visit) == [True, False, False]
    visit = handed_in(visit, "onward")
    assert checking.kind(visit) == "projection"
    visit = practice.sit(homework.go_to(visit, 2))
    while practice.attempt(visit).question:
        for what in ("show", "next"):
            visit = practice.act(visit, practice.present_card(visit)["id"], what, ())
    assert ticks(visit) == [True, False, True]
    assert "3/5; 4/5" in checking.present_card(checking.look(homework.go_to(visit, 0)))["html"]


def test_a_switch_to_the_other_order_keeps_the_place_and_counts_no_miss():
    def act(visit, what, *cells):
        return practice.act(visit, practice.present_card(visit)["id"], what, cells)

    visit = practice.sit(opened("A=3,4;2,1&b=10;5&v=1", "Practice"))
    while practice.attempt(visit).question.kind != "coefficient":
        visit = act(act(visit, "show"), "next")
    visit = act(act(act(visit, "check", "2/5"), "order"), "check", "2/5")
    attempt = practice.attempt(practice.sit(visit))
    assert visit.task.normalize == "last" and attempt.records[attempt.at] == (False, True, ())
    assert set(attempt.troubles()) == {"term"}


@pytest.mark.parametrize(
    ("note", "kind"),
    [
        ("Find an orthonormal basis.", "orthonormal"),
        ("Find an orthogonal basis.", "orthogonal"),
        ("Find A = QR.", "qr"),
        ("Project b onto the column space.", "projection"),
        ("Find the projection onto it.", "projection"),
        ("Which is the closest point to b?", "projection"),
        ("Solve it with the projection matrix.", "x"),
        ("", "x"),
    ],
)
def test_a_set_problem_opens_on_the_kind_of_answer_that_its_note_names(note, kind):
    week = Lecture("", (Item.of("?A=1,1;1,0&b=1;2&v=1", "", note),))
    assert checking.kind(opened(own_lecture.students_query(week), "Practice")) == kind
