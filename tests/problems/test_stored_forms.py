"""Links and saved problems. The literal ones are format 1, which must open in every release."""

import json
from hashlib import sha256
from itertools import product

import numpy as np
import pytest
from sympy import I, Matrix, Rational, sqrt

from insitu.core.errors import InputError
from insitu.problems import lecture, link, saved
from insitu.problems.lecture import Item, Lecture
from insitu.problems.problem import Problem, problem_of, written
from insitu.problems.randomize import Recipe, random_problem, random_problems
from insitu.reading import limits, read_value
from tests.records import PROBLEMS, content, never_set, view
from tests.systems import EXTREMES, any_system, same

LINK = (
    "A=1/2%2Bi,sqrt(2);0.1,-3&b=1,0;2,5&names=u,v_2&title=Week%203%20%26%204&method=column"
    "&arithmetic=float&tolerance=1e-09&tau=25&step=2&v=1"
)
FILE = b"""{"format": "insitu-problem", "version": 1, "title": "Week 3 & 4", "names": ["u", "v_2"],
 "A": [["1/2+i", "sqrt(2)"], ["0.1", "-3"]], "b": [["1", "0"], ["2", "5"]]}"""


def file(**fields):
    return json.dumps({"format": "insitu-problem", "version": 1} | fields).encode()


@pytest.mark.parametrize(
    "problem", [lambda: link.from_query(LINK).problem, lambda: saved.loads(FILE)]
)
def test_format_1_opens_whole(problem):
    problem = problem()
    assert Matrix(problem.A) == Matrix([[Rational(1, 2) + I, sqrt(2)], [Rational(1, 10), -3]])
    assert Matrix(problem.B) == Matrix([[1, 0], [2, 5]])
    assert (problem.names, problem.title) == (("u", "v_2"), "Week 3 & 4")


def test_a_format_1_link_holds_the_view():
    view = link.from_query(LINK)
    assert (view.method, view.arithmetic, view.tolerance) == ("column", "float", 1e-9)
    assert (view.step, view.page) == (2, {"tau": "25"})


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_field_of_a_link_and_of_a_saved_problem_comes_back(problem):
    assert content(link.from_query(link.to_query(view(problem)))) == content(view(problem))
    assert content(saved.loads(saved.dumps(problem).encode())) == content(problem)


def test_every_field_of_a_lecture_comes_back_from_its_file_and_from_its_link():
    views = list(map(view, PROBLEMS))
    whole = Lecture("Woche 3", tuple(Item.of(f"?{link.to_query(v)}", "Ü", "a\nb") for v in views))
    assert not never_set([whole])
    for back in (
        lecture.loads(lecture.dumps(whole).encode()),
        lecture.unpacked(lecture.packed(whole)),
    ):
        assert content(back) == content(whole)
        for item, given in zip(back.items, views, strict=True):
            assert content(item.view) == content(given)
            assert all(content(given)[name] == x for name, x in content(item.task).items())


def test_the_samples_leave_no_field_at_its_default():
    assert not never_set(PROBLEMS) and not never_set([view(PROBLEMS[0])])


@pytest.mark.parametrize(
    ("by_columns", "digest"), [(False, "8ba908432ae76dc0"), (True, "e6279167b41d926c")]
)
def test_a_worksheet_of_any_shape_keeps_its_problems(by_columns, digest):
    """The digests are of the problems that an earlier release gave out."""
    found = [
        np.hstack([p.A, p.B]).tolist()
        for m, n in product(range(1, 7), repeat=2)
        for p in random_problems(Recipe(m, n, by_columns=by_columns), 3, 10 * m + n, mixed=True)
    ]
    assert sha256(repr(found).encode()).hexdigest().startswith(digest)


