from collections import Counter
from itertools import product

import numpy as np
import pytest
from sympy import Matrix

import insitu
from insitu.core.errors import InputError
from insitu.problems import gallery
from insitu.problems.randomize import Recipe, random_problem, random_problems

rank_of = np.linalg.matrix_rank


@pytest.mark.parametrize(("tidy", "by_columns"), [(True, False), (True, True), (False, False)])
@pytest.mark.parametrize("imaginary", [False, True])
def test_a_random_problem_has_the_shape_rank_and_consistency_asked_for(tidy, by_columns, imaginary):
    for seed, (m, n, consistent) in enumerate(
        product([1, 2, 3, 5, 9], [1, 2, 3, 4, 7], [True, False])
    ):
        for rank in range(min(m - (not consistent), n) + 1):
            p = random_problem(Recipe(m, n, rank, consistent, imaginary, tidy, by_columns), seed)
            assert p.A.shape == (m, n) and rank_of(p.A) == rank
            assert (rank_of(np.hstack([p.A, p.B])) == rank) == consistent
            assert imaginary or not np.iscomplexobj(p.A)


@pytest.mark.parametrize("method", ["row", "column"])
@pytest.mark.parametrize("side", [2, 3, 4, 6])
def test_a_tidy_problem_meets_no_root(method, side):
    for seed in range(5):
        p = random_problem(Recipe(side, side, by_columns=method == "column"), seed)
        assert all(x.is_Rational and x.q <= 5 for x in insitu.solve(p.A, p.B, method).A_prime)


@pytest.mark.parametrize("side", range(2, 11))
@pytest.mark.parametrize("imaginary", [False, True])
def test_a_tidy_problem_has_whole_lengths_and_no_unknown_to_itself(side, imaginary):
    p = random_problem(Recipe(side, side, complex=imaginary), side)
    Q, R = np.linalg.qr(p.A.T)
    assert np.allclose(R.diagonal(), R.diagonal().round()) and np.abs(Q).max() < 0.9


def test_a_seed_repeats_and_an_impossible_recipe_is_explained():
    assert (
        random_problem(Recipe(), 7).key
        == random_problem(Recipe(), 7).key
        != random_problem(Recipe(), 8).key
    )
    for recipe, words in [
        (Recipe(rank=4), "cannot have rank 4"),
        (Recipe(2, 4, 3), "A 2×4 matrix cannot have rank 3. Choose 2 or less"),
        (Recipe(rank=-1), "cannot have rank -1"),
        (Recipe(2001, 1), "the limit is 2000×2000"),
        (Recipe(consistent=False), "lower the rank"),
    ]:
        with pytest.raises(InputError, match=words):
            random_problem(recipe, 0)


def test_the_usual_recipe_is_a_real_tidy_3_by_3_and_b_can_be_left_out():
    assert Recipe() == Recipe(3, 3, None, True, False, True, False, True)
    whole, bare = (random_problem(Recipe(has_b=has_b), 7) for has_b in (True, False))
    assert (whole.A == bare.A).all() and whole.has_b and not bare.has_b


def test_every_seed_of_32_bits_is_its_own_and_a_longer_one_is_taken():
    keys = [random_problem(Recipe(), seed).key for seed in (5, 5 + 2**31, 5 + 2**32)]
    assert keys[0] == keys[2] != keys[1]


@pytest.mark.parametrize("imaginary", [False, True])
def test_the_parts_of_an_untidy_entry_are_any_one_digit(imaginary):
    A = random_problem(Recipe(16, 16, complex=imaginary, tidy=False), 0).A
    assert all(set(part.flat) == set(range(-9, 10)) for part in [A.real, A.imag][: 1 + imaginary])


@pytest.mark.parametrize(("imaginary", "units"), [(False, [1, -1]), (True, [1, -1, 1j, -1j])])
def test_the_planted_solution_is_small_and_of_every_sign(imaginary, units):
    p = random_problem(Recipe(60, 60, complex=imaginary, tidy=False), 0)
    x = np.linalg.solve(p.A, p.B).round(6)
    assert set(x.flat) == {size * unit for size in (1, 2) for unit in units}


def test_an_inconsistent_equation_is_off_by_one_or_two():
    problems = (random_problem(Recipe(1, 1, 0, consistent=False), seed) for seed in range(30))
    assert {p.B[0, 0] for p in problems} == {-2, -1, 1, 2}


