from itertools import product

import numpy as np
import pytest
from sympy import Matrix

import insitu
from insitu.core import rounding
from insitu.core.errors import InputError
from insitu.problems import arm, fitting, gallery, ill_conditioned
from insitu.problems.randomize import Recipe, random_problem
from tests.systems import as_array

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


def test_a_seed_repeats_and_an_impossible_recipe_is_explained():
    assert (
        random_problem(Recipe(), 7).key
        == random_problem(Recipe(), 7).key
        != random_problem(Recipe(), 8).key
    )
    for recipe, words in [
        (Recipe(rank=4), "cannot have rank 4"),
        (Recipe(consistent=False), "lower the rank"),
    ]:
        with pytest.raises(InputError, match=words):
            random_problem(recipe, 0)


@pytest.mark.parametrize(
    ("name", "rank", "consistent"),
    [
        ("Unique solution", 3, True),
        ("Underdetermined", 2, True),
        ("Overdetermined", 2, False),
        ("Dependent row", 2, True),
        ("Dependent column", 2, True),
        ("Inconsistent", 1, False),
    ],
)
def test_the_gallery_shows_what_it_names(name, rank, consistent):
    problem = gallery.example(name)
    A = Matrix(problem.A)
    assert A.rank() == rank and (A.row_join(Matrix(problem.B)).rank() == rank) == consistent


@pytest.mark.parametrize("start", arm.POSES)
def test_the_arm_reaches_what_it_can_and_stretches_toward_the_rest(start):
    for target in map(np.array, product([-5, -2.5, 0, 2, 3.5], [-4, -1.5, 0, 1.5])):
        hand = arm.joints(arm.reach(start, target)[-1].angles)[-1]
        shortfall = max(np.linalg.norm(target) - 4.5, 0)
        assert np.linalg.norm(hand - target) == pytest.approx(shortfall, abs=1e-3), target


def test_the_arms_matrix_is_the_derivative_of_its_hand_and_its_step_is_the_shortest():
    pose = arm.reach("bent", np.array([1.0, 1.0]))[0]
    J = (
        np.array(
            [
                arm.joints(pose.angles + h)[-1] - arm.joints(pose.angles - h)[-1]
                for h in np.eye(3) * 1e-6
            ]
        ).T
        / 2e-6
    )
    assert np.allclose(pose.solved.A, J) and np.allclose(
        pose.solved.x_p, np.linalg.pinv(J) @ pose.solved.B
    )


def test_the_straight_arm_loses_a_row_even_in_the_player():
    pose = arm.reach("straight", np.array([1.0, 1.0]))[0]
    assert pose.solved.S == pose.problem.study().row.S == (0,)


def test_the_elbow_moves_while_the_hand_stays():
    places = np.array(
        [arm.joints(pose.angles) for pose in arm.self_motion(np.array(arm.POSES["bent"]))]
    )
    assert np.ptp(places[:, 3], axis=0).max() < 1e-6 and np.ptp(places[:, 1], axis=0).max() > 0.5


def test_each_degree_is_numpys_polynomial_fit():
    problem = fitting.fitting_problem(fitting.POINTS)
    t, y = as_array(problem.A)[:, 1], as_array(problem.B)[:, 0]
    for degree in range(6):
        part = fitting.up_to_degree(problem, degree)
        x_p = as_array(insitu.solve(part.A, part.B, "column").x_p)[::-1, 0]
        assert np.allclose(x_p, np.polyfit(t, y, degree))


@pytest.mark.parametrize("points", ["1 2", "1 2 3\n4 5 6\n7 8 9", "1 i\n2 3", "1 1e300\n2 3", "x"])
def test_points_that_cannot_be_fitted_are_refused(points):
    with pytest.raises(InputError):
        fitting.fitting_problem(points)


def test_lauchli_parts_the_three_schemes_as_the_theory_says():
    trial = rounding.trial(ill_conditioned.lauchli(9).study())
    assert trial.condition == pytest.approx(2e9)  # √(4 + ε²)/ε
    assert trial.loss["classical"] > 0.4 and 1e-10 < trial.loss["modified"] < 1e-8
    assert trial.loss["twice"] < 1e-15 and trial.error["twice"] < 1e-6


def test_the_tolerance_decides_the_rank_of_both_traps():
    hilbert, decimals = (make().study() for make in ill_conditioned.RANK_TRAPS.values())
    assert len(rounding.rank_trial(hilbert, None).float_S) < 13
    assert len(rounding.rank_trial(hilbert, 1e-18).float_S) == 13
    assert [len(rounding.rank_trial(decimals, t).float_S) for t in (None, 1e-8)] == [3, 2]
