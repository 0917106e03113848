"""What every method gives, against NumPy."""

from dataclasses import FrozenInstanceError

import numpy as np
import pytest

from insitu.core import cost, methods, textbook
from insitu.core.errors import InputError
from insitu.core.system import make_system
from tests.core.specimens import close, each_arithmetic, each_specimen, given, near, study
from tests.systems import rank

each_method = pytest.mark.parametrize("method", ["row", "column", "lu"])


@each_arithmetic
@each_method
@each_specimen
def test_the_verdicts_and_the_relations_meet_their_definitions(text, method, arithmetic):
    (A, B), solved = given(text), study(text, arithmetic).by(method)
    G = near(solved.G)
    assert close(near(solved.AG), A @ G) and close(near(solved.GA), G @ A)
    assert close(near(solved.P), np.eye(len(G)) - G @ A)
    assert close(near(solved.residual), B - A @ G @ B)
    assert np.array_equal(solved.unmet, np.abs(B - A @ G @ B) > 1e-9)
    solvable = tuple(rank(np.column_stack([A, b])) == rank(A) for b in B.T)
    assert (solved.consistent_columns, solved.consistent) == (solvable, all(solvable))
    assert (solved.rank, solved.meets_every_b) == (rank(A), rank(A) == len(A))
    vectors = A.T if method == "column" else A
    assert list(solved.relations) == [i for i in range(len(vectors)) if i not in solved.S]
    for i, w in solved.relations.items():
        assert w[solved.given_as(i)] == 1 and np.abs(near(w) @ vectors).max() < 1e-11


@pytest.mark.parametrize(
    ("text", "row", "column", "lu"),
    [
        ("1 2; 2 4", (1, 2, 4), (1, 2, 3), (1, 2)),
        ("1 2", (1, 2, 3, 4), (1, 2, 3), (1, 2, 3)),
        ("1; 2", (1, 2, 4), (1, 2, 3, 4), (1, 2, 4)),
        ("1 2; 3 4", (1, 2, 3, 4), (1, 2, 3, 4), (1, 2, 3, 4)),
    ],
)
def test_full_rank_guarantees_more_penrose_conditions(text, row, column, lu):
    assert [study(text).by(name).guaranteed for name in methods.METHODS] == [row, column, lu]


@pytest.mark.parametrize(
    ("method", "words", "traits"),
    [
        ("row", ("row", "row", "x"), {"normalizes", "minimum_norm"}),
        ("column", ("column", "column", "b"), {"normalizes", "by_columns", "least_squares"}),
        ("lu", ("row", "column", "x"), set()),
    ],
)
def test_each_method_says_how_it_differs(method, words, traits):
    kind = methods.METHODS[method]
    assert (kind.method, kind.noun, kind.pivot_noun, kind.space) == (method, *words)
    every = ("normalizes", "minimum_norm", "by_columns", "least_squares")
    assert {trait for trait in every if getattr(kind, trait)} == traits
    assert (method in methods.ORTHOGONAL) == ("normalizes" in traits)


@each_arithmetic
@each_method
@pytest.mark.parametrize("order", ["each", "last"])
def test_only_exact_gram_schmidt_normalizes_last(method, arithmetic, order):
    is_put_off = method != "lu" and (arithmetic, order) == ("exact", "last")
    assert study("1 2", arithmetic, order).by(method).normalizes_last == is_put_off


@pytest.mark.parametrize("name", ["qr", "Row", None, ["row"]])
def test_a_method_that_there_is_not_is_refused_with_the_three_that_there_are(name):
    with pytest.raises(InputError) as refusal:
        methods.solve(study("1").system, name)
    assert str(refusal.value) == f"There is no method {name!r}. Use 'row', 'column' or 'lu'."


@each_method
def test_each_state_comes_after_the_one_before_it_and_cannot_be_changed(method):
    solved = study("1 2 | 1; 3 4 | 1").by(method)
    before, after = map(list, zip(*solved.transitions, strict=True))
    assert after == [solved.start, *solved.steps] and before == [solved.start, *after[:-1]]
    with pytest.raises(FrozenInstanceError):
        solved.start.S = (0,)
    assert len(set(after)) == len(after)  # states are told apart without comparing their arrays


@each_method
def test_a_vector_with_no_part_in_a_relation_has_no_weight_in_floating_point(method):
    A = np.array([[0.1, 0.7, 0.3], [0.9, 0.2, 0.4], [0.27, 0.06, 0.12], [0.3, 0.1, 0.7]])
    A = A.T if method == "column" else A
    [w] = methods.solve(make_system(A, A[:, :1], "float"), method).relations.values()
    assert list(np.flatnonzero(w)) == [1, 2]


@each_method
def test_full_rank_by_a_close_call_does_not_promise_a_solution(method):
    solved = study("1 1 | 1; 1 1.000000000001 | 2", "float").by(method)
    assert solved.rank == 2 and not solved.meets_every_b


def test_a_P_that_is_too_large_to_form_exactly_is_refused(monkeypatch):
    solved = methods.solve(make_system(np.ones((1, 100), int), np.ones((1, 1)), "exact"), "row")
    monkeypatch.setattr(cost, "BUDGET", 0)
    with pytest.raises(InputError, match="P is 100×100"):
        _ = solved.P


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("text", "name", "part"),
    [
        *(("1e-300 | 1e300", "x_p", lambda s, m=m: s.by(m).x_p) for m in methods.METHODS),
        *(("1e-310 0; 0 1", "G", lambda s, m=m: s.by(m).G) for m in methods.METHODS),
        ("1e-310 0; 0 1", "The pseudoinverse", lambda s: s.pseudoinverse),
        ("1e-200; 1e200", "M", lambda s: s.row.tableau),
        ("1e-200; 1e200", "AG", lambda s: s.row.AG),
        ("1e-200 1e200", "GA", lambda s: s.column.GA),
        ("1e-200 | 1; 1e200 | 1", "The residual", lambda s: s.row.residual),
        ("1 1e308; -1 1e308", "U", lambda s: s.by("lu")),
        ("1e200 | 1", r"A\*A", textbook.normal_equations),
        ("1e100 | 1e300", r"A\*b", textbook.normal_equations),
    ],
)
def test_an_overflow_names_the_result_that_overflows(text, name, part):
    with pytest.raises(InputError, match=f"^{name} overflows floating point.*exact arithmetic"):
        part(study(text, "float"))
