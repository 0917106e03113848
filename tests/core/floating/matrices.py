"""Seeded matrices, real or complex, and what NumPy makes of them."""

import numpy as np
import pytest

EPSILON, SINGLE, HALF = (float(np.finfo(kind).eps) for kind in (float, np.float32, np.float16))
real_and_complex = pytest.mark.parametrize("dtype", [float, complex])


def normal(m, n, dtype=float, seed=0):
    """The imaginary parts are the smaller, so that XXᵀ is like XX* and fails no check early."""
    real, imaginary = np.random.default_rng([seed, m, n]).standard_normal((2, m, n))
    return real + 0.3j * imaginary if dtype is complex else real


def of_rank(m, n, rank, dtype=float, seed=0):
    return normal(m, rank, dtype, seed) @ normal(rank, n, dtype, seed + 1)


def lq(A):
    """A = LQ with a positive diagonal in L, by Householder's method."""
    Q, R = np.linalg.qr(A.T)
    signs = np.sign(R.diagonal().real)
    return R.T * signs, (Q * signs).T


def orthonormal(m, n, dtype=float, seed=0):
    return lq(normal(m, n, dtype, seed))[1]


def of_condition(m, n, condition, dtype=float):
    k = min(m, n)
    singular = np.geomspace(1, 1 / condition, k)
    return orthonormal(k, m, dtype).T * singular @ orthonormal(k, n, dtype, seed=1)


def units(count, spread, seed=0):
    """Powers of two, up to 2**spread each way, which change no digit."""
    return 2.0 ** np.random.default_rng(seed).integers(-spread, spread + 1, count)


def near(X, Y, share=1e-12):
    """Beside the largest entry of Y, however small that is."""
    same_shape = np.shape(X) == np.shape(Y)
    return same_shape and np.abs(np.subtract(X, Y)).max() <= share * np.abs(Y).max()


def within(factor, X, Y):
    ratio = np.divide(X, Y)
    return np.isrealobj(ratio) and ratio.min() >= 1 / factor and ratio.max() <= factor


def loss_of_orthogonality(Q):
    return np.abs(Q @ Q.conj().T - np.eye(len(Q))).max()


def phases(count, dtype=float, seed=0):
    """Signs, or for complex numbers the four units."""
    choices = [1, -1] if dtype is float else [1, 1j, -1, -1j]
    return np.random.default_rng(seed).permutation(np.resize(choices, count))


def in_span_with_large_weights(gap, left, dtype=float, n=4):
    """Two rows a gap apart, and one along their difference with this share outside their span."""
    return np.array([[1, 0, 0], [1, gap, 0], [0, 1, left]]) @ orthonormal(3, n, dtype)


def hiding(direction):
    """Two close columns, and two whose large weights hide this much of a third direction."""
    columns = [[1, 1, 0, 0], [0, 1e-9, 1, 1], [0, 0, direction, -direction]]
    return orthonormal(3, 4).T @ columns
