from math import log10
from types import SimpleNamespace

import numpy as np
import pytest
import sympy
from sympy import Rational, S, sqrt

from insitu.core.parameters import cases, sweep
from insitu.core.parameters.cases import Branch, split
from insitu.core.parameters.minors import Minors
from tests.core.parameters.letters import a, b, k, written

PLASTIC = sympy.CRootOf(k**3 - k - 1, 0)  # 1.324717957…


def drawn(text, by_columns=False):
    system = written(text)
    line = sweep.sweep(split(system), k, {k: S(2)})
    return line, sweep.curves(system, split(system), line, by_columns)


def test_a_sweep_marks_the_values_that_change_the_case_and_finds_the_jump():
    system = written("a b 1 1; 1 a*b 1 b; 1 b a 1")
    branches = split(system)
    line = sweep.sweep(branches, a, {a: S(9), b: S(1)})
    assert list(line.special) == [-2, 1] and line.others == {b: 1}
    marked = [branches[case] for case in (*line.special.values(), line.usual)]
    assert [(x.rank, x.consistent) for x in marked] == [(2, False), (1, True), (3, True)]
    found = sweep.curves(system, branches, line, False)
    assert found.jumps == [(1, pytest.approx(3**-0.5))]
    for t, length, norm in list(zip(found.at, found.lengths[2], found.norm, strict=True))[::17]:
        A = np.array([[t, 1, 1], [1, t, 1], [1, 1, t]])
        assert length == pytest.approx(abs(np.linalg.qr(A.T)[1][2, 2]))
        assert norm == pytest.approx(np.linalg.norm(np.linalg.solve(A, np.ones(3))))


@pytest.mark.parametrize(
    ("text", "now", "low", "high"),
    [
        ("1 k", 0, -3, 3),  # with no special value, as if −1 and 1 were
        ("1 k", Rational(-15, 2), -8, 3),
        ("(k+5)*(k-7) 1", 0, -7, 9),
        ("(k+5)*(k-7) 1", Rational(19, 2), -7, 10),
        ("k**2-2 1", 0, -4, 4),
        ("(k+5)*(k-7) 1", 987, -10, 990),
    ],
)
def test_a_slider_spans_its_value_and_two_beyond_the_special_ones(text, now, low, high):
    line = sweep.sweep(split(written(text)), k, {k: S(now)})
    assert (line.low, line.high) == (low, high)
    assert log10(line.step) % 1 == 0 and 20 <= (high - low) / line.step <= 200


def test_a_value_is_special_only_if_the_other_letters_make_it_so():
    branches = split(written("a b 1"))
    assert list(sweep.sweep(branches, a, {a: S(2), b: S(0)}).special) == [0]
    assert not sweep.sweep(branches, a, {a: S(2), b: S(1)}).special


def test_curves_pass_once_through_each_special_value_and_have_no_norm_there():
    _, found = drawn("k*(k**2-2) k")
    special = [-(2**0.5), 0, 2**0.5]
    assert (found.at[0], found.at[-1]) == (-4, 4)
    assert 0 < min(np.diff(found.at)) <= max(np.diff(found.at)) < 0.05
    assert found.at[np.isnan(found.norm)] == pytest.approx(special)
    assert found.lengths[0] == pytest.approx(abs(found.at**3 - 2 * found.at), abs=1e-7)
    assert found.jumps == [(0, 0)] and not found.replaced


def test_no_norm_is_drawn_where_there_is_no_solution():
    _, found = drawn("1 3; 1 k", by_columns=True)
    assert np.isnan(found.norm).all() and found.jumps == [(3, 3)]
    assert len(found.lengths) == 1 and found.lengths[0] == pytest.approx(2**0.5)


def test_the_norm_of_a_complex_solution_is_its_modulus():
    _, found = drawn("1 k+I")
    assert found.norm == pytest.approx(np.hypot(found.at, 1))


def test_the_first_row_to_vanish_at_an_ordinary_value_is_named():
    line, found = drawn("k 0 0; 0 k*(k-1) 0; 1 0 0; 0 1 0")
    assert not line.special and found.replaced == {0: 0, 1: 1}


def test_no_curves_are_drawn_if_their_formulas_take_too_long(monkeypatch):
    now = [0]

    def slow(minors):
        for _ in range(1000):
            now[0] += 1
            minors.reduced(minors.ring.one)
        return [S.One]

    monkeypatch.setattr("insitu.core.budget.clock", lambda: now[0])
    monkeypatch.setattr(Minors, "squared_lengths", slow)
    monkeypatch.setattr(sweep, "squared_lengths", cases.squared_lengths.__wrapped__)
    assert drawn("1 k")[1] is None


def test_only_a_root_with_no_short_form_is_written_as_a_six_digit_decimal():
    assert sweep.written(1 + sqrt(2)) == 1 + sqrt(2)
    assert sweep.written(PLASTIC) == Rational(132472, 10**5)


@pytest.mark.parametrize(
    ("offered", "best"),
    [
        ([(sqrt(2), 1), (5, 7), (1, 1)], 1),
        ([(PLASTIC, 1), (sqrt(2), sqrt(3)), (PLASTIC, PLASTIC)], 1),
        ([(sqrt(2), sqrt(3)), (sqrt(2), 1), (1, sqrt(2))], 1),
        ([(PLASTIC, 1)], 0),
    ],
)
def test_the_value_chosen_in_a_case_is_the_first_with_the_fewest_roots(offered, best):
    offered = [{a: S(x), b: S(y)} for x, y in offered]
    branch = Branch(SimpleNamespace(points=lambda letters, wished: iter(offered)))
    assert sweep.value_in(branch, [a, b], {}) == offered[best]


def test_the_value_chosen_in_a_case_keeps_what_it_can_of_the_wish():
    usual, line = split(written("a-2*b 1"))
    assert sweep.value_in(line, [a, b], {a: S(14), b: S(1)}) == {a: 14, b: 7}
    moved = sweep.value_in(usual, [a, b], {a: S(14), b: S(7)})
    assert moved[a] == 14 and moved[b] != 7
    assert sweep.value_in(Branch(None), [a, b], {}) is None
