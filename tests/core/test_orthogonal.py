"""The steps of the row and column methods, against Gram–Schmidt done again in NumPy."""

from math import gcd

import numpy as np
import pytest
from numpy.linalg import norm, pinv

from tests.core.specimens import SPECIMENS, close, given, independent, near, study, tableau

WAYS = [("exact", "each"), ("exact", "last"), ("float", "each")]


class Run:
    def __init__(self, name, method, arithmetic, order):
        self.A, self.B = given(SPECIMENS[name])
        self.solved = study(SPECIMENS[name], arithmetic, order).by(method)
        self.by_rows, self.last = method == "row", order == "last"
        self.vectors = self.A if self.by_rows else self.A.T
        self.count, self.length = self.vectors.shape
        self.S = independent(self.vectors)

    def G(self, S):
        """The pseudoinverse of the vectors in S, with zeros for the others."""
        G = np.zeros((self.length, self.count), complex)
        G[:, list(S)] = pinv(self.vectors[list(S)])
        return G if self.by_rows else G.T


@pytest.fixture(
    scope="module",
    params=[(name, by, *way) for name in SPECIMENS for by in ("row", "column") for way in WAYS],
    ids=", ".join,
)
def run(request):
    return Run(*request.param)


def test_the_steps_come_in_order_and_each_knows_where_every_vector_stands(run):
    solved, join = run.solved, "keep" if run.last else "normalize"
    due, ends = [("start", -1, -1)], {}
    for i in range(run.count):
        due += [("subtract", i, k) for k in run.S if k < i]
        ends[i] = len(due)
        due.append((join if i in run.S else "vanish", i, -1))
    due += [("normalize", i, -1) for i in run.S if run.last]
    assert [(step.kind, step.i, step.k) for step in solved.states] == due
    assert solved.milestones == ends
    assert solved.settled == [solved.states[s] for s in (0, *ends.values())]
    for s, step in enumerate(solved.states):
        joined, vanished, units = (
            [i for kind, i, _ in due[: s + 1] if kind == wanted]
            for wanted in (join, "vanish", "normalize")
        )
        assert list(step.S) == joined and list(step.kept) == [i for i in joined if i not in units]
        assert solved.standing(step) == (set(joined), set(vanished))


def test_each_step_does_to_one_vector_what_its_number_and_its_matrix_say(run):
    solved, left = run.solved, slice(run.length)
    T = np.hstack([run.vectors, np.eye(run.count), *([run.B] if run.by_rows else [])])
    assert close(tableau(solved.start), T)
    for step in solved.steps:
        i, k, M_s = step.i, step.k, np.eye(run.count, dtype=complex)
        if step.kind == "subtract":
            number = np.vdot(T[k, left], T[i, left]) / norm(T[k, left]) ** 2
            M_s[i, k] = -number
            assert bool(step.number.value) == (abs(number) > 1e-11)  # no rounding is shown
        elif step.kind == "normalize":
            number = norm(T[i, left])
            M_s[i, i] = 1 / number
        elif step.kind == "keep":
            number = M_s[i, i] = round(near(step.number)[0])
            u = step.tableau[i].value[left]
            parts = [int(c) for x in u for c in getattr(x, "coordinates", [x])]
            assert all(x.denominator == 1 for x in u) and gcd(number, *parts) == 1 <= number
        else:
            assert step.number is None and not step.tableau[i].value[left].any()
        assert step.kind == "vanish" or close(near(step.number)[0], number)
        stated = np.eye(run.count, dtype=complex)
        for place, entry in step.M_s.items():
            stated[place] = near(entry)[0]
        T = M_s @ T
        assert close(stated if run.by_rows else stated.T, M_s) and close(tableau(step), T)
    assert close(tableau(solved), T[:, : run.length + run.count])


def test_x_p_and_G_gain_the_term_of_each_vector_as_it_joins_S(run):
    solved = run.solved
    for step in solved.states:
        assert close(near(step.x_p), run.G(step.S) @ run.B)
    assert np.array_equal(step.x_p, solved.x_p)  # to the last digit
    for place, i in enumerate(run.S):
        gain = run.G(run.S[: place + 1]) - run.G(run.S[:place])
        for vector in (solved.settled[i + 1].tableau[i], step.tableau[i]):  # u_i, and q_i
            assert close(near(solved.G_term(vector)), gain)
            assert close(near(solved.x_term(vector)), gain @ run.B)
            v, amounts = near(vector)[: run.length], near(solved.amounts(vector))
            part = gain @ run.B if run.by_rows else run.A @ gain @ run.B
            assert close(np.outer(v.conj() if run.by_rows else v, amounts), part)
            assert np.isclose(near(solved.square(vector)), norm(near(vector.value)[: len(v)]) ** 2)


def test_the_outcome_is_the_state_in_which_the_steps_end(run):
    outcome, last = run.solved.outcome, run.solved.states[-1]
    assert (outcome.S, outcome.i, outcome.kept) == (tuple(run.S), run.count - 1, ())
    assert close(tableau(outcome), tableau(last)) and np.array_equal(outcome.x_p, last.x_p)
    assert run.solved.standing(outcome) == run.solved.standing(last)
    assert run.last or outcome.kind == last.kind


def test_G_is_the_pseudoinverse_of_the_vectors_in_S_however_it_is_applied(run):
    solved, G = run.solved, run.G(run.S)
    A = solved.A
    assert list(solved.S) == run.S and close(near(solved.G), G)
    assert close(near(solved.G_times(A)), G @ run.A)
    assert close(near(solved.G_transposed_times(A.T)), G.T @ run.A.T)
    assert close(near(solved.P), np.eye(solved.n) - G @ run.A)
