"""`solve`, `pinv`, `read_matrix` and `cases`, as the reference describes them."""

import numpy as np
import pandas as pd
import pytest
import sympy

import insitu
from insitu import InputError


@pytest.mark.parametrize(
    ("A", "b", "shape"),
    [
        ("1 0; 0 2", None, (2,)),
        ("1 0; 0 2", [1, 2], (2,)),
        ("1 0; 0 2", "1; 2", (2,)),
        ("1 0; 0 2", [[1], [2]], (2, 1)),
        ("1 0; 0 2", "1 2; 3 4", (2, 2)),
        ("1 0 | 1 2; 0 2 | 3 4", None, (2, 2)),
    ],
)
def test_floats_are_flat_for_one_right_hand_side_unless_it_was_a_matrix(A, b, shape):
    r = insitu.solve(A, b, arithmetic="float")
    assert r.x_p.shape == r.residual.shape == r.steps[-1].x_p.shape == shape
    assert r.G.shape == r.P.shape == (2, 2)


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@pytest.mark.parametrize("method", ["row", "column", "lu"])
def test_the_steps_multiply_up_to_the_result(method, arithmetic):
    def array(X):
        return np.array(X, dtype=float)

    def applied(M, X):
        return array(X) @ array(M) if method == "column" else array(M) @ array(X)

    A, b = np.array([[3, 4], [6, 8], [1, 0]]), np.array([[7], [14], [1]])
    r = insitu.solve(A, b, method, arithmetic)
    assert (r.method, r.rank, r.consistent) == (method, 2, True)
    assert np.allclose(array(r.x_p), 1) and np.allclose(array(r.G) @ b, 1)
    assert np.allclose(array(r.residual), 0) and np.allclose(array(r.P), 0)
    now = A
    for step in r.steps:
        now = applied(step.M_s, now)
        assert np.allclose(now, array(step.A_prime)) and np.allclose(now, applied(step.M, A))
    assert np.allclose(now, array(r.A_prime)) and np.allclose(now, applied(r.M, A))
    assert r.steps[-1].S == r.S


def test_steps_are_given_up_to_60_a_side():
    assert insitu.solve(np.ones((1, 60)), arithmetic="float").steps
    with pytest.raises(InputError, match=r"A is 1×61.*60×60"):
        _ = insitu.solve(np.ones((1, 61)), arithmetic="float").steps


def test_the_player_refuses_more_than_16_a_side():
    with pytest.raises(InputError, match="A is 1×17 and b is 1×1"):
        insitu.solve([[1] * 17]).player()


def test_normalizing_is_put_off_only_on_request():
    assert insitu.solve("1 1").steps[0].kind == "normalize"
    assert insitu.solve("1 1", normalize="last").steps[0].kind == "keep"
    with pytest.raises(InputError, match="never"):
        insitu.solve("1 1", normalize="never")


@pytest.mark.parametrize(
    "form",
    [np.array, pd.DataFrame, lambda A: [A[0].astype(float), A[1]], lambda A: list(map(list, A))],
    ids=["array", "frame", "mixed rows", "scalars"],
)
def test_the_default_tolerance_follows_the_coarsest_type(form):
    A = np.array([[1, 1], [1, 1 + 2**-23]])
    assert insitu.solve(form(A), arithmetic="float").rank == 2
    assert insitu.solve(form(A.astype(np.float32)), arithmetic="float").rank == 1


@pytest.mark.parametrize(
    "call",
    [insitu.read_matrix, insitu.solve, insitu.pinv, insitu.cases],
)
def test_a_usual_reading_is_named_in_a_warning_at_the_callers_line(call):
    with pytest.warns(UserWarning, match="It is read") as caught:
        call("[1 1/2, 2]")
    assert [w.filename for w in caught] == [__file__]


def test_text_with_two_readings_takes_the_usual_one_or_is_refused():
    with pytest.warns(UserWarning):
        assert insitu.read_matrix("2 2\n1 0\n0 1").tolist() == [[2, 2], [1, 0], [0, 1]]
    with pytest.raises(InputError, match=r"\(1/2\)i"):
        insitu.read_matrix("1/2i")


@pytest.mark.parametrize(("text", "points"), [("1 k; k 1", True), ("1 2; 3 ?", False)])
def test_a_refusal_points_to_cases_only_for_letters(text, points):
    with pytest.raises(InputError) as refusal:
        insitu.solve(text)
    assert ("insitu.cases" in str(refusal.value)) == points


def test_read_matrix_takes_up_to_40000_entries():
    assert insitu.read_matrix(np.zeros((200, 200), dtype=int)).shape == (200, 200)


def test_read_matrix_refuses_what_it_cannot_give_exactly():
    with pytest.raises(InputError, match=r"3\.14"):
        insitu.read_matrix("1 pi")
    with pytest.raises(InputError, match=r"201×200.*40,000"):
        insitu.read_matrix(np.zeros((201, 200)))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_pinv_agrees_with_numpy_and_is_silent_when_sure(arithmetic):
    A = [[1, 1j, 2], [2, 2j, 4]]
    assert np.allclose(np.array(insitu.pinv(A, arithmetic), dtype=complex), np.linalg.pinv(A))


@pytest.mark.parametrize(
    ("A", "vector"),
    [([[1, 1], [1, 1 + 1e-13]], "column 2"), ([[1, 1, 0], [1, 1 + 1e-13, 0]], "row 2")],
)
def test_pinv_warns_of_a_close_call(A, vector):
    with pytest.warns(RuntimeWarning, match=f"Close rank decision: {vector} ") as caught:
        insitu.pinv(A, "float")
    assert caught[0].filename == __file__


def test_a_system_without_letters_is_one_case():
    [solvable], [unsolvable] = (insitu.cases("1 1; 2 2", [2, b]) for b in (4, 5))
    assert (solvable.when, solvable.rank, solvable.consistent) == (sympy.true, 1, True)
    assert list(solvable.x_p) == [1, 1]
    assert (unsolvable.consistent, unsolvable.x_p) == (False, None)


def test_a_letter_may_be_in_b_alone():
    k = sympy.Symbol("k", real=True)
    found = {x.when: (x.consistent, x.x_p) for x in insitu.cases("1; 2", ["1", "k"])}
    assert found == {sympy.Eq(k, 2): (True, sympy.Matrix([1])), sympy.Ne(k, 2): (False, None)}
