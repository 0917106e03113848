"""Floating point gives the right rank and verdict, or says that it is unsure."""

import json
import warnings

import numpy as np
import pytest

import insitu
from tests.conftest import CASES
from tests.families import HARD, ORDINARY, Case, scaled, sparse

METHODS = ["row", "column", "lu"]
FAMILIES = ORDINARY | HARD
pytestmark = pytest.mark.filterwarnings("error")


def cases(name, count=25):
    for seed in range(count // 5 if "large" in name else count):
        yield seed, FAMILIES[name](np.random.default_rng(seed))


def solved(A, b=None, **options):
    return [insitu.solve(A, b, method, "float", **options) for method in METHODS]


def pinv_and_warning(A):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        G = insitu.pinv(A, "float")
    assert all(w.category is RuntimeWarning and w.filename == __file__ for w in caught)
    return G, " ".join(str(w.message) for w in caught)


def says(result, words):
    return any(words in sentence for sentence in result.close_calls)


def is_accurate(result, case: Case):
    allowed = 1e-5 if case.A.real.dtype == float else 0.05
    return case.x is None or np.linalg.norm(result.x_p - case.x) <= allowed * np.linalg.norm(case.x)


def test_the_outside_cases_hold_in_every_method():
    if not (CASES / "floating.json").exists():
        pytest.skip("the outside cases in ../shared are not here")
    for case in json.loads((CASES / "floating.json").read_text(encoding="utf-8")):
        for r in solved(case["A"], case["b"]):
            assert (r.rank, r.consistent) == (case["rank"], case["consistent"]), case["kind"]


@pytest.mark.parametrize("name", FAMILIES)
def test_the_planted_rank_and_verdict_are_found_and_no_x_is_silently_wrong(name):
    for seed, case in cases(name):
        for r in solved(case.A, case.B):
            assert (r.rank, r.consistent) == (case.rank, case.consistent), (seed, r.method)
            assert r.close_calls or is_accurate(r, case), (seed, r.method)
        G, warning = pinv_and_warning(case.A)
        assert warning or abs(np.trace(G @ case.A) - case.rank) < 0.1, seed


@pytest.mark.parametrize("name", [*ORDINARY, "polynomial", "slight miss", "float32"])
def test_an_ordinary_problem_gets_no_warning(name):
    for seed, case in cases(name, 50):
        assert not any(r.close_calls for r in solved(case.A, case.B)), seed
        G, warning = pinv_and_warning(case.A)
        theirs = np.linalg.pinv(case.A.astype(complex), rcond=1e-5)
        assert not warning and np.linalg.norm(G - theirs) < 1e-3 * np.linalg.norm(theirs), seed


@pytest.mark.parametrize("name", [name for name in FAMILIES if "large" not in name])
def test_the_online_solvers_agree_with_batch(name):
    for seed, case in cases(name, 6):
        rows = insitu.RowSolver(case.A.shape[1], "float")
        columns = insitu.ColumnSolver(case.B, "float")
        for a, b in zip(case.A, case.B, strict=True):
            rows.add_row(a, b)
        for a in case.A.T:
            columns.add_column(a)
        for solver, batch in zip((rows, columns), solved(case.A, case.B), strict=False):
            assert (solver.S, solver.consistent) == (batch.S, batch.consistent), seed
            assert bool(solver.close_calls) == bool(batch.close_calls), seed
            apart = np.abs(solver.x_p.ravel() - batch.x_p.ravel()).max()
            assert batch.close_calls or apart <= 1e-6 * np.abs(batch.x_p).max(), seed


def test_a_later_row_can_change_the_scales_that_an_earlier_one_is_judged_by():
    A = np.array([[1, 1, 0], [1, 1, 1e-20], [1, 2, 1], [2, 1, 1], [3, 1, 2], [1, 3, 2]])
    solver = insitu.RowSolver(3, "float")
    for i, a in enumerate(A, start=1):
        solver.add_row(a)
        assert solver.S == insitu.solve(A[:i], arithmetic="float").S


@pytest.mark.parametrize("gap", [1e-5, 1e-7, 1e-9])
@pytest.mark.parametrize("turn", [np.array, np.transpose])
def test_pinv_keeps_its_digits_after_two_close_vectors(gap, turn):
    A = turn([[1, 1, 1], [1, 1 + gap, 1 + 2 * gap], [0, 1, 2]])
    assert np.allclose(insitu.pinv(A, "float"), np.linalg.pinv(A, rcond=1e-10), 0, 1e-12)


@pytest.mark.parametrize("turn", [np.array, np.transpose])
def test_a_direction_just_above_the_rounding_of_large_weights_is_kept(turn):
    A = turn([[1, 1, 1], [1, 1 + 1e-7, 1 + 2e-7], [0, 1, 2 + 1e-5]])
    assert all(r.rank == 3 and r.close_calls for r in solved(A))
    assert says(solved(A)[turn is np.transpose], "Close rank decision")


def test_a_direction_below_the_rounding_of_large_weights_is_not_lost_silently():
    A = np.array([[1, 1, 1, 1], [1, 1 + 1e-9, 1 + 2e-9, 1], [0, 1, 2, 1e-7], [0, 2, 4, 0]])
    assert np.linalg.matrix_rank(A) == 3
    assert all(r.rank == 3 or r.close_calls for X in (A, A.T) for r in solved(X))


@pytest.mark.parametrize("gap", [1e-12, 4e-14])
def test_every_method_reports_its_own_close_decision(gap):
    for r in solved([[1, 1], [1, 1 + gap]]):
        assert r.rank == (2 if gap > 1e-13 else 1) and says(r, "Close rank decision")


def test_a_contradiction_in_the_eleventh_digit_is_one_and_in_the_fourteenth_is_close():
    assert not any(r.consistent for r in solved([[1], [1]], [1, 1 + 1e-11]))
    assert all(says(r, "whether there is a solution") for r in solved([[1], [1]], [1, 1 + 5e-14]))


def test_a_long_well_conditioned_fit_has_its_solution_in_every_method():
    A = np.vander(np.linspace(0, 1, 1000), 4)
    assert all(r.consistent and not r.close_calls for r in solved(A, A.sum(axis=1)))


def test_growth_in_lu_is_reported():
    A = np.eye(60) - np.tri(60, k=-1)
    A[:, -1] = 1
    row, column, lu = solved(A, A @ np.random.default_rng(0).standard_normal(60))
    assert np.abs(lu.residual).max() > 1 and says(lu, "misses b") and says(lu, "no correct digit")
    assert not row.close_calls and not column.close_calls


@pytest.mark.parametrize("turn", [np.array, np.transpose])
@pytest.mark.parametrize("crumb", [0.1 + 0.2 - 0.3, 10.1 + 20.2 - 30.3])
def test_a_vector_that_is_only_rounding_is_kept_with_a_warning(turn, crumb):
    A = turn([[1, 2, crumb], [3, 4, 0], [5, 7, 0]])
    assert all(r.rank == 3 and says(r, "meant as zero") for r in solved(A))
    assert "meant as zero" in pinv_and_warning(A)[1]


def test_entries_as_small_as_rounding_that_decide_nothing_get_no_warning():
    t = np.arange(30.0)
    for A in (np.exp(-((t[:, None] - t[:20]) ** 2)), np.sin(np.pi * np.outer(t / 29, [1, 2, 3]))):
        assert not any(r.close_calls for r in solved(A, A.sum(axis=1)))


def test_an_inverse_meets_all_four_conditions_in_any_units():
    for A in ([[1, 2], [3e-13, 1e-13]], [[1, 3e-13], [2, 1e-13]]):
        assert [r.penrose for r in solved(A)] == [(1, 2, 3, 4)] * 3


@pytest.mark.parametrize("name", ["offset line", "close columns", "sparse by 1e8"])
def test_a_guaranteed_condition_is_never_lost_silently(name):
    for seed, case in cases(name):
        for r, due in zip(solved(case.A), ({1, 2, 4}, {1, 2, 3}, {1, 2}), strict=True):
            assert due <= set(r.penrose) or r.close_calls, (seed, r.method)


def test_a_condition_that_fails_in_the_tenth_digit_fails():
    assert insitu.solve([[1], [1e-10]], arithmetic="float").penrose == (1, 2, 4)


@pytest.mark.parametrize(("power", "warned"), [(8, False), (12, True)])
def test_few_correct_digits_are_reported(power, warned):
    rng = np.random.default_rng(0)
    U, V = (np.linalg.qr(rng.standard_normal((20, 20)))[0] for _ in "UV")
    A = U * np.logspace(0, -power, 20) @ V
    assert [says(r, "correct digit") for r in solved(A, A.sum(axis=1))] == [warned] * 3
    assert ("correct digit" in pinv_and_warning(A)[1]) == warned


def test_the_type_of_the_input_sets_the_default_and_a_tolerance_overrides_it():
    rng = np.random.default_rng(0)
    A = rng.standard_normal((60, 20), "f4") @ rng.standard_normal((20, 50), "f4")
    for form in (A, list(A), [list(row) for row in A]):
        assert [r.rank for r in solved(form)] == [20] * 3
    assert [r.rank for r in solved(A.astype(float))] == [50] * 3
    assert [r.rank for r in solved(A, tolerance=1e-13)] == [50] * 3


def test_a_float32_b_is_allowed_its_own_rounding():
    A = np.random.default_rng(0).standard_normal((6, 2))
    b = A.sum(axis=1).astype(np.float32)
    assert all(r.consistent for r in solved(A, b))
    assert not any(r.consistent for r in solved(A, b.astype(float)))


def test_an_x_that_underflows_is_reported():
    assert all(r.consistent and says(r, "misses b") for r in solved([[1e200]] * 2, [1e-200] * 2))


def test_a_small_column_that_is_well_above_rounding_is_not_taken_for_it():
    assert not any(r.close_calls for r in solved([[1, 2e-11], [3, 1e-11]]))


def test_float32_has_fewer_digits_to_lose():
    A = np.array([[1, 1], [1, 1.00001]], np.float32)
    assert all(r.rank == 2 and says(r, "correct digit") for r in solved(A, [1, 2]))
    assert not any(r.close_calls for r in solved(A.astype(float), [1, 2]))


def test_a_null_space_does_not_excuse_a_contradiction_in_the_tenth_digit():
    assert not any(r.consistent for r in solved([[1, 1], [1, 1]], [1, 1 + 1e-10]))


def test_a_contradiction_below_the_rounding_of_other_equations_stands_as_a_close_call():
    A, b = [[0.7, 0], [1.1, 0], [0.3, 0], [0, 1], [0, 1]], [7e15, 11e15 + 2, 3e15, 1, 1.001]
    assert all(not r.consistent and says(r, "whether there is a solution") for r in solved(A, b))


def test_lu_keeps_a_small_entry_beside_a_pivot():
    start, length = np.array([17000005, 17000020, 17000021]), np.array([1, 1, 6])
    assert [r.rank for r in solved([start + length, length, start])] == [2] * 3


@pytest.mark.parametrize(("b_i", "close"), [(1e-6, False), (1e-30, True)])
def test_a_zero_row_contradicts_any_b_that_is_not_zero(b_i, close):
    for r in solved([[0, 0], [1e20, 1], [0, 1e-20]], [b_i, 1, 1]):
        assert not r.consistent and says(r, "whether there is a solution") == close


@pytest.mark.parametrize("phase", [1, 1j])
def test_a_large_residual_costs_digits_whatever_the_phase_of_the_rows(phase):
    """Least squares is sensitive by the condition number squared, times the residual."""
    U = np.linalg.qr(np.random.default_rng(0).standard_normal((8, 8)))[0]
    A = U[:, :2] @ [[1, 1], [1e-7, -1e-7]]
    for miss in (0, 1):
        b = A.sum(axis=1) + miss * U[:, 2]
        r = insitu.solve(np.vstack([A, phase * A]), np.append(b, phase * b), "column", "float")
        assert says(r, "correct digit") == bool(miss)


def test_an_equation_in_tiny_units_that_x_p_misses_is_reported():
    A = np.eye(60) - np.tri(60, k=-1)
    A[:, -1] = 1
    A = np.pad(A * 1e-30, (0, 1)) + np.diag([0] * 60 + [1])
    lu = insitu.solve(A, A @ np.random.default_rng(0).standard_normal(61), "lu", "float")
    assert np.abs(lu.residual).max() < 1e-20 and says(lu, "misses b")


@pytest.mark.parametrize(("b_3", "consistent"), [(-12, False), (-106 / 9, True)])
def test_the_units_of_rows_and_columns_together_hide_no_contradiction(b_3, consistent):
    rows = np.array([[1], [1e20], [1e20]])
    A, b = rows * [[3, -1], [0, 3], [-2, -2]] * [1, 1e-20], rows * [[7], [8], [b_3]]
    assert [r.consistent for r in solved(A, b)] == [consistent] * 3


def test_a_sparse_system_has_its_verdict_in_units_that_are_far_apart():
    for seed in range(30):
        case = scaled(sparse, 20, 20)(np.random.default_rng(seed))
        assert insitu.solve(case.A, case.B, arithmetic="float").consistent == case.consistent, seed


def test_a_solution_that_other_units_deny_is_a_close_call():
    A, b = np.array([[1, 1e-20], [0, 1], [0, 1]]), np.array([1, 1e-15, 2e-15])  # y is two numbers
    r = insitu.solve(A, b, arithmetic="float")
    assert not r.consistent or says(r, "whether there is a solution")
