import numpy as np
import pytest
from sympy import Matrix, Pow, diag, eye, gcd_list, zeros

import insitu
from insitu.problems.problem import written
from tests.systems import any_system, as_array, pivots, precise, same


def index_matrix(S, size):
    return diag(*[int(i in S) for i in range(size)])


@any_system(examples=25)
def test_row_method_holds_its_identities_at_every_step(system):
    A, B = system
    r, M = insitu.solve(A, B, "row"), eye(A.rows)
    for s in r.steps:
        M, A_prime = (precise(s.M_s) * M).expand(), precise(s.A_prime)
        assert same(s.M, M) and same(A_prime, M * A)
        assert same(s.x_p, A_prime.H * index_matrix(s.S, A.rows) * M * B)
    assert same(r.M, M) and same(r.A_prime, A_prime) and same(r.x_p, s.x_p)
    assert same(A_prime * A_prime.H, index_matrix(r.S, A.rows))
    assert same(r.G, A_prime.H * M) and same(r.P, eye(A.cols) - A_prime.H * A_prime)
    assert pivots(A.T) == r.S and {1, 2, 4} <= set(r.penrose)


@any_system(examples=25)
def test_column_method_holds_its_identities_at_every_step(system):
    A, B = system
    r, M = insitu.solve(A, B, "column"), eye(A.cols)
    for s in r.steps:
        M, A_prime = (M * precise(s.M_s)).expand(), precise(s.A_prime)
        assert same(s.M, M) and same(A_prime, A * M)
        assert same(s.x_p, M * index_matrix(s.S, A.cols) * A_prime.H * B)
    assert same(r.M, M) and same(r.A_prime, A_prime) and same(r.x_p, s.x_p)
    assert same(A_prime.H * A_prime, index_matrix(r.S, A.cols))
    assert same(r.G, M * A_prime.H) and same(A.H * r.residual, zeros(A.cols, B.cols))
    assert pivots(A) == r.S and {1, 2, 3} <= set(r.penrose)


@pytest.mark.parametrize("method", ["row", "column"])
@any_system(examples=20)
def test_normalizing_last_keeps_the_steps_and_the_results_and_puts_off_the_roots(method, system):
    A, B = system
    usual, last = (insitu.solve(A, B, method, normalize=order) for order in ("each", "last"))
    as_rows = (lambda X: X) if method == "row" else (lambda X: X.T)
    given_roots = A.row_join(B).atoms(Pow)
    M, count = eye(as_rows(A).rows), len(usual.steps)
    for s in last.steps:
        M = (as_rows(precise(s.M_s)) * M).expand()
        assert same(as_rows(s.M), M) and same(as_rows(s.A_prime), M * as_rows(A))
    for s, other in zip(last.steps, usual.steps, strict=False):
        assert s.kind == other.kind.replace("normalize", "keep")
        assert (s.S, s.x_p) == (other.S, other.x_p)
        assert given_roots or not any(X.atoms(Pow) for X in (s.M_s, s.M, s.A_prime))
        if s.kind == "keep":
            U, i = as_rows(s.A_prime), s.S[-1]
            assert same(U[list(s.S[:-1]), :] * U[i, :].H, zeros(len(s.S) - 1, 1))
            whole = [c for x in U[i, :] for c in x.expand().as_coefficients_dict().values()]
            assert all(c.is_Integer for c in whole) and gcd_list([s.M_s[i, i], *whole]) == 1
    assert [s.kind for s in last.steps[count:]] == ["normalize"] * last.rank
    for s, i in zip(last.steps[count:], last.S, strict=True):
        assert (s.S, s.x_p) == (usual.S, usual.x_p)
        assert same([as_rows(s.A_prime)[i, :].norm()], [1])
    assert same(last.steps[-1].A_prime, usual.A_prime) and same(last.steps[-1].M, usual.M)
    assert last.G == usual.G


@pytest.mark.parametrize(("method", "arithmetic"), [("lu", "exact"), ("row", "float")])
def test_lu_and_floating_point_have_one_order(method, arithmetic):
    usual, last = (
        [s.caption for s in insitu.solve("1 2; 3 5", "1 1", method, arithmetic, normalize=o).steps]
        for o in ("each", "last")
    )
    assert usual == last


def test_an_order_that_there_is_not_is_refused_with_the_two_that_there_are():
    with pytest.raises(insitu.InputError, match="'each' or 'last'"):
        insitu.solve("1 2", normalize="first")


