"""The record of a problem: how it is put together, and what tells one from another."""

from dataclasses import FrozenInstanceError, replace

import numpy as np
import pytest
from sympy import Integer, Matrix, Rational

from insitu.core import budget
from insitu.core.errors import InputError, NeedsFloat
from insitu.core.system import GivenVectors
from insitu.problems.lecture import Item, Lecture
from insitu.problems.link import Link
from insitu.problems.problem import (
    CellError,
    Problem,
    at_values,
    from_cells,
    is_vector,
    last_column_as_b,
    problem_of,
    read_cells,
    with_values,
    without_b,
    written,
)
from insitu.problems.task import Task
from insitu.reading import read_text, read_value
from tests.records import PROBLEMS, content, view


def grid(text):
    return [row.split() for row in text.split(";")]


@pytest.mark.parametrize("value", [3, [], [1, 2], (1, 2), ["1/2"], np.ones(2), Rational(1, 2)])
def test_a_number_or_a_flat_list_is_a_vector(value):
    assert is_vector(value)


@pytest.mark.parametrize(
    "value", ["1 2", [[1], [2]], [(1, [2])], [np.ones(2)], np.ones((2, 1)), Matrix([1, 2])]
)
def test_text_or_a_matrix_is_no_vector(value):
    assert not is_vector(value)


@pytest.mark.parametrize(
    ("A", "b", "flat", "B"),
    [
        ("1; 2", "5 6", False, [[5], [6]]),
        ("1; 2", "5 6; 7 8", False, [[5, 6], [7, 8]]),
        ("1 2", "5 6", False, [[5, 6]]),  # one equation, with two right-hand sides
        ("1 2", "5", True, [[5]]),
        ("1 2; 3 4; 5 6", None, False, [[0], [0], [0]]),
        ("1 | 5 6; 2 | 7 8", None, False, [[5, 6], [7, 8]]),
    ],
)
def test_b_has_a_row_for_each_row_of_A(A, b, flat, B):
    assert problem_of(read_text(A), b and read_text(b), flat).B.tolist() == B


@pytest.mark.parametrize(
    ("A", "b", "flat", "message"),
    [
        ("1 2", "5 6", True, "b has 2 entries, but A has 1 row"),
        ("1; 2; 3", "5 6; 7 8", False, "b has 2 rows, but A has 3 rows"),
        ("1 | 2", "5", False, "already holds its right-hand side"),
    ],
)
def test_a_b_that_does_not_fit_is_refused(A, b, flat, message):
    with pytest.raises(InputError, match=message):
        problem_of(read_text(A), read_text(b), flat)


@pytest.mark.parametrize("text", ["1 2; 3 4", "1 2 | 5; 3 4 | 6"])
def test_a_problem_has_the_names_and_the_title_that_were_read(text):
    named = {"names": ("p", "q"), "vectors": "rows", "vector_names": ("u", "v")}
    problem = problem_of(replace(read_text(text), title="t" * 121, **named))
    assert (problem.names, problem.title) == (("p", "q"), "t" * 120)
    assert problem.given == ("row", ("u", "v")) and problem.A.tolist() == [[1, 2], [3, 4]]


def test_the_last_column_becomes_b_unless_a_bar_says_otherwise():
    named = {"names": tuple("pqr"), "vectors": "columns", "vector_names": tuple("uvw")}
    problem = last_column_as_b(replace(read_text("1 2 3; 4 5 6"), **named))
    assert problem.cells == (grid("1 2; 4 5"), grid("3; 6"))
    assert (problem.names, problem.given) == ((), ("column", ("u", "v")))
    assert last_column_as_b(read_text("1 | 2 3")).cells == (grid("1"), grid("2 3"))
    assert last_column_as_b(read_text("1 2")).cells == (grid("1"), grid("2"))
    with pytest.raises(InputError, match="one column"):
        last_column_as_b(read_text("1; 2"))


def test_with_no_b_the_right_side_is_one_column_of_zeros_and_its_letters_are_gone():
    for problem in (
        without_b(written("1 2 | a 5; 3 4 | 6 7")),
        without_b(written("1 2 | a-2; 3 4 | 0")),  # which is zero at the first value of a
        written("1 2; 3 4"),
        from_cells(grid("1 2; 3 4"), [[], []]),
    ):
        assert problem.B.tolist() == [[0], [0]] and not problem.has_b and not problem.values
        assert problem.cells == (grid("1 2; 3 4"), [[], []])
    assert without_b(written("k 1 | a")).cells == (grid("k 1"), [[]])


def test_letters_keep_their_values_until_the_numbers_are_edited():
    problem = with_values(written("k 1 | a", "Week 3"), {"a": "1/2", "k": "5"})
    problem = with_values(problem, {"k": "-3"})
    assert (problem.A.tolist(), problem.B.tolist()) == ([[-3, 1]], [[Rational(1, 2)]])
    assert (at_values(problem), problem.title) == ("k = -3, a = 1/2", "Week 3")
    assert replace(problem, title="").cells == (grid("k 1"), grid("a"))
    A, B = problem.as_written
    assert replace(problem, A=2 * A, B=B).A.tolist() == [[-6, 2]]
    edited = replace(problem, B=2 * problem.B)
    assert edited.cells == (grid("-3 1"), grid("1")) and at_values(edited) == ""


@pytest.mark.parametrize("stored", [["k"], {"k": 1}, {"k": "1", "m": "1"}, {"k": "i"}, {"k": "("}])
def test_a_value_must_be_the_text_of_a_real_number_for_one_of_the_letters(stored):
    with pytest.raises(InputError, match=r"values are not for the letters|value of k"):
        with_values(written("k 1 | 1"), stored)