def test_a_link_to_a_worksheet_keeps_its_problems():
    """Such a link holds only a seed. These are the problems that format 1 has given out."""
    found = [
        np.hstack([p.A, p.B]).tolist()
        for by_columns in (False, True)
        for p in random_problems(Recipe(3, 3, by_columns=by_columns), 3, 1, mixed=True)[::2]
    ]
    assert found == [
        [[-2, -2, 1, 1], [-5, -2, 4, 7], [-1, -1, 5, 5]],
        [[-2, -2, 1, 8], [4, 4, -2, -17], [-4, -1, -1, 7]],
        [[2, -3, 1, 2], [-2, 0, -1, 1], [-1, 3, -5, -7]],
        [[-1, 0, -1, 4], [2, -6, -4, -11], [-2, 3, 1, 5]],
    ]


@any_system()
def test_any_problem_comes_back_from_a_link_and_from_a_file(system):
    problem = problem_of(*map(read_value, system))
    query = link.to_query(link.Link(problem))
    for back in (link.from_query(query).problem, saved.loads(saved.dumps(problem).encode())):
        assert same(back.A, system[0]) and same(back.B, system[1]) and back.key == problem.key


@pytest.mark.parametrize("name", EXTREMES)
def test_the_extremes_come_back_unchanged(name):
    problem = EXTREMES[name]
    assert link.from_query(link.to_query(link.Link(problem))).problem.key == problem.key
    assert saved.dumps(saved.loads(saved.dumps(problem).encode())) == saved.dumps(problem)


@pytest.mark.parametrize("imaginary", [0, 1j])
def test_a_large_floating_problem_is_saved_to_the_last_bit_and_kept_out_of_the_link(imaginary):
    rng = np.random.default_rng(0)
    problem = Problem(
        rng.random((120, 90)) + imaginary * rng.random((120, 90)), rng.random((120, 1))
    )
    back = saved.loads(saved.dumps(problem).encode()).study("float").system
    assert (back.A == problem.A).all() and (back.B == problem.B).all()
    with pytest.raises(InputError, match="too large for a link"):
        link.from_query(link.to_query(link.Link(problem)))


def test_a_problem_far_too_large_for_a_link_is_not_spelled_to_find_that_out(monkeypatch):
    monkeypatch.setattr(Problem, "cells", None)
    assert link.problem_query(Problem(np.ones((100, 100)), np.ones((100, 100)))) == "A=too-large"


def test_a_60_by_60_fits_in_a_link():
    problem = random_problem(Recipe(60, 60, tidy=False), 0)
    assert link.from_query(link.to_query(link.Link(problem))).problem.key == problem.key


def test_a_link_cut_short_anywhere_is_refused():
    for end in range(3, len(LINK)):
        with pytest.raises(InputError):
            link.from_query(LINK[:end])


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("v=1", "v=2", "format that this version"),
        ("column", "qr", "Its method"),
        ("step=2", "step=x", "Its step"),
        ("float", "fast", "no arithmetic 'fast'"),
        ("1e-09", "nan", "tolerance is nan"),
        ("0.1,", "", "Row 2 of A has 1 entry"),
        ("sqrt(2)", "len(2)", "Row 1, column 2 of A"),
        ("b=1,0;", "b=", "b has 1 row, but A has 2"),
        ("u,v_2", "u", "need 2 names"),
        ("u,v_2", "u,<v>", "need 2 names"),
        ("A=", "a=", "no A"),
        ("step=2", "normalize=first", "Its normalize"),
        ("step=2", "vectors=diagonals", "Its vectors"),
        ("step=2", "values=k:1", "Its values"),
    ],
)
def test_a_damaged_link_is_told_what_is_wrong(old, new, said):
    with pytest.raises(InputError, match=said):
        link.from_query(LINK.replace(old, new))


def test_a_link_leaves_out_its_defaults_and_opens_with_them():
    problem = written("1 2")
    assert link.to_query(link.Link(problem, tolerance=0.5)) == "A=1,2&method=row&step=0&v=1"
    for query in "A=1,2&v=1", "?A=1,2&step=-3&v=1":
        assert content(link.from_query(query)) == content(link.Link(problem))
    exacting = link.Link(problem, "lu", "float", 0.0, 12345)
    assert content(link.from_query(link.to_query(exacting))) == content(exacting)