@pytest.mark.parametrize(
    ("text", "method", "meets"),
    [
        ("3 4; 2 1", "row", False),
        ("3 4; 2 1", "column", True),
        ("3 4; 2 1", "lu", False),
        ("1 0 0; 0 1 1", "row", True),
        ("1 1 | sqrt(2)", "row", False),
    ],
)
def test_a_study_knows_whether_the_usual_order_meets_a_new_root(text, method, meets):
    assert written(text).study().meets_root(method) == meets
    assert not written(text).study("float").meets_root(method)


@any_system()
def test_lu_reaches_echelon_form_by_its_steps(system):
    A, B = system
    r, M = insitu.solve(A, B, "lu"), eye(A.rows)
    for s in r.steps:
        M = (s.M_s * M).expand()
        assert same(s.M, M) and same(s.A_prime, M * A)
        assert tuple(i for i in range(A.rows) if any(s.A_prime.row(i))) == s.S
    leading = [next(j for j, x in enumerate(r.A_prime.row(i)) if x) for i in r.S]
    assert tuple(leading) == pivots(A) and tuple(range(r.rank)) == r.S
    assert same(r.M, M) and same(r.A_prime, M * A) and same(r.x_p, r.G * B)
    assert same(A * r.G * A, A) and same(r.G * A * r.G, r.G)
    assert not any(any(r.x_p.row(j)) for j in range(A.cols) if j not in leading)


@pytest.mark.parametrize("method", ["row", "column", "lu"])
@any_system()
def test_consistency_projector_and_penrose_agree_with_their_definitions(method, system):
    A, B = system
    r = insitu.solve(A, B, method)
    assert r.consistent == (len(pivots(A.row_join(B))) == len(pivots(A)))
    a, G = precise(A), precise(r.G)
    assert same(r.P, eye(A.cols) - G * a) and same(r.residual, B - a * r.x_p)
    sides = [(a * G * a, a), (G * a * G, G), (a * G, (a * G).H), (G * a, (G * a).H)]
    assert r.penrose == tuple(k for k, pair in enumerate(sides, start=1) if same(*pair))


@any_system(fields=("integer", "fraction", "complex"), side=3)
def test_pinv_and_x_p_agree_with_sympy(system):
    A, B = system
    expected = A.pinv().expand() if A.is_zero_matrix is False else zeros(A.cols, A.rows)
    assert same(insitu.pinv(A), expected)
    row, column = (insitu.solve(A, B, method) for method in ("row", "column"))
    assert same(A * column.x_p, A * expected * B)
    assert not row.consistent or same(row.x_p, expected * B)


@any_system(side=7)
def test_pinv_agrees_with_numpy(system):
    A, _ = system
    expected = np.linalg.pinv(as_array(A), rcond=1e-10)
    assert np.allclose(as_array(insitu.pinv(A)), expected)
    assert np.allclose(insitu.pinv(A, "float"), expected)


def test_dependent_row_stays_in_place_as_zero():
    r = insitu.solve("1 0; 2 0; 0 3", [1, 2, 3])
    kinds = ["normalize", "subtract", "vanish", "subtract", "normalize"]
    assert [s.kind for s in r.steps] == kinds
    assert r.A_prime == Matrix([[1, 0], [0, 0], [0, 1]]) and r.S == (0, 2)
    assert r.steps[2].M_s == eye(3) and "already orthogonal" in r.steps[3].caption


def test_exact_lu_swaps_only_at_a_zero_pivot_and_floating_point_takes_the_largest():
    def kinds(A, arithmetic):
        return [s.kind for s in insitu.solve(A, None, "lu", arithmetic).steps][:1]

    assert kinds("1 2; 3 4", "exact") == ["eliminate"]
    assert kinds("0 2; 3 4", "exact") == kinds("1 2; 3 4", "float") == ["swap"]


def test_lu_without_a_swap_is_sympys():
    A = Matrix([[2, 1, 1], [4, 3, 3], [8, 7, 9]])
    L, U, _ = A.LUdecomposition()
    r = insitu.solve(A, method="lu")
    assert (L.inv(), U) == (r.M, r.A_prime)


def test_identity_on_the_right_gives_G():
    r = insitu.solve("1 2 3; 2 4 7", eye(2))
    assert r.x_p == r.G
