"""The floating-point kernel against Householder's QR, and each stage against its own promise."""

from unittest.mock import patch

import numpy as np
import pytest

from insitu.core.floating.basis import OrthonormalRows
from insitu.core.floating.probes import probes
from insitu.core.floating.rows import BLOCK, FEW, GROWTH, Floating
from insitu.core.kernel import Kernel
from tests.core.floating.matrices import (
    EPSILON,
    in_span_with_large_weights,
    loss_of_orthogonality,
    lq,
    near,
    normal,
    of_condition,
    orthonormal,
    phases,
    real_and_complex,
    units,
)

pytestmark = pytest.mark.filterwarnings("error")


def kernel_for(A, **options):
    return Kernel(Floating(A.dtype.type, **options), A.shape[1])


def worked(A, **options):
    """The finished kernel, and each working row as it ended."""
    kernel, seen = kernel_for(A, **options), []
    arrivals = kernel.rows.arrivals
    kernel.rows.arrivals = lambda A: (seen.append(row) or row for row in arrivals(A))
    return kernel.add(A), seen


def chained(count, n, overlap, dtype):
    """Each row overlaps the one before it, so mild cancellations multiply."""
    return (np.eye(count) + overlap * np.eye(count, k=-1)) @ orthonormal(count, n, dtype)


@real_and_complex
@pytest.mark.parametrize("scheme", ["twice", "classical", "modified"])
@pytest.mark.parametrize("batches", [[], [1, 2, 5, 25]])
def test_every_scheme_gives_the_factors_of_qr_however_the_rows_arrive(dtype, scheme, batches):
    plain, scales = normal(56, 80, dtype), units(56, 300)
    plain[3], plain[4], plain[51] = plain[0] - 3 * plain[2], 0, plain[1] + 2 * plain[49]
    kernel = kernel_for(plain, scheme=scheme, tolerance=1e-9)
    for batch in np.split(scales[:, None] * plain, batches):
        rows, m, S = kernel.add(batch).rows, kernel.count, kernel.S
        assert [i for i in range(m) if i not in (3, 4, 51)] == S and rows.norm2() == [1] * m
        V, G = np.zeros((m, 80), dtype), np.zeros((80, m), dtype)
        V[S], G[:, S] = lq(plain[S])[1], np.linalg.pinv(plain[S])
        assert near(rows.V(), V) and near(rows.G() * scales[:m], G)
        B, X = normal(m, 2, dtype), normal(80, 3, dtype)
        assert near(rows.G_times(scales[:m, None] * B), G @ B)
        assert near(scales[:m, None] * rows.G_transposed_times(X), G.T @ X)
    W = rows.W() * scales
    W[[3, 4, 51]] /= scales[[3, 4, 51], None]
    assert near(W @ plain, V) and near(W[51], np.eye(56)[51] - np.eye(56)[1] - 2 * np.eye(56)[49])


@real_and_complex
def test_rows_after_a_full_basis_vanish_with_their_weights_and_nothing_left(dtype):
    A = normal(BLOCK + 5, 3, dtype)
    kernel = kernel_for(A, tolerance=0).add(A)
    assert kernel.S == [0, 1, 2] and not kernel.rows.close_calls
    assert near(kernel.rows.W()[3:, :3], -A[3:] @ np.linalg.inv(A[:3]))
    assert all(kernel.rows.share(i).left < 1e-15 for i in range(3, len(A)))


@real_and_complex
def test_the_schemes_lose_orthogonality_by_the_square_the_first_power_and_not_at_all(dtype):
    A = of_condition(60, 70, 1e6, dtype)
    classical, modified, twice = (
        loss_of_orthogonality(kernel_for(A, scheme=scheme).add(A).rows.Q) / EPSILON
        for scheme in ("classical", "modified", "twice")
    )
    assert 1e9 < classical < 1e13 and 1e4 < modified < 1e7 and twice < 20


@real_and_complex
@pytest.mark.parametrize(
    ("m", "n", "at_once"),
    [(FEW, 60, 0), (FEW + 1, 60, FEW + 1), (2 * BLOCK, 2 * BLOCK, 2 * BLOCK), (60, 59, BLOCK)],
)
def test_nearly_orthogonal_rows_go_a_block_at_once_if_they_are_many_and_fit(dtype, m, n, at_once):
    A = 3 * orthonormal(max(m, n), max(m, n), dtype)[:m, :n] + 0.05 * normal(m, n, dtype)
    kernel, seen = worked(A)
    L, Q = lq(A[:n])
    assert [row.plain for row in seen] == [i < at_once for i in range(m)]
    assert near(kernel.rows.Q, Q) and near(kernel.rows.W()[:n, :n], np.linalg.inv(L))
    assert near([row.scale * row.norm for row in seen[:n]], L.diagonal())