def test_a_link_holds_a_problem_of_30000_characters_and_a_view_of_it():
    def spelled_in(length):
        rows = [",".join(["1" * 299] * 10)] * 10
        return f"A={';'.join(rows)}"[:length]

    longest, too_long = (link.from_query(f"{spelled_in(k)}&v=1").problem for k in (30_000, 30_001))
    assert link.problem_query(longest) == spelled_in(30_000)
    assert link.problem_query(too_long) == "A=too-large"
    moves = {"moves": "swap,1,2;" * 500}
    assert link.from_query(link.to_query(link.Link(longest, page=moves))).page == moves
    with pytest.raises(InputError, match="longer than 30,000 characters"):
        link.from_query(f"{spelled_in(30_000)}&moves={'x' * 6000}&v=1")
    tall = Problem(np.ones((1750, 3), int), np.ones((1750, 1), int))
    assert link.problem_query(tall).count("1") == 7000


@pytest.mark.parametrize(("field", "mark"), [("A=", ";"), ("A=", ","), ("A=1&b=", ",")])
def test_a_link_has_up_to_2000_rows_columns_and_right_hand_sides(field, mark):
    problem = link.from_query(f"{field}{mark.join('1' * 2000)}&v=1").problem
    assert max(*problem.A.shape, *problem.B.shape) == 2000
    with pytest.raises(InputError, match="more than 2000 rows or columns"):
        link.from_query(f"{field}{mark.join('1' * 2001)}&v=1")


def test_an_address_with_no_link_is_no_error():
    assert link.from_query("") is None and link.from_query("?utm_source=mail") is None


@pytest.mark.parametrize(
    "change",
    [
        {"version": 2},
        {"format": "insitu-problems"},
        {"A": "1"},
        {"A": None},
        {"A": [["1", "2"], "34"]},
        {"A": []},
        {"A": [[]]},
        {"A": [["1"], []]},
        {"A": [[None], [{}]]},
        {"b": [["1"]]},
        {"names": 3},
        {"names": ["a"]},
        {"names": ["a", 1]},
        {"title": 1},
        {"vectors": "rows"},
        {"vectors": ["rows", "u", 2]},
        {"values": {"k": "1"}},
    ],
)
def test_a_damaged_file_is_refused(change):
    with pytest.raises(InputError):
        saved.loads(json.dumps(json.loads(FILE) | change).encode())


@pytest.mark.parametrize("rows", [[[1]] * 5000, [[1] * 5000], [[{}] * 2000] * 3])
def test_a_file_of_too_many_entries_is_refused_before_it_is_parsed(rows, monkeypatch):
    data = json.dumps({"format": saved.FORMAT, "version": 1, "A": rows, "b": [[1]]}).encode()
    monkeypatch.setattr(json, "loads", None)
    with pytest.raises(InputError, match="more than 2000 rows or columns"):
        saved.loads(data)


@pytest.mark.parametrize("shape", [(2000, 1), (1, 2000)])
@pytest.mark.parametrize("mark", "[{,")
def test_the_longest_sides_open_under_any_title(shape, mark):
    names = tuple(f"x{j}" for j in range(shape[1]))
    problem = Problem(np.ones(shape), np.ones(shape), names, mark * 120)
    assert saved.loads(saved.dumps(problem).encode()).title == mark * 120


@pytest.mark.parametrize("ending", [".", ")", ">", "%0A", "%0D%0A", ").", "%22", "%20", "#top"])
@pytest.mark.parametrize("ampersand", ["&", "&amp;", "&amp;amp;"])
def test_a_link_opens_as_mail_delivers_it(ending, ampersand):
    delivered = LINK.replace("%2B", "+").replace("&", ampersand).replace(";0.1", ";%0A0.1")
    assert link.to_query(link.from_query(delivered + ending)) == LINK.replace("0.1", "1/10")


@pytest.mark.parametrize("version", ["10", "1.5", "2.", "1a"])
def test_another_version_is_not_taken_for_punctuation(version):
    with pytest.raises(InputError, match="format"):
        link.from_query(LINK[:-1] + version)


