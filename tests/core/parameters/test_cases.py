import json
import random
from itertools import product

import pytest
import sympy
from sympy import Rational, sqrt

import insitu
from insitu.core import limits
from insitu.core.parameters import sweep
from insitu.core.parameters.cases import index_at, split, when
from insitu.core.parameters.minors import Minors
from tests.conftest import CASES
from tests.core.parameters.letters import LETTERS, a, b, family, k, written

STATED = CASES / "parameters.json"


def is_zero(X):
    return all(abs(sympy.N(x, 40, chop=1e-30)) == 0 for x in X)


def holding(system, values):
    """The one case that holds, after checking it against the numeric solver."""
    branches = split(system)
    truths = [when(x, branches).subs(values).simplify() for x in branches]
    assert truths.count(sympy.true) == 1 and truths.count(sympy.false) == len(truths) - 1
    branch = branches[truths.index(sympy.true)]
    assert branch is branches[index_at(branches, values)]
    A, B = (X.subs(values).expand() for X in (system.A, system.B))
    solved = insitu.solve(A, B)
    assert (branch.rank, branch.consistent) == (solved.rank, solved.consistent), values
    if branch.consistent:
        assert is_zero(branch.x_p.subs(values) - solved.x_p), values
    if branch.null_space:
        N = sympy.Matrix.hstack(*branch.null_space).subs(values).expand()
        assert is_zero(A * N) and insitu.solve(N).rank == N.cols == A.cols - solved.rank
    return branch


def stated_truth(text, values):
    if text == "always":
        return True
    clauses = ((part, part.replace("!=", "=").split("=")) for part in text.split(" and "))
    return all(
        (sympy.sympify(f"{x} - ({y})", locals=LETTERS).subs(values).expand() == 0) != ("!=" in part)
        for part, (x, y) in clauses
    )


@pytest.mark.parametrize("stated", json.loads(STATED.read_text()) if STATED.exists() else [])
def test_exercises_have_the_cases_of_their_answer_keys(stated):
    system = family(stated["A"], stated["b"])
    assert len(split(system)) == len(stated["cases"])
    count = len(system.letters)
    tried = [[*range(-3, 5), sqrt(2), -sqrt(2)], [-3, -2, -1, 0, 1, 4], [0, 1]][min(count, 3) - 1]
    for point in product(map(sympy.S, tried), repeat=count):
        values = dict(zip(system.letters, point, strict=True))
        (key,) = (case for case in stated["cases"] if stated_truth(case["when"], values))
        branch = holding(system, values)
        assert (branch.rank, branch.consistent) == (key["rank"], key["consistent"])


@pytest.mark.parametrize("seed", range(24))
def test_planted_values_and_ordinary_ones_each_meet_one_right_case(seed):
    draw = random.Random(seed)
    m, n, letters = draw.randint(2, 4), draw.randint(2, 4), [a, b][: 1 + seed % 2]
    planted = {p: draw.sample([-2, -1, 0, Rational(1, 2), 1, 3], 2) for p in letters}
    unit = sympy.I if seed % 5 == 4 else 1

    def numbers(rows, columns):
        return sympy.Matrix(rows, columns, lambda i, j: draw.randint(-2, 2) * unit ** (i * j))

    def vanishing():
        p = draw.choice(letters)
        return draw.choice([1, *(p - x for x in planted[p]), p**2 - 2, letters[0] - letters[-1]])

    # The rank falls where the diagonal does, and b leaves the range unless its own factor is zero.
    rank = min(m, n)
    A = numbers(m, rank) * sympy.diag(*(vanishing() for _ in range(rank))) * numbers(rank, n)
    B = A * numbers(n, 1) + numbers(m, 1) * draw.choice([0, vanishing(), vanishing()])
    system = family(A.expand(), B.expand())
    for point in product(*([*planted[p], sqrt(2), Rational(7, 3)] for p in letters)):
        holding(system, dict(zip(letters, map(sympy.S, point), strict=True)))


GOLDEN = (1 + sqrt(5)) / 2