def test_a_tidy_complex_problem_has_an_i_and_no_negative_zero():
    for seed in range(20):
        p = random_problem(Recipe(1 + seed % 3, 1 + seed % 3, complex=True), seed)
        parts = np.hstack([p.A, p.B]).view(float)
        assert p.A.imag.any() and not np.signbit(parts[parts == 0]).any()


@pytest.mark.parametrize("side", [4, 5, 6, 7, 9, 10])
def test_a_tidy_problem_has_no_more_pairs_of_unknowns_than_its_size_forces(side):
    """A pair brings fifths, where three or four unknowns together bring thirds or halves."""
    Q, _ = np.linalg.qr(random_problem(Recipe(side, side), 0).A.T)
    assert np.isclose(abs(Q), 4 / 5).any() == (side == 5)


def ranks(problem):
    return rank_of(problem.A), rank_of(np.hstack([problem.A, problem.B]))


def test_the_kinds_take_turns_below_set_100_and_are_shuffled_from_there_on():
    turns = [(2, 2), (1, 1), (1, 2)] * 3
    kinds = {k: list(map(ranks, random_problems(Recipe(2, 4), 9, k, True))) for k in (99, 100, 101)}
    assert turns == kinds[99] != kinds[100] != kinds[101] and kinds[100] != turns
    assert Counter(kinds[100]) == Counter(kinds[101]) == Counter(turns)


@pytest.mark.parametrize("number", [1, 100])
def test_a_set_that_is_not_mixed_has_one_kind_and_a_single_row_can_be_mixed(number):
    assert list(map(ranks, random_problems(Recipe(rank=2), 4, number, False))) == [(2, 2)] * 4
    assert list(map(ranks, random_problems(Recipe(1, 2), 3, number, True))) == [(1, 1)] * 3


def test_a_shuffled_set_repeats_no_A_while_it_can_and_then_no_system():
    # A tidy 1×2 is (±3, ±4) or (−4, ±3). A tidy 1×1 is −2, and its x is ±1 or ±2.
    assert len({p.A.tobytes() for p in random_problems(Recipe(1, 2), 6, 100, False)}) == 6
    assert {p.B[0, 0] for p in random_problems(Recipe(1, 1), 4, 100, False)} == {-4, -2, 2, 4}


@pytest.mark.parametrize(
    ("name", "rank", "consistent"),
    [
        ("Unique solution", 3, True),
        ("Underdetermined", 2, True),
        ("Overdetermined", 2, False),
        ("Dependent row", 2, True),
        ("Dependent column", 2, True),
        ("Inconsistent", 1, False),
        ("Two lines", 2, True),
        ("Three vectors", 3, True),
        ("Least squares", 3, False),
        ("Rank 2", 2, False),
        ("Zero row", 2, True),
        ("Four unknowns", 3, True),
        ("Complex", 2, True),
        ("Roots", 2, True),
        ("Two right-hand sides", 2, False),
    ],
)
def test_the_gallery_shows_what_it_names(name, rank, consistent):
    problem = gallery.example(name)
    A = Matrix(problem.A)
    assert A.rank() == rank and (A.row_join(Matrix(problem.B)).rank() == rank) == consistent


def test_the_gallery_bears_out_its_captions():
    def system(name):
        return map(Matrix, gallery.example(name).as_written)

    assert gallery.default() is gallery.example("Underdetermined")
    vectors = gallery.example("Three vectors")
    assert not vectors.has_b and vectors.given == ("column", ("v1", "v2", "v3"))
    for name in "Overdetermined", "Least squares":
        A, _ = system(name)
        assert Matrix(*A.shape, lambda i, j, t=A[:, 1]: t[i] ** j) == A
    A, _ = system("Dependent row")
    assert A[:2, :].rank() == 1
    A, _ = system("Dependent column")
    assert A[:, :2].rank() == 1
    A, _ = system("Already orthogonal")
    assert (A * A.T).is_diagonal()
    A, _ = system("Complex")
    assert (A * A.T)[0, 0] == 0 and (A * A.H)[0, 0] == 2
    A, B = system("Two right-hand sides")
    assert [A.row_join(B[:, j]).rank() for j in (0, 1)] == [2, 3]
    A, b = system("For which k?")
    [k] = A.free_symbols
    assert [A.subs(k, value).rank() for value in (-2, 1)] == [2, 1] and b == Matrix([1, 1, 1])
    A, b = system("For which b?")
    assert A[:2, :].rank() == A.rank() == 2 and len(b.free_symbols) == 3