@real_and_complex
@pytest.mark.parametrize("overlap", [0.9, -0.9])
def test_a_block_that_would_magnify_rounding_goes_one_row_at_a_time(dtype, overlap):
    kernel, seen = worked(chained(BLOCK, 60, overlap, dtype))
    assert not any(row.plain for row in seen) and loss_of_orthogonality(kernel.rows.Q) < 2e-15


@real_and_complex
@pytest.mark.parametrize(("gap", "left"), [(1, 1e-10), (2e-11, 0.03)])
def test_one_row_in_doubt_is_not_passed_with_its_block(dtype, gap, left):
    weights = np.eye(70)
    weights[1, :2], weights[60, [1, 60]] = (1, gap), (1, left)
    kernel, seen = worked(weights @ orthonormal(70, 70, dtype))
    call = kernel.rows.close_calls[-1]
    assert (call.vector, call.kept) == (60, True) and not seen[60].plain


@real_and_complex
@pytest.mark.parametrize("earlier", [3, BLOCK])
def test_a_row_arrives_orthogonal_to_earlier_blocks_however_much_of_it_cancelled(dtype, earlier):
    first, block = normal(earlier, 400, dtype), normal(5, 400, dtype)
    block[2] = first.sum(axis=0) + 1e-9 * block[2]
    rows = kernel_for(first).add(first).rows
    for given, row in zip(block, rows.arrivals(block), strict=True):
        v = row.v[:400]
        assert near(row.scale * (row.c[:earlier] @ rows.Q + v), given)
        assert np.linalg.norm(rows.Q.conj() @ v) < 16 * EPSILON * np.linalg.norm(v)


def passes_made(kernel, A):
    """The range of rows of Q in each pass, as the kernel takes in A."""
    made, project = [], OrthonormalRows.project

    def counted(basis, V, C, start, stop, passes=1):
        made.extend([(start, stop)] * passes)
        project(basis, V, C, start, stop, passes)

    with patch.object(OrthonormalRows, "project", counted):
        kernel.add(A)
    return made


@real_and_complex
def test_a_block_of_which_little_cancels_gets_one_pass(dtype):
    A = normal(2 * BLOCK, 600, dtype)
    assert passes_made(kernel_for(A), A) == [(0, BLOCK)]


@pytest.mark.parametrize("length", [1, 1e-4])
@pytest.mark.parametrize(("left", "passes"), [(0.5, 0), (1e-3, 1), (1e-8, 2)])
def test_the_more_of_a_row_cancels_in_its_block_the_more_passes_it_gets(left, passes, length):
    Q = orthonormal(BLOCK + 2, 60)
    kernel = kernel_for(Q).add(Q[:BLOCK])
    made = passes_made(kernel, Q[0] + length * np.array([Q[-2], Q[-2] + left * Q[-1]]))
    assert made.count((0, BLOCK + 1)) == passes


@pytest.mark.parametrize("m", [3, BLOCK + 3])
def test_the_weights_of_ordinary_rows_are_never_formed(m):
    A = normal(m, 100)
    with patch.object(OrthonormalRows, "M", property(lambda _: pytest.fail("M was formed"))):
        assert near(A @ kernel_for(A).add(A).rows.G_times(np.eye(m)), np.eye(m))


@real_and_complex
@pytest.mark.parametrize("overlap", [0.5, -1.5, 1e3, 1e9])
def test_the_growth_of_a_row_bounds_its_overlap_with_those_before_it(dtype, overlap):
    A = chained(BLOCK + 12, 70, overlap * (np.arange(BLOCK + 12) >= BLOCK)[:, None], dtype)
    kernel, seen = worked(A, tolerance=0)
    Q, growth = kernel.rows.Q, np.array([row.growth for row in seen])
    assert growth.min() >= 1 - 4 * EPSILON and growth.max() <= GROWTH
    assert (np.abs(np.tril(Q @ Q.conj().T, -1)).max(axis=1) < 8 * EPSILON * growth).all()


