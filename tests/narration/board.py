"""A lecturer's board in NumPy. It is told which step comes next, and does the arithmetic itself."""

import numpy as np

from tests.systems import as_array, pivots


def dot(v, u):
    return np.vdot(u, v)


class Board:
    def __init__(self, problem, method):
        self.A, self.B = (as_array(X).astype(complex) for X in (problem.A, problem.B))
        self.method, self.by_columns = method, method == "column"
        V = self.turned(self.A)
        self.count, self.size = V.shape
        self.T = np.hstack([V, np.eye(self.count), *([] if self.by_columns else [self.B])])
        own = problem.given.names if problem.given.noun == method else ()
        self.given = own or [f"{'col' if self.by_columns else 'row'}{k + 1}" for k in range(len(V))]
        self.names, self.kept = list(self.given), "v" if "u1" in own else "u"
        self.S, self.order = [], list(range(self.count))

    def turned(self, X):
        return X.T if self.by_columns else X

    @property
    def A_prime(self):
        return self.turned(self.T[:, : self.size])

    @property
    def M(self):
        return self.turned(self.T[:, self.size : self.size + self.count])

    @property
    def B_prime(self):
        return self.T[:, self.size + self.count :]

    def vector(self, i, with_b=False):
        return np.append(self.T[i, : self.size], self.B_prime[i] if with_b else [])[:, None]

    def take(self, step):
        """Sets `M_s`, and gives the step's number."""
        i, k, v, c, E = step.i, step.k, self.vector(step.i), 0, np.eye(self.count, dtype=complex)
        if step.kind == "subtract":
            c = dot(v, self.vector(k)) / dot(self.vector(k), self.vector(k))
            E[i, k] = -c
        elif step.kind == "eliminate":
            c = self.T[i, step.column] / self.T[k, step.column]
            E[i, k] = -c
        elif step.kind == "swap":
            E[[i, k]] = E[[k, i]]
            self.order[i], self.order[k] = self.order[k], self.order[i]
        elif step.kind == "keep":
            c = E[i, i] = next(d for d in range(1, 9999) if np.allclose(d * v, (d * v).round()))
            self.names[i] = f"{self.kept}{i + 1}"
        elif step.kind == "normalize":
            c, self.names[i] = np.linalg.norm(v), f"q{i + 1}"
            E[i, i] = 1 / c
        if step.kind in ("keep", "normalize") and i not in self.S:
            self.S.append(i)
        self.T, self.M_s = E @ self.T, self.turned(E)
        return c

    def after(self, steps):
        for step in steps:
            self.take(step)
        return self

    @property
    def G(self):
        """From the vectors in S so far, or in LU from the pivots."""
        m, n = self.A.shape
        rows, columns = (range(m), self.S) if self.by_columns else (self.S, range(n))
        if self.method == "lu":
            columns = pivots(self.A)
            rows = self.order[: len(columns)]
        G = np.zeros((n, m), dtype=complex)
        G[np.ix_(columns, rows)] = np.linalg.pinv(self.A[np.ix_(rows, columns)])
        return G

    @property
    def x_p(self):
        return self.G @ self.B

    def known(self, first_side=False):
        """What the letters mean now. Small ones stand for capitals, or else for column 1."""
        sides = {"b": self.B, "b'": self.B_prime, "x_p": self.x_p}
        capitals = {name[0].upper() + name[1:]: X for name, X in sides.items()}
        small = {name: X[:, :1] if first_side else X for name, X in sides.items()}
        vectors = {name: self.vector(k) for k, name in enumerate(self.names)}
        matrices = {"A": self.A, "A'": self.A_prime, "M": self.M}
        return matrices | small | vectors | (capitals if self.B.shape[1] > 1 else {})

    def as_given(self):
        return {name: v[:, None] for name, v in zip(self.given, self.turned(self.A), strict=True)}