@pytest.mark.parametrize("A", ["1 2;3 4", "1,2;3 -4", "1/2 0.5;1 1", "1e3  2;1 1", "i 1 2;1 1"])
def test_entries_between_spaces_are_not_added_up(A):
    with pytest.raises(InputError, match="comma between entries"):
        link.from_fields({"A": A, "b": "5;6", "v": "1"})


def test_a_space_is_a_plus_sign_only_inside_an_entry():
    opened = link.from_query("A=1/2+3*i, 1+sqrt(2) ,1e+2&b=1%2B2&v=1").problem
    assert Matrix(opened.A) == Matrix([[Rational(1, 2) + 3 * I, 1 + sqrt(2), 100]])
    assert opened.B.tolist() == [[3]]
    assert link.from_query("A=k&values=k:1+sqrt(2)&v=1").problem.A[0, 0] == 1 + sqrt(2)


@pytest.mark.parametrize(
    "entry", [10**17 + 1, 10**30 + 1, 1 + Rational(1, 10**20), 10**17 + 1 + I, Rational(1, 10**350)]
)
def test_a_large_saved_problem_keeps_every_digit(entry):
    A = Matrix.ones(70, 70)
    A[69, 69] = entry
    problem = problem_of(read_value(A))
    assert Matrix(saved.loads(saved.dumps(problem).encode()).A) == A


@pytest.mark.parametrize(
    ("odd", "number"), [("0.5", 0.5), ("1/3", Rational(1, 3)), ("2-3*i", 2 - 3j), ("i", 1j)]
)
def test_one_odd_entry_in_a_large_file_is_kept(odd, number):
    rows = [["1"] * 70] * 69 + [["1"] * 69 + [odd]]
    A = saved.loads(file(A=rows)).A
    assert A[69, 69] == number and A[0, 0] == 1 and np.iscomplexobj(A) == ("i" in odd)


def test_a_file_needs_only_its_A_whose_entries_may_be_numbers_or_text():
    problem = saved.loads(file(A=[[1, "1/3"], [0.1, "2"]]))
    assert content(problem) == content(written("1 1/3; 1/10 2"))
    assert saved.loads(file(A=[[1]], title="\ud800" + "t" * 120)).title == "?" + "t" * 119


@pytest.mark.parametrize(
    ("shape", "entry", "stored"),
    [((60, 2), 3, "3"), ((61, 2), 0.5, 0.5), ((2, 61), 3, 3), ((61, 2), 1j, "i")],
)
def test_only_a_real_matrix_with_a_side_above_60_is_written_as_numbers(shape, entry, stored):
    found = json.loads(saved.dumps(Problem(np.full(shape, entry), np.ones((shape[0], 1)))))["A"]
    assert found == [[stored] * shape[1]] * shape[0]


def test_a_file_of_up_to_60_by_60_is_read_exactly():
    A = saved.loads(file(A=[["0.1"] * 60] * 60)).A
    assert A.dtype == object and A[59, 59] == Rational(1, 10)


def test_a_file_too_large_for_exact_arithmetic_is_read_as_doubles():
    rows = [["1"] * 200] * 199 + [["1"] * 199 + ["0.1000000000000000000001"]]
    A = saved.loads(file(A=rows)).A
    assert A.dtype == float and A[199, 199] == 0.1


def test_a_saved_problem_is_known_by_its_brace_and_its_format():
    assert saved.is_saved(FILE) and saved.is_saved(b"\xef\xbb\xbf \t\r\n" + FILE)
    assert not saved.is_saved(b"{{1, 2}, {3, 4}}") and not saved.is_saved(b"insitu-problem\n1")


def test_a_file_is_told_where_it_is_damaged_or_that_it_is_too_long(monkeypatch):
    for data, said in [(FILE[:-9], "damaged at line 2\\."), (FILE + b"\xff", "is damaged\\.")]:
        with pytest.raises(InputError, match=said):
            saved.loads(data)
    monkeypatch.setattr(limits, "FILE_BYTES", len(FILE) - 1)
    with pytest.raises(InputError, match="The saved problem is over 200 MB"):
        saved.loads(FILE)