@real_and_complex
def test_a_row_of_zeros_in_a_later_block_vanishes(dtype):
    A = np.vstack([orthonormal(BLOCK, 50, dtype), np.zeros(50)])
    kernel = kernel_for(A).add(A)
    assert list(range(BLOCK)) == kernel.S and kernel.rows.share(BLOCK).left == 0


@real_and_complex
@pytest.mark.parametrize("small", [1, 1e-20])
@pytest.mark.parametrize("m", [6, BLOCK + 6])
def test_the_probes_of_a_row_have_been_through_the_same_steps(dtype, m, small):
    A = normal(m, m, dtype)
    A[1] = A[0] + 1e-5 * A[1]
    A[:, -2:] *= small
    kernel, seen = worked(A * units(m, 3)[:, None])
    Z = probes(0, m) * np.array([[row.scale * row.length] for row in seen])
    for row, expected in zip(seen, kernel.rows.W() @ Z, strict=True):
        assert near(row.v[m:] / row.norm, expected, 1e-6)


@real_and_complex
@pytest.mark.parametrize("gap", [1e-9, 1e-290])
def test_weights_beyond_the_range_of_a_float_overflow_nothing(dtype, gap):
    A = (np.diag([1] + [gap] * 39) + np.eye(40, k=-1)) * phases(40, dtype)
    kernel, seen = worked(A, tolerance=0)
    assert loss_of_orthogonality(kernel.rows.Q) < 1e-15 and len(kernel.S) >= 39
    assert all(np.isfinite(np.linalg.norm(row.v)) for row in seen)


def test_a_row_of_which_nothing_at_all_is_left_vanishes_with_no_doubt():
    A = np.array([[1.0, 0], [2, 0]])
    kernel = kernel_for(A, tolerance=0).add(A)
    assert kernel.S == [0] and not kernel.rows.close_calls


@real_and_complex
@pytest.mark.parametrize(("gap", "left"), [(1e-5, 0.5), (1e-5, 1e-6), (1e-5, 0), (0.5, 0.5)])
def test_the_share_of_a_row_is_its_distance_from_the_span_against_its_terms(dtype, gap, left):
    A = in_span_with_large_weights(gap, left, dtype) * [[3], [1e9], [1e-9]]
    share, length = kernel_for(A).add(A).rows.share(2), np.hypot(1, left)
    terms = 1 + (1 + np.hypot(1, gap)) / gap / length
    assert share.left == pytest.approx(left / length, abs=1e-10) and share.zero == (not left)
    assert near(share.limit, max(8 * terms, 400) * EPSILON, 1e-6)


@real_and_complex
@pytest.mark.parametrize("small", [1e-9, 1e-17, 1e-100, 1e-250])
def test_small_columns_keep_their_digits_and_the_basis_its_orthogonality(dtype, small):
    for seed in range(5):
        plain, columns = normal(6, 5, dtype, seed), np.array([1, small, 1, small, small**0.5])
        plain[3] = plain[0] + plain[2]
        kernel, seen = worked(plain * columns)
        rows, S = kernel.rows, kernel.S
        assert S == [0, 1, 2, 4, 5] and not rows.close_calls and rows.share(4).left > 1e-4
        assert loss_of_orthogonality(rows.Q) < 1e-14
        assert near(np.array([r.scale * r.c for r in seen]) @ rows.Q, plain * columns, 1e-14)
        assert near(columns[:, None] * rows.G()[:, S], np.linalg.inv(plain[S]), 1e-9)


def test_a_direction_too_small_to_normalize_is_dropped_as_a_close_call():
    A = np.array([[1, 0], [1, 1e-310]])
    kernel = kernel_for(A).add(A)
    assert kernel.S == [0] and kernel.rows.close_calls == [(1, 0, 200 * EPSILON, False)]


def test_a_tolerance_of_zero_keeps_a_difference_in_the_last_digits_beside_a_small_column():
    A = np.array([[1, 1, 1e-20], [1, 1 + 2e-15, 1e-20]])
    kernel = kernel_for(A, tolerance=0).add(A)
    assert kernel.S == [0, 1] and loss_of_orthogonality(kernel.rows.Q) < 1e-15


def test_a_row_that_is_close_in_one_set_of_units_and_clear_in_the_other_is_clear():
    """As given, little is left of the second row, and the third has large weights."""
    A = np.array([[1, 1, 0], [1, 2, 0], [0, 1, 0.1]]) * [1, 1e-12, 1e-12]
    rows = kernel_for(A).add(A).rows
    assert rows.share(1).left > 0.1 and not rows.close_calls
