from dataclasses import replace

import pytest

from insitu.core.system import GivenVectors
from insitu.problems.problem import written
from insitu.typeset import notation


@pytest.mark.parametrize(
    ("names", "method", "labels", "spoken", "kept"),
    [
        (("a", "aq"), "row", ["a", "aq"], "aq", "u2"),
        (("u1", "v"), "row", ["u1", "v"], "v", "w2"),
        (("a", "q1"), "row", ["v1", "v2"], "Row 2", "u2"),
        (("a", "c"), "column", ["v1", "v2"], "Column 2", "u2"),
        (("a", "c"), "lu", ["v1", "v2"], "Row 2", "u2"),
    ],
)
def test_a_users_names_are_used_unless_they_would_confuse(names, method, labels, spoken, kept):
    problem = replace(written("1 1; 1 0"), given=GivenVectors("row", names))
    solved = problem.study().by(method)
    assert notation.labels(solved) == labels
    assert notation.spoken(solved, 1, first=True).plain == spoken
    assert notation.kept(solved, 1).plain == kept


def test_a_vector_is_called_q_once_it_is_normalized():
    solved = written("1 1; 2 2; 1 0").study().row
    for state, names in ((0, ["row1", "row2", "row3"]), (-1, ["q1", "row2", "q3"])):
        assert [notation.named(solved, solved.states[state], i).plain for i in range(3)] == names


@pytest.mark.parametrize(("row", "shown"), [("1 2", "q_i·A^T"), ("1 i", "q_i^*·A^*")])
def test_only_a_complex_problem_has_stars(row, shown):
    assert notation.starred(written(row).study().row, "q_i^*·A^*") == shown


@pytest.mark.parametrize(("row", "shown"), [("1 | 2", "xby"), ("1 | 2 3", "XBY")])
def test_several_right_hand_sides_have_capitals(row, shown):
    assert "".join(x.plain for x in notation.letters(written(row).study().row).values()) == shown