@pytest.mark.parametrize(
    ("text", "count", "points"),
    [
        ("a b 1; -b a 1", 2, [(0, 0), (0, 1), (2, 0)]),  # a² + b² is zero at one point
        ("a 1-b 1; 1+b a 0", 3, [(0, -1), (0, 1), ("3/5", "4/5"), (1, 1)]),  # a circle
        ("a*b 1 1; 1 1 a", 3, [(1, 1), (2, "1/2"), (0, 0)]),
        ("a-b**2 1 1; 0 1 b", 3, [(1, 1), (1, -1), (4, 2), (0, 1)]),
        ("(a-100)**2+b**2-1 1", 2, [(100, 1), (0, 0)]),  # far from any first guess
        ("a**2+b**2+1 1", 1, [(0, 0)]),
        ("a**2-2 b**2+a+2 1", 1, [(-sqrt(2), 0)]),
        ("1 a**2+b**2; 1 0", 2, [(0, 0), (1, 0)]),
        ("k I 1; -I k I", 3, [(1,), (-1,), (0,)]),
        ("k I 1+I", 1, [(0,), (1,), (2,)]),  # the shortest x needs conjugate weights
        ("k+I 1 1; 1 k 2", 1, [(0,), (1,)]),  # singular only at complex k
        ("k 1 1; 1 k-1 k", 2, [(GOLDEN,), (1 - GOLDEN,), (1,)]),
        ("k 2 k; 1 k 1", 2, [(sqrt(2),), (-sqrt(2),), (0,)]),
        ("k**3-2 0 0; 0 1 k", 2, [(sympy.cbrt(2),), (1,)]),
        ("k k-1 k+1 1", 1, [(0,), (1,), (-1,)]),  # no one minor serves every k
        ("k 0 k; 1 0 1; 0 1 2", 1, [(0,), (1,)]),  # row 1 vanishes, and the rank stays
        ("k 1 a; 1 k b; 1 1 c", 4, [(-1, 1, -1, 5), (-1, 1, 1, 5), (1, 2, 2, 2), (1, 2, 2, 3)]),
        ("k**3-sqrt(2)*k-1 1", 2, [(0,), (sqrt(2),)]),
        ("a*b 0", 3, [(0, 0), (0, 1), (1, 0)]),  # two lines of one rank cross
        ("0 0 k", 2, [(0,), (1,)]),
        ("1 2 3", 1, [()]),
    ],
)
def test_awkward_conditions_are_worked_out(text, count, points):
    system = written(text)
    assert len(split(system)) == count
    for point in points:
        holding(system, dict(zip(system.letters, map(sympy.S, point), strict=True)))


def test_roots_with_no_radical_are_one_case_with_a_formula():
    system = written("k**3-3*k+1 0 0; 0 k 1+k")
    for root in sympy.Poly(k**3 - 3 * k + 1).real_roots():
        (branch,) = (x for x in split(system) if x.region.when.subs(k, root))
        assert (branch.rank, branch.consistent) == (1, True)
        assert is_zero(branch.x_p.subs(k, root) - sympy.Matrix([0, 1 + 1 / root]))


def test_every_right_hand_side_must_be_met():
    system = family([[1, 1], [1, k]], [[1, 1], [1, a]])
    verdicts = [holding(system, {k: sympy.S(1), a: sympy.S(x)}).consistent for x in (1, 2)]
    assert verdicts == [True, False]


def test_what_time_leaves_is_listed_as_not_worked_out(monkeypatch):
    now, shortest = [0], Minors.shortest

    def slow_at_special_values(minors, rank):
        now[0] += limits.CASE_SECONDS * 2 * bool(minors.locus)
        for _ in range(1000):
            minors.reduced(minors.ring.one)
        return shortest(minors, rank)

    monkeypatch.setattr("insitu.core.budget.clock", lambda: now[0])
    monkeypatch.setattr(Minors, "shortest", slow_at_special_values)
    usual, left = branches = split.__wrapped__(written("1 1 1; 1 k 1"))
    assert (usual.rank, left.rank, left.consistent, left.x_p) == (2, None, None, None)
    assert when(left, branches) == sympy.Eq(k, 1)


def test_a_value_can_be_chosen_in_each_case():
    system = written("a b 1 1; 1 a*b 1 b; 1 b a 1")
    for branch in split(system):
        assert holding(system, sweep.value_in(branch, system.letters, {})) is branch


@pytest.mark.parametrize(
    ("entry", "left", "rights"),
    [
        ("2*k-3", k, [Rational(3, 2)]),
        ("k**2-2*k-1", k, [1 + sqrt(2), 1 - sqrt(2)]),
        ("2*k**3-2*k-1", 2 * k**3 - 2 * k - 1, [0]),
        ("a+2*b-4", b, [2 - a / 2]),
        ("b**2-2*a+6", a, [b**2 / 2 + 3]),
        ("2*a*b-3", 2 * a * b, [3]),
    ],
)
def test_a_condition_is_solved_for_a_letter_where_that_is_short(entry, left, rights):
    usual, special = split(written(f"{entry} 1"))
    (equation,) = special.region.equal
    assert (equation.left, list(equation.rights)) == (left, rights)
    assert usual.region.unless == ((equation,),) and not usual.region.equal


@pytest.mark.parametrize(
    ("text", "basis"),
    [
        ("1 k", []),
        ("0 1 k", [[1, 0]]),
        ("-4 6 k", [[3, 2]]),
        ("2*k 3*k 0", [[-3, 2]]),
        ("k 1 1", [[-1, k]]),
        ("k 1 2 1", [[1, -k, 0], [0, -2, 1]]),  # the pivot k would fail at 0
        ("k k-1 k+1 1", None),
    ],
)
def test_one_null_basis_in_whole_numbers_serves_a_whole_case(text, basis):
    found = split(written(text))[0].null_space
    assert (found if found is None else list(map(list, found))) == basis


def test_each_case_says_which_rows_vanish_and_whether_that_is_sure():
    usual, special = split(written("1 1 1; 1 k 3"))
    assert (usual.vanished, special.vanished, special.steady) == ({}, {1: [2]}, True)
    for branch in split(written("k 0; 1 a")):
        assert (branch.vanished, branch.steady) == ({1: [a]}, False)