@pytest.mark.parametrize(("noun", "names"), [("row", ("u", "v")), ("column", ("u", "v", "w"))])
def test_vectors_keep_their_names_only_while_there_is_one_for_each(noun, names):
    problem = replace(written("1 2 3; 4 5 6"), given=GivenVectors(noun, names))
    assert problem.given == (noun, names)
    assert replace(problem, A=problem.A[:1, :1], B=problem.B[:1]).given == (noun, ())


def test_a_key_changes_with_everything_but_the_title():
    plain, letters = written("1 2 | 0"), written("k 2 | 0")
    problems = [
        *map(written, ["1 2", "1 3 | 0", "1 2 | 1", "1 | 2 0", "1 2 | 0 0", "1; 2"]),
        plain,
        replace(plain, names=("p", "q")),
        *(replace(plain, given=GivenVectors(*x)) for x in [["row"], ["column"], ["row", ("u",)]]),
        *(with_values(letters, {"k": k}) for k in "12"),
        *(with_values(written("k^2 2 | 0"), {"k": k}) for k in ("1", "-1")),
    ]
    assert len({problem.key for problem in problems}) == len(problems)
    assert replace(plain, title="Week 3").key == written("1.0 4/2 | 0").key == plain.key
    assert Problem(np.array([[1.0, 2]]), np.array([[0]])).key == plain.key


def test_a_large_problem_is_known_by_its_numbers():
    exact = [np.full((70, 70), x) for x in (Integer(1000), Integer("1000"))]  # two objects
    floating = np.ones((3, 70, 70))
    floating[2, 35, 35] = 2
    keys = [Problem(A, np.ones((70, 1))).key for A in (*exact, *floating)]
    assert keys[0] == keys[1] != keys[2] == keys[3] != keys[4]


@pytest.mark.parametrize(
    ("A", "B", "message", "cell"),
    [
        ("1 2 3; 4 5 6o(", "1; 2", "Row 2, column 3 of A", ("A", 1, 2)),
        ("1; 2", "1 1/0; 3 1/0", "Row 1, column 2 of b", ("b", 0, 1)),
        ("1 2; 3 4; 5", "1; 2; 3", "Row 3 of A has 1 entry, but row 1 has 2", None),
        ("1 2; 3", "1; 2", "Row 2 of A has 1 entry, but row 1 has 2", None),
        ("1; 2", "1; ", "Row 2 of b has 0 entries, but row 1 has 1", None),
        ("1; 2", "; 1", "b has no entries", None),
        ("", "", "A has no entries", None),
        ("1; 2", "1; 2; 3", "b has 3 rows, but A has 2", None),
    ],
)
def test_a_fault_in_the_cells_is_placed(A, B, message, cell):
    with pytest.raises(InputError, match=f"^{message}") as caught:
        from_cells(grid(A), grid(B))
    assert (caught.value.cell if isinstance(caught.value, CellError) else None) == cell


def test_reading_cells_stops_when_its_time_is_up():
    with budget.limit(-1, InputError("Late.")), pytest.raises(InputError, match="Late"):
        read_cells(grid("1"), "A")


def test_a_name_is_one_word_of_up_to_40_characters_and_a_title_is_cut_at_120():
    problem = from_cells(grid("1 2"), grid("3"), ("x" * 40, "y_1"), "t" * 121)
    assert (problem.names, problem.title) == (("x" * 40, "y_1"), "t" * 120)
    for names in [("x" * 41, "y"), ("x", "2y"), ("x",), ("x", "y", "z")]:
        with pytest.raises(InputError, match="need 2 names"):
            from_cells(grid("1 2"), grid("3"), names)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_study_has_all_that_its_link_or_its_task_says(problem):
    task = Task(problem, "float", 1e-7, "last")
    for study in view(problem).study(), task.apply(lambda study: study):
        system = study.system
        assert (system.arithmetic.tolerance, system.normalize) == (1e-7, "last")
        assert (system.has_b, system.given) == (problem.has_b, problem.given)
        assert (study.names, study.member) == (problem.names, problem.member)
        assert np.allclose(system.A, problem.A.astype(complex))
        assert np.allclose(system.B, problem.B.astype(complex))


def test_the_defaults_are_the_row_method_exactly_and_in_the_papers_order():
    problem = written("1 | 2")
    assert content(Link(problem)) == content(Link(problem, "row", "exact", None, 0, {}, "each"))
    assert content(Task(problem)) == content(Task(problem, "exact", None, "each"))
    assert problem.study().system.arithmetic.exact and problem.study().system.normalize == "each"


def test_tasks_share_a_key_only_if_they_have_the_same_answers():
    problem = written("1 | 2")
    choices = [(), ("float",), ("float", 1e-7), ("exact", None, "last")]
    tasks = [Task(written("1 | 3")), *(Task(problem, *choice) for choice in choices)]
    assert len({task.key for task in tasks}) == len(tasks)
    assert Task(written("1 | 2"), "exact", 1e-7).key == Task(problem).key


def test_a_task_is_priced_in_its_own_arithmetic_and_refused_if_that_cannot_take_it():
    small, large = (problem_of(read_value(np.eye(n, dtype=int))) for n in (2, 12))
    assert 0 < Task(small).seconds < Task(large).seconds > Task(large, "float").seconds
    with pytest.raises(NeedsFloat):
        Task(written("pi | 1"))


def test_records_that_visitors_share_cannot_be_changed():
    item = Item.of("?A=1&v=1")
    for record in item, item.view, item.view.problem, Lecture():
        with pytest.raises(FrozenInstanceError):
            record.title = "Week 3"
